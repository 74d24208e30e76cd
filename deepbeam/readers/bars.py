"""Tension and compression bars as drawings call them out: ``4 T16``, ``(14) #9``, ``2 layers of 4 #9``, and sums."""

import re
from typing import NamedTuple

import numpy as np

from ..beam import BarGroup
from ..errors import quoted
from . import sizes, spelling
from .values import BadValue, Reading

NOT_A_SET = 'is not a set of bars: write the number and the size, as in "2 #5", "4 T16", "4x20 mm" or "3 25M"'
COUNT = r"(?P<count>[1-9]\d{0,2}(?![\d.,/])|\([1-9]\d{0,2}\)) ?(?:legs?|nos?\.?(?= ?[^\d .])|nos\.?|[x×*-])? ?(?:of )?"
SIZE = rf"(?P<size>{sizes.PATTERN})"
SPACING = r" ?(?P<at>@|at|c/c|c/|[-/acs]) ?(?P<spacing>\.?\d.*)"

_WORDS = {"one": 1, "single": 1, "two": 2, "double": 2, "three": 3, "four": 4, "five": 5, "six": 6}
_PLAIN = re.compile(r"\d+ ?[x×*-]? ?(?:(?:#|[tnyhrbdøφ⌀∅]) ?\d+|[\d.]+ ?(?:mm?|cm|in|\"))")
_LAYERS = r"(?P<layers>[1-9]\d?)[ -]?(?:layers?|rows?)"
_EACH = (
    rf"{_LAYERS},? ?(?:(?:each )?of|[x×*]) ?(?P<bars>.+?)(?: each)?",
    rf"(?P<bars>.+?),? (?:in each of|(?:per|each|in each) (?:layer|row),?(?: in)?) {_LAYERS}",
)
_IN_ALL = rf"(?P<bars>.+?),? \(?in {_LAYERS}\)?"
_EITHER = (rf"(?P<bars>.+?)[ ,;(x×*-]+{_LAYERS}\)?", rf"{_LAYERS}[ ,:-]+(?P<bars>.+)")
_TAGGED = (
    r"(?P<bars>.+?)(?:,? |,? ?\()(?:in )?(?P<tag>[btl]|layer |row )(?P<layer>[1-9])\)?",
    r"(?P<bars>.+?)(?:,? |,? ?\()(?:in )?(?P<layer>[1-9])(?:st|nd|rd|th) (?P<tag>layer|row)\)?",
)


class Bars(NamedTuple):
    number: int
    size: sizes.Size
    layer: int | None = None


def parts(text: str) -> list[str]:
    """The terms of a sum, in tidy, lower-case text, with small numbers in figures."""
    text = re.sub(rf"\b({'|'.join(_WORDS)})\b(?=[ -](?:le|la|ro))", lambda word: str(_WORDS[word[1]]), text)
    text = spelling.without(r"\b(?:(?:re)?bars?|tmt|hysd)\b", text)
    return [part.strip() for part in re.split(r"\+|&|\band\b|(?<= [btl][1-9])[,;] ", text)]


def reading(text: str, found: list[Bars], how: str) -> Reading:
    """A count and a size alone need no explaining."""
    groups = tuple(BarGroup(np.float64(n), size.diameter, size.tabulated_area, layer) for n, size, layer in found)
    return Reading(groups, how="" if all(_PLAIN.fullmatch(part.strip()) for part in text.split("+")) else how)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def read(text: str, top: bool, us: bool) -> Reading:
    """`top` is whether these are the bars of the top face, and `us` whether the beam is in US units."""
    face = r"top" if top else r"bottom|bott?|btm"
    terms = [spelling.without(rf",? \(?(?:{face})\b\.?\)?", part) for part in parts(text)]
    found: list[Bars] = []
    for term in terms:
        found += _term(term, max((bars.layer or 0 for bars in found), default=0), top, us)
    layers = {bars.layer for bars in found}
    if None in layers and len(layers) > 1:
        raise BadValue('gives the layer of only some bars: give each its own, as in "4 T25 layer 1 + 2 T20 layer 2"')
    if None not in layers and layers != set(range(1, len(layers) + 1)):
        raise BadValue("leaves a layer empty: number the layers from 1, at the nearest face")
    words = [
        f"{counted(number, 'bar')} of {size.name}" + (f" in layer {layer}" if layer else "")
        for number, size, layer in found
    ]
    how = " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
    if len(layers) > 1:
        how = f"{sum(bars.number for bars in found)} bars, from the {'top' if top else 'bottom'}: {how}"
    return reading(text, found, how)


def _match(text: str, *patterns: str) -> re.Match[str] | None:
    return next(filter(None, (re.fullmatch(pattern, text) for pattern in patterns)), None)


def _term(text: str, filled: int, top: bool, us: bool) -> list[Bars]:
    """`filled` is the number of layers that the terms before it have taken."""
    if (match := _match(text, *_TAGGED)) and re.match(COUNT + SIZE, match["bars"]):
        if match["tag"] == ("b" if top else "t"):
            raise BadValue("names a layer of the other face: B1 and B2 are tension bars, T1 and T2 top bars")
        return [_bars(match["bars"], us)._replace(layer=int(match["layer"]))]
    stated = _match(text, *_EACH, _IN_ALL)
    if not (match := stated or _match(text, *_EITHER)):
        return [_bars(text, us)]
    (number, size, _), layers = _bars(match["bars"], us), int(match["layers"])
    if not stated and layers > 1:
        each, shared = quoted(f"{layers} layers of {match['bars']}"), quoted(f"{match['bars']} in {layers} layers")
        raise BadValue(f"could be {number * layers} bars, as in {each}, or {number}, as in {shared}: write one of them")
    number *= 1 if match.re.pattern == _IN_ALL else layers
    if number < layers:
        raise BadValue(f"has more layers than bars: {NOT_A_SET.partition(': ')[2]}")
    return [Bars(number // layers + (i < number % layers), size, filled + i + 1) for i in range(layers)]


def _bars(text: str, us: bool) -> Bars:
    if match := re.fullmatch(COUNT + SIZE, text):
        return Bars(int(match["count"].strip("()")), sizes.read(match["size"], us))
    if re.fullmatch(f"(?:{COUNT})?{SIZE}{SPACING}", text):
        raise BadValue('has a spacing or a bar mark: write only the number of bars and their size, as in "4 T25"')
    raise BadValue(NOT_A_SET)
