"""Where Mazesmith keeps things, and how it reads and writes users' files.

Reading and writing must work in a browser's Python, which has no platformdirs and may have no sqlite3.
Those two are imported by the functions that use them.
"""

import codecs
import io
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from mazesmith.errors import EncodingError, MazesmithError

MAX_FILE_BYTES = 256 * 2**20
_LOCK_SECONDS = 30
_PIECE_BYTES = 2**18

_PACKAGE = Path(__file__).resolve().parent
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def data_folder() -> Path:
    """The user's ratings, settings, scores and replays. It may not exist yet."""
    import platformdirs

    chosen = os.environ.get("MAZESMITH_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("mazesmith", appauthor=False)


def cache_folder() -> Path:
    """Compiled kernels and whatever else can be rebuilt. It may not exist yet."""
    import platformdirs

    chosen = os.environ.get("MAZESMITH_CACHE")
    return Path(chosen).expanduser() if chosen else platformdirs.user_cache_path("mazesmith", appauthor=False)


def shipped(folder: str) -> Path:
    """`levels` or `assets`: inside the package when installed, at the top of a checkout otherwise."""
    packaged = _PACKAGE / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent.parent / folder


def is_file(path: str | Path) -> bool:
    """Unlike `Path.is_file`, it never raises."""
    return os.path.isfile(path)  # noqa: PTH113


def can_write_in(folder: Path) -> bool:
    """Makes it if need be. Not by `tempfile`, which retries for hours where Windows denies writing."""
    probe = folder / f".{secrets.token_hex(4)}.tmp"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return False
    return True


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    try:
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        raise MazesmithError(f"{path}: there is no such file. Check the name and folder.") from None
    except OSError as error:
        raise MazesmithError(f"{path}: cannot read it: {error.strerror}.") from None


def read_bytes(path: Path) -> bytes:
    with opened(path) as stream:
        size = os.fstat(stream.fileno()).st_size
        # Pipes and devices report no size.
        data = b"" if size > MAX_FILE_BYTES else stream.read() if size else stream.read(MAX_FILE_BYTES + 1)
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise MazesmithError(f"{path}: the file is larger than the limit of 256 MB. Split it up.")
    return data


def read_text(path: Path, *, encoding: str | None = None) -> str:
    """A file's text with `\\n` line ends. `encoding` applies to files that do not mark their own."""
    return decode(read_bytes(path), str(path), encoding=encoding)


def decode(data: bytes, source: str, *, encoding: str | None = None) -> str:
    return "".join(decoded_pieces(io.BytesIO(data), source, encoding=encoding))


def decoded_pieces(stream: BinaryIO, source: str, *, encoding: str | None = None) -> Iterator[str]:
    """The text with `\\n` line ends, a little at a time."""
    data = stream.read(_PIECE_BYTES)
    codec = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    codec = codec or encoding or _unmarked_utf16(data) or "utf-8"
    line = 1
    held = ""
    first = True
    try:
        b" ".decode(codec, "ignore")  # Unlike a decoder, this refuses a codec that is not for text.
        decoder = codecs.getincrementaldecoder(codec)()
        while data:
            following = stream.read(_PIECE_BYTES)
            text = held + decoder.decode(data, final=not following)
            # A line end may go on in the next piece.
            whole = max(len(text.rstrip("\r")), len(text) - 2) if following else len(text)
            text, held = text[:whole].lstrip("\ufeff" if first else ""), text[whole:]
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            yield text
            data, line, first = following, line + text.count("\n"), False
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
        raise EncodingError(
            f"{source}, line {line}: byte 0x{error.object[error.start]:02X} is not {codec.upper()} text. "
            "Save the file as UTF-8."
        ) from None
    except (LookupError, UnicodeError):
        raise MazesmithError(f"{source}: '{codec}' is not a known text encoding.") from None


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:400]
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) * 4 <= len(head) or min(even, odd) * 8 > len(head):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` whole, or not at all. Makes missing folders."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".{target.name[:40]}.{secrets.token_hex(4)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise MazesmithError(f"{path}: cannot write there: it is not a file. Give a file name.")
        target.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        in_the_way = isinstance(error, FileExistsError | NotADirectoryError)
        cause = "a file stands where its folder should be" if in_the_way else error.strerror
        raise MazesmithError(f"{path}: cannot write it: {cause}.") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, content: str | bytes) -> None:
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def one_at_a_time(lock: Path) -> Iterator[None]:
    """Two programs must not both read a file and then both write it. SQLite's lock ends with its process.

    Where no lock can be had, the work goes ahead without one.
    """
    import sqlite3

    with ExitStack() as stack:
        with suppress(OSError, sqlite3.Error):
            lock.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(closing(sqlite3.connect(lock, timeout=_LOCK_SECONDS))).execute(
                "BEGIN EXCLUSIVE"
            )
        yield
