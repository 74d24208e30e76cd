"""Turns a truss into the rows of each kind of check, and works the rows of many trusses at once."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...calc import Calc
from ...expr import Expr, symbol
from ...truss import frame as frames
from ...truss import nodes
from ...truss.frame import Bar, Frame, Joint
from ...truss.model import Loading
from ...truss.nodes import Node, Side
from ...truss.panels import Ties
from ...truss.regions import Parted, Region
from ...units import Value
from . import stirrups
from .girder import Girder
from .kinds import KINDS, OPTIONAL


class Row(NamedTuple):
    name: str
    """With a {} for each joint."""
    joints: tuple[Joint, ...]
    region: int
    """The region whose panels it depends on; -1 for none."""
    values: tuple[float, ...]
    part: Bar | Side | None = None


class Case(NamedTuple):
    """A load case, with what does not depend on its truss."""

    loading: Loading
    parted: Parted
    shears: list[float]
    """The greatest in each region, outside its support's plate."""


class Checked(NamedTuple):
    """A truss with its rows."""

    frame: Frame
    nodes: list[Node]
    rows: dict[str, list[Row]]
    idle: Sequence[Bar] = ()
    """Members of a drawn truss that carry nothing in this case."""


def case(loading: Loading, parted: Parted) -> Case:
    plates = {reaction.plate.x: reaction.plate.length for reaction in loading.reactions}

    def shear(region: Region) -> float:
        starts = [0, *(post.s for post in region.posts if post.support and post.s < region.extent)]
        supports = [min(plates, key=lambda x: abs(x - region.at(s))) for s in starts]
        faces = [x + region.way * plates[x] / 2 * (1 - 1e-9) for x in supports]
        return max(region.way * loading.shear(x) for x in faces)

    return Case(loading, parted, list(map(shear, parted.regions)))


def build(g: Girder, found: Case, w_s: float, ties: Sequence[Ties]) -> Checked:
    """A generated truss."""
    w_t, h = float(g.w_t.value), float(g.code.section.h.value)
    frame = frames.build(found.parted, w_t / 2, h - w_s / 2, ties, float(g.code.least_angle.value))
    bands, upright = reaches(g, frame), [bar for bar in frame.bars if bar.lifts]
    faces = bearing_lengths(g, upright, bands)
    corners, rows = nodes.nodes(frame, faces, found.loading.on_top()), defaultdict(list)
    # The top bars count only if the chord is not centred above them.
    holds_bars = g.top and w_s >= 2 * g.top.centroid.value * (1 - 1e-9)
    for joint in frame.joints:
        joint.depth, joint.bonded = w_s if joint.top else w_t, g.bonded[joint.top]
        if holds_bars or not joint.top:
            joint.pressed = g.compression_steel_force(joint.top, joint.depth, joint.x)
    for bar in (bar for bar in frame.bars if bar.level):
        kind, row = of_chord(g, bar, bar.start.depth)
        rows[kind].append(row)
    for kind, row in of_webs(g, found.loading, frame, corners, bands, faces, upright):
        rows[kind].append(row)
    flattest: dict[int, tuple[float, Bar]] = {}
    runs: dict[int, float] = defaultdict(float)
    for angle, bar in nodes.flattest(frame, corners):
        runs[bar.region] = max(runs[bar.region], abs(bar.run))
        if angle < flattest.get(bar.region, (math.inf,))[0]:
            flattest[bar.region] = angle, bar
    for index, (angle, bar) in flattest.items():
        rows["angle"].append(Row("strut angle of {}-{}", (bar.start, bar.end), index, (angle,), bar))
    rows["shear"] += of_shears(g, found, [0 if tied else math.atan2(frame.z, runs[i]) for i, tied in enumerate(ties)])
    return Checked(frame, corners, rows)


def reaches(g: Girder, frame: Frame) -> dict[Joint, float]:
    bands, most = nodes.reaches(frame, g.length), g.code.widest_tie or math.inf
    return {tie.start: min(bands[tie.start], most * tie.rise) for tie in frame.bars if tie.lifts}


