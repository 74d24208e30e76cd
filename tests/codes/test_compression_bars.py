"""When top bars count in compression, and how much tension steel a section may have. Worked by hand, in N and mm."""

import math

import numpy as np
import pytest
from drawings import tables
from faulty import fault, faulty_beam, mm, the_check
from support import failures

import deepbeam

BOTH_FORMS = pytest.mark.parametrize("long", [False, True], ids=["short", "long"])
ACI = ["aci318-14", "aci318-19", "aci318-25"]
BAR = math.pi * 16**2


def chord_strength(sheet):
    return the_check(sheet, "top chord").capacity.value


@BOTH_FORMS
@pytest.mark.parametrize("method", ACI)
def test_bars_do_not_count_in_a_chord_that_is_thinner_than_their_ties_are_far_apart(method, long):
    """Without them the chord is 217 mm deep; with them it would have to be 260 mm."""
    sheet, tie = fault("thin-chord-bars", method=method, long=long), 10 * math.pi * 14**2 * 420
    z = 1350 - tie / (0.85 * 28 * 500) / 2
    assert sheet.verdict == "fail" and sheet.utilisation == pytest.approx(1640e3 * 1500 / z / (0.75 * tie), rel=1e-4)
    assert round(float(sheet.utilisation), 2) == 1.02


@BOTH_FORMS
@pytest.mark.parametrize(("depth", "bars"), [(259, 0), (260, 7)])
def test_they_count_from_that_depth(depth, bars, long):
    sheet = fault("thin-chord-bars", {"aci318.top_node_depth": f"{depth} mm"}, long=long)
    assert chord_strength(sheet) == pytest.approx(0.75 * (0.85 * 28 * 500 * depth + bars * BAR * 420))


@pytest.mark.parametrize(("spacing", "bars"), [(140, 7), (150, 0)])
def test_so_they_do_in_a_drawn_truss(spacing, bars):
    places = {"A": (0, 150), "B": (4500, 150), "P": (1500, 1430), "Q": (3000, 1430)}
    sheet = fault("thin-chord-bars", tables("A-B A-P P-Q Q-B", places) | {"stirrups.spacing": f"{spacing} mm"})
    assert chord_strength(sheet) == pytest.approx(0.75 * (0.85 * 28 * 500 * 140 + bars * BAR * 420))


def test_the_search_finds_the_better_side_of_that_depth():
    """The bars are worth a deeper chord only while it is under the 217 mm that concrete alone needs."""
    spacings = np.arange(150, 300, 10)
    beam = faulty_beam("thin-chord-bars")
    swept = deepbeam.sweep(beam, "aci318-19", {"stirrups.spacing": [f"{s} mm" for s in spacings]})
    alone = 10 * math.pi * 14**2 * 420 / (0.85 * 28 * 500)
    assert swept["w_s"].m_as("mm") == pytest.approx(np.minimum(spacings, alone), rel=1e-6)


@pytest.mark.parametrize(
    ("method", "changes", "area"),
    [
        ("aci318-19", {"b": "500 mm"}, 3 * BAR),  # held bars 364 mm apart leave 150 mm clear to one between
        ("aci318-19", {"b": "501 mm"}, 2 * BAR),
        ("aashto", {"b": "745 mm"}, 3 * BAR),  # held bars are within 24 in
        ("aashto", {"b": "747 mm"}, 2 * BAR),
        ("aci318-19", {"stirrups.bars": "2x8 mm"}, 0),
        ("aashto", {"stirrups.bars": "2x8 mm"}, 0),
        ("aci318-19", {"top_steel.bars": "2x36 mm"}, 0),
        ("aci318-19", {"top_steel.bars": "2x36 mm", "stirrups.bars": "2x16 mm"}, 2 * math.pi * 18**2),
    ],
)
def test_a_bar_counts_only_near_a_leg_that_is_thick_enough(method, changes, area):
    sheet = fault("thin-chord-bars", {"stirrups.bars": "2x12 mm"} | changes, method)
    assert (sheet["A_c_t"].m_as("mm^2") if "A_c_t" in sheet else 0) == pytest.approx(area)


