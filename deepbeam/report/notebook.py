"""A package as an executed notebook. Its outputs come from the functions that its cells call, with no kernel."""

import base64
import json
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import Any

from ..beam import layers
from ..sheet import Sheet
from . import compose, first_page, markdown
from .blocks import Block, Bullets, Heading, Picture
from .package import Job, Package, colophon, ending, inputs, opening_of, overview, summary

Cell = dict[str, Any]


def _text(blocks: Iterable[Block]) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": markdown.render(blocks)}


def _code(code: str, data: dict[str, str] | None = None, hidden: bool = False) -> Cell:
    outputs = [{"output_type": "execute_result", "data": data, "metadata": {}}] if data else []
    return {
        "cell_type": "code",
        "metadata": {"tags": ["hide-input"] if data or hidden else []},
        "outputs": outputs,
        "source": code,
    }


def _figure(code: str, figure: Any) -> Cell:
    return _code(code, {"image/png": base64.b64encode(figure.image("png")).decode(), "text/plain": repr(figure)})


def _literal(text: str) -> str:
    """Python for this text: as it stands where that is safe."""
    safe = "'''" not in text and text.endswith("\n") and text.replace("\n", "").isprintable()
    return f"r'''{text}'''" if safe else repr(text)


def _cells(job: Job, blocks: Iterable[Block]) -> Iterator[Cell]:
    """Text as it stands, and a cell that draws each figure of the beam."""
    first, drawn = next((sheet for sheet in job.sheets if sheet.cases or sheet.beam.gaps), None), "beam"
    if first and (layers.gaps(first.beam), first.beam.load_names) != (layers.gaps(job.beam), job.beam.load_names):
        drawn = f'deepbeam.analyse(beam, "{first.method}").beam'
    for text, picture in compose.between_pictures(blocks):
        if text:
            yield _text(text)
        if picture:
            yield _figure(f'deepbeam.draw({drawn}, "{picture.kind}")', picture.draw())


def _sheet(sheet: Sheet) -> Iterator[Cell]:
    """A cell for each of its figures, and one for the working before, between and after them."""
    code = f'sheet = deepbeam.analyse(beam, "{sheet.method}"{", full=True" if sheet.full else ""})\n'
    for number, (text, picture) in enumerate(compose.between_pictures(compose.calculation(sheet, 0)), 1):
        part = markdown.Text(markdown.render(text))
        if part:
            yield _code(f"{code}sheet.part({number})", {"text/markdown": part, "text/plain": repr(part)})
            code = ""
        if picture:
            yield _figure(f'{code}deepbeam.draw(sheet, "{picture.kind}")', picture.draw())
            code = ""


def _job(job: Job, level: int, opening: list[Block], closing: list[Block]) -> Iterator[Cell]:
    """`opening` stands before the beam's first page, and `closing` at its foot. The beam file is the first code."""
    blocks = list(summary(job))
    banners = list(takewhile(lambda block: not isinstance(block, Picture), blocks))
    yield _text([*opening, *banners])
    yield _code(f"import deepbeam\n\nbeam = deepbeam.loads({_literal(job.beam.source)})", hidden=True)
    yield from _cells(job, [*blocks[len(banners) :], *closing, *inputs(job, level)])
    for sheet in job.worked:
        yield _text(opening_of(job, sheet, level))
        yield from _sheet(sheet)
        yield _text([compose.record(sheet)])
    yield from _cells(job, ending(job, level))


def render(package: Package) -> bytes:
    jobs, sign_off = package.jobs, first_page.sign_off(package.fields(package.jobs))
    if len(jobs) == 1:
        opening: list[Block] = [Heading(1, f"{jobs[0].beam.name}: {package.title}"), package.project(jobs)]
        cells = list(_job(jobs[0], 2, opening, [sign_off]))
    else:
        cells = [_text([Heading(1, package.title), package.project(jobs), *overview(jobs), sign_off])]
        for job in jobs:
            cells += _job(job, 3, [Heading(2, job.beam.name), package.project([job])], [])
    cells.append(_text([Bullets("References", compose.references([sheet for job in jobs for sheet in job.sheets]))]))
    cells.append(_text([colophon()]))
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"
    for count, cell in enumerate((cell for cell in cells if cell["cell_type"] == "code"), 1):
        for part in (cell, *cell["outputs"]):
            part["execution_count"] = count
    metadata = {
        "title": package.title,
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "deepbeam": package.record(),
    }
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()
