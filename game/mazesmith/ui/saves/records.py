"""High scores, best times and progress through packs. They are kept in scores.json in the user's folder."""

from typing import ClassVar, NamedTuple

import msgspec

from mazesmith.rules.game import TICKS_PER_SECOND

TABLE_LENGTH = 10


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


class PlayerRecord(msgspec.Struct, kw_only=True):
    best: dict[str, BestTime] = {}
    """By level id."""
    packs: dict[str, list[int]] = {}
    """The numbers of the levels cleared, by `campaign.pack_key`."""


class Records(msgspec.Struct, kw_only=True):
    NEWEST: ClassVar[int] = 2

    scores: list[HighScore] = []
    players: dict[str, PlayerRecord] = {}

    @property
    def version(self) -> int:
        return 2 if any(entry.game for entry in self.scores) else 1

    def of(self, player: str) -> PlayerRecord:
        return self.players.setdefault(player.casefold(), PlayerRecord())

    def top(self, table: Table) -> list[HighScore]:
        scores = (entry for entry in self.scores if entry.table == table)
        return sorted(scores, key=lambda entry: -entry.score)[:TABLE_LENGTH]

    def add_score(self, entry: HighScore) -> None:
        self.scores.append(entry)
        self.scores = [each for each in self.scores if each.table != entry.table] + self.top(entry.table)

    def replace_score(self, old: HighScore, new: HighScore) -> None:
        if old in self.scores:
            self.scores[self.scores.index(old)] = new


def clock(seconds: float) -> str:
    minutes, tenths = divmod(int(seconds * 10 + 1e-6), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
