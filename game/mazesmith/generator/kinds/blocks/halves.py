"""Children of an arcade maze for the Forge, which joins one half of a child to the other half of its parent.

The halves fit because a child crosses the middle on exactly the lines where its parent does: they have the
same seam. A child is found by hill climbing from the parent's genome, and any mutant with another seam is
rejected. The searches are short enough to be interpreted, so that the Forge never needs a kernel compiled.
"""

import numpy as np

from mazesmith.errors import MazesmithError
from mazesmith.generator.engine import search
from mazesmith.generator.engine.fitness import UNPLAYABLE, Scores
from mazesmith.generator.kinds.blocks import genome as loci
from mazesmith.generator.kinds.blocks.aims import aims_for, envelope_for
from mazesmith.generator.kinds.blocks.arcade import drafts_of, mutate
from mazesmith.generator.kinds.blocks.corridors import EAST
from mazesmith.generator.kinds.blocks.lattice import lattice_under
from mazesmith.generator.kinds.blocks.reading import genome_of
from mazesmith.generator.kinds.blocks.scoring import EXITS, assess, scratch_for
from mazesmith.generator.rng import stream
from mazesmith.level.graph import Ints
from mazesmith.level.level import Level
from mazesmith.level.tiles import WALL, Grid, rows_of

_EVALUATIONS = 1400
_MUTANTS_PER_STEP = 4
_MUTATIONS = 2.5
_CHANGES = 26
"""Stretches of corridor in which a child should differ from its parent, of about ninety."""
_FLAWS_PER_BREACH = 1.2
_LONGER_CORRIDORS = 4
"""Tiles by which a child's corridors may be longer than the envelope allows."""
_FIXED_LOCI = [loci.HOUSE, loci.UPPER_TUNNEL, loci.LOWER_TUNNEL, loci.START_LINE]


class Ancestor:
    """An arcade maze read back into a genome, from which children with the same seam are bred."""

    def __init__(self, level: Level) -> None:
        lattice = lattice_under(level) if level.mode == "chase" else None
        if lattice is None:
            raise MazesmithError("only an arcade maze can be bred in halves.")
        self._lattice = lattice
        self._level = level
        self._limits = loci.limits_for(lattice)
        self._genome = genome_of(level, lattice, self._limits)

    def redrawn(self) -> Level:
        """Return the maze as its genome draws it, which is the one that its children fit.

        It may differ from a maze that was tuned after it was bred.
        """
        return self._level_of(self._express(self._genome[None])[0])

    def child(self, loops: int, seed: int) -> Level:
        """Breed a child with about this many loops. Fewer loops leave the player fewer ways out."""
        lattice = self._lattice
        rng = stream("half", self._level.id, loops, seed)
        envelope = envelope_for((self._level.width, self._level.height), lattice)
        envelope = envelope._replace(
            fewest_pellets=0,
            most_pellets=self._level.width * self._level.height,
            fewest_loops=loops - 1,
            most_loops=loops + 1,
            longest_corridor=envelope.longest_corridor + _LONGER_CORRIDORS,
        )
        aims = aims_for(lattice, seed)._replace(loops=loops, pellets=0, power_reach=0)
        scratch = scratch_for(lattice)
        breaches = np.empty(1)
        flaws = np.empty(1)
        exits = scratch[EXITS]
        stride = len(lattice.xs)

        def score_and_seam(genome: Ints) -> tuple[float, bytes]:
            """Return a genome's score and the lines on which it crosses the middle, and fill `exits`."""
            assess(genome[None], lattice, envelope, aims, scratch, breaches, flaws)
            crossings = exits[stride - 2 :: stride] & EAST
            return -flaws[0] - _FLAWS_PER_BREACH * breaches[0], crossings.tobytes()

        _, parent_seam = score_and_seam(self._genome)
        aims = aims._replace(inherited=exits.copy(), changes=_CHANGES)
        mutable = np.delete(np.arange(len(self._limits), dtype=np.int32), _FIXED_LOCI)
        mutable = mutable[self._limits[mutable] > 1]

        def vary(genomes: Ints) -> None:
            mutate(rng, genomes, self._limits, mutable, _MUTATIONS)

        def score(genomes: Ints) -> Scores:
            results = map(score_and_seam, genomes)
            return np.array([value if seam == parent_seam else UNPLAYABLE for value, seam in results])

        best = self._genome[None].copy()
        # Drawing each generation's best would take longer than the search.
        undrawn = search.Representation(rng, vary, score, lambda _: np.zeros((1, 0, 0), np.uint8))
        for _ in search.climb(undrawn, best, _EVALUATIONS, brood=_MUTANTS_PER_STEP):
            pass
        return self._level_of(self._express(best)[0])

    def _express(self, genomes: Ints) -> Grid:
        drafts = np.full((len(genomes), self._level.height, self._level.width), WALL, np.uint8)
        return drafts_of(genomes, self._lattice, drafts)

    def _level_of(self, grid: Grid) -> Level:
        return Level(rows_of(grid), mode="chase")
