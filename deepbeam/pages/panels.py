"""Sketches of Raheem's truss, in the letters and symbols of the worked examples."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..figures.canvas import CONCRETE, FIBRE, GREY, INK, STEEL, STRUT, TEST, Drawing, View
from ..figures.plots import axes
from ..sheet import Sheet
from ..stm.model import Point
from ..units import Quantity
from .display import fmt
from .sketch import DOWN, LEFT, RIGHT, UP, WIDE, Sketch, mm, named

_IS_TIE = {("a", "b"): False, ("c", "d"): False, ("b", "d"): False, ("b", "c"): True, ("a", "c"): True}
_LETTERS = {"a": (-7, 5), "b": (-6, 6), "c": (6, -7), "d": (-7, 7)}
_LETTERS |= {"a′": (9, 5), "b′": (8, 6), "c′": (-6, -7), "d′": (9, 7)}
"""From each joint to its letter, in points."""
_GRAPH = 390


@dataclass(frozen=True)
class Panels:
    L: Quantity
    h: Quantity
    p: Quantity
    l_m: Quantity
    j_d: Quantity
    y_t: Quantity
    tag: str = ""
    """1 or 2, where a beam has two trusses."""

    @classmethod
    def of(cls, sheet: Sheet, tag: str = "") -> "Panels":
        names = "L", "h", "p", "l_m", f"j_d_{tag}" if tag else "j_d", "y_tf" if tag == "2" else "y_t"
        L, h, p, l_m, j_d, y_t = (sheet[name] for name in names)
        return cls(L, h, p, l_m, j_d, y_t, tag)

    def symbol(self, letter: str, sub: str = "") -> str:
        """As handcalcs prints it, with the truss's number under the subscript."""
        if self.tag:
            sub = f"{sub}_{self.tag}" if sub else self.tag
        return f"{letter}_{{{sub}}}" if sub else letter

    @property
    def theta(self) -> float:
        return math.atan2(mm(self.j_d), mm(self.p))

    def _framed(
        self, whole: bool, below: float, above: float, room: float, left: float = 26
    ) -> tuple[Sketch, View, dict[str, Point]]:
        """The truss within the beam: all of it, or the part to the left of midspan."""
        h, length = mm(self.h), mm(self.L) / (1 if whole else 2)
        scale = min(room / length, 84 / h)
        sketch = Sketch(below + scale * h + above)
        view = View((left + (room - scale * length) / 2, below), scale)
        over = 14 if whole else 0
        sketch.concrete([view(0, 0, -14), view(length, 0, over), view(length, h, over), view(0, h, -14)])
        middle = view(mm(self.L) / 2, 0)[0]
        p, low = mm(self.p), mm(self.y_t) / 2
        x, high = mm(self.L - self.l_m) / 2 - 2 * p, low + mm(self.j_d)
        at = {"a": view(x, low), "b": view(x + p, high), "c": view(x + p, low), "d": view(x + 2 * p, high)}
        if whole:
            at |= {f"{name}′": (2 * middle - x, y) for name, (x, y) in at.items()}
        for prime in ("", "′") if whole else ("",):
            for (start, end), tie in _IS_TIE.items():
                sketch.member(at[start + prime], at[end + prime], tie)
        for name in "cd":
            _, y = at[name]
            sketch.member(at[name], at.get(f"{name}′", (middle, y)), tie=name == "c")
        for name, point in at.items():
            sketch.joint(point, name, *_LETTERS[name])
        return sketch, view, at

    def lettered(self, title: str = "") -> Drawing:
        """Joints and symbols, with no numbers. A long beam is drawn as far as midspan."""
        whole = mm(self.L) < 5 * mm(self.h)
        sketch, view, at = self._framed(whole, 62, 46, 252)
        half = f"${self.symbol('P')}/2$"
        for side in ("", "′") if whole else ("",):
            sketch.force(at[f"a{side}"], UP, half, reach=at["a"][1] - 44)
            sketch.force(at[f"d{side}"], DOWN, half, reach=26)
        middle, right = view(mm(self.L) / 2, 0)[0], view(mm(self.L) / (1 if whole else 2), 0, 22 if whole else 10)[0]
        stops = [*(at[name][0] for name in "acd"), at["d′"][0] if whole else middle]
        for x0, x1, words in zip(stops, stops[1:], ("$p$", "$p$", "$l_m$" if whole else "$l_m/2$"), strict=False):
            sketch.span((x0, 23), (x1, 23), words)
        sketch.span((right, at["a"][1]), (right, at["b"][1]), f"${self.symbol('j', 'd')}$", -1)
        sketch.angle(at["a"], self.theta, "$" + self.symbol(r"\theta") + "$", radius=11 / math.sin(self.theta))
        if not whole:
            sketch.lines([[(middle, 20), (middle, view(0, mm(self.h), 0, 14)[1])]], GREY, ls="-.")
            sketch.label((middle, view(0, mm(self.h), 0, 21)[1]), "midspan", color=GREY)
        sketch.label((4, 7), title, ha="left", weight="bold")
        for x, words in ((212, "strut"), (272, "tie")):
            sketch.member((x, 7), (x + 22, 7), words == "tie")
            sketch.label((x + 26, 7), words, ha="left")
        return sketch.figure

    def joints(self, n_s: Any, n_c: Any, n_t: Any) -> Drawing:
        """Each joint under a total load of 1."""
        s, c, t = (f"${self.symbol('n', sub)}$" for sub in "sct")
        up, down = self.theta, self.theta + math.pi
        joints = {
            "a": ((20, 66), (-8, 3), [(UP, "0.5", INK), (down, s, STRUT), (RIGHT, c, STEEL)]),
            "b": ((103, 66), (-3, 9), [(up, s, STRUT), (DOWN, "0.5", STEEL), (LEFT, c, STRUT)]),
            "c": ((186, 66), (0, -9), [(UP, "0.5", STEEL), (down, s, STRUT), (LEFT, c, STEEL), (RIGHT, t, STEEL)]),
            "d": ((277, 66), (5, -9), [(DOWN, "0.5", INK), (up, s, STRUT), (RIGHT, c, STRUT), (LEFT, t, STRUT)]),
        }
        sketch = Sketch(114)
        for name, (at, offset, forces) in joints.items():
            for angle, words, color in forces:
                sketch.force(at, angle, words, color, name, 28 if words == s else 20)
            sketch.joint(at, name, *offset)
        for x, sub, n in zip((70, 160, 250), "sct", (n_s, n_c, n_t), strict=True):
            sketch.label((x, 10), named(self.symbol("n", sub), float(n)))
        return sketch.figure

    def unit_load(self, n_s: Any, n_c: Any, n_t: Any) -> Drawing:
        """The left half under a total load of 1, with each member's force beside it."""
        sketch, _, at = self._cut("0.5", *[named(self.symbol("n", "t"), float(n_t), "\n")] * 2)
        forces = {"ab": n_s, "cd": n_s, "bd": n_c, "ac": n_c, "bc": 0.5}
        for (start, end), tie in _IS_TIE.items():
            sketch.label_member(at[start], at[end], fmt(float(forces[start + end])), tie, CONCRETE)
        return sketch.figure

    def cut(self, load: Quantity, force: Quantity) -> Drawing:
        """The left half under a total `load`, with the `force` that the tie and the chord each carry at midspan."""
        sketch, view, at = self._cut(fmt(load / 2), fmt(force), fmt(force))
        sketch.span((at["a"][0], 10), (at["d"][0], 10), "$2p$")
        x = view(0, 0, -21)[0]
        sketch.span((x, at["a"][1]), (x, at["b"][1]), f"${self.symbol('j', 'd')}$")
        return sketch.figure

    def _cut(self, half: str, chord: str, tie: str) -> tuple[Sketch, View, dict[str, Point]]:
        sketch, view, at = self._framed(False, 50, 40, 202, 42)
        middle = view(mm(self.L) / 2, 0)[0]
        sketch.force(at["a"], UP, half, reach=at["a"][1] - 32)
        sketch.force(at["d"], DOWN, half, reach=24)
        sketch.force((middle, at["d"][1]), LEFT, chord, STRUT, reach=16)
        sketch.force((middle, at["c"][1]), RIGHT, tie, STEEL, reach=16)
        return sketch, view, at

    def section(self, y_c: Quantity, C: Quantity, T: Quantity, bars: Quantity | None = None) -> Drawing:
        """A slice at midspan when the tie yields. The method puts the top `bars` at the centre of the chord."""
        sketch, h = Sketch(116), mm(self.h)
        view = View((150, 12), 92 / h)
        low, chord = mm(self.y_t) / 2, h - mm(y_c)
        sketch.concrete([view(0, 0, -60), view(0, 0), view(0, h), view(0, h, -60)])
        for y0, y1, color, words in ((chord, h, STRUT, self.symbol("y", "c")), (0, 2 * low, STEEL, "y_t")):
            sketch.polygon([view(0, y0, -60), view(0, y0), view(0, y1), view(0, y1, -60)], fc=color, alpha=0.2, lw=0)
            sketch.span(view(0, y0, -68), view(0, y1, -68), f"${words}$")
        high = low + mm(self.j_d)
        sketch.span(view(0, low, 32), view(0, high, 32), f"${self.symbol('j', 'd')}$", -1)
        sketch.span(view(0, 0, -124), view(0, h, -124), "$h$")
        push = named("C", C) if bars is None else f"$C + A'_s f_y$\n= {fmt(C)} + {fmt(bars)}"
        sketch.force(view(0, high), LEFT, push, STRUT, reach=40)
        sketch.force(view(0, low), RIGHT, named("A_s f_y", T), STEEL, reach=40)
        sketch.moment(view(0, 0.34 * h, -74), view(0, 0.72 * h, -74), anticlockwise=False)
        sketch.label(view(0, 0.53 * h, -96), "$M$")
        return sketch.figure


