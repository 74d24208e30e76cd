"""A replayed formula gives what writing it anew would give."""

import numpy as np
import pytest

import deepbeam
from deepbeam.expr import constant, minimum, sqrt, symbol, where
from deepbeam.pages.published import sample
from deepbeam.replay import replay
from deepbeam.simple_span import search
from deepbeam.units import LENGTH


def test_replay_follows_units_and_choices():
    x = symbol("x", 1.0, LENGTH)
    root = sqrt(x.bare("m")).of("m")
    work = replay(where(~(x > constant(5, "m")), minimum(root, x + x), x * x / x), x)
    assert work(np.array([10.0, 4000.0, 9000.0])) == pytest.approx([20, 2000, 9000])
    assert work(250.0) == pytest.approx(500)


def test_a_formula_without_the_variable_keeps_its_value():
    assert replay(2 * symbol("y", 3.0), symbol("x", 1.0))(7.0) == 6


@pytest.mark.parametrize("code", ["aci318-14", "aci318-19", "aci318-25", "aashto", "ec2"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"beam.shear_span": "700 mm", "stirrups.spacing": "400 mm"},
        {"beam.loads": 1, "horizontal_steel.spacing": "400 mm"},
    ],
)
def test_the_search_replays_the_capacity_that_the_checker_writes(monkeypatch, code, changes):
    """It fails if a provision takes a value out of the tree, or chooses by a depth between the bounds."""
    capacity, compared = search._capacity, []

    def comparing(calc, beam, panels, limited, w_s):
        formula = capacity(calc, beam, panels, limited, w_s)
        if np.ndim(w_s.value):
            depths = np.linspace(*w_s.value, 7)
            anew = [float(capacity(calc, beam, panels, limited, symbol("w_s", x, LENGTH)).value) for x in depths]
            assert replay(formula, w_s)(depths) == pytest.approx(anew, rel=1e-12)
            compared.append(panels)
        return formula

    monkeypatch.setattr(search, "_capacity", comparing)
    deepbeam.analyse(deepbeam.change(sample("girder"), changes), code)
    assert compared
