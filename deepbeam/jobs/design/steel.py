"""The search for the least steel.

With ample chords it finds how deep the nodes need each tie, and the lightest stirrups. Each chord then gets the size
and the number of bars with the least area. Last come the zones and the anchorages.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import groupby, pairwise, product
from typing import NamedTuple

from ...beam import Beam, layers
from ...beam.keys import POINT_LOADS, SUPPORTS, ZONES
from ...errors import InputError
from ...methods import Method
from ...sheet import Sheet, Topic
from . import stock
from .plan import BOTTOM, HOOK_TIES, HORIZONTAL, STIRRUPS, TOP, Plan, Zone, has_amount
from .stock import Bars, Mesh, Round, Size
from .trials import Ignored, Keys, Trial, Trials, first

_AMPLE = 0.035
"""Of the section, in each chord."""
OF_THE_BARS = (Topic.FIT, Topic.ANCHORAGE, Topic.ENCLOSURE)
"""The rules that depend on which bars a chord has, and not on how much steel."""
_WORTH_ZONES, _WORTH_MORE_BARS, _USUAL_LAYERS = 0.15, 0.05, 3
_SPREAD_FAR = 0.15
"""Of the height, from the soffit to the tie."""
_MOST_STRETCHES = 16
_CLOSEST_SKIN = 102.0
"""In mm: 4 in."""


class _Stretch(NamedTuple):
    start: float
    end: float


class Search:
    def __init__(self, beam: Beam, method: Method, without: Collection[str]) -> None:
        """`without` are the tables of which the beam file says that there is none."""
        self.beam, self.trials, self.rounded, self.without = beam, Trials(beam, method), Round.of(beam), without
        self.b, self.h = float(beam.get("beam.width")), float(beam.get("beam.height"))
        self.sizes = stock.sizes(beam, "design.bars")
        self.webs = [table for table in (STIRRUPS, HORIZONTAL) if table not in without and not self._whole(table)]
        self.meshes: dict[str, list[Mesh]] = {}
        self.gaps, self.hogs = layers.gaps(beam), False
        self.ties_hooks = HOOK_TIES not in beam and any(key.name.endswith(".hooks_confined") for key in method.options)
        """Whether the code may ask for ties round hooks, and the beam file leaves them open."""
        self.best = Trial(None)
        """The nearest to a pass that ample steel came."""

    def _whole(self, table: str) -> bool:
        return has_amount(self.beam, table) and all(f"{table}.{leaf}" in self.beam for leaf in ("spacing", "fy"))

    def tried(self, plan: Plan) -> Trial:
        return self.trials(plan.keys(self.beam))

    # What the beam file leaves open

    def _section(self, plan: Plan) -> stock.Section:
        meshes = [
            *(mesh for table, mesh in plan.webs.items() if table == STIRRUPS),
            *(zone.mesh for zone in plan.zones),
        ]
        meshes += [plan.hook_ties] if plan.hook_ties else []
        stirrup = max([float(layers.stirrup_diameter(self.beam)), *(mesh.size.diameter for mesh in meshes)])
        return stock.Section(self.b, float(self.beam.get("beam.cover")) + stirrup, self.gaps)

    def _given_centroid(self, table: str) -> float | None:
        if (depth := self.beam.get(f"{table}.depth")) is None:
            return None
        return self.h - float(depth) if table == BOTTOM else float(depth)

    def _inward(self, table: str, centroid: float) -> float:
        """The next centroid whose depth, as the beam file gives it, is round."""
        return self.h + self.rounded.up(centroid - self.h) if table == BOTTOM else self.rounded.up(centroid)

    def _bars(self, plan: Plan, table: str, size: Size, number: int, centroid: float) -> Bars | None:
        """No nearer the face than `centroid`; None if they do not fit."""
        section = self._section(plan)
        lowest = section.lowest(size, section.packed(size, number))
        if (given := self._given_centroid(table)) is not None:
            fits = lowest <= given * (1 + 1e-9) and section.room(size) >= 2
            return section.laid(size, number, given) if fits else None
        wanted = self._inward(table, max(lowest, centroid))
        return section.laid(size, number, wanted) if section.room(size) >= 2 and wanted < self.h / 2 else None

    def _ample(self, plan: Plan, table: str, centroid: float = 0) -> Bars:
        """They need not fit. Bars that the beam file gives are kept."""
        section, size = self._section(plan), self.sizes[-1]
        number, counts = min(max(int(_AMPLE * self.b * self.h / size.area), 2), 999), [1]
        if groups := self.beam.get(f"{table}.bars"):
            size, number = Size(float(layers.largest(groups)), 0, "1"), int(layers.count(groups))
            stated = [sum(int(group.number) for group in groups if group.layer == i) for i in range(1, 10)]
            counts = stated if groups[0].layer else section.packed(size, number)
        wanted = self._inward(table, max(section.lowest(size, counts), centroid))
        return Bars(size, number, self._given_centroid(table) or wanted)

    def _with(self, plan: Plan, table: str, bars: Bars) -> Plan:
        return replace(plan, chords=plan.chords | {table: bars})

    def _with_web(self, plan: Plan, table: str, mesh: Mesh) -> Plan:
        return replace(plan, webs=plan.webs | {table: mesh})

    def _closed_up(self, plan: Plan) -> Plan:
        """A deeper tie lessens d, and with it the widest spacing of the web steel."""
        if (sheet := self.tried(plan).sheet) is None:
            return plan
        for table, own in plan.webs.items():
            widest = _widest(sheet, table) * (1 + 1e-9)
            if own.spacing > widest:
                closer = (mesh for mesh in self.meshes[table] if mesh.amount >= own.amount and mesh.spacing <= widest)
                plan = self._with_web(plan, table, next(closer, own))
        return plan

    # With ample chords

    def _start(self) -> Plan:
        """A first sheet tells the code's least web steel and its gaps, and whether the beam hogs."""
        plan = Plan(webs={table: stock.meshes(self.beam, table, 0.004, 150, False)[0] for table in self.webs})
        plan = self._with(plan, BOTTOM, self._ample(plan, BOTTOM))
        if TOP in self.beam:
            plan = self._with(plan, TOP, self._ample(plan, TOP))
        trial = self.tried(plan)
        if trial.lacks == TOP and TOP not in self.without:
            plan = self._with(plan, TOP, self._ample(plan, TOP))
            trial = self.tried(plan)
        if (sheet := trial.sheet) is None:
            raise InputError(trial.refusal)
        self.gaps, self.hogs = sheet.beam.gaps or self.gaps, sheet.needed.get(TOP, 0) > 0
        for table in self.webs:
            widest = _widest(sheet, table)
            self.meshes[table] = stock.meshes(self.beam, table, sheet.needed[table], widest, table == STIRRUPS)
        plan = replace(plan, webs={table: meshes[0] for table, meshes in self.meshes.items()})
        return replace(plan, chords={table: self._ample(plan, table) for table in plan.chords})

    def _excess(self, plan: Plan) -> float:
        trial = self.tried(plan)
        self.best = min(self.best, trial, key=lambda one: (one.excess(OF_THE_BARS), one.sheet is None))
        return trial.excess(OF_THE_BARS)

    def _deepened(self, plan: Plan) -> Plan | None:
        """With each tie spread no further than its nodes need."""
        free, start = [table for table in plan.chords if self._given_centroid(table) is None], plan
        while (excess := self._excess(plan)) > 1:
            growth = min(max(excess, 1.15), 1.7)
            deeper = {table: self._ample(plan, table, growth * plan.chords[table].centroid) for table in free}
            steps = [self._with(plan, table, bars) for table, bars in deeper.items()]
            if len(free) > 1:
                steps.append(replace(plan, chords=plan.chords | deeper))
            if not steps:
                return None
            plan = min(map(self._closed_up, steps), key=self._excess)
            if self._excess(plan) >= excess * 0.998:
                return None
        for table in free:
            low, high = start.chords[table].centroid, plan.chords[table].centroid
            depths = [low + self.rounded.depth * i for i in range(round((high - low) / self.rounded.depth) + 1)]
            options = [self._with(plan, table, plan.chords[table]._replace(centroid=depth)) for depth in depths]
            guess = int(len(options) * (1 - (1 - self._excess(plan)) * high / max(high - low, 1)))
            plan = first(options, lambda option: self._excess(option) <= 1, guess) or plan
        return plan

    def feasible(self, heaviest: bool = False) -> Iterator[Plan]:
        """Gives ample chords that pass: with the lightest webs first, and last with the `heaviest` and top bars."""
        start = self._start()
        self._excess(start)
        if self.best.sheet and any(check.topic is Topic.BEAM and not check.passed for check in self.best.sheet.checks):
            return
        chord_sets = [list(start.chords)]
        if TOP not in start.chords and TOP not in self.without and "compression_steel" not in self.beam:
            chord_sets.append([*start.chords, TOP])
        heavy = {table: _near(meshes, 0.015 * self.b) for table, meshes in self.meshes.items()}
        heavy_stirrups = start.webs | {table: mesh for table, mesh in heavy.items() if table == STIRRUPS}
        options = list(product(chord_sets, [start.webs, heavy_stirrups, heavy]))
        for tables, webs in options[-1:] if heaviest else options:
            plan = replace(start, webs=webs)
            plan = replace(plan, chords={table: self._ample(plan, table) for table in tables})
            if deepened := self._deepened(plan):
                yield deepened

    # The least

    def _lightest_webs(self, plan: Plan, ignoring: Ignored) -> Plan:
        for table, meshes in reversed(self.meshes.items()):
            options = [self._with_web(plan, table, mesh) for mesh in meshes if mesh.amount <= plan.webs[table].amount]
            plan = first(options, lambda option: self.tried(option).passes(ignoring)) or plan
        return plan

    def _least_chord(self, plan: Plan, table: str, ignoring: Ignored) -> Plan | None:
        """A smaller size must save some steel, in no more layers than is usual, or it is not worth its many bars."""
        sheet, section, centroid, best = self.tried(plan).sheet, self._section(plan), plan.chords[table].centroid, None
        needed, most = sheet.needed[table] if sheet else 0, 0.04 * self.b * self.h
        if centroid <= self._ample(plan, table).centroid:  # its nodes need no more depth than its bars do
            centroid = 0
        for size in reversed(self.sizes):
            too_many = min(math.ceil(most / size.area), 999)
            if best:
                too_many = min(too_many, _USUAL_LAYERS * section.room(size) + 1)
            laid = (self._bars(plan, table, size, number, centroid) for number in range(section.fewest, too_many))
            options = [self._with(plan, table, bars) for bars in laid if bars]
            guess = len(options) if best else math.ceil(needed / size.area) - section.fewest
            if fewest := first(options, lambda option: self.tried(self._closed_up(option)).passes(ignoring), guess):
                best, most = self._closed_up(fewest), (1 - _WORTH_MORE_BARS) * fewest.chords[table].area
        return best

    def _chords(self, plan: Plan) -> Plan | None:
        """Sizes each chord in turn, heeding no rule of the chords that are still ample."""
        tables = [table for table in plan.chords if not has_amount(self.beam, table)]
        for i, table in enumerate(tables):
            if not (sized := self._least_chord(plan, table, tuple(tables[i + 1 :]))):
                return None
            plan = sized
        return plan if self.tried(plan).passes() else None

    def _zoned(self, plan: Plan) -> Plan:
        """Keeps the heavy stirrups only between those supports and loads where the lightest would fail."""
        stirrups_open = STIRRUPS in self.meshes and ZONES not in self.beam and not has_amount(self.beam, STIRRUPS)
        if not (self.beam.long_form and stirrups_open):
            return plan
        light, heavy, length = self.meshes[STIRRUPS][0], plan.webs[STIRRUPS], float(self.beam.get("beam.length"))
        if light.amount > (1 - _WORTH_ZONES) * heavy.amount:
            return plan
        stretches = self._stretches(length)

        def zoned(kept: set[_Stretch]) -> Plan:
            runs = (list(run) for is_kept, run in groupby(stretches, kept.__contains__) if is_kept)
            zones = tuple(Zone(run[0].start, run[-1].end, heavy) for run in runs)
            return replace(self._with_web(plan, STIRRUPS, light), zones=zones)

        kept = set(stretches)
        for stretch in sorted(stretches, key=lambda stretch: stretch.end - stretch.start, reverse=True):
            if self.tried(zoned(kept - {stretch})).passes():
                kept.remove(stretch)
        saved = (1 - sum(end - start for start, end in kept) / length) * (1 - light.amount / heavy.amount)
        return zoned(kept) if saved >= _WORTH_ZONES and self.tried(zoned(kept)).passes() else plan

    def _stretches(self, length: float) -> list[_Stretch]:
        """Cuts the beam at round places near its supports and loads, and into thirds where those are far apart."""
        members = self.beam.members(SUPPORTS) + self.beam.members(POINT_LOADS)
        members = members if len(members) < _MOST_STRETCHES else self.beam.members(SUPPORTS)
        step = 2 * self.rounded.spacing
        places = sorted({0, length // step * step, *(round(self.beam.get(f"{x}.at") / step) * step for x in members)})
        cuts = [
            start + (end - start) * i // (3 * step) * step
            for start, end in pairwise(places)
            for i in range(3 if end - start > 2 * self.h else 1)
        ]
        return [_Stretch(start, end) for start, end in pairwise([*cuts, places[-1]])]

    def _anchorages(self, table: str) -> Iterator[Keys]:
        """From the simplest. The short form's beam is taken to end at its plate."""
        key, reach = f"{table}.anchorage", {}
        if table == TOP and not self.hogs:
            yield {key: None}
        if not self.beam.long_form:
            past = max(float(self.beam.get("beam.support_plate") / 2 - self.beam.get("beam.cover")), 0)
            reach = {f"{key}_length": self.rounded.typed(-self.rounded.up(-past))}
        yield from ({key: "straight"} | reach, {key: "hook"} | reach)

    def _tie_sizes(self, plan: Plan) -> list[Size]:
        """The sizes for ties round hooks: from that of the stirrups, which takes no more room, upward."""
        sizes, stirrup = stock.sizes(self.beam, "design.web_bars"), self._section(replace(plan, hook_ties=None))
        thinnest = stirrup.inset - float(self.beam.get("beam.cover"))
        no_thicker = [size for size in sizes if size.diameter <= thinnest * (1 + 1e-9)]
        return no_thicker[-1:] + sizes[len(no_thicker) :]

    def _with_ample_ties(self, plan: Plan) -> Iterator[Plan]:
        """The beam file's own hooks start with the most ties: of the stirrups' size, and then of each larger one."""
        hooked = any(entry.value == "hook" for name, entry in self.beam.entries.items() if ".anchorage" in name)
        if not (hooked and self.ties_hooks):
            yield plan
            return
        for size in self._tie_sizes(plan):
            yield self._with_ties(plan, stock.hook_ties(self.beam, size)[-1], ample=True)

    def _with_ties(self, plan: Plan, ties: Mesh, ample: bool = False) -> Plan:
        """Ties that are thicker than the stirrups move the bars inward, so the chords are laid again."""
        before, plan = self._section(plan), replace(plan, hook_ties=ties)
        if self._section(plan).inset <= before.inset:
            return plan
        for table, bars in plan.chords.items():
            if ample or has_amount(self.beam, table):
                plan = self._with(plan, table, self._ample(plan, table, bars.centroid))
            else:
                plan = self._with(plan, table, self._bars(plan, table, bars.size, bars.number, bars.centroid) or bars)
        return self._closed_up(plan)

    def _least_ties(self, plan: Plan) -> Plan | None:
        """With the lightest ties round its hooks that pass, in the thinnest size that has any; None if none do."""
        for size in self._tie_sizes(plan) if self.ties_hooks else ():
            options = [self._with_ties(plan, ties) for ties in stock.hook_ties(self.beam, size)]
            if lightest := first(options, lambda option: self.tried(option).passes(), len(options)):
                return lightest
        return None

    def _anchored(self, plan: Plan) -> Plan:
        """Each chord gets the simplest anchorage that passes. Hooks keep ties round them only if they must."""
        if plan.hook_ties:
            untied = self._reaching(replace(plan, hook_ties=None))
            plan = untied if self.tried(untied).passes() else self._least_ties(plan) or plan
        for table in (table for table in plan.chords if f"{table}.anchorage" not in self.beam):
            options = [replace(plan, ends=plan.ends | keys) for keys in self._anchorages(table)]
            simplest = next((option for option in options if self.tried(option).passes()), None)
            plan = simplest or self._least_ties(options[-1]) or plan
        return self._reaching(plan)

    def _reaching(self, plan: Plan) -> Plan:
        """The length that the beam file's own anchorage needs, where only the short form's ends are unknown."""
        key, sheet = f"{BOTTOM}.anchorage_length", self.tried(plan).sheet
        if sheet is None or key not in sheet.missing_keys:
            return plan
        lengths = (self.rounded.typed(self.rounded.spacing * i) for i in range(160))
        options = [replace(plan, ends=plan.ends | {key: length}) for length in lengths]
        return first(options, lambda option: self.tried(option).passes((Topic.ENCLOSURE,)), 16) or plan

    def _trimmed(self, plan: Plan) -> Plan:
        """Takes out any bar that later choices have left to spare."""
        for table in (table for table in plan.chords if not has_amount(self.beam, table)):
            while (bars := plan.chords[table]).number > self._section(plan).fewest:
                fewer = self._section(plan).laid(bars.size, bars.number - 1, bars.centroid)
                if not self.tried(self._with(plan, table, fewer)).passes():
                    break
                plan = self._with(plan, table, fewer)
        return plan

    def designs(self) -> Iterator[Plan]:
        """Gives plans that pass. The webs are lightened first; or last, if real bars then need more depth."""
        for ample in self.feasible():
            webs = self._lightest_webs(ample, OF_THE_BARS), ample
            for plan in (tied for untied in webs for tied in self._with_ample_ties(untied)):
                if sized := self._chords(plan):
                    finished = self._trimmed(self._anchored(self._zoned(self._lightest_webs(sized, ()))))
                    if self.tried(finished).passes():
                        yield finished
                        break

    def least(self) -> Plan | None:
        """Gives the plan with the least steel; None if none passes.

        A tie that is spread far may stand in for stirrups, so the design with heavier ones is weighed against it.
        """
        designs = self.designs()
        plan = next(designs, None)
        free = STIRRUPS in self.meshes and self._given_centroid(BOTTOM) is None
        if plan and free and plan.chords[BOTTOM].centroid > _SPREAD_FAR * self.h:
            return min(plan, next(designs, plan), key=self._mass)
        return plan

    def _mass(self, plan: Plan) -> float:
        sheet = self.tried(plan).sheet
        return float(sheet.symbols["m_steel"].value) if sheet else math.inf

    def nearest(self) -> Trial:
        """Gives the trial that shows best why no steel will do."""
        failed = (trial for trial in self.trials.all if trial.sheet and not trial.passes())
        return self.best if not self.best.passes(OF_THE_BARS) else min(failed, key=Trial.excess, default=self.best)


def _widest(sheet: Sheet, table: str) -> float:
    """The greatest spacing of a table's web steel, in mm. The horizontal bars are the skin steel too, if practical."""
    widest = float(sheet.symbols["s_max"].value) if "s_max" in sheet else 300
    skin = [float(sheet.symbols[name].value) for name in ("s_sk", "s_sk_t") if table == HORIZONTAL and name in sheet]
    return min([widest, *(max(spacing, _CLOSEST_SKIN) for spacing in skin)])


def _near(meshes: list[Mesh], amount: float) -> Mesh:
    return next((mesh for mesh in meshes if mesh.amount >= amount), meshes[-1])
