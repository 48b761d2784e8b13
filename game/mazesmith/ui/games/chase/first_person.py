"""A chase, played from inside the maze."""

import math
from collections.abc import Iterator

import numpy as np
import pygame

from mazesmith.level.tiles import POWER
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostState
from mazesmith.rules.game import Command, Happening, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast, fruit
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.first_person import overlays
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.rays import SIGHT, Floats
from mazesmith.ui.first_person.renderer import Eye, Sprite, many, table
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Picture, from_surface
from mazesmith.ui.first_person.view import FirstPerson, Track, shorter_way
from mazesmith.ui.games.chase.first_person_steering import BACK, LEFTWARD, RIGHTWARD, FirstPersonSteering
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.games.chase.radar import BLIP, Radar
from mazesmith.ui.games.chase.turnings import draw_turnings
from mazesmith.ui.shell.sound import Voice
from mazesmith.ui.view import Stage

_TURNS = {"left": LEFTWARD, "turn_left": LEFTWARD, "right": RIGHTWARD, "turn_right": RIGHTWARD, "down": BACK}
_LOOKS: tuple[cast.Look, ...] = ("normal", "frightened", "flashing", "eyes")
_PELLET_SIGHT = 20
_POP_UP_TICKS = 50
_REFLECTED = 0.13
# A ghost that has caught the player is drawn this far off, or it would be too near to see.
_ARMS_LENGTH = 0.75
# The eye is behind the player, to show more of each turning. A cut corner leaves 0.35 of room.
_SET_BACK = 0.3


