"""The chase: eat every pellet and keep away from the ghosts."""

from dataclasses import replace
from itertools import accumulate

from mazesmith.level.level import Level
from mazesmith.level.tiles import Position
from mazesmith.rules.chase import tuning
from mazesmith.rules.chase.fruit import Fruit, wandering_fruit
from mazesmith.rules.chase.ghosts import Ghost, GhostKind, GhostState
from mazesmith.rules.chase.layout import Layout
from mazesmith.rules.chase.movers import Mover, Player
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import NO_DIRECTION, Command, Event, Game, Happening, Phase, Setup

TURN_MEMORY = 18
"""Ticks for which a turn that was let go of is still taken."""

_CORNERS = 4


def pellets_of(level: Level) -> dict[Position, bool]:
    """True for a power pellet."""
    return {(row, column): level.rows[row][column] == "o" for row, column in level.find(".o")}


class Chase(Game):
    def __init__(self, level: Level, setup: Setup) -> None:
        super().__init__(level, setup)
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
    def fright_ending(self) -> bool:
        return 0 < self.fright_ticks <= self._warning_ticks

    def next_setup(self) -> Setup:
        """The next level with lives and score carried over, or a new game if there are no lives left."""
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
        self.player = Player(self.layout.links, self.layout.start)
        self.ghosts = [
            Ghost(self, GhostKind(index % len(GhostKind)), berth)
            for index, berth in enumerate(self.layout.berths)
        ]
        self.fruit: Fruit | None = None
        self.scattering = True
        self.fright_ticks = 0
        self._waiting = [ghost for ghost in self.ghosts if ghost.state is GhostState.WAITING]
        self._wanted = NO_DIRECTION
        self._wanted_ticks = 0
        self._wave_ticks = self._hungry_ticks = self._chewing = self._eaten = self._ghosts_eaten = 0
        self._draw_corners()

    def _announce(self, what: Happening, value: int = 0, at: Mover | None = None) -> None:
        at = at or self.player
        self.events.append(Event(what, at.x, at.y, value))

    def _wait(self, command: Command) -> None:
        self.player.moving = False
        # A turn keeps while nobody moves, so that one chosen during READY is taken at the start.
        if 0 <= command.direction < 4:
            self._wanted = command.direction
            self._wanted_ticks = TURN_MEMORY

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
        self._hungry_ticks += 1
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
            self._draw_corners()
            for ghost in self.ghosts:
                ghost.reverse()

    def _draw_corners(self) -> None:
        for ghost in self.ghosts:
            if ghost.kind in (GhostKind.CHASER, GhostKind.AMBUSHER):
                ghost.corner = self.dice.below(_CORNERS)

    def _move_player(self, direction: int) -> None:
        player = self.player
        if 0 <= direction < 4:
            self._wanted = direction
            self._wanted_ticks = TURN_MEMORY
        if self._wanted_ticks:
            self._wanted_ticks = 0 if player.turn(self._wanted) else self._wanted_ticks - 1
        if self._chewing:
            self._chewing -= 1
            return
        before = player.tile
        player.advance(self.tuning.powered if self.fright_ticks else self.tuning.player)
        if player.tile != before:
            place = player.row, player.column
            self.route.append(place)
            if place in self.pellets:
                self._eat(power=self.pellets.pop(place))

    def _eat(self, *, power: bool) -> None:
        self._eaten += 1
        self._hungry_ticks = 0
        self._chewing = tuning.POWER_PAUSE if power else tuning.PELLET_PAUSE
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
        points = points * self.setup.worth // 100
        self._announce(what, points, at)
        if self.score < tuning.EXTRA_LIFE_SCORE <= self.score + points:
            self.lives += 1
            self._announce(Happening.EXTRA_LIFE)
        self.score += points

    def _release_ghost(self) -> None:
        """Let the next ghost out if it has waited for enough pellets, or too long for any."""
        ghost = self._waiting[0]
        limits = self.tuning.release_after_death if self.deaths else self.tuning.release
        if ghost.kind is GhostKind.CHASER or self._eaten >= limits[ghost.kind - 1]:
            # Ghosts that left together would look like one.
            if any(
                other.state is GhostState.LEAVING and other.tile == other.berth.start for other in self.ghosts
            ):
                return
        elif self._hungry_ticks >= self.tuning.patience:
            self._hungry_ticks = 0
        else:
            return
        self._waiting.pop(0).state = GhostState.LEAVING

    def _move_fruit(self) -> None:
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
        """Every edible ghost in reach is eaten, and then a deadly one kills, whatever their order."""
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
        self._fall()

    def _fall(self) -> None:
        self.death_places.append((self.player.row, self.player.column))
        self._enter(Phase.DYING)
        self._announce(Happening.CAUGHT)
