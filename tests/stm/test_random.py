"""What must hold of any truss, on seeded random beams. The beam's own statics is worked here from the input."""

from functools import cache

import numpy as np
import pint
import pytest
from longs import at_random, beam, checked, chords, mirrored
from support import code_of, seeds

import deepbeam

SEEDS = seeds(40)
"""For the tests that share their sheets."""
FEWER = seeds(12, 13, 15)
"""For those that compute their own. 13 has a narrow hanger; 15, a load over a support and a short hung line load."""


@cache
def sheet(seed):
    return checked(**at_random(seed), method=code_of(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_node_is_in_equilibrium(seed):
    for loading, truss in sheet(seed).cases:
        net = {name: np.array([0, truss.loads.get(name, 0)], float) for name in truss.nodes}
        for member in truss.members:
            along = np.subtract(truss.nodes[member.end], truss.nodes[member.start])
            net[member.start] += member.force * along / np.hypot(*along)
            net[member.end] -= member.force * along / np.hypot(*along)
        assert np.abs(list(net.values())).max() < 1e-8 * sum(abs(r.amount) for r in loading.reactions)


def cut(truss, x):
    """The shear and the moment that the members across a section carry."""
    shear = moment = 0
    for member in truss.members:
        (x0, y0), (x1, y1) = sorted([truss.nodes[member.start], truss.nodes[member.end]])
        if x0 < x < x1:
            across = member.force * (x1 - x0) / np.hypot(x1 - x0, y1 - y0)
            shear -= across * (y1 - y0) / (x1 - x0)
            moment -= across * (y0 + (y1 - y0) * (x - x0) / (x1 - x0))
    return shear, moment


def clear_of_plates(loading, x):
    return all(abs(x - force.plate.x) > force.plate.length / 2 for force in (*loading.points, *loading.reactions))


@pytest.mark.parametrize("seed", FEWER)
def test_a_cut_gives_the_beams_own_moment_and_shear(seed):
    given = at_random(seed) | {"lines": [], "weight": False}
    for loading, truss in checked(**given, method=code_of(seed + 1)).cases:
        scale = sum(abs(r.amount) for r in loading.reactions)
        for x in (x for x in np.arange(13.7, given["length"], 211) if clear_of_plates(loading, x)):
            left = [(r.plate.x, r.amount) for r in loading.reactions] + [(p.plate.x, -p.amount) for p in loading.points]
            shear, moment = sum(F for at, F in left if at < x), sum(F * (x - at) for at, F in left if at < x)
            assert np.multiply(cut(truss, x), [1, 1e-3]) == pytest.approx([shear, moment * 1e-3], abs=1e-7 * scale)


@pytest.mark.parametrize("seed", FEWER)
def test_lumping_understates_no_greatest_moment(seed):
    given = at_random(seed)
    found = checked(**given | {"keys": given["keys"] | {"truss.split_plates": False}}, method=code_of(seed + 2))
    z, places = found["z"].m_as("mm"), [support["at"] for support in given["supports"]]
    for loading, truss in found.cases:
        slack = 1e-7 * z * sum(abs(r.amount) for r in loading.reactions)
        for start, end in zip(places, places[1:], strict=False):
            xs = np.linspace(start, end, 201)[1:-1] + 0.01
            nodes = [x + side for x, _ in truss.nodes.values() if start <= x <= end for side in (-1e-9, 1e-9)]
            peak = max(map(loading.moment, [start, *xs, end]))  # at a support that lifts, it is at the span's end
            assert peak <= 0 or max(cut(truss, x)[1] for x in [*xs, *nodes]) >= peak - slack
        hogging = max((-loading.moment(x) for x in places if 1000 < x < given["length"] - 1000), default=0)
        assert max([0, *chords(truss, top=True)]) * z >= hogging - slack


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reactions_are_those_of_an_elastic_beam(seed):
    """By the force method: no deflection at any support, integrating the moment twice."""
    for loading, truss in sheet(seed).cases[:3]:
        scale, places = sum(abs(r.amount) for r in loading.reactions), [r.plate.x for r in loading.reactions]
        assert abs(loading.shear(loading.length)) + abs(loading.moment(loading.length)) / 1e4 < 1e-9 * scale
        assert sum(force for force in truss.loads.values() if force > 0) >= (1 - 1e-9) * sum(
            max(r.amount, 0) for r in loading.reactions
        )
        x = np.arange(0, loading.length + 1, 25.0)
        curvature = np.array(list(map(loading.moment, x)))
        sag = np.concatenate([[0], np.cumsum(np.cumsum(curvature))[:-1]])
        at = np.interp(places, x, sag)
        assert np.abs(at - np.interp(places, places[:: len(places) - 1], at[:: len(places) - 1])).max() < 2e-3 * np.ptp(
            sag
        )


@pytest.mark.parametrize("seed", FEWER)
def test_a_mirrored_beam_gives_the_mirrored_result(seed):
    given = at_random(seed)
    if any(point["at"] == support["at"] for point in given["points"] for support in given["supports"]):
        given["points"] = [point | {"at": point["at"] + 10} for point in given["points"]]  # on one span or the other
    one = sheet(seed) if given == at_random(seed) else checked(**given, method=code_of(seed))
    other = checked(**mirrored(given), method=code_of(seed))
    assert (other.verdict, len(other.cases)) == (one.verdict, len(one.cases))
    assert other.utilisation == pytest.approx(one.utilisation, rel=1e-5)
    reactions = [[r.amount for r in found.cases[0].loading.reactions] for found in (one, other)]
    assert reactions[1][::-1] == pytest.approx(reactions[0], rel=1e-9, abs=1e-3)


US = {"millimeter": "ft", "megapascal": "psi", "kilonewton": "lbf", "kilonewton / meter": "kip/ft"}


@pytest.mark.parametrize("seed", seeds(9))
def test_the_units_of_the_input_change_nothing(seed):
    given = sheet(seed).beam
    values = {name: given[name] for name in given.entries}
    converted = {
        n: v.to(US[str(v.units)]) for n, v in values.items() if isinstance(v, pint.Quantity) and str(v.units) in US
    }
    found = deepbeam.analyse(deepbeam.change(given, converted), code_of(seed))
    assert len(converted) > 15 and found.verdict == sheet(seed).verdict
    assert found.utilisation == pytest.approx(sheet(seed).utilisation, rel=1e-6)


@pytest.mark.parametrize("seed", seeds(9))
def test_a_beam_whose_moment_exceeds_as_fy_d_never_passes(seed):
    given = at_random(seed)
    cases = sheet(seed).cases
    moment = max(loading.moment(x) for loading, _ in cases for x in np.linspace(0, given["length"], 400))
    if moment > 5e7:
        steel = {"tension_steel.bars": None, "tension_steel.area": f"{0.999 * moment / (420 * 1640):.6g} mm^2"}
        found = checked(**given | {"keys": given["keys"] | steel}, method=code_of(seed))
        assert any(not check.passed for check in found.checks if check.strength) and found.verdict == "fail"


@pytest.mark.parametrize("seed", seeds(4))
def test_more_load_never_turns_a_fail_into_a_pass(seed):
    found = [checked(**at_random(seed, scale) | {"weight": False}, method=code_of(seed)) for scale in (0.3, 1, 2, 30)]
    used = [one.utilisation for one in found]
    assert used == sorted(used) and found[-1].verdict == "fail"
    assert [one.verdict for one in found] == sorted((one.verdict for one in found), reverse=True)


def test_a_pass_keeps_25_degrees_between_every_strut_and_tie():
    passed = [found for found in map(sheet, SEEDS) if found.verdict == "pass"]
    for _, truss in (case for found in passed for case in found.cases):
        ways = {m: np.subtract(truss.nodes[m.end], truss.nodes[m.start]) for m in truss.members}
        for strut in (m for m in ways if m.force < 0 and ways[m][1]):
            for tie in (m for m in ways if m.force > 0 and {m.start, m.end} & {strut.start, strut.end}):
                cosine = abs(ways[strut] @ ways[tie]) / np.hypot(*ways[strut]) / np.hypot(*ways[tie])
                assert cosine <= np.cos(np.radians(25 - 1e-6))
    assert len(passed) >= 10


def test_the_random_beams_are_long_ones():
    assert beam(**at_random(0)).long_form and max(len(sheet(seed).cases) for seed in SEEDS) > 8
