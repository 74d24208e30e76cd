"""What a checker is given: a first page to decide on, few pages, and a working that can be followed."""

import re

import pypdfium2
import pytest
from longs import CAP, at_random, checked
from support import ROOT, run, seeds, sheet

import deepbeam
from deepbeam.report import compose, results
from deepbeam.report.blocks import Line, Paragraph, as_text
from deepbeam.sheet import Remark, Tabulation

BEAMS = ROOT / "deepbeam/data/beams"


def pages_of(file, folder):
    run("report", file, "-o", folder / "p.pdf")
    document = pypdfium2.PdfDocument((folder / "p.pdf").read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


@pytest.fixture(scope="module")
def bent_cap(tmp_path_factory):
    return pages_of(CAP, tmp_path_factory.mktemp("cap"))


@pytest.mark.slow
@pytest.mark.parametrize(("name", "most"), [("girder", 8), ("two-span", 12)])
def test_a_package_is_short_and_says_each_thing_once(tmp_path, name, most):
    first, *rest = pages = pages_of(BEAMS / f"{name}.toml", tmp_path)
    assert len(pages) <= most
    assert all(words in first for words in ("PASS by", "Dimensions in mm", "35 MPa", "Not checked", "Signature"))
    assert rest[0].count("Inputs") == 1 and "PASS" not in " ".join(rest)
    assert " ".join(pages).count("beam.width") == 1


@pytest.mark.slow
def test_the_bent_caps_first_page_has_every_failure(bent_cap):
    assert len(bent_cap) <= 16
    found = deepbeam.analyse(deepbeam.load(CAP), "aci318-19")
    failing = {
        table.labels[row][-1]
        for table in found.items
        if isinstance(table, Tabulation) and table.check
        for row, passed in enumerate(table.check.passed)
        if not passed
    }
    assert len(failing) == 5 and all(name in bent_cap[0] for name in failing)
    assert f"at {found.utilisation:.3f}" in bent_cap[0] and bent_cap[0].count("FAIL") == 6
    assert bent_cap[0].rindex("FAIL") < bent_cap[0].index(" pass ")


def printed(found):
    return list(compose.flattened(compose.calculation(found, 1)))


@pytest.mark.parametrize("seed", seeds(6))
def test_the_steps_are_numbered_as_they_are_printed(seed):
    numbers = [
        int(line.number) for line in printed(checked(**at_random(seed))) if isinstance(line, Line) and line.number
    ]
    assert numbers == sorted(set(numbers))


@pytest.mark.parametrize("seed", seeds(6))
def test_no_failing_row_is_left_off_the_first_page_or_cites_a_step_that_is_not_printed(seed):
    found = checked(**at_random(seed, scale=6))
    listed = results.failing_parts(found)
    assert listed and {check.number for check in listed} <= {
        item.number for item in found.printed_items if not isinstance(item, Remark)
    }
    for table in (item for item in found.items if isinstance(item, Tabulation) and item.check and item.rows):
        for (*_, name), passed in zip(table.labels, table.check.passed, strict=True):
            assert passed or any(check.name.startswith(name) for check in listed), name


@pytest.mark.parametrize("name", ["two-span", "overhang", "opening"])
def test_each_force_is_found_from_forces_that_are_printed_above_it(name):
    found = sheet(name, "aci318-19")
    (table,) = (item for item in found.items if isinstance(item, Tabulation) and "joint by joint" in item.about)
    known = set()
    for case, member, equation in (table.labels[row] for row in table.shown):
        assert {(case, other) for other in re.findall(r"\w+-\w+", equation)} <= known
        known.add((case, member))


def test_struts_that_lean_against_each_other_are_shown_to_be_subtracted():
    """By the joint-by-joint table, E-D pushes 2472.3 kN to the right and E-F 18.3 kN to the left."""
    text = " ".join(
        as_text(block.text) for block in printed(sheet("two-span", "aci318-19")) if isinstance(block, Paragraph)
    )
    assert "2472 kN − 18.29 kN = 2454 kN. E-F leans the other way" in text


def test_a_node_keeps_its_letter_from_case_to_case():
    places = {}
    for case in sheet("two-span", "aci318-19").cases:
        for letter, place in case.truss.nodes.items():
            places.setdefault(letter, []).append(place)
    for xs, ys in (zip(*each, strict=True) for each in places.values()):
        assert len(set(ys)) == 1 and max(xs) - min(xs) < 500  # within one plate


def test_a_node_past_z_cannot_be_taken_for_a_member():
    names = deepbeam.analyse(deepbeam.load(CAP), "aci318-19").trusses[0].nodes
    assert len(names) > 26 and all(re.fullmatch(r"[A-Z]\d*", name) for name in names)
