"""The warnings and cautions that are no part of a verdict: skin steel, and the UK's limit on shear. By hand."""

import math

import pytest
from faulty import fault, mm
from longs import TOP, checked

BOTH_FORMS = pytest.mark.parametrize("long", [False, True], ids=["short", "long"])
SMALL = {"d": "800 mm", "a": "900 mm", "span": "2700 mm"}


def skin(sheet):
    return [warning for warning in sheet.warnings if "skin steel" in warning]


@BOTH_FORMS
@pytest.mark.parametrize("method", ["aci318-14", "aci318-19", "aci318-25"])
def test_side_bars_further_apart_than_9_7_2_3_allows_draw_a_warning(method, long):
    sheet = fault("skin-steel", method=method, long=long)
    assert mm(sheet, "s_sk") == pytest.approx(380 * 280 / (2 / 3 * 550) - 2.5 * 50)
    (warning,) = skin(sheet)
    assert "165.2 mm" in warning and sheet.verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "widest", "warned"),
    [
        ({"horizontal_steel.spacing": "165 mm"}, 165.18, False),
        ({"tension_steel.fy": "420 MPa", "cover": "30 mm"}, 300, False),
        ({"tension_steel.fy": "60 ksi", "cover": "2 in", "units": "US"}, 254, True),
        (SMALL | {"h": "900 mm"}, 165.18, False),
        (SMALL | {"h": "910 mm"}, 165.18, True),
    ],
)
def test_its_limits(changes, widest, warned):
    sheet = fault("skin-steel", changes)
    assert (mm(sheet, "s_sk"), bool(skin(sheet))) == (pytest.approx(widest, abs=0.01), warned)


def test_a_top_tie_has_skin_steel_too():
    points = [{"at": 3300, "factored": 900}, {"at": 8200, "factored": 300}]
    sheet = checked(8600, [300, 6300], points, keys=TOP | {"beam.cover": "40 mm", "top_steel.fy": "500 MPa"})
    (warning,) = skin(sheet)
    assert "top bars" in warning and mm(sheet, "s_sk_t") == pytest.approx(380 * 280 / (2 / 3 * 500) - 100)


@BOTH_FORMS
@pytest.mark.parametrize(
    ("bars", "spacing", "faults"),
    [("2x20 mm", 280, []), ("2x20 mm", 290, ["far apart"]), ("2x16 mm", 250, ["light"]), ("4x16 mm", 250, ["light"])],
)
def test_aashto_asks_for_an_area_at_each_face_and_a_spacing(bars, spacing, faults, long):
    """0.012 (66.14 − 30) in²/ft is 0.918 mm²/mm, and d / 6 is 280 mm."""
    web = {"horizontal_steel": {"bars": bars, "spacing": f"{spacing} mm"}}
    sheet = fault("skin-steel", web, "aashto", long)
    assert sheet["A_sk_min"].m_as("mm^2") == pytest.approx(0.012 * (1680 / 25.4 - 30) * 25.4 / 12 * 840)
    assert [warning.split("are too ")[1].split(" to be")[0] for warning in skin(sheet)] == faults


def test_which_need_not_exceed_a_quarter_of_the_tie_nor_be_in_a_shallow_beam():
    light = fault("skin-steel", {"tension_steel.bars": "4x25 mm"}, "aashto")
    assert light["A_sk_min"].m_as("mm^2") == pytest.approx(math.pi * 12.5**2)
    assert skin(fault("skin-steel", {"horizontal_steel": None}, "aashto"))
    assert not skin(fault("skin-steel", SMALL | {"h": "950 mm", "horizontal_steel": None}, "aashto"))


@pytest.mark.parametrize(
    ("changes", "warned"), [({}, True), ({"fc": "70 MPa"}, False), (SMALL | {"h": "990 mm"}, False)]
)
def test_the_eurocodes_mesh_is_too_light_for_it_only_in_strong_concrete(changes, warned):
    """0.4 × 0.5 × 2.12 ln(1 + 9.8) / 400 is 0.00252 for C90/105, and 0.00231 for C70/85."""
    web = {"horizontal_steel": {"bars": None, "ratio": 0.0024, "fy": "400 MPa"}, "fc": "90 MPa"}
    assert bool(skin(fault("skin-steel", web | changes, "ec2"))) == warned


@BOTH_FORMS
def test_the_uk_annex_draws_a_caution_above_c50(long):
    sheet = fault("uk-c80", long=long)
    (caution,) = sheet.cautions
    assert "C50/60" in caution.text and sheet.verdict == "pass"
    assert not fault("uk-c80", {"ec2.annex": "recommended"}, long=long).cautions


def test_and_the_beam_fails_as_the_caution_has_it_checked():
    sheet = fault("uk-c80", {"fc": "50 MPa", "ec2.top_node_depth": fault("uk-c80")["w_s"]})
    theta = math.atan(mm(sheet, "z") / 1500)
    strut = 0.6 * 0.8 * 0.85 * 50 / 1.5 * 300 * (300 * math.sin(theta) + 400 * math.cos(theta))
    assert sheet["F_ns_A"].m_as("N") == pytest.approx(strut) and round(1600e3 / math.sin(theta) / strut, 2) == 1.33
    assert sheet.verdict == "fail" == fault("uk-c80", {"fc": "50 MPa"}).verdict and not sheet.cautions


@pytest.mark.parametrize(
    ("changes", "gamma_3"),
    [({"tension_steel.fy": "60 ksi"}, 0.75), ({"tension_steel.fy": "75 ksi"}, 0.75), ({}, 0.8), (TOP | {"tension_steel.fy": "60 ksi", "top_steel.fy": "80 ksi"}, 0.8)],
)  # fmt: skip
def test_gamma_3_is_the_greatest_for_the_grade(changes, gamma_3):
    f_r = 0.24 * math.sqrt(35 / 6.894757) * 6.894757
    moment = fault("skin-steel", changes, "aashto")["M_cr"].m_as("N*mm")
    assert moment == pytest.approx(gamma_3 * 1.6 * f_r * 400 * 1800**2 / 6)
