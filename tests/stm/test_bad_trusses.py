"""Each way for a drawn truss or an opening to be wrong, and what the user is told to change."""

import pytest
from drawings import MIDDLE, PANEL, SOLID, TRIANGLE, UNEQUAL, WALL, drawn, forces, opening, solved, table, tables, wall
from girders import as_row
from longs import TOP
from support import run

import deepbeam
from deepbeam.methods import METHODS

PLACE, LINE = ["1 m", "1 m"], [{"factored": 100, "from": 500, "to": 5500}]
HOWE = "A-R R-S S-B A-P P-Q Q-B P-R Q-S P-S"


def refusal(make, *arguments, **more):
    with pytest.raises(deepbeam.InputError) as error:
        make(*arguments, **more)
    return error.value.problems


def failing(sheet):
    assert sheet.verdict == "fail"
    return {check.name: check for check in sheet.checks if not check.passed}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"truss.members": None}, "list the members in [truss]"),
        ({"truss.members": "A-B"}, 'not a list of up to 1000 members: write it as in ["A-B"'),
        ({"truss.members": [f"A-N{i}" for i in range(1001)]}, "not a list of up to 1000 members"),
        ({"truss.members": ["AB"]}, 'which is not two nodes: write it as in "A-B"'),
        ({"truss.members": ["A-A"]}, "which is not two nodes"),
        ({"truss.members": ["A-B", 3]}, "which is not two nodes"),
        ({"truss.members": ["A-B", "B – A"]}, "twice, and nothing may serve twice: keep one"),
        ({"truss.members.A": "B"}, 'write members = ["A-B", "B-C"] under [truss]'),
        ({"truss.nodes.E": None}, 'E, which has no place: add E = ["x", "y"] to [truss.nodes]'),
        ({"truss.nodes.e": PLACE}, "no member has: add its members to truss.members, or remove it"),
        ({"truss.lumps.Z": "5 kN"}, "truss.lumps.Z is for a node that no member has"),
        ({"truss.nodes.E": "1 m"}, "is not a place: write its x and its y with their units"),
        ({"truss.nodes.E": [*PLACE, "1 m"]}, "is not a place"),
        ({"truss.nodes.E": [2200, 2850]}, "unit"),
        ({"truss.steel.AB": "2 T20"}, 'names no member: write A-B = "..." under [truss.steel]'),
        ({"truss.widths.A-E": "200 mm"}, "not in truss.members: name a member, or remove it"),
        ({"truss.steel.D-C": "2 T20"}, "[truss.steel] has C-D twice: keep one"),
        ({"truss.steel.C-D": None}, "no bars of its own: give them in [truss.steel], or remove it"),
        ({"truss.anchorage.C-D": "glue"}, "hook"),
        ({"truss.cases.1.members": ["A-B"], "truss.cases.1.nodes.A": PLACE}, "to [truss.cases.1.nodes]"),
        ({"openings.1.top": None}, "openings.1.top is missing"),
        ({"openings.1.top": "700 mm"}, "measure both up from the soffit"),
        ({"openings.1.top": "3000 mm"}, "leaves no concrete above it"),
        ({"openings.1.bottom": "299 mm"}, "raise the opening"),  # the tie is 2 x 150 deep
        ({"top_steel": {"bars": "2 T20", "depth": "100 mm", "fy": "500 MPa"}, "openings.1.top": "2801 mm"}, "lower the opening"),
        ({"openings.1.to": "1600 mm"}, "measure both ends from the beam's left end"),
        ({"openings.1.to": "4500 mm"}, "past the beam's end"),
    ],
)  # fmt: skip
def test_one_slip_in_the_file_gives_one_message(changes, words):
    (problem,) = refusal(wall, changes)
    assert words in problem


def test_too_many_nodes():
    many = {"members": [f"N{i}-N{i + 1}" for i in range(500)], "nodes": {f"N{i}": PLACE for i in range(501)}}
    (problem,) = refusal(deepbeam.change, drawn(), {"truss.nodes": None, "truss": many})
    assert "has 501 nodes, and the limit is 500: give fewer" in problem


