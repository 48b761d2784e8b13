"""Mazesmith: evolved mazes to play, rate and ship.

The names in `__all__` are the whole public API; every submodule is internal.
Importing it loads only the standard library: each function imports what it needs when it is called.
"""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from operator import index
from os import PathLike
from pathlib import Path
from typing import Any, Literal, cast, overload

from mazesmith.errors import MazesmithError, UsageError, WrongType
from mazesmith.level.level import Level
from mazesmith.level.report import Report

__all__ = ["Level", "MazesmithError", "Report", "check", "generate", "load", "refine", "remake", "save"]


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
    targets: Mapping[str, float | str | tuple[float, float]] | None = None,
    settings: Mapping[str, bool | int | float | str] | None = None,
    mask: Sequence[str] | PathLike[str] | None = None,
    corridor: int = 1,
    keys: int | None = None,
    like: Level | Iterable[Level] | str | PathLike[str] | None = None,
    diversity: float = 0.0,
    ramp: bool = False,
    cleared: bool = False,
    taste: bool = False,
    player: str | None = None,
    jobs: int | None = 1,
    scheduler: str | None = None,
) -> list[Level]:
    """Return the playable levels that `mazesmith generate` would write.

    `size` is (width, height), or several such pairs to share the count among.
    `fitness` is a weighted sum of measures, or a function of a level to maximise.
    A target may be a range, as "80..120", or a curve across the levels, as "20:80".
    `mask` is rows, or the Path of a text or picture. `like` is levels to breed from, or a file.
    `keys` is short for that setting: up to three keys in a run, each with a door that bars the way.
    No other process is started unless `jobs` is above 1, or None for every core.
    A target that is not met gives a warning.
    """
    from mazesmith.generator.request import Request
    from mazesmith.processes.workers import Workers
    from mazesmith.supply.packs import filling
    from mazesmith.supply.packs.order import order_for

    sizes = _sizes(size)
    if isinstance(mask, PathLike):
        from mazesmith.formats.mask import read

        path = Path(mask)
        mask, notes = read(path, sizes[0] if sizes else None, corridor)
        _warn(notes, path)
    if keys is not None and isinstance(settings, Mapping | None):
        settings = {**(settings or {}), "keys": keys}
    request = Request(
        generator=generator,
        mode=mode,
        seed=seed,
        fitness=fitness,
        search=search,
        evaluations=evaluations,
        targets=cast(Any, targets or {}),
        settings=settings or {},
        mask=_mask_rows(mask),
        corridor=corridor,
        like=() if like is None else _levels_from(like),
    )
    order = order_for(
        request,
        sizes,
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


def remake(origin: Mapping[str, Any]) -> Level:
    """Make a generated level again from its origin, without the rest of its pack."""
    from mazesmith.generator.make import request_from_origin
    from mazesmith.supply.targets.breed import breed

    if not isinstance(origin, Mapping):
        raise WrongType(f"Expected a level's origin, not {type(origin).__name__}.")
    return breed(request_from_origin(origin))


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
    """Return the levels that `mazesmith refine` would write: the well rated, and new ones for the rest.

    `replace` has the numbers, from 1, of the levels to replace instead.
    `playtests`, `sources`, `players` and `same_people` narrow the ratings that are used.
    """
    from mazesmith.processes.workers import Workers
    from mazesmith.ratings.store import Store
    from mazesmith.supply.playtests.refining import plan, replacing
    from mazesmith.supply.playtests.scoping import scope_of

    store = Store()
    given = _levels_from(levels)
    scope = scope_of(store, playtests, sources, players, same_people)
    planned = plan.plan_for(given, store, scope, None if replace is None else _numbers(replace))
    with Workers(jobs) as workers:
        return replacing.refined(planned, replacing.replacements(planned, seed, workers))


def load(
    path: str | PathLike[str],
    *,
    legend: str | Mapping[str, object] | None = None,
    wall_layer: str | None = None,
    wall_tiles: str | Sequence[int] | None = None,
) -> list[Level]:
    """Read a file's levels, playable or not. Whatever is guessed, added or left out gives a warning.

    `legend` says how to read someone else's text grid, and the others where a Tiled map has its walls.
    """
    from mazesmith import formats

    pack = formats.load(path, formats.Reading(legend=legend, wall_layer=wall_layer, wall_tiles=wall_tiles))
    _warn(pack.notes, path)
    return list(pack.levels)


def save(
    levels: Level | Iterable[Level],
    path: str | PathLike[str],
    *,
    name: str = "",
    solution: bool = False,
    tile_size: int | None = None,
    tileset: str | PathLike[str] | None = None,
    points: bool = False,
) -> list[str]:
    """Write levels in the format that the extension names.

    Return a sentence for each thing that the format cannot hold.
    """
    from mazesmith import formats
    from mazesmith.formats.registry import as_path

    if not isinstance(name, str | None):
        raise WrongType(f"The name must be text, not {name!r:.60}.")
    style = formats.Style(
        tile_size=tile_size, tileset=None if tileset is None else as_path(tileset), points=points
    )
    return formats.save(formats.Pack(name, _listed(levels)), path, solution=solution, style=style)


@overload
def check(levels: Level) -> Report: ...
@overload
def check(levels: Iterable[Level] | str | PathLike[str]) -> list[Report]: ...
def check(levels: Level | Iterable[Level] | str | PathLike[str]) -> Report | list[Report]:
    """Return the flood fill's verdict and the measures: one level's report, or a list for many or a file."""
    from mazesmith.level.check import prepare_to_measure, report

    if isinstance(levels, Level):
        return report(levels)
    several = _levels_from(levels)
    prepare_to_measure(several)
    return [report(level) for level in several]


def _warn(notes: Sequence[str], path: object) -> None:
    for note in notes:
        warnings.warn(f"{path}: {note}.", stacklevel=3)


def _numbers(given: Iterable[int]) -> list[int]:
    try:
        return list(map(index, given))
    except TypeError:
        raise WrongType(f"Expected a list of levels' numbers, not {given!r:.60}.") from None


def _mask_rows(mask: Any) -> Any:
    """Return a mask as a tuple of rows. Anything else is left for the request's own check to refuse."""
    if isinstance(mask, str):
        return tuple(mask.strip("\n").splitlines())
    return tuple(mask) if isinstance(mask, Iterable) else mask


def _sizes(size: Any) -> list[tuple[int, int]]:
    """Return no size, one size or several as a list of (width, height)."""
    if size is None:
        return []
    try:
        pairs = size if isinstance(size[0], Iterable) else [size]
        return [(index(width), index(height)) for width, height in pairs]
    except (TypeError, ValueError, IndexError):
        raise UsageError(f"The size must be (width, height) in whole tiles, not {size!r}.") from None


def _levels_from(given: Level | Iterable[Level] | str | PathLike[str]) -> list[Level]:
    return load(given) if isinstance(given, str | PathLike) else _listed(given)


def _listed(levels: Level | Iterable[Level]) -> list[Level]:
    listed = list(levels) if isinstance(levels, Iterable) else [levels]
    for each in listed:
        if not isinstance(each, Level):
            raise WrongType(f"Expected a Level or several, not {type(each).__name__}.")
    return listed
