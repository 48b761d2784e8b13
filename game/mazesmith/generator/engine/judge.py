"""The judge, which scores drafts by finishing and measuring them, so that what is scored is what is played.

A draft is a uint8 grid of the level's size, border included, of WALL and FLOOR. In a run it may hold
START, EXIT and CHECKPOINT tiles; what is missing gets placed.

Scoring does not dig a way through an unmasked run that has none. Such a draft is infeasible, and is
repaired only if it has to be made into a level.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mazesmith.errors import MazesmithError
from mazesmith.generator.engine.fitness import (
    FEASIBLE,
    UNPLAYABLE,
    Objective,
    Scores,
    objective,
    read_fitness,
    score_of,
)
from mazesmith.generator.engine.run_envelope import bounded_taste
from mazesmith.generator.finishing.chase import finish_chases, plan_chase, usual_house
from mazesmith.generator.finishing.run import (
    COLOUR_BITS,
    RunPlan,
    add_checkpoints,
    coloured_tile,
    finish_runs,
    shortest_path,
)
from mazesmith.generator.finishing.scratch import new_scratch
from mazesmith.generator.masks import paper_checkpoints, pins_of, read_checkpoints
from mazesmith.generator.request import ResolvedRequest
from mazesmith.generator.spec import DETOUR, OWN, Generator
from mazesmith.jit import kernel
from mazesmith.level.graph import link_tiles, sweep
from mazesmith.level.level import Level
from mazesmith.level.measures import CHECKPOINTS, Workspace, measure_grid, selection, workspace
from mazesmith.level.tiles import (
    CHECKPOINT,
    EXIT,
    FLOOR,
    FREE,
    PELLET_CODES,
    START,
    WALL,
    Grid,
    is_one_of,
    rows_of,
)

_CHECKPOINT_MEASURES = {"checkpoints", "reconvergence", "isolated-reconvergence"}


class Judge:
    """The scorer and finisher of drafts for one resolved request. It reuses its working arrays."""

    def __init__(self, request: ResolvedRequest, generator: Generator) -> None:
        self._request = request
        self._generator = generator
        self._width, self._height = request.size
        self._chase = request.mode == "chase"
        self._fitness_function = None if isinstance(request.fitness, str) else request.fitness
        self.weights = read_fitness(request.fitness) if isinstance(request.fitness, str) else {}
        self.k = int(request.settings.get("k", 0))
        """The number of checkpoints that must lie on a shortest path."""
        self.pins, self._overlay = pins_of(request.mask, request.size, request.mode)
        taste = bounded_taste(request, generator)
        self.measured = {*self.weights, *request.targets, *taste} - {OWN}
        """The names of the measures that the score depends on."""
        self.steered = bool(request.targets or request.taste or request.mask or self._fitness_function)
        """Whether more than `weights` decides the score. If not, a generator may work it out itself."""

        # "auto" means the paper's checkpoints if the score needs some, and otherwise three along the route.
        choice = str(request.settings.get("checkpoints", "none"))
        pinned = CHECKPOINT in self.pins
        needed = self.k or _CHECKPOINT_MEASURES & {*self.weights, *request.targets}
        self._snap = choice == "auto" and bool(needed) and not pinned
        self._adds_checkpoints = choice == "auto" and not needed
        self.checkpoints = (
            paper_checkpoints(request.size) if self._snap else read_checkpoints(choice, request.size)
        )
        """Places that become checkpoints where the draft is open; a mask's own checkpoints replace them."""
        if pinned:
            self.checkpoints = []

        self._objective = objective(self.weights, request.targets, taste)
        self._wanted = selection(self.measured | ({"checkpoints"} if self.k else set()))
        self._work = workspace(self._width * self._height)
        self._finishes_chases = self._chase and (bool(request.mask) or not generator.finishes_chase)
        if not self._chase:
            self._prepare_runs()
        elif self._finishes_chases:
            self._prepare_chases()

    def score(self, drafts: Grid, own: Scores | None = None) -> Scores:
        """Score drafts that are stacked as [draft, row, column]. More is better; see `fitness.FEASIBLE`.

        `own` is the generator's own score for each, which counts where the fitness names it.
        """
        base = np.zeros(len(drafts)) if own is None else own * self.weights.get(OWN, 0.0)
        levels, colours, usable = self._finish(drafts, repair=False)
        scores = self._measure(levels, colours, usable, base)
        if self._fitness_function:
            # The caller's function is shown only playable levels, so those are found first.
            for index in np.flatnonzero(scores > FEASIBLE):
                level = self._as_level(levels[index], colours[index], {})
                base[index] = _call_fitness(self._fitness_function, level)
            scores = self._measure(levels, colours, usable, base)
        return scores

    def level(self, draft: Grid, origin: Mapping[str, Any]) -> Level:
        """Return the draft as a playable level, repaired if need be.

        If it is beyond repair, a draft of open floor is finished in its place.
        """
        blank = np.full_like(draft, coloured_tile(0) if self._generator.coloured else FLOOR)
        for attempt in (draft, blank):
            levels, colours, usable = self._finish(attempt[None], repair=True)
            if (usable[0] or attempt is blank) and self._complete(levels[0], colours[0]):
                return self._as_level(levels[0], colours[0], origin)
        goal = "a start and pellets" if self._chase else "a way from a start to an exit"
        raise MazesmithError(f"The mask leaves no room for {goal}. Change some of its '#' to '?'.")

    def score_level(self, level: Level) -> float:
        """Score a finished level, leaving out any part of the score that is the generator's own."""
        base = np.array([_call_fitness(self._fitness_function, level) if self._fitness_function else 0.0])
        scores = self._measure(level.grid()[None], level.colour_grid()[None], np.ones(1, np.bool_), base)
        return float(scores[0])

    def may_place(self, tile: int) -> bool:
        """Return whether a start or an exit may go on this open tile."""
        return self.pins.flat[tile] in (FREE, FLOOR) and divmod(tile, self._width) not in self.checkpoints

    def with_ends(self, level: Level, start: int, goal: int) -> Level:
        """Return the run with its start and exit on these tiles, and its checkpoints laid again."""
        draft = np.where(level.grid() == WALL, np.uint8(WALL), np.uint8(FLOOR))
        if self._generator.coloured:
            draft[draft == FLOOR] = coloured_tile(0) + level.colour_grid()[draft == FLOOR]
        for tile, mark in ((start, START), (goal, EXIT)):
            if self._generator.coloured:
                draft.flat[tile] = coloured_tile(draft.flat[tile] & COLOUR_BITS, mark)
            else:
                draft.flat[tile] = mark
        return self.level(draft, {})

    def _prepare_runs(self) -> None:
        self._scratch = new_scratch(self._width, self._height)
        self._shut_off = np.flatnonzero(self._overlay == FLOOR)
        self._run_plan = RunPlan(
            pins=self.pins.ravel(),
            checkpoints=np.array([row * self._width + column for row, column in self.checkpoints], np.int32),
            snap=self._snap,
            masked=bool(self._request.mask),
            seals=bool(self.measured & {"density", "symmetry"} or self._fitness_function),
            coloured=self._generator.coloured,
        )

    def _prepare_chases(self) -> None:
        request = self._request
        size = (self._width, self._height)
        settings = request.settings
        own_house = self._generator.house
        house = own_house(size, request.seed) if own_house else usual_house(size)
        self._chase_plan = plan_chase(
            self.pins,
            self._overlay,
            house if settings.get("house", True) else None,
            narrow=bool(settings.get("narrow", True)),
            detour=int(settings.get("detour", DETOUR.default)),
            dead_ends=round(request.targets.get("dead-ends", 0)),
        )
        pins = self._chase_plan.pins.reshape(self.pins.shape)
        mirror = bool(settings.get("mirror", True)) and np.array_equal(pins, pins[:, ::-1])
        self._scratch = new_scratch(*size, mirror=mirror, seed=request.seed)

    def _finish(self, drafts: Grid, *, repair: bool) -> tuple[Grid, Grid, NDArray[np.bool_]]:
        """Finish a stack of drafts. Return their tiles, their colours, and whether each has enough floor."""
        flat = np.ascontiguousarray(drafts, np.uint8).reshape(len(drafts), self._width * self._height)
        levels = flat.copy()
        colours = np.zeros_like(flat)
        usable = np.ones(len(flat), np.bool_)
        if not self._chase:
            finish_runs(flat, self._run_plan, self._scratch, repair, levels, colours)
            levels[:, self._shut_off] = FLOOR
        elif self._finishes_chases:
            finish_chases(flat, self._chase_plan, self._scratch, levels, usable)
        return levels.reshape(drafts.shape), colours.reshape(drafts.shape), usable

    def _measure(self, levels: Grid, colours: Grid, usable: NDArray[np.bool_], base: Scores) -> Scores:
        """Measure and score finished levels.

        `base` is the part of each one's fitness that is not made of measures.
        """
        scores = base.copy()
        # The papers give all infeasible mazes the same score; our own searches climb towards k.
        k_step = 0.0 if self._request.search == "paper" else 1.0
        arguments = (self._chase, self._wanted, self._work, self._objective, self.k, k_step)
        _score_levels(levels, colours, usable, scores, *arguments)
        return scores

    def _complete(self, tiles: Grid, colours: Grid) -> bool:
        """Make the last touches in place, and return whether the exit, or every pellet, can be reached.

        If colours bar the way, the shortest path that ignores them is painted in the start's colour.
        """
        links = self._work.links
        distance = self._work.distance
        order = self._work.order
        flat = tiles.ravel()
        goals = np.flatnonzero(is_one_of(flat, PELLET_CODES) if self._chase else flat == EXIT)
        if START not in flat or not len(goals):
            return False
        start = int(np.argmax(flat == START))
        for palette in (colours, np.zeros_like(colours)):
            link_tiles(tiles, palette, self._chase, links)
            sweep(links, start, distance, order)
            if (distance[goals] >= 0).all():
                break
        else:
            return False
        barred_by_colours = palette is not colours
        if barred_by_colours or self._adds_checkpoints:
            path = shortest_path(distance, links, int(goals[0]))
            if barred_by_colours:
                colours.ravel()[path] = colours.flat[start]
            if self._adds_checkpoints:
                add_checkpoints(flat, [tile for tile in path if self.pins.flat[tile] == FREE])
        return True

    def _as_level(self, tiles: Grid, colours: Grid, origin: Mapping[str, Any]) -> Level:
        digits = rows_of(colours + np.uint8(ord("0"))) if self._generator.coloured else None
        return Level(rows_of(tiles), mode=self._request.mode, colours=digits, origin=origin)


