import html
import json
import os
import re
import subprocess
import sys
import zipfile

import nbformat
import pypdf
import pytest
from markdown_it import MarkdownIt
from support import report, run, written

from deepbeam.report import formats

TITLE = r'R&D <b>#1</b> 50% $x_1$ \input{a} *Łódź* "q" -- `c` [l](u) </script>'
FILES = ["p.pdf", "p.html", "p.ipynb", "p.docx"]


def titled(folder):
    return written(folder, "girder", ('"Level 2 transfer girder"', f"'{TITLE}'"), ('"TG-1"', f"'{TITLE}'"))


def visible(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def shown(path):
    if path.suffix == ".pdf":
        return " ".join(pypdf.PdfReader(path).pages[0].extract_text().split())
    if path.suffix == ".docx":
        return visible(zipfile.ZipFile(path).read("word/document.xml").decode())
    if path.suffix == ".ipynb":
        notebook = nbformat.read(path, 4)
        nbformat.validate(notebook)
        return visible(MarkdownIt().render(notebook.cells[0].source))
    return visible(re.search("<h1.*</h1>", path.read_text("utf-8"))[0])


@pytest.mark.parametrize("name", FILES)
@pytest.mark.slow
def test_a_title_comes_out_as_typed_and_the_bytes_repeat(tmp_path, name):
    arguments = ["report", titled(tmp_path), "-m", "aci318-19", "-o"]
    assert run(*arguments, tmp_path / name).exit_code == 0
    assert TITLE in shown(tmp_path / name)
    subprocess.run([sys.executable, "-m", "deepbeam", *arguments, tmp_path / f"again-{name}"], check=True)
    assert (tmp_path / name).read_bytes() == (tmp_path / f"again-{name}").read_bytes()


def test_the_date_comes_from_the_file_or_from_source_date_epoch(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert "1970-01-02" in report(tmp_path, "p.html", "frcm").read_text("utf-8")
    run("report", written(tmp_path, "girder", ('revision = "A"', "date = 2020-02-03")), "-o", tmp_path / "p.html")
    text = (tmp_path / "p.html").read_text("utf-8")
    assert "2020-02-03" in text and "1970-01-02" not in text


def test_a_failing_beam_still_gets_its_package(tmp_path):
    result = run(
        "report", written(tmp_path, "girder", ("450 kN", "900 kN")), "-m", "aci318-19", "-o", tmp_path / "p.html"
    )
    assert result.exit_code == 1 and "FAIL by ACI 318-19" in (tmp_path / "p.html").read_text("utf-8")


def test_a_failed_run_leaves_the_old_file(tmp_path, monkeypatch):
    (tmp_path / "p.html").write_bytes(b"old")
    good, bad = written(tmp_path, "frcm"), written(tmp_path, "con", ('"6 in"', "6"))
    assert run("report", good, bad, "-o", tmp_path / "p.html").exit_code == 2

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    assert "No space" in run("report", good, "-o", tmp_path / "p.html").stderr
    assert (tmp_path / "p.html").read_bytes() == b"old" and len(list(tmp_path.iterdir())) == 3


def test_an_unknown_format_is_refused(tmp_path):
    result = run("report", written(tmp_path, "frcm"), "-o", tmp_path / "p.pfd")
    assert result.exit_code == 2 and all(suffix in result.stderr for suffix in formats.RENDERERS)


def test_a_folder_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "index.md").write_bytes(b"mine")
    assert run("report", written(tmp_path, "frcm"), "-o", tmp_path / "work").exit_code == 2
    assert [path.read_bytes() for path in (tmp_path / "work").iterdir()] == [b"mine"]


def test_our_own_folder_is_replaced_but_keeps_what_was_added(tmp_path):
    folder = report(tmp_path, "book", "frcm", "con", options=["-m", "wakjira"])
    (folder / "beams" / "notes.txt").write_bytes(b"mine")
    report(tmp_path, "book", "frcm")
    assert (folder / "beams" / "notes.txt").read_bytes() == b"mine" and not (folder / "02-con.ipynb").exists()


def test_an_edited_beam_file_in_our_folder_is_not_lost(tmp_path):
    folder = report(tmp_path, "book", "frcm")
    (folder / "beams" / "01-frcm.toml").write_bytes(b"edited")
    assert run("report", tmp_path / "frcm.toml", "-o", folder).exit_code == 2
    assert (folder / "beams" / "01-frcm.toml").read_bytes() == b"edited"


@pytest.mark.slow
def test_a_folder_builds_and_runs_again(tmp_path):
    folder = tmp_path / "book"
    other = written(tmp_path, "con", ("[beam]", f"[project]\ntitle = '{TITLE}'\n[beam]"))
    assert run("report", titled(tmp_path), other, "-m", "aci318-19", "-o", folder).exit_code == 0
    build = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build", "-W", "-q", "."]
    subprocess.run(build, cwd=folder, check=True)
    for name in ("index", "01-girder"):
        page = (folder / "_build" / "html" / f"{name}.html").read_text("utf-8")
        assert TITLE in visible(page) and "<b>#1" not in page
    notebook = json.loads((folder / "02-con.ipynb").read_bytes())
    (folder / "edited.ipynb").write_text(json.dumps(notebook).replace("43.4", "44.4"), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "-rf"], cwd=folder, capture_output=True, text=True
    )
    failed = re.findall(r"^FAILED (\S+?)::", done.stdout, re.MULTILINE)
    assert set(failed) == {"edited.ipynb"} and " passed" in done.stdout, done.stdout[-2000:]
