"""Each force and ratio in a figure is that of its check, each drawn node balances, and the figures keep their sizes."""

import math
import re
from functools import cache, partial

import drawings
import drawn_beams
import pytest
from support import ROOT

import deepbeam
from deepbeam.diagram import middle
from deepbeam.pages.published import sample
from deepbeam.report import pictures
from deepbeam.stm import checks, proof
from deepbeam.stm.detailing import anchorage
from deepbeam.stm.tables import diagrams
from deepbeam.units import FORCE, LENGTH, number, show

CODES = ["aci318-19", "aashto", "ec2", "aci318-14", "aci318-25"]
BEAMS = {name: partial(sample, name) for name in ("two-span", "overhang", "wall", "opening", "eurocode", "fhwa")}
BEAMS |= {"bent cap": partial(deepbeam.load, ROOT / "benchmarks/bent-cap.toml"), "hung": drawn_beams.hung}
BEAMS |= {f"seed {seed}": partial(drawn_beams.seeded, seed) for seed in range(5)}
BEAMS |= {f"drawn {seed}": partial(drawings.at_random, seed) for seed in range(3)}
OWN_CODES = {"eurocode": "ec2", "fhwa": "aashto", "bent cap": "aashto"}
LONG = [(name, OWN_CODES.get(name, CODES[index % len(CODES)])) for index, name in enumerate(BEAMS)]
SHORT = [("girder", code) for code in CODES] + [("column", code) for code in CODES[:3]]


@cache
def solved(name, code):
    """The sheet, the checker's results behind it, and the cases that were foretold to govern the anchorage."""
    if name not in BEAMS:
        return deepbeam.analyse(sample(name), code), None, None
    kept, prove = {}, proof.prove

    def prove_and_foretell(calc, *arguments):
        kept["results"] = results = prove(calc, *arguments)
        before = len(calc.sheet.items), len(calc.sheet.symbols), len(calc.sheet.assumptions)
        kept["cases"] = list(anchorage.members_checked(calc, results)) or [0]
        assert before == (len(calc.sheet.items), len(calc.sheet.symbols), len(calc.sheet.assumptions))
        return results

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(proof, "prove", prove_and_foretell)
        return deepbeam.analyse(BEAMS[name](), code), kept["results"], kept["cases"]


def words(sheet, kind):
    return [text.get_text() for text in deepbeam.draw(sheet, kind).axes[0].texts]


def assert_balances(node):
    forces = [part.on_node for part in (*node.struts, *node.members)] + [(0, load.force) for load in node.loads]
    greatest = max((math.hypot(*force) for force in forces), default=0)
    assert [sum(force[axis] for force in forces) for axis in (0, 1)] == pytest.approx([0, 0], abs=1e-6 * greatest)


def rated(node):
    """The force and the ratio of everything at a node that has a ratio."""
    faces = [node.bearing, *(member.face for member in node.members)]
    faces += [face for strut in node.struts for face in (strut.face, strut.back)]
    pairs = [(face.force, face.utilisation) for face in faces if face]
    return pairs + [(strut.force, strut.utilisation) for strut in node.struts if strut.utilisation is not None]


def force_of(check):
    return math.hypot(check.vertical, check.horizontal) if isinstance(check, checks.ResolvedStruts) else check.force


def rounded(pairs):
    return {(round(float(force), 2), round(float(ratio), 8)) for force, ratio in pairs}


@pytest.mark.parametrize(("name", "code"), LONG)
def test_every_node_balances_and_has_the_numbers_of_its_checks(name, code):
    sheet, results, _ = solved(name, code)
    assert [node.name for node in sheet.nodes] == [node.name for _, node in results.governing_nodes]
    for case in {results.governing, *(case for case, _ in results.governing_nodes)}:
        for node in results.analyses[case].zones:
            assert_balances(drawn := diagrams.node_diagram(results, case, node))
            own = [row for row in results.by_case[case] if row.check.subject.nodes == (node,)]
            pairs = [(force_of(check), ratio) for _, check, ratio in own if isinstance(check, checks.AT_NODES)]
            assert rounded(rated(drawn)) == rounded(pairs), node.name


@pytest.mark.parametrize(("name", "code"), SHORT)
def test_the_short_forms_nodes_balance_and_have_the_numbers_of_their_checks(name, code):
    sheet, _, _ = solved(name, code)
    assert len(sheet.nodes) >= 2
    for node in sheet.nodes:
        assert_balances(node)
        own = [check for check in sheet.checks if re.match(rf"node {node.name},|strut \w+ at {node.name}$", check.name)]
        assert rounded(rated(node)) == rounded((check.demand.value, check.utilisation) for check in own)


