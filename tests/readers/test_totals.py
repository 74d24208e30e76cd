import json

import pytest
from schedules import HEAD, as_csv, girder, notes, values
from support import run

TESTS = [
    "name,b [mm],h [mm],d [mm],a [mm],f'c [MPa],As [mm2],fy [MPa],support_plate [mm],load_plate [mm],stirrups.ratio,stirrups.fy [MPa],test.shear [kN]",
    "Beam one,200,600,540,600,30.5,1470,420,150,150,0.003,420,410.5",
    "Beam two,200,1200,1100,1250,32.5,2470,420,150,150,0.0025,420,1030.2",
    "Beam three,250,600,540,700,41.2,1470.5,420,150,150,0.004,420,380.7",
]
SUMS = ",650,2400,2180,2550,104.2,5410.5,1260,450,450,0.0095,1260,1821.4"
MEANS = ",217,800,727,850,34.7,1804,420,150,150,0.0032,420,607.1"


def validated(folder, *lines):
    result = run("validate", as_csv(folder, [line.split(",") for line in (*TESTS, *lines)]), "-m", "wakjira", "--json")
    return json.loads(result.stdout)["results"][0], result.stderr


@pytest.mark.parametrize(
    "lines",
    [
        *([label + SUMS] for label in ("Total", "SUM:", "Grand total", "Series A total", "Σ", "Razem", "")),
        *([label + MEANS] for label in ("Average", "Mean value", "Avg.", "Mean (3 tests)")),
        ["Total" + SUMS.replace("2400", "2 400").replace("0.0095", "9.5e-3").replace("2180", "2.180")],
        ["Total" + "," * 12 + "1821.4"],
        ["Total" + SUMS, "Mean" + MEANS, "Max,250,1200,1100,1250,41.2,2470,420,150,150,0.004,420,1030.2"],
    ],
)
def test_a_total_is_not_a_test(tmp_path, lines):
    found, said = validated(tmp_path, *lines)
    assert (found["n"], found["skipped"], round(found["mean"], 3)) == (3, 0, 0.785) and "left out: 5 (" in said


def test_subtotals(tmp_path):
    found, said = validated(tmp_path, "Subtotal" + SUMS, *TESTS[1:], "Subtotal" + SUMS)
    assert found["n"] == 6 and '5 ("Subtotal"), 9 ("Subtotal")' in said


def test_a_total_that_does_not_add_up_is_refused(tmp_path):
    found, _ = validated(tmp_path, "Total" + SUMS.replace("650", "700"))
    assert found["n"] == 3 and "rename the beam" in found["skipped_rows"][0]["reason"]


@pytest.mark.parametrize("name", ["Max", "SD", "Sum-1", "Mean St", "Summit"])
def test_a_test_may_be_named_like_a_total(tmp_path, name):
    assert validated(tmp_path, TESTS[3].replace("Beam three", name))[0]["n"] == 4


def test_so_may_a_beam_with_bars(tmp_path):
    path = as_csv(tmp_path, [HEAD, girder("Min", 300), girder("Mean", 600), girder("Max", 900), girder("Total", 450)])
    assert values(path) == [300, 600, 900, 450] and 'Row 5, "Total", was read as a beam' in notes(path)
