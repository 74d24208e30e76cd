"""Live load on and off by each load, and what a drawn truss makes of the patterns."""

import random
from itertools import product

import numpy as np
import pytest
from drawings import PANEL, opening, solved, table, text_of
from faulty import fault
from longs import TOP, beam, checked
from support import ROOT, code_of, failures, seeds

import deepbeam

COLUMNS = [{"at": x, "dead": 100, "live": 400} for x in (2000, 4000)]


def names(sheet):
    return [case.loading.name for case in sheet.cases]


def test_one_columns_live_load_shears_the_middle_of_the_span():
    """By statics, 1.6 × 400 kN at 1.5 m of a 5 m span gives the far support 192 kN. The dead loads add no shear."""
    sheet = checked(6000, [500, 5500], COLUMNS)
    assert names(sheet) == ["1.4D", "1.2D + 1.6L", "1.2D + 1.6L on point load 1", "1.2D + 1.6L on point load 2"]
    assert [case.loading.shear(3000) / 1000 for case in sheet.cases] == pytest.approx([0, 0, -192, 192], abs=1e-6)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("loads", {"", " on span 1", " on span 2", " on span 2, point load 1", " on point load 2"}),
        ("spans", {"", " on span 1", " on span 2"}),
        ("none", {""}),
    ],
)
def test_the_pattern_says_what_goes_on_and_off(pattern, expected):
    loads = [*COLUMNS, {"at": 8000, "dead": 100, "live": 400}]
    sheet = checked(11000, [500, 5500, 10500], loads, keys=TOP | {"demand.pattern": pattern})
    on = {name.removeprefix("1.2D + 1.6L") for name in names(sheet) if "L" in name}
    assert on == expected


def test_live_load_on_a_stub_alone_is_no_case():
    sheet = checked(6400, [700, 5700], [], [{"dead": 50, "live": 80}])
    assert len(sheet.cases) == 5 and all("span 1" in name for name in names(sheet) if " on " in name)


def test_the_cases_grow_in_proportion_to_the_loads():
    for count in (4, 8, 16):
        loads = [{"at": 1000 + 6000 * i / (count - 1), "plate": 200, "dead": 20, "live": 60} for i in range(count)]
        assert count <= len(checked(8000, [500, 7500], loads).cases) <= 2 * count


def _reactions(supports, loads):
    """By the flexibility method, from the deflection of a simple span, which the engine does not use."""
    span, inner = supports[-1] - supports[0], np.array(supports[1:-1]) - supports[0]

    def deflection(x, a):
        if a < 0 or a > span:  # a load on an overhang bends the span by its moment
            x, arm = (span - x, -a) if a < 0 else (x, a - span)
            return -arm * x * (span**2 - x**2) / (6 * span)
        x, b = (x, span - a) if x <= a else (span - x, a)
        return b * x * (span**2 - b**2 - x**2) / (6 * span)

    sags = [sum(P * deflection(x, at - supports[0]) for at, P in loads) for x in inner]
    held = np.linalg.solve([[deflection(x, a) for a in inner] for x in inner], sags) if len(inner) else np.zeros(0)
    right = (sum(P * (at - supports[0]) for at, P in loads) - held @ inner) / span
    return [sum(P for _, P in loads) - held.sum() - right, *held, right]


@pytest.mark.parametrize("seed", seeds(6))
def test_the_cases_reach_the_envelope_of_every_way_to_put_the_loads_on_and_off(seed):
    r, code = random.Random(seed), code_of(seed)
    supports = np.cumsum([r.choice([400, 2000]), *(r.randrange(3000, 6000, 100) for _ in range(r.randint(1, 3)))])
    places = r.sample([x for x in range(350, supports[-1], 700) if min(abs(supports - x)) > 200], 4)
    loads = [{"at": x, "dead": r.randint(20, 200), "live": r.randint(50, 400)} for x in places]
    sheet = checked(int(supports[-1]) + 400, supports.tolist(), loads, keys=TOP, method=code)
    combinations = {"aas": [(1.25, 1.75), (0.9, 1.75), (1.5, 0)], "ec2": [(1.35, 1.5), (1, 1.5)]}
    cuts, moments_at = [x + side for x in (*places, *supports) for side in (-1, 1)], [*places, *supports]
    every = []
    for (dead, live), on in product(combinations.get(code[:3], [(1.4, 0), (1.2, 1.6)]), product((0, 1), repeat=4)):
        down = [(p["at"], 1000 * (dead * p["dead"] + live * p["live"] * k)) for p, k in zip(loads, on, strict=True)]
        held = _reactions(supports, down)
        up = [*zip(supports, held, strict=True), *((at, -P) for at, P in down)]
        shears = [sum(P for at, P in up if at < x) for x in cuts]
        every.append([*held, *shears, *(sum(P * (x - at) for at, P in up if at < x) / 1000 for x in moments_at)])
    ours = [
        [*(R.amount for R in x.reactions), *map(x.shear, cuts), *(x.moment(at) / 1000 for at in moments_at)]
        for x in (case.loading for case in sheet.cases)
    ]
    for sign in (1, -1):
        envelopes = [(sign * np.array(effects)).max(axis=0, initial=0) for effects in (ours, every)]
        assert envelopes[0] == pytest.approx(envelopes[1], abs=1)


