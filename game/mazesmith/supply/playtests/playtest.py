"""Playtests: who plays which level of a pack next, and keeping their answers.

People rate a level differently when they are fresh, tired, or just off a hard one. So the order of the levels
is counterbalanced: each participant gets one row of a Williams design, which is a Latin square that also
balances which level comes before which.
"""

import hashlib
import json
import re
import secrets
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import msgspec

from mazesmith.errors import MazesmithError
from mazesmith.files import can_write_in, data_folder
from mazesmith.formats import Pack, study
from mazesmith.formats.study import Terms
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.ratings.exporting import export
from mazesmith.ratings.play import Play, person, tidy_name
from mazesmith.ratings.store import Store


def fresh_code() -> str:
    """Return a random code, such as KTB-4821, for a tester who cannot be numbered.

    It ends in a random number, and so draws a random order.
    """
    letters = "".join(secrets.choice("BCDFGHJKMNPQRSTVWXZ") for _ in range(3))
    return f"{letters}-{1000 + secrets.randbelow(9000)}"


def williams_rows(levels: int) -> int:
    """Return how many participants it takes to balance the design once."""
    return levels if levels % 2 == 0 or levels == 1 else 2 * levels


def williams_row(levels: int, number: int) -> list[int]:
    """Return row `number`, from 0, of a Williams design.

    Over all rows, each level comes equally often in each position, and straight after each other level.
    The first row is 0, 1, -1, 2, -2 and so on, modulo the number of levels, and each row adds 1 to the one
    before. An odd number of levels needs every row backwards too.
    """
    number %= williams_rows(levels)
    first = [(step + 1) // 2 if step % 2 else -(step // 2) for step in range(levels)]
    row = [(offset + number) % levels for offset in first]
    return row if number < levels else row[::-1]


@dataclass(frozen=True)
class Step:
    """A participant's next level. `unrated` is a play of it that was cut off before its rating."""

    level: Level
    position: int
    unrated: Play | None


@dataclass(frozen=True)
class Participant:
    """Someone enrolled in a playtest, with the levels in the order that they play them."""

    name: str
    levels: tuple[Level, ...]


def playtest_id(levels: Iterable[Level], terms: Terms | None = None) -> str:
    """Return an id that depends only on the levels and terms, whatever the file is called on each machine."""
    content = " ".join(level.id for level in dict.fromkeys(levels)).encode()
    if terms is None:
        return hashlib.sha256(content).hexdigest()[:12]
    fixed = json.dumps([terms.title, terms.consent, terms.speed, terms.view, terms.difficulty])
    return f"{_slug(terms.title, 24)}-{hashlib.sha256(content + fixed.encode()).hexdigest()[:8]}"


def _slug(text: str, longest: int) -> str:
    """Return text as lower-case words joined by hyphens, for a file's name."""
    return re.sub(r"[\W_]+", "-", text.lower())[:longest].strip("-") or "study"


class Playtest:
    """A pack being played by participants, each in their own order.

    Progress is worked out from the stored plays, so any interruption loses at most the level in play.
    With `answers_folder`, each participant's answers are also kept in a file there, to be sent back.
    """

    def __init__(
        self,
        pack: Pack,
        store: Store,
        source: str,
        terms: Terms | None = None,
        answers_folder: Path | None = None,
    ) -> None:
        for number, level in enumerate(pack.levels, 1):
            require_playable(level, f"{source}, level {number}")
        self.levels = tuple(dict.fromkeys(pack.levels))
        self.id = playtest_id(self.levels, terms)
        self.store = store
        self.terms = terms
        self.answers_folder = answers_folder
        # A playtest that cannot keep its answers should not start.
        with store.database.writing() as connection:
            connection.execute("DELETE FROM participants WHERE 0")

    @classmethod
    def of_study(cls, path: Path, store: Store, *, remote: bool = True) -> "Playtest":
        """Open a study file. A remote tester's answers go beside it, where they will be looked for."""
        found = study.read(path)
        beside = path.absolute().parent
        folder = None
        if remote:
            folder = beside if can_write_in(beside) else data_folder() / "answers"
        return cls(found.pack, store, str(path), found.terms, folder)

    def join(self, name: str) -> Participant:
        """Enrol someone, or find them again.

        A code that ends in a number takes that order, which balances a room of machines with no contact
        between them. Any other name takes the order least used on this machine.
        """
        if not person(name):
            raise MazesmithError("A participant needs a name or a code.")
        with self.store.database.writing() as connection:
            find = "SELECT person, player, number FROM participants WHERE playtest = ?"
            enrolled = {key: (player, number) for key, player, number in connection.execute(find, (self.id,))}
            key = person(name)
            if key not in enrolled:
                used = Counter(number for _, number in enrolled.values())
                enrolled[key] = tidy_name(name), self._row_for(key, used)
                connection.execute(
                    "INSERT INTO participants VALUES (?, ?, ?, ?)", (self.id, key, *enrolled[key])
                )
        player, number = enrolled[key]
        order = williams_row(len(self.levels), number)
        return Participant(player, tuple(self.levels[index] for index in order))

    def _row_for(self, name: str, used: Counter[int]) -> int:
        rows = williams_rows(len(self.levels))
        if code := re.search(r"\d{1,9}$", name):
            return (int(code.group()) - 1) % rows
        return min(range(rows), key=lambda row: used[row])

    def next_step(self, participant: Participant) -> Step | None:
        """Return a participant's first level that they have not rated, or None once they have rated all."""
        plays = [p for p in self.store.plays(player=participant.name, traces=False) if p.playtest == self.id]
        rated = {play.level_id for play in plays if play.rating is not None}
        played = {play.level_id: play for play in plays}
        level = next((level for level in participant.levels if level.id not in rated), None)
        return None if level is None else Step(level, len(rated) + 1, played.get(level.id))

    def record(self, step: Step, play: Play) -> None:
        """Keep a finished play before its questions are asked."""
        marked = msgspec.structs.replace(play, source="playtest", playtest=self.id, position=step.position)
        self.store.add(step.level, marked)

    def finished(self) -> int:
        """Return how many participants have rated every level."""
        with self.store.database.reading() as connection:
            done = """SELECT person FROM plays WHERE playtest = ? AND rating IS NOT NULL
                      GROUP BY person HAVING count(DISTINCT level_id) = ?"""
            return len(connection.execute(done, (self.id, len(self.levels))).fetchall())

    def latest(self) -> str | None:
        """Return the name of whoever played last on this machine."""
        with self.store.database.reading() as connection:
            find = "SELECT player FROM plays WHERE playtest = ? ORDER BY played_at DESC LIMIT 1"
            return next((name for (name,) in connection.execute(find, (self.id,))), None)

    def write_answers(self, participant: Participant) -> Path | None:
        """Export this participant's plays in this playtest, and nothing else from the machine.

        Return the file's path, or None if answers are not kept in files.
        """
        if self.answers_folder is None:
            return None
        name = _slug(participant.name, 40)
        if name != person(participant.name).replace(" ", "-"):
            # The slug has lost part of the name, so two people could share it.
            name += f"-{hashlib.sha256(person(participant.name).encode()).hexdigest()[:4]}"
        title, _, _ = self.id.rpartition("-")
        path = self.answers_folder / f"{title}-answers-{name}.json"
        export(self.store, path, players=[participant.name], playtest=self.id)
        return path
