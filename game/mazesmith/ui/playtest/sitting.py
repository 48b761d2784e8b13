"""One participant's way through the levels: the screen before each, and the thanks after the last."""

from functools import partial
from pathlib import Path

import typer

from mazesmith.errors import MazesmithError
from mazesmith.ratings.play import Play
from mazesmith.rules.game import Setup
from mazesmith.supply.playtests.playtest import Participant, Playtest, Step
from mazesmith.ui.draw import theme
from mazesmith.ui.draw.canvas import WIDTH, Canvas
from mazesmith.ui.menus.menu import Menu, Notice
from mazesmith.ui.menus.widgets import Button, Widget
from mazesmith.ui.play.scene import PlayScene
from mazesmith.ui.playtest.questions import Questions
from mazesmith.ui.shell.app import App, Scene
from mazesmith.ui.shell.controls import InputEvent
from mazesmith.ui.view import Result

_GOALS = {"chase": "Eat every pellet, and keep clear of the ghosts.", "run": "Find the way to the exit."}
_MOST_PROGRESS_DOTS = 30
"""With more levels than this, progress is shown as a bar."""
_IN_FIRST_PERSON = {"overhead": False, "first-person": True}
_FILE_NOT_WRITTEN = "Your answers are saved, but the file to send could not be written."


