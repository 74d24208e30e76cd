"""The length that anchors a tie, by each code and in each form. Values are worked by hand, in N and mm."""

import math

import pytest
from drawings import WALL
from faulty import fault, faulty_beam, mm, the_check
from support import failures

import deepbeam

BOTH_FORMS = pytest.mark.parametrize("long", [False, True], ids=["short", "long"])
KSI = 6.894757


def area(number, diameter):
    return number * math.pi * diameter**2 / 4


def anchorage(sheet):
    return the_check(sheet, "tie anchorage")


def hook_ties(bars, spacing):
    return {"hook_ties": {"bars": bars, "spacing": f"{spacing} mm"}}


# ACI 318-19: the ties round a hook

UNCOVERED_HOOK = 420 * 1.25 * (35 / 105 + 0.6) * 32**1.5 / (23 * math.sqrt(35))  # 652 mm, with ψ_r = 1


@BOTH_FORMS
def test_light_ties_at_three_diameters_do_not_confine_a_hook(long):
    """Five sets of 2x12 mm lie within 15 d_b = 480 mm. That is 1131 mm², and 0.4 A_hs is 4504 mm²."""
    sheet = fault("hook-ties", long=long)
    assert sheet["A_th"].m_as("mm^2") == pytest.approx(5 * area(2, 12))
    available = 300 + 250 + 150 * 2000 / mm(sheet, "z")
    assert list(failures(sheet).values()) == pytest.approx([1.6 * UNCOVERED_HOOK / available])
    assert anchorage(sheet).utilisation == pytest.approx(1.40, abs=0.01)


@BOTH_FORMS
@pytest.mark.parametrize(
    ("changes", "psi_r"),
    [
        (hook_ties("4x16 mm", 80), 1),  # 6 sets: 4825 mm²
        (hook_ties("4x16 mm", 81), 1.6),  # 5 sets: 4021 mm²
        ({"stirrups.bars": "4x16 mm", "stirrups.spacing": "80 mm", "aci318": None}, 1),
        ({"stirrups.bars": "4x16 mm", "stirrups.spacing": "80 mm"} | hook_ties("2x10 mm", 90), 1.6),
        (hook_ties("4x20 mm", 240) | {"tension_steel.bars": "6x32 mm"}, 1),  # 2 sets: 2513 mm², for 1930 mm²
        (hook_ties("4x25 mm", 250) | {"tension_steel.bars": "6x32 mm"}, 1.6),  # enough area, but in one set
        ({"stirrups": {"bars": None, "spacing": None, "ratio": 0.03}}, 1.6),
        ({"stirrups": None}, 1.6),
    ],
)
def test_a_hook_is_confined_by_two_ties_or_more_of_0_4_of_its_area(changes, psi_r, long):
    assert mm(fault("hook-ties", changes, long=long), "l_dh") == pytest.approx(psi_r * UNCOVERED_HOOK)


def test_only_the_ties_along_a_short_hook_count():
    """Bars of 16 mm need 184 mm with cover, which is under 15 d_b. It holds 3 sets at 48 mm, and not 5."""
    changes = {"tension_steel.bars": "20x16 mm", "aci318.hooks_covered": True} | hook_ties("4x12 mm", 48)
    sheet = fault("hook-ties", changes)
    assert 3 * area(4, 12) < 0.4 * area(20, 16) < 5 * area(4, 12)
    assert (float(sheet["n_th"]), float(sheet["psi_r"])) == (3, 1.6)


@pytest.mark.parametrize(
    ("changes", "psi_r"),
    [
        ({"b": "520 mm"}, 1),  # (520 − 2 × 52 − 32) / 2 = 192 mm
        ({"b": "519 mm"}, 1.6),
        ({"b": "520 mm", "cover": None}, 1.6),
        ({"b": "520 mm", "aci318.hooks_covered": True}, 1.6),  # that cover would close them up
        ({"b": "520 mm", "tension_steel.bars": "3 T32 B1 + 3 T32 B2"}, 1.6),  # the layers are 164 mm apart
    ],
)
def test_or_by_lying_six_diameters_apart(changes, psi_r):
    few = {"tension_steel.bars": "3x32 mm", "stirrups.spacing": "250 mm"}
    assert float(fault("hook-ties", few | changes)["psi_r"]) == psi_r


