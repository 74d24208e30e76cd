"""Unless a test names another source, its values are worked by hand from the clause that the sheet cites."""

import math

import numpy as np
import pytest
from support import kN, random_beam, seeds, sheet, sheets

import deepbeam
from deepbeam.pages.published import sample

EDITIONS = ["aci318-14", "aci318-19"]
BARE = {"stirrups": None, "horizontal_steel": None}


def girder(changes=None, method="aci318-19"):
    return sheet("girder", method, changes)


def failing(found):
    return {check.name for check in found.checks if not check.passed}


@pytest.mark.parametrize("method", EDITIONS)
def test_the_girder(method):
    found = girder(method=method)
    assert kN(found) == pytest.approx(0.85 * 0.8 * 35 * 500 * 300 * 1530 / 2000 / 1000, rel=1e-7)  # 2731 kN
    assert (found.verdict, found.governs) == ("pass", "node A, back face")
    assert kN(found, "V_u") == pytest.approx(1.2 * (800 + 24 * 0.5 * 1.8 * 3) + 1.6 * 450)
    assert girder({"demand.live_load": "900 kN"}, method).verdict == "fail"


def test_fhwa_nhi_17_071_example_1():
    beam = {"b": "48 in", "h": "72 in", "d": "67 in", "a": "108 in", "span": "324 in", "units": "US"}
    beam |= {"support_plate": "12 in", "load_plate": "12 in", "aci318.top_node_depth": "6 in"}
    found = girder(
        beam | {"demand": {"dead_load": None, "live_load": None, "factored_load": "600 kip", "self_weight": False}}
    )
    printed = {"theta": 30.7, "T_u": 1013, "D_u": 1177, "w_A": 14.7, "w_B": 11.3}
    assert {name: found[name].magnitude for name in printed} == pytest.approx(printed, rel=0.01)


def test_the_shear_limit_of_structurepoints_transfer_girder():
    found = girder({"b": "20 in", "h": "60 in", "d": "54 in", "fc": "4000 psi", "units": "US"})
    assert 0.75 * found["V_max"].m_as("kip") == pytest.approx(512.3, rel=0.001)


def test_loads():
    assert kN(girder({"demand.live_load": "0 kN", "demand.self_weight": False}), "V_u") == pytest.approx(1.4 * 800)
    factored = {"demand": {"dead_load": None, "live_load": None, "factored_load": "1000 kN"}}
    assert kN(girder(factored), "V_u") == pytest.approx(1000 + 1.4 * 64.8)
    with pytest.raises(deepbeam.InputError, match="beam.span"):
        girder({"span": None})


def test_the_off_centre_column():
    found = sheet("column", "aci318-19")
    load = 1.2 * (320 + 0.15 * 2 * 6 * 20) + 1.6 * 200
    assert [found[f"V_u_{i}"].m_as("kip") for i in (1, 2)] == pytest.approx([load * 13.5 / 20, load * 6.5 / 20])
    z = 65 - 1080 / (0.85 * 5 * 24) / 2  # the top chord balances the yielding tie
    assert found["V_n"].m_as("kip") == pytest.approx(1080 * z / (78 - 24 * 6.5 / 20 / 2))
    band = 162 - 24 * 13.5 / 20 / 2 - 2 * z * math.tan(math.radians(25))
    assert found["F_nv_2"].m_as("kip") == pytest.approx(0.62 * 60 * band / 8)
    assert "F_nv_1" not in found and found.verdict == "pass"
    assert kN(sheet("column", "aci318-19", {"shear_span": "13.5 ft"})) == pytest.approx(kN(found))


def test_without_a_demand_there_is_no_verdict_and_a_broken_rule_is_a_warning():
    found = girder({"demand": None, "stirrups.spacing": "400 mm"})
    assert found.verdict is None and found.utilisation is None and not found.checks
    assert any("spacing of stirrups" in warning for warning in found.warnings)


