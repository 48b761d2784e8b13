"""Scores drafts by finishing and measuring them, so that what is scored is what is played.

A draft is a uint8 grid of the level's size, border included, of WALL and FLOOR. In a run it may hold
START, EXIT and CHECKPOINT tiles; what is missing gets placed.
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
from mazesmith.level.tiles import CHECKPOINT, EXIT, FLOOR, FREE, PELLET, POWER, START, WALL, Grid, rows_of

_OF_CHECKPOINTS = {"checkpoints", "reconvergence", "isolated-reconvergence"}


class Judge:
    """The judge of one resolved request."""

    def __init__(self, request: ResolvedRequest, generator: Generator) -> None:
        self._request = request
        self._generator = generator
        self._width, self._height = request.size
        self._chase = request.mode == "chase"
        self._function = None if isinstance(request.fitness, str) else request.fitness
        self.weights = read_fitness(request.fitness) if isinstance(request.fitness, str) else {}
        self.k = int(request.settings.get("k", 0))
        self.pins, self._fittings = pins_of(request.mask, request.size, request.mode)
        taste = bounded_taste(request, generator)
        self.measured = {*self.weights, *request.targets, *taste} - {OWN}
        self.steered = bool(request.targets or request.taste or request.mask or self._function)
        """Whether more than `weights` decides the score. If not, a generator may work it out itself."""

        choice = str(request.settings.get("checkpoints", "none"))
        pinned = CHECKPOINT in self.pins
        needed = self.k or _OF_CHECKPOINTS & {*self.weights, *request.targets}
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
        self._prepare_finishing()

    def score(self, drafts: Grid, own: Scores | None = None) -> Scores:
        """Scores for drafts stacked as [draft, row, column]; more is better, and see `fitness.FEASIBLE`.

        `own` is the generator's own score for each, which counts where the fitness names it.
        """
        base = np.zeros(len(drafts)) if own is None else own * self.weights.get(OWN, 0.0)
        levels, colours, sound = self._finish(drafts, repair=False)
        scores = self._measure(levels, colours, sound, base)
        if self._function:
            for index in np.flatnonzero(scores > FEASIBLE):
                base[index] = _ask(self._function, self._as_level(levels[index], colours[index], {}))
            scores = self._measure(levels, colours, sound, base)
        return scores

    def level(self, draft: Grid, origin: Mapping[str, Any]) -> Level:
        """The draft as a playable level, repaired if need be."""
        blank = np.full_like(draft, coloured_tile(0) if self._generator.coloured else FLOOR)
        for attempt in (draft, blank):
            levels, colours, sound = self._finish(attempt[None], repair=True)
            if (sound[0] or attempt is blank) and self._complete(levels[0], colours[0]):
                return self._as_level(levels[0], colours[0], origin)
        goal = "a start and pellets" if self._chase else "a way from a start to an exit"
        raise MazesmithError(f"The mask leaves no room for {goal}. Change some of its '#' to '?'.")

    def score_level(self, level: Level) -> float:
        """The score of a finished level, without any that is the generator's own."""
        base = np.array([_ask(self._function, level) if self._function else 0.0])
        return float(
            self._measure(level.grid()[None], level.colour_grid()[None], np.ones(1, np.bool_), base)[0]
        )

    def may_place(self, tile: int) -> bool:
        """Whether a start or an exit may go on this open tile."""
        return self.pins.flat[tile] in (FREE, FLOOR) and divmod(tile, self._width) not in self.checkpoints

    def with_ends(self, level: Level, start: int, goal: int) -> Level:
        """A run with the same walls and colours, and its checkpoints laid again."""
        draft = np.where(level.grid() == WALL, np.uint8(WALL), np.uint8(FLOOR))
        if self._generator.coloured:
            draft[draft == FLOOR] = coloured_tile(0) + level.colour_grid()[draft == FLOOR]
        for tile, mark in ((start, START), (goal, EXIT)):
            draft.flat[tile] = coloured_tile(draft.flat[tile] & 7, mark) if self._generator.coloured else mark
        return self.level(draft, {})

    def _prepare_finishing(self) -> None:
        request = self._request
        size = (self._width, self._height)
        settings = request.settings
        if not self._chase:
            self._scratch = new_scratch(*size)
            self._shut_off = np.flatnonzero(self._fittings == FLOOR)
            self._run_plan = RunPlan(
                self.pins.ravel(),
                np.array([row * self._width + column for row, column in self.checkpoints], np.int32),
                self._snap,
                bool(request.mask),
                bool(self.measured & {"density", "symmetry"} or self._function),
                self._generator.coloured,
            )
        elif request.mask or not self._generator.finishes_chase:
            own_house = self._generator.house
            house = own_house(size, request.seed) if own_house else usual_house(size)
            self._chase_plan = plan_chase(
                self.pins,
                self._fittings,
                house if settings.get("house", True) else None,
                narrow=bool(settings.get("narrow", True)),
                detour=int(settings.get("detour", DETOUR.default)),
                dead_ends=round(request.targets.get("dead-ends", 0)),
            )
            shape = self._chase_plan.pins.reshape(self.pins.shape)
            mirror = bool(settings.get("mirror", True)) and np.array_equal(shape, shape[:, ::-1])
            self._scratch = new_scratch(*size, mirror=mirror, seed=request.seed)

    def _finish(self, drafts: Grid, *, repair: bool) -> tuple[Grid, Grid, NDArray[np.bool_]]:
        flat = np.ascontiguousarray(drafts, np.uint8).reshape(len(drafts), self._width * self._height)
        levels = flat.copy()
        colours = np.zeros_like(flat)
        sound = np.ones(len(flat), np.bool_)
        if not self._chase:
            finish_runs(flat, self._run_plan, self._scratch, repair, levels, colours)
            levels[:, self._shut_off] = FLOOR
        elif self._request.mask or not self._generator.finishes_chase:
            finish_chases(flat, self._chase_plan, self._scratch, levels, sound)
        return levels.reshape(drafts.shape), colours.reshape(drafts.shape), sound

    def _measure(self, levels: Grid, colours: Grid, sound: NDArray[np.bool_], base: Scores) -> Scores:
        scores = base.copy()
        # The papers give all infeasible mazes the same score; our own searches climb towards k.
        k_step = 0.0 if self._request.search == "paper" else 1.0
        arguments = (self._chase, self._wanted, self._work, self._objective, self.k, k_step)
        _score_levels(levels, colours, sound, scores, *arguments)
        return scores

    def _complete(self, tiles: Grid, colours: Grid) -> bool:
        """Make the last touches, and say whether the goal can be reached."""
        links = self._work.links
        distance = self._work.distance
        order = self._work.order
        flat = tiles.ravel()
        goals = np.flatnonzero((flat == PELLET) | (flat == POWER) if self._chase else flat == EXIT)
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
        if palette is not colours or self._adds_checkpoints:
            path = shortest_path(distance, links, int(goals[0]))
            if palette is not colours:
                colours.ravel()[path] = colours.flat[start]
            if self._adds_checkpoints:
                add_checkpoints(flat, [tile for tile in path if self.pins.flat[tile] == FREE])
        return True

    def _as_level(self, tiles: Grid, colours: Grid, origin: Mapping[str, Any]) -> Level:
        digits = rows_of(colours + np.uint8(ord("0"))) if self._generator.coloured else None
        return Level(rows_of(tiles), mode=self._request.mode, colours=digits, origin=origin)


def _ask(fitness: Callable[[Level], float], level: Level) -> float:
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
    sound: NDArray[np.bool_],
    scores: Scores,
    chase: bool,
    wanted: NDArray[np.bool_],
    work: Workspace,
    goal: Objective,
    k: int,
    k_step: float,
) -> None:
    """`scores` comes in holding the part of the fitness that is not made of measures."""
    values = np.empty(len(wanted))
    for index in range(len(levels)):
        if not (sound[index] and measure_grid(levels[index], colours[index], chase, wanted, work, values)):
            scores[index] = UNPLAYABLE
        elif values[CHECKPOINTS] < k:
            scores[index] = UNPLAYABLE + k_step * (1 + values[CHECKPOINTS])
        else:
            scores[index] = score_of(values, scores[index], goal)
