"""A package as a Word document. Pandoc turns the HTML package's MathML into Word's own equations."""

import base64
import io
import os
import subprocess
import zipfile
from html import escape

from ..errors import InputError
from . import blocks as b
from . import html
from .package import Package

_PAGES = {"A4": (11906, 16838), "Letter": (12240, 15840)}
"""In twentieths of a point."""


def _line(line: b.Line) -> str:
    number = f"<b>{line.number}.</b> " if line.number else ""
    return f"<p>{number}{html.rich(line.text)} <i>[{escape(line.ref)}]</i></p>{html.equations(line)}"


def _picture(picture: b.Picture) -> str:
    data = base64.b64encode(picture.draw().image("png")).decode()
    return f'<p><img src="data:image/png;base64,{data}" alt="{escape(picture.about)}"></p>'


def _plain(block: b.Block) -> b.Block:
    if isinstance(block, b.TitleBlock):
        return b.Table("l" * len(block.fields), [[x] for x in block.fields], [[[x] for x in block.fields.values()]])
    return block


def _on_paper(docx: bytes, paper: str) -> bytes:
    """Pandoc leaves the size of the page to the reader's Word."""
    width, height = _PAGES[paper]
    margins = " ".join(f'w:{side}="1134"' for side in ("top", "right", "bottom", "left"))
    page = f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar {margins} w:header="567" w:footer="567" w:gutter="0"/>'
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(docx)) as old, zipfile.ZipFile(buffer, "w") as new:
        for member in old.infolist():
            data = old.read(member)
            if member.filename == "word/document.xml" and b"<w:pgSz" not in data:
                data = data.replace(b"</w:sectPr>", f"{page}</w:sectPr>".encode())
            new.writestr(member, data)
    return buffer.getvalue()


def render(package: Package) -> bytes:
    try:
        import pypandoc

        pandoc = pypandoc.get_pandoc_path()
    except (ImportError, OSError):
        raise InputError('Word output needs an extra: in the folder of deepbeam, run pip install ".[word]"') from None
    page = "\n".join(html.body(list(map(_plain, package.blocks())), _line, _picture))
    done = subprocess.run(
        [pandoc, "--from=html", "--to=docx", "--output=-"],
        input=page.encode(),
        capture_output=True,
        env={"SOURCE_DATE_EPOCH": "315532800", **os.environ},  # 1980, the earliest date in a zip file
    )
    if done.returncode:
        raise InputError(f"Pandoc could not write the document: {done.stderr.decode(errors='replace').strip()}")
    return _on_paper(done.stdout, package.paper)
