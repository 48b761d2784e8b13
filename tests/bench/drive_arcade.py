"""Steers docs/examples/arcade_maze.py for `engines.py`, which gives a map, a script and a picture name."""

import json
import sys

import arcade
from arcade_maze import Maze

KEYS = {"left": arcade.key.LEFT, "right": arcade.key.RIGHT, "up": arcade.key.UP, "down": arcade.key.DOWN}


def main(path, script, shot):
    maze, script, stops = Maze(path), json.loads(script), {}

    def place():
        return (maze.height - maze.player.center_y) / maze.side, maze.player.center_x / maze.side

    def frame(*ways):
        maze.held = {KEYS[way] for way in ways}
        maze.on_update(1 / 60)

    def walk_to(row, column):
        for _ in range(900):
            down, across = row + 0.5 - place()[0], column + 0.5 - place()[1]
            gaps = {"left": -across, "right": across, "up": -down, "down": down}
            if not (ways := [way for way, gap in gaps.items() if gap > 0.1]):
                return
            frame(*ways)

    for way in script["stops"]:
        for _ in range(600):
            frame(way)
        stops[way] = [int(each) for each in place()]
        walk_to(*script["start"])
    early = maze.won
    for step in script["route"]:
        walk_to(*step)
    maze.on_draw()
    arcade.get_image().save(shot)
    walls = sum(bool(each.properties.get("collides")) for each in maze.scene["walls"])
    print(
        json.dumps(
            {
                "engine": f"Arcade {arcade.__version__}",
                "walls": walls,
                "stops": stops,
                "won": maze.won and not early,
            }
        )
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
