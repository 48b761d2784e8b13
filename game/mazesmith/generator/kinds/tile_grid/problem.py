"""The problem that one job poses: its ends, checkpoints, mask and objective."""

from collections.abc import Callable, Mapping

import numpy as np

from mazesmith.generator.engine.fitness import FEASIBLE, Scores
from mazesmith.generator.engine.job import Job
from mazesmith.generator.engine.terrain import new_notes
from mazesmith.generator.finishing.run import COLOUR_BITS, coloured_tile
from mazesmith.generator.kinds.tile_grid import bit_rows
from mazesmith.generator.kinds.tile_grid.arena import Arena, pin
from mazesmith.generator.kinds.tile_grid.encoding import Encoding
from mazesmith.generator.kinds.tile_grid.scoring import TERMS, Objective, score_terrain
from mazesmith.generator.kinds.tile_grid.searches import Scorer
from mazesmith.generator.spec import OWN
from mazesmith.level.graph import Ints
from mazesmith.level.measure_kernels import MAX_CHECKPOINTS
from mazesmith.level.tiles import CHECKPOINT, EXIT, FLOOR, START, WALL, Grid

_PATH_WEIGHT_FOR_A_TARGET = 4.0
_STARS_PER_USUAL_PATH = 0.3
_LENGTHS_FOR_TASTE = (0.5, 0.65, 0.8, 1.0, 1.25, 1.5, 2.0)
# Added to squared distances, so that an end goes on a pinned wall only if it must, and never on the border.
_AVOIDED = 2**24
_FORBIDDEN = 2**25


class Problem:
    """One job's arena, with the means to score genomes in it and to turn them into drafts.

    `start`, `goal` and `checkpoints` are tiles of the flat terrain. `limit` is the most tiles that barriers
    may fill.
    """

    def __init__(self, job: Job, encoding: Encoding, limit: int) -> None:
        self.job = job
        self.encoding = encoding
        pins = job.judge.pins.copy() if job.mode == "run" else np.zeros((job.height, job.width), np.uint8)
        self.start = _place_end(pins, START, (1, 1), taken=-1)
        self.goal = _place_end(pins, EXIT, (job.height - 2, job.width - 2), taken=self.start)
        self.checkpoints = np.flatnonzero(pins == CHECKPOINT).tolist()
        self.checkpoints += [y * job.width + x for y, x in job.judge.checkpoints]
        pins[[0, -1]] = pins[:, [0, -1]] = 0
        opened = np.flatnonzero(np.isin(pins, (FLOOR, START, EXIT, CHECKPOINT)))
        walled = np.flatnonzero(pins == WALL)
        self.arena = Arena(*job.size, limit, np.append(walled, -opened).astype(np.int32))
        self.terrain = job.solid(1).ravel()
        self.notes = new_notes(pins.size)

    def objective(self, weights: Mapping[str, float]) -> Objective:
        """Return what `score_terrain` needs to score by these weights of the `TERMS`."""
        job = self.job
        style = self.encoding.style
        inside = (job.width - 2) * (job.height - 2)
        area = inside - int((self.arena.pins > 0).sum())
        usual = self.encoding.winding * area + job.width + job.height
        length = _wanted_path(job, usual) if job.mode == "run" else usual
        places = [place for place in self.checkpoints if place not in (self.start, self.goal)]
        places = places[:MAX_CHECKPOINTS]
        by_rows = (
            job.paper
            and set(weights) == {"path"}
            and job.width <= bit_rows.WIDEST
            and job.height <= bit_rows.TALLEST
            and not job.generator.coloured
        )
        rows = bit_rows.new_rows(*job.size, [self.goal, *places]) if by_rows else np.zeros((0, 0), np.uint64)
        return Objective(
            width=job.width,
            start=self.start,
            goal=self.goal,
            k=job.judge.k,
            graded=not job.paper,
            length=float(min(length, area)),
            path_weight=_PATH_WEIGHT_FOR_A_TARGET if aims_at_length(job) else 1.0,
            style=style._replace(floor=style.floor * area / inside),
            weights=np.array([weights.get(term, 0.0) for term in TERMS]),
            checkpoints=np.array(places, np.int32),
            rows=rows,
        )

    def scorer(self, objective: Objective) -> Scorer:
        return Scorer(self.arena, objective, self.terrain, self.notes)

    def express(self, genome: Ints) -> Grid:
        """Return a genome's terrain, with the mask pinned. The next call overwrites it."""
        self.encoding.express(genome, self.arena, self.terrain)
        pin(self.arena.pins, self.terrain)
        return self.terrain

    def score(self, genomes: Ints, objective: Objective) -> Scores:
        return np.array([score_terrain(self.express(genome), objective, self.notes) for genome in genomes])

    def own_scorer(self) -> Callable[[Grid], Scores]:
        """Return a function that gives drafts their `own` score, or 0 if no way joins the ends."""
        objective = self.objective({OWN: 1.0})._replace(k=0, path_weight=1.0)
        coloured = self.job.generator.coloured

        def score(drafts: Grid) -> Scores:
            flat = drafts.reshape(len(drafts), -1)
            unmarked = flat & coloured_tile(COLOUR_BITS) if coloured else np.uint8(FLOOR)
            terrains = np.where(flat == WALL, flat, unmarked)
            own = np.array([score_terrain(terrain, objective, self.notes) for terrain in terrains])
            return np.where(own > FEASIBLE, own, 0.0)

        return score

    def drafts(self, genomes: Ints) -> Grid:
        return np.stack([self.draft(genome) for genome in genomes])

    def draft(self, genome: Ints) -> Grid:
        """Return a genome's draft, with the start and the exit marked."""
        draft = self.express(genome).copy()
        width = self.job.width
        for end in (self.start, self.goal):
            if self.job.mode == "run" and draft[end] == WALL:
                # The paper scores a maze with a wall on its entrance or exit as having no way through.
                draft[[end - width, end - 1, end + 1, end + width]] = WALL
        for end, mark in ((self.start, START), (self.goal, EXIT)):
            colour = int(draft[end]) & COLOUR_BITS
            draft[end] = coloured_tile(colour, mark) if self.job.generator.coloured else mark
        return draft.reshape(-1, width)


