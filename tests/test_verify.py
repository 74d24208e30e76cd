import json

import pypdf
import pytest
from support import ROOT, kN, report, run

import deepbeam
from deepbeam.report import compose

ACI = ["-m", "aci318-19"]


def edited(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    return run("verify", path)


@pytest.mark.parametrize("name", ["p.pdf", "p.html", "p.ipynb", "book"])
def test_an_untouched_package_verifies_on_another_day(tmp_path, monkeypatch, name):
    path = report(tmp_path, name, "girder", "frcm")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    result = run("verify", path)
    assert result.exit_code == 0 and "every byte" in result.stdout and "Not compared" in result.stdout


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("p.html", "<mn>1530</mn>", "<mn>1630</mn>", "1630"),
        ("p.html", "2731 kN", "273 1kN", "273 1kN"),
        ("p.html", "2893 (0.70)", "2893 (0.60)", "0.60"),
        ("p.html", "<li>Serviceability: crack widths and deflection.</li>", "", "Serviceability"),
        ("p.html", '"name":"z","value":1530', '"name":"z","value":1630', "step 18, z,"),
        ("p.html", '"verdict":"pass"', '"verdict":"fail"', "verdict"),
        ("p.html", r"fc = \"35 MPa\"", r"fc = \"25 MPa\"", "fingerprint"),
        ("p.html", r"fc = \"35 MPa\"", r"fc = \"strong\"", "cannot be computed"),
        ("p.ipynb", "= 2731 kN", "= 3731 kN", "3731"),
        ("p.ipynb", "import deepbeam", "open('ran', 'w')", "open("),
    ],
)
def test_an_edit_is_caught_and_nothing_is_run(tmp_path, monkeypatch, name, old, new, words):
    monkeypatch.chdir(tmp_path)
    result = edited(report(tmp_path, name, "girder", options=ACI), old, new)
    assert result.exit_code == 1 and words in result.stdout and not (tmp_path / "ran").exists()


def test_an_edited_number_on_a_page_of_a_pdf_is_caught(tmp_path, monkeypatch):
    honest = compose.results.ratio
    with monkeypatch.context() as forged:
        forged.setattr(compose.results, "ratio", lambda used: honest(used).replace("0.648", "0.548"))
        path = report(tmp_path, "p.pdf", "girder", options=ACI)
    result = run("verify", path)
    assert result.exit_code == 1 and "0.548" in result.stdout and "page " in result.stdout


def test_a_pdf_saved_again_by_another_program_still_verifies(tmp_path):
    pypdf.PdfWriter(clone_from=report(tmp_path, "p.pdf", "frcm")).write(tmp_path / "q.pdf")
    result = run("verify", tmp_path / "q.pdf")
    assert result.exit_code == 0 and "drawings and styling" in result.stdout


def test_an_edit_in_a_folder_is_caught(tmp_path):
    folder = report(tmp_path, "book", "girder", options=ACI)
    edited(folder / "index.md", "0.858", "0.758")
    assert "index.md" in run("verify", folder).stdout.split("Compared")[0]


def test_another_version_has_its_steps_compared_but_not_its_text(tmp_path):
    result = edited(report(tmp_path, "p.html", "frcm"), f'"version":"{deepbeam.__version__}"', '"version":"0.1"')
    assert result.exit_code == 0 and "visible text" in result.stdout.split("Not compared")[1]


@pytest.mark.parametrize(
    ("name", "data"),
    [("x.pdf", b"%PDF-1.7"), ("x.html", b"<p>hello"), ("x.ipynb", b"[]"), ("x.docx", b"PK"),
     ("x.ipynb", json.dumps({"cells": [], "metadata": {"deepbeam": {"format": 1, "beams": 3}}}).encode())],
)  # fmt: skip
def test_what_is_not_a_package_exits_2(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    assert run("verify", tmp_path / name).exit_code == 2


FIXTURES = ROOT / "tests" / "fixtures"


@pytest.mark.parametrize(
    "path", sorted(FIXTURES.glob("*/package.*")), ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_released_packages_still_verify(path):
    result = run("verify", path)
    assert result.exit_code == 0, result.output


def test_released_beam_files_and_tables_still_open(tmp_path):
    folder = FIXTURES / "format-1"
    assert kN(deepbeam.analyse(deepbeam.load(folder / "girder.toml"), "aci318-19")) == pytest.approx(2731.05)
    for name in ("beams.csv", "beams.xlsx"):
        assert run("batch", folder / name, "-m", "aci318-19", "-o", tmp_path / "out.csv").exit_code == 0
        assert "2731.05" in (tmp_path / "out.csv").read_text("utf-8-sig")
