"""Words that point at bars, in a column or in a row. They are moved apart so that none touches the next."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.patches import Circle

from ..stm.model import Point
from .canvas import INK, SMALL, Canvas
from .labels import width

LINE, RADIUS = 8.5, 5.4
"""In points: a line of words, and the circle round a mark."""


class Callout(NamedTuple):
    words: str
    target: Point
    """The place on the canvas that its leader ends at."""
    mark: int | None = None

    @property
    def height(self) -> float:
        return max(LINE * (self.words.count("\n") + 1), 2 * RADIUS if self.mark else 0) + 1.5

    @property
    def width(self) -> float:
        circle = 2 * RADIUS + 2 if self.mark else 0
        return circle + (1.03 * width(self.words, SMALL) + 6 if self.words else 0)


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Where things of these sizes start, in order between two limits, each near where it is wanted to start."""
    starts = []
    for start, size in zip(wanted, sizes, strict=True):
        starts.append(max(start, low))
        low = starts[-1] + size
    for index in reversed(range(len(starts))):
        high = starts[index] = min(starts[index], high - sizes[index])
    return starts


def column(canvas: Canvas, callouts: Sequence[Callout], knee: float, x: float, bottom: float, top: float) -> None:
    """Writes them one over another from `x`. Each leader runs level as far as `knee`, and then to its words."""
    callouts = sorted(callouts, key=lambda callout: callout.target[1])
    wanted = [callout.target[1] - callout.height / 2 for callout in callouts]
    starts, leaders = spread(wanted, [callout.height for callout in callouts], bottom, top), []
    for callout, start in zip(callouts, starts, strict=True):
        y = start + callout.height / 2
        leaders.append([callout.target, (knee, callout.target[1]), (x if callout.mark else x - 2, y)])
        write(canvas, callout, (x, y))
    lead(canvas, leaders)


def write(canvas: Canvas, callout: Callout, at: Point) -> None:
    """Writes the circled mark and the words, with their left end at a point."""
    x, y = at
    if callout.mark:
        canvas.axes.add_artist(Circle((x + RADIUS, y), RADIUS, fc="white", ec=INK, lw=0.5, zorder=8))
        canvas.text((x + RADIUS, y - 0.4), str(callout.mark), size=SMALL)
        x += 2 * RADIUS + 2
    if callout.words:
        canvas.text((x, y), callout.words, ha="left", size=SMALL)


def lead(canvas: Canvas, leaders: Sequence[Sequence[Point]]) -> None:
    """Draws leaders, each with a dot where it starts."""
    canvas.lines(leaders, lw=0.35, zorder=6)
    dots(canvas, [leader[0] for leader in leaders], INK, 2)


def dots(canvas: Canvas, points: Sequence[Point], colour: str, diameter: float) -> None:
    canvas.axes.plot([x for x, _ in points], [y for _, y in points], "o", ms=diameter, mew=0, color=colour, zorder=6)
