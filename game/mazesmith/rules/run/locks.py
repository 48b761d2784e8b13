"""A run's keys and doors, as they stand at one moment."""

from mazesmith.level.level import Level
from mazesmith.level.routes import NOWHERE, Links
from mazesmith.level.tiles import KEY_DOORS, KEYS, Position

_REACH = 2
"""A door swings open when its key is brought within so many steps, and so never holds its bearer up."""


class Locks:
    """It keeps `links` open wherever the keys in hand allow."""

    def __init__(self, level: Level, links: Links) -> None:
        self._links = links
        self.held = ""
        """In the order that they were taken."""
        self.lying = {place: level.rows[place[0]][place[1]] for place in level.find(KEYS)}
        self.shut = {place: level.rows[place[0]][place[1]].lower() for place in level.find(KEY_DOORS)}
        """Each door tile that has yet to open, and its key."""
        self.opened: dict[Position, int] = {}
        """The others, and the tick at which each did."""

    def take(self, place: Position) -> str:
        """The key that lies there, if any. Others of its kind vanish."""
        if key := self.lying.get(place, ""):
            self.held += key
            self.lying = {at: kind for at, kind in self.lying.items() if kind != key}
            self._links.hold(self.held)
        return key

    def unlock_near(self, tile: int, tick: int) -> str:
        """Open the doors within reach whose keys are held, each with all its tiles. Gives their keys."""
        links = self._links
        near = [tile]
        for _ in range(_REACH):
            near += [step for here in near for step in links[here] if step != NOWHERE]
        turned = ""
        doors = list(map(links.position, near))
        for row, column in doors:
            key = self.shut.get((row, column), "")
            if key and key in self.held:
                del self.shut[row, column]
                self.opened[row, column] = tick
                turned += key * (key not in turned)
                doors += [place for place in _beside(row, column) if self.shut.get(place) == key]
        return turned

    def wanted_beside(self, place: Position) -> str:
        """The key of a door next to this place that cannot be opened yet, if there is one."""
        keys = (self.shut.get(each, "") for each in _beside(*place))
        return next((key for key in keys if key not in self.held), "")


def _beside(row: int, column: int) -> list[Position]:
    return [(row - 1, column), (row, column - 1), (row + 1, column), (row, column + 1)]
