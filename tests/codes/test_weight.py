"""The beam's weight, spread along its span. The moments are worked by hand, or by summing along the beam."""

import math

import numpy as np
import pytest
from support import failures, kN, sheet

WEIGHT = 24 * 0.5 * 1.8  # kN/m
LONG = {"span": "18 m", "a": "1500 mm", "tension_steel.bars": "6x25 mm"}
FORCE = 6 * math.pi * 12.5**2 * 0.42  # kN
M_N = FORCE * (1.65 - FORCE / (0.85 * 35 * 500) / 2)  # kN m


def loaded(changes, dead, live, method="aci318-19"):
    return sheet("girder", method, changes | {"demand": {"dead_load": f"{dead} kN", "live_load": f"{live} kN"}})


@pytest.mark.parametrize("method", ["aci318-19", "aci318-14"])
def test_the_true_moment_between_two_loads(method):
    point = (1.2 * 400 + 1.6 * 160) * 1.5
    expected = {
        "flexure at midspan": (point + 1.2 * WEIGHT * 18**2 / 8) / (0.9 * M_N),  # 1.20
        "chords between the loads": (point + 1.2 * WEIGHT * 3.3 * (18 - 3.3) / 2) / (0.75 * M_N),
    }
    found = loaded(LONG, 400, 160, method)
    assert failures(found) == pytest.approx(expected) and found.warnings == []


def test_midspan_within_a_height_of_the_loads_keeps_the_factor_of_the_truss():
    found = loaded(LONG | {"span": "6400 mm"}, 800, 0)
    assert "M_u" not in found and found["M_D"].m_as("kN*m") == pytest.approx(1.4 * (1200 + WEIGHT * 6.4**2 / 8))


def test_the_true_moment_and_far_reaction_under_one_load():
    found = loaded(LONG | {"loads": 1, "span": "7500 mm", "a": "700 mm"}, 100, 60)
    x = np.linspace(0, 6.8, 6801)  # from the far support
    cases = [(1.4 * 100, 1.4 * WEIGHT), (1.2 * 100 + 1.6 * 60, 1.2 * WEIGHT)]
    moment = max((P * 0.7 / 7.5 * x + w * x * (7.5 - x) / 2).max() for P, w in cases)
    assert found["M_u"].m_as("kN*m") == pytest.approx(moment, rel=1e-6)
    assert kN(found, "R_far") == pytest.approx(max(P * 0.7 / 7.5 + w * 7.5 / 2 for P, w in cases))


def test_the_far_reaction_can_fail_stirrups_that_the_lumped_weight_passes():
    light = {"loads": 1, "span": "5500 mm", "a": "1500 mm", "stirrups.spacing": "300 mm"}
    found = loaded(light, 1050, 0)
    stirrups = 0.75 * 2 * math.pi * 8**2 * 0.42 * found["l_v_2"].m_as("mm") / 300
    found = loaded(light, 0.98 * stirrups / 1.4 * 5.5 / 1.5 - WEIGHT * 5.5, 0)
    assert failures(found)["long span under its true reaction"] == pytest.approx(kN(found, "R_far") / stirrups)
    assert "vertical tie GH" not in failures(found)
