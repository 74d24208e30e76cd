"""The cells of a CSV file or a workbook, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted
from . import text

LIMIT = 100 * text.MB
UNPACKED_LIMIT = 1000 * text.MB
MOST_ROWS = 500_000
MOST_COLUMNS = 500
HEAD = 50
"""The headings must be within so many rows of the top."""

Score = Callable[[list[str]], int]
"""How many of a row's cells are headings."""


class Number(str):
    """A number from a workbook, whose point can only be a decimal point."""


def read(path: Path, score: Score, sheet: str | None = None) -> tuple[list[list[str]], list[str]]:
    """The rows, and notes on how they were read. `score` chooses the delimiter or the worksheet."""
    data = text.read_bytes(path, LIMIT, "table")
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, path, score, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or a protected workbook: save it as .xlsx or .csv, with no password.")
    if sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no worksheet {quoted(sheet)}: leave out --sheet.")
    content, notes = text.decode(data, path)
    if content.count("\n") > 2 * MOST_ROWS:
        raise _too_long(path)

    def headings(mark: str) -> int:
        return max((score(_line(line, mark)) for line in content[:100_000].split("\n")[:HEAD]), default=0)

    mark = max(",;\t|", key=headings)
    try:
        rows = _limited(csv.reader(io.StringIO(content), delimiter=mark, skipinitialspace=True), path)
        if not _swallowed(rows, content, mark):
            return rows, notes
    except csv.Error:
        pass  # a cell longer than any real one, which is the same fault
    notes.append("A quote is not closed, so each line was read as one row.")
    return _limited((_line(line, mark) for line in content.split("\n")), path), notes


def _line(line: str, mark: str) -> list[str]:
    """The cells of one line. Where its quotes do not pair up, they are plain characters."""
    try:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return line.split(mark)


def _swallowed(rows: list[list[str]], content: str, mark: str) -> bool:
    """Whether a stray quote, such as a ditto mark, has drawn other rows into its cell."""
    if not rows or len(rows) >= content.count("\n") + (not content.endswith("\n")):
        return False
    width = max(map(len, rows))
    return any("\n" in cell and cell.count(mark) >= width - 2 for row in rows for cell in row)


def _too_long(path: Path) -> InputError:
    return InputError(f"{path} has over {MOST_ROWS:,} rows, the limit for a table: split it.")


def _limited(rows: Iterable[list[str]], path: Path) -> list[list[str]]:
    kept = list(islice(rows, MOST_ROWS + HEAD + 1))
    if len(kept) > MOST_ROWS + HEAD:
        raise _too_long(path)
    if max(map(len, kept), default=0) > MOST_COLUMNS:
        raise InputError(f"{path} has over {MOST_COLUMNS} columns, the limit for a table: remove some.")
    return kept


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).removesuffix(" 00:00:00")
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return Number(f"{100 * value:.15g} %")
    return Number(value)


def _sheet_rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs write a wrong size
    for row in sheet.iter_rows():
        cells = [_cell(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        yield cells


def _workbook(data: bytes, path: Path, score: Score, name: str | None) -> tuple[list[list[str]], list[str]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
                raise InputError(f"{path} unpacks to over {UNPACKED_LIMIT // text.MB} MB, the limit: split it.")
            sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
            if name is not None:
                titles = ", ".join(quoted(sheet.title) for sheet in sheets)
                if not (sheets := [sheet for sheet in sheets if sheet.title == name]):
                    raise InputError(f"{path} has no worksheet {quoted(name)}: give --sheet one of {titles}.")
            scores = [max(map(score, islice(_sheet_rows(sheet), HEAD)), default=0) for sheet in sheets]
            sheet: Any = next((s for s, n in zip(sheets, scores, strict=True) if n >= 3), sheets[0])
            rows = _limited(_sheet_rows(sheet), path)
            _restore_formulas(rows, archive.read(sheet._worksheet_path))
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in the zip and XML libraries
        raise InputError(f"{path} is not a workbook that can be read: save it again as .xlsx or .csv.") from None
    others = sum(n >= 3 for n in scores) > 1
    return rows, [f"Only the worksheet {sheet.title!r} was read; others hold beams too."] if others else []


def _restore_formulas(rows: list[list[str]], xml: bytes) -> None:
    """A formula that was never computed reads as empty. Put back its text, so that it is not taken as absent."""
    from html import unescape

    from openpyxl.utils import column_index_from_string

    uncomputed = rb'<c r="([A-Z]{1,2})(\d+)"(?![^>]*t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v\s*/>|<v></v>)?</c>'
    for column, number, formula in re.findall(uncomputed, xml) if b"</f>" in xml else ():
        row, index = rows[int(number) - 1], column_index_from_string(column.decode()) - 1
        row += [""] * (index + 1 - len(row))
        row[index] = "=" + unescape(formula.decode())
