"""The settings screens."""

from collections.abc import Callable
from typing import Any, get_args

from mazesmith.rules.game import DIFFICULTIES
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.widgets import Button, Choice, Slider, Toggle, Widget
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.options.rebinding import controls_scene
from mazesmith.ui.saves.settings import TextSize
from mazesmith.ui.shell.app import App

_PER_CENT = "{:.0%}"
_ABOUT_GAME = "Difficulty, speed, ratings and racing your best."


def setting(app: App, name: str) -> tuple[Callable[[], Any], Callable[[Any], None]]:
    """Return the `get` and `put` functions through which a widget works the setting with this name."""
    return lambda: getattr(app.settings, name), lambda value: app.change_settings(**{name: value})


class _Page(MenuScene):
    """A settings menu with the characters in a row beneath it."""

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        draw_parade(canvas, self.app, (WIDTH / 2, 556), 64)


def settings_scene(app: App) -> MenuScene:
    """Return the top menu of the settings, which leads to their pages."""

    def page(title: str, items: Callable[[App], list[Widget]], about: str) -> Button:
        return Button(title, lambda: app.push(_Page(app, title, items(app), row=56)), about)

    pages = [
        page("Game", _game_rows, "The playtest sets the rules." if app.visit else _ABOUT_GAME),
        page("Picture", _picture_rows, "Full screen, field of view and render scale."),
        page("Sound", _sound_rows, "Volumes for music and effects."),
        Button("Controls", lambda: app.push(controls_scene(app)), "Keys, gamepad buttons and the mouse."),
        page("Comfort", _comfort_rows, "Text size, colours, flashing and motion."),
    ]
    return _Page(app, "Settings", pages, box=(430, 150, 420, 400), row=56)


def taste_toggle(app: App) -> Toggle:
    """Return the row that turns breeding to the player's taste on or off."""
    about = "Mazes descend from those you liked, and suit your skill. Not the daily, nor one from a seed."
    return Toggle("Breed mazes to my taste", *setting(app, "taste"), help=about)


def difficulty_choice(app: App) -> Choice[str]:
    """Return the row that sets the difficulty."""
    about = "Sets the lives and the ghosts' pace in a chase, and par in a run. It applies from the next game."
    names = {name: name.capitalize() for name in DIFFICULTIES}
    return Choice("Difficulty", names, *setting(app, "difficulty"), help=about)


def _game_rows(app: App) -> list[Widget]:
    """Return the rows of the Game page. A playtest's participant gets only those that they may change."""

    def explain_again() -> None:
        app.change_settings(explained=[])
        app.toast("The controls will be explained when you next play.")

    about_speed = "Slows or quickens everything alike, the clock included."
    speed = Slider("Game speed", *setting(app, "game_speed"), 0.5, 1.5, 0.05, _PER_CENT, about_speed)
    again = Button("Explain the controls again", explain_again, detail="")
    if app.visit:
        return [again] if app.visit.speed_fixed else [speed, again]
    return [
        difficulty_choice(app),
        speed,
        taste_toggle(app),
        Toggle("Ask for stars", *setting(app, "ask_ratings"), help="After each level, cleared or lost."),
        Toggle("Race my best", *setting(app, "race_best"), help="Your best run of a maze runs beside you."),
        again,
    ]


def _picture_rows(app: App) -> list[Widget]:
    about_scale = "The most detail that first person is drawn with."
    about_smooth = "In first person, draws the maze coarser when the picture would stutter. Text stays sharp."
    return [
        Toggle("Full screen", *setting(app, "full_screen"), help="F11 or Alt+Enter does this anywhere."),
        Slider("Field of view", *setting(app, "field_of_view"), 50, 120, 5, "{:.0f}°", "First person only."),
        Slider("Render scale", *setting(app, "render_scale"), 0.25, 1, 0.05, _PER_CENT, about_scale),
        Toggle("Keep it smooth", *setting(app, "keep_smooth"), help=about_smooth),
    ]


def _sound_rows(app: App) -> list[Widget]:
    volumes = {"Everything": "master_volume", "Music": "music_volume", "Effects": "effects_volume"}
    return [Slider(label, *setting(app, name), 0, 1, 0.05, _PER_CENT) for label, name in volumes.items()]


def _comfort_rows(app: App) -> list[Widget]:
    switches = (
        ("Colour-blind-safe palette", "colour_blind", "Colours that differ in lightness as well as hue."),
        ("Reduce flashing", "reduce_flashing", "Nothing blinks; warnings become steady."),
        ("Reduce motion", "reduce_motion", "No shaking, bobbing or flying sparks."),
    )
    sizes = {name: name.capitalize() for name in get_args(TextSize)}
    return [
        Choice("Text size", sizes, *setting(app, "text_size"), help="Small text grows the most."),
        *(Toggle(label, *setting(app, name), help=about) for label, name, about in switches),
    ]
