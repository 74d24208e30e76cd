"""Line loads on a drawn truss: the lumps must be the loads, and each load needs a path to its node."""

import math

import pytest
from drawings import PANEL, opening, solved, table, tables
from faulty import fault
from longs import TOP, checked
from support import failures

import deepbeam

SPAN = [{"factored": 200, "from": 500, "to": 5500}]
NO_LINTEL_STEEL = dict.fromkeys(f"horizontal_steel.{leaf}" for leaf in ("bars", "spacing", "fy"))
HOWE = "A-R R-M M-S S-B A-P P-C C-Q Q-B P-R Q-S R-C S-C"


def test_lumps_may_not_carry_a_line_load_across_an_opening():
    """From C to E the true shear averages 700 kN/m × (4000 − 2625) mm, and the truss has none."""
    sheet = fault("lintel-lumps")
    assert sheet["V_err"].m_as("kN") == pytest.approx(962.5) and "shear of the lumps between C and E" in failures(sheet)


def test_lumps_may_not_understate_a_shear_in_a_solid_beam():
    """Half the load at midspan gives the true moment there, but the end panels only 250 kN of their 350."""
    lumps = {f"truss.lumps.{node}": f"{amount} kN" for node, amount in (("A", 250), ("C", 500), ("B", 250))}
    sheet = solved(HOWE, [], lumps, SPAN)
    assert sheet["V_err"].m_as("kN") == pytest.approx(100) and sheet.verdict == "fail"
    assert solved(HOWE, [], None, SPAN).verdict == "pass"


def test_lumps_may_overstate_a_shear_but_not_at_an_opening():
    lumps = {f"truss.lumps.{node}": "500 kN" for node in "PQ"}
    assert solved(PANEL, [], lumps, SPAN).verdict == "pass"
    sheet = solved(PANEL, [], lumps | NO_LINTEL_STEEL | opening(1600, 1800, 400, 600), SPAN)
    assert "shear of the lumps between A and P" in failures(sheet) and sheet["V_err"].m_as("kN") == pytest.approx(150)


@pytest.mark.parametrize("kept", [(1, 2, 3), (2,), (3,)])
def test_an_opening_above_a_strut_leaves_the_load_over_it_no_path(kept):
    gone = {f"openings.{number}": None for number in (1, 2, 3) if number not in kept}
    assert any(name.startswith("path of the line load past") for name in failures(fault("thin-piers", gone)))


def test_a_load_is_cut_off_by_an_opening_between_it_and_its_node():
    beside = [{"factored": 200, "from": 1500, "to": 4500}]
    sheet = solved(points=[], lines=beside, keys=NO_LINTEL_STEEL | opening(700, 1100, 1000, 1300))
    assert "path of the line load past openings.1, between A and C" in failures(sheet)
    assert solved(points=[], lines=beside, keys=opening(2800, 3200, 400, 700)).verdict == "pass"


def test_a_line_load_past_the_last_node_may_not_cross_an_opening():
    sheet = solved(lines=[{"factored": 20, "from": 0, "to": 100}], keys=opening(110, 240, 1000, 1300))
    assert "path of the line load past openings.1" in failures(sheet)


@pytest.mark.parametrize(("load", "passes"), [(10, True), (500, False)])
def test_a_lintel_spans_from_node_to_node_as_an_arch(load, passes):
    """A small opening, with 400 mm over it, in a panel of 2000 mm. The arch rises w s² / (8 H)."""
    columns, line = [{"at": x, "factored": 1000} for x in (2000, 4000)], [{"factored": load, "from": 500, "to": 5500}]
    sheet = solved(PANEL, columns, NO_LINTEL_STEEL | opening(2800, 3200, 1000, 1400), line)
    thrust = (1000e3 * 1500 + load * 5000**2 / 8) / 1480
    assert sheet["e_lin"].m_as("mm") == pytest.approx(load * 2000**2 / 8 / thrust)
    assert ("arch over openings.1, between P and Q" not in failures(sheet)) == passes


def test_the_load_that_is_lumped_at_a_support_shares_its_node():
    """AASHTO 5.8.2.5.3a. The strut brings half the reaction of 3375 kN, and the lump the other half."""
    V, H = 3375e3, 3375e3 / 2 * 2500 / 2050
    force = math.hypot(V, H)
    resistance = 0.7 * (0.85 - 35 / 6.894757 / 20) * 35 * 400 * (500 * V + 300 * H) / force
    assert failures(fault("lump-at-support")) == {"node A (CCT), strut face": pytest.approx(force / resistance)}
    generated = fault("lump-at-support", {"truss": None})
    assert table(generated, "Strut faces") and generated.verdict == "fail"


def test_a_line_load_that_is_given_in_pieces_is_allowed_no_more_error():
    """1 % of the reaction of 2450 kN, and 700 kN/m over half of the worst panel, which is 350 mm long."""
    sheet = fault("lintel-in-pieces")
    assert sheet.verdict == "fail" and sheet["V_tol"].m_as("kN") == pytest.approx(24.5 + 700 * 0.175)
    with pytest.raises(deepbeam.InputError, match="understate the moment of 6080"):
        fault("lumps-in-pieces")


def test_the_beams_weight_does_not_hide_the_shear_at_an_opening():
    """With one column's live load off, the unbraced panel has a mean shear of 1.6 × 380 × 1.7 / 9 kN."""
    sheet = fault("weight-hides-shear")
    (failed,) = (check for check in sheet.checks if not check.passed and "lumps" in check.name)
    assert failed.demand.value == pytest.approx(1.6 * 380e3 * 1.7 / 9) and "diagonal" in failed.fix


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("lump-under-opening", "path of the line load past openings.1"),
        ("pier-weight", "arch over openings.1"),
        ("pier-hung", "arch over openings.1"),
    ],
)
def test_a_load_that_an_opening_cuts_off_from_its_node_fails(name, check):
    """A lump on a support under an opening; and the weight of a pier, or a load hung from it, between two openings.

    The collapse bounds of these beams are 0.06, 0.34 and 0.35.
    """
    assert any(failed.startswith(check) for failed in failures(fault(name)))


def test_a_lintels_own_steel_may_carry_what_lumping_hides():
    """A duct of 400 mm, with 1000 mm of concrete over it that has 2x16 mm at 200 mm each way."""
    sheet, per_depth = fault("duct-at-midspan"), 402.12 / 200 * 420
    assert sheet.verdict == "pass" and sheet["V_n,lin"].m_as("N") == pytest.approx(per_depth * 500, rel=1e-4)
    assert sheet["M_n,lin"].m_as("N*mm") == pytest.approx(per_depth * 1000**2 / 4, rel=1e-4)
    assert fault("high-duct").verdict == "pass"
    assert any("openings.1" in name for name in failures(fault("duct-at-midspan", {"openings.1.top": "2100 mm"})))


def test_the_moment_of_a_short_end_is_not_taken_for_a_lost_shear():
    """Each end of 1100 mm hogs by 121 kN·m, which would be a shear of 134 kN in an end panel of 900 mm."""
    keys = TOP | tables("A-B A-P P-Q Q-B", {"A": (1100, 160), "B": (4900, 160)})
    assert checked(6000, [1100, 4900], [], [{"factored": 200}], keys=keys).verdict == "pass"
