"""Locks every generator's runs, checks them against a plain search, and has the three bots play them."""

import warnings
from statistics import fmean

import mazesmith
from mazesmith.generator.registry import generators
from mazesmith.rules.bots.skills import AVERAGE, SKILLS
from mazesmith.rules.bots.trial import play
from mazesmith.supply.targets.difficulty.scale import run_difficulty
from tests.level.keyed_reference import assert_well_locked, shortest_walk

SEEDS, GAMES = 2, 30


def locked(name):
    for keys in (1, 2, 3):
        for level in mazesmith.generate(name, mode="run", keys=keys, seed=keys, count=SEEDS):
            measures = mazesmith.check(level).measures
            assert_well_locked(level, keys)
            assert measures["path"] == shortest_walk(level.rows)
            assert all(play(level, 0, skill).cleared for skill in SKILLS.values())
            yield (measures["path"] - measures["direct-path"]) / keys, len(level.find("XYZ")) / keys


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in (name for name, generator in generators().items() if generator.takes_keys):
        errands, widths = zip(*locked(name), strict=True)
        print(
            f"{name}: {min(errands):.0f} to {max(errands):.0f} steps a key, {fmean(widths):.1f} tiles a door"
        )
    for aim in (35, 55, 80):
        [level] = mazesmith.generate("walker", keys=2, targets={"difficulty": aim})
        ticks = fmean(play(level, seed, AVERAGE).ticks for seed in range(GAMES))
        print(f"walker with 2 keys, asked for {aim}: {run_difficulty(ticks):.0f} under the real rules")
