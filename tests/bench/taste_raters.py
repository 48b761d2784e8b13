"""Simulated raters: hidden tastes, and noisy whole-star answers. Used by taste_proof.py."""

from dataclasses import dataclass

import numpy as np

SPREAD = 0.8
"""Standard deviation of a true score, in stars, over levels made without taste. Its mean there is 3."""
NOISE, GENEROSITY, WINNING = 0.72, 0.76, 1.7
"""People's, in stars, for Sokoban levels (cogtoolslab/fun-puzzles_cogsci25, study 2)."""
SKILL_SPREAD, POINTS_PER_LOGIT = 12, 12
"""A rater wins half of the levels of one difficulty, which is drawn about that of the default levels."""


def hidden_tastes(first, second, third, fourth):
    """Ten tastes in four measures. `z` gives a measure's standard score, and `m` the measures themselves."""
    return {
        f"more {first}": lambda z, m: z(first),
        f"less {first}": lambda z, m: -z(first),
        f"more {second}": lambda z, m: z(second),
        f"less {second}": lambda z, m: -z(second),
        f"medium {third}": lambda z, m: -(z(third) ** 2),
        f"more {fourth}": lambda z, m: z(fourth),
        f"more {third} and less {fourth}": lambda z, m: z(third) - z(fourth),
        f"the lower of {second} and {fourth}": lambda z, m: np.minimum(z(second), z(fourth)),
        f"{third} over {first}": lambda z, m: m[third] / np.maximum(m[first], 1),
        "more diameter, which the model cannot see": lambda z, m: z("diameter"),
    }


TASTES = {
    "chase": hidden_tastes("junctions", "corners", "path", "longest-corridor"),
    "run": hidden_tastes("path", "dead-ends", "turns", "longest-corridor"),
}


@dataclass
class Rater:
    """`plain` holds the measures of levels made without taste, `difficulty` among them. They set the scale.

    A `taste` of None cares nothing for shape.
    """

    mode: str
    taste: str | None
    plain: list
    random: np.random.Generator

    def __post_init__(self):
        self._generosity = self.random.normal(0, GENEROSITY)
        self._plain = _columns(self.plain)
        self._skill = self.random.normal(self._plain["difficulty"].mean(), SKILL_SPREAD)

    def true_scores(self, measures):
        if self.taste is None:
            return np.full(len(measures), 3.0)
        plain = self._liking(self._plain)
        return np.clip(
            3 + SPREAD * (self._liking(_columns(measures)) - plain.mean()) / (plain.std() or 1), 1, 5
        )

    def answer(self, measures):
        """The stars, and the outcome."""
        won = self.random.logistic(self._skill, POINTS_PER_LOGIT) > measures["difficulty"]
        felt = self.true_scores([measures])[0] + self._generosity + WINNING * (won - 0.5)
        return int(np.clip(round(self.random.normal(felt, NOISE)), 1, 5)), "cleared" if won else "lost"

    def pick(self, offered):
        """The place of the level that looks best. A look tells less than a game does."""
        return int(np.argmax(self.random.normal(self.true_scores(offered), 2 * NOISE)))

    def _liking(self, columns):
        def z(name):
            return (columns[name] - self._plain[name].mean()) / (self._plain[name].std() or 1)

        return TASTES[self.mode][self.taste](z, columns)


def _columns(measures):
    return {name: np.array([each[name] for each in measures], float) for name in measures[0]}
