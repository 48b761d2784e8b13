"""The table of high scores."""

from mazesmith.rules.game import DIFFICULTIES
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.menus.menu import MenuScene
from mazesmith.ui.menus.widgets import Button, Choice, Widget
from mazesmith.ui.options.parade import draw_parade
from mazesmith.ui.saves.records import TABLE_LENGTH, HighScore
from mazesmith.ui.shell.app import App

_ROW = 41


class ScoresScene(MenuScene):
    """`latest` is picked out if it made the table."""

    def __init__(
        self,
        app: App,
        title: str = "High scores",
        latest: HighScore | None = None,
        again: Button | None = None,
    ) -> None:
        self.difficulty: str = latest.difficulty if latest else app.settings.difficulty
        self._latest = latest
        names = {name: name.capitalize() for name in DIFFICULTIES}
        table = Choice(
            "Table", names, lambda: self.difficulty, lambda name: setattr(self, "difficulty", name)
        )
        items: list[Widget] = [*([again] if again else []), table, Button("Leave", app.pop)]
        super().__init__(app, title, items, _verdict(app, latest), box=(890, 152, 300, 400))
        if latest and app.records.value.table(latest.difficulty)[0] == latest:
            app.sound.play("record")

    def draw(self, canvas: Canvas) -> None:
        super().draw(canvas)
        draw_parade(canvas, self.app, (1040, 560), 60)
        table = self.app.records.value.table(self.difficulty)
        canvas.panel((76, 140, 776, 66 + _ROW * TABLE_LENGTH))
        canvas.text("PLAYER", (166, 170), 15, theme.MUTED)
        for x, name in ((540, "SCORE"), (650, "LEVEL"), (816, "DATE")):
            canvas.text(name, (x, 170), 15, theme.MUTED, "right")
        for index in range(TABLE_LENGTH):
            y, entry = 210 + _ROW * index, table[index] if index < len(table) else None
            latest = entry is not None and entry is next(
                (each for each in table if each == self._latest), None
            )
            if latest:
                canvas.panel((90, y - 19, 748, 38), theme.mix(theme.PANEL, theme.COOL, 0.16), theme.COOL, 10)
            colour = theme.EDGE if entry is None else theme.ACCENT if index == 0 else theme.TEXT
            canvas.text(str(index + 1), (136, y), 22, colour, "right", bold=True)
            canvas.text(entry.player if entry else "· · ·", (166, y), 22, colour, width=250)
            if entry:
                canvas.text(f"{entry.score:,}", (540, y), 22, colour, "right", bold=True, width=116)
                canvas.text(str(entry.level), (650, y), 20, theme.MUTED, "right")
                canvas.text(entry.day, (816, y), 18, theme.MUTED, "right", width=140)


def _verdict(app: App, latest: HighScore | None) -> str:
    if latest is None:
        return ""
    table = app.records.value.table(latest.difficulty)
    if latest not in table:
        return f"{latest.score:,} points"
    place = table.index(latest) + 1
    return f"{latest.score:,} points: " + (
        "a new high score!" if place == 1 else f"number {place} in the table"
    )
