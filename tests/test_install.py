"""Installs the package in a new environment outside the checkout, and uses it there. Run by `make test-wheel`."""

import os
import subprocess
import sys
import tomllib

import pytest
from editing import ask, request
from packaging.requirements import Requirement
from support import ROOT, run

from tools.editor import editor

pytestmark = pytest.mark.install


def call(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def lowest_versions():
    """Each dependency, pinned to the lowest version that pyproject.toml allows. Each must state one."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for requirement in map(Requirement, project["dependencies"]):
        (lowest,) = (bound.version for bound in requirement.specifier if bound.operator == ">=")
        yield f"{requirement.name}=={lowest}"


@pytest.mark.parametrize(("source", "versions"), [("wheel", "lowest"), ("git", "latest")])
def test_a_plain_install(tmp_path, monkeypatch, source, versions):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    pins = list(lowest_versions()) if versions == "lowest" else []
    if source == "wheel":
        call(tmp_path, sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT)
        (target,) = tmp_path.glob("deepbeam-*.whl")
    else:
        target = f"git+{ROOT.as_uri()}"
    call(tmp_path, sys.executable, "-m", "venv", "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    call(tmp_path, scripts / "python", "-m", "pip", "install", target, *pins)
    installed = call(tmp_path, scripts / "python", "-m", "pip", "freeze").lower()
    assert not [name for name in ("jupyter", "ipython", "sphinx", "sympy", "handcalcs") if name in installed]

    def deepbeam(line):
        return call(tmp_path, scripts / "deepbeam", *line.split())

    assert "--strict" in deepbeam("check --help")
    deepbeam("new -o girder.toml")
    assert "2731 kN" in deepbeam("check girder.toml")
    for package in ("g.pdf", "g.html", "g.ipynb", "book"):
        deepbeam(f"report girder.toml -o {package}")
        assert "No difference" in deepbeam(f"verify {package}")
    for release in ("format-1", "release-1.1"):  # pypdf 5.0 misread the first one's headline
        old = ROOT / "tests/fixtures" / release / "package.pdf"
        there = subprocess.run([scripts / "deepbeam", "verify", old], cwd=tmp_path, capture_output=True, text=True)
        here = run("verify", old)
        assert (there.returncode, there.stdout.split()[:1]) == (here.exit_code, here.stdout.split()[:1])
    deepbeam("report girder.toml -o g.docx")
    with editor(tmp_path / "girder.toml", program=[scripts / "deepbeam"]) as address:
        assert [request(address, path)[0] for path in ("/", "/editor.js", "/editor.css")] == [200] * 3
        assert "PASS" in ask(address, "check", text=ask(address, "open")[1]["text"])[1]["parts"]["verdict"]
    deepbeam("new -o beams.xlsx")
    deepbeam("batch beams.xlsx -o results.xlsx")
    deepbeam("batch results.xlsx -o results.csv")
    assert "2731.05" in (tmp_path / "results.csv").read_text("utf-8-sig")
