"""What a design code's package says: its own notation, its clauses, and which code runs unasked."""

import html
import json
import re
from functools import cache

import pypdf
import pytest
from longs import TOP, at_random, beam
from matplotlib.colors import to_hex
from matplotlib.patches import Circle
from support import CODES, random_beam, run, sheet, sheets, written

import deepbeam
from deepbeam.common.notation import Notation
from deepbeam.common.provisions import NO_CLAUSE
from deepbeam.figures.canvas import STEEL
from deepbeam.methods import METHODS
from deepbeam.pages.published import sample
from deepbeam.report import pictures
from deepbeam.sheet import Remark, Step, Tabulation, key_of

NEW = ["aci318-25", "aashto", "ec2"]
HOOK = {"tension_steel.anchorage": "hook", "tension_steel.anchorage_length": "650 mm"}
ACIS = re.compile(
    r"[φϕ𝜑𝜙]|\bphi\b|[f𝑓]\s*[c𝑐]?\s*['′]|(?<!As given \| )\bfactored\b(?! =)|\b(?:dead|live) (?:line )?load", re.I
)
"""But for the beam file's own key, `factored`."""


def coded(folder, name, code):
    return written(folder, name, ("", f'code = "{code}"\n'))


def visible(path):
    if path.suffix == ".pdf":
        return " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(path).pages).split())
    text = re.sub(r"(?s)<(script|style)\b.*?</\1>|<!--.*?-->", "", path.read_text("utf-8"))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


def acis(text):
    return [text[max(found.start() - 40, 0) : found.end() + 40] for found in ACIS.finditer(text)]


@pytest.mark.parametrize(
    ("name", "suffix"),
    [("girder", ""), ("girder", ".html"), ("girder", ".pdf"), ("overhang", ""), ("overhang", ".html")],
)
def test_a_eurocode_sheet_has_none_of_acis_words(tmp_path, name, suffix):
    def text(code):
        if not suffix:
            return run("check", written(tmp_path, name), "-m", code, "--steps", "--all").stdout
        run("report", written(tmp_path, name), "-m", code, "-o", tmp_path / f"{code}{suffix}")
        return visible(tmp_path / f"{code}{suffix}")

    eurocode = text("ec2")
    assert acis(eurocode) == [] and "Rd" in eurocode.replace(" ", "").replace("𝑅𝑑", "Rd")
    if name == "girder":  # the search can see each of them in this format
        found = [x.lower() for x in ACIS.findall(text("aci318-19"))]
        assert {"factored", "dead load"} < set(found) and {"φ", "ϕ", "𝜑", "𝜙"} & set(found)
        assert any(x[-1] in "'′" for x in found)


@cache
def varied(method):
    """Sheets that between them take most of a code's branches."""
    beams = [*map(sample, ["girder", "con", "wrapped", "wall", "overhang"]), *map(random_beam, range(3))]
    beams += [beam(**at_random(5))] * (method in NEW)
    strong = {"fc": "110 MPa", "tension_steel.fy": "690 MPa", "concrete.unit_weight": "22.5 kN/m3"}
    wide = {"b": "900 mm", "load_plate_width": "300 mm", "a": "700 mm", "ec2.annex": "UK", "ec2.k2": 0.8}
    light = {
        "tension_steel.bars": "4x25 mm",
        "stirrups.spacing": "400 mm",
        "panels": 2,
        "concrete.unit_weight": "19 kN/m3",
    }
    beams += [
        sample("girder", HOOK | changes) for changes in (strong | TOP, wide, light | {"span": "9 m"}, {"span": "9 m"})
    ]
    return [found for each in beams for found in sheets(each, [method])]


@pytest.mark.slow
def test_nor_has_any_other():
    for found in varied("ec2"):
        own = found._repr_markdown_()
        assert acis(own) == [] and not re.search(r"\\(var)?phi", own), found


@pytest.mark.slow
def test_nor_has_the_table_that_opens_a_package_of_long_beams(tmp_path):
    run("report", written(tmp_path, "wall"), written(tmp_path, "two-span"), "-m", "ec2", "-o", tmp_path / "p.html")
    assert re.search(r"Beam Method V R ?k V R ?d Utilisation", visible(tmp_path / "p.html"))


def test_the_users_own_words_stay(tmp_path):
    words = "Strength of G1 under dead load"
    path = written(tmp_path, "girder", ("TG-1", words), ("Level 2 transfer girder", "The factored load"))
    run("report", path, "-m", "ec2", "-o", tmp_path / "p.html")
    assert words in run("check", path, "-m", "ec2").stdout
    assert (
        words in (text := visible(tmp_path / "p.html")) and "The factored load" in text and "G1 under perm" not in text
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Dead load, and dead loads", "Permanent action, and permanent actions"),
        ('name = "dead load on $F_nn$" is a dead load', 'name = "dead load on $F_nn$" is a permanent action'),
        ("demand.dead load, an undead load, dead loading", "demand.dead load, an undead load, dead loading"),
        ("$beta_c$ and $beta_c,A$", "$m$ and $m_A$"),
        ("$F_nn$, $F_nn,Ab$ and $F_nnx$", "$F_Rd$, $F_Rd,Ab$ and $F_nnx$"),
    ],
)
def test_a_notation_changes_whole_phrases_outside_quotes(text, said):
    assert Notation({"F_nn": "F_Rd", "beta_c": "m"}, {"dead load": "permanent action"}).say(text) == said


