"""What a design code's clauses say, and what bears each out. Sheets and the book both take it from here."""

from collections.abc import Sequence
from typing import NamedTuple

from ..sheet import Remark, Sheet, Tabulation

OURS = "Our rule"
"""The reference of a step that no code gives."""
NO_CLAUSE = (
    "", OURS, "Statics", "Geometry", "Three moments", "Bar sizes", "Least strength", "By search", "As given",
    "As given, or by search", "Moments", "Hooke's law",
)  # fmt: skip
_LEGEND = 'A clause that is marked "recalled" has no second source: compare it with your copy of the code.'


class Provision(NamedTuple):
    clauses: tuple[str, ...]
    """As steps cite them."""
    says: str
    source: str = ""
    """Where it was confirmed; empty if it is only recalled."""


def mark(sheet: Sheet, provisions: Sequence[Provision]) -> None:
    """Marks each step whose clause is not confirmed, and so any whose clause is not listed."""
    sound = {*NO_CLAUSE, *(clause for provision in provisions if provision.source for clause in provision.clauses)}
    found = set()

    def cited(ref: str) -> str:
        if ref in sound:
            return ref
        found.add(ref)
        return f"{ref}, recalled"

    for section in sheet.sections:
        for i, item in enumerate(section.items):
            if isinstance(item, Tabulation):
                steps = tuple(step._replace(ref=cited(step.ref)) for step in item.steps)
                check = item.check and item.check._replace(ref=cited(item.check.ref))
                section.items[i] = item._replace(steps=steps, check=check)
            elif item.ref not in sound and (not isinstance(item, Remark) or item.because):
                section.items[i] = item._replace(ref=cited(item.ref))
    sheet.assumptions += [_LEGEND] if found else []
