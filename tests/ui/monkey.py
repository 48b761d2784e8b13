"""A seeded monkey at the real app's controls. Any error reaches the caller.

The seed decides its events, but levels arrive from other processes when they will, so a run is not exact.
"""

import random
from collections import Counter
from unittest.mock import patch

import pygame

from mazesmith import formats
from mazesmith.files import data_folder
from mazesmith.formats.codes import code
from mazesmith.formats.study import Terms
from mazesmith.generator.breeding.interactive import Finalist
from mazesmith.ratings.store import Store
from mazesmith.rules.bots import bot_for
from mazesmith.rules.bots.skills import NOVICE
from mazesmith.rules.game import Setup
from mazesmith.supply.playtests.playtest import Playtest
from mazesmith.ui.lab.finals import FinalsScene
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.playtest.welcome import Welcome
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell import bindings, clipboard
from tests.ui.driver import Driver
from tests.ui.playing import DASH, DEADLY, EASY, LONG, SEALED, forge_session

SHAPES = [(1280, 720), (640, 360), (640, 1100), (1900, 360), (801, 603), (1024, 1024)]

_USUAL_KEYS = [
    "UP",
    "DOWN",
    "DOWN",
    "LEFT",
    "RIGHT",
    "RETURN",
    "RETURN",
    "ESCAPE",
    "V",
    "M",
    "H",
    "C",
    "2",
    "5",
]
_TEXTS = ["a", "Zoë", "7", "-1", " ", "%s{}", "'\";--", "山田", "\u202e", "😀", "x" * 200, "9" * 30]
_SCANCODES = {source.removeprefix("key:"): code for code, source in bindings.KEYS.items()}
_EVENTS_A_FRAME, _EVENTS_A_SITTING = 12, 1500


def resize(app, shape):
    """As dragging the window's corner does."""
    app.window._window.size = shape


