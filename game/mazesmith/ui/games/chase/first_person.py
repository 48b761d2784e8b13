"""The chase in first person.

The raycaster in `ui/first_person/` draws the walls. This view gives it the eye and the sprites, and draws
the radar and the turning signs on top. Its world repeats the maze in every direction, so that a tunnel
shows the far side. Sprites are therefore repeated too, and offsets are taken the shorter way round.
"""

import math
from collections.abc import Iterator

import numpy as np
import pygame

from mazesmith.level.tiles import POWER
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostKind, GhostState
from mazesmith.rules.game import NO_DIRECTION, Command, Happening, Phase
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast, fruit
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.first_person import overlays
from mazesmith.ui.first_person.atlas import SIDE
from mazesmith.ui.first_person.rays import SIGHT, Floats
from mazesmith.ui.first_person.renderer import Eye, Sprite, repeated_sprite, sprite_table
from mazesmith.ui.first_person.scenery import Scenery
from mazesmith.ui.first_person.textures import Picture, from_surface
from mazesmith.ui.first_person.view import FirstPerson, Track, shorter_way
from mazesmith.ui.games.chase.first_person_steering import (
    BACK,
    LEFTWARD,
    NO_TURN,
    RIGHTWARD,
    FirstPersonSteering,
)
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.games.chase.radar import BLIP_SIZE, Radar
from mazesmith.ui.games.chase.turnings import draw_turnings
from mazesmith.ui.shell.sound import Voice
from mazesmith.ui.view import Stage

_TURNS = {"left": LEFTWARD, "turn_left": LEFTWARD, "right": RIGHTWARD, "turn_right": RIGHTWARD, "down": BACK}
_LOOKS: tuple[cast.Look, ...] = ("normal", "frightened", "flashing", "eyes")
_PELLET_RANGE = 20
_POP_UP_TICKS = 50
_REFLECTION_OPACITY = 0.13
# A ghost that has caught the player is drawn this far off, or it would be too near to see.
_CATCHER_DISTANCE = 0.75
# The eye is behind the player, to show more of each turning. A cut corner leaves 0.35 of room.
_SET_BACK = 0.3
_EYE_HEIGHT = 0.6
_SINKS_WHEN_CAUGHT = 0.25
_EASING_TO_CATCHER = 0.15


