"""Reads the record of a package of any release into named fields. A record of another shape raises an error."""

import re
from typing import Any, NamedTuple

from ..errors import quoted
from ..report.pdf import PAPERS

FIRST_WITH_SEAL = [1, 1, 2]
FIRST_WITH_FORMULAS = [1, 2]


class Listed(NamedTuple):
    """One value of a sheet, in the units that the package prints."""

    step: int
    name: str
    value: float
    unit: str


class RecordedCheck(NamedTuple):
    name: str
    demand: float
    capacity: float

    @property
    def utilisation(self) -> float:
        """Infinite where nothing is provided."""
        return self.demand / self.capacity if self.capacity else float("inf")

    def exceeded(self, margin: float) -> bool:
        """Whether the demand is over the capacity by more than this fraction of it."""
        return not self.demand <= self.capacity + margin * abs(self.capacity)


class RecordedSheet(NamedTuple):
    label: str
    """Its beam file and its method, for a message."""
    method: str
    verdict: str | None
    complete: bool | None
    """None for a prediction, and in release 1.0.0."""
    steps: list[Listed]
    utilisation: float | None
    """The greatest of strength. A record before 1.2.0 lacks it, but its page shows it."""
    results: dict[str, str]
    """The symbol of each capacity, by its name in `report.record.RESULTS`. Empty before 1.2.0."""
    inputs: dict[str, float]
    """The numbers that the working took from the beam file, by their keys. Empty before 1.2.0."""
    fields: dict[str, Any]
    """All of it, as `report.record` writes it."""

    @property
    def has_formulas(self) -> bool:
        return "working" in self.fields

    @property
    def headline(self) -> str:
        """The verdict as a package words it; empty if there is none."""
        if self.verdict == "pass" and self.complete is False:
            return "PASS, INCOMPLETE"
        return (self.verdict or "").upper()

    @property
    def checks(self) -> list[RecordedCheck]:
        """Every release lists a check as its demand, and then its capacity."""
        return [
            RecordedCheck(demand.name.removesuffix(": demand"), demand.value, capacity.value)
            for demand, capacity in zip(self.steps, self.steps[1:], strict=False)
            if demand.name.endswith(": demand") and demand.step == capacity.step
        ]


class RecordedBeam(NamedTuple):
    file: str
    text: str
    sha256: str
    skipped: dict[str, str]
    sheets: list[RecordedSheet]


class Record(NamedTuple):
    version: str
    paper: str
    date: str
    missing_characters: str
    libraries: dict[str, str]
    beams: list[RecordedBeam]
    layout: int = 1
    """As `report.package.LAYOUT`."""

    @property
    def banners(self) -> int:
        """How many times a package shows each verdict."""
        return 2 if self.layout == 1 else 1


def release(version: str) -> list[int]:
    """A version as numbers, which sort as releases do."""
    return [int(number) for number in re.findall(r"\d{1,9}", version)]


def printable(name: str) -> str:
    """A name from a record as a message shows it: short, and with no control characters."""
    return quoted(name)[1:-1]


def text(value: Any) -> str:
    """A field that must be text."""
    if not isinstance(value, str):
        raise TypeError("not text")
    return value.encode().decode()  # half of a surrogate pair cannot be printed


def number(value: Any) -> float:
    """A field that must be a number."""
    if type(value) not in (int, float) and value not in ("inf", "-inf", "nan"):
        raise TypeError("not a number")
    return float(value)


def _texts(table: Any) -> dict[str, str]:
    return {text(name): text(value) for name, value in table.items()}


def _sheet(fields: Any, file: str) -> RecordedSheet:
    method, verdict = text(fields["method"]), fields["verdict"]
    steps = [Listed(int(s["step"]), text(s["name"]), number(s["value"]), text(s["unit"])) for s in fields["steps"]]
    if verdict is not None:
        verdict = printable(text(verdict))
    utilisation = fields.get("utilisation")
    return RecordedSheet(
        label=f"{printable(file)}, {printable(method)}",
        method=method,
        verdict=verdict,
        complete=fields.get("complete"),
        steps=steps,
        utilisation=None if utilisation is None else number(utilisation),
        results=_texts(fields.get("results", {})),
        inputs={text(given["key"]): number(given["value"]) for given in fields.get("inputs", ())},
        fields=fields,
    )


def _beam(fields: Any) -> RecordedBeam:
    file = text(fields["file"])
    sheets = [_sheet(sheet, file) for sheet in fields["sheets"]]
    if not sheets or len({sheet.method for sheet in sheets}) < len(sheets):
        raise ValueError("a beam has one sheet for each of its methods")
    return RecordedBeam(file, text(fields["text"]), text(fields["sha256"]), _texts(fields["skipped"]), sheets)


def read(fields: Any) -> Record:
    """The record that a package's JSON holds. Its working is read as it is redone, in `arithmetic`."""
    if not fields["beams"] or fields["paper"] not in PAPERS:
        raise ValueError("not a record")
    return Record(
        version=text(fields["version"]),
        paper=fields["paper"],
        date=text(fields["date"]),
        missing_characters=text(fields.get("missing_characters", "")),
        libraries=_texts(fields.get("libraries", {})),
        beams=[_beam(beam) for beam in fields["beams"]],
        layout=int(number(fields.get("layout", 1))),
    )
