"""The pencil that a method writes its sheet with."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from .beam import Beam
from .beam.keys import DIMS, LAYERS
from .beam.rules import missing
from .errors import InputError
from .expr import Expr, Operand, equals, facts, lift, minimum, symbol, where
from .sheet import (
    Alert,
    Chapter,
    Check,
    Column,
    Item,
    Part,
    Remark,
    Row,
    Section,
    Sheet,
    Step,
    Tabulation,
    Topic,
    first_greatest,
    key_of,
)
from .units import Dim, Mask, Value, show

Case = tuple[Expr, Operand, str]
"""A condition, the formula that holds under it, and the reason in words."""
Columns = Mapping[str, tuple[Dim, str, Any]]
"""By its symbol: the dimension of a column, what it is, and its values."""


class Refusal(Exception):
    """The method does not apply to some rows of the beam."""

    def __init__(self, alert: Alert) -> None:
        self.alert = alert


class Calc:
    def __init__(self, sheet: Sheet, recording: bool = True) -> None:
        self.sheet = sheet
        self.beam: Beam = sheet.beam
        self.recording = recording
        self.asked = True
        """Whether the user named this method. Unasked, it may leave a beam to the method that suits it."""
        self.searched: dict[str, Value] = {}
        """Results of slow searches, which the caller hands on when it splits an array of beams."""
        self.chapter: Chapter | None = None
        """That of the sections to come. A method that sets none is printed section by section."""
        self._kept: tuple[str, ...] = ()
        self._count = 0
        self._parts: tuple[Part, ...] = ()

    def trial(self) -> Calc:
        """Scrap paper, for the passes of a search: it keeps and refuses nothing, and a step stays a whole formula."""
        return Calc(self.sheet, recording=False)

    @contextmanager
    def concerning(self, *parts: Part) -> Iterator[None]:
        """Marks the steps and the checks that are written within the block as being about these parts of the truss."""
        outer, self._parts = self._parts, parts
        try:
            yield
        finally:
            self._parts = outer

    @contextmanager
    def table(
        self,
        about: str,
        heads: tuple[str, ...],
        labels: Sequence[tuple[str, ...]],
        columns: Columns,
        shown: Sequence[int] | None = None,
        rows: Sequence[Row] = (),
    ) -> Iterator[tuple[Calc, list[Expr]]]:
        """Gives a pencil and the columns as symbols. The steps and the check that it writes become a table."""
        aside = Calc(Sheet(self.beam, self.sheet.method, "", self.sheet.design))
        aside.section("")
        given = [Column(symbol(name, np.asarray(x, float), dim), text) for name, (dim, text, x) in columns.items()]
        yield aside, [column.values for column in given]
        given = [column._replace(kept=column.values.text in aside._kept) for column in given]
        steps = tuple(item for item in aside.sheet.items if isinstance(item, Step))
        self._count += 1
        check, printed = next(iter(aside.sheet.checks), None), None if shown is None else tuple(shown)
        self._add(Tabulation(self._count, about, heads, list(labels), tuple(given), steps, check, printed, tuple(rows)))

    def keep(self, *columns: Expr) -> None:
        """Within a table: prints these columns, though no formula takes them."""
        self._kept = tuple(column.text for column in columns)

    # Inputs

    def given(self, name: str, default: Expr | None = None, called: str = "", what: str = "") -> Expr:
        """A number from the beam, under its symbol.

        A default that is used becomes an assumption. `what` is the subject of that sentence.
        """
        if name not in self.beam.entries:
            if default is None:
                raise InputError(missing(name))
            value = "" if np.ndim(default.value) else f" = {show(default.value, default.dim, self.beam.units)}"
            self.assume(f"{what} is taken as ${called}${value}.")
            return self._name(called, default)
        key, value, _ = self.beam.entries[name]
        layer = f",{name.split('.')[2]}" if name.startswith(LAYERS) else ""
        self.sheet.inputs[name] = result = self._name((called or key.symbol) + layer, symbol("", value, key.dim))
        return result

    def chosen(self, name: str, default: Any = None, assumed: str = "") -> Any:
        """A choice, a flag or a set of bars from the beam. `assumed` says in a sentence what the default means."""
        if name in self.beam.entries:
            self.sheet.inputs[name] = None
            key, value, _ = self.beam.entries[name]
            return int(value) if key.kind in DIMS else value
        if default is None:
            raise InputError(missing(name))
        self.assume(assumed)
        return default

    def assume(self, text: str) -> None:
        """Lists an assumption. It is a sentence for an engineer who has no beam file, so it names no key or table."""
        if self.recording and text not in self.sheet.assumptions:
            self.sheet.assumptions.append(text)

    # Steps

    def section(self, title: str, why: str = "", figures: Sequence[str] = (), full_only: bool = False) -> None:
        """Starts a section of the present `chapter`."""
        if self.recording:
            items: list[Item] = [Remark(why)] if why else []
            self.sheet.sections.append(Section(title, items, self.chapter, tuple(figures), full_only))

    def step(self, name: str, formula: Operand, about: str, ref: str, unit: str = "") -> Expr:
        """Compute `formula`, write it down, and give it a symbol for the lines below."""
        return self._step(name, lift(formula), about, ref, lift(formula), unit=unit)

    def found(self, name: str, value: Expr, about: str, ref: str, unit: str = "") -> Expr:
        """A value that no formula gives: the end of a search or of an iteration."""
        return self._step(name, value, about, ref, None, unit=unit)

    def cases(self, name: str, about: str, ref: str, *cases: Case, otherwise: tuple[Operand, str]) -> Expr:
        """The formula of the first case that holds. The sheet shows the conditions that chose it."""
        options = [(lift(formula), why) for _, formula, why in cases] + [(lift(otherwise[0]), otherwise[1])]
        conditions = [condition for condition, _, _ in cases]
        if any(np.ndim(condition.value) for condition in conditions):
            value = options[-1][0]
            for condition, (formula, _) in reversed(list(zip(conditions, options, strict=False))):
                value = where(condition, formula, value)
            return self._step(name, value, about, ref, None)
        index = next((i for i, condition in enumerate(conditions) if condition.value), len(conditions))
        formula, why = options[index]
        because = tuple(fact for condition in conditions[: index + 1] for fact in facts(condition))
        return self._step(name, formula, f"{about}: {why}", ref, formula, because)

    def least(self, name: str, options: dict[str, Expr], about: str, ref: str) -> tuple[Expr, Any]:
        """The least of several limits, and which it is."""
        if not self.recording:
            return self.step(name, minimum(*options.values()), about, ref), None
        which = first_greatest(list(options), [1 / option.value for option in options.values()])
        about += f"; least: {which}" if isinstance(which, str) and len(options) > 1 else ""
        return self.step(name, minimum(*options.values()), about, ref), which

    def only_if(self, condition: Expr, limit: Expr) -> Expr | None:
        """A limit that applies under a condition. On scrap paper it is infinite where it does not."""
        if self.recording:
            return limit if condition else None
        return where(condition, limit, symbol("", np.inf, limit.dim))

    def remark(self, text: str, condition: Expr | None = None, ref: str = "") -> None:
        """A line of prose, with the comparisons that bear it out."""
        self._add(Remark(text, () if condition is None or np.ndim(condition.value) else facts(condition), ref))

    def balance(self, text: str, *pairs: tuple[Expr, Expr]) -> None:
        """Show that forces found by different roads are equal."""
        equations = tuple(equals(left, right) for left, right in pairs)
        if not all(np.all(equation.value) for equation in equations):
            raise ArithmeticError(f"out of equilibrium: {text}")
        self._add(Remark(text, equations, "Statics"))

    # Judgements

    def check(
        self,
        name: str,
        demand: Expr,
        capacity: Expr,
        ref: str,
        fix: str,
        strength: bool = True,
        topic: Topic | None = None,
        table: str = "",
    ) -> None:
        """A code check. With no [demand] there is no verdict, and a broken rule is a warning."""
        if not self.beam.loaded:
            self.warn(demand > capacity, f"Not met: {name} ({ref}). {fix}")
            return
        self._count += 1
        self._add(Check(self._count, name, ref, demand, capacity, fix, strength, topic, table, self._parts))

    def rule(self, name: str, demand: Expr, capacity: Expr, ref: str, fix: str, topic: Topic, table: str = "") -> None:
        """A check that is not of strength, and that a design must tell from the others."""
        self.check(name, demand, capacity, ref, fix, False, topic, table)

    def skip(self, what: str, *keys: str) -> None:
        """Something that a design code asks for and this sheet does not check: with `keys`, for want of them."""
        self.sheet.not_checked.append(f"{what}: give {' and '.join(keys)}." if keys else what)
        self.sheet.missing_keys += [key for key in keys if key not in self.sheet.missing_keys]

    def warn(self, condition: Expr | Mask | bool, text: str, *shown: Expr | str, caution: bool = False) -> None:
        rows = condition.value if isinstance(condition, Expr) else np.asarray(condition)
        if not (self.recording and rows.any()):
            return
        if not any(alert.text == text and np.array_equal(alert.rows, rows) for alert in self.sheet.alerts):
            self.sheet.alerts.append(Alert(text, rows, shown, caution))

    def note(self, condition: Expr | bool, text: str, *shown: Expr) -> None:
        rows = np.asarray(condition.value if isinstance(condition, Expr) else condition)
        if self.recording and rows.any():
            self.sheet.notes.append(Alert(text, rows, shown))

    def require(self, condition: Expr | bool, text: str, *shown: Expr | str, lacks: str = "") -> None:
        """Refuse the beams for which the method has no answer, saying why and what to change.

        `lacks` names the table of the beam file that would mend it, if there is one.
        """
        rows = np.logical_not(condition.value if isinstance(condition, Expr) else condition)
        if self.recording and rows.any():
            raise Refusal(Alert(text, rows, shown, lacks=lacks))

    def _name(self, name: str, value: Expr) -> Expr:
        result = symbol(name, value.value, value.dim)
        if self.recording:
            self.sheet.symbols[key_of(name)] = result
        return result

    def _step(
        self,
        name: str,
        value: Expr,
        about: str,
        ref: str,
        formula: Expr | None,
        because: tuple[Expr, ...] = (),
        unit: str = "",
    ) -> Expr:
        if not self.recording:
            return value
        if name in self.sheet:
            raise NameError(f"two steps are named {name}")
        finite = np.isfinite(value.value)
        if not finite.all():
            raise Refusal(Alert(f"${name}$ has no value for this beam ({about}): check the inputs.", ~finite))
        self._count += 1
        result = self._name(name, value)
        self._add(Step(self._count, about, ref, result, formula, because, unit, self._parts))
        return result

    def _add(self, item: Item) -> None:
        if self.recording:
            self.sheet.sections[-1].items.append(item)
