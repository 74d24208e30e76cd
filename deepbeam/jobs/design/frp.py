"""The fewest plies of FRP, and the least of it along the beam, with which an existing beam passes in shear."""

from ...beam import Beam
from ...calc import Calc
from ...codes import aci
from ...common import parts
from ...errors import InputError
from ...methods import Method
from ...report import results
from ...sheet import Sheet, Step, Topic
from ...typeset import plain
from .stock import Round
from .trials import Keys, NoDesign, Trials, first

PLIES, WIDTH, SPACING = (f"frp_shear.{leaf}" for leaf in ("plies", "strip_width", "strip_spacing"))
_MOST_PLIES = 10
NO_CREDIT = (
    "This is a deep beam, which ACI 318 checks by strut-and-tie, and that truss gives FRP no credit: no number of "
    "plies changes its verdict. Take out [frp_shear] to check the beam as it stands."
)


def _strips(beam: Beam) -> list[Keys]:
    """From the least FRP to the most. With no size of strip given it is a continuous sheet, the widest there is."""
    rounded = Round.of(beam)
    step = rounded.spacing / 2 if beam.units == "US" else 10
    if WIDTH in beam and SPACING not in beam:
        width, d = float(beam.get(WIDTH)), float(beam.get("tension_steel.depth"))
        spacings = (step * i for i in range(int((width + d / 4) / step + 1e-9), int(width / step + 1e-9), -1))
        return [*({SPACING: rounded.typed(x)} for x in spacings), {SPACING: beam.entries[WIDTH].typed}]
    if SPACING in beam and WIDTH not in beam:
        widths = (step * i for i in range(2, int(float(beam.get(SPACING)) / step - 1e-9) + 1))
        return [*({WIDTH: rounded.typed(x)} for x in widths), {WIDTH: beam.entries[SPACING].typed}]
    return [{}]


def _shear_used(sheet: Sheet) -> float:
    return max(float(check.utilisation) for check in sheet.checks if check.topic is Topic.SECTIONAL_SHEAR)


def _why_too_weak(sheet: Sheet) -> str:
    counted = sheet.symbols["V_f_d"]
    if counted.value < sheet.symbols["V_f"].value:
        ref = next(item.ref for item in sheet.items if isinstance(item, Step) and item.result is counted)
        return f"The limit on what stirrups and FRP may carry together ({ref}) bars more: enlarge the section."
    return "Bond and the limit on its strain leave the FRP too little: use a full wrap, or a stiffer fibre."


def least(beam: Beam, method: Method) -> Keys:
    """Gives the keys of the fewest plies that pass, in the narrowest or the sparsest strips."""
    trials, strips = Trials(beam, method), _strips(beam)
    trial = trials({PLIES: 1} | strips[-1])
    if trial.sheet is None:
        raise InputError(trial.refusal)
    scrap = Calc(trial.sheet).trial()
    if aci.is_deep(scrap, parts.basics(scrap)):
        raise NoDesign(NO_CREDIT)
    for plies in range(1, _MOST_PLIES + 1):  # bond can make more plies worse, so each number is tried
        options = [{PLIES: plies} | keys for keys in strips]
        if trials(options[-1]).passes():
            return first(options, lambda keys: trials(keys).passes(), len(options) // 2) or options[-1]
    best = min((trial.sheet for trial in trials.all if trial.sheet), key=_shear_used)
    said = [f"No FRP will do, with up to {_MOST_PLIES} plies."]
    for check in (check for check in best.checks if not check.passed):
        why = _why_too_weak(best) if check.topic is Topic.SECTIONAL_SHEAR else plain(check.fix)
        said.append(f"{check.name} ({check.ref}) fails at {results.ratio(check.utilisation)}. {why}")
    raise NoDesign(*said)
