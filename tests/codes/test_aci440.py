"""Unless a test names another source, its values are worked by hand from Eq. 1 to 8 of Asghari et al."""

import math

import pytest
from support import failures, kN, run, sheet, written

from deepbeam import InputError
from deepbeam.jobs import analysis
from deepbeam.pages.published import sample

V_C, V_S = 2 * math.sqrt(3000) * 12 * 21 / 1000, 0.22 * 60 * 21 / 10  # kip, for the sample "wrapped"


def wrapped(changes=None):
    return sheet("wrapped", "aci440", changes)


def test_the_guides_example_recalled():
    assert float(wrapped()["kappa_v"]) == pytest.approx(0.193, abs=0.0005)
    assert wrapped()["V_f"].m_as("kip") == pytest.approx(17.8, abs=0.05)


def test_the_si_edition_has_its_own_constants():
    L_e = 23300 / (0.1651 * 227_527) ** 0.58
    kappa = (20.684 / 27) ** (2 / 3) * (1 - L_e / 406.4) * L_e / (11900 * 0.95 * 0.017)
    assert float(wrapped({"units": "SI"})["kappa_v"]) == pytest.approx(kappa, rel=1e-4)


@pytest.mark.parametrize(("scheme", "psi"), [("full", 0.95), ("U", 0.85), ("sides", 0.85)])
def test_the_design_strength(scheme, psi):
    found = wrapped({"frp_shear.scheme": scheme})
    assert found["phi_V_n"].m_as("kip") == pytest.approx(0.75 * (V_C + V_S + psi * found["V_f"].m_as("kip")))
    assert found["V_n"].m_as("kip") == pytest.approx(V_C + V_S + found["V_f0"].m_as("kip"))


@pytest.mark.parametrize(
    ("frp", "strain"),
    [
        ({"scheme": "full"}, 0.004),
        ({"scheme": "full", "rupture_strain": 0.005}, 0.75 * 0.95 * 0.005),
        ({"scheme": "full", "rupture_strain": 0.005, "fibre": "glass", "exposure": "aggressive"}, 0.75 * 0.5 * 0.005),
        ({"scheme": "full", "rupture_strain": 0.005, "fibre": "aramid", "exposure": "exterior"}, 0.75 * 0.75 * 0.005),
        ({"rupture_strain": 0.003}, 0.75 * 0.95 * 0.003),  # the cap on kappa_v
        ({"thickness": "0.002 in"}, 0.004),
        ({"scheme": "sides"}, 0.82548 * (16 - 2 * 2.0217) / 16 * 2.0217 / 468),
    ],
)
def test_each_limit_on_the_strain(frp, strain):
    assert float(wrapped({"frp_shear": frp})["epsilon_fe"]) == pytest.approx(strain, rel=1e-3)


def test_the_nominal_strength_has_no_environmental_factor():
    weak = {"frp_shear.scheme": "full", "frp_shear.rupture_strain": 0.005}
    assert kN(wrapped(weak)) == pytest.approx(kN(wrapped(weak | {"frp_shear.exposure": None, "demand": None})))


def test_side_bonding_too_shallow_to_develop_gives_nothing():
    found = wrapped({"frp_shear.scheme": "sides", "frp_shear.depth": "3 in"})
    assert found["V_f"].magnitude == 0 and found["V_n"].m_as("kip") == pytest.approx(V_C + V_S)
    assert any("too shallow" in warning for warning in found.warnings)


def test_the_limit_on_reinforcement():
    found = wrapped({"frp_shear.scheme": "full", "frp_shear.plies": 8})
    assert found["V_n"].m_as("kip") == pytest.approx(V_C + 4 * V_C)
    assert found["phi_V_n"].m_as("kip") == pytest.approx(0.75 * (V_C + V_S + 0.95 * (4 * V_C - V_S)))


def test_design_caps_the_strengths_of_stirrups_and_concrete():
    plain = {"frp_shear": None, "stirrups.fy": "80 ksi", "fc": "12 ksi"}
    assert wrapped(plain)["phi_V_n"].m_as("kip") == pytest.approx(0.75 * (2 * 100 * 12 * 21 / 1000 + V_S))


