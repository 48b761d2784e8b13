"""The chase from above.

A frame has two layers. The background holds the walls, the small pellets and the side cards. Unless the
maze scrolls, it is cached as one picture, patched as pellets are eaten, and copied to the window. The
foreground holds whatever moves, and is drawn afresh. A place is the complex number x + yj, in tiles.
"""

import cmath
import math

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostState
from mazesmith.rules.chase.movers import Mover
from mazesmith.rules.game import NO_DIRECTION, Command, Event, Happening, Phase
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.fruit import fruit
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games.chase.board import POWER_PELLET_RADIUS, Board
from mazesmith.ui.games.chase.cards import Cards
from mazesmith.ui.games.chase.effects import Effects
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.games.chase.overhead_steering import OverheadSteering
from mazesmith.ui.games.chase.panels import has_side_panels, maze_box
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.view import Stage, View

# In tiles.
_CAST_SIZE = 1.62
_HEROINE_SIZE = 1.84
# In ticks since she was caught: the ghosts leave and she spins, and then she is gone.
_SPIN_STARTS = 30
_SPIN_ENDS = 84
_SPIN_DEGREES = 900
_FIREWORK_TICKS = 12
_RING_TICKS = 40
_REVIVING_GHOST_ALPHA = 110
_MOST_PELLETS_POINTED_AT = 2000


