"""The parts of a document, in no particular format. Every plain string is text, to be shown as it is."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..typeset import TEXT, Dialect, name, spans


class Symbol(NamedTuple):
    name: str


class Strong(NamedTuple):
    text: str
    tone: str = ""
    """``pass``, ``incomplete``, ``fail`` or nothing."""


Maths = Callable[[Dialect], str]


class Formula(NamedTuple):
    """Maths within a sentence."""

    parts: Callable[[Dialect], list[str]]
    """Those between which the sentence may break."""


Span = str | Symbol | Strong | Formula
Rich = Sequence[Span]


def as_text(text: Rich) -> str:
    """With its symbols and formulas in plain letters."""

    def letters(span: Span) -> str:
        if isinstance(span, Symbol):
            return name(span.name, TEXT)
        if isinstance(span, Formula):
            return "".join(span.parts(TEXT))
        return span.text if isinstance(span, Strong) else span

    return "".join(map(letters, text))


def prose(text: str) -> list[Span]:
    """The program's own words, with their ``$symbols$``. Never pass a user's text."""
    return [Symbol(part) if is_symbol else part for is_symbol, part in spans(text)]


class Heading(NamedTuple):
    level: int
    text: str
    new_page: bool = False


class Paragraph(NamedTuple):
    text: Rich
    small: bool = False


class Bullets(NamedTuple):
    title: str
    items: Sequence[Rich]
    in_columns: bool = False
    """Whether a long list may take two columns."""


class Table(NamedTuple):
    align: str
    """A letter a column: l or r, or w for a left-aligned one that takes the spare width. With no w, the r's do."""
    head: Sequence[Rich]
    rows: Sequence[Sequence[Rich]]
    to_write_in: bool = False
    """Whether its rows are high enough to sign in."""
    long_notes: bool = False
    """Whether the cells of its w column are a title and then a long note, which may be set under the whole row."""


class Banner(NamedTuple):
    tone: str
    headline: str
    lines: Sequence[Rich]


class Line(NamedTuple):
    """A numbered step, a check, or a remark with its comparisons. It is never split across pages."""

    number: str
    text: Rich
    ref: str
    maths: Sequence[Maths]


class Picture(NamedTuple):
    about: str
    draw: Callable[[], Any]
    """Gives a `deepbeam.figures.canvas.Drawing`."""
    kind: str = ""
    """Its name in `deepbeam.draw`."""


class Beside(NamedTuple):
    """A small picture with its working next to it, in the formats that can set them so."""

    picture: Picture
    blocks: Sequence["Block"]


class Attachment(NamedTuple):
    """A file that the package carries. A format that can attach none lists it."""

    file: str
    text: str


class TitleBlock(NamedTuple):
    """What the head of each page says from here on."""

    fields: dict[str, str]

    def brief(self, label: str) -> str:
        """As much of a field as its cell holds. The first page has the whole text."""
        text, most = self.fields[label], {"Project": 220, "Beam": 80}.get(label, 44)
        return text if len(text) <= most else f"{text[:most]}…"


class Contents(NamedTuple):
    depth: int

    def headings(self, blocks: Sequence["Block"]) -> list[tuple[int, Heading]]:
        """Those that it lists, each with its place among the blocks."""
        return [(i, h) for i, h in enumerate(blocks) if isinstance(h, Heading) and 0 < h.level <= self.depth]


Block = Heading | Paragraph | Bullets | Table | Banner | Line | Picture | Beside | Attachment | TitleBlock | Contents
