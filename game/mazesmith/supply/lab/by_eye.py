"""Breeding by eye: interactive evolution, in which one person's stars are the fitness.

The genetic algorithm runs in another process, so that the window never waits for it.
"""

from collections.abc import Sequence
from concurrent.futures import Future
from typing import NamedTuple

from mazesmith.errors import UsageError
from mazesmith.generator.breeding import STOCKS, Breeding, Finalist
from mazesmith.level.level import Level
from mazesmith.processes.remote import Remote
from mazesmith.ratings.play import Play


class Brood(NamedTuple):
    """A generation to rate; or, after the last, no levels and the finalists."""

    generation: int
    levels: list[Level]
    finalists: list[Finalist]


class Breeder:
    """The genetic algorithm, which a `Remote` hosts."""

    def __init__(self) -> None:
        self._breeding: Breeding | None = None

    def brood(self, stock: str, seed: int, history: Sequence[Sequence[int]]) -> Brood:
        """Return the brood that follows these ratings, of which there is a list for each generation.

        Every call gives the whole history, so that a new process can take over after a crash.
        """
        breeding = self._breeding or Breeding(STOCKS[stock], seed)
        # If a step fails, the next call starts again from the seed.
        self._breeding = None
        already_rated = breeding.generation if breeding.finished else breeding.generation - 1
        for ratings in history[already_rated:]:
            breeding.rate(ratings)
        self._breeding = breeding
        if breeding.finished:
            return Brood(breeding.generation, [], breeding.finalists)
        return Brood(breeding.generation, breeding.shown, [])


class ByEye:
    """One person's session of breeding by eye. No method waits for a brood: call `poll` often.

    `brood` is None while the next one is being bred. `stars` has a 0 for each level not yet rated.
    """

    def __init__(self, stock: str, seed: int, player: str) -> None:
        self.stock = STOCKS[stock]
        self.seed = seed
        self.player = player
        self.brood: Brood | None = None
        self.stars: list[int] = []
        self.history: list[list[int]] = []
        self._remote = Remote(Breeder)
        self._coming: Future[Brood] | None = None
        self.ask()

    @property
    def waiting(self) -> bool:
        """Whether a brood has been asked for and not yet taken by `poll`."""
        return self._coming is not None

    def ask(self) -> None:
        """Ask for the next brood. After a failure this tries again, with no rating lost."""
        self._coming = self._remote.call(Breeder.brood, self.stock.name, self.seed, self.history)

    def poll(self) -> bool:
        """Take the next brood if it has arrived, and return whether it has. Raises if breeding failed."""
        if not (self._coming and self._coming.done()):
            return False
        coming = self._coming
        self._coming = None
        self.brood = coming.result()
        self.stars = [0] * len(self.brood.levels)
        return True

    def ratings(self) -> list[tuple[Level, Play]]:
        """Return the ratings given to this generation so far, as the store takes them."""
        rated = zip(self.brood.levels, self.stars, strict=True) if self.brood else ()
        return [
            (level, Play(level_id=level.id, player=self.player, rating=stars, source="by-eye"))
            for level, stars in rated
            if stars
        ]

    def breed(self) -> list[tuple[Level, Play]]:
        """Go on to the next generation, and return this one's ratings."""
        if not (self.stars and all(self.stars)):
            raise UsageError("Give every maze its stars first.")
        ratings = self.ratings()
        self.history.append(self.stars)
        self.brood = None
        self.stars = []
        self.ask()
        return ratings

    def close(self) -> None:
        self._remote.close()
