"""The screen on which a player picks their name."""

from functools import partial

from mazesmith.ratings.play import person, tidy_name
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.text_entry import TextEntry
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App


def players_scene(app: App) -> MenuScene:
    """Return a menu of the known players, with a row for adding one."""
    known = {person(name): name for name in (*app.settings.players, app.settings.player, app.player)}

    def choose(typed: str) -> None:
        if name := tidy_name(typed):
            app.pop()
            # Someone who is already known keeps the spelling that they had.
            player = known.setdefault(person(name), name)
            app.change_settings(player=player, players=list(known.values()))

    items = [Button("New player", lambda: app.push(TextEntry(app, "Your name", "", choose)), detail="+")]
    for name in known.values():
        items.append(Button(name, partial(choose, name), detail="Playing" if name == app.player else ""))
    subtitle = "Each player has their own taste, best times and progress"
    return MenuScene(app, "Who is playing?", items, subtitle, (400, 170, 480, 432))
