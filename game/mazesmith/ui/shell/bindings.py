"""Which keys and buttons do what. A binding ties an action, such as "left", to a list of sources.

A source is "key:" and an SDL scancode's name, so that WASD keeps its place on any layout, or "pad:" and
the name of a button or of half an axis.
"""

from collections.abc import Mapping, Sequence

import pygame

DEFAULTS: Mapping[str, tuple[str, ...]] = {
    "up": ("key:UP", "key:W", "pad:up", "pad:left_y-"),
    "down": ("key:DOWN", "key:S", "pad:down", "pad:left_y+"),
    "left": ("key:LEFT", "key:A", "pad:left", "pad:left_x-"),
    "right": ("key:RIGHT", "key:D", "pad:right", "pad:left_x+"),
    "turn_left": ("key:LEFT", "key:Q", "pad:left", "pad:right_x-"),
    "turn_right": ("key:RIGHT", "key:E", "pad:right", "pad:right_x+"),
    "strafe_left": ("key:A", "pad:left_x-"),
    "strafe_right": ("key:D", "pad:left_x+"),
    "view": ("key:V", "key:TAB", "pad:y"),
    "hint": ("key:H", "pad:x"),
    "map": ("key:M", "pad:rb"),
    "pause": ("key:ESCAPE", "key:P", "pad:start"),
    "confirm": ("key:RETURN", "key:KP_ENTER", "key:SPACE", "pad:a"),
    "copy": ("key:C", "pad:x"),
    "back": ("key:ESCAPE", "key:BACKSPACE", "pad:b"),
}

# The actions that the player can rebind, with their names on the screen.
REBINDABLE = {
    "up": "Up, forward",
    "down": "Down, back",
    "left": "Left",
    "right": "Right",
    "turn_left": "Turn left",
    "turn_right": "Turn right",
    "strafe_left": "Step left",
    "strafe_right": "Step right",
    "view": "Switch view",
    "hint": "Hint",
    "map": "Map",
    "pause": "Pause",
}
# Overhead steering and first-person steering are never in use together, so they may share a key.
_OVERHEAD = {"left", "right"}
_FIRST_PERSON = {"turn_left", "turn_right", "strafe_left", "strafe_right"}

# The source of each of SDL's scancodes, buttons and axes. A scancode with two names, such as KP_1 and KP1,
# takes the one with an underscore, which sorts last.
KEYS: Mapping[int, str] = {
    getattr(pygame, name): f"key:{name.removeprefix('KSCAN_')}"
    for name in sorted(dir(pygame), key=lambda name: "_" in name.removeprefix("KSCAN_"))
    if name.startswith("KSCAN_")
}
BUTTONS: Mapping[int, str] = {
    pygame.CONTROLLER_BUTTON_A: "pad:a",
    pygame.CONTROLLER_BUTTON_B: "pad:b",
    pygame.CONTROLLER_BUTTON_X: "pad:x",
    pygame.CONTROLLER_BUTTON_Y: "pad:y",
    pygame.CONTROLLER_BUTTON_BACK: "pad:select",
    pygame.CONTROLLER_BUTTON_START: "pad:start",
    pygame.CONTROLLER_BUTTON_LEFTSHOULDER: "pad:lb",
    pygame.CONTROLLER_BUTTON_RIGHTSHOULDER: "pad:rb",
    pygame.CONTROLLER_BUTTON_LEFTSTICK: "pad:l3",
    pygame.CONTROLLER_BUTTON_RIGHTSTICK: "pad:r3",
    pygame.CONTROLLER_BUTTON_DPAD_UP: "pad:up",
    pygame.CONTROLLER_BUTTON_DPAD_DOWN: "pad:down",
    pygame.CONTROLLER_BUTTON_DPAD_LEFT: "pad:left",
    pygame.CONTROLLER_BUTTON_DPAD_RIGHT: "pad:right",
}
AXES: Mapping[int, str] = {
    pygame.CONTROLLER_AXIS_LEFTX: "pad:left_x",
    pygame.CONTROLLER_AXIS_LEFTY: "pad:left_y",
    pygame.CONTROLLER_AXIS_RIGHTX: "pad:right_x",
    pygame.CONTROLLER_AXIS_RIGHTY: "pad:right_y",
    pygame.CONTROLLER_AXIS_TRIGGERLEFT: "pad:lt",
    pygame.CONTROLLER_AXIS_TRIGGERRIGHT: "pad:rt",
}
_LABELS = {
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "escape": "Esc",
    "return": "Enter",
    "left_x-": "L←",
    "left_x+": "L→",
    "left_y-": "L↑",
    "left_y+": "L↓",
    "right_x-": "R←",
    "right_x+": "R→",
    "right_y-": "R↑",
    "right_y+": "R↓",
    "lt+": "LT",
    "rt+": "RT",
}


def in_force(changed: Mapping[str, Sequence[str]]) -> dict[str, tuple[str, ...]]:
    """Return every action's sources, given those that the player has changed.

    Confirm, copy and back are fixed, so the menus can always be worked.
    """
    return {**DEFAULTS, **{action: tuple(changed[action]) for action in changed if action in REBINDABLE}}


def rebound(changed: Mapping[str, Sequence[str]], action: str, source: str) -> dict[str, list[str]]:
    """Make `source` the action's first key or button, and take it from any action that it would clash with.

    An action that is left with nothing on that device gets what this one gave up. Returns the bindings
    that then differ from the defaults.
    """
    bound = {name: list(sources) for name, sources in in_force(changed).items()}
    device = source.partition(":")[0]
    on_device = [each for each in bound[action] if each.startswith(device)]
    given_up = [] if source in on_device else on_device[:1]
    for other in REBINDABLE:
        if source in bound[other] and _clash(action, other):
            bound[other].remove(source)
            if not any(each.startswith(device) for each in bound[other]):
                bound[other] += given_up
    bound[action] = [source, *(each for each in bound[action] if each not in (source, *given_up))]
    return {name: sources for name, sources in bound.items() if tuple(sources) != DEFAULTS[name]}


def label_of(source: str) -> str:
    """Return a source's name as the player sees it, such as "Esc" or "LB"."""
    name = source.partition(":")[2].lower()
    if name in _LABELS:
        return _LABELS[name]
    return name.upper() if len(name) < 3 else name.replace("kp_", "num ").capitalize()


def _clash(action: str, other: str) -> bool:
    """Return whether two actions cannot share a source."""
    pair = {action, other}
    return action != other and not (pair & _OVERHEAD and pair & _FIRST_PERSON)
