"""The chase from above."""

import cmath
import math
from functools import lru_cache

import pygame

from mazesmith.rules.chase import Chase
from mazesmith.rules.game import NO_DIRECTION, Command, Event, Happening, Phase
from mazesmith.rules.ghosts import Ghost, GhostState
from mazesmith.rules.movers import Mover
from mazesmith.ui.chase.effects import Effects
from mazesmith.ui.chase.overhead_steering import OverheadSteering
from mazesmith.ui.chase.panels import maze_box
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.fruit import fruit
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.maps import colour_tiles
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.maps.wall_painter import WallPainter
from mazesmith.ui.view import Stage, View

_CAST_SIZE, _HEROINE_SIZE = 1.62, 1.84
# In ticks since she was caught: the ghosts leave and she spins, and then she is gone.
_SPIN_STARTS, _SPIN_ENDS = 30, 84
_MOST_PELLETS_POINTED_AT = 2000


class ChaseOverhead(View):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        assert isinstance(stage.game, Chase)
        self.game = stage.game
        self.camera = Camera(stage.level)
        self.effects = Effects()
        self._walls = WallPainter(stage.level, self.palette)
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
        canvas.backdrop(theme.mix(self.palette.floor, self.palette.fill, 0.75))
        self.draw_in(canvas, maze_box(canvas, self.stage.level))

    def draw_in(self, canvas: Canvas, box: Box) -> None:
        surface, camera, game = canvas.surface, self.camera, self.game
        heroine = self._place(game.player)
        camera.aim(canvas.rect(box), (heroine.real, heroine.imag))
        if self._walls.palette != self.palette:
            self._walls = WallPainter(game.level, self.palette)
        plate = camera.area.inflate(canvas.pixels(12), canvas.pixels(12))
        pygame.draw.rect(surface, self.palette.floor, plate, border_radius=canvas.pixels(16))
        self._walls.draw(surface, camera)
        surface.set_clip(camera.area)
        if game.phase is Phase.CLEARED:
            self._light_walls(surface)
        if game.level.colours:
            self._draw_colours(surface, game.level.colours)
        pellets_in_view = self._draw_pellets(surface)
        self._draw_cast(surface)
        if not pellets_in_view:
            self._point_to_pellets(surface, heroine)
        surface.set_clip(camera.viewport)
        self.effects.draw(canvas, camera, self.stage.app.settings.reduce_motion)
        surface.set_clip(None)

    def _places(self) -> dict[Mover, complex]:
        movers = (self.game.player, self.game.fruit, *self.game.ghosts)
        return {mover: complex(mover.x, mover.y) for mover in movers if mover}

    def _place(self, mover: Mover) -> complex:
        now = complex(mover.x, mover.y)
        step = now - self._before.get(mover, now)
        # A longer step is a trip through a tunnel.
        return now - step * (1 - self.stage.blend) if abs(step) < 1 else now

    def _celebrate(self, event: Event) -> None:
        place, effects = complex(event.x, event.y), self.effects
        match event.what:
            case Happening.PELLET:
                effects.burst(place, self.palette.pellet, 2, 0.12, 12)
            case Happening.POWER:
                effects.burst(place, self.palette.pellet, 26, 0.34)
            case Happening.GHOST_EATEN | Happening.FRUIT_EATEN:
                colour = theme.COOL if event.what is Happening.GHOST_EATEN else theme.ACCENT
                effects.burst(place, colour, 22, 0.26)
                effects.pop_up(place, str(event.value), colour)
            case Happening.EXTRA_LIFE:
                effects.pop_up(place - 1.3j, "Extra life!", theme.GOOD)

    def _light_walls(self, surface: pygame.Surface) -> None:
        swells = 1 if self.stage.app.settings.reduce_flashing else 4
        level = round(255 * math.sin(math.pi * swells * self.game.phase_progress) ** 2)
        light = surface.subsurface(self.camera.area).copy()
        light.fill((level, level, level), special_flags=pygame.BLEND_RGB_MULT)
        surface.blit(light, self.camera.area, special_flags=pygame.BLEND_RGB_ADD)

    def _draw_colours(self, surface: pygame.Surface, colours: tuple[str, ...]) -> None:
        """No generator colours a chase, but a pack may, and the colours then bar the way."""
        rows, columns = self.camera.visible()
        colour_blind = self.stage.app.settings.colour_blind
        surface.fblits(
            (
                colour_tiles.tile(int(colours[y][x]), self.camera.tile, colour_blind),
                self.camera.to_screen(x, y),
            )
            for y in rows
            for x in columns
            if self.game.level.rows[y][x] not in "#-"
        )

    def _draw_pellets(self, surface: pygame.Surface) -> bool:
        camera, pellets = self.camera, self.game.pellets
        rows, columns = camera.visible()
        if len(pellets) < len(rows) * len(columns):
            places = [place for place in pellets if place[0] in rows and place[1] in columns]
        else:
            places = [(row, column) for row in rows for column in columns if (row, column) in pellets]
        settings, tile = self.stage.app.settings, camera.tile
        steady = settings.reduce_flashing or settings.reduce_motion
        swell = 0 if steady else round(3 * math.sin(self.game.tick / 7))
        small = _pellet(tile * 0.125, self.palette.pellet)
        large = _pellet(tile * (0.36 + 0.015 * swell), self.palette.pellet)
        for picture, power in ((small, False), (large, True)):
            left, top = picture.get_rect(center=camera.to_screen(0.5, 0.5)).topleft
            surface.fblits(
                [(picture, (left + x * tile, top + y * tile)) for y, x in places if pellets[y, x] == power]
            )
        return bool(places)

    def _draw_cast(self, surface: pygame.Surface) -> None:
        game, size = self.game, round(self.camera.tile * _CAST_SIZE)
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
        game, player = self.game, self.game.player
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
        game, settings = self.game, self.stage.app.settings
        look = ghost_look(game, ghost, steady=settings.reduce_flashing)
        place = self._place(ghost)
        if ghost.state is GhostState.WAITING and not settings.reduce_motion:
            place += 0.18j * math.sin(game.tick / 9 + 2 * ghost.kind)
        picture = cast.ghost(ghost.kind, size, ghost.direction, game.tick // 4, look, settings.colour_blind)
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


def ghost_look(game: Chase, ghost: Ghost, steady: bool) -> cast.Look:
    if ghost.state is GhostState.EATEN:
        return "eyes"
    if not ghost.frightened:
        return "normal"
    return "flashing" if game.fright_ending and (steady or game.fright_ticks // 12 % 2 == 0) else "frightened"


def _with_twin(place: float, length: int) -> tuple[float, ...]:
    if place < 0.5:
        return place, place + length
    return (place, place - length) if place > length - 0.5 else (place,)


@lru_cache(maxsize=64)
def _pellet(radius: float, colour: theme.Colour) -> pygame.Surface:
    picture = shapes.glow(math.ceil(radius * 2.6) + 1, colour, 0.6).copy()
    core = shapes.disc(radius, colour)
    picture.blit(core, core.get_rect(center=picture.get_rect().center))
    return picture
