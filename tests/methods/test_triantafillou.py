"""Expected values are worked by hand from Eq. 16 to 18 of Asghari et al., for their beam VW."""

import pytest
from support import kN, sheet

from deepbeam import InputError

X = 30 ** (2 / 3) / (240 * 2 * 0.176 / 120)


def vw(changes):
    return sheet("asghari", "triantafillou", changes)


@pytest.mark.parametrize(
    ("frp", "strain"),
    [
        ({"scheme": "sides"}, 0.00065 * X**0.56),
        ({"scheme": "U", "rupture_strain": 0.005}, 0.17 * X**0.3 * 0.005),
        ({"scheme": "full"}, 0.17 * X**0.3 * 0.016),
        ({"scheme": "full", "fibre": "aramid"}, 0.048 * X**0.47 * 0.016),
        ({"scheme": "full", "thickness": "0.002 mm"}, 0.016),  # never past rupture
    ],
)
def test_each_effective_strain(frp, strain):
    found = vw({"frp_shear": frp})
    assert float(found["epsilon_fe"]) == pytest.approx(strain)
    assert kN(found, "V_f") == pytest.approx(2 * found["t_f"].magnitude * 240 * strain * 450)


def test_a_plain_beam():
    concrete, stirrups = 0.25 * 0.3 * 30 ** (2 / 3) * 1.15 * (1.2 + 40 * 0.014893) * 54, 0.9 * 450 * 28.274 * 0.4 / 150
    assert kN(vw({"frp_shear": None})) == pytest.approx(concrete + stirrups, rel=1e-4)


def test_the_caps_on_size_steel_and_effectiveness():
    found = sheet("girder", "triantafillou", {"tension_steel.bars": "30x32 mm", "fc": "64 MPa"})
    assert kN(found, "V_c") == pytest.approx(0.25 * 0.3 * 16 * 1 * 2.0 * 825)
    assert float(found["nu_co"]) == 0.5


def test_web_crushing():
    found = vw({"frp_shear.scheme": "full", "frp_shear.plies": 5})
    assert found.governs == "web crushing" and kN(found) == pytest.approx(0.45 * 0.55 * 30 * 54)


@pytest.mark.parametrize("frp", [{"fibre": "glass", "scheme": "full"}, {"fibre": "aramid", "scheme": "U"}])
def test_it_refuses_what_its_source_does_not_cover(frp):
    with pytest.raises(InputError, match="frp_shear.fibre"):
        vw({"frp_shear": frp})
