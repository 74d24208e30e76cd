"""The published values, and the tested beams of the five papers."""

import csv
import tomllib
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from ..beam import Beam
from ..errors import InputError
from ..jobs import analysis
from ..methods import Method
from ..readers import beamfile

_DATA = files("deepbeam").joinpath("data")
PUBLISHED: Any = tomllib.loads(_DATA.joinpath("published.toml").read_text(encoding="utf-8"))
MUSTAFA_ROWS = list(csv.DictReader(_DATA.joinpath("mustafa-2022-table-1.csv").read_text("utf-8").splitlines()[1:]))

MUSTAFA_RULE = {"depth": 0.85, "plate": 100.0, "fy": 420.0, "web_fy": 400.0}
"""For what Table 1 leaves out: d / h, the plates in mm, and the yield strengths in MPa."""
_MUSTAFA_KNOWN = {
    "Panjehpour et al. 2014": {"depth": 285 / 350, "plate": 70.0, "fy": 440.0, "web_fy": 400.0},
    "Asghari et al. 2014": {"depth": 450 / 500, "plate": 100.0, "fy": 400.0, "web_fy": 400.0},
}
_INCLINED_ROWS = ("43", "45")


def sample(name: str, changes: Mapping[str, Any] | None = None) -> Beam:
    beam = beamfile.loads(beamfile.samples()[name])
    return beamfile.change(beam, changes) if changes else beam


def panjehpour_beams(strengthened: bool) -> list[Beam]:
    paper, d = PUBLISHED["panjehpour"], sample("panjehpour")["tension_steel.depth"]
    kind, rest = ("cfrp", {}) if strengthened else ("plain", {"frp_shear": None})
    return [
        sample("panjehpour", {"name": f"{kind} {a_d:.2f}", "a": a_d * d, "test.total_load": f"{load} kN", **rest})
        for a_d, load in zip(paper["a_d"], paper[f"{kind}_load"], strict=True)
    ]


def asghari_beams() -> list[Beam]:
    beams = []
    for row in PUBLISHED["asghari"]["beams"]:
        laminate = PUBLISHED["asghari"]["laminate"] if row.get("strips") else {}
        frp = {"angle": f"{row['angle']} deg", **laminate} if "angle" in row else None
        beams.append(sample("asghari", {"name": row["name"], "test.total_load": f"{row['load']} kN", "frp_shear": frp}))
    return beams


def mustafa_beam(row: Mapping[str, str], **rule: float) -> Beam:
    """A row of Table 1 as a beam, with its FRP spread into one ply. `rule` changes `MUSTAFA_RULE`."""
    known = _MUSTAFA_KNOWN.get(row["series"], MUSTAFA_RULE | rule)
    b, d = float(row["b [mm]"]), known["depth"] * float(row["h [mm]"])
    values = {
        "beam.name": f"row {row['row']}",
        "beam.width": f"{b} mm",
        "beam.height": f"{row['h [mm]']} mm",
        "beam.shear_span": f"{float(row['a/d']) * d} mm",
        "beam.support_plate": f"{known['plate']} mm",
        "beam.load_plate": f"{known['plate']} mm",
        "concrete.fc": f"{row['fc [MPa]']} MPa",
        "tension_steel.depth": f"{d} mm",
        "tension_steel.fy": f"{known['fy']} MPa",
        "frp_shear.plies": "1",
        "frp_shear.thickness": f"{float(row['rho_frp [%]']) / 100 * b / 2} mm",
        "frp_shear.strength": f"{row['f_frp [MPa]']} MPa",
        "frp_shear.angle": "45 deg" if row["row"] in _INCLINED_ROWS else "90 deg",
        "test.total_load": f"{row['P_exp [kN]']} kN",
    }
    if row["series"].startswith("Panjehpour"):
        values["tension_steel.bars"] = sample("panjehpour")["tension_steel.bars"]
    else:
        values["tension_steel.ratio"] = f"{row['rho_s [%]']} %"
    for table, column in (("stirrups", "rho_v [%]"), ("horizontal_steel", "rho_h [%]")):
        values |= {f"{table}.ratio": f"{row[column]} %", f"{table}.fy": f"{known['web_fy']} MPa"}
    return beamfile.build(values.items())


def tested_beams() -> dict[str, list[Beam]]:
    """Every test in the papers, once. Wakjira and Ebead print none."""
    load = f"{PUBLISHED['raheem']['csw-gsb']['test_load']} kip"
    side_bars = beamfile.change(sample("csw-gsp", {"test": None}), {"name": "CSW-GSB", "test.total_load": load})
    return {
        "Raheem": [sample("con"), sample("csw-gsp"), side_bars, sample("control"), sample("s1")],
        "Panjehpour et al.": panjehpour_beams(False) + panjehpour_beams(True),
        "Asghari et al.": asghari_beams(),
        "Mustafa et al.": [mustafa_beam(row) for row in MUSTAFA_ROWS if row["series"] not in _MUSTAFA_KNOWN],
    }


def against_test(beam: Beam, method: Method) -> float | str:
    """Test / computed; or why there is none. A method is judged only on strengthening that it counts."""
    if ignored := analysis.ignored(beam, method):
        return f"it does not count [{ignored[0]}]"
    try:
        sheet = analysis.run(beam, method)
    except InputError as error:
        return error.problems[0].split(":")[0]
    return float(sheet.test_ratio) if sheet.test_ratio else "it has no test"