def bearing_lengths(g: Girder, ties: list[Bar], bands: dict[Joint, float]) -> dict[Joint, float]:
    """The length in mm over which the stirrups of each vertical tie bear on its nodes, by its foot."""
    return {tie.start: stirrups.bearing_length(g, tie.start.x, bands[tie.start], tie.force) for tie in ties}


def of_chord(g: Girder, bar: Bar, depth: float) -> tuple[str, Row]:
    ends, top = (bar.start, bar.end), bar.start.top
    if bar.force > 0:
        kind = "top tie" if top else "tie"
        return kind, Row(f"{kind} {{}}-{{}}", ends, -1, (bar.force,), bar)
    values = (
        -bar.force,
        depth,
        min(bar.start.pressed, bar.end.pressed, g.compression_steel_force(top, depth, bar.start.x)),
    )
    return "chord", Row(f"{'top' if top else 'bottom'} chord {{}}-{{}}", ends, -1, values, bar)


def of_webs(
    g: Girder,
    loading: Loading,
    frame: Frame,
    corners: list[Node],
    bands: dict[Joint, float],
    faces: dict[Joint, float],
    of_stirrups: list[Bar],
) -> Iterator[tuple[str, Row]]:
    """Of the nodes, the struts that meet them, and the vertical ties that are made `of_stirrups`.

    Each vertical tie has steel over the length in `bands`, which bears on its nodes over the length in `faces`.
    """
    yield from (("vertical", row) for row in _verticals(g, loading, of_stirrups, bands))
    lifting = [(bar.start.x, bar.start.x) for bar in frame.bars if bar.lifts]
    lifting += [(line.start, line.end) for line in loading.lines if line.hung] + g.openings
    for node in corners:
        if node.joint.plate or node.joint.by_plate or g.code.checks_smeared_nodes:
            yield from _faces(g, node, faces, lifting)
        elif node.sides[1:] and node.joint.outer:  # struts that meet head on are a chord of no length
            thrust, joint = max(side.back - side.pull for side in node.sides), node.joint
            values = thrust, joint.depth, joint.pressed * node.pressed
            yield from [("chord", Row("chord at {}", (joint,), -1, values))] * (thrust > 0)
    if g.has_line_loads and (heaviest := max(loading.on_top(), key=lambda line: line.amount, default=None)):
        kind = "CCT" if any(bar.force > 0 and bar.level and bar.start.top for bar in frame.bars) else "CCC"
        length, stress = heaviest.end - heaviest.start, float(g.code.face(kind, "bearing").value)
        pressed = heaviest.amount * length, length, g.width(None, True), stress
        yield "bearing", Row(f"heaviest line load ({kind}), bearing face", (), -1, pressed)
    for number, joint in enumerate(frame.shared, 1):
        borne = joint.borne, joint.length, g.width(joint.plate, True), float(g.code.face("CTT", "bearing").value)
        yield "bearing", Row(f"shared load {number} (CTT), bearing face", (), -1, borne)


def of_shears(g: Girder, found: Case, angles: Sequence[float]) -> Iterator[Row]:
    """`angles` has that of the flattest direct strut in each region, or 0."""
    numbers = {plate.x: i for i, plate in enumerate(g.supports.values(), 1)}
    for index, (region, shear, theta) in enumerate(zip(found.parted.regions, found.shears, angles, strict=True)):
        if shear > 0 and g.code.clauses.shear:
            values = shear, min(theta, math.radians(89)), *g.sparsest(*sorted([region.x, region.at(region.extent)]))
            side = "right" if region.way > 0 else "left"
            yield Row(f"shear limit {side} of support {numbers[region.x]}", (), index, values)


