"""Seeded damage to good files of every readable format."""

import random
import re
from pathlib import Path

from mazesmith import MazesmithError, formats, save
from mazesmith.formats.registry import FORMATS, READABLE
from tests.formats.levels import ALL

_TOKENS = (
    *(b"0", b"1", b"-1", b"1.5", b"1e400", b"NaN", b"4294967296", b"9" * 23, b"9" * 5000),
    *(b"null", b"true", b"[]", b"{}", b"[[]]", b'""', b"\\ud800", b"&#0;", b"&a;", b"<", b">", b'"', b","),
    *(b"#", b"%", b"P", b"E", b"G", b".", b"\xff", b"\x00", b"\xc2\xb2", b"\xef\xbb\xbf", b"\xe2\x80\xa8"),
    *(b"hex", b"idna", b"undefined", b"zlib", b"zstd", b"base64", b"group", b"isometric"),
    *(b"", b" ", b"\n", b"\n\n", b"\t", b"\r", b"\x0c"),
)
_WORD = re.compile(rb'"[^"\n]*"|[\w.-]+')


def seed_files(folder):
    """(extension, content) pairs."""
    for extension in sorted(FORMATS.keys() & set(READABLE)):
        save(
            ALL,
            folder / "seeds" / (f"all{extension}" if FORMATS[extension].several else f"all{{n}}{extension}"),
        )
    paths = [*(folder / "seeds").glob("all*"), *(Path(__file__).parent / "samples/saved-by-tiled").iterdir()]
    return [(path.suffix, path.read_bytes()) for path in sorted(paths, key=lambda path: path.name)]


def damaged(data, dice):
    for _ in range(dice.choice((1, 1, 2, 5))):
        start = dice.randrange(len(data) + 1)
        stop = start + dice.choice((0, 1, 1, 8, 60, len(data)))
        if dice.random() < 0.5 and (word := _WORD.search(data, start)):
            start, stop = word.span()
        token, elsewhere = dice.choice(_TOKENS), dice.randrange(len(data) + 1)
        patch = dice.choice(
            (token, token, b'"%s"' % token, data[elsewhere : elsewhere + 40], dice.randbytes(1))
        )
        data = data[:start] + patch + data[stop:]
    return data


def fuzz(seeds, folder, rounds, seed=0):
    """How many files were read and how many refused. Anything else is raised, with the file left in place."""
    dice, read = random.Random(seed), 0
    for _ in range(rounds):
        extension, data = dice.choice(seeds)
        path = folder / f"damaged{extension}"
        path.write_bytes(damaged(data, dice))
        try:
            reading = formats.Reading(wall_layer=dice.choice((None, None, None, "items", "objects")))
            levels = formats.load(path, reading).levels
        except MazesmithError as error:
            assert str(error).startswith(str(path)), error
        else:
            assert levels
            read += 1
    return read, rounds - read
