"""The truss that a beam file draws."""

from collections.abc import Sequence
from itertools import pairwise

from ..beam import drawn
from ..beam.drawn import Drawing
from ..calc import Calc
from ..stm.loading import Loading
from ..stm.model import Member, Node, Truss
from ..stm.position import SAME_PLACE
from ..stm.proof import Proposal
from ..stm.structure import Structure


def propose(calc: Calc, structure: Structure, loadings: Sequence[Loading]) -> Proposal:
    """The truss of `[truss]` for each load case, as any `[truss.cases.N]` changes it."""
    beam, own_cases = calc.beam, drawn.own_cases(calc.beam)
    calc.sheet.inputs |= dict.fromkeys(name for name in beam.entries if drawn.NAME.fullmatch(name))
    for number in own_cases:
        text = (
            f"[truss.cases.{number}] is for no load case, since this code gives the beam {len(loadings)}: renumber it."
        )
        calc.require(number <= len(loadings), text)
    unused = {
        structure.code.top_node.name: "depth of the top node",
        "truss.panels": "number of panels",
        "truss.split_plates": "choice of whether to split the plates",
    }
    for key, what in unused.items():
        if key in beam:
            calc.assume(f"The given {what} is not used, since the truss is drawn.")
    near = SAME_PLACE * structure.concrete.height
    trusses = [_truss(drawing, near) for drawing in drawn.drawings(beam, len(loadings))]
    return Proposal(trusses, "The truss is the beam file's own.", made_for=own_cases)


def _truss(drawing: Drawing, near: float) -> Truss:
    """Places that are within `near` mm are made the same, so that a change of unit leaves a member level."""
    xs, ys = (_snapped(values, near) for values in zip(*drawing.nodes.values(), strict=True))
    nodes = {name: Node(name, xs[x], ys[y]) for name, (x, y) in drawing.nodes.items()}
    members = []
    for name, ends in drawing.members.items():
        start, end = sorted((nodes[each] for each in ends), key=lambda node: (node.y, node.x))
        members.append(Member(name, start, end))
    return Truss(
        nodes=tuple(sorted(nodes.values(), key=lambda node: node.point)),
        members=tuple(sorted(members, key=lambda member: member.start.x + member.end.x)),
        lumps=drawing.lumps or None,
        forces=drawing.forces,
        bars=drawing.steel,
        anchorage=drawing.anchorage,
        widths=drawing.widths,
        table=drawing.table,
    )


def _snapped(values: Sequence[float], near: float) -> dict[float, float]:
    snapped = {value: float(value) for value in values}
    for lower, value in pairwise(sorted(snapped)):
        if value - snapped[lower] <= near:
            snapped[value] = snapped[lower]
    return snapped
