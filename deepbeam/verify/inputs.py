"""Holds the inputs that a package of another release shows to the beam files that it carries."""

import re
from collections.abc import Iterator
from itertools import groupby

from ..errors import InputError, quoted
from ..readers.beamfile import toml
from ..report.reading import Lines
from .records import Record, RecordedBeam, printable

_FINGERPRINT = re.compile(r"SHA-256fingerprintis([0-9a-f]{64})")
_TITLE_BLOCK_END = re.compile(r"sheet \d+ of \d+")
_ROW = re.compile(r"(?<![\w.])([a-z_]{1,40}(?:\.\w{1,40}){1,3})[ |]+(\d[\d.]*)")
"""A key and the start of its value, as a table of inputs has them."""


def _squeezed(text: str) -> str:
    """Text without the spaces and breaks that a layout may add or take."""
    return re.sub(r"[\s\u200b]", "", text)


def _running_text(visible: Lines) -> str:
    """All the text, without the title block that heads each page of a PDF."""
    kept = []
    for where, group in groupby(visible, key=lambda pair: pair[0]):
        lines = [line for _, line in group]
        if where.startswith("page"):
            lines = lines[next((i for i, line in enumerate(lines, 1) if _TITLE_BLOCK_END.search(line)), 0) :]
        kept += lines
    return _squeezed("".join(kept))


def are_shown(record: Record, visible: Lines) -> bool:
    """Whether the page shows a beam file where `differences` can find it, and the author's words cannot pass for it."""
    if any(_FINGERPRINT.search(_squeezed(beam.text + beam.file)) for beam in record.beams):
        return False
    return bool(_FINGERPRINT.search(_running_text(visible)))


def differences(record: Record, visible: Lines, paged: bool) -> Iterator[str]:
    """Each printed fingerprint, listing or row of inputs that is not that of the embedded beam file."""
    _, *parts = _FINGERPRINT.split(_running_text(visible))
    fingerprints, listings = parts[::2], parts[1::2]
    if fingerprints != [beam.sha256 for beam in record.beams]:
        yield "prints a fingerprint that is not that of the beam file which it carries"
        return
    for beam, listing in zip(record.beams, listings, strict=True):
        if record.layout == 1 and not _is_listed(beam, listing, paged):
            yield f"lists a beam file that is not the {printable(beam.file)} which it carries"
    yield from _rows(record, visible)


def _is_listed(beam: RecordedBeam, listing: str, paged: bool) -> bool:
    """Whether a listing has the beam file. Lines in other scripts are passed over, since a PDF may not give them back.

    A notebook may quote the text. A `paged` listing may be in two columns, whose lines the end of a page shuffles.
    """
    lines = beam.text.lstrip("\ufeff").splitlines()
    runs = [list(run) for plain, run in groupby(lines, key=_is_plain) if plain]
    if paged:
        return all(_has_line(listing, _squeezed(line)) for run in runs for line in run)
    return all(_squeezed("".join(run)) in listing for run in runs) or _squeezed(repr(beam.text)) in listing


def _is_plain(line: str) -> bool:
    return line.isascii() and line.expandtabs().isprintable()


def _has_line(listing: str, line: str) -> bool:
    """A line that is long enough to wrap may be in two pieces, on two pages."""
    breaks = range(10, min(len(line), 200)) if len(line) > 25 else ()
    return line in listing or any(line[:at] in listing and line[at:] in listing for at in breaks)


def _typed(beam: RecordedBeam) -> dict[str, str]:
    """Each key of a beam file with its value as text, or the first of its values."""
    try:
        pairs = list(toml.flatten(toml.parse(beam.text.lstrip("\ufeff"))))
    except InputError:
        return {}
    return {key: str(value[0] if isinstance(value, list) and value else value).strip() for key, value in pairs}


def _rows(record: Record, visible: Lines) -> Iterator[str]:
    """The number in the "As given" column must be one that a beam file gives that key."""
    files = [_typed(beam) for beam in record.beams]
    own_words = {row for beam in record.beams for row in _ROW.findall(beam.text)}
    for where, line in visible:
        for key, shown in _ROW.findall(line.replace("\\", "")):
            # A file that lacks the key may still give its value, under another spelling or in a call-out.
            if (key, shown) in own_words or not all(key in typed for typed in files):
                continue
            if not any(re.match(rf"{re.escape(shown)}(?![\d.])", typed[key]) for typed in files):
                yield f"gives {key} as {quoted(shown)} in {where}, which is not what its beam file has"
