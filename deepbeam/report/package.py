"""A calc package: its beams and their sheets, the record that `verify` reads, and its document."""

import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from functools import partial
from typing import Any, NamedTuple

from ..beam import Beam
from ..errors import InputError, quoted
from ..sheet import Sheet
from ..version import FORMAT, __version__
from . import bar_list, compose, first_page, fonts, pictures, record, results
from .blocks import (
    Attachment,
    Block,
    Bullets,
    Contents,
    Heading,
    Paragraph,
    Picture,
    Rich,
    Strong,
    Table,
    TitleBlock,
    prose,
)

RECORD = "deepbeam-record.json"
LAYOUT = 2
"""Layout 1 showed each verdict twice, and listed the beam file. `verify` must know which it is reading."""
_LIBRARIES = ("fonttools", "matplotlib", "typst", "ziamath")
_WEIGHTLESS = "The beam's own weight is not added to the loads that are given."
_PROJECT = {
    "title": "Project",
    "number": "Number",
    "client": "Client",
    "revision": "Revision",
    "prepared_by": "Prepared by",
}


class Job(NamedTuple):
    """One beam file and its sheets."""

    file: str
    beam: Beam
    sheets: list[Sheet]
    skipped: dict[str, str]

    @property
    def worked(self) -> list[Sheet]:
        """The sheets whose working a package has. Beside a verdict, a prediction that nobody named is only listed."""
        if self.skipped and any(sheet.verdict and not sheet.full for sheet in self.sheets):
            return [sheet for sheet in self.sheets if sheet.verdict]
        return self.sheets

    @property
    def laid_out(self) -> Beam:
        """The beam, with its bars in the layers of its first design sheet, and its loads named as there."""
        first = next((sheet.beam for sheet in self.sheets if sheet.cases or sheet.beam.gaps), self.beam)
        return replace(self.beam, gaps=first.gaps, load_names=first.load_names)


