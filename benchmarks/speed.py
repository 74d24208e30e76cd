"""Each speed target as a ratio of two things timed in this one run. Prints a Markdown table."""

import csv
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
import pypdf

import deepbeam
from deepbeam.methods import METHODS
from deepbeam.pages.published import sample
from deepbeam.readers.beamfile import samples
from deepbeam.report import compose, markdown
from deepbeam.sheet import Step
from tools.editor import editor_page

Row = tuple[str, str, float, str, float]
"""What is measured, its raw figures, their ratio, and the target as a sign and a number."""

LINES = 80
# The child reports its own peak: what the system says of a child includes the parent that it was forked from.
_MEASURED = """
import atexit, re, runpy, sys
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]))
runpy.run_module("deepbeam", run_name="__main__")
"""


def least(*tasks: Callable[[], object], repeats: int) -> list[float]:
    """The best time of each task, taking turns so that a busy moment hurts them alike."""
    times = []
    for _ in range(repeats):
        for task in tasks:
            start = time.perf_counter()
            task()
            times.append(time.perf_counter() - start)
    return [min(times[i :: len(tasks)]) for i in range(len(tasks))]


def python(*arguments: object) -> str:
    """A new process, with bytecode cached as it is in an installed package."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode > 1 or "Traceback" in done.stderr:  # 1 is a beam that fails its check
        raise RuntimeError(done.stderr)
    return done.stdout


def report(folder: Path) -> Iterator[Row]:
    (folder / "girder.toml").write_text(samples()["girder"], encoding="utf-8")
    ours, imports = least(
        lambda: python("-m", "deepbeam", "report", folder / "girder.toml", "-o", folder / "girder.pdf"),
        lambda: python("-c", "import pint, matplotlib.pyplot, typst"),
        repeats=7,
    )
    about = "`report` of the girder to PDF, with its predictions listed / importing pint, pyplot and typst"
    yield about, f"{ours:.2f} s / {imports:.2f} s", ours / imports, "≤", 2


def design(folder: Path) -> Iterator[Row]:
    """The girder with all its steel left out, but the grade."""
    text = samples()["girder"]
    bare = re.sub(r"(?s)\[tension_steel\].*(?=\[demand\])", '[tension_steel]\nfy = "420 MPa"\n\n', text)
    for name, source in (("given", text), ("bare", bare)):
        (folder / f"{name}.toml").write_text(source, encoding="utf-8")
    designing, checking = least(
        lambda: python("-m", "deepbeam", "design", folder / "bare.toml", "-o", folder / "designed.toml"),
        lambda: python("-m", "deepbeam", "check", folder / "given.toml"),
        repeats=7,
    )
    yield (
        "`design` of the girder / `check` of it",
        f"{designing:.2f} s / {checking:.2f} s",
        designing / checking,
        "≤",
        3,
    )


_EDIT = """(load) => new Promise((done) => {
    const field = document.querySelector('[name="demand.dead_load"]'), start = performance.now(), seen = {};
    field.value = load;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    const painted = (part) => requestAnimationFrame(() => setTimeout(() => {
        seen[part] = (performance.now() - start) / 1000;
        if (seen.verdict && seen.drawings && seen.steps) done([seen.verdict, seen.drawings]);
    }));
    for (const part of ["verdict", "drawings", "steps"])
        new MutationObserver((_, watch) => (watch.disconnect(), painted(part)))
            .observe(document.getElementById(part).lastElementChild, { childList: true });
})"""


def editor(folder: Path) -> Iterator[Row]:
    """In Chromium, from the keystroke until the new part is painted. No load is given twice."""
    (file := folder / "edited.toml").write_text(samples()["girder"], encoding="utf-8")
    times: list[list[float]] = []
    with editor_page(file) as page:
        checking, _ = least(
            lambda: python("-m", "deepbeam", "check", file),
            lambda: times.append(page.evaluate(_EDIT, f"{900 + 50 * len(times)} kN")),
            repeats=9,
        )
    verdict, drawings = np.median(times, axis=0)
    about = "An edit of the girder in `edit`, to its verdict / `check` of it"
    yield about, f"{verdict:.2f} s / {checking:.2f} s", verdict / checking, "≤", 0.25
    yield "… to its drawings / the same", f"{drawings:.2f} s / {checking:.2f} s", drawings / checking, "≤", 0.5


def long_form(folder: Path) -> Iterator[Row]:
    """The bent cap; and the same with each load cut into ten, side by side on its plate."""
    cap = (Path(__file__).parent / "bent-cap.toml").read_text(encoding="utf-8")

    def tenths(load: re.Match[str]) -> str:
        at, plate, amount = map(float, load.groups())
        line = '  {{ at = "{:.4f} in", plate = "{:.4f} in", plate_width = "{} in", factored = "{:.3f} kip" }},'
        return "\n".join(line.format(at + (i - 4.5) * plate / 10, plate / 10.01, plate, amount / 10) for i in range(10))

    many = re.sub(r'.*at = "(\S+) in", plate = "(\S+) in".*factored = "(\S+) kip".*', tenths, cap)
    texts = {"girder": samples()["girder"], "cap": cap, "many": many}
    for name, text in texts.items():
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")

    def pdf(name: str) -> Callable[[], str]:
        return lambda: python("-m", "deepbeam", "report", folder / f"{name}.toml", "-o", folder / f"{name}.pdf")

    girder, one, ten = least(*map(pdf, texts), repeats=3)
    yield "`report` of the bent cap to PDF / that of the girder", f"{one:.2f} s / {girder:.2f} s", one / girder, "≤", 4
    pages = len(pypdf.PdfReader(folder / "cap.pdf").pages)
    yield "… its pages / 16", str(pages), pages / 16, "≤", 1
    yield "… with ten times the loads / with its own", f"{ten:.2f} s / {one:.2f} s", ten / one, "≤", 15
    beams = [deepbeam.loads(text) for text in (cap, many)]
    one, ten = least(*(partial(deepbeam.analyse, beam, "aci318-19") for beam in beams), repeats=5)
    yield "… the same for `analyse` alone", f"{1000 * ten:.0f} ms / {1000 * one:.0f} ms", ten / one, "≤", 15


def typesetting() -> Iterator[Row]:
    import efficalc
    import pint
    from efficalc.report_builder import ReportBuilder
    from handcalcs.handcalcs import LatexRenderer

    beam = sample("csw-gsp")
    steps = sum(isinstance(item, Step) for item in deepbeam.analyse(beam, "raheem").items)
    d, k = pint.Quantity(280.0, "mm"), 0.45
    known: dict[str, Any] = {"d": d, "k": k} | {f"z_{i}": d - k * d / 3 for i in range(LINES)}
    cell = "\n".join(f"z_{i} = d - k * d / 3" for i in range(LINES))

    def by_deepbeam() -> None:
        markdown.render(compose.alone(deepbeam.analyse(beam, "raheem")))

    def by_handcalcs() -> None:
        LatexRenderer(cell, known, {"override": "", "precision": 3, "sci_not": False}).render()

    def calculation() -> None:
        d, k = efficalc.Input("d", 280, "mm"), efficalc.Input("k", 0.45)
        for i in range(LINES):
            efficalc.Calculation(f"z_{{{i}}}", d - k * d / 3, "mm", "Lever arm", "Eq. 3")

    with warnings.catch_warnings(action="ignore"):
        ours, *theirs = least(
            by_deepbeam, by_handcalcs, lambda: ReportBuilder(calculation).get_html_as_str(), repeats=5
        )
    for name, seconds, target in zip(("handcalcs", "efficalc"), theirs, (20, 5), strict=True):
        one, own = 1000 * seconds / LINES, 1000 * ours / steps
        yield f"A line by {name} / by deepbeam", f"{one:.2f} ms / {own:.2f} ms", one / own, "≥", target


def schedule(path: Path, rows: int, demand: bool = False) -> None:
    """Seeded beams that all differ, with and without web steel, over one panel and two."""
    between = np.random.default_rng(1).uniform
    h = between(400, 2000, rows)
    columns = {
        "width [mm]": h * between(0.2, 0.4, rows),
        "height [mm]": h,
        "shear_span [mm]": h * between(0.6, 1.6, rows) * np.where(np.arange(rows) % 3, 1.4, 1),
        "support_plate [mm]": h * between(0.15, 0.3, rows),
        "load_plate [mm]": h * between(0.15, 0.3, rows),
        "concrete.fc [MPa]": between(20, 60, rows),
        "tension_steel.depth [mm]": h * between(0.85, 0.92, rows),
        "tension_steel.ratio [%]": between(0.8, 2.5, rows),
        "tension_steel.fy [MPa]": between(400, 550, rows),
        "stirrups.ratio [%]": between(0.1, 0.6, rows) * (np.arange(rows) % 3 > 0),
        "stirrups.fy [MPa]": between(400, 500, rows),
        "horizontal_steel.ratio [%]": between(0.1, 0.5, rows) * (np.arange(rows) % 2),
        "horizontal_steel.fy [MPa]": between(400, 500, rows),
    }
    if demand:
        columns["span [mm]"] = columns["shear_span [mm]"] * between(2.6, 4, rows)
        columns["dead_load [kN]"] = columns["width [mm]"] * h * between(0.3, 1, rows) / 1000
        columns["live_load [kN]"] = columns["width [mm]"] * h * between(0.1, 0.6, rows) / 1000
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["name", *columns])
        writer.writerows(
            [f"B{i}", *(f"{x:.2f}" for x in row)] for i, row in enumerate(zip(*columns.values(), strict=True))
        )


def batches(folder: Path) -> Iterator[Row]:
    for table, rows in (("small", 10_000), ("large", 100_000), ("loaded", 100_000)):
        schedule(folder / f"{table}.csv", rows, demand=table == "loaded")
    peak: dict[tuple[str, str], float] = {}

    def run(method: str, table: str) -> None:
        if method == "copy":
            with (folder / f"{table}.csv").open(encoding="utf-8", newline="") as file:
                cells = list(csv.reader(file))
            with (folder / "copy.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(cells)
        else:
            printed = python("-c", _MEASURED, "batch", folder / f"{table}.csv", "-m", method, "-o", folder / "out.csv")
            peak[method, table] = max(peak.get((method, table), 0), int(printed) / 1000)

    scaled, codes = ("wakjira", "mustafa", "aci318-19"), [name for name, method in METHODS.items() if method.design]
    copies = [("copy", "large"), ("copy", "loaded")]
    runs = [
        *copies,
        *dict.fromkeys([*product(scaled, ("small", "large")), *product(codes, ("large", "loaded"))]),
        *copies,
    ]
    times = least(*(partial(run, *each) for each in runs), repeats=2)
    took = {each: min(t for other, t in zip(runs, times, strict=True) if other == each) for each in runs}

    def against(about: str, ours: tuple[str, str], rival: tuple[str, str], target: float) -> Row:
        return about, f"{took[ours]:.2f} s / {took[rival]:.2f} s", took[ours] / took[rival], "≤", target

    for method in scaled:
        small, large = (method, "small"), (method, "large")
        about, rival = ("csv reading and writing them", "copy") if method == "wakjira" else ("`wakjira`", "wakjira")
        yield against(f"100,000 rows through `{method}` / {about}", large, (rival, "large"), 10)
        yield against("… its time / that of 10,000 rows", large, small, 10)
        most, fewer = peak[large], peak[small]
        yield "… its peak memory / that of 10,000 rows", f"{most:.0f} MB / {fewer:.0f} MB", most / fewer, "≤", 10
        yield "… its peak memory / 500 MB", f"{most:.0f} MB", most / 500, "≤", 1
    for code in codes:
        yield against(f"100,000 rows through `{code}` / csv reading and writing them", (code, "large"), copies[0], 12)
        yield against("… the same, with a demand in every row", (code, "loaded"), copies[1], 12)
        most = max(peak[code, "large"], peak[code, "loaded"])
        yield "… the greater peak memory / 500 MB", f"{most:.0f} MB", most / 500, "≤", 1


def workbook(folder: Path) -> Iterator[Row]:
    """The rival streams the values from one workbook to another, which is openpyxl at its quickest."""

    def write(rows: Iterable[Sequence[object]], path: Path) -> None:
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        book.save(path)

    def copy() -> None:
        with closing(openpyxl.load_workbook(given, read_only=True, data_only=True)) as book:
            write(book.worksheets[0].iter_rows(values_only=True), folder / "copy.xlsx")

    schedule(folder / "book.csv", 20_000, demand=True)
    headings, *rows = csv.reader((folder / "book.csv").read_text(encoding="utf-8").splitlines())
    write([headings, *([name, *map(float, numbers)] for name, *numbers in rows)], given := folder / "given.xlsx")
    ours, theirs = least(
        lambda: python("-m", "deepbeam", "batch", given, "-m", "aci318-19", "-o", folder / "out.xlsx"), copy, repeats=2
    )
    about = "A workbook of 20,000 rows through `aci318-19` / openpyxl reading and writing it"
    yield about, f"{ours:.2f} s / {theirs:.2f} s", ours / theirs, "≤", 1.5


def main() -> None:
    print(f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Ratio | Measured | Result | Target | Met |\n|:--|--:|--:|--:|:--|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        single = report(folder), design(folder), editor(folder), long_form(folder), typesetting()
        for rows in (*single, batches(folder), workbook(folder)):
            for about, figures, ratio, sign, target in rows:
                met = ratio <= target if sign == "≤" else ratio >= target
                print(f"| {about} | {figures} | {ratio:.2f} | {sign} {target} | {'yes' if met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main()
