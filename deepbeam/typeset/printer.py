"""Prints an expression, with its symbols or with its numbers, and estimates how wide it is."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ..expr import OPERATIONS, Expr
from ..units import ANGLE, digits, size, unit_for
from .dialects import TEXT, Dialect

ROOM = 34.0
"""The width that an equation may take, in em."""
_TRIG = ("sin", "cos", "tan")
_SYMBOL = re.compile(r"([A-Za-z]+)(['*]?)(?:_(.+))?")
_OPERATOR_WIDTHS = {" ": 0.2, "apply": 0.2, "/": 0.5, ",": 0.7, "neg": 0.8, ".": 0.8}


class Ink(NamedTuple):
    text: str
    width: float


def join(parts: Iterable[Ink]) -> Ink:
    text, width = "", 0.0
    for part in parts:
        text, width = text + part.text, width + part.width
    return Ink(text, width)


@cache
def _symbol(name: str, dialect: Dialect) -> Ink:
    """``Delta P_u`` is two letters, the second with a subscript; ``a/d`` is a ratio."""
    for op in "/ ":
        if op in name:
            first, rest = name.split(op, 1)
            gap = dialect.operators["/" if op == "/" else "touch"]
            return join([_symbol(first, dialect), Ink(gap, 0.3), _symbol(rest, dialect)])
    match = _SYMBOL.fullmatch(name)
    if match is None:
        raise ValueError(f"not a symbol: {name}")
    base, mark, sub = match.groups("")
    text, mark, word = dialect.letter(base), dialect.marks.get(mark, ""), dialect.word % sub
    if dialect is TEXT:
        text = text + mark + (f"_{sub}" if sub else "")
    elif sub:
        text = dialect.subsup % (text, word, mark) if mark else dialect.sub % (text, word)
    elif mark:
        text = dialect.sup % (text, mark)
    return Ink(text, 0.7 + 0.42 * len(sub))


class Printer:
    """Prints symbols when `figures` is None, and otherwise their values in the units of `system`.

    A `flat` one keeps to one row, as within a sentence: it writes a fraction with a stroke, as plain text does.
    """

    def __init__(self, dialect: Dialect, system: str, figures: int | None = None, flat: bool = False) -> None:
        self.dialect, self.system, self.figures = dialect, system, figures
        self.flat = flat or dialect is TEXT

    def operator(self, op: str) -> Ink:
        return Ink(self.dialect.operators[op], _OPERATOR_WIDTHS.get(op, 1.3))

    def symbol(self, name: str) -> Ink:
        return _symbol(name, self.dialect)

    def number(self, text: str, unit: str = "") -> Ink:
        d = self.dialect
        mantissa, _, power = text.removeprefix("-").partition("e")
        whole, point, decimals = mantissa.partition(".")
        if len(whole) > 4:
            whole = f"{int(whole):,}".replace(",", d.thin)
        ink = Ink(d.number % (whole + point + decimals), 0.52 * len(mantissa))
        if power and d is TEXT:
            ink = Ink(f"{ink.text}e{power}", 0)
        elif power:
            ten = Ink(d.sup % (d.number % "10", self.number(str(int(power))).text), 2.2)
            ink = join([ink, self.operator("*"), ten])
        if text.startswith("-"):
            ink = join([self.operator("neg"), ink])
        return join([ink, Ink(d.unit(unit), 0.3 + 0.72 * len(unit))]) if unit else ink

    def leaf(self, e: Expr) -> tuple[str, str]:
        """The digits and the unit that stand for a symbol or a constant."""
        if e.op == "constant" and e.text:
            return e.text, ""
        unit = "" if e.op == "bare" else unit_for(e.dim, self.system)
        return digits(e.value / size(unit), self.figures or 4), unit

    def keyed(self, e: Expr) -> float:
        """What a calculator gives for the printed numbers, in base units."""
        if e.op in ("symbol", "bare") or (e.op == "constant" and not e.text):
            text, unit = self.leaf(e)
            return float(text) * size(unit)
        if e.op == "of":
            return self.keyed(e.args[0]) * size(e.text)
        return float(OPERATIONS[e.op](*map(self.keyed, e.args)) if e.args else e.value)

    def ink(self, e: Expr) -> Ink:
        return join(self.pieces(e))

    def pieces(self, e: Expr) -> list[Ink]:
        """The expression in parts, between which a row may break."""
        if e.op == "of":
            return self.pieces(e.args[0])
        if e.op in ("+", "-"):
            left, right = e.args
            bracket = self._negative(right) or (e.op == "-" and right.op in ("+", "-"))
            rest = [self._brackets(self.ink(right))] if bracket else self.pieces(right)
            if _negates(e):
                return [join([self.operator("neg"), rest[0]]), *rest[1:]]
            return [*self.pieces(left), join([self.operator(e.op), rest[0]]), *rest[1:]]
        if e.op == "*":
            parts = self._product(e)
            return parts if join(parts).width > ROOM - 6 else [join(parts)]
        return [self._atom(e)]

    def _is_number(self, e: Expr) -> bool:
        return e.op == "constant" or (e.op in ("symbol", "bare") and self.figures is not None)

    def _negative(self, e: Expr) -> bool:
        """Whether the printed expression opens with a minus sign."""
        return e.value < 0 if self._is_number(e) else e.op in ("+", "-") and (_negates(e) or self._negative(e.args[0]))

    def _brackets(self, ink: Ink) -> Ink:
        return Ink(self.dialect.brackets % ink.text, ink.width + 1.3)

    def _operand(self, e: Expr, bracketed: tuple[str, ...]) -> Ink:
        ink = self.ink(e)
        if e.op not in bracketed and not self._negative(e):
            return ink
        tall = not self.flat and any(arg.op == "/" for arg in e.args)  # tall brackets are wide too
        return self._brackets(ink._replace(width=ink.width + 0.7 * tall))

    def _product(self, e: Expr) -> list[Ink]:
        factors = list(_factors(e))
        loose = ("+", "-", "/") if self.flat else ("+", "-")
        parts = [self._operand(factors[0], loose)]
        for before, factor in zip(factors, factors[1:], strict=False):
            opening = factor.args[0] if factor.op == "^" else factor
            if self.figures is not None or self._is_number(opening):
                op = "*"
            elif factor.op == "/" and self._is_number(before) or _is_trig(before) and not _is_trig(factor):
                op = "."  # 2·(1/2) is not two and a half, nor is sin θ·b the sine of θb
            else:
                op = " "
            parts.append(join([self.operator(op), self._operand(factor, loose)]))
        return parts

    def _atom(self, e: Expr) -> Ink:
        d = self.dialect
        if e.op == "constant" and "/" in e.text:
            top, bottom = e.text.split("/")
            ink = join([self.number(top), self.operator("/"), self.number(bottom)])
            return self._brackets(ink) if self.flat else ink
        if self._is_number(e):
            return self.number(*self.leaf(e))
        if e.op in ("symbol", "bare", "pi"):
            return self.symbol(e.args[0].text if e.op == "bare" else e.text or "pi")
        if e.op == "/":
            return self._fraction(*e.args)
        if e.op == "^":
            return self._power(*e.args)
        if e.op == "sqrt":
            inner = self.ink(e.args[0])
            return Ink(d.root % inner.text, inner.width + 1.1)
        return self._call(e)

    def _fraction(self, top: Expr, bottom: Expr) -> Ink:
        if not self.flat:
            upper, lower = self.ink(top), self.ink(bottom)
        else:
            upper, lower = self._operand(top, ("+", "-")), self._operand(bottom, ("+", "-", "*", "/"))
            if self._is_number(bottom) and "/" in self.leaf(bottom)[1]:
                lower = self._brackets(lower)
            if self.dialect is not TEXT:
                return join([upper, self.operator(" "), self.operator("/"), self.operator(" "), lower])
        return Ink(self.dialect.fraction % (upper.text, lower.text), max(upper.width, lower.width) + 0.3)

    def _power(self, base: Expr, exponent: Expr) -> Ink:
        power = self.ink(exponent)
        if base.op in _TRIG and self.dialect is not TEXT:
            return self._call(base, power.text)
        ink = self.ink(base)
        if self._is_number(base):
            text, unit = self.leaf(base)
            plain = not unit and "e" not in text and "-" not in text
        else:
            name = base.args[0].text if base.op == "bare" else base.text
            plain = base.op in ("symbol", "bare") and not re.search(r"['*/ ]", name)
        ink = ink if plain else self._brackets(ink)
        return Ink(self.dialect.sup % (ink.text, power.text), ink.width + 0.75 * power.width)

    def _call(self, e: Expr, power: str = "") -> Ink:
        d = self.dialect
        name = d.function % e.op
        if e.op == "atan" and d is not TEXT:
            name, power = d.function % "tan", self.number("-1").text
        head = Ink((d.sup % (name, power) if power else name) + d.operators["apply"], 2.8 if power else 1.9)
        args = [self.ink(arg) for arg in e.args]
        if e.op in _TRIG and not e.args[0].args and e.args[0].dim == ANGLE and d is not TEXT:
            return join([head, args[0]])
        inline = join([args[0], *(join([self.operator(","), arg]) for arg in args[1:])])
        if len(args) > 1 and inline.width > ROOM - 9 and not self.flat:
            whole, between = d.stack
            stack = Ink(whole % between.join(arg.text for arg in args), max(arg.width for arg in args) + 2)
            return join([head, stack])
        return join([head, self._brackets(inline)])


def _negates(e: Expr) -> bool:
    return e.op == "-" and e.args[0].op == "constant" and e.args[0].text == "0"


def _factors(e: Expr) -> Iterable[Expr]:
    if e.op == "*":
        for arg in e.args:
            yield from _factors(arg)
    else:
        yield e


def _is_trig(e: Expr) -> bool:
    return (e.args[0] if e.op == "^" else e).op in _TRIG
