"""Beams that are awkward to draw."""

import random

from girders import SYMMETRIC

import deepbeam

_SECTION = SYMMETRIC[SYMMETRIC.index("[concrete]") :]


def made(length, supports, points=(), lines=(), h=1800, plate=300):
    """Points are (x, dead, live, face), and lines (from, to, dead, live, face), in mm and kN."""
    tables = [f'[[supports]]\nat = "{x} mm"\nplate = "400 mm"' for x in supports]
    tables += [f'[[point_loads]]\nat = "{x} mm"\nplate = "{plate} mm"\ndead = "{D} kN"\nlive = "{L} kN"\nface = "{face}"' for x, D, L, face in points]  # fmt: skip
    tables += [f'[[line_loads]]\nfrom = "{a} mm"\nto = "{b} mm"\ndead = "{D} kN/m"\nlive = "{L} kN/m"\nface = "{face}"' for a, b, D, L, face in lines]  # fmt: skip
    head = f'[beam]\nwidth = "500 mm"\nheight = "{h} mm"\nlength = "{length} mm"\ncover = "40 mm"'
    top = '[top_steel]\nbars = "8x25 mm"\ndepth = "120 mm"\nfy = "420 MPa"\nanchorage = "hook"'
    return deepbeam.loads("\n".join([head, _SECTION.replace("1650", str(h - 150)), top, *tables, "[demand]"]))


def hung():
    lines = [(0, 7000, 60, 30, "bottom"), (2000, 4000, 40, 0, "top"), (3000, 7000, 20, 20, "top")]
    return made(7000, [400, 6600], [(400, 500, 200, "top"), (4500, 200, 100, "bottom")], lines)


def uplift():
    return made(7000, [300, 3800], [(1800, 100, 50, "top"), (6600, 600, 300, "top")])


def many(spans=20, each=10):
    points = [(400 + 6000 * i + 6000 * (j + 0.5) / each, 100 + 7 * j, 0, "top") for i in range(spans) for j in range(each)]  # fmt: skip
    return made(800 + 6000 * spans, range(400, 401 + 6000 * spans, 6000), points, plate=min(300, 5000 / each))


def seeded(seed):
    rng = random.Random(seed)
    h = rng.choice([900, 1500, 2400, 4000])
    supports = [rng.choice([300, 300, h])]
    for _ in range(rng.randint(1, 4)):
        supports.append(supports[-1] + round(h * rng.uniform(1.2, 4)))
    length = supports[-1] + rng.choice([300, 300, h])
    places = range(200, length - 200, 310)

    def load(most):
        return rng.randint(5, most), rng.choice([0, rng.randint(5, most)]), rng.choice(["top"] * 4 + ["bottom"])

    points = [(x, *load(900)) for x in rng.sample(places, min(rng.randint(1, 12), len(places)))]
    points = [(*p[:3], "top") if any(abs(p[0] - x) < 400 for x in supports) else p for p in points]
    lines = [(*sorted(rng.sample(places, 2)), *load(90)) for _ in range(rng.randint(0, 3))]
    return made(length, supports, points, lines, h)