ONE_WAY = {"horizontal_steel": None, "stirrups.spacing": "150 mm"}


@pytest.mark.parametrize(
    ("method", "changes", "beta"),
    [
        ("aci318-14", {}, 0.75),
        ("aci318-14", {"fc": "45 MPa"}, 0.6),
        ("aci318-14", BARE | {"concrete.lightweight_factor": 0.75}, 0.45),
        ("aci318-14", {"horizontal_steel": None}, 0.6),  # 0.003217 cos 37° < 0.003
        ("aci318-14", ONE_WAY, 0.75),
        ("aci318-14", {"stirrups": None, "horizontal_steel.spacing": "100 mm"}, 0.6),  # crosses at under 40°
        ("aci318-19", {}, 0.75),
        ("aci318-19", ONE_WAY, 0.75),
        ("aci318-19", {"horizontal_steel": None}, 0.4),  # 0.003217 cos² 37° < 0.0025
        ("aci318-19", {"stirrups": {"bars": "2x25 mm", "spacing": "350 mm"}}, 0.4),
        ("aci318-19", BARE, 0.4),
    ],
)
def test_the_strut_coefficient(method, changes, beta):
    assert float(girder(changes, method)["beta_s"]) == pytest.approx(beta)


STEEP = BARE | {"a": "500 mm", "support_plate": "300 mm", "load_plate": "300 mm", "aci318.top_node_depth": "300 mm"}


def test_23_4_4_stands_in_for_web_steel():
    found = girder(STEEP)
    limit = 0.42 * 3 * math.sqrt(2 / (1 + 0.004 * 1650)) * math.sqrt(35) * 500 * 1.65
    assert float(found["beta_s"]) == 0.75 and kN(found, "V_dt") == pytest.approx(limit)
    assert kN(found) == pytest.approx(limit) and "diagonal tension" in [check.name for check in found.checks]


def test_design_caps_the_yield_strength():
    assert kN(girder({"fy": "690 MPa"}), "F_nt") == pytest.approx(14 * math.pi * 16**2 * 0.55)


HOOK = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "200 mm"}
STRAIGHT = HOOK | {"tension_steel.anchorage": "straight"}
BOND = 420 / math.sqrt(35)


