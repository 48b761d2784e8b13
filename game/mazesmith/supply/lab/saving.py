"""Adding a level to a pack without harming what is there."""

import re
from contextlib import suppress
from pathlib import Path

from mazesmith import files, formats
from mazesmith.errors import MazesmithError, UsageError
from mazesmith.formats import Pack, pack
from mazesmith.formats.registry import FORMATS
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.wording import within


def pack_path(typed: str) -> Path:
    """Return the path of the pack whose name the user typed.

    A bare name is a pack in the user's folder, where the game's menu lists it. Anything else is a path.
    """
    name = typed.strip()
    if not name.strip("./\\") or "\0" in name:
        raise UsageError("A pack needs a name, such as 'lab'.")
    if not name.lower().endswith(".json"):
        if Path(name).suffix.lower() in FORMATS:
            raise UsageError(
                f"{name}: the lab saves .json packs. `mazesmith convert` makes other formats of them."
            )
        name += ".json"
    if not re.search(r"[/\\]", name):
        return files.data_folder() / "packs" / name
    return Path.home() / name[2:] if name[:2] in ("~/", "~\\") else Path(name)


def append(level: Level, path: Path) -> str:
    """Add a level to the pack at `path`, which may be new, and return a sentence that says what was done.

    A file that cannot be kept whole is left as it is, and MazesmithError is raised.
    """
    require_playable(level, "The level")
    with files.file_lock(files.cache_folder() / "packs.lock"):
        existing = _existing(path)
        if level in existing.levels:
            return f"It is already level {existing.levels.index(level) + 1} of {path}."
        formats.save(Pack(existing.name or path.stem, [*existing.levels, level]), path)
    return f"Saved as level {len(existing.levels) + 1} of {path}."


def _existing(path: Path) -> Pack:
    """Read the pack at `path`, or return an empty one. Raises if it is not safe to add a level to it."""
    with suppress(OSError):
        if not path.exists():
            return Pack("", [])
    text = files.read_text(path)
    if not text.strip():
        return Pack("", [])
    with within(path):
        existing = pack.parse(text)
        if existing.notes:
            raise MazesmithError(f"saving would lose some of it ({existing.notes[0]}). Choose another pack.")
        if existing.command:
            raise MazesmithError(
                "it is rebuilt by a command, which would drop this level. Choose another pack."
            )
    return existing
