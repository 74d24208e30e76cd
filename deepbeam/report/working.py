"""The working of a sheet: its steps and checks as lines, and its tables under the formulas that made them."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ..expr import Expr, symbol
from ..sheet import Check, Item, Remark, Step, Tabulation
from ..typeset import comparison, declared_units, definition, equation
from ..units import LINE_LOAD, STRESS, digits, show, size, unit_for, working_system
from . import results
from .blocks import Block, Line, Paragraph, Rich, Span, Strong, Symbol, Table, prose

_NEWTONS = " A product of MPa and mm², or of kN/m and mm, is in N: divide it by 1000."

_LONG_LABEL = 55
"""A column with a label of more characters than this, such as the name of a load case, is wrapped."""


def verdict(passed: bool) -> Strong:
    return Strong("pass", "pass") if passed else Strong("FAIL", "fail")


def blocks(item: Item, system: str, full: bool) -> Iterator[Block]:
    if not isinstance(item, Tabulation):
        yield _line(item, system)
        return
    rows = range(len(item.labels)) if full or item.shown is None else item.shown
    yield from _table(item, rows, system)
    for row in rows if full and (item.steps or item.check) else ():
        yield from _worked(item, row, system)


def _line(item: Step | Remark | Check, system: str) -> Block:
    if isinstance(item, Check):
        fact = item.demand <= item.capacity if item.passed else item.demand > item.capacity
        used = f"utilisation {results.ratio(item.utilisation)}" if item.capacity.value else "none is provided"
        text: Rich = [f"Check {item.name}: {used}, ", verdict(item.passed)]
        return Line(str(item.number), text, item.ref, [partial(comparison, fact, system=system)])
    because = [partial(comparison, fact, system=system) for fact in item.because]
    if isinstance(item, Remark):
        return Line("", prose(item.text), item.ref, because) if because else Paragraph(prose(item.text))
    maths = [*because, partial(equation, item.result, item.formula, system=system, unit=item.unit)]
    return Line(str(item.number), prose(item.about + declared_units(item.formula)), item.ref, maths)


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


def _table(table: Tabulation, rows: Sequence[int], system: str) -> Iterator[Block]:
    """It prints the columns that its formulas take, in units that key into them."""
    steps, check = [step for step in table.steps if np.ndim(step.result.value)], table.check
    formulas = [(step.result, step.formula) for step in steps if step.formula is not None]
    with np.errstate(divide="ignore"):
        formulas += [(symbol("u", 0), check.demand / check.capacity)] if check else []
    used = {found.text: found for _, formula in formulas for found in formula.symbols()}
    given = [column for column in table.given if not formulas or column.values.text in used]
    columns = [*(column.values for column in given), *(step.result for step in steps)]
    dims = {e.dim for e in (*columns, *used.values())}
    mixed = system == "SI" and STRESS in dims
    units = system if mixed else working_system(dims, system)

    text: list[Span] = [Strong(f"{table.about}. ")]
    for values, about in (*given, *((step.result, step.about + declared_units(step.formula)) for step in steps)):
        text += [Symbol(values.text), ": ", *prose(about[:1].lower() + about[1:]), ". "]
    text += [Symbol("u"), ": utilisation. "] if check else []
    for i, e in enumerate(constant for constant in used.values() if not np.ndim(constant.value)):
        text += [", " if i else "Throughout, ", Symbol(e.text), f" = {show(e.value, e.dim, units)}"]
    text += ["."] if any(not np.ndim(e.value) for e in used.values()) else []
    text += [_NEWTONS if LINE_LOAD in dims else _NEWTONS.replace(", or of kN/m and mm,", "")] if mixed else []
    if left := len(table.labels) - len(rows):
        text.append(f" It has {left:,} more {'rows' if left > 1 else 'row'}, which --full prints.")
    ref = check.ref if check else steps[-1].ref if steps else ""
    yield Line(str(table.number), text, ref, [partial(definition, *pair, system=units) for pair in formulas])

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
        body.append(
            [
                [results.ratio(ratios[i]) if passed[i] else Strong(f"{results.ratio(ratios[i])} FAIL", "fail")]
                for i in rows
            ]
        )
    longest = (max((len(table.labels[row][i]) for row in rows), default=0) for i in range(len(table.heads)))
    labels = "".join("w" if length > _LONG_LABEL else "l" for length in longest)
    yield Table(labels + "r" * (len(head) - len(table.heads)), head, list(zip(*body, strict=True)))