class ChaseFirstPerson(FirstPerson):
    """Shows and steers a chase from inside the maze."""

    pace = 0.6

    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = game = stage.game
        self.steering = FirstPersonSteering(game.player)
        self._camera = Track(self.steering)
        self._ghost_tracks = [Track(ghost) for ghost in game.ghosts]
        self._read_level()
        self._pop_up_text = ""
        self._pop_up_until = 0
        self._ghost_pages: dict[tuple[int, str, bool], int] = {}
        """The atlas page of each ghost's picture, by kind, look and the colour-blind setting."""

    @property
    def palette(self) -> theme.Palette:
        return theme.palette(self.stage.number, self.stage.app.settings.colour_blind)

    def enter(self) -> None:
        self.steering.reset()
        self._camera = Track(self.steering)

    def command(self) -> Command:
        controls = self.stage.app.controls
        actions, look = self.unspent.spend()
        pressed = next((turn for action, turn in _TURNS.items() if action in actions), NO_TURN)
        held = {turn for action, turn in _TURNS.items() if controls.held(action)}
        if self.game.phase is Phase.DYING:
            return Command()
        return Command(direction=self.steering.direction(pressed, held, look))

    def observe(self) -> None:
        game = self.game
        new_life = any(event.what is Happening.READY for event in game.events)
        if new_life or self.steering.player is not game.player:
            self.steering.player = game.player
            self._ghost_tracks = [Track(ghost) for ghost in game.ghosts]
            self.enter()
        for event in game.events:
            if event.what in (Happening.PELLET, Happening.POWER):
                self._pellets[game.player.row, game.player.column] = False
            elif event.what in (Happening.GHOST_EATEN, Happening.FRUIT_EATEN):
                self._show_pop_up(f"{event.value:,}")
        still = self.stage.app.settings.reduce_motion
        if game.phase is not Phase.DYING:
            self.steering.follow(snap=still)
        elif not still:
            to_catcher = shorter_way(self._bearing(self._catcher()) - self.steering.angle)
            self.steering.angle += _EASING_TO_CATCHER * to_catcher
        for track in (self._camera, *self._ghost_tracks):
            track.follow()
        self.stage.app.sound.haunt(self._voices())

    def eye(self) -> Eye:
        eye = self._camera.at(self.stage.blend)
        still = self.stage.app.settings.reduce_motion
        angle = self.steering.angle if still else eye.angle
        height = _EYE_HEIGHT
        if self.game.phase is Phase.DYING and not still:
            height -= _SINKS_WHEN_CAUGHT * min(1, 1.5 * self.game.phase_progress) ** 2
        return Eye(eye.x, eye.y, angle, height).set_back(_SET_BACK)

    def sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        pellets = self._pellet_sprites(scenery, eye)
        others = [copy for each in self._cast_sprites(scenery) for copy in self._wrapped_copies(each, eye)]
        upright = np.vstack([pellets, sprite_table(others)])
        # Multiplying by this row turns a sprite into its faint reflection in the floor.
        mirror = Sprite(x=1, y=1, lift=-1, width=1, height=-1, picture=1, opacity=_REFLECTION_OPACITY)
        return np.vstack([upright * np.array(mirror, np.float32), upright])

    def draw_over(self, canvas: Canvas, eye: Eye) -> None:
        app = self.stage.app
        game = self.game
        blips = self._blips(canvas.pixels(BLIP_SIZE))
        self._radar.draw(canvas, eye, self.palette, blips, rotates=not app.settings.reduce_motion)
        if game.phase in (Phase.READY, Phase.PLAYING):
            pulse = self.wave(0.7)
            draw_turnings(canvas, self.steering, app.controls, pulse, show_keys=not self.stage.watching)
        if game.tick < self._pop_up_until:
            alpha = min(255, 16 * (self._pop_up_until - game.tick))
            at = (WIDTH / 2, 250)
            canvas.text(self._pop_up_text, at, 64, theme.COOL, "centre", bold=True, glow=True, alpha=alpha)

    def _show_pop_up(self, text: str) -> None:
        self._pop_up_text = text
        self._pop_up_until = self.game.tick + _POP_UP_TICKS

    def _read_level(self) -> None:
        """Copy the game's tiles and pellets into arrays, which the radar shares."""
        self._grid = self.game.level.grid()
        self._pellets = np.zeros(self._grid.shape, np.bool_)
        rows, columns = np.array(list(self.game.pellets), int).reshape(-1, 2).T
        self._pellets[rows, columns] = True
        self._radar = Radar(self._grid, self._pellets)

    def _pellet_sprites(self, scenery: Scenery, eye: Eye) -> Floats:
        rows, columns = np.nonzero(scenery.near(self._pellets))
        rows, columns = rows + scenery.top, columns + scenery.left
        near = np.hypot(columns - eye.x, rows - eye.y) < _PELLET_RANGE
        rows, columns = rows[near], columns[near]
        small = Sprite(0, 0, lift=0.17, width=0.2, height=0.2, picture=scenery.art.sprites["pellet"])
        pellets = repeated_sprite(columns + 0.5, rows + 0.5, small)
        height, width = self._grid.shape
        power = self._grid[rows % height, columns % width] == POWER
        size = 0.66 + 0.07 * self.wave(0.6)
        pellets[power, overlays.LIFT] = 0.32
        pellets[power, overlays.WIDTH] = size
        pellets[power, overlays.HEIGHT] = size
        return pellets

    def _cast_sprites(self, scenery: Scenery) -> Iterator[Sprite]:
        """Yield a sprite for each ghost, and one for the fruit."""
        game = self.game
        colour_blind = scenery.colour_blind
        if (GhostKind.CHASER, "normal", colour_blind) not in self._ghost_pages:
            # All are painted at once, so that a change of look in mid-play has nothing to paint.
            self._ghost_pages = {
                (kind, look, colour_blind): scenery.art.page(
                    ("ghost", kind, look), _ghost_texture, kind, look, colour_blind
                )
                for kind in GhostKind
                for look in _LOOKS
            }
        catcher = self._catcher() if game.phase is Phase.DYING else None
        for index, (ghost, track) in enumerate(zip(game.ghosts, self._ghost_tracks, strict=True)):
            x, y, *_ = track.at(self.stage.blend)
            if ghost is catcher:
                bearing = self._bearing(ghost)
                x = game.player.x + _CATCHER_DISTANCE * math.cos(bearing)
                y = game.player.y + _CATCHER_DISTANCE * math.sin(bearing)
            swell = 0.025 * self.wave(0.5, index)
            page = self._ghost_pages[ghost.kind, self._look(ghost), colour_blind]
            opacity = 0.45 if ghost.state is GhostState.REVIVING else 1
            lift = 0.47 + 0.03 * self.wave(1.1, index)
            yield Sprite(x, y, lift, 0.82 + swell, 0.82 - swell, page, opacity, fogged=False)
        if game.fruit:
            page = scenery.art.page("fruit", _fruit_texture, game.fruit.kind)
            lift = 0.32 + 0.08 * abs(self.wave(0.8))
            yield Sprite(game.fruit.x, game.fruit.y, lift, 0.55, 0.55, page)

    def _wrapped_copies(self, sprite: Sprite, eye: Eye) -> Iterator[Sprite]:
        """Yield a sprite's copies within sight in this and the eight surrounding repeats of the maze."""
        height, width = self._grid.shape
        for y in (sprite.y - height, sprite.y, sprite.y + height):
            for x in (sprite.x - width, sprite.x, sprite.x + width):
                if math.hypot(x - eye.x, y - eye.y) < SIGHT:
                    yield sprite._replace(x=x, y=y)

    def _blips(self, size: int) -> Iterator[tuple[float, float, pygame.Surface]]:
        """Yield (x, y, picture) for each thing that the radar marks."""
        colour_blind = self.stage.app.settings.colour_blind
        if self.game.fruit:
            yield self.game.fruit.x, self.game.fruit.y, fruit.fruit(self.game.fruit.kind, size)
        for ghost in self.game.ghosts:
            picture = cast.ghost(ghost.kind, size, NO_DIRECTION, 0, self._look(ghost), colour_blind)
            yield ghost.x, ghost.y, picture

    def _voices(self) -> Iterator[Voice]:
        """Yield a positional sound for each ghost that could catch the player, while this view shows."""
        if not (self.stage.first_person and self.game.phase is Phase.PLAYING):
            return
        listener = Eye(self.game.player.x, self.game.player.y, 0)
        for ghost in self.game.ghosts:
            if ghost.state is GhostState.ROAMING and not ghost.frightened:
                away = self._radar.offset(listener, ghost.x, ghost.y)
                bearing = math.atan2(away.y, away.x) - self.steering.angle
                yield Voice(ghost.kind, away.length(), bearing)

    def _look(self, ghost: Ghost) -> cast.Look:
        return ghost_look(self.game, ghost, steady=self.stage.app.settings.reduce_flashing)

    def _offset(self, ghost: Ghost) -> tuple[float, float]:
        """Return how far east and south of the player a ghost is, the shorter way round the maze."""
        height, width = self._grid.shape
        player = self.game.player
        return math.remainder(ghost.x - player.x, width), math.remainder(ghost.y - player.y, height)

    def _bearing(self, ghost: Ghost) -> float:
        east, south = self._offset(ghost)
        return math.atan2(south, east)

    def _catcher(self) -> Ghost:
        """Return the ghost that caught the player, taken to be the nearest that is not frightened."""
        return min(self.game.ghosts, key=lambda ghost: (ghost.frightened, math.hypot(*self._offset(ghost))))


def _ghost_texture(kind: int, look: cast.Look, colour_blind: bool) -> Picture:
    """Return a ghost's picture, darkened towards its sides so that it looks round."""
    picture = from_surface(cast.ghost(kind, SIDE, NO_DIRECTION, 0, look, colour_blind)).copy()
    brightness = 1 - 0.6 * np.linspace(-0.9, 1.1, SIDE)[:, None] ** 2
    picture[..., :3] = picture[..., :3] * brightness
    return picture


def _fruit_texture(kind: int) -> Picture:
    return from_surface(fruit.fruit(kind, SIDE))
