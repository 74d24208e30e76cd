"""The tables of a design code's page, made from the same data that its sheets use."""

import re

from ..codes.ec2.annex import CHOICES
from ..common.provisions import Provision
from ..methods import METHODS
from ..typeset import LATEX, name
from .display import say, table

_RECALLED = "**recalled**"


def _typeset(text: str) -> str:
    """A provision writes its subscripts and powers as plain text."""
    text = re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", text.replace("f'c", "f′_c").replace("ν'", "ν′"))
    return re.sub(r"\^\(?([\d./]*\d)\)?", r"<sup>\1</sup>", text)


def provisions(*methods: str) -> None:
    """One table for the editions of a code, and under it the sources that it numbers."""
    editions_of: dict[Provision, list[str]] = {}
    order: list[Provision] = []
    for method in methods:
        place = 0
        for provision in METHODS[method].provisions:
            if provision not in editions_of:
                order.insert(place, provision)
            editions_of.setdefault(provision, []).append(method.rpartition("-")[2])
            place = order.index(provision) + 1
    sources = list(dict.fromkeys(source for p in order for source in p.source.split("; ") if source))
    rows = []
    for p in order:
        numbers = sorted(sources.index(source) + 1 for source in p.source.split("; ") if source)
        editions = "all" if len(editions_of[p]) == len(methods) else ", ".join(sorted(editions_of[p]))
        clauses = "<br>".join(p.clauses).replace(" ", "\u00a0")
        rows.append([clauses, editions, _typeset(p.says), ", ".join(map(str, numbers)) or _RECALLED])
    head = ["Clause", "Editions", "What we take it to say", "Confirmed by"]
    if len(methods) == 1:
        for row in (head, *rows):
            del row[1]
    table(head, rows, "l" * len(head))
    listed = "\n".join(f"{number}. {_typeset(source)}" for number, source in enumerate(sources, 1))
    recalled = sum(not p.source for p in order)
    say(f"Of these {len(order)} provisions, {recalled} are only recalled. The sources of the rest are:\n\n{listed}")


def options(method: str) -> None:
    """Its keys, but for the national choices."""
    keys = [key for key in METHODS[method].options if key.name.partition(".")[2] not in CHOICES]
    rows = ([f"`{k.name}`", f"{k.about}: {' or '.join(k.choices)}" if k.choices else k.about, k.default] for k in keys)
    table(["Key", "Meaning", "Default"], rows, "lll")


def national_choices() -> None:
    sound = {clause for p in METHODS["ec2"].provisions if p.source for clause in p.clauses}

    def value(number: float, clause: str) -> str:
        return f"{number:g}" if clause in sound else f"{number:g}, {_RECALLED}"

    rows = [
        [f"`{key}`", f"${name(c.symbol, LATEX).strip()}$", c.about, c.clause,
         value(c.recommended, c.clause), value(c.UK, f"{c.clause}, UK annex")]
        for key, c in CHOICES.items()
    ]  # fmt: skip
    table(["Key", "Symbol", "Meaning", "Clause", "Recommended", "UK"], rows, "llllll")
