"""How long maze codes are, and what the largest costs. python -m tests.bench.code_lengths"""

import time
from statistics import median

import mazesmith
from mazesmith.formats.codes import code
from mazesmith.level.level import Level
from tests.bench.real_play import FIRST_SEED
from tests.bench.targets import require

EACH = 8
KINDS = (
    ("blocks", {}),
    ("walker", {}),
    ("walker", {"size": (41, 41), "keys": 3}),
    ("ca", {}),
    ("chromatic", {}),
    ("dwp", {}),
)


def main():
    typical = {}
    for name, options in KINDS:
        # These seeds are not among the lessons, whose own codes are shorter.
        levels = mazesmith.generate(name, seed=FIRST_SEED, count=EACH, **options)
        codes = [code.encode(level) for level in levels]
        assert [code.decode(each) for each in codes] == levels
        lengths, first = sorted(map(len, codes)), levels[0]
        typical[name] = typical.get(name) or median(lengths)
        print(
            f"{name}, {first.width}x{first.height}: {lengths[0]} to {lengths[-1]}, median {median(lengths)}"
        )
    text = code.encode(Level(["P" + " " * 254 + "#", *["." * 256] * 255]))
    began = time.process_time()
    code.decode(text)
    print(f"reading an open level of 256x256: {time.process_time() - began:.1f} s")
    require({"the two usual kinds in 50 characters": max(typical["blocks"], typical["walker"]) <= 50})


if __name__ == "__main__":
    main()
