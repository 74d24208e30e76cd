"""The stirrups along a beam, where zones may give it more in some places than in others."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..beam import Beam
from ..expr import Expr, symbol
from ..units import LENGTH
from .code import Code, Web


class StirrupZone(NamedTuple):
    """A length of beam with the same stirrups."""

    start: float
    end: float
    web: Web
    ratio: float
    """A_v / (b s)."""
    spacing: float
    """In mm; 0 where only the ratio is given."""


class Sparsest(NamedTuple):
    """The least ratio and the greatest spacing in some length of beam; 0 where there is none, or it is not known."""

    ratio: float
    spacing: float


class _Strip(NamedTuple):
    """Two equal lengths of beam, one on each side of a vertical tie."""

    ratio: float
    length: float
    """Of both together."""


class Stirrups(NamedTuple):
    zones: Sequence[StirrupZone]
    """From end to end of the beam; empty if it has no stirrups."""
    stress: Expr | None
    """The stress that they may count."""
    usual: Web | None
    """Those outside the beam file's zones."""

    @classmethod
    def of(cls, beam: Beam, code: Code, stress: Expr | None) -> "Stirrups":
        usual, length = code.webs.stirrups, float(beam.get("beam.length"))
        if usual is None:
            return cls([], stress, None)
        zones, reached = [], 0.0
        for web in sorted(code.zones, key=lambda web: beam.get(f"{web.table}.from")):
            start, end = float(beam.get(f"{web.table}.from")), float(beam.get(f"{web.table}.to"))
            zones += [_zone(reached, start, usual), _zone(start, end, web)]
            reached = end
        zones.append(_zone(reached, length, usual))
        return cls([zone for zone in zones if zone.end - zone.start > 1e-9 * length], stress, usual)

    def sparsest(self, start: float, end: float) -> Sparsest:
        """Between two places, of which `start` is the left one."""
        zones = [zone for zone in self.zones if zone.start <= end and zone.end >= start]
        if not zones:
            return Sparsest(0, 0)
        return Sparsest(min([zone.ratio for zone in zones]), max([zone.spacing for zone in zones]))

    def web(self, ratio: Expr, spacing: Expr) -> Web | None:
        """Stirrups of this ratio and spacing, as far as the beam has any and their spacing is known."""
        return self.usual and Web(self.usual.table, ratio, None if self.usual.spacing is None else spacing)

    def sparsest_web(self, stretches: Sequence[tuple[float, float]]) -> Web | None:
        """The sparsest stirrups in any of several lengths of beam, as a code's provisions take them."""
        each = [self.sparsest(start, end) for start, end in stretches]
        ratio, spacing = min(one.ratio for one in each), max(one.spacing for one in each)
        return self.web(symbol("rho_v", ratio), symbol("s_v", spacing, LENGTH))

    def mean_ratio(self, x: float, length: float) -> float:
        """That of the stirrups that count in a vertical tie at `x`, which is spread over `length`."""
        return sum(strip.ratio * strip.length for strip in self._strips(x, length)) / length

    def bearing_length(self, x: float, length: float, needed: float) -> float:
        """The length over which such a tie bears on its nodes: its force over its greatest pull per length, in mm.

        `needed` is the product of ratio and length that its force needs. The force spreads as evenly as the stirrups
        allow. Where a short, heavy zone must take most of it, the node is shorter than the tie.
        """
        strips = sorted(self._strips(x, length))
        needed = min(needed, sum(strip.ratio * strip.length for strip in strips))
        to_carry, carried_over = needed, length
        for strip in strips[:-1]:  # the sparsest stirrups yield first, and the others take the rest
            if strip.ratio * carried_over >= to_carry:
                break
            to_carry -= strip.ratio * strip.length
            carried_over -= strip.length
        return needed * carried_over / to_carry if to_carry > 0 else length

    def _strips(self, x: float, length: float) -> list[_Strip]:
        """A tie's steel is centred on its line, so at each distance from it only the lesser of the two sides counts."""
        if len(self.zones) == 1:
            return [_Strip(self.zones[0].ratio, length)]
        to_edges = {abs(edge - x) for zone in self.zones for edge in (zone.start, zone.end)}
        distances = sorted({0, length / 2, *(distance for distance in to_edges if distance < length / 2)})
        return [
            _Strip(min(self._ratio_at(x - (near + far) / 2), self._ratio_at(x + (near + far) / 2)), 2 * (far - near))
            for near, far in pairwise(distances)
        ]

    def _ratio_at(self, x: float) -> float:
        return next((zone.ratio for zone in self.zones if zone.start <= x <= zone.end), 0.0)


def _zone(start: float, end: float, web: Web) -> StirrupZone:
    return StirrupZone(start, end, web, float(web.ratio.value), 0 if web.spacing is None else float(web.spacing.value))
