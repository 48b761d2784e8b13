"""Keyboard, mouse and gamepads, turned into actions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import pygame
from pygame._sdl2 import controller

from mazesmith.ui.draw.canvas import Point
from mazesmith.ui.shell import bindings

_DEAD_ZONE = 0.2
# A stick must come well back before it can press again, or it would chatter.
_PRESSED = 0.5
_RELEASED = 0.35
_REPEAT_DELAY = 22
_REPEAT_EVERY = 5
_SETTLING_TICKS = 20
_KEYBOARD = -1
_MENU_KEYS = {
    "key:UP": "up",
    "key:DOWN": "down",
    "key:LEFT": "left",
    "key:RIGHT": "right",
    "pad:up": "up",
    "pad:down": "down",
    "pad:left": "left",
    "pad:right": "right",
    "key:ESCAPE": "pause",
}


@dataclass(frozen=True)
class InputEvent:
    kind: Literal["press", "release", "click", "unclick", "point", "wheel", "text", "paste", "blur", "drop"]
    actions: frozenset[str] = frozenset()
    source: str = ""
    repeat: bool = False
    position: Point = (0, 0)
    button: int = 0
    amount: int = 0
    text: str = ""

    def does(self, action: str) -> bool:
        """Only directions repeat: holding Enter must not run through screen after screen."""
        repeats = action in ("up", "down", "left", "right")
        return self.kind == "press" and action in self.actions and (repeats or not self.repeat)

    @property
    def digit(self) -> int | None:
        name = self.source.removeprefix("key:").removeprefix("KP_")
        return int(name) if self.kind == "press" and not self.repeat and name.isdigit() else None


class Controls:
    def __init__(self, changed: Mapping[str, Sequence[str]], announce: Callable[[str], None]) -> None:
        self.bound = bindings.in_force(changed)
        self.look = 0.0
        self.using_pad = False
        self.away = False
        """The window has lost focus, and the player has not come back to it."""
        self.pointer: Point = (0, 0)
        self._announce = announce
        self._pads: dict[int, controller.Controller] = {}
        self._strengths: dict[tuple[int, str], float] = {}
        self._down: list[tuple[int, str]] = []
        self._fresh: list[str] = []
        self._held_for = self._settling = 0
        self._printed: dict[str, str] = {}
        with suppress(pygame.error):
            controller.init()

    def held(self, action: str) -> bool:
        return any(source in self.bound[action] for _, source in self._down)

    def pressed(self, action: str) -> bool:
        """Whether it went down since the last tick, even if it is up again."""
        return any(source in self.bound[action] for source in self._fresh)

    def latest(self, actions: Sequence[str]) -> str | None:
        """Of these actions, the last pressed since the last tick, or else the last pressed and still held."""
        for source in reversed([source for _, source in self._down] + self._fresh):
            for action in actions:
                if source in self.bound[action]:
                    return action
        return None

    def axis(self, negative: str, positive: str) -> float:
        return self._strength(positive) - self._strength(negative)

    def label(self, action: str) -> str:
        """The name of the action's first key, or of its button while a gamepad is in use."""
        return next(iter(self.labels(action, "pad" if self.using_pad else "key")), "–")

    def labels(self, action: str, device: str) -> list[str]:
        sources = (source for source in self.bound[action] if source.startswith(device))
        return [self._printed.get(source) or bindings.label_of(source) for source in sources]

    def forget_presses(self) -> None:
        self._fresh.clear()
        self.look = 0.0

    def settle_mouse(self) -> None:
        """Ignore pointing for a moment, so that a menu opens on its first row."""
        self._settling = _SETTLING_TICKS

    def repeats(self) -> Iterator[InputEvent]:
        """Called once a tick: the repeat of whatever is being held, when one is due."""
        self._held_for += 1
        self._settling = max(0, self._settling - 1)
        if self._down and self._held_for >= _REPEAT_DELAY and self._held_for % _REPEAT_EVERY == 0:
            yield self._event("press", self._down[-1][1], repeat=True)

    def translate(self, raw: pygame.Event, to_design: Callable[[Point], Point]) -> Iterator[InputEvent]:
        match raw.type:
            case pygame.KEYDOWN | pygame.KEYUP:
                source = bindings.KEYS.get(raw.scancode, f"key:#{raw.scancode}")
                # SDL tells what is printed on a key only when it is pressed.
                if len(source) == 5 and source[4].isalpha() and len(name := pygame.key.name(raw.key)) == 1:
                    self._printed[source] = name.upper()
                yield from self._move(_KEYBOARD, source, float(raw.type == pygame.KEYDOWN))
                if raw.type == pygame.KEYDOWN and _asks_to_paste(raw):
                    yield InputEvent("paste")
            case pygame.CONTROLLERBUTTONDOWN | pygame.CONTROLLERBUTTONUP if raw.button in bindings.BUTTONS:
                down = raw.type == pygame.CONTROLLERBUTTONDOWN
                yield from self._move(raw.instance_id, bindings.BUTTONS[raw.button], float(down))
            case pygame.CONTROLLERAXISMOTION if raw.axis in bindings.AXES:
                for sign, tilt in (("-", -raw.value / 32767), ("+", raw.value / 32767)):
                    strength = min(max((tilt - _DEAD_ZONE) / (1 - _DEAD_ZONE), 0), 1)
                    yield from self._move(raw.instance_id, bindings.AXES[raw.axis] + sign, strength)
            case pygame.CONTROLLERDEVICEADDED:
                self._plug_in(raw.device_index)
            case pygame.CONTROLLERDEVICEREMOVED:
                self._pads.pop(raw.instance_id, None)
                self._announce("Gamepad disconnected")
                yield from self._let_go(raw.instance_id)
                if self.using_pad:
                    self.using_pad = False
                    yield InputEvent("blur")
            case pygame.WINDOWFOCUSGAINED:
                self.away = False
            case pygame.WINDOWFOCUSLOST:
                self.away = True
                yield from self._let_go(_KEYBOARD)
                yield InputEvent("blur")
            case pygame.MOUSEMOTION:
                self.look += raw.rel[0]
                self.pointer = to_design(raw.pos)
                # A window that opens under the pointer, or lets go of it, reports a move that nobody made.
                if any(raw.rel) and not self._settling:
                    yield InputEvent("point", position=self.pointer)
            case pygame.MOUSEBUTTONDOWN | pygame.MOUSEBUTTONUP if raw.button <= 3:
                self.pointer = to_design(raw.pos)
                down = raw.type == pygame.MOUSEBUTTONDOWN
                yield InputEvent("click" if down else "unclick", position=self.pointer, button=raw.button)
            case pygame.MOUSEWHEEL:
                yield InputEvent("wheel", position=self.pointer, amount=raw.y)
            case pygame.TEXTINPUT:
                yield InputEvent("text", text=raw.text)
            case pygame.DROPFILE:
                yield InputEvent("drop", text=raw.file)

    def _strength(self, action: str) -> float:
        sources = self.bound[action]
        return max((value for (_, source), value in self._strengths.items() if source in sources), default=0)

    def _plug_in(self, index: int) -> None:
        with suppress(pygame.error):
            pad = controller.Controller(index)
            self._pads[pad.as_joystick().get_instance_id()] = pad
            self._announce(f"Gamepad connected: {pad.name}")

    def _let_go(self, device: int) -> Iterator[InputEvent]:
        for owner, source in list(self._strengths):
            if owner == device:
                yield from self._move(device, source, 0)

    def _move(self, device: int, source: str, strength: float) -> Iterator[InputEvent]:
        key = (device, source)
        self._strengths[key] = strength
        if strength == 0:
            del self._strengths[key]
        if strength >= _PRESSED and key not in self._down:
            self._down.append(key)
            self._fresh.append(source)
            self._held_for = 0
            self.using_pad = device != _KEYBOARD
            self.away = False
            yield self._event("press", source)
        elif strength <= _RELEASED and key in self._down:
            self._down.remove(key)
            self._held_for = 0
            yield self._event("release", source)

    def _event(self, kind: Literal["press", "release"], source: str, repeat: bool = False) -> InputEvent:
        actions = {action for action, sources in self.bound.items() if source in sources}
        if source in _MENU_KEYS:
            actions = actions - {"up", "down", "left", "right"} | {_MENU_KEYS[source]}
        return InputEvent(kind, frozenset(actions), source, repeat)


def _asks_to_paste(raw: pygame.Event) -> bool:
    """V goes by its letter, or by its place on a keyboard that has other letters."""
    if raw.key == pygame.K_v or (raw.scancode == pygame.KSCAN_V and raw.key > pygame.K_DELETE):
        return bool(raw.mod & (pygame.KMOD_CTRL | pygame.KMOD_GUI))
    return bool(raw.scancode == pygame.KSCAN_INSERT and raw.mod & pygame.KMOD_SHIFT)
