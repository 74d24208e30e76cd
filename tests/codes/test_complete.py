"""A pass says when a check was left out for want of an input."""

import pytest
from support import sheet

import deepbeam
from deepbeam.pages.published import sample

AREA = {"tension_steel": {"bars": None, "area": "11260 mm^2", "anchorage": "straight", "anchorage_length": "50 mm"}}
FACTORED = {"demand": {"dead_load": None, "live_load": None, "factored_load": "25 kip"}}


@pytest.mark.parametrize(
    ("name", "method", "changes", "keys"),
    [
        ("girder", "aci318-19", {}, []),
        ("girder", "aci318-19", AREA, ["tension_steel.bars"]),
        ("girder", "aci318-14", {"tension_steel.anchorage": None}, ["tension_steel.anchorage"]),
        ("girder", "aci318-19", {"tension_steel.anchorage": "straight"}, ["tension_steel.anchorage_length"]),
        ("girder", "aci318-19", {"horizontal_steel": {"bars": None, "spacing": None, "ratio": 0.003}}, ["horizontal_steel.spacing"]),
        ("wrapped", "aci440", {}, []),
        ("wrapped", "aci440", FACTORED, ["demand.dead_load", "demand.live_load"]),
    ],
)  # fmt: skip
def test_a_pass_names_the_keys_that_it_lacked(name, method, changes, keys):
    found = sheet(name, method, changes)
    assert (found.verdict, found.complete, found.missing_keys) == ("pass", not keys, keys)
    assert all(key in " ".join(found.not_checked) for key in keys)


def test_the_area_hid_a_failure():
    found = sheet("girder", "aci318-19", {"tension_steel": {"anchorage": "straight", "anchorage_length": "50 mm"}})
    (anchorage,) = (check for check in found.checks if not check.passed)
    by_hand = 420 / 35**0.5 * 32 / 1.7 / (50 + 250 + 150 * 2000 / 1530)  # Table 25.4.2.3 and 23.8.3: 2.69
    assert found.complete and anchorage.utilisation == pytest.approx(by_hand)


def test_with_no_demand_a_code_is_incomplete_and_a_prediction_is_neither():
    assert sheet("con", "aci318-19").complete is False and sheet("con", "raheem").complete is None


def test_a_sweep_says_which_variants_are_complete():
    swept = deepbeam.sweep(sample("girder"), "aci318-19", {"tension_steel.anchorage": ["plate", "hook"]})
    assert swept.complete.tolist() == [True, False]
