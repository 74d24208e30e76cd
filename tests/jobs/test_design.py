"""Designing steel. The checker, which has its own tests, is the oracle unless a hand calculation is named."""

import random
import re
import tomllib
from itertools import product

import pytest
from faulty import FOLDER
from support import CODES, failures, run, sheet

import deepbeam
from deepbeam.jobs.design.steel import Search
from deepbeam.jobs.design.trials import Trials
from deepbeam.methods import METHODS
from deepbeam.sheet import Topic

GIRDER = """\
# A transfer girder
[beam]
name = "G1"
width = "400 mm"   # fixed by the column
height = "1200 mm"
span = "3000 mm"
shear_span = "1500 mm"
loads = 1
support_plate = "400 mm"
load_plate = "500 mm"
cover = "40 mm"

[concrete]
fc = "30 MPa"

[demand]
dead_load = "600 kN"
live_load = "400 kN"

[tension_steel]
fy = "420 MPa"
"""
BARE = GIRDER.partition("[tension_steel]")[0]
QUICK = 'anchorage = "plate"\n[design]\nbars = "25 mm"\nweb_bars = "10 mm, 20 mm"\n'
"""Fewer choices, for a faster search."""


def edited(text=GIRDER, **values):
    for key, value in values.items():
        text, count = re.subn(rf'^{key} = "[^"]*"', f'{key} = "{value}"', text, flags=re.MULTILINE)
        assert count == 1
    return text


def long_form(length, supports, loads, width=400, height=1200, plate=400, unit="mm", more=""):
    """In mm and kN, and written in `unit`."""

    def of(x):
        return f'"{x} mm"' if unit == "mm" else f'"{round(x / 25)} in"'

    fc, fy = ("30 MPa", "420 MPa") if unit == "mm" else ("4500 psi", "60 ksi")
    text = f"[beam]\nwidth = {of(width)}\nheight = {of(height)}\nlength = {of(length)}\ncover = {of(50)}\n"
    text += f'[concrete]\nfc = "{fc}"\n[tension_steel]\nfy = "{fy}"\n{more}'
    text += "".join(f"[[supports]]\nat = {of(x)}\nplate = {of(plate)}\n" for x in supports)
    return text + "".join(
        f'[[point_loads]]\nat = {of(x)}\nplate = {of(plate)}\nfactored = "{P} kN"\n' for x, P in loads
    )


def design(folder, text, *options):
    (folder / "in.toml").write_bytes(text.encode())
    return run("design", folder / "in.toml", "-o", folder / "out.toml", *options)


def designed(folder, text, *options):
    """The beam of the file that is written, which must pass as it stands."""
    result = design(folder, text, *options)
    assert result.exit_code == 0, result.output
    checked = run("check", "--strict", folder / "out.toml")
    assert checked.exit_code == 0, checked.output
    return deepbeam.load(folder / "out.toml")


def tables(beam):
    return tomllib.loads(beam.source)


def passes(beam, changes, method="aci318-19"):
    return deepbeam.analyse(deepbeam.change(beam, changes), method).verdict == "pass"


def assert_no_bar_to_spare(beam, method):
    """Two bars are the fewest in these widths, which are under 600 mm."""
    for table in {"tension_steel", "top_steel"} & tables(beam).keys():
        number, size = re.match(r"(\d+)(.*?)( in \d layers)?$", tables(beam)[table]["bars"]).group(1, 2)
        assert int(number) >= 2
        assert int(number) == 2 or not passes(beam, {f"{table}.bars": f"{int(number) - 1}{size}"}, method)


