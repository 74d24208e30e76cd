"""The working of a sheet: its steps and checks as lines, and its tables under the formulas that made them."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import partial

import numpy as np

from ..expr import Expr, symbol
from ..sheet import Check, Item, Remark, Sheet, Step, Tabulation
from ..typeset import (
    comparison,
    comparison_in_text,
    declared_units,
    definition,
    definition_in_text,
    equation,
    equation_in_text,
)
from ..units import LINE_LOAD, STRESS, digits, show, size, unit_for, working_system
from . import results
from .blocks import Block, Formula, Line, Paragraph, Rich, Span, Strong, Symbol, Table, prose

_NEWTONS = " A product of MPa and mm², or of kN/m and mm, is in N: divide it by 1000."

_LONG_LABEL = 55
"""A column with a label of more characters than this, such as the name of a load case, is wrapped."""


class Style(Enum):
    """How a step is set out."""

    DISPLAYED = auto()
    """Its formula, its numbers and its result stand on rows of their own, as in a textbook."""
    WORKED = auto()
    """They follow its words, on the same row."""
    STATED = auto()
    """Only its formula and its result do. Its numbers are those of the steps before it."""


def verdict(passed: bool) -> Strong:
    return Strong("pass", "pass") if passed else Strong("FAIL", "fail")


def ratio(utilisation: float, passed: bool) -> Span:
    return results.ratio(utilisation) if passed else Strong(f"{results.ratio(utilisation)} FAIL", "fail")


def summary(sheet: Sheet, checks: Sequence[Check]) -> Table:
    """Some checks of a sheet, a row to each. The one that governs is in bold."""
    head = "Step", "Check", "Clause", "Demand", "Capacity", "Utilisation", ""
    rows: list[list[Rich]] = [
        [[str(c.number)], [Strong(c.name) if c.name == sheet.governs else c.name], [c.ref],
         [results.shown(c.demand, sheet)], [results.shown(c.capacity, sheet)], [results.ratio(c.utilisation)],
         [verdict(c.passed)]]
        for c in checks
    ]  # fmt: skip
    return Table("rwlrrrl", [[text] for text in head], rows)


def blocks(item: Item, system: str, full: bool, style: Style = Style.DISPLAYED) -> Iterator[Block]:
    """One item of a sheet. With `full`, a table has all its rows, and each is worked."""
    if not isinstance(item, Tabulation):
        yield _line(item, system, style)
        return
    rows = range(len(item.labels)) if full or item.shown is None else item.shown
    yield from _table(item, rows, system, style)
    for row in rows if full and (item.steps or item.check) else ():
        yield from _worked(item, row, system)


def as_sentence(item: Step | Remark | Check, system: str, numbers: bool) -> list[Span]:
    """Its words, and then its maths. Without `numbers`, a formula is followed only by its result."""
    if isinstance(item, Check):
        return [
            *_check_in_words(item),
            ". ",
            Formula(partial(comparison_in_text, fact(item), system=system, numbers=numbers)),
            ".",
        ]
    text = prose(item.text if isinstance(item, Remark) else f"{item.about}{declared_units(item.formula)}:")
    formulas = [Formula(partial(comparison_in_text, each, system=system, numbers=numbers)) for each in item.because]
    if isinstance(item, Step):
        formulas.append(
            Formula(
                partial(equation_in_text, item.result, item.formula, system=system, numbers=numbers, unit=item.unit)
            )
        )
    return [*text, *_in_turn(formulas)]


def _in_turn(formulas: Sequence[Formula]) -> list[Span]:
    """Formulas one after another, to end a sentence."""
    spans: list[Span] = [span for formula in formulas for span in (";\u2002", formula)]
    return ["\u2002", *spans[1:], "."] if spans else []


def fact(check: Check) -> Expr:
    """The true comparison of its demand with its capacity."""
    return check.demand <= check.capacity if check.passed else check.demand > check.capacity


def _check_in_words(check: Check) -> list[Span]:
    used = f"utilisation {results.ratio(check.utilisation)}" if check.capacity.value else "none is provided"
    return [f"Check {check.name}: {used}, ", verdict(check.passed)]


def _line(item: Step | Remark | Check, system: str, style: Style = Style.DISPLAYED) -> Block:
    if isinstance(item, Remark) and not item.because:
        return Paragraph(prose(item.text))
    number = "" if isinstance(item, Remark) else str(item.number)
    if style is not Style.DISPLAYED:
        return Line(number, as_sentence(item, system, style is Style.WORKED or isinstance(item, Check)), item.ref, [])
    if isinstance(item, Check):
        return Line(number, _check_in_words(item), item.ref, [partial(comparison, fact(item), system=system)])
    because = [partial(comparison, each, system=system) for each in item.because]
    if isinstance(item, Remark):
        return Line(number, prose(item.text), item.ref, because)
    maths = [*because, partial(equation, item.result, item.formula, system=system, unit=item.unit)]
    return Line(number, prose(item.about + declared_units(item.formula)), item.ref, maths)


def _worked(table: Tabulation, row: int, system: str) -> Iterator[Block]:
    yield Paragraph(
        [Strong("; ".join(f"{head} {label}" for head, label in zip(table.heads, table.labels[row], strict=True)))]
    )
    for step in table.steps:
        formula = None if step.formula is None else step.formula.row(row)
        yield _line(step._replace(number=table.number, result=step.result.row(row), formula=formula), system)
    if check := table.check:
        name, demand, capacity = table.labels[row][-1], check.demand.row(row), check.capacity.row(row)
        yield _line(check._replace(number=table.number, name=name, demand=demand, capacity=capacity), system)


def _cells(e: Expr, rows: Sequence[int], system: str, figures: int) -> list[Rich]:
    values = e.value / size(unit_for(e.dim, system))
    noise = 1e-9 * np.max(np.abs(values), where=np.isfinite(values), initial=0)
    kept = (0.0 if abs(x) < noise else x for x in values[list(rows)].tolist())
    return [[digits(x, figures).replace("-", "−") if np.isfinite(x) else "–"] for x in kept]


def _table(table: Tabulation, rows: Sequence[int], system: str, style: Style) -> Iterator[Block]:
    """It prints the columns that its formulas take, in units that key into them."""
    steps, check = [step for step in table.steps if np.ndim(step.result.value)], table.check
    formulas = [(step.result, step.formula) for step in steps if step.formula is not None]
    with np.errstate(divide="ignore"):
        formulas += [(symbol("u", 0), check.demand / check.capacity)] if check else []
    used = {found.text: found for _, formula in formulas for found in formula.symbols()}
    given = [column for column in table.given if not formulas or column.kept or column.values.text in used]
    columns = [*(column.values for column in given), *(step.result for step in steps)]
    dims = {e.dim for e in (*columns, *used.values())}
    mixed = system == "SI" and STRESS in dims
    units = system if mixed else working_system(dims, system)

    text: list[Span] = [Strong(f"{table.about}. ")]
    for values, about in (
        *((column.values, column.about) for column in given),
        *((step.result, step.about + declared_units(step.formula)) for step in steps),
    ):
        text += [Symbol(values.text), ": ", *prose(about[:1].lower() + about[1:]), ". "]
    text += [Symbol("u"), ": utilisation. "] if check else []
    for i, e in enumerate(constant for constant in used.values() if not np.ndim(constant.value)):
        text += [", " if i else "Throughout, ", Symbol(e.text), f" = {show(e.value, e.dim, units)}"]
    text += ["."] if any(not np.ndim(e.value) for e in used.values()) else []
    text += [_NEWTONS if LINE_LOAD in dims else _NEWTONS.replace(", or of kN/m and mm,", "")] if mixed else []
    if (left := len(table.labels) - len(rows)) and style is Style.DISPLAYED:
        text.append(f" It has {left:,} more {'rows' if left > 1 else 'row'}, which --full prints.")
    ref = check.ref if check else steps[-1].ref if steps else ""
    if style is Style.DISPLAYED:
        yield Line(str(table.number), text, ref, [partial(definition, *pair, system=units) for pair in formulas])
    else:
        text += _in_turn([Formula(partial(definition_in_text, *pair, system=units)) for pair in formulas])
        yield Line(str(table.number), text, ref, [])

    head: list[Rich] = [[name] for name in table.heads]
    named = {step.result.text: step.unit for step in steps}
    head += [
        [Symbol(e.text), f" ({unit})" if (unit := named.get(e.text) or unit_for(e.dim, units)) else ""] for e in columns
    ]
    cells = [[[table.labels[row][i]] for row in rows] for i in range(len(table.heads))]
    body: list[list[Rich]] = [list(column) for column in cells]
    body += [_cells(e, rows, units, 4 if check else 5) for e in columns]
    if check:
        ratios, passed = (np.broadcast_to(x, len(table.labels)) for x in (check.utilisation, check.passed))
        head.append([Symbol("u")])
        body.append([[ratio(ratios[row], passed[row])] for row in rows])
    longest = (max((len(table.labels[row][i]) for row in rows), default=0) for i in range(len(table.heads)))
    labels = "".join("w" if length > _LONG_LABEL else "l" for length in longest)
    yield Table(labels + "r" * (len(head) - len(table.heads)), head, list(zip(*body, strict=True)))