def test_aashto_holds_the_ties_to_the_members_size_and_not_the_chords():
    """As FHWA's example does, whose chord is 6 in deep with ties at 8 in."""
    sheet = fault("thin-chord-bars", {"aashto.top_node_depth": "140 mm"}, "aashto")
    assert chord_strength(sheet) == pytest.approx(0.7 * (0.85 * 28 * 500 * 140 + 0.8 * 7 * BAR * 413.685), rel=1e-6)


# ACI 318, 9.3.3.1

BLOCK = 0.85 * 28 * 400 * 0.85
"""The concrete's force for each millimetre of the neutral axis's depth."""


def positive_root(a, b, c):
    return (-b + math.sqrt(b**2 - 4 * a * c)) / (2 * a)


def strain(sheet):
    return the_check(sheet, "strain of the tension bars")


@BOTH_FORMS
@pytest.mark.parametrize(("method", "least"), list(zip(ACI, [0.004, 0.0051, 0.0051], strict=True)))
def test_an_over_reinforced_section_fails(method, least, long):
    """Four bars lie at each of 932, 820 and 708 mm. The last layer stays elastic."""
    layer = 4 * BAR
    c = positive_root(BLOCK, 600 * layer - 2 * layer * 420, -600 * layer * 708)
    assert 600 * (708 - c) / c < 420 < 600 * (820 - c) / c and round(0.003 * (932 - c) / c, 4) == 0.0031
    sheet = fault("over-reinforced", method=method, long=long)
    assert failures(sheet) == pytest.approx({"strain of the tension bars": least / (0.003 * (932 - c) / c)})


@pytest.mark.parametrize(
    ("steel", "area", "d_t"),
    [
        ({"bars": "4x32 mm"}, 4 * BAR, 820),
        ({"bars": "8x32 mm"}, 8 * BAR, 932),
        ({"bars": "7x32 mm"}, 7 * BAR, 820),
        ({"bars": "5 T32 B1 + 2 T25 B2", "depth": "915 mm"}, 5 * BAR + 2 * math.pi * 12.5**2, 915),
        ({"bars": None, "area": "5000 mm^2"}, 5000, 820),
    ],
)
def test_the_strain_is_that_of_the_outermost_layer_unless_the_centroid_has_enough(steel, area, d_t):
    c = area * 420 / BLOCK
    assert strain(fault("over-reinforced", {"tension_steel": steel})).capacity.value == pytest.approx(
        0.003 * (d_t - c) / c
    )


@BOTH_FORMS
@pytest.mark.parametrize(("stirrups", "passed"), [("4x12 mm", True), ("4x8 mm", False)])
def test_top_bars_that_the_stirrups_hold_restore_it(stirrups, passed, long):
    top = {"top_steel": {"bars": "4x32 mm", "depth": "70 mm", "fy": "420 MPa"}, "stirrups.bars": stirrups}
    sheet = fault("over-reinforced", top, long=long)
    assert strain(sheet).passed == passed
    assert not passed or mm(sheet, "c_e") == pytest.approx((12 * BAR * 420 - 4 * BAR * (420 - 0.85 * 28)) / BLOCK)


def test_a_stronger_steel_needs_more_strain_in_each_row():
    grades = {
        "tension_steel.fy": ["420 MPa", "500 MPa"],
        "tension_steel.bars": [["4x32 mm"], ["8x32 mm"], ["12x32 mm"]],
    }
    swept = deepbeam.sweep(faulty_beam("over-reinforced"), "aci318-19", grades)
    assert swept["epsilon_t_min"].magnitude[0] == pytest.approx([0.0051, 0.0055])
    c = 4 * BAR * 420 / BLOCK
    assert swept["epsilon_t_e"].magnitude[0, 0] == pytest.approx(0.003 * (820 - c) / c)


@pytest.mark.parametrize(("method", "changes"), [("aci318-19", {"span": "4500 mm"}), ("aashto", {}), ("ec2", {})])
def test_the_rule_is_acis_and_only_for_a_length_that_is_checked_as_a_section(method, changes):
    assert "epsilon_t_min" not in fault("over-reinforced", changes, method)