def test_the_steel_against_a_hand_calculation(tmp_path):
    """ACI 318-19 by hand. V_u = (1.2 (600 + 34.6) + 1.6 * 400) / 2 = 700.7 kN, at 1375 mm from a quarter of the plate.

    With d = 1125 mm, the top node is T / (0.75 * 25.5 * 400) = 118 mm deep, so z = 1066 mm and T = 903.9 kN. That
    needs 903.9 / (0.75 * 420) = 2870 mm². The webs need 0.0025 * 400 = 1 mm²/mm, at no more than d / 5.
    """
    beam = designed(tmp_path, GIRDER, "-m", "aci318-19")
    steel = tables(beam)
    assert (steel["tension_steel"]["bars"], steel["tension_steel"]["depth"]) == ("6x25 mm", "1125 mm")  # 2945 mm²
    assert deepbeam.analyse(beam, "aci318-19").needed["tension_steel"] == pytest.approx(2870, rel=0.003)
    for web in ("stirrups", "horizontal_steel"):
        assert steel[web] == {"bars": "2x12 mm", "spacing": "225 mm", "fy": "420 MPa"}  # 1.005 mm²/mm


@pytest.mark.parametrize("seed", range(10))
def test_a_random_design_passes_with_no_bar_to_spare(tmp_path, seed):
    r, code, us = random.Random(seed), CODES[seed % len(CODES)], seed % 3 == 0
    b, h = r.randrange(350, 550, 50), r.randrange(1000, 1700, 100)
    a, load = round(h * r.uniform(0.9, 1.3) / 50) * 50, round(b * h * r.uniform(0.0012, 0.002))
    if seed // 5 == 1:
        span = 2 * a + r.randrange(0, 400, 50)
        text = long_form(
            span + 800,
            [400, span + 400],
            [(a + 400, load)],
            b,
            h,
            unit="in" if us else "mm",
            more='anchorage = "plate"\n',
        )
        text += f'[design]\nbars = "{"#9" if us else "25 mm"}"\n'
    else:
        sizes = {"width": b, "height": h, "span": (2 + seed % 2) * a, "shear_span": a}
        text = edited(**{key: f"{x // 25} in" if us else f"{x} mm" for key, x in sizes.items()})
        share = (3, 6)[seed % 2]
        text = edited(
            text, dead_load=f"{load // share} kN", live_load=f"{load // share} kN", fc=f"{r.randint(28, 45)} MPa"
        )
        text = text.replace("loads = 1", f"loads = {1 + seed % 2}")
    beam = designed(tmp_path, text, "-m", code)
    assert tables(beam).get("code", "aci318-19") == code
    assert ("#" in tables(beam)["tension_steel"]["bars"]) == us
    spacing, unit = tables(beam)["stirrups"]["spacing"].split()
    assert (unit, float(spacing) % (1 if us else 25)) == ("in" if us else "mm", 0)
    assert_no_bar_to_spare(beam, code)


def test_a_wide_beam_has_bars_and_legs_at_most_600_mm_apart(tmp_path):
    """1400 mm between the covers needs three gaps."""
    text = edited(width="1480 mm", dead_load="50 kN", live_load="50 kN") + '[design]\nbars = "32 mm"\n'
    steel = tables(designed(tmp_path, text))
    assert steel["tension_steel"]["bars"] == "4x32 mm" and int(steel["stirrups"]["bars"].partition("x")[0]) >= 4


def test_an_overhang_gets_top_bars(tmp_path):
    """By statics the support hogs by 500 * 1.1 = 550 kN m, which needs over 550 / (0.75 * 420 * 1.2) = 1455 mm²."""
    beam = designed(tmp_path, long_form(4800, [400, 3200], [(1700, 800), (4300, 500)], more=QUICK))
    number, size = map(int, re.findall(r"\d+", tables(beam)["top_steel"]["bars"])[:2])
    assert 1455 < number * size**2 * 0.7854 < 1.4 * 1455
    assert tables(beam)["top_steel"]["fy"] == "420 MPa"
    assert_no_bar_to_spare(beam, "aci318-19")


@pytest.mark.slow
def test_a_refusal_names_the_table_that_the_beam_lacks():
    beam = deepbeam.loads(long_form(5000, [300, 3500], [(4700, 400)], more='bars = "4x25 mm"\ndepth = "1100 mm"\n'))
    trial = Trials(beam, METHODS["aci318-19"])({})
    assert trial.sheet is None and trial.lacks == "top_steel"


