"""How the Forge plays for each skill, and whether a hotter half is a harder one."""

import argparse
from statistics import fmean, stdev
from unittest.mock import patch

from mazesmith.level.measures import measure
from mazesmith.rules.bots.skills import AVERAGE, SKILLS
from mazesmith.rules.bots.trial import steps
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.forge.halves import HEATS
from mazesmith.rules.game import TICKS_PER_SECOND, Happening
from tests.supply.forge.anvil import smith_for


def played(seed, skill):
    smith = smith_for(seed)
    game, paces, multipliers, melted = smith.game, [], [], 0
    for _ in steps(game, seed, skill):
        paces.append(game.pace)
        multipliers += [game.chain_multiplier for event in game.events if event.what is Happening.PELLET]
        melted += sum(event.what is Happening.GHOST_MELTED for event in game.events)
    plain = smith.plain_maze()
    return {
        "score": game.score,
        "halves": len(game.halves),
        "caught": game.deaths,
        "caught a minute": game.deaths * 60 * TICKS_PER_SECOND / game.play_ticks,
        "heat": fmean(half.heat for half in game.halves),
        "pace": fmean(paces),
        "worth": fmean(multipliers),
        "melted": melted,
        "loops at the end": measure(plain)["loops"],
        "refused": sum(
            one.level == other.level for one, other in zip(game.mazes, game.mazes[1:], strict=False)
        ),
    }


def report(name, games):
    def figure(key):
        values = [game[key] for game in games]
        return f"{key} {fmean(values):,.1f} ± {stdev(values) / len(values) ** 0.5:,.1f}"

    print(f"{name}: " + ", ".join(map(figure, games[0])), flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=30)
    parser.add_argument("--first-seed", type=int, default=2000)
    parser.add_argument("--skills-only", action="store_true")
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.games)
    for name, skill in SKILLS.items():
        report(name, [played(seed, skill) for seed in seeds])
    for heat in () if options.skills_only else HEATS:
        with patch.object(Forge, "heat_due", heat), patch("mazesmith.rules.forge.game._SPEED_A_PACE", 0):
            report(
                f"average, held at heat {heat} and the opening speed",
                [played(seed, AVERAGE) for seed in seeds],
            )


if __name__ == "__main__":
    main()
