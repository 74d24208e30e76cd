"""Where no steel will do: the least change of the concrete, one size at a time, that lets some steel pass."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import NamedTuple

from ...beam import Beam
from ...beam.keys import POINT_LOADS, SUPPORTS
from ...errors import InputError
from ...methods import Method
from ...readers import beamfile
from ...units import size
from .steel import Search
from .stock import Round
from .trials import Keys, first

_MOST = 3
"""Times its own size, for a length."""


class _Way(NamedTuple):
    """One size that may be raised."""

    what: str
    """The words that go before its value."""
    own: float
    values: list[float]
    """The round values above its own, from the least."""
    typed: Callable[[float], str]
    keys: Callable[[float], Keys]


def _above(own: float, step: float, most: float) -> list[float]:
    return [step * i for i in range(int(own / step + 1e-9) + 1, int(most / step + 1e-9) + 1)]


def _ways(beam: Beam) -> Iterator[_Way]:
    rounded, b, h = Round.of(beam), float(beam.get("beam.width")), float(beam.get("beam.height"))
    typed, step = rounded.typed, rounded.spacing
    yield _Way("beam.width of", b, _above(b, step, _MOST * b), typed, lambda x: {"beam.width": typed(x)})

    def deeper(x: float) -> Keys:
        depth = beam.get("tension_steel.depth")
        return {"beam.height": typed(x)} | ({} if depth is None else {"tension_steel.depth": typed(depth + x - h)})

    what = "beam.height of"
    if "tension_steel.depth" in beam:
        what = "beam.height, with the tension bars as far from the soffit, of"
    yield _Way(what, h, _above(h, 2 * step, _MOST * h), typed, deeper)
    plates = [f"{table}.plate" for table in beam.members(SUPPORTS) + beam.members(POINT_LOADS)]
    plates = plates or ["beam.support_plate", "beam.load_plate"]
    shortest, longest = float(min(map(beam.get, plates))), float(max(map(beam.get, plates)))

    def longer(x: float) -> Keys:
        return {name: typed(x) for name in plates if beam.get(name) < x}

    yield _Way("every plate at least", shortest, _above(shortest, step, _MOST * longest), typed, longer)
    unit, grade, strongest = ("MPa", 5, 90) if beam.units == "SI" else ("psi", 500, 12_000)

    def stress(x: float) -> str:
        return f"{x / size(unit):.0f} {unit}"

    fc = float(beam.get("concrete.fc"))
    grades = _above(fc, grade * size(unit), strongest * size(unit))
    yield _Way("concrete.fc of", fc, grades, stress, lambda x: {"concrete.fc": stress(x)})


def _works(beam: Beam, method: Method, without: Collection[str], way: _Way, whole: bool, value: float) -> bool:
    """Whether a `whole` design passes with this value; or else, which is quicker, whether ample steel does."""
    try:
        search = Search(beamfile.change(beam, way.keys(value)), method, without)
        return bool(next(search.designs() if whole else search.feasible(heaviest=True), None))
    except InputError:
        return False


def least_changes(beam: Beam, method: Method, without: Collection[str], excess: float) -> Iterator[str]:
    """Gives each change in words, proved by a whole design. `excess` is the utilisation that the best steel leaves."""
    if beam.drawn:
        return
    for way in _ways(beam):
        guess = bisect_left(way.values, way.own * excess) if excess < _MOST else 0
        if (least := first(way.values, partial(_works, beam, method, without, way, False), guess)) is not None:
            later = way.values[way.values.index(least) :]
            least = first(later, partial(_works, beam, method, without, way, True))
        if least is not None:
            yield f"{way.what} {way.typed(least)}"
