import json
import re
from functools import partial

import pypdf
import pypdfium2
import pytest
import typst
from longs import TOP, checked
from support import SAMPLES, every_sheet, report, run, written

from deepbeam import InputError
from deepbeam.expr import symbol
from deepbeam.jobs import packages
from deepbeam.report import compose, fonts, pdf
from deepbeam.report.blocks import Line, Table
from deepbeam.typeset import TYPST, equation

MM = 72 / 25.4
ROOM = (210 - 2 * 20 - 8 - 24) * MM  # A4 is the narrower paper: less its margins, the step's number and its clause


def query(source, label):
    with fonts.options(machine=False) as options:
        return json.loads(typst.query(source.encode(), label, field="value", **options))


def widths(maths):
    """In points, as Typst sets them in a package."""
    measured = "".join(f"#context [#metadata(measure($ {line} $).width.pt()) <width>]\n" for line in maths)
    source = pdf.source("", "A4", []).replace("header: title-block", "header: none") + "\n" + measured
    return query(source, "<width>")


@pytest.mark.slow
def test_no_equation_is_wider_than_its_column():
    lines = [block for sheet in every_sheet(randoms=12) for block in compose.steps(sheet, sheet.sections, 1)]
    maths = sorted({m(TYPST) for line in lines if isinstance(line, Line) for m in line.maths})
    found = widths(maths)
    assert len(found) == len(maths) > 3000
    assert [line for line, width in zip(maths, found, strict=True) if width > ROOM] == []


def test_the_measure_sees_an_overlong_line_and_a_long_sum_breaks():
    terms = sum((symbol(f"x_{i}", 1234.5) for i in range(1, 30)), symbol("x_0", 1.0))
    line = partial(equation, symbol("y", 1.0), dialect=TYPST, system="SI")
    broken, unbreakable = widths([line(terms), line(terms / 2)])
    assert broken <= ROOM < unbreakable


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    path = report(tmp_path_factory.mktemp("pdf"), "all.pdf", "column", "csw-gsp", "asghari", "frcm", "wrapped")
    return list(pypdfium2.PdfDocument(path.read_bytes()))


def text_of(page):
    return page.get_textpage().get_text_range()


@pytest.mark.slow
def test_every_page_has_its_title_block_and_stays_within_its_margins(pages):
    for number, page in enumerate(pages, 1):
        text, characters = text_of(page), page.get_textpage()
        assert f"sheet {number} of {len(pages)}" in text
        assert all(
            label in text for label in ("PROJECT", "NUMBER", "BEAM", "REVISION", "DATE", "PREPARED BY", "CHECKED BY")
        )
        assert not re.search(r"\\[a-z]|\$|[_^]\{|upright|frac\(|np\.|\bnan\b|\binf\b|None\b(?!\.)", text)
        boxes = [characters.get_rect(i) for i in range(characters.count_rects())]
        assert max(box[2] for box in boxes) < page.get_width() - 19.5 * MM and min(box[1] for box in boxes) > 13 * MM


@pytest.mark.slow
def test_no_step_is_split_across_pages():
    blocks = [block for sheet in every_sheet(randoms=0)[:8] for block in compose.steps(sheet, sheet.sections, 1)]
    marked = """
        #let mark = context [#metadata(here().page()) <page>]
        #let plain = step
        #let step(number, words, source, ..maths) = plain(number, mark + words, source, ..maths, mark)
    """
    template = pdf.source("", "Letter", [])
    source = (
        pdf.source("", "Letter", blocks)
        .replace(template, template + marked)
        .replace("header: title-block", "header: none")
    )
    found = query(source, "<page>")
    assert found[::2] == found[1::2] and found[-1] > 10


def test_the_first_page(tmp_path):
    reader = pypdf.PdfReader(report(tmp_path, "g.pdf", "girder"))
    first = reader.pages[0].extract_text()
    for words in (
        "Level 2 transfer girder",
        "PASS by ACI 318-19",
        "node A, back face",
        "Not checked",
        "Warnings",
        "Contents",
    ):
        assert words in first
    assert reader.attachments["beam.toml"] == [SAMPLES["girder"].encode()]


@pytest.mark.parametrize(
    ("name", "options", "width"), [("frcm", [], 595), ("con", [], 612), ("con", ["--paper", "a4"], 595)]
)
def test_the_paper(tmp_path, name, options, width):
    path = report(tmp_path, "p.pdf", name, options=["-m", "wakjira", *options])
    assert round(pypdf.PdfReader(path).pages[0].mediabox.width) == width


def test_very_long_texts_stay_on_the_page(tmp_path):
    file = written(tmp_path, "girder", ("Level 2 transfer girder", "Long title " * 45), ("TG-1", "W" * 200))
    assert run("report", file, "-m", "aci318-19", "-o", tmp_path / "g.pdf").exit_code == 0
    for page in pypdfium2.PdfDocument((tmp_path / "g.pdf").read_bytes()):
        characters = page.get_textpage()
        assert max(characters.get_rect(i)[2] for i in range(characters.count_rects())) < page.get_width() - 19 * MM


def test_a_long_name_of_a_load_case_is_wrapped_clear_of_the_next_column():
    loads = [{"at": x, "dead": 200, "live": 300, "snow": 80} for x in (2200, 4300, 8000)]
    sheet = checked(8500, [500, 6000], loads, [{"snow": 10}], keys=TOP)
    (cases,) = (x for x in compose.alone(sheet) if isinstance(x, Table) and x.head[:2] == [["Case"], ["Loads"]])
    assert max(len(case.loading.name) for case in sheet.cases) > 70 and cases.align == "lwlr"


def test_a_pdf_too_long_to_typeset_is_refused_before_it_is_begun(tmp_path, monkeypatch):
    """Forty beams of two spans, each worked in full, are thousands of pages."""
    monkeypatch.setattr(pdf, "source", lambda *_: pytest.fail("it was begun"))
    job = packages.job("two-span.toml", SAMPLES["two-span"], ["aci318-19"], full=True)
    with pytest.raises(InputError, match="the limit is 1,000: leave out --full"):
        packages.write([job] * 40, tmp_path / "long.pdf", None, pytest.fail)
    assert list(tmp_path.iterdir()) == []


def test_the_estimate_of_a_pdfs_length_is_near_enough(tmp_path, monkeypatch):
    pages = len(pypdf.PdfReader(report(tmp_path, "a.pdf", "two-span")).pages)
    monkeypatch.setattr(pdf, "MOST_PAGES", pages // 2)
    assert run("report", tmp_path / "two-span.toml", "-o", tmp_path / "b.pdf").exit_code == 2
    monkeypatch.setattr(pdf, "MOST_PAGES", 2 * pages)
    assert run("report", tmp_path / "two-span.toml", "-o", tmp_path / "b.pdf").exit_code == 0


def test_a_typesetter_that_runs_out_of_memory_leaves_the_old_file_and_no_scratch(tmp_path, monkeypatch):
    beam, scratch = written(tmp_path, "girder"), tmp_path / "scratch"
    scratch.mkdir()
    (tmp_path / "g.pdf").write_bytes(b"old")
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    monkeypatch.setattr(pdf, "_TYPESET", "import os; os._exit(134)")  # as an abort ends it
    result = run("report", beam, "-m", "aci318-19", "-o", tmp_path / "g.pdf")
    assert result.exit_code == 2 and "for want of memory" in result.stderr
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["g.pdf", "girder.toml", "scratch"]
    assert (tmp_path / "g.pdf").read_bytes() == b"old"
