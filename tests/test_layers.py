"""Imports point one way: a module may import from its own layer, or from one listed above it."""

import ast
from importlib.util import resolve_name

import pytest
from support import ROOT

LAYERS = [
    "version errors", "units", "expr solve", "replay typeset", "beam", "truss", "diagram", "sheet", "calc", "common",
    "stm", "layouts", "simple_span", "codes", "methods",
    "readers", "figures", "report", "jobs", "verify", "editor", "api cli", "pages _moved __main__ __init__",
]  # fmt: skip
RANK = {name: rank for rank, layer in enumerate(LAYERS) for name in layer.split()}
NEVER = {"methods": {"typeset"}, "figures": {"methods", "readers", "calc"}, "report": {"readers", "calc"}}
MODULES = sorted((ROOT / "deepbeam").rglob("*.py"))


def imported(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_imports_point_one_way(path):
    own, names = path.relative_to(ROOT).parts[1].removesuffix(".py"), list(imported(path))
    for other in {name.split(".")[1] for name in names if name.startswith("deepbeam.")} - {own}:
        assert RANK[other] < RANK[own] and other not in NEVER.get(own, ()), f"{own} imports {other}"
    if own != "pages":
        assert not {name.split(".")[0] for name in names} & {"sympy", "handcalcs", "IPython", "nbformat"}


@pytest.mark.parametrize(("reader", "other"), [("beamfile", "tables"), ("tables", "beamfile")])
def test_the_readers_of_beam_files_and_of_tables_are_apart(reader, other):
    folder = ROOT / "deepbeam" / "readers"
    names = [name for path in (*folder.glob("*.py"), *folder.glob(f"{reader}/*.py")) for name in imported(path)]
    assert names and not [name for name in names if name.startswith(f"deepbeam.readers.{other}")]


@pytest.mark.parametrize(
    "line",
    ["analysis import records", "keys import BEAM_KEYS", "rules import required", "validate import statistics",
     "calc import Calc", "methods.method import Method, Range", "methods import METHODS, parts", "readers.names import KEYS"],
)  # fmt: skip
def test_what_the_pages_of_1_0_0_import_is_still_there(line):
    names = {}
    exec(f"from deepbeam.{line}", names)
    assert set(line.split(" import ")[1].split(", ")) <= set(names)
