"""Fills in the steel, or the FRP, that a beam file leaves out. The result is a beam file, which the checker proves."""

from collections.abc import Iterator
from typing import NamedTuple

from ...beam import Beam, rules
from ...errors import InputError
from ...methods import METHODS, Method
from ...readers import beamfile
from ...readers.beamfile import editing, writing
from ...report import results
from ...sheet import Check, Role, Sheet, Topic
from ...typeset import plain
from .. import analysis
from . import frp, remedies
from .plan import BOTTOM, HOOK_TIES, HORIZONTAL, STIRRUPS, TOP, has_amount
from .steel import OF_THE_BARS, Search
from .trials import Keys, NoDesign, Trial

__all__ = ["MARK", "Design", "NoDesign", "design"]

MARK = "designed"
"""The comment that ends each line that a design adds."""
_COVER = {"SI": "40 mm", "US": "1.5 in"}


class Design(NamedTuple):
    beam: Beam
    added: Keys
    sheet: Sheet
    warnings: list[str]


def _method(beam: Beam, name: str | None) -> Method:
    if name is None and "frp_shear" in beam and frp.PLIES not in beam:
        return METHODS["aci440"]
    if not (method := analysis.code_of(beam, name)).design:
        codes = ", ".join(code for code, other in METHODS.items() if other.design)
        raise InputError(f"{method.name} is a prediction, with no safety factor: design by {codes}")
    return method


def _said_absent(beam: Beam, source: str) -> set[str]:
    """The tables whose amount is given as 0."""
    return {name.partition(".")[0] for name in editing.values(source) if name in rules.AMOUNTS and name not in beam}


def _steel(beam: Beam, method: Method, source: str) -> Keys:
    if "frp_shear" in beam and frp.PLIES not in beam:
        raise NoDesign(
            f"The truss of {method.name} gives FRP no credit, so no number of plies changes its verdict. Take out "
            "[frp_shear] to design the steel; or, for a slender beam, design the FRP with -m aci440."
        )
    for table in (table for table in (BOTTOM, TOP) if table in beam and f"{table}.depth" not in beam):
        if beam.drawn or (has_amount(beam, table) and f"{table}.bars" not in beam):
            raise InputError(
                rules.missing(f"{table}.depth", ", and a drawn truss or an area of steel does not give it")
            )
    cover = {} if "beam.cover" in beam else {"beam.cover": _COVER[beam.units]}
    beam, without = beamfile.change(beam, cover), _said_absent(beam, source)
    search = Search(beam, method, without)
    if plan := search.least():
        return cover | plan.keys(beam)
    nearest = search.nearest()
    failed = [check for check in nearest.sheet.checks if not check.passed] if nearest.sheet else []
    if without and any(check.topic is Topic.LEAST and check.table in (STIRRUPS, HORIZONTAL) for check in failed):
        raise NoDesign(f"No steel will do by {method.name}. {_governs(nearest)}", _NOT_NONE)
    ways = list(remedies.least_changes(beam, method, without, nearest.excess()))
    mend = f"Any one of these would let it pass: {'; '.join(ways)}." if ways else _NO_WAY
    raise NoDesign(f"No steel will do by {method.name}. {_governs(nearest)}", mend)


_NOT_NONE = "Steel whose amount is given as 0 is left out: take out the 0 to have it designed."
_NO_WAY = "No width, height or plate up to three times its own, and no concrete strength, would let it pass alone."


def _is_of_a_tie(check: Check) -> bool:
    """A design gives a tie only the steel that helps, so its check often equals the one that really stops it."""
    return Role.TIE in check.parts or Role.VERTICAL_TIE in check.parts


def _governs(trial: Trial) -> str:
    """Says which check stops a design. A rule that no steel can mend comes first, and a rule of the bars last."""
    if trial.sheet is None:
        return trial.refusal
    failed = [check for check in trial.sheet.checks if not check.passed]
    heeded = [check for check in failed if check.topic not in OF_THE_BARS]
    heeded = [check for check in heeded if check.topic is Topic.BEAM] or heeded
    worst = max(heeded or failed, key=lambda check: (round(float(check.utilisation), 4), not _is_of_a_tie(check)))
    used = f" at {results.ratio(worst.utilisation)}".removesuffix(" at –")
    text = f"With the best steel, {worst.name} ({worst.ref}) fails{used}."
    return text if worst.strength else f"{text} {plain(worst.fix)}"


def _warnings(beam: Beam, method: Method, added: Keys) -> Iterator[str]:
    if "beam.cover" in added:
        yield f"beam.cover is not given, and is taken as {added['beam.cover']}: see that it suits the exposure."
    if "code" in beam and method.any_beam and str(beam.get("code")).strip().lower() != method.name:
        yield f"The file keeps {beam.quote('code')}: check it with -m {method.name}."
    if length := added.get(f"{BOTTOM}.anchorage_length"):
        yield f"The bars run {length} past each support's centre: the beam must reach that far, with its cover."
    if f"{BOTTOM}.depth" in added and beam.get(f"{BOTTOM}.depth") < 0.8 * beam.get("beam.height"):
        yield "The tie lies over a fifth of the height above the soffit, so cracks under it may be wide."
    if f"{HOOK_TIES}.bars" in added:
        ties = f"{added[f'{HOOK_TIES}.bars']} at {added[f'{HOOK_TIES}.spacing']}"
        yield f"The hooks need the ties of [{HOOK_TIES}], {ties}, along their development length: draw those too."
    if "plate" in (value for name, value in added.items() if name.endswith(".anchorage")):
        yield "There is no room to anchor the bars but by plates, which are left to you to design."


def design(beam: Beam, name: str | None) -> Design:
    """Gives the beam with the least steel, or FRP, that passes by the named code. It raises `NoDesign` if none does."""
    method, source = _method(beam, name), beam.source or writing.text_of(beam)
    if not beam.loaded:
        raise InputError("[demand] is missing, and a design needs its loads: add them")
    if lacking := [key for key in method.needs if key not in beam and not beam.long_form]:
        raise InputError(*map(rules.missing, lacking))
    if method.any_beam:
        added = _steel(beam, method, source)
        if "code" not in beam and method.name != analysis.USUAL_CODE:
            added["code"] = method.name
    elif "frp_shear" in beam and frp.PLIES not in beam:
        added = frp.least(beam, method)
    else:
        raise InputError(f"{method.name} designs FRP alone: give [frp_shear] its material, and leave out its plies")
    try:
        designed = beamfile.loads(editing.changed(source, added, MARK))
    except InputError as error:
        fix = "write its steel under headings, such as [tension_steel]"
        raise InputError(f"The design cannot be added to this file's text ({error.problems[0]}): {fix}") from None
    sheet = analysis.run(designed, method)
    if sheet.verdict != "pass":
        raise ArithmeticError(f"the design does not pass as it is written: {sheet.governs}")
    return Design(designed, added, sheet, [*_warnings(designed, method, added), *filter(None, [results.to_add(sheet)])])