@pytest.mark.parametrize(("name", "code"), LONG + SHORT)
def test_a_nodes_figure_prints_every_force_with_its_own_ratio(name, code):
    sheet, _, _ = solved(name, code)
    for index, node in enumerate(sheet.nodes, 1):
        labels = words(sheet, f"node-{index}")
        for force, ratio in rated(node):
            printed = number(force, FORCE, sheet.beam.units)
            assert any(printed in label and f"({ratio:.2f})" in label for label in labels), (node.name, printed)
        for part in (*node.struts, *node.members, *node.loads):
            assert any(number(abs(part.force), FORCE, sheet.beam.units) in label for label in labels), node.name


@pytest.mark.parametrize(("name", "code"), LONG)
def test_each_ratio_in_a_truss_is_that_of_a_check_of_its_force(name, code):
    sheet, results, _ = solved(name, code)
    case, system, allowed = results.worst_by_case[-1].case, sheet.beam.units, set()
    for _, check, ratio in results.by_case[case]:
        member, group = check.subject.member, check.subject.group
        if member:
            allowed.add(f"{number(abs(member.force), FORCE, system)} ({ratio:.2f})")
        for strut in group.struts if isinstance(check, checks.ResolvedStruts) else ():
            star = "" if math.isclose(force_of(check), -strut.force) else "*"
            allowed.add(f"{number(-strut.force, FORCE, system)} ({ratio:.2f}{star})")
    labels = [
        label for kind in pictures.pages_of(sheet, f"case-{results.number(case)}") for label in words(sheet, kind)
    ]
    printed = {label for label in labels if re.fullmatch(r"[\d.]+ \([\d.]+\*?\)", label)}
    assert printed and printed <= allowed


@pytest.mark.parametrize(("name", "code"), LONG[:3])
def test_a_strut_is_drawn_at_the_widths_of_its_checks(name, code):
    sheet, results, _ = solved(name, code)
    outlines = {(member.start, member.end): member.outline for member in sheet.trusses[0].members}
    for node, zone in results.analyses[results.governing].zones.items():
        for group in zone.groups:
            strut = group.struts[0]
            if math.isclose(group.force, -strut.force):
                outline = outlines[strut.start.name, strut.end.name]
                (x0, y0), (x1, y1) = min(outline[:2], outline[2:], key=lambda face: math.dist(middle(face), node.point))
                across = abs((x1 - x0) * strut.rise - (y1 - y0) * strut.run) / strut.length
                assert across == pytest.approx(group.width(zone.depth))


@pytest.mark.parametrize(("name", "code"), LONG + SHORT[-3:])
def test_an_anchorage_is_sketched_with_the_lengths_of_its_check(name, code):
    sheet, results, foretold = solved(name, code)
    kinds = [kind for section in sheet.sections for kind in section.figures if kind.startswith("anchorage")]
    assert kinds == [f"anchorage-{index + 1}" for index in range(len(sheet.anchorages))]
    assert bool(kinds) == any(section.title.startswith("Anchorage of the t") for section in sheet.sections)
    for kind, end in zip(kinds, sheet.anchorages, strict=True):
        (check,) = (check for check in sheet.checks if check.name == end.name)
        labels = " / ".join(words(sheet, kind))
        assert f"Length needed {show(check.demand.value, LENGTH, sheet.beam.units)}" in labels
        assert f"Length there {show(check.capacity.value, LENGTH, sheet.beam.units)}" in labels
        if case := re.search(r"case (\d+)", end.name):
            assert int(case[1]) in map(results.number, foretold)


def test_a_package_shows_one_row_for_each_end_of_a_tie():
    tables = [item for item in solved(*LONG[0])[0].items if getattr(item, "about", "") == "Each end of the tie"]
    assert [len(table.shown) for table in tables] == [2, 2] and len(tables[0].labels) > 2


def test_the_figures_keep_to_their_sizes():
    girder, cap = solved(*LONG[0])[0], solved("bent cap", "aashto")[0]
    heights = {"truss": 2.2, "diagrams": 3.6, "node-1": 2.3, "anchorage-1": 1.4}
    for kind, most in heights.items():
        assert deepbeam.draw(girder, kind).get_figheight() <= most
    assert deepbeam.draw(girder, "node-1").get_figwidth() <= 2.9
    assert sum(deepbeam.draw(cap, kind).get_figheight() for kind in pictures.pages_of(cap, "case-1")) <= 7.5 + 1e-9
