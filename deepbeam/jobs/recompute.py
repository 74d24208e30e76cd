"""Computes a recorded beam again, and sorts what differs into edits and corrections."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..beam import Beam
from ..errors import InputError, quoted
from ..methods import METHODS
from ..readers import beamfile
from ..report import results
from ..report.package import Job, fingerprint, recorded_steps
from ..sheet import Sheet
from ..version import __version__
from . import analysis, corrections

_RESULTS = ("V_n", "P_n", "phi V_n", "P_y", "Delta_u")


@dataclass
class Findings:
    differences: list[str] = field(default_factory=list)
    corrected: list[str] = field(default_factory=list)
    """Results that an earlier release got wrong."""
    standing: list[str] = field(default_factory=list)
    """What today's release would say otherwise, of results that stand."""
    compared: list[str] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)


def recompute(recorded: Any, version: str, findings: Findings) -> Job | None:
    file = quoted(recorded["file"])[1:-1]
    if fingerprint(recorded["text"]) != recorded["sha256"]:
        findings.differences.append(f"{file}: the embedded beam file does not match its fingerprint.")
    findings.compared.append(f"{file}: the fingerprint, {fingerprint(recorded['text'])}")
    try:
        beam = beamfile.loads(recorded["text"])
    except InputError as error:
        _refused(file, error, version, findings)
        return None
    sheets = []
    for old in recorded["sheets"]:
        try:
            if old["method"] not in METHODS:
                raise InputError(f"there is no method {quoted(old['method'])}")
            asked = not recorded["skipped"] or old["method"] == "aci440"  # 1.0.0 ran it unasked on deep beams too
            sheets.append(analysis.run(beam, METHODS[old["method"]], asked))
        except InputError as error:
            _refused(f"{file}, {quoted(old['method'])[1:-1]}", error, version, findings)
        else:
            sheets[-1].full = old.get("full") is True
            _compare(f"{file}, {old['method']}", old, sheets[-1], version, findings)
    return Job(recorded["file"], beam, sheets, recorded["skipped"])


def _refused(label: str, error: InputError, version: str, findings: Findings) -> None:
    if reasons := dict.fromkeys(filter(None, (corrections.of_refusal(version, p) for p in error.problems))):
        findings.corrected.append(f"{label}: {' '.join(reasons)} Today: {'; '.join(error.problems)}")
    else:
        findings.differences.append(f"{label}: the embedded beam cannot be computed: {error}")


def _changes(recorded: Any, sheet: Sheet) -> dict[int, str]:
    """What is wrong with each recorded value, by its place. Names are matched, so a later release may add steps."""
    fresh, wrong = {step["name"]: step for step in recorded_steps(sheet)}, {}
    for place, old in enumerate(recorded["steps"]):
        new, said = fresh.get(old["name"]), f"step {old['step']}, {quoted(old['name'])[1:-1]},"
        if new is None:
            wrong[place] = f"{said} is recorded but is not computed"
        elif new["unit"] != old["unit"] or not math.isclose(new["value"], old["value"], rel_tol=1e-6, abs_tol=1e-12):
            values = (f"{step['value']:.7g} {step['unit']}".strip() for step in (old, new))
            wrong[place] = "{} is recorded as {} and computes to {}".format(said, *values)
    return wrong


def _as_searched(recorded: Any, beam: Beam) -> Sheet | None:
    """The sheet of the truss that the package proves, so that a better search does not disown it."""
    try:
        searched = recorded["searched"] if "searched" in recorded else corrections.searched(recorded["steps"])
        values = {name: value if isinstance(value, list) else np.float64(value) for name, value in searched.items()}
        return analysis.run(beam, METHODS[recorded["method"]], searched=values) if values else None
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError):  # a record may have been edited
        return None


def _compare(label: str, recorded: Any, today: Sheet, version: str, findings: Findings) -> None:
    findings.compared.append(f"{label}: {len(recorded['steps'])} recorded values and the verdict")
    sheet, values = today, {step["name"]: step["value"] for step in recorded["steps"]}
    if version != __version__ and _changes(recorded, today):
        sheet = _as_searched(recorded, today.beam) or today
    changes, names = _changes(recorded, sheet), [step["name"] for step in recorded["steps"]]
    mended = corrections.of_sheet(version, sheet, values)
    firsts = [i for i, name in enumerate(names) if any(c.first and re.match(c.first, name) for c in mended)]
    wrong = [text for place, text in changes.items() if place < min(firsts, default=len(names))]
    if version == __version__ or not names:
        lacking = (step for step in recorded_steps(sheet) if step["name"] not in values)
        wrong += [f"step {step['step']}, {step['name']}, is missing from the record" for step in lacking]
    if recorded["verdict"] != sheet.verdict and not mended:
        verdicts = quoted(recorded["verdict"]), quoted(sheet.verdict)
        wrong.append("the verdict is recorded as {} and computes to {}".format(*verdicts))
    elif version == __version__ and recorded.get("complete") != sheet.complete:
        wrong.append(f"the result is {'' if sheet.complete else 'not '}complete, and is recorded otherwise")
    if wrong:
        more = f" ({len(wrong) - 1} more differ)" if wrong[1:] else ""
        findings.differences.append(f"{label}: {wrong[0]}{more}.")
        return

    now = _changes(recorded, today)
    altered = [now.get(place, text) for place, text in changes.items() if names[place] in _RESULTS]
    reasons = [correction.text for correction in mended] + corrections.of_search(version, sheet, today)
    how = " ".join(reasons)
    if recorded["verdict"] != (today if reasons else sheet).verdict or altered:
        was = f"It says {recorded['verdict'].upper()}. " if recorded["verdict"] else ""
        findings.corrected.append(f"{label}: {was}{how} {_today(today, altered)}")
    elif changes or (reasons and sheet.verdict):
        findings.standing.append(f"{label}: {how} {_today(today, list(now.values()) if changes else [])}")
    elif sheet.verdict == "pass" and not sheet.complete and "complete" not in recorded:
        findings.standing.append(f"{label}: {_today(today, [])}")


def _today(sheet: Sheet, changes: list[str]) -> str:
    said = [f"Its {changes[0]}."] if changes else []
    if sheet.verdict:
        said += [f"Today's verdict is {results.headline(sheet)}.", results.governed(sheet), results.to_add(sheet)]
    return " ".join(filter(None, said + results.fixes(sheet)))
