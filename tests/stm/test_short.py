"""The short form's truss, and its equality with the long form's. Values are worked by hand from ACI 318-19."""

import math
import random

import numpy as np
import pint
import pytest
from girders import SYMMETRIC, changed
from longs import SECTION, TOP, checked
from support import code_of, failures, kN, seeds, sheet

import deepbeam
from deepbeam.pages.published import sample
from deepbeam.readers.beamfile import build

TWO_PEAKS = 33
"""Of the first 90 seeds, the one whose two forms take different depths by ACI 318."""


def girder(changes, method="aci318-19"):
    return sheet("girder", method, changes)


@pytest.mark.parametrize("method", ["aci318-19", "aci318-14"])
def test_the_sample_girder_has_one_utilisation(method):
    weightless = {"demand.self_weight": False}
    long = deepbeam.analyse(changed(weightless, SYMMETRIC), method)
    assert long.utilisation == pytest.approx(girder(weightless, method).utilisation, rel=1e-8)
    assert long.utilisation == pytest.approx(1680 / (0.75 * 2731.05), rel=1e-6)


@pytest.mark.parametrize("seed", seeds(9, 12, TWO_PEAKS))
def test_so_has_any_beam_that_both_forms_hold(seed):
    r = random.Random(seed)
    a, loads, plates = r.randrange(700, 3800, 10), r.choice([1, 2]), (r.randrange(300, 600), r.randrange(250, 500))
    span = 2 * a + r.randrange(600, 3000, 10)
    keys = {"stirrups.bars": r.choice(["2x16 mm", "4x20 mm"]), "tension_steel.depth": f"{r.randrange(1600, 1700)} mm"}
    keys |= (TOP if r.random() < 0.3 else {}) | {"truss.split_plates": r.random() < 0.7}
    width = r.choice([500, 500, 300])
    short = {"beam.shear_span": f"{a} mm", "beam.span": f"{span} mm", "beam.loads": loads, "demand.self_weight": False}
    short |= {"beam.support_plate": f"{plates[0]} mm", "beam.load_plate": f"{plates[1]} mm"}
    short |= {"demand.factored_load": "1200 kN", "beam.load_plate_width": f"{width} mm"}
    points = [
        {"at": 300 + x, "plate": plates[1], "plate_width": width, "factored": 1200} for x in (a, span - a)[:loads]
    ]
    supports = [{"at": x, "plate": plates[0]} for x in (300, 300 + span)]
    long = checked(span + 600, supports, points, keys=keys, method=code_of(seed))
    found = deepbeam.analyse(build((SECTION | keys | short).items()), code_of(seed))
    # The strength may have two peaks, and the searches may each take one.
    if found.method in ("aashto", "ec2") or seed == TWO_PEAKS:
        assert long.utilisation == pytest.approx(found.utilisation, rel=0.03)
        long = deepbeam.analyse(
            deepbeam.change(long.beam, {f"{found.method.partition('-')[0]}.top_node_depth": found["w_s"]}), found.method
        )
    assert long.utilisation == pytest.approx(found.utilisation, rel=1e-5) and long.verdict == found.verdict


TWO = {"span": "9 m", "a": "3600 mm", "load_plate": "200 mm", "d": "1600 mm", "tension_steel.bars": "22x32 mm"}
TWO |= {"stirrups": {"bars": "4x16 mm", "spacing": "150 mm"}, "demand": {"dead_load": "900 kN", "live_load": "420 kN"}}


def test_a_strut_and_the_chord_share_the_depth_of_their_node():
    found = girder(TWO | {"aci318.top_node_depth": "480 mm", "panels": 2})
    V, theta = 1.2 * (900 + 97.2) + 1.6 * 420, math.atan(1360 / 1800)
    strength = 0.75 * 0.85 * 0.75 * 35 * 0.5 * (200 * math.sin(theta) + 240 * math.cos(theta))
    assert failures(found) == pytest.approx({"strut DB at B": V / math.sin(theta) / strength})  # 1.187


def test_two_panels_are_taken_whenever_they_are_stronger():
    steel = {"bars": "5x36 mm", "depth": "1720 mm", "fy": "550 MPa"}
    found = girder({"span": "9 m", "a": "2600 mm", "fc": "28 MPa", "tension_steel": steel, "stirrups": TWO["stirrups"]})
    T = 2 * 0.85 * 0.6 * 28 * 0.5 * 160  # the back face of the vertical tie's foot takes half
    assert float(found["n_p"]) == 2 and found["w_s"].m_as("mm") == pytest.approx(192)
    assert kN(found) == pytest.approx(T * (1720 - 96) / 2600)  # 1427 kN


def test_a_long_far_span_takes_the_panels_that_it_needs():
    found = girder({"span": "10 m", "loads": 1, "demand": {"dead_load": "500 kN", "live_load": "250 kN"}})
    assert float(found["n_p_1"]) == 1 and float(found["n_p_2"]) >= 3 and found.verdict == "pass"
    assert kN(found) == pytest.approx(0.85 * 0.8 * 35 * 0.5 * 300 * 1530 / 1950, rel=1e-6)  # the short span's node


def test_no_fixed_number_of_panels_beats_the_search():
    best = kN(girder(TWO))
    fixed = [kN(girder(TWO | {"panels": n})) for n in (2, 3, 4)]
    assert max(fixed) == pytest.approx(best, rel=1e-6) and min(fixed) < 0.99 * best


