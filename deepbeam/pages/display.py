"""Tables, answers and sheets, as the book's pages show them. Text given here is the page's own Markdown."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pint
from IPython import display as ipython

from ..report import compose, markdown
from ..report.blocks import Bullets, Symbol, prose
from ..sheet import Sheet
from ..units import digits, registry


def show(kinds: Mapping[str, Any], metadata: Mapping[str, Any] | None = None) -> None:
    """Shows one output, which is given in each of its MIME types."""
    display: Any = ipython.display
    display(kinds, metadata=metadata, raw=True)


def say(text: str) -> None:
    show({"text/markdown": text})


def fmt(value: Any, figures: int = 4) -> str:
    """Numbers are formatted here, not by pint, so that stored outputs do not change with its version."""
    if isinstance(value, pint.Quantity):
        unit = f"{value.units:~P}".replace("deg", "°")
        return digits(value.magnitude, figures) + (unit if unit in ("", "°") else f"\u00a0{unit}")
    return digits(value, figures) if isinstance(value, float) else "–" if value is None else str(value)


def percent(computed: Any, published: Any) -> str:
    """How far `computed` is from `published`."""
    return f"{round(100 * (float(computed / published) - 1), 1) + 0:+.1f}\u00a0%".replace("-", "−")


def table(head: Sequence[str], rows: Iterable[Sequence[Any]], align: str = "") -> None:
    """`align` has l or r for each column. By default the first is l and the rest are r."""
    say(markdown.table(align or "l" + "r" * (len(head) - 1), (map(fmt, row) for row in (head, *rows))))


def compare(rows: Iterable[tuple[str, Any, Any, str, Any]]) -> None:
    """Each row has a name, the published number, the computed quantity, the reason that they differ, and the test."""
    laid = []
    for name, number, computed, reason, test in rows:
        published = None if number is None else registry.Quantity(number, computed.units)
        difference = None if number is None else percent(computed, published)
        laid.append([name, published, computed, difference, reason, test])
    columns = 6 if any(test is not None for *_, test in laid) else 5
    head = ["", "Published", "Computed", "Difference", "Reason", "Test"]
    table(head[:columns], (row[:columns] for row in laid), "lrrrlr"[:columns])


def answer(text: str) -> None:
    say(f'<details class="answer"><summary>Answer</summary>\n\n{text}\n\n</details>')


def agree(sheet: Sheet, **cells: Any) -> None:
    """Assert that a page's own arithmetic gives the engine's steps."""
    for name, value in cells.items():
        engine = sheet[name]
        if not math.isclose(registry.Quantity(value).m_as(engine.units), engine.magnitude, rel_tol=1e-9):
            raise AssertionError(f"{name}: the page has {value}, and the engine {engine}")
    names = ", ".join(markdown.rich([Symbol(sheet.symbols[name].text)]) for name in cells)
    say(f"✓ This page and the engine agree to nine figures on {names}.")


def steps(sheet: Sheet, *titles: str) -> None:
    """The sections of a sheet whose titles start so; or all of them."""
    sections = [section for section in sheet.sections if section.title.startswith(titles or "")]
    if not sections:
        raise KeyError(f"{sheet.method} has no section {titles}")
    say(markdown.render(compose.steps(sheet, sections, 0)))


def verdict(sheet: Sheet) -> None:
    say(markdown.render([compose.banner(sheet), compose.record(sheet), *compose.cautions(sheet)]))


def checks(sheet: Sheet) -> None:
    say(markdown.render([compose.checks(sheet)]))


def inputs(sheet: Sheet, marks: Mapping[str, str] | None = None) -> None:
    """What the method read and what it assumed. With `marks`, an input is published unless they say otherwise."""
    rows = []
    for about, (key,), typed, used in compose.inputs(sheet.beam, [sheet]).rows:
        last = marks.get(str(key), "published") if marks else key
        rows.append(map(markdown.rich, (about, used or typed, [last])))
    say(markdown.table("lll", [["Input", "Value", "Source" if marks else "Key"], *rows]))
    say(
        markdown.render(
            [*compose.listed_inputs(sheet.beam), Bullets("Assumptions", list(map(prose, sheet.assumptions)))]
        )
    )
