"""The screens that list the shipped packs and the player's own, and the levels in one."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import pygame

from mazesmith import formats
from mazesmith.errors import MazesmithError
from mazesmith.files import data_folder, shipped
from mazesmith.formats import Pack
from mazesmith.generator.registry import title_of
from mazesmith.level.level import MODES, Level
from mazesmith.rules.chase.medals import ChaseMedal, score_to_reach
from mazesmith.rules.game import Setup
from mazesmith.supply.campaigns.packs import PackCampaign, pack_key
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.games.chase.medals import chase_best, draw_medals, medal_picture
from mazesmith.ui.menus.browser import PICTURE, Browser
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play import keeping
from mazesmith.ui.play.session import Session
from mazesmith.ui.saves.records import ChaseBest
from mazesmith.ui.shell.app import App

_MEDALS_BOX = pygame.FRect(PICTURE.left + 18, PICTURE.bottom - 92, PICTURE.width - 36, 36)
_ABOUT_MEDALS = (
    "Clear it for a medal. Do so with no life lost, or with that score in this level, for the others."
)


def pack_files() -> list[Path]:
    """List the shipped packs and then the player's own. The two named after the modes come first."""
    found = sorted(shipped("levels").glob("*.json"), key=lambda path: (path.stem not in MODES, path.stem))
    with suppress(OSError):
        own = (data_folder() / "packs").iterdir()
        found += sorted(path for path in own if path.is_file() and not path.name.startswith("."))
    return found


class PacksScene(Browser):
    """The list of packs. Each row is added when its pack has been read in the background."""

    hides_new_runs = True

    def __init__(self, app: App) -> None:
        super().__init__(app, "Packs", [], "Drop a level file on the title screen to play it")
        self._packs: list[Pack | str] = []
        """For each row, its pack or the reason that it cannot be read."""
        for path in pack_files():
            app.background.do(partial(_pack_or_error, path), partial(self._add_row, path))

    def _add_row(self, path: Path, pack: Pack | str) -> None:
        self._packs.append(pack)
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
        if not self._packs:
            return None
        pack = self._packs[self.menu.index]
        return None if isinstance(pack, str) else pack.levels[0]

    def draw_without_level(self, canvas: Canvas) -> None:
        if self._packs:
            self.draw_message(canvas, str(self._packs[self.menu.index]), theme.BAD)


class PackScene(Browser):
    """The list of a pack's levels, with the player's progress. `source` is the pack's path."""

    hides_new_runs = True

    def __init__(self, app: App, pack: Pack, source: str) -> None:
        self._pack = pack
        self._source = source
        self._key = pack_key(pack.levels)
        self._generators = {str(level.origin.get("generator")) for level in pack.levels}
        items = [self._row(number) for number in range(1, len(pack.levels) + 1)]
        super().__init__(app, pack.name or Path(source).stem, items)
        for note in pack.notes:
            app.toast(f"{Path(source).name}: {note}.")

    def enter(self) -> None:
        self._cleared = keeping.cleared_in(self.app, self._key)
        self.subtitle = f"{len(self._cleared)} of {len(self._pack.levels)} cleared"
        chases = [number for number, level in enumerate(self._pack.levels, 1) if level.mode == "chase"]
        if chases:
            won = sum(len(self._best(number).medals) for number in chases)
            self.subtitle += f"  ·  {won} of {len(chases) * len(ChaseMedal)} medals"
        self.menu.index = keeping.first_uncleared(self.app, self._key, len(self._pack.levels)) - 1

    def pictured(self) -> Level:
        return self._pack.levels[self.menu.index]

    def draw(self, canvas: Canvas) -> None:
        level = self.pictured()
        number = self.menu.index + 1
        self.footer = _MEDALS_BOX.height + 12 if level.mode == "chase" else 0
        super().draw(canvas)
        if self.footer:
            target = score_to_reach(level, Setup(number=number, difficulty=self.app.settings.difficulty))
            draw_medals(canvas, _MEDALS_BOX, self._best(number).medals, f"{target:,} points")

    def _row(self, number: int) -> Button:
        label = self._label(number)
        play = partial(self._play, number)
        if self._pack.levels[number - 1].mode == "chase":
            return _ChaseRow(label, play, partial(self._best, number))
        return Button(label, play, detail=partial(self._run_progress, number))

    def _best(self, number: int) -> ChaseBest:
        return chase_best(self.app.record, self._key, number)

    def _label(self, number: int) -> str:
        """Return a level's label, which names its generator if the pack has more than one."""
        if len(self._generators) == 1:
            return f"Level {number}"
        return f"{number}.  {title_of(self._pack.levels[number - 1]) or 'Level'}"

    def _run_progress(self, number: int) -> str:
        """Return a run's best time, or else whether it has been cleared."""
        if best := keeping.best_time(self.app, self._pack.levels[number - 1]):
            return best.describe()
        return "Cleared" if number in self._cleared else ""

    def _play(self, number: int) -> None:
        self.app.push(Session(self.app, partial(PackCampaign, self._pack, self._source), number))


class _ChaseRow(Button):
    """A chase's row, with its best score and its medals."""

    def __init__(self, label: str, action: Callable[[], object], best: Callable[[], ChaseBest]) -> None:
        super().__init__(label, action, _ABOUT_MEDALS, self._score_text)
        self._best = best

    def _score_text(self) -> str:
        score = self._best().score
        return f"{score:,}" if score else ""

    def draw(self, canvas: Canvas, box: pygame.FRect, focused: bool) -> None:
        super().draw(canvas, pygame.FRect(box.topleft, (box.width - 100, box.height)), focused)
        for place, medal in enumerate(ChaseMedal):
            picture = medal_picture(medal, canvas.pixels(28), medal in self._best().medals)
            canvas.sprite(picture, (box.right - 92 + 32 * place, box.centery))


def _pack_or_error(path: Path) -> Pack | str:
    try:
        return formats.load(path)
    except MazesmithError as error:
        return str(error)
