"""Strengths that drawings give by name: classes of concrete, and grades of bar."""

import re

import numpy as np

from ..beam.keys import Key
from ..errors import quoted
from ..units import size
from . import implied, spelling
from .values import BadValue, Reading

# fmt: off
# Cylinder and cube strengths in MPa: the classes of EN 206, with the three that BS 8500 adds.
_NORMAL = {
    6: 8, 8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55, 50: 60, 55: 67,
    60: 75, 70: 85, 80: 95, 90: 105, 100: 115,
}
_LIGHT = {
    8: 9, 12: 13, 16: 18, 20: 22, 25: 28, 30: 33, 35: 38, 40: 44, 45: 50, 50: 55, 55: 60, 60: 66, 70: 77, 80: 88,
}
_AUSTRALIAN = (20, 25, 32, 40, 50, 65, 80, 100)
_INDIAN = range(10, 81, 5)
_CYLINDER_PER_CUBE = 0.8

_ASTM = r"(?:astm ?)?a ?(?:615|706|996|1035)m?"
_GRADE = rf"(?:{_ASTM}[ ,-]*)?(?:grade|gr\.?|g)[ -]?(\d+)(?:[newr]|,? \(?{_ASTM}\)?)?"
# Each family has its own list, since a like name may hold another strength: Fe 410 is a tensile strength.
_GRADES = (
    (_GRADE, "ksi", (40, 50, 60, 75, 80, 100, 120)),
    (_GRADE, "MPa", (250, 275, 280, 300, 350, 400, 420, 460, 500, 520, 550, 600, 690)),
    (r"(?:grade )?(?:b|bst|s)[ -]?(\d+) ?(?:[abcs]|sd|nc)?", "MPa", (220, 240, 400, 420, 450, 500, 550, 600)),
    (r"(?:grade )?fe[ -]?e?(\d+) ?[ds]?", "MPa", (250, 400, 415, 500, 550, 600)),
    (r"(?:grade )?[dr]?(\d+)[nelwr]", "MPa", (250, 300, 400, 500, 600)),
    (r"(?:hrb|hpb)[ -]?(\d+)e?", "MPa", (235, 300, 335, 400, 500, 600)),
    (r"sd[ -]?(\d+)[abw]?", "MPa", (280, 295, 300, 345, 390, 400, 420, 490, 500, 600)),
)
# fmt: on


def read(key: Key, text: str, heading_unit: str) -> Reading | None:
    """None if the text is not a name. It is tidy, and in lower case."""
    if key.name == "concrete.fc":
        return _concrete(text, heading_unit)
    return _steel(text) if key.name.endswith(".fy") else None


def _steel(text: str) -> Reading | None:
    for pattern, unit, grades in _GRADES:
        if (match := re.fullmatch(pattern, text)) and int(match[1]) in grades:
            value = np.float64(int(match[1]) * size(unit))
            also = f" ({value:.1f} MPa)" if unit == "ksi" else ""
            return Reading(value, how=f"a yield strength of {match[1]} {unit}{also}")
    if re.match(r"[a-z].*\d", text):
        raise BadValue('is not a grade that is known: write the yield strength, as in "420 MPa" or "60 ksi"')
    return None


def _cylinder(strength: float, more: str = "") -> Reading:
    return Reading(np.float64(strength), how=f"a cylinder strength of {strength:g} MPa{more}")


def _concrete(text: str, heading_unit: str) -> Reading | None:
    name = re.sub(r"^(?:class|grade) ?(?=[a-z])| ?(?:mpa|n/mm\^?2)$", "", text)
    if match := re.fullmatch(r"(lc|r?c|)[ -]?(\d+) ?/ ?(\d+)", name):
        if not match[1] and heading_unit and spelling.unit(heading_unit) != spelling.unit("MPa"):
            return None
        return _paired(match[1] == "lc", int(match[2]), int(match[3]))
    if re.search(r"cube|\bfcu", text):
        raise BadValue('is a cube strength: write the cylinder strength, about 0.8 of it, or a class such as "C30/37"')
    if not (match := re.fullmatch(r"([a-z]{1,5})\.?[ -]?(\d+)", name)):
        return None
    family, number = match[1], int(match[2])
    if family in ("n", "s") and number in _AUSTRALIAN:
        return _cylinder(number)
    if family == "m" and number in _INDIAN:
        return _cylinder(_CYLINDER_PER_CUBE * number, f", {_CYLINDER_PER_CUBE} of the cube strength of {number} MPa")
    if family in ("c", "lc", "rc", "b", "g", "gr", "grade", "class", "h", "fck") and 10 <= number <= 100:
        cylinder, cube = quoted(f"{number} MPa"), quoted(f"{_CYLINDER_PER_CUBE * number:g} MPa")
        raise BadValue(
            f"could be a cylinder strength of {number} MPa or a cube strength of {number} MPa, as countries differ: "
            f'write {cylinder} for the first, about {cube} for the second, or a whole class such as "C30/37"'
        )
    raise BadValue('is not a class that is known: write the cylinder strength, as in "35 MPa"')


def _paired(light: bool, cylinder: int, cube: int) -> Reading:
    classes, family = (_LIGHT, "LC") if light else (_NORMAL, "C")
    if classes.get(cylinder) != cube:
        near = min(classes, key=lambda known: abs(known - cylinder))
        raise BadValue(
            f'is not a class of concrete: write one such as "{family}{near}/{classes[near]}", '
            'or the cylinder strength, as in "35 MPa"'
        )
    if not light:
        return _cylinder(cylinder)
    reading = _cylinder(cylinder, f", in lightweight concrete: {implied.LIGHTWEIGHT} is 0.75 unless it is given")
    return reading._replace(implies=implied.entry("concrete.fc", np.float64(0.75), "0.75"))
