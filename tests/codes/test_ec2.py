"""EN 1992-1-1:2004, against the package blue-prints and against values worked by hand from the cited clause."""

import math
import tomllib

import pytest
from longs import TOP, checked, rows
from support import ROOT, failures, kN, sheet

import deepbeam
from deepbeam.codes.ec2.annex import CHOICES
from deepbeam.pages.published import sample

THEIRS = tomllib.loads((ROOT / "tests" / "fixtures" / "blue-prints.toml").read_text("utf-8"))
RATIO = {"bars": None, "spacing": None, "ratio": 0.004}
STRAIGHT = {"tension_steel.anchorage": "straight", "tension_steel.anchorage_length": "650 mm"}
FIXED = {"ec2.top_node_depth": "300 mm", "panels": 1}  # a strut of 3 in 4, 2500 mm long and 540 mm wide
SIMPLE = {"length": 6600, "supports": [300, 6300], "method": "ec2"}
RHO, F_YD = 2 * math.pi * 8**2 / (500 * 250), 420 / 1.15
NU, F_CTM = 1 - 35 / 250, 0.3 * 35 ** (2 / 3)


def girder(changes=None):
    return sheet("girder", "ec2", FIXED | (changes or {}))


def factored(load):
    return {"demand": {"dead_load": None, "live_load": None, "factored_load": f"{load} kN", "self_weight": False}}


def theirs(table):
    return pytest.mark.parametrize("row", THEIRS[table], ids=lambda row: "-".join(map(str, list(row.values())[:4])))


def six_figures(values):
    return pytest.approx(values, rel=1e-5)


def resistances(found):
    return {check.name: check.capacity.value for check in found.checks if check.strength}


@theirs("concrete")
def test_the_concrete_of_blue_prints(row):
    found = girder(STRAIGHT | {"fc": f"{row['f_ck']} MPa"})
    assert [float(found["nu'"]), found["f_ctm"].m_as("MPa")] == six_figures([row["nu_prime"], row["f_ctm"]])
    for_bond = next(other for other in THEIRS["concrete"] if other["f_ck"] == min(row["f_ck"], 60))
    assert found["f_ctd"].m_as("MPa") == six_figures(for_bond["f_ctd"])


@theirs("concrete")
@pytest.mark.parametrize("area", [2000, 80_000])
def test_bending_with_the_stress_block_of_blue_prints(row, area):
    """With steel that yields, and with so much that it counts only up to the balance."""
    found = girder({"span": "9 m", "fc": f"{row['f_ck']} MPa", "tension_steel": {"bars": None, "area": f"{area} mm^2"}})
    stress, balanced = row["block_eta"] * row["f_ck"] / 1.5, 1650 * row["eps_cu3"] / (row["eps_cu3"] + F_YD / 200e3)
    block = min(area * F_YD / (stress * 500), row["block_lambda"] * balanced)
    assert resistances(found)["flexure at midspan"] == six_figures(stress * 500 * block * (1650 - block / 2))


@theirs("strengths")
def test_the_struts_and_nodes_of_blue_prints(row):
    annex = {"fc": f"{row['f_ck']} MPa", "ec2.annex": "UK" if row["alpha_cc"] == 0.85 else "recommended"}
    found = girder(annex | {"panels": 2})
    strengths, band = resistances(found), found["l_v"].m_as("mm")
    areas = {
        "strut": ("top chord", 300), "cracked_strut": ("strut AC at A", found["w_A"].m_as("mm")),
        "ccc": ("node B, bearing face", 500), "cct": ("node A, bearing face", 500), "ctt": ("node D, vertical tie face", band),
    }  # fmt: skip
    stresses = {key: strengths[name] / (500 * size) for key, (name, size) in areas.items()}
    assert stresses | {"f_cd": found["f_cd"].m_as("MPa")} == six_figures({key: row[key] for key in (*areas, "f_cd")})


@theirs("least_steel")
def test_the_least_steel_of_blue_prints(row):
    sizes = {"b": f"{row['b']} mm", "d": f"{row['d']} mm"}
    found = girder(sizes | {"fc": f"{row['f_ck']} MPa", "tension_steel.fy": f"{row['f_yk']} MPa"})
    (check,) = (c for c in found.checks if c.name == "minimum flexural steel")
    assert check.demand.value == six_figures(row["A_s_min"])


