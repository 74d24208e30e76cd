"""What every provision of ACI 318 needs to know."""

from typing import NamedTuple

from ...common.parts import Section
from ...expr import Expr
from ..aci import Edition


class Basis(NamedTuple):
    year: int
    code: Edition
    section: Section
    lightweight: Expr
