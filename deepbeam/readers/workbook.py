"""Opens an XLSX workbook, and chooses the worksheet that holds the beams."""

import io
import warnings
import zipfile
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import fromstring

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

from ..errors import InputError, quoted
from . import grid, text
from .worksheet import TRUE, Book, Worksheet

UNPACKED_LIMIT = 1000 * text.MB


def read(data: bytes, path: Path, score: grid.Score, name: str | None) -> grid.Grid:
    """The worksheet of that name, or else the first visible one with headings."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
                raise InputError(f"{path} unpacks to over {UNPACKED_LIMIT // text.MB} MB, the limit: split it.")
            reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
            reader.read()
            book, sheets = _book(reader), reader.wb.worksheets
            chosen, notes = _first(sheets, book, score, path) if name is None else (_named(sheets, name, path), [])
            sheet = _parsed(chosen, book, grid.MOST_ROWS + grid.HEAD)
            grid.check_size(sheet.rows.values(), path)
            return grid.Grid(sheet.grid(), notes + sheet.notes(), workbook=True)
    except InputError:
        raise
    except Exception:  # a damaged workbook can fail anywhere in the zip and XML libraries
        raise InputError(f"{path} is not a workbook that can be read: save it again as .xlsx or .csv.") from None


def _book(reader: Any) -> Book:
    codes = BUILTIN_FORMATS | dict(enumerate(reader.wb._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    formats = [codes.get(style.numFmtId) or "General" for style in reader.wb._cell_styles]
    conditional = [style.numFmt.formatCode if style.numFmt else "" for style in reader.wb._differential_styles.styles]
    # openpyxl's own record of these settings has defaults that would mark every workbook as not calculated.
    settings = fromstring(reader.archive.read(reader.parser.workbook_part_name)).find("{*}calcPr")
    said = {} if settings is None else settings.attrib
    pending = said.get("fullCalcOnLoad") in TRUE or said.get("calcCompleted", "1") not in TRUE
    manual = said.get("calcMode") == "manual" and said.get("calcOnSave", "1") not in TRUE
    calculated = settings is not None and not pending and not manual
    return Book(reader.shared_strings, formats, conditional, reader.wb.epoch, calculated)


def _parsed(sheet: Any, book: Book, most: int) -> Worksheet:
    parsed = Worksheet(book)
    with sheet._get_source() as source:
        parsed.parse(source, most)
    return parsed


def _titles(sheets: list[Any]) -> str:
    return ", ".join(quoted(sheet.title) + " (hidden)" * (sheet.sheet_state != "visible") for sheet in sheets)


def _named(sheets: list[Any], name: str, path: Path) -> Any:
    found = [sheet for sheet in sheets if sheet.title == name]
    found += [sheet for sheet in sheets if sheet.title.strip().casefold() == name.strip().casefold()]
    if not found:
        raise InputError(f"{path} has no worksheet {quoted(name)}: give --sheet one of {_titles(sheets)}.")
    return found[0]


def _first(sheets: list[Any], book: Book, score: grid.Score, path: Path) -> tuple[Any, list[str]]:
    scores = {sheet: score(list(_parsed(sheet, book, grid.HEAD).rows.values())) for sheet in sheets}
    # Keys down a column may be only a legend, so a worksheet with headings in a row goes before it.
    tables = sorted((sheet for sheet in sheets if max(scores[sheet]) >= 3), key=lambda sheet: scores[sheet][0] < 3)
    visible = [sheet for sheet in tables or sheets if sheet.sheet_state == "visible"]
    if not visible:
        raise InputError(f"{path} has no visible worksheet with headings: give --sheet one of {_titles(sheets)}.")
    chosen = visible[0] if tables else max(visible, key=lambda sheet: max(scores[sheet]))
    others = [sheet for sheet in tables if sheet is not chosen]
    note = f"Only the worksheet {quoted(chosen.title)} was read, not {_titles(others)}: --sheet chooses another."
    return chosen, [note] if others else []
