import numpy as np
import pytest
from support import kN, sheet

import deepbeam
from deepbeam.pages.published import MUSTAFA_ROWS, mustafa_beam


def test_rows_1_to_6():
    loads = [kN(deepbeam.analyse(mustafa_beam(row), "mustafa"), "P_n") for row in MUSTAFA_ROWS[:6]]
    assert loads == pytest.approx([721, 690, 634, 573, 516, 466], rel=0.002)  # a separate calculation of Eq. 1 to 23
    implied = [float(row["P_exp [kN]"]) / float(row["printed exp/stm"]) for row in MUSTAFA_ROWS[:6]]
    assert loads == pytest.approx(implied, rel=0.03)  # Table 1's ratio column


def test_the_equilibrium_form_meets_mohr_coulomb():
    s = sheet("panjehpour", "mustafa", {"mustafa.form": "equilibrium"})
    f_1 = 2 * s["V_n"] / np.tan(s["theta_s"]) * np.sin(s["theta_s"]) ** 2 / s["A_c"]  # Eq. 2 and 7
    f_2 = s["V_n"] / (s["A_str"] * np.sin(s["theta_s"]))  # Eq. 5
    assert float(f_1 / s["f_t"] + f_2 / s["f'_c"]) == pytest.approx(1)  # Eq. 9


@pytest.mark.parametrize("degrees", [0, 45, 90, 170])
def test_eq_15_at_any_angle_in_strips(degrees):
    strips = {"angle": f"{degrees} deg", "strip_width": "50 mm", "strip_spacing": "100 mm"}
    s = sheet("panjehpour", "mustafa", {"frp_shear": strips})
    theta = s["theta_s"].m_as("rad")
    expected = 2 * (0.111 * 288.5) * 3900 * max(np.sin(theta + np.radians(degrees)), 0) * np.sin(theta) / (140 * 350)
    assert s["f_t3"].m_as("MPa") == pytest.approx(expected)
    assert any("debond" in warning for warning in s.warnings)


def test_the_last_pass_gives_back_its_own_node():
    found = sheet("asghari", "mustafa")
    assert found["l_c_next"].magnitude == pytest.approx(found["l_c"].magnitude, rel=1e-7)


def test_an_iteration_that_does_not_converge_is_an_error():
    with pytest.raises(deepbeam.InputError, match="did not converge"):
        sheet("panjehpour", "mustafa", {"d": "180 mm", "a": "1500 mm", "support_plate": "2900 mm"})
