"""Tries steel in a beam, by the checker itself. A search proposes; only the sheet decides."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from ...beam import Beam
from ...calc import Refusal
from ...errors import InputError
from ...methods import Method
from ...readers import beamfile
from ...sheet import Sheet, Topic
from ...typeset import plain
from .. import analysis

Keys = dict[str, Any]
Ignored = tuple[Topic | str, ...]
"""Rules, by their topics or by the tables of their steel."""
_Option = TypeVar("_Option")


class NoDesign(InputError):
    """No steel, or no FRP, will do."""


class Trial(NamedTuple):
    """The sheet of a beam with some steel in it, or the reason why the checker refused that beam."""

    sheet: Sheet | None
    refusal: str = ""
    lacks: str = ""
    """The table of the beam file whose absence caused the refusal."""

    def excess(self, ignoring: Ignored = ()) -> float:
        """Gives the greatest utilisation of strength, or of a failed rule that is not ignored."""
        if self.sheet is None:
            return math.inf
        return max(
            float(check.utilisation)
            for check in self.sheet.checks
            if check.strength or not (check.passed or check.topic in ignoring or check.table in ignoring)
        )

    def passes(self, ignoring: Ignored = ()) -> bool:
        return self.excess(ignoring) <= 1 + 1e-9


class Trials:
    """Called with some keys, it checks the beam with them added. It checks each set of keys once."""

    def __init__(self, beam: Beam, method: Method) -> None:
        self.beam, self.method = beam, method
        self._known: dict[str, Trial] = {}

    @property
    def all(self) -> list[Trial]:
        return list(self._known.values())

    def __call__(self, keys: Keys) -> Trial:
        if (name := repr(sorted(keys.items()))) not in self._known:
            self._known[name] = self._check(keys)
        return self._known[name]

    def _check(self, keys: Keys) -> Trial:
        try:
            beam = beamfile.change(self.beam, keys)
            return Trial(analysis.write(analysis.begin(beam, self.method), self.method))
        except Refusal as refusal:
            return Trial(None, plain(refusal.alert.message(beam)), refusal.alert.lacks)
        except InputError as error:
            return Trial(None, "; ".join(error.problems))


def first(options: Sequence[_Option], works: Callable[[_Option], bool], guess: int = 0) -> _Option | None:
    """Gives the first that works, if those after it work too. It strides out from a guess, and then halves the gap."""
    low, high, stride = -1, len(options), 1
    at = min(max(guess, 0), high - 1)
    while high - low > 1:
        low, high = (low, at) if works(options[at]) else (at, high)
        if low < 0:
            at = max(high - stride, 0)
        elif high == len(options):
            at = min(low + stride, high - 1)
        else:
            at = (low + high) // 2
        stride *= 2
    return options[high] if high < len(options) else None
