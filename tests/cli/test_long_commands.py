"""The long form through each command."""

import csv
import json
import math
import re

import pytest
from girders import GIRDER, as_row
from support import SAMPLES, report, run, sheet, written

import deepbeam
from deepbeam.pages.published import sample
from deepbeam.report import working
from deepbeam.report.blocks import Line, Symbol, Table
from deepbeam.sheet import Tabulation
from deepbeam.typeset import TEXT, formula

LONG = ["wall", "overhang", "two-span"]


def result(folder, name, *replacements):
    return json.loads(run("check", written(folder, name, *replacements), "--json").stdout)["results"][0]


@pytest.mark.parametrize("name", [*LONG, "girder", "column"])
def test_json_has_every_case_in_equilibrium(tmp_path, name):
    found = result(tmp_path, name)
    assert (found["verdict"], found["complete"], found["V_n_kN"] is None) == ("pass", True, name in LONG)
    assert "1.2D + 1.6L" in [case["name"] for case in found["cases"]]
    for case in found["cases"]:
        net = {node: complex(0, case["forces_kN"].get(node, 0)) for node in case["nodes_mm"]}
        for member in case["members"]:
            start, end = member["ends"]
            along = complex(*case["nodes_mm"][end]) - complex(*case["nodes_mm"][start])
            net[start] += member["force_kN"] * along / abs(along)
            net[end] -= member["force_kN"] * along / abs(along)
        assert max(map(abs, net.values())) < 1e-6
        assert sum(f for f in case["forces_kN"].values() if f > 0) == pytest.approx(sum(case["reactions_kN"]))


def test_the_files_code_runs_unasked(tmp_path):
    assert result(tmp_path, "wall", ("[beam]", 'code = "ACI318-14"\n[beam]'))["method"] == "aci318-14"
    file = written(tmp_path, "wall", ("[beam]", 'code = "bs8110"\n[beam]'))
    assert run("check", file).exit_code == 2 and "bs8110" in run("check", file).stderr
    assert run("check", file, "-m", "aci318-19").exit_code == 0


@pytest.mark.parametrize("name", ["p.pdf", "p.html", "p.ipynb"])
@pytest.mark.slow
def test_a_package_verifies(tmp_path, name):
    done = run("verify", report(tmp_path, name, "two-span"))
    assert done.exit_code == 0 and "every byte" in done.stdout


@pytest.mark.slow
def test_full_works_every_row_and_verifies(tmp_path):
    short, full = (report(tmp_path, f"{len(o)}.ipynb", "wall", options=o) for o in ([], ["--full"]))
    assert "is missing" in short.read_text("utf-8") and "is missing" not in full.read_text("utf-8")
    assert full.read_text("utf-8").count("Check ") > 2 * short.read_text("utf-8").count("Check ")
    assert "every byte" in run("verify", full).stdout and "full=True" in full.read_text("utf-8")
    assert "Case 1; Member tie" in run("check", tmp_path / "wall.toml", "--full").stdout


def test_an_edited_row_of_the_record_is_caught(tmp_path):
    path = report(tmp_path, "p.ipynb", "wall")
    notebook = json.loads(path.read_bytes())
    row = next(s for s in notebook["metadata"]["deepbeam"]["beams"][0]["sheets"][0]["steps"] if "Struts: " in s["name"])
    row["value"] /= 2
    path.write_text(json.dumps(notebook), encoding="utf-8")
    assert run("verify", path).exit_code == 1


def test_a_schedule_of_both_forms_gives_what_check_does(tmp_path):
    texts = [
        SAMPLES["two-span"],
        SAMPLES["girder"],
        GIRDER,
        SAMPLES["overhang"],
        SAMPLES["overhang"].replace("900 kN", "990 kN"),
    ]
    rows = [as_row(text) for text in texts] + [
        as_row(SAMPLES["overhang"], {f"top_steel.{k}": None for k in ("bars", "depth", "fy", "anchorage")})
    ]
    with (tmp_path / "in.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    assert run("batch", tmp_path / "in.csv", "-o", tmp_path / "out.csv").exit_code == 2
    *found, hogging = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert "[top_steel]" in hogging["message"]
    for text, row in zip(texts, found, strict=True):
        beam = deepbeam.loads(text)
        one = deepbeam.analyse(beam, method := beam.get("code", "aci318-19"))
        assert float(row[f"{method}.utilisation"]) == pytest.approx(one.utilisation)
        assert (row[f"{method}.verdict"], row[f"{method}.governs"]) == (one.verdict, one.governs)


def test_a_sweep_of_a_long_beam():
    swept = deepbeam.sweep(sample("two-span"), "aci318-19", {"point_loads.1.live": ["500 kN", "1500 kN"]})
    assert swept.verdict.tolist() == ["pass", "fail"] and swept["z"].m_as("mm").tolist() == [1690, 1690]


def keyed(text, values):
    """A printed formula on a calculator, in degrees. Each symbol is put in brackets, and neighbours multiply."""
    names = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))
    text = re.sub(rf"(?<![\w'])({names})(?![\w'])", lambda m: f"({values[m[1]]!r})", text)
    text = (
        re.sub(r"(?<=\d) (mm|in)\b|°", "", text)
        .replace("^", "**")
        .replace("√", "sqrt")
        .replace("×", "*")
        .replace("·", "*")
    )
    trig = {name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")}
    return eval(re.sub(r"(?<=[\d)]) (?=[\d(a-z])", " * ", text), {"sqrt": math.sqrt, **trig})


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("method", ["aci318-19", "aci318-14"])
def test_every_row_of_every_table_can_be_keyed_in(units, method):
    count = 0
    for found in (sheet("two-span", method, {"units": units}), sheet("overhang", method, {"units": units})):
        for table in (item for item in found.items if isinstance(item, Tabulation)):
            line, grid = (b for b in working.blocks(table, units, False) if isinstance(b, Line | Table))
            name = lambda part: formula(deepbeam.expr.symbol(part.name, 0), TEXT)  # noqa: E731
            spans = list(line.text)
            fixed = {
                name(a): float(b.split()[1].rstrip("°"))
                for a, b in zip(spans, spans[1:], strict=False)
                if isinstance(a, Symbol) and str(b).startswith(" = ")
            }
            heads = {name(cell[0]): i for i, cell in enumerate(grid.head) if isinstance(cell[0], Symbol)}
            stresses = [key for key in (*fixed, *heads) if key.startswith("f")]
            for row in grid.rows:
                values = fixed | {
                    key: float(getattr(row[i][0], "text", row[i][0]).split()[0].replace("−", "-"))
                    for key, i in heads.items()
                }
                for result, text in (maths(TEXT).split(" = ") for maths in line.maths):
                    newtons = units == "SI" and result.startswith("F_n")  # the table's note: MPa × mm² is N
                    number = keyed(text, values | {key: values[key] / 1000 for key in stresses if newtons})
                    scale = (
                        max(abs(values[key]) for key in heads if key[0] in result[0] + "FH")
                        if result[0] in "FRMV"
                        else 0
                    )
                    assert number == pytest.approx(values[result], rel=2e-3, abs=6e-4 + 1e-4 * scale), (
                        table.about,
                        text,
                    )
                    count += 1
    assert count > 400
