"""Beams of the long form: built from a few numbers, or at random from a seed."""

import random

import numpy as np
from support import ROOT

import deepbeam
from deepbeam.readers.beamfile import build

CAP = ROOT / "benchmarks" / "bent-cap.toml"
KIP = 4448.2216152605
SECTION = {
    "beam.width": "500 mm", "beam.height": "1800 mm", "beam.cover": "55 mm", "concrete.fc": "35 MPa",
    "tension_steel.bars": "12x32 mm", "tension_steel.depth": "1640 mm", "tension_steel.fy": "420 MPa",
    "tension_steel.anchorage": "plate", "stirrups.bars": "2x16 mm", "stirrups.spacing": "250 mm", "stirrups.fy": "420 MPa",
    "horizontal_steel.bars": "2x16 mm", "horizontal_steel.spacing": "250 mm", "horizontal_steel.fy": "420 MPa",
}  # fmt: skip
TOP = {
    "top_steel.bars": "8x28 mm",
    "top_steel.depth": "160 mm",
    "top_steel.fy": "420 MPa",
    "top_steel.anchorage": "plate",
}
_UNITS = {"at": "mm", "plate": "mm", "plate_width": "mm", "from": "mm", "to": "mm", "spacing": "mm", "reaction": "kN"}


def beam(length, supports, points=(), lines=(), weight=False, **more):
    """In mm and kN. A support is a place or a table; `more` may hold `zones` and `keys`."""
    values = SECTION | {"beam.length": f"{length!r} mm", "demand.self_weight": weight} | more.get("keys", {})
    held = [{"plate": 500} | (s if isinstance(s, dict) else {"at": s}) for s in supports]
    tables = {"supports": held, "point_loads": [{"plate": 400} | p for p in points], "line_loads": lines}
    for table, members in (tables | {"stirrups.zones": more.get("zones", ())}).items():
        for i, member in enumerate(members, 1):
            for key, x in member.items():
                unit = _UNITS.get(key, "kN/m" if table == "line_loads" else "kN")
                values[f"{table}.{i}.{key}"] = x if isinstance(x, str) else f"{x!r} {unit}"
    return build((name, value) for name, value in values.items() if value is not None)


def checked(*arguments, method="aci318-19", **more):
    return deepbeam.analyse(beam(*arguments, **more), method)


def at_random(seed, scale=1.0):
    """The arguments of `beam`, for one to three spans with loads of every kind."""
    r = random.Random(seed)
    ends = [r.choice([300, 600, r.randrange(1400, 2600, 50)]) for _ in range(2)]
    places = np.cumsum([ends[0], *(r.randrange(3000, 7000, 50) for _ in range(r.choice([1, 1, 2, 3])))]).tolist()
    length, factored = places[-1] + ends[1], r.random() < 0.4

    def amounts(low, high):
        return {kind: scale * round(r.uniform(low, high)) for kind in (["factored"] if factored else ["dead", "live"])}

    points = []
    for x in r.sample(
        range(places[0] if ends[0] < 1000 else 400, length - max(400, ends[1] * (ends[1] < 1000)), 900), r.randint(1, 3)
    ):
        hung = r.random() < 0.2 and all(abs(x - place) > 900 for place in places)
        points.append({"at": x, "face": "bottom" if hung else "top"} | amounts(50, 200 if hung else 600))
        points[-1] |= {"plate_width": 350} if r.random() < 0.3 else {}
    lines = []
    for _ in range(r.choice([0, 1, 1, 2])):
        start, end = sorted(r.sample(range(0, length + 1, 50), 2)) if r.random() < 0.5 else (0, length)
        lines.append({"from": start, "to": end, "face": r.choice(["top", "top", "bottom"])} | amounts(5, 60))
    keys = (TOP if len(places) > 2 or max(ends) > 1000 or r.random() < 0.3 else {}) | {
        "truss.split_plates": r.random() < 0.75
    }
    keys["tension_steel.anchorage"] = r.choice(["plate", "hook"])
    zones = [{"from": 1000, "to": 2950, "bars": "4x16 mm", "spacing": 150}] * (r.random() < 0.3)
    supports = [{"at": x, "plate": r.choice([400, 600])} for x in places]
    return {
        "length": length,
        "supports": supports,
        "points": points,
        "lines": lines,
        "weight": r.random() < 0.7,
        "keys": keys,
        "zones": zones,
    }


def mirrored(given):
    def flip(member):
        L = given["length"]
        return member | (
            {"at": L - member["at"]} if "at" in member else {"from": L - member["to"], "to": L - member["from"]}
        )

    return given | {table: list(map(flip, given[table])) for table in ("supports", "points", "lines", "zones")}


def chords(truss, top):
    """The forces in the top or the bottom chord, from the left."""
    level = (max if top else min)(y for _, y in truss.nodes.values())
    return [m.force for m in truss.members if truss.nodes[m.start][1] == truss.nodes[m.end][1] == level]


def rows(sheet, title):
    """The utilisation of each row of a table of checks, by its case and its name."""
    (table,) = (item for item in sheet.items if getattr(item, "about", "") == title and hasattr(item, "labels"))
    return dict(zip(table.labels, np.broadcast_to(table.check.utilisation, len(table.labels)), strict=True))
