"""What ACI 318-25 changes. Values are worked by hand from 9.9.4.4, 23.8.3 and 25.4.3.1."""

import math

import pytest
from longs import TOP, checked
from support import failures, sheet

LIGHT = {"demand": {"dead_load": "50 kN", "live_load": "0 kN"}}
WIDE = {"b": "900 mm", "stirrups.bars": "4x16 mm", "horizontal_steel.bars": "4x16 mm"}
THIN = {"tension_steel.bars": "4x25 mm", "stirrups.bars": "1x16 mm"}
HOOK = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "650 mm"}


@pytest.mark.parametrize("name", ["girder", "two-span"])
def test_it_keeps_every_strength_of_2019(name):
    old, new = (
        {c.name: c.utilisation for c in sheet(name, code).checks if c.strength} for code in ("aci318-19", "aci318-25")
    )
    assert new == pytest.approx(old) and len(new) > 5


@pytest.mark.parametrize(
    ("changes", "failed", "missing"),
    [
        (THIN | {"b": "200 mm"}, {}, []),
        (THIN | {"b": "203 mm"}, {"stirrups near each face": 2}, []),
        (THIN | {"b": "203 mm", "units": "US"}, {}, []),
        ({"horizontal_steel.bars": "1x25 mm"}, {"horizontal web steel near each face": 2}, []),
        (WIDE, {}, []),
        (WIDE | {"stirrups.bars": "2x20 mm"}, {"planes of stirrups": 820 / 600}, []),
        (WIDE | {"stirrups.bars": "2x20 mm", "units": "US"}, {"planes of stirrups": 820 / 609.6}, []),
        (WIDE | {"horizontal_steel.bars": "2x20 mm", "cover": None}, {"planes of horizontal web steel": 1.5}, ["beam.cover"]),
        ({"horizontal_steel": {"bars": None, "area": "400 mm^2"}}, {}, ["horizontal_steel.bars"]),
        (WIDE | {"tension_steel.bars": "2x40 mm"}, {"tension bars across a node": (900 - 112 - 40) / 600}, []),
        (WIDE | {"tension_steel.bars": "3x40 mm"}, {}, []),
        (WIDE | {"tension_steel.bars": "2 T32 B1 + 6 T32 B2"}, {"tension bars across a node": (900 - 112 - 32) / 600}, []),
    ],
)  # fmt: skip
def test_web_steel_and_ties_are_spread_across_the_width(changes, failed, missing):
    found = sheet("girder", "aci318-25", LIGHT | changes)
    assert failures(found) == pytest.approx(failed) and found.missing_keys == missing
    assert failures(sheet("girder", "aci318-19", LIGHT | changes)) == {}


def test_so_are_a_zone_and_a_top_tie():
    keys = TOP | {"beam.width": "900 mm", "stirrups.bars": "4x16 mm", "horizontal_steel.bars": "4x16 mm"}
    zones = [{"from": 1000, "to": 2000, "bars": "2x20 mm", "spacing": 200}]
    points = [{"at": 3300, "factored": 500}, {"at": 8200, "factored": 100}]
    found = checked(
        8600, [300, 6300], points, zones=zones, keys=keys | {"top_steel.bars": "2x32 mm"}, method="aci318-25"
    )
    assert failures(found) == pytest.approx(
        {"planes of stirrups in zone 1": 790 / 600, "top bars across a node": (900 - 150 - 32) / 600}
    )


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(
    ("size", "d_b", "psi_s"), [(9, 1.128, 1), (10, 1.27, 1.15), (11, 1.41, 1.15), (14, 1.693, 1.3), (18, 2.257, 1.5)]
)
def test_a_hook_grows_with_its_bars_size(units, size, d_b, psi_s):
    steel = {"tension_steel.bars": f"4 #{size}", "tension_steel.fy": "60 ksi", "fc": "5 ksi", "units": units}
    found = sheet("girder", "aci318-25", HOOK | steel)
    assert found["l_dh"].m_as("in") == pytest.approx(60_000 * psi_s * d_b / (50 * math.sqrt(5000)), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "inches"),
    [
        ({"concrete.lightweight_factor": 0.85}, 60_000 / (50 * 0.75 * math.sqrt(5000))),
        ({"aci318.hooks_confined": True, "aci318.hooks_covered": True}, 0.7 * 60_000 / (50 * math.sqrt(5000))),
        ({"fc": "12 ksi"}, 12),
        ({"fc": "10 ksi", "tension_steel.fy": "36 ksi"}, 8),
        ({"fc": "10 ksi", "tension_steel.bars": "4 #3"}, 6),
    ],
)
def test_and_has_its_limits(changes, inches):
    steel = {"tension_steel.bars": "4 #8", "tension_steel.fy": "60 ksi", "fc": "5 ksi", "units": "US"}
    assert sheet("girder", "aci318-25", HOOK | steel | changes)["l_dh"].m_as("in") == pytest.approx(inches)


def test_anchorage_has_moved_to_23_8_5():
    refs = [{c.name: c.ref for c in sheet("girder", code, HOOK).checks} for code in ("aci318-19", "aci318-25")]
    assert [each["tie anchorage at A"] for each in refs] == ["23.8.3", "23.8.5"]


def test_a_high_grade_with_no_stirrups_has_no_index():
    found = sheet("girder", "aci318-25", HOOK | {"tension_steel.fy": "550 MPa", "stirrups": None})
    assert failures(found)["stirrups round high-grade bars"] == math.inf


def test_legs_that_are_not_counted_were_advice_and_are_now_a_check():
    wide = LIGHT | WIDE | {"stirrups.bars": None, "stirrups.area": "800 mm^2"}
    old, new = (sheet("girder", code, wide) for code in ("aci318-19", "aci318-25"))
    assert any("Table 9.7.6.2.2" in text for text in old.not_checked)
    assert (old.missing_keys, new.missing_keys) == ([], ["stirrups.bars"])


def test_it_confines_a_node_and_counts_tied_top_bars():
    found = sheet("girder", "aci318-25", TOP | {"load_plate_width": "100 mm", "aci318.top_node_depth": "320 mm"})
    assert found["F_nn_Bk"].m_as("N") == pytest.approx(0.85 * 35 * 200 * 320 + 2 * math.pi * 14**2 * 420)
