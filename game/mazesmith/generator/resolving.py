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
from mazesmith.generator.spec import KEYS, OWN, Generator
from mazesmith.generator.widening import WIDEST, Widening
from mazesmith.level.level import DIFFICULTY, MODES, Mode
from mazesmith.level.measures import MEASURES
from mazesmith.level.tiles import MAX_SIDE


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
    spans = {_measure_name(name, DIFFICULTY): span_of(name, value) for name, value in request.targets.items()}
    targets = {name: low for name, (low, high) in sorted(spans.items()) if low == high}
    if request.corridor > 1 and (request.like or DIFFICULTY in spans):
        raise UsageError("Wide corridors cannot go with --like or a difficulty, which are for narrow mazes.")
    widening = widening_of(generator, mode, request)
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
        settings=_settings(
            request, generator, mode, widening.narrow_size(size) if request.corridor > 1 else size
        ),
        mask=tuple(request.mask or ()),
        taste=_taste(request.taste or {}),
        like=tuple(request.like),
        ranges={name: span for name, span in sorted(spans.items()) if span[0] < span[1]},
        corridor=int(request.corridor),
    )


def widening_of(generator: Generator, mode: Mode, request: Request | ResolvedRequest) -> Widening:
    return Widening(request.corridor, generator.thin_walls and mode == "run" and not request.mask)


def _require_kinds(request: Request) -> None:
    """Mostly slips that only a Python caller can make."""
    fitness = request.fitness
    mask = request.mask
    for fits, rule in (
        (
            fitness is None or isinstance(fitness, str) or callable(fitness),
            "fitness must be a function, or a sum such as 'path + 2*dead-ends'",
        ),
        (
            isinstance(request.corridor, Integral) and 1 <= request.corridor <= WIDEST,
            "corridor must be 1, 2 or 3 tiles wide",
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
    size = masked or inherited or published or generator.sizes[mode]
    widening = widening_of(generator, mode, request)
    wide = request.corridor > 1
    size = widening.wide_size(size) if wide else size
    size, masked = request.size or size, masked and size
    if len(size) != 2 or not all(isinstance(side, Integral) for side in size):
        raise UsageError(f"The size must be a width and a height in whole tiles, not {size!r}.")
    width, height = map(int, size)
    if masked and masked != (width, height):
        raise UsageError(
            f"The mask is {masked[0]}x{masked[1]} but the size is {width}x{height}. Drop the size."
        )
    refusal = f"{generator.name} cannot make a {width}x{height} {mode} level"
    least = generator.smallest[mode]
    most = generator.largest
    if wide:
        least = widening.wide_size(least)
        (across, down) = widening.wide_size(most)
        most = (min(across, MAX_SIDE), min(down, MAX_SIDE))
        refusal = f"{refusal} with such corridors"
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
        count = len(paper_checkpoints(size) if text == "auto" else read_checkpoints(text, size))
        count = "".join(request.mask or ()).count("C") or count
        if int(values["k"]) > count and "k" in given:
            raise UsageError(f"k is {values['k']}, but there are only {count} checkpoints.")
        values["k"] = min(int(values["k"]), count)
    return values


def span_of(name: str, given: object) -> tuple[float, float]:
    """The least and the most that meet a target, which is a number, or a range such as "80..120"."""
    name = _measure_name(name, DIFFICULTY)
    parts = (
        given.split("..") if isinstance(given, str) else given if isinstance(given, tuple | list) else [given]
    )
    try:
        ends = [float(part) for part in parts if isinstance(part, str | Real)]
    except ValueError:
        ends = []
    if not 1 <= len(ends) == len(parts) <= 2 or not 0 <= ends[0] <= ends[-1] < 1e12:
        raise UsageError(
            f"The target for {name} must be a number from 0 up, a range such as 80..120, "
            f"or a curve such as 20:80, not {given!r}."
        )
    if name in SHARES and ends[-1] > 1:
        raise UsageError(f"The target for {name} is a share from 0 to 1, not {ends[-1]:g}.")
    if name == DIFFICULTY and ends[-1] > 100:
        raise UsageError(f"The target for difficulty is from 0 to 100, not {ends[-1]:g}.")
    low, high = (value if value % 1 else int(value) for value in (ends[0], ends[-1]))
    return low, high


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
    return str(name).strip().lower().replace("_", "-")
