"""Which level comes next: endless play, the daily level, or a pack. Levels are numbered from 1."""

import hashlib
import random
import secrets
import time
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, date, datetime
from functools import cached_property

from mazesmith import files, formats
from mazesmith.errors import MazesmithError
from mazesmith.formats import Pack
from mazesmith.formats.codes import code
from mazesmith.generator.registry import DEFAULT_GENERATOR, find, generators
from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.level.validate import require_playable
from mazesmith.rules.game import Setup
from mazesmith.rules.timed_run.game import OPENING_TICKS
from mazesmith.supply.orders.captions import origin_in_words
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

ENDLESS = "endless", "Endless"
ENDLESS_RUN = "run endless", "Endless run"
FORGE = "forge", "The Forge"
"""The keys and titles of the games that the title screen starts."""

_LEVELS_TO_DOUBLE = 10
_KEYS_FROM = 3, 5, 8
"""The runs that first have one key, two and three."""
_RANDOM_SEEDS = 10**9
_WORTH_WAITING = 1.5
"""Seconds, for a level of the player's own, before a shipped one stands in."""
_FALLBACK_CAPTION = "One of the game's own mazes, standing in while yours are bred."


class Campaign(ABC):
    length: int | None = None
    seed = 0
    key: str
    """The same for campaigns whose scores can be compared."""
    title: str

    @abstractmethod
    def fetch(self, number: int, ahead: LevelPrefetcher) -> Delivery | None:
        """The level, or None while it is being made. Work on the next one follows."""

    @abstractmethod
    def prepare(self, number: int, ahead: LevelPrefetcher) -> None:
        """Start on a level that will be wanted soon."""

    def follow(self, number: int, level: Level, ahead: LevelPrefetcher) -> None:
        """Start on what comes after a level that is in play, but was not fetched."""
        self.prepare(number + 1, ahead)

    def setup(self, number: int = 1, difficulty: str = "normal") -> Setup:
        """For a game that begins at that level."""
        return Setup(number=number, difficulty=difficulty, seed=self.seed + number - 1)


