"""A column of widgets worked by keyboard, mouse or gamepad, and the scenes made of one."""

from collections.abc import Sequence

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import HEIGHT, NARROW_WIDTH, WIDTH, Box, Canvas, Paragraph, Point
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_HIGHLIGHT = (44, 40, 92)
_BACK = pygame.FRect(24, 36, 112, 44)


class Menu:
    def __init__(self, app: App, items: Sequence[Widget], box: Box, row: float = 48) -> None:
        self.app = app
        self.items = list(items)
        self.box = pygame.FRect(box)
        self.row = row
        self.index = 0
        self._first = 0
        self._dragging = False

    @property
    def focused(self) -> Widget:
        return self.items[min(self.index, len(self.items) - 1)]

    def box_of(self, index: int) -> pygame.FRect:
        top = self.box.top + (index - self._shown().start) * self.row
        return pygame.FRect(self.box.left, top + 2, self.box.width, self.row - 4)

    def focus(self, index: int) -> None:
        if index != self.index:
            self.index = index
            self.app.sound.play("move")

    def handle(self, event: InputEvent) -> bool:
        """Gives whether the event was for this menu."""
        if not self.items:
            return False
        if event.kind in ("point", "click", "unclick", "wheel"):
            return self._handle_mouse(event)
        if step := event.does("down") - event.does("up"):
            if not event.repeat or 0 <= self.index + step < len(self.items):
                self.focus((self.index + step) % len(self.items))
        elif step := event.does("right") - event.does("left"):
            if not self.focused.adjust(step):
                return False
            self.app.sound.play("move")
        elif event.does("confirm"):
            self.app.sound.play("select")
            self.focused.activate(self.app)
        else:
            return False
        return True

    def draw(self, canvas: Canvas, active: bool = True) -> None:
        shown = self._shown()
        for index in shown:
            box = self.box_of(index)
            focused = active and index == self.index
            if focused:
                canvas.panel(box, _HIGHLIGHT, theme.ACCENT, 12)
            self.items[index].draw(canvas, box, focused)
        if len(shown) < len(self.items):
            height = len(shown) * self.row
            thumb = max(16, height * len(shown) / len(self.items))
            top = self.box.top + (height - thumb) * shown.start / (len(self.items) - len(shown))
            canvas.panel((self.box.right + 5, top, 4, thumb), theme.MUTED, None, 2)

    def _shown(self) -> range:
        count = min(len(self.items), max(1, int(self.box.height // self.row)))
        self.index = max(0, min(self.index, len(self.items) - 1))
        self._first = max(0, self.index - count + 1, min(self._first, self.index, len(self.items) - count))
        return range(self._first, self._first + count)

    def _under(self, position: Point) -> int | None:
        return next((i for i in self._shown() if self.box_of(i).inflate(0, 4).collidepoint(position)), None)

    def _handle_mouse(self, event: InputEvent) -> bool:
        if event.kind == "point" and self._dragging:
            self.focused.drag(event.position[0], self.box_of(self.index))
            return True
        self._dragging = False
        index = self._under(event.position)
        if index is None or event.kind == "unclick":
            return False
        if event.kind == "wheel":
            self._first = min(max(self._first - event.amount, 0), len(self.items) - len(self._shown()))
            self.focus(min(max(index - event.amount, 0), len(self.items) - 1))
            return True
        self.focus(index)
        if event.kind == "click":
            if event.button != 1:
                return False
            self.app.sound.play("select")
            scene = self.app.scenes[-1:]
            self.focused.click(self.app, event.position[0], self.box_of(index))
            self._dragging = self.app.scenes[-1:] == scene
        return True


def closing(app: App, button: Button) -> Button:
    """The same button, but it closes the top scene first."""

    def act() -> None:
        app.pop()
        button.activate(app)

    return Button(button.label, act, button.help)


def goes_back(event: InputEvent) -> bool:
    return event.does("back") or (event.kind == "click" and event.button == 3)


class MenuScene(Scene):
    """A heading, a menu on a panel, and the focused row's help."""

    fills_box = False
    """Whether the panel keeps its height when the menu is short."""
    moves = "↑↓"

    def __init__(
        self,
        app: App,
        title: str,
        items: Sequence[Widget],
        subtitle: str = "",
        box: Box = (330, 150, 620, 440),
        row: float = 48,
    ) -> None:
        super().__init__(app)
        self.title = title
        self.subtitle = subtitle
        self.menu = Menu(app, items, box, row)
        self._back_box = _BACK

    def back(self) -> None:
        self.app.pop()

    def handle(self, event: InputEvent) -> None:
        if goes_back(event) or (event.kind == "click" and self._back_box.collidepoint(event.position)):
            self.app.sound.play("back")
            self.back()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        controls = self.app.controls
        menu = self.menu
        canvas.backdrop()
        canvas.heading(self.title, self.subtitle)
        self._back_box = _BACK.move((WIDTH - NARROW_WIDTH) / 2 - 10 if canvas.narrow else 0, 0)
        pointed_at = self._back_box.collidepoint(controls.pointer)
        canvas.text(
            "← Back", self._back_box.center, 19, theme.ACCENT if pointed_at else theme.MUTED, "centre"
        )
        if menu.items:
            self.draw_menu(canvas)
            y, height = (670, 110) if canvas.narrow else (638, 58)
            canvas.caption(menu.focused.help, y, height, 18, theme.MUTED)
        canvas.hints(
            [(self.moves, "Choose"), (controls.label("confirm"), "Select"), (controls.label("back"), "Back")]
        )

    def draw_menu(self, canvas: Canvas) -> None:
        menu = self.menu
        rows = min(len(menu.items), menu.box.height // menu.row)
        height = menu.box.height if self.fills_box else rows * menu.row
        canvas.panel(pygame.FRect(menu.box.topleft, (menu.box.width, height)).inflate(28, 24))
        menu.draw(canvas)


class Notice(Scene):
    """A dialog. Any button closes it before acting, and so does going back."""

    overlay = True

    def __init__(self, app: App, title: str, text: str, buttons: Sequence[Button] = ()) -> None:
        super().__init__(app)
        self.title = title
        self.text = text
        items = [closing(app, button) for button in buttons] or [Button("OK", app.pop)]
        self.menu = Menu(app, items, (WIDTH / 2 - 190, 0, 380, HEIGHT))
        self._lay_out(app.page(self.stack).canvas)

    def handle(self, event: InputEvent) -> None:
        if goes_back(event):
            self.app.pop()
        else:
            self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        box, words = self._lay_out(canvas)
        canvas.dim()
        canvas.panel(box, radius=20)
        canvas.text(
            self.title, (WIDTH / 2, box.top + 46), 32, theme.ACCENT, "centre", bold=True, width=box.w - 60
        )
        canvas.write(words, (WIDTH / 2, box.top + 80), align="centre")
        self.menu.draw(canvas)

    def _lay_out(self, canvas: Canvas) -> tuple[pygame.FRect, Paragraph]:
        buttons = self.menu.row * len(self.menu.items)
        words = canvas.fit(self.text, 640, HEIGHT - 150 - buttons)
        box = pygame.FRect(0, 0, 720 if self.text else 440, 116 + words.height * bool(self.text) + buttons)
        box.center = (WIDTH / 2, HEIGHT / 2)
        self.menu.box.top = box.bottom - 20 - buttons
        return box, words
