"""The run from above. It scrolls, and fog hides what the runner has not seen."""

import numpy as np
import pygame

from mazesmith.level.tiles import CHECKPOINT, EXIT, IMPASSABLE_CODES, is_one_of
from mazesmith.rules.game import FULL_TILT, Command
from mazesmith.rules.run.game import Run
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.first_person.renderer import Eye
from mazesmith.ui.first_person.view import UnspentInput, nearest_direction
from mazesmith.ui.games.run import ground, overhead_locks
from mazesmith.ui.games.run.automap import TRAIL_COLOUR, Automap, point_to_doors, point_to_exit
from mazesmith.ui.games.run.ground_painter import ROW_ALIGNMENT, GroundPainter
from mazesmith.ui.games.run.runners import Runners
from mazesmith.ui.maps import markers
from mazesmith.ui.maps.camera import scroll_offset
from mazesmith.ui.maps.chart import Placement
from mazesmith.ui.view import Stage, View

_SMALLEST_TILE = 40
_LARGEST_TILE = 64
# Room for the HUD, in design units, above and below the level's edges.
_TOP_MARGIN = 104
_BOTTOM_MARGIN = 84
_SIDE_MARGIN = 30
_TRAIL_SHOWN = 600


class RunOverhead(View):
    """Shows and steers a run from above."""

    def __init__(self, stage: Stage[Run]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.automap = Automap(stage)
        self._runners = Runners(stage)
        self._unspent = UnspentInput(stage.app)
        self._ground = GroundPainter(self.automap.chart, np.asarray(self.game.seen))

    def poll(self) -> None:
        self._unspent.gather()

    def command(self) -> Command:
        controls = self.stage.app.controls
        pressed, _ = self._unspent.spend()
        self.stage.map_open ^= "map" in pressed
        return Command(
            east=round(FULL_TILT * controls.axis("left", "right")),
            south=round(FULL_TILT * controls.axis("up", "down")),
            hint="hint" in pressed,
        )

    def observe(self) -> None:
        self._runners.follow()
        self.automap.observe()

    def placement(self, canvas: Canvas) -> Placement:
        """Return where the level lies on the canvas.

        All of it shows if it fits. Otherwise the runner is in the middle, except near an edge.
        """
        level = self.game.level
        eye = self._runners.player()
        bounds = canvas.bounds
        width = bounds.width - 2 * _SIDE_MARGIN
        height = bounds.height - _TOP_MARGIN - _BOTTOM_MARGIN
        room = canvas.rect((bounds.x + _SIDE_MARGIN, bounds.y + _TOP_MARGIN, width, height))
        fitting = min(room.width // level.width, room.height // level.height)
        tile = min(max(fitting, canvas.pixels(_SMALLEST_TILE)), canvas.pixels(_LARGEST_TILE))
        left = room.left + scroll_offset(room.width, level.width * tile, eye.x * tile)
        top = room.top + scroll_offset(room.height, level.height * tile, eye.y * tile)
        if level.width * tile <= room.width:
            left -= left % ROW_ALIGNMENT
        return Placement(left, top, tile)

    def draw(self, canvas: Canvas) -> None:
        surface = canvas.surface
        placement = self.placement(canvas)
        whole = self.automap.chart.whole
        tile = int(placement.tile)
        eye = self._runners.player()
        corner = (-placement.left // tile, -placement.top // tile)
        region = pygame.Rect(corner, (surface.width // tile + 2, surface.height // tile + 2)).clip(whole)
        self._draw_ground(surface, placement, region)
        self._draw_things(surface, placement, region)
        if rival := self._runners.rival():
            picture = ground.sprite("rival", round(tile * 1.3))
            markers.stamp(surface, picture, placement.pixel(rival.x, rival.y))
        self._draw_runner(surface, placement, eye)
        edges = surface.get_rect().inflate(-tile, -tile)
        exit_row, exit_column = self.game.shortest[-1]
        if not region.collidepoint(exit_column, exit_row):
            point_to_exit(canvas, edges, placement.centre((exit_row, exit_column)))
        point_to_doors(canvas, edges, placement, self.game)
        self.automap.draw(canvas, eye, small=False)

    def _draw_ground(self, surface: pygame.Surface, placement: Placement, region: pygame.Rect) -> None:
        chart = self.automap.chart
        self._ground.draw(surface, placement, region)
        if chart.level.colours:
            wider = region.inflate(2, 2).clip(chart.whole)
            part = np.s_[wider.top : wider.bottom, wider.left : wider.right]
            shown = np.asarray(self.game.seen)[part] & ~is_one_of(chart.grid[part], IMPASSABLE_CODES)
            chart.draw_colours(surface, placement, wider, shown, self.stage.app.settings.colour_blind)

    def _draw_things(self, surface: pygame.Surface, placement: Placement, region: pygame.Rect) -> None:
        """Draw what lies on the ground: footprints, the start, the hint, doors, keys, exits and gems."""
        game = self.game
        tile = int(placement.tile)
        overhead_locks.draw_sills(surface, placement, game)
        footprint = shapes.disc(tile * 0.05, theme.mix(TRAIL_COLOUR, theme.WHITE, 0.4))
        for x, y in game.trail[-_TRAIL_SHOWN:]:
            if region.collidepoint(x, y):
                markers.stamp(surface, footprint, placement.pixel(x, y))
        markers.start(surface, placement.centre(game.route[0]), tile * 0.24)
        for place in game.hint_path:
            markers.stamp(surface, ground.sprite("hint", round(tile * 0.7)), placement.centre(place))
        still = self.stage.app.settings.reduce_motion
        overhead_locks.draw_locks(surface, placement, game, self.stage.blend, still)
        tiles = self.automap.chart.grid[region.top : region.bottom, region.left : region.right]
        for row, column in np.argwhere((tiles == EXIT) | (tiles == CHECKPOINT)).tolist():
            place = (row + region.top, column + region.left)
            if tiles[row, column] == EXIT:
                markers.stamp(surface, shapes.glow(tile * 2, theme.ACCENT, 0.6), placement.centre(place))
                markers.stamp(surface, ground.sprite("portal", round(tile * 1.15)), placement.centre(place))
            elif place in game.checkpoints and game.seen[place]:
                markers.stamp(surface, ground.sprite("gem", round(tile * 1.2)), placement.centre(place))

    def _draw_runner(self, surface: pygame.Surface, placement: Placement, eye: Eye) -> None:
        player = self.game.player
        tile = int(placement.tile)
        direction = nearest_direction(eye.angle)
        frame = int(player.travelled * 5) if player.moving else 0
        at = placement.pixel(eye.x, eye.y)
        markers.stamp(surface, shapes.glow(round(tile * 0.8), theme.BLACK, 1.0), at)
        if self.game.level.colours:
            # A dark disc with a white rim sets her off from any colour of floor.
            markers.stamp(surface, shapes.disc(tile * 0.56, theme.WHITE), at)
            markers.stamp(surface, shapes.disc(tile * 0.5, theme.BACKGROUND), at)
        markers.stamp(surface, cast.heroine(round(tile * 0.95), direction, frame), at)
