"""A sheet: the record of one method's calculation, as plain data.

In the program's own prose, a name between dollar signs is a symbol: ``$beta_s$``.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from enum import Enum, StrEnum, auto
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from .beam import Beam
from .diagram import AnchorageDiagram, CaseDiagram, NodeDiagram, TrussDiagram
from .expr import OPERATIONS, Expr
from .stm.model import Point
from .units import Mask, Quantity, Value, quantity, show


class Role(Enum):
    """A kind of part of a truss, for a line that holds for every part of that kind which has no line of its own."""

    TIE = auto()
    """A tie that is not vertical."""
    VERTICAL_TIE = auto()
    TOP_CHORD = auto()
    STRUT = auto()
    NODE = auto()


Part = str | tuple[str, str] | Role
"""A part of a truss: a node by its name, a member by the names of its two ends in either order, or a role."""


class Row(NamedTuple):
    """What a row of a table is about."""

    case: int
    """The number of its load case, as it is printed."""
    parts: tuple[Part, ...]


class Step(NamedTuple):
    number: int
    about: str
    ref: str
    result: Expr
    """A symbol, with the step's name and value."""
    formula: Expr | None
    """None for a value that a search or an iteration found."""
    because: tuple[Expr, ...] = ()
    """The comparisons that chose this formula from among several."""
    unit: str = ""
    """Printed after a plain number that measures what has no `Dim`, such as a mass."""
    parts: tuple[Part, ...] = ()
    """The parts of the truss that it is about."""


class Remark(NamedTuple):
    text: str
    because: tuple[Expr, ...] = ()
    ref: str = ""


class Topic(StrEnum):
    """What a check is about, for the code that must find it among the others. Its name is only for the reader."""

    BEAM = auto()
    """A rule that no steel can mend."""
    LEAST = auto()
    """The least amount of some steel."""
    FIT = auto()
    """The room for bars, the most that there may be, and how they are spread."""
    ANCHORAGE = auto()
    ENCLOSURE = auto()
    """What hooks and bars of a high grade need besides their length."""
    LIFTING = auto()
    """The strength of stirrups as a vertical tie."""
    SECTIONAL_SHEAR = auto()
    SECTIONAL_BENDING = auto()


class Check(NamedTuple):
    number: int
    name: str
    ref: str
    demand: Expr
    capacity: Expr
    fix: str
    strength: bool
    """False for a rule of geometry or detailing, which does not grow with the load."""
    topic: Topic | None = None
    table: str = ""
    """That of the steel that a rule is about."""
    parts: tuple[Part, ...] = ()
    """The parts of the truss that it is about."""

    @property
    def utilisation(self) -> Value:
        """Infinite where nothing is provided."""
        with np.errstate(divide="ignore"):
            return self.demand.value / self.capacity.value

    @property
    def passed(self) -> Value:
        return OPERATIONS["<="](self.demand.value, self.capacity.value)


class Column(NamedTuple):
    values: Expr
    about: str
    kept: bool = False
    """Whether it is printed even if no formula takes it."""


class Tabulation(NamedTuple):
    """Formulas that are worked for many members at once. Each symbol holds a value for every row."""

    number: int
    about: str
    heads: tuple[str, ...]
    labels: list[tuple[str, ...]]
    given: tuple[Column, ...]
    steps: tuple[Step, ...] = ()
    check: Check | None = None
    shown: tuple[int, ...] | None = None
    """The rows that a package prints unless it is asked for all of them; None if that is all."""
    rows: tuple[Row, ...] = ()
    """What each row is about; empty if the table is not of the parts of a truss."""


Item = Step | Remark | Check | Tabulation


class Chapter(StrEnum):
    """The parts of a design code's calculation, by their titles in a calc package."""

    MATERIALS = "Materials and design strengths"
    LOADS = "Loads and reactions"
    TRUSS = "The truss"
    MEMBERS = "The ties"
    NODES = "The nodes and the struts"
    STRENGTH = "Capacity, forces and checks of strength"
    """Of the short form, which works every strength before any force."""
    BEAM = "The beam beside its truss"
    DETAILING = "Detailing"
    ANCHORAGE = "Anchorage"
    STEEL = "Reinforcement"


class Section(NamedTuple):
    title: str
    items: list[Item]
    chapter: Chapter | None = None
    figures: tuple[str, ...] = ()
    """The kinds of figure that stand at its head, as `deepbeam.draw` names them."""
    full_only: bool = False
    """Whether a calc package leaves it out, unless it is asked for in full."""


class Alert(NamedTuple):
    """A warning or a refusal: fixed words, the rows that they apply to, and the values behind them."""

    text: str
    rows: Mask
    shown: tuple[Expr | str, ...] = ()
    """Symbols, or keys of the beam."""
    caution: bool = False
    """Whether it must stand beside the verdict."""
    lacks: str = ""
    """The table that the beam file must add to get past a refusal, such as ``top_steel``."""

    def message(self, beam: Beam, row: int = 0) -> str:
        values = [
            beam.quote(x, row)
            if isinstance(x, str)
            else f"${x.text}$ = {show(x.value[row] if np.ndim(x.value) else x.value, x.dim, beam.units)}"
            for x in self.shown
        ]
        return f"{self.text} Here {', '.join(values)}." if values else self.text


class Comparison(NamedTuple):
    about: str
    test: Expr
    computed: Expr


