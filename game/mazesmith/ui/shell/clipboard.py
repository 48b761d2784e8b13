"""Text to and from other programs."""

import pygame

from mazesmith.errors import MazesmithError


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
