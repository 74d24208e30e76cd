"""What the page shows of a text, in three replies: the verdict first, then the drawings, then the steps."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape
from typing import Any, NamedTuple

from ..errors import InputError
from ..jobs import analysis, packages
from ..methods import METHODS
from ..readers import beamfile
from ..report import compose, html, package, pictures, results
from ..report.blocks import Block, Bullets, Heading, Picture
from ..sheet import Sheet
from . import form, links

_WITH_THE_WORKING = "node", "anchorage"
"""The kinds of figure that stand among the steps. The others stand above them."""


class Computed(NamedTuple):
    job: package.Job
    sheets: list[Sheet]
    """Those that are shown in full: each that has a verdict, or else the first."""


@lru_cache(maxsize=1)
def _computed(text: str, method: str) -> Computed:
    job = packages.job("", text, [method] if method else [], full=False)
    return Computed(job, [sheet for sheet in job.sheets if sheet.verdict] or job.sheets[:1])


def _html(blocks: Iterable[Block]) -> str:
    return "".join(html.body(list(blocks)))


def _each(sheets: list[Sheet], parts: Iterable[str]) -> str:
    """Each sheet numbers its own steps, so the page must know whose a part is."""
    return "".join(
        f'<div data-sheet="{sheet.method}">{_html([Heading(2, sheet.title)] * (len(sheets) > 1))}{part}</div>'
        for sheet, part in zip(sheets, parts, strict=True)
    )


def _headline(sheet: Sheet) -> dict[str, str]:
    more = results.governed(sheet) + " There is a caution: see Verdict." * bool(sheet.cautions)
    code = str(sheet.beam.get("code", analysis.USUAL_CODE)).strip().lower()
    if METHODS[sheet.method].any_beam and sheet.method != code:
        more += f" The file's own code is {code}, whose verdict may differ."
    if sheet.verdict:
        return {
            "tone": compose.outcome(sheet).tone,
            "words": f"{results.headline(sheet)} by {sheet.method}{results.failing_ratio(sheet)}",
            "more": more,
        }
    kind = "No verdict." if sheet.design else "A prediction, with no safety factor."
    capacity = f"Nominal shear by {sheet.method}: {results.value(sheet, 'V_n')}."
    return {"tone": "", "words": kind, "more": f"{capacity} {more}"}


def check(base: str, changes: Mapping[str, str], method: str) -> dict[str, Any]:
    """The text with the form's changes, and its verdict; or its errors, with as much as could be read."""
    reply: dict[str, Any] = {"text": None, "values": None, "problems": [], "notes": []}
    try:
        reply["text"] = text = form.applied(base, changes)
        reply["values"] = form.shown(text)
        reply["notes"] = form.placed(beamfile.loads(text).notes)
        job, sheets = _computed(text, method)
    except InputError as error:
        return reply | {"problems": form.placed(error.problems)}
    verdicts = (_html([compose.banner(sheet), *compose.cautions(sheet)]) for sheet in sheets)
    checks = (
        _html([compose.checks(s)] * bool(s.checks) + [Bullets("Not checked", [[what] for what in s.not_checked])])
        for s in sheets
    )
    others = [Heading(2, "Every method that fits"), *package.table([job])] if len(job.sheets) > 1 else []
    parts = {"verdict": "".join(verdicts), "checks": _each(sheets, checks) + _html(others)}
    behind = {sheet.method: links.behind(sheet) for sheet in sheets}
    return reply | {"headlines": list(map(_headline, sheets)), "parts": parts, "behind": behind}


def _figure(sheet: Sheet, kind: str, about: str) -> str:
    """A drawing, under an unseen layer with a target on each member and node."""
    drawing = pictures.drawing(sheet, kind)
    width, height = drawing.get_size_inches() * 72
    targets = "".join(
        f'<path d="M{x0:.1f} {height - y0:.1f}L{x1:.1f} {height - y1:.1f}" tabindex="0" role="link" '
        f'class="{"node" if isinstance(part, str) else "member"}" data-steps="{" ".join(steps)}">'
        f"<title>{escape(links.title(part))}</title></path>"
        for part, (x0, y0), (x1, y1) in sorted(drawing.parts, key=lambda drawn: isinstance(drawn.what, str))
        if (steps := links.steps(sheet, part))
    )
    layer = f'<svg class="targets" viewBox="0 0 {width:g} {height:g}">{targets}</svg>' * bool(targets)
    return f'<div class="drawn">{_html([Picture(about, lambda: drawing)])}{layer}</div>'


def drawings(text: str, method: str) -> dict[str, Any]:
    job, sheets = _computed(text, method)
    kinds = [sorted(pictures.figure_kinds(s).items(), key=lambda kind: "truss" not in kind[0]) for s in sheets]
    own = (
        "".join(_figure(sheet, kind, about) for kind, about in of_it if not kind.startswith(_WITH_THE_WORKING))
        for sheet, of_it in zip(sheets, kinds, strict=True)
    )
    beam = Picture("Elevation and section of the beam", lambda: pictures.drawing(job.laid_out))
    return {"parts": {"drawings": _each(sheets, own) + _html([beam])}}


def _working(sheet: Sheet) -> list[Block]:
    """As a package has it, but for the large figures, which stand above it."""
    blocks: list[Block] = [compose.inputs(sheet.beam, [sheet]), *compose.listed_inputs(sheet.beam)]
    blocks += [*compose.calculation(sheet, 2), compose.record(sheet)]
    return [block for block in blocks if not isinstance(block, Picture) or block.kind.startswith(_WITH_THE_WORKING)]


def steps(text: str, method: str) -> dict[str, Any]:
    job, sheets = _computed(text, method)
    ending = [*package.bars(job, 2), Bullets("References", compose.references(sheets))]
    return {"parts": {"steps": _each(sheets, (_html(_working(sheet)) for sheet in sheets)) + _html(ending)}}
