"""`verify` on the records of packages that release 1.0.0 wrote: one record a line, frozen."""

import copy
import json

import pytest
from support import ROOT, run

from deepbeam.report.package import fingerprint

LINES = (ROOT / "tests" / "fixtures" / "records-1.0.0.jsonl").read_text("utf-8").splitlines()
RECORDS = {record["beams"][0]["file"].removesuffix(".toml"): record for record in map(json.loads, LINES)}


def verified(folder, name, edit=lambda beam: None, version="1.0.0"):
    """The exit status and the findings, for a notebook with the record and its headlines."""
    record = copy.deepcopy(RECORDS[name]) | {"version": version}
    (beam,) = record["beams"]
    edit(beam)
    headlines = 2 * [f"{sheet['verdict'].upper()} by a code\n" for sheet in beam["sheets"] if sheet["verdict"]]
    notebook = {"cells": [{"cell_type": "markdown", "source": headlines}], "metadata": {"deepbeam": record}}
    (folder / "p.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    result = run("verify", folder / "p.ipynb")
    return result.exit_code, result.stdout.split("\nCompared")[0]


@pytest.mark.parametrize("name", ["girder", "con", "wide-web"])
def test_a_result_that_stands_is_accepted(tmp_path, name):
    assert verified(tmp_path, name) == (0, "No difference found.\n")


def test_a_pass_that_was_incomplete_is_accepted_and_named(tmp_path):
    status, said = verified(tmp_path, "area-not-bars")
    assert status == 0 and "PASS, INCOMPLETE" in said and "tension_steel.bars" in said


@pytest.mark.parametrize(
    ("name", "how", "today"),
    [
        ("column", "hooks", "is FAIL"),
        ("hook-at-end", "hooks", "is FAIL"),
        ("grade-550", "550 MPa", "is FAIL"),
        ("high-layer", "top layer", "is FAIL"),
        ("midspan-moment", "Lumping", "1.203"),
        ("lightweight", "Light concrete", "is FAIL"),
        ("steep-strut", "23.4.4", "is PASS"),
        ("frp-weak-concrete", "least concrete strength", "is FAIL"),
        ("frp-tie-yields", "Flexure", "is FAIL"),
        ("wrapped", "Flexure", "1.048"),
        ("frp-no-stirrups", "size effect", "is FAIL"),
        ("frp-slender", "slender beam was failed", "aci440"),
        ("raheem-top-bars", "top bars", "P_y"),
        ("two-panels", "whole depth", "V_n"),
        ("deep-top-node", "strongest number", "is PASS"),
        ("long-far-span", "strongest number", "is PASS"),
        ("slash-bars", "fraction", "2731"),
    ],
)
def test_a_wrong_result_is_named_as_corrected(tmp_path, name, how, today):
    status, said = verified(tmp_path, name)
    assert status == 1 and said.startswith("CORRECTED") and how in said and today in said


def step(beam, name):
    return next(step for step in beam["sheets"][0]["steps"] if step["name"] == name)


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("hook-at-end", lambda beam: step(beam, "V_n").update(value=3000)),
        ("high-layer", lambda beam: step(beam, "F_nt").update(value=9000)),
        ("girder", lambda beam: step(beam, "w_s").update(value=300)),
        ("girder", lambda beam: step(beam, "w_s").update(value=-240)),
        ("girder", lambda beam: beam["sheets"][0].update(verdict="fail")),
    ],
)
def test_an_edit_does_not_pass_for_a_correction(tmp_path, name, edit):
    status, said = verified(tmp_path, name, edit)
    assert status == 1 and said.startswith("DIFFERS")


def test_only_1_0_0_had_these_faults(tmp_path):
    assert verified(tmp_path, "hook-at-end", version="1.2.0")[1].startswith("DIFFERS")


@pytest.mark.parametrize(
    ("old", "new", "how"),
    [('"800 kN"', '"900/300 kN"', "fraction"), ('"2x16 mm"', '"2 No. 10"', "US size"), ('"2x16 mm"', '"2Ø16/20 cm"', "fraction")],
)  # fmt: skip
def test_input_that_was_misread_and_is_now_refused(tmp_path, old, new, how):
    def edit(beam):
        beam["text"] = beam["text"].replace(old, new, 1)
        beam["sha256"] = fingerprint(beam["text"])

    status, said = verified(tmp_path, "girder", edit)
    assert status == 1 and said.startswith("CORRECTED") and how in said
