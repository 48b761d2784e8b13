"""Photograph the real game, played by its bots: python assets/make_pictures.py

Writes chase.png, title.png, play.gif, forge.gif and forge-results.png in docs/images.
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
from mazesmith.rules.begin import begin
from mazesmith.rules.bots import bot_for
from mazesmith.rules.bots.skills import AVERAGE, EXPERT
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import GhostState
from mazesmith.rules.forge.game import Forge
from mazesmith.rules.game import Phase, Setup
from mazesmith.rules.run.game import Run
from mazesmith.supply.forge.smith import Smith, breed_half
from mazesmith.supply.orders.order import Delivery, LevelOrder
from mazesmith.supply.orders.prefetching import LevelPrefetcher
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.forge.results import ForgeResults
from mazesmith.ui.play.scene import StageScene
from mazesmith.ui.screens.title import TitleScene
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.view import Result, Stage

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
FULL_SIZE, FILM_SIZE = (1280, 720), (576, 324)
FORGE_FILM_SIZE = (720, 405)
TICKS_A_FRAME = 5
FORGE = "forge"
_SAMPLES = 8


class OnTheSpot(LevelPrefetcher):
    """Breeds a half when it is needed, so that a picture does not depend on the machine's speed."""

    def want(self, *orders: LevelOrder) -> None:
        pass

    def ready(self, order: LevelOrder) -> Delivery:
        return breed_half(order)


class BotPlay(StageScene):
    """Of a shipped pack's level, or with `FORGE` a Forge that opens on one."""

    def __init__(self, app: App, pack: str, seed: int) -> None:
        levels = formats.load(shipped("levels") / ("chase.json" if pack == FORGE else pack))
        level, setup = levels.levels[seed % len(levels.levels)], Setup(seed=seed)
        game = Smith(level, setup, OnTheSpot()).game if pack == FORGE else begin(level, setup)
        super().__init__(app, Stage(app, game, levels.name))
        self.bot = bot_for(game, seed, AVERAGE if pack == FORGE else EXPERT)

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


def film(scene: BotPlay, size: tuple[int, int] = FILM_SIZE) -> Iterator[Image.Image]:
    while True:
        for _ in range(TICKS_A_FRAME):
            scene.tick()
        yield photograph(scene, size)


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


def heated(warmth: int) -> Callable[[Forge], bool]:
    """A half grows much hotter, while the other still has a trail to show."""

    def moment(game: Forge) -> bool:
        if game.phase is not Phase.FORGING or game.fright_ticks:
            return False
        half = game.halves[-1]
        leap = half.heat - game.mazes[-2].heats[half.side]
        return half.heat == warmth and leap >= 2 and game.pellets_in(half.side.other) > 25

    return moment


def save_film(scenes: list[list[Image.Image]], name: str) -> None:
    frames = []
    for pictures in scenes:
        # One palette a scene and no dithering let the file hold only what moves.
        width, height = pictures[0].size
        strip = Image.new("RGB", (width, height * _SAMPLES))
        for index in range(_SAMPLES):
            strip.paste(pictures[index * (len(pictures) - 1) // (_SAMPLES - 1)], (0, height * index))
        palette = strip.quantize(127, Image.Quantize.MAXCOVERAGE, kmeans=2)
        frames += [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]
    frames[0].save(IMAGES / name, save_all=True, append_images=frames[1:], duration=80, loop=0)


def picture_the_forge(app: App) -> None:
    above = list(islice(film(just_before(app, FORGE, heated(4), 130), FORGE_FILM_SIZE), 52))
    scene = just_before(app, FORGE, heated(5), 15)
    scene.switch_view()
    save_film([above, list(islice(film(scene, FORGE_FILM_SIZE), 39))], "forge.gif")
    while not scene.stage.game.over:
        scene.step()
    results = ForgeResults(scene.stage, Result.of(scene.stage.game), print)
    results.shown = 4
    photograph(results, (960, 540)).save(IMAGES / "forge-results.png", optimize=True)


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
    save_film(scenes, "play.gif")
    picture_the_forge(app)
    app.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", MAZESMITH_HOME=home)
        main()
