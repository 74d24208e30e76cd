"""AASHTO LRFD. Values are worked by hand, in ksi and inches, from the clause that the sheet cites."""

import math

import numpy as np
import pytest
from longs import KIP, TOP, checked, rows
from support import failures, kN, sheet

import deepbeam
from deepbeam.pages.published import sample

KSI = 6.894757
FC = 35 / KSI
RATIO = {"bars": None, "spacing": None, "ratio": 0.004}
HOOK = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "650 mm"}
STRAIGHT = HOOK | {"tension_steel.anchorage": "straight"}
TWO = {"span": "9 m", "a": "3600 mm", "panels": 2}
SIMPLE = {"length": 6600, "supports": [300, 6300], "method": "aashto"}


def girder(changes=None):
    return sheet("girder", "aashto", changes)


def factored(load):
    return {"demand": {"dead_load": None, "live_load": None, "factored_load": f"{load} kN", "self_weight": False}}


def names(found):
    return [check.name for check in found.checks]


@pytest.mark.parametrize(("live", "load"), [(450, 1.25 * 864.8 + 1.75 * 450), (50, 1.5 * 864.8)])
def test_the_combinations(live, load):
    assert kN(girder({"live_load": f"{live} kN"}), "P_u") == pytest.approx(load)


def test_the_least_dead_load_holds_down_an_overhang():
    points = [{"at": 3300, "dead": 200}, {"at": 8300, "live": 160}]
    found = checked(8600, [300, 6300], points, keys=TOP, method="aashto")
    left = {case.loading.name: case.loading.reactions[0].amount / 1000 for case in found.cases}
    lift = 1.75 * 160 / 3
    assert [left["1.25DC + 1.75LL"], left["0.9DC + 1.75LL"]] == pytest.approx([125 - lift, 90 - lift])
    assert "uplift at support 1" in " ".join(failures(found))
    simple = checked(**SIMPLE, points=[{"at": 3300, "dead": 200, "live": 160}])
    assert {case.loading.name for case in simple.cases} == {"1.25DC + 1.75LL", "1.5DC"}


@pytest.mark.parametrize(("fc", "counted", "nu"), [(3, 3, 0.65), (6, 6, 0.55), (10, 10, 0.45), (17, 15, 0.45)])
def test_each_face_has_its_efficiency_factor(fc, counted, nu):
    found = girder({"fc": f"{fc} ksi", "aashto.top_node_depth": "300 mm"})
    faces = {  # a strut of 3 in 4
        "A, bearing": 0.7 * 500, "A, back": 0.7 * 300, "A, strut": nu * (500 * 0.6 + 300 * 0.8),
        "B, bearing": 0.85 * 500, "B, back": 0.85 * 300, "B, strut": nu * (500 * 0.6 + 300 * 0.8),
    }  # fmt: skip
    expected = {f"node {face} face": 0.7 * counted * KSI * 500 * size for face, size in faces.items()}
    expected |= {"tie": 0.9 * 14 * math.pi * 16**2 * 420, "top chord": expected["node B, back face"]}
    assert {c.name: c.capacity.value for c in found.checks if c.strength} == pytest.approx(expected)


def test_every_face_of_a_ctt_node_has_a_struts_factor():
    found = checked(**SIMPLE, points=[{"at": 500 + 400 * i, "plate": 200, "factored": 50} for i in range(15)])
    used = [x for (_, name), x in rows(found, "Bearing faces").items() if "CTT" in name]
    assert used and used == pytest.approx([50 / (0.7 * (0.85 - FC / 20) * 17.5 * 200)] * len(used))


@pytest.mark.parametrize(
    ("changes", "grid"),
    [
        ({"stirrups.spacing": "268 mm"}, True),  # 0.0030009
        ({"stirrups.spacing": "269 mm"}, False),
        ({"horizontal_steel.spacing": "269 mm"}, False),
        ({"horizontal_steel": None}, False),
        ({"stirrups": None}, False),
        ({"horizontal_steel.bars": "1x25 mm"}, False),
        ({"stirrups": {"bars": "2x20 mm", "spacing": "12 in"}}, True),
        ({"stirrups": {"bars": "2x20 mm", "spacing": "12.1 in"}}, False),
        ({"h": "1150 mm", "d": "1000 mm"}, True),
        ({"h": "1150 mm", "d": "996 mm"}, False),
    ],
)
def test_with_no_grid_every_face_has_0_45_and_a_caution(changes, grid):
    found = girder(changes)
    assert kN(found, "F_nn_Bb") == pytest.approx((0.85 if grid else 0.45) * 35 * 250)
    assert kN(found, "F_nn_Ab") == pytest.approx((0.7 if grid else 0.45) * 35 * 250)
    assert any("no crack control grid" in alert.text for alert in found.cautions) != grid


