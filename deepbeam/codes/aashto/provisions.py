"""The provisions of AASHTO LRFD that a sheet may cite, and its symbols."""

from ...common.notation import Notation
from ...common.provisions import Provision
from ..cracking import CRACKING

_FHWA = "transcriptions of FHWA-NHI-17-071, example 1"
_PROGRAMS = "open programs"
_TENTH = "the 10th edition's text, as the repository AASHTO_Concrete_App quotes it, without its equations"
_WSDOT = "WSDOT's library WBFL, and civilpy"

# fmt: off
PROVISIONS = (
    Provision(("3.4.1",), "Loads combine as 1.25DC + 1.5DW + 1.75LL and as 1.5DC + 1.5DW, with 0.90DC and 0.65DW where "
              "those are worse", _PROGRAMS),
    Provision(("5.5.4.2", "5.8.2.3"), "φ is 0.70 in compression, and 0.90 for a tie", _FHWA),
    Provision(("5.8.2.1",), "f_y counts up to 75 ksi, and f'c up to 15 ksi"),
    Provision(("5.4.2.1",), "f'c is at least 2.4 ksi", _TENTH),
    Provision(("5.4.2.8",), "λ is 0.0075 w_c in lb/ft³, within 0.75 and 1", _WSDOT),
    Provision(("5.8.2.2",), "A strut is 25° or more from each tie that it meets", _FHWA),
    Provision(("5.8.2.4.1",), "A tie resists A f_y", _FHWA),
    Provision(("5.8.2.5.2",), "A node is as long as its plate and as deep as its chord", _FHWA),
    Provision(("5.8.2.5.1", "5.8.2.5.3a"),
              "A face resists m ν f'c A, with m = √(A_2 / A_1) ≤ 2; bars in compression add 0.8 A f_y to a back face",
              _FHWA),
    Provision(("Table 5.8.2.5.3a-1",),
              "ν is 0.85 (CCC) or 0.70 (CCT) on a bearing or back face; on others 0.85 − f'c/20, within 0.45 and 0.65; "
              "and 0.45 on all with no grid", f"{_FHWA}; {_PROGRAMS}"),
    Provision(("C5.8.2.2",), "Struts, smeared nodes, and back faces that bond loads have no check", _FHWA),
    Provision(("5.8.2.6",), "The grid is 0.003 each way, within d/4 and 12 in. We ask for it near both faces", _FHWA),
    Provision(("5.7.2.5", "5.7.2.6"),
              "With no grid, stirrups that make a tie are 0.0316 √f'c / f_y or more, within 0.4 d_v and 12 in",
              f"the open program AASHTO_Concrete_App; {_PROGRAMS}"),
    Provision(("5.6.2.1", "5.6.2.2", "5.6.3.2"),
              "A section in bending: a block of α_1 f'c over β_1 c, a strain of 0.003, and φ from 0.75 to 0.9",
              f"{_WSDOT}; {_TENTH}"),
    Provision(("5.10.4.3",),
              "Bars in compression are tied within the member's least dimension and 12 in, by No. 3 ties (No. 4 over "
              "No. 10); held bars are within 24 in of each other. We count one bar between them", _TENTH),
    Provision(("5.6.3.3", "5.4.2.6"),
              "The resistance in bending reaches 1.33 M_u or γ_3 γ_1 f_r S, with γ_1 = 1.6 and f_r = 0.24 λ √f'c; "
              "γ_3 is at most 0.75 up to Grade 75, and 0.80 for Grade 80", f"civilpy; {_TENTH}"),
    Provision(("5.6.7",), "Advice only: where d is over 3 ft, skin bars within d/6 and 12 in cover half of d. "
              "On each face they need not exceed a quarter of the tie", _TENTH),
    Provision(("Eq. 5.6.7-3",), "Their area on each face is 0.012 (d − 30) in² for each foot of height"),
    Provision(("5.10.3.1.1", "5.10.3.1.3"), "Bars are 1.5 in and 1.5 d_b apart, and layers 1 in and d_b",
              "an open program, after the adoption TCVN 11823-5"),
    Provision(("5.8.2.4.2",), "A tie's force is developed where it leaves the extended nodal zone",
              f"{_FHWA}; {_TENTH}"),
    Provision(("5.10.8.2.4",), "A hook needs 38 d_b f_y / (60 λ √f'c), times the share of its steel that is needed; "
              "8 d_b and 6 in. We count f'c up to 10 ksi", _FHWA),
    Provision(("5.10.8.2.4a",), "That holds for bars up to No. 11"),
    Provision(("5.10.8.2.4c",), "An end hook with under 2.5 in of cover both ways is tied at 3 d_b"),
    Provision(("5.10.8.2.1",),
              "A straight bar needs 2.4 d_b f_y / (λ √f'c), times 1.3 for top bars or over 10 ksi, and 12 in", _WSDOT),
    Provision(("5.10.8.2.1c",),
              "That is times λ_rc = d_b / (c_b + k_tr), within 0.4 and 1, and the share of its steel that is needed",
              f"{_PROGRAMS}; {_TENTH}"),
    CRACKING,
)

NOTATION = Notation(
    {
        "phi V_n": "V_r", "P_n": "P_tot", "F_nt": "P_n,tie", "F_nv": "P_n,v", "F_nc": "P_n,ch", "F_nn": "P_n",
        "beta_c": "m_c", "P_D": "P_DC", "P_L": "P_LL", "gamma_D": "gamma_DC", "gamma_L": "gamma_LL", "R_D": "R_DC",
        "R_L": "R_LL", "gamma_c": "w_c",
    },
    {
        "Strength of the": "Nominal resistance of the", "design shear strength": "factored shear resistance",
        "design strength": "factored resistance", "effective strength": "limiting stress",
    },
)
# fmt: on
