"""The bars of a beam, set by set, in millimetres. The drawings and the list of bars both take them from here.

x and y are those of `side_view`. Whatever the beam file leaves open is None, though it may still be drawn in a likely
place. It does not need matplotlib.
"""

import math
import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..beam import BarGroup, Beam, drawn, layers
from ..beam.keys import ZONES
from ..stm import reinforcement
from ..stm.model import Line
from ..units import AREA, LENGTH, digits, number, show
from .side_view import Outline, cover, outline
from .strips import Stretch

TOP_BARS = "Top bars"
_ENDS = {"straight": "straight", "hook": "hooked at each end", "plate": "anchor plate at each end"}
_SIZE = r"#\d+|[A-Za-zØø]{1,2}\d+|\d+(?:\.\d+)? ?(?:mm|in|M)"
_MOST_DRAWN = 2000
"""More bars than this in a row are counted, but not drawn."""


class Kind(Enum):
    """What a set of bars is for."""

    CHORD = auto()
    COMPRESSION = auto()
    STIRRUP = auto()
    WEB = auto()
    HOOK_TIE = auto()
    OWN = auto()
    """The bars that a drawn truss gives to one of its ties."""


class Layer(NamedTuple):
    """Bars side by side, along the beam."""

    y: float
    diameters: Sequence[float]
    """Empty where the steel is not given as bars."""


class BarSet(NamedTuple):
    """The bars that share a mark."""

    kind: Kind
    name: str
    given: str
    """Their amount as the beam file has it, such as ``14x32 mm``."""
    groups: tuple[BarGroup, ...]
    """Of one set of stirrups, or one level of web bars, or else of them all. Empty for an area or a ratio."""
    shape: str
    lines: Sequence[Line]
    """Where they lie in the elevation."""
    length: float | None = None
    """Of one bar or leg, without hooks or bends. A tie's own bars are measured between its nodes."""
    spacing: float | None = None
    repeats: int | None = 1
    """The number of sets of stirrups or ties, or of levels of web bars."""
    layers: Sequence[Layer] = ()
    anchorage: str | None = None
    """``straight``, ``hook`` or ``plate``."""
    anchors: Sequence[Line] = ()
    """The symbols of their hooks or anchor plates, which are not to scale."""
    stretches: Sequence[Stretch] = ()
    """The lengths of beam that have these stirrups."""
    is_zone: bool = False
    width: float = 0
    """The width over which a tie's own bars lie."""
    mark: int = 0

    @property
    def each(self) -> int | None:
        """The number of bars in `groups`."""
        return int(layers.count(self.groups)) if self.groups else None

    @property
    def size(self) -> str:
        """What is given, without its count if it is plainly so many bars of one size."""
        plain = re.fullmatch(rf"{self.each}(?!\d)(?: legs?)? ?[x×-]? ?({_SIZE})(?: ?@.*)?", self.given)
        return plain[1] if plain else self.given

    def callout(self, system: str) -> str:
        """Their amount and spacing, for a drawing that states its units once."""
        if self.spacing is None or re.search(r"@|\bat\b|c/c", self.given):
            return self.given
        return f"{self.given} at {number(self.spacing, LENGTH, system)}"


class _Arrangement(NamedTuple):
    """Stirrups of the same bars and spacing: the first table that gives them, where they are, and the x of each."""

    table: str
    stretches: list[Stretch]
    places: list[float]


def describe(beam: Beam) -> list[BarSet]:
    """Every set of bars in a beam of either form, in the order of their marks."""
    shape = outline(beam)
    sets = [_chord(beam, shape, "tension_steel")]
    if _has(beam, "top_steel") and "top_steel.depth" in beam:
        sets.append(_chord(beam, shape, "top_steel"))
    if _has(beam, "compression_steel"):
        sets.append(_compression_bars(beam, shape))
    along = list(sets)
    sets += _stirrups(beam, shape)
    if _has(beam, "horizontal_steel"):
        sets.append(_web_bars(beam, shape, along))
    if beam.drawn:
        sets += _own_bars(beam)
    if "hook_ties" in beam:
        sets.append(_hook_ties(beam, shape, sets))
    return [bars._replace(mark=mark) for mark, bars in enumerate(sets, 1)]


