"""Line loads and load combinations, as they are typed."""

import pytest

from deepbeam.readers import names
from deepbeam.readers.values import BadValue

KLF = 14.5939029


def read(name, typed):
    return names.read(names.KEYS[name], typed)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("30 kN/m", 30), ("30 kN per metre", 30), ("30 kN/m run", 30), ("30 N/mm", 30), ("2 t/m", 19.6133), ("2 t/m'", 19.6133),
        ("2000 kg/m", 19.6133), ("2 klf", 2 * KLF), ("2 k/ft", 2 * KLF), ("2 kips/ft.", 2 * KLF), ("2 kip/LF", 2 * KLF),
        ("8225 PLF", 8.225 * KLF), ("8,225 plf", 8.225 * KLF), ("8.225 klf", 8.225 * KLF), ("500 lb/ft", KLF / 2),
    ],
)  # fmt: skip
def test_line_loads(typed, expected):
    assert read("line_loads.dead", typed).value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("5 kN/m2", "a line load"), ("5 kN", "a line load"), ("2 tons/ft", '"4 kip/ft"'), ("1,200 kN/m", "could be")],
)
def test_doubtful_line_loads(typed, words):
    with pytest.raises(BadValue, match=words):
        read("line_loads.dead", typed)


def test_a_point_that_may_part_thousands_is_noted():
    assert "2500 kN/m" in read("line_loads.dead", "2.500 kN/m").note


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (["1.4D", "1.2D + 1.6L"], [(1.4, 0), (1.2, 1.6)]),
        ("1.4D,1.2D+1.6L", [(1.4, 0), (1.2, 1.6)]),
        ("1.4 DL; U = 1.6*LL + 1.2 x DL;", [(1.4, 0), (1.2, 1.6)]),
        ("1,35 Gk + 1,5 Qk, 1.35G + 1.5Q", [(1.35, 1.5)]),
        ("1.2(D+L)", [(1.2, 1.2)]),
        ("1.5 (D + 0.7L)", [(1.5, 1.05)]),
        ("D + L", [(1, 1)]),
    ],
)
def test_combinations(typed, expected):
    assert list(read("demand.combinations", typed).value) == expected


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1.2D + 1.0W", 'the load "W"'), ("1.2D + 1.6Lr", 'the load "LR"'), ("12D + 1.6L", "factor of 12 on dead"),
        ("1.2D + 16L", "factor of 16 on live"), ("0D + L", "factor of 0 on dead"), ("1.6L", "leaves the dead load out"),
        ("1.2D, 1.6L", "leaves the dead load out"), ("1.2D + 1.6D", "twice"), ("1.2D - 1.6L", "not a sum"),
        ("1.2D 1.6L", "not a sum"), ("1.2(D + L", "not a sum"), ("1.2D +", "not a sum"), (1.4, "not a sum"),
        ([], "has 0 combinations"), ([1.2, 1.6], "list of texts"), (["1.4D"] * 11, "from 1 to 10"),
    ],
)  # fmt: skip
def test_what_is_not_a_combination(typed, words):
    with pytest.raises(BadValue, match=words):
        read("demand.combinations", typed)


def test_what_is_said_of_combinations():
    assert read("demand.combinations", "1.4D; 1.2D+1.6L")[1:4] == ("", False, "")
    assert read("demand.combinations", "1.35G + 1.5Q").how == "1.35D + 1.5L"
    assert "live load is left out" in read("demand.combinations", "1.4D").note
    assert "no factor over 1" in read("demand.combinations", "D + L").note