def aims_at_length(job: Job) -> bool:
    """Return whether the job is a run with a target for its path or its diameter."""
    return job.mode == "run" and bool({"path", "diameter"} & set(job.request.targets))


def _place_end(pins: Grid, mark: int, corner: tuple[int, int], *, taken: int) -> int:
    """Return the inner tile, not pinned as wall, that is nearest to the mask's mark or else to the corner.

    `taken` is a tile to keep off, which the other end has.
    """
    y, x = np.argwhere(pins == mark)[0] if mark in pins else corner
    rows, columns = np.indices(pins.shape)
    gaps = (rows - y) ** 2 + (columns - x) ** 2 + np.where(pins == WALL, _AVOIDED, 0)
    gaps[[0, -1]] = gaps[:, [0, -1]] = gaps.flat[taken] = _FORBIDDEN
    return int(gaps.argmin())


def _wanted_path(job: Job, usual: float) -> float:
    """Return the length of path to aim for.

    That is the target; or else the length, within a factor of two of the usual, that taste likes best.
    """
    targets = job.request.targets
    curve = job.request.taste.get("path")
    if curve:
        lengths = usual * np.array(_LENGTHS_FOR_TASTE)
        stars = np.interp(lengths, *np.transpose(curve)) - _STARS_PER_USUAL_PATH * np.abs(lengths / usual - 1)
        usual = lengths[stars.argmax()]
    if "path" in targets:
        # Corner to corner gives every other length, and moving an end is sure only to shorten it.
        return targets["path"] + (targets["path"] + job.width + job.height) % 2
    return targets.get("diameter", usual)