def test_heavy_stirrups_are_kept_to_a_zone(tmp_path):
    """A load that hangs from the soffit needs stirrups round it, and nowhere else."""
    beam = designed(tmp_path, long_form(3400, [400, 3000], [(1700, 700)], more=QUICK) + 'face = "bottom"\n')
    zones = [[float(zone[end].split()[0]) for end in ("from", "to")] for zone in tables(beam)["stirrups"]["zones"]]
    assert any(start < 1700 < end for start, end in zones) and sum(end - start for start, end in zones) < 0.85 * 3400
    assert not passes(beam, {"stirrups.zones": None})


def test_a_tie_is_spread_where_its_node_needs_that(tmp_path):
    """By hand, T is about 1019 * 1375 / 990 = 1415 kN. At 0.75 * 20.4 MPa the back face is then 231 mm high."""
    beam = designed(tmp_path, edited(dead_load="1130 kN") + 'anchorage = "plate"\n')
    depth = beam["tension_steel.depth"].m_as("mm")
    assert 231 < 2 * (1200 - depth) < 250 and not passes(beam, {"tension_steel.depth": f"{depth + 10} mm"})
    assert tables(beam)["stirrups"] == {"bars": "2x10 mm", "spacing": "150 mm", "fy": "420 MPa"}  # still the least


@pytest.mark.parametrize(
    ("end", "anchorage", "tied"),
    [(1500, "straight", False), (550, "hook", False), (450, "hook", True), (100, "plate", False)],
)
@pytest.mark.slow
def test_the_anchorage_is_the_simplest_that_has_room(tmp_path, end, anchorage, tied):
    more = '[design]\nbars = "25 mm"\n'
    text = long_form(2400 + 2 * end, [end, 2400 + end], [(1200 + end, 700)], plate=200, more=more)
    text = edited(text, cover="75 mm") if anchorage == "hook" and not tied else text
    text = f'code = "aci318-{14 if end == 550 else 19}"\n{text}'  # from 2019, a hook with no ties is as long as a bar
    steel = tables(designed(tmp_path, text + "[demand]\nself_weight = false\n"))
    assert (steel["tension_steel"]["anchorage"], "hook_ties" in steel) == (anchorage, tied)


@pytest.mark.parametrize(("cover", "tied"), [("40 mm", True), ("70 mm", False)])
def test_the_users_hooks_get_ties_only_if_they_need_them(tmp_path, cover, tied):
    """ACI 318-19, 25.4.3.4: where the cover is under 65 mm."""
    steel = tables(designed(tmp_path, edited(cover=cover) + 'anchorage = "hook"\n'))
    assert "aci318" not in steel
    assert steel.get("hook_ties") == ({"bars": "2x12 mm", "spacing": "75 mm"} if tied else None)


def test_the_ties_round_the_hooks_are_sized_and_written_down(tmp_path):
    """ACI 318-19, Table 25.4.3.2: the sets within 15 d_b have 0.4 of the hooked bars' area. Without, the hook fails."""
    text = (FOLDER / "passes" / "hook-ties-to-design.toml").read_text("utf-8")
    beam = designed(tmp_path, text)
    steel = tables(beam)
    (number, d_b), (legs, d_tie) = (
        map(int, re.findall(r"\d+", steel[x]["bars"])[:2]) for x in ("tension_steel", "hook_ties")
    )
    spacing = int(steel["hook_ties"]["spacing"].split()[0])
    assert steel["tension_steel"]["anchorage"] == "hook" and "hooks_confined" not in beam.source
    assert 50 <= spacing <= 3 * d_b and 15 * d_b // spacing * legs * d_tie**2 >= 0.4 * number * d_b**2
    assert not passes(beam, {"hook_ties": None, "aci318.hooks_confined": True})


@pytest.mark.parametrize("code", ["aci318-14", "aci318-25", "aashto"])
def test_every_code_that_ties_hooks_has_its_ties_written_down(tmp_path, code):
    """Thin bars need them closer than a round spacing: three diameters of 12 mm are 36 mm."""
    text = edited(dead_load="100 kN", live_load="100 kN") + 'anchorage = "hook"\n[design]\nbars = "12 mm"\n'
    beam = designed(tmp_path, text, "-m", code)
    assert tables(beam)["hook_ties"]["spacing"] == "35 mm" and "hooks_confined" not in beam.source


