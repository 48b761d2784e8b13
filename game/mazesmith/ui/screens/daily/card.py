"""One mode's card on the daily screen: the maze, the player's best result and the bot's."""

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import preview
from mazesmith.ui.maps.glimpse import draw_glimpse
from mazesmith.ui.screens.daily.contests import Contest
from mazesmith.ui.screens.daily.results import beats, score_or_time
from mazesmith.ui.shell.app import App

_PICTURE_SIDE = 204


def button_boxes(card: pygame.FRect) -> list[pygame.FRect]:
    """Return the boxes of a card's three buttons, from the left."""
    left = card.left + _PICTURE_SIDE + 28
    top = card.bottom - 60
    return [pygame.FRect(left + x, top, width, 46) for x, width in ((0, 112), (120, 146), (274, 146))]


def draw_card(canvas: Canvas, app: App, box: pygame.FRect, contest: Contest) -> None:
    """Draw all of a card but its buttons."""
    canvas.panel(box, radius=18)
    _draw_maze(canvas, app, pygame.FRect(box.left + 13, box.top + 13, _PICTURE_SIDE, _PICTURE_SIDE), contest)
    left = box.left + _PICTURE_SIDE + 32
    right = box.right - 18
    best = contest.best
    bot = contest.bot_result()
    mode = contest.mode
    canvas.text(mode.capitalize(), (left, box.top + 36), 32, bold=True)
    words, colour = _status(contest)
    canvas.text(words, (right, box.top + 38), 19, colour, "right", width=290)
    won = bool(best and bot and beats(best, bot))
    own_text = score_or_time(mode, best.score, best.ticks) if best else ""
    bot_text = score_or_time(mode, bot.score, bot.time_ticks) if bot else ""
    _draw_result(canvas, left, box.top, "YOUR BEST", own_text, theme.GOOD if won else theme.ACCENT)
    _draw_result(canvas, left + 210, box.top, "THE BOT", bot_text, theme.COOL)


def _draw_result(canvas: Canvas, x: float, card_top: float, label: str, text: str, ink: theme.Colour) -> None:
    """Draw a score or time under its label, or a dash if there is none yet."""
    canvas.text(label, (x, card_top + 88), 15, theme.MUTED)
    canvas.text(text or "–", (x, card_top + 128), 42, ink if text else theme.EDGE, bold=True, width=190)


def _status(contest: Contest) -> tuple[str, theme.Colour]:
    """Return a phrase that says how the contest stands, and its colour."""
    best = contest.best
    bot = contest.bot_result()
    if contest.bot_failed:
        return "The bot could not play", theme.BAD
    if bot is None:
        return "The bot is playing" if contest.level else "Breeding the maze", theme.MUTED
    if best is None:
        return "Not played yet", theme.MUTED
    if beats(best, bot):
        return "You beat the bot!", theme.GOOD
    points_behind = bot.score - best.score
    ticks_behind = best.ticks - bot.time_ticks
    gap = points_behind if best.mode == "chase" else ticks_behind
    if gap == 0:
        return "A dead heat", theme.TEXT
    return f"{score_or_time(best.mode, points_behind, ticks_behind)} behind the bot", theme.TEXT


def _draw_maze(canvas: Canvas, app: App, box: pygame.FRect, contest: Contest) -> None:
    """Draw the maze, or a placeholder until it is made. A run shows only a glimpse until it is finished."""
    palette = theme.palette(1, app.settings.colour_blind)
    level = contest.level
    room = box.inflate(-12, -12)
    canvas.panel(box, palette.floor, None, 12)
    if contest.error:
        canvas.paragraph(contest.error, room, 15, theme.BAD)
    elif level is None:
        canvas.sprite(emblem(contest.mode, canvas.pixels(96), theme.MUTED), box.center, 90)
    elif level.mode == "run" and level.id not in app.record.best:
        draw_glimpse(canvas, level, room, palette, palette.floor)
    else:
        preview.draw_level(canvas, level, room, palette)
