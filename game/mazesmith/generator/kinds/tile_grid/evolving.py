"""Choosing and running the search for a representation.

When `scoring` can compute the fitness, the whole search runs in kernels. Targets, taste, a mask, other
measures and chases need the judge, which is far slower. Annealing then first finds a good maze by what
`scoring` can compute, and a short hill climb with the judge bends that maze to the request.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace

import numpy as np

from mazesmith.generator.engine import search, steering
from mazesmith.generator.engine.fitness import Scores, feasible_mean
from mazesmith.generator.engine.job import Job
from mazesmith.generator.kinds.tile_grid.encoding import Encoding
from mazesmith.generator.kinds.tile_grid.problem import Problem, aims_at_length
from mazesmith.generator.kinds.tile_grid.scoring import TERMS, Objective
from mazesmith.generator.kinds.tile_grid.searches import BEST, CURRENT, Annealing, Mating
from mazesmith.generator.kinds.tile_grid.variation import CROSSOVERS, Variation, breed, gap_table
from mazesmith.generator.spec import OWN, Progress
from mazesmith.level.graph import Ints
from mazesmith.level.tiles import Grid

_PAPER_EVALUATIONS = 1_000_000
_REPORTS = 250
# The least work between two reports.
_FEWEST_MATINGS = 250
_FEWEST_TRIALS = 100
_FIRST_GENOMES = 20
_WARM_UP = 10_000
_JUDGED = {"run": 12_000, "chase": 1500}
_JUDGED_WITHOUT_TARGETS = 3000
_STARS_PER_OWN = 0.02
_TOURNAMENT_SETTINGS = ("population", "crossover", "crossover-rate", "mutation")


def evolve(job: Job, encoding: Encoding, *, limit: int = 0) -> Iterator[Progress]:
    """Run the paper's tournament if it or one of its settings is asked for, and otherwise annealing."""
    problem = Problem(job, encoding, limit)
    weights = job.judge.weights
    scorable = job.mode == "run" and bool(weights) and set(weights) <= set(TERMS)
    needs_no_judge = scorable and not job.judge.steered
    usual = job.generator.settings_for(job.mode)
    if job.paper or any(job.request.settings[name] != usual[name].default for name in _TOURNAMENT_SETTINGS):
        if needs_no_judge or (job.paper and not job.customised):
            return _tournament(problem, job.budget(2 * encoding.evaluations, paper=_PAPER_EVALUATIONS))
        return _judged_tournament(problem, job.budget(_JUDGED[job.mode], paper=_PAPER_EVALUATIONS))

    if needs_no_judge:
        return _anneal(problem, problem.objective(weights), job.budget(encoding.evaluations))
    judged = _JUDGED[job.mode]
    if job.mode == "chase" and job.customised:
        judged *= 2
    if steering.is_steered_run(job) and not job.request.targets:
        judged = _JUDGED_WITHOUT_TARGETS
    usual_budget = judged + (judged if callable(job.request.fitness) else encoding.evaluations // 2)
    budget = job.budget(usual_budget)
    judged = budget * judged // usual_budget
    objective = problem.objective(weights if scorable and not aims_at_length(job) else {OWN: 1.0})
    return _anneal_and_climb(problem, objective, budget - judged, judged)


def _tournament(problem: Problem, budget: int) -> Iterator[Progress]:
    """Run the tournament search in kernels, returning to Python only to report."""
    job = problem.job
    objective = problem.objective(job.judge.weights)
    population = problem.encoding.first_population(job, job.integer("population"))
    scores = problem.score(population, objective)
    spent = len(population)
    variation = _variation(problem)
    scorer = problem.scorer(objective)
    while True:
        best = int(scores.argmax())
        yield Progress(spent, float(scores[best]), feasible_mean(scores), problem.draft(population[best]))
        count = min(budget - spent, 2 * max(_FEWEST_MATINGS, budget // (2 * _REPORTS)))
        if count <= 0:
            return
        problem.encoding.mate(Mating(job.rng, population, scores, count, variation, scorer))
        spent += count


def _judged_tournament(problem: Problem, budget: int) -> Iterator[Progress]:
    """Run the tournament search with the judge's scores."""
    job = problem.job
    variation = _variation(problem)

    def vary(children: Ints) -> None:
        breed(job.rng, children, variation)

    representation = _representation(problem, vary, _judged_score(problem))
    population = problem.encoding.first_population(job, job.integer("population"))
    return search.tournament(representation, population, budget)


def _anneal(problem: Problem, objective: Objective, budget: int) -> Generator[Progress, None, Ints]:
    """Anneal from the best of a few random genomes, and return the best one found.

    The temperature falls in a straight line to 0 over the budget.
    """
    encoding = problem.encoding
    spent = min(_FIRST_GENOMES, budget)
    first = encoding.first_population(problem.job, spent)
    scores = problem.score(first, objective)
    # The current, best and trial genomes all start as the same one.
    genomes = first[[scores.argmax()] * 3]
    scores = scores[[scores.argmax()] * 2]
    path_term, *other_terms = objective.weights
    only_path = path_term > 0 and not any(other_terms)
    route = np.zeros(problem.notes.shape[1] if only_path else 1, np.int32)
    hottest = encoding.path_temperature if only_path else encoding.temperature
    hottest *= _fitness_per_step(objective)

    def run(state: Ints, state_scores: Scores, count: int, temperature: float, aim: Objective) -> None:
        scorer = problem.scorer(aim)
        encoding.anneal(Annealing(problem.job.rng, state, state_scores, count, temperature, route, scorer))

    if only_path and objective.k and (warm_up := min(_WARM_UP, (budget - spent) // 10)):
        # An open arena meets k by many short paths at once, and is hard to leave for one long one.
        unbound = genomes.copy()
        run(unbound, np.full(2, -np.inf), warm_up - 1, hottest, objective._replace(k=0))
        genomes[CURRENT] = unbound[CURRENT]
        spent += warm_up
        scores[CURRENT] = problem.score(genomes[:1], objective)[0]
    while True:
        yield Progress(spent, float(scores[BEST]), float(scores[CURRENT]), problem.draft(genomes[BEST]))
        count = min(budget - spent, max(_FEWEST_TRIALS, budget // _REPORTS))
        if count <= 0:
            return genomes[BEST : BEST + 1]
        spent += count
        run(genomes, scores, count, hottest * (1 - spent / budget), objective)


def _anneal_and_climb(
    problem: Problem, objective: Objective, annealed: int, judged: int
) -> Iterator[Progress]:
    """Anneal for `annealed` evaluations, and then climb by the judge for `judged` more.

    With targets, half of the climb retouches single tiles of the draft.
    """
    best = yield from _anneal(problem, objective, annealed)
    job = problem.job
    no_route = np.zeros(1, np.int32)
    score = _steered_score(problem, best[0]) if steering.is_steered_run(job) else _judged_score(problem)
    retouched = judged // 2 if job.request.targets else 0

    def vary(children: Ints) -> None:
        for child in children:
            problem.encoding.perturb(job.rng, child, problem.arena, no_route)

    if judged:
        for step in search.climb(_representation(problem, vary, score), best, judged - retouched):
            yield replace(step, evaluations=annealed + step.evaluations)
    if retouched:
        for step in steering.retouch(job, problem.draft(best[0]), score, retouched):
            yield replace(step, evaluations=annealed + judged - retouched + step.evaluations)


def _variation(problem: Problem) -> Variation:
    job = problem.job
    return Variation(
        values=problem.encoding.values,
        crossover=CROSSOVERS.index(job.choice("crossover")),
        swaps=gap_table(job.number("crossover-rate")),
        mutations=gap_table(job.number("mutation")),
    )


def _representation(
    problem: Problem, vary: Callable[[Ints], None], score: Callable[[Grid], Scores]
) -> search.Representation:
    return search.Representation(
        problem.job.rng, vary, lambda genomes: score(problem.drafts(genomes)), problem.drafts
    )


def _judged_score(problem: Problem) -> Callable[[Grid], Scores]:
    """Return a function that scores drafts by the judge, with their `own` score if the fitness has it."""
    judge = problem.job.judge
    own = problem.own_scorer()
    return (lambda drafts: judge.score(drafts, own(drafts))) if OWN in judge.weights else judge.score


def _steered_score(problem: Problem, genome: Ints) -> Callable[[Grid], Scores]:
    """Return a score like that of `steering.scorer_near`, but one that keeps the representation's look."""
    asked = steering.scorer_near(problem.job, problem.draft(genome))
    own = problem.own_scorer()
    return lambda drafts: asked(drafts) + _STARS_PER_OWN * own(drafts)


def _fitness_per_step(objective: Objective) -> float:
    """Estimate how much the fitness moves when the path grows by a step, which scales the temperature."""
    pairs = len(objective.checkpoints) * (len(objective.checkpoints) - 1) / 2
    # One for each of the TERMS.
    sizes = (1.0, pairs / 2, pairs / 2, 0.1, objective.length / 10, (1 + objective.path_weight) / 2)
    return float(sum(abs(weight) * size for weight, size in zip(objective.weights, sizes, strict=True)))
