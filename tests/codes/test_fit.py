"""The layers of the tension bars. Values are worked by hand from ACI 318-19, 25.2 and Table 25.4.2.5."""

import pytest
from matplotlib.colors import to_hex
from matplotlib.patches import Circle
from support import random_beam, sheet, sheets

import deepbeam
from deepbeam.beam import layers
from deepbeam.figures.canvas import STEEL
from deepbeam.pages.published import sample


def fit(changes):
    found = sheet("girder", "aci318-19", changes)
    return found, {c.name.split()[-1]: c for c in found.checks if c.name.startswith("bars within")}


@pytest.mark.parametrize(
    ("changes", "width", "height"),
    [
        ({}, 112 + 9 * 32, 72 + 57 * 13 / 14),  # 5, 5 and 4
        ({"d": "1685 mm"}, 112 + 11 * 32, 72 + 57 * 10 / 14),  # 6, 6 and 2, which only just fit
        ({"d": "1690 mm"}, 112 + 11 * 32, 72 + 57 * 10 / 14),
        ({"tension_steel.bars": "6x32 mm"}, 112 + 11 * 32, 72),
        ({"tension_steel.bars": "6x32 mm", "d": "1735 mm"}, 112 + 11 * 32, 72),
        ({"tension_steel.bars": "2x32 mm + 5x20 mm"}, 112 + 164 + 6 * 32, 72),
        ({"tension_steel.bars": "40x20 mm"}, 112 + 180 + 8 * 25, 66 + 45 * 70 / 40),  # four of 9, and 4
        ({"tension_steel.bars": "90x20 mm"}, 112 + 180 + 8 * 25, 66 + 45 * 4.5),
        ({"tension_steel.bars": "2 layers of 7x32 mm"}, 112 + 13 * 32, 72 + 57 / 2),
        ({"tension_steel.bars": "3 layers of 4x32 mm"}, 112 + 7 * 32, 72 + 57),
        ({"stirrups": {"bars": None, "area": "402.124 mm^2"}}, 112 + 9 * 32, 72 + 57 * 13 / 14),
    ],
)
def test_the_room_that_the_bars_need(changes, width, height):
    found, checks = fit(changes)
    assert [checks[way].demand.value for way in ("width", "depth")] == pytest.approx([width, height], rel=1e-6)
    fits = width <= 500 and height <= 1800 - found["d"].m_as("mm")
    assert all(check.passed for check in checks.values()) == fits and (fits or found.verdict == "fail")


def test_with_no_cover_a_pass_is_incomplete_and_a_failure_stands():
    found, _ = fit({"cover": None})
    assert (found.verdict, found.missing_keys) == ("pass", ["beam.cover"])
    assert not fit({"cover": None, "tension_steel.bars": "60x32 mm"})[1]["depth"].passed


def test_the_top_layer_decides_the_factor_for_casting_position():
    changes = {"span": "7 m", "a": "2600 mm", "d": "1520 mm", "demand": {"dead_load": "1000 kN", "live_load": "550 kN"}}
    steel = {"bars": "18x32 mm", "anchorage": "straight", "anchorage_length": "580 mm"}
    found, _ = fit(changes | {"tension_steel": steel})
    assert float(found["psi_t"]) == 1.3 and found["y_top"].m_as("mm") == pytest.approx(2 * 280 - 72)
    assert {c.name: round(c.utilisation, 2) for c in found.checks if not c.passed} == {"tie anchorage at A": 1.25}


@pytest.mark.parametrize("seed", range(40))
def test_the_drawn_layers_are_those_of_the_sheet(seed):
    beam = random_beam(seed, {"demand": {"factored_load": "100 kN", "dead_load": None, "live_load": None}})
    (found,) = sheets(beam, ["aci318-19"])
    centroid = (found["h"] - found["d"]).m_as("mm")
    rows = layers.placed(beam, beam.get("tension_steel.bars"), centroid)
    assert max(len(row) for _, row in rows) == float(found["n_b"])
    assert rows[-1][0] == pytest.approx(found["y_top"].m_as("mm") if "y_top" in found else centroid)
    drawn = sum(y * len(row) for y, row in rows) / sum(len(row) for _, row in rows)
    fits = all(c.passed for c in found.checks if c.name.startswith("bars within"))
    assert drawn == pytest.approx(centroid) and fits == (rows[0][0] > found["y_1"].m_as("mm") - 1e-6)


def test_a_light_second_layer_stays_within_the_tie():
    assert fit({"tension_steel.bars": "6 T32 B1 + 2 T12 B2"})[0]["y_top"].m_as("mm") == pytest.approx(300)


def test_the_section_draws_them():
    (axes,) = deepbeam.draw(sample("girder")).axes
    heights = [c.center[1] for c in axes.get_children() if isinstance(c, Circle) and to_hex(c.get_fc()) == STEEL]
    assert [heights.count(y) for y in sorted(set(heights))] == [5, 5, 4]
