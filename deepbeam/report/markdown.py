"""Blocks as Markdown with LaTeX, in the part of it that Jupyter and Jupyter Book read alike."""

import re
from collections.abc import Iterable

from ..typeset import LATEX, name
from . import blocks as b


class Text(str):
    """Markdown that shows itself in Jupyter."""

    def _repr_markdown_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return "<Part of a sheet>"


def escape(text: str) -> str:
    """MathJax looks for its delimiters after Markdown is done, but not across elements: hence the spans."""

    def safe(match: re.Match[str]) -> str:
        if match[0] == "--":  # or the book would set it as a dash
            return "-<span>&#45;</span>"
        if match[0] in "$\\":
            return f"<span>&#{ord(match[0])};</span>"
        return {"<": "&lt;", ">": "&gt;", "&": "&amp;"}.get(match[0], "\\" + match[0])

    return re.sub(r"(?<= )--|[\\$<>&`*_{}\[\]#|~]|^[-+:%=]|(?<=\w):(?=//)|(?<=\w)@|(?<=www)\.", safe, text)


def rich(text: b.Rich) -> str:
    def span(part: b.Span) -> str:
        if isinstance(part, b.Symbol):
            return f"${name(part.name, LATEX).strip()}$"
        if isinstance(part, b.Formula):
            return " ".join(f"${each.strip()}$" for each in part.parts(LATEX))
        if isinstance(part, b.Strong):
            return f'<b class="{part.tone}">{escape(part.text)}</b>' if part.tone else f"<b>{escape(part.text)}</b>"
        return escape(part)

    return "".join(map(span, text))


def table(align: str, rows: Iterable[Iterable[str]]) -> str:
    """The first row is the head. The cells are already Markdown."""
    head, *body = rows
    rule = ["--:" if letter == "r" else ":--" for letter in align]
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, rule, *body))


def _block(block: b.Block) -> str:
    match block:
        case b.Heading(0, text):
            return f'<b class="db-heading">{escape(text)}</b>'
        case b.Heading(1, text) if "<" in text:  # the book's theme repeats a page's title as raw HTML
            return f'# Calc package\n\n<b class="db-heading">{escape(text)}</b>'
        case b.Heading(level, text):
            return f"{'#' * level} {escape(text)}"
        case b.Paragraph(text):
            return rich(text)
        case b.Bullets(title, items) if items:
            return (f"**{title}**\n\n" if title else "") + "\n".join(f"- {rich(item)}" for item in items)
        case b.Table(align, head, rows):
            return table(align, (map(rich, row) for row in (head, *rows)))
        case b.Banner(tone, headline, lines):
            body = "\n\n".join([f"**{escape(headline)}**", *map(rich, lines)])
            return f'<div class="db-banner {tone}">\n\n{body}\n\n</div>'
        case b.Line(number, text, ref, maths):
            head = f'<span class="db-ref" style="float:right">{escape(ref)}</span>' + (
                f"<b>{number}.</b> " if number else ""
            )
            body = "".join(f"\n\n$$\n{line(LATEX)}\n$$" for line in maths)
            return f'<div class="db-step">\n\n{head}{rich(text)}{body}\n\n</div>'
    return ""


def render(blocks: Iterable[b.Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))
