"""Filling a pack's order with levels, by rejection sampling.

Candidates are bred in parallel, and turned down if they are too like a level already admitted or, where
that is asked, if the bot does not clear them. Each generator's candidates come from a fixed series of seeds
and are admitted in that order, so neither the workers nor an interruption can change the result.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.generator.make import shortfalls
from mazesmith.generator.masks import cut_off
from mazesmith.generator.request import ResolvedRequest
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.check import prepare_to_measure
from mazesmith.level.level import Level
from mazesmith.level.tiles import grid_of
from mazesmith.level.validate import require_playable
from mazesmith.processes.workers import Workers
from mazesmith.rules import bots
from mazesmith.supply.packs.distinct import DiversityFilter, attainable
from mazesmith.supply.packs.first_use import quickest_workers
from mazesmith.supply.packs.journal import Journal
from mazesmith.supply.packs.order import PackOrder
from mazesmith.supply.targets.breed import breed
from mazesmith.supply.targets.difficulty.scale import affordable_games, gauge
from mazesmith.wording import counted

_RAMP_GAMES = {"chase": 600, "run": 150}

_MOST_REMEMBERED = 2000
"""The most candidates kept for suggesting a lower diversity, should the job give up."""

PATIENCE = 100
"""The number of candidates in a row that may be turned down before a job gives up."""


def fill(
    order: PackOrder,
    workers: Workers,
    journal: Journal | None = None,
    progress: Callable[[int, int, str], None] = lambda *_: None,
) -> list[Level]:
    """Make the levels of an order. `progress` is called with (done, total, stage)."""
    distinct = DiversityFilter(order.diversity)
    placed: dict[int, Level] = {}
    progress(0, order.count, "Generating")
    with quickest_workers(order, workers) as chosen_workers:
        for number, request in enumerate(order.requests):
            share = len(range(number, order.count, len(order.requests)))
            places = range(len(placed), len(placed) + share)
            for place, level in _admitted(order, request, places, distinct, chosen_workers, journal):
                placed[place] = level
                progress(len(placed), order.count, "Generating")
    levels = [placed[place] for place in range(order.count)]
    if not order.ramp or len(levels) == 1:
        return levels
    difficulties = {}
    progress(0, len(levels), "Ramping")
    tasks = {f"gauge {level.id}": level for level in levels}
    for level, difficulty in zip(levels, _results(ramp_difficulty, tasks, workers, journal), strict=True):
        difficulties[level] = difficulty
        progress(len(difficulties), len(levels), "Ramping")
    return sorted(levels, key=difficulties.__getitem__)


def unmet(order: PackOrder, levels: Sequence[Level]) -> list[str]:
    """Return a sentence for each thing that a level was asked for and lacks."""
    sentences = []
    mask = order.requests[0].mask
    lost = int(cut_off(grid_of(mask)).sum()) if mask else 0
    if lost:
        tiles = counted(lost, "free tile")
        sentences.append(f"the mask's walls cut {tiles} off from the maze, so they stay solid")
    if any(request.all_targets or request.settings.get("k") for request in order.requests):
        prepare_to_measure(levels)
    for number, level in enumerate(levels, 1):
        sentences += [f"level {number}: {each}" for each in shortfalls(level)]
    return sentences


def ramp_difficulty(level: Level) -> float:
    """Estimate a level's difficulty by simulated play, which is what `--ramp` sorts by."""
    return gauge(level).play(affordable_games(_RAMP_GAMES[level.mode], level)).reading


def _admitted(
    order: PackOrder,
    request: ResolvedRequest,
    places: range,
    distinct: DiversityFilter,
    workers: Workers,
    journal: Journal | None,
) -> Iterator[tuple[int, Level]]:
    """Yield (place, level) for each of one request's places, breeding candidates until all are filled."""
    unfilled = deque(places)
    tried = 0
    # The candidates turned down since one was last admitted, and those of them that the bot did not clear.
    misses = uncleared = 0
    seen: list[Level] = []
    while unfilled:
        # After the first round, spare candidates keep every worker busy. Any not needed are dropped unseen.
        # On a curve each is made for its own place, so there are no spares.
        spares = 0 if order.curves or not tried else max(0, min(workers.width, PATIENCE) - len(unfilled))
        wanted = list(unfilled) + [0] * spares
        tasks = {
            f"{request.generator} {request.size} {index}": (index, place)
            for index, place in enumerate(wanted, tried)
        }
        tried += len(tasks)
        for record in _results(partial(_candidate, order, request), tasks, workers, journal):
            level = None if record is None else level_from_json(record)
            if level and order.diversity and len(seen) < _MOST_REMEMBERED:
                seen.append(level)
            if level and distinct.admit(level):
                misses = uncleared = 0
                yield unfilled.popleft(), level
            else:
                misses += 1
                if record is None:
                    uncleared += 1
                if order.curves:
                    # The next candidate was made for the next place, so this place waits for another round.
                    unfilled.rotate(-1)
            if not unfilled:
                return
            if misses == PATIENCE:
                found = len(places) - len(unfilled)
                mostly_uncleared = 2 * uncleared > misses
                raise _gave_up(order, request, seen, found, len(places), mostly_uncleared)


def _gave_up(
    order: PackOrder,
    request: ResolvedRequest,
    seen: list[Level],
    found: int,
    wanted: int,
    mostly_uncleared: bool,
) -> MazesmithError:
    """Return the error for a job that ran out of patience, with its cause and a remedy."""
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
    """Yield the function's JSON result for each task in order, from the journal where it has one."""
    earlier = journal.earlier if journal else {}

    def record(pairs: list[tuple[tuple[str, Any], Any]]) -> None:
        if journal:
            journal.record([(key, result) for (key, _), result in pairs])

    to_do = [(key, value) for key, value in tasks.items() if key not in earlier]
    fresh = workers.map(partial(_on_value, function), to_do, record)
    for key in tasks:
        yield earlier[key] if key in earlier else next(fresh)


def _on_value(function: Callable[[Any], Any], task: tuple[str, Any]) -> Any:
    _key, value = task
    return function(value)


def _candidate(order: PackOrder, request: ResolvedRequest, task: tuple[int, int]) -> dict[str, Any] | None:
    """Breed the candidate of an (index, place) as JSON data, or None if the bot must clear it and fails."""
    request = order.candidate(request, *task)
    level = require_playable(breed(request), f"The {request.generator} level of seed {request.seed}")
    if order.cleared and not bots.play(level).cleared:
        return None
    return level_to_json(level)
