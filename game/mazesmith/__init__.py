"""Mazesmith: evolved mazes to play, rate and ship.

The names in `__all__` are the whole public API; every submodule is internal.
Importing it loads neither pygame nor numba.
"""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import index
from os import PathLike
from typing import Any, Literal, cast, overload

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.level.check import Report
from mazesmith.level.level import Level

__all__ = ["Level", "MazesmithError", "Report", "check", "generate", "load", "refine", "save"]


def generate(
    generator: str,
    *,
    mode: Literal["chase", "run"] | None = None,
    seed: int = 0,
    count: int = 1,
    size: tuple[int, int] | Sequence[tuple[int, int]] | None = None,
    fitness: str | Callable[[Level], float] | None = None,
    search: Literal["best", "paper"] = "best",
    evaluations: int | None = None,
    targets: Mapping[str, float | str] | None = None,
    settings: Mapping[str, bool | int | float | str] | None = None,
    mask: Sequence[str] | None = None,
    like: Level | Iterable[Level] | str | PathLike[str] | None = None,
    diversity: float = 0.0,
    ramp: bool = False,
    cleared: bool = False,
    taste: bool = False,
    player: str | None = None,
    jobs: int | None = 1,
    scheduler: str | None = None,
) -> list[Level]:
    """The playable levels that `mazesmith generate` would write.

    `size` is (width, height), or several such pairs to share the count among.
    `fitness` is a weighted sum of measures, or a function of a level to maximise.
    A target may be a curve across the levels, such as "20:80". `like` is levels to breed from, or a file.
    No other process is started unless `jobs` is above 1, or None for every core.
    A target that is not met gives a warning.
    """
    from mazesmith.generator.request import Request
    from mazesmith.processes.workers import Workers
    from mazesmith.supply.packs import filling
    from mazesmith.supply.packs.order import order_for

    request = Request(
        generator=generator,
        mode=mode,
        seed=seed,
        fitness=fitness,
        search=search,
        evaluations=evaluations,
        targets=cast(Any, targets or {}),
        settings=settings or {},
        mask=_rows(mask),
        like=() if like is None else load(like) if isinstance(like, str | PathLike) else _listed(like),
    )
    order = order_for(
        request,
        _sizes(size),
        count=count,
        diversity=diversity,
        ramp=ramp,
        cleared=cleared,
        taste=taste,
        player=player,
    )
    with Workers(jobs, scheduler) as workers:
        levels = filling.fill(order, workers)
    for shortfall in filling.unmet(order, levels):
        warnings.warn(shortfall, stacklevel=2)
    return levels


def refine(
    levels: Iterable[Level] | str | PathLike[str],
    *,
    replace: Iterable[int] | None = None,
    seed: int = 0,
    playtests: Sequence[str] = (),
    sources: Sequence[str] = (),
    players: Sequence[str] = (),
    same_people: bool = False,
    jobs: int | None = 1,
) -> list[Level]:
    """The levels that `mazesmith refine` would write: the well rated, and new ones in the others' places.

    `replace` has the numbers, from 1, of the levels to replace instead. The rest narrow the ratings used.
    """
    from mazesmith.processes.workers import Workers
    from mazesmith.ratings.store import Store
    from mazesmith.supply.refining import plan, replacing
    from mazesmith.supply.scoping import scope_of

    store, given = Store(), load(levels) if isinstance(levels, str | PathLike) else _listed(levels)
    scope = scope_of(store, playtests, sources, players, same_people)
    planned = plan.plan_for(given, store, scope, None if replace is None else list(replace))
    with Workers(jobs) as workers:
        return replacing.refined(planned, replacing.replacements(planned, seed, workers))


def load(path: str | PathLike[str], *, wall_layer: str | None = None) -> list[Level]:
    """A file's levels, playable or not. `wall_layer` names the walls of a Tiled map made elsewhere."""
    from mazesmith import formats

    return list(formats.load(path, wall_layer=wall_layer).levels)


def save(
    levels: Level | Iterable[Level], path: str | PathLike[str], *, name: str = "", solution: bool = False
) -> list[str]:
    """Write levels in the format that the extension names. Gives a sentence for each thing it cannot hold."""
    from mazesmith import formats

    return formats.save(formats.Pack(name, _listed(levels)), path, solution=solution)


@overload
def check(levels: Level) -> Report: ...
@overload
def check(levels: Iterable[Level] | str | PathLike[str]) -> list[Report]: ...
def check(levels: Level | Iterable[Level] | str | PathLike[str]) -> Report | list[Report]:
    """The flood fill's verdict and the measures: a report for one level, or a list for many or for a file."""
    from mazesmith.level.check import prepare_to_measure, report

    if isinstance(levels, Level):
        return report(levels)
    several = load(levels) if isinstance(levels, str | PathLike) else _listed(levels)
    prepare_to_measure(several)
    return [report(level) for level in several]


def _rows(mask: Any) -> Any:
    """What is not rows at all is left for the request's own check to refuse."""
    if isinstance(mask, str):
        return tuple(mask.strip("\n").splitlines())
    return tuple(mask) if isinstance(mask, Iterable) else mask


def _sizes(size: Any) -> list[tuple[int, int]]:
    try:
        pairs = [] if size is None else size if isinstance(size[0], Iterable) else [size]
        return [(index(width), index(height)) for width, height in pairs]
    except (TypeError, ValueError, IndexError):
        raise UsageError(f"The size must be (width, height) in whole tiles, not {size!r}.") from None


def _listed(levels: Level | Iterable[Level]) -> list[Level]:
    listed = (
        [levels] if isinstance(levels, Level) else list(levels) if isinstance(levels, Iterable) else [levels]
    )
    for each in listed:
        if not isinstance(each, Level):
            raise TypeError(f"Expected a Level or several, not {type(each).__name__}.")
    return listed