class Endless(Campaign):
    """Fresh levels without end. A chase gets harder by its rules, and a run by its size and its keys.

    `timed` runs share one clock.
    """

    def __init__(
        self,
        mode: Mode,
        generator: str | None = None,
        size: Size | None = None,
        seed: int | None = None,
        timed: bool = False,
    ) -> None:
        self.mode = mode
        self.timed = timed and mode == "run"
        self.seeded = seed is not None
        self.generator = generator or DEFAULT_GENERATOR[mode]
        self.size = size
        self.seed = secrets.randbelow(_RANDOM_SEEDS) if seed is None else seed
        self._any_will_do = seed is None and size is None and self.generator == DEFAULT_GENERATOR[mode]
        self.key, self.title = _endless_names(mode, self.generator, size, seed)
        if mode == "run":
            self.key, self.title = _run_names(self.key, self.title, timed)
        self._fallbacks: dict[int, Delivery] = {}
        self._asked_at: dict[int, float] = {}

    def order(self, number: int) -> LevelOrder:
        seed = self.seed + number - 1
        return LevelOrder(self.generator, self.mode, seed, self._size(number), keys=self._keys(number))

    def setup(self, number: int = 1, difficulty: str = "normal") -> Setup:
        return replace(super().setup(number, difficulty), time_left=OPENING_TICKS if self.timed else None)

    def prepare(self, number: int, ahead: LevelPrefetcher) -> None:
        ahead.want(self.order(number + (number in self._fallbacks)))

    def fetch(self, number: int, ahead: LevelPrefetcher) -> Delivery | None:
        order = self.order(number)
        delivery = self._fallbacks.get(number) or self._fresh_or_shipped(number, ahead)
        if delivery:
            # An order that was stood in for stays wanted: dropping it could cut a compile short.
            ahead.want(*self._following(number, delivery.level), order)
        return delivery

    def follow(self, number: int, level: Level, ahead: LevelPrefetcher) -> None:
        ahead.want(*self._following(number, level))

    def _following(self, number: int, level: Level) -> list[LevelOrder]:
        """What to make while that level is played."""
        return [self.order(number + 1)]

    def _fresh_or_shipped(self, number: int, ahead: LevelPrefetcher) -> Delivery | None:
        try:
            fresh, why = ahead.fetch(self.order(number)), _FALLBACK_CAPTION
        except MazesmithError as error:
            if not self._shipped:
                raise
            fresh = None
            why = str(error)
        waited = time.monotonic() - self._asked_at.setdefault(number, time.monotonic())
        if (
            fresh
            or not self._shipped
            or (ahead.warm and why == _FALLBACK_CAPTION and waited < _WORTH_WAITING)
        ):
            return fresh
        level = self._shipped[len(self._fallbacks) % len(self._shipped)]
        self._fallbacks[number] = Delivery(require_playable(level, f"Shipped level {level.id}"), why=why)
        return self._fallbacks[number]

    @cached_property
    def _shipped(self) -> list[Level]:
        """The levels that may stand in for one that is not ready."""
        if not self._any_will_do:
            return []
        try:
            levels = list(formats.load(files.shipped("levels") / f"{self.mode}.json").levels)
        except MazesmithError:
            return []
        # Packs run from easy to hard, and a stand-in nearly always opens a game.
        opening = levels[: len(levels) // 2 + 1]
        random.Random(self.seed).shuffle(opening)
        return opening + levels[len(opening) :]

    def _keys(self, number: int) -> int:
        keys = bisect_right(_KEYS_FROM, number) if self.mode == "run" else 0
        return keys if keys and find(self.generator).takes_keys else 0

    def _size(self, number: int) -> Size | None:
        if self.mode == "chase" or number == 1:
            return self.size
        generator = find(self.generator)
        first = self.size or generator.sizes.get(self.mode)
        if first is None:
            return None
        grown = min(number - 1, _LEVELS_TO_DOUBLE)
        # Sides grow by even amounts, since thin-walled mazes need odd ones.
        width, height = (
            min(side + 2 * (side * grown // (2 * _LEVELS_TO_DOUBLE)), most - (most - side) % 2)
            for side, most in zip(first, generator.largest, strict=True)
        )
        return width, height


class Daily(Campaign):
    """One level that is the same for everyone on a day, which changes at midnight UTC."""

    length = 1

    def __init__(self, mode: Mode, day: date | None = None) -> None:
        self.mode = mode
        self.day = day or today()
        self.seed = int(f"{self.day:%Y%m%d}")
        self.key, self.title = f"daily {self.day}", f"Daily, {self.day.day} {self.day:%b}"
        self.order = LevelOrder(DEFAULT_GENERATOR[mode], mode, self.seed)

    def prepare(self, number: int, ahead: LevelPrefetcher) -> None:
        ahead.want(self.order)

    def fetch(self, number: int, ahead: LevelPrefetcher) -> Delivery | None:
        return ahead.fetch(self.order)


class PackCampaign(Campaign):
    """A pack's levels in order. `source` names the pack in errors, and `why` stands for their origins."""

    def __init__(self, pack: Pack, source: str = "", why: str = "") -> None:
        self.pack = pack
        self._why = why
        self.length = len(pack.levels)
        self.key = pack_key(pack.levels)
        self.title = pack.name
        self._source = source or pack.name

    def prepare(self, number: int, ahead: LevelPrefetcher) -> None:
        """A pack's levels are always ready."""

    def fetch(self, number: int, ahead: LevelPrefetcher) -> Delivery:
        place = self._source if self.length == 1 else f"{self._source}, level {number},"
        level = require_playable(self.pack.levels[number - 1], place)
        return Delivery(level, why=self._why or origin_in_words(level))


def from_code(text: str) -> PackCampaign:
    """The one level of the maze code in a text. It has passed the flood fill."""
    level = require_playable(code.decode(text), "The maze of that code")
    return PackCampaign(Pack(f"Shared maze {level.id[:4]}", [level]), why="From a maze code.")


def today() -> date:
    """The day of the daily maze, which is the same all over the world."""
    return datetime.now(UTC).date()


def pack_key(levels: Sequence[Level]) -> str:
    """Progress and scores follow a pack's levels, wherever its file goes and whatever it is called."""
    return hashlib.sha256(" ".join(level.id for level in levels).encode()).hexdigest()[:16]


def _run_names(key: str, title: str, timed: bool) -> tuple[str, str]:
    """From the names that the same game would have as a chase."""
    if timed:
        return ENDLESS_RUN if key == ENDLESS[0] else (f"run {key}", f"Run: {title}")
    return f"wander {key}", "Wander" if key == ENDLESS[0] else f"Wander: {title}"


def _endless_names(mode: Mode, name: str, size: Size | None, seed: int | None) -> tuple[str, str]:
    """A larger maze holds more points, and a seed can be practised."""
    if name == DEFAULT_GENERATOR[mode] and size is None and seed is None:
        return ENDLESS
    # An unknown name is reported when a level is asked for.
    generator = generators().get(name)
    usual = generator.sizes.get(mode) if generator else None
    details = f" {size[0]}×{size[1]}" if size and size != usual else ""
    details += "" if seed is None else f", seed {seed}"
    if name == DEFAULT_GENERATOR[mode] and not details:
        return ENDLESS
    return name + details, (generator.title if generator else name) + details
