"""What a pack is to hold, and the request for each of its candidates.

A *candidate* is a level bred for a place in the pack, which may yet be turned down. A target may be a
*curve*, such as 20:80, whose value is interpolated from the pack's first place to its last.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from importlib import metadata
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from mazesmith.errors import UsageError, WrongType
from mazesmith.files import MAX_FILE_BYTES
from mazesmith.generator.registry import find
from mazesmith.generator.request import Request, ResolvedRequest, Size
from mazesmith.generator.resolving import normalised_name, resolve, span_of
from mazesmith.level.level import DIFFICULTY, Level
from mazesmith.level.validate import require_playable
from mazesmith.supply.targets.breed import rounded_target

TargetCurves: TypeAlias = Mapping[str, Sequence[tuple[float, float]]]
"""Each target's (least, most) at evenly spaced places in the pack, from the first to the last."""

# Estimates of what a pack file takes beyond its tiles.
_BYTES_A_ROW = 16
_BYTES_A_LEVEL = 400
# Resume files are named by their settings, and a job left on its defaults must still find its file.
_RELEASED_DEFAULTS = {"blocks": {"population": 16, "elimination": 0.75}}


@dataclass(frozen=True, kw_only=True)
class PackOrder:
    """An order for a pack of `count` levels, shared evenly among the requests.

    `diversity` is the least share of tiles in which any two levels differ. `ramp` sorts the levels from easy
    to hard, and `cleared` keeps only those that the bot clears. With `inherits_keys`, each level has as many
    keys as its first parent.
    """

    requests: Sequence[ResolvedRequest]
    count: int = 1
    diversity: float = 0.0
    ramp: bool = False
    cleared: bool = False
    curves: TargetCurves = field(default_factory=dict)
    inherits_keys: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.count, Integral) or self.count < 1:
            raise UsageError(f"The count must be 1 or more, not {self.count!r}.")
        if self.count < len(self.requests):
            raise UsageError(f"These generators and sizes need a count of {len(self.requests)} or more.")
        if not isinstance(self.diversity, Real) or not 0 <= self.diversity < 1:
            raise UsageError(f"The diversity is a share of tiles, from 0 to below 1, not {self.diversity!r}.")
        sizes = [request.size for request in self.requests]
        level_bytes = max((width + _BYTES_A_ROW) * height + _BYTES_A_LEVEL for width, height in sizes)
        most = MAX_FILE_BYTES // level_bytes
        if self.count > most:
            raise UsageError(
                f"The pack would pass the limit of 256 MB. Ask for {most} levels or fewer at a time."
            )

    def key(self) -> str:
        """Return a hash that is the same for orders that can reuse each other's candidates.

        Resume files are named by it.
        """
        parts = [metadata.version("mazesmith"), self.cleared, *map(_as_released, self.requests)]
        if self.curves:
            curves = {
                name: [float(low) if low == high else [low, high] for low, high in points]
                for name, points in self.curves.items()
            }
            parts += [curves, self.count]
        if self.inherits_keys:
            parts.append("inherits keys")
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:10]

    def candidate(self, request: ResolvedRequest, index: int, place: int) -> ResolvedRequest:
        """Return the request for the candidate of this index, with the targets of a place in the pack.

        The parents take turns to be first, and the seed picks the second from among the others.
        """
        along = place / max(1, self.count - 1)
        targets = {**request.targets}
        ranges = {**request.ranges}
        for name, points in self.curves.items():
            places = np.linspace(0, 1, len(points))
            lows, highs = zip(*points, strict=True)
            low = rounded_target(name, float(np.interp(along, places, lows)))
            high = rounded_target(name, float(np.interp(along, places, highs)))
            if any(least < most for least, most in points):
                ranges[name] = low, high
                targets.pop(name, None)
            else:
                targets[name] = low
        seed = candidate_seed(request.seed, index)
        parents = request.like
        if len(parents) > 1:
            first = index % len(parents)
            offset = 1 + seed % (len(parents) - 1)
            parents = parents[first], parents[(first + offset) % len(parents)]
        if self.inherits_keys and parents:
            request = request.with_keys(len(parents[0].keys))
        difficulty = None if DIFFICULTY in ranges else targets.pop(DIFFICULTY, request.difficulty)
        return replace(
            request, seed=seed, targets=targets, ranges=ranges, difficulty=difficulty, like=parents
        )