def test_a_sparse_zone_breaks_the_grid():
    zone = [{"from": 1000, "to": 2000, "bars": "2x16 mm", "spacing": 400}]
    found = checked(**SIMPLE, points=[{"at": 3300, "factored": 100}], zones=zone, keys={"truss.panels": 2})
    assert float(found["nu"]) == 0.45 and failures(found) == pytest.approx(
        {"spacing of stirrups in zone 1": 400 / 304.8}
    )


def test_a_grid_that_is_only_a_ratio_leaves_the_pass_incomplete():
    found = girder({"horizontal_steel": RATIO})
    assert float(found["nu_CCC"]) == 0.85 and found.missing_keys == ["horizontal_steel.spacing"]


@pytest.mark.parametrize(
    ("changes", "most"),
    [(TWO, 304.8), ({"h": "900 mm", "d": "750 mm", "panels": 2}, 0.4 * 0.9 * 750), ({"panels": 1}, None)],
)
def test_with_no_grid_the_stirrups_of_a_tie_are_still_close(changes, most):
    found = girder(changes | {"stirrups.spacing": "400 mm"})
    assert failures(found).get("spacing of stirrups") == (most and pytest.approx(400 / most))


def test_and_are_the_least_of_a_beam():
    found = girder(TWO | {"stirrups.bars": "2x8 mm"} | factored(50))
    least = 0.0316 * math.sqrt(FC) / (420 / KSI)
    assert failures(found) == pytest.approx({"minimum stirrups": least / (2 * math.pi * 16 / (500 * 250))})


def test_or_their_spacing_is_asked_for():
    assert girder(TWO | {"stirrups": RATIO, "horizontal_steel": None}).missing_keys == ["stirrups.spacing"]


@pytest.mark.parametrize(("anchorage", "bears"), [("hook", False), ("straight", False), ("plate", True), (None, True)])
def test_a_back_face_that_bond_loads_is_not_checked(anchorage, bears):
    keys = {"tension_steel.anchorage": anchorage}
    assert ("node A, back face" in names(girder(keys))) == bears
    long = checked(**SIMPLE, points=[{"at": 3300, "factored": 900}], keys=keys)
    assert (("1", "node A (CCT), back face") in rows(long, "Back faces")) == bears


def test_struts_and_smeared_nodes_are_not_checked():
    parts = {name.partition(",")[0] for name in names(girder(TWO))}
    assert {"node A", "node B", "vertical tie CD"} <= parts
    assert not {"node C", "node D", "strut AC at A", "shear limit"} & parts
    assert {"strut AC at A", "node C, strut face", "shear limit"} <= set(names(sheet("girder", "aci318-19", TWO)))
    long = checked(
        **SIMPLE, points=[{"at": 3300, "factored": 900}], keys={"truss.panels": 2, "truss.split_plates": False}
    )
    nodes = {
        name.split()[1] for title in ("Bearing faces", "Strut faces", "Back faces") for _, name in rows(long, title)
    }
    assert (len(nodes), len(long.cases[0].truss.nodes)) == (3, 7)


@pytest.mark.parametrize(("width", "m"), [(250, math.sqrt(750 * 500 / (500 * 250))), (100, 2)])
def test_a_narrow_plate_is_confined_up_to_twice(width, m):
    found = girder({"load_plate_width": f"{width} mm"})
    assert kN(found, "F_nn_Bb") == pytest.approx(m * 0.85 * 35 * 0.5 * width)


def test_steel_counts_up_to_75_ksi():
    assert kN(girder({"tension_steel.fy": "100 ksi"}), "F_nt") == pytest.approx(14 * math.pi * 0.256 * 75 * KSI)


