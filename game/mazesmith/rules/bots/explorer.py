"""The run bot: it heads for the nearest edge of its map until it has seen a way to the exit."""

from collections import deque

from mazesmith.level.routes import NOWHERE
from mazesmith.level.tiles import COLUMN_STEP, EXIT, ROW_STEP, Position
from mazesmith.rules import angles
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import FULL_TILT, FULL_TURN, IDLE, Command, Phase
from mazesmith.rules.run import Run
from mazesmith.rules.runner import TILE

_TURN_RATE = FULL_TURN // 56
_WALKING_ARC = FULL_TURN // 6
_WHIM = 8
"""It may pass over an unexplored place for one up to this many steps farther."""
_DETOUR = 60
"""How much farther it looks for a way to an exit that it has seen."""


class Explorer:
    """It plans over `Run.seen` alone, and turns and walks as a player in first person does."""

    def __init__(self, game: Run, seed: int) -> None:
        self._game = game
        self._links = game.links
        self._dice = Dice(seed)
        self._seen = game.seen.reshape(-1).data
        self._exits = game.level.find("E")
        self._next: dict[int, int] = {}
        self._goal = self._planned_at = NOWHERE

    def command(self) -> Command:
        player, width = self._game.player, self._links.width
        if self._game.phase is not Phase.PLAYING:
            return IDLE
        if player.tile != self._planned_at:
            self._planned_at = player.tile
            spotted = any(self._game.level.rows[y][x] == "E" for y, x in self._game.newly_seen)
            if spotted or player.tile not in self._next or not self._worth_going_to(self._goal):
                self._plan()
        step = self._next[player.tile]
        east = (step % width - player.tile % width) * TILE - player.dx
        south = (step // width - player.tile // width) * TILE - player.dy
        error = angles.shorter_way(angles.bearing(east, south) - player.heading)
        return Command(
            forward=FULL_TILT if abs(error) < _WALKING_ARC else 0,
            turn=max(-_TURN_RATE, min(_TURN_RATE, error // 3)),
        )

    def _worth_going_to(self, tile: int) -> bool:
        """Whether a tile that it has seen is an exit, or borders one that it has not."""
        links = self._links
        row, column = links.position(tile)
        return links.tiles[tile] == EXIT or any(
            0 <= row + down < links.height
            and 0 <= column + right < links.width
            and not self._seen[tile + down * links.width + right]
            for down, right in zip(ROW_STEP, COLUMN_STEP, strict=True)
        )

    def _plan(self) -> None:
        links, start = self._links, self._game.player.tile
        known_exits = [place for place in self._exits if self._game.seen[place]]
        came_from, frontier = {start: start}, deque([(start, 0)])
        options: list[tuple[int, int]] = []
        farthest = len(links.tiles)
        while frontier and frontier[0][1] <= farthest:
            here, steps = frontier.popleft()
            if links.tiles[here] == EXIT:
                options = [(0, here)]
                break
            if self._worth_going_to(here):
                farthest = min(farthest, steps + (_DETOUR if known_exits else _WHIM))
                cost = steps + self._dice.below(_WHIM) + 2 * _gap(links.position(here), known_exits)
                options.append((cost, here))
            for tile in links[here]:
                if tile != NOWHERE and tile not in came_from and self._seen[tile]:
                    came_from[tile] = here
                    frontier.append((tile, steps + 1))
        self._goal = tile = min(options)[1]
        self._next = {}
        while tile != start:
            self._next[came_from[tile]] = tile
            tile = came_from[tile]


def _gap(place: Position, others: list[Position]) -> int:
    return min((abs(place[0] - row) + abs(place[1] - column) for row, column in others), default=0)