def test_an_unbraced_panel_at_an_opening_does_not_pass():
    """With one column's live load off, the panel has a shear of 1.6 × 750 × 2.7 / 9 = 360 kN, and no diagonal."""
    sheet = fault("one-column-live")
    (failed,) = (check for check in sheet.checks if not check.passed)
    assert failed.name == "a truss for every load case" and "360 kN" in failed.fix
    assert "case 3, 1.2D + 1.6L on point load 1; case 4, 1.2D + 1.6L on point load 2" in failed.fix
    assert "a truss for every load case" not in failures(fault("one-column-live", {"demand.pattern": "spans"}))


def test_a_live_line_load_on_one_side_of_an_opening_shears_it():
    """By statics, 1.6 × 100 kN/m on the left half of a 5 m span leaves a shear of 100 kN at midspan."""
    sheet = solved(points=[], lines=[{"live": 100, "from": 500, "to": 5500}], keys=opening(2700, 3300, 400, 600))
    shears = {case.loading.name: case.loading.shear(3000) for case in sheet.cases}
    assert shears["1.6L on line load 1 from 500 mm to 3000 mm"] == pytest.approx(-100e3)


def test_in_a_solid_beam_the_same_panel_draws_a_caution():
    sheet = solved(PANEL, COLUMNS)
    (caution,) = sheet.cautions
    assert sheet.verdict == "pass" and "cannot carry" in caution.text
    assert all(f"1.2D + 1.6L on point load {number}" in caution.text for number in (1, 2))


def test_a_diagonal_that_one_pattern_pulls_needs_steel_or_a_truss_for_that_case():
    one_way = solved(f"{PANEL} P-S", COLUMNS)
    assert "case 4" in one_way.cautions[0].text and "P-S is in tension" in one_way.cautions[0].text
    other_way = solved(f"{PANEL} Q-R", COLUMNS)
    assert [case.loading.number for case in other_way.cases] == [1, 2, 4]
    assert {label[0] for item in other_way.items for label in getattr(item, "labels", ()) if "Q-R" in label or "R-Q" in label} == {"4"}  # fmt: skip
    own = {f"truss.cases.4.{name.removeprefix('truss.')}": entry.typed for name, entry in other_way.beam.entries.items() if name.startswith("truss.")}  # fmt: skip
    both = solved(f"{PANEL} P-S", COLUMNS, keys=own)
    assert (both.verdict, both.cautions, len(both.cases)) == ("pass", [], 4)
    assert table(both, "Vertical ties")


@pytest.mark.parametrize("code", ["aci318-19", "aashto"])
def test_the_numbered_trusses_that_1_1_2_printed_keep_their_cases(code):
    path = ROOT / "tests" / "fixtures" / "trusses-1.1.2" / f"{code}.toml"
    numbered = [line[2:] for line in path.read_text("utf-8").splitlines() if line[2:3].isdigit() and line[0] == "#"]
    sheet = deepbeam.analyse(deepbeam.load(path), code)
    assert [f"{x.loading.number}: {x.loading.name}" for x in sheet.cases[: len(numbered)]] == numbered
    assert len(numbered) >= 4 and "cannot carry" in sheet.cautions[0].text


def test_given_reactions_on_a_simple_span_do_not_hide_the_patterns():
    supports = [{"at": x, "reaction": 760} for x in (500, 5500)]
    given = beam(6000, supports, COLUMNS, keys={"demand.combinations": "1.2D + 1.6L"})
    assert "1.2D + 1.6L on point load 2" in names(deepbeam.analyse(deepbeam.loads(text_of(given)), "aci318-19"))
