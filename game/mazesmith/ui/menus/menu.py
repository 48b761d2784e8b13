"""A column of widgets worked by keyboard, mouse or gamepad, and the scenes made of one."""

from collections.abc import Sequence

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import HEIGHT, NARROW_WIDTH, WIDTH, Box, Canvas, Paragraph, Point
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent

_HIGHLIGHT = (44, 40, 92)
_ROW_GAP = 4
_BACK = pygame.FRect(24, 36, 112, 44)
_NARROW_BACK = _BACK.move((WIDTH - NARROW_WIDTH) / 2 - 10, 0)


class Menu:
    """A column of widgets, each `row` high, that scrolls within `box`. The one at `index` has the focus."""

    def __init__(self, app: App, items: Sequence[Widget], box: Box, row: float = 48) -> None:
        self.app = app
        self.items = list(items)
        self.box = pygame.FRect(box)
        self.row = row
        self.index = 0
        self._first_shown = 0
        self._dragging = False

    @property
    def focused(self) -> Widget:
        return self.items[min(self.index, len(self.items) - 1)]

    def box_of(self, index: int) -> pygame.FRect:
        """Return the box of the item at this index, as the menu is now scrolled."""
        top = self.box.top + (index - self._shown().start) * self.row
        return pygame.FRect(self.box.left, top + _ROW_GAP / 2, self.box.width, self.row - _ROW_GAP)

    def focus(self, index: int) -> None:
        """Move the focus to this index, with a sound if that is a change."""
        if index != self.index:
            self.index = index
            self.app.sound.play("move")

    def handle(self, event: InputEvent) -> bool:
        """Act on an event, and return whether it was for this menu."""
        if not self.items:
            return False
        if event.kind in ("point", "click", "unclick", "wheel"):
            return self._handle_mouse(event)
        if step := event.does("down") - event.does("up"):
            # A held key stops at the end of the menu, and a fresh press wraps round.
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
        """Draw the items in view. The focus is highlighted only if the menu is `active`."""
        shown = self._shown()
        for index in shown:
            box = self.box_of(index)
            focused = active and index == self.index
            if focused:
                canvas.panel(box, _HIGHLIGHT, theme.ACCENT, 12)
            self.items[index].draw(canvas, box, focused)
        if len(shown) < len(self.items):
            self._draw_scroll_bar(canvas, shown)

    def _draw_scroll_bar(self, canvas: Canvas, shown: range) -> None:
        height = len(shown) * self.row
        thumb = max(16, height * len(shown) / len(self.items))
        top = self.box.top + (height - thumb) * shown.start / (len(self.items) - len(shown))
        canvas.panel((self.box.right + 5, top, 4, thumb), theme.MUTED, None, 2)

    def _shown(self) -> range:
        """Scroll as little as will bring the focus into view, and return the indices that are in view."""
        count = min(len(self.items), max(1, int(self.box.height // self.row)))
        # The items may have changed since the focus was set.
        self.index = max(0, min(self.index, len(self.items) - 1))
        earliest = max(0, self.index - count + 1)
        latest = min(self.index, len(self.items) - count)
        self._first_shown = max(earliest, min(self._first_shown, latest))
        return range(self._first_shown, self._first_shown + count)

    def _index_at(self, position: Point) -> int | None:
        for index in self._shown():
            if self.box_of(index).inflate(0, _ROW_GAP).collidepoint(position):
                return index
        return None

    def _handle_mouse(self, event: InputEvent) -> bool:
        if event.kind == "point" and self._dragging:
            self.focused.drag(event.position[0], self.box_of(self.index))
            return True
        self._dragging = False
        index = self._index_at(event.position)
        if index is None or event.kind == "unclick":
            return False
        if event.kind == "wheel":
            scrolled = max(self._first_shown - event.amount, 0)
            self._first_shown = min(scrolled, len(self.items) - len(self._shown()))
            self.focus(min(max(index - event.amount, 0), len(self.items) - 1))
            return True
        self.focus(index)
        if event.kind == "click":
            if event.button != pygame.BUTTON_LEFT:
                return False
            self.app.sound.play("select")
            top_before = self.app.scenes[-1:]
            self.focused.click(self.app, event.position[0], self.box_of(index))
            # If the click opened or closed a scene, this menu will not hear the button's release.
            self._dragging = self.app.scenes[-1:] == top_before
        return True


def closing(app: App, button: Button) -> Button:
    """Return a copy of a button that closes the top scene before it acts."""

    def act() -> None:
        app.pop()
        button.activate(app)

    return Button(button.label, act, button.help)


def goes_back(event: InputEvent) -> bool:
    """Return whether the event is the back action or a right click."""
    return event.does("back") or (event.kind == "click" and event.button == pygame.BUTTON_RIGHT)


class MenuScene(Scene):
    """A screen with a heading, a menu on a panel, and the focused row's help."""

    fills_box = False
    """Whether the panel keeps its height when the menu is short."""
    moves = "↑↓"
    """The keys that the hints name for moving the focus."""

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
        """Leave the screen, as the player has asked to."""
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
        self._back_box = _NARROW_BACK if canvas.narrow else _BACK
        colour = theme.ACCENT if self._back_box.collidepoint(controls.pointer) else theme.MUTED
        canvas.text("← Back", self._back_box.center, 19, colour, "centre")
        if menu.items:
            self.draw_menu(canvas)
            y, height = (670, 110) if canvas.narrow else (638, 58)
            canvas.caption(menu.focused.help, y, height, 18, theme.MUTED)
        canvas.hints(
            [(self.moves, "Choose"), (controls.label("confirm"), "Select"), (controls.label("back"), "Back")]
        )

    def draw_menu(self, canvas: Canvas) -> None:
        """Draw the menu and the panel behind it."""
        menu = self.menu
        rows = min(len(menu.items), menu.box.height // menu.row)
        height = menu.box.height if self.fills_box else rows * menu.row
        canvas.panel(pygame.FRect(menu.box.topleft, (menu.box.width, height)).inflate(28, 24))
        menu.draw(canvas)


class Notice(Scene):
    """A dialog with a title, some text and a column of buttons.

    A button closes it before acting. Going back closes it too.
    """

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
        canvas.draw_wrapped(words, (WIDTH / 2, box.top + 80), align="centre")
        self.menu.draw(canvas)

    def _lay_out(self, canvas: Canvas) -> tuple[pygame.FRect, Paragraph]:
        """Fit the dialog round its text, move the buttons to its foot, and return its box and the text."""
        buttons_height = self.menu.row * len(self.menu.items)
        words = canvas.fit(self.text, 640, HEIGHT - 150 - buttons_height)
        width = 720 if self.text else 440
        text_height = words.height if self.text else 0
        box = pygame.FRect(0, 0, width, 116 + text_height + buttons_height)
        box.center = (WIDTH / 2, HEIGHT / 2)
        self.menu.box.top = box.bottom - 20 - buttons_height
        return box, words
