"""The window: resizable or full screen, and always drawn at its real resolution."""

import os
import warnings

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.ui.draw.canvas import Point

_SMALLEST = (640, 360)
_BESIDE_TASK_BAR = 0.88
"""The most of the desktop that a new window takes on Windows."""
_LEAST_FRAME_RATE = 60
_MOST_FRAME_RATE = 144
_INVISIBLE_DRIVERS = ("dummy", "offscreen", "evdev")
_NO_DISPLAY = (
    "there is no display to open a window on{cause}. Start the game from a desktop session. "
    "These commands work without one: generate, generators, check, convert, simulate, reproduce and ratings."
)


class Window:
    """The game's window. Making one raises MazesmithError if there is no display."""

    def __init__(self, size: tuple[int, int]) -> None:
        # Task bars would otherwise name the window after Python.
        for name in ("SDL_VIDEO_X11_WMCLASS", "SDL_VIDEO_WAYLAND_WMCLASS"):
            os.environ.setdefault(name, "mazesmith")
        # Windows would otherwise stretch, and so blur, the picture on a dense screen.
        os.environ.setdefault("SDL_WINDOWS_DPI_SCALING", "1")
        try:
            pygame.display.init()
            if pygame.display.get_driver() in _INVISIBLE_DRIVERS and not os.environ.get("SDL_VIDEODRIVER"):
                raise MazesmithError(_NO_DISPLAY.format(cause=""))
            if pygame.display.get_driver() == "x11":
                # Shared memory. SDL would go through OpenGL, which is ten times as slow without a GPU.
                os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
            self._window = pygame.Window("Mazesmith", _fitted(size), resizable=True, allow_high_dpi=True)
            density = self._density()
            if pygame.display.get_driver() == "windows":
                # There the desktop is measured in pixels and a window in points.
                self._window.size = _fitted(size, _BESIDE_TASK_BAR / density)
                self._window.position = pygame.WINDOWPOS_CENTERED
        except pygame.error as error:
            raise MazesmithError(_NO_DISPLAY.format(cause=f" ({error})")) from None
        # An input method would swallow WASD, so typing is on only while a text entry is open.
        pygame.key.stop_text_input()
        self._window.minimum_size = _SMALLEST
        self._full_screen = False
        self._captured = False
        first_screen = pygame.display.get_desktop_refresh_rates()[:1]
        self.frame_rate = min(max([_LEAST_FRAME_RATE, *first_screen]), _MOST_FRAME_RATE)

    @property
    def size(self) -> tuple[int, int]:
        return self._window.size

    @property
    def surface(self) -> pygame.Surface:
        return self._window.get_surface()

    def to_pixel(self, position: Point) -> Point:
        """Convert the mouse's position to pixels. On a dense screen it is reported in larger units."""
        density = self._density()
        return position[0] * density, position[1] * density

    def set_icon(self, picture: pygame.Surface) -> None:
        self._window.set_icon(picture)

    def set_full_screen(self, wanted: bool) -> None:
        if wanted and not self._full_screen:
            self._window.set_fullscreen(desktop=True)
        elif self._full_screen and not wanted:
            self._window.set_windowed()
        self._full_screen = wanted

    def capture_mouse(self, wanted: bool) -> None:
        """Hide the pointer and keep it in the window, for looking about, or let it go."""
        if wanted != self._captured:
            self._captured = wanted
            if hasattr(self._window, "relative_mouse"):
                self._window.relative_mouse = wanted
                return
            # pygame-ce 2.5 declares the attribute above but lacks it, and frowns on the only other way.
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                pygame.mouse.set_relative_mode(wanted)

    def show(self) -> None:
        """Put what has been drawn on the screen."""
        self._window.flip()

    def close(self) -> None:
        self.capture_mouse(False)
        self._window.destroy()

    def _density(self) -> float:
        """Return the pixels in each of the units that the window is measured in."""
        return self.surface.width / self.size[0]


def _fitted(size: tuple[int, int], share: float = 1) -> tuple[int, int]:
    """Return a size shrunk to fit this share of the desktop, if that is a real one and smaller."""
    desktop = pygame.display.get_desktop_sizes()[0]
    real = pygame.display.get_driver() not in _INVISIBLE_DRIVERS
    shrink = min(1, share * desktop[0] / size[0], share * desktop[1] / size[1]) if real else 1
    return max(round(size[0] * shrink), _SMALLEST[0]), max(round(size[1] * shrink), _SMALLEST[1])