@pytest.mark.parametrize("method", ["aci318-14", "aci318-19", "aci318-25", "aashto"])
@pytest.mark.parametrize(("spacing", "passed"), [(96, True), (100, False)])
def test_stated_ties_are_checked_at_three_diameters_whatever_the_flag_claims(method, spacing, passed):
    changes = {"stirrups.spacing": "90 mm", "aashto.hooks_confined": True} | hook_ties("2x12 mm", spacing)
    check = the_check(fault("hook-ties", changes, method), "ties round the hooks")
    assert (check.utilisation, check.passed) == (pytest.approx(spacing / 96), passed)


def test_thick_ties_take_room_from_the_bars():
    assert mm(fault("hook-ties", hook_ties("4x20 mm", 90)), "c_b") == 40 + 20


def test_ties_need_both_their_keys():
    with pytest.raises(deepbeam.InputError, match=r"hook_ties\.spacing is missing"):
        faulty_beam("hook-ties", {"hook_ties.bars": "4x16 mm"})


def test_the_ties_may_vary_by_row():
    spacings = ["60 mm", "80 mm", "81 mm", "250 mm"]
    swept = deepbeam.sweep(
        faulty_beam("hook-ties", hook_ties("4x16 mm", 80)), "aci318-19", {"hook_ties.spacing": spacings}
    )
    assert swept["psi_r"].magnitude.tolist() == [1, 1, 1.6, 1.6]


# ACI 318-14 and 318-25: the cover to a hook


@BOTH_FORMS
def test_side_cover_shortens_a_hook_of_2014(long):
    sheet = fault("aci14-hook", long=long)
    assert mm(sheet, "l_dh") == pytest.approx(0.7 * 0.24 * 420 * 32 / math.sqrt(28))
    assert anchorage(sheet).utilisation == pytest.approx(0.87, abs=0.01)
    assert sheet.verdict == "pass" and not sheet.cautions


@pytest.mark.parametrize(
    ("method", "changes", "factor"),
    [
        ("aci318-14", {"aci318": None}, 0.24 * 32),
        ("aci318-14", {"tension_steel.bars": "5x40 mm"}, 0.24 * 40),
        ("aci318-25", {}, 0.7 * 1.15 * 32 / 4.15),
        ("aci318-25", {"aci318": None}, 1.15 * 32 / 4.15),
    ],
)
def test_and_of_2025_but_only_if_it_is_claimed_and_up_to_no_11(method, changes, factor):
    assert mm(fault("aci14-hook", changes, method), "l_dh") == pytest.approx(factor * 420 / math.sqrt(28))


@pytest.mark.parametrize("method", ["aci318-14", "aci318-19", "aci318-25"])
def test_a_claim_of_cover_that_the_file_does_not_bear_out_draws_a_caution(method):
    (caution,) = fault("aci14-hook", {"cover": "48 mm"}, method).cautions
    assert "hooks_covered" in caution.text


# Straight bars


@BOTH_FORMS
@pytest.mark.parametrize("method", ["aci318-14", "aci318-19", "aci318-25"])
def test_the_general_equation_of_aci(method, long):
    c_b, K_tr = (600 - 2 * 62 - 25) / 6 / 2, 40 * area(4, 12) / (150 * 7)
    sheet = fault("aci19-straight", method=method, long=long)
    assert mm(sheet, "l_d") == pytest.approx(420 * 25 / (1.1 * math.sqrt(35) * (c_b + K_tr) / 25))
    assert anchorage(sheet).utilisation == pytest.approx(0.97, abs=0.01) and sheet.verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "diameters"),
    [
        ({"tension_steel.bars": "4x25 mm"}, 25 / (1.1 * 2.5)),  # the confinement term is at most 2.5
        ({"tension_steel.bars": "4x16 mm"}, 0.8 * 16 / (1.1 * 2.5)),
        ({"stirrups": None}, 25 / (1.1 * (600 - 100 - 25) / 12 / 25)),
        ({"stirrups": None, "tension_steel.bars": "2x25 mm", "cover": "30 mm"}, 25 / (1.1 * 42.5 / 25)),
        # Two layers of 2 lie 50 mm apart, which is nearer than any face or other bar.
        ({"stirrups": None, "tension_steel.bars": "2 T25 B1 + 2 T25 B2", "d": "1412.5 mm"}, 25 / 1.1),
        # Nine bars and light stirrups give a term of 1.2, so the table's length is the lesser.
        ({"tension_steel.bars": "9x25 mm", "stirrups.bars": "2x8 mm"}, 25 / 1.7),
        ({"cover": None}, 25 / 1.1),
    ],
)
def test_each_limit_on_its_confinement_term(changes, diameters):
    assert mm(fault("aci19-straight", changes), "l_d") == pytest.approx(diameters * 420 / math.sqrt(35))


