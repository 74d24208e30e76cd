"""The primer's two sketches, to scale from the sheet of a truss of one panel: its parts, and its free bodies."""

import math

from ..figures import side_view
from ..figures.canvas import STEEL, STRUT, Drawing, View
from ..sheet import Sheet
from .sketch import DOWN, LEFT, RIGHT, UP, Sketch


def parts(sheet: Sheet) -> Drawing:
    """The truss within its beam, with the name of each member and node."""
    beam, truss, outline = sheet.beam, sheet.trusses[0], side_view.outline(sheet.beam)
    whole, h, scale = outline.extent, outline.height, 288 / outline.extent.length
    sketch, view = Sketch(scale * h + 94), View((6 - scale * whole.start, 54), scale)
    sketch.concrete(view.box(whole.start, 0, whole.end, h))
    for member in reversed(truss.members):
        tie = member.force > 0
        sketch.polygon([view(*point) for point in member.outline], fc="#f3d3d0" if tie else "#c9dbf2", lw=0)
        start, end = sorted(view(*truss.nodes[name]) for name in (member.start, member.end))
        name = "tie" if tie else "top chord" if start[1] == end[1] else "strut"
        sketch.member(start, end, tie)
        sketch.label_member(start, end, name, tie, "white")
    for name, (x, y) in truss.nodes.items():
        sketch.polygon([view(*point) for point in truss.zones[name].outline], fc="#8796a5")
        sketch.nodes([view(x, y)])
        at_support = truss.loads[name] > 0
        face, out = (0, -1) if at_support else (h, 1)
        half = beam.get("beam.support_plate" if at_support else "beam.load_plate") / 2
        sketch.lines([[view(x - half, face, 0, 1.2 * out), view(x + half, face, 0, 1.2 * out)]], lw=2.5)
        sketch.force(view(x, face), UP if at_support else DOWN, "$V$")
        on_right = (x < whole.middle) == at_support
        place = view(x, face, 6 if on_right else -6, 11 * out)
        sketch.label(place, f"node {name}", ha="left" if on_right else "right", weight="bold")
    (x_A, y_A), (x_B, _) = truss.nodes["A"], truss.nodes["B"]
    sketch.span(view(x_A, 0, 0, -42), view(x_B, 0, 0, -42), "$a$", -1)
    sketch.span(view(whole.end, y_A, 9), view(whole.end, h, 9), "$d$", -1)
    return sketch.figure


def free_bodies(sheet: Sheet) -> Drawing:
    """Half of the truss, and node A alone, each with the forces that hold it in balance."""
    theta, a = sheet["theta"].m_as("rad"), 112
    low, high = 56, 56 + a * math.tan(theta)
    sketch, A, B, alone = Sketch(high + 58), (20, low), (20 + a, high), (236, low)
    for x, title in ((6, "Half of the truss"), (218, "Node A alone")):
        sketch.label((x, high + 50), title, ha="left", weight="bold")
    sketch.member(A, B, tie=False)
    sketch.member(A, (22 + a, low), tie=True)
    sketch.joint(B, "B", 2, -11)
    sketch.force(B, DOWN, "$V$", body="half")
    sketch.force(B, LEFT, "$C$", STRUT, "half", reach=30, above=True)
    sketch.force((20 + a, low), RIGHT, "$T$", STEEL, "half", reach=30, above=True)
    sketch.span((20, 14), (20 + a, 14), "$a$", -1)
    sketch.span((64 + a, low), (64 + a, high), "$z$", -1)
    sketch.force(alone, LEFT + theta, "$D$", STRUT, "node", reach=66)
    sketch.force(alone, RIGHT, "$T$", STEEL, "node", reach=60)
    for node, body in ((A, "half"), (alone, "node")):
        sketch.force(node, UP, "$V$", body=body)
        sketch.angle(node, theta, radius=26)
        sketch.joint(node, "A", -8, 7)
    return sketch.figure
