"""Gathers what the report shows, and fills in its template."""

import sqlite3
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import jinja2

from mazesmith.formats import Pack
from mazesmith.level.level import MODES, Level, Mode
from mazesmith.ratings.play import Play, generator_of, now, person
from mazesmith.ratings.report.figures import MeanStars, Summary, estimate_over, grouped, ratings_of, summary
from mazesmith.ratings.report.heat import HeatMaps, pictures
from mazesmith.ratings.report.predictors import Predictors, effects
from mazesmith.ratings.store import Store, read_levels, read_plays
from mazesmith.ratings.taste.evidence import LATEST, Evidence, Rating, evidence_for
from mazesmith.ratings.taste.preferences import FEWEST_LEVELS, SURE, preferences, unprejudiced
from mazesmith.wording import counted

_MOST_LEVELS, _MOST_PLAYERS, _MOST_COMMENTS = 200, 200, 200


@dataclass(frozen=True)
class Card:
    level: Level
    number: int | None
    generator: str
    summary: Summary
    pictures: HeatMaps
    comments: list[Play]


@dataclass(frozen=True)
class Section:
    """One mode. A generator's estimate is over its levels, and the estimate for a position over players."""

    mode: Mode
    summary: Summary
    effects: Predictors | None
    generators: list[tuple[str, MeanStars | None, Summary]]
    positions: list[tuple[int, MeanStars | None]]
    cards: list[Card]


def page(store: Store, pack: Pack | None = None) -> str:
    """With a pack, only plays of its levels count, and every one that was played is shown."""
    numbers = {level.id: n for n, level in reversed(list(enumerate(pack.levels, 1)))} if pack else {}
    with store.database.reading() as connection:
        levels = read_levels(connection)
        plays = [
            play for play in read_plays(connection, traces=False) if not pack or play.level_id in numbers
        ]
        by_mode = grouped(plays, lambda play: levels[play.level_id].mode)
        sections = [_section(connection, m, by_mode[m], levels, numbers) for m in MODES if m in by_mode]
        keenest = sorted(grouped(plays, lambda play: person(play.player)).values(), key=len, reverse=True)
        players = [
            (own[0].player, summary(own), _likes(connection, own, levels)) for own in keenest[:_MOST_PLAYERS]
        ]
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["counted"] = counted
    return templates.get_template("page.html").render(
        pack=pack,
        today=now()[:10],
        whole=summary(plays),
        sources=Counter(play.source for play in plays if play.rating).most_common(),
        sections=sections,
        players=sorted(players, key=lambda row: person(row[0])),
        sure=SURE,
        fewest_levels=FEWEST_LEVELS,
        most_comments=_MOST_COMMENTS,
    )


def _section(
    connection: sqlite3.Connection,
    mode: Mode,
    plays: list[Play],
    levels: Mapping[str, Level],
    numbers: Mapping[str, int],
) -> Section:
    by_level = list(grouped(reversed(plays), lambda play: play.level_id).values())
    shown = sorted(by_level, key=lambda own: -len(ratings_of(own)))[: None if numbers else _MOST_LEVELS]
    cards = [_card(connection, levels[own[0].level_id], own, numbers.get(own[0].level_id)) for own in shown]
    generators = [
        (name, estimate_over(own, lambda play: play.level_id), summary(own))
        for name, own in grouped(plays, lambda play: generator_of(levels[play.level_id])).items()
    ]
    by_position = grouped((play for play in plays if play.position), lambda play: play.position or 0)
    evidence = _evidence(connection, plays)
    return Section(
        mode=mode,
        summary=summary(plays),
        effects=effects(evidence, mode) if len(evidence) else None,
        generators=sorted(generators, key=lambda row: _best_first(row[1])),
        positions=[
            (n, estimate_over(by_position[n], lambda p: person(p.player))) for n in sorted(by_position)
        ],
        cards=sorted(cards, key=lambda card: _best_first(card.summary.stars)),
    )


def _card(connection: sqlite3.Connection, level: Level, plays: list[Play], number: int | None) -> Card:
    comments = [play for play in plays if play.comment]
    return Card(level, number, generator_of(level), summary(plays), pictures(connection, level), comments)


def _likes(
    connection: sqlite3.Connection, plays: list[Play], levels: Mapping[str, Level]
) -> list[tuple[Mode, str]]:
    found = []
    for mode, own in grouped(plays, lambda play: levels[play.level_id].mode).items():
        if (evidence := _evidence(connection, own)).levels >= FEWEST_LEVELS:
            found += [(mode, each.words) for each in preferences(evidence, unprejudiced(evidence, mode))]
    return found


def _evidence(connection: sqlite3.Connection, plays: list[Play]) -> Evidence:
    rated = [
        Rating(p.level_id, person(p.player), p.rating, p.source == "by-eye", p.outcome or "")
        for p in plays
        if p.rating
    ]
    return evidence_for(connection, rated[-LATEST:])


def _best_first(stars: MeanStars | None) -> tuple[float, int]:
    return (-stars.mean, -stars.count) if stars else (0, 0)