def test_the_horizontal_bars_are_close_enough_to_be_the_skin_steel(tmp_path):
    """ACI 318-19, 24.3.2: 380 × 280 / (2/3 × 550) − 2.5 × 40 = 190 mm, where 9.9.4.3 would allow 225 mm."""
    beam = designed(tmp_path, edited(fy="550 MPa") + QUICK)
    assert beam["horizontal_steel.spacing"].m_as("mm") <= 190 and deepbeam.analyse(beam, "aci318-19").warnings == []


def test_top_bars_are_added_to_a_section_that_would_be_over_reinforced(tmp_path):
    """ACI 318-19, 9.3.3.1: with c at 0.37 of 932 mm, the concrete balances 6650 mm². The tie needs 9 bars, 7238 mm²."""
    text = (FOLDER / "passes" / "over-reinforced.toml").read_text("utf-8").replace('bars = "12x32 mm"\n', "")
    text = edited(text, factored_load="1040 kN", shear_span="1380 mm", depth="800 mm")
    beam = designed(tmp_path, text + '[design]\nbars = "32 mm"\n')
    without = deepbeam.change(beam, {"top_steel": None, "tension_steel.bars": "9x32 mm"})
    assert "top_steel" in beam and list(failures(deepbeam.analyse(without, "aci318-19"))) == [
        "strain of the tension bars"
    ]


def test_only_the_users_sizes_are_used(tmp_path):
    """2870 mm² is 4.7 bars of 28 mm."""
    steel = tables(designed(tmp_path, GIRDER + '[design]\nbars = ["T28"]\nweb_bars = "T14"\n'))
    assert steel["tension_steel"]["bars"] == "5 T28"
    assert (steel["stirrups"]["bars"], steel["horizontal_steel"]["bars"]) == ("2 T14", "2 T14")


GIVEN = {
    "dotted keys": 'tension_steel.fy = "420 MPa"  # mine\nstirrups.spacing = "100 mm"\n' + BARE,
    "mended": GIRDER.replace('"420 MPa"', "420 MPa").replace('"400 mm"', "“400 mm”"),
    "part of each web": GIRDER + '[stirrups]\nbars = "2x12 mm"  # in stock\n[horizontal_steel]\nspacing = "200 mm"\n',
    "a ratio with no spacing": GIRDER + '[stirrups]\nratio = "0.3 %"\nfy = "500 MPa"\n',
    "depth": GIRDER + 'depth = "1050 mm"\n',
    "bars": GIRDER + 'bars = "8 T25"\n',
    "straight bars": GIRDER + 'anchorage = "straight"\n',
}


@pytest.mark.parametrize("text", GIVEN.values(), ids=GIVEN)
def test_every_line_of_the_users_is_kept(tmp_path, text):
    lines = designed(tmp_path, text).source.splitlines()
    assert [line for line in lines if line and not line.endswith("# designed") and line[0] != "["] == [
        line for line in text.splitlines() if line and line[0] != "["
    ]


def test_a_missing_cover_is_filled_in_with_a_warning(tmp_path):
    result = design(tmp_path, GIRDER.replace('cover = "40 mm"\n', ""))
    assert result.exit_code == 0 and "warning: beam.cover is not given" in result.output
    assert 'cover = "40 mm"  # designed' in (tmp_path / "out.toml").read_text()


@pytest.mark.parametrize("table", ["stirrups", "horizontal_steel"])
def test_web_steel_that_is_said_to_be_absent_is_not_added(tmp_path, table):
    result = design(tmp_path, GIRDER + f"[{table}]\nratio = 0\n")
    assert result.exit_code == 1 and f"Give [{table}] a ratio of 0.0025" in result.output
    assert "take out the 0" in result.output and not (tmp_path / "out.toml").exists()