def test_inclined_strips_gain_and_an_inclined_sheet_does_not():
    strips, sheet_ = {"strip_width": "4 in"}, {"strip_width": None, "strip_spacing": None}
    gains = [
        kN(wrapped({"frp_shear": f | {"angle": "45 deg"}}), "V_f") / kN(wrapped({"frp_shear": f}), "V_f")
        for f in (strips, sheet_)
    ]
    assert gains == pytest.approx([math.sqrt(2), 1])
    with pytest.raises(InputError, match="carry no shear"):
        wrapped({"frp_shear.angle": "140 deg"})


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"demand.live_load": "21 kip", "tension_steel.bars": "3 #10"}, "shear strength"),
        ({"frp_shear": {"strip_width": "4 in", "plies": 4}, "demand.live_load": "10 kip"}, "strip spacing"),
        (
            {
                "frp_shear": {"scheme": "full", "plies": 3},
                "demand": {"dead_load": "34 kip", "live_load": "2 kip"},
                "tension_steel.bars": "3 #10",
            },
            "strength without the FRP",
        ),
    ],
)
def test_each_check_can_fail(changes, check):
    found = wrapped(changes)
    assert wrapped().verdict == "pass" and found.verdict == "fail"
    assert [c.name for c in found.checks if not c.passed] == [check]


def test_a_factored_load_leaves_the_loss_of_the_frp_unchecked():
    found = wrapped({"demand": {"dead_load": None, "live_load": None, "factored_load": "30 kip"}})
    assert "strength without the FRP" not in [c.name for c in found.checks] and "FRP is lost" in found.not_checked[0]


def test_the_deep_beam_caution_stands_beside_the_verdict(tmp_path):
    shown = wrapped({"shear_span": "3 ft"})._repr_markdown_()
    assert "PASS" in shown and "This is a deep beam" in shown[: shown.index("</div>")]
    assert "This is a deep beam" not in wrapped()._repr_markdown_()
    printed = run("check", written(tmp_path, "wrapped", ('"5 ft"', '"3 ft"')), "-m", "aci440").stdout
    assert "This is a deep beam" in printed.splitlines()[2]


def test_frp_below_the_tension_steel_does_not_count():
    assert kN(wrapped({"frp_shear.depth": "24 in"})) == pytest.approx(kN(wrapped({"frp_shear.depth": "21 in"})))


FIBRE = {
    "fibre": "carbon",
    "scheme": "U",
    "plies": 1,
    "thickness": "0.17 mm",
    "modulus": "230 GPa",
    "strength": "3900 MPa",
}
SLENDER = {"span": "14 m", "a": "5 m", "frp_shear": FIBRE | {"exposure": "interior"}}
SLENDER["demand"] = {"dead_load": "200 kN", "live_load": "150 kN"}


def slender(changes=None):
    return sheet("girder", "aci440", SLENDER | (changes or {}))


def test_frp_needs_concrete_of_17_mpa():
    assert failures(slender({"fc": "12 MPa"}))["minimum concrete strength"] == pytest.approx(17 / 12)
    assert slender({"fc": "17 MPa", "tension_steel.bars": "8x32 mm"}).verdict == "pass"


def test_bars_that_yield_fail_on_flexure():
    found, force = slender({"tension_steel.bars": "4x25 mm"}), 4 * math.pi * 12.5**2 * 0.42
    moment = (1.2 * 200 + 1.6 * 150) * 5 + 1.2 * 21.6 * 14**2 / 8
    assert failures(found) == pytest.approx({"flexure": moment / (0.9 * force * (1.65 - force / 14875 / 2))})
    assert found.governs == "flexure" and found.warnings == []


def test_a_heavily_reinforced_section_has_a_lower_factor():
    a = 300 / (0.85 * 3 * 12)  # ACI 318-14, 22.2 and Table 21.2.2
    phi = 0.65 + 0.25 * (0.003 * (21 * 0.85 / a - 1) - 60 / 29000) / (0.005 - 60 / 29000)
    moment = (1.2 * 14 + 1.6 * 18) * 72 + 1.2 * 0.025 * 216**2 / 8
    expected = {"flexure": moment / (phi * 300 * (21 - a / 2))}  # 1.05
    expected["ductility"] = 0.004 / (0.003 * (21 * 0.85 / a - 1))
    assert failures(wrapped({"shear_span": "6 ft", "tension_steel.bars": "5 #9"})) == pytest.approx(expected, rel=1e-4)