def key_of(name: str) -> str:
    """The name of a symbol as Python users write it: ``phi V_n`` is ``phi_V_n``."""
    return name.replace(" ", "_").replace(",", "_")


@dataclass(eq=False, repr=False)
class Sheet:
    beam: Beam
    method: str
    title: str
    design: bool
    """True for a design code; False for a prediction, which has no safety factor."""
    sources: tuple[str, ...] = ()
    record: str = ""
    """How the method did against laboratory tests."""
    inputs: dict[str, Expr | None] = field(default_factory=dict)
    """The keys that the method read, with their symbols."""
    assumptions: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    symbols: dict[str, Expr] = field(default_factory=dict)
    alerts: list[Alert] = field(default_factory=list)
    notes: list[Alert] = field(default_factory=list)
    """Findings that are no part of the verdict, and no cause to doubt it."""
    searched: dict[str, Value] = field(default_factory=dict)
    """What a search chose, from which the sheet can be written again without it."""
    full: bool = False
    """Whether its documents are to work every row of its tables."""
    out_of_range: bool = False
    """Whether a warning says that the beam is outside the method's range."""
    not_checked: list[str] = field(default_factory=list)
    missing_keys: list[str] = field(default_factory=list)
    """The inputs for want of which a check was left out."""
    comparisons: list[Comparison] = field(default_factory=list)
    limit: Any = ""
    """The name of what limits the capacity."""
    trusses: list[TrussDiagram] = field(default_factory=list)
    """Those to draw: the governing case's own, or those of a method or a beam that has no load cases."""
    cases: list[CaseDiagram] = field(default_factory=list)
    governing_case: int = 0
    nodes: list[NodeDiagram] = field(default_factory=list)
    """The nodes that govern, to be drawn large."""
    anchorages: list[AnchorageDiagram] = field(default_factory=list)
    """The worst end of each chord's tie."""
    needed: dict[str, float] = field(default_factory=dict)
    """Of one beam, by its table: the area that each chord needs, and the least ratio of each kind of web steel."""
    curve: list[Point] = field(default_factory=list)
    """Deflection and total load."""

    def __getitem__(self, name: str) -> Quantity:
        if key_of(name) not in self.symbols:
            near = get_close_matches(name, self.symbols, 3, 0.3)
            raise KeyError(f"{self.method} has no step {name!r}; the nearest are {', '.join(near) or 'none'}")
        step = self.symbols[key_of(name)]
        return quantity(step.value, step.dim, self.beam.units)

    def __contains__(self, name: str) -> bool:
        return key_of(name) in self.symbols

    def __iter__(self) -> Iterator[str]:
        return iter(self.symbols)

    def __repr__(self) -> str:
        return f"<Sheet {self.method} for {self.beam.name!r}>"

    @property
    def items(self) -> list[Item]:
        return [item for section in self.sections for item in section.items]

    @property
    def printed_items(self) -> list[Item]:
        """Those that its documents show."""
        return [item for section in self.sections if self.full or not section.full_only for item in section.items]

    def number_as_printed(self) -> None:
        """Numbers the steps in the order of their chapters, which need not be the order in which they were worked."""
        order, numbers = [None, *Chapter], count(1)
        for section in sorted(self.sections, key=lambda section: order.index(section.chapter)):
            section.items[:] = (
                item if isinstance(item, Remark) else item._replace(number=next(numbers)) for item in section.items
            )

    @property
    def checks(self) -> list[Check]:
        return [item for item in self.items if isinstance(item, Check)]

    @property
    def utilisation(self) -> Value | None:
        """The greatest utilisation of strength."""
        ratios = [check.utilisation for check in self.checks if check.strength]
        return OPERATIONS["max"](*ratios) if ratios else None

    @property
    def test_ratio(self) -> Value | None:
        """Test / computed at failure; None without a test."""
        at_failure = (c for c in self.comparisons if any(c.computed is self.symbols.get(x) for x in ("V_n", "P_n")))
        return next((c.test.value / c.computed.value for c in at_failure), None)

    @property
    def verdict(self) -> Any:
        """``"pass"`` or ``"fail"``, from a design code with a demand; otherwise None."""
        if not self.checks:
            return None
        passed = OPERATIONS["min"](*(check.passed for check in self.checks))
        return np.where(passed, "pass", "fail") if np.ndim(passed) else "pass" if passed else "fail"

    @property
    def complete(self) -> bool | None:
        """Whether a design code made every check that it can make; None for a prediction."""
        return not self.missing_keys if self.design else None

    @property
    def cautions(self) -> list[Alert]:
        return [alert for alert in self.alerts if alert.caution]

    @property
    def governs(self) -> Any:
        """The strength check most used, unless strength suffices and another check fails."""
        if not self.checks:
            return self.limit
        ranks = []
        for check in self.checks:
            ratio = np.minimum(check.utilisation, 1e3)
            ranks.append(np.where(check.passed, ratio * check.strength, ratio * (1e6 if check.strength else 1)))
        return first_greatest([check.name for check in self.checks], ranks)


def first_greatest(names: list[str], values: list[Value]) -> Any:
    """The name of the greatest value. Of values that only rounding parts, the first is taken."""
    table = np.array(np.broadcast_arrays(*values))
    return np.array(names, dtype=object)[np.argmax(table >= table.max(axis=0) * (1 - 1e-6), axis=0)]
