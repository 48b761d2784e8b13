"""The chase bot: it goes for the nearest prize by a way that always leaves it an escape.

It chooses a direction once in each tile, by three breadth-first searches. Time is counted in steps, as if
everyone moved one tile a step, and it looks no more than its skill's `horizon` steps ahead.

1. `_threat` searches from all the ghosts that it has noticed. The result is an influence map: for each tile,
   the fewest steps in which a deadly ghost could be there.
2. `_safety` searches from each neighbouring tile, through those tiles that the player would reach in time:
   `steps + SAFETY_MARGIN <= threat[tile]`. The safety is the greatest threat value among them.
3. `_towards_prize` picks, of the safest directions, the one that leads to the nearest prize or pellet.
"""

from collections import deque
from itertools import permutations

from mazesmith.level.routes import NOWHERE, opposite
from mazesmith.level.tiles import POWER
from mazesmith.rules.bots.skills import LAPSE_SCALE, Skill
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import REVIVAL_TICKS, Ghost, GhostState
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import IDLE, TICKS_PER_SECOND, Command, Phase

SAFETY_MARGIN = 2
"""Steps by which it must beat a ghost to a tile."""
TURNING_BACK_STEPS = 5
"""Steps allowed for a ghost to turn round, which it seldom does."""
REVERSAL_HOLD_TICKS = 5
"""Ticks for which it stands by a reversal, so as not to quiver between two tiles."""
TICKS_PER_STEP = 8
CAUTIOUS_STEPS = 3
"""On the way to a prize, it avoids a tile that a ghost could reach no later, and within so many steps."""
HUNGER_TICKS = 4 * TICKS_PER_SECOND
"""Each time this passes without a pellet, it settles for a step less of safety."""

_FRUIT_REACH = 12
_ORDERS = list(permutations(range(4)))
_COMMANDS = [Command(direction=direction) for direction in range(4)]


