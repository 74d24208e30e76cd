"""No label touches another or leaves its figure, by the extents that matplotlib gives the text."""

import subprocess
import sys
from collections import namedtuple
from functools import partial
from itertools import combinations

import drawn_beams
import girders
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from support import ROOT

import deepbeam
from deepbeam.figures import strips
from deepbeam.pages.published import sample
from deepbeam.report.pictures import every_kind
from deepbeam.units import digits

REAL = {name: partial(sample, name) for name in ("wall", "overhang", "two-span", "girder", "column")} | {
    "bent cap": partial(deepbeam.load, ROOT / "benchmarks/bent-cap.toml"),
    "hung and zoned": partial(girders.changed, {}),
    "hung line": drawn_beams.hung,
    "uplift": drawn_beams.uplift,
    "unsplit": partial(sample, "column", {"truss.split_plates": False}),
    "far span": partial(sample, "girder", {"beam.span": "10 m", "beam.loads": 1}),
    "three panels": partial(sample, "girder", {"beam.span": "9 m", "a": "3.6 m", "truss.panels": 3}),
}
SHORT = {
    "one panel": partial(sample, "girder"),
    "loads close together": partial(sample, "girder", {"beam.span": "4.6 m"}),
    "tall": partial(sample, "girder", {"beam.span": "2.4 m", "a": "0.7 m", "height": "4 m", "d": "3.8 m"}),
    "slender": partial(sample, "girder", {"beam.span": "24 m"}),
}
BEAMS = REAL | SHORT | {"many": drawn_beams.many} | {f"seed {i}": partial(drawn_beams.seeded, i) for i in range(12)}
Label = namedtuple("Label", "words path box")


def outlines(figure):
    """Each label with its turned rectangle, in points."""
    figure.set_dpi(288)
    renderer = FigureCanvasAgg(figure).get_renderer()
    for text in figure.axes[0].texts:
        angle, anchor = text.get_rotation(), text.get_transform().transform(text.get_position())
        text.set_rotation(0)
        corners = text.get_window_extent(renderer).corners()[[0, 1, 3, 2, 0]]
        if text.get_text():
            yield text.get_text(), Path(Affine2D().rotate_deg_around(*anchor, angle).scale(1 / 4).transform(corners))


def faults(figure):
    wide, high = figure.get_size_inches() * 72
    labels = [Label(words, path, path.get_extents()) for words, path in outlines(figure)]
    outside = [words for words, _, box in labels if box.x0 < 0 or box.y0 < 0 or box.x1 > wide or box.y1 > high]
    touching = [(a.words, b.words) for a, b in combinations(labels, 2) if a.box.overlaps(b.box) and a.path.intersects_path(b.path)]  # fmt: skip
    return outside + touching + (["too high"] if high > strips.HEIGHT else [])


def words(figure):
    return [text.get_text() for text in figure.axes[0].texts]


@pytest.mark.parametrize("name", BEAMS)
def test_labels_are_apart_and_within_the_figure(name):
    sheet = deepbeam.analyse(beam := BEAMS[name](), "aci318-19")
    kinds = [kind for kind in every_kind(sheet) if not kind.startswith("case")]
    figures = {"beam": deepbeam.draw(beam)} | {kind: deepbeam.draw(sheet, kind) for kind in kinds}
    assert {kind: wrong for kind, figure in figures.items() if (wrong := faults(figure))} == {}
    written = {text.split(" ")[0] for kind in figures if kind.startswith("truss") for text in words(figures[kind])}
    assert {node for truss in sheet.trusses for node in truss.nodes} <= written


@pytest.mark.parametrize("name", SHORT)
def test_a_truss_of_one_panel_has_every_force_and_utilisation(name):
    sheet = deepbeam.analyse(SHORT[name](), "aci318-19")
    truss, written = sheet.trusses[0], words(deepbeam.draw(sheet))
    assert {f"{digits(abs(m.force) / 1000)} ({m.utilisation:.2f})" for m in truss.members} <= set(written)
    assert {f"{node} ({zone.utilisation:.2f})" for node, zone in truss.zones.items()} <= set(written)


@pytest.mark.parametrize("name", SHORT)
def test_the_short_form_has_its_dimensions(name):
    beam = SHORT[name]()
    a, span, h = (digits(beam.get(f"beam.{key}")) for key in ("shear_span", "span", "height"))
    written = words(deepbeam.draw(beam))
    assert {f"a = {a}", f"L = {span}", f"h = {h}", "plate 500"} <= set(written)
    assert not any("no room" in text for text in written)


@pytest.mark.parametrize("name", ["con", "control", "csw-gsp", "s1"])
def test_raheems_trusses_have_every_force(name):
    sheet = deepbeam.analyse(beam := sample(name), "raheem")
    figure = deepbeam.draw(sheet)
    assert faults(figure) == faults(deepbeam.draw(beam)) == []
    assert {truss.title for truss in sheet.trusses} <= set(words(figure))
    assert len(figure.parts) == sum(len(truss.members) + len(truss.nodes) for truss in sheet.trusses)
    assert not any("no room" in text for text in words(figure))


def test_the_key_tells_of_what_is_left_out():
    def tells(beam):
        return any("the rest" in text for text in words(deepbeam.draw(deepbeam.analyse(beam, "aci318-19"))))

    assert tells(drawn_beams.many(1, 40)) and not tells(sample("wall"))


def test_the_peak_of_a_line_load_is_found():
    sheet = deepbeam.analyse(sample("wall"), "aci318-19")
    w = 1.2 * 8.225 + 1.6 * 5.205
    assert f"{w * (26**2 / 8 - 1.25**2 / 2):.0f}" in words(deepbeam.draw(sheet, "diagrams"))


@pytest.mark.slow
def test_the_same_bytes_in_every_run_and_no_matplotlib_to_list_them():
    code = """import hashlib, sys, deepbeam
from deepbeam.report.pictures import figure_kinds
sheet = deepbeam.analyse(beam := deepbeam.load(sys.argv[1]), "aci318-19")
kinds = figure_kinds(sheet)
assert "matplotlib" not in sys.modules
for figure in (deepbeam.draw(beam), *(deepbeam.draw(sheet, kind) for kind in kinds)):
    print(hashlib.sha256(figure.image("svg")).hexdigest())"""
    command = [sys.executable, "-c", code, ROOT / "benchmarks/bent-cap.toml"]
    assert subprocess.check_output(command) == subprocess.check_output(command)