def widths(b: Quantity, h: Quantity, d: Quantity, b_1: Quantity) -> Drawing:
    """How the section is shared between the two trusses."""
    sketch, scale = Sketch(124), 88 / mm(h)
    view = View((WIDE / 2, 10), scale)
    outer, core, top = mm(b) / 2, mm(b_1) / 2, mm(h)
    sketch.polygon(view.box(-outer, 0, outer, top), fc="#cfe6e0", ec=GREY)
    sketch.polygon(view.box(-core, 0, core, top), fc=CONCRETE, ec=GREY)
    sketch.polygon([view(-core / 2, mm(h - d)), view(core / 2, mm(h - d))], ec=STEEL, lw=4, joinstyle="round")
    sketch.lines([[view(-outer, 0, 0, -2), view(outer, 0, 0, -2)]], FIBRE, 2.5)
    sketch.span(view(-core, top, 0, 7), view(core, top, 0, 7), "$b_1$")
    for sign, inside, color, words in (
        (-1, core / 2, INK, f"Truss 1: the core\nand the steel\n{named('b_1', b_1)}"),
        (1, (core + outer) / 2, FIBRE, f"Truss 2: both covers\nand the FRP\n{named('b_2', b - b_1)}"),
    ):
        sketch.lines([[view(sign * inside, top / 2), view(sign * outer, top / 2, 12 * sign)]], color)
        sketch.label(view(sign * outer, top / 2, 15 * sign), words, color=color, ha="left" if sign > 0 else "right")
    return sketch.figure