@theirs("anchorage")
def test_the_anchorage_of_blue_prints(row):
    """Two bars with ample cover, under the load that gives them that stress. Poor bond is halfway up a 600 mm beam."""
    h, d = (1800, 1650) if row["eta_1"] == 1 else (600, 340)
    load = row["sigma_sd"] * 2 * math.pi * row["bar"] ** 2 / 4 * (d - 20) / 600 / 1000
    changes = {
        "h": f"{h} mm",
        "d": f"{d} mm",
        "a": "600 mm",
        "b": "800 mm",
        "cover": "110 mm",
        "fc": f"{row['f_ck']} MPa",
    }
    changes |= {
        "tension_steel.bars": f"2x{row['bar']} mm",
        "tension_steel.fy": "500 MPa",
        "ec2.top_node_depth": "40 mm",
    }
    straight, hooked = (
        girder(STRAIGHT | changes | factored(load) | {"tension_steel.anchorage": end}) for end in ("straight", "hook")
    )
    names = ["eta_1", "eta_2", "sigma_sd", "f_bd", "l_b_rqd", "l_b_min", "l_bd"]
    assert [straight[name].magnitude for name in names] == six_figures([row[name] for name in names])
    assert hooked["l_bd"].m_as("mm") == six_figures(row["l_bd_07"])


@theirs("bursting")
def test_the_bursting_of_blue_prints(row):
    """A strut of 3 in 4 that is as long as their h, which is half of their H, and as wide as their a."""
    length, width = row["H"] / 2, row["a"]
    z, plate = 0.6 * length, (width - 0.8 * 100) / 0.6
    sizes = {"h": z + 100, "d": z + 50, "a": 0.8 * length, "support_plate": plate, "ec2.top_node_depth": 100}
    found = girder({name: f"{size} mm" for name, size in (sizes | {"load_plate": 100}).items()})
    assert [found[x].m_as("mm") for x in ("L_s", "w_A")] == pytest.approx([length, width])
    # A strut under twice as long as it is wide is taken as twice, which gives more tension than theirs.
    share = row["T"] / row["F"] if length >= 2 * width else (1 - 0.7 / 2) / 4
    assert float(found["T_b_A"] / found["F_b_A"]) == six_figures(share) and share >= row["T"] / row["F"]


@pytest.mark.parametrize(
    ("changes", "steel"),
    [
        ({}, RHO * F_YD),
        ({"horizontal_steel": None}, RHO * F_YD * 0.8**2),
        ({"stirrups": None, "horizontal_steel.fy": "500 MPa"}, RHO * 500 / 1.15 * 0.6**2),
        ({"stirrups.spacing": "50 mm"}, RHO * F_YD * (5 * 0.8**2 + 0.6**2)),
        ({"stirrups": None, "horizontal_steel": None}, 0),
    ],
)
def test_a_direct_strut_has_the_greater_of_its_cracked_strength_and_what_its_web_steel_holds(changes, steel):
    held = 4 * (0.4 * 2500 * 500 * steel) / (1 - 0.7 * 540 / 2500)
    found = girder(changes)
    assert resistances(found)["strut AB at A"] == pytest.approx(max(0.6 * NU * 35 / 1.5 * 500 * 540, held))
    assert kN(found, "F_b_A") == pytest.approx(held / 1000) if steel else "F_b_A" not in found


def test_stirrups_that_make_a_tie_hold_no_bursting():
    close = {"stirrups.spacing": "50 mm"}
    found = girder(close | {"panels": 2})
    assert resistances(found)["strut AC at A"] == pytest.approx(0.6 * NU * 35 / 1.5 * 500 * found["w_A"].m_as("mm"))
    keys = close | {"ec2.top_node_depth": "280 mm", "truss.split_plates": False}
    direct, tied = (
        rows(checked(4600, [300, 4300], [{"at": 2300, "factored": 1200}], keys=keys | {"truss.panels": n}, method="ec2"), "Struts")
        for n in (1, 2)
    )  # fmt: skip
    held = 4 * 0.4 * 2500 * 500 * RHO * F_YD * (5 * 0.8**2 + 0.6**2) / (1 - 0.7 * (500 * 0.6 + 320 * 0.8) / 2500)
    assert direct["1", "strut at A"] == pytest.approx(600e3 / 0.6 / held)
    theta = math.atan(1.5)
    cracked = 0.6 * NU * 35 / 1.5 * 500 * (500 * math.sin(theta) + 320 * math.cos(theta))
    assert tied["1", "strut at A"] == pytest.approx(600e3 / math.sin(theta) / cracked)