def _has(beam: Beam, table: str) -> bool:
    """Whether a table has any steel. An area or a ratio of 0 says that it has none."""
    return any(beam.get(f"{table}.{key}") for key in ("bars", "area", "ratio"))


def _given(beam: Beam, table: str) -> str:
    if f"{table}.bars" in beam:
        return _typed(beam, f"{table}.bars")
    if f"{table}.area" in beam:
        return show(beam.get(f"{table}.area"), AREA, beam.units)
    return f"ratio {digits(100 * beam.get(f'{table}.ratio', 0))} %"


def _typed(beam: Beam, key: str) -> str:
    return " ".join(str(beam[key]).split())


def _within_cover(beam: Beam, shape: Outline) -> Stretch:
    return Stretch(shape.extent.start + cover(beam), shape.extent.end - cover(beam))


def _has_ends(beam: Beam) -> bool:
    """Whether the file says where a bar that runs to the cover stops."""
    return beam.long_form and "beam.cover" in beam


def _gaps(length: float, spacing: float) -> int:
    """The fewest equal gaps in a length that are no wider than the spacing."""
    return max(math.ceil(length / spacing - 1e-6), 1)


def _level_lines(stretch: Stretch, rows: Sequence[Layer]) -> list[Line]:
    return [((stretch.start, row.y), (stretch.end, row.y)) for row in rows]


def _diameters(groups: tuple[BarGroup, ...]) -> list[float]:
    return sorted((float(group.diameter) for group in groups for _ in range(int(group.number))), reverse=True)


def _chord(beam: Beam, shape: Outline, table: str) -> BarSet:
    """The bottom or the top bars. They run to the cover, unless their `anchorage_length` stops them short."""
    h, is_top, groups = shape.height, table == "top_steel", beam.get(f"{table}.bars", ())
    centroid = beam.get(f"{table}.depth") if is_top else h - beam.get(f"{table}.depth")
    placed = layers.placed(beam, groups, centroid) if groups else [(centroid, [])]

    def level(from_face: float) -> float:
        return h - from_face if is_top else from_face

    past = beam.get(f"{table}.anchorage_length", math.inf)
    first, last = shape.supports[0].x - past, shape.supports[-1].x + past
    inside = _within_cover(beam, shape)
    run = Stretch(max(first, inside.start), min(last, inside.end))
    length = None
    if _has_ends(beam):
        length = run.length
    elif (beam.long_form and run == (first, last)) or ("beam.span" in beam and past < math.inf):
        length = last - first

    anchorage, outermost, innermost = beam.get(f"{table}.anchorage"), placed[0][0], placed[-1][0]
    anchors = []
    if anchorage == "hook":
        tail = min(innermost + 0.18 * h, max(0.45 * h, innermost + 0.05 * h))  # it stays clear of the other chord's
        anchors = [((x, level(outermost)), (x, level(tail))) for x in run]
    elif anchorage == "plate":
        anchors = [((x, level(0.4 * outermost)), (x, level(innermost + 0.6 * outermost))) for x in run]
    rows = [Layer(level(from_face), diameters) for from_face, diameters in placed]
    return BarSet(
        Kind.CHORD,
        TOP_BARS if is_top else "Bottom bars",
        _given(beam, table),
        groups,
        _ENDS.get(anchorage, "ends not given"),
        _level_lines(run, rows),
        length=length,
        layers=rows,
        anchorage=anchorage,
        anchors=anchors,
    )


def _under_stirrups(beam: Beam, groups: tuple[BarGroup, ...]) -> float:
    """The level of bars that lie just under the top of the stirrups."""
    radius = layers.largest(groups) / 2 if groups else cover(beam) / 4
    return float(beam.get("beam.height") - cover(beam) - layers.stirrup_diameter(beam) - radius)


def _compression_bars(beam: Beam, shape: Outline) -> BarSet:
    """The beam file gives neither their depth nor their ends."""
    groups = beam.get("compression_steel.bars", ())
    rows = [Layer(_under_stirrups(beam, groups), _diameters(groups))]
    lines, given = _level_lines(_within_cover(beam, shape), rows), _given(beam, "compression_steel")
    return BarSet(Kind.COMPRESSION, "Compression bars", given, groups, "ends not given", lines, layers=rows)


