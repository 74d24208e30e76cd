"""The free bodies of the worked examples, read back from the page: each arrow's direction, and the number beside it."""

import math
import re
from collections import defaultdict

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Annotation
from support import sheet

from deepbeam.pages import panels, primer, sketch
from deepbeam.pages.display import fmt
from deepbeam.pages.hand import kip, kN, m
from deepbeam.pages.strut import Strut

TRUSSES = [
    ("con", "", {}),
    ("con", "", {"height": "16 in", "d": "14 in", "tension_steel.bars": "2 #6"}),
    ("control", "", {}),
    ("csw-gsp", "1", {}),
    ("csw-gsp", "2", {}),
    ("s1", "1", {}),
    ("s1", "2", {}),
]


def bodies(figure):
    """For each free body, the place and the vector of every force. A bare symbol takes its value from the key."""
    texts, by_body = figure.axes[0].texts, defaultdict(list)
    key = dict(text.get_text().split(" = ") for text in texts if text.get_text().count(" = ") == 1)
    for arrow in (text for text in texts if isinstance(text, Annotation) and text.get_gid() != "moment"):
        assert arrow.get_label() in [text.get_text() for text in texts]
        words = key.get(arrow.get_label(), arrow.get_label()).rpartition("=")[2]
        amount, way = sum(map(float, re.findall(r"[\d.]+", words))), np.subtract(arrow.xy, arrow.xyann)
        by_body[arrow.get_gid()].append((np.array(arrow.xy), amount * way / np.hypot(*way)))
    return by_body


def unbalanced(forces):
    """The resultant and the anticlockwise moment, as fractions of the forces and of their reach."""
    places, vectors = (np.array(column) for column in zip(*forces, strict=True))
    arms, largest = places - places.mean(axis=0), np.hypot(*vectors.T).max()
    moment = np.sum(arms[:, 0] * vectors[:, 1] - arms[:, 1] * vectors[:, 0])
    return np.hypot(*vectors.sum(axis=0)) / largest, moment / largest / np.abs(arms).max()


def assert_balanced(figure, counts):
    by_body = bodies(figure)
    assert [len(forces) for forces in by_body.values()] == counts
    for forces in by_body.values():
        assert unbalanced(forces) == pytest.approx((0, 0), abs=2e-3)  # the labels have four figures


