"""The stirrups that make a vertical tie, where zones give the beam more in some places than in others."""

from itertools import pairwise

from ..code import Strength
from .girder import Girder


def _centred(g: Girder, x: float, length: float) -> list[tuple[float, float]]:
    """The ratio of the stirrups that count in each part of a tie at `x`, and that part's length in mm.

    A tie's steel is centred on its line, so at each distance from it only the lesser of the two sides counts.
    """
    if len(g.stirrups) == 1:
        return [(float(g.stirrups[0].web.ratio.value), length)]

    def ratio_at(place: float) -> float:
        return next((float(part.web.ratio.value) for part in g.stirrups if part.start <= place <= part.end), 0.0)

    edges = {abs(edge - x) for part in g.stirrups for edge in (part.start, part.end)}
    distances = sorted({0, length / 2, *(distance for distance in edges if distance < length / 2)})
    return [
        (min(ratio_at(x - (near + far) / 2), ratio_at(x + (near + far) / 2)), 2 * (far - near))
        for near, far in pairwise(distances)
    ]


def mean_ratio(g: Girder, x: float, length: float) -> float:
    """That of the stirrups that count in a tie at `x`, which is `length` long."""
    return sum(ratio * part for ratio, part in _centred(g, x, length)) / length


def bearing_length(g: Girder, x: float, length: float, force: float) -> float:
    """The tie's force over its greatest pull per length, in mm.

    The force spreads as evenly as the stirrups allow. Where a short, heavy zone must take most of it, the node is
    shorter than the tie.
    """
    parts = sorted(_centred(g, x, length))
    if len(parts) < 2 or g.f_yv is None:
        return length
    needed = force / float((g.code.design.on(Strength(steel=g.f_yv)) * g.code.section.b).value)
    needed = min(needed, sum(ratio * part for ratio, part in parts))
    to_carry, over = needed, length
    for ratio, part in parts[:-1]:  # the sparsest stirrups yield first, and the others take the rest
        if ratio * over >= to_carry:
            break
        to_carry, over = to_carry - ratio * part, over - part
    return needed * over / to_carry if to_carry > 0 else length
