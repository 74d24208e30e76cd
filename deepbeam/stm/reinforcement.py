r"""Which steel each tie takes. The first of these that fits applies:

1. A tie that the truss gives bars of its own takes those.
2. A level tie at the beam's bottom or top bars takes those.
3. A vertical tie takes the stirrups in a length l_v that is centred on it.
4. Any other tie has no steel, and fails.

         <----- a ---->
                 <-- l_v -->       B     Tie C-D is the stirrups within l_v. Strut A-C is a fan that meets them all,
       ^         | |  C  | |     =====   and its steepest edge must lean 25° or more from the vertical:
       |       / | |     | |
       z  25° /  | |     | |                 l_v = 2 (a - z tan 25°)
       |     /   | |     | |
       v    /    | |  D  | |             The same holds for strut D-B. l_v also stops at the plates, at any
        =====                            opening, and halfway to the next vertical tie: see `_spread`.
          A
"""

import math
from itertools import pairwise
from typing import NamedTuple

from ..beam import BarGroup, Beam, layers
from ..expr import symbol
from ..units import AREA
from .equilibrium import LoadedTruss
from .model import Member, Node, UnsoundTruss
from .structure import Reinforcement, Structure

INWARD, OUTWARD = 0.02, 0.001
"""How far a tie may lie from the centroid of the bars that it takes, as shares of the beam's height."""
NO_LENGTH = 1.0
"""In mm: a size that stands for none, so that a part with no room fails by a wide but finite margin."""


class SpreadLimits(NamedTuple):
    """What limits the length of beam whose steel makes a vertical tie, in mm."""

    run: float
    rise: float
    """Of the steepest strut at either of its ends; 0 if it has none."""
    clear: float
    """The length that is clear of the plates, or any lesser width that the truss gives it."""
    hung: float
    """A load that hangs at its foot pulls on the stirrups directly, so this length counts wherever the struts reach."""
    most: float
    """What the next vertical tie, the concrete and the code leave it."""


class TieSteel(NamedTuple):
    """The steel of every tie in one load case."""

    own_bars: dict[Member, Reinforcement]
    chord_bars: dict[Member, Reinforcement]
    of_stirrups: list[Member]
    bare: list[Member]
    """The ties that have none."""
    spread: dict[Member, float]
    """Of every vertical tie: the length of beam that its steel is in, l_v."""
    limits: dict[Member, SpreadLimits]
    bearing_lengths: dict[Member, float]
    """The length over which that steel bears on its nodes."""

    def ties_of(self, bars: Reinforcement) -> list[Member]:
        """The ties that take the beam's bottom bars, or its top bars."""
        return [tie for tie, taken in self.chord_bars.items() if taken.steel is bars.steel]


def assign(structure: Structure, loaded: LoadedTruss) -> TieSteel:
    """Gives each tie its steel. Raises `UnsoundTruss` if two ties would count the same bars."""
    steel, ties = TieSteel({}, {}, [], [], {}, {}, {}), [member for member in loaded.working if member.is_tie]
    for tie in ties:
        if tie.name in loaded.truss.bars:
            steel.own_bars[tie] = _own_bars(structure, loaded, tie)
        elif bars := _chord_bars(structure, tie):
            steel.chord_bars[tie] = bars._replace(width=min(bars.width, loaded.truss.widths.get(tie.name, math.inf)))
        elif tie.is_vertical and structure.stirrups.zones:
            steel.of_stirrups.append(tie)
        else:
            steel.bare.append(tie)
    _refuse_shared_bars(steel)

    vertical = sorted((tie for tie in ties if tie.is_vertical), key=lambda tie: tie.start.x)
    for index, tie in enumerate(vertical):
        to_neighbours = _to_next_tie(tie, vertical[:index][::-1]), _to_next_tie(tie, vertical[index + 1 :])
        steel.limits[tie] = limits = _limits(structure, loaded, tie, min(to_neighbours))
        steel.spread[tie] = steel.bearing_lengths[tie] = _spread(structure, limits, steel.own_bars.get(tie))
    if (stress := structure.stirrups.stress) is not None and len(structure.stirrups.zones) > 1:
        per_ratio = float(structure.code.design_strength(steel=stress).value) * structure.width
        for tie in steel.of_stirrups:
            needed = tie.force / per_ratio
            steel.bearing_lengths[tie] = structure.stirrups.bearing_length(tie.start.x, steel.spread[tie], needed)
    return steel


def _own_bars(structure: Structure, loaded: LoadedTruss, tie: Member) -> Reinforcement:
    """They are of the tension bars' steel; in a vertical tie, of the stirrups' if the beam has any."""
    truss, bottom = loaded.truss, structure.bottom_bars
    groups, anchorage = truss.bars[tie.name], truss.anchorage.get(tie.name, "")
    steel = bottom.steel._replace(area=symbol("A", layers.area(*groups), AREA), own="o")
    if tie.is_vertical and structure.stirrups.stress is not None:
        steel = steel._replace(table="stirrups", f_y=structure.stirrups.stress)
    by_bond = anchorage != "plate" and not structure.code.checks_bonded_faces if anchorage else bottom.by_bond
    width = truss.widths.get(tie.name, packing(structure.beam, groups).width)
    return Reinforcement(*tie.line, steel, width, by_bond, own_bars=groups, anchorage=anchorage)


