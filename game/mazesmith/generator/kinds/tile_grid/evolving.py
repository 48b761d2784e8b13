"""Runs a representation's search: fused where `scoring` can score it, and through the judge where not."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine import search, steering
from mazesmith.generator.engine.fitness import Scores, feasible_mean
from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid import searches
from mazesmith.generator.kinds.tile_grid.encoding import Encoding
from mazesmith.generator.kinds.tile_grid.scoring import TERMS, Course
from mazesmith.generator.kinds.tile_grid.searches import (
    BEST,
    CROSSOVERS,
    CURRENT,
    Annealing,
    Mating,
    Variation,
)
from mazesmith.generator.kinds.tile_grid.site import Site, aims_at_length
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

_PAPER_EVALUATIONS = 1_000_000
_REPORTS = 250
_FEWEST_MATINGS = 250
_FIRST_GENOMES = 20
_WARM_UP = 10_000
_JUDGED = {"run": 12_000, "chase": 1500}
_JUDGED_WITHOUT_TARGETS = 3000
_STARS_PER_OWN = 0.02
_OF_BREEDING = ("population", "crossover", "crossover-rate", "mutation")


def evolve(job: Job, encoding: Encoding, *, limit: int = 0) -> Iterator[Progress]:
    """The paper's tournament if it or one of its settings is asked for, and otherwise annealing."""
    site = Site(job, encoding, limit)
    weights = job.judge.weights
    scorable = job.mode == "run" and bool(weights) and set(weights) <= set(TERMS)
    unaided = scorable and not job.judge.steered
    usual = job.generator.settings_for(job.mode)
    if job.paper or any(job.request.settings[name] != usual[name].default for name in _OF_BREEDING):
        if unaided or (job.paper and not job.customised):
            return _tournament(site, job.budget(2 * encoding.evaluations, paper=_PAPER_EVALUATIONS))
        return _judged_tournament(site, job.budget(_JUDGED[job.mode], paper=_PAPER_EVALUATIONS))

    if unaided:
        return _anneal(site, site.course(weights), job.budget(encoding.evaluations))
    judged = _JUDGED[job.mode] * (2 if job.mode == "chase" and job.customised else 1)
    if steering.is_bent(job) and not job.request.targets:
        judged = _JUDGED_WITHOUT_TARGETS
    whole = judged + (judged if callable(job.request.fitness) else encoding.evaluations // 2)
    budget = job.budget(whole)
    judged = budget * judged // whole
    course = site.course(weights if scorable and not aims_at_length(job) else {OWN: 1.0})
    return _anneal_and_climb(site, course, budget - judged, judged)


def _tournament(site: Site, budget: int) -> Iterator[Progress]:
    job = site.job
    course = site.course(site.job.judge.weights)
    population = site.encoding.first(job, job.integer("population"))
    scores = site.score(population, course)
    spent = len(population)
    variation = _variation(site)
    scorer = site.scorer(course)
    while True:
        best = int(scores.argmax())
        yield Progress(spent, float(scores[best]), feasible_mean(scores), site.draft(population[best]))
        count = min(budget - spent, 2 * max(_FEWEST_MATINGS, budget // (2 * _REPORTS)))
        if count <= 0:
            return
        site.encoding.mate(Mating(job.rng, population, scores, count, variation, scorer))
        spent += count


def _judged_tournament(site: Site, budget: int) -> Iterator[Progress]:
    job = site.job
    variation = _variation(site)
    how = _scored(site, lambda children: searches.breed(job.rng, children, variation), _judge(site))
    return search.tournament(how, site.encoding.first(job, job.integer("population")), budget)


def _anneal(site: Site, course: Course, budget: int) -> Generator[Progress, None, Ints]:
    """Cools in a straight line to nothing, and returns the best genome."""
    encoding = site.encoding
    spent = min(_FIRST_GENOMES, budget)
    first = encoding.first(site.job, spent)
    scores = site.score(first, course)
    genomes = first[[scores.argmax()] * 3]
    scores = scores[[scores.argmax()] * 2]
    only_path = course.weights[0] > 0 and not course.weights[1:].any()
    route = np.zeros(site.notes.shape[1] if only_path else 1, np.int32)
    heat = (encoding.path_heat if only_path else encoding.heat) * _grain(course)

    def run(state: Ints, marks: Scores, count: int, temperature: float, goal: Course) -> None:
        encoding.anneal(Annealing(site.job.rng, state, marks, count, temperature, route, site.scorer(goal)))

    if only_path and course.k and (warm_up := min(_WARM_UP, (budget - spent) // 10)):
        # An open arena meets k by many short paths at once, and is hard to leave for one long one.
        unbound = genomes.copy()
        run(unbound, np.full(2, -np.inf), warm_up - 1, heat, course._replace(k=0))
        genomes[CURRENT] = unbound[CURRENT]
        spent = spent + warm_up
        scores[CURRENT] = site.score(genomes[:1], course)[0]
    while True:
        yield Progress(spent, float(scores[BEST]), float(scores[CURRENT]), site.draft(genomes[BEST]))
        count = min(budget - spent, max(100, budget // _REPORTS))
        if count <= 0:
            return genomes[BEST : BEST + 1]
        spent += count
        run(genomes, scores, count, heat * (1 - spent / budget), course)


def _anneal_and_climb(site: Site, course: Course, rough: int, judged: int) -> Iterator[Progress]:
    best = yield from _anneal(site, course, rough)
    job = site.job
    no_route = np.zeros(1, np.int32)
    score = _bending(site, best[0]) if steering.is_bent(job) else _judge(site)
    last = judged // 2 if job.request.targets else 0

    def vary(children: Ints) -> None:
        for child in children:
            site.encoding.nudge(job.rng, child, site.arena, no_route)

    for step in search.climb(_scored(site, vary, score), best, judged - last) if judged else ():
        yield replace(step, evaluations=rough + step.evaluations)
    for step in steering.retouch(job, site.draft(best[0]), score, last) if last else ():
        yield replace(step, evaluations=rough + judged - last + step.evaluations)


def _variation(site: Site) -> Variation:
    tables = (searches.gap_table(site.job.number(name)) for name in ("crossover-rate", "mutation"))
    return Variation(site.encoding.values, CROSSOVERS.index(site.job.choice("crossover")), *tables)


def _scored(
    site: Site, vary: Callable[[Ints], None], score: Callable[[Grid], Scores]
) -> search.Representation:
    return search.Representation(site.job.rng, vary, lambda genomes: score(site.drafts(genomes)), site.drafts)


def _judge(site: Site) -> Callable[[Grid], Scores]:
    judge = site.job.judge
    own = site.own_scorer()
    return (lambda drafts: judge.score(drafts, own(drafts))) if OWN in judge.weights else judge.score


def _bending(site: Site, genome: Ints) -> Callable[[Grid], Scores]:
    """Like `steering.near_to`, but it keeps the representation's look."""
    asked = steering.near_to(site.job, site.draft(genome))
    own = site.own_scorer()
    return lambda drafts: asked(drafts) + _STARS_PER_OWN * own(drafts)


def _grain(course: Course) -> float:
    """About how much the fitness moves when the path grows by a step."""
    pairs = len(course.checkpoints) * (len(course.checkpoints) - 1) / 2
    sizes = (1.0, pairs / 2, pairs / 2, 0.1, course.length / 10, (1 + course.pull) / 2)
    return float(sum(abs(weight) * size for weight, size in zip(course.weights, sizes, strict=True)))
