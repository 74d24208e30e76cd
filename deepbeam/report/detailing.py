"""The rules of detailing as one table: a row for each check, which holds the steps that lead to it."""

from collections.abc import Sequence
from functools import partial
from itertools import takewhile

from ..common.provisions import NO_CLAUSE
from ..expr import Expr
from ..sheet import Check, Remark, Section, Sheet, Step
from ..typeset import comparison_in_text
from . import results, working
from .blocks import Formula, Rich, Span, Strong, Table

_HEAD = "Step", "Rule, and its working", "Clause", "Demand", "Capacity", "Ratio"


def table(sheet: Sheet, sections: Sequence[Section]) -> Table:
    rows: list[list[Rich]] = []
    for section in sections:
        steps: list[Span] = []
        for item in section.items:
            if isinstance(item, Check):
                rows.append(_row(sheet, item, steps))
                steps = []
            elif isinstance(item, Step | Remark):
                steps += _run_in(item, sheet.beam.units)
        if steps and _is_quoted(sheet, section):
            rows.append([[], [Strong(f"{section.title}."), *steps], [], [], [], []])
    return Table("rwlrrr", [[title] for title in _HEAD], rows, long_notes=True)


def _is_quoted(sheet: Sheet, section: Section) -> bool:
    """Whether the steps after its last check are of use: they are a remark, or a warning quotes one of them."""
    quoted = {each.text for alert in (*sheet.alerts, *sheet.notes) for each in alert.shown if isinstance(each, Expr)}
    last = takewhile(lambda item: not isinstance(item, Check), reversed(section.items))
    return any(not isinstance(item, Step) or item.result.text in quoted for item in last)


def _run_in(item: Step | Remark, units: str) -> list[Span]:
    if isinstance(item, Step) and item.ref not in NO_CLAUSE:
        item = item._replace(about=f"{item.about} ({item.ref})")
    return [" ", *working.as_sentence(item, units, numbers=False)]


def _row(sheet: Sheet, check: Check, steps: list[Span]) -> list[Rich]:
    name: list[Span] = [Strong(f"{check.name[:1].upper()}{check.name[1:]}."), *steps]
    if check.demand.args or check.capacity.args:
        name += [
            " ",
            Formula(partial(comparison_in_text, working.fact(check), system=sheet.beam.units, numbers=False)),
            ".",
        ]
    demand, capacity = results.shown(check.demand, sheet), results.shown(check.capacity, sheet)
    ratio = working.ratio(check.utilisation, check.passed)
    return [[str(check.number)], name, [check.ref], [demand], [capacity], [ratio]]
