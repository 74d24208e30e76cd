"""A table as CSV or XLSX, in which text stays text: no cell becomes a formula."""

import csv
import io
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from ..errors import InputError

SUFFIXES = (".csv", ".xlsx")
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d+)?([eE][+-]?\d{1,2})?")
_FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
_HARMLESS = re.compile(r"\s*(-+|[+-][\d.,]+)\s*")


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"The output {path} is not a table: end its name in {' or '.join(SUFFIXES)}.")


def _defused(column: Sequence[str]) -> Sequence[str]:
    """A leading apostrophe is how a CSV file tells a spreadsheet that a cell is text."""
    if not re.search(r"\0\s*[=+@\t\r-]", "\0" + "\0".join(column)):
        return column
    return [f"'{cell}" if _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell for cell in column]


def render(path: Path, headings: Sequence[str], columns: Sequence[Sequence[str]], numeric: Collection[int]) -> bytes:
    """`numeric` are the columns whose numbers a workbook stores as numbers."""
    if path.suffix.lower() == ".xlsx":
        return _workbook(headings, columns, numeric)
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(_defused(headings))
    writer.writerows(zip(*map(_defused, columns), strict=True))
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel needs the mark to see UTF-8


def _workbook(headings: Sequence[str], columns: Sequence[Sequence[str]], numeric: Collection[int]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, buffer = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet("Beams")
    sheet.freeze_panes = "A2"
    for index, (heading, column) in enumerate(zip(headings, columns, strict=True), 1):
        longest = max(map(len, [heading, *column[:200]]))
        sheet.column_dimensions[get_column_letter(index)].width = min(longest + 3, 60)

    def cell(text: str, number: bool, bold: bool = False) -> object:
        if not text or (number and _NUMBER.fullmatch(text.strip())):
            return float(text) if text else None
        made = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
        made.data_type = "s"
        if bold:
            made.font = Font(bold=True)
        return made

    sheet.append([cell(heading, False, bold=True) for heading in headings])
    for row in zip(*columns, strict=True):
        sheet.append([cell(text, index in numeric) for index, text in enumerate(row)])
    book.save(buffer)
    return buffer.getvalue()
