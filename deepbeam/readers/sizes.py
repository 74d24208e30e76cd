"""The size of one bar: ``#5``, ``No. 25``, ``25M``, ``T16``, ``32Ø``, ``20 mm``."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..beam.keys import Bounds, Key
from ..units import Value, size
from . import spelling, values
from .values import BadValue

# Diameter and area. US sizes are those of ASTM A615, in inches. The others are in millimetres: the same bars as
# ASTM A615M names them, and the Canadian bars of CSA G30.18.
_US = {
    3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60), 8: (1.0, 0.79),
    9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
_SOFT_METRIC = {
    10: (9.5, 71), 13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284), 22: (22.2, 387), 25: (25.4, 510),
    29: (28.7, 645), 32: (32.3, 819), 36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581),
}  # fmt: skip
_CANADIAN = {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000),
    45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip
_ALSO_MILLIMETRES = (6, 8, 10, 14, 18)
_DIAMETER = Key("diameter", "length", "", "16 mm", bounds=Bounds("mm", 2, 4, 58, 80))

_ROUND = r"[øφф⌀∅]|phi|dia\.?"
_BEFORE = rf"(?:{_ROUND}|db|ha|hd|hr|rb|[tnyhrbd]) ?"
_AFTER = rf" ?(?:{_ROUND})"
_OF_AN_INCH = r" ?/ ?(?:2|4|8|10|16|32|64)(?= ?(?:in|\"))"
_NUMBER = rf"(?:(?:\d+[ -])?\d+{_OF_AN_INCH}|[.,]?\d+(?:[.,]\d*)?(?:e[+-]?\d+)?)"
_UNIT = rf" ?(?:{'|'.join(spelling.LENGTHS)})\.?"
PATTERN = (
    rf"(?:#|no\.?) ?\d++(?!(?:[ -]\d+)?{_OF_AN_INCH})"
    rf"|{_BEFORE}{_NUMBER}(?:{_UNIT})?"
    rf"|(?:no\.? ?)?{_NUMBER}(?:{_UNIT}(?:{_AFTER})?|{_AFTER})"
)
"""A size in tidy, lower-case text. A diameter needs a mark or a unit, which tells it from a count or a spacing."""


class Size(NamedTuple):
    diameter: Value
    tabulated_area: Value | None
    name: str
    us: bool = False


def read(text: str, us: bool) -> Size:
    """`text` matches `PATTERN`; `us` is whether the beam is in US units."""
    if match := re.fullmatch(r"# ?(\d+)", text):
        return _tabulated(int(match[1]), _US, "#{}", "in")
    if match := re.fullmatch(r"no\.? ?(\d+)", text):
        return _numbered(int(match[1]), us)
    if match := re.fullmatch(r"(\d+) ?m", text):
        return _tabulated(int(match[1]), _CANADIAN, "{}M", "mm")
    try:
        diameter = values.read(_DIAMETER, re.sub(rf"^(?:no\.? ?|{_BEFORE})|{_AFTER}$", "", text), "mm")
    except BadValue:
        raise BadValue(
            'is not a set of bars: give their number, and a diameter of 2 to 80 mm, as in "4x20 mm"'
        ) from None
    name = f"{diameter.value / size('in'):.4g} in" if diameter.us else f"{diameter.value:.4g} mm"
    return Size(diameter.value, None, name, diameter.us)


def _tabulated(number: int, table: Mapping[int, tuple[float, float]], name: str, unit: str) -> Size:
    if number not in table:
        raise BadValue(f'has no such size: use {", ".join(map(name.format, table))}, or a diameter as in "4x20 mm"')
    diameter, area = table[number]
    return Size(
        np.float64(diameter * size(unit)), np.float64(area * size(unit) ** 2), name.format(number), unit == "in"
    )


def _numbered(number: int, us: bool) -> Size:
    """``No. 10`` is a US size, a metric name for another US size, and in British use a count of 10 mm bars."""
    soft = dict(zip(_SOFT_METRIC, _US, strict=True)).get(number)
    if number in _US and (us or number not in _ALSO_MILLIMETRES):
        return _tabulated(number, _US, "#{}", "in")
    if number in _US:
        raise BadValue(
            f"could be US size #{number}, {_US[number][0] * size('in'):.1f} mm across, or bars of {number} mm: "
            f'write the size as "#{number}" or "{number} mm"'
        )
    if not 12 <= number <= 57 or (us and not soft and number not in _CANADIAN):
        raise BadValue(f'has no such size: use {", ".join(f"#{n}" for n in _US)}, or a diameter as in "4x20 mm"')
    if us:
        named = f"#{soft}" if soft else f"{number}M"
        raise BadValue(
            f"could be size {named} by its metric name, or bars of {number} mm: "
            f'write the size as "{named}" or "{number} mm"'
        )
    plain = Size(np.float64(number), None, f"{number} mm")
    named_sizes = [_tabulated(number, table, "No. {}", "mm") for table in (_SOFT_METRIC, _CANADIAN) if number in table]
    least = min([plain, *named_sizes], key=_area)
    why = f" ({_area(least):.0f} mm² each, the least that No. {number} can mean)" if named_sizes else ""
    return least._replace(name=f"{least.diameter:g} mm{why}")


def _area(bar: Size) -> float:
    return float(bar.tabulated_area or math.pi * bar.diameter**2 / 4)
