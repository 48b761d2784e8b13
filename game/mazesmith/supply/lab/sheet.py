"""A level that is being edited in the lab: its tiles, its pins, and what can be reached.

A pin fixes a tile for the next search. Together the pins make a request's mask, so each is one of a mask's
characters: "#" for wall, "." for any floor, or in a run one of the marks.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from mazesmith.errors import UsageError
from mazesmith.generator.request import Size
from mazesmith.level.level import Level, Mode
from mazesmith.level.measure_kernels import MAX_CHECKPOINTS
from mazesmith.level.routes import Links, solution, spread, unreached
from mazesmith.level.tiles import (
    COLOUR_DIGITS,
    IMPASSABLE,
    KEY_DOORS,
    KEYS,
    LOCK_TILES,
    PELLET_TILES,
    Position,
)
from mazesmith.level.validate import flood_fill, keys_in, problems

_MARKS = "PEC"
"""The start, the exit and a checkpoint."""
_GHOST_HOUSE = "G-"
MOVABLE = _MARKS + KEYS


@dataclass(frozen=True)
class Sheet:
    """A level with its pins. Every edit returns a new sheet, or the same one if nothing changes."""

    level: Level
    pins: Mapping[Position, str] = field(default_factory=dict)

    @cached_property
    def distances(self) -> dict[Position, int]:
        """Steps from the start to each tile within reach, nearest first."""
        level = self.level
        starts = level.find("P")[:1]
        keys = keys_in(level, flood_fill(level, starts[0])) if starts and level.keys else ""
        links = Links(level, keys=keys)
        steps = unreached(links)
        return {links.position(tile): steps[tile] for tile in spread(links, map(links.tile, starts), steps)}

    @cached_property
    def path(self) -> list[Position]:
        return solution(self.level)

    @cached_property
    def cut_off(self) -> list[Position]:
        """The tiles that should be in reach but are not.

        In a chase only pellets count: the ghosts' house is meant to be shut.
        """
        wanted = PELLET_TILES if self.level.mode == "chase" else f" EC{PELLET_TILES}{KEYS}"
        return [place for place in self.level.find(wanted) if place not in self.distances]

    @cached_property
    def problems(self) -> list[str]:
        return problems(self.level)

    def tile(self, place: Position) -> str:
        return self.level.rows[place[0]][place[1]]

    def wall(self, place: Position) -> "Sheet":
        """Paint and pin a wall, except on the start or the exit."""
        if self.tile(place) in "PE":
            return self
        return self._with({place: "#"}, {place: "#"})

    def floor(self, place: Position) -> "Sheet":
        """Pin a tile as open. A wall, door or key there becomes floor, with a pellet in a chase."""
        if self.tile(place) not in IMPASSABLE + LOCK_TILES:
            return self.pin(place)
        return self._with({place: "." if self.level.mode == "chase" else " "}, {place: "."})

    def pin(self, place: Position) -> "Sheet":
        """Pin a tile as it is."""
        return self._with({}, {place: self._pin_for(self.tile(place))})

    def unpin(self, place: Position) -> "Sheet":
        return self._with({}, {place: None})

    def move(self, source: Position, target: Position) -> "Sheet":
        """Carry the start, the exit, a checkpoint or a key to a tile that has none, digging through wall."""
        mark = self.tile(source)
        if mark not in MOVABLE or self.tile(target) in MOVABLE + KEY_DOORS + _GHOST_HOUSE:
            return self
        moved = self._with({source: " ", target: mark}, {source: None, target: self._pin_for(mark)})
        return moved._with_checkpoints_pinned() if mark == "C" else moved

    def toggle_checkpoint(self, place: Position) -> "Sheet":
        """Remove the checkpoint on a tile, or add one. Raises UsageError if there would be too many."""
        if self.tile(place) == "C":
            return self._with({place: " "}, {place: None})._with_checkpoints_pinned()
        if self.tile(place) in MOVABLE + KEY_DOORS:
            return self
        if len(self.level.find("C")) >= MAX_CHECKPOINTS:
            raise UsageError(f"There is room for {MAX_CHECKPOINTS} checkpoints. Remove one first.")
        return self._with({place: "C"}, {})._with_checkpoints_pinned()

    def recolour(self, place: Position) -> "Sheet":
        """Give a tile the next colour. A mask cannot hold colours, so evolution is free to change it."""
        colours = self.level.colours
        if colours is None:
            return self
        following = str((int(colours[place[0]][place[1]]) + 1) % len(COLOUR_DIGITS))
        return replace(self, level=self._edited(self.level.rows, _written(colours, {place: following})))

    def _pin_for(self, tile: str) -> str:
        if tile in _MARKS and self.level.mode == "run":
            return tile
        return "#" if tile in IMPASSABLE else "."

    def _with_checkpoints_pinned(self) -> "Sheet":
        """Pin every checkpoint. A mask's checkpoints replace all others, so one cannot be pinned alone."""
        return self._with({}, dict.fromkeys(self.level.find("C"), self._pin_for("C")))

    def _with(self, tiles: Mapping[Position, str], pins: Mapping[Position, str | None]) -> "Sheet":
        """Return the sheet with these tiles and pins changed. A pin of None is removed."""
        rows = _written(self.level.rows, tiles)
        kept = {place: pin for place, pin in {**self.pins, **pins}.items() if pin}
        if rows == self.level.rows:
            return self if kept == self.pins else Sheet(self.level, kept)
        return Sheet(self._edited(rows, self.level.colours), kept)

    def _edited(self, rows: tuple[str, ...], colours: tuple[str, ...] | None) -> Level:
        """Return the changed level, with an origin that no longer claims to rebuild it."""
        origin = self.level.origin
        return Level(
            rows, mode=self.level.mode, colours=colours, origin={"edited": origin.get("edited", origin)}
        )


def pins_that_fit(pins: Mapping[Position, str], size: Size, mode: Mode) -> dict[Position, str]:
    """Return the pins that a level of another size or mode can keep. Only a run has marks to pin."""
    allowed = "#." + _MARKS if mode == "run" else "#."
    return {(y, x): pin for (y, x), pin in pins.items() if x < size[0] and y < size[1] and pin in allowed}


def mask_of(pins: Mapping[Position, str], size: Size) -> tuple[str, ...] | None:
    """Return the pins as a request's mask, or None if there are none."""
    width, height = size
    return _written(("?" * width,) * height, pins) if pins else None


def _written(rows: tuple[str, ...], characters: Mapping[Position, str]) -> tuple[str, ...]:
    """Return the rows with these characters written into them."""
    changed = list(rows)
    for (y, x), character in characters.items():
        changed[y] = changed[y][:x] + character + changed[y][x + 1 :]
    return tuple(changed)
