"""How mathematics is spelt in Word's own equations."""

from html import escape

from ..typeset import TEXT, Dialect


def _maths(text: str) -> str:
    return f"<m:r><m:t>{escape(text)}</m:t></m:r>"


def _upright(text: str) -> str:
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{text}</m:t></m:r>'


OPEN = (
    '<w:p><w:pPr><w:pStyle w:val="Equation"/></w:pPr>'
    '<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr><m:oMath>'
)
CLOSE = "</m:oMath></m:oMathPara></w:p>"
_THIN, _WIDE = _maths("\u2009"), _upright("\u2003")
_COLUMN = '<m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs></m:mPr>'

OMML = Dialect(
    letter=lambda name: (_upright if name == "Delta" else _maths)(TEXT.letter(name)),
    marks={"'": _upright("′"), "*": _upright("*")},
    sub="<m:sSub><m:e>%s</m:e><m:sub>%s</m:sub></m:sSub>",
    sup="<m:sSup><m:e>%s</m:e><m:sup>%s</m:sup></m:sSup>",
    subsup="<m:sSubSup><m:e>%s</m:e><m:sub>%s</m:sub><m:sup>%s</m:sup></m:sSubSup>",
    word=_upright("%s"),
    number=_maths("%s"),
    thin="\u2009",
    unit=lambda unit: _upright(unit if unit == "°" else f"\u00a0{unit}"),
    operators={op: _maths(sign.strip().replace("-", "−")) for op, sign in TEXT.operators.items()}
    | {"/": _upright("/"), ",": _upright(", "), " ": _THIN, "apply": _THIN, "touch": ""},
    function=_upright("%s"),
    brackets="<m:d><m:e>%s</m:e></m:d>",
    fraction="<m:f><m:num>%s</m:num><m:den>%s</m:den></m:f>",
    root='<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>%s</m:e></m:rad>',
    stack=('<m:d><m:dPr><m:begChr m:val="{"/><m:endChr m:val="}"/></m:dPr>'
           f"<m:e><m:m>{_COLUMN}<m:mr><m:e>%s</m:e></m:mr></m:m></m:e></m:d>",
           _upright(",") + "</m:e></m:mr><m:mr><m:e>"),
    # Each row is a paragraph. LibreOffice cannot read one that opens with an operator, so a space comes first.
    rows=("%s", "%s%s", CLOSE + OPEN + _WIDE, _WIDE),
)  # fmt: skip


def in_parts(parts: list[str]) -> list[str]:
    """An equation for each part of a formula, since LibreOffice breaks none across lines. A space opens all but one."""
    first, *rest = parts
    return [f"<m:oMath>{each}</m:oMath>" for each in (first, *(_upright("\u2009") + part for part in rest))]
