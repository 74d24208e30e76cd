"""Imports point one way: a module may import from its own layer, or from one listed above it."""

import ast
import re
from importlib.util import resolve_name

import pytest
from support import ROOT

LAYERS = [
    "version errors", "units", "expr solve", "replay typeset", "beam", "stm.model stm.loading", "diagram", "sheet", "calc", "common",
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


def layer_of(name):
    """The checker's plain data is a layer of its own, since a sheet holds some."""
    folder, module = name.split(".")[1], ".".join(name.split(".")[1:3])
    return module if module in RANK else folder


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_imports_point_one_way(path):
    own, names = layer_of(".".join(path.relative_to(ROOT).with_suffix("").parts)), list(imported(path))
    for other in {layer_of(name) for name in names if name.startswith("deepbeam.")} - {own}:
        is_data = own.startswith("stm.") and other.startswith("stm.")
        assert is_data or (RANK[other] < RANK[own] and other not in NEVER.get(own, ())), f"{own} imports {other}"
    if own != "pages":
        assert not {name.split(".")[0] for name in names} & {"sympy", "handcalcs", "IPython", "nbformat"}


def test_the_checker_imports_no_layout_and_never_asks_who_made_the_truss():
    files = sorted((ROOT / "deepbeam" / "stm").rglob("*.py"))
    assert len(files) > 10
    for path in files:
        assert not [name for name in imported(path) if name.startswith(("deepbeam.layouts", "deepbeam.codes"))]
        asked = {node.attr for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Attribute)}
        assert not asked & {"drawn", "every_case", "searched"}, path.name


@pytest.mark.parametrize("folder", ["stm", "layouts", "simple_span", "common", "jobs"])
def test_no_clause_number_stands_outside_the_codes(folder):
    for path in (ROOT / "deepbeam" / folder).rglob("*.py"):
        strings = [
            node.value for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Constant)
        ]
        assert not [text for text in strings if re.search(r"\d+\.\d+\.\d+", str(text))], path.name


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


def test_the_manual_names_every_file_of_the_checker_and_no_other():
    page, package = (ROOT / "book" / "manual" / "engine.md").read_text("utf-8"), ROOT / "deepbeam"
    named = set(re.findall(r"`([\w/]+(?:\.py|/))`", page))
    folders = (ROOT, package, package / "stm", package / "layouts")
    assert [name for name in named if not any((folder / name).exists() for folder in folders)] == []
    files = {path.name for path in (package / "stm").glob("*.py")} - {"__init__.py"}
    assert files <= {name.removeprefix("stm/") for name in named}
