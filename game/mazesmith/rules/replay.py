"""Recorded games: the level, the setup and every command, as gzipped JSON.

The rules are deterministic, so playing the same commands again gives the same game. A file also holds how
the game ended, so that a playback can be checked, and the version of the rules to play it by.
"""

import gzip
import io
import json
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from itertools import groupby, repeat
from pathlib import Path
from typing import Any

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.level.as_json import level_from_json, level_to_json
from mazesmith.level.level import Level
from mazesmith.level.validate import require_playable
from mazesmith.rules.game import IDLE, RULES_VERSION, Command, Event, Game, Outcome, Setup
from mazesmith.rules.kinds import kind_named, usual_kind
from mazesmith.rules.typed_json import convert
from mazesmith.wording import require_version, within

FORMAT = "mazesmith-replay"
VERSION = 2
"""Version 2 adds a game's extra inputs, such as the halves of a Forge."""
SUFFIX = ".mzreplay"

_GZIP_MARK = b"\x1f\x8b"
_LARGEST_NUMBER = 2**31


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


@dataclass(frozen=True)
class Replay:
    """A recorded game of any kind."""

    kind: type[Game]
    rules_version: int
    """The oldest version of the rules that plays it."""
    level: Level
    """The level that it opened with."""
    setup: Setup
    result: Ending
    command_runs: tuple[tuple[int, Command], ...]
    """The commands, run-length encoded: each with the number of ticks in a row for which it was given."""
    extra_inputs: Mapping[str, Any] = field(default_factory=dict, hash=False)
    """See `Game.extra_inputs`."""

    @classmethod
    def of(cls, game: Game) -> "Replay":
        """Record a game as far as it has gone."""
        return cls(
            kind=type(game),
            rules_version=game.oldest_rules,
            level=game.opening,
            setup=game.setup,
            result=Ending.of(game),
            command_runs=tuple((len(list(same)), command) for command, same in groupby(game.commands)),
            extra_inputs=game.extra_inputs(),
        )

    def commands(self) -> Iterator[Command]:
        """Yield the command of each tick."""
        for ticks, command in self.command_runs:
            yield from repeat(command, ticks)

    def to_bytes(self) -> bytes:
        """Return the file's content, in the oldest version of the format that holds it."""
        document = {
            "format": FORMAT,
            "version": VERSION if self.extra_inputs else 1,
            "rules": self.rules_version,
            "level": level_to_json(self.level),
            "setup": self.setup.to_json(),
            "result": self.result,
            "commands": [_row(ticks, command) for ticks, command in self.command_runs],
            **self.extra_inputs,
        }
        if self.kind is not _implied_kind(document, self.level, self.setup):
            document["kind"] = self.kind.name
        text = json.dumps(document, separators=(",", ":"), ensure_ascii=False, default=asdict)
        return gzip.compress(text.encode(), compresslevel=6, mtime=0)

    @classmethod
    def from_bytes(cls, data: bytes, source: str = "the replay") -> "Replay":
        """Read a file's content, or raise an error that begins with `source` and says what is wrong."""
        document = _unpack(data, source)
        try:
            replay = cls._from_document(document)
        except MazesmithError as error:
            raise _damaged(source, str(error).rstrip(".")) from None
        require_playable(replay.level, f"{source}: its level")
        return replay

    def save(self, path: Path) -> None:
        files.write_file(path, self.to_bytes())

    @classmethod
    def load(cls, path: Path) -> "Replay":
        return cls.from_bytes(files.read_bytes(path), str(path))

    @classmethod
    def _from_document(cls, document: dict[str, Any]) -> "Replay":
        level = level_from_json(document.get("level"))
        setup = convert(document.get("setup"), Setup, "setup")
        result = convert(document.get("result"), Ending, "result")
        command_runs = _command_runs(convert(document.get("commands"), list, "commands"), result.ticks)
        if "kind" in document:
            kind = kind_named(convert(document["kind"], str, "kind"))
        else:
            kind = _implied_kind(document, level, setup)
        extra_inputs = kind.read_extra_inputs(document, level)
        return cls(kind, document["rules"], level, setup, result, command_runs, extra_inputs)


class Playback:
    """A replay being played: to watch, or to race by stepping it once for each step of a live game."""

    def __init__(self, replay: Replay) -> None:
        self.replay = replay
        self.game = replay.kind.replaying(
            replay.level, replay.setup, replay.rules_version, replay.extra_inputs
        )
        self._commands = replay.commands()

    @property
    def finished(self) -> bool:
        return self.game.over or self.game.tick >= self.replay.result.ticks

    @property
    def faithful(self) -> bool:
        """Whether the game came out as recorded. Ask once it has finished."""
        return Ending.of(self.game) == self.replay.result

    def step(self) -> list[Event]:
        """Play the next tick, if there is one, and return its events."""
        if self.finished:
            self.game.events = []
            return []
        return self.game.step(next(self._commands))

    def finish(self) -> "Playback":
        """Play all the remaining ticks."""
        while not self.finished:
            self.step()
        return self


def _implied_kind(document: Mapping[str, Any], level: Level, setup: Setup) -> type[Game]:
    """Return the kind of game in a file that names none. Only kinds added after the first four are named."""
    return usual_kind(level, setup) if document.get("halves") is None else kind_named("forge")


def _row(ticks: int, command: Command) -> list[int]:
    """Return a run of one command as it is stored, without the idle fields at its end."""
    numbers = [int(number) for number in command]
    while numbers and numbers[-1] == IDLE[len(numbers) - 1]:
        numbers.pop()
    return [ticks, *numbers]


def _command_runs(rows: list[Any], total_ticks: int) -> tuple[tuple[int, Command], ...]:
    """Read the stored runs of commands, and check that they last for the whole game."""
    for index, row in enumerate(rows):
        fits = isinstance(row, list) and 1 <= len(row) <= 1 + len(IDLE)
        if not (fits and all(type(number) is int and abs(number) <= _LARGEST_NUMBER for number in row)):
            raise MazesmithError(f"commands[{index}] must be a list of 1 to {1 + len(IDLE)} 32-bit numbers.")
    lengths = [row[0] for row in rows]
    if sum(lengths) != total_ticks or min(lengths, default=1) < 1:
        raise MazesmithError(f"its commands do not add up to its {total_ticks} ticks.")
    return tuple((ticks, Command(*numbers)) for ticks, *numbers in rows)


def _unpack(data: bytes, source: str) -> dict[str, Any]:
    """Parse the JSON object, gzipped or not, and check that its format and versions are ours."""
    if data.startswith(_GZIP_MARK):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(files.MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise _damaged(source, "it is cut short or corrupt") from None
        if len(data) > files.MAX_FILE_BYTES:
            raise MazesmithError(f"{source}: unpacked, it is larger than the limit of 256 MB.")
    try:
        document = json.loads(files.decode(data, source))
    except (ValueError, MazesmithError, RecursionError):
        document = None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise MazesmithError(f"{source}: this is not a replay. Give a {SUFFIX} file that the game recorded.")
    for key, ours, name in (("version", VERSION, "format"), ("rules", RULES_VERSION, "rule set")):
        theirs = document.get(key)
        if not isinstance(theirs, int) or theirs < 1:
            raise _damaged(source, f"it has no {name} version")
        with within(source):
            require_version(f"replay's {name}", theirs, ours)
    return document


def _damaged(source: str, cause: str) -> MazesmithError:
    return MazesmithError(f"{source}: the replay is damaged: {cause}. Copy the file again.")
