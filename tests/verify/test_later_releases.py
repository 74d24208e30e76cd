"""A package of this release, as a later release verifies it. That one is this program with other sheets."""

import json
from dataclasses import replace

import numpy as np
import pytest
from support import CODES, report, run, written

from deepbeam import change, version
from deepbeam.errors import InputError
from deepbeam.expr import symbol
from deepbeam.jobs import analysis
from deepbeam.report import compose
from deepbeam.report.record import digest
from deepbeam.sheet import Alert, Check, Section, Step


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """Packages of a pass, a failure, a design strength with no demand, a prediction and a beam of the long form."""
    folder = tmp_path_factory.mktemp("made")
    code = ["-m", "aci318-19"]
    run("report", written(folder, "girder", ("450 kN", "900 kN")), *code, "-o", folder / "fail.html")
    return {
        "fail": folder / "fail.html",
        "pass": report(folder, "pass.html", "girder", options=code),
        "strength": report(folder, "strength.html", "con", options=code),
        "prediction": report(folder, "prediction.ipynb", "frcm", options=["-m", "wakjira"]),
        "long": report(folder, "long.html", "wall", options=code),
    }


@pytest.fixture
def later(monkeypatch):
    """Runs `verify` in a release whose sheets are changed by a function. Gives its exit status and its output."""

    def verified(path, change=lambda sheet: None, release="9.0.0"):
        def changed(*arguments):
            sheet = honest(*arguments)
            change(sheet)
            return sheet

        honest = analysis.run
        with monkeypatch.context() as patch:
            patch.setattr(version, "__version__", release)
            patch.setattr(analysis, "run", changed)
            result = run("verify", path)
        return result.exit_code, result.stdout

    return verified


def rewrite(sheet):
    """Renames every symbol and check, drops the tables and every other step, adds a step, and reverses the order."""
    for name, value in sheet.symbols.items():
        value.text = f"new_{name}"
    checks = [check._replace(name=f"new {check.name}") for check in sheet.checks]
    steps = [item for item in sheet.items if isinstance(item, Step)][::2]
    items = [*steps, Step(0, "A new step", "", symbol("z", 1.0), None), *checks][::-1]
    sheet.sections = [Section("All", [item._replace(number=i) for i, item in enumerate(items, 1)])]


def scaled(factor):
    """A change that multiplies every capacity."""

    def change(sheet):
        checks = [c._replace(capacity=c.capacity * factor) if c.strength else c for c in sheet.checks]
        sheet.sections = [Section("All", checks)]
        sheet.symbols["V_n"] = replace(sheet.symbols["V_n"], value=sheet.symbols["V_n"].value * factor)

    return change


def new_check(sheet):
    sheet.sections[0].items.append(Check(0, "a new rule", "", symbol("a", 2), symbol("b", 1), "Mend it.", False))


def caution(sheet):
    sheet.alerts.append(Alert("Take care.", np.True_, caution=True))


def refuse(sheet):
    raise InputError("Such a beam is no longer taken.")


@pytest.mark.parametrize("name", ["pass", "fail", "strength", "prediction", "long"])
def test_steps_may_be_renamed_reordered_added_and_dropped(made, later, name):
    status, said = later(made[name], rewrite)
    assert status == 0 and said.startswith("No difference found.\n"), said
    assert "with their recorded formulas" in said and "has not changed since it was sealed" in said


def test_todays_verdict_is_set_beside_the_recorded_one(made, later):
    _, said = later(made["pass"], rewrite)
    assert "It says PASS, with a utilisation of 0.858. Today's verdict is PASS. Governed by: new " in said


@pytest.mark.parametrize(
    ("name", "change", "status", "words"),
    [
        ("pass", scaled(1.05), 0, "V_n was 2731 kN, and is now"),
        ("pass", scaled(0.95), 1, "utilisation of strength: 0.903. V_n was 2731 kN, and is now 2594 kN."),
        ("pass", caution, 0, "Caution: Take care."),
        ("pass", lambda sheet: sheet.missing_keys.append("a.key"), 0, "PASS, INCOMPLETE"),
        ("pass", scaled(0.5), 1, "Today's verdict is FAIL. Governed by: node A"),
        ("pass", new_check, 1, "Today's verdict is FAIL. Governed by: a new rule."),
        ("pass", refuse, 1, "Today's release refuses it: Such a beam is no longer taken."),
        ("pass", lambda sheet: sheet.sections.clear(), 1, "Today it has no verdict."),
        ("pass", lambda sheet: sheet.inputs.update({"concrete.fc": symbol("f", 30)}), 1, "It took concrete.fc as 35"),
        ("fail", scaled(0.5), 0, "Today's verdict is FAIL."),
        ("fail", scaled(2), 1, "Today's verdict is PASS"),
        ("strength", scaled(1.1), 0, "V_n was"),
        ("strength", scaled(0.99), 1, "V_n was"),
        ("prediction", scaled(1.1), 1, "V_n was"),
        ("prediction", scaled(0.99), 1, "V_n was"),
        ("prediction", lambda sheet: sheet.symbols.clear(), 1, "no capacity that can be set beside"),
    ],
)
def test_what_stands_and_what_is_corrected(made, later, name, change, status, words):
    exit_code, said = later(made[name], change)
    assert exit_code == status and said.startswith("CORRECTED" if status else "The results stand.")
    assert words in said.split("\nCompared")[0]