@pytest.mark.parametrize(
    "name", ["<b>", "$x$", "#eval", "A B", "A.B", "A_1", "{}", "É", "٣", "A\\n", "\\u202eA", "NINELONGS"]
)
def test_a_node_has_a_plain_name(name):
    text = WALL.replace('-E"', f'-{name}"').replace("\nE = ", f'\n"{name}" = ')
    problems = refusal(deepbeam.loads, text)
    assert len(problems) == 2 and all("up to 8 letters and digits" in x and x.isprintable() for x in problems)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"C": (3000, 1800)}, "truss.nodes.C is not inside the beam, which is 6000 mm by 1800 mm: measure from"),
        ({"A": (-100, 160)}, "truss.nodes.A is not inside the beam"),
        ({"C": (3000, 1000), "keys": opening(2800, 3200, 600, 1200)}, "C is in openings.1: move it into the concrete"),
        ({"members": f"{TRIANGLE} A-X", "X": (3000, 1640)}, "X is at the same place as C: keep one node there"),
        ({"keys": opening(1500, 2000, 600, 1200)}, "Member A-C passes through openings.1: lead it round"),
        ({"members": f"{TRIANGLE} C-M"}, "Member A-B runs through node M: end it there"),
        ({"C": (3010, 1640)}, "load at x = 3000 mm has no node in line with it, in the upper half of the beam: put one"),
        ({"B": (5400, 160)}, "support at x = 5500 mm has no node in line with it, in the lower half"),
        ({"C": (3000, 1000), "keys": opening(2900, 3100, 1200, 1400)}, "between its plate and node C: add a node nearer"),
        ({"members": "A-B A-P P-Q Q-B", "P": (2800, 1640), "Q": (3200, 1640)}, "P is at the edge of a plate: move it"),
        ({"members": "A-M M-B A-C B-C C-M", "lines": LINE, "keys": {"truss.lumps.M": "500 kN"}}, "M is not in the top chord, nor at a support: move it"),
        ({"lines": LINE, "keys": {"truss.lumps.C": "-5 kN"}}, "truss.lumps.C is upward, which only a support's may be"),
        ({"lines": LINE, "keys": {"truss.lumps.C": "400 kN"}}, "add up to 400 kN, and the line loads to 500 kN: correct them"),
        ({"lines": LINE, "keys": {"truss.lumps.A": "250 kN", "truss.lumps.B": "250 kN"}}, "kN·m at x = 3000 mm: add a node to the top chord near there"),
        ({"lines": [LINE[0] | {"face": "bottom"}], "keys": opening(2800, 3200, 500, 900)}, "hung line load: give that part as point loads"),
        ({"members": "A-B A-C B-C X-Y X-C Y-C X-A Y-B", "X": (2000, 180), "Y": (4000, 180), "keys": {"truss.forces.X-Y": "90 kN"}}, "would both take the same bars: give one its own, in [truss.steel]"),
        ({"keys": {"truss.cases.2.widths.A-C": "300 mm"}}, "for no load case, since this code gives the beam 1: renumber it"),
    ],
)  # fmt: skip
def test_a_truss_that_cannot_be_of_this_beam(given, words):
    (problem,) = refusal(solved, **given)
    assert words in problem


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (0.5, "too far beyond the last node, at x = 5500 mm: add one further out"),
        (8, "-49 kN·m at x = 5500 mm: add a node to the top chord under the load that causes it"),  # 8 x 3.5² / 2
    ],
)
def test_a_line_load_on_an_overhang_with_no_node(load, words):
    keys = {"beam.length": "9000 mm", "line_loads.1.from": "5500 mm", "line_loads.1.factored": f"{load} kN/m"}
    (problem,) = refusal(solved, keys=keys)
    assert words in problem


def test_out_of_equilibrium_names_the_node_and_the_force():
    # The left reaction is 1000 x 0.7 + 500 x 0.3 = 850, which leaves 150 of the load at P with no diagonal to take it.
    (problem,) = refusal(solved, "A-B A-P P-Q Q-B", UNEQUAL)
    assert "Node P is not in equilibrium: 150 kN downward is left over. Add a member" in problem


