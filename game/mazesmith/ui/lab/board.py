"""The drawing board: the level, its tools, and a cursor for those without a mouse.

A `Sheet` never changes, so each edit makes a new one and the undo stack simply keeps the old ones. A
*stroke* is one use of a tool, from pressing the button to letting it go, and is undone as a whole.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import pygame

from mazesmith.level.tiles import COLUMN_STEP, DOWN, LEFT, RIGHT, ROW_STEP, UP, Position
from mazesmith.supply.lab.sheet import MOVABLE, Sheet
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.lab.sheet_picture import draw_sheet
from mazesmith.ui.maps.chart import Placement
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

BOX = pygame.FRect(372, 72, 584, 536)
_TOOLBAR = pygame.FRect(364, 18, 600, 40)
_BUTTON_GAP = 6
_DIRECTIONS = {"up": UP, "left": LEFT, "down": DOWN, "right": RIGHT}
_UNDO_KEYS = ("key:Z", "pad:lb")


class Tool(NamedTuple):
    """A button of the toolbar, and the edit that it makes."""

    name: str
    help: str
    use: Callable[[Sheet, Position], Sheet] | None
    """Edits one tile. Move has None, because it needs the tile where the stroke began too."""
    drags: bool = True
    """Whether it acts on every tile of a stroke, and not only the first."""


_WALL = Tool("Wall", "Paint wall. What you paint is pinned: evolution works round it.", Sheet.wall)
_FLOOR = Tool("Floor", "Paint floor. What you paint is pinned: evolution works round it.", Sheet.floor)
_PIN = Tool("Pin", "Keep tiles as they are in every search that follows.", Sheet.pin)
_FREE = Tool("Free", "Give pinned tiles back to evolution.", Sheet.unpin)
_MOVE = Tool(
    "Move",
    "Carry the start, the exit, a gem or a key. The mouse can drag them with Wall and Floor too.",
    None,
)
_CHECKPOINT = Tool(
    "Gem", "Add a gem, which is a checkpoint, or take one away.", Sheet.toggle_checkpoint, drags=False
)
_COLOUR = Tool(
    "Colour", "Turn a tile to the next colour. Colours cannot be pinned.", Sheet.recolour, drags=False
)
_OPPOSITES = {_WALL: _FLOOR, _FLOOR: _WALL, _PIN: _FREE, _FREE: _PIN}
"""The tool that the right button uses in place of each."""


class _Stroke(NamedTuple):
    """A stroke in progress: its tool, the sheet before it, and the tile where it began."""

    tool: Tool
    before: Sheet
    source: Position


class _Drawing(NamedTuple):
    """A cached picture of a sheet, with all that it depends on and where its tiles fall."""

    sheet: Sheet
    colour_blind: bool
    picture: pygame.Surface
    placement: Placement


class Board:
    """An editor for one sheet. `on_edit` is called before each stroke."""

    def __init__(self, app: App, on_edit: Callable[[], None]) -> None:
        self.app = app
        self._on_edit = on_edit
        self.sheet: Sheet | None = None
        self.focused = False
        """Whether the keys work the cursor. The mouse can paint at any time."""
        self.cursor: Position = (1, 1)
        self._tool_index = 0
        self._undo_stack: list[Sheet] = []
        self._stroke: _Stroke | None = None
        self._drawing: _Drawing | None = None

    @property
    def tools(self) -> list[Tool]:
        """The tools that suit the level on the board."""
        tools = [_WALL, _FLOOR, _PIN, _FREE, _MOVE]
        if self.sheet and self.sheet.level.mode == "run":
            tools.append(_CHECKPOINT)
        if self.sheet and self.sheet.level.colours:
            tools.append(_COLOUR)
        return tools

    @property
    def tool(self) -> Tool:
        """The chosen tool, or the last one if this level lacks that."""
        return self.tools[min(self._tool_index, len(self.tools) - 1)]

    def show(self, sheet: Sheet | None) -> None:
        """Put a sheet on the board, with nothing to undo."""
        self.sheet = sheet
        self._undo_stack = []
        self._stroke = None
        if sheet:
            self.cursor = self._clamped(*self.cursor)

    def handle(self, event: InputEvent) -> bool:
        """Act on an event, and return whether it was for the board."""
        if event.digit and event.digit <= len(self.tools):
            self._tool_index = event.digit - 1
        elif event.does("view"):
            self._tool_index = (self.tools.index(self.tool) + 1) % len(self.tools)
        elif event.kind == "press" and event.source in _UNDO_KEYS:
            self.undo()
        elif event.kind in ("point", "click", "unclick"):
            return self._handle_mouse(event)
        elif self.focused:
            self._handle_keys(event)
        else:
            return False
        return True

    def change(self, sheet: Sheet) -> None:
        """Replace the sheet, as an edit that can be undone."""
        if self.sheet and self.sheet != sheet:
            self._undo_stack.append(self.sheet)
            self.sheet = sheet

    def undo(self) -> None:
        if self._undo_stack:
            self.sheet = self._undo_stack.pop()
            self._stroke = None

    def draw(self, canvas: Canvas) -> None:
        """Draw the toolbar, the sheet and the cursor."""
        self._draw_toolbar(canvas)
        canvas.panel(BOX.inflate(16, 12), theme.BACKGROUND, theme.ACCENT if self.focused else theme.EDGE)
        if not self.sheet:
            return
        self._canvas = canvas
        area = canvas.rect(BOX)
        drawing = self._drawing_of(self.sheet, area.size)
        canvas.surface.blit(drawing.picture, area)
        if self.focused or self._place_at(self.app.controls.pointer):
            row, column = self.cursor
            side = drawing.placement.tile
            tile = pygame.Rect(drawing.placement.pixel(column, row), (side, side)).move(area.topleft)
            pygame.draw.rect(
                canvas.surface, theme.WHITE, tile.inflate(4, 4), canvas.pixels(2), border_radius=3
            )

    def centre_of(self, place: Position) -> Point:
        """Return the middle of a tile in design units, as the board was last drawn."""
        assert self._drawing
        x, y = self._drawing.placement.centre(place)
        area = self._canvas.rect(BOX)
        return self._canvas.to_design((area.left + x, area.top + y))

    def _draw_toolbar(self, canvas: Canvas) -> None:
        names = [*(tool.name for tool in self.tools), "Undo"]
        pitch = (_TOOLBAR.width + _BUTTON_GAP) / len(names)
        for index, name in enumerate(names):
            box = pygame.FRect(
                _TOOLBAR.left + index * pitch, _TOOLBAR.top, pitch - _BUTTON_GAP, _TOOLBAR.height
            )
            if name == self.tool.name:
                canvas.panel(box, theme.EDGE, theme.ACCENT, radius=10)
                colour = theme.ACCENT
            else:
                canvas.panel(box, radius=10)
                colour = theme.MUTED if name == "Undo" and not self._undo_stack else theme.TEXT
            canvas.text(name, box.center, 18, colour, "centre", width=box.width - 8)

    def _drawing_of(self, sheet: Sheet, size: tuple[int, int]) -> _Drawing:
        """Return the cached drawing, making it again if it is out of date."""
        colour_blind = self.app.settings.colour_blind
        cached = self._drawing
        if (
            cached
            and cached.sheet is sheet
            and (cached.picture.size, cached.colour_blind) == (size, colour_blind)
        ):
            return cached
        picture, placement = draw_sheet(size, sheet, colour_blind)
        self._drawing = _Drawing(sheet, colour_blind, picture, placement)
        return self._drawing

    def _handle_mouse(self, event: InputEvent) -> bool:
        if event.kind == "unclick":
            self._stroke = None
            # The menu needs the release too, to end a drag of its own.
            return False
        place = self._place_at(event.position)
        if place and event.kind == "point":
            self._move_cursor(place)
        elif place and self.sheet:
            self.cursor = place
            self._begin_stroke(self._tool_for_click(self.sheet.tile(place), event.button))
        elif event.kind == "click" and _TOOLBAR.collidepoint(event.position):
            self._click_toolbar(event.position[0])
        else:
            return False
        return True

    def _tool_for_click(self, tile: str, button: int) -> Tool:
        if self.tool in (_WALL, _FLOOR) and tile in MOVABLE:
            return _MOVE
        if button == pygame.BUTTON_RIGHT:
            return _OPPOSITES.get(self.tool, self.tool)
        return self.tool

    def _click_toolbar(self, x: float) -> None:
        buttons = len(self.tools) + 1
        index = int((x - _TOOLBAR.left) / _TOOLBAR.width * buttons)
        if index < len(self.tools):
            self._tool_index = index
        else:
            self.undo()

    def _handle_keys(self, event: InputEvent) -> None:
        for action, direction in _DIRECTIONS.items():
            if event.does(action):
                row, column = self.cursor
                self._move_cursor(self._clamped(row + ROW_STEP[direction], column + COLUMN_STEP[direction]))
                return
        if event.does("confirm") and self._stroke:
            self._stroke = None
        elif event.does("confirm"):
            self._begin_stroke(self.tool)
        elif event.kind == "release" and "confirm" in event.actions:
            # Move keeps hold of what it carries until the next press.
            if self._stroke and self._stroke.tool is not _MOVE:
                self._stroke = None
        elif event.does("back"):
            self.focused = False
            self._stroke = None

    def _begin_stroke(self, tool: Tool) -> None:
        if self.sheet:
            self._on_edit()
            self._stroke = _Stroke(tool, self.sheet, self.cursor)
            self._apply_stroke(self.cursor)

    def _move_cursor(self, target: Position) -> None:
        """Move one tile at a time, because a quick drag skips tiles and a stroke must have no gaps."""
        for place in _tiles_on_line(self.cursor, target):
            self.cursor = place
            if self._stroke and self._stroke.tool.drags:
                self._apply_stroke(place)

    def _apply_stroke(self, place: Position) -> None:
        """Use the stroke's tool on a tile. The stroke's first change puts one entry on the undo stack."""
        assert self._stroke and self.sheet
        tool, before, source = self._stroke
        self.sheet = tool.use(self.sheet, place) if tool.use else before.move(source, place)
        already_recorded = self._undo_stack and self._undo_stack[-1] is before
        if self.sheet is not before and not already_recorded:
            self._undo_stack.append(before)

    def _place_at(self, position: Point) -> Position | None:
        """Return the tile that is drawn at a point in design units, if there is one."""
        if not (self.sheet and self._drawing):
            return None
        placement = self._drawing.placement
        x, y = self._canvas.point(position)
        area = self._canvas.rect(BOX)
        row = int((y - area.top - placement.top) // placement.tile)
        column = int((x - area.left - placement.left) // placement.tile)
        return (row, column) if (row, column) == self._clamped(row, column) else None

    def _clamped(self, row: int, column: int) -> Position:
        height, width = (self.sheet.level.height, self.sheet.level.width) if self.sheet else (1, 1)
        return min(max(row, 0), height - 1), min(max(column, 0), width - 1)


def _tiles_on_line(start: Position, end: Position) -> Iterator[Position]:
    """Yield the tiles after `start` on a straight line to `end`, each sharing a side with the one before."""
    down, across = end[0] - start[0], end[1] - start[1]
    row_step = 1 if down > 0 else -1
    column_step = 1 if across > 0 else -1
    steps = abs(down) + abs(across)
    for step in range(1, steps + 1):
        rows = round(abs(down) * step / steps)
        columns = step - rows
        yield start[0] + rows * row_step, start[1] + columns * column_step
