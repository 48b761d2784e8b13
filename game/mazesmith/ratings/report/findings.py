"""What the ratings say, before it is set out as a page or as JSON."""

import secrets
import sqlite3
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mazesmith.formats import Pack
from mazesmith.level.level import MODES, Level, Mode
from mazesmith.ratings.merit.comparing import Comparison, compare_generators, compare_packs
from mazesmith.ratings.merit.verdicts import Standing, standings
from mazesmith.ratings.play import Play, generator_of
from mazesmith.ratings.report.figures import Summary, grouped, summary
from mazesmith.ratings.scope import Scope
from mazesmith.ratings.store import read_levels


@dataclass(frozen=True)
class LevelFinding:
    """`numbers` has its number in each of the packs that hold it. With no rating, it has no `standing`."""

    level: Level
    numbers: dict[str, int]
    plays: list[Play]
    summary: Summary
    standing: Standing | None

    @property
    def generator(self) -> str:
        return generator_of(self.level)


@dataclass(frozen=True)
class ModeFinding:
    """Levels are judged against others of their mode. They come best first, and the unrated last."""

    mode: Mode
    plays: list[Play]
    summary: Summary
    levels: list[LevelFinding]
    generators: Comparison
    by_generator: dict[str, Summary]


@dataclass(frozen=True)
class Findings:
    """`names` has what to call each rater."""

    scope: Scope
    plays: list[Play]
    summary: Summary
    modes: list[ModeFinding]
    packs: Comparison
    by_pack: dict[str, Summary]
    by_playtest: dict[str, Summary]
    names: dict[str, str]
    names_hidden: bool


def find(
    connection: sqlite3.Connection,
    packs: Sequence[Pack] = (),
    scope: Scope | None = None,
    *,
    hide_names: bool = False,
) -> Findings:
    """With packs, only their levels count, and every one of them is listed."""
    scope = scope or Scope()
    numbers = _numbered(packs)
    plays = scope.plays(connection)
    levels = {level.id: level for pack in packs for level in pack.levels}
    plays = [play for play in plays if play.level_id in levels or not packs]
    # A pack saved as text has lost its origins, and the store may know them.
    stored = read_levels(connection, {play.level_id for play in plays})
    levels |= {key: level for key, level in stored.items() if not (key in levels and levels[key].origin)}
    by_mode = grouped(plays, lambda play: levels[play.level_id].mode)
    in_playtests = grouped((play for play in plays if play.playtest), lambda play: play.playtest)
    return Findings(
        scope=scope,
        plays=plays,
        summary=summary(plays, scope),
        modes=[
            _of_mode(mode, by_mode.get(mode, []), levels, numbers, scope)
            for mode in MODES
            if any(level.mode == mode for level in levels.values())
        ],
        packs=compare_packs(scope.ratings(plays), numbers if len(numbers) > 1 else {}),
        by_pack={
            name: summary([p for p in plays if p.level_id in own], scope) for name, own in numbers.items()
        },
        by_playtest={key: summary(own, scope) for key, own in in_playtests.items()},
        names=_names(plays, scope, hide_names),
        names_hidden=hide_names,
    )


def _of_mode(
    mode: Mode,
    plays: list[Play],
    levels: Mapping[str, Level],
    numbers: Mapping[str, Mapping[str, int]],
    scope: Scope,
) -> ModeFinding:
    ratings = scope.ratings(plays)
    by_level = grouped(plays, lambda play: play.level_id)
    judged = standings(ratings)
    generators = {key: generator_of(level) for key, level in levels.items() if level.mode == mode}
    findings = []
    for key in {**judged, **generators}:
        own = by_level.get(key, [])
        places = {name: of[key] for name, of in numbers.items() if key in of}
        findings.append(LevelFinding(levels[key], places, own, summary(own, scope), judged.get(key)))
    by_generator = grouped(plays, lambda play: generators[play.level_id])
    return ModeFinding(
        mode,
        plays,
        summary(plays, scope),
        findings,
        compare_generators(ratings, generators),
        {name: summary(own, scope) for name, own in by_generator.items()},
    )


def _numbered(packs: Sequence[Pack]) -> dict[str, dict[str, int]]:
    """By a pack's name, its levels' numbers. A pack given twice counts once."""
    numbers: dict[str, dict[str, int]] = {}
    for pack in packs:
        own = {level.id: n for n, level in reversed(list(enumerate(pack.levels, 1)))}
        if own not in numbers.values():
            numbers[f"{pack.name} ({len(numbers) + 1})" if pack.name in numbers else pack.name] = own
    return numbers


def _names(plays: list[Play], scope: Scope, hidden: bool) -> dict[str, str]:
    firsts = {rater: own[0] for rater, own in grouped(plays, scope.rater).items()}
    if hidden:
        # Any fixed order, such as by name or by time, would give people away.
        shuffled = secrets.SystemRandom().sample(list(firsts), len(firsts))
        return {rater: f"Player {number}" for number, rater in enumerate(shuffled, 1)}
    uses = Counter(play.player.casefold() for play in firsts.values())
    return {
        rater: f"{p.player} in {p.playtest}" if uses[p.player.casefold()] > 1 and p.playtest else p.player
        for rater, p in sorted(firsts.items())
    }