def assert_legible(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    for text in (text for text in figure.axes[0].texts if text.get_text()):
        box = text.get_window_extent(renderer)
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text.get_text()


@pytest.mark.parametrize(("name", "tag", "changes"), TRUSSES)
def test_the_joints_and_the_cuts_of_raheems_truss_balance(name, tag, changes):
    steps = sheet(name, "raheem", changes)
    truss = panels.Panels.of(steps, tag)
    *n, load = (steps[f"{step}_{tag}" if tag else step] for step in ("n_s", "n_c", "n_t", "P_y"))
    drawn = truss.joints(*n), truss.unit_load(*n), truss.cut(load, n[2] * load)
    for figure, counts in zip(drawn, ([3, 3, 4, 4], [4], [4]), strict=True):
        assert_balanced(figure, counts)
        assert_legible(figure)
    assert_legible(truss.lettered("A title"))


def test_a_wrong_force_would_be_seen():
    steps = sheet("con", "raheem")
    truss, n_s, n_c = panels.Panels.of(steps), steps["n_s"], steps["n_c"]
    assert [name for name, forces in bodies(truss.joints(n_s, n_c, n_c)).items() if unbalanced(forces)[0] > 0.1] == [
        "c",
        "d",
    ]
    assert abs(unbalanced(bodies(truss.unit_load(n_s, n_c, n_c))[""])[1]) > 0.1


def test_the_slice_has_a_couple_against_its_moment():
    steps = sheet("con", "raheem")
    figure = panels.Panels.of(steps).section(steps["y_c"], steps["T_n"] - steps["C_s"], steps["T_n"], steps["C_s"])
    resultant, moment = unbalanced(bodies(figure)[""])
    assert resultant < 1e-9 and moment > 0
    (arc,) = (text for text in figure.axes[0].texts if text.get_gid() == "moment")
    assert arc.xy[1] > arc.xyann[1] and arc.arrow_patch.get_connectionstyle().rad < 0  # up the left side: clockwise


@pytest.mark.parametrize("changes", [{}, {"shear_span": "300 mm"}, {"load_plate": "200 mm"}])
def test_the_free_bodies_of_the_one_strut_balance(changes):
    steps = sheet("frcm", "wakjira", changes)
    h, d, a, z, L, V_n, P_n, V_c = (steps[step] for step in ("h", "d", "a", "z", "L", "V_n", "P_n", "V_c"))
    theta = steps["theta"].m_as("radian")
    V_strut = V_c * math.sin(theta)
    ends = [
        {"l": steps[plate], "y": steps[chord], "w": steps["a_st"]} for plate, chord in (("l_b", "w_t"), ("l_p", "x"))
    ]
    for figure, counts in (
        (Strut(h, d, a, z).cut(V_n, V_strut, V_n - V_strut, steps["T"]), [4]),
        (sketch.reactions(L, h, [(a, fmt(P_n))], fmt(V_n), fmt(P_n - V_n)), [3]),
        (sketch.faces(theta, *ends, [fmt(V_strut), fmt(V_c * math.cos(theta)), fmt(V_c)]), [3, 3]),
    ):
        assert_balanced(figure, counts)
        assert_legible(figure)


def test_a_lettered_truss_has_the_pages_letters():
    words = {text.get_text() for text in panels.Panels.of(sheet("con", "raheem")).lettered().axes[0].texts}
    assert words >= {*"abcd", "c′", "d′", "$p$", "$l_m$", "$j_{d}$", r"$\theta$", "$P/2$"}


@pytest.mark.parametrize(("name", "step"), [("con", "Delta_u"), ("control", "Delta_u_mid")])
def test_the_curve_beside_a_test_is_that_of_midspan(name, step):
    steps = sheet(name, "raheem")
    assert panels.at_midspan({"": steps}).axes[0].lines[0].get_xdata()[-1] == steps[step].m_as("inch")


def test_the_primers_sketches_name_their_parts_and_forces():
    girder = sheet("girder", "aci318-19")
    parts, free = primer.parts(girder), primer.free_bodies(girder)
    assert {text.get_text() for text in parts.axes[0].texts} >= {"strut", "tie", "top chord", "node A", "node B′"}
    arrows = [(text.get_gid(), text.get_label()) for text in free.axes[0].texts if isinstance(text, Annotation)]
    assert sorted(arrows) == [*(("half", f"${F}$") for F in "CTVV"), *(("node", f"${F}$") for F in "DTV")]
    assert_legible(parts)
    assert_legible(free)


def test_a_joint_balances_as_drawn_or_is_refused():
    slope = math.atan2(4, 3)
    forces = [(sketch.UP, "V", 400 * kN, sketch.INK), (sketch.RIGHT, "T", 300 * kN, sketch.STEEL)]
    figure = sketch.joint("A", *forces, (math.pi + slope, "D", 500 * kN, sketch.STRUT))
    assert_balanced(figure, [3])
    assert_legible(figure)
    with pytest.raises(ValueError, match="Joint A is out of balance by 600\xa0kN across and 800\xa0kN up"):
        sketch.joint("A", *forces, (slope, "D", 500 * kN, sketch.STRUT))


def test_one_end_of_a_strut_balances():
    foot = {"l": 0.4 * m, "y": 0.3 * m, "w": 0.5 * m}
    figure = sketch.faces(math.atan2(4, 3), foot, {}, ["400 kN", "300 kN", "500 kN"])
    assert_balanced(figure, [3])
    assert_legible(figure)


@pytest.mark.parametrize(
    ("reactions", "loads", "moments", "sagging"),
    [
        ({0: 30, 8: 50}, [(0, 8, 80)], ("", "80"), False),  # a propped cantilever: 3wL/8, 5wL/8 and wL²/8
        ({0: 40, 8: 40}, [(0, 8, 80)], ("53.33", "53.33"), False),  # fixed ends: wL²/12
        ({0: 140}, [(0, 8, 80), (6, 8, 60)], ("", "740"), True),  # 140 × 8 − 80 × 4 − 60 × 1
    ],
)
def test_a_piece_of_beam_balances_with_its_moments(reactions, loads, moments, sagging):
    ups = [(x * m, str(R)) for x, R in reactions.items()]
    downs = [(start * m, end * m, str(W)) for start, end, W in loads]
    figure = sketch.piece(8 * m, ups, downs, moments, [(0 * m, 8 * m, "L")], sagging)
    (forces,) = bodies(figure).values()
    left, right = figure.axes[0].patches[0].get_xy()[:2, 0]
    turning = sum(8 * (place[0] - left) / (right - left) * vector[1] for place, vector in forces)
    for arc in (text for text in figure.axes[0].texts if text.get_gid() == "moment"):
        anticlockwise = (arc.xy[1] > arc.xyann[1]) == (arc.xy[0] > right)
        assert (arc.arrow_patch.get_connectionstyle().rad > 0) == anticlockwise
        turning += float(arc.get_label()) * (1 if anticlockwise else -1)
    assert (unbalanced(forces)[0], turning) == pytest.approx((0, 0), abs=1e-9)
    assert_legible(figure)


def test_the_loads_on_a_drawn_truss_balance():
    nodes = {"A": (1 * m, 0.2 * m), "B": (7 * m, 0.2 * m), "C": (3 * m, 2.8 * m)}
    forces = {name: fmt(F * kip) for name, F in {"A": 60, "B": 30, "C": 90}.items()}  # by the lever rule
    figure = sketch.lettered((8 * m, 3 * m), nodes, ("A-B", "A-C B-C"), forces, [("A-C", "x", "a"), ("A-C", "y", "z")])
    assert_balanced(figure, [3])
    assert_legible(figure)
    assert {text.get_text() for text in figure.axes[0].texts} >= {*"ABC", "$a$", "$z$"}
