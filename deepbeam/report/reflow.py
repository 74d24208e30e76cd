"""The text of a PDF, less all that depends on the fonts of the machine that wrote it."""

import re
from collections import Counter
from typing import Any

from . import fonts, reading

Lines = list[tuple[str, str]]
_SHEET = re.compile(r"sheet\d+of\d+")
_PAGE_IN_CONTENTS = re.compile(r"\.{3,}\d+$")


def _lines(page: Any, ignored: set[str]) -> list[str]:
    parts: list[str] = []

    def visit(text: str, _at: Any, _matrix: Any, font: Any, _size: Any) -> None:
        own = not font or font.get("/Subtype") != "/Type0" or font["/BaseFont"].split("+")[-1].startswith(fonts.OWN)
        parts.extend(c for c in text if c == "\n" or (own and c.isprintable() and c not in ignored))

    page.extract_text(visitor_text=visit)
    return [_PAGE_IN_CONTENTS.sub("", line) for line in "".join(parts).split("\n") if line]


def _flow(data: bytes, ignored: set[str]) -> tuple[Lines, set[str]]:
    """The lines, with each title block once at their end; and the heads that tables repeat on a new page."""
    body: Lines = []
    blocks: dict[str, str] = {}
    tops = []
    for number, page in enumerate(reading.pdf_reader(data).pages, 1):
        lines = _lines(page, ignored)
        start = next((index for index, line in enumerate(lines, 1) if _SHEET.search(line)), 0)
        blocks.setdefault(_SHEET.sub("", "".join(lines[:start])), f"page {number}")
        body += [(f"page {number}", line) for line in lines[start:]]
        tops += lines[start : start + 1]
    counts = Counter(line for _, line in body)
    repeated = {line for line in tops if counts[line] > 1 and not re.search(r"\d", line)}
    return body + [(where, block) for block, where in blocks.items()], repeated


def comparable(found: bytes, fresh: bytes, typed: str) -> tuple[Lines, Lines]:
    """Other fonts move the breaks of lines and pages, so spaces and page numbers go too."""
    ignored = {c for c in typed if not c.isascii()} | {" "}
    (first, heads), (second, more) = _flow(found, ignored), _flow(fresh, ignored)
    heads |= more
    return [line for line in first if line[1] not in heads], [line for line in second if line[1] not in heads]
