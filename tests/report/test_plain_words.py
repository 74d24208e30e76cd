"""A sheet speaks to an engineer who has no beam file, and in one system of units."""

import re

import pytest
from faulty import FOLDER
from longs import at_random
from support import CODES, SAMPLES, code_of, every_sheet, random_beam, sample, seeds, sheet, sheets

import deepbeam
from deepbeam.report import compose, markdown
from deepbeam.typeset import plain, spans

KEY_NAME = re.compile(r"\[|\b[a-z][a-z\d]+\.[a-z]|[a-z]_[a-z]|\b(true|false)\.")
SI_UNIT = re.compile(r"(?<![A-Za-z\\])(mm|kN|MPa|GPa|kPa|kg)(?![A-Za-z])")
HOOKS = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "650 mm"}


def assert_plain(found):
    for text in found.assumptions:
        words = re.sub(r'"[^"]*"', "", " ".join(run for is_symbol, run in spans(text) if not is_symbol))
        assert not KEY_NAME.search(words), text
        assert re.fullmatch(r"[A-Z\d].* .*\.", plain(text)), text


def test_the_assumptions_of_every_method_are_plain_sentences():
    for found in every_sheet(12):
        assert_plain(found)


def test_so_are_those_of_the_faulty_beams():
    checked = 0
    for turn, path in enumerate(sorted(FOLDER.glob("*/*.toml"))):
        try:
            beam = deepbeam.load(path)
        except deepbeam.InputError:
            continue
        for found in sheets(beam, [beam.get("code", code_of(turn))]):
            assert_plain(found)
            checked += 1
    assert checked > 10


@pytest.mark.parametrize("code", CODES)
def test_so_are_those_of_seeded_beams_in_every_code(code):
    beams = [*map(random_beam, seeds(8)), *map(at_random, seeds(1)), sample("girder", HOOKS)]
    for beam in beams:
        for found in sheets(beam, [code]):
            assert_plain(found)


def test_a_default_is_said_in_words():
    assumptions = list(map(plain, sheet("girder", "aci318-19").assumptions))
    assert "The beam's self-weight is included." in assumptions
    assert "The unit weight of the concrete is taken as γ_c = 24 kN/m³." in assumptions


@pytest.mark.parametrize("code", ["aci318-14", "aci318-19", "aci318-25", "aashto"])
def test_a_sheet_in_us_units_prints_no_si_unit(code):
    us = [sample(name) for name in SAMPLES if sample(name).units == "US"]
    converted = [sample(name, HOOKS | {"units": "US"}) for name in ("girder", "overhang")]
    for beam in (*us, *converted):
        for found in sheets(beam, [code]):
            working = markdown.render(compose.steps(found, found.sections, 2))
            said = [alert.message(beam) for alert in (*found.alerts, *found.notes)]
            assumed = [text for text in found.assumptions if '"' not in text]  # what is quoted is the user's
            lines = [*working.splitlines(), *said, *assumed, *found.not_checked]
            assert [line for line in lines if SI_UNIT.search(line)] == [], beam.name
