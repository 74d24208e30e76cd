"""Reads the printed lines back, as a reviewer does, by a parser that shares nothing with the printer."""

import math
import re
from functools import cache

import numpy as np
import pint
import pytest
from support import every_sheet

from deepbeam.expr import atan, constant, ln, minimum, sin, sqrt, symbol
from deepbeam.sheet import Check, Step, Tabulation
from deepbeam.typeset import LATEX, MATHML, TEXT, TYPST, comparison, comparison_in_text, equation, equation_in_text
from deepbeam.units import ANGLE, FORCE, LENGTH, STRESS, digits

ROUNDING = 1.6e-3  # one part in a thousand from the operands, and half of that from the result
RELATIONS = {r"\le": float.__le__, r"\ge": float.__ge__, r"\lt": float.__lt__, r"\gt": float.__gt__}
UNIT = cache(pint.Unit)
WITH_UNITS = {
    "Q": lambda x, unit: pint.Quantity(x, UNIT(unit)), "deg": lambda x: pint.Quantity(x, UNIT("deg")), "sqrt": np.sqrt, "sin": np.sin, "cos": np.cos,
    "tan": np.tan, "atan": np.arctan, "pi": math.pi, "ln": math.log,
}  # fmt: skip
CALCULATOR = {
    "Q": lambda x, unit: x, "deg": lambda x: x, "sqrt": math.sqrt, "pi": math.pi, "ln": math.log,
    "atan": lambda x: math.degrees(math.atan(x)),
    **{name: lambda x, name=name: getattr(math, name)(math.radians(x)) for name in ("sin", "cos", "tan")},
}  # fmt: skip


def python(latex):
    """LaTeX with numbers as Python; None if it has a symbol in it."""
    text = re.sub(r"(?<=\d)\\,(?=\d)", "", latex).replace(r"{\cdot}", "*").replace(r"\,/\,", "/")
    text = re.sub(r"([\d.]+) \\times 10\^\{(-?\d+)\}", r"\1e\2", text)
    number = r"([\d.]+(?:e-?\d+)?)"
    text = re.sub(
        number + r"\\ \\mathrm\{([A-Za-z/*]+)(?:\^\{(\d)\})?\}", lambda m: f"Q({m[1]},'{m[2]}**{m[3] or 1}')", text
    )
    text = re.sub(number + r"\^\{\\circ\}", r"deg(\1)", text)
    text = re.sub(
        r"\\left\\\{\\begin\{array\}\{l\}(.*?)\\end\{array\}\\right\\\}",
        lambda m: f"({m[1].replace('ROW', ',')})",
        text,
    )
    text = text.replace("ROW", "").replace(r"\left", "").replace(r"\right", "").replace(r"\tan^{-1}", "atan")
    text = re.sub(r"\\(sin|cos|tan)(?:\^\{(\d)\})? (deg\([^)]*\))", lambda m: f"{m[1]}({m[3]})**{m[2] or 1}", text)
    text = re.sub(r"\\(sin|cos|tan)\^\{(\d)\} (\((?:[^()]|\([^()]*\))*\))", r"\1\3**\2", text)
    while "{" in text:
        before = text
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
        text = re.sub(r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)", text)
        text = re.sub(r"\^\{([^{}]*)\}", r"**(\1)", text)
        if text == before:
            return None
    text = re.sub(r"\\(sin|cos|tan|min|max|pi|ln)", r"\1", text.replace(r"\times", "*").replace(r",\ ", ","))
    words = set(re.findall(r"[A-Za-z\\]+", re.sub(r"'[^']*'|\de-?\d", "", text)))
    return text.strip() if words <= {*WITH_UNITS, "min", "max"} else None


def links(latex):
    """The things that a line says are equal, as Python, leaving out those with symbols."""
    text = re.sub(r"\\(begin|end)\{aligned\}|&|\\qquad", "", latex).replace(r"\\", "ROW")
    return [code for code in map(python, text.split(" = ")) if code]


def check_chain(latex, empirical=False):
    """Assert that a chain of equalities holds, and give its last number."""
    chain = links(latex)
    keyed = [eval(code, dict(CALCULATOR)) for code in chain]
    worked = len(chain) > 1 and not re.fullmatch(r"-?(Q|deg)\([^()]*\)", chain[0])
    if worked:
        assert keyed[0] == pytest.approx(keyed[1], rel=ROUNDING, abs=1e-12), latex
    values = [pint.Quantity(eval(code, dict(WITH_UNITS))) for code in chain[empirical and worked :]]
    for value in values[:-1]:
        assert value.m_as(values[-1].units) == pytest.approx(values[-1].magnitude, rel=ROUNDING, abs=1e-12), latex
    return values[-1] if values else None


def check_fact(latex):
    left, *rest = re.split(r" (\\le|\\ge|\\lt|\\gt) ", latex)
    first = check_chain(left)
    if rest:
        second = check_chain(rest[1])
        assert RELATIONS[rest[0]](float(first.magnitude), float(second.magnitude)), latex


