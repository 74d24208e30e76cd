"""Narrow plates and corbels, and the least steel of a chord that is never a tie."""

import pytest
from drawings import solved, table
from faulty import fault
from longs import TOP, checked
from support import CODES, failures

LEG = 201.06 * 500 / 1.15
"""The design strength of one 16 mm leg of B500, in N."""


def test_the_level_legs_resist_the_tension_across_the_width():
    """EN 1992-1-1, Eq. 6.58: 1700 kN × (1000 − 300) / (4 × 1000) = 297.5 kN, on the three legs over a 600 mm plate."""
    expected = {f"tension across the width at the {part} plate": 297.5e3 / (3 * LEG) for part in ("support", "load")}
    assert expected == pytest.approx({k: v for k, v in failures(fault("narrow-plate")).items() if k in expected}, 1e-4)
    closer = fault("narrow-plate", {"stirrups.spacing": "150 mm"})
    assert not set(expected) & set(failures(closer)) and closer["F_w,1"].m_as("N") == pytest.approx(4 * LEG, 1e-4)


@pytest.mark.parametrize("changes", [{"stirrups": None}, {"stirrups.bars": "1x32 mm"}])
def test_a_narrow_plate_fails_with_no_closed_stirrup(changes):
    assert failures(fault("narrow-plate", changes))["tension across the width at the load plate"] == float("inf")


def test_stirrups_of_unknown_size_leave_it_incomplete():
    assert "stirrups.bars" in fault("narrow-plate", {"stirrups.bars": None, "stirrups.area": "402 mm^2"}).missing_keys


def test_each_narrow_plate_takes_its_greatest_force_and_its_own_stirrups():
    load = [{"at": 3000, "dead": 400, "live": 600, "plate_width": 200}]
    zones = [{"from": 2800, "to": 3200, "bars": "4x16 mm", "spacing": 100}]
    keys = {"stirrups.fy": "500 MPa"}
    sheet = checked(6000, [{"at": 500, "plate_width": 400}, 5500], load, zones=zones, keys=keys, method="ec2")
    across = {c.name[28:]: (c.demand.value, c.capacity.value) for c in sheet.checks if "across the width" in c.name}
    assert across == {
        "support 1": pytest.approx((720e3 * 100 / 2000, 2 * LEG), 1e-4),
        "point load 1": pytest.approx((1440e3 * 300 / 2000, 4 * LEG), 1e-4),
    }


@pytest.mark.parametrize("code", [code for code in CODES if code != "ec2"])
def test_the_other_codes_list_that_tension_as_not_checked(code):
    narrow_load = checked(6000, [500, 5500], [{"at": 3000, "factored": 500, "plate_width": 200}], method=code)
    wide = fault("narrow-plate", {"beam.support_plate_width": None, "beam.load_plate_width": "1000 mm"}, code)
    for sheet, listed in ((fault("narrow-plate", method=code), True), (narrow_load, True), (wide, False)):
        assert any("across the width" in what for what in sheet.not_checked) == listed


@pytest.mark.parametrize("code", CODES)
def test_a_corbel_draws_a_caution(code):
    (caution,) = (alert.text for alert in fault("corbel", method=code).cautions if "corbel" in alert.text)
    assert "0.2" in caution and "closed" in caution


@pytest.mark.parametrize(("at", "is_corbel"), [(5600, False), (7300, True), (7500, False)])
def test_an_overhang_with_a_load_within_d_of_the_face_lists_those_rules(at, is_corbel):
    """The support's face is at 5750 mm, and d is 1640 mm."""
    sheet = checked(8000, [500, 5500], [{"at": 3000, "factored": 900}, {"at": at, "factored": 300}], keys=TOP)
    assert not sheet.cautions and any("corbels, if an overhang" in what for what in sheet.not_checked) == is_corbel


def test_a_chord_that_is_never_a_tie_has_no_least_steel():
    def least(sheet):
        return [check.table for check in sheet.checks if check.topic == "least" and check.table.endswith("n_steel")]

    assert not least(fault("chord-in-compression"))
    assert least(solved(keys={"truss.steel.A-B": "9x25 mm"})) == ["tension_steel"]


def test_a_short_heavy_line_load_is_checked_as_a_plate_would_be():
    """ACI 318, 23.9.2: 20,000 kN/m on 500 mm is 40 MPa, against 0.75 × 0.85 × 35 MPa."""
    sheet = checked(6000, [500, 5500], [], [{"from": 2900, "to": 3100, "factored": 20_000}])
    assert table(sheet, "Bearing faces")["heaviest line load (CCC), bearing face"]["demand"] == pytest.approx(4000e3)
    assert failures(sheet)["heaviest line load (CCC), bearing face"] == pytest.approx(40 / (0.75 * 0.85 * 35))


@pytest.mark.parametrize("drawn", [False, True])
def test_its_node_is_no_longer_than_it_is(drawn):
    post = [{"from": 2900, "to": 3100, "factored": 5000}]
    sheet = solved(points=[], lines=post) if drawn else checked(6000, [500, 5500], [], post)
    under_it = [row["l"] for name, row in table(sheet, "Struts").items() if row["l"] < 499]
    assert under_it == pytest.approx([98, 98] if drawn else [100, 100])  # the lever rule gives the supports 2 %