@pytest.mark.parametrize(
    ("changes", "bars"),
    [({}, 3), ({"stirrups.spacing": "310 mm"}, 0), ({"b": "240 mm"}, 0), ({"top_steel": {"bars": None, "area": "4000 mm^2"}}, 0)],
)  # fmt: skip
def test_tied_top_bars_add_0_8_of_their_force_at_60_ksi(changes, bars):
    fixed = {"aashto.top_node_depth": "320 mm"} | {k: v for k, v in changes.items() if k != "top_steel"}
    added = kN(girder(TOP | fixed | changes), "F_nn_Bk") - kN(girder(fixed), "F_nn_Bk")
    assert added == pytest.approx(0.8 * bars * math.pi * 0.196 * 60 * KSI)


@pytest.mark.parametrize(("a", "slender"), [(3850, False), (3860, True)])
@pytest.mark.parametrize("method", ["aashto", "ec2"])
def test_a_slender_beam_fails_here_and_in_the_eurocode(method, a, slender):
    found = sheet("girder", method, {"span": "12 m", "a": f"{a} mm"} | factored(300))
    assert failures(found) == pytest.approx({"deep-beam definition": (a - 250) / 3600} if slender else {})


@pytest.mark.parametrize(
    ("fc", "area", "alpha", "beta"), [(3, 4, 0.85, 0.85), (5, 24, 0.85, 0.8), (5, 42, 0.85, 0.8), (5, 70, 0.85, 0.8), (12, 24, 0.81, 0.65)]
)  # fmt: skip
def test_midspan_is_a_section_in_bending(fc, area, alpha, beta):
    """From tension-controlled, through the transition, to steel that would not yield."""
    steel = {"bars": None, "area": f"{area} in^2", "fy": "60 ksi"}
    found = girder({"span": "9 m", "b": "20 in", "d": "65 in", "fc": f"{fc} ksi", "tension_steel": steel})
    yielding = 60 / 29_000
    c = min(area * 60 / (alpha * fc * 20 * beta), 65 * 0.003 / (0.003 + yielding))
    phi = np.interp(0.003 * (65 - c) / c, [yielding, 0.005], [0.75, 0.9])
    (check,) = (check for check in found.checks if check.name == "flexure at midspan")
    assert check.capacity.value == pytest.approx(phi * alpha * fc * 20 * beta * c * (65 - beta * c / 2) * KIP * 25.4)


def test_the_least_concrete():
    assert failures(girder({"fc": "2.3 ksi"} | factored(100))) == pytest.approx(
        {"minimum concrete strength": 2.4 / 2.3}
    )


@pytest.mark.parametrize(("load", "waived"), [(400, True), (1200, False)])
def test_least_steel_resists_the_cracking_moment_or_a_third_more_than_is_needed(load, waived):
    found, area = girder({"tension_steel.bars": "4x25 mm"} | factored(load)), math.pi * 625
    M_cr = 0.75 * 1.6 * 0.24 * math.sqrt(FC) * KSI * 500 * 1800**2 / 6
    least = M_cr / (0.9 * 420 * (1650 - area * 420 / (0.85 * 35 * 500) / 2))
    needed = 1.33 * load * 2000 / found["z"].m_as("mm") / (0.9 * 0.42)
    (check,) = (c for c in found.checks if c.name == "minimum flexural steel")
    assert check.utilisation == pytest.approx((needed if waived else least) / area) and check.passed == waived


@pytest.mark.parametrize(
    ("concrete", "factor"),
    [
        ({}, 1),
        ({"lightweight_factor": 0.85}, 0.85),
        ({"unit_weight": "120 pcf"}, 0.9),
        ({"unit_weight": "120 pcf", "lightweight_factor": 0.8}, 0.8),
        ({"unit_weight": "95 pcf"}, 0.75),
        ({"unit_weight": "150 pcf"}, 1),
    ],
)
def test_light_concrete_cracks_sooner_and_bonds_less(concrete, factor):
    found = girder(STRAIGHT | {"concrete": concrete, "cover": None, "demand": None})
    assert found["f_r"].m_as("ksi") == pytest.approx(0.24 * factor * math.sqrt(FC))
    assert found["l_d"].m_as("mm") == pytest.approx(2.4 * 32 * 420 / KSI / (factor * math.sqrt(FC)))


