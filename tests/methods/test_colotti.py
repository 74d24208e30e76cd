"""Expected values are worked separately from Eq. 9 to 15 of Asghari et al., for their beams."""

import math

import pytest
from support import kN, sheet

import deepbeam
from deepbeam.pages.published import asghari_beams

ALPHA = 427.5 / 405
ROOT = math.hypot(1, ALPHA)
PSI_0 = (ROOT - ALPHA) / (2 * ROOT)


def at(psi, bars="4 T16"):
    stirrups = {"bars": None, "ratio": psi * 16.5 / 400}
    return sheet("asghari", "colotti", {"frp_shear": None, "stirrups": stirrups, "tension_steel.bars": bars})


def test_vw_and_vs2():
    _, vw, _, _, vs2, _ = (kN(deepbeam.analyse(beam, "colotti")) for beam in asghari_beams())
    assert [vw, vs2] == pytest.approx([254, 213], abs=0.5)


@pytest.mark.parametrize(
    ("psi", "t"), [(0, (ROOT - ALPHA) / 2), (0.1, (ROOT - ALPHA) / 2 + 0.1 * ALPHA), (0.3, math.sqrt(0.21)), (0.7, 0.5)]
)
def test_each_branch_of_web_crushing(psi, t):
    assert float(at(psi)["t_1"]) == pytest.approx(t)


@pytest.mark.parametrize("end", [PSI_0, 0.5])
def test_the_branches_of_web_crushing_meet(end):
    assert float(at(end - 1e-6)["t_1"]) == pytest.approx(float(at(end + 1e-6)["t_1"]), abs=1e-5)


def test_each_branch_of_the_tension_steel():
    eta = 804.248 * 400 / (120 * 405 * 16.5)
    assert float(at(0.1)["t_2"]) == pytest.approx((math.sqrt(4 * eta * (1 - eta) + ALPHA**2) - ALPHA) / 2, rel=1e-5)
    assert float(at(0.1, "8 T16")["t_2"]) == pytest.approx((ROOT - ALPHA) / 2)
    assert float(at(0.3)["t_2"]) == pytest.approx(0.3 * (math.sqrt(2 * eta / 0.3 + ALPHA**2) - ALPHA), rel=1e-5)
    assert at(0.6, "8 T25").governs == "web crushing"


def test_the_two_arch_branches_meet():
    areas = [f"{0.5 * 120 * 405 * 16.5 / 400 + step} mm^2" for step in (-0.01, 0.01)]
    beams = [{"frp_shear": None, "tension_steel.bars": None, "As": area} for area in areas]
    below, above = (sheet("asghari", "colotti", beam) for beam in beams)
    assert float(below["eta"]) < 0.5 < float(above["eta"]) and kN(below) == pytest.approx(kN(above))


@pytest.mark.parametrize(
    ("frp", "force"),
    [({"scheme": "full", "plies": 2}, 4 * 0.176 * 4000), ({"plies": 2}, 450 * 3.37), ({}, 2 * 0.176 * 4000)],
)
def test_frp_ruptures_or_debonds(frp, force):
    assert float(sheet("asghari", "colotti", {"frp_shear": frp})["psi_e"]) == pytest.approx(force / (120 * 16.5))


def test_very_strong_concrete():
    assert any("70 MPa" in warning for warning in sheet("asghari", "colotti", {"fc": "90 MPa"}).warnings)
    with pytest.raises(deepbeam.InputError, match="140 MPa"):
        sheet("asghari", "colotti", {"fc": "150 MPa"})
