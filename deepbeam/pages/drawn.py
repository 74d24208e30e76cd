"""What the pages on drawn trusses share."""

from collections.abc import Mapping
from typing import Any

from ..beam.keys import DRAWN_KEYS, Key
from ..sheet import Sheet
from ..units import Quantity, registry
from .display import table

_BY_NODE = ("nodes", "lumps")


def _row(kind: str, key: Key) -> list[str]:
    about = f"{key.about}: {', '.join(key.choices)}" if key.choices else key.about
    if key.default:
        about += f". Default: {key.default}"
    if kind == "members":
        return ["`members`", about, '`["A-B", "B-C", "A-C"]`']
    value = f'["{key.example}", "150 mm"]' if key.kind == "point" else f'"{key.example}"'
    example = f"{'A' if kind in _BY_NODE else 'A-B'} = {value}"
    return [f"`[{key.name}]`", about, f"`{example}`"]


def keys() -> None:
    table(["Key or table", "Meaning", "Example"], (_row(*item) for item in DRAWN_KEYS.items()), "lll")


def places(**nodes: tuple[Any, Any]) -> Mapping[str, Any]:
    """Changes that put nodes at a page's own quantities."""
    return {f"truss.nodes.{name}": list(place) for name, place in nodes.items()}


def force(sheet: Sheet, member: str) -> Quantity:
    """The force in a member such as A-B in the governing case, positive in tension."""
    members = sheet.cases[sheet.governing_case].truss.members
    newtons = next(each.force for each in members if {each.start, each.end} == set(member.split("-")))
    quantity: Quantity = registry.Quantity(newtons, "N")
    return quantity
