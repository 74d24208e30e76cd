"""The provisions of each edition of ACI 318 that a sheet may cite."""

from ...common.provisions import Provision
from .. import aci
from ..aci import ADOPTIONS
from ..cracking import CRACKING

_OLDER = "an older Latin American adoption"
_PROGRAMS = "open programs"
_HOOKS = "the open program ACI318_25ReinforcementDetails.jl"
_ALL, _NEWER = (2014, 2019, 2025), (2019, 2025)

# fmt: off
_ROWS = (
    (_ALL, ("21.2.1", "23.3.1"), "φ = 0.75 on every strut, tie and node", ADOPTIONS),
    (_ALL, ("9.9.1.1",), "A deep beam has a clear span within 4 h, or a load within 2 h of a support", ADOPTIONS),
    (_ALL, ("19.2.1.1",), "f'c is at least 17 MPa (2500 psi)", ADOPTIONS),
    (_ALL, ("20.2.2.4",), "f_y counts up to 550 MPa (80 ksi) in a chord, and 420 MPa (60 ksi) in stirrups", ADOPTIONS),
    (_ALL, ("23.2.7",), "A strut is 25° or more from each tie that it meets", ADOPTIONS),
    (_ALL, ("23.7.2", "R23.8.1"), "A tie carries A f_y, and is centred on its bars", ADOPTIONS),
    (_ALL, ("23.4.1", "23.4.3", "R23.2.6"),
     "A strut carries 0.85 β_s f'c over its area, with β_s = 1 in a chord; tied bars add A f_s",
     f"{ADOPTIONS}; {_OLDER}"),
    ((2014,), ("Table 23.4.3", "23.5.3"),
     "β_s is 0.75 if Σ ρ sin α ≥ 0.003 and f'c ≤ 40 MPa (6 ksi), with one-way steel at 40° or more; else 0.60 λ",
     f"Raheem's summary; {_OLDER}"),
    (_NEWER, ("Table 23.4.3(a)",),
     "β_s is 0.75 with 0.0025 each way, or 0.0025 / sin² α one way, at 300 mm (12 in), or within 23.4.4; else 0.40",
     ADOPTIONS),
    (_NEWER, ("23.4.4", "23.4.4.1"), "A strut splits at a shear of 0.42 tan θ λ λ_s √f'c b d (5 in psi)", ADOPTIONS),
    (_NEWER, ("Table 23.4.3(b)",), "β_c = √(A_2 / A_1), at most 2, under a narrow plate", ADOPTIONS),
    (_ALL, ("23.6", "23.6.3.1"),
     "Bars in compression are tied within the strut's least dimension, 16 d_b and 48 stirrup diameters, by No. 3 "
     "ties (No. 4 over No. 10). Every other bar is held, and the rest are within 150 mm (6 in) of one, clear",
     "summaries of ACI 318-25"),
    (_ALL, ("23.9.1", "23.9.2", "Table 23.9.2"), "A node's face carries 0.85 β_n f'c; β_n is 1, 0.8 or 0.6", ADOPTIONS),
    (_ALL, ("9.9.2.1",), "The shear is at most φ 0.83 √f'c b d (10 in psi); from 2019 it yields to 23.4.4", ADOPTIONS),
    (_ALL, ("9.9.3.1", "9.9.4.3"), "Web steel is 0.0025 each way, within d/5 and 300 mm (12 in)", ADOPTIONS),
    ((2014, 2019), ("Table 9.7.6.2.2",), "Advice only: stirrups' legs are within 600 mm (24 in) across the width",
     _PROGRAMS),
    ((2025,), ("9.9.4.4",),
     "A web over 200 mm (8 in) wide has steel near each face, in planes within 600 mm (24 in)",
     "ACI 318-25"),
    (_ALL, ("9.6.1.2",), "Flexural steel is at least max(0.25 √f'c, 1.4) b d / f_y (3 and 200 in psi)", ADOPTIONS),
    (_ALL, ("9.6.1.3",), "That is waived for 4/3 of the steel that is needed", _PROGRAMS),
    (_ALL, ("9.5.1.1",), "Midspan, away from the loads, is checked as a section in bending", ""),
    ((2014,), ("9.3.3.1",), "There the outermost bars reach a strain of 0.004", _PROGRAMS),
    (_NEWER, ("9.3.3.1",), "There the outermost bars reach a strain of ε_ty + 0.003", _PROGRAMS),
    (_ALL, ("9.7.2.3", "24.3.2"),
     "Advice only: over 900 mm (36 in) high, skin bars are within 380 (280 / f_s) − 2.5 c_c and 300 (280 / f_s) mm "
     "(15, 12 and 40,000 in inches and psi), with f_s = 2 f_y / 3", _PROGRAMS),
    (_ALL, ("25.2.1", "25.2.2"), "Bars are 25 mm (1 in) and d_b apart, and layers 25 mm", "summaries of ACI 318-25"),
    ((2014, 2019), ("23.8.2", "23.8.3"), "A tie is developed where it leaves the extended nodal zone", ADOPTIONS),
    ((2025,), ("23.8.3",), "A tie's bars are within 600 mm (24 in) of each other across a node", "ACI 318-25"),
    ((2025,), ("23.8.4", "23.8.5"), "A tie is developed where it leaves the extended nodal zone", "ACI 318-25"),
    (_ALL, ("25.4", "25.4.1.4"), "For bond, λ is 0.75 or 1, and f'c counts up to 68.9 MPa (10 ksi)", ADOPTIONS),
    ((2014,), ("25.4.3.1",), "A hook needs 0.24 f_y d_b / (λ √f'c) (0.02 in psi), 8 d_b and 150 mm (6 in)", ADOPTIONS),
    ((2019,), ("25.4.3.1",),
     "A hook needs f_y ψ_r ψ_o ψ_c d_b^1.5 / (23 λ √f'c) (55 in psi), 8 d_b and 150 mm (6 in)", ADOPTIONS),
    ((2019,), ("Table 25.4.3.2",),
     "Up to No. 11, ψ_r is 1 if A_th ≥ 0.4 A_hs or the hooks are 6 d_b apart, and otherwise 1.6; ψ_o is 1 or 1.25",
     f"{_HOOKS}; {_PROGRAMS}"),
    ((2019,), ("25.4.3.3",),
     "A_th is of two ties or more, within 8 d_b of each other, along the hook's length. We count 15 d_b of it at most",
     _PROGRAMS),
    ((2025,), ("25.4.3.1", "Table 25.4.3.2"),
     "A hook needs f_y ψ_s d_b / (50 λ √f'c) in psi, 8 d_b and 150 mm (6 in); ψ_s is 1 to 1.5, by its size", _PROGRAMS),
    ((2014, 2025), ("Table 25.4.3.2",),
     "Up to No. 11, a hook with 65 mm (2.5 in) of side cover, and 50 mm (2 in) on its tail, needs 0.7 of that",
     _PROGRAMS),
    (_ALL, ("25.4.3.3", "25.4.3.4"), "An end hook with under 65 mm (2.5 in) of cover both ways is tied at 3 d_b",
     f"a public excerpt; {_OLDER}"),
    (_ALL, ("25.4.2", "Table 25.4.2.2", "Table 25.4.2.3", "Table 25.4.2.5"),
     "A straight bar needs f_y ψ_t d_b / (k λ √f'c), k from 1.1 to 2.1, and 300 mm (12 in); from 2019, times ψ_g",
     ADOPTIONS),
    (_ALL, ("25.4.2.3", "25.4.2.4"),
     "Or k is 1.1 (c_b + K_tr) / (ψ_s d_b) (40/3 in psi), with the ratio to d_b at most 2.5 and ψ_s = 0.8 up to No. 6",
     _PROGRAMS),
    (_NEWER, ("9.7.1.4",), "Bars of 550 MPa (80 ksi) or more need K_tr ≥ 0.5 d_b", _PROGRAMS),
)
# fmt: on


def of(year: int) -> tuple[Provision, ...]:
    return (*(Provision(*row[1:]) for row in _ROWS if year in row[0]), *aci.PROVISIONS, CRACKING)
