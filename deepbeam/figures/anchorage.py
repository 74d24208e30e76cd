"""The worst end of a tie: its node, its bars, the length of bar that it needs and the length that it has."""

from ..diagram import AnchorageDiagram
from ..sheet import Sheet
from ..units import LENGTH, show
from . import details, marks, side_view
from .canvas import GREY, INK, SMALL, STEEL, Canvas, Drawing, View
from .details import Frame
from .labels import Labels, Spot
from .strips import WIDTH

HIGH = 100.0
_TITLE, _DEEP, _ROW = 11, 56, 13
"""In points: the heights of the title, of the concrete that is shown, and of a row of dimensions."""
_MARGIN = 120
"""The room on each side for words."""


def draw(sheet: Sheet, index: int) -> Drawing:
    end, outline, system = sheet.anchorages[index], side_view.outline(sheet.beam), sheet.beam.units
    canvas = Canvas(HIGH)
    marks.title(canvas, HIGH, f"The {end.name}")
    on_top = end.bars.level > outline.height / 2
    face, inward = (outline.height, -1) if on_top else (0.0, 1)
    bar_end = end.bars.left if end.towards > 0 else end.bars.right
    start = bar_end + end.towards * end.straight
    goes_round = end.available > end.straight * (1 + 1e-9)
    needed_to = start - end.towards * (min(end.needed, end.straight) if goes_round else end.needed)

    x, y = end.zone.centre
    beam_end = outline.extent.start if end.towards > 0 else outline.extent.end
    places = [beam_end, needed_to, start, x - end.zone.length / 2, x + end.zone.length / 2]
    deep = 1.5 * (abs(y - face) + end.zone.depth / 2)
    scale = min((WIDTH - 2 * _MARGIN - 50) / (max(places) - min(places)), _DEEP / deep)
    floor = _DEEP + 1 if on_top else HIGH - _TITLE - _DEEP
    view = View((WIDTH / 2 - scale * (max(places) + min(places)) / 2 - 25 * end.towards, floor - scale * face), scale)
    inner = max(places) if end.towards > 0 else min(places)
    frame = Frame.round(
        [view(beam_end, face, -end.towards, -inward), view(inner, face, 50 * end.towards, inward * _DEEP)]
    )

    labels = Labels(canvas, 0, HIGH - _TITLE)
    _node(labels, view, frame, outline, end, inward)
    _key(canvas, max(frame.right, view(max(places), 0)[0]) + 12, frame.top)
    _, level = view(0, face, 0, -inward * (marks.PLATE + 1))
    warning = STEEL if end.needed > end.available else INK
    rows = (("Length there", end.available, bar_end, INK), ("Length needed", end.needed, needed_to, warning))
    for row, (name, length, to, colour) in enumerate(rows, 1):
        words = f"{name} {show(length, LENGTH, system)}"
        y_row = level - inward * (row * _ROW - 5)
        near, far = (view(start, 0)[0], y_row), (view(to, 0)[0], y_row)
        canvas.dimension(near, far)
        canvas.lines([[view(place, end.bars.level), (view(place, 0)[0], y_row)] for place in (start, to)], GREY, 0.3)
        past = max(near, far, key=lambda point: end.towards * point[0])
        spots = [Spot((past[0] + 4 * end.towards, y_row), end.towards)]
        labels.place(words, spots, name, color=colour)
        if goes_round and length > end.straight:  # the longer words replace the others if they have room
            for more in (", with the bend", f" = {show(end.straight, LENGTH, system)} + bend and tail"):
                labels.place(words + more, spots, name, color=colour)
    canvas.nodes([view(start, end.bars.level)])
    labels.write()
    return canvas.figure


def _node(
    labels: Labels, view: View, frame: Frame, outline: side_view.Outline, end: AnchorageDiagram, inward: int
) -> None:
    """Draws the concrete, the plate, the struts, the nodal zone and the bars."""
    canvas, zone = labels.canvas, end.zone
    window = details.concrete(canvas, view, frame, outline)
    struts = [details.strut(view, zone, strut, WIDTH) for strut in zone.ends]
    canvas.polygons(struts, window, fc=details.STRUT_FILL, lw=0.3, zorder=1)
    details.nodal_zone(canvas, view, window, zone, [end.towards])
    details.bars(canvas, view, frame, end.bars, inward, tail=_DEEP / 2.2)
    if end.plate:
        marks.plates(labels, view, outline.extent, [end.plate], 0 if inward > 0 else outline.height)


def _key(canvas: Canvas, left: float, top: float) -> None:
    key = {"strut": details.STRUT_FILL, "nodal zone": details.ZONE_FILL, "extended nodal zone": details.EXTENDED_FILL}
    for row, (words, colour) in enumerate(key.items()):
        details.swatch(canvas, (left, top - 6 - 11 * row), colour, words)
    y = top - 6 - 11 * len(key)
    canvas.nodes([(left + 4.5, y)])
    canvas.text((left + 12, y), "start of the anchorage", ha="left", size=SMALL)
