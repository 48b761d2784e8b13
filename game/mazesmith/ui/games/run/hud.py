"""The run's HUD: its clock, gems, keys and messages, over either view."""

import pygame

from mazesmith.rules.game import TICKS_PER_SECOND, Happening, Phase
from mazesmith.rules.run.game import HINT_COST, Medal, Run
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Box, Canvas
from mazesmith.ui.draw.lettering import typesetting
from mazesmith.ui.games.run import medals
from mazesmith.ui.games.run.cached_panels import PANEL_ALPHA, CachedPanels
from mazesmith.ui.games.run.key_ring import KeyRing, message_for
from mazesmith.ui.maps import colour_tiles, markers
from mazesmith.ui.view import Stage, View
from mazesmith.wording import counted, format_time

_MIDDLE = WIDTH / 2
_MESSAGE_TICKS = 110
_BARRED_TICKS = 220
_COLOUR_RULE_TICKS = 600
_CONTROLS_TICKS = 420
_GO_TICKS = 40
_COLOURS = len(colour_tiles.NAMES)
_COLOUR_SPACING = 47
_COLOUR_RULE = "Step only to the same colour or the one beside it: the pips may change by one."


def in_seconds(ticks: int) -> str:
    """Return a length of time such as "2.5 s"."""
    return f"{round(ticks / TICKS_PER_SECOND, 1):g} s"


def whole_clock(ticks: int) -> str:
    """Return a time as the clock shows it, but without the tenths if they are 0."""
    return format_time(ticks / TICKS_PER_SECOND).removesuffix(".0")


