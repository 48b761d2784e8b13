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
_SNIFFED_BYTES = 400

_PACKAGE = Path(__file__).resolve().parent
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def data_folder() -> Path:
    """Return the folder for the user's ratings, settings, scores and replays. It may not exist yet."""
    import platformdirs

    chosen = os.environ.get("MAZESMITH_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_data_path("mazesmith", appauthor=False)


def cache_folder() -> Path:
    """Return the folder for compiled kernels and whatever else can be rebuilt. It may not exist yet."""
    import platformdirs

    chosen = os.environ.get("MAZESMITH_CACHE")
    return Path(chosen).expanduser() if chosen else platformdirs.user_cache_path("mazesmith", appauthor=False)


def shipped(folder: str) -> Path:
    """Return the folder `levels` or `assets`: in the package if installed, or at the top of a checkout."""
    packaged = _PACKAGE / folder
    return packaged if packaged.is_dir() else _PACKAGE.parent.parent / folder


def is_file(path: str | Path) -> bool:
    """Return whether a path names a file. Unlike `Path.is_file`, it never raises."""
    return os.path.isfile(path)  # noqa: PTH113


def can_write_in(folder: Path) -> bool:
    """Return whether a file can be made in a folder, making the folder if need be."""
    # `tempfile` would retry for hours where Windows denies writing.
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
    """Open a file to read, and turn any failure into an error for the user."""
    try:
        with path.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        raise MazesmithError(f"{path}: there is no such file. Check the name and folder.") from None
    except OSError as error:
        raise MazesmithError(f"{path}: cannot read it: {error.strerror}.") from None


def read_bytes(path: Path) -> bytes:
    """Return a file's content, refusing more than `MAX_FILE_BYTES`."""
    with opened(path) as stream:
        size = os.fstat(stream.fileno()).st_size
        if size > MAX_FILE_BYTES:
            data = b""
        elif size:
            data = stream.read()
        else:  # Pipes and devices report no size.
            data = stream.read(MAX_FILE_BYTES + 1)
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise MazesmithError(f"{path}: the file is larger than the limit of 256 MB. Split it up.")
    return data


def read_text(path: Path, *, encoding: str | None = None) -> str:
    """Return a file's text with `\\n` line ends. `encoding` applies to files that do not mark their own."""
    return decode(read_bytes(path), str(path), encoding=encoding)


def decode(data: bytes, source: str, *, encoding: str | None = None) -> str:
    """Return bytes as text with `\\n` line ends. `source` names them in errors."""
    return "".join(decoded_pieces(io.BytesIO(data), source, encoding=encoding))


def decoded_pieces(stream: BinaryIO, source: str, *, encoding: str | None = None) -> Iterator[str]:
    """Yield a stream's text with `\\n` line ends, a little at a time.

    A byte-order mark decides the encoding, or else `encoding`, or else a guess of UTF-16 or UTF-8.
    """
    data = stream.read(_PIECE_BYTES)
    codec = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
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
            # Up to two carriage returns are held back, because their line end may go on in the next piece.
            whole = max(len(text.rstrip("\r")), len(text) - 2) if following else len(text)
            text, held = text[:whole], text[whole:]
            if first:
                text = text.lstrip("\ufeff")
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            yield text
            data = following
            line += text.count("\n")
            first = False
    except UnicodeDecodeError as error:
        line += error.object.count(b"\n", 0, error.start)
        raise EncodingError(
            f"{source}, line {line}: byte 0x{error.object[error.start]:02X} is not {codec.upper()} text. "
            "Save the file as UTF-8."
        ) from None
    except (LookupError, UnicodeError):
        raise MazesmithError(f"{source}: '{codec}' is not a known text encoding.") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Return the UTF-16 codec if every other byte tends to be zero, as in Latin text, and otherwise None."""
    head = data[:_SNIFFED_BYTES]
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    if max(even, odd) * 4 <= len(head) or min(even, odd) * 8 > len(head):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a stream whose content replaces `path` atomically: whole, or not at all. Make missing folders."""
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
    """Write a file atomically. Text is written as UTF-8."""
    with replacing(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def file_lock(lock: Path) -> Iterator[None]:
    """Hold a lock across processes, so that two do not both read a file and then both write it.

    The lock is SQLite's, which ends with its process. Where none can be had, the work goes ahead without.
    """
    import sqlite3

    with ExitStack() as stack:
        with suppress(OSError, sqlite3.Error):
            lock.parent.mkdir(parents=True, exist_ok=True)
            connection = stack.enter_context(closing(sqlite3.connect(lock, timeout=_LOCK_SECONDS)))
            connection.execute("BEGIN EXCLUSIVE")
        yield
