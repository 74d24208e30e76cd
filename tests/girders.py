"""What the tests of the long form share: a girder that uses every table, and one that the short form can hold."""

import pytest

import deepbeam

_SECTION = """
[concrete]
fc = "35 MPa"

[tension_steel]
bars = "14x32 mm"
depth = "1650 mm"
fy = "420 MPa"
anchorage = "plate"

[stirrups]
bars = "2x16 mm"
spacing = "250 mm"
fy = "420 MPa"

[horizontal_steel]
bars = "2x16 mm"
spacing = "250 mm"
fy = "420 MPa"
"""
GIRDER = f"""code = "aci318-14"
supports = [
  {{ at = "250 mm", plate = "500 mm" }},
  {{ at = "6250 mm", plate = "600 mm", plate_width = "400 mm" }},
]

[beam]
name = "G-1"
width = "500 mm"
height = "1800 mm"
length = "8000 mm"
cover = "40 mm"
{_SECTION}
[[stirrups.zones]]
from = "5000 mm"
to = "7000 mm"
bars = "4 legs T16 @ 150 mm"

[top_steel]
bars = "6 T25"
depth = "100 mm"
fy = "B500B"

[[point_loads]]
at = "2250 mm"
plate = "500 mm"
dead = "800 kN"
live = "450 kN"

[[point_loads]]
at = "7700 mm"
plate = "400 mm"
factored = "600 kN"
face = "bottom"

[[line_loads]]
from = "0 mm"
to = "6250 mm"
dead = "30 kN/m"

[demand]
combinations = ["1.4D", "1.2D + 1.6L"]
"""
SYMMETRIC = f"""supports = [{{ at = "6400 mm", plate = "500 mm" }}, {{ at = "400 mm", plate = "500 mm" }}]
point_loads = [
  {{ at = "4400 mm", plate = "500 mm", dead = "800 kN", live = "450 kN" }},
  {{ at = "2400 mm", plate = "500 mm", dead = "800 kN", live = "450 kN" }},
]

[beam]
name = "TG-1"
width = "500 mm"
height = "1800 mm"
length = "7000 mm"
cover = "40 mm"
{_SECTION}"""
"""The sample girder."""


def changed(changes, text=GIRDER):
    return deepbeam.change(deepbeam.loads(text), changes)


def problems(changes, text=GIRDER):
    with pytest.raises(deepbeam.InputError) as error:
        changed(changes, text)
    return error.value.problems


def as_row(text=GIRDER, changes=None):
    """Each cell of the beam's row in a table, by its heading."""
    row = {name: str(entry.typed) for name, entry in deepbeam.loads(text).entries.items()}
    return row | {name: "" if cell is None else str(cell) for name, cell in (changes or {}).items()}
