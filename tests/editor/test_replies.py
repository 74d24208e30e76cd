"""What the editor shows and does is what the commands give."""

import copy
import io
import re
import zipfile

import pytest
from support import ROOT, SAMPLES, run, sheet, written

import deepbeam
from deepbeam.editor import actions, form, links, view
from deepbeam.errors import InputError
from deepbeam.jobs import starter
from deepbeam.readers.names import KEYS
from deepbeam.report import results
from deepbeam.sheet import Check, Remark, Section, Step, Tabulation

GIRDER = SAMPLES["girder"]


def test_the_form_has_every_key():
    fields = [f"{table['name']}.{field['leaf']}".lstrip(".") for table in form.tables() for field in table["fields"]]
    assert sorted(fields) == sorted(KEYS)


@pytest.mark.parametrize("name", SAMPLES)
def test_typing_what_a_field_already_holds_changes_no_result(name):
    held = {key: typed for key, typed in form.shown(SAMPLES[name]).items() if not key.startswith("truss.")}
    before, after = (deepbeam.loads(text).entries for text in (SAMPLES[name], form.applied(SAMPLES[name], held)))
    assert {key: entry.value for key, entry in after.items()} == {key: entry.value for key, entry in before.items()}


@pytest.mark.parametrize(
    ("name", "changes", "at"),
    [("girder", {"beam.width": "500"}, "beam.width"), ("girder", {"concrete.fc": ""}, "concrete.fc"),
     ("girder", {"beam.width": "concrete.fc"}, "beam.width"), ("girder", {"code": "eurocode"}, "code"),
     ("girder", {"tension_steel.depth": "1900 mm"}, "tension_steel.depth"), ("two-span", {"supports.4.at": "9 m"}, "supports.4.plate"),
     ("two-span", {"stirrups.zones.1.spacing": "x"}, "stirrups.zones.1.spacing")],
)  # fmt: skip
def test_an_error_names_its_field_and_comes_with_no_result(name, changes, at):
    reply = view.check(SAMPLES[name], changes, "")
    assert reply["problems"][0]["at"] == at and "parts" not in reply and "headlines" not in reply


@pytest.mark.parametrize(("name", "code"), [("girder", "aci318-19"), ("wrapped", "aci440"), ("opening", "ec2")])
def test_the_verdict_is_that_of_check(tmp_path, name, code):
    printed = run("check", written(tmp_path, name)).output
    (headline,) = view.check(SAMPLES[name], {}, "")["headlines"]
    assert headline["words"] == f"{re.search(': (.*) by ', printed)[1]} by {code}" and headline["more"][:40] in printed


@pytest.mark.parametrize(
    ("name", "method"),
    [("girder", "aci318-19"), ("column", "ec2"), ("column", "aashto"), ("two-span", "aci318-19"), ("overhang", "aci318-19"),
     ("opening", "ec2"), ("fhwa", "aashto"), ("wall", "aci318-19")],
)  # fmt: skip
def test_a_member_or_a_node_leads_to_the_check_that_shades_it(name, method):
    found = sheet(name, method)
    truss, used = found.trusses[0], {line.anchor: line.utilisation for line in links._lines(found)}
    shaded = {member: member.utilisation for member in truss.members} | {
        n: z.utilisation for n, z in truss.zones.items()
    }
    for part, utilisation in shaded.items():
        steps = links.steps(found, part)
        same = any(used[step] == pytest.approx(utilisation) for step in steps)
        # A row is a part's worst in any case, and a short beam's tie is checked where it is worst.
        worse = steps and (len(found.cases) > 1 or name == "column") and used[steps[0]] > utilisation
        assert same or worse or utilisation < 0.05, part  # a strut is listed at one end, and may be little used
        assert steps or not part.force, part


@pytest.mark.parametrize(("name", "method"), [("column", "ec2"), ("two-span", "aci318-19"), ("s1", "raheem")])
def test_no_link_rests_on_the_wording_of_a_line(name, method):
    found = sheet(name, method)
    reworded = copy.copy(found)
    blank = {Step: {"about": ""}, Check: {"name": ""}, Tabulation: {"heads": (), "labels": []}, Remark: {}}
    reworded.sections = [Section("", [item._replace(**blank[type(item)]) for item in found.printed_items])]
    for part in (*found.trusses[0].members, *found.trusses[0].zones):
        assert links.steps(reworded, part) == links.steps(found, part)


def test_a_prediction_has_links_too_and_a_check_leads_to_its_working():
    found = sheet("s1", "raheem")
    assert all(links.steps(found, member) for truss in found.trusses for member in truss.members)
    girder = sheet("girder", "aci318-19")
    tie, names = (
        next(c.number for c in girder.checks if c.name == "tie"),
        {getattr(i, "number", 0): i for i in girder.items},
    )
    assert [names[number].result.text for number in links.behind(girder)[tie][1:]] == ["T_u", "phi", "F_nt"]


