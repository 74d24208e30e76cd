"""A vertical tie counts the steel that is centred on it, and its node is no longer than that steel."""

import pytest
from drawings import solved, table
from faulty import fault
from support import failures

HOWE = "A-R R-S S-B A-P P-C C-Q Q-B P-R Q-S R-C S-C"
CTT = 0.75 * 0.85 * 0.6 * 35
"""The design strength of a node with two ties, by ACI 318, 23.9.2, in MPa."""
USUAL, HEAVY = 402.12 / (500 * 250), 1256.64 / (500 * 100)
"""The ratios of 2x16 mm at 250 mm, and of 4x20 mm at 100 mm."""


def zoned(*stretches, load=1000):
    """The tie R-P stands at 1750 mm, and lifts half the load."""
    keys = {}
    for i, (start, end) in enumerate(stretches, 1):
        zone = {"from": f"{start} mm", "to": f"{end} mm", "bars": "4x20 mm", "spacing": "100 mm"}
        keys |= {f"stirrups.zones.{i}.{leaf}": value for leaf, value in zone.items()}
    places = {"P": (1750, 1640), "R": (1750, 160), "Q": (4250, 1640), "S": (4250, 160)}
    sheet = solved(HOWE, [{"at": 3000, "factored": load}], keys, **places)
    faces = table(sheet, "Bearing faces")
    return table(sheet, "Vertical ties")["vertical tie R-P"], faces["node R (CTT), vertical tie face"]


@pytest.mark.parametrize(("width", "length"), [(None, 32 + 2 * 40), ("150 mm", 150), ("600 mm", 600)])
def test_a_ties_own_bars_bear_only_where_they_lie(width, length):
    sheet = fault("close-vertical-bars", {f"truss.widths.{tie}": width for tie in ("C-D", "F-G")})
    face = table(sheet, "Bearing faces")["node D (CTT), vertical tie face"]
    assert face["demand"] / face["capacity"] == pytest.approx(1700e3 / (CTT * 600 * length))
    assert (sheet.verdict == "fail") == (length < 600)
    assert all("[truss.widths]" in check.fix for check in sheet.checks if "tie face" in check.name)


def test_a_zone_far_to_one_side_adds_nothing():
    zones, none = (max(failures(fault("far-zone", changes)).values()) for changes in ({}, {"stirrups.zones": None}))
    assert zones == pytest.approx(none, rel=2e-3) and round(none, 2) == 1.54


def test_only_the_part_of_a_zone_that_is_centred_on_the_tie_counts():
    (plain, _), (aside, _), (partly, _) = zoned(), zoned((1850, 2150)), zoned((1650, 2150))
    assert aside["rho_v"] == pytest.approx(USUAL, rel=1e-4) == plain["rho_v"]
    assert partly["rho_v"] == pytest.approx(USUAL + (HEAVY - USUAL) * 200 / partly["l_v"], rel=1e-4)


def test_a_short_heavy_zone_shortens_the_node_only_when_it_is_needed():
    tie, face = zoned((1650, 1850), load=400)
    assert face["l_b"] == pytest.approx(tie["l_v"])
    tie, face = zoned((1650, 1850), load=2000)
    in_zone = 1000e3 - 0.75 * 420 * 500 * USUAL * (tie["l_v"] - 200)
    assert face["l_b"] == pytest.approx(1000e3 / (in_zone / 200), rel=1e-4)


def test_bars_that_lean_a_little_bear_on_their_node_as_plumb_ones_do():
    assert max(failures(fault("leaning-bars")).values()) == pytest.approx(1700e3 / (CTT * 600 * 112), rel=1e-3)
