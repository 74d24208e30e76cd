"""A column that bears on the verdict is read or refused. Any other is carried along."""

import re

import pytest
from schedules import BEAMS, HEAD, as_csv, notes, values

from deepbeam import InputError
from deepbeam.readers import table


def beside(folder, heading, *cells, over=()):
    rows = [[*beam, cell] for beam, cell in zip(BEAMS, cells, strict=False)]
    return as_csv(folder, [over, [*HEAD, heading], *rows])


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("unit_weight [kN/m3]", 18, "concrete.unit_weight", 18e-6),
        ("unit_weight_kN_m3", 18, "concrete.unit_weight", 18e-6),
        ("Unit weight", "18 kN/m3", "concrete.unit_weight", 18e-6),
        ("lightweight_factor", 0.75, "concrete.lightweight_factor", 0.75),
    ],
)
def test_the_short_names_of_light_concrete(tmp_path, heading, cell, key, value):
    assert values(beside(tmp_path, heading, cell, ""), key) == [value, None]


@pytest.mark.parametrize(
    ("heading", "cells", "words"),
    [
        ("snow_load [kN]", [0, 600], "looks like a load"), ("dead_load_2 [kN]", [400], "looks like a load"),
        ("snow_load_kips", [60], "looks like a load"), ("Wind", ["60 kN"], "looks like a load"),
        ("SDL (tons)", [6], "looks like a load"), ("udl_kN_m", [30], "looks like a load"),
        ("Pu [kN]", [2500], "looks like a load"), ("CraneLoad [kN]", [90], "looks like a load"),
        ("live_load_kip", [101, 560], "are both demand.live_load, and differ"),
        ("density [kg/m3]", [2400, 1800], "concrete.unit_weight [kg/m3]"),
        ("lambda", [1, 0.75], "concrete.lightweight_factor"),
    ],
)  # fmt: skip
def test_what_must_not_be_left_out(tmp_path, heading, cells, words):
    with pytest.raises(InputError, match=re.escape(words)):
        table.read(beside(tmp_path, heading, *cells))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("note: snow load [kN]", [600]), ("load capacity [kN]", [3000]),
        ("load case", [2]), ("live_load_kip", [101, 202.3, ""]), ("density [kg/m3]", [2400]),
        ("lambda", [0.8, 1.2]), ("unit weight [kg/m]", [2160]), ("unit_weight", ["normal"]),
        ("code", ["B-12", "ACI"]), ("Code", ["ACI 318-19"]),
    ],
)  # fmt: skip
@pytest.mark.parametrize("over", [(), [""] * 20 + ["demand"]])
def test_what_is_only_a_remark(tmp_path, heading, cells, over):
    path = beside(tmp_path, heading, *cells, over=over)
    assert heading in notes(path) and values(path) == [450, 900, 300][: len(cells)]


@pytest.mark.parametrize(("heading", "cell"), [("snow_load [kN]", 0), ("Vn [kN]", 900)])
def test_a_force_that_is_no_load(tmp_path, heading, cell):
    assert heading in notes(beside(tmp_path, heading, cell, ""))


@pytest.mark.parametrize(("label", "heading"), [("demand", "hoist [kN]"), ("demand [kN]", "snow")])
def test_a_force_under_the_demand(tmp_path, label, heading):
    with pytest.raises(InputError, match=re.escape(f'"demand.{heading}" is not a key')):
        table.read(beside(tmp_path, heading, 600, over=[""] * 20 + [label]))


def test_a_load_in_another_unit_does_not_stand_for_an_empty_cell(tmp_path):
    rows = [[*HEAD[:-2], "factored_load [kN]", "factored_load_kip"], [*BEAMS[0][:-2], "", 560]]
    with pytest.raises(InputError, match="are both"):
        table.read(as_csv(tmp_path, rows))


def test_a_table_with_no_demand_may_hold_any_load(tmp_path):
    assert "Pu" in notes(as_csv(tmp_path, [[*HEAD[:-2], "Pu [kN]"], BEAMS[0][:-1]]))


def test_one_code_makes_the_column_the_key_in_every_block(tmp_path):
    path = as_csv(tmp_path, [[*HEAD, "code"], [*BEAMS[0], "ACI"], ["code", *HEAD], ["ACI318-14", *BEAMS[1]]])
    found = table.read(path)
    assert [found.cells[c.position] for c in found.columns if c.name == "code"] == [["ACI", "ACI318-14"]]


def test_tons_in_a_heading(tmp_path):
    with pytest.raises(InputError, match=r"metric tonnes or US short tons: write \[t\] .* \[kip\]"):
        table.read(as_csv(tmp_path, [[*HEAD[:-1], "live_load [tons]"], BEAMS[0]]))
