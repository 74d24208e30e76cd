"""Computes a package again from the beam files that it carries, and compares the two."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import accumulate
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted
from ..readers import text
from ..report import folder, fonts, formats, headlines, pdf, reading, reflow, seal, structure
from ..report.package import Package, libraries
from ..version import FORMAT, __version__
from .recompute import Findings, recompute

LIMIT = 200 * text.MB
_DRAWN_BY = {".pdf": ("typst", "matplotlib"), ".ipynb": ("matplotlib",)}
"""The libraries that draw a format, where it is not all of them."""


def verify(path: Path) -> Findings:
    findings = Findings()
    with fonts.undrawn():
        (_folder if path.is_dir() else _file)(path, findings)
    return findings


def _folder(path: Path, findings: Findings) -> None:
    notebooks = [name for name in folder.own_files(path) if name.endswith(".ipynb") and Path(name).name == name]
    if not notebooks:
        raise InputError(f"{path} holds no package: name one that deepbeam report wrote.")
    packages = [
        _file(path / name, findings) for name in sorted(notebooks, key=lambda name: (len(name.split("-")[0]), name))
    ]
    if all(packages):
        made = [package for package in packages if package]
        whole = Package([job for p in made for job in p.jobs], made[0].paper, max(p.date for p in made))
        for name, data in folder.render(whole).items():
            if not (path / name).is_file():
                findings.differences.append(f"{name} is missing.")
            elif not name.endswith((".ipynb", folder.MANIFEST)):
                found, _ = text.decode(text.read_bytes(path / name, LIMIT, "package"), path / name)
                findings.differences += [f"{name} is not what the notebooks give."] * (
                    found != data.decode().replace("\r\n", "\n")
                )
        findings.compared.append("the summary page, the beam files, and the book's settings and styles")
    else:
        findings.not_compared.append("the summary page, the beam files, and the book's settings and styles")
    findings.not_compared.append("any file that was added to the folder, or built from it")


@contextmanager
def _parsing(path: Path, trouble: str) -> Iterator[None]:
    try:
        yield
    except (InputError, ImportError):
        raise
    except Exception:  # a damaged file can fail anywhere in its parser
        raise InputError(f"{path} {trouble}: give the file as deepbeam report wrote it.") from None


def _file(path: Path, findings: Findings) -> Package | None:
    """Gives the package as it should be, if this version made it and its steps agree."""
    suffix, before = path.suffix.lower(), len(findings.differences)
    if suffix not in reading.READERS:
        raise InputError(f"{path} cannot be verified: give a .pdf, .html or .ipynb package, or a package's folder.")
    data = text.read_bytes(path, LIMIT, "package")
    with _parsing(path, "holds no record that can be read"):
        record, visible = reading.open_package(suffix, data)
        if record["format"] > FORMAT:
            raise InputError(
                f"{path} has format {quoted(record['format'])}, newer than this program: upgrade deepbeam."
            )
        _check_shape(record)

    same_version = record["version"] == __version__
    jobs = [recompute(beam, record["version"], findings) for beam in record["beams"]]
    if not same_version:
        made = f"deepbeam {quoted(record['version'])[1:-1]} made it, and this is {__version__}"
        if difference := headlines.difference(record, visible):
            findings.differences.append(f"A headline of {path.name}, {difference}.")
        findings.compared.append(f"the PASS and FAIL headlines of {path.name}, with its recorded verdicts")
        findings.not_compared.append(f"the rest of the visible text of {path.name}, its drawings and styling: {made}")
        return None
    if len(findings.differences) > before:
        findings.not_compared.append(f"the visible text of {path.name}, since its record already differs")
        return None
    missing = record.get("missing_characters", "") if suffix == ".pdf" else ""
    package = Package([job for job in jobs if job], record["paper"], record["date"], missing)
    fresh = formats.RENDERERS[suffix](package)
    if data in (fresh, seal.sealed(suffix, fresh)):
        findings.compared.append(f"every byte of {path.name}, with its visible text and its drawings")
    else:
        _appearance(path, package, reading.Opened(record, visible), data, fresh, findings)
    return package


def _appearance(
    path: Path, package: Package, opened: reading.Opened, data: bytes, fresh: bytes, findings: Findings
) -> None:
    """For a file whose bytes are not those of a fresh copy: it may only have been saved again, or made elsewhere."""
    suffix, name = path.suffix.lower(), path.name
    then, now = opened.record.get("libraries", {}), libraries()
    others = [library for library in _DRAWN_BY.get(suffix, now) if then.get(library) != now[library]]
    unlike = f"another release of {' and '.join(others)} made them" if others else ""
    with _parsing(path, "is damaged"):
        if suffix == ".pdf" and pdf.borrows(package):
            unlike = "it uses fonts of the machine that made it"
            findings.not_compared.append(
                f"the page numbers of {name}, and its text in other scripts and fonts: {unlike}"
            )
            difference = _first_difference(*reflow.comparable(data, fresh, package.typed), space="")
        else:
            difference = _first_difference(opened.text, reading.open_package(suffix, fresh).text)
        if difference:
            findings.differences.append(f"The visible text of {name}, {difference}.")
        elif difference := structure.difference(*(structure.marks(suffix, file, not unlike) for file in (data, fresh))):
            findings.differences.append(f"The make-up of {name}, {difference}.")
    parts = {".pdf": "attachments and annotations", ".ipynb": "cells, outputs and metadata"}
    findings.compared.append(f"the visible text of {name}, and its {parts.get(suffix, 'formulas, markup and styles')}")
    drawings = f"the drawings and styling of {name}" if suffix == ".pdf" else f"the drawings of {name}"
    if unlike:
        findings.not_compared.append(f"{drawings}, or whether they hide any text: {unlike}")
    else:
        findings.compared.append(drawings)
    if suffix == ".pdf":
        findings.not_compared.append(
            f"the bookmarks and links of {name}, and any notes, highlights or signatures on it"
        )


def _first_difference(visible: list[tuple[str, str]], expected: list[tuple[str, str]], space: str = " ") -> str:
    """Where lines break does not count, since another release of a typesetter may break them elsewhere."""
    found, wanted = (space.join(line for _, line in lines) for lines in (visible, expected))
    if found == wanted:
        return ""
    at = len(os.path.commonprefix([found, wanted]))
    ends = accumulate(len(line + space) for _, line in visible)
    where = next((where for (where, _), end in zip(visible, ends, strict=True) if end > at), "at its end")
    start = max(at - 20, 0)
    return f"{where}, reads {quoted(found[start : start + 55])} and should read {quoted(wanted[start : start + 55])}"


def _check_shape(record: Any) -> None:
    texts = [record["version"], record["date"], record.get("missing_characters", "")]
    texts += record.get("libraries", {}).values()
    for beam in record["beams"]:
        texts += [beam["file"], beam["text"], beam["sha256"], *beam["skipped"], *beam["skipped"].values()]
        texts.append(beam["sheets"][0]["method"])
        for sheet in beam["sheets"]:
            texts += [sheet["method"], sheet["verdict"] or ""]
            texts += [f"{s['step']:d} {s['value']:g} " + s["name"] + s["unit"] for s in sheet["steps"]]
    if not record["beams"] or record["paper"] not in pdf.PAPERS or not "".join(texts).encode():
        raise ValueError("not a record")
