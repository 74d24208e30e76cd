"""The Word document, read back as XML."""

import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from support import every_sheet, report, run, written

from deepbeam.report import blocks, compose, omml
from deepbeam.typeset import MATHML

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"


def parts(path):
    """The body, and each part that it names, by its relationship."""
    with zipfile.ZipFile(path) as file:
        ties = ElementTree.fromstring(file.read("word/_rels/document.xml.rels"))
        declared = {entry.get("PartName") for entry in ElementTree.fromstring(file.read("[Content_Types].xml"))}
        assert {f"/{name}" for name in file.namelist() if not name.endswith((".rels", "].xml"))} <= declared
        named = {tie.get("Id"): file.read(f"word/{tie.get('Target')}") for tie in ties}
        return ElementTree.fromstring(file.read("word/document.xml")), named


def text(element):
    return "".join(found.text or "" for found in element.iter(f"{W}t"))


def title_blocks(path):
    """For each section: its cells by their labels, and the fields that Word fills in."""
    body, named = parts(path)
    for section in body.iter(f"{W}sectPr"):
        (reference,) = section.findall(f"{W}headerReference")
        assert reference.get(f"{W}type") == "default" and section.find(f"{W}titlePg") is None  # so, on every page
        header = ElementTree.fromstring(named[reference.get(f"{R}id")])
        cells = dict(map(text, cell.findall(f"{W}p")) for cell in header.iter(f"{W}tc"))
        yield cells, [field.get(f"{W}instr") for field in header.iter(f"{W}fldSimple")]


def test_every_page_has_the_title_block_and_its_number(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    ((cells, fields),) = title_blocks(report(tmp_path, "p.docx", "two-span"))
    assert fields == ["PAGE", "NUMPAGES"] and re.fullmatch(r"Page \d of \d", cells.pop("Sheet"))
    assert cells == {
        "Project": "Podium girder on line C", "Number": "0004", "Date": "1970-01-02", "Beam": "TG-4", "Revision": "A",
        "Prepared by": "", "Checked by": "",
    }  # fmt: skip


@pytest.mark.slow
def test_each_beam_has_its_own_title_block_and_the_pages_count_on(tmp_path):
    path = report(tmp_path, "p.docx", "girder", "two-span", options=["-m", "aci318-19", "--paper", "letter"])
    assert [cells["Beam"] for cells, _ in title_blocks(path)] == ["2 beams", "TG-1", "TG-4"]
    body, _ = parts(path)
    assert [size.get(f"{W}w") for size in body.iter(f"{W}pgSz")] == ["12240"] * 3  # 8.5 in
    assert not list(body.iter(f"{W}pgNumType"))


@pytest.mark.parametrize(
    "title", ['R&D </w:t><w:fldSimple w:instr="DATE"/> {PAGE} %s $x_1$ ]]>', "Łódź  橋 جسر", "long " * 60]
)
def test_a_users_text_stays_text(tmp_path, title):
    file = written(tmp_path, "girder", ('"Level 2 transfer girder"', f"'{title}'  # \uffff\t<b>"))
    assert run("report", file, "-m", "aci318-19", "-o", tmp_path / "p.docx").exit_code == 0
    ((cells, fields),), (body, _) = title_blocks(tmp_path / "p.docx"), parts(tmp_path / "p.docx")
    assert cells["Project"].split() == (title if len(title) <= 220 else f"{title[:220]}…").split()
    assert fields == ["PAGE", "NUMPAGES"] and not list(body.iter(f"{W}fldSimple"))
    assert f"title = '{title}'  # \ufffd<b>" in map(text, body.iter(f"{W}p"))  # XML has no U+FFFF


def test_all_that_the_body_names_is_there(tmp_path):
    file = written(tmp_path, "girder", ("450 kN", "900 kN"))
    assert run("report", file, written(tmp_path, "frcm"), "-o", tmp_path / "p.docx").exit_code == 1
    body, named = parts(tmp_path / "p.docx")
    trees = [body, *(ElementTree.fromstring(data) for data in named.values() if data.startswith(b"<?xml"))]

    def values(attribute, *tags):
        return {e.get(W + attribute) for tree in trees for tag in tags for e in tree.iter(W + tag)}

    assert {"FailBanner", "Fail"} < values("val", "pStyle", "rStyle", "tblStyle") <= values("styleId", "style")
    assert set() < values("anchor", "hyperlink") <= values("name", "bookmarkStart")
    pictures = [named[e.get(f"{R}embed")] for e in body.iter() if e.get(f"{R}embed")]
    assert [data[:4] for data in pictures] == [
        b"\x89PNG"
    ] * 6  # of each beam, a sketch and the bars; a truss and its nodes
    assert len(list(body.iter(f"{M}oMath"))) > 100 and list(body.iter(f"{M}f"))


@pytest.mark.slow
def test_each_equation_reads_as_in_the_html_package():
    """The same signs in the same order, within the same fractions, roots and scripts."""
    same = {"f": "mfrac", "rad": "msqrt", "sSub": "msub", "sSup": "msup", "sSubSup": "msubsup"}

    def spelt(e):
        tag = e.tag.removeprefix(M)
        inner = (e.text or "") + "".join(map(spelt, e))
        if tag == "d":
            return f"({inner})" if e.find(f"{M}dPr") is None else f"{{{inner}}}"
        return f"{same.get(tag, tag)}[{inner}]" if tag in (*same, *same.values()) else "".join(inner.split())

    lines = [block for sheet in every_sheet(0)[::5] for block in compose.alone(sheet) if isinstance(block, blocks.Line)]
    assert len(lines) > 1000
    commas = replace(MATHML, stack=(MATHML.stack[0], "<mo>,</mo>"))  # between the arguments of a long min or max
    for maths in (maths for line in lines for maths in line.maths):
        word = f'<x xmlns:w="{W[1:-1]}" xmlns:m="{M[1:-1]}">{omml.OPEN}{maths(omml.OMML)}{omml.CLOSE}</x>'
        page = f"<x>{maths(commas)}</x>".replace("∗", "*")
        assert spelt(ElementTree.fromstring(word)) == spelt(ElementTree.fromstring(page))