class Packing(NamedTuple):
    per_layer: int
    """The bars in a full layer."""
    width: float
    """Of their tie, with its layers as close together as they may be, and with cover."""


def packing(beam: Beam, groups: tuple[BarGroup, ...]) -> Packing:
    """How a tie's own bars lie, unless the truss spreads them."""
    d_b, number = float(layers.largest(groups)), layers.count(groups)
    room = 1 if beam.get("beam.width") < d_b else int(layers.packing(beam, groups, 0).room)
    count = max(math.ceil(number / room), *(group.layer or 1 for group in groups))
    gap, cover = float(layers.gaps(beam).between_layers.of(d_b)), beam.get("beam.cover", 0)
    return Packing(int(min(room, number)), count * (d_b + gap) - gap + 2 * cover)


def inward_of(bars: Reinforcement, node: Node) -> float:
    """How much further from their face a node is than the bottom or the top bars, in mm."""
    _, level = bars.start
    return level - node.y if bars.steel.top else node.y - level


def _chord_bars(structure: Structure, tie: Member) -> Reinforcement | None:
    bars, h = structure.chord_bars(structure.concrete.in_upper_half(tie.start.y)), structure.concrete.height
    if bars and tie.is_level and -OUTWARD * h <= inward_of(bars, tie.start) <= INWARD * h:
        return bars
    return None


def _refuse_shared_bars(steel: TieSteel) -> None:
    for top in (False, True):
        ties = [tie for tie, bars in steel.chord_bars.items() if bars.steel.top == top]
        for one, other in pairwise(sorted(ties, key=lambda tie: tie.start.x)):
            if other.start.x < one.end.x:
                raise UnsoundTruss(
                    f"{one.name} and {other.name} would both take the same bars: give one its own, in [truss.steel]"
                )


def _to_next_tie(tie: Member, others: list[Member]) -> float:
    """The distance to the nearest of some vertical ties that stands beside this one. Each has half the gap."""
    beside = (other for other in others if other.start.y < tie.end.y and other.end.y > tie.start.y)
    return next((abs(other.start.x - tie.start.x) for other in beside), math.inf)


def _spread(structure: Structure, limits: SpreadLimits, own: Reinforcement | None) -> float:
    """l_v, in mm. A tie's own bars take the width that the truss gives them, as far as its struts reach."""
    length = min(2 * (limits.run - limits.rise * math.tan(structure.code.least_angle.value)), limits.clear)
    if own:
        length = min(max(length, packing(structure.beam, own.own_bars).width), own.width)
    return max(min(max(length, limits.hung), limits.most), NO_LENGTH)


def _limits(structure: Structure, loaded: LoadedTruss, tie: Member, to_next_tie: float) -> SpreadLimits:
    """A tie stops at the plate that its steepest strut comes from, unless stirrups lift load to that plate too. With a
    plate on each side it has the clear length between them, as in FHWA-NHI-17-071, even if it is not quite midway."""
    least_slope, steepest, to_plates = math.tan(structure.code.least_angle.value), [], []
    for node in (tie.start, tie.end):
        struts = [member for member in loaded.members_at[node] if member.is_strut and member.is_sloping]
        if not struts:
            continue
        steepest.append(strut := min(struts, key=lambda member: abs(member.run)))
        far_end = strut.far_end(node)
        plate = loaded.loads.plate_length(far_end) or loaded.loads.hung_plates.get(far_end, 0)
        is_over_a_tie = structure.concrete.in_upper_half(far_end.y) and any(
            member.is_vertical_tie for member in loaded.members_at[far_end]
        )
        if plate and not is_over_a_tie:
            to_plates.append(abs(strut.run) - plate / 2)
    clear = sum(to_plates) if len(to_plates) == 2 else 2 * min(to_plates, default=math.inf)
    most = min(to_next_tie, structure.concrete.room(tie.line), (structure.code.widest_tie or math.inf) * tie.rise)
    worst = min(steepest, key=lambda strut: abs(strut.run) - strut.rise * least_slope, default=None)
    return SpreadLimits(
        run=abs(worst.run) if worst else 0,
        rise=worst.rise if worst else 0,
        clear=min(clear, loaded.truss.widths.get(tie.name, math.inf)),
        hung=hung_load_spread(loaded, tie.start),
        most=most,
    )


def hung_load_spread(loaded: LoadedTruss, foot: Node) -> float:
    """A hung load spreads at 45° from its plate to its node. Gives the length that it reaches there; 0 with no load."""
    plate = loaded.loads.hung_plates.get(foot)
    return plate + 2 * foot.y if plate else 0
