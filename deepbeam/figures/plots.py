"""Graphs: load against deflection, and tests against predictions."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np

from ..sheet import Sheet
from ..units import FORCE, LENGTH, Value, digits, size, unit_for
from .canvas import CONCRETE, INK, STYLE, TEST, Drawing
from .strips import WIDTH

_TESTED = {"color": TEST, "mfc": "none", "mew": 1.3}


@contextmanager
def axes(rows: int = 1, columns: int = 1, height: float = 230, width: float = WIDTH) -> Iterator[tuple[Drawing, Any]]:
    """A figure in the project's style, with its axes in a flat list. Sizes are in points."""
    with matplotlib.rc_context(STYLE):
        figure = Drawing(figsize=(width / 72, height / 72), layout="constrained")
        yield figure, figure.subplots(rows, columns, squeeze=False).ravel()


def curve(sheet: Sheet) -> Drawing:
    beam = sheet.beam
    units = unit_for(LENGTH, beam.units), unit_for(FORCE, beam.units)
    scale = np.array([size(unit) for unit in units])
    points = np.array(sheet.curve) / scale
    ultimate = beam.get("test.total_load", 2 * beam.get("test.shear", np.nan))
    measured = [(beam.get("test.yield_deflection", np.nan), beam.get("test.yield_load", np.nan))]
    tested = np.array([*measured, (beam.get("test.deflection", np.nan), ultimate)]) / scale
    with axes() as (figure, (ax,)):
        ax.plot(*points.T, "-", color=INK)
        for source, ends, style in (("Computed", points[1:], {"color": INK}), ("Test", tested, _TESTED)):
            for (x, y), name, marker in zip(ends, ("yield", "failure"), "os", strict=True):
                if np.isfinite(x + y):
                    words = f"{source} {name}: {digits(y)} {units[1]} at {digits(x)} {units[0]}"
                    ax.plot(x, y, marker, ms=5.5, label=words, **style)
        right, top = np.nanmax([*points, *tested], axis=0)
        ax.set(xlim=(0, 1.08 * right), ylim=(0, 1.1 * top))
        ax.set(xlabel=f"Deflection under the load ({units[0]})", ylabel=f"Total load ({units[1]})")
        ax.legend(loc="lower right")
    return figure


def parity(ax: Any, computed: Value, tested: Value, what: str, **style: Any) -> None:
    """Points under the line are unsafe: the beam failed below the computed value."""
    top = 1.05 * max(np.max(computed), np.max(tested), ax.get_xlim()[1] / 1.05)
    ax.axline((0, 0), slope=1, color=INK, lw=0.6)
    ax.plot(computed, tested, **({"ls": "", "marker": "o", "ms": 3, "alpha": 0.6, "mew": 0} | style))
    ax.set(xlim=(0, top), ylim=(0, top), xlabel=f"Computed {what}", ylabel=f"Test {what}")


def validation(results: Mapping[str, Mapping[str, Value]], system: str) -> Drawing:
    """A row for each method: parity, then test / computed against each of the other columns that it is given."""
    force = unit_for(FORCE, system)
    with axes(len(results), 4, height=165 * len(results), width=720) as (figure, panels):
        for (method, columns), row in zip(results.items(), panels.reshape(-1, 4), strict=True):
            computed, ratio, *others = columns.values()
            dots = {"ms": 3, "alpha": 0.5, "mew": 0, "rasterized": len(ratio) > 5000}
            parity(row[0], computed / size(force), ratio * computed / size(force), f"shear ({force})", **dots)
            row[0].set_title(method, loc="left", weight="bold")
            for ax, label, values in zip(row[1:], list(columns)[2:], others, strict=True):
                ax.axhline(1, color=INK, lw=0.6)
                ax.plot(values, ratio, "o", **dots)
                ax.set(xlabel=label, ylabel="Test / computed", ylim=(0, None))
    return figure


def residuals(ratios: Value, inputs: Mapping[str, Value], band: Sequence[float]) -> Drawing:
    """Test / computed against each input, with the median of each eighth of the tests."""
    rows = -(-len(inputs) // 3)
    with axes(rows, 3, height=140 * rows, width=520) as (figure, panels):
        for ax, (label, values) in zip(panels, inputs.items(), strict=False):
            ax.axhspan(*band, color=CONCRETE)
            ax.axhline(1, color=INK, lw=0.6)
            ax.plot(values, ratios, "o", ms=2.6, alpha=0.45, mew=0)
            groups = np.searchsorted(np.quantile(values, np.arange(1, 8) / 8), values)
            medians = [[np.median(x[groups == i]) for i in np.unique(groups)] for x in (values, ratios)]
            ax.plot(*medians, "o-", color=TEST, ms=2.5, lw=1.2)
            ax.set(xlabel=label, ylim=(0, None))
        for ax in panels[::3]:
            ax.set_ylabel("Test / computed")
    return figure
