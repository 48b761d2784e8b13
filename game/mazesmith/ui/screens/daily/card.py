"""One mode's part of the daily screen: the maze, the player's best and the bot's."""

import pygame

from mazesmith.ui.draw import theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Canvas
from mazesmith.ui.maps import preview
from mazesmith.ui.maps.glimpse import draw_glimpse
from mazesmith.ui.screens.daily.contests import Contest
from mazesmith.ui.screens.daily.session import beats, figure
from mazesmith.ui.shell.app import App

_PICTURE = 204


def button_boxes(card: pygame.FRect) -> list[pygame.FRect]:
    left, top = card.left + _PICTURE + 28, card.bottom - 60
    return [pygame.FRect(left + x, top, width, 46) for x, width in ((0, 112), (120, 146), (274, 146))]


def draw_card(canvas: Canvas, app: App, box: pygame.FRect, contest: Contest) -> None:
    canvas.panel(box, radius=18)
    _draw_maze(canvas, app, pygame.FRect(box.left + 13, box.top + 13, _PICTURE, _PICTURE), contest)
    left, right = box.left + _PICTURE + 32, box.right - 18
    best = contest.best
    bot = contest.bot()
    mode = contest.mode
    canvas.text(mode.capitalize(), (left, box.top + 36), 32, bold=True)
    words, colour = _verdict(contest)
    canvas.text(words, (right, box.top + 38), 19, colour, "right", width=290)
    won = bool(best and bot and beats(best, bot))
    figures = (
        (
            "YOUR BEST",
            figure(mode, best.score, best.ticks) if best else "",
            theme.GOOD if won else theme.ACCENT,
        ),
        ("THE BOT", figure(mode, bot.score, bot.time_ticks) if bot else "", theme.COOL),
    )
    for x, (name, value, ink) in zip((left, left + 210), figures, strict=True):
        canvas.text(name, (x, box.top + 88), 15, theme.MUTED)
        canvas.text(value or "–", (x, box.top + 128), 42, ink if value else theme.EDGE, bold=True, width=190)


def _verdict(contest: Contest) -> tuple[str, theme.Colour]:
    best = contest.best
    bot = contest.bot()
    if contest.bot_failed:
        return "The bot could not play", theme.BAD
    if bot is None:
        return "The bot is playing" if contest.level else "Breeding the maze", theme.MUTED
    if best is None:
        return "Not played yet", theme.MUTED
    if beats(best, bot):
        return "You beat the bot!", theme.GOOD
    points = bot.score - best.score
    ticks = best.ticks - bot.time_ticks
    if (points if best.mode == "chase" else ticks) == 0:
        return "A dead heat", theme.TEXT
    return f"{figure(best.mode, points, ticks)} behind the bot", theme.TEXT


def _draw_maze(canvas: Canvas, app: App, box: pygame.FRect, contest: Contest) -> None:
    palette = theme.palette(1, app.settings.colour_blind)
    level = contest.level
    room = box.inflate(-12, -12)
    canvas.panel(box, palette.floor, None, 12)
    if contest.trouble:
        canvas.paragraph(contest.trouble, room, 15, theme.BAD)
    elif level is None:
        canvas.sprite(emblem(contest.mode, canvas.pixels(96), theme.MUTED), box.center, 90)
    elif level.mode == "run" and level.id not in app.record.best:
        draw_glimpse(canvas, level, room, palette, palette.floor)
    else:
        preview.draw_level(canvas, level, room, palette)
