"""What must enclose the tie's ends. Values are worked by hand from ACI 318-19, 25.4.3.4 and 9.7.1.4."""

import math

import pytest
from support import failures, sheet

HOOK = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "650 mm"}
TIES = "ties round the hooks"


@pytest.mark.parametrize("method", ["aci318-19", "aci318-14"])
@pytest.mark.parametrize(
    ("changes", "failed", "missing"),
    [
        ({}, {TIES: 250 / 96}, []),
        ({"cover": "48 mm"}, {TIES: 250 / 96}, []),
        ({"cover": "49 mm"}, {}, []),
        ({"stirrups.spacing": "96 mm"}, {}, []),
        ({"aci318.hooks_confined": True}, {}, []),
        ({"aci318.hooks_covered": True}, {}, []),
        ({"cover": None}, {}, ["beam.cover"]),
        ({"stirrups": {"bars": None, "spacing": None, "ratio": 0.004}}, {}, ["stirrups.spacing"]),
    ],
)
def test_hooks_with_little_cover_need_ties(method, changes, failed, missing):
    found = sheet("girder", method, HOOK | changes)
    assert failures(found) == pytest.approx(failed) and found.missing_keys == missing


def test_hooks_with_no_stirrups_have_no_ties():
    assert failures(sheet("girder", "aci318-19", HOOK | {"stirrups": None}))[TIES] == math.inf


HIGH = {"bars": "12x32 mm", "fy": "550 MPa", "anchorage": "straight", "anchorage_length": "1600 mm"}
K_TR = 40 * 2 * math.pi * 8**2 / (250 * 6)  # 10.7 mm


@pytest.mark.parametrize(
    ("method", "changes", "fails"),
    [
        ("aci318-19", {}, True),
        ("aci318-19", {"tension_steel.bars": "14x32 mm"}, True),  # drawn five to a layer, but six may be placed
        ("aci318-19", {"tension_steel.anchorage": "hook", "aci318.hooks_covered": True}, True),
        ("aci318-19", {"stirrups.bars": "3x16 mm"}, False),
        ("aci318-19", {"fy": "540 MPa"}, False),
        ("aci318-19", {"tension_steel.anchorage": "plate"}, False),
        ("aci318-14", {}, False),
    ],
)
def test_high_grades_need_stirrups_along_their_anchorage(method, changes, fails):
    found = sheet("girder", method, {"tension_steel": HIGH} | changes)
    assert failures(found) == pytest.approx({"stirrups round high-grade bars": 16 / K_TR} if fails else {})


@pytest.mark.parametrize(
    ("method", "concrete", "factor", "bond"),
    [
        ("aci318-19", {"unit_weight": "18 kN/m3"}, 0.0075 * 114.59, 0.75),  # Table 19.2.4.1(a), in lb/ft³
        ("aci318-19", {"unit_weight": "18 kN/m3", "lightweight_factor": 1}, 0.0075 * 114.59, 0.75),
        ("aci318-19", {"unit_weight": "18 kN/m3", "lightweight_factor": 0.8}, 0.8, 0.75),
        ("aci318-19", {"unit_weight": "95 pcf"}, 0.75, 0.75),
        ("aci318-19", {"unit_weight": "134 pcf"}, 1, 0.75),
        ("aci318-19", {"unit_weight": "140 pcf"}, 1, 1),
        ("aci318-14", {"unit_weight": "18 kN/m3"}, 0.75, 0.75),
    ],
)
@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_lightweight_factor_follows_from_the_density(method, concrete, factor, bond, units):
    found = sheet("girder", method, HOOK | {"concrete": concrete, "units": units})
    assert (float(found["lambda"]), float(found["lambda_d"])) == pytest.approx((factor, bond), rel=1e-3)


def test_light_concrete_lengthens_the_hook_and_lessens_the_shear():
    light = {"concrete.unit_weight": "18 kN/m3"}
    assert failures(sheet("girder", "aci318-19", HOOK | light))["tie anchorage at A"] == pytest.approx(1.27, abs=0.005)
    assert float(sheet("wrapped", "aci440", light)["V_c"] / sheet("wrapped", "aci440")["V_c"]) == pytest.approx(0.75)


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(("grade", "psi_g"), [("420 MPa", 1), ("60 ksi", 1), ("550 MPa", 1.15), ("80 ksi", 1.15)])
def test_a_grade_is_the_same_steel_in_either_edition(units, grade, psi_g):
    found = sheet("girder", "aci318-19", {"tension_steel": HIGH | {"fy": grade}, "units": units})
    assert float(found["psi_g"]) == psi_g
    assert any("high-grade" in check.name for check in found.checks) == (psi_g > 1)


def test_one_stated_layer_well_above_the_soffit_needs_no_ties():
    light = HOOK | {"demand.live_load": "0 kN"}
    assert TIES in failures(sheet("girder", "aci318-19", light | {"tension_steel.bars": "6x32 mm"}))
    assert TIES not in failures(sheet("girder", "aci318-19", light | {"tension_steel.bars": "1 layer of 6x32 mm"}))
