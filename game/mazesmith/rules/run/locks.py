"""A run's keys and doors, as they stand at one moment."""

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import KEY_DOORS, KEY_OF_DOOR, KEYS, Position

_REACH = 2
"""A door swings open when its key is brought within so many steps, and so never holds its bearer up."""


class Locks:
    """The state of a run's keys and doors. It keeps `links` open wherever the keys in hand allow."""

    def __init__(self, level: Level, links: Links) -> None:
        self._links = links
        self.held = ""
        """The keys in hand, in the order that they were taken."""
        self.lying = {(y, x): level.rows[y][x] for y, x in level.find(KEYS)}
        """Each key that has yet to be taken, by its place."""
        self.shut = {(y, x): KEY_OF_DOOR[level.rows[y][x]] for y, x in level.find(KEY_DOORS)}
        """Each door tile that has yet to open, and its key."""
        self.opened: dict[Position, int] = {}
        """Each door tile that has opened, and the tick at which it did."""

    def take(self, place: Position) -> str:
        """Pick up and return the key at a place, or "" if there is none. Others of its kind vanish."""
        if key := self.lying.get(place, ""):
            self.held += key
            self.lying = {at: kind for at, kind in self.lying.items() if kind != key}
            self._links.hold(self.held)
        return key

    def unlock_near(self, tile: int, tick: int) -> str:
        """Open the doors within reach whose keys are held, each with all its tiles. Return their keys."""
        links = self._links
        near = [tile]
        for _ in range(_REACH):
            near += [step for here in near for step in links[here] if step != NOWHERE]
        used = ""
        queue = list(map(links.position, near))
        for row, column in queue:
            key = self.shut.get((row, column), "")
            if key and key in self.held:
                del self.shut[row, column]
                self.opened[row, column] = tick
                if key not in used:
                    used += key
                queue += [place for place in _beside(row, column) if self.shut.get(place) == key]
        return used

    def wanted_beside(self, place: Position) -> str:
        """Return the missing key of a door next to a place, or "" if there is no such door."""
        keys = (self.shut.get(each, "") for each in _beside(*place))
        return next((key for key in keys if key not in self.held), "")


def _beside(row: int, column: int) -> list[Position]:
    return [(row - 1, column), (row, column - 1), (row + 1, column), (row, column + 1)]
