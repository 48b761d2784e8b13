"""The chase from above."""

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
from mazesmith.ui.games.chase.board import POWER_PELLET, Board
from mazesmith.ui.games.chase.cards import Cards
from mazesmith.ui.games.chase.effects import Effects
from mazesmith.ui.games.chase.looks import ghost_look
from mazesmith.ui.games.chase.overhead_steering import OverheadSteering
from mazesmith.ui.games.chase.panels import has_side_panels, maze_box
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.view import Stage, View

_CAST_SIZE = 1.62
_HEROINE_SIZE = 1.84
# In ticks since she was caught: the ghosts leave and she spins, and then she is gone.
_SPIN_STARTS = 30
_SPIN_ENDS = 84
_MOST_PELLETS_POINTED_AT = 2000


class ChaseOverhead(View):
    cards_kind = Cards

    def __init__(self, stage: Stage[Chase]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.camera = Camera(stage.level)
        self.effects = Effects()
        self._board = self._new_board()
        self._lit: pygame.Surface | None = None
        self._cards: Cards | None = None
        self._kept: tuple[object, pygame.Surface] | None = None
        self._before = self._now = self._places()
        self._steering = OverheadSteering(stage.app.controls)

    @property
    def palette(self) -> theme.Palette:
        return theme.palette(self.stage.number, self.stage.app.settings.colour_blind)

    def poll(self) -> None:
        self._steering.poll()

    def command(self) -> Command:
        return Command(direction=self._steering.direction())

    def observe(self) -> None:
        self._before, self._now = self._now, self._places()
        self.effects.tick()
        for event in self.game.events:
            self._celebrate(event)
        game = self.game
        if game.phase is Phase.DYING and game.phase_ticks == _SPIN_ENDS:
            for colour in (cast.FUR, theme.TEXT):
                self.effects.burst(self._now[game.player], colour, 18, 0.22)
        elif game.phase is Phase.CLEARED and game.phase_ticks % 12 == 0:
            colour = cast.ghost_colour(game.phase_ticks // 12)
            self.effects.burst(self._now[game.player], colour, 16, 0.55, 60)

    def draw(self, canvas: Canvas) -> None:
        """Unless the maze scrolls, all that stands still is kept as one picture, which is quick to copy."""
        app = self.stage.app
        self._aim(canvas, maze_box(canvas, self.stage.level))
        if self.camera.scrolls:
            self._kept = None
            self._draw_still(canvas)
        else:
            state = (
                canvas.surface.size,
                canvas.growth,
                self.palette,
                *map(app.controls.label, ("view", "pause")),
            )
            if self._kept is None or self._kept[0] != state:
                self._kept = state, canvas.surface.copy()
                self._draw_still(canvas.onto(self._kept[1]))
            self._board.update(self._kept[1])
            if self._cards:
                self._cards.update()
            canvas.surface.blit(self._kept[1])
        self._draw_play(canvas)

    def draw_in(self, canvas: Canvas, box: Box) -> None:
        self._aim(canvas, box)
        self._board.draw(canvas)
        self._draw_play(canvas)

    def _new_board(self) -> Board:
        return Board(self.game, self.camera, self.palette)

    def _aim(self, canvas: Canvas, box: Box) -> None:
        heroine = self._place(self.game.player)
        self.camera.aim(canvas.rect(box), (heroine.real, heroine.imag))
        if self._board.palette != self.palette:
            self._board = self._new_board()

    def _draw_still(self, canvas: Canvas) -> None:
        canvas.backdrop(theme.mix(self.palette.floor, self.palette.fill, 0.75))
        self._board.draw(canvas)
        self._cards = None
        if has_side_panels(canvas, self.stage.level):
            self._cards = self.cards_kind(self.stage, self.game, canvas, self.camera.area)
            self._cards.update()

    def _draw_play(self, canvas: Canvas) -> None:
        surface = canvas.surface
        camera = self.camera
        surface.set_clip(camera.area)
        self._draw_under_cast(surface)
        self._draw_cast(surface)
        if not self._board.pellets:
            self._point_to_pellets(surface, self._place(self.game.player))
        surface.set_clip(camera.viewport)
        self.effects.draw(canvas, camera, self.stage.app.settings.reduce_motion)
        surface.set_clip(None)

    def _draw_under_cast(self, surface: pygame.Surface) -> None:
        game = self.game
        settings = self.stage.app.settings
        if game.phase is Phase.CLEARED:
            self._light_walls(surface)
        steady = settings.reduce_flashing or settings.reduce_motion
        swell = 0 if steady else round(3 * math.sin(game.tick / 7))
        self._board.draw_pellets(surface, POWER_PELLET + 0.015 * swell, power=True)

    def _places(self) -> dict[Mover, complex]:
        movers = (self.game.player, self.game.fruit, *self.game.ghosts)
        return {mover: complex(mover.x, mover.y) for mover in movers if mover}

    def _place(self, mover: Mover) -> complex:
        now = complex(mover.x, mover.y)
        step = now - self._before.get(mover, now)
        # A longer step is a trip through a tunnel.
        return now - step * (1 - self.stage.blend) if abs(step) < 1 else now

    def _celebrate(self, event: Event) -> None:
        place = complex(event.x, event.y)
        effects = self.effects
        match event.what:
            case Happening.PELLET:
                effects.burst(place, self.palette.pellet, 2, 0.12, 12)
            case Happening.POWER:
                effects.burst(place, self.palette.pellet, 26, 0.34)
            case Happening.GHOST_EATEN | Happening.GHOST_MELTED | Happening.FRUIT_EATEN:
                colour = theme.ACCENT if event.what is Happening.FRUIT_EATEN else theme.COOL
                effects.burst(place, colour, 22, 0.26)
                effects.pop_up(place, str(event.value), colour)
            case Happening.EXTRA_LIFE:
                effects.pop_up(place - 1.3j, "Extra life!", theme.GOOD)

    def _light_walls(self, surface: pygame.Surface) -> None:
        swells = 1 if self.stage.app.settings.reduce_flashing else 4
        level = round(255 * math.sin(math.pi * swells * self.game.phase_progress) ** 2)
        walls = surface.subsurface(self.camera.area)
        if self._lit is None or self._lit.size != walls.size:
            self._lit = walls.copy()
            self._lit.blit(walls, special_flags=pygame.BLEND_RGB_ADD)
        self._lit.set_alpha(level)
        walls.blit(self._lit)

    def _draw_cast(self, surface: pygame.Surface) -> None:
        game = self.game
        size = round(self.camera.tile * _CAST_SIZE)
        still = self.stage.app.settings.reduce_motion
        dying = game.phase is Phase.DYING or (game.over and not game.cleared)
        if game.fruit and not dying:
            hop = 0 if still else abs(math.sin(game.tick / 7)) * -0.22j
            self._put(surface, fruit(game.fruit.kind, round(size * 0.9)), self._place(game.fruit) + hop)
        if not game.cleared and not game.over and not (dying and game.phase_ticks >= _SPIN_STARTS):
            rows, columns = self.camera.visible()
            for ghost in game.ghosts:
                if (
                    rows.start - 1 <= ghost.row <= rows.stop
                    and columns.start - 1 <= ghost.column <= columns.stop
                ):
                    self._draw_ghost(surface, ghost, size)
        if game.phase is Phase.DYING or game.outcome != "lost":
            self._draw_heroine(surface, round(self.camera.tile * _HEROINE_SIZE), still)

    def _draw_heroine(self, surface: pygame.Surface, size: int, still: bool) -> None:
        game = self.game
        player = self.game.player
        if game.phase is Phase.DYING:
            gone = min(max((game.phase_ticks - _SPIN_STARTS) / (_SPIN_ENDS - _SPIN_STARTS), 0), 1)
            dazed = cast.heroine(size, NO_DIRECTION, 3, dazed=True)
            if gone == 1:
                return
            picture = pygame.transform.rotozoom(dazed, 0 if still else -900 * gone**2, 1 - gone**3)
        elif game.phase is Phase.READY or game.cleared:
            picture = cast.heroine(size, NO_DIRECTION, game.phase_ticks // 4 if game.cleared else 0)
        else:
            picture = cast.heroine(size, player.direction, int(player.travelled * 4))
        if game.phase is Phase.READY:
            closing = 0 if still else -game.phase_ticks % 40
            ring = shapes.ring(round(size * (0.7 + closing**2 / 1400)), max(1.5, size / 18), cast.FUR)
            self._put(surface, ring, self._place(player))
        self._put(surface, shapes.glow(size, cast.FUR, 0.42), self._place(player))
        self._put(surface, picture, self._place(player))

    def _draw_ghost(self, surface: pygame.Surface, ghost: Ghost, size: int) -> None:
        game = self.game
        settings = self.stage.app.settings
        look = ghost_look(game, ghost, steady=settings.reduce_flashing)
        place = self._place(ghost)
        if ghost.state is GhostState.WAITING and not settings.reduce_motion:
            place += 0.18j * math.sin(game.tick / 9 + 2 * ghost.kind)
        # Out of step, so that no frame has four new pictures to draw.
        frame = (game.tick + ghost.kind) // 4
        picture = cast.ghost(ghost.kind, size, ghost.direction, frame, look, settings.colour_blind)
        if ghost.state is GhostState.REVIVING:
            picture = picture.copy()
            picture.set_alpha(110)
        elif look == "normal":
            self._put(
                surface, shapes.glow(size, cast.ghost_colour(ghost.kind, settings.colour_blind), 0.3), place
            )
        self._put(surface, picture, place)

    def _put(self, surface: pygame.Surface, picture: pygame.Surface, place: complex) -> None:
        """Whatever is half way through a tunnel shows at both of its ends."""
        level = self.game.level
        for x in _with_twin(place.real, level.width):
            for y in _with_twin(place.imag, level.height):
                surface.blit(picture, picture.get_rect(center=self.camera.to_screen(x, y)))

    def _point_to_pellets(self, surface: pygame.Surface, heroine: complex) -> None:
        if not 0 < len(self.game.pellets) <= _MOST_PELLETS_POINTED_AT:
            return
        way = min((complex(x + 0.5, y + 0.5) - heroine for y, x in self.game.pellets), key=abs)
        for step in range(3):
            dot = shapes.disc(self.camera.tile * (0.24 - 0.06 * step), theme.ACCENT)
            place = heroine + cmath.rect(1.5 + 0.55 * step, cmath.phase(way))
            surface.blit(dot, dot.get_rect(center=self.camera.to_screen(place.real, place.imag)))


def _with_twin(place: float, length: int) -> tuple[float, ...]:
    if place < 0.5:
        return place, place + length
    return (place, place - length) if place > length - 0.5 else (place,)
