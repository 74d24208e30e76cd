"""A design code's table of load factors, and the combinations that it gives for a beam's kinds of load."""

from collections.abc import Collection, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ..beam.loads import FACTORED, KINDS, USUAL_NAMES, Combination, LoadName, LoadNames
from ..expr import Expr

_EVERY_BEAM = ("dead", "live")
"""The kinds of load that both forms of beam file have."""


class LoadRow(NamedTuple):
    """What a design code says of one kind of load."""

    greatest: Sequence[float]
    """Its factor in each of the code's combinations."""
    least: float | None = None
    """The factor on a permanent load where it relieves the beam, if the code has one. A variable load goes off."""
    name: LoadName | None = None
    """If the code has its own."""
    assumption: str = ""
    """Printed for a beam that has this kind of load."""


class LoadTable(NamedTuple):
    """How a design code combines loads."""

    rows: Mapping[str, LoadRow]
    """By the kind of load. A permanent load that has no row is dead load."""
    ref: str
    factored: LoadName = USUAL_NAMES[FACTORED]
    unit_weight: Expr | None = None
    """Of reinforced concrete, if the code has its own."""

    @property
    def names(self) -> LoadNames:
        own = {kind: row.name for kind, row in self.rows.items() if row.name}
        return {**USUAL_NAMES, **own, FACTORED: self.factored}

    def combinations(self, kinds: Collection[str] = ()) -> list[Combination]:
        """With the greatest factors, on dead load, live load and any other of `kinds`."""
        rows = {kind: row for kind, row in self.rows.items() if kind in (*_EVERY_BEAM, *kinds)}
        columns = zip(*(row.greatest for row in rows.values()), strict=True)
        return _distinct([Combination.of(dict(zip(rows, column, strict=True))) for column in columns])

    def relieving(self, kinds: Collection[str]) -> list[Combination]:
        """Those combinations again, with the least factor on one permanent load or more."""
        greatest, every = self.combinations(kinds), []
        for combination in greatest:
            factors = combination.factors
            choices = [(factor, self.rows[kind].least or factor) for kind, factor in factors.items()]
            every += [Combination.of(dict(zip(factors, chosen, strict=True))) for chosen in product(*choices)]
        return [combination for combination in _distinct(every) if combination not in greatest]


def _distinct(combinations: Sequence[Combination]) -> list[Combination]:
    """Leaves out each that differs from another only in having less variable load, since that load also goes off."""
    permanent = [kind for kind, row in KINDS.items() if not row.variable]

    def is_lighter(one: Combination, other: Combination) -> bool:
        return one != other and other.covers(one, KINDS) and one.covers(other, permanent)

    return [one for one in dict.fromkeys(combinations) if not any(is_lighter(one, other) for other in combinations)]
