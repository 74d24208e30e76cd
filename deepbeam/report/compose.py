"""What the document of one sheet holds, in order."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import takewhile

from ..beam import Beam
from ..beam.keys import DIMS, LINE_LOADS, OPENINGS, POINT_LOADS, SUPPORTS, ZONES
from ..methods.sources import SOURCES
from ..sheet import Chapter, Section, Sheet, Step, Tabulation, key_of
from ..units import show
from . import detailing, first_page, pictures, results, working
from .blocks import (
    Banner,
    Beside,
    Block,
    Bullets,
    Heading,
    Paragraph,
    Picture,
    Rich,
    Span,
    Strong,
    Symbol,
    Table,
    prose,
)
from .working import Style

_BESIDE = 5
"""So many lines of working stand beside a small figure, and the rest under it."""
_LEFT_OUT = (
    "A step whose number is missing stands in the table of detailing, or governs nothing. The option --full prints it."
)
_SUPPORTING = Chapter.MATERIALS, Chapter.BEAM, Chapter.ANCHORAGE
"""The steps of these are only stated, unless the package is in full."""
_OPEN_WITHOUT_TITLE = Chapter.MATERIALS, Chapter.LOADS, Chapter.STEEL
"""The first section of these has the chapter's own subject."""


def outcome(sheet: Sheet) -> Strong:
    """A sheet's verdict, for a table."""
    return Strong(results.headline(sheet), _tone(sheet))


def _tone(sheet: Sheet) -> str:
    return "incomplete" if sheet.verdict == "pass" and not sheet.complete else sheet.verdict or ""


def banner(sheet: Sheet) -> Banner:
    """The verdict or the capacity, with what must be read beside it."""
    printed = {key_of(item.result.text) for item in sheet.printed_items if isinstance(item, Step)}
    capacity = ", ".join(results.stated(sheet, name) for name in ("V_n", "P_n", "phi_V_n") if name in printed) + "."
    lines = [results.governed(sheet), capacity if "V_n" in sheet else results.governing_case(sheet)]
    if sheet.verdict:
        headline = results.verdict_line(sheet)
    else:
        lines.append("There is no [demand], so there is no verdict." if sheet.design else results.PREDICTION)
        headline = sheet.title
    beside: list[Rich] = [[Strong("Incomplete: ", "incomplete"), text] for text in [results.to_add(sheet)] if text]
    beside += [[Strong("Caution: "), *prose(alert.message(sheet.beam))] for alert in sheet.cautions]
    fixes: list[Rich] = [[Strong("Fails: ", "fail"), *prose(fix)] for fix in results.fixes(sheet)]
    return Banner(_tone(sheet), headline, [*map(prose, lines), *beside, *fixes])


def record(sheet: Sheet) -> Paragraph:
    """How the method has done against laboratory tests, and what that means for a verdict."""
    text = sheet.record
    if sheet.design:
        text += (
            " These figures are of the nominal strength, with no safety factor and no load factor. So a beam that they "
            "count as unsafe fell short of its nominal strength, and not of the lesser load that this code would allow."
        )
    return Paragraph([Strong("Record against tests. "), text], small=True)


def cautions(sheet: Sheet) -> list[Block]:
    """The warnings that the banner does not have, and the notes."""
    warnings = [prose(alert.message(sheet.beam)) for alert in sheet.alerts if not alert.caution]
    return [
        Bullets("Warnings", [*([note] for note in sheet.beam.notes), *warnings]),
        Bullets("Notes", list(map(prose, results.notes(sheet)))),
    ]


_LISTED = (SUPPORTS, POINT_LOADS, LINE_LOADS, ZONES, OPENINGS)


def listed_inputs(beam: Beam) -> Iterator[Table]:
    """The supports, the loads and the zones as they were given, a row to each."""
    for table in _LISTED:
        members = beam.members(table)
        leaves = list(dict.fromkeys(name.rpartition(".")[2] for name in beam.entries if name.startswith(f"{table}.")))
        rows = [
            [
                [member],
                *([str(entry.typed) if (entry := beam.entries.get(f"{member}.{leaf}")) else "–"] for leaf in leaves),
            ]
            for member in members
        ]
        if members:
            yield Table("l" + "r" * len(leaves), [["As given"], *([leaf] for leaf in leaves)], rows)


def inputs(beam: Beam, sheets: Sequence[Sheet]) -> Table:
    """Each input that some sheet read, once, with every symbol that the sheets give it."""
    rows: list[list[Rich]] = []
    worded = sheets[0].beam.entries if len(sheets) == 1 else {}  # in its code's own terms
    for name, (key, value, typed) in beam.entries.items():
        if name.startswith(_LISTED) or not any(name in sheet.inputs for sheet in sheets):
            continue
        text = str(typed).lower() if isinstance(typed, bool) else str(typed)
        text = ", ".join(map(str, typed)) if isinstance(typed, list | tuple) else text
        symbols = dict.fromkeys(e.text for sheet in sheets if (e := sheet.inputs.get(name)) is not None)
        used: list[Span] = [span for symbol in symbols for span in (Symbol(symbol), " = ")]
        if used and key.kind in DIMS:
            used.append(show(value, key.dim, beam.units))
        rows.append([[worded[name].key.about if name in worded else key.about], [name], [text], used])
    return Table("wlll", [["Input"], ["Key"], ["As given"], ["As used"]], rows)


def steps(sheet: Sheet, sections: Sequence[Section], level: int) -> Iterator[Block]:
    """Some sections, each under its title, with no figure."""
    for section in sections:
        yield Heading(level, section.title)
        yield from _lines(sheet, section)