def test_a_vertical_tie_has_the_links_within_2_5_z():
    keys = {"ec2.top_node_depth": "280 mm", "truss.panels": 2, "truss.split_plates": False}
    held = RHO * 500 * 2.5 * 1500 * F_YD
    assert resistances(girder({"span": "14 m", "a": "6 m", "panels": 2}))["vertical tie CD"] == pytest.approx(held)
    long = checked(12600, [300, 12300], [{"at": 6300, "factored": 600}], keys=keys, method="ec2")
    assert list(rows(long, "Vertical ties").values()) == pytest.approx([300e3 / held] * 2)


def by_hand(gamma_c=1.5, gamma_s=1.15, alpha_cc=1, alpha_ct=1, k1=1, k2=0.85, k3=0.75, mesh_ratio=0.001, gamma_g=1.35, gamma_q=1.5):  # fmt: skip
    """The recommended values, and the steps that they bear on. The self-weight is 25 kN/m³."""
    node = NU * alpha_cc * 35 / gamma_c
    return {
        "sigma_Rd_CCC": k1 * node, "sigma_Rd_CCT": k2 * node, "sigma_Rd_CTT": k3 * node, "sigma_Rd_s": 0.6 * node,
        "f_yd": 420 / gamma_s, "f_ywd": 420 / gamma_s, "f_bd": 2.25 * alpha_ct * 0.7 * F_CTM / gamma_c,
        "rho_w_min": 2 * mesh_ratio, "F_Ed": gamma_g * (800 + 25 * 0.9 * 3) + gamma_q * 450,
    }  # fmt: skip


OTHER = {
    "gamma_c": 1.4, "gamma_s": 1.1, "alpha_cc": 0.9, "alpha_ct": 0.85, "k1": 1.1, "k2": 0.75, "k3": 0.65,
    "mesh_ratio": 0.0015, "gamma_g": 1.25, "gamma_q": 1.6,
}  # fmt: skip
UK = {"alpha_cc": 0.85, "mesh_ratio": 0.002}


def steps(found, row=()):
    return {name: found[name].magnitude[row] if row != () else found[name].magnitude for name in by_hand()}


@pytest.mark.parametrize(("annex", "values"), [("recommended", {}), ("UK", UK)])
@pytest.mark.parametrize("option", [None, *CHOICES])
def test_each_national_choice_overrides_its_annex(annex, values, option):
    given = {option: OTHER[option]} if option else {}
    found = girder(STRAIGHT | {"ec2.annex": annex} | {f"ec2.{name}": x for name, x in given.items()})
    assert steps(found) == pytest.approx(by_hand(**values | given))


@pytest.mark.parametrize("option", CHOICES)
def test_and_may_vary_by_row(option):
    values = [OTHER[option], 1.05 * OTHER[option]]
    varied = {f"ec2.{option}": [[x] for x in values], "ec2.annex": ["recommended", "UK"]}
    swept = deepbeam.sweep(sample("girder", STRAIGHT), "ec2", varied)
    for i, x in enumerate(values):
        for j, annex in enumerate([{}, UK]):
            assert steps(swept, (i, j)) == pytest.approx(by_hand(**annex | {option: x}))


