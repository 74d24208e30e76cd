import pytest
from support import sheet

from deepbeam import InputError
from deepbeam.pages.published import PUBLISHED


@pytest.mark.parametrize(("name", "within"), [("con", 0.015), ("csw-gsp", 0.05), ("control", 0.05), ("s1", 0.10)])
def test_loads_against_the_dissertation(name, within):
    found = sheet(name, "raheem")
    for load in ("P_y", "P_u"):
        assert found[load].m_as("kip") == pytest.approx(PUBLISHED["raheem"][name][load], rel=within)


def test_the_working_of_con_in_section_4_3_1_1():
    found = sheet("con", "raheem")
    printed = {"y_c": 1.098, "j_d": 9.765, "theta": 54.36, "k": 0.314, "sigma_cf": 4.31, "A_ab": 23.34, "E_c2t": 2172}
    assert {name: found[name].magnitude for name in printed} == pytest.approx(printed, rel=0.003)
    assert found.governs == "top chord"  # as in the test, section 3.5
    assert found["Delta_y"].m_as("inch") == pytest.approx(0.0678, rel=0.025)


def test_stage_2_of_csw_gsp_ends_by_the_second_truss():
    found = sheet("csw-gsp", "raheem")
    assert found.governs == "top chord of truss 2"
    assert found["Delta_P_u_2"].m_as("kip") == pytest.approx(8.944, rel=0.005)  # section 4.3.1.2
    assert any("past its stage 1 limit" in warning for warning in found.warnings)


def test_a_weak_frp_ends_stage_2_at_its_rupture_force():
    found = sheet("s1", "raheem", {"frp_flexure.layers.1.strength": "1200 MPa"})
    force = (found["P_y_2"] + found["Delta_P_u_2"]) * found["n_t_2"]
    assert found.governs == "FRP tie of truss 2"
    assert force.m_as("N") == pytest.approx(1200 * 2 * 0.176 * 100)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("con", {"compression_steel.bars": "2 #5"}, "count_compression_steel = false"),
        ("con", {"tension_steel.bars": "2 #3", "compression_steel": None}, "still under 0.7"),
        ("con", {"shear_span": "12 in"}, "midspan"),
        ("con", {"stirrups": None}, "stirrups"),
        ("con", {"fu": None}, "tension_steel.fu"),
        ("con", {"raheem.truss_shear_span": "20 in"}, "raheem.truss_shear_span"),
        ("con", {"tension_steel.bars": "4 #9"}, "overlap"),
        ("s1", {"frp_flexure.layers.1.strength": "500 MPa"}, "ruptures before"),
    ],
)
def test_it_refuses_where_its_assumptions_break(name, changes, words):
    with pytest.raises(InputError, match=words):
        sheet(name, "raheem", changes)


def test_concrete_past_its_peak_is_held_there():
    found = sheet("con", "raheem", {"tension_steel.bars": "3 #7"})
    assert found["epsilon_top"] > found["epsilon_0"] and found["sigma_cf"].m_as("ksi") == pytest.approx(5)
    assert found["E_c2t"].magnitude > 0 and found["E_c3t"].magnitude > 0
    assert any("passes its peak" in warning for warning in found.warnings)


def test_it_warns_of_light_stirrups_and_of_heavy_top_bars():
    assert "stirrups would yield" in sheet("con", "raheem", {"stirrups.spacing": "12 in"}).warnings[0]
    assert "over half" in sheet("con", "raheem", {"compression_steel.bars": "2 #4"}).warnings[0]


TWO_LOADS = {"loads": 2, "span": "48 in"}


@pytest.mark.parametrize("bars", ["1 #3", "2 #3", "2 #4"])
def test_under_two_loads_the_bars_that_thin_the_chord_also_help_it(bars):
    plain = sheet("con", "raheem", TWO_LOADS | {"compression_steel": None})
    found = sheet("con", "raheem", TWO_LOADS | {"compression_steel.bars": bars})
    assert plain["P_u"].m_as("kip") == pytest.approx(69.0, abs=0.05) and found.governs == "top chord"
    # By statics: the chord crushes at the tie's yield force over 0.85, and only the lever arm has grown.
    assert found["P_u"].m_as("kip") == pytest.approx(0.62 * 70 / 0.85 * found["j_d"].m_as("inch") / 7)
    assert found["P_u"] > plain["P_u"]


