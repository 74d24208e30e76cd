"""A package as a Word document. Pandoc turns the HTML package's MathML into Word's own equations."""

import base64
import io
import os
import re
import subprocess
import zipfile
from dataclasses import replace
from html import escape

from ..errors import InputError
from ..typeset import MATHML
from . import blocks as b
from . import html
from .package import Package

_PAGES = {"A4": (11906, 16838), "Letter": (12240, 15840)}
"""In twentieths of a point."""


_OPEN, _CLOSE = '<p><math display="block">', "</math></p>"
_ROWS = replace(MATHML, rows=("%s", "%s%s", _CLOSE + _OPEN, ""))
"""Each row of an equation is a paragraph."""


def _line(line: b.Line) -> str:
    number = f"<b>{line.number}.</b> " if line.number else ""
    equations = "".join(_OPEN + maths(_ROWS) + _CLOSE for maths in line.maths)
    # LibreOffice cannot read a row that opens with an operator, so that sign goes in as text.
    equations = re.sub(f"{_OPEN}<mo>(.*?)</mo>", f"{_OPEN}<mtext>\u2003\\1\u00a0</mtext>", equations)
    return f"<p>{number}{html.rich(line.text)} <i>[{escape(line.ref)}]</i></p>{equations}"


def _picture(picture: b.Picture) -> str:
    data = base64.b64encode(picture.draw().image("png")).decode()
    return f'<p><img src="data:image/png;base64,{data}" alt="{escape(picture.about)}"></p>'


def _plain(block: b.Block) -> b.Block:
    if isinstance(block, b.TitleBlock):
        return b.Bullets("", [[b.Strong(f"{label}: "), text] for label, text in block.fields.items()])
    return block


def _sized(table: re.Match[str]) -> str:
    """Pandoc makes columns equal unless it is told their widths."""
    rows = [re.findall(r"<t[hd].*?>(.*?)</t[hd]>", row) for row in table[1].split("</tr>")[:-1]]
    widths = [6 + min(max(len(re.sub("<.*?>", "", cell)) for cell in column), 32) for column in zip(*rows, strict=True)]
    columns = "".join(f'<col style="width: {100 * width // sum(widths)}%">' for width in widths)
    return f"<table><colgroup>{columns}</colgroup>{table[1]}</table>"


def _on_paper(docx: bytes, paper: str) -> bytes:
    """Set the size of the page and of the type, and put equations on the left."""
    width, height = _PAGES[paper]
    margins = " ".join(f'w:{side}="1134"' for side in ("top", "right", "bottom", "left"))
    page = f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar {margins} w:header="567" w:footer="567" w:gutter="0"/>'
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(docx)) as old, zipfile.ZipFile(buffer, "w") as new:
        for member in old.infolist():
            data = old.read(member)
            if member.filename == "word/document.xml":
                data = re.sub(rb"<w:pg(Sz|Mar) [^>]*>", b"", data).replace(
                    b"</w:sectPr>", f"{page}</w:sectPr>".encode()
                )
                data = data.replace(b'<m:jc m:val="center"', b'<m:jc m:val="left"')
            elif member.filename == "word/styles.xml":
                data = data.replace(b'<w:sz w:val="24"', b'<w:sz w:val="20"')
            new.writestr(member, data)
    return buffer.getvalue()


def render(package: Package) -> bytes:
    try:
        import pypandoc

        pandoc = pypandoc.get_pandoc_path()
    except (ImportError, OSError):
        raise InputError('Word output needs an extra: in the folder of deepbeam, run pip install ".[word]"') from None
    page = "\n".join(html.body(list(map(_plain, package.blocks())), _line, _picture))
    page = re.sub("<table>(.*?)</table>", _sized, page, flags=re.DOTALL)
    done = subprocess.run(
        [pandoc, "--from=html", "--to=docx", "--output=-"],
        input=page.encode(),
        capture_output=True,
        env={"SOURCE_DATE_EPOCH": "315532800", **os.environ},  # 1980, the earliest date in a zip file
    )
    if done.returncode:
        raise InputError(f"Pandoc could not write the document: {done.stderr.decode(errors='replace').strip()}")
    return _on_paper(done.stdout, package.paper)
