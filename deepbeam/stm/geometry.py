"""Lines in a plane."""

import math

from .model import Line, Point


def direction(line: Line) -> Point:
    """The unit vector from its first point to its second."""
    (x0, y0), (x1, y1) = line
    length = math.hypot(x1 - x0, y1 - y0)
    return (x1 - x0) / length, (y1 - y0) / length


def trimmed(line: Line, start: float, end: float) -> Line:
    """With a length taken off each end. If nothing would be left, it is the point where the two cuts meet."""
    (cos, sin), (x, y), length = direction(line), line[0], math.dist(*line)
    near = min(start, length * start / (start + end)) if start else 0
    far = max(length - end, near)
    return (x + cos * near, y + sin * near), (x + cos * far, y + sin * far)


def widened(line: Line, width: float) -> tuple[Point, ...]:
    """The corners of a band of this width about the line."""
    (cos, sin), ((x0, y0), (x1, y1)) = direction(line), line
    dx, dy = -sin * width / 2, cos * width / 2
    return (x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)


def distance(point: Point, line: Line) -> float:
    """From a point to the nearest point between the line's ends."""
    (x, y), ((x0, y0), (x1, y1)) = point, line
    square = (x1 - x0) ** 2 + (y1 - y0) ** 2
    along = min(max(((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / square, 0), 1) if square else 0
    return math.hypot(x0 + along * (x1 - x0) - x, y0 + along * (y1 - y0) - y)


def in_line(one: Line, other: Line) -> bool:
    """Whether both ends of the second line lie within a millimetre of the first, or of its extension."""
    (cos, sin), (x0, y0) = direction(one), one[0]
    return all(abs((y - y0) * cos - (x - x0) * sin) <= 1 for x, y in other)


def cross(one: Line, other: Line) -> bool:
    """Whether the ends of each line lie on opposite sides of the other."""
    return _straddles(one, other) and _straddles(other, one)


def _straddles(line: Line, other: Line) -> bool:
    (x0, y0), (x1, y1) = line
    first, second = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in other)
    return first * second < 0


def gap(one: Line, other: Line) -> float:
    """The least distance between two lines; 0 if they cross."""
    if cross(one, other):
        return 0
    return min(*(distance(point, other) for point in one), *(distance(point, one) for point in other))