def test_steel_that_cannot_yield_adds_no_moment():
    found = wrapped({"tension_steel.bars": "9 #9", "fc": "4.5 ksi", "tension_steel.modulus": "29000 ksi"})
    a = 0.825 * 21 * 87 / (87 + 60)
    assert found["M_n"].m_as("kip*in") == pytest.approx(0.85 * 4.5 * 12 * a * (21 - a / 2))
    assert float(found["phi_M"]) == pytest.approx(0.65)


@pytest.mark.parametrize("stirrups", [None, {"bars": "2x6 mm"}])
def test_without_the_least_stirrups_the_size_effect_counts(stirrups):
    found = slender({"stirrups": stirrups, "demand": {"dead_load": "280 kN", "live_load": "180 kN"}})
    V_c = 0.66 * math.sqrt(2 / 7.6) * (11259.5 / 825_000) ** (1 / 3) * math.sqrt(35) * 825  # ACI 318-19: 395 kN
    assert kN(found, "V_c_19") == pytest.approx(V_c, rel=1e-5) and kN(found, "V_c") == pytest.approx(829.7, abs=0.1)
    left = kN(found, "phi_V_n") - 0.75 * (kN(found, "V_c") - V_c)
    assert failures(found)["shear strength with sparse stirrups"] == pytest.approx(kN(found, "V_u") / left, rel=1e-5)
    assert "lacks the least stirrups" in found._repr_markdown_().split("</div>")[0]


def test_a_shallow_beam_loses_nothing_to_the_size_effect():
    found = wrapped(
        {"stirrups": None, "h": "12 in", "d": "10 in", "frp_shear.depth": None, "tension_steel.bars": "3 #8"}
    )
    assert "V_c_19" in found and "Delta_V" not in found and not found.cautions


def test_a_deep_beam_is_not_left_to_this_guide_alone(tmp_path):
    result = run("check", written(tmp_path, "wrapped", ('"5 ft"', '"3 ft"')))
    assert result.exit_code == 2 and "aci318-19: beam.support_plate" in result.stderr


@pytest.mark.parametrize("a", ["5 m", "3900 mm"])  # the second is slender by 9.9.1.1, though a/d is under 2.5
def test_being_slender_is_no_failure(a):
    found, skipped = analysis.run_all(sample("girder", SLENDER | {"a": a}))
    assert [(s.method, s.verdict) for s in found if s.design] == [("aci440", "pass")]
    assert "slender" in skipped["aci318-19"]


def test_a_slender_beam_with_no_frp_is_not_left_unjudged():
    with pytest.raises(InputError, match="slender.*-m aci440"):
        analysis.run_all(sample("girder", {"span": "14 m", "a": "5 m"}))


def test_stirrups_too_far_apart_are_not_counted():
    found = slender({"stirrups": {"bars": "4x20 mm", "spacing": "900 mm"}})
    left = 0.75 * (kN(found, "V_c_19") + 0.85 * kN(found, "V_f_d"))
    (check,) = (c for c in found.checks if c.name == "shear strength with sparse stirrups")
    assert check.capacity.value / 1000 == pytest.approx(left) and "too far apart" in found.warnings[0]
    assert found.verdict == "fail"


def test_a_pass_that_a_plate_could_make_deep_is_incomplete():
    assert slender({"a": "3700 mm", "support_plate": None}).missing_keys == ["beam.support_plate"]
    assert slender({"support_plate": None}).complete


def test_a_wrap_does_not_fail_a_deep_beam_that_needs_none():
    changes = {"a": "1200 mm", "frp_shear": FIBRE, "demand": {"dead_load": "1200 kN", "live_load": "500 kN"}}
    found, skipped = analysis.run_all(sample("girder", changes))
    assert [s.verdict for s in found if s.design] == ["pass"] and "deep beam" in skipped["aci440"]
