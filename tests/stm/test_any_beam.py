"""The long form. Values are worked by hand from statics and from the clause of ACI 318-19 that the sheet cites."""

import math

import pytest
from longs import TOP, checked, chords, rows
from support import ROOT, failures, kN

import deepbeam

SIMPLE = {"length": 6600, "supports": [300, 6300]}
OVERHANG = {"length": 8600, "supports": [300, 6300]}
FIXED = {"aci318.top_node_depth": "280 mm", "truss.panels": 1}  # a lever arm of 1500 mm
LEGS = 2 * math.pi * 8**2 * 0.42 / 250  # kN that the stirrups lift, per mm


def reactions(found, case=0):
    return [reaction.amount / 1000 for reaction in found.cases[case].loading.reactions]


def failing(found):
    return " ".join(failures(found))


def test_a_line_load_gives_the_true_moment():
    found = checked(**SIMPLE, lines=[{"factored": 400, "from": 300, "to": 6300}], keys=FIXED)
    assert reactions(found) == pytest.approx([1200, 1200])
    assert chords(found.cases[0].truss, top=False) == pytest.approx([400e3 * 6**2 / 8 / 1.5])


def test_each_face_of_a_node_under_a_load_off_centre():
    found = checked(
        **SIMPLE,
        points=[{"at": 2800, "factored": 1800}],
        keys=FIXED | {"truss.split_plates": False, "aci318.top_node_depth": "80 mm"},
    )
    V, H = 1050, 1050 * 2500 / 1600
    width = (400 * 1050 / 1800 * V + 80 * H) / math.hypot(V, H)
    assert rows(found, "Struts")["1", "strut at B on its left"] == pytest.approx(
        math.hypot(V, H) / (0.75 * 0.6375 * 17.5 * width)
    )
    assert rows(found, "Strut faces")["1", "node B (CCC), strut face on its left"] == pytest.approx(
        math.hypot(V, H) / (0.75 * 0.85 * 17.5 * width)
    )
    assert rows(found, "Bearing faces")["1", "node A (CCT), bearing face"] == pytest.approx(
        V / (0.75 * 0.68 * 17.5 * 500)
    )
    assert rows(found, "Back faces")["1", "node A (CCT), back face"] == pytest.approx(H / (0.75 * 0.68 * 17.5 * 320))


def test_two_equal_spans_under_a_line_load():
    found = checked(10600, [300, 5300, 10300], lines=[{"dead": 100, "live": 50, "from": 300, "to": 10300}], keys=TOP)
    names = [case.loading.name for case in found.cases]
    assert names == ["1.4D", "1.2D + 1.6L", "1.2D + 1.6L on span 1", "1.2D + 1.6L on span 2"]
    assert reactions(found, 1) == pytest.approx(
        [3 / 8 * 1000, 10 / 8 * 1000, 3 / 8 * 1000]
    )  # the tables of any textbook
    assert reactions(found, 2) == pytest.approx([225 + 7 / 16 * 400, 750 + 10 / 16 * 400, 225 - 400 / 16])
    assert any("settlement" in warning for warning in found.warnings)


def test_many_spans_take_the_patterns_of_their_influence_lines():
    found = checked(
        32600, list(range(300, 32301, 4000)), lines=[{"dead": 100, "live": 100, "from": 300, "to": 32300}], keys=TOP
    )
    names = {case.loading.name.removeprefix("1.2D + 1.6L on span ") for case in found.cases}
    assert {"1, 3, 5, 7", "2, 4, 6, 8", "1, 2, 4, 6, 8", "2, 3, 5, 7", "1.2D + 1.6L"} <= names and len(names) < 25


def test_the_files_own_combinations_replace_the_codes():
    found = checked(
        **SIMPLE, points=[{"at": 3300, "dead": 100, "live": 100}], keys={"demand.combinations": "1.35D + 1.5L"}
    )
    assert len(found.cases) == 1 and reactions(found) == pytest.approx([142.5] * 2)


def test_the_weight_is_a_line_load_over_the_whole_length():
    found = checked(**SIMPLE, points=[{"at": 3300, "factored": 100}], weight=True)
    assert len(found.cases) == 1 and reactions(found) == pytest.approx([50 + 1.4 * 21.6 * 3.3] * 2)


