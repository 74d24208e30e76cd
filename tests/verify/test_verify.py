"""`verify` on packages of this version, which it holds to a fresh copy."""

import base64
import io
import json
import re

import nbformat
import pypdf
import pypdf.annotations
import pytest
from PIL import Image
from pypdf.generic import DictionaryObject as Dictionary
from pypdf.generic import NameObject as Name
from support import ROOT, kN, report, run, written

import deepbeam
from deepbeam.report import compose, package

ACI = ["-m", "aci318-19"]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The bytes of a package, by suffix: the girder's, but a short one for PDF, whose pages are slow to read back."""
    folder = tmp_path_factory.mktemp("made")
    paths = [report(folder, name, "girder", options=ACI) for name in ("p.html", "p.ipynb")]
    paths.append(report(folder, "p.pdf", "frcm", options=["-m", "wakjira"]))
    return {path.suffix[1:]: path.read_bytes() for path in paths}


def edited(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    return run("verify", path)


@pytest.mark.parametrize("name", ["p.pdf", "p.html", "p.ipynb", "book"])
@pytest.mark.slow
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
        ("p.html", '"name":"z","value":1530', '"name":"z","value":1630', ", z, is recorded"),
        ("p.html", '"verdict":"pass"', '"verdict":"fail"', "verdict"),
        ("p.html", r"fc = \"35 MPa\"", r"fc = \"25 MPa\"", "fingerprint"),
        ("p.html", r"fc = \"35 MPa\"", r"fc = \"strong\"", "cannot be computed"),
        ("p.ipynb", "= 2731 kN", "= 3731 kN", "3731"),
        ("p.ipynb", "import deepbeam", "open('ran', 'w')", "open("),
    ],
)
def test_an_edit_is_caught_and_nothing_is_run(tmp_path, monkeypatch, made, name, old, new, words):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / name).write_bytes(made[path.suffix[1:]])
    result = edited(path, old, new)
    assert result.exit_code == 1 and words in result.stdout and not (tmp_path / "ran").exists()


@pytest.mark.slow
def test_an_edited_number_on_a_page_of_a_pdf_is_caught(tmp_path, monkeypatch):
    honest = compose.results.ratio
    with monkeypatch.context() as forged:
        forged.setattr(compose.results, "ratio", lambda used: honest(used).replace("0.648", "0.548"))
        path = report(tmp_path, "p.pdf", "girder", options=ACI)
    result = run("verify", path)
    assert result.exit_code == 1 and "0.548" in result.stdout and "page " in result.stdout


def test_a_pdf_saved_again_by_another_program_still_verifies(tmp_path, made):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(made["pdf"]))
    writer.pages[1].compress_content_streams()
    writer.add_annotation(0, pypdf.annotations.Text(rect=(9, 9, 30, 30), text="Seen"))
    writer.write(tmp_path / "q.pdf")
    result = run("verify", tmp_path / "q.pdf")
    assert result.exit_code == 0 and "drawings and styling" in result.stdout.split("Not compared")[0]


@pytest.mark.slow
def test_an_edit_in_a_folder_is_caught(tmp_path):
    folder = report(tmp_path, "book", "girder", options=ACI)
    edited(folder / "index.md", "0.858", "0.758")
    edited(folder / "_static" / "sheet.css", ".db-step p {", ".db-banner p { display: none;")
    differences = run("verify", folder).stdout.split("Compared")[0]
    assert "index.md" in differences and "sheet.css" in differences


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
    assert result.exit_code == 0 and "Changed or saved again" not in result.stdout, result.output


def test_released_beam_files_and_tables_still_open(tmp_path):
    folder = FIXTURES / "format-1"
    assert kN(deepbeam.analyse(deepbeam.load(folder / "girder.toml"), "aci318-19")) == pytest.approx(2731.05)
    for name in ("beams.csv", "beams.xlsx"):
        assert run("batch", folder / name, "-m", "aci318-19", "-o", tmp_path / "out.csv").exit_code == 0
        assert "2731.05" in (tmp_path / "out.csv").read_text("utf-8-sig")


def verified(path, data):
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return run("verify", path)


ITEM = "(<li>Serviceability.*?</li>)"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<msqrt>(.*?)</msqrt>", r"<mrow>\1</mrow>"), ("<mtext>/</mtext>", "<mo>×</mo>"), ("<msup>(.*?)</msup>", r"<msub>\1</msub>"),
        ("<li>Serv", "<li hidden>Serv"), ("<li>Serv", '<li style="font-size:0">Serv'), (ITEM, r"<template>\1</template>"),
        (ITEM, r"<!--\1-->"), ("</style>", "li:last-child { display: none }</style>"), ("<body>", "<body><!-- approved -->"),
        ("</style>", 'h1::after { content: "Approved" }</style>'), ("</head>", '<link rel="stylesheet" href="x.css"></head>'),
        ("</html>", "</html><script>document.body.remove()</script>"), ("<body>", '<body onload="go()">'),
        ('"banner pass"', '"banner fail"'), ("<text ", '<text opacity="0" '), ("base64,AAE", "base64,AAF"),
    ],
)  # fmt: skip
def test_an_edit_to_the_markup_of_a_page_is_caught(tmp_path, made, old, new):
    text, count = re.subn(old, new, made["html"].decode(), count=1)
    assert count and verified(tmp_path / "p.html", text).exit_code == 1


