"""Sets of bars: ``2 #5``, ``4 T16``, ``4x20 mm``, ``3 25M``, and sums of them."""

import re

import numpy as np

from ..beam import BarGroup
from ..keys import Bounds, Key
from ..units import size
from . import spelling, values

# Diameter and area. US sizes are those of ASTM A615, in inches; Canadian those of CSA G30.18, in millimetres.
_US = {
    3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60), 8: (1.0, 0.79),
    9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
_CANADIAN = {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500), 30: (29.9, 700), 35: (35.7, 1000),
    45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip

_DIAMETER = Key("diameter", "length", "", "16 mm", bounds=Bounds("mm", 2, 4, 58, 80))
_GROUP = re.compile(r"([1-9]\d{0,2})(?!\d)\s*(?:legs?(?: of)?|nos?\.?(?= ?[a-zøφϕ⌀∅])|[x×*-])?\s*(.+)")
_FORMS = 'write the number and the size, as in "2 #5", "4 T16", "4x20 mm" or "3 25M"'


def read(raw: object) -> values.Reading:
    text = spelling.tidy(str(raw)).lower()
    if len(text) > values.LONGEST["bars"]:
        raise values.BadValue(f"is too long: {_FORMS}")
    groups = tuple(_group(part.strip()) for part in re.split(r"\+|&|\band\b", text))
    doubt = re.search(r"no\.? ?(6|8|10|14|18)\b(?! ?mm)", text)
    return values.Reading(groups, f"was read as US size #{doubt[1]}, not as millimetres" if doubt else "")


def _group(text: str) -> BarGroup:
    match = _GROUP.fullmatch(text)
    if not match:
        raise values.BadValue(f"is not a set of bars: {_FORMS}")
    number, bar = np.float64(match[1]), match[2]
    for pattern, table, unit in ((r"(?:#|no\.?) ?(\d+)", _US, "in"), (r"(\d+) ?m", _CANADIAN, "mm")):
        if named := re.fullmatch(pattern, bar):
            if int(named[1]) not in table:
                sizes = ", ".join(f"#{n}" if unit == "in" else f"{n}M" for n in table)
                raise values.BadValue(f'has no such size: use {sizes}, or a diameter as in "4x20 mm"')
            diameter, area = table[int(named[1])]
            return BarGroup(number, np.float64(diameter * size(unit)), np.float64(area * size(unit) ** 2))
    metric = re.fullmatch(r"(?:[tnyhrbdøφϕ⌀∅]|phi|dia\.?|db|ha) ?(\d.*)", bar)
    try:
        diameter = values.read(
            _DIAMETER, metric[1] if metric else bar.removeprefix("no."), "mm" if metric else ""
        ).value
    except values.BadValue:
        raise values.BadValue(f"is not a set of bars: {_FORMS}") from None
    return BarGroup(number, np.float64(diameter), None)
