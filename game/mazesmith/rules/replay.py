"""Recorded games: the level, the setup and every command, as gzipped JSON."""

import gzip
import io
import zlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import reduce
from itertools import groupby, repeat
from pathlib import Path
from typing import Annotated, Any

import msgspec

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.formats.pack import level_from_json, level_to_json
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import Half, joined, require_forgeable
from mazesmith.rules.game import IDLE, RULES_VERSION, Command, Event, Game, Outcome, Setup
from mazesmith.rules.kinds import start
from mazesmith.wording import require_version, within

FORMAT = "mazesmith-replay"
VERSION = 2
"""Version 2 adds the halves of a Forge."""
SUFFIX = ".mzreplay"

_SETUP_SINCE = {"worth": 2, "medals": 2, "clock_waits": 2, "time_left": 3}
"""The version of the rules that brought each of these in."""
_KEYS_SINCE = _FORGE_SINCE = 3
_GZIP_MARK = b"\x1f\x8b"
_Number = Annotated[int, msgspec.Meta(ge=-(2**31), le=2**31)]


@dataclass(frozen=True)
class Ending:
    """How a game stood when its recording ended."""

    outcome: Outcome | None
    ticks: int
    score: int
    deaths: int
    time_ticks: int

    @classmethod
    def of(cls, game: Game) -> "Ending":
        return cls(game.outcome, game.tick, game.score, game.deaths, game.time_ticks)


class _ReplayDocument(msgspec.Struct):
    level: Any
    setup: Setup
    result: Ending
    commands: list[Annotated[list[_Number], msgspec.Meta(min_length=1, max_length=len(IDLE) + 1)]]
    halves: tuple[Half, ...] | None = None


@dataclass(frozen=True)
class Replay:
    """`command_runs` are the commands, each with the number of ticks in a row for which it was given.

    `forgings` are the halves that a Forge laid, in order, on the `level` that it opened with.
    """

    level: Level
    setup: Setup
    result: Ending
    command_runs: tuple[tuple[int, Command], ...]
    forgings: tuple[Half, ...] | None = None

    @classmethod
    def of(cls, game: Game) -> "Replay":
        command_runs = tuple((len(list(same)), command) for command, same in groupby(game.commands))
        level, halves = (game.opening, game.halves) if isinstance(game, Forge) else (game.level, None)
        return cls(level, game.setup, Ending.of(game), command_runs, halves)

    def commands(self) -> Iterator[Command]:
        for ticks, command in self.command_runs:
            yield from repeat(command, ticks)

    def to_bytes(self) -> bytes:
        setup = asdict(self.setup)
        plain = Setup()
        unused = [name for name in _SETUP_SINCE if setup[name] == getattr(plain, name)]
        needed = [since for name, since in _SETUP_SINCE.items() if name not in unused]
        needed += [_KEYS_SINCE] if self.level.has_locks else []
        needed += [] if self.forgings is None else [_FORGE_SINCE]
        document = {
            "format": FORMAT,
            "version": 1 if self.forgings is None else VERSION,
            "rules": max(needed, default=1),
            "level": level_to_json(self.level),
            "setup": {name: value for name, value in setup.items() if name not in unused},
            "result": self.result,
            "commands": [_row(ticks, command) for ticks, command in self.command_runs],
        }
        if self.forgings is not None:
            document["halves"] = self.forgings
        return gzip.compress(msgspec.json.encode(document), compresslevel=6, mtime=0)

    @classmethod
    def from_bytes(cls, data: bytes, source: str = "the replay") -> "Replay":
        found = _unpack(data, source)
        try:
            document = msgspec.convert(found, _ReplayDocument)
            level = level_from_json(document.level)
            if document.halves is not None:
                reduce(joined, document.halves, require_forgeable(level))
        except (msgspec.ValidationError, MazesmithError) as error:
            raise _damaged(source, str(error).rstrip(".")) from None
        command_runs = tuple((ticks, Command(*fields)) for ticks, *fields in document.commands)  # type: ignore[arg-type]
        lengths = [ticks for ticks, _ in command_runs]
        if sum(lengths) != document.result.ticks or min(lengths, default=1) < 1:
            raise _damaged(source, f"its commands do not add up to its {document.result.ticks} ticks")
        require_playable(level, f"{source}: its level")
        return cls(level, document.setup, document.result, command_runs, document.halves)

    def save(self, path: Path) -> None:
        files.write_file(path, self.to_bytes())

    @classmethod
    def load(cls, path: Path) -> "Replay":
        return cls.from_bytes(files.read_bytes(path), str(path))


class Playback:
    """A replay being played: to watch, or to race by stepping it once for each step of a live game."""

    def __init__(self, replay: Replay) -> None:
        self.replay = replay
        halves = iter(replay.forgings or ())
        self.game = (
            start(replay.level, replay.setup)
            if replay.forgings is None
            else Forge(replay.level, replay.setup, lambda *_: next(halves, None))
        )
        self._commands = replay.commands()

    @property
    def finished(self) -> bool:
        return self.game.over or self.game.tick >= self.replay.result.ticks

    @property
    def faithful(self) -> bool:
        """Once finished: whether the game came out as recorded."""
        return Ending.of(self.game) == self.replay.result

    def step(self) -> list[Event]:
        if self.finished:
            self.game.events = []
            return []
        return self.game.step(next(self._commands))

    def finish(self) -> "Playback":
        while not self.finished:
            self.step()
        return self


def _row(ticks: int, command: Command) -> list[int]:
    fields = [int(field) for field in command]
    while fields and fields[-1] == IDLE[len(fields) - 1]:
        fields.pop()
    return [ticks, *fields]


def _unpack(data: bytes, source: str) -> dict[str, Any]:
    """The JSON object, gzipped or not, once its format and versions are known to be ours."""
    if data.startswith(_GZIP_MARK):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(files.MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise _damaged(source, "it is cut short or corrupt") from None
        if len(data) > files.MAX_FILE_BYTES:
            raise MazesmithError(f"{source}: unpacked, it is larger than the limit of 256 MB.")
    try:
        found = msgspec.json.decode(files.decode(data, source))
    except (msgspec.DecodeError, MazesmithError, RecursionError):
        found = None
    if not isinstance(found, dict) or found.get("format") != FORMAT:
        raise MazesmithError(f"{source}: this is not a replay. Give a {SUFFIX} file that the game recorded.")
    for key, ours, name in (("version", VERSION, "format"), ("rules", RULES_VERSION, "rule set")):
        theirs = found.get(key)
        if not isinstance(theirs, int) or theirs < 1:
            raise _damaged(source, f"it has no {name} version")
        with within(source):
            require_version(f"replay's {name}", theirs, ours)
    return found


def _damaged(source: str, cause: str) -> MazesmithError:
    return MazesmithError(f"{source}: the replay is damaged: {cause}. Copy the file again.")
