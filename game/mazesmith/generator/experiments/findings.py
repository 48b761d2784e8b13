"""The results of an experiment: tables, claims, plots and levels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from mazesmith.level.level import Level
from mazesmith.stats import Estimate

FitnessCurve: TypeAlias = Sequence[tuple[float, float]]
"""The course of a search, as (evaluations, fitness) points by rising evaluations."""


@dataclass(frozen=True)
class Row:
    """Our figure beside the paper's. `theirs` is words where the paper gives no figure."""

    label: str
    ours: Estimate
    theirs: Estimate | str | None = None


@dataclass(frozen=True)
class Table:
    """Rows of figures that share a unit."""

    title: str
    rows: Sequence[Row]
    unit: str = ""
    decimals: int = 1


@dataclass(frozen=True)
class Claim:
    """A statement of the paper's, whether our figures bear it out, and those figures."""

    text: str
    holds: bool
    evidence: str


@dataclass(frozen=True)
class Plot:
    """One panel of the fitness plot. `marks` are drawn as horizontal lines, such as an optimum."""

    title: str
    curves: Mapping[str, FitnessCurve]
    marks: Mapping[str, float] = field(default_factory=dict)
    x_label: str = "evaluations"
    y_label: str = "best fitness, mean of runs"


@dataclass(frozen=True, kw_only=True)
class Findings:
    """Everything that an experiment found.

    `levels`, by caption, are drawn on one sheet with `columns` of them to a row.
    """

    tables: Sequence[Table]
    claims: Sequence[Claim] = ()
    plots: Sequence[Plot] = ()
    levels: Mapping[str, Level] = field(default_factory=dict)
    columns: int | None = None
    notes: Sequence[str] = ()
