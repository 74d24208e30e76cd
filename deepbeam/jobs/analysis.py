"""Runs a method on one beam, and adds what every sheet has: ranges, ignored strengthening, the test."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from ..beam import Beam, forms
from ..beam.keys import STRENGTHENING
from ..beam.rules import missing
from ..calc import Calc, Refusal
from ..common import provisions
from ..errors import InputError, quoted
from ..methods import METHODS, Method, find
from ..sheet import Comparison, Sheet
from ..typeset import plain
from ..units import Value, size

USUAL_CODE = "aci318-19"
_SLACK = 1.005
"""The papers print the ends of their ranges to three figures."""
_TESTED = {
    "test.shear": ("V_n", "Shear at failure"),
    "test.total_load": ("P_n", "Total load at failure"),
    "test.yield_load": ("P_y", "Load at yield"),
    "test.yield_deflection": ("Delta_y", "Deflection at yield"),
    "test.deflection": ("Delta_u", "Deflection at failure"),
}
_TESTS = {"database": "plain beams (Megahed 2024)", "papers": "beams of the source papers (some inputs assumed)"}


@cache
def records() -> Any:
    return json.loads(files("deepbeam").joinpath("data/record.json").read_text(encoding="utf-8"))


def record(method: str) -> str:
    """One line on how the method has done against laboratory tests."""
    results = [
        f"mean {r['mean']:.2f}, COV {r['cov']:.2f}, {100 * r['unsafe_fraction']:.0f} % unsafe, on {r['n']} {words}"
        + (f", {r['strengthened'] or 'none'} of them strengthened" if "strengthened" in r else "")
        + (f", each of their {r['series left out']} series by a fit to the others" if "series left out" in r else "")
        for tests, words in _TESTS.items()
        if (r := records()[tests].get(method))
    ]
    return (
        f"Test / computed, where under 1 is unsafe: {'; '.join(results)}."
        if results
        else "Not yet compared with tests."
    )


def begin(beam: Beam, method: Method, asked: bool = True, searched: Mapping[str, Value] | None = None) -> Calc:
    beam.require_steel()
    if beam.long_form and not method.any_beam:
        beam = forms.as_short(beam)
    calc = Calc(Sheet(beam, method.name, method.title, method.design, method.sources, record(method.name)))
    calc.asked, calc.searched = asked, dict(searched or {})
    return calc


def write(calc: Calc, method: Method) -> Sheet:
    """Fill in the sheet. For an array of beams this may raise `Split` or `Refusal`."""
    beam, known = calc.beam, calc.sheet.symbols
    if lacking := [name for name in method.needs if name not in beam and not beam.long_form]:
        raise InputError(*(missing(name) if "." in name else f"[{name}] is missing: add it" for name in lacking))
    for table in ignored(beam, method):
        calc.warn(True, f"[{table}] is ignored: {method.name} does not cover it.")
    for table in unused_options(beam, method) if not calc.asked else ():
        calc.warn(True, f"[{table}] is not used: it is for another code, which the key code would choose.")
    if method.design and not beam.loaded:
        calc.sheet.missing_keys.append("[demand]")
    calc.sheet.assumptions += dict.fromkeys(map(_without_its_key, beam.readings))
    try:
        with np.errstate(all="ignore"):  # the branches not taken may divide by zero; each step checks its own value
            method.run(calc)
    except Refusal as refusal:
        raise Refusal(method.notation.alert(refusal.alert) if method.notation else refusal.alert) from None
    calc.sheet.searched = calc.searched
    if calc.chapter:
        calc.sheet.number_as_printed()
    if not calc.beam.long_form:
        calc.require(known["V_n"] > 0, "The method gives this beam no capacity: check the inputs.")
    scope = "of the code" if method.design else "tested"
    for limits in method.ranges:
        if limits.symbol in known:
            x, unit = known[limits.symbol], size(limits.unit)
            outside = (x.value * _SLACK < limits.low * unit) | (x.value > limits.high * unit * _SLACK)
            calc.warn(outside, f"Outside the range {scope}: {limits.describe(beam.units)}.", x)
            calc.sheet.out_of_range |= bool(np.any(outside))
    for key, (name, about) in _TESTED.items():
        places = {name: ", if read under the load", f"{name}_mid": ", if read at midspan"}
        for step, where in places.items() if f"{name}_mid" in known else [(name, "")]:
            if key in beam and step in known:
                calc.sheet.comparisons.append(Comparison(about + where, calc.given(key), known[step]))
    if method.provisions:
        provisions.mark(calc.sheet, method.provisions)
    if method.notation:
        method.notation.apply(calc.sheet)
    return calc.sheet


def _without_its_key(reading: str) -> str:
    """How a value was read, as an assumption. The reader's own sentence opens with the key and an equals sign."""
    _, equals, rest = reading.partition(" = ")
    return f"The input {rest}" if equals else reading


