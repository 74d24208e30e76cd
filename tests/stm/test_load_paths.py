"""Ways to make a failing beam look sound, by a clever truss or by a slender or over-reinforced shape."""

import pytest
from drawings import TRIANGLE, opening, solved, table, tables
from faulty import fault
from longs import TOP, checked
from support import failures, sheet

import deepbeam

LINE = [{"factored": 100}]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"points": [{"at": 3000, "factored": 500, "face": "bottom"}], "C": (3000, 890)}, "nothing lifts the hung"),
        (
            {"members": "A-B A-P P-Q Q-B", "points": [], "lines": LINE, "keys": opening(2400, 3600, 1300, 1470)}
            | {"P": (1750, 1200), "Q": (4250, 1200)},
            "draw the truss over the opening",
        ),
        (
            {"points": [{"at": 3000, "dead": 500, "live": 100}]}
            | {"keys": {"truss.steel.A-B": "9x16 mm", "truss.cases.2.steel.A-B": "3x32 mm"}},
            "than in another: give it one",
        ),
    ],
)
def test_a_load_or_a_bar_that_is_not_where_the_truss_has_it_is_refused(arguments, words):
    with pytest.raises(deepbeam.InputError, match=words):
        solved(**arguments)


def test_an_end_with_an_opening_is_not_left_to_its_web_steel():
    keys = TOP | tables(TRIANGLE, {"A": (1100, 160), "C": (3300, 1640)})
    assert "M_e" in checked(6000, [1100, 5500], [], LINE, keys=keys)
    with pytest.raises(deepbeam.InputError, match="understate the moment"):
        checked(6000, [1100, 5500], [], LINE, keys=keys | opening(100, 900, 400, 600))


def test_two_nodes_on_one_plate_anchor_the_tie_through_one_depth():
    """By moments about the apex, the whole tie is 500 kN × 2500 / 1480."""
    places = {"A": (375, 160), "A2": (625, 160)}
    found = solved("A-A2 A2-B A-C A2-C B-C", **places)
    backs = table(found, "Back faces")
    assert [backs[f"node {node} (CCT), back face"]["H_k"] for node in places] == pytest.approx(
        [500e3 * 2500 / 1480] * 2
    )


def test_a_stub_under_a_node_does_not_make_it_smeared():
    found = solved(f"{TRIANGLE} A0-A", method="aashto", A0=(500, 60))
    assert any(name.startswith("node A (CCT), strut face") for name in table(found, "Strut faces"))


def test_the_pier_over_a_deep_node_is_a_strut():
    """ACI 318, 23.4.3: φ 0.85 β_s f'c over the pier, which is as wide as the 400 mm plate."""
    holes = opening(2000, 2799, 1250, 1450)
    found = solved(keys=holes, C=(3000, 1150), points=[{"at": 3000, "factored": 300}], A=(500, 160))
    row = table(found, "Room for the struts")["room for the strut from C to its plate"]
    assert (row["demand"], row["capacity"]) == pytest.approx((300e3 / (0.75 * 0.85 * 0.75 * 35 * 500), 400))


@pytest.mark.parametrize("code", ["aci318-19", "aashto", "ec2"])
def test_bending_is_checked_far_from_the_loads_in_both_forms_with_no_weight(code):
    """By statics, P a = 1000 kN × 1.5 m. Midspan is 2 m from the loads, and h is 1.8 m."""
    demand = {"dead_load": None, "live_load": None, "factored_load": "1000 kN", "self_weight": False}
    short = sheet("girder", code, {"span": "7000 mm", "a": "1500 mm", "demand": demand})
    long = checked(7600, [300, 7300], [{"at": x, "factored": 1000} for x in (1800, 5800)], method=code)
    for found in (short, long):
        (flexure,) = (check for check in found.checks if check.name.startswith("flexure"))
        assert flexure.demand.value == pytest.approx(1500e6)


@pytest.mark.parametrize("code", ["aashto", "ec2"])
def test_a_slender_beam_does_not_pass_on_its_truss_alone(code):
    found = checked(9600, [300, 9300], [], [{"factored": 20}], method=code)
    assert failures(found) == {"deep-beam definition": pytest.approx(8500 / 4 / 1800)}


def test_combinations_lighter_than_the_codes_are_a_caution():
    load, keys = [{"at": 3300, "dead": 500, "live": 100}], {"demand.combinations": "1.2D + 1.6L"}
    assert "1.35G + 1.5Q" in checked(6600, [300, 6300], load, keys=keys, method="ec2").cautions[0].text
    assert not checked(6600, [300, 6300], load, keys=keys).cautions


def test_bars_that_are_cut_short_add_nothing_to_the_chord_beyond_them():
    """ACI 318, 23.4.1: the concrete alone is 0.75 × 0.85 × 40 MPa × 500 × 150 mm."""
    chord = table(cut := fault("bars-cut-short"), "Chords in compression")["bottom chord H-I"]
    assert chord["capacity"] == pytest.approx(1912.5e3) and cut.verdict == "fail"
    assert fault("bars-cut-short", {"tension_steel.anchorage_length": None}).verdict == "pass"


@pytest.mark.parametrize(("length", "cautioned"), [(210, True), (265, True), (275, False)])
def test_hooks_in_layers_draw_a_caution_if_nesting_would_leave_one_short(length, cautioned):
    """At 210 mm they have 4 mm to spare. The third layer's tails stand 2 × 32 mm inside the first's."""
    sheet = fault("nested-hooks", {"tension_steel.anchorage_length": f"{length} mm"})
    assert sheet.verdict == "pass" and any("nested" in caution.text for caution in sheet.cautions) == cautioned


@pytest.mark.parametrize(("name", "bars"), [("over-reinforced-hogging", "top bars"), ("token-loads", "tension bars")])
def test_an_over_reinforced_section_fails_in_hogging_and_between_light_loads(name, bars):
    """ACI 318-19, 9.3.3.1. With 12x32 mm in 400 × 820 mm of 28 MPa, the strain is near 0.003, where 0.0051 is needed."""
    assert failures(fault(name)) == {f"strain of the {bars}": pytest.approx(0.0051 / 0.0031, abs=0.06)}


def test_a_tie_that_moves_between_load_cases_draws_a_caution():
    assert any("another line" in caution.text for caution in fault("moved-tie").cautions)
