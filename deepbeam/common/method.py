"""What the registry knows about a method."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ..beam import Beam
from ..beam.keys import Key
from ..calc import Calc
from ..units import NUMBER, measure, show
from .notation import Notation
from .provisions import Provision


class Range(NamedTuple):
    """The values of a symbol that a method was tested on, or written for."""

    symbol: str
    low: float
    high: float
    unit: str = ""

    def describe(self, system: str = "SI") -> str:
        dim, size = measure(self.unit) if self.unit else (NUMBER, 1.0)
        low = show(self.low * size, dim, system)
        if self.high in (inf, self.low):
            return f"${self.symbol}$ of {low} {'or more' if self.high == inf else 'only'}"
        return f"${self.symbol}$ from {low} to {show(self.high * size, dim, system)}"


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    run: Callable[[Calc], None]
    """Writes the sheet. It must leave steps named V_n and P_n, and set `Sheet.limit`."""
    sources: tuple[str, ...]
    """Keys of `deepbeam.methods.sources.SOURCES`."""
    assumes: str
    ranges: tuple[Range, ...]
    needs: tuple[str, ...] = ()
    """Keys and tables beyond those that every beam has."""
    strengthening: str = ""
    """The table of strengthening that it counts."""
    options: tuple[Key, ...] = ()
    design: bool = False
    any_beam: bool = False
    """Whether it takes the long form as it is. Any other method takes the short form that equals it, if one does."""
    only_if_asked: Callable[[Beam], str] = lambda beam: ""
    """A reason not to run on this beam unless it is named."""
    provisions: tuple[Provision, ...] = ()
    """Those of a design code. A step that cites no confirmed one is marked as recalled."""
    notation: Notation | None = None
