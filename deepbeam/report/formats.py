"""Chooses a package's format from the name that it is to have, and writes it."""

import re
from collections.abc import Callable
from pathlib import Path

from ..errors import InputError
from . import folder, fonts, html, notebook, pdf, saving, word
from .package import Package

RENDERERS = {
    ".pdf": pdf.render,
    ".html": html.render,
    ".htm": html.render,
    ".ipynb": notebook.render,
    ".docx": word.render,
}


def write(package: Package, path: Path, warn: Callable[[str], None]) -> None:
    suffix = path.suffix.lower()
    if suffix not in RENDERERS and re.fullmatch(r"\.[a-z]{2,5}", suffix) and not path.is_dir():
        raise InputError(f"There is no format for {path}: use .pdf, .html, .ipynb or .docx, or name a folder.")
    if suffix == ".pdf":
        package = pdf.on_this_machine(package)
    with fonts.undrawn() as undrawn:
        if suffix in RENDERERS:
            saving.save(path, RENDERERS[suffix](package), warn)
        else:
            content = folder.render(package)
            saving.write_folder(path, content, folder.replaceable(path, content))
    if package.missing:
        warn(fonts.warning(package.missing))
    if undrawn and suffix not in (".pdf", ".html", ".htm"):  # in those, a drawing's words are text like any other
        warn(fonts.picture_warning("".join(undrawn)))