class ChaseOverhead(View):
    """Shows and steers a chase from above."""

    stage: Stage[Chase]
    cards_class = Cards

    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.camera = Camera(stage.level)
        self.effects = Effects()
        self._board = self._new_board()
        self._lit_walls: pygame.Surface | None = None
        self._cards: Cards | None = None
        self._background: pygame.Surface | None = None
        self._background_key: object = None
        self._previous_places = self._current_places = self._mover_places()
        self._steering = OverheadSteering(stage.app.controls)

    @property
    def palette(self) -> theme.Palette:
        return theme.palette(self.stage.number, self.stage.app.settings.colour_blind)

    def poll(self) -> None:
        self._steering.poll()

    def command(self) -> Command:
        return Command(direction=self._steering.direction())

    def observe(self) -> None:
        self._previous_places = self._current_places
        self._current_places = self._mover_places()
        self.effects.tick()
        for event in self.game.events:
            self._add_effects_for(event)
        game = self.game
        if game.phase is Phase.DYING and game.phase_ticks == _SPIN_ENDS:
            for colour in (cast.FUR, theme.TEXT):
                self.effects.burst(self._current_places[game.player], colour, count=18, speed=0.22)
        elif game.phase is Phase.CLEARED and game.phase_ticks % _FIREWORK_TICKS == 0:
            colour = cast.ghost_colour(game.phase_ticks // _FIREWORK_TICKS)
            self.effects.burst(self._current_places[game.player], colour, count=16, speed=0.55, ticks=60)

    def draw(self, canvas: Canvas) -> None:
        self._aim(canvas, maze_box(canvas, self.stage.level))
        if self.camera.scrolls:
            self._background = None
            self._draw_background(canvas)
        else:
            canvas.surface.blit(self._cached_background(canvas))
        self._draw_foreground(canvas)

    def draw_in(self, canvas: Canvas, box: Box) -> None:
        """Draw only the maze and what is in it, inside a box."""
        self._aim(canvas, box)
        self._board.draw(canvas)
        self._draw_foreground(canvas)

    def _new_board(self) -> Board:
        return Board(self.game, self.camera, self.palette)

    def _aim(self, canvas: Canvas, box: Box) -> None:
        """Centre the camera on the heroine, and renew the board if the palette has changed."""
        heroine = self._drawn_place(self.game.player)
        self.camera.aim(canvas.rect(box), (heroine.real, heroine.imag))
        if self._board.palette != self.palette:
            self._board = self._new_board()

    def _cached_background(self, canvas: Canvas) -> pygame.Surface:
        """Return the background, brought up to date. It is redrawn whole if the window or settings change."""
        controls = self.stage.app.controls
        labels = (controls.label("view"), controls.label("pause"))
        key = (canvas.surface.size, canvas.growth, self.palette, labels)
        if self._background is None or self._background_key != key:
            self._background = canvas.surface.copy()
            self._background_key = key
            self._draw_background(canvas.onto(self._background))
        self._board.update(self._background)
        if self._cards:
            self._cards.update()
        return self._background

    def _draw_background(self, canvas: Canvas) -> None:
        canvas.backdrop(theme.mix(self.palette.floor, self.palette.fill, 0.75))
        self._board.draw(canvas)
        self._cards = None
        if has_side_panels(canvas, self.stage.level):
            self._cards = self.cards_class(self.stage, canvas, self.camera.area)
            self._cards.update()

    def _draw_foreground(self, canvas: Canvas) -> None:
        surface = canvas.surface
        camera = self.camera
        surface.set_clip(camera.area)
        self._draw_under_cast(surface)
        self._draw_cast(surface)
        if not self._board.pellets:
            self._point_to_pellets(surface, self._drawn_place(self.game.player))
        surface.set_clip(camera.viewport)
        self.effects.draw(canvas, camera, self.stage.app.settings.reduce_motion)
        surface.set_clip(None)

    def _draw_under_cast(self, surface: pygame.Surface) -> None:
        """Draw the animated things that the heroine and the ghosts pass over."""
        game = self.game
        settings = self.stage.app.settings
        if game.phase is Phase.CLEARED:
            self._flash_walls(surface)
        steady = settings.reduce_flashing or settings.reduce_motion
        swell = 0 if steady else round(3 * math.sin(game.tick / 7))
        self._board.draw_pellets(surface, POWER_PELLET_RADIUS + 0.015 * swell, power=True)

    def _mover_places(self) -> dict[Mover, complex]:
        movers = (self.game.player, self.game.fruit, *self.game.ghosts)
        return {mover: complex(mover.x, mover.y) for mover in movers if mover}

    def _drawn_place(self, mover: Mover) -> complex:
        """Return where to draw a mover, interpolated between its last two ticks."""
        now = complex(mover.x, mover.y)
        step = now - self._previous_places.get(mover, now)
        # A longer step is a trip through a tunnel.
        return now - step * (1 - self.stage.blend) if abs(step) < 1 else now

    def _add_effects_for(self, event: Event) -> None:
        place = complex(event.x, event.y)
        effects = self.effects
        match event.what:
            case Happening.PELLET:
                effects.burst(place, self.palette.pellet, count=2, speed=0.12, ticks=12)
            case Happening.POWER:
                effects.burst(place, self.palette.pellet, count=26, speed=0.34)
            case Happening.GHOST_EATEN | Happening.GHOST_MELTED | Happening.FRUIT_EATEN:
                colour = theme.ACCENT if event.what is Happening.FRUIT_EATEN else theme.COOL
                effects.burst(place, colour, count=22, speed=0.26)
                effects.pop_up(place, str(event.value), colour)
            case Happening.EXTRA_LIFE:
                effects.pop_up(place - 1.3j, "Extra life!", theme.GOOD)

    def _flash_walls(self, surface: pygame.Surface) -> None:
        """Brighten the cleared maze in pulses, by blending in a copy that is twice as bright."""
        pulses = 1 if self.stage.app.settings.reduce_flashing else 4
        alpha = round(255 * math.sin(math.pi * pulses * self.game.phase_progress) ** 2)
        walls = surface.subsurface(self.camera.area)
        if self._lit_walls is None or self._lit_walls.size != walls.size:
            self._lit_walls = walls.copy()
            self._lit_walls.blit(walls, special_flags=pygame.BLEND_RGB_ADD)
        self._lit_walls.set_alpha(alpha)
        walls.blit(self._lit_walls)

    def _draw_cast(self, surface: pygame.Surface) -> None:
        """Draw the fruit, the ghosts and the heroine."""
        game = self.game
        size = round(self.camera.tile * _CAST_SIZE)
        still = self.stage.app.settings.reduce_motion
        dying = game.phase is Phase.DYING or (game.over and not game.cleared)
        if game.fruit and not dying:
            hop = 0 if still else abs(math.sin(game.tick / 7)) * -0.22j
            picture = fruit(game.fruit.kind, round(size * 0.9))
            self._blit_wrapped(surface, picture, self._drawn_place(game.fruit) + hop)
        ghosts_gone = game.cleared or game.over or (dying and game.phase_ticks >= _SPIN_STARTS)
        if not ghosts_gone:
            for ghost in self._ghosts_in_view():
                self._draw_ghost(surface, ghost, size)
        if game.phase is Phase.DYING or game.outcome != "lost":
            self._draw_heroine(surface, round(self.camera.tile * _HEROINE_SIZE), still)

    def _ghosts_in_view(self) -> list[Ghost]:
        """Return the ghosts on the visible tiles or next to them."""
        rows, columns = self.camera.visible()
        return [
            ghost
            for ghost in self.game.ghosts
            if rows.start - 1 <= ghost.row <= rows.stop and columns.start - 1 <= ghost.column <= columns.stop
        ]

    def _draw_heroine(self, surface: pygame.Surface, size: int, still: bool) -> None:
        game = self.game
        picture = self._heroine_picture(size, still)
        if picture is None:
            return
        place = self._drawn_place(game.player)
        if game.phase is Phase.READY:
            # A ring closes in on her again and again, to show where she is.
            ticks_left = 0 if still else -game.phase_ticks % _RING_TICKS
            ring = shapes.ring(round(size * (0.7 + ticks_left**2 / 1400)), max(1.5, size / 18), cast.FUR)
            self._blit_wrapped(surface, ring, place)
        self._blit_wrapped(surface, shapes.glow(size, cast.FUR, 0.42), place)
        self._blit_wrapped(surface, picture, place)

    def _heroine_picture(self, size: int, still: bool) -> pygame.Surface | None:
        """Return the heroine's picture, or None once she has been caught and has spun away."""
        game = self.game
        if game.phase is Phase.DYING:
            spun = max(0, (game.phase_ticks - _SPIN_STARTS) / (_SPIN_ENDS - _SPIN_STARTS))
            if spun >= 1:
                return None
            dazed = cast.heroine(size, NO_DIRECTION, 3, dazed=True)
            degrees = 0 if still else -_SPIN_DEGREES * spun**2
            return pygame.transform.rotozoom(dazed, degrees, 1 - spun**3)
        if game.cleared:
            return cast.heroine(size, NO_DIRECTION, game.phase_ticks // 4)
        if game.phase is Phase.READY:
            return cast.heroine(size, NO_DIRECTION, 0)
        return cast.heroine(size, game.player.direction, int(game.player.travelled * 4))

    def _draw_ghost(self, surface: pygame.Surface, ghost: Ghost, size: int) -> None:
        game = self.game
        settings = self.stage.app.settings
        look = ghost_look(game, ghost, steady=settings.reduce_flashing)
        place = self._drawn_place(ghost)
        if ghost.state is GhostState.WAITING and not settings.reduce_motion:
            place += 0.18j * math.sin(game.tick / 9 + 2 * ghost.kind)
        # The ghosts animate out of step, so that no frame has four new pictures to draw.
        frame = (game.tick + ghost.kind) // 4
        picture = cast.ghost(ghost.kind, size, ghost.direction, frame, look, settings.colour_blind)
        if ghost.state is GhostState.REVIVING:
            picture = picture.copy()
            picture.set_alpha(_REVIVING_GHOST_ALPHA)
        elif look == "normal":
            colour = cast.ghost_colour(ghost.kind, settings.colour_blind)
            self._blit_wrapped(surface, shapes.glow(size, colour, 0.3), place)
        self._blit_wrapped(surface, picture, place)

    def _blit_wrapped(self, surface: pygame.Surface, picture: pygame.Surface, place: complex) -> None:
        """Draw a picture centred on a place. Half-way through a tunnel, it shows at both ends."""
        level = self.game.level
        for x in _wrapped_positions(place.real, level.width):
            for y in _wrapped_positions(place.imag, level.height):
                surface.blit(picture, picture.get_rect(center=self.camera.to_screen(x, y)))

    def _point_to_pellets(self, surface: pygame.Surface, heroine: complex) -> None:
        """Draw three dots that lead from the heroine towards the nearest pellet."""
        if not 0 < len(self.game.pellets) <= _MOST_PELLETS_POINTED_AT:
            return
        to_nearest = min((complex(x + 0.5, y + 0.5) - heroine for y, x in self.game.pellets), key=abs)
        for step in range(3):
            dot = shapes.disc(self.camera.tile * (0.24 - 0.06 * step), theme.ACCENT)
            place = heroine + cmath.rect(1.5 + 0.55 * step, cmath.phase(to_nearest))
            surface.blit(dot, dot.get_rect(center=self.camera.to_screen(place.real, place.imag)))


def _wrapped_positions(coordinate: float, length: int) -> tuple[float, ...]:
    """Return a coordinate, with its copy beyond the opposite edge if it is within half a tile of one."""
    if coordinate < 0.5:
        return coordinate, coordinate + length
    if coordinate > length - 0.5:
        return coordinate, coordinate - length
    return (coordinate,)
