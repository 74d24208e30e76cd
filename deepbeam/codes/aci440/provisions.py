"""The provisions of ACI 440.2R-08, and of ACI 318, that its sheets may cite."""

from ...common.provisions import Provision
from .. import aci

_PAPER, _SUMMARIES, _PROGRAMS = "Asghari et al. (2014), in SI", "public summaries", "open programs"

# fmt: off
PROVISIONS = (
    Provision(("Eq. 1", "Eq. 2", "11.3"), "The design strength is φ (V_c + V_s + ψ_f V_f)", _PAPER),
    Provision(("Eq. 3", "Eq. 4"), "V_f follows from an effective strain of at most 0.004 and 0.75 ε_fu", _PAPER),
    Provision(("Eq. 5", "Eq. 6", "Eq. 7", "Eq. 8"), "Bond limits that strain, by κ_v, L_e, k_1 and k_2", _PAPER),
    Provision(("Table 11.1",), "ψ_f is 0.95 for a full wrap, and otherwise 0.85", _SUMMARIES),
    Provision(("11.4.3",), "V_s + V_f is at most 0.66 √f'c b d (8 in psi)", _SUMMARIES),
    Provision(("Table 9.1", "9.4"), "C_E, from 0.50 to 0.95, reduces the rupture strain", _PROGRAMS),
    Provision(("9.2",), "Without its FRP the beam carries 1.1D + 0.75L", _SUMMARIES),
    Provision(("1.3.4",), "FRP is barred on concrete under 17 MPa (2500 psi)", _SUMMARIES),
    Provision(("11.1",), "Strips are within w_f + d/4; the 2017 edition has another rule", _PROGRAMS),
    Provision(("ACI 318 21.2.1", "ACI 318 22.5", "ACI 318 22.5.5.1", "ACI 318 22.5.10.5"),
              "φ = 0.75, V_c = 0.17 λ √f'c b d (2 in psi), and V_s = A_v f_y d / s", _PAPER),
    Provision(("ACI 318 19.2.1.1", "ACI 318 20.2.2.4", "ACI 318 22.5.3.1"),
              "The least f'c, and the most f_y and f'c that count", aci.ADOPTIONS),
    Provision(("ACI 318-19 22.5.5.1",), "Without the least stirrups, V_c = 0.66 λ_s λ ρ^(1/3) √f'c b d", _PROGRAMS),
    Provision(("ACI 318 9.6.3", "ACI 318 9.7.6.2.2"), "The least stirrups, within d/2 and 600 mm (24 in)"),
    Provision(("ACI 318 9.3.3.1",), "The bars reach a strain of 0.004 at failure"),
    *aci.PROVISIONS,
)
# fmt: on
