"""The published experiments. Each module here that has an `EXPERIMENTS` tuple adds to them."""

import pkgutil
from importlib import import_module

from mazesmith.errors import unknown
from mazesmith.generator.experiments.trials import Experiment

ALL = "all"


def experiments() -> dict[str, Experiment]:
    """Return every experiment by name."""
    modules = (import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    return {each.name: each for module in modules for each in getattr(module, "EXPERIMENTS", ())}


def select(name: str) -> list[Experiment]:
    """Return one experiment, all of one paper's by the first word of their names, or all there are."""
    known = experiments()
    groups = {each.name: [each] for each in known.values()}
    for experiment in known.values():
        paper = experiment.name.partition("-")[0]
        if paper not in known:
            groups.setdefault(paper, []).append(experiment)
    groups[ALL] = list(known.values())
    try:
        return groups[name.strip().lower().replace("_", "-")]
    except KeyError:
        raise unknown("experiment", name, groups) from None
