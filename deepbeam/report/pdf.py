"""A package as a PDF, typeset by Typst. All text goes in as string literals, so none of it is markup."""

import json
import math
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from importlib.resources import files
from itertools import accumulate, pairwise
from typing import Any

from ..errors import InputError
from ..typeset import TYPST, name
from . import blocks as b
from . import fonts, pictures
from .characters import fit_for_xml
from .package import RECORD, Package

PAPERS = {"A4": "a4", "Letter": "us-letter"}
MOST_PAGES = 1000
"""Typst holds the whole document in memory, at some 2 MB to the page."""
_SHORT_LIST, _LETTERS_IN_A_COLUMN = 12, 55
_IN_A_SENTENCE = replace(TYPST, operators=TYPST.operators | {",": r' \, class("binary", zws) '})
"""Typst breaks a formula only after an operator, so an unseen one follows each comma."""
_SHORTER = "leave out --full, report fewer beams at once, or write .html or .docx"
_TYPESET = """
import json, sys
sys.path[:], options = json.loads(sys.stdin.buffer.readline())
import typst
sys.stdout.buffer.write(typst.compile(sys.stdin.buffer.read(), **options))
"""


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _breakable(text: str, longest: int = 64) -> str:
    """Let a very long word break, where it would otherwise run off the page."""

    def broken(word: re.Match[str]) -> str:
        return "\u200b".join(word[0][i : i + 8] for i in range(0, len(word[0]), 8))

    return _string(re.sub(rf"\S{{{longest + 1},}}", broken, text))


def _rich(text: b.Rich) -> str:
    def span(part: b.Span) -> str:
        if isinstance(part, b.Symbol):
            return f"${name(part.name, TYPST)}$"
        if isinstance(part, b.Formula):
            return f"${''.join(part.parts(_IN_A_SENTENCE)).strip()}$"
        if isinstance(part, b.Strong):
            return f"#toned({_string(part.tone)}, {_breakable(part.text)});"
        return f"#{_breakable(part)};"

    return f"[{''.join(map(span, text))}]"


def _call(function: str, *arguments: str) -> str:
    return f"#{function}({', '.join(arguments)})"


def _image(picture: b.Picture) -> tuple[str, str]:
    """Its SVG, and the width that it was drawn at."""
    drawing = picture.draw()
    return _string(drawing.image("svg").decode()), f"{drawing.get_size_inches()[0]:.3f}in"


def _halves(items: Sequence[b.Rich]) -> tuple[Sequence[b.Rich], Sequence[b.Rich]]:
    """Two parts of a list that take about as many lines."""
    lines = list(accumulate(math.ceil(len(b.as_text(item)) / _LETTERS_IN_A_COLUMN) for item in items))
    first = min(range(1, len(items)), key=lambda count: abs(2 * lines[count - 1] - lines[-1]))
    return items[:first], items[first:]


def _cells(table: b.Table) -> Iterator[str]:
    for row in table.rows:
        wide = table.align.index("w") if table.long_notes else 0
        if table.long_notes and len(row[wide]) > 1:
            (title, *note), before, after = row[wide], row[:wide], row[wide + 1 :]
            yield f"..noted({wide}, {_rich(note)}, {', '.join(map(_rich, (*before, [title], *after)))})"
        else:
            yield from map(_rich, row)


def _block(block: b.Block) -> str:
    match block:
        case b.Heading(0, text):
            return _call("headline", _breakable(text))
        case b.Heading(level, text, new_page):
            return "#pagebreak(weak: true)\n" * new_page + _call("heading", f"level: {level}", _breakable(text))
        case b.Paragraph(text, small):
            return _call("aside", _rich(text), "8.8pt" if small else "10pt")
        case b.Bullets(title, items, in_columns=True) if len(items) > _SHORT_LIST:
            return _call("columned", _string(title), *(f"({', '.join(map(_rich, half))},)" for half in _halves(items)))
        case b.Bullets(title, items) if items:
            return _call("bullets", _string(title), *map(_rich, items))
        case b.Table(align, head, _, to_write_in):
            cells = _cells(block)
            return _call(
                "listed",
                _string(align),
                f"({', '.join(map(_rich, head))},)",
                f"roomy: {json.dumps(to_write_in)}",
                *cells,
            )
        case b.Banner(tone, headline, lines):
            return _call("banner", _string(tone), _string(headline), *map(_rich, lines))
        case b.Line(number, text, ref, maths):
            return _call("step", _string(number), _rich(text), _string(ref), *(f"$ {m(TYPST)} $" for m in maths))
        case b.Picture():
            return _call("floating" if pictures.is_tall(block.kind) else "picture", *_image(block))
        case b.Beside(picture, blocks):
            return _call("beside", *_image(picture), "[" + "\n".join(map(_block, blocks)) + "]")
        case b.TitleBlock(fields):
            pairs = ", ".join(f"{_string(label)}: {_breakable(block.brief(label), longest=24)}" for label in fields)
            return f"#pagebreak(weak: true)\n#metadata(({pairs})) <fields>"
        case b.Contents(depth):
            return _call("contents", str(depth))
    return ""