def _stirrups(beam: Beam, shape: Outline) -> list[BarSet]:
    """One set for each different arrangement. Zones of the same bars and spacing share it.

    A zone has a stirrup at each of its ends, and where two zones meet it is the left one's.
    """
    zones = sorted((beam.get(f"{table}.from"), beam.get(f"{table}.to"), table) for table in beam.members(ZONES))
    parts, reached = [], shape.extent.start
    for start, end, table in zones:
        parts += [(Stretch(reached, start), "stirrups"), (Stretch(start, end), table)]
        reached = end
    parts.append((Stretch(reached, shape.extent.end), "stirrups"))
    inside = _within_cover(beam, shape)
    parts = [(stretch, table) for stretch, table in parts if (run := inside.part(*stretch)) and run.length > 1e-6]

    def detail(table: str) -> object:
        return beam.get(f"{table}.bars"), beam.get(f"{table}.spacing")

    arrangements = {detail("stirrups"): _Arrangement("stirrups", [], [])}
    for index, (stretch, table) in enumerate(parts):
        if not _has(beam, table):
            continue
        spacing = beam.get(f"{table}.spacing")
        arrangement = arrangements.setdefault(detail(table), _Arrangement(table, [], []))
        arrangement.stretches.append(stretch)
        if spacing is None:
            continue
        run = inside.part(*stretch) or stretch
        xs = np.linspace(run.start, run.end, _gaps(run.length, spacing) + 1).tolist()
        if index > 0 and parts[index - 1][1] != "stirrups":
            xs = xs[1:]
        if table == "stirrups" and index < len(parts) - 1:
            xs = xs[:-1]
        arrangement.places.extend(xs)
    return [_stirrup_set(beam, shape, each) for each in arrangements.values() if each.stretches]


def _stirrup_set(beam: Beam, shape: Outline, arrangement: _Arrangement) -> BarSet:
    table, stretches, places = arrangement
    clear, spacing, is_zone = cover(beam), beam.get(f"{table}.spacing"), table != "stirrups"
    leg = shape.height - 2 * clear if "beam.cover" in beam else None
    name, words = "Stirrups", "vertical"
    if is_zone and len(stretches) == 1:
        start, end = (number(x, LENGTH, beam.units) for x in stretches[0])
        name = f"Stirrups, {start} to {end}"
    elif is_zone:
        name = f"Stirrups, {len(stretches)} zones"
    if leg is not None:
        across = beam.get("beam.width") - 2 * clear
        words = f"{number(across, LENGTH, beam.units)} × {number(leg, LENGTH, beam.units)} outside"
    if cut := sum(any(box.left - clear < x < box.right + clear for box in shape.openings) for x in places):
        words += f"; {cut} cut at an opening"
    return BarSet(
        Kind.STIRRUP,
        name,
        _given(beam, table),
        beam.get(f"{table}.bars", ()),
        words,
        [((x, clear), (x, shape.height - clear)) for x in places] if len(places) <= _MOST_DRAWN else [],
        length=leg,
        spacing=spacing,
        repeats=len(places) if spacing and _has_ends(beam) else None,
        stretches=stretches,
        is_zone=is_zone,
    )


def _web_bars(beam: Beam, shape: Outline, along: Sequence[BarSet]) -> BarSet:
    """They are evenly spaced between the main bars. With no bars at the top, the last lie under the stirrups."""
    groups, spacing = beam.get("horizontal_steel.bars", ()), beam.get("horizontal_steel.spacing")
    bottom, *upper = along
    low, high = bottom.layers[-1].y, _under_stirrups(beam, groups)
    if upper:
        high = min(row.y for bars in upper for row in bars.layers)
    levels = np.linspace(low, high, _gaps(high - low, spacing) + 1)[1:].tolist() if spacing else []
    if upper and len(levels) > 1:
        levels.pop()
    elif upper and levels:
        levels = [(low + high) / 2]
    words, clear, run = "straight", cover(beam), _within_cover(beam, shape)
    if cut := sum(any(box.bottom - clear < y < box.top + clear for box in shape.openings) for y in levels):
        words += f"; {cut} cut at an opening"
    rows = [Layer(y, _diameters(groups)) for y in levels] if len(levels) <= _MOST_DRAWN else []
    return BarSet(
        Kind.WEB,
        "Horizontal web bars",
        _given(beam, "horizontal_steel"),
        groups,
        words,
        _level_lines(run, rows),
        length=run.length if _has_ends(beam) else None,
        spacing=spacing,
        repeats=len(levels) if spacing and "beam.cover" in beam else None,
        layers=rows,
    )


