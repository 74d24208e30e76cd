"""What ``deepbeam new`` writes: a sample with every key explained, as a beam file or as a table."""

import re
from collections.abc import Iterator

from ..beam.keys import DIMS, Key
from ..errors import InputError, quoted
from ..readers import beamfile, names, spelling

_OPENING = "# A deepbeam beam file. Give every value with its unit; a line that starts with # is ignored.\n"
_OFFERED = {
    "stirrups": "bars spacing fy",
    "horizontal_steel": "bars spacing fy",
    "frp_shear": "fibre scheme plies thickness modulus strength exposure",
    "demand": "dead_load live_load",
}


def sample(name: str) -> str:
    found, wanted = beamfile.samples(), name.lower().removesuffix(".toml")
    if wanted not in found:
        raise InputError(f"There is no sample {quoted(name)}: use one of {', '.join(found)}. To name the file, use -o.")
    return found[wanted]


def _explained(line: str, key: Key) -> str:
    choices = f": {', '.join(key.choices)}" if key.choices else ""
    return f"{line:<33} # {key.about}{choices}"


def beam_file(name: str) -> str:
    """The sample with a comment on each key, and the tables that it lacks commented out."""
    lines, table, seen = [], "", set()
    for line in sample(name).splitlines():
        if heading := re.match(r"\[+([\w.]+)", line):
            seen.add(table := heading[1])
        elif (pair := re.match(r"(\w+) = ", line)) and not re.search(r"\s#\s", line):
            line = _explained(line, names.KEYS[f"{table}.{pair[1]}".lstrip(".")])
        lines.append(line)
    others = [line for table in _OFFERED if table not in seen for line in _unused(table)]
    closing = (
        "\n# To use a table below, take the # off its lines. The manual lists every table and key." if others else ""
    )
    return _OPENING + "\n".join([*lines, closing, *others]).rstrip() + "\n"


def _unused(table: str) -> Iterator[str]:
    yield f"\n# [{table}]"
    for leaf in _OFFERED[table].split():
        key = names.KEYS[f"{table}.{leaf}"]
        yield _explained(f"# {key.line}", key)


def table(name: str) -> tuple[list[str], list[str]]:
    """The headings, and the sample as a row."""
    headings, row = [], []
    for full, (key, _, typed) in beamfile.loads(sample(name)).entries.items():
        if full.startswith("project."):
            continue
        text = str(typed).lower() if isinstance(typed, bool) else str(typed)
        unit = spelling.split(text)[1] if key.kind in DIMS else ""
        headings.append(full.removeprefix("beam.") + (f" [{unit}]" if unit else ""))
        row.append(text.removesuffix(unit).strip())
    return headings, row
