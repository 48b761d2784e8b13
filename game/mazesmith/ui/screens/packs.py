"""The shipped packs and the player's own, and the levels in one."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from mazesmith import formats
from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder, shipped
from mazesmith.formats import Pack
from mazesmith.generator.registry import title_of
from mazesmith.level.level import Level
from mazesmith.supply.campaign import PackCampaign, pack_key
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.browser import Browser
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping
from mazesmith.ui.play.session import Session
from mazesmith.ui.shell.app import App


def pack_files() -> list[Path]:
    """The two packs named after the modes come first."""
    found = sorted(
        shipped("levels").glob("*.json"), key=lambda path: (path.stem not in ("chase", "run"), path.stem)
    )
    with suppress(OSError):
        own = (data_folder() / "packs").iterdir()
        found += sorted(path for path in own if path.is_file() and not path.name.startswith("."))
    return found


class PacksScene(Browser):
    hides_new_runs = True

    def __init__(self, app: App) -> None:
        super().__init__(app, "Packs", [], "Drop a level file on the title screen to play it")
        self._opened: list[Pack | str] = []
        for path in pack_files():
            app.background.do(partial(_open, path), partial(self._list, path))

    def _list(self, path: Path, pack: Pack | str) -> None:
        self._opened.append(pack)
        about = f"Your own packs go in {data_folder() / 'packs'}"
        if isinstance(pack, str):
            self.menu.items.append(Button(path.name, partial(self.app.warn, pack), about, "Cannot be read"))
            return
        key = pack_key(pack.levels)
        self.menu.items.append(
            Button(
                pack.name or path.stem,
                lambda: self.app.push(PackScene(self.app, pack, str(path))),
                about,
                lambda: f"{len(keeping.cleared_in(self.app, key))} of {len(pack.levels)}",
            )
        )

    def pictured(self) -> Level | None:
        pack = self._opened[self.menu.index] if self._opened else ""
        return None if isinstance(pack, str) else pack.levels[0]

    def draw_instead(self, canvas: Canvas) -> None:
        if self._opened:
            self.say(canvas, str(self._opened[self.menu.index]), theme.BAD)


class PackScene(Browser):
    hides_new_runs = True

    def __init__(self, app: App, pack: Pack, source: str) -> None:
        self._pack, self._source, self._key = pack, source, pack_key(pack.levels)
        self._generators = {str(level.origin.get("generator")) for level in pack.levels}
        numbers = range(1, len(pack.levels) + 1)
        items = [
            Button(self._name(n), partial(self._play, n), detail=partial(self._standing, n)) for n in numbers
        ]
        super().__init__(app, pack.name or Path(source).stem, items)
        for note in pack.notes:
            app.toast(f"{Path(source).name}: {note}.")

    def enter(self) -> None:
        self._cleared = keeping.cleared_in(self.app, self._key)
        self.subtitle = f"{len(self._cleared)} of {len(self._pack.levels)} cleared"
        self.menu.index = keeping.first_uncleared(self.app, self._key, len(self._pack.levels)) - 1

    def pictured(self) -> Level:
        return self._pack.levels[self.menu.index]

    def _name(self, number: int) -> str:
        if len(self._generators) == 1:
            return f"Level {number}"
        return f"{number}.  {title_of(self._pack.levels[number - 1]) or 'Level'}"

    def _standing(self, number: int) -> str:
        if best := keeping.best_time(self.app, self._pack.levels[number - 1]):
            return best.describe()
        return "Cleared" if number in self._cleared else ""

    def _play(self, number: int) -> None:
        self.app.push(Session(self.app, partial(PackCampaign, self._pack, self._source), number))


def _open(path: Path) -> Pack | str:
    try:
        return formats.load(path)
    except MazesmithError as error:
        return str(error)
