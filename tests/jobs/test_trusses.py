"""`deepbeam truss`, and the packages of a drawn truss."""

import json
import re
import zipfile
from collections import Counter
from dataclasses import replace

import longs
import pypdf
import pytest
from drawings import WALL, text_of, wall
from support import CODES, ROOT, SAMPLES, code_of, random_beam, run, written

import deepbeam
from deepbeam.jobs import trusses
from deepbeam.jobs.trusses import printed
from deepbeam.methods import find
from deepbeam.report.record import recorded_steps

THREE = ["aci318-19", "aashto", "ec2"]


def both(text, code):
    """The generated truss's sheet, that of the file with the printed one appended, and the warning."""
    truss, warning = printed(beam := deepbeam.loads(text), find(code))
    again = deepbeam.loads(text + truss)
    assert again.drawn and not beam.drawn
    return deepbeam.analyse(beam, code), deepbeam.analyse(again, code), warning


def assert_same(first, again, warning):
    assert (again.utilisation, again.verdict, warning) == (
        pytest.approx(first.utilisation, rel=1e-5),
        first.verdict,
        "",
    )


@pytest.mark.parametrize("code", THREE)
@pytest.mark.parametrize("name", ["girder", "column", "wall", "overhang", "two-span"])
def test_a_samples_truss_reads_back_the_same(name, code):
    assert_same(*both(SAMPLES[name], code))


@pytest.mark.parametrize("seed", range(5))
def test_a_random_beams_truss_reads_back_the_same(seed):
    short = random_beam(seed, {"demand.dead_load": "100 kN", "demand.live_load": "80 kN"})
    for beam in (short, longs.beam(**longs.at_random(seed))):
        assert_same(*both(text_of(deepbeam.change(beam, {"truss": None})), code_of(seed)))


def test_through_the_command_line(tmp_path):
    def checked():
        (found,) = json.loads(run("check", file, "-m", "aci318-14", "--json").stdout)["results"]
        return found["utilisation"], found["verdict"]

    file = written(tmp_path, "overhang")
    (used, verdict), done = checked(), run("truss", file, "-m", "aci318-14")
    file.write_text(SAMPLES["overhang"] + done.stdout, encoding="utf-8")
    assert (done.exit_code, done.stderr) == (0, "") and checked() == (pytest.approx(used, rel=1e-5), verdict)
    assert "[truss.nodes]" in done.stdout and run("truss", file, "-m", "aci318-14").stdout.endswith(done.stdout[-200:])


@pytest.mark.parametrize("seed", [26, 119, 224, 269])
def test_a_strut_that_web_steel_holds_together_reads_back_the_same(seed):
    assert_same(*both(text_of(random_beam(seed, {"demand.dead_load": "100 kN", "demand.live_load": "80 kN"})), "ec2"))


def test_a_truss_that_would_read_back_otherwise_comes_with_both_results(monkeypatch):
    def lowered(sheet):
        nodes = {name: (x, min(y, 1400)) for name, (x, y) in sheet.trusses[0].nodes.items()}
        return trusses._tables(replace(sheet.trusses[0], nodes=nodes), "SI")

    monkeypatch.setattr(trusses, "_short_form", lowered)
    first, again, warning = both(SAMPLES["girder"], "aci318-19")
    assert re.findall(r"at (\d\.\d{4})", warning) == [f"{x.utilisation:.4f}" for x in (again, first)]


def test_what_cannot_be_printed_or_read_back_says_why(tmp_path):
    (file := tmp_path / "wall.toml").write_text(WALL, encoding="utf-8")
    for arguments, status, words in (
        ([file], 2, "take out [[openings]] to print one"),
        ([written(tmp_path, "girder"), "-m", "mustafa"], 2, "name a strut-and-tie code with -m"),
        ([written(tmp_path, "control")], 0, "needs beam.span and a [demand]: add them"),
    ):
        done = run("truss", *arguments)
        assert done.exit_code == status and words in " ".join(done.stderr.split())


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("ends", ["hook", "straight"])
def test_each_ties_steps_have_their_own_names(code, ends):
    found = deepbeam.analyse(wall({"truss.anchorage": {"A-B": ends, "C-D": ends}}), code)
    names = Counter(step["name"] for step in recorded_steps(found))
    assert [name for name, count in names.items() if count > 1] == []
    assert {"anchorage at A, tie A-B", "anchorage at D, tie C-D"} <= {check.name for check in found.checks}


def words_of(path):
    if path.suffix == ".pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    return (
        zipfile.ZipFile(path).read("word/document.xml").decode() if path.suffix == ".docx" else path.read_text("utf-8")
    )


@pytest.mark.parametrize(
    ("suffix", "code"), [("pdf", "aashto"), ("html", "aci318-19"), ("docx", "aci318-25"), ("ipynb", "ec2")]
)
@pytest.mark.slow
def test_a_package_shows_the_truss_and_verifies(tmp_path, suffix, code):
    (file := tmp_path / "wall.toml").write_text(WALL, encoding="utf-8")
    output = tmp_path / f"p.{suffix}"
    assert run("report", file, "-m", code, "-o", output).exit_code == 0
    text = " ".join(words_of(output).split())
    assert all(title in text for title in ("Forces in the members", "The bars of tie A-B", "The bars of tie C-D"))
    assert suffix == "docx" or "every byte" in run("verify", output).stdout  # Word carries no record
    if suffix == "ipynb":
        assert_an_edit_is_caught(output)


def assert_an_edit_is_caught(path):
    notebook = json.loads(path.read_bytes())
    steps = notebook["metadata"]["deepbeam"]["beams"][0]["sheets"][0]["steps"]
    next(step for step in steps if step["name"] == "A_req,o1")["value"] /= 2
    path.write_text(json.dumps(notebook), encoding="utf-8")
    done = run("verify", path)
    assert done.exit_code == 1 and "A_req,o1" in done.output


@pytest.mark.slow
def test_the_trusses_of_six_spans_are_read_back():
    text = (ROOT / "tests/fixtures/faults/input/truss-too-long.toml").read_text("utf-8")
    assert_same(*both(text, "aci318-19"))


def test_a_beam_file_may_have_the_lines_of_the_trusses_of_a_thousand_cases():
    drawn = (
        SAMPLES["two-span"]
        + printed(deepbeam.loads(SAMPLES["two-span"]), find("aci318-19")).text.split("[truss.cases")[0]
    )
    nodes = drawn.partition("[truss.nodes]")[2]
    beam = deepbeam.loads(drawn + "".join(f"[truss.cases.{case}.nodes]{nodes}" for case in range(1, 1001)))
    assert beam.source.count("\n") > 10_000 and beam.get("truss.cases.1000.nodes.A") == beam.get("truss.nodes.A")


@pytest.mark.parametrize(
    ("limit", "most"),
    [("readers.beamfile.LIMIT", 8000), ("readers.beamfile.toml.MOST_LINES", 120), ("jobs.trusses.MOST_NODES", 5)],
)
def test_a_truss_that_no_beam_file_could_hold_is_not_printed(tmp_path, monkeypatch, limit, most):
    monkeypatch.setattr(f"deepbeam.{limit}", most)
    result = run("truss", written(tmp_path, "two-span"))
    assert (result.exit_code, result.stdout) == (2, "") and "fewer loads or load combinations" in result.stderr