def test_python_finds_a_step_by_either_name():
    found = sheet("girder", "ec2")
    assert found["V_Rd"] == found["phi_V_n"] != found["V_n"] == found["V_Rk"]


@pytest.mark.parametrize("method", ["aashto", "ec2"])
@pytest.mark.slow
def test_no_two_steps_come_to_share_a_symbol(method):
    for found in varied(method):
        steps = [item.result for item in found.items if isinstance(item, Step)]
        assert [x.text for x in steps if found.symbols[key_of(x.text)] is not x] == [], found
        assert found._repr_markdown_()


def cited(found):
    for item in found.items:
        if isinstance(item, Tabulation):
            yield from (part.ref for part in (*item.steps, *([item.check] if item.check else [])))
        elif not isinstance(item, Remark) or item.because:
            yield item.ref


@pytest.mark.parametrize("method", [name for name in METHODS if METHODS[name].design])
def test_every_clause_is_listed_and_marked_if_it_is_only_recalled(method):
    provisions = METHODS[method].provisions
    listed = {clause if p.source else f"{clause}, recalled" for p in provisions for clause in p.clauses}
    assert len(varied(method)) >= 5
    for found in varied(method):
        refs = set(cited(found))
        assert refs - listed - set(NO_CLAUSE) == set(), found
        legends = [text for text in found.assumptions if "recalled" in text]
        assert len(legends) == any(ref.endswith(", recalled") for ref in refs), found
        assert not [text for text in found.warnings if re.search("recalled|memory|unconfirmed", text)]


@pytest.mark.parametrize(
    ("method", "changes", "step", "ref"),
    [
        ("aci318-25", HOOK, "l_dh", "25.4.3.1"),
        ("aci318-19", HOOK, "l_dh", "25.4.3.1"),
        ("aashto", {"tension_steel.fy": "80 ksi"}, "f_y,d", "5.8.2.1, recalled"),
        ("ec2", {"ec2.annex": "UK"}, "rho_db", "9.7, UK annex, recalled"),
        ("ec2", {}, "rho_db", "9.7"),
    ],
)
def test_the_mark_is_printed_at_its_step(method, changes, step, ref):
    found = sheet("girder", method, changes)
    assert [item.ref for item in found.items if hasattr(item, "result") and item.result.text == step] == [ref]
    assert ref in found._repr_markdown_()


def test_another_codes_options_draw_a_warning(tmp_path):
    path = written(tmp_path, "girder", ("[demand]", '[ec2]\nannex = "UK"\n\n[demand]'))
    assert "[ec2] is not used" in run("check", path).stdout
    assert "is not used" not in run("check", path, "-m", "ec2", "-m", "aashto").stdout


@pytest.mark.parametrize(("code", "name"), [("aci318-25", "wall"), ("aashto", "girder"), ("ec2", "wall")])
@pytest.mark.slow
def test_the_files_code_runs_unasked_and_its_package_verifies(tmp_path, code, name):
    def run_codes(*options):
        return [x for x in CODES if f"by {METHODS[x].title}" in " ".join(run("check", path, *options).stdout.split())]

    path = coded(tmp_path, name, code)
    assert run_codes() == [code] and run_codes("-m", "aci318-14") == ["aci318-14"]
    package = tmp_path / "p.html"
    run("report", path, "-o", package)
    assert [x for x in CODES if METHODS[x].title in visible(package)] == [code]
    result = run("verify", package)
    assert result.exit_code == 0 and "every byte" in result.stdout
    text, (old, new) = package.read_text("utf-8"), (f"<mn>{x}</mn>" for x in (0.75 if code != "aashto" else 0.9, 0.95))
    package.write_text(text.replace(old, new, 1), encoding="utf-8")
    result = run("verify", package)
    assert result.exit_code == 1 and "0.95" in result.stdout


@pytest.mark.parametrize(
    ("code", "suffix", "layers"),
    [("aci318-19", ".html", [6, 6]), ("aashto", ".html", [4, 4, 4]), ("aashto", ".ipynb", [4, 4, 4])],
)
def test_the_section_is_drawn_with_the_codes_own_gaps(tmp_path, monkeypatch, code, layers, suffix):
    """388 mm between the stirrups holds six bars of 32 mm a diameter apart, but five at 1.5 diameters."""
    figures, draw = {}, pictures.drawing
    monkeypatch.setattr(pictures, "drawing", lambda subject, kind: figures.setdefault(kind, draw(subject, kind)))
    run("report", written(tmp_path, "girder", ("14x32", "12x32")), "-m", code, "-o", tmp_path / f"p{suffix}")
    heights = [
        c.center[1]
        for c in figures["reinforcement"].axes[0].get_children()
        if isinstance(c, Circle) and to_hex(c.get_fc()) == STEEL
    ]
    assert [heights.count(y) for y in sorted(set(heights))] == layers
    if suffix == ".ipynb":  # and its cell draws the same again
        cells = [cell["source"] for cell in json.loads((tmp_path / "p.ipynb").read_text("utf-8"))["cells"]]
        code = next(source for source in cells if source.startswith("deepbeam.draw(") and "reinforcement" in source)
        again = eval(code, {"deepbeam": deepbeam, "beam": deepbeam.load(tmp_path / "girder.toml")})
        assert again.image("svg") == figures["reinforcement"].image("svg")