def test_the_general_equation_in_inches():
    steel = {"tension_steel.bars": "4 #8", "tension_steel.fy": "60 ksi", "fc": "4000 psi", "units": "US"}
    assert fault("aci19-straight", steel)["l_d"].m_as("in") == pytest.approx(3 / 40 * 60_000 / math.sqrt(4000) / 2.5)


AASHTO_BASIC = 2.4 * 25 * (420 / KSI) / math.sqrt(28 / KSI)  # 1814 mm


@BOTH_FORMS
def test_a_straight_bar_of_aashto_gains_from_confinement_and_excess_steel(long):
    """c_b + k_tr = 52.4 + 16.1 mm, so λ_rc is at its least."""
    sheet = fault("aashto-straight", long=long)
    excess = 1050e3 * 1500 / mm(sheet, "z") / (0.9 * 420 * area(8, 25))
    assert mm(sheet, "l_d") == pytest.approx(AASHTO_BASIC * 0.4 * excess)
    assert anchorage(sheet).utilisation == pytest.approx(0.63, abs=0.01) and sheet.verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "lambda_rc"),
    [
        ({"tension_steel.bars": "12x25 mm"}, 25 / ((900 - 142 - 25) / 22 + 40 * area(4, 16) / (250 * 12))),
        ({"stirrups": None, "cover": "10 mm"}, 1),
        ({"cover": None}, 1),
    ],
)
def test_its_confinement_factor(changes, lambda_rc):
    sheet = fault("aashto-straight", changes | {"demand": None})
    assert mm(sheet, "l_d") == pytest.approx(AASHTO_BASIC * lambda_rc)


# The force that is anchored

F_BD_35 = 2.25 * 0.7 * 0.3 * 35 ** (2 / 3) / 1.5


def test_the_force_of_one_panel_is_anchored_at_the_support_and_the_rest_at_the_next_node():
    sheet = fault("ec2-two-panel")
    force = 1280e3 * 1500 / mm(sheet, "z")
    length = 25 * force / area(16, 25) / (4 * F_BD_35)
    assert force == pytest.approx(1627e3, rel=1e-3) and sheet.verdict == "pass"
    assert the_check(sheet, "tie anchorage at A").utilisation == pytest.approx(length / (300 + 250))
    assert the_check(sheet, "tie anchorage at D").utilisation == pytest.approx(2 * length / (300 + 1500))
    assert length / 550 == pytest.approx(0.70, abs=0.005)


def test_so_it_is_in_the_long_form():
    sheet = fault("ec2-two-panel", long=True)
    assert anchorage(sheet).utilisation == pytest.approx(0.70, abs=0.005) and sheet.verdict == "pass"


@BOTH_FORMS
def test_the_next_node_can_govern(long):
    """Weak concrete and thick bars need 2 L for the whole force, where L is within the 1450 mm at the support."""
    changes = {"tension_steel.bars": "4x40 mm", "fc": "20 MPa", "b": "1200 mm", "a": "1600 mm", "span": "4500 mm"}
    changes |= {"tension_steel.anchorage_length": "700 mm", "factored_load": "1600 kN", "stirrups.bars": "8x16 mm"}
    sheet = fault("ec2-two-panel", changes | {"ec2.top_node_depth": "200 mm"}, long=long)
    f_bd = 2.25 * 0.92 * 0.7 * 0.3 * 20 ** (2 / 3) / 1.5
    whole = 40 * 1600e3 * 1600 / 1250 / area(4, 40) / (4 * f_bd)
    worst = max(check.utilisation for check in sheet.checks if check.name.startswith("tie anchorage"))
    assert worst == pytest.approx(whole / (700 + 800)) and worst > whole / 2 / 950