def parabola(peak: tuple[Any, Quantity], limit: tuple[Any, Quantity], top: tuple[Any, Quantity]) -> Drawing:
    """The concrete's curve and its four straight lines, from the strain and stress at three points."""
    unit = peak[1].units
    end, ce, cf = (np.array([1000 * float(strain), stress.m_as(unit)]) for strain, stress in (peak, limit, top))
    mean, origin, ratio = (ce + cf) / 2, np.zeros(2), np.linspace(0, 1)
    with axes(height=200, width=_GRAPH) as (figure, (ax,)):
        ax.plot(end[0] * ratio, end[1] * (2 * ratio - ratio**2), color=GREY, lw=0.8, label="Hognestad's parabola")
        for points, color, dashes, words in (
            ((origin, ce), STRUT, "-", "$E_{c1s}$: struts, stage 1"),
            ((ce, cf), STRUT, ":", "$E_{c2t}$: struts, stage 2"),
            ((origin, mean), TEST, "-", "$E_{c2s}$: chord, stage 1"),
            ((mean, end), TEST, ":", "$E_{c3t}$: chord, stage 2"),
        ):
            ax.plot(*np.transpose(points), dashes, color=color, lw=1.3, label=words)
        for point, words, offset in (
            (ce, r"$\epsilon_{ce}, \sigma_{ce}$", (-36, 2)),
            (mean, r"$\epsilon_m, \sigma_m$", (4, -10)),
            (cf, r"$\epsilon_{cf}, \sigma_{cf}$", (-32, 6)),
            (end, r"$\epsilon_0, f'_c$", (-12, 6)),
        ):
            ax.plot(*point, "o", ms=3.5, color=INK)
            ax.annotate(words, point, offset, textcoords="offset points")
        ax.set(xlim=(0, 1.08 * end[0]), ylim=(0, 1.14 * end[1]), xlabel="Strain × 1000", ylabel=f"Stress ({unit:~P})")
        ax.legend(loc="lower right")
    return figure


def at_midspan(sheets: dict[str, Sheet]) -> Drawing:
    """Load against deflection at midspan, where the tests measured it, for each way of computing one beam."""
    with axes(height=200, width=_GRAPH) as (figure, (ax,)):
        for (words, sheet), dashes in zip(sheets.items(), ("-", "--", ":"), strict=False):
            where = "_mid" if "Delta_u_mid" in sheet else ""
            points = [(sheet[f"Delta_{end}{where}"].m_as("inch"), sheet[f"P_{end}"].m_as("kip")) for end in "yu"]
            ax.plot(*np.transpose([(0, 0), *points]), dashes, color=INK, marker="o", ms=3.5, lw=1, label=words)
        test: Any = sheet.beam
        deflections = [test[f"test.{key}"].m_as("inch") for key in ("yield_deflection", "deflection")]
        loads = [test[f"test.{key}"].m_as("kip") for key in ("yield_load", "total_load")]
        ax.plot(deflections, loads, "s", color=TEST, mfc="none", mew=1.3, ms=5.5, label="Test: yield and failure")
        ax.set(xlim=(0, None), ylim=(0, None), xlabel="Deflection at midspan (in)", ylabel="Total load (kip)")
        ax.legend(loc="lower right")
    return figure
