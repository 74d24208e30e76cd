import numpy as np
import pytest

from deepbeam.expr import Split, constant, sin, symbol
from deepbeam.solve import fixed_point, greatest
from deepbeam.units import FORCE, LENGTH, STRESS

d, f = symbol("d", 100.0, LENGTH), symbol("f", 30.0, STRESS)


@pytest.mark.parametrize("slip", [lambda: d + f, lambda: d < 3, lambda: sin(d), lambda: d.bare("MPa"), lambda: bool(d)])
def test_a_slip_of_dimension_is_an_error(slip):
    with pytest.raises(TypeError):
        slip()


def test_dimensions_multiply():
    assert (f * d**2).dim == FORCE


def test_a_limit_is_met_in_any_unit():
    assert constant(12, "in") <= constant(304.8, "mm") and constant(304.8, "mm") <= constant(12, "in")
    assert not constant(304.81, "mm") <= constant(12, "in")


def test_a_choice_that_differs_between_beams_splits_them():
    with pytest.raises(Split) as split:
        bool(symbol("x", np.array([1.0, 3.0])) < 2)
    assert split.value.mask.tolist() == [True, False]


def test_iteration_finds_the_fixed_point_of_the_cosine_and_reports_one_that_swings():
    value, _, settled = fixed_point(np.cos, np.float64(1))
    assert settled and value == pytest.approx(0.7390851, abs=1e-6)  # the Dottie number
    assert not fixed_point(lambda x: 3 - x, np.float64(1))[2]


def test_search_finds_a_kink():
    where, value = greatest(lambda x: np.minimum(3 * x, 10 - x), np.zeros(2), np.array([9.0, 2.0]))
    assert where == pytest.approx([2.5, 2]) and value == pytest.approx([7.5, 6])