def _lines(sheet: Sheet, section: Section, style: Style = Style.DISPLAYED) -> list[Block]:
    return [block for item in section.items for block in working.blocks(item, sheet.beam.units, sheet.full, style)]


def _figures(sheet: Sheet, kinds: Mapping[str, str]) -> list[Picture]:
    return [Picture(about, partial(pictures.drawing, sheet, kind), kind) for kind, about in kinds.items()]


def _section(sheet: Sheet, section: Section, level: int, titled: bool) -> Iterator[Block]:
    """Its figures follow its opening words, or a small one stands beside its working.

    A brief section's title opens its text.
    """
    figures = [figure for kind in section.figures for figure in _figures(sheet, pictures.pages_of(sheet, kind))]
    if sheet.full:
        yield from (Heading(level, section.title), *figures, *_lines(sheet, section))
        return
    lines = _lines(sheet, section, Style.STATED if section.chapter in _SUPPORTING else Style.WORKED)
    opens_with_table = any(isinstance(item, Tabulation) and item.about == section.title for item in section.items[:1])
    if titled and not opens_with_table:
        first = lines.pop(0) if lines and isinstance(lines[0], Paragraph) else None
        lines.insert(
            0, Paragraph([Strong(f"{section.title}. "), *(first.text if isinstance(first, Paragraph) else ())])
        )
    if len(figures) == 1 and pictures.is_small(figures[0].kind):
        yield from (Beside(figures[0], lines[:_BESIDE]), *lines[_BESIDE:])
    elif section.chapter is Chapter.ANCHORAGE:  # its figure shows the two lengths that the working ends with
        yield from (*lines, *figures)
    elif titled or any(pictures.is_tall(figure.kind) for figure in figures):
        opening = max(len(list(takewhile(lambda line: isinstance(line, Paragraph), lines))), 1)
        yield from (*lines[:opening], *figures, *lines[opening:])
    else:
        yield from (*figures, *lines)


def _chapter(sheet: Sheet, chapter: Chapter, level: int) -> Iterator[Block]:
    sections = [each for each in sheet.sections if each.chapter is chapter and (sheet.full or not each.full_only)]
    if not (sections := [section for section in sections if section.items or section.figures]):
        return
    yield Heading(level, chapter.value)
    if chapter is Chapter.DETAILING and not sheet.full:
        yield detailing.table(sheet, sections)
        return
    for section in sections:
        titled = section is not sections[0] or chapter not in _OPEN_WITHOUT_TITLE
        yield from _section(sheet, section, level + 1 if level else 0, titled)


def checks(sheet: Sheet) -> Table:
    """Every check of a sheet."""
    return working.summary(sheet, sheet.checks)


def calculation(sheet: Sheet, level: int) -> Iterator[Block]:
    """One method's assumptions and working, with its figures, under headings of `level`."""
    yield Bullets("Assumptions", list(map(prose, sheet.assumptions)), in_columns=True)
    if not any(section.figures for section in sheet.sections):
        yield from _figures(sheet, pictures.figure_kinds(sheet))
    if all(section.chapter is None for section in sheet.sections):
        yield from steps(sheet, sheet.sections, level)
    else:
        yield from steps(sheet, [section for section in sheet.sections if section.chapter is None], level)
        if not sheet.full:
            yield Paragraph([_LEFT_OUT], small=True)
        for chapter in Chapter:
            yield from _chapter(sheet, chapter, level)
    if sheet.checks and sheet.full:
        yield Heading(level, "Summary of checks")
        yield checks(sheet)
    if sheet.comparisons:
        yield Heading(level, "Comparison with the test")
        rows = [
            [
                [about],
                [results.shown(test, sheet)],
                [results.shown(computed, sheet)],
                [f"{test.value / computed.value:.3f}"],
            ]
            for about, test, computed in sheet.comparisons
        ]
        yield Table("wrrr", [[""], ["Test"], ["Computed"], ["Test / computed"]], rows)


def references(sheets: Sequence[Sheet]) -> list[Rich]:
    keys = dict.fromkeys([*(key for sheet in sheets for key in sheet.sources), "megahed2024"])
    return [[SOURCES[key]] for key in keys]


def flattened(blocks: Iterable[Block]) -> Iterator[Block]:
    """With each small picture above its working, for a format that has no columns."""
    for block in blocks:
        yield from (block.picture, *block.blocks) if isinstance(block, Beside) else (block,)


def between_pictures(blocks: Iterable[Block]) -> Iterator[tuple[list[Block], Picture | None]]:
    """Each picture with the text before it, and then the text after the last."""
    text: list[Block] = []
    for block in flattened(blocks):
        if isinstance(block, Picture):
            yield text, block
            text = []
        else:
            text.append(block)
    yield text, None


def without_pictures(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in flattened(blocks) if not isinstance(block, Picture)]


def alone(sheet: Sheet, level: int = 0) -> list[Block]:
    """A sheet as a notebook or the editor shows it, with no figure."""
    blocks: list[Block] = [banner(sheet), *cautions(sheet)]
    if sheet.checks:
        blocks += first_page.main_checks(sheet)
    blocks += [Bullets("Not checked", [[what] for what in sheet.not_checked]), Heading(level, "Inputs")]
    blocks += [inputs(sheet.beam, [sheet]), *listed_inputs(sheet.beam), *calculation(sheet, level), record(sheet)]
    return [*without_pictures(blocks), Bullets("References", references([sheet]))]
