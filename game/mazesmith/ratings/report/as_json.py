"""The report's figures as JSON. It names no player."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from mazesmith.errors import UsageError
from mazesmith.ratings.merit.comparing import Comparison
from mazesmith.ratings.report.figures import Summary
from mazesmith.ratings.report.findings import Findings, LevelFinding
from mazesmith.stats import Estimate

FORMAT = "mazesmith-report"
VERSION = 1


def as_json(findings: Findings) -> str:
    """Return the report as the text of a JSON file."""
    levels = [each for mode in findings.modes for each in mode.levels]
    rated = [_level(each) for each in levels if each.standing]
    generators = []
    comparisons = [{"of": "packs", **each} for each in _differences(findings.packs)]
    for found in findings.modes:
        mode = {"mode": found.mode}
        generators += [mode | each for each in _sides(found.generators, found.by_generator)]
        comparisons += [{"of": "generators", **mode, **each} for each in _differences(found.generators)]
    document = {
        "format": FORMAT,
        "version": VERSION,
        **_counts(findings.summary),
        "levels": sorted(rated, key=lambda each: -each["estimate"]),
        "unrated": [_level(each) for each in levels if not each.standing],
        "generators": generators,
        "packs": _sides(findings.packs, findings.by_pack),
        "comparisons": comparisons,
        "playtests": [{"id": key, **_counts(own)} for key, own in findings.by_playtest.items()],
    }
    return json.dumps(document, indent=1) + "\n"


def require_replaceable(path: Path) -> None:
    """Refuse to write a report over a pack or an export.

    They end in .json too, and one slip must not cost a study its levels or ratings.
    """
    with suppress(OSError), path.open("rb") as stream:
        if other := re.search(rb'"mazesmith-(pack|ratings)"', stream.read(200)):
            kind = "a level pack" if other[1] == b"pack" else "an export of ratings"
            raise UsageError(f"{path} is {kind}, which the report would replace. Choose another name.")


def _level(found: LevelFinding) -> dict[str, Any]:
    level = found.level
    standing = found.standing
    summary = found.summary
    record: dict[str, Any] = {
        "id": level.id,
        "mode": level.mode,
        "generator": found.generator,
        "numbers": found.numbers,
    }
    if standing:
        record |= _estimate(standing.stars)
        record |= {
            "raters": standing.raters,
            "verdict": standing.verdict,
            "more_raters": standing.more_raters,
        }
    plain = {
        "mean": summary.stars,
        "difficulty": summary.difficulty,
        "seconds": summary.seconds,
        "deaths": summary.deaths,
    }
    return record | _counts(summary) | {name: _rounded(value) for name, value in plain.items()}


def _sides(comparison: Comparison, summaries: dict[str, Summary]) -> list[dict[str, Any]]:
    return [
        {"name": name, **_estimate(stars), **_counts(summaries[name])}
        for name, stars in comparison.stars.items()
    ]


def _differences(comparison: Comparison) -> list[dict[str, Any]]:
    return [
        {"better": each.better, "worse": each.worse, **_estimate(each.stars), "raters": each.raters}
        for each in comparison.differences
    ]


def _estimate(stars: Estimate) -> dict[str, Any]:
    return {"estimate": _rounded(stars.value), "low": _rounded(stars.low), "high": _rounded(stars.high)}


def _counts(summary: Summary) -> dict[str, Any]:
    counts = {"plays": summary.plays, "ratings": summary.ratings, "players": summary.players}
    return counts | {"cleared": _rounded(summary.cleared)}


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 3)