@pytest.mark.parametrize(
    ("method", "changes", "step", "length"),
    [
        ("aci318-14", HOOK, "l_dh", 0.24 * BOND * 32),
        ("aci318-19", HOOK, "l_dh", 1.6 * 1.25 * (35 / 105 + 0.6) * BOND * 32**1.5 / 23),
        (
            "aci318-19",
            HOOK | {"aci318": {"hooks_confined": True, "hooks_covered": True}},
            "l_dh",
            1.6 * 0.9333 * BOND * 32**1.5 / 23,
        ),
        ("aci318-14", HOOK | {"tension_steel.bars": "60x8 mm"}, "l_dh", 150),
        ("aci318-14", STRAIGHT, "l_d", BOND * 32 / 1.7),
        ("aci318-14", STRAIGHT | {"cover": "20 mm"}, "l_d", BOND * 32 / 1.7),  # with the stirrup, 36 mm
        (
            "aci318-14",
            STRAIGHT | {"cover": "15 mm", "concrete.lightweight_factor": 0.85},
            "l_d1",
            BOND * 32 / 1.1 / 0.75,
        ),
        ("aci318-14", STRAIGHT | {"tension_steel.bars": "30x16 mm"}, "l_d1", BOND * 16 / 2.1),
        ("aci318-14", STRAIGHT | {"tension_steel.bars": "30x16 mm", "cover": None}, "l_d", BOND * 16 / 1.4),
        ("aci318-19", STRAIGHT | {"fy": "500 MPa", "d": "1450 mm"}, "l_d", 1.3 * 1.15 * BOND * 500 / 420 * 32 / 1.7),
        (
            "aci318-19",
            STRAIGHT | {"units": "US", "fy": "60 ksi", "fc": "4000 psi"},
            "l_d",
            47.434 * 32,
        ),  # the usual 47.4 d_b
    ],
)
def test_development_length(method, changes, step, length):
    found = girder(changes, method)
    assert found[step].m_as("mm") == pytest.approx(length, rel=1e-4)
    assert found["l_anc"].m_as("mm") == pytest.approx(450 + found["w_t"].m_as("mm") / 2 * 2000 / found["z"].m_as("mm"))


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"a": "4500 mm", "span": "12 m"}, "deep-beam definition"),
        ({"a": "4500 mm", "span": None, "demand.self_weight": False}, "deep-beam definition"),
        ({"demand.dead_load": "2200 kN"}, "shear limit"),
        ({"tension_steel.bars": "8x32 mm"}, "tie"),
        ({"aci318.top_node_depth": "150 mm"}, "top chord"),
        ({"aci318.top_node_depth": "150 mm"}, "node B, back face"),
        ({"support_plate": "150 mm"}, "strut AB at A"),
        ({"load_plate": "150 mm"}, "strut AB at B"),
        ({"support_plate": "180 mm"}, "node A, bearing face"),
        ({"support_plate": "100 mm"}, "node A, strut face"),
        ({"d": "1700 mm"}, "node A, back face"),
        ({"load_plate": "140 mm"}, "node B, bearing face"),
        ({"load_plate": "60 mm", "aci318.top_node_depth": "240 mm"}, "node B, strut face"),
        (STEEP | {"demand.dead_load": "1400 kN"}, "diagonal tension"),
        ({"a": "3800 mm", "span": "9 m"}, "vertical tie CD"),
        ({"a": "3800 mm", "span": "9 m"}, "node D, back face"),
        ({"a": "3800 mm", "span": "9 m", "aci318.top_node_depth": "150 mm"}, "node C, back face"),
        ({"stirrups.bars": "2x12 mm"}, "minimum stirrups"),
        ({"horizontal_steel": None}, "minimum horizontal web steel"),
        ({"stirrups.spacing": "310 mm"}, "spacing of stirrups"),
        ({"horizontal_steel.spacing": "310 mm"}, "spacing of horizontal web steel"),
        ({"a": "3800 mm", "span": "9 m", "stirrups": None}, "strut angle"),
        ({"a": "7500 mm", "span": "16 m", "truss.panels": 2}, "strut angle"),
        ({"tension_steel.bars": "3x32 mm"}, "minimum flexural steel"),
        ({"fc": "15 MPa"}, "minimum concrete strength"),
        (STRAIGHT, "tie anchorage at A"),
        (HOOK, "tie anchorage at A"),
    ],
)
def test_each_check_can_fail(changes, check):
    found = girder(changes)
    assert check in failing(found) and found.verdict == "fail" and found.governs in failing(found)


def test_every_check_of_two_panels_fails_under_enough_load():
    found = sheet("column", "aci318-19", {"demand.dead_load": "30000 kip"})
    assert failing(found) == {check.name for check in found.checks if check.strength}


def test_a_check_that_lacks_its_input_is_listed_and_not_passed():
    found = girder({"tension_steel.anchorage": None, "stirrups": {"bars": None, "spacing": None, "ratio": 0.003}})
    listed, made = " ".join(found.not_checked), " ".join(check.name for check in found.checks)
    assert "tension_steel.anchorage" in listed and "stirrups.spacing" in listed
    assert "anchorage" not in made and "spacing of stirrups" not in made


def test_a_hook_larger_than_no_11_takes_no_credit():
    found = sheet(
        "column",
        "aci318-19",
        {"tension_steel.bars": "8 #14", "aci318": {"hooks_confined": True, "hooks_covered": True}},
    )
    assert (float(found["psi_r"]), float(found["psi_o"])) == (1.6, 1.25)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stirrups.bars": "2 #10"}, "US sizes"),
        ({"width": "1500 mm"}, "s_w = 1420 mm"),
        ({"width": "1500 mm", "stirrups.bars": "3x25 mm"}, "s_w = 710 mm"),
        ({"concrete": {"unit_weight": "17 kN/m3", "lightweight_factor": 1}}, "lightweight_factor"),
    ],
)
def test_it_warns_of_input_that_could_hide_a_failure(changes, words):
    assert girder().warnings == [] and words in girder(changes).warnings[0]