def order_for(
    request: Request,
    sizes: Sequence[Size],
    *,
    count: int,
    diversity: float,
    ramp: bool,
    cleared: bool,
    taste: bool,
    player: str | None,
) -> PackOrder:
    """Return an order for each of the request's comma-separated generators at each size, all in one mode.

    A target may be text, as typed after `--target`. The ratings are read once, here, so one taste holds
    for the whole job.
    """
    if not isinstance(request.generator, str):
        raise WrongType(f"The generator must be a name such as 'walker', not {request.generator!r}.")
    if not isinstance(player, str | None):
        raise WrongType(f"The player must be a name, not {player!r}.")
    if player is not None and not taste:
        raise UsageError("A player matters only with --taste. Add that, or leave the player out.")
    names = list(dict.fromkeys(name.strip().lower() for name in request.generator.split(",")))
    mode = request.mode or (request.like[0].mode if request.like else find(names[0]).modes[0])
    curves = _curves(request.targets)
    sized = _requests_by_size(replace(request, mode=mode), list(dict.fromkeys(sizes)))
    if not sizes and isinstance(count, Integral):
        sized = sized[: max(1, count // len(names))]

    targets: Any = {name: points[0] for name, points in curves.items()} or request.targets
    requests = [resolve(replace(each, generator=name, targets=targets)) for name in names for each in sized]
    if taste:
        from mazesmith.supply.learning.taste import with_taste

        requests = [with_taste(each, player) for each in requests]
    varying = {normalised_name(name): points for name, points in curves.items() if len(points) > 1}
    keyed_parents = any(parent.keys for each in requests for parent in each.like)
    inherits_keys = keyed_parents and "keys" not in map(normalised_name, request.settings)
    for name in names:
        if inherits_keys and not find(name).takes_keys:
            raise UsageError(f"{name} has no walls for its parents' doors. To do without, add --set keys=0.")
    return PackOrder(
        requests=requests,
        count=count,
        diversity=diversity,
        ramp=ramp,
        cleared=cleared,
        curves=varying,
        inherits_keys=inherits_keys,
    )


def _curves(targets: Mapping[str, Any]) -> dict[str, list[tuple[float, float]]]:
    """Return each target as a list of (least, most) points: one, or several if it is a curve."""
    if not isinstance(targets, Mapping):
        # `resolve` refuses it, with a message.
        return {}
    curves = {}
    for name, value in targets.items():
        points = value.split(":") if isinstance(value, str) else [value]
        curves[name] = [span_of(name, point) for point in points]
    return curves


def _requests_by_size(request: Request, sizes: Sequence[Size]) -> list[Request]:
    """Return a request for each size or, if none is given, for each size among the parents."""
    parents = [
        require_playable(level, f"Level {number} of those to breed from")
        for number, level in enumerate(request.like, 1)
        if level.mode == request.mode
    ]
    if sizes or request.mask or not parents:
        request = replace(request, like=parents or request.like)
        return [replace(request, size=size) for size in sizes] or [request]
    by_size: dict[Size, list[Level]] = {}
    for parent in parents:
        by_size.setdefault((parent.width, parent.height), []).append(parent)
    return [replace(request, like=family) for family in by_size.values()]


def _as_released(request: ResolvedRequest) -> dict[str, Any]:
    """Return the request in the form that the first release hashed, with any newer field that is in use."""
    fields = asdict(replace(request, like=()))
    fields["like"] = [parent.id for parent in request.like] or None
    fields |= {name: fields[name] or None for name in ("evaluations", "mask", "taste")}
    fields["settings"] = request.recorded_settings
    usual = find(request.generator).settings_for(request.mode)
    for name, released in _RELEASED_DEFAULTS.get(request.generator, {}).items():
        # Exchanging the two defaults keeps different settings apart, and a default job's hash the same.
        swapped = {usual[name].default: released, released: usual[name].default}
        fields["settings"][name] = swapped.get(request.settings[name], request.settings[name])
    unused: dict[str, object] = {"like": None, DIFFICULTY: None, "ranges": {}, "corridor": 1}
    return {name: value for name, value in fields.items() if name not in unused or value != unused[name]}


def candidate_seed(seed: int, index: int) -> int:
    """Return the seed of a pack's candidate.

    The first has the pack's own seed. The rest are hashed, so that the packs of seeds 1 and 2 do not overlap.
    """
    if index == 0:
        return seed
    return int.from_bytes(hashlib.sha256(f"{seed}/{index}".encode()).digest()[:4], "big")