def test_loads_on_one_plate_add_up_and_one_over_a_support_goes_straight_down():
    found = checked(**SIMPLE, points=[{"at": 300, "factored": 2000}, {"at": 300, "factored": 1500}])
    (member,) = found.cases[0].truss.members
    assert member.force == pytest.approx(-3.5e6) and found.governs == "strut at B"
    assert found.utilisation == pytest.approx(3500 / (0.75 * 0.6375 * 17.5 * 400))


def test_a_hung_load_needs_the_stirrups_round_it():
    load = [{"at": 3300, "factored": 500, "face": "bottom"}]
    found = checked(**SIMPLE, points=load, keys=FIXED)
    assert failures(found) == pytest.approx({"stirrups round the hung load at B": 500 / (0.75 * LEGS * (400 + 320))})
    assert list(failures(checked(**SIMPLE, points=load))) == ["stirrups round the hung load at B"]
    zone = [{"from": 2900, "to": 3700, "bars": "4x16 mm", "spacing": 200}]
    assert checked(**SIMPLE, points=load, zones=zone, keys=FIXED).verdict == "pass"


def test_a_hung_line_load_needs_them_all_along():
    found = checked(**SIMPLE, lines=[{"factored": 600, "face": "bottom"}])
    assert failures(found)["stirrups under the hung line load, part 1"] == pytest.approx(0.6 / (0.75 * LEGS))
    assert checked(**SIMPLE, lines=[{"factored": 600}]).verdict == "pass"


def test_a_hung_line_load_adds_to_a_vertical_tie():
    given = {
        "length": 9600,
        "supports": [300, 9300],
        "points": [{"at": 3700, "factored": 600}],
        "keys": FIXED | {"truss.panels": 2},
    }
    top, hung = (
        rows(checked(**given, lines=[{"factored": 50, "face": face}]), "Vertical ties") for face in ("top", "bottom")
    )
    assert top and all(hung[row] == pytest.approx(top[row] + 0.05 / (0.75 * LEGS)) for row in top)


def test_with_no_stirrups_nothing_hangs():
    bare = dict.fromkeys(["stirrups.bars", "stirrups.spacing", "stirrups.fy"])
    found = checked(**SIMPLE, points=[{"at": 3300, "factored": 50, "face": "bottom"}], keys=bare)
    assert failures(found)["steel for tie B-C"] == math.inf and "FAIL" in found._repr_markdown_()


def test_a_zone_replaces_the_usual_stirrups():
    zone = [{"from": 1000, "to": 2000, "bars": "2x10 mm", "spacing": 400}]
    found = checked(**SIMPLE, points=[{"at": 3300, "factored": 100}], zones=zone)
    assert set(failures(found)) == {"minimum stirrups in zone 1", "spacing of stirrups in zone 1"}
    assert float(found["beta_s"]) == 0.4


def test_an_overhang_needs_top_steel_and_its_anchorage():
    loads = {"points": [{"at": 8200, "factored": 300}, {"at": 3300, "factored": 900}]}
    with pytest.raises(deepbeam.InputError, match=r"hogs.*\[top_steel\]"):
        checked(**OVERHANG, **loads)
    assert "top tie " in failing(checked(**OVERHANG, **loads, keys=TOP | {"top_steel.bars": "2x16 mm"}))
    found = checked(**OVERHANG, **loads, keys=TOP | {"top_steel.anchorage": "straight"})
    (name,) = failures(found)
    lean = (1900 - (500 - 500 * 300 / 845) / 2) / 1480  # the strut lands on the overhang's part of the plate
    assert name.startswith("top tie anchorage")
    confinement = ((500 - 2 * 71 - 28) / 5 / 2 + 40 * 2 * math.pi * 64 / (250 * 6)) / 28  # six bars may be in a layer
    l_d = 1.3 * 420 / math.sqrt(35) * 28 / (1.1 * confinement)
    assert failures(found)[name] == pytest.approx(l_d / (345 + 200 + 160 * lean))
    assert "top tie anchorage" in failing(
        checked(**OVERHANG, **loads, keys=TOP | {"top_steel.anchorage_length": "900 mm"})
    )
    assert checked(**OVERHANG, **loads, keys=TOP | {"top_steel.anchorage": None}).missing_keys == [
        "top_steel.anchorage"
    ]


def test_a_short_end_needs_no_top_steel_but_is_checked():
    given = {"length": 8200, "supports": [1100, 7100], "points": [{"at": 4100, "factored": 2500}]}
    found = checked(**given, lines=[{"factored": 1200, "to": 1100}])
    assert failures(found)["short ends"] == pytest.approx(1200 * 1.1**2 / 2 / (0.75 * LEGS * 1800**2 / 4 / 1000))
    with pytest.raises(deepbeam.InputError, match="top_steel"):
        checked(8300, [1200, 7100], given["points"], weight=True)