def test_strengthening_is_named_as_ignored():
    assert "[frp_shear] is ignored" in sheet("asghari", "aci318-19").warnings[0]


def test_a_truss_too_flat_has_no_capacity():
    with pytest.raises(deepbeam.InputError, match="25°"):
        deepbeam.analyse(sample("frcm"), "aci318-19")


@pytest.mark.parametrize("seed", seeds(15))
def test_the_capacity_as_the_demand_has_a_utilisation_of_1(seed):
    for found in sheets(random_beam(seed, {"demand": None}), EDITIONS):
        load = 0.75 * found["P_n"] / found.beam.loads
        loaded = deepbeam.analyse(
            deepbeam.change(found.beam, {"demand": {"factored_load": load, "self_weight": False}}), found.method
        )
        assert loaded.utilisation == pytest.approx(1, rel=1e-8)
        assert all(check.passed for check in loaded.checks if check.strength)


@pytest.mark.parametrize("seed", seeds(15))
def test_no_other_top_node_gives_more(seed):
    beam = random_beam(seed, {"demand.factored_load": "100 kN", "demand.dead_load": None, "demand.live_load": None})
    for best in sheets(beam, EDITIONS):
        depths = np.linspace(0.01, 1, 300) * (best["h"] - best["w_t"])
        swept = deepbeam.sweep(beam, best.method, {"aci318.top_node_depth": depths})
        steep = np.all([swept[name].m_as("deg") >= 25 for name in swept if name.startswith("theta")], axis=0)
        assert np.all(swept["V_n"].m_as("kN")[steep] <= kN(best) * 1.001)


def test_enough_legs_in_a_wide_web_draw_no_warning():
    assert girder({"width": "1500 mm", "stirrups.bars": "4x20 mm"}).warnings == []


SHORT = {"span": "2400 mm", "a": "600 mm", "support_plate": "600 mm", "load_plate": "600 mm"}
SHORT["demand"] = {"dead_load": "1500 kN", "live_load": "900 kN"}


def used(found, name):
    return next(float(check.utilisation) for check in found.checks if check.name == name)


def test_from_2019_the_shear_limit_yields_to_23_4_4():
    V_u, root = 1.2 * (1500 + 24 * 0.5 * 1.8 * 1.2) + 1.6 * 900, math.sqrt(35) * 500 * 1.65
    old, new = girder(SHORT, "aci318-14"), girder(SHORT)
    assert old.verdict == "fail" and used(old, "shear limit") == pytest.approx(V_u / (0.75 * 0.83 * root))  # 1.077
    slope = (1650 - 0.42 * 1000 * root / (0.85 * 35 * 500) / 2) / 600  # the top chord just carries that shear
    assert used(new, "shear limit") == pytest.approx(V_u / (0.75 * 0.42 * slope * root))
    assert new.verdict == "pass" and new.governs == "shear limit"
    deeper = girder(SHORT | {"aci318.top_node_depth": "300 mm"})
    assert deeper.utilisation == pytest.approx(V_u / (0.75 * 0.42 * 1500 / 600 * root))  # 0.85


def test_with_no_web_steel_the_size_effect_keeps_the_shear_limit():
    assert kN(found := girder(SHORT | BARE), "V_lim") == kN(found, "V_max")


def test_the_long_span_keeps_its_own_shear_limit():
    found = girder(SHORT | {"loads": 1, "span": "1800 mm", "load_plate": "300 mm"})
    assert used(found, "shear limit, long span") == pytest.approx(kN(found, "V_u_2") / (0.75 * kN(found, "V_max")))