def fingerprint(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


def libraries() -> dict[str, str]:
    """The releases of those that draw a package."""
    from importlib.metadata import version

    return {name: version(name) for name in _LIBRARIES}


def today() -> str:
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return (datetime.fromtimestamp(int(epoch), UTC).date() if epoch else date.today()).isoformat()
    except (ValueError, OverflowError, OSError):
        raise InputError(f"SOURCE_DATE_EPOCH = {quoted(epoch)} is not a time: give seconds since 1970") from None


@dataclass(frozen=True)
class Package:
    jobs: list[Job]
    paper: str
    date: str
    """For the beams whose files give none."""
    missing: str = ""
    """The characters that a PDF has no font for."""

    @property
    def typed(self) -> str:
        """Every text that is the author's own, as written and as read."""
        parts: list[object] = []
        for job in self.jobs:
            parts += [job.file, job.beam.source, job.beam.name, *(typed for _, _, typed in job.beam.entries.values())]
        return "\n".join(map(str, parts))

    @property
    def title(self) -> str:
        titles = {job.beam.get("project.title", "") for job in self.jobs}
        return str(titles.pop() if len(titles) == 1 else "") or "Deep beam calculation"

    def record(self) -> dict[str, Any]:
        beams = [
            {
                "file": job.file,
                "text": job.beam.source,
                "sha256": fingerprint(job.beam.source),
                "skipped": job.skipped,
                "sheets": [record.of_sheet(sheet, fingerprint(job.beam.source)) for sheet in job.sheets],
            }
            for job in self.jobs
        ]
        dated = all("project.date" in job.beam for job in self.jobs)
        return {
            "format": FORMAT,
            "version": __version__,
            "layout": LAYOUT,
            "paper": self.paper,
            "date": "" if dated else self.date,
            "libraries": libraries(),
            "missing_characters": self.missing,
            "beams": beams,
        }

    def record_text(self) -> str:
        """As JSON that is safe inside an HTML script element."""
        return json.dumps(self.record(), separators=(",", ":")).replace("<", "\\u003c")

    def fields(self, jobs: list[Job]) -> dict[str, str]:
        """The title block of some beams. A field on which they differ says so."""

        def shared(key: str, default: str = "") -> str:
            values = {job.beam.get(key, default) for job in jobs}
            return str(values.pop()) if len(values) == 1 else "see each beam"

        fields = {label: shared(f"project.{key}") for key, label in _PROJECT.items()}
        beams = jobs[0].beam.name if len(jobs) == 1 else f"{len(jobs)} beams"
        return fields | {"Beam": beams, "Date": shared("project.date", self.date), "Checked by": ""}

    def project(self, jobs: list[Job]) -> Paragraph:
        fields = {label: text for label, text in self.fields(jobs).items() if text and text != self.title}
        return Paragraph([span for label, text in fields.items() for span in (Strong(f"{label}: "), f"{text}\u2003")])

    def blocks(self) -> Iterator[Block]:
        """The whole document. Each beam opens with a page that is enough to decide on."""
        many = len(self.jobs) > 1
        yield TitleBlock(self.fields(self.jobs))
        yield Heading(0, self.title)
        yield self.project(self.jobs)
        if many:
            yield from overview(self.jobs, self.missing)
            yield first_page.sign_off(self.fields(self.jobs))
            yield Contents(2)
        for job in self.jobs:
            if many:
                yield TitleBlock(self.fields([job]))
                yield Heading(1, job.beam.name)
            typed = set(replace(self, jobs=[job]).typed)
            yield from summary(job, "".join(c for c in self.missing if c in typed))
            level = 2 if many else 1
            if many:
                yield from inputs(job, level)
            else:
                yield first_page.sign_off(self.fields(self.jobs))
                contents = Contents(2 if len(job.worked) == 1 else 1)
                has_room = len(job.worked) == 1 and job.worked[0].verdict != "fail"  # failures fill the first page
                yield from (contents, *inputs(job, level)) if has_room else (*inputs(job, level), contents)
            for sheet in job.worked:
                yield from opening_of(job, sheet, level)
                yield from compose.calculation(sheet, level + 1)
                yield compose.record(sheet)
            yield from ending(job, level)
        yield Heading(1, "References and version")
        yield Bullets("", compose.references([sheet for job in self.jobs for sheet in job.sheets]))
        yield colophon()


def _results(jobs: list[Job], nominal: str, design: str) -> Table:
    many = len(jobs) > 1
    head = ["Beam"] * many + ["Method", nominal, design, "Utilisation", "Governed by", "Verdict"]
    rows: list[list[Rich]] = []
    for job in jobs:
        for sheet in job.sheets:
            kind = "no demand" if sheet.design else "prediction"
            cells = [job.beam.name] * many + [
                sheet.method,
                results.value(sheet, "V_n"),
                results.value(sheet, "phi_V_n"),
            ]
            cells += [results.ratio(sheet.utilisation), sheet.governs]
            rows.append([*([cell] for cell in cells), [compose.outcome(sheet) if sheet.verdict else kind]])
    return Table("w" * many + "lrrrwl", list(map(prose, head)), rows)


def table(jobs: list[Job]) -> Iterator[Block]:
    sheets = [sheet for job in jobs for sheet in job.sheets]
    nominal, design = (f"${results.symbol(sheets, name)}$" for name in ("V_n", "phi V_n"))
    yield _results(jobs, nominal, design)
    legend = f"{nominal} is the nominal shear capacity, with no safety factor; {design} is the design strength."
    if any(not sheet.design for job in jobs for sheet in job.sheets):
        legend += " A prediction has no safety factor, and is not a design strength."
    yield Paragraph(prose(legend), small=True)


def _cautions(jobs: list[Job], missing: str) -> Iterator[Block]:
    warnings: list[Rich] = [[Strong("fonts: "), fonts.warning(missing)]] if missing else []
    not_checked: dict[str, list[str]] = {}
    codes = {sheet.method for job in jobs for sheet in job.sheets if sheet.not_checked}
    for job in jobs:
        whose = f"{job.beam.name}, " if len(jobs) > 1 else ""
        warnings += [[Strong(f"{whose}input: "), note] for note in job.beam.notes]
        for sheet in job.sheets:
            # A caution stands in the banner of a verdict, where there is one on this page.
            said = len(jobs) == 1 and (sheet.verdict or len(job.sheets) == 1)
            if texts := [alert.message(job.beam) for alert in sheet.alerts if not (said and alert.caution)]:
                warnings.append([Strong(f"{whose}{sheet.method}: "), *prose(" ".join(texts))])
            for what in sheet.not_checked:
                not_checked.setdefault(f"{sheet.method}: {what}" if len(codes) > 1 else what, []).append(job.beam.name)
    unjudged = [job.beam.name for job in jobs if not any(sheet.verdict for sheet in job.sheets)]
    listed = {"Whether the beam is safe: that takes a design code and a [demand].": unjudged} | not_checked
    items: list[Rich] = [
        [Strong(f"{', '.join(names)}: "), what] if len(names) < len(jobs) else [what]
        for what, names in listed.items()
        if names
    ]
    yield Bullets("Not checked", items)
    yield Bullets("Warnings", warnings or [["None."]])
    notes = [(job, text) for job in jobs for sheet in job.sheets for text in results.notes(sheet)]
    notes += [(job, _WEIGHTLESS) for job in jobs if not job.beam.get("demand.self_weight", True)]
    yield Bullets("Notes", [[*[Strong(f"{job.beam.name}: ")] * (len(jobs) > 1), *prose(text)] for job, text in notes])


def summary(job: Job, missing: str = "") -> Iterator[Block]:
    """What the first page says of one beam."""
    judged = [sheet for sheet in job.sheets if sheet.verdict]
    yield from (compose.banner(sheet) for sheet in job.sheets if sheet.verdict or len(job.sheets) == 1)
    yield Picture("The beam, its loads and its bars", partial(pictures.drawing, job.laid_out, "sketch"), "sketch")
    yield first_page.materials(job.beam)
    for sheet in judged:
        if len(judged) > 1:
            yield Paragraph([Strong(sheet.title)])
        yield from first_page.main_checks(sheet)
    if len(job.worked) > 1:
        yield from table([job._replace(sheets=job.worked)])
    yield from _cautions([job._replace(sheets=job.worked)], missing)


def inputs(job: Job, level: int) -> list[Block]:
    """Every input that was read, once."""
    table = compose.inputs(job.beam, job.worked)
    return [Heading(level, "Inputs", new_page=True), table, *compose.listed_inputs(job.beam)]


def opening_of(job: Job, sheet: Sheet, level: int) -> list[Block]:
    """A sheet's title, with its result unless the first page has that."""
    on_first_page = sheet.verdict or len(job.sheets) == 1
    return [Heading(level, sheet.title)] if on_first_page else [Heading(level, sheet.title), compose.banner(sheet)]


def bars(job: Job, level: int) -> Iterator[Block]:
    """The reinforcement drawing, and the list of the bars."""
    yield Heading(level, "Reinforcement drawing")
    about = "Elevation and sections, with the marks of the bars"
    yield Picture(about, partial(pictures.drawing, job.laid_out, "reinforcement"), "reinforcement")
    yield from bar_list.blocks(job.laid_out)


def ending(job: Job, level: int) -> Iterator[Block]:
    """The last part of a beam's document: its bars, any predictions, and its file."""
    yield from bars(job, level)
    if listed := [sheet for sheet in job.sheets if sheet not in job.worked]:
        yield Heading(level, "Predictions, for comparison")
        yield from table([job._replace(sheets=listed)])
        yield Paragraph(
            ["These are no part of the verdict. --full prints their working and their warnings."], small=True
        )
    text: Rich = [Strong("The beam file"), f", {job.file}, is attached to this package. Its SHA-256 fingerprint is "]
    yield Paragraph([*text, fingerprint(job.beam.source)], small=True)
    yield Attachment(job.file, job.beam.source)
    if any(sheet.full for sheet in job.sheets):
        reasons = {reason: [m for m, why in job.skipped.items() if why == reason] for reason in job.skipped.values()}
        yield Bullets("Methods not run", [[Strong(f"{', '.join(names)}: "), why] for why, names in reasons.items()])


def overview(jobs: list[Job], missing: str = "") -> Iterator[Block]:
    """What the first page says of several beams."""
    jobs = [job._replace(sheets=job.worked) for job in jobs]
    yield from table(jobs)
    yield from _cautions(jobs, missing)


def colophon() -> Paragraph:
    text = f"Computed by deepbeam {__version__}. It is an aid to an engineer, who remains responsible for the design."
    return Paragraph([text], small=True)
