"""The combinations of actions of EN 1990, for the strength of a member."""

from ...beam.keys import LINE_LOADS, POINT_LOADS, Key
from ...beam.loads import LoadName
from ...calc import Calc
from ...common import parts
from ...common.load_factors import LoadRow, LoadTable
from ...expr import Expr, constant
from . import annex

IN_TWO = Key(
    "ec2.use_6_10ab", "flag", "Take the worse of EN 1990's 6.10a and 6.10b, in place of 6.10", "true", default="false"
)


def table(calc: Calc, chosen: dict[str, Expr]) -> LoadTable:
    """Each variable action leads in turn, with the other at its combination value. `chosen` has the partial factors."""
    beam = calc.beam
    in_two = IN_TWO.name in beam and calc.chosen(IN_TWO.name)
    snows = any(beam.get(f"{load}.snow") for load in (*beam.members(POINT_LOADS), *beam.members(LINE_LOADS)))

    def choose(name: str) -> float:
        return parts.one_value(annex.choice(calc, name))

    gamma_G, gamma_Q = parts.one_value(chosen["gamma_g"]), parts.one_value(chosen["gamma_q"])
    xi = choose("xi") if in_two else 1
    imposed = gamma_Q * choose("psi_0") if in_two or snows else gamma_Q
    snow = gamma_Q * choose("psi_0_snow") if snows else 0
    if (in_two or snows) and "ec2.psi_0" not in beam:
        calc.assume("The imposed load is not that of a store, which would need $psi_0$ = 1.")

    # The columns are 6.10a, if it is used; then the imposed load leading; then the snow leading.
    first = 0 if in_two else 1
    rows = {
        "dead": LoadRow((gamma_G, xi * gamma_G, xi * gamma_G)[first:], least=1, name=LoadName("G", "permanent")),
        "live": LoadRow((imposed, gamma_Q, imposed)[first:], name=LoadName("Q", "variable")),
        "snow": LoadRow((snow, snow, gamma_Q)[first:]),
    }
    ref = "EN 1990 6.10a and b" if in_two else "EN 1990 6.10"
    return LoadTable(rows, ref, LoadName("design actions", "design values"), constant(25, "kN/m³"))
