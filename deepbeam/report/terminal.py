"""What the commands print for people. Everything goes through `Text`, so no name is read as markup."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..methods import METHODS
from ..sheet import Check, Sheet
from ..typeset import TEXT, plain
from . import blocks, results, working
from .blocks import Line, Paragraph

_MOST_OTHERS = 6
_TONES = {"pass": "bold green", "PASS": "bold green", "PASS, INCOMPLETE": "bold yellow", "FAIL": "bold red"}


def _console() -> Console:
    console = Console(highlight=False)
    return console if console.is_terminal else Console(highlight=False, width=120)


def say(text: str, style: str = "") -> None:
    _console().print(Text(text, style), soft_wrap=True)


def table(head: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> None:
    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, title in enumerate(head):
        grid.add_column(Text(title), justify="right" if index in right else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(cell, _TONES.get(cell, "")) for cell in row))
    _console().print(grid)


def listing(title: str, items: Iterable[str]) -> None:
    if items := list(items):
        say(f"\n{title}", "bold")
        say("\n".join(f"  - {plain(item)}" for item in items))


def _verdict(passed: bool) -> str:
    return "pass" if passed else "FAIL"


def answer(sheets: list[Sheet]) -> None:
    """One screen: each verdict with what must be read beside it, and a line for each prediction."""
    judged = [sheet for sheet in sheets if sheet.verdict]
    for sheet in judged:
        if sheet is not judged[0]:
            say("")
        say(f"{sheet.beam.name}: {results.verdict_line(sheet)}", _tone(sheet))
        stated = (results.stated(sheet, name) for name in ("V_n", "phi_V_n") if name in sheet)
        capacity = "; ".join(stated).replace("$", "") + "."
        say(f"{results.governed(sheet)} {capacity if 'V_n' in sheet else results.governing_case(sheet)}")
        _beside(sheet)
        for fix, checks in results.failures(sheet).items():
            failed = "; ".join(f"{c.name} at {results.ratio(c.utilisation)}".removesuffix(" at –") for c in checks)
            say(f"  FAIL {failed}. {plain(fix)}")
        if others := [part for part in results.failing_parts(sheet) if not any(part is c for c in sheet.checks)]:
            listed = "; ".join(f"{part.name} at {results.ratio(part.utilisation)}" for part in others[:_MOST_OTHERS])
            more = f"; and {len(others) - _MOST_OTHERS} more" if len(others) > _MOST_OTHERS else ""
            say(f"  These fail too: {listed}{more}.")
        listing("Warnings", (alert.message(sheet.beam) for alert in sheet.alerts if not alert.caution))
        listing("Notes", results.notes(sheet))
        listing("Not checked", sheet.not_checked)
    listing("How the input was read", sheets[0].beam.readings)
    if predictions := [sheet for sheet in sheets if not sheet.design]:
        say("\nPredictions, with no safety factor: they are not design strengths", "bold")
        for s in predictions:
            mark = "  * out of range" if s.out_of_range else "  * has warnings" if s.alerts else ""
            say(f"  {s.method:<14} V_n = {results.value(s, 'V_n'):<10} {s.governs:<26}{mark}".rstrip())
    say("\nAdd --all for every check, warning and assumption.")


def design(sheet: Sheet, added: Mapping[str, object]) -> None:
    say(f"{sheet.beam.name}: {results.headline(sheet)} by {sheet.title}", _tone(sheet))
    unit = "kg" if sheet.beam.units == "SI" else "lb"
    say(results.governed(sheet) + f" Steel: {results.value(sheet, 'm_steel')} {unit}." * ("m_steel" in sheet))
    for alert in sheet.cautions:
        say(f"Caution: {plain(alert.message(sheet.beam))}")
    listing("Added", [f"{name} = {str(x).lower() if x is True else x}" for name, x in added.items()] or ["nothing"])


def _tone(sheet: Sheet) -> str:
    return _TONES[results.headline(sheet)]


def _beside(sheet: Sheet) -> None:
    cautions = [f"Caution: {plain(alert.message(sheet.beam))}" for alert in sheet.cautions]
    for text in filter(None, [results.to_add(sheet), *cautions]):
        say(text)


def everything(sheets: list[Sheet], skipped: dict[str, str], steps: bool) -> None:
    say(f"{sheets[0].beam.name}\n", "bold")
    rows = [
        [s.method, *(results.value(s, step) for step in ("V_n", "P_n", "phi_V_n")), results.ratio(s.utilisation),
         s.governs, results.headline(s) if s.verdict else "no demand" if s.design else "prediction"]
        for s in sheets
    ]  # fmt: skip
    symbols = (results.symbol(sheets, name) for name in ("V_n", "P_n", "phi V_n"))
    table(["Method", *symbols, "Utilisation", "Governed by", "Verdict"], rows, (1, 2, 3, 4))
    if not all(sheet.design for sheet in sheets):
        say("\nA prediction has no safety factor, and is not a design strength.")
    listing("Warnings", (f"{sheet.method}: {text}" for sheet in sheets for text in results.warnings(sheet)))
    for sheet in sheets:
        if steps:
            _steps(sheet)
        if sheet.curve:
            values = (results.value(sheet, step) for step in ("P_y", "Delta_y", "P_u", "Delta_u"))
            say("\n{}: yield at {} and {}; failure at {} and {}.".format(sheet.method, *values))
        if sheet.checks:
            say(f"\n{results.verdict_line(sheet)}", _tone(sheet))
            _beside(sheet)
            say("")
            rows = [
                [c.name, c.ref, results.shown(c.demand, sheet), results.shown(c.capacity, sheet),
                 results.ratio(c.utilisation), _verdict(c.passed)]
                for c in sheet.checks
            ]  # fmt: skip
            table(["Check", "Clause", "Demand", "Capacity", "Utilisation", ""], rows, (2, 3, 4))
            listing("What to change", results.fixes(sheet))
            listing("Load cases", (f"{case.loading.number}: {case.loading.name}" for case in sheet.cases))
            listing("Notes", results.notes(sheet))
            listing("Not checked", sheet.not_checked)
    listing("Notes", (f"{s.method}: {text}" for s in sheets if not s.design for text in results.notes(s)))
    listing("Test / computed, at failure", (f"{s.method}: {s.test_ratio:.2f}" for s in sheets if s.test_ratio))
    listing("Record against tests", (f"{sheet.method}: {sheet.record}" for sheet in sheets))
    listing("Assumptions", dict.fromkeys(text for sheet in sheets for text in sheet.assumptions))
    listing("Not run", (f"{method}: {reason}" for method, reason in skipped.items()))


def _steps(sheet: Sheet) -> None:
    for section in sheet.sections:
        say(f"\n{sheet.method}: {section.title}", "bold")
        items = (item for item in section.items if not isinstance(item, Check))
        lines = []
        for block in (block for item in items for block in working.blocks(item, sheet.beam.units, sheet.full)):
            if isinstance(block, Line):
                ref = f" [{block.ref}]" if block.number and block.ref else ""
                lines.append(f"{block.number:>3}{'.' if block.number else ' '} {blocks.as_text(block.text)}{ref}")
                lines += [f"       {maths(TEXT)}" for maths in block.maths]
            elif isinstance(block, Paragraph):
                lines.append(f"     {blocks.as_text(block.text)}")
            elif isinstance(block, blocks.Table):
                rows = [list(map(blocks.as_text, row)) for row in (block.head, *block.rows)]
                widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
                aligned = [str.rjust if letter == "r" else str.ljust for letter in block.align]
                lines += [
                    " " * 7 + "  ".join(f(x, n) for f, x, n in zip(aligned, row, widths, strict=True)) for row in rows
                ]
        say("\n".join(lines))


def methods() -> None:
    for method in METHODS.values():
        say(f"{method.name}  ({'design code' if method.design else 'prediction'})", "bold")
        say(f"  {method.title}\n  Assumes: {method.assumes}")
        say(f"  Needs:   {', '.join(method.needs) or 'only what every beam has'}")
        say(f"  Counts:  {f'[{method.strengthening}]' if method.strengthening else 'no strengthening'}")
        ranges = "; ".join(limits.describe() for limits in method.ranges)
        say(f"  Range:   {plain(method.notation.say(ranges) if method.notation else ranges)}\n")


def validation(summaries: list[dict[str, Any]]) -> None:
    def figure(value: float | None, style: str) -> str:
        return "–" if value is None else format(value, style)

    rows = [
        [s["method"], str(s["n"]), figure(s["mean"], ".3f"), figure(s["cov"], ".3f"),
         figure(s["unsafe_fraction"], ".1%"), str(s["skipped"])]
        for s in summaries
    ]  # fmt: skip
    say("Test / prediction. Under 1 is unsafe: the beam failed below the prediction.\n")
    table(["Method", "n", "Mean", "COV", "Unsafe", "Skipped"], rows, range(1, 6))
    skipped = [(s["method"], skip["rows"], skip["reason"]) for s in summaries for skip in s["skipped_rows"]]
    listing("Rows skipped", (f"{method}, {_some(rows)}: {reason}" for method, rows, reason in skipped))


def _some(rows: list[int]) -> str:
    more = f" and {len(rows) - 8} more (--json lists all)" if len(rows) > 8 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:8]))}{more}"
