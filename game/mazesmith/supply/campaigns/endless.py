"""Endless play: fresh levels one after another, with shipped ones as fallbacks while they are bred."""

import random
import secrets
import time
from bisect import bisect_right
from dataclasses import replace
from functools import cached_property

from mazesmith import files, formats
from mazesmith.errors import MazesmithError
from mazesmith.generator.registry import DEFAULT_GENERATOR, find, generators
from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.level.validate import require_playable
from mazesmith.rules.game import Setup
from mazesmith.rules.timed_run.game import OPENING_TICKS
from mazesmith.supply.campaigns.campaign import Campaign, EndlessRecipe, TableName
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher

ENDLESS = TableName("endless", "Endless")
ENDLESS_RUN = TableName("run endless", "Endless run")

_LEVELS_TO_DOUBLE = 10
_KEYS_FROM = 3, 5, 8
"""The runs that first have one key, two and three."""
_RANDOM_SEEDS = 10**9
_SECONDS_BEFORE_FALLBACK = 1.5
_FALLBACK_CAPTION = "One of the game's own mazes, standing in while yours are bred."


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
        self._accepts_fallbacks = seed is None and size is None and self.generator == DEFAULT_GENERATOR[mode]
        self.key, self.title = _endless_names(mode, self.generator, size, seed)
        if mode == "run":
            self.key, self.title = _run_names(self.key, self.title, timed)
        self._fallbacks: dict[int, Delivery] = {}
        self._asked_at: dict[int, float] = {}

    @property
    def recipe(self) -> EndlessRecipe:
        return EndlessRecipe(self.mode, self.generator, self.size, self.seed, self.seeded)

    def order(self, number: int) -> LevelOrder:
        """Return the order for the level of that number."""
        seed = self.seed + number - 1
        return LevelOrder(self.generator, self.mode, seed, self._size(number), keys=self._keys(number))

    def setup(self, number: int = 1, difficulty: str = "normal") -> Setup:
        return replace(super().setup(number, difficulty), time_left=OPENING_TICKS if self.timed else None)

    def prepare(self, number: int, prefetcher: LevelPrefetcher) -> None:
        prefetcher.want(self.order(number + 1 if number in self._fallbacks else number))

    def fetch(self, number: int, prefetcher: LevelPrefetcher) -> Delivery | None:
        order = self.order(number)
        delivery = self._fallbacks.get(number) or self._fresh_or_shipped(number, prefetcher)
        if delivery:
            # An order that got a fallback stays wanted: dropping it could cut a compile short.
            prefetcher.want(*self._following(number, delivery.level), order)
        return delivery

    def follow(self, number: int, level: Level, prefetcher: LevelPrefetcher) -> None:
        prefetcher.want(*self._following(number, level))

    def _following(self, number: int, level: Level) -> list[LevelOrder]:
        """Return the orders to fill while that level is played."""
        return [self.order(number + 1)]

    def _fresh_or_shipped(self, number: int, prefetcher: LevelPrefetcher) -> Delivery | None:
        """Return the bred level, or else a shipped one if the bred one has failed or is slow to come."""
        try:
            fresh = prefetcher.fetch(self.order(number))
            why = _FALLBACK_CAPTION
        except MazesmithError as error:
            if not self._shipped:
                raise
            fresh = None
            why = str(error)
        waited = time.monotonic() - self._asked_at.setdefault(number, time.monotonic())
        coming_soon = prefetcher.warm and why == _FALLBACK_CAPTION and waited < _SECONDS_BEFORE_FALLBACK
        if fresh or coming_soon or not self._shipped:
            return fresh
        level = self._shipped[len(self._fallbacks) % len(self._shipped)]
        self._fallbacks[number] = Delivery(require_playable(level, f"Shipped level {level.id}"), why=why)
        return self._fallbacks[number]

    @cached_property
    def _shipped(self) -> list[Level]:
        """The fallback levels, in the order in which they are used."""
        if not self._accepts_fallbacks:
            return []
        try:
            levels = list(formats.load(files.shipped("levels") / f"{self.mode}.json").levels)
        except MazesmithError:
            return []
        # Packs run from easy to hard, and a fallback nearly always opens a game.
        opening = levels[: len(levels) // 2 + 1]
        random.Random(self.seed).shuffle(opening)
        return opening + levels[len(opening) :]

    def _keys(self, number: int) -> int:
        """Return how many keys the level of that number has."""
        keys = bisect_right(_KEYS_FROM, number) if self.mode == "run" else 0
        return keys if keys and find(self.generator).takes_keys else 0

    def _size(self, number: int) -> Size | None:
        """Return the size of the level of that number. A run's sides double over the first ten."""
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


def _run_names(key: str, title: str, timed: bool) -> TableName:
    """Name a run's table, from the names that the same game would have as a chase."""
    if timed:
        return ENDLESS_RUN if key == ENDLESS.key else TableName(f"run {key}", f"Run: {title}")
    return TableName(f"wander {key}", "Wander" if key == ENDLESS.key else f"Wander: {title}")


def _endless_names(mode: Mode, name: str, size: Size | None, seed: int | None) -> TableName:
    """Name a chase's table.

    Each size and chosen seed has its own, as a larger maze holds more points and a seed can be practised.
    """
    if name == DEFAULT_GENERATOR[mode] and size is None and seed is None:
        return ENDLESS
    # An unknown name is reported when a level is asked for.
    generator = generators().get(name)
    usual = generator.sizes.get(mode) if generator else None
    details = f" {size[0]}×{size[1]}" if size and size != usual else ""
    details += "" if seed is None else f", seed {seed}"
    if name == DEFAULT_GENERATOR[mode] and not details:
        return ENDLESS
    return TableName(name + details, (generator.title if generator else name) + details)
