"""Superimposed load and snow in each code, and the factored load that hides a least factor."""

import pytest
from faulty import fault
from longs import TOP, checked
from support import CODES, failures

import deepbeam

ALL_FOUR = [{"at": 3000, "dead": 100, "superimposed": 40, "live": 70, "snow": 300}]


def loads(sheet):
    """The total load of each case, in kN."""
    return {case.loading.name: sum(R.amount for R in case.loading.reactions) / 1000 for case in sheet.cases}


@pytest.mark.parametrize(
    ("code", "keys", "expected"),
    [
        # ACI 318, Table 5.3.1, with D = 140 kN
        ("aci318-14", {}, {"1.4D": 196, "1.2D + 1.6L + 0.5S": 430, "1.2D + 1.0L + 1.6S": 718}),
        ("aci318-19", {}, {"1.4D": 196, "1.2D + 1.6L + 0.5S": 430, "1.2D + 1.0L + 1.6S": 718}),
        ("aci318-25", {}, {"1.4D": 196, "1.2D + 1.6L + 0.3S": 370, "1.2D + 1.0L + 1.0S": 538}),
        # AASHTO LRFD, Tables 3.4.1-1 and 3.4.1-2
        ("aashto", {}, {"1.25DC + 1.5DW + 1.75LL + 1.75S": 832.5, "1.5DC + 1.5DW": 210}),
        # EN 1990, expressions 6.10, 6.10a and 6.10b, with Tables A1.1 and A1.2(B)
        ("ec2", {}, {"1.35G + 1.5Q + 1.05S": 609, "1.35G + 1.05Q + 1.5S": 712.5}),
        ("ec2", {"ec2.psi_0": 1, "ec2.psi_0_snow": 0.5}, {"1.35G + 1.5Q + 1.5S": 744}),
        (
            "ec2",
            {"ec2.use_6_10ab": True},
            {"1.35G + 1.05Q + 1.05S": 577.5, "1.1475G + 1.5Q + 1.05S": 580.65, "1.1475G + 1.05Q + 1.5S": 684.15},
        ),
    ],
)
def test_each_code_combines_all_four_kinds(code, keys, expected):
    assert loads(checked(6000, [500, 5500], ALL_FOUR, method=code, keys=keys)) == pytest.approx(expected)


def test_dw_at_its_least_factor_lets_a_support_lift():
    """By moments about support 2: 0.9 (900 / 2 − 600 × 2 / 4.5) + 0.65 × 200 / 2 − 1.75 × 360 × 2 / 4.5 = −50 kN."""
    sheet = fault("factored-relieves", {"point_loads.2.factored": None, "point_loads.2.superimposed": "200 kN"})
    (uplift,) = (check for check in sheet.checks if check.name == "uplift at support 1")
    assert uplift.demand.value == pytest.approx(50e3) and not uplift.passed and not sheet.cautions
    assert "0.9DC + 0.65DW + 1.75LL on the right overhang" in uplift.fix


def test_a_factored_load_that_relieves_a_beam_with_other_kinds_draws_a_caution():
    (caution,) = fault("factored-relieves").cautions
    assert "relieves" in caution.text and "point load 2" in caution.text and "superimposed" in caution.text


def test_a_factored_load_that_only_adds_draws_none():
    mixed = [{"at": 2000, "dead": 100, "live": 400}, {"at": 4000, "factored": 900}]
    assert not checked(6000, [500, 5500], mixed).cautions
    factored = [{"at": x, "factored": 900} for x in (3000, 8000)]
    assert not checked(11000, [500, 5500, 10500], factored, weight=True, keys=TOP).cautions


