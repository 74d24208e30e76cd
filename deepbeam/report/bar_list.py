"""The list of a beam's bars, by the marks of its reinforcement drawing."""

from ..beam import Beam
from ..figures.bars import BarSet, Kind, describe
from ..units import LENGTH, number, unit_for
from .blocks import Block, Paragraph, Table

_UNKNOWN = "not known"
_NOUNS = {Kind.STIRRUP: ("set", "leg"), Kind.HOOK_TIE: ("set", "leg"), Kind.WEB: ("level", "bar")}
"""The words for what is repeated at a spacing, and for its parts."""


def blocks(beam: Beam) -> list[Block]:
    """The table, and a note on what its lengths include."""
    beam.require_steel()
    sets, unit = describe(beam), unit_for(LENGTH, beam.units)
    head = ("Mark", "Bars", "Size", "Number", f"Spacing ({unit})", "Shape or ends", f"Length ({unit})")
    rows = [[[cell] for cell in _row(bars, beam.units)] for bars in sets]
    return [Table("llllrwr", [[words] for words in head], rows), Paragraph([_note(beam, sets)], small=True)]


def _row(bars: BarSet, system: str) -> list[str]:
    spacing = _length(bars.spacing, system) if bars.kind in _NOUNS else ""
    length = _length(bars.length, system)
    if bars.kind is Kind.OWN:
        length += " + ends"
    return [str(bars.mark), bars.name, bars.size, _number(bars), spacing, bars.shape, length]


def _length(length: float | None, system: str) -> str:
    return _UNKNOWN if length is None else number(length, LENGTH, system)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _number(bars: BarSet) -> str:
    """How many bars there are, as far as that is known: ``14, in 2 layers`` or ``24 sets of 4 legs``."""
    if bars.kind not in _NOUNS:
        if bars.each is None:
            return _UNKNOWN
        return f"{bars.each}, in {len(bars.layers)} layers" if len(bars.layers) > 1 else str(bars.each)
    whole, part = _NOUNS[bars.kind]
    if bars.each is None:
        return _UNKNOWN if bars.repeats is None else f"{_counted(bars.repeats, whole)}; {part}s {_UNKNOWN}"
    if bars.repeats is None:
        return f"{_counted(bars.each, part)}; {whole}s {_UNKNOWN}"
    return f"{_counted(bars.repeats, whole)} of {_counted(bars.each, part)}"


def _note(beam: Beam, sets: list[BarSet]) -> str:
    kinds = {bars.kind for bars in sets}
    note = "A length is that of one straight bar or leg, and leaves out hooks, bends, laps and a stirrup's level parts"
    if Kind.OWN in kinds:
        note += "; a tie's own bars are measured between its nodes, and must run past each for their anchorage"
    note += "."
    if not beam.long_form:
        note += " The beam's ends are not given."
    elif Kind.WEB in kinds:
        note += " Web bars are counted between the main bars."
    if "beam.cover" not in beam:
        note += " The cover is not given."
    return note
