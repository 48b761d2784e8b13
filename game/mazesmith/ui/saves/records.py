"""High scores, best times, medals, dailies and games to continue: scores.json in the user's folder."""

from dataclasses import fields
from datetime import date
from typing import Any, ClassVar, NamedTuple

import msgspec

from mazesmith.level.level import Mode
from mazesmith.rules.chase.medals import ChaseMedal
from mazesmith.rules.game import TICKS_PER_SECOND, Setup

TABLE_LENGTH = 10
LEFT_GAMES_KEPT = 4
"""For each mode."""


class Table(NamedTuple):
    """Scores that can fairly be compared."""

    game: str
    difficulty: str
    speed: int = 100


class HighScore(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    player: str
    score: int
    level: int
    difficulty: str
    day: str
    game: str = ""
    """What was played, as `Campaign.key` has it. Version 1 did not say."""
    title: str = ""
    """The same for players."""
    speed: int = 100
    """The slowest that the game was set to, in per cent, and at most 100."""

    @property
    def table(self) -> Table:
        return Table(self.game, self.difficulty, self.speed)


class BestTime(msgspec.Struct, frozen=True, kw_only=True):
    ticks: int
    medal: str | None = None
    title: str = ""
    day: str = ""
    replay: str = ""
    """The name of its file among the kept replays."""

    def describe(self) -> str:
        time = clock(self.ticks / TICKS_PER_SECOND)
        return f"{self.medal.capitalize()}, {time}" if self.medal else time


class ChaseBest(msgspec.Struct, frozen=True, kw_only=True):
    """For a level of a pack. Each medal may come from a different game."""

    score: int = 0
    medals: tuple[ChaseMedal, ...] = ()


class DailyBest(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A player's best on one daily maze, at one difficulty and speed."""

    day: date
    mode: Mode
    difficulty: str
    speed: int = 100
    score: int = 0
    ticks: int
    cleared: bool
    deaths: int = 0
    tries: int = 1
    """Those that were left or restarted too."""
    unfinished: bool = False
    """No try has been played to its end, so there is no result yet."""
    beat_bot: bool = False
    late: bool = False
    """It was set after its day."""

    @property
    def contest(self) -> tuple[date, Mode, str, int]:
        return self.day, self.mode, self.difficulty, self.speed


class LeftGame(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An endless game that can be continued. `key` to `seeded` are as its campaign has them."""

    key: str
    title: str
    mode: Mode
    generator: str
    size: tuple[int, int] | None = None
    seed: int
    seeded: bool = False
    stored_standing: dict[str, Any] = msgspec.field(name="standing")
    replay: bytes = b""
    """Of that level, up to the tick of leaving. There is none for a game left between levels."""
    why: str = ""
    first_person: bool | None = None
    speed: int = 100
    entered: HighScore | None = None
    """What it has put in its table so far, which its next score replaces."""

    def __post_init__(self) -> None:
        # Reading it here finds any damage when the file is opened.
        _ = self.standing

    @property
    def standing(self) -> Setup:
        """Its level's number, and the score, lives and time at the moment that it was left."""
        names = {each.metadata.get("key", each.name): each.name for each in fields(Setup)}
        values = {names[key]: value for key, value in self.stored_standing.items() if key in names}
        return msgspec.convert(values, Setup, strict=False)


class PlayerRecord(msgspec.Struct, kw_only=True, omit_defaults=True):
    best: dict[str, BestTime] = {}
    """By level id."""
    packs: dict[str, list[int]] = {}
    """The numbers of the levels cleared, by `campaign.pack_key`."""
    chases: dict[str, dict[int, ChaseBest]] = {}
    """By pack and number."""
    dailies: list[DailyBest] = []
    days: list[date] = []
    """Those on which that day's own maze was played to its end."""
    left: list[LeftGame] = []
    """The latest first."""

    def streak(self, today: date) -> int:
        """The days in a row up to today, or up to yesterday while today's maze is still to play."""
        days = {day.toordinal() for day in self.days}
        last = today.toordinal()
        return _in_a_row(days, last) or _in_a_row(days, last - 1)

    def longest_streak(self) -> int:
        days = {day.toordinal() for day in self.days}
        return max((_in_a_row(days, day) for day in days if day + 1 not in days), default=0)

    def dailies_of(self, day: date) -> list[DailyBest]:
        return [each for each in self.dailies if each.day == day]

    def daily(self, contest: tuple[date, Mode, str, int]) -> DailyBest | None:
        return next((each for each in self.dailies_of(contest[0]) if each.contest == contest), None)

    def put_daily(self, best: DailyBest) -> None:
        self.dailies = [*(each for each in self.dailies if each.contest != best.contest), best]

    def leave(self, game: LeftGame) -> None:
        """It takes the place of one for the same table."""
        alike = [each for each in self.left if each.mode == game.mode and each.key != game.key]
        others = [each for each in self.left if each.mode != game.mode]
        self.left = [game, *alike[: LEFT_GAMES_KEPT - 1], *others]


class Records(msgspec.Struct, kw_only=True):
    NEWEST: ClassVar[int] = 3

    scores: list[HighScore] = []
    players: dict[str, PlayerRecord] = {}

    @property
    def version(self) -> int:
        if any(each.chases or each.dailies or each.days or each.left for each in self.players.values()):
            return 3
        return 2 if any(entry.game for entry in self.scores) else 1

    def of(self, player: str) -> PlayerRecord:
        return self.players.setdefault(player.casefold(), PlayerRecord())

    def top(self, table: Table) -> list[HighScore]:
        scores = (entry for entry in self.scores if entry.table == table)
        return sorted(scores, key=lambda entry: -entry.score)[:TABLE_LENGTH]

    def add_score(self, entry: HighScore, instead_of: HighScore | None = None) -> None:
        if instead_of and instead_of in self.scores:
            self.scores.remove(instead_of)
        self.scores.append(entry)
        self.scores = [each for each in self.scores if each.table != entry.table] + self.top(entry.table)

    def replace_score(self, old: HighScore, new: HighScore) -> None:
        if old in self.scores:
            self.scores[self.scores.index(old)] = new


def _in_a_row(days: set[int], last: int) -> int:
    return next(count for count in range(len(days) + 1) if last - count not in days)


def whole_seconds(seconds: int) -> str:
    return f"{seconds // 60}:{seconds % 60:02}"


def clock(seconds: float) -> str:
    minutes, tenths = divmod(int(seconds * 10 + 1e-6), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
