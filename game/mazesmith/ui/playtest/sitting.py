"""One participant's way through the levels: the screen before each, and the thanks after the last."""

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import Play
from mazesmith.supply.playtest import Participant, Playtest, Step
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.widgets import Button
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.playtest.questions import Questions
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_GOALS = {"chase": "Eat every pellet, and keep clear of the ghosts.", "run": "Find the way to the exit."}
_MOST_PIPS = 30


class Sitting(Scene):
    def __init__(self, app: App, playtest: Playtest, participant: Participant) -> None:
        super().__init__(app)
        self._playtest, self._participant = playtest, participant
        self.menu = Menu(app, [], (450, 456, 380, 112), 56)
        self._move_on()
        step, name = self.step, participant.name
        if step is None:
            self._greeting = f"{name} has finished already. If that is someone else, use another name."
        elif step.position > 1 or step.unrated:
            self._greeting = f"Welcome back, {name}. Your answers so far are saved."
        else:
            self._greeting = f"Welcome, {name}."

    def handle(self, event: InputEvent) -> None:
        self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        step, total = self.step, len(self._participant.levels)
        canvas.backdrop()
        canvas.text(self._greeting, (WIDTH / 2, 150), 24, theme.COOL, "centre", width=canvas.across)
        title = self._title(step) if step else "Thank you!"
        canvas.text(title, (WIDTH / 2, 236), 64, theme.ACCENT, "centre", bold=True, glow=True)
        _draw_progress(canvas, step.position - 1 if step else total, total)
        if step is None:
            advice = "That was the last maze. Please make room for the next person."
        else:
            advice = (
                "You have played this one, but not yet rated it." if step.unrated else _GOALS[step.level.mode]
            )
        canvas.text(advice, (WIDTH / 2, 384), 22, align="centre", width=canvas.across)
        self.menu.draw(canvas)
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _title(self, step: Step) -> str:
        return f"Maze {step.position} of {len(self._participant.levels)}"

    def _move_on(self) -> None:
        step = self.step = self._playtest.next_step(self._participant)
        self._greeting, self.menu.index = self._participant.name, 0
        if step is None:
            self.menu.items = [Button("Next participant", self.app.pop)]
            return
        unrated = step.unrated
        begin = (
            Button("Rate it", lambda: self._ask(step, unrated))
            if unrated
            else Button("Play", lambda: self._play(step))
        )
        self.menu.items = [begin, Button("Stop for now", self.app.pop)]

    def _play(self, step: Step) -> None:
        def played(result: Result) -> None:
            if result.game.play_ticks:
                self._keep(step, result.play(self._participant.name))

        # A medal on a results screen would colour the rating. The replay is kept with the play alone,
        # so that deleting a participant leaves none behind.
        title = self._title(step)
        self.app.push(
            PlayScene(self.app, step.level, played, title, results=False, can_restart=False, record=False)
        )

    def _keep(self, step: Step, play: Play) -> None:
        try:
            self._playtest.record(step, play)
        except MazesmithError as error:
            self.menu.items[0] = again = Button("Save again", lambda: self._keep(step, play))
            self.app.push(Notice(self.app, "Please call the organiser", str(error), [again]))
        else:
            self._ask(step, play)

    def _ask(self, step: Step, play: Play) -> None:
        self.app.push(Questions(self.app, self._playtest.store, play, self._title(step), self._move_on))


def _draw_progress(canvas: Canvas, done: int, total: int) -> None:
    if total > _MOST_PIPS:
        canvas.bar((340, 310, 600, 12), done / total)
        return
    for index in range(total):
        colour = theme.COOL if index < done else theme.ACCENT if index == done else theme.EDGE
        canvas.disc((WIDTH / 2 + (index - (total - 1) / 2) * 32, 316), 11 if index == done else 8, colour)
