"""Hand calculations for reinforced-concrete deep beams.

The names in ``__all__`` are the public interface, and will keep working. Every submodule is private.
"""

import os
from typing import TYPE_CHECKING, Any

from .errors import InputError
from .version import __version__

if TYPE_CHECKING:
    from .api import analyse, change, draw, load, loads, sweep

__all__ = ["InputError", "__version__", "analyse", "change", "draw", "load", "loads", "sweep"]
__path__.append(os.path.join(__path__[0], "_moved"))  # copies of the book's pages keep their imports


def __getattr__(name: str) -> Any:
    """The engine loads on first use, so that ``deepbeam --help`` need not wait for pint."""
    if name not in __all__:
        raise AttributeError(f"module 'deepbeam' has no attribute {name!r}")
    from . import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return list(__all__)
