"""The measures that taste is learnt on, put on scales that compare levels of different sizes."""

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

    A count is scaled to a level of `USUAL_AREA` tiles by area ** `growth`, then put on a log scale.
    A share, whose `growth` is None, stays as it is. `span` is the range of scaled amounts worth exploring.
    """

    growth: float | None
    span: tuple[float, float]
    more: str
    less: str
    medium: str

    def position(self, amount: ArrayLike, area: ArrayLike = USUAL_AREA) -> Floats:
        amounts: Floats = np.maximum(np.asarray(amount, float), 0)
        if self.growth is None:
            return amounts
        return np.asarray(np.log1p(amounts / (np.asarray(area, float) / USUAL_AREA) ** self.growth))

    def amount(self, position: Floats, area: float = USUAL_AREA) -> Floats:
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
"""`wall-pieces` is left out because it all but equals `detours`."""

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
    """A straight line that gains `stars` across the trait's span."""
    trait = TRAITS[name]
    return Curve(trait.position(trait.span), np.array([-stars / 2, stars / 2]))


def prior(mode: Mode) -> Curves:
    """What is believed before any rating: for a run, Adams's correlations as stars across each span."""
    return {name: _slope(name, r) for name, r in ADAMS_CORRELATIONS.items()} if mode == "run" else {}


def blend(first: Curves, weight: float, second: Curves) -> Curves:
    """`weight` times the first curves plus the second."""
    blended = {}
    for name in TRAITS:
        parts = [(share, each[name]) for share, each in ((weight, first), (1.0, second)) if name in each]
        if parts:
            knots = np.unique(np.concatenate([curve.knots for _, curve in parts]))
            blended[name] = Curve(knots, np.sum([share * curve.at(knots) for share, curve in parts], axis=0))
    return blended


def score(curves: Curves, positions: Mapping[str, Floats]) -> Floats:
    """The sum of the curves for each level."""
    total = np.zeros(len(positions[SIZE]))
    for name, curve in curves.items():
        total += curve.at(positions[name])
    return total
