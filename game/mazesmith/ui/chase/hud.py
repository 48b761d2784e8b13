"""The chase's scoreboard and banners, drawn over either view."""

import pygame

from mazesmith.rules.chase import Chase
from mazesmith.rules.game import NO_DIRECTION, TICKS_PER_SECOND, Phase
from mazesmith.rules.ghosts import GhostState
from mazesmith.rules.tuning import FRUIT_POINTS
from mazesmith.ui.chase.overhead import ghost_look
from mazesmith.ui.chase.panels import BAR_HEIGHT, has_side_panels, maze_box
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art import cast
from mazesmith.ui.draw.art.emblems import logo
from mazesmith.ui.draw.art.fruit import fruit
from mazesmith.ui.draw.canvas import WIDTH, Canvas, Point
from mazesmith.ui.maps.camera import Camera
from mazesmith.ui.saves.records import clock
from mazesmith.ui.view import Stage, View

_CARD = 236
_MOST_HEADS = 5


class ChaseHud(View):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        assert isinstance(stage.game, Chase)
        self.game = stage.game

    def draw(self, canvas: Canvas) -> None:
        camera, player = Camera(self.stage.level), self.game.player
        camera.aim(canvas.rect(maze_box(canvas, self.stage.level)), (player.x, player.y))
        if self.stage.first_person or not has_side_panels(canvas, self.stage.level):
            self._draw_bar(canvas)
        else:
            left, right = (
                canvas.to_design(corner)[0] for corner in (camera.area.topleft, camera.area.topright)
            )
            gap = min(48, (left - canvas.bounds.left - _CARD) / 2)
            self._draw_score_cards(canvas, left - gap - _CARD)
            self._draw_level_cards(canvas, right + gap)
        # A banner keeps clear of the heroine, whom the player is looking for.
        high = not self.stage.first_person and canvas.to_design(camera.to_screen(player.x, player.y))[1] < 280
        self._draw_banner(canvas, 520 if high else 170)

    @property
    def _line(self) -> theme.Colour:
        return theme.palette(self.stage.number, self.stage.app.settings.colour_blind).line

    @property
    def _score_name(self) -> str:
        worth = self.game.setup.worth
        return "SCORE" if worth == 100 else f"SCORE ×{worth / 100:g}"

    @property
    def _eaten(self) -> float:
        return 1 - len(self.game.pellets) / self.game.pellet_total

    def _draw_score_cards(self, canvas: Canvas, x: float) -> None:
        game, middle = self.game, x + _CARD / 2
        _card(canvas, (x, 40, _CARD, 196), self._score_name)
        canvas.text(f"{game.score:,}", (middle, 112), 46, align="centre", bold=True, width=_CARD - 24)
        canvas.text("HIGH SCORE", (middle, 168), 15, theme.MUTED, "centre")
        canvas.text(
            f"{max(self.stage.high_score, game.score):,}",
            (middle, 200),
            28,
            theme.ACCENT,
            "centre",
            bold=True,
        )
        _card(canvas, (x, 252, _CARD, 112), "LIVES")
        self._draw_lives(canvas, (middle, 322), 42)
        canvas.sprite(logo(canvas.pixels(42)), (middle, 548))
        if not self.stage.watching:
            _card(canvas, (x, 380, _CARD, 92), "PLAYER")
            canvas.text(self.stage.app.player, (middle, 440), 24, align="centre", width=_CARD - 24)
            for y, action, does in ((626, "view", "Step inside"), (662, "pause", "Pause")):
                canvas.key_cap(self.stage.app.controls.label(action), (x + 76, y), 15, "right")
                canvas.text(does, (x + 88, y), 17, theme.MUTED)

    def _draw_level_cards(self, canvas: Canvas, x: float) -> None:
        game, middle, number = self.game, x + _CARD / 2, self.stage.number
        _card(canvas, (x, 40, _CARD, 196), "LEVEL")
        canvas.text(str(number), (middle, 112), 46, self._line, "centre", bold=True, glow=True)
        canvas.text(self.stage.title, (middle, 160), 17, theme.MUTED, "centre", width=_CARD - 24)
        kinds = range(min(number, len(FRUIT_POINTS)))
        for kind in kinds:
            canvas.sprite(fruit(kind, canvas.pixels(30)), (middle + (kind - (len(kinds) - 1) / 2) * 30, 200))
        _card(canvas, (x, 252, _CARD, 112), "PELLETS LEFT")
        canvas.text(f"{len(game.pellets):,}", (middle, 310), 28, align="centre", bold=True)
        canvas.bar((x + 24, 338, _CARD - 48, 8), self._eaten, self._line)
        _card(canvas, (x, 380, _CARD, 92), "TIME")
        canvas.text(clock(game.play_ticks / TICKS_PER_SECOND)[:-2], (middle, 440), 26, align="centre")
        if game.ghosts:
            self._draw_ghost_card(canvas, x)

    def _draw_ghost_card(self, canvas: Canvas, x: float) -> None:
        game, settings = self.game, self.stage.app.settings
        _card(canvas, (x, 488, _CARD, 192), "GHOSTS")
        ghosts, frame = game.ghosts[:4], 0 if settings.reduce_motion else game.tick // 8
        for index, ghost in enumerate(ghosts):
            middle = x + _CARD / 2 + (index - (len(ghosts) - 1) / 2) * 53
            look = ghost_look(game, ghost, steady=True)
            picture = cast.ghost(
                ghost.kind, canvas.pixels(48), NO_DIRECTION, frame, look, settings.colour_blind
            )
            canvas.sprite(picture, (middle, 566), 110 if ghost.state is GhostState.WAITING else 255)
            colour = cast.ghost_colour(ghost.kind, settings.colour_blind)
            canvas.text(ghost.kind.nickname, (middle, 608), 16, colour, "centre", width=48)
        if game.fright_ticks:
            self._draw_power(canvas, (x + 24, 642, _CARD - 48, 10))
        else:
            mood = "Roaming" if game.scattering else "Hunting you"
            canvas.text(mood, (x + _CARD / 2, 647), 17, theme.MUTED, "centre")

    def _draw_bar(self, canvas: Canvas) -> None:
        game, top = self.game, canvas.bounds.top + 6
        y = top + BAR_HEIGHT / 2 - 4
        bar = pygame.FRect(0, top, min(canvas.across + 24, 980 + 500 * canvas.growth), BAR_HEIGHT - 8)
        bar.centerx = WIDTH / 2
        canvas.panel(bar, alpha=215)
        figures = (
            (0.27, self._score_name, game.score, theme.TEXT),
            (0.22, "HIGH", max(self.stage.high_score, game.score), theme.ACCENT),
            (0.135, "LEVEL", self.stage.number, self._line),
            (0.145, "LEFT", len(game.pellets), theme.TEXT),
        )
        x = bar.left + 20
        for share, name, value, colour in figures:
            room = share * bar.width
            taken = canvas.text(name, (x, y), 14, theme.MUTED, width=room * 0.5) + 8
            canvas.text(f"{value:,}", (x + taken, y), 26, colour, bold=True, width=room - taken - 12)
            x += room
        self._draw_lives(canvas, ((x + bar.right - 8) / 2, y), min(34, (bar.right - 8 - x) / _MOST_HEADS))
        if game.fright_ticks:
            self._draw_power(canvas, (WIDTH / 2 - 150, top + BAR_HEIGHT - 12, 300, 8))

    def _draw_power(self, canvas: Canvas, box: tuple[float, float, float, float]) -> None:
        game = self.game
        canvas.bar(
            box, game.fright_ticks / game.tuning.fright, theme.BAD if game.fright_ending else theme.COOL
        )

    def _draw_lives(self, canvas: Canvas, centre: Point, size: float) -> None:
        lives, (x, y) = self.game.lives, centre
        head = cast.heroine(canvas.pixels(size), NO_DIRECTION, 0)
        if lives > _MOST_HEADS:
            canvas.sprite(head, (x - size * 0.7, y))
            canvas.text(f"× {lives}", (x, y), size * 0.65, bold=True)
            return
        for index in range(lives):
            canvas.sprite(head, (x + (index - (lives - 1) / 2) * size, y))

    def _draw_banner(self, canvas: Canvas, y: float) -> None:
        game = self.game
        if game.phase is Phase.READY:
            text, colour = "Ready!", theme.ACCENT
        elif game.phase is Phase.CLEARED:
            text, colour = "Cleared!", theme.GOOD
        elif game.outcome == "lost" and (game.over or game.phase_progress > 0.5):
            text, colour = "Game over", theme.BAD
        else:
            return
        box = pygame.FRect(0, 0, canvas.text_width(text, 44, bold=True) + 64, 72)
        box.center = (WIDTH / 2, y)
        canvas.panel(box, theme.BACKGROUND, colour, 20, 235)
        canvas.text(text, box.center, 44, colour, "centre", bold=True, glow=True)


def _card(canvas: Canvas, box: tuple[float, float, float, float], name: str) -> None:
    canvas.panel(box, radius=16)
    canvas.text(name, (box[0] + box[2] / 2, box[1] + 26), 15, theme.MUTED, "centre")