def test_both_trusses_keep_their_chords_under_two_loads():
    plain, found = (sheet("csw-gsp", "raheem", TWO_LOADS | more) for more in ({"compression_steel": None}, {}))
    assert [float(found[name] / plain[name]) for name in ("A_bd_1", "A_bd_2")] == pytest.approx([1, 1])


def test_under_one_load_the_sheet_says_that_top_bars_can_lower_the_load():
    assert any("can lower the load" in text for text in sheet("con", "raheem").assumptions)


TRUSS_1 = {"raheem.stage_2_ends_by": "truss-1"}


def test_by_truss_1_alone_s1_ends_as_in_section_4_3_2_2():
    found = sheet("s1", "raheem", TRUSS_1)
    assert found.governs == "tie of truss 1"
    # Eq. 4.5 by hand, in N and mm: the reserve of the tie, times the lever arm over the panel.
    lever = 220 - 339 * 551 / (0.85 * 53.7 * 82) / 2
    assert found["Delta_P_u_1"].m_as("N") == pytest.approx(339 * (597 - 551) * lever / 350)
    assert found["Delta_u"].m_as("inch") == pytest.approx(PUBLISHED["raheem"]["s1"]["Delta_u"], rel=0.03)
    past = [text.split(" of truss 2")[0] for text in found.warnings if "past its reserve" in text]
    assert past == ["The inclined strut", "The top chord"]


def test_by_truss_1_alone_csw_gsp_doubles_its_test_and_the_sheet_warns():
    found, paper = sheet("csw-gsp", "raheem", TRUSS_1), PUBLISHED["raheem"]["csw-gsp"]
    # Section 4.3.1.2 with its chord's 13 kip, in place of the 1.30 kip that Eq. 4.5 does not give.
    replayed = paper["P_y"] + paper["Delta_P_chord_1"] * (1 + 6.88)
    assert found.governs == "top chord of truss 1"
    assert found["P_u"].m_as("kip") == pytest.approx(replayed, rel=0.1)
    assert any("top chord of truss 2 is past its reserve" in text for text in found.warnings)


def test_by_truss_1_alone_a_ruptured_frp_is_warned_of():
    found = sheet("s1", "raheem", TRUSS_1 | {"frp_flexure.layers.1.strength": "1200 MPa"})
    assert any("FRP tie of truss 2 is past its reserve" in text for text in found.warnings)


@pytest.mark.parametrize("name", ["csw-gsp", "s1"])
def test_the_sheet_names_its_rule_and_the_default_is_either_truss(name):
    usual, either, alone = (sheet(name, "raheem", x) for x in ({}, {"raheem.stage_2_ends_by": "either-truss"}, TRUSS_1))
    assert usual["P_u"] == either["P_u"] < alone["P_u"] and usual["P_y"] == alone["P_y"]
    assert "A member of either truss can end stage 2." in usual.assumptions
    assert not any("past its reserve" in text for text in usual.warnings)
    for found, words in ((usual, "either truss has none"), (alone, "truss 1 has none")):
        assert words in next(part for part in found.sections if part.title.startswith("Stage 2")).items[0].text


def test_an_unknown_rule_is_refused_with_the_choices():
    with pytest.raises(InputError, match="stage_2_ends_by.*either-truss"):
        sheet("s1", "raheem", {"raheem.stage_2_ends_by": "both"})


@pytest.mark.parametrize(("name", "tag"), [("control", ""), ("s1", "_1")])
def test_the_sag_between_two_loads_by_virtual_work(name, tag):
    """A unit load at the centre of the 900 mm piece, on supports at its ends, has a moment diagram of area 900² / 8."""
    found = sheet(name, "raheem")
    j, area = found[f"j_d{tag}"].m_as("mm"), found[f"A_bd{tag}"].m_as("mm^2")
    sag = 0
    for when, load, steel, chord in (("y", "P_y", 205e3, "E_c2s"), ("u", "Delta_P_u", 6150, "E_c3t")):
        EI = j**2 / (1 / (339 * steel) + 1 / (area * found[chord + tag].m_as("MPa")))
        sag += found[load + tag].m_as("N") / 2 * 700 / EI * 900**2 / 8
        assert (found[f"Delta_{when}_mid"] - found[f"Delta_{when}"]).m_as("mm") == pytest.approx(sag)


def test_under_one_load_midspan_needs_no_steps_of_its_own():
    assert "Delta_u_mid" not in sheet("con", "raheem")