class Sitting(Scene):
    """The screen that a participant comes back to between levels. `step` is None after the last."""

    def __init__(self, app: App, playtest: Playtest, participant: Participant) -> None:
        super().__init__(app)
        self._playtest = playtest
        self._participant = participant
        self._answers_file: Path | None = None
        self._file_out_of_date = False
        """Whether there is a play that has not been written to the answers file."""
        self.menu = Menu(app, [], (450, 456, 380, 168), 56)
        self._move_on()
        terms = playtest.terms
        if terms:
            app.begin_visit(participant.name, terms.speed, view_fixed=terms.view != "free")
        else:
            app.begin_visit(participant.name, speed=None, view_fixed=False)
        self._greeting = self._first_greeting()

    def close(self) -> None:
        self.app.end_visit()
        if self._file_out_of_date:
            self._write_answers()

    def handle(self, event: InputEvent) -> None:
        self.menu.handle(event)

    def draw(self, canvas: Canvas) -> None:
        step = self.step
        total = len(self._participant.levels)
        canvas.backdrop()
        canvas.text(self._greeting, (WIDTH / 2, 150), 24, theme.COOL, "centre", width=canvas.text_room)
        title = self._title(step) if step else "Thank you!"
        canvas.text(title, (WIDTH / 2, 236), 64, theme.ACCENT, "centre", bold=True, glow=True)
        _draw_progress(canvas, step.position - 1 if step else total, total)
        if step is None and self._playtest.answers_folder:
            self._draw_file_name(canvas)
        canvas.text(self._advice(), (WIDTH / 2, 384), 22, align="centre", width=canvas.text_room)
        self.menu.draw(canvas)
        canvas.hints([("↑↓", "Choose"), (self.app.controls.label("confirm"), "Select")])

    def _draw_file_name(self, canvas: Canvas) -> None:
        if file := self._answers_file:
            canvas.text(
                file.name, (WIDTH / 2, 426), 28, theme.COOL, "centre", bold=True, width=canvas.text_room
            )
            canvas.caption(f"in {file.parent}", 474, 52, 18, theme.MUTED)

    def _first_greeting(self) -> str:
        step = self.step
        name = self._participant.name
        if step is None and not self._playtest.answers_folder:
            return f"{name} has finished already. If that is someone else, use another name."
        if step is None or step.position > 1 or step.unrated:
            return f"Welcome back, {name}. Your answers so far are saved."
        return f"Welcome, {name}."

    def _advice(self) -> str:
        """Return the line that tells the participant what to do next."""
        if step := self.step:
            return (
                "You have played this one, but not yet rated it." if step.unrated else _GOALS[step.level.mode]
            )
        if not self._playtest.answers_folder:
            return "That was the last maze. Please make room for the next person."
        if self._answers_file:
            return "Please send this file to whoever asked you to play:"
        return _FILE_NOT_WRITTEN

    def _title(self, step: Step) -> str:
        return f"Maze {step.position} of {len(self._participant.levels)}"

    def _move_on(self) -> None:
        """Find the participant's next step, and offer the buttons for it."""
        step = self.step = self._playtest.next_step(self._participant)
        self._greeting = self._participant.name
        self.menu.index = 0
        if step is None or step.position > 1:
            self._write_answers()
        if step is None:
            self.menu.items = self._final_buttons()
            if self._playtest.answers_folder:
                # Make room for the file's name and folder.
                self.menu.box.top = 512
            return
        if step.unrated:
            begin = Button("Rate it", partial(self._ask_questions, step, step.unrated))
        else:
            begin = Button("Play", partial(self._play, step))
        self.menu.items = [begin, Button("Stop for now", self._stop)]

    def _write_answers(self) -> None:
        """Write the file to send back. This follows every maze, so someone who stops early has one too."""
        self._file_out_of_date = False
        try:
            self._answers_file = self._playtest.write_answers(self._participant)
        except MazesmithError as error:
            self._answers_file = None
            self.app.warn(str(error))

    def _final_buttons(self) -> list[Widget]:
        if not self._playtest.answers_folder:
            return [Button("Next participant", self.app.pop)]
        done = Button("Done", self.app.pop)
        if self._answers_file is None:
            return [Button("Try again", self._move_on), done]
        show = partial(_show_in_file_manager, self._answers_file)
        queue_show = partial(self.app.background.do, show, failing="Its folder would not open.")
        return [Button("Show me the file", queue_show), done]

    def _stop(self) -> None:
        self.app.pop()
        if self._answers_file:
            words = (
                f"Open the study again to go on. If you would rather not, please send {self._answers_file}"
            )
            self.app.push(Notice(self.app, "Your answers so far are saved", words))

    def _play(self, step: Step) -> None:
        """Open a step's level under the study's terms, and keep its play if the game got under way."""

        def played(result: Result) -> None:
            if result.game.play_ticks:
                self._keep(step, result.play(self._participant.name))

        # A medal on a results screen would colour the rating. The replay is kept with the play alone,
        # so that deleting a participant leaves none behind.
        terms = self._playtest.terms
        self.app.push(
            PlayScene(
                self.app,
                step.level,
                played,
                self._title(step),
                _IN_FIRST_PERSON.get(terms.view) if terms else None,
                results=False,
                can_restart=False,
                setup=Setup(difficulty=terms.difficulty) if terms else None,
                record=False,
            )
        )

    def _keep(self, step: Step, play: Play) -> None:
        """Store a play and ask the questions about it. If it cannot be stored, offer to try again."""
        try:
            self._playtest.record(step, play)
        except MazesmithError as error:
            again = Button("Save again", lambda: self._keep(step, play))
            self.menu.items[0] = again
            self.app.push(Notice(self.app, "Please call the organiser", str(error), [again]))
        else:
            self._ask_questions(step, play)

    def _ask_questions(self, step: Step, play: Play) -> None:
        self._file_out_of_date = True
        self.app.push(Questions(self.app, self._playtest.store, play, self._title(step), self._move_on))


def _show_in_file_manager(file: Path) -> None:
    if typer.launch(str(file), locate=True):
        raise MazesmithError(f"Please look in {file.parent}")


def _draw_progress(canvas: Canvas, done: int, total: int) -> None:
    """Draw a dot for each level, or a bar if there are too many."""
    if total > _MOST_PROGRESS_DOTS:
        canvas.bar((340, 310, 600, 12), done / total)
        return
    for index in range(total):
        centre = WIDTH / 2 + (index - (total - 1) / 2) * 32, 316
        if index == done:
            canvas.disc(centre, 11, theme.ACCENT)
        else:
            canvas.disc(centre, 8, theme.COOL if index < done else theme.EDGE)