@pytest.mark.slow
def test_every_printed_line_of_every_sheet_gives_its_result():
    lines = {}
    for sheet in every_sheet(randoms=12):
        system = sheet.beam.units
        for item in (item for item in sheet.items if not isinstance(item, Tabulation)):
            if isinstance(item, Check):
                facts = [item.demand <= item.capacity if item.passed else item.demand > item.capacity]
            else:
                facts = item.because
            lines |= {comparison(fact, LATEX, system): None for fact in facts}
            lines |= {"".join(comparison_in_text(fact, LATEX, system, numbers=True)): None for fact in facts}
            if isinstance(item, Step):
                empirical = item.formula is not None and item.formula.op == "of"
                in_text = "".join(equation_in_text(item.result, item.formula, LATEX, system, numbers=True))
                displayed = equation(item.result, item.formula, LATEX, system)
                assert len(links(in_text)) >= len(links(displayed)), in_text  # the reader skips none of it
                lines[displayed] = lines[in_text] = empirical, sheet[item.result.text]
    for line, step in lines.items():
        if step is None:
            check_fact(line)
        else:
            assert check_chain(line, step[0]).m_as(step[1].units) == pytest.approx(step[1].magnitude, rel=5.1e-4), line
    assert len(lines) > 3000 and any(r"\ln" in line and len(links(line)) > 1 for line in lines)


@pytest.mark.parametrize(
    "wrong",
    [
        r"x = a b = 2 \times 3\ \mathrm{mm} = 6.02\ \mathrm{mm}",
        r"x = a b = 2\ \mathrm{MPa} \times 3000\ \mathrm{mm^{2}} = 6\ \mathrm{kN}",  # true, but not on a calculator
        r"x = a = 6000\ \mathrm{N} = 60\ \mathrm{kN}",
    ],
)
def test_the_reader_catches_a_wrong_line(wrong):
    with pytest.raises(AssertionError):
        check_chain(wrong)


x, y, t = symbol("x", 5.0), symbol("y", -2.0), symbol("t", 8.0, LENGTH)
fc, theta = symbol("f'_c", 34.473786, STRESS), symbol("theta", math.radians(30), ANGLE)


@pytest.mark.parametrize(
    ("formula", "system", "printed"),
    [
        (x - (x - y), "SI", "x - (x - y) = 5 - (5 - (-2)) = -2"),
        (x / (x * y), "SI", "x / (x y) = 5 / (5 × (-2)) = -0.5"),
        (x - -(x * y), "SI", "x - (-x y) = 5 - (-5 × (-2)) = -5"),
        (y**2 - y, "SI", "y^2 - y = (-2)^2 - (-2) = 6"),
        (t**3 / t, "SI", "t^3 / t = (8 mm)^3 / 8 mm = 64 mm²"),
        (t * sin(2 * theta) ** 2, "SI", "t (sin(2 θ))^2 = 8 mm × (sin(2 × 30°))^2 = 6 mm"),
        (atan(x / x), "US", "atan(x / x) = atan(5 / 5) = 45°"),
        (symbol("epsilon", 0.0004) * x, "SI", "ε x = 0.0004 × 5 = 0.002"),
        (symbol("epsilon", 0.000004) ** 2, "SI", "ε^2 = (4e-6)^2 = 1.6e-11"),
        ((57000 * sqrt(fc.bare("psi"))).of("psi"), "US", "57000 √(f'_c) = 57000 × √(5000) = 4031000 psi = 4031 ksi"),
        (symbol("F", 5e5, FORCE) / symbol("f", 400, STRESS), "SI", "F / f = 500000 N / 400 MPa = 1250 mm²"),
        (symbol("F", 5e5, FORCE) * t, "SI", "F t = 500 kN × 0.008 m = 4 kN·m"),
        (fc * t**3, "US", "f'_c t^3 = 5.000 ksi × (0.3150 in)^3 = 0.1562 kip·in = 0.01302 kip·ft"),
        (minimum(t, constant(1, "in")), "US", "min(t, 1 in) = min(0.3150 in, 1 in) = 0.3150 in"),
        (2 * ln(1 + x / 10), "SI", "2 ln(1 + x / 10) = 2 × ln(1 + 5 / 10) = 0.8109"),
        (1 - symbol("k", 0.9987654), "SI", "1 - k = 1 - 0.998765 = 0.001235"),
    ],
)
def test_awkward_lines(formula, system, printed):
    result = symbol("r", formula.value, formula.dim)
    assert equation(result, formula, TEXT, system) == f"r = {printed}"
    assert check_chain(equation(result, formula, LATEX, system), formula.op == "of") is not None


def test_a_near_miss_is_given_the_figures_that_show_it():
    assert comparison(symbol("s", 300.004, LENGTH) > constant(300, "mm"), TEXT, "SI") == "s = 300.004 mm > 300 mm"


@pytest.mark.slow
def test_every_dialect_prints_the_same_digits():
    for sheet in every_sheet(randoms=0)[::7]:
        for step in (item for item in sheet.items if isinstance(item, Step)):
            latex, *others = (equation(step.result, step.formula, d, sheet.beam.units) for d in (LATEX, TYPST, MATHML))
            for other in others:
                shown = re.sub(r"<[a-z/][^>]*>|#0\.5em", "", other).replace("²", "2").replace("³", "3")
                assert re.findall(r"[\d.]", shown) == re.findall(r"[\d.]", latex)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (11.0004, "11.00"),
        (11.0, "11"),
        (0.00042, "0.00042"),
        (9999.6, "10000"),
        (-123456.0, "-123500"),
        (0.0, "0"),
        (400.95, "401.0"),
    ],
)
def test_four_significant_figures(value, text):
    assert digits(value) == text
