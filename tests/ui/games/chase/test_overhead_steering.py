import pytest

from tests.ui.playing import LONG, playing

TURNING = 12.5


def row_after(driver, tiles_early, act):
    player = driver.app.top.stage.game.player
    driver.until(lambda: player.x <= TURNING + tiles_early)
    act()
    driver.tick(int(45 / driver.app.settings.game_speed + 10 * tiles_early))
    return player.row


@pytest.mark.parametrize("speed", [0.5, 1, 1.5])
@pytest.mark.parametrize("key", ["UP", "W"])
def test_a_turn_tapped_slightly_early_is_taken(speed, key):
    with playing(LONG, game_speed=speed) as driver:
        assert row_after(driver, 1.8, lambda: driver.key(key)) == 1


def test_a_turn_tapped_long_ago_is_forgotten():
    with playing(LONG) as driver:
        assert row_after(driver, 5, lambda: driver.key("UP")) == 3


def test_a_turn_that_is_held_waits_for_its_turning():
    with playing(LONG) as driver:
        assert row_after(driver, 5, lambda: driver.hold("UP")) == 1


@pytest.mark.parametrize("tiles_early", [0.4, 1.8])
def test_a_key_still_held_from_before_does_not_undo_a_tapped_turn(tiles_early):
    with playing(LONG) as driver:
        driver.hold("LEFT")
        assert row_after(driver, tiles_early, lambda: driver.key("UP")) == 1
        assert driver.app.top.stage.game.player.x < TURNING
