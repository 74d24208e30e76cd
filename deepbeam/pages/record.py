"""Measures each method against tests, and writes data/record.json, which every sheet quotes.

python -m deepbeam.pages.record [DATABASE.csv]
"""

import json
import sys
from pathlib import Path
from typing import Any

from ..beam.keys import STRENGTHENING
from ..jobs import analysis, batch, validate
from ..methods import METHODS
from ..readers import schedule, table
from ..report import saving
from .published import against_test, tested_beams


def _rounded(figures: dict[str, Any]) -> dict[str, Any]:
    return {name: round(value, 4) if isinstance(value, float) else value for name, value in figures.items()}


def papers() -> dict[str, Any]:
    beams, record = [beam for group in tested_beams().values() for beam in group], {}
    for name, method in METHODS.items():
        found = [(beam, ratio) for beam in beams if isinstance(ratio := against_test(beam, method), float)]
        strengthened = sum(any(kind in beam for kind in STRENGTHENING) for beam, _ in found)
        if len(found) > 1:
            record[name] = _rounded(validate.statistics([ratio for _, ratio in found])) | {"strengthened": strengthened}
    return record


def database(path: Path) -> dict[str, Any]:
    cells = table.read(path)
    beams, record = schedule.from_table(cells), {}
    for outcome in batch.compute(beams, list(METHODS)):
        found = validate.summary(cells, beams, outcome)
        figures = {name: found[name] for name in ("n", "mean", "cov", "unsafe_fraction")}
        skipped = {skip["reason"].split(":")[0]: len(skip["rows"]) for skip in found["skipped_rows"]}
        if found["n"]:
            record[found["method"]] = _rounded(figures) | {"skipped": skipped}
    return record


if __name__ == "__main__":
    measured = database(Path(sys.argv[1])) if sys.argv[1:] else analysis.records()["database"]
    text = json.dumps({"database": measured, "papers": papers()}, indent=1) + "\n"
    saving.write_file(Path(__file__).parents[1] / "data" / "record.json", text.encode())
