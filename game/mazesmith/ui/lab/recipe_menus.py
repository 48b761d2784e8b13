"""The workbench's menus of fitness weights and settings."""

from typing import Protocol, get_args

from mazesmith.errors import UsageError
from mazesmith.generator.request import Search
from mazesmith.generator.spec import Setting
from mazesmith.supply.lab.recipe import LARGEST_SIDE, Recipe
from mazesmith.ui.menus.stepper import Stepper
from mazesmith.ui.menus.widgets import Button, Choice, TextField, Toggle, Widget

# The values that the arrows step through. Any other can be typed.
_ROUND_NUMBERS = (0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 10, 20, 50, 100)
_WEIGHTS = (0, *_ROUND_NUMBERS, *(-each for each in _ROUND_NUMBERS))
_SHARES = (0.001, 0.005, 0.01, 0.02, *(twentieths / 20 for twentieths in range(21)))
_COUNTS = (*range(9), 10, 12, 16, 20, 24, 32, 48, 64, 100, 120, 200, 256, 500, 1000, 2000)
_BUDGETS = (0, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000)


class RecipeHolder(Protocol):
    """The part of the workbench that these menus use."""

    recipe: Recipe

    def follow(self, recipe: Recipe) -> None:
        """Start the search again with this recipe."""


def fitness(bench: RecipeHolder) -> list[Widget]:
    """Return a row for the weight of each term of the fitness, and one that restores the usual weights."""

    def row(name: str, meaning: str) -> Widget:
        return Stepper(
            name,
            _WEIGHTS,
            lambda: bench.recipe.weights.get(name, 0),
            lambda weight: bench.follow(bench.recipe.weighted(name, weight)),
            help=f"{_sentence(meaning)} Above 0 rewards it; below 0 punishes it.",
            names={0: "–"},
        )

    usual = Button("Usual weights", lambda: bench.follow(bench.recipe.changed(fitness=None)))
    return [*(row(name, meaning) for name, meaning in bench.recipe.terms.items()), usual]


def settings(bench: RecipeHolder) -> list[Widget]:
    """Return rows for the size, the search and its budget, and for each of the generator's own settings."""
    recipe = bench.recipe

    def put_evaluations(count: float) -> None:
        bench.follow(bench.recipe.changed(evaluations=_whole_number(count, "Evaluations") or None))

    def side(axis: int, label: str) -> Widget:
        def put(tiles: float) -> None:
            size = list(bench.recipe.size)
            size[axis] = _whole_number(tiles, label)
            bench.follow(bench.recipe.changed(size=tuple(size)))

        steps = range(recipe.generator.smallest[recipe.mode][axis], LARGEST_SIDE + 1)
        about = "In tiles, the border included. Pins outside a smaller size are dropped."
        return Stepper(label, steps, lambda: bench.recipe.size[axis], put, about)

    return [
        side(0, "Width"),
        side(1, "Height"),
        Choice(
            "Search",
            {search: str(search) for search in get_args(Search)},
            lambda: bench.recipe.request.search,
            lambda search: bench.follow(bench.recipe.searched(search)),
            "The best that we have, or the published algorithm with its published settings.",
        ),
        Stepper(
            "Evaluations",
            _BUDGETS,
            lambda: bench.recipe.request.evaluations or 0,
            put_evaluations,
            help="How many mazes the search may try.",
            names={0: "usual"},
        ),
        *(_setting_row(bench, each) for each in recipe.generator.settings_for(recipe.mode).values()),
    ]


def seed(bench: RecipeHolder) -> Widget:
    """Return the row that sets the seed."""

    def put(value: float) -> None:
        bench.follow(bench.recipe.changed(seed=_whole_number(value, "Seed")))

    return _Counter("Seed", (), lambda: bench.recipe.request.seed, put, "Another seed gives another maze.")


class _Counter(Stepper):
    """A stepper that counts in ones from 0, with no upper limit."""

    def adjust(self, step: int) -> bool:
        self._put(max(0, self._get() + step))
        return True


def _setting_row(bench: RecipeHolder, setting: Setting) -> Widget:
    """Return the kind of row that suits one of a generator's settings."""
    name = setting.name
    about = _sentence(setting.help)

    def get() -> object:
        return bench.recipe.request.settings[name]

    def put(value: bool | float | str) -> None:
        bench.follow(bench.recipe.set(name, value))

    if isinstance(setting.default, bool):
        return Toggle(name, lambda: bool(get()), put, about)
    if setting.choices:
        return Choice(name, {choice: choice for choice in setting.choices}, lambda: str(get()), put, about)
    if isinstance(setting.default, str):
        return TextField(name, lambda: str(get()), put, limit=120, help=about)
    steps = _COUNTS if isinstance(setting.default, int) else _SHARES
    allowed = [step for step in (*steps, setting.default) if setting.least <= step <= setting.most]
    return Stepper(name, allowed, lambda: float(str(get())), put, about)


def _sentence(phrase: str) -> str:
    return f"{phrase[0].upper()}{phrase[1:]}."


def _whole_number(value: float, label: str) -> int:
    if value % 1:
        raise UsageError(f"{label} takes a whole number, not {value:g}.")
    return int(value)