def test_every_force_may_be_given_and_must_then_balance():
    # 500 up each strut, which runs 2500 in 1480
    given = {"A-B": "844.6 kN", "A-C": "-981.5 kN", "B-C": "-981.5 kN"}
    assert deepbeam.analyse(deepbeam.change(drawn(), {"truss.forces": given}), "aci318-19").verdict == "pass"
    (problem,) = refusal(deepbeam.analyse, deepbeam.change(drawn(), {"truss.forces": given | {"A-B": "800 kN"}}), "ec2")
    assert "Node A is not in equilibrium: 44.60 kN to the left" in problem and "or correct [truss.forces]" in problem


def test_a_later_case_that_moves_the_truss_is_named_and_can_have_its_own():
    points = [{"at": 2000, "dead": 300, "live": 200}, {"at": 4000, "dead": 300}]
    (problem,) = refusal(solved, PANEL, points)
    assert "This is case 2, 1.2D + 1.6L; [truss.cases.2] can give it its own truss" in problem
    own = {name.replace("truss.", "truss.cases.2."): x for name, x in tables(HOWE).items()}
    assert ["P-S" in forces(solved(PANEL, points, own), case) for case in (0, 1)] == [False, True]


def test_a_redundant_truss_names_its_members_and_is_solved_by_a_given_force():
    (problem,) = refusal(solved, f"{HOWE} Q-R", UNEQUAL)
    assert "Remove 1 of P-R, R-S, P-Q, P-S, Q-R, Q-S, or give its force in [truss.forces]" in problem
    # The panel's shear is 150. With 50 of it in the tie R-Q, 100 is in the strut P-S.
    secant = (2000**2 + 1480**2) ** 0.5 / 1480
    found = forces(solved(f"{HOWE} Q-R", UNEQUAL, {"truss.forces.R-Q": f"{50 * secant} kN"}))
    assert [found[x] for x in ("P-S", "Q-S", "P-R")] == pytest.approx([-100 * secant, 100, -50])


def test_struts_that_cross():
    check = failing(solved(f"{HOWE} Q-R", UNEQUAL, {"truss.forces.Q-R": "-100 kN"}))["struts P-S and Q-R apart"]
    assert check.fix == "They cross: put a node there, or remove one."


def test_struts_that_overlap():
    """One arch under another, with their level struts 60 apart, and then 340."""
    members, points = "A-B A-P P-Q Q-B A-X X-Y Y-B P-X Q-Y", [{"at": x, "factored": 1500} for x in (2000, 4000)]
    close, clear = (
        solved(members, points, {"truss.forces.X-Y": "-800 kN"}, X=(2000, y), Y=(4000, y)) for y in (1580, 1300)
    )
    check = failing(close)["struts X-Y and P-Q apart"]
    assert check.capacity.value == pytest.approx(60) and check.fix.startswith("Move them apart")
    assert not [check for check in clear.checks if check.name.startswith("struts ")]


def test_a_strut_too_near_an_opening():
    # A-C rises 1480 in 2500, so the corner (1500, y) is (y - 752) cos(theta) from its axis.
    length = (2500**2 + 1480**2) ** 0.5
    near, far = (solved(keys=opening(1000, 1500, y, 1300)) for y in (800, 1000))
    assert table(near, "Room for the struts")["room for strut A-C"]["w"] == pytest.approx(2 * 48 * 2500 / length)
    assert "Move the strut away from the opening" in failing(near)["room for strut A-C"].fix and far.verdict == "pass"


def test_a_flat_strut():
    check = failing(solved(C=(3000, 1300)))["strut angle of A-C to A-B"]
    assert check.utilisation == pytest.approx(25 / 24.513, rel=1e-4)  # atan(1140 / 2500), and ACI 318-19 23.2.7
    assert "add" in check.fix.lower() and "truss.panels" not in check.fix


