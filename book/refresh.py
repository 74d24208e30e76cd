"""Runs the book's notebooks and stores their outputs: those that are named, or all of them and the pictures too."""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import nbclient
import nbformat
import pypdfium2

import deepbeam
from deepbeam.cli import commands
from deepbeam.pages.published import sample
from tools.editor import editor_page

BOOK = Path(__file__).parent
GIRDER = BOOK.parent / "deepbeam/data/beams/girder.toml"


def refresh(path: Path) -> Path:
    formats: Any = nbformat
    notebook = formats.read(path, as_version=4)
    nbclient.NotebookClient(notebook, record_timing=False, resources={"metadata": {"path": path.parent}}).execute()
    notebook.metadata.language_info = {"name": "python"}  # not this machine's version of it
    formats.write(notebook, path)
    return path


def pictures() -> None:
    """The front page's truss, and the first page of the girder's calc package."""
    drawing = deepbeam.draw(deepbeam.analyse(sample("girder"), "aci318-19"))
    (BOOK / "_static" / "truss.png").write_bytes(drawing.image("png"))
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "girder.pdf")
        commands.report([GIRDER], ["aci318-19"], pdf, None, strict=False, full=False)
        pages = pypdfium2.PdfDocument(pdf.read_bytes())
    pages[0].render(scale=1.8, crop=(40, 362, 40, 25)).to_pil().save(BOOK / "_static" / "page.png")


def editor() -> None:
    """The manual's picture of the editor. It needs Chromium."""
    with editor_page(GIRDER, viewport={"width": 1280, "height": 830}) as page:
        page.screenshot(path=BOOK / "_static" / "editor.png")


if __name__ == "__main__":
    named = list(map(Path, sys.argv[1:]))
    with ProcessPoolExecutor(2) as pool:
        for done in pool.map(refresh, named or sorted(BOOK.glob("*/*.ipynb"))):
            print(done)
    if not named:
        pictures()
        editor()