@pytest.mark.parametrize("code", [code for code in CODES if code != "aashto"])
def test_superimposed_load_is_dead_load_in_the_other_codes(code):
    def sheet(**span_load):
        points = [{"at": 3000, "live": 200} | span_load, {"at": 7500, "dead": 200, "live": 150}]
        return checked(8000, [500, 5500], points, [{"live": 10}], method=code, keys=TOP)

    apart, together = sheet(dead=300, superimposed=100), sheet(dead=400)
    assert loads(apart) == pytest.approx(loads(together))
    assert apart.utilisation == pytest.approx(together.utilisation)


@pytest.mark.parametrize("code", CODES)
def test_snow_goes_off_where_it_would_hold_the_beam_down(code):
    points = [{"at": 3000, "snow": 900}, {"at": 7500, "dead": 200}]
    assert "uplift at support 1" in failures(checked(8000, [500, 5500], points, method=code, keys=TOP))


def test_combinations_may_name_the_new_kinds():
    sheet = checked(6000, [500, 5500], ALL_FOUR, keys={"demand.combinations": "1.2D + 1.3DW + 1.6L + 1.6S"})
    assert loads(sheet) == pytest.approx({"1.2D + 1.3DW + 1.6L + 1.6S": 764}) and not sheet.cautions


@pytest.mark.parametrize(
    ("code", "own", "missed"),
    [("aci318-19", "1.2D + 1.6L", "1.2D + 1.0L + 1.6S"), ("aashto", "1.25DC + 1.75LL + 1.75S", "1.5DW")],
)
def test_combinations_that_leave_out_a_kind_draw_a_caution(code, own, missed):
    sheet = checked(6000, [500, 5500], ALL_FOUR, method=code, keys={"demand.combinations": own})
    assert any(missed in caution.text for caution in sheet.cautions)


@pytest.mark.parametrize("kind", ["superimposed", "snow"])
def test_no_method_drops_a_new_kind(kind):
    with pytest.raises(deepbeam.InputError, match=f"this beam has {kind} load"):
        checked(6000, [500, 5500], [{"at": 3000, "dead": 100, kind: 50}], method="aci440")
    with pytest.raises(deepbeam.InputError, match="given together"):
        checked(6000, [500, 5500], [{"at": 3000, "factored": 100, kind: 50}])


def test_6_10a_and_b_are_an_option():
    """6.10 gives 1.35 × 800 + 1.5 × 270 = 1485 kN. In the UK, 6.10b gives 0.925 × 1080 + 405 = 1404, over 6.10a's 1363.5."""
    usual, in_two = fault("ec2-610ab", method="ec2"), fault("ec2-610ab", {"ec2.use_6_10ab": True})
    assert [x["P_u"].m_as("kN") for x in (usual, in_two)] == pytest.approx([1485, 1404])
    assert (usual.verdict, in_two.verdict) == ("fail", "pass") and round(in_two.utilisation, 2) == 0.98
    stored = fault("ec2-610ab", {"ec2.use_6_10ab": True, "ec2.psi_0": 1})
    assert stored["P_u"].m_as("kN") == pytest.approx(1485)


def test_dc_and_dw_take_their_factors_apart_with_no_live_load():
    """Under 0.9DC + 1.5DW, the unbraced panel at the opening has (1.5 − 0.9) × 1700 × 2.7 / 9 = 306 kN of shear."""
    sheet = fault("dc-dw")
    assert "a truss for every load case" in failures(sheet)
    assert any("0.9DC + 1.5DW" in text and "306 kN" in text for text in (getattr(x, "text", "") for x in sheet.items))


def test_factored_loads_that_relieve_only_together_draw_the_caution():
    assert any("relieves" in caution.text for caution in fault("relief-3-factored").cautions)


def test_given_reactions_do_not_hide_a_least_factor():
    """By moments about support 2: 0.65 × 800 / 2 − 1.5 × 800 × 2 / 4.5 kN."""
    (uplift,) = (check for check in fault("given-reactions").checks if not check.passed)
    assert uplift.demand.value == pytest.approx(1e3 * (1.5 * 800 * 2 / 4.5 - 0.65 * 800 / 2))
