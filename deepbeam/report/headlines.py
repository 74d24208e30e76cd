"""Holds the verdicts that a package shows to those that it records, whichever release wrote it."""

import re
from typing import Any

from ..version import __version__

_HEADLINE = re.compile(r"((?:PASS|FAIL)(?:, INCOMPLETE)?)\s+by\b")


def _recorded(record: Any) -> list[str]:
    """A beam's verdicts stand together in its summary, and then each at the head of its sheet."""
    words = []
    for beam in record["beams"]:
        words += 2 * [
            sheet["verdict"].upper() + ", INCOMPLETE" * (sheet["verdict"] == "pass" and sheet.get("complete") is False)
            for sheet in beam["sheets"]
            if sheet["verdict"]
        ]
    return words


def _release(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,9}", version)]


def difference(record: Any, visible: list[tuple[str, str]]) -> str:
    shown = [(where, found[1]) for where, line in visible if (found := _HEADLINE.match(line.lstrip("*")))]
    recorded, words = _recorded(record), [word for _, word in shown]
    if any(_HEADLINE.search(beam["text"] + beam["file"]) for beam in record["beams"]):
        left = iter(words)  # the author's own words may look like a headline
        if all(word in left for word in recorded):
            return ""
    later = _release(record["version"]) > _release(__version__)
    if later and len(words) != len(recorded) and set(words) == set(recorded):
        return ""  # it may be laid out otherwise
    for (where, word), wanted in zip([*shown, ("at its end", "")], [*recorded, ""], strict=False):
        if word != wanted:
            return f"{where}, shows {word or 'no verdict'} where its record has {wanted or 'none'}"
    return ""
