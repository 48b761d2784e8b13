"""Text to and from other programs."""

import pygame

from mazesmith.errors import MazesmithError
from mazesmith.ui.shell.controls import InputEvent


def copy(text: str) -> None:
    try:
        pygame.scrap.put_text(text)
    except pygame.error as error:
        raise MazesmithError(f"The clipboard refused it ({error}). Here it is: {text}") from None


def paste() -> str:
    """Empty if the clipboard holds no text."""
    try:
        return pygame.scrap.get_text()
    except (pygame.error, UnicodeError):
        return ""


def asks_to_paste(event: InputEvent) -> bool:
    chords = {"key:V": pygame.KMOD_CTRL | pygame.KMOD_GUI, "key:INSERT": pygame.KMOD_SHIFT}
    held = chords.get(event.source, 0) & pygame.key.get_mods()
    return event.kind == "press" and not event.repeat and bool(held)
