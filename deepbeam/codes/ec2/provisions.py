"""The provisions of Eurocode 2 that a sheet may cite, and its symbols and words."""

from ...common.notation import Notation
from ...common.provisions import Provision
from ..cracking import CRACKING

_SPAIN = "Spain's adoption, Código Estructural, Anejo 19"
_PACKAGES = "the packages blue-prints and structuralcodes"
_PROGRAMS = "open programs"

# fmt: off
PROVISIONS = (
    Provision(("EN 1990 6.10", "EN 1990 6.8"),
              "Actions combine as 1.35G + 1.5Q, with 1.0G where that is worse; each effect is within its resistance",
              "eurocodepy"),
    Provision(("EN 1990 6.10a and b", "EN 1990 A1", "EN 1990 A1, UK annex"),
              "6.10a has ψ_0 on every variable action, and 6.10b has ξ on permanent ones: 0.85, or 0.925 in the UK. "
              "ψ_0 is 0.7 for imposed loads but a store's, and at most 0.7 for snow", "desssign; public summaries"),
    Provision(("2.4.2.4", "3.2.7"), "γ_C = 1.5, γ_S = 1.15, and f_yd = f_yk / γ_S", f"{_PACKAGES}; {_SPAIN}"),
    Provision(("3.1.6(1)", "3.1.6(2)"), "f_cd = α_cc f_ck / γ_C and f_ctd = α_ct 0.7 f_ctm / γ_C; each α is 1",
              _PACKAGES),
    Provision(("3.1.6(1), UK annex",), "α_cc = 0.85. The UK allows 1 for shear; we keep the lesser",
              "section-design-checks"),
    Provision(tuple(f"{x}, UK annex" for x in ("2.4.2.4", "3.1.6(2)", "6.5.4", "EN 1990 6.10")),
              "The UK keeps the recommended partial factors, α_ct, and k_1 to k_3"),
    Provision(("3.1.2", "3.2.2"), "f_ck is from 12 to 90 MPa, and f_yk from 400 to 600 MPa; no more counts", _PROGRAMS),
    Provision(("3.1.2(2), UK annex",), "A caution only: without tests, shear strength is no more than that of C50/60",
              "Bhatt, MacGinley and Choo's summary of the annex"),
    Provision(("Table 3.1",), "f_ctm = 0.3 f_ck^(2/3) up to C50/60, and then 2.12 ln(1 + f_cm / 10)", _PACKAGES),
    Provision(("3.1.7", "6.1"), "A section in bending: a block of η f_cd over λ x, at a strain of ε_cu3", _PACKAGES),
    Provision(("6.2.3",), "A vertical tie has the links within 2.5 z at most, as cot θ is at most 2.5"),
    Provision(("5.3.1",), "A deep beam spans under 3 h", "public summaries"),
    Provision(("6.5.2",), "A chord has f_cd, and a cracked strut 0.6 ν' f_cd, with ν' = 1 − f_ck / 250", _PACKAGES),
    Provision(("6.5.3",), "A tie has f_yd. A strut may have more stress if steel resists T = F (1 − 0.7 a / h) / 4",
              f"{_PACKAGES}; {_SPAIN}"),
    Provision(("6.5.4",), "A node has k ν' f_cd, with k of 1, 0.85 and 0.75. We take no 10 % gain",
              f"{_PACKAGES}; {_SPAIN}"),
    Provision(("6.5.4(4)",), "At a node that anchors a tie, that limits the stress on its bearing and strut faces",
              _SPAIN),
    Provision(("6.5.4(7)", "8.4.1"), "An anchorage starts at the support's inner face", _SPAIN),
    Provision(("6.7(4)",), "Steel resists the tension where a load spreads from a plate, as 6.5.4(2) also asks: by "
              "Eq. 6.58, T = F (b − a) / (4 b)", _SPAIN),
    Provision(("7.3.3(3)",), "Advice only: from 1 m high, skin steel is k_c k f_ctm / f_yk of the zone in tension, "
              "with k_c = 0.4 and k = 0.5"),
    Provision(("8.2",), "Bars and layers are a diameter, 20 mm, and 5 mm more than the aggregate apart", _SPAIN),
    Provision(("8.3", "Table 8.1N"),
              "A mandrel is 4 d_b, or 7 d_b over 16 mm; and F_bt (1 / a_b + 1 / (2 d_b)) / f_cd, up to C55/67",
              _PROGRAMS),
    Provision(("8.4.2",), "f_bd = 2.25 η_1 η_2 f_ctd, up to C60/75; η_1 is 0.7 in poor bond, and η_2 falls above 32 mm",
              f"{_PACKAGES}; {_PROGRAMS}"),
    Provision(("8.4.3", "8.4.4"), "A bar needs d_b σ_sd / (4 f_bd), times 0.7 for a hook with cover over 3 d_b; "
              "and 0.3 of that, 10 d_b and 100 mm", _PACKAGES),
    Provision(("8.4.3(3)",), "The length of a bent bar is measured along its centre", _PROGRAMS),
    Provision(("9.2.1.1",), "A tie is at least max(0.26 f_ctm / f_yk, 0.0013) b d, and at most 0.04 b h",
              f"{_PACKAGES}; {_SPAIN}"),
    Provision(("9.7",), "Each face has 0.1 % and 150 mm²/m each way, within 2 b and 300 mm", _SPAIN),
    Provision(("9.7, UK annex",), "Each face has 0.2 %"),
    CRACKING,
)

NOTATION = Notation(
    {
        "f'_c": "f_ck", "f_y": "f_yk", "f_yt": "f_ytk", "f_yv": "f_ywk", "f_yh": "f_yhk", "f_y,d": "f_yd",
        "f_yt,d": "f_ytd", "f_yv,d": "f_ywd", "f_yh,d": "f_yhd", "gamma_c": "gamma_rc", "f_n": "sigma_Rd",
        "P_D": "G_k", "P_L": "Q_k", "P_DW": "G_k,tot", "P_f": "F_d", "P_u": "F_Ed", "gamma_D": "gamma_G",
        "gamma_L": "gamma_Q", "R_D": "R_G", "R_L": "R_Q", "R_u": "R_Ed", "V_u": "V_Ed", "T_u": "T_Ed", "H_u": "H_Ed",
        "D_u": "D_Ed", "C_u": "C_Ed", "M_u": "M_Ed", "M_ch": "M_Rd,ch", "beta_c": "k_c",
        "M_ne": "M_Rd,e",
        "F_nt": "F_Rd,t", "F_nt,t": "F_Rd,top", "F_nt,o": "F_Rd,o",
        "F_nv": "F_Rd,v", "F_nc": "F_Rd,c", "F_ns": "F_Rd,d", "F_rs": "F_Rd,strut", "F_nn": "F_Rd",
        "T_r": "T_Rd", "D_r": "D_Rd", "V_br": "V_Rd,b", "phi V_n": "V_Rd",
        "T_n": "T_Rk", "D_n": "D_Rk", "V_b": "V_Rk,b", "V_n": "V_Rk", "P_n": "P_Rk",
    },
    {
        "dead load": "permanent action", "dead line load": "permanent line load",
        "live load": "variable action", "factored load": "design action",
        "factored force": "design force", "factored reaction": "design reaction",
        "factored line load": "design line load", "factored point load": "design point load",
        "Strength of": "Resistance of",
        "design shear strength": "design shear resistance", "its design strength": "its design resistance",
        "effective strength": "design strength", "shear capacity": "characteristic shear resistance",
    },
)
# fmt: on
