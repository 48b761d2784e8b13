"""What the lab is asked to evolve. Each change gives a new recipe, or an error that says why not."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from mazesmith.errors import UsageError
from mazesmith.generator import registry
from mazesmith.generator.engine.fitness import read_fitness
from mazesmith.generator.request import Request, ResolvedRequest, Search, Size, Value
from mazesmith.generator.resolving import resolve
from mazesmith.generator.spec import OWN, Generator
from mazesmith.level.level import Mode
from mazesmith.level.measures import MEASURES

LARGEST_SIDE = 75
"""Beyond this, tiles are too small to paint."""

# The measures that mean something in only one mode.
_ONLY_IN = {
    "chase": ("pellets", "tunnels"),
    "run": ("checkpoints", "reconvergence", "isolated-reconvergence"),
}


@dataclass(frozen=True)
class Recipe:
    """A request that the lab can show.

    `asked` holds only what was chosen, so that the rest follows the generator's defaults.
    """

    asked: Request

    def __post_init__(self) -> None:
        if max(self.size) > LARGEST_SIDE:
            raise UsageError(
                f"The lab shows up to {LARGEST_SIDE}x{LARGEST_SIDE} tiles. Use `mazesmith generate` for more."
            )

    @cached_property
    def request(self) -> ResolvedRequest:
        return resolve(self.asked)

    @property
    def generator(self) -> Generator:
        return registry.find(self.asked.generator)

    @property
    def mode(self) -> Mode:
        return self.request.mode

    @property
    def size(self) -> Size:
        return self.request.size

    @property
    def weights(self) -> dict[str, float]:
        """The weight of each term of the fitness."""
        return read_fitness(str(self.request.fitness))

    @property
    def terms(self) -> dict[str, str]:
        """What the fitness can be made of, with meanings. Those in the usual fitness come first."""
        usual = read_fitness(self.generator.default_fitness(self.mode, self.request.search))
        elsewhere = _ONLY_IN["run" if self.mode == "chase" else "chase"]
        meanings = {OWN: "the generator's own score", **MEASURES}
        return {
            name: meanings[name] for name in (*usual, *MEASURES) if name in usual or name not in elsewhere
        }

    def changed(self, **changes: Any) -> "Recipe":
        """Return the recipe with these fields of its request changed."""
        return Recipe(replace(self.asked, **changes))

    def for_generator(self, name: str, mode: Mode) -> "Recipe":
        """Return a generator's default recipe with this seed, in another mode if it lacks this one."""
        served = mode if mode in registry.find(name).modes else None
        return Recipe(Request(generator=name, mode=served, seed=self.asked.seed))

    def searched(self, search: Search) -> "Recipe":
        """Return the recipe with another search, at that search's default size if the lab can show it."""
        try:
            return self.changed(search=search)
        except UsageError:
            return self.changed(search=search, size=self.size)

    def weighted(self, name: str, weight: float) -> "Recipe":
        """Return the recipe with a new weight for one term of the fitness. A weight of 0 drops the term."""
        weights = {term: value for term, value in (self.weights | {name: weight}).items() if value}
        if not weights:
            raise UsageError("The fitness needs one weight that is not 0. Raise another first.")
        terms = (f"{'-' if value < 0 else '+'} {abs(value):.10g}*{term}" for term, value in weights.items())
        return self.changed(fitness=" ".join(terms).removeprefix("+ "))

    def set(self, name: str, value: Value) -> "Recipe":
        """Return the recipe with one of the generator's settings changed."""
        return self.changed(settings={**self.asked.settings, name: value})