def _call_fitness(fitness: Callable[[Level], float], level: Level) -> float:
    """Call the caller's fitness function, and clamp its answer so that it cannot pass for infeasible."""
    answer = fitness(level)
    try:
        value = float(answer)
    except (TypeError, ValueError):
        value = math.nan
    if math.isnan(value):
        raise MazesmithError(f"The fitness function returned {answer!r}. It must return a number.")
    return max(FEASIBLE / 2, min(value, -FEASIBLE))


@kernel
def _score_levels(
    levels: Grid,
    colours: Grid,
    usable: NDArray[np.bool_],
    scores: Scores,
    chase: bool,
    wanted: NDArray[np.bool_],
    work: Workspace,
    goal: Objective,
    k: int,
    k_step: float,
) -> None:
    """Measure and score each level.

    `scores` comes in holding the part of each one's fitness that is not made of measures.
    """
    values = np.empty(len(wanted))
    for index in range(len(levels)):
        if not (usable[index] and measure_grid(levels[index], colours[index], chase, wanted, work, values)):
            scores[index] = UNPLAYABLE
        elif values[CHECKPOINTS] < k:
            scores[index] = UNPLAYABLE + k_step * (1 + values[CHECKPOINTS])
        else:
            scores[index] = score_of(values, scores[index], goal)
