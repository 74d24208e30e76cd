"""Unless a test names another source, its values are worked by hand from Eq. 1 to 8 of Asghari et al."""

import math

import pytest
from support import kN, run, sheet, written

from deepbeam import InputError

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
        ({"demand.live_load": "24 kip"}, "shear strength"),
        ({"frp_shear": {"strip_width": "4 in", "plies": 4}, "demand.live_load": "10 kip"}, "strip spacing"),
        ({"frp_shear": {"scheme": "full", "plies": 3}, "demand.dead_load": "26 kip"}, "strength without the FRP"),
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
    printed = run("check", written(tmp_path, "wrapped", ('"6 ft"', '"3 ft"')), "-m", "aci440").stdout
    assert "This is a deep beam" in printed.split("edition: pass\n")[1].splitlines()[0]


def test_frp_below_the_tension_steel_does_not_count():
    assert kN(wrapped({"frp_shear.depth": "24 in"})) == pytest.approx(kN(wrapped({"frp_shear.depth": "21 in"})))


def test_it_warns_when_the_demand_yields_the_tie():
    assert wrapped().warnings == [] and "factored shear" in wrapped({"tension_steel.bars": "2 #6"}).warnings[0]


def test_a_deep_beam_is_not_left_to_this_guide_alone(tmp_path):
    result = run("check", written(tmp_path, "wrapped", ('"6 ft"', '"3 ft"')))
    assert result.exit_code == 2 and "aci318-19: beam.support_plate" in result.stderr
