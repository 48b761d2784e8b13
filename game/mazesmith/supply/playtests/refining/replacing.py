"""Breeding a level for each place that a plan empties.

A replacement keeps its place's size, mask, targets and difficulty. It is bred from the pack's best levels and
steered by the raters' taste. Each round breeds one candidate for every place that is still empty. In the
first `_STRICT_TRIES` rounds a candidate must differ from the rest by `_DIVERSITY`, and come near its
difficulty. Later ones have no parents, and need only be new.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

from mazesmith.errors import MazesmithError
from mazesmith.generator.make import request_of
from mazesmith.generator.registry import DEFAULT_GENERATOR
from mazesmith.generator.request import Request, ResolvedRequest
from mazesmith.generator.resolving import resolve
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.level.validate import require_playable
from mazesmith.processes.workers import Workers
from mazesmith.ratings.play import generator_of
from mazesmith.supply.learning.taste import with_taste_of
from mazesmith.supply.packs.distinct import DiversityFilter
from mazesmith.supply.packs.filling import ramp_difficulty
from mazesmith.supply.packs.order import candidate_seed
from mazesmith.supply.playtests.refining.plan import Place, Plan
from mazesmith.supply.targets.breed import breed

_DIVERSITY = 0.08
_DIFFICULTY_TOLERANCE = 6
_TOLERANCE_PER_TRY = 2
_STRICT_TRIES = 6
_TRIES = 30


@dataclass(frozen=True)
class Replacement:
    """A new level, and its parents' numbers in the pack.

    `aim` is the place's difficulty, unless that is off the scale or the place has wide corridors.
    """

    level: Level
    parents: tuple[int, ...]
    aim: int | None


def replacements(
    plan: Plan, seed: int, workers: Workers, progress: Callable[[int, int], None] = lambda *_: None
) -> dict[int, Replacement]:
    """Breed a level for each place that goes, and return them by the places' numbers."""
    diverse = DiversityFilter(_DIVERSITY)
    new = DiversityFilter()
    for place in plan.places:
        require_playable(place.level, f"Level {place.number}")
        diverse.admit(place.level)
        new.admit(place.level)
    going = [place for place in plan.places if place.goes]
    aims = {place.number: None if _is_wide(place) else difficulty_of(place.level) for place in going}
    made: dict[int, Replacement] = {}
    for attempt in count():
        progress(len(made), len(going))
        waiting = [(turn, place) for turn, place in enumerate(going) if place.number not in made]
        if not waiting:
            break
        if attempt == _TRIES:
            raise MazesmithError(
                f"Place {waiting[0][1].number} cannot be filled: its size or mask allows no new level."
            )
        strict = attempt < _STRICT_TRIES
        couples = []
        requests = []
        for turn, place in waiting:
            inherits = strict and not _is_wide(place)
            couple = _choose_parents(plan.parents_for(place), turn + attempt) if inherits else []
            own_seed = candidate_seed(seed, attempt * len(going) + turn + 1)
            couples.append(couple)
            requests.append(_request(plan, place, couple, own_seed, aims[place.number]))
        tolerance = _DIFFICULTY_TOLERANCE + _TOLERANCE_PER_TRY * attempt
        for (_, place), couple, level in zip(waiting, couples, workers.map(breed, requests), strict=True):
            aim = aims[place.number]
            suits = aim is None or abs(level.origin[DIFFICULTY] - aim) <= tolerance
            if strict and not (suits and diverse.admit(level)):
                continue
            if new.admit(level):
                playable = require_playable(level, f"The level bred for place {place.number}")
                made[place.number] = Replacement(playable, tuple(each.number for each in couple), aim)
                progress(len(made), len(going))
    return made


def refined(plan: Plan, made: dict[int, Replacement]) -> list[Level]:
    """Return the pack's levels with the replacements in their places."""
    return [made[place.number].level if place.goes else place.level for place in plan.places]


def difficulty_of(level: Level) -> int | None:
    """Return a level's recorded difficulty, or else measure it. Return None if that is off the scale."""
    recorded = level.origin.get(DIFFICULTY)
    figure = recorded if isinstance(recorded, int | float) and 0 < recorded < 100 else ramp_difficulty(level)
    return round(figure) if 0 <= figure <= 100 else None


def _is_wide(place: Place) -> bool:
    """Return whether a place's level has wide corridors, which can be neither inherited nor tuned."""
    return "corridor" in place.level.origin


def _choose_parents(parents: Sequence[Place], turn: int) -> list[Place]:
    """Choose one of the best in turn, with a mate from the same generator if there is one."""
    if not parents:
        return []
    first = parents[turn % len(parents)]
    mates = [p for p in parents if p is not first and generator_of(p.level) == generator_of(first.level)]
    return [first, mates[turn // len(parents) % len(mates)]] if mates else [first]


def _request(
    plan: Plan, place: Place, couple: Sequence[Place], seed: int, aim: int | None
) -> ResolvedRequest:
    """Return the first recipe that resolves, aimed at a difficulty and steered by the raters' taste."""
    like = [parent.level for parent in couple]
    refusal = None
    for recipe in _recipes(place.level, like[:1]):
        try:
            request = resolve(replace(recipe, mode=place.level.mode, seed=seed, like=like))
        except MazesmithError as error:
            refusal = error
        else:
            return with_taste_of(replace(request, difficulty=aim), plan.evidence[place.level.mode])
    raise MazesmithError(f"No generator can fill place {place.number}: {refusal}")


def _recipes(old: Level, parents: Sequence[Level]) -> Iterator[Request]:
    """Yield requests to try: with a parent's generator and settings, the old level's, and then the default.

    The size, mask, targets and keys belong to the place. The last two requests give up all but the size and
    keys, and then the size.
    """
    keys = {"keys": len(old.keys)}
    default = place = Request(
        generator=DEFAULT_GENERATOR[old.mode], size=(old.width, old.height), settings=keys
    )
    if own := _recorded_request(old):
        targets = {name: value for name, value in own.all_targets.items() if name != DIFFICULTY}
        place = replace(place, mask=own.mask or None, targets=targets, corridor=own.corridor)
    for made in filter(None, map(_recorded_request, (*parents, old))):
        yield replace(
            place,
            generator=made.generator,
            settings={**made.settings, **keys},
            fitness=made.fitness,
            search=made.search,
            evaluations=made.evaluations or None,
        )
    yield from (place, default, replace(default, size=None))


def _recorded_request(level: Level) -> ResolvedRequest | None:
    # An imported level's origin may hold anything.
    with suppress(MazesmithError, TypeError, AttributeError, ValueError):
        return request_of(level)
    return None