@pytest.mark.parametrize(
    ("changes", "inches"),
    [
        ({"fc": "4 ksi"}, 72),
        ({"fc": "4 ksi", "d": "1480 mm"}, 1.3 * 72),
        ({"fc": "12 ksi"}, 1.3 * 144 / math.sqrt(12)),
        ({"fc": "9 ksi", "tension_steel.bars": "6 #3", "tension_steel.fy": "36 ksi"}, 12),
    ],
)
def test_a_straight_bar(changes, inches):
    """With no cover and no demand given, it takes no credit for confinement or for excess steel."""
    steel = {"tension_steel.bars": "6 #8", "tension_steel.fy": "60 ksi", "cover": None, "demand": None}
    found = girder(STRAIGHT | steel | changes)
    assert found["l_d"].m_as("in") == pytest.approx(inches)


@pytest.mark.parametrize(
    ("changes", "inches"),
    [
        ({"fc": "4 ksi", "demand": None}, 19),
        ({"fc": "4 ksi", "tension_steel.fy": "75 ksi", "demand": None}, 19 * 75 / 60),
        ({"fc": "12 ksi", "demand": None}, 38 / math.sqrt(10)),
        ({"fc": "4 ksi"} | factored(5000), 19),
        ({"fc": "4 ksi", "aashto.top_node_depth": "300 mm"} | factored(600), 19 * 800 / (0.9 * 6 * 0.79 * 60 * 4.448222)),
        (factored(10), 8),
        ({"tension_steel.bars": "6 #5"} | factored(10), 6),
    ],
)  # fmt: skip
def test_a_hook(changes, inches):
    found = girder(HOOK | {"tension_steel.bars": "6 #8", "tension_steel.fy": "60 ksi"} | changes)
    assert found["l_dh"].m_as("in") == pytest.approx(inches)


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({}, {"ties round the hooks": 250 / 96}),
        ({"cover": "47.5 mm"}, {}),  # 2.5 in, with the stirrup
        ({"aashto.hooks_confined": True}, {}),
        ({"aashto.hooks_confined": True, "tension_steel.bars": "8 #11"}, {}),
        ({"aashto.hooks_confined": True, "tension_steel.bars": "6 #14"}, {"size of hooked tension bars": 1.693 * 25.4 / 36}),
    ],
)  # fmt: skip
def test_hooks_are_tied_and_no_larger_than_no_11(changes, failed):
    assert failures(girder(HOOK | changes)) == pytest.approx(failed)


def test_close_stirrups_tie_the_hooks_whatever_the_cover():
    found = girder(HOOK | {"cover": None, "stirrups.spacing": "96 mm"})
    assert [c.utilisation for c in found.checks if c.name == "ties round the hooks"] == pytest.approx([1])


@pytest.mark.parametrize(("bars", "gap", "pitch"), [("14x32 mm", 48, 64), ("20x20 mm", 38.1, 45.4)])
def test_bars_are_further_apart_than_in_aci(bars, gap, pitch):
    found = girder({"tension_steel.bars": bars})
    assert [found[x].m_as("mm") for x in ("s_c", "p_min")] == pytest.approx([gap, pitch])


def test_top_bars_are_anchored_and_have_their_own_least():
    found = deepbeam.analyse(sample("overhang", {"top_steel.anchorage": "straight"}), "aashto")
    assert (found["lambda_rl_t"] * found["l_db_t"]).m_as("mm") == pytest.approx(1.3 * 2.4 * 25 * 420 / KSI / FC**0.5)
    M_cr = 0.75 * 1.6 * 0.24 * math.sqrt(FC) * KSI * 600 * 1800**2 / 6
    arm = 1640 - 8 * math.pi * 12.5**2 * 420 / (0.85 * 35 * 600) / 2
    assert found["A_s_min_t"].m_as("mm^2") == pytest.approx(M_cr / (0.9 * 420 * arm))


def test_struts_that_meet_head_on_at_a_smeared_node_need_a_depth():
    """By hand: the thrust P L / (4 z), against our rule for a chord, 0.7 × 0.85 f'c b w_s."""
    hung = [{"at": 3300, "factored": 300, "face": "bottom"}]
    found = checked(6600, [300, 6300], hung, method="aashto", keys={"aashto.top_node_depth": "20 mm"})
    (chord,) = (check for check in found.checks if check.name.startswith("chord at"))
    assert chord.utilisation == pytest.approx(300e3 * 6000 / (4 * 1630) / (0.7 * 0.85 * 35 * 500 * 20))
