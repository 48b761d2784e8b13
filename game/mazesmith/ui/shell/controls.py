"""Turning the keyboard, the mouse and gamepads into actions.

Every key, button and half of a stick's axis is a source (see `bindings`) with a strength from 0 to 1, so all
are handled alike. Menus take the `InputEvent`s that `translate` yields. Games ask for the state instead,
through `held`, `pressed`, `latest` and `axis`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import pygame
from pygame._sdl2 import controller

from mazesmith.ui.draw.canvas import Point
from mazesmith.ui.shell import bindings

_DIRECTIONS = frozenset({"up", "down", "left", "right"})
_FULL_TILT = 32767
_DEAD_ZONE = 0.2
# A stick must come well back before it can press again, or it would chatter.
_PRESSED = 0.5
_RELEASED = 0.35
_REPEAT_DELAY_TICKS = 22
_REPEAT_EVERY_TICKS = 5
_SETTLING_TICKS = 20
_KEYBOARD = -1
"""The keyboard's number as a device. A gamepad's is its instance id."""
# These do the same in menus however they have been rebound.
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
    """Something that the player did. Which fields are set depends on its `kind`."""

    kind: Literal["press", "release", "click", "unclick", "point", "wheel", "text", "paste", "blur", "drop"]
    actions: frozenset[str] = frozenset()
    source: str = ""
    repeat: bool = False
    position: Point = (0, 0)
    """The pointer's place on the page."""
    button: int = 0
    amount: int = 0
    """How far the wheel turned."""
    text: str = ""
    """What was typed, or the path of a dropped file."""

    def does(self, action: str) -> bool:
        """Return whether this is a press of the action.

        Only directions repeat: holding Enter must not run through screen after screen.
        """
        repeats = action in _DIRECTIONS
        return self.kind == "press" and action in self.actions and (repeats or not self.repeat)

    @property
    def digit(self) -> int | None:
        """The digit whose key was pressed, if this is such a press."""
        name = self.source.removeprefix("key:").removeprefix("KP_")
        return int(name) if self.kind == "press" and not self.repeat and name.isdigit() else None


