"""The experiments of Adams (2018): every binary rule, and the GA on binary and probabilistic rules."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import TypeAlias

import numpy as np

from mazesmith.generator.engine.fitness import Scores
from mazesmith.generator.experiments.findings import Claim, Findings, Plot, Row, Table
from mazesmith.generator.experiments.trials import (
    Experiment,
    SearchRun,
    Trials,
    best_level,
    gain_of,
    mean_best,
    mean_curve,
)
from mazesmith.generator.kinds.ca.cells import CASES
from mazesmith.generator.kinds.ca.growing import MazeGrower, rule_genomes
from mazesmith.generator.request import Request
from mazesmith.level.level import Level
from mazesmith.level.tiles import rows_of
from mazesmith.stats import Estimate, from_deviation

_Case: TypeAlias = tuple[str, str]
"""One of the thesis's conditions: a starting grid and a fitness."""

_SOURCE = "Adams 2018"
_RUNS = 20
_SIZE = (32, 32)
_RULES = 2**CASES
_RULES_IN_A_TASK = 2**13
_STARTS = ("blank", "centre")
_FITNESSES = ("path", "dead-ends", "sum")
_CASES = tuple(product(_STARTS, _FITNESSES))
_LEAST_PERCENT = 88

# Means and standard deviations, in the order of _CASES.
_TABLE_4_1 = ((92.3, 9.0), (91.3, 5.9), (98.4, 3.8), (88.7, 5.8), (94.6, 4.6), (90.3, 3.7))
_TABLE_4_2 = ((97.8, 9.6), (113.2, 7.4), (180.1, 6.9), (101.1, 6.6), (112.6, 5.4), (186.0, 7.7))
_TABLE_4_3 = ((132.6, 10.4), (116.5, 2.8), (219.4, 12.1), (136.8, 11.7), (116.4, 3.1), (218.5, 11.1))
_IMPLIED_OPTIMA = [
    round(100 * mean / percent) for (mean, _), (percent, _) in zip(_TABLE_4_2, _TABLE_4_1, strict=True)
]

_DEAD_ENDS_NOTE = (
    "Dead ends are counted as the thesis defines them, and come out higher than it prints. "
    "See docs/evidence/reproduction.md."
)


