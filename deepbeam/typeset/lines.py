"""Sets out a line of a hand calculation: formula, numbers, result, in rows that fit the page."""

import re
from collections.abc import Iterator

import numpy as np

from ..expr import OPERATIONS, Expr
from ..units import NUMBER, digits, size, unit_for, working_system
from .dialects import TEXT, Dialect
from .printer import ROOM, Ink, Printer, join

ROUNDING = 1e-3
"""How far a line, keyed into a calculator, may be from its result before it is given more figures."""

Chain = list[list[Ink]]
"""Things that are equal, each in its breakable pieces."""


def _nodes(e: Expr) -> Iterator[Expr]:
    yield e
    if e.op != "bare":
        for arg in e.args:
            yield from _nodes(arg)


def _chain(e: Expr, dialect: Dialect, system: str, figures: int = 4, flat: bool = False) -> Chain:
    """The formula, the formula with its numbers, and the result; each once."""
    working = working_system({n.dim for n in _nodes(e) if n is e or not n.args}, system)
    with np.errstate(all="ignore"):
        for enough in range(figures, 13):
            numbers = Printer(dialect, working, enough, flat)
            if abs(numbers.keyed(e) - e.value) <= ROUNDING * abs(e.value):
                break
    chain = [Printer(dialect, working, flat=flat).pieces(e), numbers.pieces(e)]
    for unit in (e.text if e.op == "of" else unit_for(e.dim, working), unit_for(e.dim, system)):
        chain.append([numbers.number(digits(e.value / size(unit), figures), unit)])
    return [link for i, link in enumerate(chain) if link not in chain[:i]]


def _rows(left: Ink, links: list[tuple[str, list[Ink]]], dialect: Dialect) -> str:
    """Fill rows with relations, aligned on the first. A link too long for one row runs on, indented."""
    printer, room = Printer(dialect, "SI"), ROOM - left.width
    whole, row_format, between, indent = dialect.rows
    rows: list[Ink] = []
    spelt = [[join([printer.operator(relation), pieces[0]]), *pieces[1:]] for relation, pieces in links]
    too_long = sum(piece.width for pieces in spelt for piece in pieces) > room
    for index, pieces in enumerate(spelt):
        # A line that must break keeps its first row for the formula, and its numbers with their result.
        if not rows or (too_long and index == 1) or rows[-1].width + join(pieces).width > room:
            rows.append(Ink("", 0))
        for piece in pieces:
            if rows[-1].width and rows[-1].width + piece.width > room:
                rows.append(Ink(indent, 2))
            rows[-1] = join([rows[-1], piece])
    if len(rows) == 1:
        return left.text + rows[0].text
    return whole % between.join(row_format % ("" if i else left.text, row.text) for i, row in enumerate(rows))


def equation(result: Expr, formula: Expr | None, dialect: Dialect, system: str, unit: str = "") -> str:
    """``z = d - k d / 3 = 280 mm - 0.45 × 280 mm / 3 = 238 mm``. `unit` follows a result that has no dimension."""
    chain = _chain(result, dialect, system)[1:] if formula is None else _chain(formula, dialect, system)
    if unit:
        chain[-1] = [Printer(dialect, system).number(digits(result.value), unit)]
    return _rows(Printer(dialect, system).symbol(result.text), [("=", link) for link in chain], dialect)


def _compared(fact: Expr, dialect: Dialect, system: str, flat: bool = False) -> tuple[Chain, Chain]:
    """The two sides of a comparison, with enough figures to read true."""
    left, right = fact.args
    for figures in range(4, 12):
        rounded = [np.float64(digits(x.value / size(unit_for(left.dim, system)), figures)) for x in fact.args]
        if fact.op == "=" or OPERATIONS[fact.op](*rounded):
            break
    first, second = (_chain(side, dialect, system, figures, flat) for side in fact.args)
    if fact.op == "=" and not right.args:
        second = second[:1]  # the left side ends in its value
    return first, second


def comparison(fact: Expr, dialect: Dialect, system: str) -> str:
    """``θ = 37.42° ≥ 25°``."""
    first, second = _compared(fact, dialect, system)
    links = [*(("=", link) for link in first[1:]), (fact.op, second[0]), *(("=", link) for link in second[1:])]
    return _rows(join(first[0]), links, dialect)


def _flat(chain: Chain, dialect: Dialect, relation: str = "") -> list[str]:
    """A chain on one row, in the parts between which a sentence may break."""
    printer, parts = Printer(dialect, "SI"), []
    for link in chain:
        parts += [join([printer.operator(relation), link[0]]).text if relation else link[0].text]
        parts += [piece.text for piece in link[1:]]
        relation = "="
    return parts


def _without_numbers(chain: Chain) -> Chain:
    return [chain[0], chain[-1]] if len(chain) > 2 else chain


def equation_in_text(
    result: Expr, formula: Expr | None, dialect: Dialect, system: str, numbers: bool, unit: str = ""
) -> list[str]:
    """As `equation`, to be set within a sentence. Without `numbers`, it has only the formula and the result."""
    chain = _chain(result, dialect, system)[1:] if formula is None else _chain(formula, dialect, system, flat=True)
    if unit:
        chain[-1] = [Printer(dialect, system).number(digits(result.value), unit)]
    first, *rest = _flat(chain if numbers else _without_numbers(chain), dialect, "=")
    return [name(result.text, dialect) + first, *rest]


def comparison_in_text(fact: Expr, dialect: Dialect, system: str, numbers: bool) -> list[str]:
    """As `comparison`, to be set within a sentence."""
    first, second = (side if numbers else _without_numbers(side) for side in _compared(fact, dialect, system, True))
    return _flat(first, dialect) + _flat(second, dialect, fact.op)


def definition_in_text(result: Expr, e: Expr, dialect: Dialect, system: str) -> list[str]:
    """As `definition`, to be set within a sentence."""
    first, *rest = _flat([Printer(dialect, system, flat=True).pieces(e)], dialect, "=")
    return [name(result.text, dialect) + first, *rest]


def formula(e: Expr, dialect: Dialect) -> str:
    return Printer(dialect, "SI").ink(e).text


def definition(result: Expr, e: Expr, dialect: Dialect, system: str) -> str:
    """``z = d - k d / 3``, with no numbers but its constants, which are in the units of `system`."""
    printer = Printer(dialect, system)
    return _rows(printer.symbol(result.text), [("=", printer.pieces(e))], dialect)


def name(symbol: str, dialect: Dialect) -> str:
    return Printer(dialect, "SI").symbol(symbol).text


def declared_units(e: Expr | None) -> str:
    """The units that an empirical formula is written in, as prose; empty for any other formula."""
    if e is None:
        return ""
    bare = {n.args[0].text: n.text for n in _nodes(e) if n.op == "bare"}
    parts = [f"${symbol}$ in {unit}" for symbol, unit in bare.items()]
    if parts and e.dim != NUMBER and e.op == "of":
        parts.append(f"giving {e.text}")
    return f" (with {', '.join(parts)})" if parts else ""


def spans(prose: str) -> list[tuple[bool, str]]:
    """The program's own prose in runs, each marked as a symbol or not. Quoted input is never a symbol."""
    parts = re.split(r"""("[^"]*"|\$[A-Za-z][\w'*,/ ]*\$)""", prose)
    return [(True, p[1:-1]) if i % 2 and p[0] == "$" else (False, p) for i, p in enumerate(parts) if p]


def plain(prose: str) -> str:
    return "".join(name(text, TEXT) if is_symbol else text for is_symbol, text in spans(prose))
