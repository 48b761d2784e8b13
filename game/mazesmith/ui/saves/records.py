"""High scores, best times and progress through packs. They are kept in scores.json in the user's folder."""

import hashlib
from collections.abc import Sequence

import msgspec

from mazesmith.level.level import Level
from mazesmith.rules.game import TICKS_PER_SECOND

TABLE_LENGTH = 10


class HighScore(msgspec.Struct, frozen=True, kw_only=True):
    player: str
    score: int
    level: int
    difficulty: str
    day: str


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
    """The numbers of the levels cleared, by `pack_key`."""


class Records(msgspec.Struct, kw_only=True):
    scores: list[HighScore] = []
    players: dict[str, PlayerRecord] = {}

    def of(self, player: str) -> PlayerRecord:
        return self.players.setdefault(player.casefold(), PlayerRecord())

    def table(self, difficulty: str) -> list[HighScore]:
        scores = (entry for entry in self.scores if entry.difficulty == difficulty)
        return sorted(scores, key=lambda entry: -entry.score)[:TABLE_LENGTH]

    def add_score(self, entry: HighScore) -> None:
        self.scores.append(entry)
        others = [each for each in self.scores if each.difficulty != entry.difficulty]
        self.scores = others + self.table(entry.difficulty)


def pack_key(levels: Sequence[Level]) -> str:
    """Progress follows a pack's levels, wherever its file goes and whatever it is called."""
    return hashlib.sha256(" ".join(level.id for level in levels).encode()).hexdigest()[:16]


def clock(seconds: float) -> str:
    minutes, tenths = divmod(int(seconds * 10 + 1e-6), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
