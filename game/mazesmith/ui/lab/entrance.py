"""The lab's first screen."""

from functools import partial

from mazesmith.generator.breeding import GENERATIONS, STOCKS
from mazesmith.ui.lab.breeding import BreedingScene
from mazesmith.ui.lab.workbench import WorkbenchScene
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.shell.app import App

_EVOLVE = "Choose a generator and what its fitness rewards, watch it work, and paint what it must keep."
_BREED = f"You are the fitness: rate nine mazes a generation, {GENERATIONS} times, then play three blind."


class LabScene(MenuScene):
    """A menu that leads to the workbench, or to breeding by eye from each stock."""

    def __init__(self, app: App) -> None:
        buttons = [
            Button("Evolve", lambda: app.push(WorkbenchScene(app)), _EVOLVE, "Watch and steer any generator")
        ]
        buttons += [
            Button(f"Breed a {stock.mode}", partial(self._breed, name), _BREED, stock.title)
            for name, stock in STOCKS.items()
        ]
        super().__init__(app, "The lab", buttons, "Make mazes of your own", (270, 250, 740, 300), row=68)

    def _breed(self, stock: str) -> None:
        self.app.push(BreedingScene(self.app, stock))