@BOTH_FORMS
@pytest.mark.parametrize("end", ["straight", "hook"])
def test_aashto_too_anchors_the_force_of_one_panel(end, long):
    sheet = fault("ec2-two-panel", {"tension_steel.anchorage": end, "fy": "420 MPa"}, "aashto", long)
    assert float(sheet["lambda_er"]) == pytest.approx(1280e3 * 1500 / mm(sheet, "z") / (0.9 * 420 * area(16, 25)))


@pytest.mark.parametrize("method", ["aci318-14", "aci318-19", "aci318-25"])
def test_aci_develops_the_yield_strength_whatever_the_force(method):
    lengths = [mm(fault("ec2-two-panel", {"factored_load": f"{load} kN"}, method), "l_d") for load in (100, 1280)]
    assert lengths[0] == lengths[1]


def test_the_far_support_of_one_load_anchors_its_true_reaction():
    """The weight, 1.35 × 25 × 0.5 × 1.5 × 4.5 = 113.9 kN, gives it a half, and not the third that the truss has."""
    changes = {"loads": 1, "span": "4500 mm", "a": "1500 mm", "self_weight": True, "split_plates": False}
    sheet = fault("ec2-two-panel", changes)
    reaction = 1280e3 / 3 + 1.35 * 25e-6 * 500 * 1500 * 4500 / 2
    assert sheet["A_req_E"].m_as("mm^2") == pytest.approx(reaction * 1500 / mm(sheet, "z") / (500 / 1.15))


# Eurocode 2: bent bars

F_BD_30 = 2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5


@BOTH_FORMS
def test_the_length_round_a_bend_counts(long):
    """The least mandrel, 175 mm, leaves 387.5 mm of straight bar, and its arc is 157 mm."""
    sheet = fault("ec2-bent-bars", long=long)
    l_bd = 25 * 1150e3 * 1500 / mm(sheet, "z") / area(8, 25) / (4 * F_BD_30)
    F_bt = math.pi * 25 * F_BD_30 * (l_bd - 387.5)
    assert F_bt * (1 / ((400 - 104 - 25) / 3 / 2) + 1 / 50) / 20 < mm(sheet, "D_m") == 175
    assert mm(sheet, "l_tail") == pytest.approx(l_bd - 387.5 - math.pi * 100 / 2)
    assert sheet.verdict == "pass" and round(mm(sheet, "l_tail")) == 172
    (caution,) = sheet.cautions
    assert "175" in caution.message(sheet.beam) and "171.9 mm" in caution.message(sheet.beam)


def test_close_bars_need_the_mandrel_that_just_meets_eq_8_1():
    sheet = fault("ec2-bent-bars", {"tension_steel.bars": "6 T25 B1 + 2 T25 B2"})
    mandrel = mm(sheet, "D_m")
    F_bt = math.pi * 25 * F_BD_30 * (mm(sheet, "l_b_rqd") - (500 - mandrel / 2 - 25))
    assert mandrel > 175 and mandrel == pytest.approx(F_bt * (1 / ((400 - 104 - 25) / 5 / 2) + 1 / 50) / 20)


def test_the_concrete_inside_a_bend_counts_up_to_c55():
    changes = {"fc": "70 MPa", "support_plate": "250 mm", "tension_steel.anchorage_length": "150 mm"}
    assert fault("ec2-bent-bars", changes)["f_cd_m"].m_as("MPa") == pytest.approx(55 / 1.5)


@BOTH_FORMS
@pytest.mark.parametrize(
    ("changes", "available"),
    [
        ({"tension_steel.anchorage": "straight"}, 500),
        ({"tension_steel.anchorage_length": "150 mm"}, 350),  # its bend would start before the plate's centre
        ({"tension_steel.anchorage_length": "200 mm", "support_plate": "700 mm"}, 550),  # it stops over the plate
        ({"cover": None}, 500),
    ],
)
def test_a_bend_that_does_not_enclose_the_node_or_is_not_known_does_not_count(changes, available, long):
    sheet = fault("ec2-bent-bars", changes, long=long)
    assert anchorage(sheet).capacity.value == pytest.approx(available) and not anchorage(sheet).passed
    assert not sheet.cautions


