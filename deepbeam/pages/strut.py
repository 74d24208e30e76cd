"""Sketches of the one strut of Wakjira and Ebead, in the letters and symbols of the worked example."""

import math
from dataclasses import dataclass

from ..figures.canvas import FIBRE, STEEL, STRUT, Drawing, View
from ..stm.model import Point
from ..units import Quantity
from .display import fmt
from .sketch import DOWN, LEFT, RIGHT, UP, Sketch, mm, named


@dataclass(frozen=True)
class Strut:
    h: Quantity
    d: Quantity
    a: Quantity
    z: Quantity

    def _span(self, room: float, beyond: float) -> tuple[Sketch, Point, Point]:
        """The shear span, and `beyond` points of the beam past the load. Gives the joints A and B."""
        h, a, low = mm(self.h), mm(self.a), mm(self.h - self.d)
        scale = min(room / a, 96 / h)
        sketch, view = Sketch(scale * h + 92), View((62, 50), scale)
        A, B = view(0, low), view(a, low + mm(self.z))
        sketch.concrete([view(0, 0, -16), view(a, 0, beyond), view(a, h, beyond), view(0, h, -16)])
        sketch.lines([[view(a * i / 10, 0), view(a * i / 10, h)] for i in range(1, 10)], FIBRE, alpha=0.35)
        sketch.member(A, B, False)
        sketch.member(A, (B[0] + beyond, A[1]), True)
        sketch.joint(A, "A", -8, 5)
        sketch.joint(B, "B", -9, 5)
        sketch.angle(A, math.atan2(mm(self.z), a), radius=26)
        sketch.span((A[0], 10), (B[0], 10), "$a$")
        sketch.span((A[0] - 26, A[1]), (A[0] - 26, B[1]), "$z$")
        return sketch, A, B

    def lettered(self) -> Drawing:
        """Joints and symbols, with no numbers."""
        sketch, A, B = self._span(180, 60)
        sketch.force(A, UP, "$V_n$", reach=A[1] - 32)
        sketch.force(B, DOWN, "$P_n$", reach=30)
        sketch.member(B, (B[0] + 60, B[1]), False)
        middle, turn = (A[0] + B[0]) / 2, math.degrees(math.atan2(B[1] - A[1], B[0] - A[0]))
        sketch.label((middle, (A[1] + B[1]) / 2 + 9), "strut, $V_c$", color=STRUT, rotation=turn)
        sketch.label((B[0] + 30, A[1] + 8), "tie, $T$", color=STEEL)
        sketch.label((B[0] + 30, B[1] - 9), "chord, $C$", color=STRUT)
        sketch.label((middle, 42), "fibres, $V_{tr}$", color=FIBRE)
        return sketch.figure

    def cut(self, V_n: Quantity, V_strut: Quantity, V_jacket: Quantity, T: Quantity) -> Drawing:
        """The shear span, cut at the load."""
        sketch, A, B = self._span(160, 0)
        sketch.force(A, UP, named("V_n", V_n), reach=A[1] - 32)
        shear = f"$V_{{strut}} + V_{{jacket}}$ = {fmt(V_strut)} + {fmt(V_jacket)}"
        sketch.force(B, DOWN, shear, reach=30)
        sketch.force(B, LEFT, named("C", T), STRUT)
        sketch.force((B[0], A[1]), RIGHT, named("T", T), STEEL)
        return sketch.figure