def _opens(block: b.Block, following: b.Block | None) -> bool:
    """Whether a block must stay on the page of the next: it heads a table, or it starts with a title."""
    if isinstance(block, b.Paragraph):
        return not block.small and any(isinstance(span, b.Strong) for span in block.text[:1])
    return isinstance(block, b.Line) and isinstance(following, b.Table)


def _in_turn(blocks: Iterable[b.Block]) -> Iterator[str]:
    for block, following in pairwise([*blocks, None]):
        if block is not None:
            gap = "5pt" if isinstance(block, b.Paragraph) else "0pt"
            yield _call("kept", gap, f"[{_block(block)}]") if _opens(block, following) else _block(block)


def source(title: str, paper: str, blocks: Iterable[b.Block]) -> str:
    template = files(__package__).joinpath("templates/package.typ").read_text(encoding="utf-8")
    settings = f"#let paper = {_string(PAPERS[paper])}\n#let title = {_string(title)}"
    return fit_for_xml("\n".join([settings, template, *_in_turn(blocks)]))


def on_this_machine(package: Package) -> Package:
    """The package, knowing which of its characters no font here has."""
    return replace(package, missing=fonts.lacking(fonts.lacking(package.typed), machine=True))


def borrows(package: Package) -> bool:
    """Whether it takes fonts from the machine. If not, its bytes are the same everywhere."""
    return not set(fonts.lacking(package.typed)) <= set(package.missing)


def _pages(block: b.Block) -> float:
    """Roughly how much of a page the block fills."""
    match block:
        case b.Line():
            return max(len(block.maths), 1) / 16
        case b.Table():
            return len(block.rows) * len(block.align) / 250
        case b.Picture():
            return 1 / 2
        case b.Beside():
            return max(sum(map(_pages, block.blocks)), 1 / 4)
    return 1 / 100


def _typeset(text: str, options: dict[str, Any]) -> bytes:
    """Typst ends its process when memory runs out, so it has one of its own, and this one lives to tidy up."""
    given = f"{json.dumps([sys.path, options], default=str)}\n{text}".encode()
    done = subprocess.run([sys.executable, "-P", "-S", "-c", _TYPESET], input=given, capture_output=True)
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode == 1 and "MemoryError" not in said:  # an error that Python raised
        raise RuntimeError(said.rpartition("\n")[2])
    if done.returncode:
        raise InputError(f"The PDF's typesetter was stopped, most likely for want of memory: {_SHORTER}.")
    return done.stdout


def render(package: Package) -> bytes:
    """The PDF's bytes. One that is too long to typeset is refused before any of it is."""
    blocks = list(package.blocks())
    if (pages := sum(map(_pages, blocks))) > MOST_PAGES:
        raise InputError(
            f"The PDF would have some {round(pages, -1):,.0f} pages, and the limit is {MOST_PAGES:,}: {_SHORTER}."
        )
    attached = {RECORD: package.record_text()}
    for number, job in enumerate(package.jobs, 1):
        attached[f"beam-{number}.toml" if len(package.jobs) > 1 else "beam.toml"] = job.beam.source
    text = source(package.title, package.paper, blocks)
    text += "".join(f"\n#pdf.attach({_string(file)}, bytes({_string(data)}))" for file, data in attached.items())
    with fonts.options(machine=borrows(package)) as options:
        return _typeset(text, options)
