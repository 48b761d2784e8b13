"""The drawing board: the level, its tools, and a cursor for those without a mouse."""

from collections.abc import Callable
from typing import NamedTuple

import pygame

from mazesmith.level.tiles import COLUMN_STEP, ROW_STEP, Position
from mazesmith.supply.lab.sheet import MOVABLE, Sheet
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas, Point
from mazesmith.ui.lab.sheet_picture import draw_sheet
from mazesmith.ui.maps.chart import Placement
from mazesmith.ui.shell.app import App
from mazesmith.ui.shell.controls import InputEvent

BOX = pygame.FRect(372, 72, 584, 536)
_TOOLBAR = pygame.FRect(364, 18, 600, 40)
_DIRECTIONS = ("up", "left", "down", "right")
_UNDO_KEYS = ("key:Z", "pad:lb")


class Tool(NamedTuple):
    name: str
    help: str
    use: Callable[[Sheet, Position], Sheet] | None
    drags: bool = True


_TOOLS = (
    Tool("Wall", "Paint wall. What you paint is pinned: evolution works round it.", Sheet.wall),
    Tool("Floor", "Paint floor. What you paint is pinned: evolution works round it.", Sheet.floor),
    Tool("Pin", "Keep tiles as they are in every search that follows.", Sheet.pin),
    Tool("Free", "Give pinned tiles back to evolution.", Sheet.unpin),
    Tool(
        "Move",
        "Carry the start, the exit, a gem or a key. The mouse can drag them with Wall and Floor too.",
        None,
    ),
)
_CHECKPOINT = Tool(
    "Gem", "Add a gem, which is a checkpoint, or take one away.", Sheet.toggle_checkpoint, drags=False
)
_COLOUR = Tool(
    "Colour", "Turn a tile to the next colour. Colours cannot be pinned.", Sheet.recolour, drags=False
)


