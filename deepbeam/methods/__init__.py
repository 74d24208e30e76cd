"""The registry. Design codes come first, as they do in a calc package."""

from difflib import get_close_matches

from ..codes import aashto, aci318, aci440, ec2
from ..common import parts
from ..common.method import Method
from ..errors import InputError, quoted
from . import clear_span, colotti, mustafa, panjehpour, raheem, triantafillou, wakjira

__all__ = ["METHODS", "Method", "find", "parts"]

METHODS = {
    method.name: method
    for method in (
        aci318.METHOD_2019,
        aci318.METHOD_2014,
        aci318.METHOD_2025,
        aashto.METHOD,
        ec2.METHOD,
        aci440.METHOD,
        clear_span.METHOD,
        raheem.METHOD,
        wakjira.METHOD,
        mustafa.METHOD,
        panjehpour.METHOD,
        triantafillou.METHOD,
        colotti.METHOD,
    )
}


def find(name: str) -> Method:
    wanted = str(name).strip().lower()
    if wanted not in METHODS:
        near = "".join(f" Did you mean {match}?" for match in get_close_matches(wanted, METHODS, 1))
        raise InputError(f"There is no method {quoted(name)}.{near} The methods are {', '.join(METHODS)}.")
    return METHODS[wanted]
