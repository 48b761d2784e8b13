"""Which of the stored plays a report or a refinement is about."""

import sqlite3
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mazesmith.ratings.merit.votes import Rating, rater_of
from mazesmith.ratings.play import Play, person
from mazesmith.ratings.store import read_plays


@dataclass(frozen=True)
class Scope:
    """A filter on the stored plays, and the rule for who counts as one rater.

    An empty field lets everything through. Among `playtests`, "" stands for plays outside any.
    With `same_people`, a numbered code such as P01 is one person in every playtest.
    """

    playtests: Sequence[str] = ()
    sources: Sequence[str] = ()
    players: Sequence[str] = ()
    same_people: bool = False

    def plays(self, connection: sqlite3.Connection) -> list[Play]:
        """Read the plays in scope, oldest first, without their traces."""
        people = set(map(person, self.players))
        return [
            play
            for play in read_plays(connection, traces=False)
            if (not self.playtests or play.playtest in self.playtests)
            and (not self.sources or play.source in self.sources)
            and (not people or person(play.player) in people)
        ]

    def rater(self, play: Play) -> str:
        """Return the key that identifies a play's rater."""
        return rater_of(person(play.player), "" if self.same_people else play.playtest)

    def ratings(self, plays: Iterable[Play]) -> list[Rating]:
        """Return the ratings of those plays that have one, in the form that the models take."""
        return [
            Rating(play.level_id, self.rater(play), play.rating, play.source == "by-eye", play.outcome or "")
            for play in plays
            if play.rating
        ]