class ChaseFirstPerson(FirstPerson):
    pace = 0.6

    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = game = stage.game
        self.steering = FirstPersonSteering(game.player)
        self._camera = Track(self.steering)
        self._ghosts = [Track(ghost) for ghost in game.ghosts]
        self._chart()
        self._pop_up = ("", 0)
        self._pages: dict[tuple[int, str, bool], int] = {}

    @property
    def palette(self) -> theme.Palette:
        return theme.palette(self.stage.number, self.stage.app.settings.colour_blind)

    def enter(self) -> None:
        self.steering.reset()
        self._camera = Track(self.steering)

    def command(self) -> Command:
        controls = self.stage.app.controls
        (actions, look) = self.unspent.spend()
        pressed = next((turn for action, turn in _TURNS.items() if action in actions), 0)
        held = {turn for action, turn in _TURNS.items() if controls.held(action)}
        if self.game.phase is Phase.DYING:
            return Command()
        return Command(direction=self.steering.direction(pressed, held, look))

    def observe(self) -> None:
        game = self.game
        if self.steering.player is not game.player or any(e.what is Happening.READY for e in game.events):
            self.steering.player = game.player
            self._ghosts = [Track(ghost) for ghost in game.ghosts]
            self.enter()
        for event in game.events:
            if event.what in (Happening.PELLET, Happening.POWER):
                self._pellets[game.player.row, game.player.column] = False
            elif event.what in (Happening.GHOST_EATEN, Happening.FRUIT_EATEN):
                self._pop(f"{event.value:,}")
        still = self.stage.app.settings.reduce_motion
        if game.phase is not Phase.DYING:
            self.steering.follow(snap=still)
        elif not still:
            self.steering.angle += 0.15 * shorter_way(self._bearing(self._catcher()) - self.steering.angle)
        for track in (self._camera, *self._ghosts):
            track.follow()
        self.stage.app.sound.haunt(self._voices())

    def eye(self) -> Eye:
        eye = self._camera.at(self.stage.blend)
        still = self.stage.app.settings.reduce_motion
        angle = self.steering.angle if still else eye.angle
        sunk = (
            min(1, 1.5 * self.game.phase_progress) ** 2 if self.game.phase is Phase.DYING and not still else 0
        )
        return Eye(eye.x, eye.y, angle, 0.6 - 0.25 * sunk).set_back(_SET_BACK)

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        rows, columns = np.nonzero(scenery.near(self._pellets))
        rows, columns = rows + scenery.top, columns + scenery.left
        near = np.hypot(columns - eye.x, rows - eye.y) < _PELLET_SIGHT
        rows, columns = rows[near], columns[near]
        pellets = many(columns + 0.5, rows + 0.5, Sprite(0, 0, 0.17, 0.2, 0.2, scenery.art.sprites["pellet"]))
        large = self._grid[rows % self._grid.shape[0], columns % self._grid.shape[1]] == POWER
        side = 0.66 + 0.07 * self.wave(0.6)
        pellets[large, overlays.LIFT : overlays.PICTURE] = (0.32, side, side)
        standing = np.vstack(
            [pellets, table([copy for each in self._cast(scenery) for copy in self._copies(each, eye)])]
        )
        mirrored = standing * np.array(Sprite(1, 1, -1, 1, -1, 1, _REFLECTED), np.float32)
        return np.vstack([mirrored, standing])

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        settings = self.stage.app.settings
        game = self.game
        self._radar.draw(
            canvas, eye, self.palette, self._blips(canvas.pixels(BLIP)), turns=not settings.reduce_motion
        )
        if game.phase in (Phase.READY, Phase.PLAYING):
            draw_turnings(
                canvas, self.steering, self.stage.app.controls, self.wave(0.7), keys=not self.stage.watching
            )
        text, until = self._pop_up
        if game.tick < until:
            fade = min(255, 16 * (until - game.tick))
            canvas.text(text, (WIDTH / 2, 250), 64, theme.COOL, "centre", bold=True, glow=True, alpha=fade)

    def _pop(self, text: str) -> None:
        self._pop_up = (text, self.game.tick + _POP_UP_TICKS)

    def _chart(self) -> None:
        self._grid = self.game.level.grid()
        self._pellets = np.zeros(self._grid.shape, np.bool_)
        self._pellets[tuple(np.array(list(self.game.pellets), int).reshape(-1, 2).T)] = True
        self._radar = Radar(self._grid, self._pellets)

    def _cast(self, scenery: Scenery) -> Iterator[Sprite]:
        game = self.game
        colour_blind = scenery.colour_blind
        if (0, "normal", colour_blind) not in self._pages:
            self._pages = {
                (kind, look, colour_blind): scenery.art.page(
                    ("ghost", kind, look), _ghost, kind, look, colour_blind
                )
                for kind in range(4)
                for look in _LOOKS
            }
        catcher = self._catcher() if game.phase is Phase.DYING else None
        for index, (ghost, track) in enumerate(zip(game.ghosts, self._ghosts, strict=True)):
            x, y, *_ = track.at(self.stage.blend)
            if ghost is catcher:
                bearing = self._bearing(ghost)
                x = game.player.x + _ARMS_LENGTH * math.cos(bearing)
                y = game.player.y + _ARMS_LENGTH * math.sin(bearing)
            swell = 0.025 * self.wave(0.5, index)
            page = self._pages[ghost.kind, self._look(ghost), colour_blind]
            opacity = 0.45 if ghost.state is GhostState.REVIVING else 1
            yield Sprite(
                x, y, 0.47 + 0.03 * self.wave(1.1, index), 0.82 + swell, 0.82 - swell, page, opacity, False
            )
        if game.fruit:
            page = scenery.art.page("fruit", _fruit, game.fruit.kind)
            yield Sprite(game.fruit.x, game.fruit.y, 0.32 + 0.08 * abs(self.wave(0.8)), 0.55, 0.55, page)

    def _copies(self, sprite: Sprite, eye: Eye) -> Iterator[Sprite]:
        """A tunnel shows the far side of the maze, and whatever is there."""
        height, width = self._grid.shape
        for y in (sprite.y - height, sprite.y, sprite.y + height):
            for x in (sprite.x - width, sprite.x, sprite.x + width):
                if math.hypot(x - eye.x, y - eye.y) < SIGHT:
                    yield sprite._replace(x=x, y=y)

    def _blips(self, size: int) -> Iterator[tuple[float, float, pygame.Surface]]:
        colour_blind = self.stage.app.settings.colour_blind
        if self.game.fruit:
            yield self.game.fruit.x, self.game.fruit.y, fruit.fruit(self.game.fruit.kind, size)
        for ghost in self.game.ghosts:
            yield ghost.x, ghost.y, cast.ghost(ghost.kind, size, -1, 0, self._look(ghost), colour_blind)

    def _voices(self) -> Iterator[Voice]:
        """Of the ghosts that could catch the player."""
        if self.stage.first_person and self.game.phase is Phase.PLAYING:
            for ghost in self.game.ghosts:
                if ghost.state is GhostState.ROAMING and not ghost.frightened:
                    away = self._radar.offset(
                        Eye(self.game.player.x, self.game.player.y, 0), ghost.x, ghost.y
                    )
                    bearing = math.atan2(away.y, away.x) - self.steering.angle
                    yield Voice(ghost.kind, away.length(), bearing)

    def _look(self, ghost: Ghost) -> cast.Look:
        return ghost_look(self.game, ghost, steady=self.stage.app.settings.reduce_flashing)

    def _offset(self, ghost: Ghost) -> tuple[float, float]:
        (height, width) = self._grid.shape
        player = self.game.player
        return math.remainder(ghost.x - player.x, width), math.remainder(ghost.y - player.y, height)

    def _bearing(self, ghost: Ghost) -> float:
        east, south = self._offset(ghost)
        return math.atan2(south, east)

    def _catcher(self) -> Ghost:
        return min(self.game.ghosts, key=lambda ghost: (ghost.frightened, math.hypot(*self._offset(ghost))))


def _ghost(kind: int, look: cast.Look, colour_blind: bool) -> Picture:
    """Darker towards its sides, so that it looks round."""
    picture = from_surface(cast.ghost(kind, SIDE, -1, 0, look, colour_blind)).copy()
    picture[..., :3] = picture[..., :3] * (1 - 0.6 * np.linspace(-0.9, 1.1, SIDE)[:, None] ** 2)
    return picture


def _fruit(kind: int) -> Picture:
    return from_surface(fruit.fruit(kind, SIDE))
