"""Puts a finished sheet into a code's own symbols and words. Python still finds each step by its usual name."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ..expr import Expr
from ..sheet import Alert, Check, Item, Remark, Sheet, Step, key_of


@dataclass(frozen=True, eq=False)
class Notation:
    symbols: Mapping[str, str]
    """A name that goes on after a comma keeps its ending: ``F_nn,Ab`` follows ``F_nn``."""
    words: Mapping[str, str]
    """A phrase in lower case is also replaced where it opens a sentence."""

    def symbol(self, name: str) -> str:
        if name in self.symbols:
            return self.symbols[name]
        start, comma, ending = name.rpartition(",")
        if not comma or (own := self.symbol(start)) == start:
            return name
        return f"{own}{comma if '_' in own else '_'}{ending}"

    def say(self, text: str) -> str:
        """What stands in quotes is the user's, and stays."""
        pattern, words = self._phrases
        return pattern.sub(lambda m: f"${self.symbol(m[1])}$" if m[1] else words.get(m[2], m[0]), text)

    @cached_property
    def _phrases(self) -> tuple[re.Pattern[str], dict[str, str]]:
        words = {old[0].upper() + old[1:]: new[0].upper() + new[1:] for old, new in self.words.items()} | {**self.words}
        phrases = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
        return re.compile(rf'"[^"]*"|\$([^$]+)\$|(?<![\w.])({phrases})(?=s?\b)'), words

    def alert(self, alert: Alert) -> Alert:
        shown = tuple(x if isinstance(x, str) else replace(x, text=self.symbol(x.text)) for x in alert.shown)
        return alert._replace(text=self.say(alert.text), shown=shown)

    def apply(self, sheet: Sheet) -> None:
        sheet.alerts, sheet.notes = list(map(self.alert, sheet.alerts)), list(map(self.alert, sheet.notes))
        for found in {id(found): found for e in _expressions(sheet) for found in e.symbols()}.values():
            found.text = self.symbol(found.text)
        sheet.symbols |= {key_of(found.text): found for found in sheet.symbols.values()}
        sheet.sections = [
            section._replace(title=self.say(section.title), items=list(map(self._item, section.items)))
            for section in sheet.sections
        ]
        sheet.assumptions = list(map(self.say, sheet.assumptions))
        for truss in sheet.trusses:
            truss.title = self.say(truss.title)
        entries = {
            name: entry._replace(key=replace(entry.key, about=about))
            for name, entry in sheet.beam.entries.items()
            if (about := self.say(entry.key.about)) != entry.key.about
        }
        sheet.beam = replace(sheet.beam, entries={**sheet.beam.entries, **entries})

    def _item(self, item: Item) -> Item:
        if isinstance(item, Remark):
            return item._replace(text=self.say(item.text))
        if isinstance(item, Check):
            return item._replace(fix=self.say(item.fix))
        if isinstance(item, Step):
            return item._replace(about=self.say(item.about))
        given = tuple(column._replace(about=self.say(column.about)) for column in item.given)
        steps = tuple(step._replace(about=self.say(step.about)) for step in item.steps)
        return item._replace(about=self.say(item.about), given=given, steps=steps)


def _expressions(sheet: Sheet) -> Iterator[Expr]:
    yield from sheet.symbols.values()
    yield from (found for found in sheet.inputs.values() if found is not None)
    waiting = sheet.items
    for item in waiting:
        if isinstance(item, Check):
            yield from (item.demand, item.capacity)
        elif isinstance(item, Remark):
            yield from item.because
        elif isinstance(item, Step):
            yield from (item.result, *item.because, *([] if item.formula is None else [item.formula]))
        else:
            yield from (column.values for column in item.given)
            waiting += [*item.steps, *([item.check] if item.check else [])]
