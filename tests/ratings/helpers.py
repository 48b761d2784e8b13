"""Small levels and simulated ratings."""

import random

from mazesmith.level.level import Level
from mazesmith.ratings.play import Play
from mazesmith.ratings.report.findings import find
from mazesmith.ratings.report.page import page
from mazesmith.ratings.store import insert_levels, insert_play, level_row


def level_of(seed, mode="run", side=9):
    """Return a level of random walls, whose top row and right column are open from start to goal."""
    dice = random.Random(seed)
    density = dice.uniform(0.15, 0.5)
    inner = side - 3
    top = "#P" + " " * inner + "#"
    body = [
        "#" + "".join("#" if dice.random() < density else " " for _ in range(inner)) + " #"
        for _ in range(inner)
    ]
    body[-1] = body[-1][:-2] + ("E#" if mode == "run" else ".#")
    return Level(["#" * side, top, *body, "#" * side], origin={"generator": "scatter", "seed": seed})


def play_of(level, player="ada", rating=4, **more):
    return Play(level_id=level.id, player=player, rating=rating, **more)


def full_play(level, player="ada", **more):
    """Return a play with every answer and every trace."""
    fields = {
        "difficulty": 2,
        "comment": 'Tight, "fair"\nand fun',
        "outcome": "cleared",
        "seconds": 61.25,
        "deaths": 1,
        "death_places": ((1, 3),),
        "path": ((1, 1), (1, 2), (1, 3)),
        "replay": b"\x1f\x8b\x00\xff",
    }
    return play_of(level, player, **fields | more)


def fill(store, levels, plays):
    """Store many plays in one transaction."""
    with store.database.writing() as connection:
        insert_levels(connection, map(level_row, levels))
        for play in plays:
            insert_play(connection, play)


def report_of(store, *packs, **options):
    with store.database.reading() as connection:
        return page(connection, find(connection, packs, **options))
