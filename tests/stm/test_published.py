"""Published designs. All are second-hand, from public transcriptions. Tension is positive."""

import pytest
from longs import CAP, KIP, TOP, checked, chords
from support import sheet

import deepbeam


def reactions(case):
    return [reaction.amount / KIP for reaction in case.loading.reactions]


def test_a_wall_on_two_piers():
    """From rohreng/anderson-rohr-calcs, whose tie ignores the relief from the wall's ends."""
    found = sheet("wall", "aci318-19")
    case = found.cases[found.governing_case]
    assert found.verdict == "pass" and found.complete and reactions(case) == pytest.approx([259.3] * 2, rel=0.001)
    assert chords(case.truss, top=False) == pytest.approx([99.4 * KIP], rel=0.01)
    assert found["l_dh"].m_as("in") == pytest.approx(19.92, abs=0.005)
    assert found["l_anc"].m_as("in") == pytest.approx(29.46, rel=0.01)
    assert 0.75 * found["V_max"].m_as("kip") == pytest.approx(929.2, abs=0.05)
    assert found["A_s"] < found["A_s,min"] and found["A_s,w"] < found["A_s"]


@pytest.mark.parametrize("split", [False, True])
def test_an_overhang(split):
    """From the same source: a span of 276 in, on a lever arm of 138 in."""
    keys = TOP | {"beam.height": "150 in", "tension_steel.depth": "144 in", "top_steel.depth": "6 in"}
    loads = [{"at": f"{x} in", "factored": f"{P} kip"} for x, P in ((12, 42), (58, 42), (196, 126))]
    found = checked(392 * 25.4, [104 * 25.4, 380 * 25.4], loads, keys=keys | {"truss.split_plates": split})
    (case,) = found.cases
    assert reactions(case) == pytest.approx([189, 21])
    ties = [force / KIP for force in (*chords(case.truss, top=True)[:2], max(chords(case.truss, top=False)))]
    assert ties == pytest.approx([28, 42, 28], rel=0.1 if split else 1e-9)


def test_the_bent_cap_of_txdot_5_5253():
    (case,) = deepbeam.analyse(deepbeam.change(deepbeam.load(CAP), {"split_plates": False}), "aci318-19").cases
    assert reactions(case) == pytest.approx([440.2, 620.0, 680.5, 918.5, 499.7], rel=0.001)
    assert [max(chords(case.truss, top)) / KIP for top in (True, False)] == pytest.approx([550.3, 300.7], rel=0.002)
    assert sorted(m.force / KIP for m in case.truss.members if "A" in m[:2]) == pytest.approx(
        [-291.1, 180.5], rel=0.002
    )


@pytest.mark.parametrize(("split", "tie"), [(False, 512), (True, 640 / 2 * 75 / 50)])
def test_structurepoints_transfer_girder_in_either_form(split, tie):
    keys = {"beam.width": "20 in", "beam.height": "60 in", "tension_steel.depth": "55 in", "units": "US"}
    keys |= {"aci318.top_node_depth": "10 in", "truss.split_plates": split, "truss.panels": 1}
    supports = [{"at": f"{x} in", "plate": "16 in"} for x in (8, 168)]
    long = checked(176 * 25.4, supports, [{"at": "88 in", "plate": "20 in", "factored": "640 kip"}], keys=keys)
    demand = {"dead_load": None, "live_load": None, "factored_load": "640 kip", "self_weight": False}
    sizes = {"span": "160 in", "a": "80 in", "loads": 1, "support_plate": "16 in", "load_plate": "20 in"}
    for found in (long, sheet("girder", "aci318-19", keys | sizes | {"demand": demand})):
        (case,) = found.cases
        assert reactions(case) == pytest.approx([320, 320]) and len(case.truss.nodes) == 3 + split
        assert chords(case.truss, top=False) == pytest.approx([tie * KIP])
        assert split or min(m.force for m in case.truss.members) == pytest.approx(-603 * KIP, rel=0.002)
