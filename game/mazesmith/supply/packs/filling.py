"""Many levels for a pack.

Each generator's candidates come from a fixed series of seeds and are admitted in that order,
so neither the workers nor an interruption can change the result.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import level_from_json, level_to_json
from mazesmith.generator.make import shortfalls
from mazesmith.generator.masks import cut_off
from mazesmith.generator.request import ResolvedRequest
from mazesmith.level.check import prepare_to_measure
from mazesmith.level.level import Level
from mazesmith.level.tiles import grid_of
from mazesmith.level.validate import require_playable
from mazesmith.processes.workers import Workers
from mazesmith.rules import bots
from mazesmith.supply.packs.distinct import Distinct, attainable
from mazesmith.supply.packs.first_use import quickest
from mazesmith.supply.packs.journal import Journal
from mazesmith.supply.packs.order import PackOrder
from mazesmith.supply.targets.breed import breed
from mazesmith.supply.targets.difficulty.scale import affordable, gauge
from mazesmith.wording import counted

_RAMP_GAMES = {"chase": 600, "run": 150}

_MOST_REMEMBERED = 2000

PATIENCE = 100
"""A job gives up when so many candidates in a row are turned down."""


def fill(
    order: PackOrder,
    workers: Workers,
    journal: Journal | None = None,
    progress: Callable[[int, int, str], None] = lambda *_: None,
) -> list[Level]:
    """The levels ordered. `progress` hears of (done, total, stage)."""
    distinct = Distinct(order.diversity)
    placed = dict[int, Level]()
    progress(0, order.count, "Generating")
    with quickest(order, workers) as crew:
        for number, request in enumerate(order.requests):
            places = range(len(placed), len(placed) + len(range(number, order.count, len(order.requests))))
            for place, level in _admitted(order, request, places, distinct, crew, journal):
                placed[place] = level
                progress(len(placed), order.count, "Generating")
    levels = [placed[place] for place in range(order.count)]
    if not order.ramp or len(levels) == 1:
        return levels
    difficulties = {}
    progress(0, len(levels), "Ramping")
    tasks = {f"gauge {level.id}": level for level in levels}
    for level, difficulty in zip(levels, _results(ramp_reading, tasks, workers, journal), strict=True):
        difficulties[level] = difficulty
        progress(len(difficulties), len(levels), "Ramping")
    return sorted(levels, key=difficulties.__getitem__)


def unmet(order: PackOrder, levels: Sequence[Level]) -> list[str]:
    """A sentence for each thing that a level was asked for and lacks."""
    mask = order.requests[0].mask
    lost = int(cut_off(grid_of(mask)).sum()) if mask else 0
    parted = [f"the mask's walls cut {counted(lost, 'free tile')} off from the maze, so they stay solid"]
    if any(request.all_targets or request.settings.get("k") for request in order.requests):
        prepare_to_measure(levels)
    return parted * bool(lost) + [
        f"level {number}: {each}" for number, level in enumerate(levels, 1) for each in shortfalls(level)
    ]


def ramp_reading(level: Level) -> float:
    return gauge(level).play(affordable(_RAMP_GAMES[level.mode], level)).reading


def _admitted(
    order: PackOrder,
    request: ResolvedRequest,
    places: range,
    distinct: Distinct,
    workers: Workers,
    journal: Journal | None,
) -> Iterator[tuple[int, Level]]:
    empty = deque(places)
    tried = misses = uncleared = 0
    seen: list[Level] = []
    while empty:
        # Replacements come a workerful at a time, and those not needed are dropped unseen.
        # On a curve each is made for its own place, so there are no spares.
        spares = 0 if order.curves or not tried else max(0, min(workers.width, PATIENCE) - len(empty))
        tasks = {
            f"{request.generator} {request.size} {index}": (index, place)
            for index, place in enumerate([*empty, *[0] * spares], tried)
        }
        tried += len(tasks)
        for record in _results(partial(_candidate, order, request), tasks, workers, journal):
            level = None if record is None else level_from_json(record)
            if level and order.diversity and len(seen) < _MOST_REMEMBERED:
                seen.append(level)
            if level and distinct.admit(level):
                misses = uncleared = 0
                yield empty.popleft(), level
            else:
                misses = misses + 1
                uncleared = uncleared + (record is None)
                empty.rotate(-1 if order.curves else 0)
            if not empty:
                return
            if misses == PATIENCE:
                found = len(places) - len(empty)
                raise _exhausted(order, request, seen, found, len(places), 2 * uncleared > misses)


def _exhausted(
    order: PackOrder,
    request: ResolvedRequest,
    seen: list[Level],
    found: int,
    wanted: int,
    mostly_uncleared: bool,
) -> MazesmithError:
    if mostly_uncleared:
        cause = "were mostly too hard for the bot. Change the settings, or do without --cleared"
    elif order.diversity:
        cause = f"were too like those for a diversity of {order.diversity:g}. "
        possible = attainable(seen, wanted, order.diversity)
        cause += (
            f"Try --diversity {possible:g}, or a lower count"
            if possible
            else "Leave it out, or lower the count"
        )
    else:
        cause = (
            "were copies or mirror images of those. Lower the count, or choose a larger size or a looser mask"
        )
    return MazesmithError(
        f"{request.generator} gave {found} of {wanted} levels, and the next {PATIENCE} {cause}."
    )


def _results(
    function: Callable[[Any], Any], tasks: dict[str, Any], workers: Workers, journal: Journal | None
) -> Iterator[Any]:
    """The function's JSON result for each task in order, from the journal where it has one."""
    earlier = journal.earlier if journal else {}

    def record(pairs: list[tuple[tuple[str, Any], Any]]) -> None:
        if journal:
            journal.record([(key, result) for (key, _), result in pairs])

    fresh = workers.map(
        partial(_on_value, function), [task for task in tasks.items() if task[0] not in earlier], record
    )
    for key in tasks:
        yield earlier[key] if key in earlier else next(fresh)


def _on_value(function: Callable[[Any], Any], task: tuple[str, Any]) -> Any:
    return function(task[1])


def _candidate(order: PackOrder, request: ResolvedRequest, task: tuple[int, int]) -> dict[str, Any] | None:
    request = order.candidate(request, *task)
    level = require_playable(breed(request), f"The {request.generator} level of seed {request.seed}")
    return level_to_json(level) if not order.cleared or bots.play(level).cleared else None
