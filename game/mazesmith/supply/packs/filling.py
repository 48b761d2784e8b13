"""Many levels for a pack.

Each generator's candidates come from a fixed series of seeds and are admitted in that order,
so neither the workers nor an interruption can change the result.
"""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import partial
from importlib import metadata
from numbers import Integral
from typing import Any

from mazesmith.errors import MazesmithError, UsageError
from mazesmith.files import MAX_FILE_BYTES
from mazesmith.formats.pack import level_from_json, level_to_json
from mazesmith.generator.make import make, shortfalls
from mazesmith.generator.registry import find
from mazesmith.generator.request import Request, ResolvedRequest, Size
from mazesmith.generator.resolving import resolve
from mazesmith.level.check import prepare_to_measure
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.processes.workers import Workers
from mazesmith.rules import bots
from mazesmith.supply.packs.distinct import Distinct
from mazesmith.supply.packs.journal import Journal

RAMP_SEEDS = range(8)
"""The bot seeds whose games order a ramp."""

PATIENCE = 100
"""A job gives up when so many candidates in a row are turned down."""

_BYTES_A_ROW, _BYTES_A_LEVEL = 16, 400


@dataclass(frozen=True, kw_only=True)
class PackOrder:
    """`count` levels, shared evenly among the requests. `cleared` keeps only levels that the bot clears."""

    requests: Sequence[ResolvedRequest]
    count: int = 1
    diversity: float = 0.0
    ramp: bool = False
    cleared: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.count, Integral) or self.count < 1:
            raise UsageError(f"The count must be 1 or more, not {self.count!r}.")
        if self.count < len(self.requests):
            raise UsageError(f"These generators and sizes need a count of {len(self.requests)} or more.")
        if not 0 <= self.diversity < 1:
            raise UsageError(f"The diversity is a share of tiles, from 0 to below 1, not {self.diversity:g}.")
        sizes = [request.size for request in self.requests]
        most = MAX_FILE_BYTES // max(
            (width + _BYTES_A_ROW) * height + _BYTES_A_LEVEL for width, height in sizes
        )
        if self.count > most:
            raise UsageError(
                f"The pack would pass the limit of 256 MB. Ask for {most} levels or fewer at a time."
            )

    def key(self) -> str:
        """The same for orders that can reuse each other's candidates. Resume files are named by it."""
        # Released keys were made with null for these, where they are empty.
        optional = ("evaluations", "mask", "taste")
        requests = [
            asdict(request) | {name: getattr(request, name) or None for name in optional}
            for request in self.requests
        ]
        parts = [metadata.version("mazesmith"), self.cleared, *requests]
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:10]


def requests_for(
    request: Request, sizes: Sequence[Size], *, taste: bool = False, player: str | None = None
) -> list[ResolvedRequest]:
    """A resolved request for each of its comma-separated generators at each size, in the first one's mode.

    The ratings are read once, here, so one taste holds for the whole job.
    """
    if player is not None and not taste:
        raise UsageError("A player matters only with --taste. Add that, or leave the player out.")
    names = list(dict.fromkeys(name.strip().lower() for name in request.generator.split(",")))
    mode = request.mode or find(names[0]).modes[0]
    choices: Sequence[Size | None] = list(dict.fromkeys(sizes)) or [None]
    requests = [
        resolve(replace(request, generator=name, mode=mode, size=size)) for name in names for size in choices
    ]
    if taste:
        from mazesmith.supply.taste import with_taste

        return [with_taste(each, player) for each in requests]
    return requests


def candidate_seed(seed: int, index: int) -> int:
    """The seed itself comes first. The rest are hashed, so that the packs of seeds 1 and 2 do not overlap."""
    return int.from_bytes(hashlib.sha256(f"{seed}/{index}".encode()).digest()[:4], "big") if index else seed


def fill(
    order: PackOrder,
    workers: Workers,
    journal: Journal | None = None,
    progress: Callable[[int, int, str], None] = lambda *_: None,
) -> list[Level]:
    """The levels ordered. `progress` hears of (done, total, stage)."""
    distinct, levels = Distinct(order.diversity), []
    progress(0, order.count, "Generating")
    for place, request in enumerate(order.requests):
        share = len(range(place, order.count, len(order.requests)))
        for level in _admitted(order, request, share, distinct, workers, journal):
            levels.append(level)
            progress(len(levels), order.count, "Generating")
    if not order.ramp or len(levels) == 1:
        return levels
    difficulties = {}
    progress(0, len(levels), "Ramping")
    tasks = {f"difficulty {level.id}": level for level in levels}
    for level, difficulty in zip(levels, _results(_difficulty, tasks, workers, journal), strict=True):
        difficulties[level] = difficulty
        progress(len(difficulties), len(levels), "Ramping")
    return sorted(levels, key=difficulties.__getitem__)


def unmet(order: PackOrder, levels: Sequence[Level]) -> list[str]:
    """A sentence for each thing that a level was asked for and lacks."""
    requests = {(request.generator, request.size): request for request in order.requests}
    if any(request.targets or request.settings.get("k") for request in order.requests):
        prepare_to_measure(levels)
    return [
        f"level {number}: {shortfall}"
        for number, level in enumerate(levels, 1)
        for shortfall in shortfalls(requests[level.origin["generator"], (level.width, level.height)], level)
    ]


def _admitted(
    order: PackOrder,
    request: ResolvedRequest,
    wanted: int,
    distinct: Distinct,
    workers: Workers,
    journal: Journal | None,
) -> Iterator[Level]:
    tried = found = misses = uncleared = 0
    while found < wanted:
        # Replacements come a workerful at a time; those not needed are dropped unseen.
        size = max(wanted - found, min(workers.width, PATIENCE) if tried else 0)
        seeds = {
            f"{request.generator} {request.size} {index}": candidate_seed(request.seed, index)
            for index in range(tried, tried + size)
        }
        tried += size
        for record in _results(partial(_candidate, request, order.cleared), seeds, workers, journal):
            if record is not None and distinct.admit(level := level_from_json(record)):
                found, misses, uncleared = found + 1, 0, 0
                yield level
            else:
                misses, uncleared = misses + 1, uncleared + (record is None)
            if found == wanted:
                return
            if misses == PATIENCE:
                raise _exhausted(order, request, found, wanted, mostly_uncleared=2 * uncleared > misses)


def _exhausted(
    order: PackOrder, request: ResolvedRequest, found: int, wanted: int, mostly_uncleared: bool
) -> MazesmithError:
    if mostly_uncleared:
        cause = "were mostly too hard for the bot. Change the settings, or do without --cleared"
    elif order.diversity:
        cause = f"were too like those for a diversity of {order.diversity:g}. Lower it, or the count"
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


def _candidate(request: ResolvedRequest, must_clear: bool, seed: int) -> dict[str, Any] | None:
    level = require_playable(
        make(replace(request, seed=seed)), f"The {request.generator} level of seed {seed}"
    )
    return level_to_json(level) if not must_clear or bots.play(level).cleared else None


def _difficulty(level: Level) -> float:
    return bots.difficulty(level, RAMP_SEEDS)
