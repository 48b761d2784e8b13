"""Photograph the real game, played by its bots: python assets/make_pictures.py

Writes docs/images/chase.png, title.png and play.gif.
"""

import os
import random
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations, islice
from pathlib import Path
from typing import Any

import pygame
from PIL import Image

from mazesmith import formats
from mazesmith.files import shipped
from mazesmith.level.tiles import COLUMN_STEP
from mazesmith.rules.bots import bot_for
from mazesmith.rules.chase import Chase
from mazesmith.rules.game import Phase, Setup
from mazesmith.rules.ghosts import GhostState
from mazesmith.rules.run import Run
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.play.scene import StageScene
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.view import Stage, begin

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
FULL_SIZE, FILM_SIZE = (1280, 720), (576, 324)
TICKS_A_FRAME = 5


class BotPlay(StageScene):
    def __init__(self, app: App, pack: str, seed: int) -> None:
        levels = formats.load(shipped("levels") / pack)
        game = begin(levels.levels[seed % len(levels.levels)], Setup(seed=seed))
        super().__init__(app, Stage(app, game, levels.name))
        self.bot = bot_for(game, seed)

    def step(self) -> None:
        self.stage.game.step(self.bot.command())

    def tick(self) -> None:
        while not self.view.ready():
            time.sleep(0.1)
        self.run_clock()


def photograph(scene: Scene, size: tuple[int, int]) -> Image.Image:
    scene.app.scenes, scene.app.blend = [scene], 1
    canvas = Canvas(pygame.Surface(size).convert())
    scene.draw(canvas)
    return Image.frombytes("RGB", size, pygame.image.tobytes(canvas.surface, "RGB"))


def film(scene: BotPlay) -> Iterator[Image.Image]:
    while True:
        for _ in range(TICKS_A_FRAME):
            scene.tick()
        yield photograph(scene, FILM_SIZE)


def just_before(app: App, pack: str, moment: Callable[[Any], object], ticks: int) -> BotPlay:
    """A bot's game of one of the pack's levels, so many ticks before the moment first comes."""
    for seed in range(100):
        scout = BotPlay(app, pack, seed)
        while not scout.stage.game.over and not moment(scout.stage.game):
            scout.step()
        if not scout.stage.game.over:
            scene = BotPlay(app, pack, seed)
            while scene.stage.game.tick < scout.stage.game.tick - ticks:
                scene.tick()
            return scene
    raise SystemExit("No bot game had the moment that the picture needs.")


def all_out(game: Chase) -> bool:
    return all(ghost.state is GhostState.ROAMING for ghost in game.ghosts)


def everyone_in_view(game: Chase) -> bool:
    places = [complex(mover.x, mover.y) for mover in (game.player, game.fruit, *game.ghosts) if mover]
    apart = all(abs(a - b) > 3 for a, b in combinations(places, 2))
    inside = all(2 < place.real < game.level.width - 2 for place in places)
    sideways = game.player.direction % 2 == 1
    early = len(game.pellets) > 0.55 * game.pellet_total
    return (
        early
        and bool(game.fruit)
        and all_out(game)
        and not game.fright_ticks
        and apart
        and inside
        and sideways
    )


def tables_turned(game: Chase) -> bool:
    """The first ghost is eaten soon after a power pellet, with the other three at large."""
    states = Counter(ghost.state for ghost in game.ghosts)
    soon = game.fright_ticks > game.tuning.fright - 80
    return soon and game.phase is Phase.GULP and states[GhostState.ROAMING] == 3


def face_to_face(game: Chase) -> bool:
    """A hunting ghost comes at her along a row, after a straight stretch."""
    player = game.player
    if len({row for row, _ in game.route[-8:]}) > 1 or len(set(game.route[-8:])) < 8 or game.fright_ticks:
        return False
    ahead = COLUMN_STEP[player.direction]
    if not ahead or "#" in game.level.rows[player.row][player.column :: ahead][:4]:
        return False
    return any(ghost.row == player.row and 0 < (ghost.x - player.x) * ahead < 3 for ghost in game.ghosts)


def home_straight(game: Run) -> bool:
    return game.cleared and any(len(set(line)) == 1 for line in zip(*game.route[-8:], strict=True))


def main() -> None:
    IMAGES.mkdir(parents=True, exist_ok=True)
    random.seed(1)
    app = App()
    app.push(title := TitleScene(app))
    for _ in range(200):
        title.demo.tick()
    photograph(title, (960, 540)).save(IMAGES / "title.png", optimize=True)
    photograph(just_before(app, "chase.json", everyone_in_view, 0), FULL_SIZE).save(
        IMAGES / "chase.png", optimize=True
    )

    scenes = [list(islice(film(just_before(app, "chase.json", tables_turned, 200)), 54))]
    inside = just_before(app, "chase.json", face_to_face, 40)
    inside.switch_view()
    scenes.append(list(islice(film(inside), 17)))
    run = just_before(app, "run.json", home_straight, 125)
    scenes.append(list(islice(film(run), 22)))
    app.close()

    frames = []
    for pictures in scenes:
        # One palette a scene and no dithering let the file hold only what moves.
        strip = Image.new("RGB", (FILM_SIZE[0], FILM_SIZE[1] * 4))
        for index in range(4):
            strip.paste(pictures[index * (len(pictures) - 1) // 3], (0, FILM_SIZE[1] * index))
        palette = strip.quantize(127, Image.Quantize.MAXCOVERAGE, kmeans=2)
        frames += [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]
    frames[0].save(IMAGES / "play.gif", save_all=True, append_images=frames[1:], duration=80, loop=0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home)
        main()
