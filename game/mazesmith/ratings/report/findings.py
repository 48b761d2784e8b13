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
    """What the report says of one level.

    `numbers` has its number in each of the packs that hold it. With no rating, it has no `standing`.
    """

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
    """What the report says of one mode, within which levels are judged.

    `levels` come best first, and the unrated last.
    """

    mode: Mode
    plays: list[Play]
    summary: Summary
    levels: list[LevelFinding]
    generators: Comparison
    by_generator: dict[str, Summary]


@dataclass(frozen=True)
class Findings:
    """All that the report says. `names` has what to call each rater."""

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
    """Analyse the plays in scope. With packs, only their levels count, and every one of them is listed."""
    scope = scope or Scope()
    numbers = _level_numbers(packs)
    plays = scope.plays(connection)
    levels = {level.id: level for pack in packs for level in pack.levels}
    if packs:
        plays = [play for play in plays if play.level_id in levels]
    # A pack saved as text has lost its origins, and the store may know them.
    for key, stored in read_levels(connection, {play.level_id for play in plays}).items():
        if key not in levels or not levels[key].origin:
            levels[key] = stored
    by_mode = grouped(plays, lambda play: levels[play.level_id].mode)
    in_playtests = grouped((play for play in plays if play.playtest), lambda play: play.playtest)
    return Findings(
        scope=scope,
        plays=plays,
        summary=summary(plays, scope),
        modes=[
            _mode_finding(mode, by_mode.get(mode, []), levels, numbers, scope)
            for mode in MODES
            if any(level.mode == mode for level in levels.values())
        ],
        packs=compare_packs(scope.ratings(plays), numbers if len(numbers) > 1 else {}),
        by_pack={
            name: summary([p for p in plays if p.level_id in own], scope) for name, own in numbers.items()
        },
        by_playtest={key: summary(own, scope) for key, own in in_playtests.items()},
        names=_display_names(plays, scope, hide_names),
        names_hidden=hide_names,
    )


def _mode_finding(
    mode: Mode,
    plays: list[Play],
    levels: Mapping[str, Level],
    numbers: Mapping[str, Mapping[str, int]],
    scope: Scope,
) -> ModeFinding:
    """Judge one mode's levels against one another, and compare their generators."""
    ratings = scope.ratings(plays)
    by_level = grouped(plays, lambda play: play.level_id)
    judged = standings(ratings)
    generators = {key: generator_of(level) for key, level in levels.items() if level.mode == mode}
    findings = []
    unrated = [key for key in generators if key not in judged]
    for key in (*judged, *unrated):
        own = by_level.get(key, [])
        places = {name: in_pack[key] for name, in_pack in numbers.items() if key in in_pack}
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


def _level_numbers(packs: Sequence[Pack]) -> dict[str, dict[str, int]]:
    """Return, by each pack's name, the first number of each level in it. A pack given twice counts once."""
    numbers: dict[str, dict[str, int]] = {}
    for pack in packs:
        own: dict[str, int] = {}
        for number, level in enumerate(pack.levels, 1):
            own.setdefault(level.id, number)
        if own not in numbers.values():
            name = f"{pack.name} ({len(numbers) + 1})" if pack.name in numbers else pack.name
            numbers[name] = own
    return numbers


def _display_names(plays: list[Play], scope: Scope, hidden: bool) -> dict[str, str]:
    """Return what to call each rater. Namesakes are told apart by their playtests."""
    firsts = {rater: own[0] for rater, own in grouped(plays, scope.rater).items()}
    if hidden:
        # Any fixed order, such as by name or by time, would give people away.
        shuffled = secrets.SystemRandom().sample(list(firsts), len(firsts))
        return {rater: f"Player {number}" for number, rater in enumerate(shuffled, 1)}
    uses = Counter(play.player.casefold() for play in firsts.values())
    names = {}
    for rater, play in sorted(firsts.items()):
        has_namesake = uses[play.player.casefold()] > 1
        names[rater] = f"{play.player} in {play.playtest}" if has_namesake and play.playtest else play.player
    return names