@pytest.mark.parametrize(
    ("text", "method"),
    [(starter.beam_file("girder").replace("800 kN", "1300 kN"), ""), (GIRDER, "ec2"), (SAMPLES["wrapped"].replace("plies = 1", "plies = 3"), ""),
     (SAMPLES["wall"], "")],
    ids=["overloaded", "another code", "FRP", "long form"],
)  # fmt: skip
def test_a_design_passes_keeps_the_comments_and_is_the_same_again(text, method):
    designed = actions.design(text, method)["text"]
    assert view.check(designed, {}, method)["headlines"][0]["words"].startswith("PASS by") and designed != text
    assert all(line.partition("# ")[2] in designed for line in text.splitlines())
    assert form.shown(actions.design(designed, method)["text"]) == form.shown(designed)


def test_a_design_lists_what_it_takes_out_and_leaves_a_file_that_check_passes(tmp_path):
    zone = {"from": "500 mm", "to": "1500 mm", "bars": "4x16 mm", "spacing": "100 mm"}
    changes = {f"stirrups.zones.1.{leaf}": typed for leaf, typed in zone.items()} | {"code": "aashto"}
    text = form.applied(actions.lengthen(GIRDER)["text"], changes)
    assert "The file's own code is aashto" in view.check(text, {}, "ec2")["headlines"][0]["more"]
    reply = actions.design(text, "ec2")
    assert {"stirrups.zones.1.bars = 4x16 mm is taken out", "code = ec2, was aashto"} <= set(reply["changes"])
    (tmp_path / "a.toml").write_text(reply["text"], encoding="utf-8")
    assert run("check", tmp_path / "a.toml").exit_code == 0


def test_what_the_user_changes_is_no_longer_the_designs():
    text = GIRDER.replace('"plate"', '"hook"  # designed').replace('"1650 mm"', '"1650 mm"  # designed')
    chosen = form.applied(text, {"tension_steel.anchorage": "plate"})
    assert chosen == GIRDER.replace('"1650 mm"', '"1650 mm"  # designed')
    assert form.shown(actions.design(chosen, "")["text"])["tension_steel.anchorage"] == "plate"


@pytest.mark.parametrize(("name", "wanted"), [("blank span", "beam.shear_span"), ("blank, any supports", "supports.1")])
def test_a_blank_asks_for_what_it_needs(name, wanted):
    assert {"beam.width", "concrete.fc", wanted} <= {
        p["at"] for p in view.check(actions.start(name), {}, "")["problems"]
    }


def test_a_design_fills_in_only_what_is_left_out_and_says_when_nothing_will_do():
    lacking = form.applied(GIRDER, {"stirrups.bars": "", "stirrups.spacing": ""})
    assert form.shown(lacking).items() < form.shown(actions.design(lacking, "")["text"]).items()
    with pytest.raises(InputError, match="is a prediction"):
        actions.design(GIRDER, "wakjira")


@pytest.mark.parametrize("name", ["girder", "column"])
def test_listing_the_supports_and_loads_keeps_the_beam(name):
    long = deepbeam.loads(actions.lengthen(SAMPLES[name])["text"])
    assert long.long_form and deepbeam.analyse(long, "wakjira")["V_n"] == sheet(name, "wakjira")["V_n"]
    assert results.headline(deepbeam.analyse(long, "aci318-19")) == "PASS"


def test_the_bent_caps_inline_lists_are_edited_in_place():
    cap = (ROOT / "benchmarks/bent-cap.toml").read_text("utf-8")
    assert form.applied(cap, {"point_loads.2.factored": "200 kip"}) == cap.replace("126.1 kip", "200 kip", 1)


@pytest.mark.parametrize("kind", ["html", "ipynb", "zip", "docx"])
def test_each_package_is_whole(tmp_path, kind):
    name, data, _ = actions.package("mine.toml", GIRDER, "aci318-19", kind)
    assert name == f"mine.{kind}"
    if kind in ("zip", "docx"):
        zipfile.ZipFile(io.BytesIO(data)).extractall(tmp_path / name)
    else:
        (tmp_path / name).write_bytes(data)
    if kind == "docx":
        assert "TG-1" in (tmp_path / name / "word/document.xml").read_text("utf-8")
    else:
        assert run("verify", tmp_path / name).exit_code == 0


def test_the_hand_calculation_has_the_figures_and_the_bars_of_a_package():
    shown = view.steps(SAMPLES["two-span"], "")["parts"]["steps"]
    figures = re.findall(r'<figure role="img" aria-label="([^",]*)', shown)
    assert figures == ["Node E", "The tie anchorage at J", "The top tie anchorage at H", "Elevation and sections"]
    assert "Shape or ends" in shown
