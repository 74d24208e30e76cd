"""Sound drawn trusses, against a published example and hand calculations. In mm and kN, unless it says otherwise."""

import json
import math

import pytest
from drawings import PANEL, WALL, at_random, forces, solved, table, text_of, wall
from longs import KIP
from support import CODES, code_of, run, sheet

import deepbeam


def fhwa(plate, changes=None):
    """FHWA-NHI-17-071, example 1, from public transcriptions. Kip and inches."""
    places = {"A": (12, 5), "B": (66, 5), "C": (336, 5), "D": (66, 69), "E": (120, 69), "F": (228, 69)}
    truss = {"members": ["A-B", "B-C", "A-D", "B-D", "B-E", "D-E", "E-F", "C-F"], "steel": {"B-D": "36 #5"}}
    truss["nodes"] = {name: [f"{x} in", f"{y} in"] for name, (x, y) in places.items()}
    plates = {f"{kind}.{i}.plate": f"{plate} in" for kind in ("supports", "point_loads") for i in (1, 2)}
    return sheet("fhwa", "aashto", {"truss": truss} | plates | (changes or {}))


def test_fhwas_truss_has_its_published_forces_and_passes():
    found = fhwa(14)
    published = {"A-B": 506, "B-C": 1013, "B-D": 600, "A-D": -785, "B-E": -785, "D-E": -506, "E-F": -1013, "C-F": -1177}
    assert {name: 1000 * F / KIP for name, F in forces(found).items()} == pytest.approx(published, rel=0.005)
    assert (found.verdict, found.complete) == ("pass", True)
    tie = table(found, "Ties with their own bars")["tie B-D"]
    assert tie["demand"] / tie["capacity"] == pytest.approx(11.11 / 11.16, rel=0.005)
    assert table(found, "Strut faces")["node F (CCC), strut face"]["capacity"] / KIP == pytest.approx(1239, rel=0.01)
    assert list(table(found, "Nodes")) == ["A CCT", "B CTT", "D CCT", "E CCC", "F CCC", "C CCT"]


def test_fhwas_faces_with_12_in_plates():
    found = fhwa(12, {"top_steel": None})
    faces = table(found, "Bearing faces") | table(found, "Strut faces") | table(found, "Back faces")
    published = {
        "C (CCT), bearing": (600, 1411), "C (CCT), strut": (1177, 1482), "F (CCC), bearing": (600, 1713),
        "F (CCC), back": (1013, 856), "F (CCC), strut": (1177, 1138),
    }  # fmt: skip
    for name, pair in published.items():
        assert [faces[f"node {name} face"][x] / KIP for x in ("demand", "capacity")] == pytest.approx(pair, rel=0.01)
    widths = [faces[f"node {name}, strut face"]["w_n"] / 25.4 for name in ("C (CCT)", "F (CCC)")]
    assert widths == pytest.approx([14.7, 11.3], rel=0.01) and found.verdict == "fail"


def test_a_diagonal_is_a_strut_in_one_case_and_a_tie_in_another():
    # The middle panel's shear is 0.3 of the difference of its loads: 0.3 x 1.4 x 400, then 0.3 x (480 - 1.6 x 500).
    points, secant = [{"at": 2000, "dead": 400}, {"at": 4000, "live": 500}], math.hypot(2000, 1480) / 1480
    bare, found = (solved(f"{PANEL} P-S", points, keys) for keys in ({}, {"truss.steel.S-P": "4x20 mm"}))
    assert [forces(found, case)["P-S"] for case in (0, 1)] == pytest.approx([-168 * secant, 96 * secant])
    tie = table(found, "Ties with their own bars")["tie P-S"]
    assert [tie["demand"], tie["capacity"]] == pytest.approx([96e3 * secant, 0.75 * 420 * 400 * math.pi])
    assert table(found, "Room for the struts")["room for strut S-P"]["C_u"] == pytest.approx(168e3 * secant)
    assert {"P CCC", "P CCT", "S CTT", "R CCT"} <= set(table(found, "Nodes"))  # R's two ties are in line
    assert (found.verdict, bare.verdict, bare.governs) == ("pass", "fail", "steel for tie P-S")


def test_nodes_of_four_and_five_forces_by_hand():
    """Loads of 400, 600 and 400, each with its own struts to the supports. ACI 318-19 23.9: φ 0.85 β_n f'c b w."""
    points = [{"at": x, "factored": P} for x, P in ((2000, 400), (3000, 600), (4000, 400))]
    found = solved("A-B A-P A-C B-C B-Q P-C C-Q", points)
    faces, per_mm = table(found, "Strut faces"), 0.75 * 0.85 * 35 * 500
    chord, thrust = 400e3 * 1500 / 1480, 300e3 * 2500 / 1480
    for name, V, H, length, depth, beta in (
        ("A (CCT), strut face", 700e3, chord + thrust, 500, 320, 0.8),  # two struts as one
        ("C (CCC), strut face on its left", 300e3, thrust, 200, 320 * thrust / (chord + thrust), 1),  # beside a chord
    ):
        force = math.hypot(V, H)
        expected = [force, beta * per_mm * (length * V + depth * H) / force]
        assert [faces[f"node {name}"][x] for x in ("demand", "capacity")] == pytest.approx(expected)
    assert table(found, "Back faces")["node C (CCC), back face on its left"]["demand"] == pytest.approx(chord + thrust)


