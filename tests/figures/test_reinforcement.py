"""The sketch and the reinforcement drawing: their sizes, their words, and the layers that they show."""

from functools import partial

import drawn_beams
import longs
import pytest
from test_labels import faults, words

import deepbeam
from deepbeam.figures.bars import describe
from deepbeam.pages.published import sample
from deepbeam.report.pictures import drawing


def many_zones():
    zones = [{"from": 300 * i, "to": 300 * i + 200, "bars": "4x12 mm", "spacing": f"{60 + i} mm"} for i in range(50)]
    return longs.beam(16000, [500, 15500], [{"at": 3000, "factored": 500}], zones=zones)


def by_ratios():
    keys = {f"{table}.{key}": None for table in ("stirrups", "horizontal_steel") for key in ("bars", "spacing")}
    keys |= {"stirrups.ratio": 0.003, "horizontal_steel.ratio": 0.003, "beam.cover": None}
    return longs.beam(6000, [500, 5500], [{"at": 3000, "factored": 500}], keys=keys)


SAMPLES = ["girder", "column", "two-span", "overhang", "wall", "opening", "eurocode", "fhwa", "wrapped", "control"]
AWKWARD = {
    "bent cap": partial(deepbeam.load, longs.CAP),
    "hung": drawn_beams.hung,
    "many": partial(drawn_beams.many, 8, 5),
    "many zones": many_zones,
    "ratios": by_ratios,
    "tall": partial(sample, "girder", {"beam.span": "2.4 m", "a": "0.7 m", "height": "4 m", "d": "3.8 m"}),
    **{name: partial(sample, name) for name in ("frcm", "csw-gsp", "s1")},
    **{f"seed {seed}": partial(drawn_beams.seeded, seed) for seed in range(4)},
}


@pytest.mark.parametrize("name", [*SAMPLES, *AWKWARD])
def test_they_keep_to_their_sizes_and_no_words_touch(name):
    beam = AWKWARD[name]() if name in AWKWARD else sample(name)
    sketch, bars = drawing(beam, "sketch"), drawing(beam, "reinforcement")
    assert sketch.get_figheight() <= 2.1 and bars.get_figheight() <= (4.6 if name in SAMPLES else 6)
    assert faults(sketch) == faults(bars) == []
    if name in SAMPLES:
        assert {str(each.mark) for each in describe(beam)} <= set(words(bars))


def test_the_sketch_has_the_sizes_the_loads_and_the_bars():
    expected = {"b × h = 500 × 2000", "6000", "5000", "D 900, L 550", "D 40, L 20 kN/m", "Top bars: 10x25 mm"}
    assert expected <= set(words(drawing(sample("two-span"), "sketch")))
    assert "D 800, L 450" in words(drawing(sample("girder"), "sketch"))


def test_crowded_loads_are_given_by_their_range():
    assert any("Point loads (18): 124 to 331 kip" in text for text in words(drawing(AWKWARD["bent cap"](), "sketch")))


def test_each_arrangement_of_stirrups_has_a_section_and_no_load_is_shown():
    written = words(drawing(sample("two-span"), "reinforcement"))
    assert {"Section a–a", "Section b–b", "2 legs at 250", "4 legs at 200", "cover 50"} <= set(written)
    assert not any("kN" in text or "900" in text for text in written)
    assert sum(text.startswith("Section") for text in words(drawing(many_zones(), "reinforcement"))) == 3


@pytest.mark.parametrize("code", ["aci318-19", "aashto"])
def test_the_layers_are_those_of_the_check(code):
    sheet = deepbeam.analyse(sample("girder", {"tension_steel.bars": "12x32 mm"}), code)
    layers = [text for text in words(drawing(sheet.beam, "reinforcement")) if "depth" in text]
    assert len(layers) == sheet["n_l"]
    assert float(layers[-1].split()[-1]) == pytest.approx(1800 - sheet["y_top"].m_as("mm"), abs=0.5)
