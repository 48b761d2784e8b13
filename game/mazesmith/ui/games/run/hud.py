"""The run's clock, gems and messages, over either view."""

import pygame

from mazesmith.rules.game import TICKS_PER_SECOND, Happening, Phase
from mazesmith.rules.run.game import HINT_COST, Medal, Run
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Box, Canvas
from mazesmith.ui.draw.lettering import setting
from mazesmith.ui.games.run import medals
from mazesmith.ui.games.run.cached_panels import GLASS, CachedPanels
from mazesmith.ui.games.run.key_ring import KeyRing, news_of
from mazesmith.ui.maps import colour_tiles, markers
from mazesmith.ui.saves.records import clock
from mazesmith.ui.view import Stage, View
from mazesmith.wording import counted

_MIDDLE = WIDTH / 2
_MESSAGE_TICKS = 110
_BARRED_TICKS = 220
_LESSON_TICKS = 600
_KEYS_TICKS = 420
_RULE = "Step only to the same colour or the one beside it: the pips may change by one."


def seconds(ticks: int) -> str:
    return f"{round(ticks / TICKS_PER_SECOND, 1):g} s"


def whole_clock(ticks: int) -> str:
    return clock(ticks / TICKS_PER_SECOND).removesuffix(".0")


class RunHud(View):
    signs = "−", "+"
    """What a gem does to the clock, and what a hint does."""

    def __init__(self, stage: Stage[Run]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.message = ""
        self._colour = theme.TEXT
        self._message_until = 0
        self._panels = CachedPanels()
        self._digits = CachedPanels()
        self._key_ring = KeyRing(self.game)
        self._barred = False
        self._lesson_until = _LESSON_TICKS

    def observe(self) -> None:
        game = self.game
        if not game.clock_started:
            self._lesson_until = max(self._lesson_until, game.tick + _BARRED_TICKS)
        self._key_ring.observe()
        for event in game.events:
            if news := news_of(event):
                self._say(*news)
            elif event.what is Happening.CHECKPOINT:
                self._say(f"Gem  {self.signs[0]}{seconds(event.value)}", theme.COOL)
            elif event.what is Happening.HINT:
                self._say(f"Follow the lights  {self.signs[1]}{seconds(event.value)}", theme.GOOD)
            elif event.what is Happening.BLOCKED:
                self._barred = True
                self._lesson_until = game.tick + _BARRED_TICKS

    def lesson(self) -> str:
        if not self._barred:
            return _RULE
        here = self._colour_underfoot()
        *others, last = colour_tiles.NAMES[max(0, here - 1) : here + 2]
        return f"Barred. From {colour_tiles.NAMES[here]}, step only to {', '.join(others)} or {last}."

    def draw(self, canvas: Canvas) -> None:
        game = self.game
        stage = self.stage
        self._panels.draw(canvas, self._draw_target, self._medal())
        self._digits.draw(canvas, self._draw_clock, self._clock_ticks() * 10 // TICKS_PER_SECOND)
        self._panels.draw(canvas, self._draw_standing, len(game.checkpoints), game.score)
        self._key_ring.draw(canvas, stage.app.settings.reduce_motion)
        if game.level.colours:
            self._panels.draw(
                canvas, self._draw_colours, self._colour_underfoot(), stage.app.settings.colour_blind
            )
            if game.tick < self._lesson_until:
                self._caption(
                    canvas, self.lesson(), canvas.bounds.bottom - (160 if canvas.narrow else 106), theme.TEXT
                )
        if (game.tick < _KEYS_TICKS or not game.clock_started) and not stage.watching:
            self._panels.draw(canvas, self._draw_keys, stage.first_person, stage.app.controls.label("hint"))
        if not stage.app.top.overlay:
            self._draw_news(canvas)

    def _draw_news(self, canvas: Canvas) -> None:
        game = self.game
        # In a narrow window the small map reaches the middle.
        below_clock = canvas.bounds.top + (250 if canvas.narrow else 134)
        if game.phase is Phase.READY:
            keys = len(game.level.keys)
            aim = f"Find {counted(keys, 'key')} and the way out" if keys else "Find the way out"
            self._banner(canvas, aim, theme.TEXT, 38 if keys else 46)
        elif game.cleared:
            self._banner(canvas, "Out!", theme.ACCENT, 84)
        elif game.play_ticks < 40:
            self._banner(canvas, "Go!", theme.GOOD, 84)
        elif game.tick < self._message_until:
            self._caption(canvas, self.message, below_clock, self._colour)
        elif not game.clock_started:
            self._caption(canvas, "The clock starts when you move", below_clock, theme.TEXT)

    def _say(self, message: str, colour: theme.Colour) -> None:
        self.message, self._colour, self._message_until = message, colour, self.game.tick + _MESSAGE_TICKS

    def _medal(self) -> Medal | None:
        """The best that can still be won."""
        ticks = self.game.time_ticks
        return next((medal for medal, limit in self.game.medal_ticks.items() if ticks <= limit), None)

    def _clock_ticks(self) -> int:
        return self.game.time_ticks

    def _clock_colour(self) -> theme.Colour:
        return theme.TEXT

    def _bar(self) -> tuple[float, theme.Colour]:
        """How much is left of the time for the best medal."""
        limits = self.game.medal_ticks
        medal = self._medal() or Medal.BRONZE
        began = max((limit for limit in limits.values() if limit < limits[medal]), default=0)
        return (limits[medal] - self.game.time_ticks) / (limits[medal] - began), medals.METALS[medal]

    def _target(self) -> tuple[str, str]:
        """The name and figure beside the clock."""
        medal = self._medal() or Medal.GOLD
        return "PAR" if medal is Medal.GOLD else medal.upper(), whole_clock(self.game.medal_ticks[medal])

    def _heading(self) -> list[tuple[str, theme.Colour]]:
        return [(self.stage.title, theme.TEXT)] if self.stage.title else []

    def _colour_underfoot(self) -> int:
        row, column = self.game.route[-1]
        return int(self.game.level.colours[row][column]) if self.game.level.colours else 0

    def _draw_target(self, canvas: Canvas) -> Box:
        medal = self._medal()
        top = canvas.bounds.top + 16
        canvas.panel(box := (_MIDDLE - 160, top, 320, 74), theme.BACKGROUND, radius=18, alpha=GLASS)
        canvas.sprite(medals.picture(medal, canvas.pixels(46)), (_MIDDLE - 122, top + 37))
        name, figure = self._target()
        canvas.text(name, (_MIDDLE + 142, top + 17), 13, theme.MUTED, "right", width=70)
        canvas.text(figure, (_MIDDLE + 142, top + 40), 19, theme.TEXT, "right", width=70)
        return box

    def _draw_clock(self, canvas: Canvas) -> Box:
        ticks = self._clock_ticks()
        colour = self._clock_colour()
        top = canvas.bounds.top + 16
        # A character at a time, in fixed places, so that the figures do not jiggle.
        x = _MIDDLE - 88
        text = clock(ticks / TICKS_PER_SECOND)
        size = 36 * min(1, 7 / len(text))
        for character in text:
            room = size * (0.62 if character.isdigit() else 0.28)
            canvas.sprite(
                setting.line(character, canvas.pixels(size), colour, True), (x + room / 2, top + 30)
            )
            x += room
        canvas.bar((_MIDDLE - 88, top + 56, 230, 6), *self._bar())
        return _MIDDLE - 96, top + 4, 242, 62

    def _draw_standing(self, canvas: Canvas) -> Box:
        game = self.game
        stage = self.stage
        lines = self._heading()
        if stage.best is not None:
            lines.append((f"Best {clock(stage.best)}", markers.RIVAL))
        if total := game.checkpoint_total:
            lines.append((f"{total - len(game.checkpoints)} of {total}", theme.COOL))
        if not lines:
            return (0, 0, 0, 0)
        room = _MIDDLE - 190 - canvas.bounds.left
        width = min(330, room, 56 + max(canvas.text_width(text, 19) for text, _ in lines))
        box = pygame.FRect(canvas.bounds.left + 20, canvas.bounds.top + 16, width, 18 + 28 * len(lines))
        canvas.panel(box, theme.BACKGROUND, alpha=GLASS)
        for index, (text, colour) in enumerate(lines):
            x, y = box.left + 16, box.top + 23 + 28 * index
            if colour == theme.COOL:
                markers.checkpoint(canvas.surface, canvas.point((x + 7, y)), canvas.pixels(9))
                x += 22
            canvas.text(text, (x, y), 19, colour, width=box.right - x - 12)
        return box

    def _draw_colours(self, canvas: Canvas) -> Box:
        """The six in order, with a frame round those that can be stepped on from here."""
        here = self._colour_underfoot()
        y = canvas.bounds.bottom - 46
        canvas.panel(box := (_MIDDLE - 152, y - 32, 304, 64), theme.BACKGROUND, alpha=GLASS)
        first = max(0, here - 1)
        last = min(5, here + 1)
        canvas.panel((_MIDDLE + (first - 3) * 47, y - 25, (last - first + 1) * 47, 50), None, theme.WHITE, 8)
        for number in range(6):
            side = canvas.pixels(40 if number == here else 32 if first <= number <= last else 22)
            tile = colour_tiles.tile(number, side, self.stage.app.settings.colour_blind)
            canvas.sprite(tile, (_MIDDLE + (number - 2.5) * 47, y))
        return box

    def _draw_keys(self, canvas: Canvas) -> Box:
        controls = self.stage.app.controls
        left = canvas.bounds.left + 20
        bottom = canvas.bounds.bottom - 16
        other = "From above" if self.stage.first_person else "From inside"
        keys = (("map", "Map"), ("hint", f"Hint, {self.signs[1]}{seconds(HINT_COST)}"), ("view", other))
        offered = [(action, does) for action, does in keys if self.stage.offers(action)]
        height = 13 + 33 * len(offered)
        canvas.panel(box := (left, bottom - height, 184, height), theme.BACKGROUND, alpha=GLASS)
        for index, (action, does) in enumerate(offered):
            y = bottom - height + 23 + 33 * index
            taken = canvas.key_cap(controls.label(action), (left + 12, y), 15)
            canvas.text(does, (left + 22 + taken, y), 17, width=152 - taken)
        return box

    def _banner(self, canvas: Canvas, text: str, colour: theme.Colour, size: float) -> None:
        width = canvas.text_width(text, size, bold=True) + 70
        canvas.panel(
            (_MIDDLE - width / 2, 190 - size * 0.8, width, size * 1.6), theme.BACKGROUND, None, 22, 170
        )
        canvas.text(text, (_MIDDLE, 190), size, colour, "centre", bold=True)

    def _caption(self, canvas: Canvas, text: str, y: float, colour: theme.Colour) -> None:
        words = canvas.fit(text, canvas.across - 30 if canvas.narrow else 820, 60)
        box = pygame.FRect(0, 0, words.width + 36, words.height + 12)
        box.center = _MIDDLE, y
        canvas.panel(box, theme.BACKGROUND, None, 20, GLASS)
        canvas.write(words, (_MIDDLE, box.top + 6), colour, "centre")
