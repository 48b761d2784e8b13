"""Levels and scripted play for the tests of the rules."""

import random

from mazesmith.level.level import Level
from mazesmith.level.validate import flood
from mazesmith.rules.game import IDLE, Command, Phase, Setup
from mazesmith.rules.kinds import start

_LEFT_HALF = """\
##############
#.........##..
#.####.##.##.#
#o####.##.##.#
#.####.##.##.#
#......##.....
###.##.#####.#
###.##.#####.#
   .##........
###.#####.####
###.#####.####
#........    G
#.####.## ###-
#.####.## #
#....#.## # G
####.#.## #
####.#.## ####
#........
#.##.#### ## #
#.##.#### ## #
#.##.......#..
#.#####.##.##.
#.#####.##.##.
#o......##...P
###.###.####.#
###.###.####.#
#.....#.......
#.###.####.###
#.###.####.###
#.............
##############"""


def _arcade():
    halves = [row.ljust(14) for row in _LEFT_HALF.splitlines()]
    rows = [half + half[::-1].replace("P", " ").replace("G", " ") for half in halves]
    rows[14] = rows[14][:11] + " GG G " + rows[14][17:]
    return Level(rows)


ARCADE = _arcade()


def corridor(row):
    return ["#" * len(row), row, "#" * len(row)]


def put(game, mover, row, column, direction):
    mover.place(game.layout.links.tile((row, column)), direction)


def playing(rows, colours=None, **setup):
    """A game whose next step is the first of play."""
    game = start(rows if isinstance(rows, Level) else Level(rows, colours=colours), Setup(**setup))
    while game.phase is not Phase.PLAYING:
        game.step()
    return game


def sheltered(level, **setup):
    """A game in which the player is never caught."""
    game = playing(level, **setup)
    game.player.touches = lambda other: False
    return game


def hold(game, ticks, command=IDLE):
    """Give one command, or a direction, for some ticks; gives all their events."""
    command = command if isinstance(command, Command) else Command(direction=command)
    return [event for _ in range(ticks) for event in game.step(command)]


def until(game, done, command=IDLE, limit=10_000):
    """Step until `done()`; gives the ticks that took."""
    for ticks in range(limit):
        if done():
            return ticks
        hold(game, 1, command)
    raise AssertionError(f"still waiting after {limit} ticks")


def happened(events, what):
    return [event for event in events if event.what is what]


def scribble(seed, mode):
    """A playable level with no design at all: walls, doors, ghosts and colours anywhere, and no border."""
    chance = random.Random(seed)
    while True:
        width, height = chance.randint(1, 12), chance.randint(2, 12)
        weights = [chance.uniform(0, 8), 10, chance.random(), chance.random(), 0.3]
        rows = [chance.choices("# -GC", weights, k=width) for _ in range(height)]
        colours = ["".join(chance.choices("1223", k=width)) for _ in rows] if seed % 3 == 0 else None
        row, column = chance.randrange(height), chance.randrange(width)
        rows[row][column] = "P"
        reached = flood(Level(["".join(row) for row in rows], mode=mode, colours=colours), (row, column))
        free = [(y, x) for y in range(height) for x in range(width) if reached[y][x] and rows[y][x] == " "]
        if free:
            for y, x in chance.sample(free, chance.randint(1, len(free)) if mode == "chase" else 1):
                rows[y][x] = chance.choice("....o") if mode == "chase" else "E"
            return Level(["".join(row) for row in rows], mode=mode, colours=colours)
