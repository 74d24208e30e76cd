"""Writes the forces of a drawn truss joint by joint, so that a reviewer need only add them up."""

import numpy as np

from ...calc import Calc, Columns
from ...expr import sqrt
from ...truss.drawn import Drawn
from ...truss.forces import LEFT_OVER
from ...units import FORCE, LENGTH
from .results import Results

_SIZES = (
    "A node is as deep as its level tie; with none, as deep as the concrete allows about its centre. It is as long as "
    "its plate, or its vertical tie. A sloping tie sets both sizes, by its width. Any other is the room that it has."
)
_RESOLVED = (
    "Where more than three forces meet, the struts that leave a node in one quarter are resolved to one force. "
    "Those above it share its length by their vertical forces, and so do those below. All on one side, with a level "
    "strut, share its depth by their horizontal forces. Its kind follows from the directions of its ties."
)


def write(calc: Calc, found: Results, trusses: list[Drawn]) -> None:
    calc.section("Forces in the truss", "The truss is the beam file's own. Tension is positive.")
    if any(joint.lump for truss in trusses for joint in truss.frame.joints):
        calc.assume(
            "Line loads are lumped at the top nodes and the supports, by the lever rule or as the file gives them. "
            "No greatest moment is understated by over 1 % of the beam's greatest, plus that of the load on a plate."
        )
    if any(joint.plate and joint.length < 0.999 * joint.plate.length for t in trusses for joint in t.frame.joints):
        calc.remark("Two nodes share a plate by the lever rule, which gives less moment there than a point force.")
    nodes = [(i, node) for i, truss in enumerate(found.trusses) for node in truss.nodes if node.joint.bars]
    labels = [(str(found.number(i)), node.joint.name, node.kind) for i, node in nodes]
    shown = [row for row, (case, _) in enumerate(nodes) if case in found.printed]
    calc.remark(f"{_SIZES} {_RESOLVED}")
    columns: Columns = {
        "x": (LENGTH, "from the left end", [node.joint.x for _, node in nodes]),
        "y": (LENGTH, "from the soffit", [node.joint.y for _, node in nodes]),
        "l": (LENGTH, "its length", [node.length for _, node in nodes]),
        "w": (LENGTH, "its depth", [node.joint.depth for _, node in nodes]),
        "W": (FORCE, "the line load on it", [node.joint.lump for _, node in nodes]),
        "Q": (FORCE, "all the load and the reaction on it, upward", [node.joint.force for _, node in nodes]),
    }
    with calc.table("Nodes", ("Case", "Node", "Kind"), labels, columns, shown):
        pass

    ends = [(row, bar, 1 if bar.start is n.joint else -1) for row, (_, n) in enumerate(nodes) for bar in n.joint.bars]
    columns = {
        "F": (FORCE, "force in the member", [bar.force for _, bar, _ in ends]),
        "a": (LENGTH, "from the node to the member's other end, to the right", [way * bar.run for _, bar, way in ends]),
        "z": (LENGTH, "and upward", [way * bar.rise for _, bar, way in ends]),
    }
    names = [(*labels[row][:2], trusses[nodes[row][0]].members[bar]) for row, bar, _ in ends]
    printed = [i for i, (row, _, _) in enumerate(ends) if nodes[row][0] in found.printed]
    with calc.table("Joint by joint", ("Case", "Node", "Member"), names, columns, printed) as (aside, (F, a, z)):
        length = aside.step("L", sqrt(a**2 + z**2), "Its length", "Geometry")
        pulls = (
            aside.step("F_x", F * a / length, "Its pull on the node, to the right", "Statics"),
            aside.step("F_y", F * z / length, "And upward", "Statics"),
        )
    X, Y = (np.bincount([row for row, _, _ in ends], pull.value) for pull in pulls)
    Q = np.array([node.joint.force for _, node in nodes])
    X, Y = (np.where(np.abs(left) > 1e-6 * np.abs(Q).max(), left, 0) for left in (X, Y + Q))
    columns = {"X": (FORCE, "sum of $F_x$", X), "Y": (FORCE, "sum of $F_y$ and $Q$", Y)}
    if X.any() or Y.any():
        with calc.table("Left over at each node", ("Case", "Node"), [x[:2] for x in labels], columns, shown):
            calc.assume(
                f"What is left over at the nodes is within {100 * LEFT_OVER:g} % of the greatest load, and is ignored."
            )
    else:
        calc.remark("At every node of every case, the $F_x$ add up to zero, and so do the $F_y$ with $Q$.")
    if idle := [name for bar, name in trusses[found.governing].members.items() if not bar.force]:
        calc.remark(f"In case {found.number(found.governing)}, these carry nothing: {', '.join(idle)}.")