def test_a_page_or_notebook_saved_again_still_verifies(tmp_path, made):
    page = made["html"].replace(b"\n", b"\r\n").replace(b"class=page", b"class='page'")
    notebook = nbformat.reads(made["ipynb"].decode(), 4)
    notebook.metadata.language_info.version = "3.13"
    notebook.cells[2].metadata |= {"execution": {"shell.execute_reply": "noon"}, "jupyter": {"source_hidden": False}}
    for name, data in (("p.html", b"\xef\xbb\xbf" + page), ("p.ipynb", nbformat.writes(notebook))):
        result = verified(tmp_path / name, data)
        assert result.exit_code == 0 and "drawings" not in result.stdout.split("Not compared")[1]


def picture(cells):
    return next(output["data"] for cell in cells for output in cell.get("outputs", ()) if "image/png" in output["data"])


def blank():
    Image.new("RGB", (9, 9)).save(buffer := io.BytesIO(), "png")
    return base64.b64encode(buffer.getvalue()).decode()


@pytest.mark.parametrize(
    "edit",
    [
        lambda cells: cells[0]["metadata"].update(tags=["remove-cell"]),
        lambda cells: cells[5]["metadata"].update(jupyter={"outputs_hidden": True}),
        lambda cells: cells[0].update(cell_type="raw"),
        lambda cells: picture(cells).update({"image/png": blank()}),
        lambda cells: picture(cells).update({"image/svg+xml": "<svg/>"}),
        lambda cells: picture(cells).pop("image/png"),
    ],
)
def test_a_hidden_cell_or_another_picture_is_caught(tmp_path, made, edit):
    notebook = json.loads(made["ipynb"])
    edit(notebook["cells"])
    result = verified(tmp_path / "p.ipynb", json.dumps(notebook))
    assert result.exit_code == 1 and "cell " in result.stdout


def paint_over(writer):
    contents = writer.pages[0].get_contents()
    contents.set_data(contents.get_data() + b"\n1 g 50 500 500 60 re f")
    writer.pages[0].replace_contents(contents)


@pytest.mark.parametrize(
    "edit",
    [
        paint_over,
        lambda writer: writer.add_annotation(0, pypdf.annotations.Rectangle((50, 500, 550, 560), interior_color="ffffff")),
        lambda writer: setattr(writer.pages[0].cropbox, "bottom", 600),
        lambda writer: writer.add_attachment("beam.toml", b"another"),
        lambda writer: writer.root_object.update({Name("/OpenAction"): Dictionary({Name("/JS"): Name("/go")})}),
    ],
)  # fmt: skip
def test_what_covers_the_text_of_a_pdf_is_caught(tmp_path, made, edit):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(made["pdf"]))
    edit(writer)
    writer.write(tmp_path / "p.pdf")
    assert run("verify", tmp_path / "p.pdf").exit_code == 1


@pytest.mark.slow
def test_drawings_by_another_release_of_a_library_are_not_compared_but_the_rest_is(tmp_path, made):
    text = made["html"].decode().replace(f'"{package.libraries()["matplotlib"]}"', '"3.0"')
    text = text.replace('<path d="M ', '<path d="M 1')
    result = verified(tmp_path / "p.html", text)
    assert result.exit_code == 0 and "release of matplotlib" in result.stdout.split("Not compared")[1]
    assert verified(tmp_path / "p.html", text.replace("</svg>", "<style>li{opacity:0}</style></svg>")).exit_code == 1


@pytest.mark.parametrize("name", ["p.html", "p.ipynb"])
@pytest.mark.slow
def test_the_headlines_of_another_version_are_held_to_its_record(tmp_path, name):
    (tmp_path / "b").mkdir()
    failing = written(tmp_path / "b", "girder", ("450 kN", "900 kN"))
    run("report", written(tmp_path, "girder"), failing, *ACI, "-m", "aci318-14", "-m", "wakjira", "-o", tmp_path / name)
    text = re.sub(f'("version": ?)"{deepbeam.__version__}"', r'\1"0.9"', (tmp_path / name).read_text("utf-8"))
    assert verified(tmp_path / name, text).exit_code == 0
    for old, new in (("FAIL by", "PASS by"), ("PASS by", "PASS, INCOMPLETE by"), ("FAIL by", "Checked to")):
        result = verified(tmp_path / name, new.join(text.rsplit(old, 1)))
        assert result.exit_code == 1 and "A headline" in result.stdout


def test_a_title_that_looks_like_a_headline_is_not_one(tmp_path):
    file = written(tmp_path, "girder", ("Level 2 transfer girder", "FAIL by design"))
    run("report", file, *ACI, "-o", tmp_path / "p.html")
    assert edited(tmp_path / "p.html", f'"version":"{deepbeam.__version__}"', '"version":"0.9"').exit_code == 0
    assert edited(tmp_path / "p.html", "PASS by", "FAIL by").exit_code == 1
