"""Drawing an experiment's findings as pictures."""

import math
from collections.abc import Iterator, Sequence
from itertools import cycle
from pathlib import Path

from matplotlib.figure import Figure

from mazesmith.files import replacing
from mazesmith.formats.pictures.picture import contact_sheet
from mazesmith.generator.experiments.findings import Findings, Plot

_PANEL_INCHES = (4.8, 3.6)


def write_pictures(name: str, findings: Findings, folder: Path) -> Iterator[Path]:
    """Write the plots and the sheet of levels as PNG files, and yield each path once it is written."""
    if findings.plots:
        path = folder / f"{name}.png"
        with replacing(path) as stream:
            _figure(findings.plots).savefig(stream, format="png", dpi=100, metadata={"Software": None})
        yield path
    if findings.levels:
        levels = list(findings.levels.values())
        captions = list(findings.levels)
        path = folder / f"{name}-levels.png"
        with replacing(path) as stream:
            sheet = contact_sheet(levels, captions=captions, columns=findings.columns, solution=True)
            sheet.save(stream, "PNG")
        yield path


def _figure(plots: Sequence[Plot]) -> Figure:
    """Draw the plots as a grid of panels, up to three to a row."""
    across = 2 if len(plots) == 4 else min(3, len(plots))
    down = math.ceil(len(plots) / across)
    zoom = 1.4 if len(plots) == 1 else 1
    figure = Figure((across * _PANEL_INCHES[0] * zoom, down * _PANEL_INCHES[1] * zoom), layout="constrained")
    for number, plot in enumerate(plots, 1):
        axes = figure.add_subplot(down, across, number)
        for label, curve in plot.curves.items():
            axes.plot(*zip(*curve, strict=True), label=label, marker="o" if len(curve) == 1 else None)
        for (label, height), dashes in zip(plot.marks.items(), cycle(("--", ":", "-."))):
            axes.axhline(height, color="0.35", linestyle=dashes, linewidth=1, label=label)
        axes.set(title=plot.title, xlabel=plot.x_label, ylabel=plot.y_label)
        axes.locator_params(axis="x", nbins=5)
        axes.xaxis.set_major_formatter("{x:,.0f}")
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.2)
        axes.legend(fontsize="small", framealpha=0.8)
    return figure
