"""High scores, best times, medals, daily results and games to continue.

They are kept in scores.json in the user's folder. The structs' field names are that file's keys.
"""

from dataclasses import fields
from datetime import date
from typing import Any, ClassVar, NamedTuple, TypeAlias

import msgspec

from mazesmith.level.level import Mode
from mazesmith.rules.chase.medals import ChaseMedal
from mazesmith.rules.game import TICKS_PER_SECOND, Setup
from mazesmith.rules.typed_json import stored_key
from mazesmith.wording import format_time

TABLE_LENGTH = 10
LEFT_GAMES_KEPT = 4
"""How many games can wait to be continued, in each mode."""

DailyKey: TypeAlias = tuple[date, Mode, str, int]
"""The day, mode, difficulty and speed, which daily results must share to be compared."""


class Table(NamedTuple):
    """The key of a high-score table. Scores that share one can fairly be compared."""

    game: str
    difficulty: str
    speed: int = 100


class HighScore(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An entry in a high-score table."""

    player: str
    score: int
    level: int
    difficulty: str
    day: str
    game: str = ""
    """The `Campaign.key` of what was played. It is empty in scores from version 1 of the file."""
    title: str = ""
    """The name of what was played, as players see it."""
    speed: int = 100
    """The slowest speed that the game was set to, in per cent, and at most 100."""

    @property
    def table(self) -> Table:
        return Table(self.game, self.difficulty, self.speed)


class BestTime(msgspec.Struct, frozen=True, kw_only=True):
    """A player's fastest run of one level."""

    ticks: int
    medal: str | None = None
    title: str = ""
    day: str = ""
    replay: str = ""
    """The name of the run's replay file; see `replays.best_path`."""

    def describe(self) -> str:
        """Return the medal and the time, such as "Gold, 0:41.5"."""
        time = format_time(self.ticks / TICKS_PER_SECOND)
        return f"{self.medal.capitalize()}, {time}" if self.medal else time


class ChaseBest(msgspec.Struct, frozen=True, kw_only=True):
    """A player's best score and medals for one chase of a pack. Each may come from a different game."""

    score: int = 0
    medals: tuple[ChaseMedal, ...] = ()


class DailyBest(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A player's best result on one daily maze, at one difficulty and speed."""

    day: date
    mode: Mode
    difficulty: str
    speed: int = 100
    score: int = 0
    ticks: int
    cleared: bool
    deaths: int = 0
    tries: int = 1
    """The number of attempts, including those that were left or restarted."""
    unfinished: bool = False
    """Whether every try was left before its end, so that there is no result yet."""
    beat_bot: bool = False
    late: bool = False
    """Whether the result was set after the maze's own day."""

    @property
    def key(self) -> DailyKey:
        return self.day, self.mode, self.difficulty, self.speed


class SavedGame(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An endless game that was left and can be continued. `key` to `seeded` describe its campaign."""

    key: str
    title: str
    mode: Mode
    generator: str
    size: tuple[int, int] | None = None
    seed: int
    seeded: bool = False
    stored_standing: dict[str, Any] = msgspec.field(name="standing")
    replay: bytes = b""
    """The replay of the level that was left, up to that tick. It is empty for a game left between levels."""
    why: str = ""
    """The caption that says why that level was bred."""
    first_person: bool | None = None
    speed: int = 100
    entered: HighScore | None = None
    """The score that this game has entered in its table so far, which its next score replaces."""

    def __post_init__(self) -> None:
        # Reading it here finds any damage when the file is opened.
        _ = self.standing

    @property
    def standing(self) -> Setup:
        """The level's number, and the score, lives and time, at the moment that the game was left."""
        name_of_key = {stored_key(field): field.name for field in fields(Setup)}
        values = {
            name_of_key[key]: value for key, value in self.stored_standing.items() if key in name_of_key
        }
        return msgspec.convert(values, Setup, strict=False)


class PlayerRecord(msgspec.Struct, kw_only=True, omit_defaults=True):
    """Everything that is kept for one player, apart from high scores and ratings."""

    best: dict[str, BestTime] = {}
    """The fastest run of each level, by the level's id."""
    packs: dict[str, list[int]] = {}
    """The numbers of the levels cleared, by `pack_key`."""
    chases: dict[str, dict[int, ChaseBest]] = {}
    """The best of each chase in a pack, by `pack_key` and then by the level's number."""
    dailies: list[DailyBest] = []
    days: list[date] = []
    """The days that count for a streak: those on which that day's own maze was played to its end."""
    left: list[SavedGame] = []
    """The games that can be continued, the latest first."""

    def streak(self, today: date) -> int:
        """Count the days in a row up to today, or up to yesterday while today's maze is still to play."""
        days = {day.toordinal() for day in self.days}
        last = today.toordinal()
        return _streak_ending_on(days, last) or _streak_ending_on(days, last - 1)

    def longest_streak(self) -> int:
        """Return the greatest number of days in a row that the player has ever reached."""
        days = {day.toordinal() for day in self.days}
        last_days = [day for day in days if day + 1 not in days]
        return max((_streak_ending_on(days, last) for last in last_days), default=0)

    def dailies_of(self, day: date) -> list[DailyBest]:
        """Return a day's results, in every mode and at every difficulty and speed."""
        return [each for each in self.dailies if each.day == day]

    def daily(self, key: DailyKey) -> DailyBest | None:
        """Return the daily result with this key, if there is one."""
        day, *_ = key
        return next((each for each in self.dailies_of(day) if each.key == key), None)

    def put_daily(self, best: DailyBest) -> None:
        """Store a daily result in place of any with the same key."""
        self.dailies = [*(each for each in self.dailies if each.key != best.key), best]

    def keep_to_continue(self, game: SavedGame) -> None:
        """Keep a game to continue, in place of any with the same key. Its mode's oldest may be dropped."""
        same_mode = [each for each in self.left if each.mode == game.mode and each.key != game.key]
        other_modes = [each for each in self.left if each.mode != game.mode]
        self.left = [game, *same_mode[: LEFT_GAMES_KEPT - 1], *other_modes]


class Records(msgspec.Struct, kw_only=True):
    """The content of scores.json: the shared high scores, and each player's record."""

    NEWEST: ClassVar[int] = 3

    scores: list[HighScore] = []
    players: dict[str, PlayerRecord] = {}

    @property
    def version(self) -> int:
        """The oldest version of the file that can hold these records."""
        if any(each.chases or each.dailies or each.days or each.left for each in self.players.values()):
            return 3
        return 2 if any(entry.game for entry in self.scores) else 1

    def of(self, player: str) -> PlayerRecord:
        """Return a player's record, adding an empty one if need be. The name's case does not matter."""
        return self.players.setdefault(player.casefold(), PlayerRecord())

    def top(self, table: Table) -> list[HighScore]:
        """Return a table's entries, the highest first."""
        scores = (entry for entry in self.scores if entry.table == table)
        return sorted(scores, key=lambda entry: -entry.score)[:TABLE_LENGTH]

    def add_score(self, entry: HighScore, instead_of: HighScore | None = None) -> None:
        """Enter a score, remove `instead_of`, and cut the table to its length."""
        if instead_of and instead_of in self.scores:
            self.scores.remove(instead_of)
        self.scores.append(entry)
        other_tables = [each for each in self.scores if each.table != entry.table]
        self.scores = other_tables + self.top(entry.table)

    def replace_score(self, old: HighScore, new: HighScore) -> None:
        """Put `new` in the place of `old`, if that is still in its table."""
        if old in self.scores:
            self.scores[self.scores.index(old)] = new


def _streak_ending_on(days: set[int], last: int) -> int:
    """Count the consecutive days that end with `last`. Days are given as ordinals."""
    length = 0
    while last - length in days:
        length += 1
    return length