def _verticals(g: Girder, loading: Loading, ties: list[Bar], bands: dict[Joint, float]) -> Iterator[Row]:
    hung = [line for line in loading.lines if line.hung]
    edges = sorted(
        {x for start, end in [line[:2] for line in hung] + [part[:2] for part in g.stirrups] for x in (start, end)}
    )
    stretches = [
        (start, end, sum(line.amount for line in hung if line.start < (start + end) / 2 < line.end))
        for start, end in zip(edges, edges[1:], strict=False)
        if hung
    ]

    def values(force: float, x: float, length: float) -> tuple[float, ...]:
        start, end = x - length / 2, x + length / 2
        line = max((w for low, high, w in stretches if low < end and high > start), default=0)
        return force, line, length, stirrups.mean_ratio(g, x, length)

    for tie in ties:
        foot = tie.start
        yield Row("vertical tie {}-{}", (foot, tie.end), tie.region, values(tie.force, foot.x, bands[foot]), tie)
        if 0 < (reach := nodes.hung_reach(foot)) < bands[foot]:
            yield Row(
                "stirrups round the hung load at {}", (foot,), tie.region, values(-foot.force, foot.x, reach), tie
            )
    for number, (start, end, w) in enumerate((s for s in stretches if s[2] and s[1] - s[0] > 1e-6), 1):
        ratio = stirrups.mean_ratio(g, (start + end) / 2, end - start)
        yield Row(f"stirrups under the hung line load, part {number}", (), -1, (0, w, end - start, ratio))


def _free_length(lifting: list[tuple[float, float]], side: Side) -> float:
    """The length of a side's resolved strut; 0 if any stirrups on its way are lifting a load, or are cut."""
    (start, end), rise = side.extent, max(bar.rise for bar in side.struts)
    taken = any(low <= end + 1e-6 and high >= start - 1e-6 for low, high in lifting)
    return 0 if taken else rise * math.hypot(side.vertical, side.horizontal) / side.vertical


def _faces(
    g: Girder, node: Node, bands: dict[Joint, float], lifting: list[tuple[float, float]]
) -> Iterator[tuple[str, Row]]:
    joint, at, width, depth = node.joint, (node.joint,), g.width(node.plate, node.joint.top), node.joint.depth
    f_b, f_s, f_k = (float(g.code.face(node.kind, face).value) for face in ("bearing", "strut", "back"))
    region = next((bar.region for bar in joint.bars if not bar.level), -1)
    credited = g.code.credits_bursting and any(g.code.webs)
    if joint.plate:
        values = joint.borne, joint.length, g.width(joint.plate, joint.top), f_b
        yield "bearing", Row(f"node {{}} ({node.kind}), bearing face", at, region, values)
    if node.tie and node.sides and g.code.checks_smeared_nodes:
        values = node.tie.force, bands[node.tie.start], g.width(None, joint.top), f_b
        yield "bearing", Row(f"node {{}} ({node.kind}), vertical tie face", at, region, values)
    for side in node.sides:
        V, H, region = side.vertical, side.horizontal, side.struts[0].region
        which = f" on its {'right' if side.way > 0 else 'left'}" if node.sides[1:] else ""
        which += (", above" if side.up else ", below") * any(other.up != side.up for other in node.sides)
        name, sizes = f"node {{}} ({node.kind}), strut face{which}", (V, H, side.length, side.share(depth), width)
        if g.code.clauses.strut:
            strut = *sizes, math.atan2(V, H), *g.sparsest(*side.extent), _free_length(lifting, side) if credited else 0
            yield "strut", Row(f"strut at {{}}{which}", at, region, strut, side)
            yield "face", Row(name, at, region, (math.hypot(V, H), side.width(depth), width, f_s), side)
        else:
            yield "lone face", Row(name, at, region, (*sizes, f_s), side)
        if (back := side.back - side.pull * joint.bonded) > 1e-9 * side.back:
            values_k = back, depth, width, f_k, joint.pressed * node.pressed
            yield "back", Row(f"node {{}} ({node.kind}), back face{which}", at, region, values_k, side)


def columns(kind: str, rows: Sequence[Row]) -> dict[str, Expr]:
    table = np.array([row.values for row in rows], float).T
    named = zip(KINDS[kind].columns.items(), table, strict=True)
    return {
        name: symbol(name, values, dim) for (name, (dim, _)), values in named if name not in OPTIONAL or values.any()
    }


def utilisations(calc: Calc, g: Girder, kind: str, rows: Sequence[Row]) -> Value:
    demand, capacity = KINDS[kind].work(calc.trial(), g, columns(kind, rows))
    return np.broadcast_to(demand.value / capacity.value, len(rows))
