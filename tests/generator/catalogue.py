"""What fixed seeds generate. After a deliberate change, run `python -m tests.generator.catalogue`."""

from pathlib import Path

from mazesmith.generator.make import make
from mazesmith.generator.registry import generators
from tests.generator.asking import resolved

CATALOGUE = Path(__file__).with_name("catalogue.txt")
KINDS = [(name, mode) for name, generator in generators().items() for mode in generator.modes]


def entry(name, mode):
    level = make(resolved(generator=name, mode=mode, seed=1))
    quick_paper = make(resolved(generator=name, mode=mode, seed=2, search="paper", evaluations=1200))
    return "\n".join(
        [
            f"{name} --mode {mode} --seed 1: {level.id}",
            *(f"|{row}|" for row in (*level.rows, *(level.colours or ()))),
            f"{name} --mode {mode} --seed 2 --search paper --evaluations 1200: {quick_paper.id}",
        ]
    )


if __name__ == "__main__":
    CATALOGUE.write_text("\n\n".join(entry(*kind) for kind in KINDS) + "\n", newline="\n")
