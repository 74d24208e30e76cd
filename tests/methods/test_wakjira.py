"""The paper has no example. The expected values are a separate calculation from its Eq. 1 to 14."""

import pytest
from support import kN, sheet

COS_SQUARED = 550**2 / (550**2 + 237.85**2)
PLAIN = 142.16


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 189.2),
        ({"frcm": None}, PLAIN),
        ({"frcm.strip_width": "50 mm", "frcm.strip_spacing": "200 mm"}, PLAIN + 47.04 / 4),
        ({"frcm.rupture_strain": 0.004}, PLAIN + 47.04 * 0.75),
        ({"frcm": None, "stirrups": {"ratio": 0.002, "fy": "400 MPa"}}, PLAIN + 0.002 * 150 * 550 * 0.4 * COS_SQUARED),
    ],
)
def test_capacity(changes, expected):
    assert kN(sheet("frcm", "wakjira", changes)) == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize("shear_span", ["550 mm", "1350 mm"])
def test_one_load_is_measured_from_the_nearer_support(shear_span):
    found = sheet("frcm", "wakjira", {"shear_span": shear_span})
    assert kN(found, "P_n") == pytest.approx(189.2 * 1900 / 1350, abs=0.1)
    assert any("longer one" in warning for warning in found.warnings)


def test_it_warns_only_when_the_tie_would_yield():
    assert not any("tie would yield" in warning for warning in sheet("frcm", "wakjira").warnings)
    assert any("tie would yield" in warning for warning in sheet("frcm", "wakjira", {"fy": "300 MPa"}).warnings)