class ChaseBot:
    """A simulated player of a chase.

    It knows only what the screen shows: not the ghosts' targets, their timetable or the dice.
    """

    def __init__(self, game: Chase, seed: int, skill: Skill) -> None:
        self._game = game
        self._skill = skill
        self._horizon = skill.horizon
        self._links = game.layout.links
        self._dice = Dice(seed)
        self._command = IDLE
        self._decided_at = NOWHERE
        self._pellets_left = 0
        self._last_meal = 0
        self._hold_until = 0
        self._route: dict[int, int] = {}
        """The last route found, as each tile's next. Following it saves a search for a distant pellet."""
        self._route_end = NOWHERE
        self._near_since: dict[Ghost, int] = {}

    def command(self) -> Command:
        """Return the command for the next tick."""
        game = self._game
        player = game.player
        if game.phase is not Phase.PLAYING:
            self._decided_at = NOWHERE
            return IDLE
        if self._links is not game.layout.links:
            # The Forge has replaced half of the maze.
            self._links = game.layout.links
            self._route_end = NOWHERE
        in_new_tile = player.tile != self._decided_at
        if not player.moving or (in_new_tile and game.play_ticks >= self._hold_until):
            self._decided_at = player.tile
            if len(game.pellets) != self._pellets_left:
                self._pellets_left = len(game.pellets)
                self._last_meal = game.play_ticks
            self._command = _COMMANDS[self._choose()]
            if self._command.direction == opposite(player.direction):
                self._hold_until = game.play_ticks + REVERSAL_HOLD_TICKS
        return self._command

    def _choose(self) -> int:
        """Return the direction to take. Ties are broken at random, except that turning back comes last."""
        game = self._game
        exits = self._links[game.player.tile]
        back = opposite(game.player.direction)
        ways = [way for way in self._dice.pick(_ORDERS) if exits[way] != NOWHERE]
        ways.sort(key=lambda way: way == back)
        threat = self._threat()
        if threat:
            enough = max(0, self._horizon - (game.play_ticks - self._last_meal) // HUNGER_TICKS)
            safety = {way: min(enough, self._safety(exits[way], threat)) for way in ways}
            best = max(safety.values())
            ways = [way for way in ways if safety[way] == best]
        return ways[0] if len(ways) == 1 else self._towards_prize(ways, threat)

    def _threat(self) -> dict[int, int]:
        """Return the fewest steps in which a deadly ghost could reach each tile, within the horizon."""
        arrivals: list[list[int]] = [[] for _ in range(self._horizon)]
        threat: dict[int, int] = {}
        for ghost in self._noticed():
            if self._feared(ghost):
                threat[ghost.tile] = 0
            for tile, steps in self._first_moves(ghost):
                if steps < self._horizon:
                    arrivals[steps].append(tile)
        links = self._links
        frontier: list[int] = []
        for steps, arriving in enumerate(arrivals):
            reached = frontier + arriving
            frontier = []
            for tile in reached:
                if tile not in threat and tile != NOWHERE:
                    threat[tile] = steps
                    frontier += links[tile]
        return threat

    def _noticed(self) -> list[Ghost]:
        """Return the ghosts that have been near for its reaction time, with no lapse of attention since."""
        now = self._game.play_ticks
        lapses = self._skill.attention_lapses
        lapse = lapses > 0 and self._dice.below(LAPSE_SCALE) < lapses
        before = {} if lapse else self._near_since
        self._near_since = {ghost: before.get(ghost, now) for ghost in filter(self._near, self._game.ghosts)}
        return [ghost for ghost, since in self._near_since.items() if now - since >= self._skill.reaction]

    def _looks_edible(self, ghost: Ghost) -> bool:
        return ghost.frightened and self._game.tuning.fright - self._game.fright_ticks >= self._skill.reaction

    def _feared(self, ghost: Ghost) -> bool:
        return ghost.state is GhostState.ROAMING and not self._looks_edible(ghost)

    def _near(self, ghost: Ghost) -> bool:
        """Return whether a ghost could meet the player within the horizon, were there no walls."""
        player = self._game.player
        links = self._links
        down, across = abs(ghost.row - player.row), abs(ghost.column - player.column)
        return min(down, links.height - down) + min(across, links.width - across) <= 2 * self._horizon

    def _first_moves(self, ghost: Ghost) -> list[tuple[int, int]]:
        """Return the tiles from which a ghost's threat spreads, each with the steps until it does."""
        game = self._game
        layout = game.layout
        if ghost.state is GhostState.WAITING:
            return []
        if self._feared(ghost):
            exits = self._links[ghost.tile]
            back = opposite(ghost.direction)
            turning = TURNING_BACK_STEPS if len(self._links.ways(ghost.tile)) > 1 else 1
            return [(tile, turning if way == back else 1) for way, tile in enumerate(exits)]
        delay = game.fright_ticks // TICKS_PER_STEP if ghost.frightened else 0
        if ghost.state is GhostState.EATEN:
            # An eaten ghost goes home at about two tiles a step.
            delay = REVIVAL_TICKS // TICKS_PER_STEP + layout.way_home(ghost.spawn.home)[ghost.tile] // 2
        elif ghost.state is GhostState.REVIVING:
            delay = ghost.revival_ticks // TICKS_PER_STEP
        tile = ghost.spawn.home if ghost.harmless else ghost.tile
        if layout.behind_door(tile):
            *inside, doorstep = layout.way_out.path(tile)
            return [(doorstep, delay + len(inside))]
        # What is safe to eat now may not be by the time it is caught.
        return [(tile, delay * 2 // 3 if ghost.frightened else delay)]

    def _safety(self, first: int, threat: dict[int, int]) -> int:
        """Return for how many steps it could keep clear of every ghost after stepping to `first`.

        That is the whole horizon if it can get to a power pellet or to a tile under no threat, and is
        negative if the step itself is too near a ghost.
        """
        links = self._links
        game = self._game
        best = threat.get(first, self._horizon)
        if best < 1 + SAFETY_MARGIN:
            return best - self._horizon
        reached = {first}
        frontier = [first]
        for steps in range(2, self._horizon):
            onward = []
            for here in frontier:
                if links.tiles[here] == POWER and game.tuning.fright and links.position(here) in game.pellets:
                    return self._horizon
                for tile in links[here]:
                    if tile != NOWHERE and tile not in reached:
                        reached.add(tile)
                        arrival = threat.get(tile)
                        if arrival is None:
                            return self._horizon
                        if arrival >= steps + SAFETY_MARGIN:
                            onward.append(tile)
                            best = max(best, arrival)
            frontier = onward
        return best

    def _towards_prize(self, ways: list[int], threat: dict[int, int]) -> int:
        """Return the first of `ways` that leads to the nearest prize within reach, or else pellet."""
        links = self._links
        start = self._game.player.tile
        prizes = self._prizes()
        if not (threat or prizes) and links.position(self._route_end) in self._game.pellets:
            for way in ways:
                if links[start][way] == self._route.get(start):
                    return way
        goal, came_from = self._search(ways, threat, prizes)
        if goal == NOWHERE:
            return ways[0]
        self._route = {}
        self._route_end = goal
        while goal != start:
            self._route[came_from[goal]] = goal
            goal = came_from[goal]
        return next(way for way in ways if links[start][way] == self._route[start])

    def _prizes(self) -> dict[int, int]:
        """Return the tiles of edible ghosts and fruit, each with the most steps that it would go for it."""
        game = self._game
        ghost_reach = game.fright_ticks // (2 * TICKS_PER_STEP)
        prizes = {ghost.tile: ghost_reach for ghost in game.ghosts if self._looks_edible(ghost)}
        if game.fruit:
            prizes[game.fruit.tile] = len(self._links.tiles) if game.fruit.stays else _FRUIT_REACH
        return prizes

    def _search(
        self, ways: list[int], threat: dict[int, int], prizes: dict[int, int]
    ) -> tuple[int, dict[int, int]]:
        """Search breadth first along `ways`. Return the goal, or NOWHERE, and each tile's predecessor."""
        links = self._links
        pellets = self._game.pellets
        start = self._game.player.tile
        came_from = {links[start][way]: start for way in ways} | {start: start}
        frontier = deque((links[start][way], 1) for way in ways)
        nearest_pellet = NOWHERE
        reach = max(prizes.values(), default=0)
        while frontier:
            here, steps = frontier.popleft()
            if prizes.get(here, 0) >= steps:
                return here, came_from
            if nearest_pellet == NOWHERE and divmod(here, links.width) in pellets:
                nearest_pellet = here
            if nearest_pellet != NOWHERE and steps >= reach:
                break
            too_soon = min(steps, CAUTIOUS_STEPS)
            for tile in links[here]:
                if tile != NOWHERE and tile not in came_from and threat.get(tile, self._horizon) > too_soon:
                    came_from[tile] = here
                    frontier.append((tile, steps + 1))
        return nearest_pellet, came_from