def test_uplift_fails():
    found = checked(**OVERHANG, points=[{"at": 8300, "dead": 10, "live": 150}], weight=False, keys=TOP)
    assert "uplift at support 1" in failing(found) and reactions(found, 1)[0] == pytest.approx(-252 / 3)


THREE = {"length": 10600, "points": [{"at": 2800, "factored": 1000}, {"at": 7800, "factored": 1000}], "keys": TOP}


def held(*amounts):
    return [{"at": x, "reaction": R} for x, R in zip((300, 5300, 10300), amounts, strict=True)]


def test_the_users_reactions_are_taken_and_made_to_balance():
    found = checked(supports=held(400, 1203, 400), **THREE)
    assert reactions(found) == pytest.approx([400, 1203, 400], rel=0.002) and sum(reactions(found)) == pytest.approx(
        2000
    )
    assert [warning for warning in found.warnings if "skin steel" not in warning] == []


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (THREE | {"supports": held(400, 1100, 400)}, "equilibrium.*sum"),
        (THREE | {"supports": held(450, 1200, 350)}, "equilibrium.*moment"),
        (THREE | {"supports": held(400, 1200, 400), "weight": True}, "equilibrium"),
        (THREE | {"supports": held(35, 70, 35), "points": [{"at": 5300, "dead": 100, "live": 50}]}, "one load case"),
    ],
)
def test_reactions_that_cannot_hold_are_refused(given, words):
    with pytest.raises(deepbeam.InputError, match=words):
        checked(**given)


def test_a_narrow_plate_at_the_end_of_the_beam_is_not_confined():
    supports = [{"at": 250, "plate_width": 250}, {"at": 6200, "plate_width": 250}]
    found = rows(checked(6600, supports, [{"at": 3225, "factored": 1000}], keys=FIXED), "Bearing faces")
    plain = 500 / (0.75 * 0.68 * 0.035 * 250 * 500)
    assert [found["1", f"node {n} (CCT), bearing face"] for n in "AD"] == pytest.approx([plain, plain / math.sqrt(3)])


def test_a_tall_lever_arm_draws_a_warning():
    found = checked(2600, [300, 2300], [{"at": 1300, "factored": 1000}])
    assert "0.7 of a span" in found.warnings[0] and found.verdict == "pass"


def test_cracking_is_screened_under_service_loads():
    found = checked(**SIMPLE, points=[{"at": 2300, "dead": 1200, "live": 600}])
    assert kN(found, "V_ser") == pytest.approx(1200) and found["a_ser"].m_as("mm") == pytest.approx(2000)
    assert "cracks are likely" in found.notes[0].text
    assert "not screened" in checked(**SIMPLE, points=[{"at": 2300, "factored": 1200}]).notes[0].text


def test_live_load_on_a_short_end_does_not_relieve_the_span():
    wall = {"beam.height": "3000 mm", "tension_steel.depth": "2900 mm", "tension_steel.bars": "3x20 mm"}
    found = checked(8400, [1700, 6700], lines=[{"dead": 100, "live": 150}], keys=wall | TOP)
    moment = 360 * 5**2 / 8 - 120 * 1.7**2 / 2  # 951 kN m, with live load on the span alone
    most = max(force for case in found.cases for force in chords(case.truss, top=False))
    assert most * found["z"].m_as("m") / 1000 == pytest.approx(moment) and "tie " in failing(found)


def test_a_plate_that_straddles_a_support_is_refused():
    with pytest.raises(deepbeam.InputError, match="line load.*point_loads.1.plate"):
        checked(9000, [1600, 8700], [{"at": 1600, "plate": 3000, "factored": 3500}])
    assert checked(7000, [600, 6700], [{"at": 600, "plate": 700, "factored": 3500}]).verdict == "pass"


def test_given_reactions_cannot_hide_a_pattern_of_live_load():
    points = [{"at": x, "dead": 100, "live": 50} for x in (3300, 8300)]
    supports = [{"at": 300, "reaction": 100 / 3}, {"at": 6300, "reaction": 1100 / 3}]
    with pytest.raises(deepbeam.InputError, match="one load case"):
        checked(8600, supports, points, keys=TOP | {"demand.combinations": "1.2D + 1.6L"})
    assert "crack widely" in checked(**THREE | {"supports": held(500, 1000, 500), "keys": {}}).warnings[0]