@pytest.mark.parametrize(("keys", "G", "Q"), [({}, 1.35, 1.5), ({"ec2.gamma_g": 1.25, "ec2.gamma_q": 1.6}, 1.25, 1.6)])
def test_the_least_permanent_action_holds_down_an_overhang(keys, G, Q):
    points = [{"at": 3300, "dead": 200}, {"at": 8300, "live": 210}]
    found = checked(8600, [300, 6300], points, keys=TOP | keys, method="ec2")
    left = sorted(case.loading.reactions[0].amount / 1000 for case in found.cases)
    assert left[:2] == pytest.approx([100 - 70 * Q, 100 * G - 70 * Q]) and left[-1] == pytest.approx(100 * G)
    assert "uplift at support 1" in " ".join(failures(found))


def test_the_characteristic_resistance_has_neither_partial_factor():
    found, force = girder({"tension_steel.bars": "4x32 mm"}), 4 * math.pi * 0.256 * 420
    assert [kN(found), kN(found, "phi_V_n")] == pytest.approx([force * 0.75, force * 0.75 / 1.15])
    found = girder({"stirrups": None, "horizontal_steel": None})
    force = 0.85 * NU * 35 * 0.5 * 300  # on the back face at the support
    assert [kN(found), kN(found, "phi_V_n")] == pytest.approx([force * 0.75, force * 0.75 / 1.5])


@pytest.mark.parametrize("concrete", [{"lightweight_factor": 0.85}, {"unit_weight": "21 kN/m3"}])
def test_lightweight_concrete_is_refused(concrete):
    with pytest.raises(deepbeam.InputError, match=rf"Lightweight.*concrete\.{next(iter(concrete))}"):
        girder({"concrete": concrete})
    assert girder({"concrete": {"lightweight_factor": 1, "unit_weight": "22 kN/m3"}}).verdict


@pytest.mark.parametrize(("f_yk", "counted", "warned"), [(390, 390, True), (400, 400, False), (700, 600, False)])
def test_the_grades_of_steel(f_yk, counted, warned):
    found = girder({"tension_steel.fy": f"{f_yk} MPa", "fc": "50 MPa"})
    assert resistances(found)["tie"] == pytest.approx(14 * math.pi * 256 * counted / 1.15)
    assert float(found["rho_min"]) == pytest.approx(0.26 * 0.3 * 50 ** (2 / 3) / counted)
    assert any("from 400 to 600 MPa" in warning for warning in found.warnings) == warned


def test_the_classes_of_concrete():
    assert girder({"fc": "100 MPa"})["f_cd"].m_as("MPa") == pytest.approx(60)
    assert failures(girder({"fc": "11 MPa"} | factored(100))) == pytest.approx({"minimum concrete strength": 12 / 11})


def test_neither_confinement_nor_top_bars_add_anything():
    found = girder(TOP | {"load_plate_width": "250 mm", "ec2.top_node_depth": "320 mm"})
    assert resistances(found)["node B, back face"] == pytest.approx(NU * 35 / 1.5 * 250 * 320)
    assert resistances(found)["top chord"] == pytest.approx(35 / 1.5 * 500 * 320)


@pytest.mark.parametrize(
    ("changes", "said"),
    [({"span": "5390 mm"}, ["This is a deep"]), ({"span": "5400 mm"}, ["The code calls this"]), ({"span": None} | factored(900), [])],
)  # fmt: skip
def test_a_deep_beam_spans_under_3_h_but_any_may_pass(changes, said):
    found = girder(changes)
    assert [" ".join(item.text.split()[:4]) for item in found.items if getattr(item, "ref", "") == "5.3.1"] == said
    assert found.verdict == "pass"


THIN = {"b": "120 mm", "cover": "20 mm", "tension_steel.bars": "2x16 mm", "horizontal_steel.spacing": "200 mm"}


