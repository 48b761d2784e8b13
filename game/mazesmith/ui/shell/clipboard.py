"""The system's clipboard, for text."""

import pygame

from mazesmith.errors import MazesmithError


def copy(text: str) -> None:
    """Put text on the clipboard. If that fails, the error's message holds the text."""
    try:
        pygame.scrap.put_text(text)
    except pygame.error as error:
        raise MazesmithError(f"The clipboard refused it ({error}). Here it is: {text}") from None


def paste() -> str:
    """Return the clipboard's text, which is empty if it holds none."""
    try:
        return pygame.scrap.get_text()
    except (pygame.error, UnicodeError):
        return ""
