"""Dimensions, the units that each is printed in, and the rounding of printed numbers.

Values are held in newtons, millimetres and radians. Every conversion is pint's.
"""

from collections.abc import Collection
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pint
from numpy.typing import NDArray

Value = Any
"""A numpy float for one beam, or an array of them for many."""
Quantity = pint.Quantity[Any]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]

registry: Any = pint.get_application_registry()  # type: ignore[no-untyped-call]
"""The one that users share, for the quantities that they are given. It loads on first use, which takes 0.2 s."""

_DEFINITIONS = """
micro- = 1e-6
milli- = 1e-3 = m-
centi- = 1e-2
deca- = 1e+1
kilo- = 1e3 = k-
mega- = 1e6 = M-
giga- = 1e9 = G-
meter = [length] = m
second = [time]
gram = [mass]
radian = []
pi = 3.1415926535897932384626433832795028841971693993751
degree = pi / 180 * radian
percent = 0.01
permille = 0.001
newton = kilogram * meter / second ** 2 = N
pascal = newton / meter ** 2 = Pa
g_0 = 9.80665 meter / second ** 2
kgf = g_0 * kilogram
metric_ton = 1e3 * kilogram
metric_ton_force = g_0 * metric_ton
yard = 0.9144 * meter
inch = yard / 36 = in
foot = yard / 3 = ft
grain = 64.79891 * milligram
pound = 7e3 * grain
lbf = g_0 * pound
kip = 1e3 * lbf
psi = lbf / inch ** 2
ksi = kip / inch ** 2
"""
_FEW: Any = pint.UnitRegistry(_DEFINITIONS.splitlines())
"""The units that the program itself names, as pint defines them, so that a command need not load a thousand.

They load in 5 ms. pint's own cache of its whole list takes 40 ms, and must be written to the user's disk.
"""


class Dim(NamedTuple):
    """The powers of force, length and angle."""

    force: float = 0
    length: float = 0
    angle: float = 0


NUMBER = Dim()
LENGTH = Dim(length=1)
AREA = Dim(length=2)
FORCE = Dim(force=1)
MOMENT = Dim(force=1, length=1)
LINE_LOAD = Dim(force=1, length=-1)
STRESS = Dim(force=1, length=-2)
FLEXIBILITY = Dim(force=-1, length=1)
UNIT_WEIGHT = Dim(force=1, length=-3)
ANGLE = Dim(angle=1)

# A sheet prints in SI or US. The other systems stand in for those within a line whose units would not agree,
# so that its numbers give its result on a calculator with no factor of 1000 or 12.
_SYSTEMS = ("base", "SI", "metres", "inches", "US", "feet")
_UNITS = {
    NUMBER: ("",) * 6,
    LENGTH: ("mm", "mm", "m", "in", "in", "ft"),
    AREA: ("mm²", "mm²", "m²", "in²", "in²", "ft²"),
    FORCE: ("N", "kN", "kN", "kip", "kip", "kip"),
    MOMENT: ("N·mm", "kN·m", "kN·m", "kip·in", "kip·ft", "kip·ft"),
    LINE_LOAD: ("N/mm", "kN/m", "kN/m", "kip/in", "kip/ft", "kip/ft"),
    STRESS: ("MPa", "MPa", "kPa", "ksi", "ksi", "kip/ft²"),
    FLEXIBILITY: ("mm/N", "mm/kN", "m/kN", "in/kip", "in/kip", "ft/kip"),
    UNIT_WEIGHT: ("N/mm³", "kN/m³", "kN/m³", "kip/in³", "lbf/ft³", "kip/ft³"),
    ANGLE: ("°",) * 6,
}


def unit_for(dim: Dim, system: str) -> str:
    return _UNITS[dim][_SYSTEMS.index(system)]


def working_system(dims: Collection[Dim], system: str) -> str:
    """The units of a line that holds these dimensions: MPa × mm² is N, and kN × m is kN·m."""
    if STRESS in dims:
        return "base" if system == "SI" else "inches"
    if MOMENT in dims or LINE_LOAD in dims:
        return "metres" if system == "SI" else "feet"
    return system


def _pint(unit: str) -> str:
    return "degree" if unit == "°" else unit


@cache
def measure(unit: str) -> tuple[Dim, float]:
    """The dimension of a unit, and its size. The name is the program's own, never raw input."""
    try:
        one = _FEW.Quantity(1.0, _pint(unit))
    except pint.UndefinedUnitError:
        one = registry.Quantity(1.0, _pint(unit))
    if unit in ("°", "degree", "radian"):
        return ANGLE, float(one.m_as("radian"))
    force = one.dimensionality.get("[mass]", 0)
    length = one.dimensionality.get("[length]", 0) - force
    return Dim(force, length), float(one.m_as(f"newton ** {force} * millimeter ** {length}"))


def size(unit: str) -> float:
    return measure(unit)[1]


def quantity(value: Value, dim: Dim, system: str) -> Quantity:
    unit = unit_for(dim, system)
    magnitude = value / size(unit)
    result: Quantity = registry.Quantity(magnitude if np.ndim(magnitude) else float(magnitude), _pint(unit))
    return result


def digits(value: float, figures: int = 4) -> str:
    """A number to so many significant figures. Only an exact value drops its trailing zeros."""
    return _rounded(f"{value:.11e}", figures)


@lru_cache(4096)
def _rounded(value: str, figures: int) -> str:
    exact = Decimal(value)  # in decimal, a tie rounds up on every machine and in every unit
    if exact == 0:
        return "0"
    rounded = Context(figures, ROUND_HALF_UP).create_decimal(exact)
    power = 0 if -5 < rounded.adjusted() < 8 else rounded.adjusted()
    mantissa = f"{rounded.scaleb(-power):f}"
    if rounded == exact and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return f"{mantissa}e{power}" if power else mantissa


def number(value: float, dim: Dim, system: str) -> str:
    """A value without its unit, for a drawing that states its units once."""
    return digits(value / size(unit_for(dim, system)))


def show(value: float, dim: Dim, system: str) -> str:
    """A value as plain text, such as ``189.2 kN``."""
    unit = unit_for(dim, system)
    return number(value, dim, system) + (unit if unit in ("", "°") else f" {unit}")