def test_a_change_that_no_calculator_would_see_is_none(made, later):
    assert later(made["strength"], scaled(0.9999))[1].startswith("No difference found.")


def test_an_older_release_does_not_claim_to_correct_a_newer(made, later):
    status, said = later(made["pass"], new_check, release="1.1.9")
    assert status == 1 and said.startswith("DIFFERS") and "upgrade deepbeam" in said


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("fail", "FAIL by", "PASS by", "A headline"),
        ("fail", '"verdict":"fail"', '"verdict":"pass"', "the recorded check"),
        ("pass", "strength: 0.858", "strength: 0.758", "utilisation of 0.758"),
        ("pass", " = 2731 kN", " = 2931 kN", "2931 kN"),
        ("pass", '"name":"z","value":1530', '"name":"z","value":1630', ", z, is recorded as 1630 mm"),
        ("pass", '>concrete.fc</td><td class="l">35', '>concrete.fc</td><td class="l">45', "concrete.fc"),
        ("pass", '"complete":true', '"complete":null', "digest"),
    ],
)
def test_an_edit_is_not_taken_for_a_correction(tmp_path, made, later, name, old, new, words):
    text = made[name].read_text("utf-8")
    assert old in text
    (tmp_path / "p.html").write_text(text.replace(old, new, 1), encoding="utf-8")
    status, said = later(tmp_path / "p.html", scaled(0.5))
    assert status == 1 and said.startswith("DIFFERS") and words in said and "Corrected" not in said


@pytest.mark.parametrize("release", [version.__version__, "9.0.0"])
def test_working_that_is_true_to_itself_must_be_that_of_the_beam_file(tmp_path, made, later, release):
    notebook = json.loads(made["prediction"].read_bytes())
    (beam,) = notebook["metadata"]["deepbeam"]["beams"]
    (sheet,) = beam["sheets"]
    keys = {given["key"]: given for given in sheet["inputs"]}
    keys["beam.width"]["key"], keys["concrete.fc"]["key"] = "concrete.fc", "beam.width"
    sheet["sha256"] = digest(sheet, beam["sha256"])
    (tmp_path / "p.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    assert later(tmp_path / "p.ipynb", release=release)[0] == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["p.pdf", "p.ipynb", "book"])
def test_every_format_verifies_with_several_beams_and_methods(tmp_path, later, name):
    odd = written(tmp_path, "asghari", ("[concrete]", "# Бетон\tC30, ''' beam.width 7\n[concrete]"))
    run("report", written(tmp_path, "wrapped"), odd, "-m", "aci440", "-m", "colotti", "-o", tmp_path / name)
    status, said = later(tmp_path / name, rewrite)
    assert status == 0 and "the listing and the inputs" in said and "Changed or saved" not in said, said
    if name == "book":
        (tmp_path / name / "index.md").write_text("PASS", encoding="utf-8")
        status, said = later(tmp_path / name)
        assert status == 1 and "index.md is missing, or is not as deepbeam wrote it" in said


@pytest.mark.slow
def test_an_edited_input_on_a_page_of_a_pdf_shows(tmp_path, monkeypatch, later):
    honest = compose.inputs
    with monkeypatch.context() as forged:
        forged.setattr(compose, "inputs", lambda beam, sheets: honest(change(beam, {"concrete.fc": "59 MPa"}), sheets))
        path = report(tmp_path, "p.pdf", "frcm", options=["-m", "wakjira"])
    status, said = later(path)
    assert status == 1 and 'gives concrete.fc as "59"' in said


@pytest.mark.slow
@pytest.mark.parametrize("code", [code for code in CODES if not code.startswith("aci")])
def test_the_pages_of_the_other_codes_are_true_to_their_records(tmp_path, later, code):
    run("report", written(tmp_path, "girder"), written(tmp_path, "wall"), "-m", code, "-o", tmp_path / "p.html")
    status, said = later(tmp_path / "p.html")
    assert status == 0, said
