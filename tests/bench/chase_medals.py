"""How often each bot wins each medal in the chase pack. python -m tests.bench.chase_medals [GAMES]"""

import sys
from collections import Counter

import mazesmith
from mazesmith.files import shipped
from mazesmith.rules.bots import steps
from mazesmith.rules.bots.skills import SKILLS
from mazesmith.rules.chase.medals import ChaseMedal, medals_won
from mazesmith.rules.game import Setup
from mazesmith.rules.kinds import start
from tests.bench.real_play import FIRST_SEED
from tests.bench.targets import require


def main(games=10):
    levels = mazesmith.load(shipped("levels") / "chase.json")
    scoring, winnable, cleared = {}, set(), set()
    for name, skill in SKILLS.items():
        won = Counter()
        for number, level in enumerate(levels, 1):
            for seed in range(FIRST_SEED, FIRST_SEED + games):
                game = start(level, Setup(number=number, seed=seed))
                for _ in steps(game, seed, skill):
                    pass
                won.update(medals := medals_won(game))
                cleared |= {number} if game.cleared else set()
                winnable |= {number} if ChaseMedal.SCORE in medals else set()
        scoring[name] = won[ChaseMedal.SCORE] / (games * len(levels))
        shares = ", ".join(f"{medal} {won[medal] / (games * len(levels)):.0%}" for medal in ChaseMedal)
        of_clears = won[ChaseMedal.SCORE] / max(1, won[ChaseMedal.CLEARED])
        print(f"{name}: {shares}; the score in {of_clears:.0%} of its clears", flush=True)
    print(f"levels that a bot cleared: {len(cleared)}; never with the score: {sorted(cleared - winnable)}")
    require(
        {
            "each bot wins the score more often than the one before": list(scoring.values())
            == sorted(scoring.values()),
            "the novice in 10% of games at most": scoring["novice"] <= 0.1,
            "the expert in 35% at least": scoring["expert"] >= 0.35,
        }
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
