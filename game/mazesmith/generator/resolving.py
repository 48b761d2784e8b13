"""Resolving a request: checking it and filling in its defaults. This does not load numba."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from numbers import Integral, Real
from typing import get_args

from mazesmith.errors import UsageError, unknown
from mazesmith.generator import registry
from mazesmith.generator.engine.fitness import SHARES, read_fitness
from mazesmith.generator.masks import check_mask, paper_checkpoints, read_checkpoints
from mazesmith.generator.request import Fitness, Request, ResolvedRequest, Search, Size, Taste, Value
from mazesmith.generator.spec import KEYS, OWN, Generator
from mazesmith.generator.widening import WIDEST, Widening
from mazesmith.level.level import DIFFICULTY, MODES, Mode
from mazesmith.level.measures import MEASURES
from mazesmith.level.tiles import MAX_SIDE

_TARGET_LIMIT = 1e12


def resolve(request: Request) -> ResolvedRequest:
    """Check a request and fill in its defaults.

    It raises `UsageError` for whatever cannot be made, so that no generator needs to check.
    """
    generator = registry.find(request.generator)
    _require_types(request)
    mode = _mode(request, generator)
    _check_search(request)
    if any(parent.mode != mode for parent in request.like):
        raise UsageError(f"A {mode} level can be bred only from {mode} levels.")
    size = _size(request, generator, mode)
    fitness = _fitness(request, generator, mode)

    spans = {_measure_name(name, DIFFICULTY): span_of(name, value) for name, value in request.targets.items()}
    targets = {name: low for name, (low, high) in sorted(spans.items()) if low == high}
    ranges = {name: (low, high) for name, (low, high) in sorted(spans.items()) if low < high}
    difficulty = targets.pop(DIFFICULTY, None)

    bred_size = size
    if request.corridor > 1:
        if request.like or DIFFICULTY in spans:
            raise UsageError(
                "Wide corridors cannot go with --like or a difficulty, which are for narrow mazes."
            )
        bred_size = widening_of(generator, mode, request).narrow_size(size)
    return ResolvedRequest(
        generator=generator.name,
        mode=mode,
        seed=int(request.seed),
        size=size,
        fitness=fitness,
        search=request.search,
        evaluations=int(request.evaluations or 0),
        difficulty=difficulty,
        targets=targets,
        settings=_settings(request, generator, mode, bred_size),
        mask=tuple(request.mask or ()),
        taste=_taste(request.taste or {}),
        like=tuple(request.like),
        ranges=ranges,
        corridor=int(request.corridor),
    )


def widening_of(generator: Generator, mode: Mode, request: Request | ResolvedRequest) -> Widening:
    """Return how the request's corridors are widened. Only an unmasked run can keep thin walls."""
    thin_walls = generator.thin_walls and mode == "run" and not request.mask
    return Widening(request.corridor, thin_walls)


def _require_types(request: Request) -> None:
    """Refuse fields of the wrong type. Most of these are slips that only a Python caller can make."""
    fitness = request.fitness
    if not (fitness is None or isinstance(fitness, str) or callable(fitness)):
        raise UsageError("The fitness must be a function, or a sum such as 'path + 2*dead-ends'.")
    if not (isinstance(request.corridor, Integral) and 1 <= request.corridor <= WIDEST):
        raise UsageError("The corridor must be 1, 2 or 3 tiles wide.")
    if not isinstance(request.targets, Mapping):
        raise UsageError("The targets must be a dictionary such as {'path': 120}.")
    if not isinstance(request.settings, Mapping):
        raise UsageError("The settings must be a dictionary such as {'braid': 0.5}.")
    mask = request.mask
    if mask is not None and not (isinstance(mask, Sequence) and all(isinstance(row, str) for row in mask)):
        raise UsageError("The mask must be a list of strings, one for each row.")


def _mode(request: Request, generator: Generator) -> Mode:
    """Return the mode asked for, or else the first parent's, or else the generator's default."""
    mode = request.mode or (request.like[0].mode if request.like else generator.modes[0])
    if mode not in MODES:
        raise unknown("mode", mode, MODES)
    if mode not in generator.modes:
        raise UsageError(f"{generator.name} makes {generator.modes[0]} levels only, not {mode} levels.")
    return mode


def _check_search(request: Request) -> None:
    """Check the kind of search, its seed and its budget."""
    if request.search not in get_args(Search):
        raise unknown("search", request.search, get_args(Search))
    if not isinstance(request.seed, Integral):
        raise UsageError(f"The seed must be a whole number, not {request.seed!r}.")
    evaluations = request.evaluations
    if evaluations is not None and not (isinstance(evaluations, Integral) and evaluations >= 1):
        raise UsageError(f"The number of evaluations must be 1 or more, not {evaluations!r}.")


def _fitness(request: Request, generator: Generator, mode: Mode) -> Fitness:
    """Return the fitness asked for, or the default. It may name `own` only where a default does."""
    fitness = generator.default_fitness(mode, request.search) if request.fitness is None else request.fitness
    if isinstance(fitness, str) and OWN in read_fitness(fitness):
        defaults = (generator.default_fitness(mode, search) for search in get_args(Search))
        if not any(OWN in read_fitness(default) for default in defaults):
            raise UsageError(f"{generator.name} has no score of its own in a {mode}. Name measures instead.")
    return fitness


