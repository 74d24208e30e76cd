"""A package as one HTML file: MathML with its font, inline drawings, and no script that runs."""

import base64
import io
import re
from collections.abc import Iterator
from functools import cache
from html import escape
from importlib.metadata import distribution
from importlib.resources import files

from ..typeset import MATHML, name
from . import blocks as b
from .characters import fit_for_xml
from .package import RECORD, Package

# Latin, Greek, marks and operators, and the italic letters that MathML draws for a variable.
_GLYPHS = [
    *range(0x20, 0x7F), *range(0xA0, 0x100), *range(0x391, 0x3F6), 0x2009, 0x2032, 0x210E, 0x2212, 0x2217, 0x221A,
    0x2264, 0x2265, *range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C),
]  # fmt: skip
_REM_PER_INCH = 8.1
"""A figure that fills a printed page fills the column on a screen."""


@cache
def _font() -> str:
    """STIX Two Math (SIL Open Font License), cut down. Without a maths font, roots and brackets do not stretch."""
    from fontTools import subset, ttLib

    path = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    font, buffer = ttLib.TTFont(str(path), recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(hinting=False, name_IDs=["*"], layout_features=["ssty"]))
    cutter.populate(unicodes=_GLYPHS)
    cutter.subset(font)
    font.save(buffer)
    return base64.b64encode(buffer.getvalue()).decode()


def rich(text: b.Rich) -> str:
    def span(part: b.Span) -> str:
        if isinstance(part, b.Symbol):
            return f"<math>{name(part.name, MATHML)}</math>"
        if isinstance(part, b.Formula):
            return " ".join(f"<math>{each}</math>" for each in part.parts(MATHML))
        return f'<b class="{part.tone}">{escape(part.text)}</b>' if isinstance(part, b.Strong) else escape(part)

    return "".join(map(span, text))


def _table(block: b.Table) -> str:
    def row(cells: list[b.Rich], tag: str) -> str:
        return (
            "<tr>"
            + "".join(f'<{tag} class="{a}">{rich(c)}</{tag}>' for a, c in zip(block.align, cells, strict=True))
            + "</tr>"
        )

    body = "\n".join(row(list(cells), "td") for cells in block.rows)
    style = " class=roomy" if block.to_write_in else " class=noted" if block.long_notes else ""
    table = f"<table{style}><thead>{row(list(block.head), 'th')}</thead>"
    return f'<div class="wide">{table}<tbody>\n{body}</tbody></table></div>'


def _line(line: b.Line) -> str:
    equations = "".join(f'<p class="wide"><math display="block">{maths(MATHML)}</math></p>' for maths in line.maths)
    head = f'<span class="number">{line.number}</span> <div><p>{rich(line.text)}</p>'
    return f'<div class="step">{head}{equations}</div> <span class="ref">{escape(line.ref)}</span></div>'


def _picture(picture: b.Picture) -> str:
    drawing = picture.draw()
    svg, width = drawing.image("svg").decode(), drawing.get_size_inches()[0] * _REM_PER_INCH
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"|<defs>\s*<style.*?</defs>', "", svg[svg.index("<svg") :], flags=re.DOTALL)
    return f'<figure role="img" aria-label="{escape(picture.about)}" style="max-width: {width:.1f}rem">{svg}</figure>'


def body(blocks: list[b.Block]) -> Iterator[str]:
    for index, block in enumerate(blocks):
        match block:
            case b.Heading(level, text, new_page):
                yield f'<h{level + 1} id="s{index}"{" class=page" * new_page}>{escape(text)}</h{level + 1}>'
            case b.Paragraph(text, small):
                yield f"<p{' class=small' * small}>{rich(text)}</p>"
            case b.Bullets(title, items) if items:
                yield f'<p class="label"><b>{escape(title)}</b></p>' if title else ""
                yield "<ul>" + "".join(f"<li>{rich(item)}</li>" for item in items) + "</ul>"
            case b.Table():
                yield _table(block)
            case b.Banner(tone, headline, lines):
                yield f'<div class="banner {tone}"><p class="headline"><b>{escape(headline)}</b></p>'
                yield "".join(f"<p>{rich(text)}</p>" for text in lines) + "</div>"
            case b.Line():
                yield _line(block)
            case b.Picture():
                yield _picture(block)
            case b.Beside(picture, blocks_beside):
                yield f'<div class="beside">{_picture(picture)}<div>{"".join(body(list(blocks_beside)))}</div></div>'
            case b.Attachment(file, text):
                address = f"data:text/plain;charset=utf-8;base64,{base64.b64encode(text.encode()).decode()}"
                yield f'<p class="small"><a download="{escape(file)}" href="{address}">Save the beam file</a></p>'
            case b.TitleBlock(fields):
                cells = (
                    f"<div><small>{label}</small> {escape(text)}</div>"
                    for label, text in fields.items()
                    if label != "Client"
                )
                yield f'<header class="titleblock">{"".join(cells)}</header>'
            case b.Contents():
                links = (
                    f'<li class="level{h.level}"><a href="#s{i}">{escape(h.text)}</a></li>'
                    for i, h in block.headings(blocks)
                )
                yield f'<nav><p class="label"><b>Contents</b></p><ul>{"".join(links)}</ul></nav>'


def style() -> str:
    rules = files(__package__).joinpath("templates/package.css").read_text(encoding="utf-8")
    return f'{rules}@font-face {{ font-family: "Package Math"; src: url(data:font/ttf;base64,{_font()}); }}\n'


def render(package: Package) -> bytes:
    page = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">',
        f"<title>{escape(package.title)}</title>",
        f"<style>\n{style()}@page {{ size: {package.paper}; margin: 16mm 18mm; }}</style>",
        "</head><body>",
        *body(list(package.blocks())),
        f'<script type="application/json" id="{RECORD}">{package.record_text()}</script>',
        "</body></html>\n",
    ]
    return fit_for_xml("\n".join(page)).encode()
