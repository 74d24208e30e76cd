"""What must hold between the values of a beam. The same rules check one beam or an array of them."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

import numpy as np

from ..expr import OPERATIONS
from ..units import Mask, Value
from ..version import FORMAT
from . import Beam
from .keys import BEAM_KEYS, LAYERS, SUPPORTS, unnumbered

_KEYS = {key.name: key for key in BEAM_KEYS}
_WEBS = ("stirrups", "horizontal_steel")

_REQUIRED = {
    "beam": ("width", "height", "shear_span"),
    "concrete": ("fc",),
    "tension_steel": ("depth", "fy"),
    "compression_steel": ("fy",),
    "stirrups": ("fy",),
    "horizontal_steel": ("fy",),
    "frp_shear": ("plies", "thickness"),
    "frp_flexure": ("width",),
    "frcm": ("plies", "fibre_area", "modulus", "rupture_strain"),
    LAYERS: ("plies", "thickness", "modulus", "strength"),
}
_ALWAYS = ("beam", "concrete", "tension_steel")
ALWAYS = tuple(f"{table}.{leaf}" for table in _ALWAYS for leaf in _REQUIRED[table])
"""The keys that every beam has."""
_ONE_OF = {
    "tension_steel": ("bars", "area", "ratio"),
    "compression_steel": ("bars", "area"),
    **dict.fromkeys(_WEBS, ("bars", "area", "ratio")),
    "demand": ("factored_load", "dead_load"),
}
_NEEDS = (
    *((f"{web}.{amount}", f"{web}.spacing") for web in _WEBS for amount in ("bars", "area")),
    *((f"{table}.strip_width", f"{table}.strip_spacing") for table in ("frp_shear", "frcm")),
    *((f"{table}.strip_spacing", f"{table}.strip_width") for table in ("frp_shear", "frcm")),
    ("demand.dead_load", "demand.live_load"),
)
_NEVER_BOTH = (("demand.factored_load", "demand.live_load"), ("test.shear", "test.total_load"))

AMOUNTS = (*(f"{web}.{amount}" for web in _WEBS for amount in ("ratio", "area")), "compression_steel.area")
"""Where one of these is 0 there is no such steel, and the rest of its table is not read."""


def required(name: str) -> bool:
    """Whether a table that is there must have this key."""
    table, _, leaf = name.rpartition(".")
    return leaf in _REQUIRED.get(table, ())


def missing(name: str, why: str = "") -> str:
    line = _KEYS[unnumbered(name)].line
    return f"{name} is missing{why}: add it, as in {line}"


def gaps(names: Collection[str], loads: int) -> Iterator[str]:
    """The keys that are missing, or that cannot stand together."""
    tables = dict.fromkeys([*_ALWAYS, *(name.rpartition(".")[0] for name in names)])
    if any(table.startswith("frp_flexure") for table in tables):
        tables |= dict.fromkeys(["frp_flexure", f"{LAYERS}.1"])
    for table in tables:
        needed = _REQUIRED.get(LAYERS if table.startswith(LAYERS) else table, ())
        long = any(table.startswith(SUPPORTS) for table in tables)
        needed = ("width", "height", "length") if long and table == "beam" else needed
        if long and table == "demand":
            continue
        yield from (missing(f"{table}.{leaf}") for leaf in needed if f"{table}.{leaf}" not in names)
        options = [f"{table}.{leaf}" for leaf in _ONE_OF.get(table, ())]
        given = [name for name in options if name in names]
        if options and not given:
            yield missing(options[0], f" (or {' or '.join(options[1:])})")
        if len(given) > 1:
            yield f"{' and '.join(given)} are given together: keep one"
    yield from (missing(b, f", and {a} needs it") for a, b in _NEEDS if a in names and b not in names)
    yield from (f"{a} and {b} are given together: keep one" for a, b in _NEVER_BOTH if {a, b} <= set(names))
    if loads == 1 and "beam.span" not in names:
        yield missing("beam.span", ", and one load needs it")


class Fault(NamedTuple):
    rows: Mask
    template: str
    names: tuple[str, ...]

    def message(self, beam: Beam, row: int = 0) -> str:
        return self.template.format(*(beam.quote(name, row) for name in self.names))


def _area(steel: Value) -> Value:
    if isinstance(steel, tuple):
        return sum(group.number * np.pi * group.diameter**2 / 4 for group in steel)
    return steel


_Rule = tuple[tuple[str, ...], Callable[..., Value], str]
"""Some keys, what must hold of their values, and what to say where it does not."""

_le = OPERATIONS["<="]
_D, _H, _B = "tension_steel.depth", "beam.height", "beam.width"
_A, _L = "beam.shear_span", "beam.span"

# fmt: off
_RULES: list[_Rule] = [
    (("format",), lambda n: n <= FORMAT, "{0} is newer than this program reads: upgrade deepbeam"),
    ((_D, _H), lambda d, h: ~_le(h, d), "{0} must be less than {1}: measure it from the top face to the bars"),
    ((_D, _H), lambda d, h: 2 * d > h,
     "{0} puts the tension steel in the upper half of {1}: measure it from the top face to the bars"),
    (("beam.cover", _D, _H), lambda c, d, h: (c < h - d) | (d >= h),
     "{0} leaves no room for bars at {1} in {2}: lessen the cover or the depth"),
    (("beam.cover", _B), lambda c, b: 2 * c < b, "{0} on both faces fills {1}: lessen the cover"),
    ((_A, _L), lambda a, span: a < span, "{0} must be less than {1}: put the load between the supports"),
    (("beam.support_plate", _A), lambda plate, a: plate < 2 * a,
     "{0} reaches past the load at {1}: shorten the plate, or check the shear span"),
    (("beam.load_plate", _A), lambda plate, a: plate < 2 * a,
     "{0} reaches past the support at {1}: shorten the plate, or check the shear span"),
    (("tension_steel.fu", "tension_steel.fy"), lambda fu, fy: _le(fy, fu),
     "{0} is less than {1}: the tensile strength is the greater of the two"),
    (("concrete.tensile_strength", "concrete.fc"), lambda ft, fc: 2 * ft < fc,
     "{0} is over half of {1}: give the splitting strength, about a tenth of it"),
    *(((f"{table}.{amount}", _B, _D), lambda steel, b, d: _area(steel) < 0.15 * b * d,
       "{0} is over 15 % of the section, {1} by {2}, and cannot fit: check the amount and its unit")
      for table in ("tension_steel", "compression_steel") for amount in ("bars", "area")),
    *(((f"{web}.{amount}", f"{web}.spacing", _B), lambda steel, s, b: _area(steel) < 0.1 * b * s,
       "{0} at {1} is over 10 % of the web, {2}, and cannot fit: give the legs of one set")
      for web in _WEBS for amount in ("bars", "area")),
    *(((f"{table}.strip_width", f"{table}.strip_spacing"), _le,
       "{0} is more than {1}: measure the spacing centre to centre, or leave both out for a continuous sheet")
      for table in ("frp_shear", "frcm")),
    (("frp_shear.depth", _H), _le, "{0} is more than {1}: measure it from the FRP's top to the tension steel"),
    (("frp_flexure.depth", _H), lambda d, h: (d <= 1.05 * h) & (2 * d > h),
     "{0} is not near the soffit of {1}: measure it from the top face, or leave it out"),
    (("frp_flexure.width", _B, _H), lambda w, b, h: w <= b + 2 * h,
     "{0} is more than the soffit and both sides, {1} and {2}: give the width of one ply"),
]
_ONE_LOAD: list[_Rule] = [
    ((_A, _L, f"beam.{plate}"), lambda a, span, plate: (plate < 2 * (span - a)) | (a >= span),
     "{0} in {1} leaves no room for {2} at the far support: move the load, or shorten the plate")
    for plate in ("support_plate", "load_plate")
]
_TWO_LOADS: list[_Rule] = [
    ((_A, _L), lambda a, span: _le(2 * a, span) | (a >= span),
     "{0} is more than half of {1}, so the two loads cross: shorten it, or set loads = 1"),
    ((_A, _L, "beam.load_plate"), lambda a, span, plate: _le(2 * a + plate, span) | ~_le(2 * a, span),
     "{0} in {1} makes the two load plates overlap, with {2}: shorten one, or set loads = 1"),
]
# fmt: on


def faults(beam: Beam) -> Iterator[Fault]:
    """The values that contradict one another, with the rows where they do."""
    for names, holds, template in _RULES + (_ONE_LOAD if beam.loads == 1 else _TWO_LOADS):
        if all(name in beam.entries for name in names):
            rows = np.logical_not(holds(*(beam.get(name) for name in names)))
            if np.any(rows):
                yield Fault(rows, template, names)
