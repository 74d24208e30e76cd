"""Works a formula again for new values of one symbol, several times as fast as writing it anew."""

from collections.abc import Callable
from typing import NamedTuple

from .expr import OPERATIONS, Expr
from .units import Value, size

_VARIABLE = 0
"""Every value has a slot in one list, and this is the variable's."""


class _Line(NamedTuple):
    """An operation on the values in some slots."""

    op: str
    operands: tuple[int, ...]


def _in_order(formula: Expr, seen: set[int]) -> list[Expr]:
    """Each part of a formula once, after its operands."""
    if id(formula) in seen:
        return []
    seen.add(id(formula))
    return [*(part for arg in formula.args for part in _in_order(arg, seen)), formula]


def replay(formula: Expr, variable: Expr) -> Callable[[Value], Value]:
    """Gives `formula` as a function of `variable`. What does not depend on it is kept; what repeats is worked once.

    Only the tree is followed: an ``if`` goes the way that it went when the formula was written.
    """
    fixed: list[Value] = [None]
    slots, varying = {id(variable): _VARIABLE}, {_VARIABLE}
    results: dict[_Line, int] = {}

    def new_slot(value: Value) -> int:
        fixed.append(value)
        return len(fixed) - 1

    for part in _in_order(formula, {id(variable)}):
        line = _Line(part.op, tuple(slots[id(arg)] for arg in part.args))
        if varying.isdisjoint(line.operands):
            slots[id(part)] = new_slot(part.value)
            continue
        if part.op in ("bare", "of"):
            line = _Line("/" if part.op == "bare" else "*", (*line.operands, new_slot(size(part.text))))
        if line not in results:
            results[line] = new_slot(None)
            varying.add(results[line])
        slots[id(part)] = results[line]
    answer = slots[id(formula)]
    last_use = {slot: result for line, result in results.items() for slot in line.operands}
    program = [
        (result, OPERATIONS[line.op], line.operands, [slot for slot in line.operands if last_use[slot] == result])
        for line, result in results.items()
    ]

    def work(x: Value) -> Value:
        values = fixed.copy()
        values[_VARIABLE] = x
        for result, operation, operands, spent in program:
            values[result] = operation(*[values[slot] for slot in operands])
            for slot in spent:  # so that the same memory serves again, while the processor's cache still has it
                values[slot] = None
        return values[answer]

    return work