@pytest.mark.parametrize("method", ["aashto", "ec2"])
@pytest.mark.parametrize("changes", [{}, {"tension_steel.bars": "6x32 mm"}, {"load_plate": "150 mm"}, TWO])
def test_where_the_factors_differ_the_search_finds_the_greatest_design_strength(method, changes):
    """By brute force, over every depth in steps of 2 mm, each with its best panels."""
    depths = {f"{method}.top_node_depth": pint.Quantity(np.arange(20, 1300, 2.0), "mm")}
    swept = deepbeam.sweep(sample("girder", changes), method, depths)
    steep = swept["theta"].m_as("deg") >= 25
    best, found = kN(swept, "phi_V_n")[steep].max(), kN(girder(changes, method), "phi_V_n")
    assert best * (1 - 1e-6) <= found <= best * 1.005
    if list(changes) == [
        "tension_steel.bars"
    ]:  # the tie governs, so the truss with the greatest nominal strength is another
        assert kN(swept, "phi_V_n")[kN(swept).argmax()] < 0.9 * found


@pytest.mark.parametrize("method", ["aashto", "ec2"])
def test_and_so_does_the_long_forms(method):
    given = {"length": 6600, "supports": [300, 6300], "points": [{"at": 2500, "factored": 1500}], "method": method}
    steel = {"tension_steel.bars": "6x32 mm"}
    fixed = [checked(**given, keys=steel | {f"{method}.top_node_depth": f"{w} mm"}) for w in range(100, 260, 15)]
    least = min(found.utilisation for found in fixed)
    assert 0.98 * least <= checked(**given, keys=steel).utilisation <= least * (1 + 1e-6)


@pytest.mark.parametrize(
    ("changes", "words"), [({"panels": 9}, "use fewer"), ({"panels": 2, "stirrups": None}, "stirrups")]
)
def test_panels_that_cannot_be_built_are_refused(changes, words):
    with pytest.raises(deepbeam.InputError, match=words):
        girder(changes)


@pytest.mark.parametrize(
    ("method", "changes", "step", "width"),
    [
        ("aci318-19", {"load_plate_width": "250 mm"}, "b_e_B", 250 * math.sqrt(750 * 500 / (500 * 250))),
        ("aci318-19", {"load_plate_width": "100 mm", "load_plate": "100 mm"}, "b_e_B", 200),
        ("aci318-19", {"load_plate_width": "400 mm", "load_plate": "100 mm"}, "b_e_B", 500),
        ("aci318-14", {"load_plate_width": "250 mm"}, "b_e_B", 250),
        ("aci318-19", {"support_plate_width": "250 mm"}, "b_e_A", 250),
        ("aci318-19", {"support_plate_width": "250 mm", "tension_steel.anchorage_length": "300 mm"}, "b_e_A", 250 * math.sqrt(1.2 * 1.4)),
    ],
)  # fmt: skip
def test_a_narrow_plate_narrows_its_node_and_is_confined(method, changes, step, width):
    found = girder(changes, method)
    assert found[step].m_as("mm") == pytest.approx(width) and kN(found) <= 2731.06
    node = step[-1]
    plate = found["l_b" if node == "A" else "l_p"].m_as("mm")
    assert kN(found, f"F_nn_{node}b") == pytest.approx(0.85 * (0.8 if node == "A" else 1) * 35 * width * plate / 1000)


@pytest.mark.parametrize(
    ("changes", "bars"),
    [({}, 2), ({"stirrups.bars": "4x16 mm"}, 7), ({"top_steel.bars": "8x14 mm"}, 0), ({"aci318.top_node_depth": "300 mm"}, 0)],
)  # fmt: skip
def test_top_bars_help_the_chord_if_they_are_tied(changes, bars):
    found = girder(TOP | {"aci318.top_node_depth": "320 mm"} | changes)
    strength = 0.85 * 35 * 0.5 * found["w_s"].m_as("mm") + bars * math.pi * 14**2 * 0.42
    assert (kN(found, "F_nc"), kN(found, "F_nn_Bk")) == pytest.approx((strength, strength))


@pytest.mark.parametrize(("load", "passes"), [(480, True), (510, False)])
def test_least_steel_is_waived_for_a_third_more_than_is_needed(load, passes):
    demand = {"dead_load": None, "live_load": None, "factored_load": f"{load} kN", "self_weight": False}
    found = girder({"tension_steel.bars": "4x29 mm", "demand": demand})
    needed = load * 2000 / found["z"].m_as("mm") / (0.75 * 0.42)
    used = 4 / 3 * needed / (4 * math.pi * 14.5**2)
    assert (used <= 1) == passes and failures(found) == pytest.approx(
        {} if passes else {"minimum flexural steel": used}
    )


def test_cracking_is_a_note_and_no_verdict():
    found = girder({})
    V_cr = (0.2 - 0.1 * 2000 / 1650) * math.sqrt(35 / 6.89476) * 500 * 1650 / 25.4**2 * 4.44822  # AASHTO C5.8.2.2
    assert kN(found, "V_cr") == pytest.approx(V_cr, rel=0.005) and kN(found, "V_ser") == pytest.approx(1314.8)
    assert (found.verdict, found.warnings, len(found.notes)) == ("pass", [], 1)
    assert girder({"demand.live_load": "50 kN"}).notes == []


def test_the_papers_methods_take_a_long_beam_that_equals_a_short_one():
    assert kN(deepbeam.analyse(changed({}, SYMMETRIC), "wakjira")) == pytest.approx(kN(girder({}, "wakjira")))
    with pytest.raises(deepbeam.InputError, match="line load"):
        sheet("wall", "wakjira")
