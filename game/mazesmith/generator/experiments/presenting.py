"""Presenting an experiment's findings as text and as JSON data."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from mazesmith.generator.experiments.findings import Findings, Row, Table
from mazesmith.generator.experiments.trials import Experiment, Trials
from mazesmith.stats import Estimate

_PAGE_WIDTH = 100


def listing(experiments: Sequence[Experiment]) -> str:
    """Return a table of the experiments, as text."""
    rows = [(each.name, str(each.runs), duration(each.seconds), each.summary) for each in experiments]
    return "\n".join(_columns([("Experiment", "Runs", "On one core", "What it shows"), *rows]))


def duration(seconds: float) -> str:
    """Return a rough duration, such as "45 s" or "3 min"."""
    return f"{max(1, round(seconds))} s" if seconds < 90 else f"{round(seconds / 60)} min"


def as_text(experiment: Experiment, trials: Trials, findings: Findings) -> str:
    """Return the findings as the text that `mazesmith reproduce` prints."""
    lines = [f"{experiment.name}: {experiment.summary} ({experiment.source})", _method(experiment, trials)]
    for table in findings.tables:
        lines += ["", table.title, *(f"  {line}" for line in _table(table))]
    remarks = [
        f"{'Holds' if each.holds else 'Does not hold'}: {each.text} ({each.evidence})."
        for each in findings.claims
    ]
    for paragraphs in (remarks, findings.notes):
        if paragraphs:
            lines += ["", *(textwrap.fill(each, _PAGE_WIDTH, subsequent_indent="  ") for each in paragraphs)]
    return "\n".join(lines)


def as_data(experiment: Experiment, trials: Trials, findings: Findings) -> dict[str, Any]:
    """Return the findings as the data that `mazesmith reproduce --json` prints."""
    data = {
        "experiment": experiment.name,
        "summary": experiment.summary,
        "source": experiment.source,
        "runs": trials.runs,
        "evaluations": trials.evaluations,
        "seed": trials.seed,
        "tables": [
            {"title": table.title, "unit": table.unit, "rows": [asdict(row) for row in table.rows]}
            for table in findings.tables
        ],
        "claims": [asdict(claim) for claim in findings.claims],
        "notes": findings.notes,
        "plots": [asdict(plot) for plot in findings.plots],
    }
    return {key: _plain(value) for key, value in data.items()}


def _plain(value: Any) -> Any:
    """Convert data to JSON's types, and round off the last digits, in which machines may differ."""
    if isinstance(value, dict):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    return round(value, 4) if isinstance(value, float) else value


def _method(experiment: Experiment, trials: Trials) -> str:
    """Say how many runs were made, and how that differs from the paper."""
    if not experiment.random:
        return "Nothing in it is random, so it runs once."
    method = "1 run of each" if trials.runs == 1 else f"{trials.runs} runs of each"
    if trials.runs != experiment.runs:
        method += f" (the full experiment has {experiment.runs})"
    if trials.evaluations:
        method += f", set to {trials.evaluations:,} evaluations and so not comparable with the paper"
    return f"{method}. Ranges are 95% confidence intervals."


def _table(table: Table) -> Iterator[str]:
    """Lay out a table's lines, leaving out any column that is empty."""
    rows = [
        (row.label, _figure(row.ours, table), _figure(row.theirs, table), _difference(row, table))
        for row in table.rows
    ]
    titles = ("", "Ours", "Theirs", "Difference")
    used = [column for column in range(len(titles)) if any(row[column] for row in rows)]
    return _columns([[row[column] for column in used] for row in (titles, *rows)])


def _figure(figure: Estimate | str | None, table: Table) -> str:
    if not isinstance(figure, Estimate):
        return figure or ""
    shape = f",.{table.decimals}f"
    unit = table.unit if table.unit in ("", "%") else f" {table.unit}"
    text = f"{figure.value:{shape}}{unit}"
    return text if figure.low is None else f"{text} ({figure.low:{shape}} to {figure.high:{shape}})"


def _difference(row: Row, table: Table) -> str:
    if not isinstance(row.theirs, Estimate):
        return ""
    gap = row.ours.value - row.theirs.value
    if table.unit == "%":
        return f"{gap:+.1f} points"
    return f"{gap / row.theirs.value:+.1%}" if row.theirs.value else ""


def _columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
