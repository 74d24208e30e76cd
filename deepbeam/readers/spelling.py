"""Numbers and units as people spell them. Units come from a list, so no input reaches pint's parser."""

import re
import unicodedata
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from ..units import Dim, measure

# fmt: off
_NAMES = {
    "millimeter": "mm millimetre millimetres millimeters", "centimeter": "cm centimetre centimetres centimeters",
    "meter": "m metre metres meters", "inch": 'in inches ins "', "foot": "ft feet lf '",
    "micrometer": "μm um micron",
    "newton": "n newtons", "kilonewton": "kn kilonewtons", "meganewton": "mn", "decanewton": "dan",
    "lbf": "lb lbs pound pounds", "kip": "kips k klb klbf", "kgf": "kg kgs kp",
    "metric_ton_force": "t tf tonne tonnes tonf tonnef mt",
    "pascal": "pa", "kPa": "", "MPa": "megapascal megapascals", "GPa": "", "psi": "", "ksi": "", "megapsi": "msi",
    "degree": "deg degs degrees °", "radian": "rad radians", "percent": "% pct", "permille": "‰",
}
# fmt: on
_UNITS = {alias: name for name, aliases in _NAMES.items() for alias in (name.lower(), *aliases.split())}
_COMPOUNDS = {
    "psf": "lb/ft2", "ksf": "kip/ft2", "pcf": "lb/ft3", "kcf": "kip/ft3", "ksc": "kgf/cm2", "metric ton": "t",
    "metric tons": "t", "plf": "lb/ft", "klf": "kip/ft",
}  # fmt: skip
_US = {"inch", "foot", "lbf", "kip"}

LENGTHS = [alias for alias, name in _UNITS.items() if name.endswith("meter") or name in ("inch", "foot")]
CENTRES = r"\(?(?<![a-z])(?:c ?[/.-]? ?c|o ?[/.]? ?c|c?trs?|crs|cts|(?:on )?cent(?:re|er)s?)(?![a-z])\.?\)?"
"""The ways to say that a length is measured centre to centre."""

_QUOTES = {"“": '"', "”": '"', "„": '"', "″": '"', "‘": "'", "’": "'", "′": "'", "´": "'"}
_SIGNS = str.maketrans(
    {**_QUOTES, "º": "°", "˚": "°", "−": "-", "–": "-", "—": "-", "‑": "-", "\u200b": "", "\ufeff": ""}
)
_FACTOR = re.compile(r"\s*(/|per\b|[*·.])?\s*(sq\.?\s*|square\s+)?([a-zμ]+|[\"'°%‰])\s*(?:(?:\^|\*\*)?(-?[1-3]))?")
_NUMBER = re.compile(
    r"([+-]?)\s*(\d{1,3}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)?|[.,]?\d[\d.,]*)"
    r"(?:e([+-]?\d{1,3})|\s*[x×*·]\s*10\^([+-]?\d{1,2}))?"
)
_FRACTION = r"(?:(\d+)[ -]+)?(\d+)\s*/\s*([1-9]\d*)"
_FEET = re.compile(r"(\d+)\s*(?:'|ft\.?|feet|foot)\s*-?\s*(\d[\d. /-]*?)\s*(?:\"|in\.?|inch|inches|)")


class Unit(NamedTuple):
    dim: Dim
    size: float
    us: bool


def tidy(text: str) -> str:
    """One spelling for the many quotes, dashes, spaces, powers and fractions of word processors."""
    if not text.isascii():
        text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: "^" + power[0], text.translate(_SIGNS))
        text = re.sub("[¼-¾⅐-⅞]", lambda fraction: " " + fraction[0], text)
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS).replace("⁄", "/")
    return " ".join(text.replace("''", '"').split())


def without(pattern: str, text: str) -> str:
    return " ".join(re.sub(pattern, " ", text, flags=re.IGNORECASE).split())


@lru_cache(1024)
def unit(text: str) -> Unit | None:
    """None for anything that is not a product of known units."""
    text = text.lower().strip().rstrip(".")
    text = re.sub(r"(?<=/m)(?: run|')$", "", _COMPOUNDS.get(text, text))  # a metre run
    powers, size, us, position = [0.0, 0.0, 0.0], 1.0, False, 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or match[3] not in _UNITS or (match[1] and not position):
            return None
        power = int(match[4] or 1) * (2 if match[2] else 1) * (-1 if match[1] in ("/", "per") else 1)
        dim, one = measure(_UNITS[match[3]])
        powers = [total + power * p for total, p in zip(powers, dim, strict=True)]
        size, us, position = size * one**power, us or _UNITS[match[3]] in _US, match.end()
    return Unit(Dim(*powers), size, us) if 1e-30 < size < 1e30 else None


def _fraction(text: str) -> tuple[float, int] | None:
    """Only as a rule is marked: 11/2 may be a slip for 1 1/2, and 8/12 is more likely two values than one."""
    if not (match := re.match(_FRACTION, text)):
        return None
    above, below = int(match[2]), int(match[3])
    proper = above < below and (match[1] or gcd(above, below) == 1)
    return (int(match[1] or 0) + above / below, match.end()) if proper else None


def _grouped(digits: str, mark: str) -> str | None:
    """The digits without `mark`, if it parts them in threes."""
    match = re.fullmatch(rf"([1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+)([^{mark}\d]\d*)?", digits)
    return match[1].replace(mark, "") + (match[2] or "").replace(",", ".") if match else None


def split(text: str) -> tuple[dict[str, float], str]:
    """The readings of the number that opens a tidy, lower-case text, and the rest of the text.

    A reading is filed under the decimal mark that it assumes, or under "" when it is the only one.
    """
    if (feet := _FEET.fullmatch(text)) and not re.match(r"\d+'\d{3}", text):
        inches, rest = split(feet[2])
        value = inches.get("", inches.get(".", 12))
        return ({"": 12 * int(feet[1]) + value}, "in") if not rest and value < 12 else ({}, text)
    if fraction := _fraction(text):
        return {"": fraction[0]}, text[fraction[1] :].strip()
    match = _NUMBER.match(text)
    if not match:
        return {}, text
    sign, digits, rest = match[1], match[2].replace(" ", "").replace("'", ""), text[match.end() :].strip()
    power = match[3] or match[4]
    spellings = {}
    if digits.count(".") + digits.count(",") <= 1:
        spellings["," if "," in digits else "."] = digits.replace(",", ".")
    for group, decimal in (",.", ".,"):
        if not power and (plain := _grouped(digits, group)):
            spellings[decimal] = plain
    values = {mark: float(f"{sign}{number}e{power or 0}") for mark, number in spellings.items()}
    return ({"": next(iter(values.values()))} if len(values) == 1 else values), rest
