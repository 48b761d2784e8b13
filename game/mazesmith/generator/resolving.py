"""Checks a request and fills in its defaults, without numba."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from numbers import Integral, Real
from typing import get_args

from mazesmith.errors import UsageError, unknown
from mazesmith.generator import registry
from mazesmith.generator.engine.fitness import SHARES, read_fitness
from mazesmith.generator.masks import check_mask, paper_checkpoints, read_checkpoints
from mazesmith.generator.request import Request, ResolvedRequest, Search, Size, Taste, Value
from mazesmith.generator.spec import OWN, Generator
from mazesmith.level.level import DIFFICULTY, MODES, Mode
from mazesmith.level.measures import MEASURES


def resolve(request: Request) -> ResolvedRequest:
    """Raises `UsageError` for whatever cannot be made, so that no generator needs to check."""
    generator = registry.find(request.generator)
    _require_kinds(request)
    mode = request.mode or (request.like[0].mode if request.like else generator.modes[0])
    if mode not in MODES:
        raise unknown("mode", mode, MODES)
    if mode not in generator.modes:
        raise UsageError(f"{generator.name} makes {generator.modes[0]} levels only, not {mode} levels.")
    if request.search not in get_args(Search):
        raise unknown("search", request.search, get_args(Search))
    if not isinstance(request.seed, Integral):
        raise UsageError(f"The seed must be a whole number, not {request.seed!r}.")
    if request.evaluations is not None and not (
        isinstance(request.evaluations, Integral) and request.evaluations >= 1
    ):
        raise UsageError(f"The number of evaluations must be 1 or more, not {request.evaluations!r}.")
    if any(parent.mode != mode for parent in request.like):
        raise UsageError(f"A {mode} level can be bred only from {mode} levels.")
    size = _size(request, generator, mode)
    fitness = generator.default_fitness(mode, request.search) if request.fitness is None else request.fitness
    if isinstance(fitness, str) and OWN in read_fitness(fitness):
        defaults = (generator.default_fitness(mode, search) for search in get_args(Search))
        if not any(OWN in read_fitness(default) for default in defaults):
            raise UsageError(f"{generator.name} has no score of its own in a {mode}. Name measures instead.")
    targets = _targets(request.targets)
    return ResolvedRequest(
        generator=generator.name,
        mode=mode,
        seed=int(request.seed),
        size=size,
        fitness=fitness,
        search=request.search,
        evaluations=int(request.evaluations or 0),
        difficulty=targets.pop(DIFFICULTY, None),
        targets=targets,
        settings=_settings(request, generator, mode, size),
        mask=tuple(request.mask or ()),
        taste=_taste(request.taste or {}),
        like=tuple(request.like),
    )


def _require_kinds(request: Request) -> None:
    """Slips that only a Python caller can make."""
    fitness, mask = request.fitness, request.mask
    for fits, rule in (
        (
            fitness is None or isinstance(fitness, str) or callable(fitness),
            "fitness must be a function, or a sum such as 'path + 2*dead-ends'",
        ),
        (isinstance(request.targets, Mapping), "targets must be a dictionary such as {'path': 120}"),
        (isinstance(request.settings, Mapping), "settings must be a dictionary such as {'braid': 0.5}"),
        (
            mask is None or (isinstance(mask, Sequence) and all(isinstance(row, str) for row in mask)),
            "mask must be a list of strings, one for each row",
        ),
    ):
        if not fits:
            raise UsageError(f"The {rule}.")


def _size(request: Request, generator: Generator, mode: Mode) -> Size:
    masked = None if request.mask is None else check_mask(request.mask)
    published = generator.paper_size if request.search == "paper" else None
    inherited = (request.like[0].width, request.like[0].height) if request.like else None
    size = request.size or masked or inherited or published or generator.sizes[mode]
    if len(size) != 2 or not all(isinstance(side, Integral) for side in size):
        raise UsageError(f"The size must be a width and a height in whole tiles, not {size!r}.")
    width, height = map(int, size)
    if masked and masked != (width, height):
        raise UsageError(
            f"The mask is {masked[0]}x{masked[1]} but the size is {width}x{height}. Drop the size."
        )
    refusal = f"{generator.name} cannot make a {width}x{height} {mode} level"
    least, most = generator.smallest[mode], generator.largest
    if width < least[0] or height < least[1]:
        remedy = " Give a size, or choose another generator." if size is inherited else ""
        raise UsageError(f"{refusal}: the smallest size is {least[0]}x{least[1]}.{remedy}")
    if width > most[0] or height > most[1]:
        raise UsageError(f"{refusal}: the limit is {most[0]}x{most[1]}.")
    return width, height


def _settings(request: Request, generator: Generator, mode: Mode, size: Size) -> dict[str, Value]:
    known = generator.settings_for(mode)
    paper = request.search == "paper"
    values = {
        name: each.paper if paper and each.paper is not None else each.default for name, each in known.items()
    }
    given = {spelled(name): value for name, value in request.settings.items()}
    for name, value in given.items():
        if name not in known:
            raise unknown(f"{generator.name} {mode} setting", name, known)
        values[name] = known[name].read(value)
    if mode == "run":
        text = str(values["checkpoints"])
        count = len(paper_checkpoints(size) if text == "auto" else read_checkpoints(text, size))
        count = "".join(request.mask or ()).count("C") or count
        if int(values["k"]) > count and "k" in given:
            raise UsageError(f"k is {values['k']}, but there are only {count} checkpoints.")
        values["k"] = min(int(values["k"]), count)
    return values


def _targets(given: Mapping[str, float]) -> dict[str, float]:
    targets = {_measure_name(name, DIFFICULTY): value for name, value in given.items()}
    for name, value in targets.items():
        if not isinstance(value, Real) or not 0 <= float(value) < 1e12:
            raise UsageError(f"The target for {name} must be a number from 0 up, not {value!r}.")
        if name in SHARES and value > 1:
            raise UsageError(f"The target for {name} is a share from 0 to 1, not {value:g}.")
        if name == DIFFICULTY and value > 100:
            raise UsageError(f"The target for difficulty is from 0 to 100, not {value:g}.")
    return {name: float(value) if value % 1 else int(value) for name, value in sorted(targets.items())}


def _taste(given: Taste) -> Taste:
    taste = {_measure_name(name): [[float(x), float(y)] for x, y in curve] for name, curve in given.items()}
    for name, curve in taste.items():
        finite = all(math.isfinite(number) for point in curve for number in point)
        if not finite or any(before[0] > after[0] for before, after in pairwise(curve)):
            raise UsageError(f"The taste for {name} must be finite (value, stars) points by rising value.")
    return taste


def _measure_name(name: str, *others: str) -> str:
    if spelled(name) not in (*MEASURES, *others):
        raise unknown("measure", name, (*MEASURES, *others))
    return spelled(name)


def spelled(name: str) -> str:
    return name.strip().lower().replace("_", "-")