class RunHud(View):
    """Draws the HUD of a run with no time limit. The timed run overrides what the clock shows."""

    # What a gem does to the clock, and what a hint does.
    gem_sign = "−"
    hint_sign = "+"

    def __init__(self, stage: Stage[Run]) -> None:
        super().__init__(stage)
        self.game = stage.game
        self.message = ""
        self._message_colour = theme.TEXT
        self._message_until = 0
        self._panels = CachedPanels()
        # The clock lies on another panel, so it needs a sheet of its own.
        self._clock_panel = CachedPanels()
        self._key_ring = KeyRing(self.game)
        self._barred = False
        self._colour_rule_until = _COLOUR_RULE_TICKS

    def observe(self) -> None:
        game = self.game
        if not game.clock_started:
            self._colour_rule_until = max(self._colour_rule_until, game.tick + _BARRED_TICKS)
        self._key_ring.observe()
        for event in game.events:
            if message := message_for(event):
                self._show_message(*message)
            elif event.what is Happening.CHECKPOINT:
                self._show_message(f"Gem  {self.gem_sign}{in_seconds(event.value)}", theme.COOL)
            elif event.what is Happening.HINT:
                self._show_message(
                    f"Follow the lights  {self.hint_sign}{in_seconds(event.value)}", theme.GOOD
                )
            elif event.what is Happening.BLOCKED:
                self._barred = True
                self._colour_rule_until = game.tick + _BARRED_TICKS

    def colour_rule(self) -> str:
        """Return the rule of a coloured maze. Once the player has been barred, it names the colours."""
        if not self._barred:
            return _COLOUR_RULE
        here = self._colour_underfoot()
        *others, last = colour_tiles.NAMES[max(0, here - 1) : here + 2]
        return f"Barred. From {colour_tiles.NAMES[here]}, step only to {', '.join(others)} or {last}."

    def draw(self, canvas: Canvas) -> None:
        game = self.game
        stage = self.stage
        settings = stage.app.settings
        tenths = self._clock_ticks() * 10 // TICKS_PER_SECOND
        self._panels.draw(canvas, self._draw_target, self._medal_in_reach())
        self._clock_panel.draw(canvas, self._draw_clock, tenths)
        self._panels.draw(canvas, self._draw_status, len(game.checkpoints), game.score)
        self._key_ring.draw(canvas, settings.reduce_motion)
        if game.level.colours:
            self._panels.draw(
                canvas, self._draw_colour_guide, self._colour_underfoot(), settings.colour_blind
            )
            if game.tick < self._colour_rule_until:
                y = canvas.bounds.bottom - (160 if canvas.narrow else 106)
                self._draw_caption(canvas, self.colour_rule(), y, theme.TEXT)
        if (game.tick < _CONTROLS_TICKS or not game.clock_started) and not stage.watching:
            self._panels.draw(
                canvas, self._draw_controls, stage.first_person, stage.app.controls.label("hint")
            )
        if not stage.app.top.overlay:
            self._draw_message(canvas)

    def _draw_message(self, canvas: Canvas) -> None:
        """Draw the one banner or caption that matters most now."""
        game = self.game
        # In a narrow window the small map reaches the middle.
        below_clock = canvas.bounds.top + (250 if canvas.narrow else 134)
        if game.phase is Phase.READY:
            keys = len(game.level.keys)
            aim = f"Find {counted(keys, 'key')} and the way out" if keys else "Find the way out"
            self._draw_banner(canvas, aim, theme.TEXT, 38 if keys else 46)
        elif game.cleared:
            self._draw_banner(canvas, "Out!", theme.ACCENT, 84)
        elif game.play_ticks < _GO_TICKS:
            self._draw_banner(canvas, "Go!", theme.GOOD, 84)
        elif game.tick < self._message_until:
            self._draw_caption(canvas, self.message, below_clock, self._message_colour)
        elif not game.clock_started:
            self._draw_caption(canvas, "The clock starts when you move", below_clock, theme.TEXT)

    def _show_message(self, message: str, colour: theme.Colour) -> None:
        self.message = message
        self._message_colour = colour
        self._message_until = self.game.tick + _MESSAGE_TICKS

    def _medal_in_reach(self) -> Medal | None:
        """Return the best medal that can still be won."""
        ticks = self.game.time_ticks
        return next((medal for medal, limit in self.game.medal_ticks.items() if ticks <= limit), None)

    def _clock_ticks(self) -> int:
        return self.game.time_ticks

    def _clock_colour(self) -> theme.Colour:
        return theme.TEXT

    def _bar(self) -> tuple[float, theme.Colour]:
        """Return how full the bar under the clock is, and its colour. It drains once for each medal."""
        limits = self.game.medal_ticks
        medal = self._medal_in_reach() or Medal.BRONZE
        began = max((limit for limit in limits.values() if limit < limits[medal]), default=0)
        return (limits[medal] - self.game.time_ticks) / (limits[medal] - began), medals.METALS[medal]

    def _target(self) -> tuple[str, str]:
        """Return the label and the figure beside the clock."""
        medal = self._medal_in_reach() or Medal.GOLD
        label = "PAR" if medal is Medal.GOLD else medal.upper()
        return label, whole_clock(self.game.medal_ticks[medal])

    def _heading(self) -> list[tuple[str, theme.Colour]]:
        """Return the first lines of the status panel, with their colours."""
        return [(self.stage.title, theme.TEXT)] if self.stage.title else []

    def _colour_underfoot(self) -> int:
        row, column = self.game.route[-1]
        return int(self.game.level.colours[row][column]) if self.game.level.colours else 0

    def _draw_target(self, canvas: Canvas) -> Box:
        """Draw the panel behind the clock, with the medal in reach and its time."""
        medal = self._medal_in_reach()
        top = canvas.bounds.top + 16
        box = (_MIDDLE - 160, top, 320, 74)
        canvas.panel(box, theme.BACKGROUND, radius=18, alpha=PANEL_ALPHA)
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
        text = format_time(ticks / TICKS_PER_SECOND)
        size = 36 * min(1, 7 / len(text))
        for character in text:
            room = size * (0.62 if character.isdigit() else 0.28)
            glyph = typesetting.line(character, canvas.pixels(size), colour, bold=True)
            canvas.sprite(glyph, (x + room / 2, top + 30))
            x += room
        canvas.bar((_MIDDLE - 88, top + 56, 230, 6), *self._bar())
        return _MIDDLE - 96, top + 4, 242, 62

    def _draw_status(self, canvas: Canvas) -> Box:
        """Draw the panel at the top left: the heading, the best time and the gems taken."""
        game = self.game
        stage = self.stage
        lines = self._heading()
        if stage.best is not None:
            lines.append((f"Best {format_time(stage.best)}", markers.RIVAL))
        if total := game.checkpoint_total:
            lines.append((f"{total - len(game.checkpoints)} of {total}", theme.COOL))
        if not lines:
            return (0, 0, 0, 0)
        room = _MIDDLE - 190 - canvas.bounds.left
        width = min(330, room, 56 + max(canvas.text_width(text, 19) for text, _ in lines))
        box = pygame.FRect(canvas.bounds.left + 20, canvas.bounds.top + 16, width, 18 + 28 * len(lines))
        canvas.panel(box, theme.BACKGROUND, alpha=PANEL_ALPHA)
        for index, (text, colour) in enumerate(lines):
            x = box.left + 16
            y = box.top + 23 + 28 * index
            counts_gems = total and index == len(lines) - 1
            if counts_gems:
                markers.checkpoint(canvas.surface, canvas.point((x + 7, y)), canvas.pixels(9))
                x += 22
            canvas.text(text, (x, y), 19, colour, width=box.right - x - 12)
        return box

    def _draw_colour_guide(self, canvas: Canvas) -> Box:
        """Draw the colours in order, with a frame round those that can be stepped on from here."""
        here = self._colour_underfoot()
        allowed = range(max(0, here - 1), min(_COLOURS, here + 2))
        y = canvas.bounds.bottom - 46
        box = (_MIDDLE - 152, y - 32, 304, 64)
        canvas.panel(box, theme.BACKGROUND, alpha=PANEL_ALPHA)
        left = _MIDDLE - _COLOURS / 2 * _COLOUR_SPACING
        frame = (left + allowed.start * _COLOUR_SPACING, y - 25, len(allowed) * _COLOUR_SPACING, 50)
        canvas.panel(frame, fill=None, edge=theme.WHITE, radius=8)
        sizes = dict.fromkeys(allowed, 32) | {here: 40}
        for number in range(_COLOURS):
            side = canvas.pixels(sizes.get(number, 22))
            tile = colour_tiles.tile(number, side, self.stage.app.settings.colour_blind)
            canvas.sprite(tile, (left + (number + 0.5) * _COLOUR_SPACING, y))
        return box

    def _draw_controls(self, canvas: Canvas) -> Box:
        """Draw the reminder of the controls, at the bottom left."""
        controls = self.stage.app.controls
        left = canvas.bounds.left + 20
        bottom = canvas.bounds.bottom - 16
        other = "From above" if self.stage.first_person else "From inside"
        captions = {"map": "Map", "hint": f"Hint, {self.hint_sign}{in_seconds(HINT_COST)}", "view": other}
        offered = [(action, does) for action, does in captions.items() if self.stage.offers(action)]
        height = 13 + 33 * len(offered)
        box = (left, bottom - height, 184, height)
        canvas.panel(box, theme.BACKGROUND, alpha=PANEL_ALPHA)
        for index, (action, does) in enumerate(offered):
            y = bottom - height + 23 + 33 * index
            taken = canvas.key_cap(controls.label(action), (left + 12, y), 15)
            canvas.text(does, (left + 22 + taken, y), 17, width=152 - taken)
        return box

    def _draw_banner(self, canvas: Canvas, text: str, colour: theme.Colour, size: float) -> None:
        width = canvas.text_width(text, size, bold=True) + 70
        box = (_MIDDLE - width / 2, 190 - size * 0.8, width, size * 1.6)
        canvas.panel(box, theme.BACKGROUND, edge=None, radius=22, alpha=170)
        canvas.text(text, (_MIDDLE, 190), size, colour, "centre", bold=True)

    def _draw_caption(self, canvas: Canvas, text: str, y: float, colour: theme.Colour) -> None:
        words = canvas.fit(text, canvas.text_room - 30 if canvas.narrow else 820, 60)
        box = pygame.FRect(0, 0, words.width + 36, words.height + 12)
        box.center = _MIDDLE, y
        canvas.panel(box, theme.BACKGROUND, edge=None, radius=20, alpha=PANEL_ALPHA)
        canvas.draw_wrapped(words, (_MIDDLE, box.top + 6), colour, "centre")