def _own_bars(beam: Beam) -> list[BarSet]:
    """The bars of [truss.steel], once for each line that they lie on in any load case."""
    texts = {beam.get(key): _typed(beam, key) for key in beam.entries if ".steel." in key}
    sets: dict[frozenset[tuple[float, float]], BarSet] = {}
    for truss in drawn.drawings(beam, max(drawn.own_cases(beam), default=0) + 1):
        for tie, groups in truss.steel.items():
            start, end = sorted(truss.nodes[node] for node in truss.members[tie])
            if start == end:
                continue
            packed = reinforcement.packing(beam, groups)
            width, anchorage = truss.widths.get(tie, packed.width), truss.anchorage.get(tie)
            if abs(end[0] - start[0]) < 1e-6 and not anchorage:
                words = "legs of closed stirrups"
            else:
                anchorage = anchorage or beam.get("tension_steel.anchorage")
                words = _ENDS.get(anchorage or "", "ends not given")
            rows = _own_layers(beam, groups, start[1], width) if abs(end[1] - start[1]) < 1e-6 else []
            bars = BarSet(
                Kind.OWN,
                f"Tie {tie}",
                texts[groups],
                groups,
                words,
                _level_lines(Stretch(start[0], end[0]), rows) or [(start, end)],
                length=math.dist(start, end),
                layers=rows,
                anchorage=anchorage,
                anchors=_own_anchors((start, end), anchorage, beam.get("beam.height")),
                width=width,
            )
            sets.setdefault(frozenset((start, end)), bars)
    return list(sets.values())


def _own_layers(beam: Beam, groups: tuple[BarGroup, ...], y: float, width: float) -> list[Layer]:
    """The bars of a level tie, in the fewest layers that they fit in, evenly filled and spread over its width."""
    diameters = _diameters(groups)
    count = math.ceil(len(diameters) / reinforcement.packing(beam, groups).per_layer)
    if count == 1:
        return [Layer(y, diameters)]
    half = max(width - 2 * beam.get("beam.cover", 0) - diameters[0], 0) / 2
    levels = np.linspace(y - half, y + half, count).tolist()
    return [Layer(level, diameters[index::count]) for index, level in enumerate(levels)]


def _own_anchors(line: Line, anchorage: str | None, h: float) -> list[Line]:
    """A stroke across each end of a tie: to one side for a hook, and to both for a plate."""
    if anchorage not in ("hook", "plate"):
        return []
    (x0, y0), (x1, y1) = line
    inward = (0.04 if y0 + y1 < h else -0.04) * h / math.dist(*line)
    dx, dy = (y0 - y1) * inward, (x1 - x0) * inward
    back, on = (0, 2) if anchorage == "hook" else (1, 1)
    return [((x - back * dx, y - back * dy), (x + on * dx, y + on * dy)) for x, y in line]


def _hook_ties(beam: Beam, shape: Outline, sets: Sequence[BarSet]) -> BarSet:
    """Their number follows from a code's development length, so only the first few at each hook are drawn."""
    spacing, clear, h = beam.get("hook_ties.spacing"), cover(beam), shape.height
    lines: list[Line] = []
    for bars in sets:
        if bars.kind is Kind.CHORD and bars.anchorage == "hook":
            for inward, ((x, _), (_, tail)) in zip((1, -1), bars.anchors, strict=True):
                face = clear if bars.layers[0].y < tail else h - clear
                lines += [((x + inward * i * spacing, face), (x + inward * i * spacing, tail)) for i in range(1, 6)]
    words, groups = "along each hook's development length", beam.get("hook_ties.bars")
    given = _given(beam, "hook_ties")
    return BarSet(Kind.HOOK_TIE, "Ties round the hooks", given, groups, words, lines, spacing=spacing, repeats=None)