@pytest.mark.slow
def test_a_sliver_of_a_split_plate_does_not_bear_the_line_load():
    """The shear changes sign just under the column, and then just beside it."""
    places = range(4290, 4561, 30)
    used = [
        checked(**SIMPLE, points=[{"at": x, "factored": 1000}], lines=[{"factored": 250}]).utilisation for x in places
    ]
    assert max(used) < 1.15 * min(used)


@pytest.mark.parametrize("at", [399, 400, 401])
def test_a_column_within_its_supports_plate_makes_no_overhang(at):
    points = [{"at": at, "factored": 1500}, {"at": 3400, "factored": 1500}]
    assert checked(6800, [400, 6400], points, weight=True).verdict == "pass"


@pytest.mark.parametrize("span_load", [410, 440, 470, 500])
def test_a_short_end_stays_out_of_the_truss_when_its_span_hardly_sags(span_load):
    points = [{"at": 3500, "factored": span_load}, {"at": 8500, "factored": 800}]
    found = checked(9300, [500, 6500], points, weight=True, keys=TOP)
    assert found.verdict == "pass" and found["M_e"].m_as("kN*m") == pytest.approx(1.4 * 21.6 * 0.5**2 / 2)


def test_a_top_tie_that_ends_over_a_support_does_not_count_that_supports_plate():
    points = [{"at": 3500, "factored": 410}, {"at": 8500, "factored": 800}]
    found = checked(9300, [500, 6500], points, weight=True, keys=TOP | {"top_steel.anchorage": "hook"})
    truss = found.cases[1].truss
    lean = chords(truss, top=True)[0] / -truss.loads["B"]  # H / V of the struts at B, by the equilibrium of that node
    assert found["l_anc,t"].m_as("mm") == pytest.approx(500 - 55 + 160 * lean)


def test_a_generated_truss_keeps_the_moment_of_an_overhang_beyond_a_lightly_loaded_support():
    """The shear keeps its sign across the second support. By statics, the moment there is w c² / 2."""
    load = [{"at": 1300, "factored": 1250}]
    lines = [{"factored": 90}, {"to": 2450, "factored": 70}, {"from": 8500, "factored": 70}]
    found = checked(10150, [2450, 8500], load, lines, keys=TOP)
    assert found.cases[0].loading.shear(8499) > 0
    assert chords(found.cases[0].truss, top=True)[-1] * 1480 == pytest.approx(160 * 1650**2 / 2)


@pytest.mark.slow
def test_close_loads_along_a_long_span_do_as_well_as_their_line_load():
    given = {"length": 10600, "supports": [300, 10300]}
    found = checked(**given, points=[{"at": 500 + 400 * i, "plate": 200, "factored": 50} for i in range(25)])
    spread = checked(**given, lines=[{"factored": 125, "from": 300, "to": 10300}], points=[{"at": 1000, "factored": 1}])
    assert found.verdict == "pass" and found.utilisation == pytest.approx(spread.utilisation, rel=0.1)
    (case,) = found.cases
    assert max(chords(case.truss, top=False)) * found["z"].m_as("mm") >= 0.99 * case.loading.moment(5300)
    assert any("shared load" in name for _, name in rows(found, "Bearing faces"))


@pytest.mark.parametrize(
    "name", ["column-off-a-support", "load-on-an-end", "two-spans-and-an-end", "loads-nearly-in-line"]
)
def test_a_sound_beam_passes_with_the_truss_that_is_generated_for_it(name):
    assert (
        deepbeam.analyse(deepbeam.load(ROOT / "tests/fixtures/sound" / f"{name}.toml"), "aci318-19").verdict == "pass"
    )


def test_a_load_on_a_short_end_alone_lifts_the_far_support():
    found = checked(6000, [500, 5500], lines=[{"to": 500, "factored": 100}])
    assert found.governs == "uplift at support 2"
    assert found.cases[0].loading.reactions[1].amount == pytest.approx(-100 * 500**2 / 2 / 5000)


def test_the_moment_of_a_short_end_cannot_cancel_a_load_over_an_opening():
    """The collapse bound of this beam is 0.32 of its load."""
    found = deepbeam.analyse(deepbeam.load(ROOT / "tests/fixtures/unsound/end-cancels-load.toml"), "aci318-19")
    assert found.governs == "shear of the lumps between A and D"
