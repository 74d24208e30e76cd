"""How each kind of mathematics is spelt in LaTeX, Typst, MathML and plain text."""

from collections.abc import Callable
from dataclasses import dataclass

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "Delta": "Δ", "epsilon": "ε", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ",
    "phi": "ϕ", "psi": "ψ",
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Dialect:
    """Each string is a template for ``%``."""

    letter: Callable[[str], str]
    marks: dict[str, str]
    """The prime and the star, as superscripts."""
    sub: str
    sup: str
    subsup: str
    word: str
    """Upright text, as in a subscript."""
    number: str
    thin: str
    """Between groups of three digits."""
    unit: Callable[[str], str]
    operators: dict[str, str]
    """The signs, with ``" "`` in a product, ``"apply"`` after a function and ``"touch"`` within ΔP."""
    function: str
    brackets: str
    fraction: str
    root: str
    stack: tuple[str, str]
    """The arguments of a long min or max, one above another: the whole, and what parts them."""
    rows: tuple[str, str, str, str]
    """Aligned rows: the whole, one row of left and right, what parts them, and an indent."""


def _latex_unit(unit: str) -> str:
    if unit == "°":
        return r"^{\circ}"
    return r"\ \mathrm{" + unit.replace("²", "^{2}").replace("³", "^{3}").replace("·", r"{\cdot}") + "}"


LATEX = Dialect(
    letter=lambda name: r"\varepsilon " if name == "epsilon" else f"\\{name} " if name in GREEK else name,
    marks={"'": r"\prime", "*": r"\ast"},
    sub="%s_{%s}",
    sup="%s^{%s}",
    subsup="%s_{%s}^{%s}",
    word=r"\mathrm{%s}",
    number="%s",
    thin=r"\,",
    unit=_latex_unit,
    operators={"+": " + ", "-": " - ", "neg": "-", "*": r" \times ", " ": r"\,", ".": r" \cdot ", "/": "/",
               "=": " = ", "<=": r" \le ", ">=": r" \ge ", "<": r" \lt ", ">": r" \gt ", ",": r",\ ",
               "apply": " ", "touch": ""},
    function="\\%s",
    brackets=r"\left(%s\right)",
    fraction=r"\frac{%s}{%s}",
    root=r"\sqrt{%s}",
    stack=(r"\left\{\begin{array}{l}%s\end{array}\right\}", r" \\ "),
    rows=(r"\begin{aligned}%s\end{aligned}", "%s &%s", r" \\ ", r"\qquad "),
)  # fmt: skip

TYPST = Dialect(
    letter=lambda name: GREEK.get(name, name),
    marks={"'": "prime", "*": "ast"},
    sub="%s_(%s)",
    sup="%s^(%s)",
    subsup="%s_(%s)^(%s)",
    word='upright("%s")',
    number='"%s"',
    thin="\u202f",
    unit=lambda unit: " degree" if unit == "°" else f' thin upright("{unit}")',
    operators={"+": " + ", "-": " - ", "neg": "-", "*": " times ", " ": " thin ", ".": " dot ", "/": r" \/ ",
               "=": " = ", "<=": " <= ", ">=": " >= ", "<": " < ", ">": " > ", ",": r" \, thin ",
               "apply": " ", "touch": " "},
    function="%s",
    brackets="lr((%s))",
    fraction="frac(%s, %s)",
    root="sqrt(%s)",
    stack=('mat(delim: "{", align: #left, row-gap: #0.5em, display(%s))', "); display("),
    rows=("%s", "%s &%s", " \\\n", " wide "),
)  # fmt: skip

_SIGNS = {"+": "+", "-": "−", "neg": "−", "*": "×", ".": "·", "/": "/", "=": "=", "<=": "≤", ">=": "≥",
          "<": "<", ">": ">", ",": ","}  # fmt: skip
_THIN = '<mspace width="0.17em"></mspace>'

MATHML = Dialect(
    letter=lambda name: '<mi mathvariant="normal">Δ</mi>' if name == "Delta" else f"<mi>{GREEK.get(name, name)}</mi>",
    marks={"'": '<mo class="prime">′</mo>', "*": "<mo>∗</mo>"},
    sub="<msub>%s%s</msub>",
    sup="<msup><mrow>%s</mrow><mrow>%s</mrow></msup>",
    subsup="<msubsup>%s%s%s</msubsup>",
    word="<mtext>%s</mtext>",
    number="<mn>%s</mn>",
    thin="\u2009",
    unit=lambda unit: "<mtext>°</mtext>" if unit == "°" else f"<mtext>\u00a0{unit}</mtext>",
    operators={op: f"<mo>{sign.replace('<', '&lt;').replace('>', '&gt;')}</mo>" for op, sign in _SIGNS.items()}
    | {"neg": '<mo form="prefix">−</mo>', "/": "<mtext>/</mtext>", " ": _THIN, "apply": _THIN, "touch": ""},
    function="<mi>%s</mi>",
    brackets="<mrow><mo>(</mo>%s<mo>)</mo></mrow>",
    fraction="<mfrac><mrow>%s</mrow><mrow>%s</mrow></mfrac>",
    root="<msqrt>%s</msqrt>",
    stack=('<mrow><mo>{</mo><mtable columnalign="left"><mtr><mtd>%s</mtd></mtr></mtable><mo>}</mo></mrow>',
           "</mtd></mtr><mtr><mtd>"),
    rows=('<mtable columnalign="right left" displaystyle="true" class="rows">%s</mtable>',
          '<mtr><mtd>%s</mtd><mtd><mspace width="0em"></mspace>%s</mtd></mtr>', "", '<mspace width="2em"></mspace>'),
)  # fmt: skip

TEXT = Dialect(
    letter=lambda name: GREEK.get(name, name),
    marks={"'": "'", "*": "*"},
    sub="%s_%s",
    sup="%s^%s",
    subsup="",
    word="%s",
    number="%s",
    thin="",
    unit=lambda unit: unit if unit == "°" else f" {unit}",
    operators={op: f" {sign} " for op, sign in _SIGNS.items()}
    | {"-": " - ", "neg": "-", "/": "/", ",": ", ", " ": " ", "apply": "", "touch": ""},
    function="%s",
    brackets="(%s)",
    fraction="%s / %s",
    root="√(%s)",
    stack=("(%s)", ", "),
    rows=("%s", "%s%s", "", ""),
)
