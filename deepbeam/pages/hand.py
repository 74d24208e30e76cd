"""Sets up handcalcs and pint for a worked example: four significant figures, in the page's units."""

import re
import warnings
from fractions import Fraction
from typing import Any

from handcalcs.global_config import set_option
from IPython.core.getipython import get_ipython
from IPython.display import Latex
from numpy import arctan as atan
from numpy import cos, pi, sin, sqrt, tan
from pint.delegates.formatter.full import FullFormatter

from .. import expr
from ..typeset import LATEX, name
from ..typeset.printer import Printer
from ..units import digits, measure, quantity, registry, size, unit_for

__all__ = ["GPa", "MPa", "atan", "cos", "inch", "kN", "kip", "ksi", "m", "mm", "pi", "setup", "sin", "sqrt", "tan"]

inch, kip, ksi, mm, m, kN, MPa, GPa = map(registry.Unit, ("inch", "kip", "ksi", "mm", "m", "kN", "MPa", "GPa"))
_SPELT = {"in": "inches"}


class _Formatter(FullFormatter):
    """handcalcs would print in²·ksi for kip, and a strain of 0.0004 as 0.00."""

    system = "SI"

    def format_quantity(self, quantity: Any, spec: str = "", **babel: Any) -> str:
        if not spec.endswith("~L"):
            return super().format_quantity(quantity, spec, **babel)
        dim, one = measure(f"{quantity.units:D}")
        unit = unit_for(dim, self.system)
        return Printer(LATEX, self.system).number(digits(quantity.magnitude * one / size(unit)), unit).text


def _tidied(shown: Latex) -> str:
    """handcalcs's rows, aligned on their first equals sign alone, with the inputs' notes in a column."""
    text = re.sub(r"(?m)^ ?&(\S+ &= .*?)(?:\\; \\;\\textrm\{\((.*)\)\})?$", r"\1 && \\textrm{\2}", str(shown.data))
    text = re.sub(r"(?m)^(\S+ &= [^&]*) &= ", r"\1 = ", text)
    return re.sub(r"(?m)(?<=\S) +\\\\\[6pt\]$", "", text)


def _symbol(variable: str) -> str:
    return variable.replace("_prime", "'")


def empirical(units: str, line: str, names: dict[str, Any], system: str) -> str:
    """Works out ``E_c = 57000 * sqrt(f_prime_c)``, a formula that takes and gives plain numbers of its `units`.

    ``psi`` takes and gives psi. ``ksi, in -> kip`` takes two units and gives a third, and ``MPa -> 1`` a pure number.
    The result goes into `names` with its unit. What comes back is the LaTeX of the expression that computed it.
    """
    target, equals, formula = (part.strip() for part in line.partition("="))
    before, arrow, after = (part.strip() for part in units.partition("->"))
    taken, given = [unit.strip() for unit in before.split(",")], after if arrow else before
    if not (all(taken) and given and equals and target.isidentifier()) or "\n" in formula or "," in given:
        raise ValueError(
            "Write %%empirical psi, and under it one line such as E_c = 57000 * sqrt(f_prime_c). "
            "If the result has another unit, name it: %%empirical ksi, in -> kip, or MPa -> 1 for a pure number."
        )
    exact = re.sub(r"\*\* *\((\d+) */ *(\d+)\)", r"** Fraction(\1, \2)", formula)  # or 2/3 would print as 0.666…
    code = compile(exact, "%%empirical", "eval")
    scope: dict[str, Any] = {"sqrt": expr.sqrt, "min": expr.minimum, "max": expr.maximum, "Fraction": Fraction}
    measured: dict[str, list[str]] = {}
    for variable in (used for used in code.co_names if used not in scope and used in names):
        value = registry.Quantity(names[variable])
        if value.dimensionless:
            scope[variable] = expr.symbol(_symbol(variable), float(value))
        elif unit := next(filter(value.is_compatible_with, taken), ""):
            dim, one = measure(unit)
            scope[variable] = expr.symbol(_symbol(variable), value.m_as(unit) * one, dim).bare(unit)
            measured.setdefault(unit, []).append(name(_symbol(variable), LATEX))
        else:
            raise ValueError(f"{variable} is {value:~P}, but this formula takes {before}: give it a unit of that kind.")
    if not measured:
        raise ValueError(f"{formula} has no value in {before} to work on: give its input a unit, as in 5 * ksi.")
    worked, given = expr.lift(eval(code, scope)), "" if given == "1" else given.replace("^2", "²")
    worked = worked.of(given) if given else worked
    names[target] = quantity(worked.value, worked.dim, system) if given else float(worked.value)
    printer, usual = Printer(LATEX, system), unit_for(worked.dim, system)
    first, numbers = printer.ink(worked).text, Printer(LATEX, system, 4).ink(worked).text
    result = " = ".join(printer.number(digits(worked.value / size(u)), u).text for u in dict.fromkeys((given, usual)))
    note = r";\ ".join(
        rf"{', '.join(symbols)} \text{{ in {_SPELT.get(unit, unit)}}}" for unit, symbols in measured.items()
    )
    gap = r"\qquad" if len(measured) == 1 else r"\\ &\qquad"
    rows = rf"{name(_symbol(target), LATEX)} &= {first} {gap} ({note}) \\ &= {numbers} \\ &= {result}"
    return re.sub(r"_\{\\mathrm(\{\w+\})\}", r"_\1", rf"$$\begin{{aligned}} {rows} \end{{aligned}}$$")


def setup(system: str) -> None:
    warnings.filterwarnings("ignore", module="handcalcs|pyparsing")
    shell: Any = get_ipython()
    shell.extension_manager.load_extension("handcalcs.render")
    shell.display_formatter.formatters["text/latex"].for_type(Latex, _tidied)

    def magic(units: str, cell: str) -> None:
        shell.display_pub.publish({"text/latex": empirical(units, cell, shell.user_ns, system)})

    shell.register_magic_function(magic, "cell", "empirical")
    for option, value in {"preferred_string_formatter": "~L", "param_columns": 1, "line_break": r"\\[6pt]"}.items():
        set_option(option, value)
    formatter = _Formatter(registry.get())
    formatter.system, formatter.default_format = system, "~"
    registry.get().formatter = formatter
