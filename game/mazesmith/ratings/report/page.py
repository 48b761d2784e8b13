"""The findings as a web page, with pictures and what the taste model makes of them."""

import sqlite3
from collections import Counter
from dataclasses import dataclass
from statistics import median_low

import jinja2

from mazesmith.level.level import Mode
from mazesmith.ratings.merit import verdicts
from mazesmith.ratings.play import Play, now
from mazesmith.ratings.report.figures import Summary, grouped, mean_over_players, summary
from mazesmith.ratings.report.findings import Findings, LevelFinding, ModeFinding
from mazesmith.ratings.report.heat_maps import HeatMaps, draw_heat_maps
from mazesmith.ratings.report.predictors import Predictors, find_predictors
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.taste.evidence import LATEST, Evidence, evidence_for
from mazesmith.ratings.taste.preferences import FEWEST_LEVELS, SURE, fit_sceptically, preferences
from mazesmith.stats import Estimate
from mazesmith.wording import counted

_MOST_LEVELS = 200
_MOST_PLAYERS = 200
_MOST_COMMENTS = 200


@dataclass(frozen=True)
class Card:
    """One level's panel on the page. `comments` are the latest first, each with its writer's name."""

    found: LevelFinding
    title: str
    pictures: HeatMaps
    comments: list[tuple[str, Play]]


@dataclass(frozen=True)
class Section:
    """One mode's part of the page.

    `more_raters` would settle half of its undecided levels. `positions` has, for each position in a
    playtest's order, the mean stars and the number of players.
    """

    found: ModeFinding
    cards: list[Card]
    verdicts: Counter[str]
    more_raters: int
    predictors: Predictors | None
    positions: list[tuple[int, Estimate | None, int]]


def page(connection: sqlite3.Connection, findings: Findings) -> str:
    """Render the report as HTML."""
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["counted"] = counted
    return templates.get_template("page.html").render(
        findings=findings,
        today=now()[:10],
        sources=Counter(play.source for play in findings.plays if play.rating).most_common(),
        views=Counter(play.view for play in findings.plays if play.view).most_common(),
        other_speeds=sum(play.speed not in (None, 1) for play in findings.plays),
        sections=[_section(connection, findings, each) for each in findings.modes],
        players=_players(connection, findings),
        rules=verdicts,
        sure=SURE,
        fewest_levels=FEWEST_LEVELS,
        most_comments=_MOST_COMMENTS,
    )


def _section(connection: sqlite3.Connection, findings: Findings, found: ModeFinding) -> Section:
    most_rated = sorted(found.levels, key=lambda each: -each.standing.raters if each.standing else 0)
    if not findings.by_pack:
        most_rated = most_rated[:_MOST_LEVELS]
    shown = {each.level for each in most_rated}
    judged = [each.standing for each in found.levels if each.standing]
    by_position = grouped((play for play in found.plays if play.position), lambda play: play.position or 0)
    evidence = _evidence(connection, found.plays, findings.scope)
    return Section(
        found=found,
        cards=[_level_card(connection, findings, each) for each in found.levels if each.level in shown],
        verdicts=Counter(each.verdict for each in judged),
        more_raters=median_low([each.more_raters for each in judged if each.more_raters] or [0]),
        predictors=find_predictors(evidence, found.mode) if len(evidence) else None,
        positions=[(n, *mean_over_players(by_position[n], findings.scope)) for n in sorted(by_position)],
    )


def _level_card(connection: sqlite3.Connection, findings: Findings, found: LevelFinding) -> Card:
    several = len(findings.by_pack) > 1
    title = ", ".join(f"{pack} #{n}" if several else f"Level {n}" for pack, n in found.numbers.items())
    commented = [play for play in reversed(found.plays) if play.comment]
    comments = [(findings.names[findings.scope.rater(play)], play) for play in commented]
    drawn = draw_heat_maps(connection, found.level, [play.id for play in found.plays])
    return Card(found, title or found.level.id[:8], drawn, comments)


def _players(
    connection: sqlite3.Connection, findings: Findings
) -> list[tuple[str, Summary, list[tuple[Mode, str]]]]:
    """Return the most active players' names and summaries, with what each clearly likes in each mode."""
    scope = findings.scope
    by_rater = grouped(findings.plays, scope.rater)
    most_active = set(sorted(by_rater, key=lambda rater: -len(by_rater[rater]))[:_MOST_PLAYERS])
    modes = {each.level.id: found.mode for found in findings.modes for each in found.levels}
    rows = []
    for rater, name in findings.names.items():
        if rater not in most_active:
            continue
        likes = []
        for mode, plays in grouped(by_rater[rater], lambda play: modes[play.level_id]).items():
            evidence = _evidence(connection, plays, scope)
            if evidence.levels >= FEWEST_LEVELS:
                likes += [
                    (mode, each.words) for each in preferences(evidence, fit_sceptically(evidence, mode))
                ]
        rows.append((name, summary(by_rater[rater], scope), likes))
    return rows


def _evidence(connection: sqlite3.Connection, plays: list[Play], scope: Scope) -> Evidence:
    return evidence_for(connection, scope.ratings(plays)[-LATEST:])
