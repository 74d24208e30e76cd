"""A package as a folder: a Jupyter Book with a summary page, and a notebook and a beam file for each beam."""

import json
import re
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from ..errors import InputError
from ..version import FORMAT
from . import markdown, notebook
from .blocks import Heading
from .package import Package, colophon, overview

MANIFEST = "deepbeam-package.json"
_TEMPLATES = {"_config.yml": "book-config.yml", "pytest.ini": "pytest.ini", "_static/sheet.css": "sheet.css"}
_RERUN = """
To run every calculation again and compare it with these pages, install deepbeam with its `book` extra, and in this
folder run `pytest --nbval`. To build the pages, run `jupyter-book build .`
"""


def render(package: Package) -> dict[str, bytes]:
    """The files, by their paths in the folder."""
    content = {path: files(__package__).joinpath("templates", name).read_bytes() for path, name in _TEMPLATES.items()}
    toc = "format: jb-book\nroot: index\nchapters:\n"
    for number, job in enumerate(package.jobs, 1):
        stem = f"{number:02}-" + (re.sub(r"[^a-z0-9]+", "-", Path(job.file).stem.lower()).strip("-")[:40] or "beam")
        content[f"beams/{stem}.toml"] = job.beam.source.encode()
        content[f"{stem}.ipynb"] = notebook.render(replace(package, jobs=[job]))
        toc += f'  - file: "{stem}"\n'
    content["_toc.yml"] = toc.encode()
    content["index.md"] = index(package).encode()
    content[MANIFEST] = json.dumps({"format": FORMAT, "files": sorted(content)}, indent=1).encode()
    return content


def index(package: Package) -> str:
    blocks = [Heading(1, package.title), package.project(package.jobs), *overview(package.jobs), colophon()]
    return markdown.render(blocks) + "\n" + _RERUN


def own_files(folder: Path) -> list[str]:
    """The files that an earlier package put in this folder. Any other folder with files in it is refused."""
    if folder.is_dir() and not any(folder.iterdir()) or not folder.exists():
        return []
    try:
        listed = json.loads((folder / MANIFEST).read_bytes())["files"]
        return [MANIFEST, *map(str, listed)]
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{folder} is not a deepbeam package, and was left alone: name a new or empty folder."
        ) from None