class Monkey:
    """`seen` counts the frames drawn of each kind of scene."""

    def __init__(self, seed):
        self.dice, self.seen, self.events = random.Random(seed), Counter(), 0
        self._pack = formats.Pack("monkey", [EASY, DASH, DEADLY, LONG])
        folder = data_folder() / "packs"
        formats.save(self._pack, folder / "small.json")
        formats.save(formats.Pack("sealed", [SEALED, EASY]), folder / "sealed.json")
        (folder / "broken.json").write_text("{")
        self._pasted = [*_TEXTS[:2], code.encode(EASY), code.encode(SEALED), code.encode(LONG)[:12]]
        self._moves = {
            self._usual_key: 50,
            self._any_key: 8,
            self._mouse: 20,
            self._pad: 10,
            self._type: 3,
            self._wait: 4,
            self._play_on: 3,
            self._meddle: 1,
        }

    def work(self, events):
        """Sitting after sitting, on one data folder."""
        while self.events < events:
            first = self.dice.choice(
                [TitleScene] * 8 + [self._playtest, self._finals, self._forge, self._timed_run]
            )
            # A study's "Show me the file" must not open other programs.
            with patch("typer.launch", return_value=0), Driver(first) as self.driver:
                self._sit(min(events, self.events + _EVENTS_A_SITTING))
                # Or it would soon rebind itself out of the menus for good.
                self.driver.app.change_settings(bindings={}, full_screen=False)

    def _playtest(self, app):
        remote = Terms(title="Monkey", consent=self.dice.choice(_TEXTS[-4:]) * 9), data_folder() / "answers"
        return Welcome(app, Playtest(self._pack, Store(), "monkey", *self.dice.choice([(), remote])))

    def _finals(self, app):
        """Random keys would never see ten generations through."""
        app.push(TitleScene(app))
        return FinalsScene(
            app, [Finalist(number, level) for number, level in enumerate((EASY, DASH, LONG), 1)]
        )

    def _forge(self, app):
        """From the title, its maze is ready before it can be drawn waiting."""
        app.push(TitleScene(app))
        return forge_session(app)

    def _timed_run(self, app):
        """Random keys would leave a real one before it ended."""
        app.push(TitleScene(app))
        return PlayScene(app, DASH, lambda _: None, first_person=False, setup=Setup(time_left=60))

    def _sit(self, until):
        app, drawn = self.driver.app, None
        while app.scenes and self.events < until:
            if app.top is not drawn or self.dice.randrange(_EVENTS_A_FRAME) == 0:
                app.draw()
                drawn = app.top
                self.seen[type(drawn).__name__] += 1
            self.dice.choices(list(self._moves), list(self._moves.values()))[0]()
            self.driver.tick()

    def _post(self, kind, **fields):
        self.events += 1
        self.driver.post(kind, **fields)

    def _press(self, scancode):
        """One key in eight stays down until it is next pressed."""
        for kind in (pygame.KEYDOWN, pygame.KEYUP)[: 1 + bool(self.dice.randrange(8))]:
            self._post(kind, scancode=scancode, key=0, mod=0)

    def _usual_key(self):
        self._press(_SCANCODES[self.dice.choice(_USUAL_KEYS)])

    def _any_key(self):
        self._press(self.dice.choice([*bindings.KEYS, 499]))

    def _mouse(self):
        dice = self.dice
        place = tuple(dice.randrange(-20, side + 20) for side in self.driver.app.window.size)
        self._post(pygame.MOUSEMOTION, pos=place, rel=(dice.randint(-300, 300), dice.randint(-9, 9)))
        button = dice.choice([1, 1, 1, 1, 2, 3, 5])
        for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP)[: dice.choice([0, 1, 2, 2, 2])]:
            self._post(kind, pos=place, button=button)
        if dice.randrange(6) == 0:
            self._post(pygame.MOUSEWHEEL, y=dice.randint(-5, 5))

    def _pad(self):
        dice, pad = self.dice, self.dice.randrange(2)
        if dice.randrange(3):
            button = dice.choice([*bindings.BUTTONS, 99])
            for kind in (pygame.CONTROLLERBUTTONDOWN, pygame.CONTROLLERBUTTONUP):
                self._post(kind, instance_id=pad, button=button)
        else:
            tilt = dice.choice([0, 0, 0, -32768, 32767, dice.randint(-32768, 32767)])
            self._post(pygame.CONTROLLERAXISMOTION, instance_id=pad, axis=dice.randrange(7), value=tilt)

    def _type(self):
        self._post(pygame.TEXTINPUT, text=self.dice.choice(_TEXTS))

    def _paste(self):
        clipboard.copy(self.dice.choice(self._pasted))
        for kind in (pygame.KEYDOWN, pygame.KEYUP):
            self._post(kind, scancode=pygame.KSCAN_V, key=pygame.K_v, mod=pygame.KMOD_LCTRL)

    def _wait(self):
        self.driver.tick(self.dice.choice([2, 5, 25]))

    def _play_on(self):
        """Random keys would never finish a real level."""
        scene = self.driver.app.top
        if isinstance(scene, PlayScene):
            game = scene.stage.game
            bot = bot_for(game, 0, NOVICE)
            for _ in range(self.dice.choice([100, 1000, 6000])):
                game.step(bot.command())

    def _meddle(self):
        dice = self.dice
        files = [*sorted(data_folder().glob("*/*.*"))[:40], data_folder(), data_folder() / "missing.txt"]
        dice.choice(
            [
                lambda: resize(self.driver.app, dice.choice(SHAPES)),
                lambda: self._post(dice.choice([pygame.WINDOWFOCUSLOST, pygame.WINDOWFOCUSGAINED])),
                lambda: self._post(pygame.CONTROLLERDEVICEREMOVED, instance_id=dice.randrange(2)),
                self._paste,
                lambda: self._post(pygame.DROPFILE, file=str(dice.choice(files))),
            ]
        )()
