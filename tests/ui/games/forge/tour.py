"""The Forge's screens, for the tour."""

from unittest.mock import patch

from mazesmith.rules.bots import bot_for
from mazesmith.ui.games.forge.results import ForgeResults
from mazesmith.ui.play.explain import ExplainScene
from mazesmith.ui.play.scene import PlayScene
from tests.supply.forge.anvil import Idle
from tests.ui.playing import forge_session, reach


def forge_a_half(scene):
    """Play until a forging of the left half begins. The views see only the last tick."""
    game, bot = scene.stage.game, bot_for(scene.stage.game)
    game.pellets = {place: big for place, big in game.pellets.items() if place[1] >= 14}
    while not game.fruit:
        game.step(bot.command())
    game.player.place(game.fruit.tile, game.player.direction)
    scene.step()
    for view in scene._views.values():
        view.observe()
    assert game.phase.name == "FORGING"


def leg(driver):
    app = driver.app
    with (
        patch("mazesmith.supply.forge.campaign.LevelPrefetcher", lambda **_: Idle()),
        patch("mazesmith.rules.forge.game.GAME_TICKS", 900),
    ):
        app.push(forge_session(app))
        scene = reach(driver, PlayScene)
        game = scene.stage.game
        game.score, game.chain, game.chain_ticks = 1_234_560, 299, 180
        yield driver.tick()
        yield app.push(ExplainScene(scene.stage))
        app.pop()
        forge_a_half(scene)
        yield driver.tick(20)
        yield driver.key("V")
        while not game.over:
            game.step()
        reach(driver, ForgeResults)
        yield driver.tick(40)
        yield driver.key("RETURN")
        yield driver.key("4")