def _size(request: Request, generator: Generator, mode: Mode) -> Size:
    """Return the size asked for, or else the mask's, the first parent's, the paper's or the default."""
    masked = None if request.mask is None else check_mask(request.mask)
    inherited = (request.like[0].width, request.like[0].height) if request.like else None
    published = generator.paper_size if request.search == "paper" else None
    implied = masked or inherited or published or generator.sizes[mode]
    widening = widening_of(generator, mode, request)
    wide = request.corridor > 1
    if wide:
        implied = widening.wide_size(implied)

    size = request.size or implied
    if len(size) != 2 or not all(isinstance(side, Integral) for side in size):
        raise UsageError(f"The size must be a width and a height in whole tiles, not {size!r}.")
    width, height = map(int, size)
    if masked and implied != (width, height):
        raise UsageError(
            f"The mask is {implied[0]}x{implied[1]} but the size is {width}x{height}. Drop the size."
        )

    refusal = f"{generator.name} cannot make a {width}x{height} {mode} level"
    least = generator.smallest[mode]
    most = generator.largest
    if wide:
        least = widening.wide_size(least)
        across, down = widening.wide_size(most)
        most = (min(across, MAX_SIDE), min(down, MAX_SIDE))
        refusal = f"{refusal} with such corridors"
    if width < least[0] or height < least[1]:
        remedy = " Give a size, or choose another generator." if size is inherited else ""
        raise UsageError(f"{refusal}: the smallest size is {least[0]}x{least[1]}.{remedy}")
    if width > most[0] or height > most[1]:
        raise UsageError(f"{refusal}: the limit is {most[0]}x{most[1]}.")
    return width, height


def _settings(request: Request, generator: Generator, mode: Mode, size: Size) -> dict[str, Value]:
    """Return every setting's value, given or default. `size` is that of the maze before any widening."""
    known = generator.settings_for(mode)
    values = {name: each.default_for(request.search) for name, each in known.items()}
    given = {normalised_name(name): value for name, value in request.settings.items()}
    # keys=0 is accepted even where there can be no keys.
    if KEYS.name not in known and KEYS.read(given.pop(KEYS.name, 0)):
        raise UsageError(
            "Keys are for runs. Add --mode run, or leave them out."
            if generator.takes_keys
            else f"{generator.name} has no walls to set doors in. For keys, choose another generator."
        )
    for name, value in given.items():
        if name not in known:
            raise unknown(f"{generator.name} {mode} setting", name, known)
        values[name] = known[name].read(value)
    if mode == "run":
        text = str(values["checkpoints"])
        places = paper_checkpoints(size) if text == "auto" else read_checkpoints(text, size)
        in_mask = "".join(request.mask or ()).count("C")
        count = in_mask or len(places)
        if int(values["k"]) > count and "k" in given:
            raise UsageError(f"k is {values['k']}, but there are only {count} checkpoints.")
        values["k"] = min(int(values["k"]), count)
    return values


def span_of(name: str, given: object) -> tuple[float, float]:
    """Return the least and the most that meet a target, which is a number or a range such as "80..120"."""
    name = _measure_name(name, DIFFICULTY)
    parts: Sequence[object]
    if isinstance(given, str):
        parts = given.split("..")
    elif isinstance(given, tuple | list):
        parts = given
    else:
        parts = [given]
    try:
        ends = [float(part) for part in parts if isinstance(part, str | Real)]
    except ValueError:
        ends = []
    well_formed = len(parts) in (1, 2) and len(ends) == len(parts)
    if not (well_formed and 0 <= ends[0] <= ends[-1] < _TARGET_LIMIT):
        raise UsageError(
            f"The target for {name} must be a number from 0 up, a range such as 80..120, "
            f"or a curve such as 20:80, not {given!r}."
        )
    if name in SHARES and ends[-1] > 1:
        raise UsageError(f"The target for {name} is a share from 0 to 1, not {ends[-1]:g}.")
    if name == DIFFICULTY and ends[-1] > 100:
        raise UsageError(f"The target for difficulty is from 0 to 100, not {ends[-1]:g}.")
    return _int_if_whole(ends[0]), _int_if_whole(ends[-1])


def _int_if_whole(value: float) -> float:
    return value if value % 1 else int(value)


def _taste(given: Taste) -> Taste:
    """Check a taste, and return it with standard names and with its points as lists of floats."""
    taste = {_measure_name(name): [[float(x), float(y)] for x, y in curve] for name, curve in given.items()}
    for name, curve in taste.items():
        finite = all(math.isfinite(number) for point in curve for number in point)
        if not finite or any(before[0] > after[0] for before, after in pairwise(curve)):
            raise UsageError(f"The taste for {name} must be finite (value, stars) points by rising value.")
    return taste


def _measure_name(name: str, *others: str) -> str:
    """Return the standard spelling of a measure's name, or of one of `others`, or raise `UsageError`."""
    if normalised_name(name) not in (*MEASURES, *others):
        raise unknown("measure", name, (*MEASURES, *others))
    return normalised_name(name)


def normalised_name(name: str) -> str:
    """Return a name in its standard spelling: lower case, with hyphens for underscores."""
    return str(name).strip().lower().replace("_", "-")