@pytest.mark.parametrize(
    ("changes", "failed", "missing"),
    [
        ({"stirrups.bars": "2x12 mm"}, {"minimum stirrups": 0.002 / (RHO * 9 / 16)}, []),
        ({"ec2.annex": "UK"}, {"minimum stirrups": 0.004 / RHO, "minimum horizontal web steel": 0.004 / RHO}, []),
        ({"horizontal_steel": None}, {"minimum horizontal web steel": math.inf}, []),
        ({"stirrups.spacing": "310 mm"}, {"spacing of stirrups": 310 / 300}, []),
        (THIN, {"spacing of stirrups": 250 / 240}, []),
        (THIN | {"stirrups": {"bars": "2x6 mm", "spacing": "200 mm"}}, {"minimum stirrups": 150 / (5 * math.pi * 9)}, []),
        ({"h": "400 mm", "d": "320 mm", "a": "500 mm", "ec2.top_node_depth": "100 mm", "tension_steel.bars": "4x25 mm", "stirrups.spacing": "240 mm"},
         {"spacing of horizontal web steel": 250 / 240}, []),
        ({"horizontal_steel.bars": "1x25 mm"}, {"horizontal web steel near each face": 2}, []),
        ({"horizontal_steel": RATIO}, {}, ["horizontal_steel.spacing"]),
        ({"tension_steel": {"bars": None, "area": "37000 mm^2"}}, {"maximum flexural steel": 37 / 36}, ["tension_steel.bars"]),
    ],
)  # fmt: skip
def test_the_mesh_and_the_greatest_steel(changes, failed, missing):
    found = girder(factored(50) | changes)
    assert failures(found) == pytest.approx(failed) and found.missing_keys == missing


SMALL = {"ec2.top_node_depth": "40 mm", "a": "300 mm", "support_plate": "100 mm", "load_plate": "100 mm"}


@pytest.mark.parametrize(
    ("h", "height", "eta_1"), [(250, 100, 1), (600, 250, 1), (600, 260, 0.7), (610, 260, 1), (1800, 700, 1)]
)
def test_the_bond_conditions_of_figure_8_2(h, height, eta_1):
    changes = {"h": f"{h} mm", "d": f"{h - height} mm", "tension_steel.bars": "2x20 mm"}
    assert float(girder(STRAIGHT | SMALL | changes)["eta_1"]) == eta_1


def test_top_bars_have_poor_bond():
    found = deepbeam.analyse(sample("overhang"), "ec2")
    assert [found[x].m_as("MPa") for x in ("f_bd", "f_bd_t")] == pytest.approx([1.05 * F_CTM, 0.7 * 1.05 * F_CTM])
    assert found["A_s_min_t"].m_as("mm^2") == pytest.approx(0.26 * F_CTM / 420 * 600 * 1640)


@pytest.mark.parametrize(
    ("cover", "bars", "alpha_1"), [("45 mm", 3, 0.7), ("44 mm", 3, 1), ("45 mm", 4, 1), (None, 3, 1)]
)
def test_a_hook_gains_only_with_three_diameters_of_cover_and_half_gap(cover, bars, alpha_1):
    changes = {"tension_steel.anchorage": "hook", "cover": cover, "tension_steel.bars": f"{bars}x20 mm", "demand": None}
    found = girder(STRAIGHT | changes)
    assert found["l_bd"].m_as("mm") == pytest.approx(alpha_1 * 20 * F_YD / (4 * 1.05 * F_CTM))


def test_an_anchorage_starts_at_the_plates_inner_face():
    assert girder(STRAIGHT)["l_anc"].m_as("mm") == pytest.approx(650 + 250)
    found = checked(**SIMPLE, points=[{"at": 3300, "factored": 900}], keys={"tension_steel.anchorage": "hook"})
    assert found["l_anc"].m_as("mm") == pytest.approx(300 - 55 + 250)


@pytest.mark.parametrize(("annex", "large"), [("recommended", 32), ("UK", 40)])
@pytest.mark.parametrize(("bar", "gap"), [(20, 25), (32, 32), (40, 40), (50, 50)])
def test_the_gaps_between_bars_and_the_caution_on_large_ones(annex, large, bar, gap):
    found = girder(STRAIGHT | {"tension_steel.bars": f"12x{bar} mm", "ec2.annex": annex})
    assert [found[x].m_as("mm") for x in ("s_c", "p_min")] == pytest.approx([gap, bar + gap])
    assert any("8.8" in alert.text for alert in found.cautions) == (bar > large)


def test_a_short_end_has_the_web_steels_design_strength():
    found = checked(8200, [1100, 7100], [{"at": 4100, "factored": 900}], [{"factored": 50}], method="ec2")
    assert resistances(found)["short ends"] == pytest.approx(RHO * 500 * F_YD * 1800**2 / 4)
