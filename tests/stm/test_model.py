"""The checker's own data, beyond what a beam file can yet say: horizontal forces, and concrete of any shape."""

import math
from dataclasses import replace

import longs
import numpy as np
import pytest
from support import seeds

from deepbeam.calc import Refusal
from deepbeam.codes import aci318
from deepbeam.jobs import analysis
from deepbeam.stm import check, equilibrium, structure
from deepbeam.stm.concrete import Concrete, Polygon
from deepbeam.stm.loading import Loading
from deepbeam.stm.loads.choice import Patterns
from deepbeam.stm.model import LineLoad, Member, Node, Plate, PointLoad, Reaction, Truss, UnsoundTruss, Vector, downward
from deepbeam.stm.proof import Proposal

A, B, C = Node("A", 500, 160), Node("B", 5500, 160), Node("C", 3000, 1640)
TRIANGLE = Truss((A, C, B), (Member("A-B", A, B), Member("A-C", A, C), Member("B-C", B, C)))
BEAM = longs.beam(6000, [500, 5500], [{"at": 3000, "factored": 1000}])


def pencil():
    return analysis.begin(BEAM, aci318.METHOD_2019)


def code(calc, setting):
    return aci318._code(2019, calc, setting)


def test_a_horizontal_force_on_a_node_is_carried():
    """By hand: moments about A give the reaction at B, and node B then gives the tie."""
    on_B = (1000e3 * 2500 + 200e3 * 1480) / 5000
    reactions = (
        Reaction(Plate(500, 500, 500), Vector(-200e3, 1000e3 - on_B)),
        Reaction(Plate(5500, 500, 500), Vector(0, on_B)),
    )
    loading = Loading("", 6000, (PointLoad(Plate(3000, 400, 500), Vector(200e3, -1000e3)),), (), reactions)
    loaded = equilibrium.solve(structure.read(pencil(), code), loading, TRIANGLE)
    assert loaded.members[0].force == pytest.approx(on_B * 2500 / 1480)
    assert [math.hypot(*loaded.left_over(node)) for node in TRIANGLE.nodes] == pytest.approx([0] * 3, abs=1e-3)


def test_the_checker_does_not_trust_the_forces_that_a_layout_gives():
    def forces(tie):
        return {
            "A-B": tie,
            "A-C": -500e3 * math.hypot(2500, 1480) / 1480,
            "B-C": -500e3 * math.hypot(2500, 1480) / 1480,
        }

    def layout(tie):
        return lambda *_: Proposal([replace(TRIANGLE, forces=forces(tie))], "")

    check.check(calc := pencil(), code, layout(500e3 * 2500 / 1480), Patterns.GOVERNING)
    assert calc.sheet.verdict == "pass"
    with pytest.raises(Refusal, match="is not in equilibrium"):
        check.check(pencil(), code, layout(0.9 * 500e3 * 2500 / 1480), Patterns.GOVERNING)


def test_a_line_load_that_a_layout_leaves_off_its_nodes_is_refused():
    reactions = tuple(Reaction(Plate(x, 500, 500), Vector(0, 300e3)) for x in (500, 5500))
    loading = Loading("", 6000, (), (LineLoad(0, 6000, downward(100)),), reactions)
    with pytest.raises(UnsoundTruss, match="The lumps add up to 0 kN, and the line loads to 600 kN"):
        equilibrium.solve(structure.read(pencil(), code), loading, replace(TRIANGLE, lumps={}))


STEPPED = Concrete(Polygon([(0, 600), (1000, 600), (1000, 0), (4000, 0), (4000, 1500), (0, 1500)]), {})
DIAMOND = Polygon([(2000, 500), (2200, 700), (2000, 900), (1800, 700)])


def test_the_room_and_the_reach_follow_any_outline_and_any_opening():
    assert STEPPED.reach((500, 1000), (0, -1)) == 400 and STEPPED.reach((1500, 1000), (0, -1)) == 1000
    assert STEPPED.within_outline((1500, 300)) and not STEPPED.within_outline((500, 300))
    # The step's corner is 200 / √2 from a line at 45° that passes 200 above it.
    assert STEPPED.room(((700, 1100), (1500, 300))) == pytest.approx(2 * 200 / math.sqrt(2))
    holed = Concrete(STEPPED.outline, {"duct": DIAMOND})
    assert holed.room(((1500, 1000), (2500, 1000))) == pytest.approx(200)
    assert holed.reach((1500, 600), (1, 0)) == pytest.approx(400)
    assert holed.opening_on(((1500, 700), (2500, 700))) == "duct" and not holed.opening_on(((1800, 880), (1850, 930)))


@pytest.mark.parametrize("seed", seeds(4))
def test_the_moment_is_the_area_under_the_shear(seed):
    loading = longs.checked(**longs.at_random(seed)).cases[0].loading
    places = np.linspace(0, loading.length, 200_001)
    area = np.cumsum(loading.shear((places[1:] + places[:-1]) / 2)) * places[1]
    np.testing.assert_allclose(loading.moment(places[1:]), area, atol=1e-3 * np.abs(area).max())
    assert all(loading.shear(peak) == pytest.approx(0, abs=1) for peak in loading.peaks)
