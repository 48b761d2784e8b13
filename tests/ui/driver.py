"""Works the real app through SDL's event queue, with no screen and no waiting."""

import time

import pygame

from mazesmith.ui.menus.tile_menu import TileMenu
from mazesmith.ui.shell import bindings
from mazesmith.ui.shell.app import App

_SCANCODES = {source: code for code, source in bindings.KEYS.items()}
_BUTTONS = {source: code for code, source in bindings.BUTTONS.items()}


class Driver:
    def __init__(self, make_scene, *, player=None, **settings):
        self.app = App(player)
        pygame.event.clear()
        if settings:
            self.app.change_settings(**settings)
        if "window" in settings:
            self.app.close()
            self.app = App(player)
            pygame.event.clear()
        self.app.push(make_scene(self.app))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def post(self, kind, **fields):
        pygame.event.post(pygame.Event(kind, **fields))
        self.app.advance(0)

    def hold(self, name):
        self.post(pygame.KEYDOWN, scancode=_SCANCODES[f"key:{name}"], key=0, mod=0)

    def release(self, name):
        self.post(pygame.KEYUP, scancode=_SCANCODES[f"key:{name}"], key=0, mod=0)

    def key(self, *names):
        for name in names:
            self.hold(name)
            self.release(name)
            self.tick()

    def pad(self, *names, instance_id=3):
        for name in names:
            for kind in (pygame.CONTROLLERBUTTONDOWN, pygame.CONTROLLERBUTTONUP):
                self.post(kind, instance_id=instance_id, button=_BUTTONS[f"pad:{name}"])
            self.tick()

    def point(self, position, rel=(0, 1)):
        self.post(pygame.MOUSEMOTION, pos=self.app.page().to_pixel(position), rel=rel)

    def click(self, position, button=1):
        for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            self.post(kind, pos=self.app.page().to_pixel(position), button=button)
        self.tick()

    def type(self, text):
        self.post(pygame.TEXTINPUT, text=text)

    def focus(self, label):
        """Walk down the top scene's menu to the row with this label."""
        menu = self.app.top.menu
        labels = [item.label for item in menu.items]
        assert label in labels, f"no {label!r} among {labels}"
        goal = menu.box_of(labels.index(label))
        for _ in labels:
            here = menu.box_of(menu.index)
            if menu.focused.label == label:
                return
            if not isinstance(menu, TileMenu):
                self.key("DOWN")
            elif goal.y != here.y:
                self.key("DOWN" if goal.y > here.y else "UP")
            else:
                self.key("RIGHT" if goal.x > here.x else "LEFT")
        raise AssertionError(f"the keys do not lead to {label!r}")

    def choose(self, *labels):
        for label in labels:
            self.focus(label)
            self.key("RETURN")

    def tick(self, count=1):
        for _ in range(count):
            self.app.advance(1 / 60)

    def until(self, reached, limit=20_000):
        for _ in range(limit):
            if reached():
                return
            self.tick()
            time.sleep(0.0005)
        raise AssertionError(f"still on {self.app.scenes} after {limit} ticks")

    def shot(self, path=None):
        surface = self.app.draw().copy()
        if path:
            pygame.image.save(surface, path)
        return surface

    def close(self):
        self.app.close()
