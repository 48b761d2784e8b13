"""Choosing an endless campaign by the player's settings."""

from mazesmith.generator.request import Size
from mazesmith.level.level import Mode
from mazesmith.supply.campaigns.endless import Endless
from mazesmith.supply.campaigns.lineage import Lineage
from mazesmith.ui.shell.app import App


def endless(
    app: App,
    mode: Mode,
    generator: str | None = None,
    size: Size | None = None,
    seed: int | None = None,
    timed: bool = True,
) -> Endless:
    """Return a campaign that is bred for the player, unless that is switched off or a seed is chosen."""
    if app.settings.taste and seed is None:
        return Lineage(mode, generator, size, app.player, timed)
    return Endless(mode, generator, size, seed, timed)
