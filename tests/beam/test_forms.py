import pytest
from girders import SYMMETRIC, changed
from support import SAMPLES, kN

import deepbeam
from deepbeam.beam.forms import as_short

ONE = {"point_loads.2": None}


def short(changes):
    return as_short(changed(changes, SYMMETRIC))


def test_the_girder_is_the_sample():
    long, sample = deepbeam.loads(SYMMETRIC), deepbeam.loads(SAMPLES["girder"])
    beam = as_short(long)
    expected = {name: entry for name, entry in sample.entries.items() if not name.startswith("project.")}
    assert {name: beam.entries[name] for name in expected} == expected
    assert beam.entries.keys() - expected.keys() == {"tension_steel.anchorage_length"}
    assert beam.source == SYMMETRIC and "simple span of 6000 mm" in beam.readings[-1]
    assert kN(deepbeam.analyse(beam, "wakjira")) == kN(deepbeam.analyse(sample, "wakjira"))
    assert as_short(sample) is sample


def test_its_texts_give_the_same_beam_again():
    beam = short(ONE | {"units": "US", "point_loads.1.live": None, "point_loads.1.plate_width": "300 mm"})
    again = deepbeam.change(beam, {})
    sizes = {"beam.loads": 1, "beam.shear_span": 4000, "beam.span": 6000, "demand.live_load": 0}
    for name, value in (sizes | {"beam.load_plate_width": 300}).items():
        assert beam.get(name) == value == pytest.approx(again.get(name))


def test_a_factored_load_stays_factored():
    beam = short({"point_loads": [{"at": "3 m", "plate": "300 mm", "factored": "900 kN"}], "self_weight": False})
    assert [name for name in beam.entries if "demand" in name] == ["demand.self_weight", "demand.factored_load"]


@pytest.mark.parametrize(("given", "taken"), [(None, 360), ("300 mm", 300), ("550 mm", 360)])
def test_the_anchorage_is_that_of_the_shorter_end(given, taken):
    assert short({"tension_steel.anchorage_length": given}).get("tension_steel.anchorage_length") == taken


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"supports.3": {"at": "3400 mm", "plate": "500 mm"}}, "3 supports"),
        ({"line_loads.1.dead": "5 kN/m"}, "a line load"),
        ({"point_loads": None}, "no point loads"),
        ({"point_loads.3": {"at": "3400 mm", "plate": "500 mm", "dead": "5 kN"}}, "3 point loads"),
        ({"point_loads.2.face": "bottom"}, "hangs"),
        ({"stirrups.zones": [{"from": "0 m", "to": "1 m", "bars": "T12-100"}]}, "zones"),
        ({"supports.1.reaction": "9 kN", "supports.2.reaction": "9 kN"}, "reactions"),
        ({"combinations": "1.2D + 1.6L"}, "combinations"),
        (ONE | {"point_loads.1.at": "6700 mm"}, "not between"),
        (ONE | {"point_loads.1.at": "6300 mm"}, "a plate reaches past"),
        (ONE | {"point_loads.1.dead": "0 kN", "point_loads.1.live": None}, "the load is 0"),
        ({"supports.1.plate_width": "499 mm"}, "supports' plates differ"),
        ({"point_loads.1.live": "451 kN"}, "two loads differ"),
        ({"point_loads.1.plate": "400 mm"}, "loads' plates differ"),
        ({"point_loads.1.at": "4401 mm"}, "not symmetric"),
        ({"point_loads.1.at": "3400 mm", "point_loads.2.at": "3400 mm"}, "overlap"),
    ],
)
def test_any_other_beam_is_refused_with_its_reason(changes, words):
    beam = changed(changes, SYMMETRIC)
    with pytest.raises(deepbeam.InputError, match=words):
        as_short(beam)
