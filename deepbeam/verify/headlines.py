"""Holds the results that a package of another release shows to those that it records."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import quoted
from ..report.reading import Lines
from ..units import digits
from .records import Record, RecordedSheet

_HEADLINE = re.compile(r"((?:PASS|FAIL)(?:, INCOMPLETE)?)\s+by\b")
_GOVERNED = re.compile(r"Governed by: (.{0,500}?)\. Greatest utilisation of strength: (\d{1,15}\.\d{1,15}|–)")
_CAPACITIES = re.compile(r"(?:[^=,]{1,40}= \S+ (?:kN|kip)[,.]){1,3}")
_FORCE = re.compile(r"= (\S+) (kN|kip)")


class Banner(NamedTuple):
    """A verdict as a page shows it."""

    where: str
    headline: str
    governs: str
    utilisation: str
    """As printed. Like `governs`, it is empty if the page does not have it."""


def _banners(visible: Lines) -> Iterator[Banner]:
    for index, (where, line) in enumerate(visible):
        if headline := _HEADLINE.match(line.lstrip("*")):
            governed = _GOVERNED.search(" ".join(text for _, text in visible[index + 1 : index + 5]))
            yield Banner(where, headline[1], *(governed.groups() if governed else ("", "")))


def _judged(record: Record) -> list[RecordedSheet]:
    """The sheet of each banner.

    A beam's verdicts stand together in its summary; in layout 1, each heads its sheet too.
    """
    return [sheet for beam in record.beams for sheet in beam.sheets * record.banners if sheet.verdict]


def with_utilisations(record: Record, visible: Lines) -> Record:
    """The record, with each utilisation that it lacks taken from its page."""
    banners = list(_banners(visible))
    if len(banners) != len(_judged(record)):
        return record
    beams = []
    for beam in record.beams:
        sheets = list(beam.sheets)
        judged = [index for index, sheet in enumerate(sheets) if sheet.verdict]
        for index, banner in zip(judged, banners, strict=False):
            if sheets[index].utilisation is None and banner.utilisation not in ("", "–"):
                sheets[index] = sheets[index]._replace(utilisation=float(banner.utilisation))
        banners = banners[record.banners * len(judged) :]
        beams.append(beam._replace(sheets=sheets))
    return record._replace(beams=beams)


def differences(record: Record, visible: Lines, newer: bool) -> Iterator[str]:
    """Each place where the page is not as its record has it. A `newer` release may lay its pages out otherwise."""
    banners, sheets = list(_banners(visible)), _judged(record)
    shown, recorded = [banner.headline for banner in banners], [sheet.headline for sheet in sheets]
    typed = "\n".join(beam.file + beam.text for beam in record.beams)
    if _HEADLINE.search(typed):  # the author's own words may look like a headline
        left = iter(shown)
        if all(headline in left for headline in recorded):
            return
    if newer and len(shown) != len(recorded) and set(shown) == set(recorded):
        return
    for banner, headline in zip([*banners, Banner("at its end", "", "", "")], [*recorded, ""], strict=False):
        if banner.headline != headline:
            yield f"{banner.where}, shows {banner.headline or 'no verdict'} where its record has {headline or 'none'}"
            return
    for banner, sheet in zip(banners, sheets, strict=True):
        if banner.utilisation and not _follows_from_checks(banner, sheet):
            said = f"{quoted(banner.governs)} and a utilisation of {banner.utilisation}"
            yield f"{banner.where}, shows {said}, which its recorded checks do not give"
    yield from _capacities(record, visible)
    passes = sum(len(re.findall(r"\bPASS\b", line)) for _, line in visible)
    if not newer and "PASS" not in typed and passes > _most_passes(record):
        yield "in a table of results or elsewhere, shows a PASS that its record does not have"


def _letters(name: str) -> str:
    """A check's name, without what Markdown or the end of a line may add to it."""
    return re.sub(r"&#?\w+;|</?span>|[^A-Za-z0-9]", "", name)


def _follows_from_checks(banner: Banner, sheet: RecordedSheet) -> bool:
    """Whether the banner names a recorded check, and has the recorded utilisation.

    A record before 1.2.0 does not say which checks are of strength. A pass has the utilisation of its governing check,
    but a failure may be governed by a rule of detailing, so its utilisation may be that of any check.
    """
    named = [check for check in sheet.checks if _letters(check.name) == _letters(banner.governs)]
    if sheet.has_formulas:
        named = [check for check in named if check.name == sheet.fields.get("governs")]
        ratios = [math.inf if sheet.utilisation is None else sheet.utilisation]
    else:
        ratios = [check.utilisation for check in (named if sheet.verdict == "pass" else sheet.checks)]
    if banner.utilisation == "–":
        return bool(named) and math.inf in ratios
    half_digit = 0.51 * 10.0 ** -len(banner.utilisation.partition(".")[2])
    return bool(named) and any(math.isclose(x, float(banner.utilisation), abs_tol=half_digit) for x in ratios)


def _capacities(record: Record, visible: Lines) -> Iterator[str]:
    """Each capacity in a banner must be a recorded value."""
    steps = (step for beam in record.beams for sheet in beam.sheets for step in sheet.steps)
    forces = {  # the record's tenth figure is rounded, which may tip the fourth
        (digits(step.value * rounding), step.unit)
        for step in steps
        if step.unit in ("kN", "kip") and math.isfinite(step.value)
        for rounding in (1 - 1e-9, 1, 1 + 1e-9)
    }
    for index, (_, line) in enumerate(visible):
        for where, below in visible[index + 1 : index + 3] if line.startswith("Governed by: ") else ():
            if _CAPACITIES.fullmatch(below):
                for value, unit in _FORCE.findall(below):
                    if (value, unit) not in forces:
                        yield f"{where}, shows a capacity of {quoted(f'{value} {unit}')}, which is not in its record"


def _most_passes(record: Record) -> int:
    """A pass has its banners, a row in the table of its beam's methods, and a row in the table of the beams."""
    count = 0
    for beam in record.beams:
        tables = (len(beam.sheets) > 1) + (len(record.beams) > 1)
        count += (record.banners + tables) * sum(sheet.verdict == "pass" for sheet in beam.sheets)
    return count