class Board:
    """`on_edit` is told before each stroke. The keys work the cursor while `focused`."""

    def __init__(self, app: App, on_edit: Callable[[], None]) -> None:
        self.app = app
        self._on_edit = on_edit
        self.sheet: Sheet | None = None
        self.focused = False
        self.cursor: Position = (1, 1)
        self._tool = 0
        self._undo: list[Sheet] = []
        self._stroke: tuple[Tool, Sheet, Position] | None = None
        self._drawn: tuple[Sheet, object, pygame.Surface, Placement] | None = None

    @property
    def tools(self) -> tuple[Tool, ...]:
        level = self.sheet and self.sheet.level
        run = bool(level and level.mode == "run")
        coloured = bool(level and level.colours)
        return (*_TOOLS, *[_CHECKPOINT] * run, *[_COLOUR] * coloured)

    @property
    def tool(self) -> Tool:
        return self.tools[min(self._tool, len(self.tools) - 1)]

    def show(self, sheet: Sheet | None) -> None:
        self.sheet = sheet
        self._undo = []
        self._stroke = None
        if sheet:
            self.cursor = self._clamped(*self.cursor)

    def handle(self, event: InputEvent) -> bool:
        """Gives whether the event was for the board."""
        if event.digit and event.digit <= len(self.tools):
            self._tool = event.digit - 1
        elif event.does("view"):
            self._tool = (self.tools.index(self.tool) + 1) % len(self.tools)
        elif event.kind == "press" and event.source in _UNDO_KEYS:
            self.undo()
        elif event.kind in ("point", "click", "unclick"):
            return self._handle_mouse(event)
        else:
            return self.focused and self._handle_keys(event)
        return True

    def change(self, sheet: Sheet) -> None:
        if self.sheet and self.sheet != sheet:
            self._undo.append(self.sheet)
            self.sheet = sheet

    def undo(self) -> None:
        if self._undo:
            self.sheet = self._undo.pop()
            self._stroke = None

    def draw(self, canvas: Canvas) -> None:
        for index, name in enumerate((*(tool.name for tool in self.tools), "Undo")):
            box = self._button(index)
            chosen = name == self.tool.name
            canvas.panel(
                box, theme.EDGE if chosen else theme.PANEL, theme.ACCENT if chosen else theme.EDGE, 10
            )
            colour = (
                theme.ACCENT if chosen else theme.MUTED if name == "Undo" and not self._undo else theme.TEXT
            )
            canvas.text(name, box.center, 18, colour, "centre", width=box.width - 8)
        canvas.panel(BOX.inflate(16, 12), theme.BACKGROUND, theme.ACCENT if self.focused else theme.EDGE)
        if not self.sheet:
            return
        self._canvas = canvas
        area = canvas.rect(BOX)
        state = (area.size, self.app.settings.colour_blind)
        if not self._drawn or self._drawn[0] is not self.sheet or self._drawn[1] != state:
            self._drawn = (self.sheet, state, *draw_sheet(area.size, self.sheet, state[1]))
        *_, picture, placement = self._drawn
        canvas.surface.blit(picture, area)
        if self.focused or self._place_at(self.app.controls.pointer):
            tile = pygame.Rect(placement.pixel(*self.cursor[::-1]), (placement.tile,) * 2).move(area.topleft)
            pygame.draw.rect(canvas.surface, theme.WHITE, tile.inflate(4, 4), canvas.pixels(2), 3)

    def centre_of(self, place: Position) -> Point:
        """In design units."""
        assert self._drawn
        canvas = self._canvas
        (x, y) = self._drawn[3].centre(place)
        area = canvas.rect(BOX)
        return canvas.to_design((area.left + x, area.top + y))

    def _handle_mouse(self, event: InputEvent) -> bool:
        place = self._place_at(event.position)
        if event.kind == "unclick":
            self._stroke = None
        elif place and event.kind == "point":
            self._go_to(place)
        elif place and self.sheet:
            self.cursor, tool = place, self.tool
            if tool in _TOOLS[:2] and self.sheet.tile(place) in MOVABLE:
                tool = _TOOLS[4]
            elif event.button == 3 and tool in _TOOLS[:4]:
                tool = _TOOLS[_TOOLS.index(tool) ^ 1]
            self._begin(tool)
        elif event.kind == "click" and _TOOLBAR.collidepoint(event.position):
            index = int((event.position[0] - _TOOLBAR.left) / _TOOLBAR.width * (len(self.tools) + 1))
            if index < len(self.tools):
                self._tool = index
            else:
                self.undo()
        else:
            return False
        return event.kind != "unclick"

    def _handle_keys(self, event: InputEvent) -> bool:
        way = next((way for way, name in enumerate(_DIRECTIONS) if event.does(name)), None)
        if way is not None:
            self._go_to(self._clamped(self.cursor[0] + ROW_STEP[way], self.cursor[1] + COLUMN_STEP[way]))
        elif event.does("confirm") and self._stroke:
            self._stroke = None
        elif event.does("confirm"):
            self._begin(self.tool)
        elif event.kind == "release" and "confirm" in event.actions and self._stroke and self._stroke[0].use:
            self._stroke = None
        elif event.does("back"):
            self.focused = False
            self._stroke = None
        return True

    def _begin(self, tool: Tool) -> None:
        if self.sheet:
            self._on_edit()
            self._stroke = (tool, self.sheet, self.cursor)
            self._apply(self.cursor)

    def _go_to(self, place: Position) -> None:
        """A quick drag skips tiles, and a stroke must have no gaps."""
        (y, x) = self.cursor
        (down, across) = (place[0] - self.cursor[0], place[1] - self.cursor[1])
        steps = abs(down) + abs(across)
        for step in range(1, steps + 1):
            rows = round(abs(down) * step / steps)
            self.cursor = (
                y + (rows if down > 0 else -rows),
                x + (step - rows if across > 0 else rows - step),
            )
            if self._stroke and self._stroke[0].drags:
                self._apply(self.cursor)

    def _apply(self, place: Position) -> None:
        assert self._stroke and self.sheet
        tool, before, source = self._stroke
        self.sheet = tool.use(self.sheet, place) if tool.use else before.move(source, place)
        if self.sheet is not before and not (self._undo and self._undo[-1] is before):
            self._undo.append(before)

    def _place_at(self, position: Point) -> Position | None:
        if not (self.sheet and self._drawn):
            return None
        canvas = self._canvas
        placement = self._drawn[3]
        (x, y) = canvas.point(position)
        area = canvas.rect(BOX)
        row, column = (
            (y - area.top - placement.top) // placement.tile,
            (x - area.left - placement.left) // placement.tile,
        )
        place = int(row), int(column)
        return place if place == self._clamped(*place) else None

    def _clamped(self, row: int, column: int) -> Position:
        height, width = (self.sheet.level.height, self.sheet.level.width) if self.sheet else (1, 1)
        return min(max(row, 0), height - 1), min(max(column, 0), width - 1)

    def _button(self, index: int) -> pygame.FRect:
        width = (_TOOLBAR.width + 6) / (len(self.tools) + 1)
        return pygame.FRect(_TOOLBAR.left + index * width, _TOOLBAR.top, width - 6, _TOOLBAR.height)
