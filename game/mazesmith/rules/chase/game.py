"""The chase: eat every pellet and keep away from the ghosts."""

from dataclasses import replace
from itertools import accumulate

from mazesmith.level.level import Level
from mazesmith.level.tiles import PELLET_TILES, Position
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.decisions import CORNERS
from mazesmith.rules.chase.fruit import Fruit, wandering_fruit
from mazesmith.rules.chase.ghosts import Ghost, GhostKind, GhostState
from mazesmith.rules.chase.layout import Layout
from mazesmith.rules.chase.movers import Mover, Player
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import NO_DIRECTION, RULES_VERSION, Command, Event, Game, Happening, Phase, Setup

TURN_MEMORY = 18
"""Ticks for which a turn that was let go of is still taken."""


def pellets_of(level: Level) -> dict[Position, bool]:
    """Map the place of each pellet to whether it is a power pellet."""
    return {(row, column): level.rows[row][column] == "o" for row, column in level.find(PELLET_TILES)}


class Chase(Game):
    """One level of the chase.

    The ghosts alternate between waves of scattering to their corners and of chasing the player. A power
    pellet frightens them for a while, and stops the waves' clock meanwhile.
    """

    name = "chase"

    def __init__(self, level: Level, setup: Setup, rules_version: int = RULES_VERSION) -> None:
        super().__init__(level, setup, rules_version)
        self.layout = Layout(level)
        self.dice = Dice(setup.seed)
        self.pellets = pellets_of(level)
        self.pellet_total = len(self.pellets)
        self.tuning = tuning.tuning(setup, self.pellet_total)
        self.lives = tuning.LIVES[setup.difficulty] if setup.lives is None else setup.lives
        self.hurry = 0
        """How many times the chaser has sped up."""
        self._fruit_after = list(self.tuning.fruit_after)
        self._wave_ends = set(accumulate(self.tuning.waves))
        self._take_places()

    @property
    def position(self) -> tuple[float, float]:
        return self.player.x, self.player.y

    @property
    def share_done(self) -> float:
        return 1 - len(self.pellets) / self.pellet_total

    @property
    def fright_ending(self) -> bool:
        """Whether the frightened ghosts are about to recover."""
        return 0 < self.fright_ticks <= self._warning_ticks

    def standing(self) -> Setup:
        return replace(super().standing(), lives=self.lives)

    def next_setup(self) -> Setup:
        """Return the next level's setup with lives and score carried over, or else a new game's."""
        if not self.lives:
            return replace(super().next_setup(), number=1, lives=None, score=0)
        return replace(super().next_setup(), lives=self.lives)

    @property
    def _won(self) -> bool:
        return not self.pellets

    @property
    def _warning_ticks(self) -> int:
        return min(tuning.FRIGHT_WARNING, self.tuning.fright // 2)

    def _take_places(self) -> None:
        """Put everyone at their start and reset the clocks, for a new life."""
        self.player = Player(self.layout.links, self.layout.start)
        self.ghosts = [
            Ghost(self, GhostKind(index % len(GhostKind)), spawn)
            for index, spawn in enumerate(self.layout.spawns)
        ]
        self.fruit: Fruit | None = None
        self.scattering = True
        self.fright_ticks = 0
        self._waiting = [ghost for ghost in self.ghosts if ghost.state is GhostState.WAITING]
        self._buffered_turn = NO_DIRECTION
        self._buffered_turn_ticks = 0
        self._wave_ticks = 0
        self._ticks_since_pellet = 0
        self._pause_ticks = 0
        self._pellets_this_life = 0
        self._ghosts_eaten = 0
        self._choose_corners()

    def _announce(self, what: Happening, value: int = 0, at: Mover | None = None) -> None:
        at = at or self.player
        self.events.append(Event(what, at.x, at.y, value))

    def _wait(self, command: Command) -> None:
        self.player.moving = False
        # A turn keeps while nobody moves, so that one chosen during READY is taken at the start.
        if 0 <= command.direction < 4:
            self._buffered_turn = command.direction
            self._buffered_turn_ticks = TURN_MEMORY

    def _end_phase(self) -> None:
        if self.phase is Phase.DYING and self.lives:
            self._take_places()
            self.route.append(self.route[0])
            self._enter(Phase.READY)
            return
        if self.phase is Phase.DYING:
            self._announce(Happening.GAME_OVER)
        super()._end_phase()

    def _play(self, command: Command) -> None:
        self._run_clocks()
        self._move_player(command.direction)
        if self._won:
            self._clear()
            return
        if self._waiting:
            self._release_ghost()
        for ghost in self.ghosts:
            homing = ghost.state is GhostState.EATEN
            ghost.move()
            if homing and ghost.state is GhostState.REVIVING:
                self._announce(Happening.GHOST_HOME, at=ghost)
        self._move_fruit()
        self._meet_ghosts()

    def _clear(self) -> None:
        self.fright_ticks = 0
        self.fruit = None
        super()._clear()

    def _run_clocks(self) -> None:
        """Count down the fright if there is one, and otherwise move the waves on."""
        self._ticks_since_pellet += 1
        if self.fright_ticks:
            self.fright_ticks -= 1
            if not self.fright_ticks:
                for ghost in self.ghosts:
                    ghost.frightened = False
                self._announce(Happening.FRIGHT_OVER)
            elif self.fright_ticks == self._warning_ticks:
                self._announce(Happening.FRIGHT_ENDING)
            return
        self._wave_ticks += 1
        if self._wave_ticks in self._wave_ends:
            self.scattering = not self.scattering
            self._choose_corners()
            for ghost in self.ghosts:
                ghost.reverse()

    def _choose_corners(self) -> None:
        """Give the chaser and the ambusher a random corner to scatter to."""
        for ghost in self.ghosts:
            if ghost.kind in (GhostKind.CHASER, GhostKind.AMBUSHER):
                ghost.corner = self.dice.below(CORNERS)

    def _move_player(self, direction: int) -> None:
        """Take the buffered turn if it is open, move, and eat any pellet on the new tile."""
        player = self.player
        if 0 <= direction < 4:
            self._buffered_turn = direction
            self._buffered_turn_ticks = TURN_MEMORY
        if self._buffered_turn_ticks:
            turned = player.turn(self._buffered_turn)
            self._buffered_turn_ticks = 0 if turned else self._buffered_turn_ticks - 1
        if self._pause_ticks:
            self._pause_ticks -= 1
            return
        before = player.tile
        player.advance(self.tuning.powered if self.fright_ticks else self.tuning.player)
        if player.tile != before:
            place = player.row, player.column
            self.route.append(place)
            if place in self.pellets:
                self._eat(power=self.pellets.pop(place))

    def _eat(self, *, power: bool) -> None:
        """Score a pellet. A power pellet also turns the ghosts round and frightens them."""
        self._pellets_this_life += 1
        self._ticks_since_pellet = 0
        self._pause_ticks = tuning.POWER_PAUSE if power else tuning.PELLET_PAUSE
        left = len(self.pellets)
        self.hurry = (left <= self.tuning.hurry) + (left <= self.tuning.hurry // 2)
        if not power:
            self._award(Happening.PELLET, tuning.PELLET_POINTS)
            return
        self._award(Happening.POWER, tuning.POWER_POINTS)
        self.fright_ticks = self.tuning.fright
        self._ghosts_eaten = 0
        for ghost in self.ghosts:
            ghost.reverse()
            ghost.frightened = self.fright_ticks > 0 and not ghost.harmless

    def _award(self, what: Happening, points: int, at: Mover | None = None) -> None:
        """Add points, announce them at the player or another mover, and give any extra life due."""
        points = points * self.setup.score_percent // 100
        self._announce(what, points, at)
        if self.score < tuning.EXTRA_LIFE_SCORE <= self.score + points:
            self.lives += 1
            self._announce(Happening.EXTRA_LIFE)
        self.score += points

    def _release_ghost(self) -> None:
        """Let the next ghost out if it has waited for enough pellets, or too long for any."""
        ghost = self._waiting[0]
        limits = self.tuning.release_after_death if self.deaths else self.tuning.release
        if ghost.kind is GhostKind.CHASER or self._pellets_this_life >= limits[ghost.kind - 1]:
            # Ghosts that left together would look like one.
            if any(
                other.state is GhostState.LEAVING and other.tile == other.spawn.start for other in self.ghosts
            ):
                return
        elif self._ticks_since_pellet >= self.tuning.patience:
            self._ticks_since_pellet = 0
        else:
            return
        self._waiting.pop(0).state = GhostState.LEAVING

    def _move_fruit(self) -> None:
        """Move the fruit, or bring one in when enough pellets have gone."""
        if fruit := self.fruit:
            fruit.advance(tuning.FRUIT_SPEED)
            if self.player.touches(fruit):
                self._award(Happening.FRUIT_EATEN, fruit.points, fruit)
                self.fruit = None
            elif fruit.gone:
                self.fruit = None
        elif self._fruit_after and self.pellet_total - len(self.pellets) >= max(1, self._fruit_after[0]):
            del self._fruit_after[0]
            self.fruit = wandering_fruit(self.layout, self.setup.number, self.player.tile, self.dice)
            self._announce(Happening.FRUIT_APPEARED, at=self.fruit)

    def _meet_ghosts(self) -> None:
        """Eat every frightened ghost in reach, and then be caught by any other, whatever their order."""
        player = self.player
        around = player.links[player.tile]
        met = [
            ghost
            for ghost in self.ghosts
            if (ghost.tile == player.tile or ghost.tile in around)
            and not ghost.harmless
            and player.touches(ghost)
        ]
        caught = False
        for ghost in met:
            if not ghost.frightened:
                caught = True
                continue
            points = tuning.GHOST_POINTS[min(self._ghosts_eaten, len(tuning.GHOST_POINTS) - 1)]
            self._ghosts_eaten += 1
            self._award(Happening.GHOST_EATEN, points, ghost)
            ghost.get_eaten()
            self._enter(Phase.GULP)
        if caught:
            self._get_caught()

    def _get_caught(self) -> None:
        self.lives -= 1
        self.outcome = None if self.lives else "lost"
        self._die()

    def _die(self) -> None:
        self.death_places.append((self.player.row, self.player.column))
        self._enter(Phase.DYING)
        self._announce(Happening.CAUGHT)