def _exhaustive(trials: Trials) -> Findings:
    """Score every binary rule, and show the best for each case and how the top rules fall away."""
    scores = _score_all_rules(trials)
    levels = {}
    for (start, fitness), each in scores.items():
        best_rule = int(each.argmax())
        draft = MazeGrower(_SIZE, start=start).drafts(rule_genomes(np.array([best_rule])))[0]
        levels[f"{start}, {fitness} {each.max():g}: {rule_name(best_rule)}"] = Level(rows_of(draft))
    ranks = np.unique(np.geomspace(1, _RULES // 64, 80).astype(int))
    ranked = {case: np.sort(each)[::-1][ranks - 1].tolist() for case, each in scores.items()}
    plots = [
        Plot(
            fitness,
            {start: list(zip(ranks.tolist(), ranked[start, fitness], strict=True)) for start in _STARTS},
            x_label="rules, best first",
            y_label="fitness",
        )
        for fitness in _FITNESSES
    ]
    return Findings(tables=[_optima(scores)], plots=plots, levels=levels, columns=3, notes=[_DEAD_ENDS_NOTE])


def _genetic(trials: Trials) -> Findings:
    """Compare the GA on binary rules with the true optimum, and with the GA on probabilistic rules."""
    scores = _score_all_rules(trials)
    binary = _evolved(trials, "ca")
    probabilistic = _evolved(trials, "ca-prob")
    optima = {case: float(each.max()) for case, each in scores.items()}
    shares = [mean_best(binary[case]).scaled(100 / optima[case]) for case in _CASES]
    gains = [gain_of(probabilistic[case], binary[case]) for case in _CASES]
    their_gains = [
        Estimate(100 * new / old - 100) for (old, _), (new, _) in zip(_TABLE_4_2, _TABLE_4_3, strict=True)
    ]
    tables = [
        _optima(scores),
        _table("Table 4.1: binary rules, share of the optimum", shares, _published(_TABLE_4_1), "%"),
        _table("Table 4.2: binary rules", map(mean_best, binary.values()), _published(_TABLE_4_2)),
        _table(
            "Table 4.3: probabilistic rules", map(mean_best, probabilistic.values()), _published(_TABLE_4_3)
        ),
        _table("The gain of probabilistic rules over binary ones", gains, their_gains, "%"),
    ]
    kinds = {"binary": binary, "probabilistic": probabilistic}
    plots = [
        Plot(
            ", ".join(case),
            {kind: mean_curve(runs[case]) for kind, runs in kinds.items()},
            marks={"best binary rule": optima[case]},
        )
        for case in _CASES
    ]
    levels = {
        f"{kind}, {', '.join(case)}": best_level(kinds[kind][case]) for kind, case in product(kinds, _CASES)
    }
    claims = _claims([share.value for share in shares], gains)
    return Findings(
        tables=tables, claims=claims, plots=plots, levels=levels, columns=6, notes=[_DEAD_ENDS_NOTE]
    )


def _evolved(trials: Trials, generator: str) -> dict[_Case, list[SearchRun]]:
    return trials.evolve(
        {
            (start, fitness): Request(generator=generator, fitness=fitness, settings={"start": start})
            for start, fitness in _CASES
        }
    )


def _claims(shares: list[float], gains: list[Estimate]) -> list[Claim]:
    ahead = [gain.value for gain, (_, fitness) in zip(gains, _CASES, strict=True) if fitness != "dead-ends"]
    return [
        Claim(
            f"the GA averages at least {_LEAST_PERCENT}% of the optimum, for each fitness and start",
            min(shares) >= _LEAST_PERCENT,
            f"{np.mean(shares):.1f}% overall, and {min(shares):.1f}% in the worst case",
        ),
        Claim(
            "probabilistic rules are ahead of binary ones on path and sum",
            min(ahead) > 0,
            f"gains of {min(ahead):.1f}% to {max(ahead):.1f}%",
        ),
    ]


def rule_name(rule: int) -> str:
    """Return a rule in B/S notation: the neighbour counts at which a cell is born, and survives.

    The low nine bits of the rule's number are for birth, and the next nine for survival.
    """
    born = "".join(str(count) for count in range(9) if (rule >> count) & 1)
    survives = "".join(str(count) for count in range(9) if (rule >> (9 + count)) & 1)
    return f"B{born}/S{survives}"


def _score_all_rules(trials: Trials) -> dict[_Case, Scores]:
    """Return, for each case, every rule's fitness by the rule's number."""
    tasks = list(product(_STARTS, range(0, _RULES, _RULES_IN_A_TASK)))
    figures = np.reshape(trials.map(_measure_rules, tasks), (len(_STARTS), _RULES, 2)).astype(float)
    scores = {}
    for start, each in zip(_STARTS, figures, strict=True):
        path, dead_ends = each.T
        scores[start, "path"] = path
        scores[start, "dead-ends"] = dead_ends
        scores[start, "sum"] = path + dead_ends
    return scores


def _measure_rules(task: tuple[str, int]) -> Scores:
    """Return the path and the dead ends of one block of rules, given its start and its first rule."""
    start, first = task
    return MazeGrower(_SIZE, start=start).figures(rule_genomes(np.arange(first, first + _RULES_IN_A_TASK)))


def _optima(scores: Mapping[_Case, Scores]) -> Table:
    title = f"The best of all {_RULES:,} binary rules; theirs as Tables 4.1 and 4.2 imply"
    ours = (Estimate(float(each.max())) for each in scores.values())
    return replace(_table(title, ours, map(Estimate, _IMPLIED_OPTIMA)), decimals=0)


def _table(title: str, ours: Iterable[Estimate], theirs: Iterable[Estimate], unit: str = "") -> Table:
    labels = [", ".join(case) for case in _CASES]
    return Table(title, [Row(*row) for row in zip(labels, ours, theirs, strict=True)], unit)


def _published(table: Iterable[tuple[float, float]]) -> list[Estimate]:
    return [from_deviation(mean, deviation, _RUNS) for mean, deviation in table]


EXPERIMENTS = (
    Experiment(
        name="adams-exhaustive",
        summary="The best of all 2^18 binary rules",
        source=_SOURCE,
        runs=1,
        seconds=10,
        conduct=_exhaustive,
        random=False,
    ),
    Experiment(
        name="adams-ga",
        summary="The GA against that optimum; probabilistic rules against binary ones",
        source=_SOURCE,
        runs=_RUNS,
        seconds=130,
        conduct=_genetic,
    ),
)
