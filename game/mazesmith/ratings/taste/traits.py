"""The measures that taste is learnt on, put on scales that compare levels of different sizes.

A *trait* is such a measure, its *amount* is the measure's own value, and its *position* is what the model
sees:

    position = log(1 + amount / (area / USUAL_AREA) ** growth)      for a count
    position = amount                                               for a share

A taste is a piecewise-linear curve of stars against position for each trait, and a level scores their sum.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from mazesmith.level.level import Mode
from mazesmith.ratings.merit.votes import Floats

SIZE = "size"
USUAL_AREA = 1000


@dataclass(frozen=True)
class Trait:
    """A measure, with the words for liking more of it, less of it and a middling amount.

    `growth` is the power of the area that a count grows with, and is None for a share. `span` is the range of
    amounts to explore, in a level of `USUAL_AREA` tiles.
    """

    growth: float | None
    span: tuple[float, float]
    more: str
    less: str
    medium: str

    @property
    def is_share(self) -> bool:
        return self.growth is None

    def position(self, amount: ArrayLike, area: ArrayLike = USUAL_AREA) -> Floats:
        """Return the position of an amount in a level of `area` tiles."""
        amounts: Floats = np.maximum(np.asarray(amount, float), 0)
        if self.growth is None:
            return amounts
        return np.asarray(np.log1p(amounts / (np.asarray(area, float) / USUAL_AREA) ** self.growth))

    def amount(self, position: Floats, area: float = USUAL_AREA) -> Floats:
        """Return the amount at a position in a level of `area` tiles: the inverse of `position`."""
        if self.growth is None:
            return position
        return np.asarray(np.expm1(position) * (area / USUAL_AREA) ** self.growth)


TRAITS = {
    "path": Trait(0.6, (40, 300), "long routes", "short routes", "routes of middling length"),
    "turns": Trait(0.6, (10, 120), "winding routes", "routes with few turns", "some turns, but not too many"),
    "dead-ends": Trait(1, (0, 160), "many dead ends", "few dead ends", "some dead ends, but not too many"),
    "detours": Trait(1, (0, 60), "many loops", "few loops", "some loops, but not too many"),
    "junctions": Trait(1, (10, 200), "many junctions", "few junctions", "some junctions, but not too many"),
    "corners": Trait(1, (10, 200), "twisty corridors", "straight corridors", "some bends, but not too many"),
    "longest-corridor": Trait(
        0.25, (5, 100), "long corridors", "short corridors", "corridors of middling length"
    ),
    "open-squares": Trait(1, (0, 200), "open spaces", "narrow passages", "some open space, but not too much"),
    "density": Trait(None, (0.3, 0.7), "solid walls", "airy mazes", "a balance of wall and floor"),
    "symmetry": Trait(None, (0.5, 1), "symmetry", "lopsided mazes", "some symmetry, but not too much"),
    "pellets": Trait(1, (150, 450), "many pellets", "few pellets", "a middling number of pellets"),
    "tunnels": Trait(0, (0, 4), "more tunnels", "fewer tunnels", "some tunnels, but not too many"),
    "largest-wall": Trait(
        0, (10, 100), "big wall pieces", "small wall pieces", "wall pieces of middling size"
    ),
    "wall-pieces": Trait(
        1, (0, 60), "many wall pieces", "few wall pieces", "a middling number of wall pieces"
    ),
    SIZE: Trait(0, (100, 10_000), "large levels", "small levels", "levels of middling size"),
}

_LAYOUT = ("path", "dead-ends", "detours", "junctions", "corners", "longest-corridor")
_LOOK = ("open-squares", "density", "symmetry")
LEARNT: dict[Mode, tuple[str, ...]] = {
    "chase": (*_LAYOUT, *_LOOK, "pellets", "tunnels", "largest-wall", SIZE),
    "run": (*_LAYOUT, *_LOOK, "turns", SIZE),
}
"""The traits that each mode's model uses. `wall-pieces` is left out because it all but equals `detours`."""

# Adams 2018, Table 3.1. His solution paths are our detours, and his wall sections our wall pieces.
ADAMS_CORRELATIONS = {"turns": 0.911, "dead-ends": 0.858, "detours": -0.863, "wall-pieces": 0.421}


@dataclass(frozen=True)
class Curve:
    """Stars at rising positions of one trait, joined by straight lines and flat beyond the ends."""

    knots: Floats
    stars: Floats

    def at(self, positions: Floats) -> Floats:
        return np.asarray(np.interp(positions, self.knots, self.stars))


Curves: TypeAlias = Mapping[str, Curve]


def _slope(name: str, stars: float) -> Curve:
    """Return a straight line that gains `stars` across the trait's span."""
    trait = TRAITS[name]
    return Curve(trait.position(trait.span), np.array([-stars / 2, stars / 2]))


def prior(mode: Mode) -> Curves:
    """Return the curves before any rating: for a run, Adams's correlations as stars across each span."""
    if mode != "run":
        return {}
    return {name: _slope(name, correlation) for name, correlation in ADAMS_CORRELATIONS.items()}


def blend(first: Curves, weight: float, second: Curves) -> Curves:
    """Return `weight` times the first curves plus the second."""
    blended = {}
    for name in TRAITS:
        parts = [(share, each[name]) for share, each in ((weight, first), (1.0, second)) if name in each]
        if parts:
            knots = np.unique(np.concatenate([curve.knots for _, curve in parts]))
            blended[name] = Curve(knots, np.sum([share * curve.at(knots) for share, curve in parts], axis=0))
    return blended


def score(curves: Curves, positions: Mapping[str, Floats]) -> Floats:
    """Return the sum of the curves for each level."""
    total = np.zeros(len(positions[SIZE]))
    for name, curve in curves.items():
        total += curve.at(positions[name])
    return total
