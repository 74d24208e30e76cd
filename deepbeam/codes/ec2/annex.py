"""The choices that Eurocode 2 leaves to each country. Each is an option, and every sheet prints those that it uses."""

from typing import NamedTuple

from ...beam.keys import Bounds, Key
from ...calc import Calc
from ...expr import Expr, constant, symbol

ANNEX = Key(
    "ec2.annex", "choice", "National annex", "UK", choices=("recommended", "UK"), default="recommended"
)  # fmt: skip


class Choice(NamedTuple):
    symbol: str
    about: str
    clause: str
    recommended: float
    UK: float
    bounds: tuple[float, float, float, float]


_A1 = "EN 1990 A1"
# fmt: off
CHOICES = {
    "gamma_c": Choice("gamma_C", "Partial factor for concrete", "2.4.2.4", 1.5, 1.5, (1, 1.3, 1.7, 2.5)),
    "gamma_s": Choice("gamma_S", "Partial factor for steel", "2.4.2.4", 1.15, 1.15, (1, 1.05, 1.3, 2)),
    "alpha_cc": Choice("alpha_cc", "Long-term factor in compression", "3.1.6(1)", 1, 0.85, (0.5, 0.8, 1, 1)),
    "alpha_ct": Choice("alpha_ct", "Long-term factor in tension", "3.1.6(2)", 1, 1, (0.5, 0.8, 1, 1)),
    "k1": Choice("k_1", "Factor for a node with no tie", "6.5.4", 1, 1, (0.4, 0.8, 1.1, 1.3)),
    "k2": Choice("k_2", "Factor for a node with ties in one direction", "6.5.4", 0.85, 0.85, (0.4, 0.7, 0.85, 1.1)),
    "k3": Choice("k_3", "Factor for a node with ties in two", "6.5.4", 0.75, 0.75, (0.4, 0.6, 0.75, 1)),
    "mesh_ratio": Choice("rho_db", "Least mesh at each face", "9.7", 0.001, 0.002, (0.0003, 0.00075, 0.003, 0.01)),
    "gamma_g": Choice("gamma_G", "Partial factor for permanent actions", "EN 1990 6.10", 1.35, 1.35, (1, 1.2, 1.5, 2)),
    "gamma_q": Choice("gamma_Q", "Partial factor for variable actions", "EN 1990 6.10", 1.5, 1.5, (1, 1.35, 1.8, 2.5)),
}
COMBINATION_CHOICES = {
    "xi": Choice("xi", "Reduction of the permanent actions in 6.10b", _A1, 0.85, 0.925, (0.7, 0.85, 1, 1)),
    "psi_0": Choice("psi_0", "Combination factor of the imposed load", _A1, 0.7, 0.7, (0, 0.4, 1, 1)),
    "psi_0_snow": Choice("psi_0,s", "Combination factor of snow, at any site", _A1, 0.7, 0.7, (0, 0.4, 1, 1)),
}
"""Those that only some combinations of actions use."""
# fmt: on


def _key(name: str, choice: Choice) -> Key:
    default = f"{choice.recommended:g}" + f"; UK {choice.UK:g}" * (choice.UK != choice.recommended)
    kind, bounds = "ratio" if name.endswith("ratio") else "number", Bounds("", *choice.bounds)
    return Key(f"ec2.{name}", kind, choice.about, f"{choice.UK:g}", choice.symbol, bounds, default=default)


OPTIONS = (ANNEX, *(_key(*pair) for pair in (CHOICES | COMBINATION_CHOICES).items()))


def choices(calc: Calc) -> dict[str, Expr]:
    calc.section("National choices")
    return {name: choice(calc, name) for name in CHOICES}


def choice(calc: Calc, name: str) -> Expr:
    """Writes one choice as a step: the beam file's own value, or else that of its annex."""
    row, key = (CHOICES | COMBINATION_CHOICES)[name], f"ec2.{name}"
    assumed = "No national annex applies: the recommended values are used."
    in_UK = calc.chosen(ANNEX.name, "recommended", assumed) == "UK"
    if key in calc.beam:
        calc.sheet.inputs[key] = given = symbol(row.symbol, calc.beam.get(key))
        return calc.found(row.symbol, given, f"{row.about}, as given", "As given")
    if in_UK:
        return calc.step(row.symbol, row.UK, row.about, f"{row.clause}, UK annex")
    return calc.step(row.symbol, row.recommended, f"{row.about}, as recommended", row.clause)


def warn_of_strong_concrete(calc: Calc, f_ck: Expr) -> None:
    """The UK annex limits shear strength, and does not say whether a strut of 6.5 is meant; so this is a caution."""
    if calc.beam.get(ANNEX.name) == "UK":
        text = (
            "The UK annex holds shear strength to that of C50/60, unless tests show more (3.1.2(2)). The struts and "
            "nodes here count the full strength: without such tests, check the beam again with concrete.fc at 50 MPa."
        )
        calc.warn(f_ck > constant(50, "MPa"), text, f_ck, caution=True)
