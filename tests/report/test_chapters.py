"""How a sheet of the short form is filed under the chapters of a calc package."""

import pytest
from support import code_of, random_beam, sample, seeds, sheet, sheets

from deepbeam.sheet import Chapter, Check, Step


def used_by(item):
    """The symbols that a printed line takes its values from."""
    if isinstance(item, Check):
        return [*item.demand.symbols(), *item.capacity.symbols()]
    if isinstance(item, Step) and item.formula is not None:
        return list(item.formula.symbols())
    return []


@pytest.mark.parametrize("seed", seeds(18))
def test_the_chapters_come_in_order_and_nothing_printed_rests_on_what_is_not(seed):
    for found in sheets(random_beam(seed), [code_of(seed)]):
        places = [list(Chapter).index(section.chapter) for section in found.sections]
        assert places == sorted(places)
        assert [kind for section in found.sections for kind in section.figures][:2] == ["truss", "nodes"]
        hidden = [item for section in found.sections if section.full_only for item in section.items]
        assert not any(isinstance(item, Check) for item in hidden)
        results = {id(item.result) for item in hidden if isinstance(item, Step)}
        printed = [item for section in found.sections if not section.full_only for item in section.items]
        assert not any(id(symbol) in results for item in printed for symbol in used_by(item))


def test_the_capacity_with_no_safety_factor_is_printed_only_where_it_is_of_use():
    def hidden(found):
        return [section.title for section in found.sections if section.full_only and section.title != "Steel"]

    assert hidden(sheet("girder", "ec2")) == ["Capacity with no safety factor"]
    assert hidden(sheet("girder", "ec2", {"test.shear": "2000 kN"})) == []
    assert not sample("s1").loaded and hidden(sheet("s1", "aashto")) == []


def test_a_eurocode_strut_is_checked_against_the_one_step_that_is_called_its_resistance():
    found = sheet("girder", "ec2")
    (check,) = (check for check in found.checks if check.name == "strut AB at A")
    steps = {id(item.result): item for item in found.items if isinstance(item, Step)}
    concrete, steel, greater = (steps[id(found.symbols[name])] for name in ("F_ns_A", "F_b_A", "F_rs_A"))
    assert check.capacity is greater.result and greater.result.text == "F_Rd,strut,A"
    assert greater.result.value == max(concrete.result.value, steel.result.value)
    assert greater.about.startswith("Resistance")
    assert "resistance" not in f"{concrete.about} {steel.about}".lower()