def test_a_tail_must_have_room():
    """In a beam 300 mm high the tail may run 300 − 2 × 70 − 40 − 100 = 20 mm."""
    sizes = {"h": "300 mm", "d": "230 mm", "a": "400 mm", "span": "1200 mm", "tension_steel.bars": "2x25 mm"}
    sheet = fault("ec2-bent-bars", sizes | {"factored_load": "180 kN", "ec2.top_node_depth": "60 mm"})
    assert anchorage(sheet).capacity.value == pytest.approx(387.5 + math.pi * 50 + 20) and not anchorage(sheet).passed


def test_a_standard_bend_needs_no_caution_and_a_sweep_tells_the_three_apart():
    reaches = ["150 mm", "300 mm", "600 mm"]
    swept = deepbeam.sweep(faulty_beam("ec2-bent-bars"), "ec2", {"tension_steel.anchorage_length": reaches})
    assert swept.verdict.tolist() == ["fail", "pass", "pass"]
    assert not fault("ec2-bent-bars", {"tension_steel.anchorage_length": "600 mm"}).cautions


# Eurocode 2: the back face


@BOTH_FORMS
@pytest.mark.parametrize("end", ["straight", "hook"])
def test_a_tie_that_is_anchored_by_bond_does_not_load_the_back_face(end, long):
    """The top node, at ν' f_cd = 17.6 MPa, just balances the yielding tie, which then governs."""
    sheet, tie = fault("ec2-back-face", {"tension_steel.anchorage": end}, long=long), area(6, 25) * 500 / 1.15
    z = 1435 - tie / (17.6 * 400) / 2
    assert sheet.verdict == "pass" and sheet.utilisation == pytest.approx(1000e3 * 1500 / z / tie, rel=1e-3)


@BOTH_FORMS
@pytest.mark.parametrize("end", ["plate", None])
def test_a_plate_does(end, long):
    sheet = fault("ec2-back-face", {"tension_steel.anchorage": end}, long=long)
    force = 1000e3 * 1500 / mm(sheet, "z")
    assert sheet.utilisation == pytest.approx(force / (0.85 * 17.6 * 400 * 130)) and "back face" in sheet.governs


# The bars of a drawn tie


def wall(method, end, changes=None):
    keys = {"truss.steel.C-D": "3 T25", "truss.anchorage.C-D": end} | (changes or {})
    return deepbeam.analyse(deepbeam.change(deepbeam.loads(WALL), keys), method)


def test_the_stirrups_add_nothing_to_a_drawn_tie():
    """Its three bars are (400 − 2 × 82 − 25) / 2 = 105.5 mm apart."""
    general = 1.3 * 1.15 * 500 * 25 / (1.1 * math.sqrt(40) * 52.75 / 25)
    assert mm(wall("aci318-19", "straight"), "l_d_o2") == pytest.approx(general)
    assert float(wall("aashto", "straight")["lambda_rc_o2"]) == pytest.approx(25 / 52.75)


@pytest.mark.parametrize(("changes", "psi_r"), [({"stirrups.spacing": "75 mm"}, 1.6), (hook_ties("2x12 mm", 75), 1)])
def test_its_hooks_are_confined_only_by_stated_ties(changes, psi_r):
    assert float(wall("aci318-19", "hook", changes)["psi_r_o2"]) == psi_r


@pytest.mark.parametrize(("end", "loaded"), [("straight", False), ("hook", False), ("plate", True)])
def test_and_by_bond_it_spares_the_back_faces_of_its_nodes(end, loaded):
    """The struts above and below C push it from opposite sides; the tie takes the difference."""
    sheet = wall("ec2", end, {"tension_steel.anchorage": "straight"})
    (table,) = (item for item in sheet.items if getattr(item, "about", "") == "Back faces")
    forces = dict(zip((label for _, label in table.labels), table.given[0].values.value, strict=True))
    above, below = 400e3 * 1000 / 750, 400e3 * 800 / 1950
    assert max(x for name, x in forces.items() if name.startswith("node C")) == pytest.approx(
        above if loaded else below
    )