def run(beam: Beam, method: Method, asked: bool = True) -> Sheet:
    """One beam's sheet. A refusal is an `InputError`."""
    try:
        return write(begin(beam, method, asked), method)
    except Refusal as refusal:
        raise InputError(plain(refusal.alert.message(beam))) from None


def ignored(beam: Beam, method: Method) -> list[str]:
    return [table for table in STRENGTHENING if table in beam and table != method.strengthening]


def unused_options(beam: Beam, method: Method) -> list[str]:
    """The tables of other strut-and-tie codes that the beam has."""
    tables = [{key.name.partition(".")[0] for key in m.options} for m in (method, *METHODS.values()) if m.any_beam]
    return sorted(table for table in set().union(*tables) - tables[0] if table in beam) if method.any_beam else []


def reason_to_skip(beam: Beam, method: Method) -> str:
    """Why a method does not run on this beam unless it is named; empty if it does."""
    if not method.design and (tables := ignored(beam, method)) and method.strengthening not in beam:
        return f"it does not cover [{tables[0]}]"
    chosen = str(beam.get("code", USUAL_CODE)).strip().lower()
    if method.any_beam and method.name != chosen:
        return f"the beam file's code is {quoted(chosen)}" if "code" in beam else f"{USUAL_CODE} is the usual code"
    return "" if method.name == chosen else method.only_if_asked(beam)


def unknown_code(beam: Beam) -> str:
    """What is wrong with the beam's code, if anything. It matters only where no method is named."""
    codes = [name for name, method in METHODS.items() if method.design]
    if str(beam.get("code", USUAL_CODE)).strip().lower() in codes:
        return ""
    return f"{beam.quote('code')} is not a design code of this release: use {', '.join(codes)}, or name one with -m"


def code_of(beam: Beam, name: str | None) -> Method:
    """The method that is named; or else the beam file's code."""
    if name is None and (problem := unknown_code(beam)):
        raise InputError(problem)
    return find(name or beam.get("code", USUAL_CODE))


def run_all(beam: Beam, names: Sequence[str] = (), full: bool = False) -> tuple[list[Sheet], dict[str, str]]:
    """The sheets of the named methods; or of all that fit, with the reasons why the others do not."""
    beam.require_steel()
    if not names and (problem := unknown_code(beam)):
        raise InputError(problem)
    sheets, skipped, errors = [], {}, {}
    for method in dict.fromkeys(map(find, names)) if names else METHODS.values():
        if not names and (reason := reason_to_skip(beam, method)):
            skipped[method.name] = reason
            continue
        try:
            sheets.append(run(beam, method, asked=bool(names)))
            sheets[-1].full = full
        except InputError as error:
            errors[method.name], skipped[method.name] = error.problems, "; ".join(error.problems)
    if names or not sheets:
        own = [name for name in errors if METHODS[name].any_beam and beam.long_form and not names]
        fatal = own or list(errors)
    else:
        # Leaving out a method is quiet, so it must not be how a demand or strengthening goes unchecked.
        covered = {METHODS[sheet.method].strengthening for sheet in sheets}
        unjudged = beam.loaded and not any(sheet.verdict for sheet in sheets)
        fatal = [
            name
            for name in errors
            if (unjudged and METHODS[name].design)
            or (METHODS[name].strengthening in beam and METHODS[name].strengthening not in covered and not beam.loaded)
        ]
    if fatal:
        raise InputError(*(f"{name}: {problem}" for name in fatal for problem in errors[name]))
    return sheets, skipped