class Controls:
    """The state of every input device.

    `changed` holds the bindings that differ from the defaults. `announce` tells the player of a gamepad
    that comes or goes.
    """

    def __init__(self, changed: Mapping[str, Sequence[str]], announce: Callable[[str], None]) -> None:
        self.bound = bindings.in_force(changed)
        self.look = 0.0
        """How far the mouse has moved to the right since the last tick."""
        self.using_pad = False
        self.away = False
        """The window has lost focus, and the player has not come back to it."""
        self.pointer: Point = (0, 0)
        self._announce = announce
        self._pads: dict[int, controller.Controller] = {}
        # These two go by (device, source), and the second is in the order of pressing.
        self._strengths: dict[tuple[int, str], float] = {}
        self._down: list[tuple[int, str]] = []
        self._just_pressed: list[str] = []
        self._ticks_held = 0
        self._settling = 0
        self._printed: dict[str, str] = {}
        """The letter on each key, where that is known, in the player's layout."""
        with suppress(pygame.error):
            controller.init()

    def held(self, action: str) -> bool:
        """Return whether any source of the action is down."""
        return any(source in self.bound[action] for _, source in self._down)

    def pressed(self, action: str) -> bool:
        """Return whether the action was pressed since the last tick, even if it has been released again."""
        return any(source in self.bound[action] for source in self._just_pressed)

    def latest(self, actions: Sequence[str]) -> str | None:
        """Return the last of these actions to be pressed since the last tick, or else the last still held."""
        for source in reversed([source for _, source in self._down] + self._just_pressed):
            for action in actions:
                if source in self.bound[action]:
                    return action
        return None

    def axis(self, negative: str, positive: str) -> float:
        """Return the balance of two opposite actions, from -1 to 1. A stick gives the values between."""
        return self._strength(positive) - self._strength(negative)

    def label(self, action: str) -> str:
        """Return the name of the action's first key, or of its button while a gamepad is in use."""
        return next(iter(self.labels(action, "pad" if self.using_pad else "key")), "–")

    def labels(self, action: str, device: str) -> list[str]:
        """Return the names of the action's sources on a device, which is "key" or "pad"."""
        sources = (source for source in self.bound[action] if source.startswith(device))
        return [self._printed.get(source) or bindings.label_of(source) for source in sources]

    def forget_presses(self) -> None:
        """End a tick: clear what `pressed` and `look` report."""
        self._just_pressed.clear()
        self.look = 0.0

    def settle_mouse(self) -> None:
        """Ignore pointing for a moment, so that a menu opens on its first row."""
        self._settling = _SETTLING_TICKS

    def repeats(self) -> Iterator[InputEvent]:
        """Yield a repeat of the last source held, if one is due. Call this once a tick."""
        self._ticks_held += 1
        self._settling = max(0, self._settling - 1)
        if (
            self._down
            and self._ticks_held >= _REPEAT_DELAY_TICKS
            and self._ticks_held % _REPEAT_EVERY_TICKS == 0
        ):
            yield self._event("press", self._down[-1][1], repeat=True)

    def translate(self, raw: pygame.Event, to_design: Callable[[Point], Point]) -> Iterator[InputEvent]:
        """Update the state from one of SDL's events, and yield what it means.

        `to_design` converts a place in the window to one on the page.
        """
        match raw.type:
            case pygame.KEYDOWN | pygame.KEYUP:
                source = bindings.KEYS.get(raw.scancode, f"key:#{raw.scancode}")
                # SDL tells what is printed on a key only when it is pressed.
                if _is_letter(source) and len(name := pygame.key.name(raw.key)) == 1:
                    self._printed[source] = name.upper()
                yield from self._set_strength(_KEYBOARD, source, float(raw.type == pygame.KEYDOWN))
                if raw.type == pygame.KEYDOWN and _asks_to_paste(raw):
                    yield InputEvent("paste")
            case pygame.CONTROLLERBUTTONDOWN | pygame.CONTROLLERBUTTONUP if raw.button in bindings.BUTTONS:
                down = raw.type == pygame.CONTROLLERBUTTONDOWN
                yield from self._set_strength(raw.instance_id, bindings.BUTTONS[raw.button], float(down))
            case pygame.CONTROLLERAXISMOTION if raw.axis in bindings.AXES:
                for sign, tilt in (("-", -raw.value / _FULL_TILT), ("+", raw.value / _FULL_TILT)):
                    strength = min(max((tilt - _DEAD_ZONE) / (1 - _DEAD_ZONE), 0), 1)
                    yield from self._set_strength(raw.instance_id, bindings.AXES[raw.axis] + sign, strength)
            case pygame.CONTROLLERDEVICEADDED:
                self._plug_in(raw.device_index)
            case pygame.CONTROLLERDEVICEREMOVED:
                self._pads.pop(raw.instance_id, None)
                self._announce("Gamepad disconnected")
                yield from self._release_all(raw.instance_id)
                if self.using_pad:
                    self.using_pad = False
                    yield InputEvent("blur")
            case pygame.WINDOWFOCUSGAINED:
                self.away = False
            case pygame.WINDOWFOCUSLOST:
                self.away = True
                yield from self._release_all(_KEYBOARD)
                yield InputEvent("blur")
            case pygame.MOUSEMOTION:
                self.look += raw.rel[0]
                self.pointer = to_design(raw.pos)
                # A window that opens under the pointer, or lets go of it, reports a move that nobody made.
                if any(raw.rel) and not self._settling:
                    yield InputEvent("point", position=self.pointer)
            case pygame.MOUSEBUTTONDOWN | pygame.MOUSEBUTTONUP if raw.button <= pygame.BUTTON_RIGHT:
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

    def _release_all(self, device: int) -> Iterator[InputEvent]:
        """Release every source of a device."""
        for owner, source in list(self._strengths):
            if owner == device:
                yield from self._set_strength(device, source, 0)

    def _set_strength(self, device: int, source: str, strength: float) -> Iterator[InputEvent]:
        """Record a source's strength, and yield a press or a release if it crosses a threshold."""
        key = (device, source)
        self._strengths[key] = strength
        if strength == 0:
            del self._strengths[key]
        if strength >= _PRESSED and key not in self._down:
            self._down.append(key)
            self._just_pressed.append(source)
            self._ticks_held = 0
            self.using_pad = device != _KEYBOARD
            self.away = False
            yield self._event("press", source)
        elif strength <= _RELEASED and key in self._down:
            self._down.remove(key)
            self._ticks_held = 0
            yield self._event("release", source)

    def _event(self, kind: Literal["press", "release"], source: str, repeat: bool = False) -> InputEvent:
        actions = {action for action, sources in self.bound.items() if source in sources}
        if source in _MENU_KEYS:
            actions = (actions - _DIRECTIONS) | {_MENU_KEYS[source]}
        return InputEvent(kind, frozenset(actions), source, repeat)


def _is_letter(source: str) -> bool:
    name = source.removeprefix("key:")
    return len(name) == 1 and name.isalpha()


def _asks_to_paste(raw: pygame.Event) -> bool:
    """Return whether a key press is Ctrl+V, Cmd+V or Shift+Insert.

    V goes by its letter, or by its place on a keyboard that has other letters.
    """
    if raw.key == pygame.K_v or (raw.scancode == pygame.KSCAN_V and raw.key > pygame.K_DELETE):
        return bool(raw.mod & (pygame.KMOD_CTRL | pygame.KMOD_GUI))
    return bool(raw.scancode == pygame.KSCAN_INSERT and raw.mod & pygame.KMOD_SHIFT)