@pytest.mark.slow
def test_each_remedy_is_the_least_that_designs(tmp_path):
    """By hand, the support's plate bears 0.75 * 20.4 * 400 * 100 = 612 kN, and V_u is 701 kN."""
    text, output = edited(support_plate="100 mm"), tmp_path / "out.toml"
    output.write_text("mine")
    result = design(tmp_path, text)
    assert result.exit_code == 1 and output.read_text() == "mine"
    said = " ".join(result.output.split())
    assert "No steel will do by aci318-19" in said and "node A, bearing face" in said and "fails at 1.14" in said
    ways = {"width": ("width of", 25, "mm"), "support_plate": ("at least", 25, "mm"), "fc": ("fc of", 5, "MPa")}
    least = {key: int(re.search(rf"{words} (\d+)", said)[1]) for key, (words, _, _) in ways.items()}
    assert least == {"width": 475, "support_plate": 125, "fc": 35} and "height of" not in said  # 1.145 times each
    for key, (_, step, unit) in ways.items():
        designed(tmp_path, edited(text, **{key: f"{least[key]} {unit}"}))
        less = deepbeam.loads(edited(text, **{key: f"{least[key] - step} {unit}"}))
        assert Search(less, METHODS["aci318-19"], ()).least() is None  # as design would find, but with no remedies


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (GIRDER, ["-m", "wakjira"], "is a prediction"),
        (GIRDER, ["-m", "aci440"], "designs FRP alone"),
        (GIRDER, ["-m", "ec3"], "ec2"),
        (BARE, [], "tension_steel.fy is missing"),
        (re.sub(r"\[demand\][^[]*", "", GIRDER), [], "[demand] is missing"),
        (GIRDER.replace('load_plate = "500 mm"\n', ""), [], "beam.load_plate is missing"),
        (GIRDER + '[design]\nbars = "thick"\n', [], "not a bar's size"),
        (GIRDER + 'area = "3000 mm^2"\n', [], "tension_steel.depth is missing"),
    ],
    ids=range(8),
)
def test_bad_input_writes_nothing(tmp_path, text, options, words):
    result = design(tmp_path, text, *options)
    assert result.exit_code == 2 and words in result.output and not (tmp_path / "out.toml").exists()


@pytest.mark.parametrize("output", ["in.toml", "out.pdf"])
def test_the_output_is_another_beam_file(tmp_path, output):
    (file := tmp_path / "in.toml").write_text(GIRDER)
    assert run("design", file, "-o", tmp_path / output).exit_code == 2
    assert list(tmp_path.iterdir()) == [file] and file.read_text() == GIRDER


def test_only_design_takes_a_beam_without_its_steel(tmp_path):
    (file := tmp_path / "in.toml").write_text(GIRDER)
    result, beam = run("check", file), deepbeam.load(file)
    assert result.exit_code == 2 and "tension_steel.bars is missing" in result.output
    for call in (
        lambda: deepbeam.analyse(beam, "aci318-19"),
        lambda: deepbeam.sweep(beam, "aci318-19", {"fc": ["30 MPa", "40 MPa"]}),
        lambda: deepbeam.draw(beam),
        lambda: deepbeam.report(beam, tmp_path / "out.html"),
    ):
        with pytest.raises(deepbeam.InputError, match=r"tension_steel\.bars is missing"):
            call()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_from_windows_keeps_its_line_ends(tmp_path, encoding):
    design(tmp_path, GIRDER + QUICK)
    plain = (tmp_path / "out.toml").read_bytes()
    (tmp_path / "in.toml").write_bytes((GIRDER + QUICK).replace("\n", "\r\n").encode(encoding))
    assert run("design", tmp_path / "in.toml", "-o", tmp_path / "crlf.toml").exit_code == 0
    assert b"\r" not in plain and (tmp_path / "crlf.toml").read_bytes() == plain.replace(b"\n", b"\r\n")


@pytest.mark.parametrize("code", CODES)
def test_every_code_gives_its_rules_the_topics_that_the_search_goes_by(code):
    checks = sheet("two-span", code).checks
    found = {(check.topic, check.table) for check in checks}
    assert found >= set(product((Topic.LEAST, Topic.FIT, Topic.ANCHORAGE), ("tension_steel", "top_steel")))
    assert [check.name for check in checks if check.topic is Topic.BEAM] == [
        "deep-beam definition", "minimum concrete strength",
    ]  # fmt: skip