@pytest.mark.parametrize("code", CODES)
def test_an_arch_over_an_opening_by_hand(code):
    # 400 up each side. The knees' tie takes the difference of the thrusts above and below it.
    found, foot, crown = deepbeam.analyse(wall(), code), 400 * 800 / 1950, 400 * 1000 / 750
    expected = [foot, crown - foot, -math.hypot(400, foot), -math.hypot(400, crown)]
    assert [forces(found)[name] for name in ("A-B", "C-D", "A-C", "C-E")] == pytest.approx(expected)
    assert found.verdict == "pass" and any("corners of an opening" in x for x in found.not_checked)


@pytest.mark.parametrize("seed", range(6, 12))
def test_units_mirrors_and_more_load(seed):
    code = code_of(seed)
    found = deepbeam.analyse(beam := at_random(seed), code)
    inches = {
        name: [f"{x / 25.4:.9f} in" for x in entry.value] for name, entry in beam.entries.items() if ".nodes." in name
    }
    others = [deepbeam.change(beam, inches), at_random(seed, mirror=True)]
    for other in (deepbeam.analyse(x, code) for x in others):
        assert (other.utilisation, other.verdict) == (pytest.approx(found.utilisation), found.verdict)
    # A code's constants, and the weight of concrete, are rounded differently in its two systems of units.
    us = deepbeam.analyse(deepbeam.change(beam, inches | {"units": "US"}), code)
    assert (us.utilisation, us.verdict) == (pytest.approx(found.utilisation, rel=0.015), found.verdict)
    rising = [found, *(deepbeam.analyse(at_random(seed, scale), code) for scale in (1.5, 6))]
    used, verdicts = [x.utilisation for x in rising], [x.verdict for x in rising]
    assert used == sorted(set(used)) and verdicts == sorted(verdicts, reverse=True)


@pytest.mark.parametrize("seed", range(6))
def test_every_node_in_the_json_is_in_equilibrium(tmp_path, seed):
    (file := tmp_path / "beam.toml").write_text(text_of(at_random(seed)), encoding="utf-8")
    (result,) = json.loads(run("check", file, "-m", code_of(seed), "--json").stdout)["results"]
    assert result["cases"]
    for case in result["cases"]:
        places = {node: complex(*place) for node, place in case["nodes_mm"].items()}
        net = {node: 1j * case["forces_kN"].get(node, 0) for node in places}
        for member in case["members"]:
            start, end = member["ends"]
            pull = member["force_kN"] * (places[end] - places[start]) / abs(places[end] - places[start])
            net[start], net[end] = net[start] + pull, net[end] - pull
        assert max(map(abs, net.values())) < 1e-6 < 100 < max(case["forces_kN"].values())


@pytest.mark.parametrize("name", ["1", "c", "bars", "members", "nan"])
def test_a_nodes_name_is_no_key_and_keeps_its_case(name):
    text = WALL.replace('-E"', f'-{name}"').replace("\nE = ", f"\n{name} = ")
    found = deepbeam.analyse(deepbeam.change(deepbeam.loads(text), {"beam.name": "W2"}), "ec2")
    assert found.cases[0].truss.nodes[name] == (2200, 2850) and found.cases[0].truss.nodes["C"] == (1200, 2100)


def test_change_moves_a_node_and_takes_out_bars():
    raised = deepbeam.analyse(wall({"truss.nodes": {"C": ["1.2 m", "2.2 m"], "D": ["3.2 m", "2.2 m"]}}), "ec2")
    assert forces(raised)["C-D"] == pytest.approx(400 * (1000 / 650 - 800 / 2050))
    chord = deepbeam.analyse(wall({"truss.steel.A-B": None, "truss.anchorage.A-B": None}), "ec2")
    assert table(chord, "Bottom tie")["tie A-B"]["capacity"] == pytest.approx(8 * math.pi * 12.5**2 * 500 / 1.15)


def test_a_sweep_keeps_the_truss():
    # The knees' tie, by the arch above: 0.4615 of the load, at 500 / 1.15. Its bars have 1206 mm².
    swept = deepbeam.sweep(wall(), "ec2", {"point_loads.1.factored": ["800 kN", "1200 kN"]})
    needed = [P / 2 * (1000 / 750 - 800 / 1950) / (500 / 1.15) for P in (800e3, 1200e3)]
    assert swept["A_req,o2"].m_as("mm^2").tolist() == pytest.approx(needed) and swept.verdict.tolist() == [
        "pass",
        "fail",
    ]
    assert deepbeam.sweep(wall(), "ec2", {"openings.1.top": ["1.8 m", "2.05 m"]}).verdict.tolist() == ["pass", "fail"]
    for varied, words in (
        ({"openings.1.top": ["1.8 m", "2.2 m"]}, "At index 1: Member C-D passes through"),
        ({"truss.widths.C-D": ["200 mm"]}, "vary it with deepbeam.change"),
    ):
        with pytest.raises(deepbeam.InputError, match=words):
            deepbeam.sweep(wall(), "ec2", varied)
