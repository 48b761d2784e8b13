"""A picture of a game as a player would see it from above, made with no display."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pygame

from mazesmith.files import replacing
from mazesmith.rules.game import Game
from mazesmith.ui.draw.canvas import HEIGHT, WIDTH, Canvas
from mazesmith.ui.games.registry import kind_of
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.view import Stage


def screenshot(game: Game, size: tuple[int, int] = (WIDTH, HEIGHT)) -> pygame.Surface:
    """Return a picture of the game's overhead view, with its HUD."""
    with _headless_app() as app:
        stage = Stage(app, game, watching=True)
        views = kind_of(game).views
        canvas = Canvas(pygame.Surface(size).convert())
        views.overhead(stage).draw(canvas)
        views.hud(stage).draw(canvas)
        return canvas.surface


def save_screenshot(game: Game, path: Path) -> None:
    """Save a picture of the game as a PNG file."""
    picture = screenshot(game)
    with replacing(path) as stream:
        pygame.image.save(picture, stream, "png")


@contextmanager
def _headless_app() -> Iterator[App]:
    """Yield an app that uses SDL's dummy drivers. The environment is restored once it has started."""
    previous = {name: os.environ.get(name) for name in ("SDL_VIDEODRIVER", "SDL_AUDIODRIVER")}
    os.environ.update(dict.fromkeys(previous, "dummy"))
    try:
        app = App()
        app.push(Scene(app))
    finally:
        for name, value in previous.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
    try:
        yield app
    finally:
        app.close()
