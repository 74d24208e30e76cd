import pytest
from support import kN, sheet

import deepbeam
from deepbeam.pages.published import PUBLISHED, panjehpour_beams


@pytest.mark.parametrize(("step", "column"), [("epsilon_1_FRP", "strain"), ("epsilon_1_rec", "recommended_strain")])
def test_the_strains_of_tables_4_and_5(step, column):
    strains = [1e4 * float(deepbeam.analyse(beam, "panjehpour")[step]) for beam in panjehpour_beams(True)]
    assert strains == pytest.approx(PUBLISHED["panjehpour"][column], rel=0.005)


def test_the_load_is_that_of_the_strut_at_the_support():
    first, *_, last = (deepbeam.analyse(beam, "panjehpour") for beam in panjehpour_beams(True))
    assert float(first["nu"]) == 0.85  # the cap of Eq. 3
    assert [kN(first, "P_n"), kN(last, "P_n")] == pytest.approx([894, 160], abs=0.5)  # a separate calculation
    assert any("no gain" in warning for warning in last.warnings)


def test_a_plain_beam_takes_aashtos_factor():
    strain = 0.0011 + 0.0031 / 0.889**2  # Eq. 2 at a/d = 1
    assert float(sheet("panjehpour", "panjehpour", {"frp_shear": None})["nu"]) == pytest.approx(
        1 / (0.8 + 170 * strain)
    )


def test_strips_are_spread_and_the_splitting_strength_is_estimated():
    changes = {
        "frp_shear": {"plies": 2, "strip_width": "50 mm", "strip_spacing": "100 mm"},
        "concrete.tensile_strength": None,
    }
    found = sheet("panjehpour", "panjehpour", changes)
    assert found["tau"].m_as("MPa") == pytest.approx(0.0184 * (0.111 * 230_000) ** 0.5)  # Eq. 1
    assert found["f_cr"].m_as("MPa") == pytest.approx(0.56 * 37.02**0.5)
    assert any("strips" in warning for warning in found.warnings)


@pytest.mark.parametrize(("change", "words"), [({"scheme": "U"}, "wrap"), ({"angle": "45 deg"}, "vertical")])
def test_it_warns_of_what_it_cannot_see(change, words):
    assert any(words in warning for warning in sheet("panjehpour", "panjehpour", {"frp_shear": change}).warnings)


def test_it_refuses_glass():
    with pytest.raises(deepbeam.InputError, match="carbon only"):
        sheet("panjehpour", "panjehpour", {"frp_shear.fibre": "glass"})
