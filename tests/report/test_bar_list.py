"""The list of bars, against counts and lengths worked by hand."""

import longs
import pytest

import deepbeam
from deepbeam.figures.bars import describe
from deepbeam.pages.published import sample
from deepbeam.report import bar_list
from deepbeam.sheet import Tabulation


def rows(beam):
    table, _ = bar_list.blocks(beam)
    return [tuple(cell for (cell,) in row) for row in table.rows]


def zoned(*zones):
    keys = {"beam.cover": "50 mm", "stirrups.bars": "2x12 mm", "stirrups.spacing": "200 mm"}
    tables = [{"from": start, "to": end, "bars": bars, "spacing": "100 mm"} for start, end, bars in zones]
    return longs.beam(6000, [500, 5500], [{"at": 3000, "factored": 500}], zones=tables, keys=keys)


def test_the_two_span_girder():
    """Bars are 12400 − 2 × 50 long, and legs 2000 − 2 × 50. The zone has 4500 / 200 → 23 gaps, and so 24 sets.
    Beside it are 4150 / 250 → 17 and 3650 / 250 → 15. Between the inner layers, 1537 / 250 → 7 gaps leave 6 levels."""
    assert rows(sample("two-span")) == [
        ("1", "Bottom bars", "25 mm", "12, in 2 layers", "", "hooked at each end", "12300"),
        ("2", "Top bars", "25 mm", "10, in 2 layers", "", "straight", "12300"),
        ("3", "Stirrups", "16 mm", "32 sets of 2 legs", "250", "400 × 1900 outside", "1900"),
        ("4", "Stirrups, 4200 to 8700", "16 mm", "24 sets of 4 legs", "200", "400 × 1900 outside", "1900"),
        ("5", "Horizontal web bars", "16 mm", "6 levels of 2 bars", "250", "straight", "12300"),
    ]


def test_a_short_form_beam_has_only_the_lengths_that_its_file_gives():
    """The column's bars run 20 in past each end of a span of 240 in."""
    bottom, stirrups, web, ties = rows(sample("column"))
    assert (bottom[2], bottom[-1]) == ("#9", "280")
    assert (stirrups[3], stirrups[-1], web[-1]) == ("2 legs; sets not known", "69", "not known")
    assert (ties[3], ties[4], ties[-1]) == ("2 legs; sets not known", "3", "not known")
    assert rows(sample("girder"))[0][-1] == "not known"


def test_an_area_has_no_number_and_no_cover_leaves_no_length():
    assert rows(sample("control"))[0][2:4] == ("0.5255 in²", "not known")
    assert rows(sample("wrapped"))[1][-1] == "not known"


def test_bars_stop_at_their_anchorage_length():
    """From 700 − 400 to 11700 + 400."""
    assert rows(sample("two-span", {"tension_steel.anchorage_length": "400 mm"}))[0][-1] == "11800"


def test_an_opening_cuts_stirrups_and_a_tie_has_its_own_bars():
    """There are 20 gaps of 197 from x = 30, and the 9th to the 13th stirrups are between 1470 and 2530."""
    _, stirrups, _, tie = rows(sample("opening"))
    assert stirrups[3] == "21 sets of 2 legs" and stirrups[5].endswith("5 cut at an opening")
    assert (tie[1], tie[2], tie[-1]) == ("Tie C-D", "20 mm", "1500 + ends")


@pytest.mark.parametrize(
    ("zones", "counts"),
    [
        ([], [31]),  # 5900 / 200 → 30 gaps
        ([(0, 1050, "4x12 mm"), (4950, 6000, "4x12 mm")], [19, 22]),  # 3900 / 200 → 20 gaps, and 10 in each zone
        ([(1050, 2050, "4x12 mm"), (2050, 3050, "6x12 mm")], [20, 11, 10]),  # 5 on the left, and 15 on the right
        ([(0, 6000, "4x12 mm")], [60]),
    ],
)
def test_no_stirrup_is_counted_twice(zones, counts):
    stirrups = [bars for bars in describe(zoned(*zones)) if bars.stretches]
    assert [bars.repeats for bars in stirrups] == [len(bars.lines) for bars in stirrups] == counts
    assert len({round(x) for bars in stirrups for (x, _), _ in bars.lines}) == sum(counts)


@pytest.mark.parametrize(
    ("typed", "size"), [("14 T32", "T32"), ("14-32 mm", "32 mm"), ("8 T32 + 4 T25", "8 T32 + 4 T25")]
)
def test_a_size_is_in_the_users_own_terms(typed, size):
    assert rows(sample("girder", {"tension_steel.bars": typed}))[0][2] == size


def test_the_lengths_are_those_that_the_mass_takes():
    sheet = deepbeam.analyse(sample("eurocode"), "ec2")
    (table,) = (item for item in sheet.items if isinstance(item, Tabulation) and item.about == "Needed and given")
    _, areas, lengths = (column.values.value for column in table.given)
    sets = describe(sheet.beam)
    assert [bars.length for bars in sets] == pytest.approx(list(lengths))
    assert sets[2].repeats * 2 * 50.27 == pytest.approx(areas[2], rel=0.02)  # two legs of 8 mm
