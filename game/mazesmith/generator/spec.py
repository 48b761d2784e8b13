"""How a generator describes itself to the command line, the menus and the lab."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from mazesmith.errors import UsageError, unknown
from mazesmith.generator.request import ResolvedRequest, Search, Size, Value
from mazesmith.level.level import Mode
from mazesmith.level.measure_kernels import MAX_CHECKPOINTS
from mazesmith.level.tiles import KEY_SHAPES, MAX_SIDE, Grid

if TYPE_CHECKING:
    from mazesmith.generator.engine.job import Job

House: TypeAlias = tuple[int, int, int, int]
"""The rectangle of a ghost house's walls, as (top, left, height, width)."""

OWN = "own"
"""The term of a fitness that stands for the generator's own score, which no measure expresses."""
CHASE_FITNESS = "0.15*floor - 3*cut-tiles - 3*dead-ends - 0.5*longest-corridor - 0.5*loops - open-squares"

_YES = ("true", "yes", "on", "1")
_NO = ("false", "no", "off", "0")


@dataclass(frozen=True)
class Setting:
    """One key that `--set` accepts.

    Its type is that of its default. `paper`, if given, is the default under `--search paper`.
    """

    name: str
    default: Value
    help: str
    paper: Value | None = None
    least: float = 0
    most: float = math.inf
    choices: tuple[str, ...] = ()

    def default_for(self, search: Search) -> Value:
        return self.paper if search == "paper" and self.paper is not None else self.default

    def read(self, given: Value) -> Value:
        """Convert a value, or its text, to this setting's type. Raise `UsageError` if it is not allowed."""
        text = str(given).strip().lower()
        if isinstance(self.default, bool):
            if text not in _YES + _NO:
                raise UsageError(f"The setting {self.name} takes true or false, not '{given}'.")
            return text in _YES
        if isinstance(self.default, str):
            if self.choices and text not in self.choices:
                raise unknown(self.name, str(given), self.choices)
            return text
        whole = isinstance(self.default, int)
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        in_range = math.isfinite(number) and self.least <= number <= self.most
        if not in_range or (whole and number % 1):
            span = f"to {self.most:.10g}" if self.most < math.inf else "up"
            kind = "a whole number" if whole else "a number"
            raise UsageError(
                f"The setting {self.name} takes {kind} from {self.least:g} {span}, not '{given}'."
            )
        return int(number) if whole else number


CHECKPOINTS = Setting(
    "checkpoints",
    "auto",
    "auto, none, paper, or places as row,column;row,column counted from 1",
)
K = Setting("k", 0, "checkpoints that must lie on a shortest path to the exit", most=MAX_CHECKPOINTS)
KEYS = Setting("keys", 0, "keys to fetch, each for a door that bars the way", most=len(KEY_SHAPES))
MIRROR = Setting("mirror", True, "mirror the maze left to right")
NARROW = Setting("narrow", True, "turn open areas into corridors")
DETOUR = Setting(
    "detour", 16, "a wall is opened where the way round it is longer than this", least=6, most=200
)
HOUSE = Setting("house", True, "build a ghost house where there is room")
SHARED_SETTINGS: dict[Mode, tuple[Setting, ...]] = {
    "run": (CHECKPOINTS, K, KEYS),
    "chase": (MIRROR, NARROW, DETOUR, HOUSE),
}


@dataclass(frozen=True)
class Progress:
    """The state of a search after a generation. `draft` is the best so far, in the form `Judge` takes."""

    evaluations: int
    best: float
    mean: float
    draft: Grid


@dataclass(frozen=True, kw_only=True)
class Generator:
    """A generator's description of itself. A kind's `GENERATORS` tuple holds one for each name.

    `sizes` gives the default size for each mode served, the default mode first.
    `evolve` runs the search. It yields at least once, and often enough to watch.
    `fitness` and `chase_fitness` are default weighted sums; OWN means the generator's own score.
    A setting named like one of `SHARED_SETTINGS` replaces it, which is how to change its default.
    """

    name: str
    title: str
    """What players' menus call it."""
    summary: str
    source: str
    sizes: Mapping[Mode, Size]
    smallest: Mapping[Mode, Size]
    evolve: Callable[["Job"], Iterator[Progress]]
    fitness: str
    settings: tuple[Setting, ...] = ()
    chase_fitness: str = CHASE_FITNESS
    paper_size: Size | None = None
    paper_fitness: str | None = None
    largest: Size = (MAX_SIDE, MAX_SIDE)
    coloured: bool = False
    """Whether its drafts are made of `finishing.run.coloured_tile`."""
    thin_walls: bool = False
    """Whether its runs have cells on odd rows and columns, and walls between."""
    finishes_chase: bool = False
    """Whether its chase drafts are complete levels, which the shared finishing step leaves alone."""
    house: Callable[[Size, int], House] | None = None
    """Where the shared finishing step builds the ghost house for a size and seed, if not in the middle."""
    reads_parents: Callable[[ResolvedRequest], bool] = lambda _: False
    """Whether it can turn these parents into genes of its own. If not, it inherits through a mask."""
    least_floor: float = 0.45
    """The share of a run that taste must leave open."""
    most_open_squares: float = 0.22
    """The most open 2×2 squares, for each tile of a run, that taste may ask for. More make a field."""
    interpreted_seconds: float = math.inf
    """The time that a default level takes as plain Python, if that is known to give the same level."""

    @property
    def modes(self) -> tuple[Mode, ...]:
        return tuple(self.sizes)

    @property
    def takes_keys(self) -> bool:
        """Whether its levels can have keys, which needs a run with walls for the doors to stand in."""
        return "run" in self.modes and not self.coloured

    def default_fitness(self, mode: Mode, search: Search) -> str:
        """Return the weighted sum that is maximised when a request names no fitness."""
        if mode == "chase" and (search == "best" or self.finishes_chase):
            return self.chase_fitness
        if search == "paper" and self.paper_fitness:
            return self.paper_fitness
        return self.fitness

    def settings_for(self, mode: Mode) -> dict[str, Setting]:
        """Return, by name, its own settings and the shared ones that apply in this mode."""
        shared = () if mode == "chase" and self.finishes_chase else SHARED_SETTINGS[mode]
        shared = tuple(each for each in shared if each is not KEYS or self.takes_keys)
        all_shared_names = {each.name for group in SHARED_SETTINGS.values() for each in group}
        inapplicable = all_shared_names - {each.name for each in shared}
        own = {each.name: each for each in self.settings if each.name not in inapplicable}
        return own | {each.name: each for each in shared if each.name not in own}
