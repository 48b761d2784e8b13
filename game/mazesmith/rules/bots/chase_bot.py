"""The chase bot: it goes for the nearest prize by a way that always leaves it an escape."""

from collections import deque
from itertools import permutations

from mazesmith.level.routes import NOWHERE, opposite
from mazesmith.level.tiles import POWER
from mazesmith.rules.bots.skills import Skill
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import REVIVAL_TICKS, Ghost, GhostState
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import IDLE, TICKS_PER_SECOND, Command, Phase

MARGIN = 2
TURNING_BACK = 5
"""Steps allowed for a ghost to turn round, which it seldom does."""
CALM = 5
"""Ticks for which it stands by a reversal, so as not to quiver between two tiles."""
TICKS_PER_STEP = 8
_FRUIT_REACH = 12
HUNGER = 4 * TICKS_PER_SECOND
"""Each time this passes without a pellet, it settles for a step less of safety."""
_ORDERS = list(permutations(range(4)))
_COMMANDS = [Command(direction=direction) for direction in range(4)]


class ChaseBot:
    """It knows what the screen shows: not the ghosts' targets, their timetable or the dice."""

    def __init__(self, game: Chase, seed: int, skill: Skill) -> None:
        self._game = game
        self._skill = skill
        self._horizon = skill.horizon
        self._links = game.layout.links
        self._dice = Dice(seed)
        self._command = IDLE
        self._decided_at = NOWHERE
        self._pellets_left = self._last_meal = self._calm_until = 0
        self._long_way: dict[int, int] = {}
        self._long_way_end = NOWHERE
        self._near_since: dict[Ghost, int] = {}

    def command(self) -> Command:
        game = self._game
        player = self._game.player
        if game.phase is not Phase.PLAYING:
            self._decided_at = NOWHERE
            return IDLE
        if self._links is not game.layout.links:
            self._links = game.layout.links
            self._long_way_end = NOWHERE
        due = player.tile != self._decided_at or not player.moving
        if due and (game.play_ticks >= self._calm_until or not player.moving):
            self._decided_at = player.tile
            if len(game.pellets) != self._pellets_left:
                self._pellets_left = len(game.pellets)
                self._last_meal = game.play_ticks
            self._command = _COMMANDS[self._choose()]
            if self._command.direction == opposite(player.direction):
                self._calm_until = game.play_ticks + CALM
        return self._command

    def _choose(self) -> int:
        game = self._game
        exits = self._links[game.player.tile]
        back = opposite(game.player.direction)
        ways = [way for way in self._dice.pick(_ORDERS) if exits[way] != NOWHERE]
        ways.sort(key=back.__eq__)
        threat = self._threat()
        if threat:
            enough = max(0, self._horizon - (game.play_ticks - self._last_meal) // HUNGER)
            safety = {way: min(enough, self._safety(exits[way], threat)) for way in ways}
            best = max(safety.values())
            ways = [way for way in ways if safety[way] == best]
        return ways[0] if len(ways) == 1 else self._towards_prize(ways, threat)

    def _threat(self) -> dict[int, int]:
        """For tiles that a deadly ghost could reach within the horizon, the fewest steps it would take."""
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
        """The ghosts that have been near for its reaction time, with no lapse of attention meanwhile."""
        now = self._game.play_ticks
        blinks = self._skill.blinks
        before = {} if blinks and self._dice.below(1000) < blinks else self._near_since
        self._near_since = {ghost: before.get(ghost, now) for ghost in filter(self._near, self._game.ghosts)}
        return [ghost for ghost, since in self._near_since.items() if now - since >= self._skill.reaction]

    def _looks_edible(self, ghost: Ghost) -> bool:
        return ghost.frightened and self._game.tuning.fright - self._game.fright_ticks >= self._skill.reaction

    def _feared(self, ghost: Ghost) -> bool:
        return ghost.state is GhostState.ROAMING and not self._looks_edible(ghost)

    def _near(self, ghost: Ghost) -> bool:
        player = self._game.player
        links = self._links
        down, across = abs(ghost.row - player.row), abs(ghost.column - player.column)
        return min(down, links.height - down) + min(across, links.width - across) <= 2 * self._horizon

    def _first_moves(self, ghost: Ghost) -> list[tuple[int, int]]:
        """The tiles from which a ghost's threat spreads, each with the steps until it does."""
        game = self._game
        layout = self._game.layout
        if ghost.state is GhostState.WAITING:
            return []
        if self._feared(ghost):
            exits = self._links[ghost.tile]
            back = opposite(ghost.direction)
            turning = TURNING_BACK if len(self._links.ways(ghost.tile)) > 1 else 1
            return [(tile, turning if way == back else 1) for way, tile in enumerate(exits)]
        delay = game.fright_ticks // TICKS_PER_STEP if ghost.frightened else 0
        if ghost.state is GhostState.EATEN:
            delay = REVIVAL_TICKS // TICKS_PER_STEP + layout.way_home(ghost.berth.home)[ghost.tile] // 2
        elif ghost.state is GhostState.REVIVING:
            delay = ghost.revival_ticks // TICKS_PER_STEP
        tile = ghost.berth.home if ghost.harmless else ghost.tile
        if layout.behind_door(tile):
            *inside, doorstep = layout.way_out.path(tile)
            return [(doorstep, delay + len(inside))]
        # What is safe to eat now may not be by the time it is caught.
        return [(tile, delay * 2 // 3 if ghost.frightened else delay)]

    def _safety(self, first: int, threat: dict[int, int]) -> int:
        """For how many steps it could stay out of every ghost's reach after stepping to `first`."""
        links = self._links
        game = self._game
        best = threat.get(first, self._horizon)
        if best < 1 + MARGIN:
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
                        if arrival >= steps + MARGIN:
                            onward.append(tile)
                            best = max(best, arrival)
            frontier = onward
        return best

    def _towards_prize(self, ways: list[int], threat: dict[int, int]) -> int:
        game = self._game
        links = self._links
        start = game.player.tile
        prizes = {
            ghost.tile: game.fright_ticks // (2 * TICKS_PER_STEP)
            for ghost in game.ghosts
            if self._looks_edible(ghost)
        }
        if game.fruit:
            prizes[game.fruit.tile] = len(links.tiles) if game.fruit.stays else _FRUIT_REACH
        if not (threat or prizes) and links.position(self._long_way_end) in game.pellets:
            for way in ways:
                if links[start][way] == self._long_way.get(start):
                    return way
        came_from = {links[start][way]: start for way in ways} | {start: start}
        frontier = deque((links[start][way], 1) for way in ways)
        goal = NOWHERE
        reach = max(prizes.values(), default=0)
        while frontier:
            here, steps = frontier.popleft()
            if prizes.get(here, 0) >= steps:
                goal = here
                break
            if goal == NOWHERE and divmod(here, links.width) in game.pellets:
                goal = here
            if goal != NOWHERE and steps >= reach:
                break
            for tile in links[here]:
                if (
                    tile != NOWHERE
                    and tile not in came_from
                    and threat.get(tile, self._horizon) > min(steps, 3)
                ):
                    came_from[tile] = here
                    frontier.append((tile, steps + 1))
        if goal == NOWHERE:
            return ways[0]
        self._long_way = {}
        self._long_way_end = goal
        while goal != start:
            self._long_way[came_from[goal]] = goal
            goal = came_from[goal]
        return next(way for way in ways if links[start][way] == self._long_way[start])
