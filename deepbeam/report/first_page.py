"""What a reader needs to decide on a beam: its verdict, its materials, its main checks, and a place to sign."""

from collections.abc import Iterator, Mapping

from ..beam import Beam
from ..sheet import Sheet, Tabulation, Topic
from . import results, working
from .blocks import Block, Paragraph, Rich, Strong, Table

_ROWS, _MOST_FAILURES = 8, 12
"""The table is filled to so many rows with checks that pass, and lists so many failures."""
_MATERIALS = {
    "concrete.fc": "Concrete",
    "tension_steel.fy": "Bottom bars",
    "top_steel.fy": "Top bars",
    "stirrups.fy": "Stirrups",
    "horizontal_steel.fy": "Web bars",
    "beam.cover": "Cover",
}


def materials(beam: Beam) -> Table:
    """The strengths and the cover, as the beam file gives them."""
    given = {name: str(beam.entries[key].typed) for key, name in _MATERIALS.items() if key in beam.entries}
    return Table("w" * len(given), [[name] for name in given], [[[typed] for typed in given.values()]])


def main_checks(sheet: Sheet) -> Iterator[Block]:
    """Every failure, the worst first; and then the most used checks of strength or of anchorage."""
    failures = results.failing_parts(sheet)
    main = (check for check in sheet.checks if check.strength or check.topic is Topic.ANCHORAGE)
    passing = sorted((check for check in main if check.passed), key=lambda check: -round(check.utilisation, 6))
    listed = [*failures[:_MOST_FAILURES], *passing[: max(_ROWS - len(failures), 3)]]
    yield working.summary(sheet, listed)
    left_out = [f"{len(failures) - _MOST_FAILURES} more parts fail."] if len(failures) > _MOST_FAILURES else []
    if len(listed) > len(failures) and any(isinstance(item, Tabulation) and item.check for item in sheet.items):
        left_out.append("A check that passes is listed only for the worst part of its kind.")
    if others := sum(bool(check.passed) for check in sheet.checks) - sum(bool(check.passed) for check in listed):
        left_out.append("One other check passes." if others == 1 else f"The other {others} checks pass.")
    if failures and not all(check.strength for check in failures):
        left_out.append("In a rule of detailing, the demand is the side that must be the smaller.")
    if left_out:
        yield Paragraph([" ".join(left_out)], small=True)


def sign_off(fields: Mapping[str, str]) -> Table:
    """`fields` are those of the title block."""
    rows: list[list[Rich]] = [
        [[Strong("Prepared by")], [fields["Prepared by"]], [], [fields["Date"]]],
        [[Strong("Checked by")], [], [], []],
    ]
    return Table("lwww", [[""], ["Name"], ["Signature"], ["Date"]], rows, to_write_in=True)
