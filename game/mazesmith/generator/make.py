"""Making a level from a resolved request, and recovering the request from the level's origin."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from mazesmith.errors import MazesmithError
from mazesmith.generator import registry
from mazesmith.generator.engine.fitness import FEASIBLE, on_target
from mazesmith.generator.engine.inheritance import with_inheritance, without_added_pellets
from mazesmith.generator.engine.job import Job
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve, span_of
from mazesmith.generator.spec import Progress
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.level import DIFFICULTY, PARENTS, Level
from mazesmith.level.measures import measure

LENGTHS = ("path", "diameter")
"""The targets that apply to a level after its corridors are widened. The others apply before."""
_PYTHON_FITNESS = "a Python function"


@dataclass(frozen=True)
class Generation:
    """One step of a search in progress.

    `best` and `mean` count infeasible drafts as 0, as the papers do.
    """

    evaluations: int
    best: float
    mean: float
    feasible: bool
    _request: ResolvedRequest = field(repr=False)
    _job: Job = field(repr=False)
    _progress: Progress = field(repr=False)

    @cached_property
    def level(self) -> Level:
        """The best draft so far as a playable level. It is built only when asked for."""
        level = self._job.judge.level(self._progress.draft, origin_of(self._request))
        # If the request has parents and no mask, any mask that the job has was made from the parents.
        if self._request.like and not self._request.mask:
            return without_added_pellets(level, self._job.request)
        return level


def job_for(request: ResolvedRequest) -> Job:
    """Set up the search for a request, with its parents put in terms that the generator can use."""
    generator = registry.find(request.generator)
    return Job(with_inheritance(request, generator), generator)


def watch(request: ResolvedRequest) -> Iterator[Generation]:
    """Run the search a generation at a time. The last one holds the level that `make` gives."""
    job = job_for(request)
    for step in job.generator.evolve(job):
        feasible = step.best > FEASIBLE
        best = step.best if feasible else 0.0
        mean = step.mean if step.mean > FEASIBLE else 0.0
        yield Generation(step.evaluations, best, mean, feasible, request, job, step)


def make(request: ResolvedRequest) -> Level:
    """Run the search to its end and return the best level."""
    return deque(watch(request), maxlen=1)[0].level


def request_of(level: Level) -> ResolvedRequest:
    """Return the request that rebuilds a generated level.

    The mode and size are taken from the level, because origins of the first release lack them.
    """
    return request_from_origin({**level.origin, "mode": level.mode, "size": (level.width, level.height)})


def request_from_origin(origin: Mapping[str, Any]) -> ResolvedRequest:
    """Return the request that an origin records, or raise `MazesmithError` if it is incomplete."""
    if not origin.keys() >= {"generator", "mode", "size"} or origin.get("fitness") == _PYTHON_FITNESS:
        raise MazesmithError("The level cannot be rebuilt: its origin does not hold a whole request.")
    given = {key: origin[key] for key in Request.__dataclass_fields__ if key in origin}
    given["like"] = [level_from_json(parent) for parent in origin.get(PARENTS, ())]
    return resolve(Request(**given))


def shortfalls(level: Level) -> list[str]:
    """Describe each target in a generated level's origin that the level misses, and by how much."""
    k = level.origin["settings"].get("k", 0)
    targets = level.origin.get("targets", {})
    if "corridor" in level.origin:
        k = 0
        targets = {name: target for name, target in targets.items() if name in LENGTHS}
    values = measure(level) if k or set(targets) - {DIFFICULTY} else {}
    values[DIFFICULTY] = level.origin.get(DIFFICULTY, 0)
    missed = []
    for name, target in targets.items():
        low, high = span_of(name, target)
        value = values[name]
        met = on_target(name, value, low) if low == high else low <= value <= high
        if not met:
            asked = f"{low:g}" if low == high else f"{low:g} to {high:g}"
            gap = max(low - value, value - high)
            missed.append(f"{name} is {value:g}, not the {asked} asked for (off by {gap:g})")
    if k and values["checkpoints"] < k:
        missed.append(
            f"{values['checkpoints']:g} checkpoints lie on a shortest path, not the k = {k} asked for"
        )
    return missed


def origin_of(request: ResolvedRequest) -> dict[str, Any]:
    """Return the request as the JSON data stored with a level. Options that are not used are left out."""
    origin = {
        "generator": request.generator,
        "mode": request.mode,
        "size": list(request.size),
        "seed": request.seed,
        "settings": request.recorded_settings,
        "search": request.search,
        "fitness": _PYTHON_FITNESS if callable(request.fitness) else request.fitness,
    }
    optional = {
        "evaluations": request.evaluations,
        "targets": request.all_targets,
        "corridor": request.corridor if request.corridor > 1 else None,
        "mask": list(request.mask),
        "taste": request.taste,
        PARENTS: [level_to_json(parent.with_origin({})) for parent in request.like[:2]],
    }
    return origin | {key: value for key, value in optional.items() if value}
