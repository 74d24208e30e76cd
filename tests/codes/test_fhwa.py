"""FHWA-NHI-17-071, example 1, from public transcriptions. Kip and inches; tension is positive.

Its left half has two panels and its right half one, so each half is compared with a truss that has both alike.
"""

import pytest
from longs import KIP
from support import failures

import deepbeam
from deepbeam.readers.beamfile import build
from deepbeam.sheet import Tabulation

SECTION = {
    "code": "aashto", "beam.width": "48 in", "beam.height": "72 in", "beam.cover": "2 in", "concrete.fc": "5 ksi",
    "tension_steel.bars": "16 #10", "tension_steel.depth": "67 in", "tension_steel.fy": "60 ksi", "tension_steel.anchorage": "hook",
    "stirrups.bars": "4 #5", "stirrups.spacing": "8 in", "stirrups.fy": "60 ksi",
    "horizontal_steel.bars": "4 #6", "horizontal_steel.spacing": "12 in", "horizontal_steel.fy": "60 ksi",
    "demand.self_weight": False, "aashto.top_node_depth": "6 in", "truss.panels": 1,
}  # fmt: skip
TOP = {"top_steel.bars": "6 #8", "top_steel.depth": "3 in", "top_steel.fy": "60 ksi"}
SERVICE = {"dead": "200 kip", "live": "200 kip"}  # 400 in service; and 1.25 x 200 + 1.75 x 200 = 600

pytestmark = pytest.mark.parametrize("form", ["short", "long"])


def near(published):
    return pytest.approx(published, rel=0.01)


def example(form, plate, changes=None, load=None):
    plate, load = f"{plate} in", load or {"factored": "600 kip"}
    if form == "short":
        keys = {"beam.span": "324 in", "beam.shear_span": "108 in", "beam.loads": 2, "beam.support_plate": plate}
        keys |= {"beam.load_plate": plate, "tension_steel.anchorage_length": "10 in"}
        keys |= {f"demand.{kind}_load": amount for kind, amount in load.items()}
    else:
        keys = {"beam.length": "348 in"}
        for table, x in (("supports.1", 12), ("supports.2", 336), ("point_loads.1", 120), ("point_loads.2", 228)):
            keys |= {f"{table}.at": f"{x} in", f"{table}.plate": plate}
        keys |= {f"point_loads.{i}.{kind}": amount for i in (1, 2) for kind, amount in load.items()}
    return deepbeam.analyse(build((SECTION | keys | (changes or {})).items()), "aashto")


def resisted(found):
    """The force and the resistance of every check of strength. The nodes A and B mirror the example's C and F."""
    pairs = {c.name: (c.demand.value, c.capacity.value) for c in found.checks if c.strength}
    for table in (item for item in found.items if isinstance(item, Tabulation) and item.check and item.check.strength):
        demand, capacity = (x.value + 0 * table.check.utilisation for x in (table.check.demand, table.check.capacity))
        pairs |= {name: pair for (_, name), *pair in zip(table.labels, demand, capacity, strict=True)}
    return {plain(name): [x / KIP for x in pair] for name, pair in pairs.items()}


def plain(name):
    return name.replace(" (CCT)", "").replace(" (CCC)", "").removesuffix(" A-D").removesuffix(" B-C")


def widths(found):
    """Of the strut at the support and under the load."""
    if not found.beam.long_form:
        return [found[name].m_as("in") for name in ("w_A", "w_B")]
    (table,) = (item for item in found.items if isinstance(item, Tabulation) and item.about == "Strut faces")
    return [width / 25.4 for step in table.steps if step.result.text == "w_n" for width in step.result.value[:2]]


@pytest.mark.parametrize(("panels", "forces"), [(1, [-1177, -1013, 1013]), (2, [-1013, -785, -506, 506, 600, 1013])])
def test_the_forces(form, panels, forces):
    (case,) = example(form, 12, {"truss.panels": panels}).cases
    assert sorted({round(m.force / KIP, 3) for m in case.truss.members}) == near(forces)


def test_with_12_in_plates_two_faces_under_the_load_fail(form):
    found = example(form, 12)
    published = {
        "tie": [1013, 1097], "node A, bearing face": [600, 1411], "node A, strut face": [1177, 1482],
        "node B, bearing face": [600, 1713], "node B, back face": [1013, 856], "node B, strut face": [1177, 1138],
    }  # fmt: skip
    checks = resisted(found)
    assert {name: checks[name] for name in published} == {name: near(pair) for name, pair in published.items()}
    assert "node A, back face" not in checks and widths(found) == near([14.7, 11.3])
    assert set(map(plain, failures(found))) == {"node B, back face", "node B, strut face", "top chord"}


def test_with_14_in_plates_and_top_bars_it_passes(form):
    found = example(form, 14, TOP)
    force, resistance = resisted(found)["node B, back face"]
    assert resisted(found)["node B, strut face"] == near([1177, 1239]) and widths(found)[1] == near(12.3)
    concrete = 0.7 * 0.85 * 5 * 48 * 6
    assert 4.74 * (force - concrete) / (resistance - concrete) == near(4.67)  # in² of top bars that it needs
    # No. 8 bars inside No. 5 stirrups and 2 in of cover lie 1/8 in below the example's node.
    assert (found.verdict, found.complete) == ("pass", True) and "a little deeper" in " ".join(found.warnings)
    deeper = example(form, 14, TOP | {"stirrups.bars": "4 #7"})
    assert failures(deeper) == pytest.approx({"top bars within the depth": 3.375 / (3 + 0.005 * 69)})


def test_the_vertical_tie_needs_its_steel(form):
    found = example(form, 14, {"truss.panels": 2})
    (force, resistance), band = (
        next(x for name, x in resisted(found).items() if "vertical tie" in name),
        108 - 128 * 0.4663,
    )
    assert 4 * 0.31 * band / 8 * force / resistance == near(11.11)  # the band is a - 2 z tan 25°


def test_the_hook(form):
    found = example(form, 14, TOP)
    assert [found[x].m_as("in") for x in ("l_hb", "l_dh", "l_anc")] == near([21.6, 20, 25.4])
    assert float(found["lambda_er"]) == near(0.92)


def test_the_cracking_shear(form):
    found = example(form, 14, TOP, SERVICE)
    assert [found[x].m_as("kip") for x in ("V_cr", "V_ser")] == near([455, 400]) and found.notes == []
    assert found["A_s,req"].m_as("in^2") == near(1013 / (0.9 * 60))
