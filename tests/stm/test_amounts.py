"""The table of steel, against a hand calculation: statics for the tie, and area times length times density."""

import re
from math import pi

import longs
import pytest
from support import run, written

import deepbeam

BAR, LEGS = pi * 32**2 / 4, 2 * pi * 16**2 / 4
ZONE = {"from": 1000, "to": 2000, "bars": "4x16 mm", "spacing": 125}


def checked(load=2000, **more):
    return longs.checked(4600, [300, 4300], [{"at": 2300, "factored": load}], **more)


def column(sheet, number):
    """Each row's area needed (0), area given (1) or length of a bar (2)."""
    (table,) = (item for item in sheet.items if getattr(item, "about", "") == "Needed and given")
    return list(table.given[number].values.value)


def test_the_areas_and_the_mass():
    sheet, given, lengths = checked(), [12 * BAR, LEGS * 4600 / 250, LEGS * 1800 / 250], [4490, 1690, 4490]
    assert column(sheet, 1) == pytest.approx(given) and column(sheet, 2) == pytest.approx(lengths)
    assert column(sheet, 0)[1:] == pytest.approx([0.0025 * 500 * 4600, 0.0025 * 500 * 1800])
    volume = sum(area * length for area, length in zip(given, lengths, strict=True))
    assert float(sheet["m_steel"]) == pytest.approx(7850e-9 * volume)
    assert float(checked(keys={"units": "US"})["m_steel"]) == pytest.approx(7850e-9 * volume / 0.45359, rel=1e-3)


@pytest.mark.parametrize(("units", "unit"), [("SI", "kg"), ("US", "lb")])
def test_every_printed_mass_has_its_unit(tmp_path, units, unit):
    file = written(tmp_path, "girder", ("[project]", f'units = "{units}"\n[project]'))
    printed = run("check", file, "-m", "aci318-19", "--full").stdout.partition("Needed and given")[2]
    assert f"m ({unit})" in printed
    assert re.findall(r"^ +m(?:_steel)? = .*?\d(?: (\w+))?$", printed, re.MULTILINE)[1:] == [unit] * 4


def test_the_tie_needs_the_moment_over_the_lever_arm():
    """M = 1000 kN * 1.9 m, from a quarter of the plate."""
    sheet = checked()
    levels = [y for _, y in sheet.cases[0].truss.nodes.values()]
    assert column(sheet, 0)[0] == pytest.approx(1900e6 / (max(levels) - min(levels)) / (0.75 * 420))


def test_a_light_load_needs_the_codes_least():
    """ACI 318 9.6.1.2: 0.25 √f'c b d / f_y, between what this load needs and 4/3 of that."""
    sheet = checked(1350)
    assert column(sheet, 0)[0] == pytest.approx(0.25 * 35**0.5 * 500 * 1640 / 420)


def test_a_zone_replaces_the_usual_stirrups_along_it():
    assert column(checked(zones=[ZONE]), 1)[1] == pytest.approx(LEGS * 3600 / 250 + 2 * LEGS * 1000 / 125)


def test_without_a_demand_there_is_no_table():
    beam = deepbeam.change(
        longs.beam(4600, [300, 4300], [{"at": 2300, "factored": 1}]),
        {
            "supports": None,
            "point_loads": None,
            "demand": None,
            "beam.length": None,
            "beam.span": "4 m",
            "beam.shear_span": "2 m",
            "beam.loads": 1,
            "beam.support_plate": "500 mm",
            "beam.load_plate": "400 mm",
        },
    )
    assert "m_steel" not in deepbeam.analyse(beam, "aci318-19")
