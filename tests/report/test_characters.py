"""Every writer has the same rule for the characters that XML bars."""

import csv
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from support import ROOT, run, written

from deepbeam.jobs import starter
from deepbeam.pages.svg import Picture
from deepbeam.readers.tables import table
from deepbeam.report.characters import fit_for_xml

TYPED, SHOWN = "re\ufffein\uffffforced\x0bdeep\x01beam", "re\ufffdin\ufffdforced deep\ufffdbeam"


def test_what_is_changed_is_exactly_what_xml_bars():
    allowed = {9, 10, 13, *range(0x20, 0xD800), *range(0xE000, 0xFFFE), *range(0x10000, 0x110000)}
    fitted = fit_for_xml("".join(map(chr, range(0x110000))))
    assert {code for code, character in enumerate(fitted) if ord(character) == code} == allowed
    assert set(map(ord, fitted)) == allowed


def with_a_note(folder, text):
    """A table of the girder, with the text in the heading and the cell of one more column."""
    headings, cells = starter.table("girder")
    with (folder / "in.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([[*headings, f"note {text}"], [*cells, text]])
    return folder / "in.csv"


def first_and_second_rows(source, output):
    assert run("batch", source, "-o", output).exit_code < 2
    return list(openpyxl.load_workbook(output).active.values)[:2]


def test_a_workbook_with_a_noncharacter_opens(tmp_path):
    headings, cells = first_and_second_rows(ROOT / "tests/fixtures/faults/input/xlsx-fffe.csv", tmp_path / "o.xlsx")
    assert cells[headings.index("note")] == "re\ufffdinforced"


def test_a_heading_and_a_cell_of_a_workbook(tmp_path):
    source = with_a_note(tmp_path, TYPED)
    headings, cells = first_and_second_rows(source, tmp_path / "o.xlsx")
    assert cells[headings.index(f"note {SHOWN}")] == SHOWN
    assert openpyxl.load_workbook(tmp_path / "o.xlsx").active["A1"].font.bold


@pytest.mark.parametrize("text", ["a_x000D_b", "_x005F_x000d_", "_x0041_x0042_", "_x12_ x005F_"])
def test_text_that_looks_like_a_characters_code_is_read_back_as_it_was(tmp_path, text):
    run("batch", with_a_note(tmp_path, text), "-o", tmp_path / "o.xlsx")
    again = table.read(tmp_path / "o.xlsx")
    assert (again.headings[-1], again.cells[-1][0]) == (f"note {text}", text)
    if text == "a_x000D_b":
        assert b"<t>a_x005F_x000D_b</t>" in zipfile.ZipFile(tmp_path / "o.xlsx").read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize("suffix", ["docx", "html", "pdf"])
def test_a_package(tmp_path, suffix):
    beam, package = (
        written(tmp_path, "girder", ("[beam]", f"# {TYPED}\n[beam]")),
        tmp_path / f"o.{suffix}",
    )
    assert run("report", beam, "-m", "aci318-19", "-o", package).exit_code == 0
    if suffix == "docx":
        text = "".join(ElementTree.fromstring(zipfile.ZipFile(package).read("word/document.xml")).itertext())
        assert SHOWN in text
    else:  # the file is attached as it is, and is not shown
        assert run("verify", package).exit_code == 0


def test_a_picture():
    picture = Picture(20, TYPED)
    picture.text((0, 0), TYPED)
    root = ElementTree.fromstring(picture.svg())
    assert (root.get("aria-label"), "".join(root.itertext())) == (SHOWN, SHOWN)
