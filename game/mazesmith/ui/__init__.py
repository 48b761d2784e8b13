"""Everything that a player sees and hears. The only package that imports pygame."""

import os

from mazesmith.errors import MazesmithError

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

try:
    # The two projects install into one folder, so either can overwrite or remove the other.
    from pygame import IS_CE  # noqa: F401
except ImportError as error:
    raise MazesmithError(
        f"the game needs pygame-ce, which is missing or has plain pygame installed over it ({error}). "
        "Run 'pip uninstall -y pygame pygame-ce', then 'pip install pygame-ce'."
    ) from None
