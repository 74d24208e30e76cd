"""A choice of steel, as the keys that it adds to a beam file."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from ...beam import Beam, layers
from ...beam.keys import ZONES
from .stock import Bars, Mesh, Round
from .trials import Keys

BOTTOM, TOP, STIRRUPS, HORIZONTAL = "tension_steel", "top_steel", "stirrups", "horizontal_steel"
HOOK_TIES = "hook_ties"


def has_amount(beam: Beam, table: str) -> bool:
    """Tells whether the beam file says how much steel a table has."""
    return any(f"{table}.{leaf}" in beam for leaf in ("bars", "area", "ratio"))


class Zone(NamedTuple):
    """A length of the beam that has heavier stirrups."""

    start: float
    end: float
    mesh: Mesh


@dataclass(frozen=True)
class Plan:
    chords: dict[str, Bars] = field(default_factory=dict)
    webs: dict[str, Mesh] = field(default_factory=dict)
    zones: tuple[Zone, ...] = ()
    ends: Keys = field(default_factory=dict)
    """The keys of the anchorages. A chord that has none ends in plates."""
    hook_ties: Mesh | None = None
    """They are set closer than their own spacing if that is over three diameters of a hooked bar."""

    def keys(self, beam: Beam) -> Keys:
        """Gives the keys of this steel, as they would be typed, less those that the beam already has."""
        rounded, h, grade = Round.of(beam), beam.get("beam.height"), beam.entries[f"{BOTTOM}.fy"].typed
        keys: Keys = {}
        for table, bars in self.chords.items():
            if not has_amount(beam, table):
                keys[f"{table}.bars"] = bars.typed
            keys[f"{table}.depth"] = rounded.typed(h - bars.centroid if table == BOTTOM else bars.centroid)
            keys |= {f"{table}.fy": grade, f"{table}.anchorage": "plate"}
        for table, mesh in self.webs.items():
            if not has_amount(beam, table):
                keys[f"{table}.bars"] = mesh.typed
            keys |= {f"{table}.spacing": rounded.typed(mesh.spacing), f"{table}.fy": grade}
        for number, zone in enumerate(self.zones, 1):
            table = f"{ZONES}.{number}"
            keys |= {f"{table}.from": rounded.typed(zone.start), f"{table}.to": rounded.typed(zone.end)}
            keys |= {f"{table}.bars": zone.mesh.typed, f"{table}.spacing": rounded.typed(zone.mesh.spacing)}
        if ties := self.hook_ties:
            spacing = min([ties.spacing, *(_closest_ties(rounded, d_b) for d_b in self._hooked_diameters(beam))])
            keys |= {f"{HOOK_TIES}.bars": ties.typed, f"{HOOK_TIES}.spacing": rounded.typed(spacing)}
        return {name: value for name, value in (keys | self.ends).items() if name not in beam and value is not None}

    def _hooked_diameters(self, beam: Beam) -> list[float]:
        """The diameters of the chords' bars that end in hooks, and of any of a drawn truss that may."""
        ends = {table: beam.get(f"{table}.anchorage", self.ends.get(f"{table}.anchorage")) for table in self.chords}
        chords = [bars.size.diameter for table, bars in self.chords.items() if ends[table] == "hook"]
        drawn = [name for name in beam.entries if name.startswith("truss.") and ".steel." in name]
        hooked = [name for name in drawn if beam.get(name.replace(".steel.", ".anchorage."), ends[BOTTOM]) == "hook"]
        return chords + [float(layers.largest(beam.get(name))) for name in hooked]


def _closest_ties(rounded: Round, d_b: float) -> float:
    """Three bar diameters, rounded down: to a round spacing, or for thin bars to a round depth."""
    step = rounded.spacing if 3 * d_b >= 2 * rounded.spacing else rounded.depth
    return math.floor(3 * d_b / step + 1e-9) * step