@pytest.mark.parametrize(
    ("given", "tie", "words"),
    [
        ({"A": (500, 300), "B": (5500, 300)}, "A-B", "or draw it at the tension bars, y = 160 mm."),
        ({"members": f"{PANEL} Q-R", "points": UNEQUAL}, "Q-R", "under [truss.steel]."),
        ({"members": "A-B A-C B-C C-X B-X", "X": (5800, 1640), "points": [*MIDDLE, {"at": 5800, "factored": 100}], "keys": dict.fromkeys(TOP)}, "C-X", "or add [top_steel]."),
        ({"members": HOWE, "points": UNEQUAL, "keys": dict.fromkeys(f"stirrups.{k}" for k in ("bars", "spacing", "fy"))}, "Q-S", "Add [stirrups]."),
    ],
)  # fmt: skip
def test_a_tie_with_no_steel(given, tie, words):
    fix = failing(solved(**given))[f"steel for tie {tie}"].fix
    assert f'{tie} = "4 T20"' in fix and words in fix


@pytest.mark.parametrize(
    ("changes", "name", "provided", "words"),
    [
        # 400 to the end, less 70 of cover, and half of the plate
        ({"truss.anchorage.A-B": "straight", "truss.steel.A-B": "2x25 mm"}, "anchorage at A, tie A-B", 530, "give them hooks or plates"),
        ({"openings.1.top": "2070 mm"}, "bars within the concrete, tie C-D", 2 * 30, "Move the tie away from the face or the opening"),
        ({"truss.widths.C-D": "90 mm"}, "bars within their width, tie C-D", 90, "Correct it in [truss.widths]"),
        ({"truss.widths.C-D": "700 mm"}, "width within the concrete, tie C-D", 2 * 300, "Correct it in [truss.widths]"),
        ({"truss.steel.C-D": "2x16 mm"}, "tie C-D", 0.75 * 500 * 402.12, "[truss.steel]"),
    ],
)  # fmt: skip
def test_a_ties_own_bars(changes, name, provided, words):
    check = failing(deepbeam.analyse(wall(changes), "aci318-19"))[name]
    assert check.capacity.value == pytest.approx(provided, rel=1e-4) and words in check.fix


def test_stirrups_that_an_opening_cuts_make_no_tie():
    whole, cut = (solved(HOWE, UNEQUAL, keys) for keys in ({}, opening(4050, 4300, 400, 700)))
    check = failing(cut)["vertical tie S-Q"]
    # Those within 50 of the tie on each side, at 2 x 201 every 250
    assert check.capacity.value == pytest.approx(0.75 * 420 * 402.12 * 100 / 250, rel=1e-4)
    assert whole.verdict == "pass" and "stirrups" in check.fix


def test_an_opening_with_no_truss_is_never_checked_as_solid(tmp_path):
    (file := tmp_path / "wall.toml").write_text(SOLID, encoding="utf-8")
    row = as_row(SOLID.partition("[[openings]]")[0]) | opening(1700, 2700, 800, 1800)
    (tmp_path / "in.csv").write_text(f"{','.join(row)}\n{','.join(row.values())}\n", encoding="utf-8")
    commands = [("check", file, "-m", method) for method in METHODS]
    commands += [("truss", file), ("report", file, "-o", tmp_path / "p.html")]
    for command in (*commands, ("batch", tmp_path / "in.csv", "-o", tmp_path / "out.csv")):
        done = run(*command)
        assert done.exit_code == 2 and "as if solid" in " ".join(done.stderr.split()), command
    assert {path.name for path in tmp_path.iterdir()} == {"wall.toml", "in.csv"}
    assert "as if solid" in refusal(wall, {"truss": None})[0]
    varied = {name: [x] for name, x in opening(2800, 3200, 500, 900).items()}
    assert "deepbeam.change" in refusal(deepbeam.sweep, wall({"truss": None, "openings": None}), "ec2", varied)[0]


@pytest.mark.parametrize("method", [name for name, method in METHODS.items() if not method.any_beam])
def test_a_method_with_no_drawn_truss_refuses_an_opening(method):
    assert "this beam has an opening" in refusal(deepbeam.analyse, wall(), method)[0]
    assert "this beam has an opening" in refusal(deepbeam.sweep, wall(), method, {"concrete.fc": ["30 MPa"]})[0]
