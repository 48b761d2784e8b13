"""Keeping and showing the medals that a chase in a pack can earn."""

from collections.abc import Collection
from functools import lru_cache

import pygame

from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.medals import ChaseMedal, medals_won, score_to_reach
from mazesmith.rules.game import Phase
from mazesmith.ui.draw import shapes, theme
from mazesmith.ui.draw.art.emblems import emblem
from mazesmith.ui.draw.canvas import Box, Canvas
from mazesmith.ui.games import metals
from mazesmith.ui.games.strip import draw_empty_strip
from mazesmith.ui.maps import markers
from mazesmith.ui.saves.records import ChaseBest, PlayerRecord
from mazesmith.ui.view import Stage

_METALS = dict(zip(ChaseMedal, (metals.BRONZE, metals.SILVER, metals.GOLD), strict=True))
_SHARES_OF_ROW = {ChaseMedal.CLEARED: 0.28, ChaseMedal.UNSCATHED: 0.34, ChaseMedal.SCORE: 0.38}


@lru_cache(maxsize=32)
def medal_picture(medal: ChaseMedal, side: int, won: bool) -> pygame.Surface:
    """Return a medal's picture, `side` pixels across. One that is not yet won is hollow."""
    if won:
        inside = _METALS[medal]
        rim = theme.mix(inside, theme.WHITE, 0.5)
        ink = theme.mix(inside, theme.BLACK, 0.68)
    else:
        inside = theme.BACKGROUND
        rim = theme.EDGE
        ink = theme.mix(theme.EDGE, theme.MUTED, 0.4)
    face = pygame.Surface((side, side), pygame.SRCALPHA)
    middle = (side / 2, side / 2)
    markers.stamp(face, shapes.disc(side * 0.48, rim), middle)
    markers.stamp(face, shapes.disc(side * 0.42, inside), middle)
    size = max(3, round(side * 0.58))
    sign = shapes.star(size, ink) if medal is ChaseMedal.SCORE else emblem(medal, size, ink)
    markers.stamp(face, sign, middle)
    return face


def draw_medals(canvas: Canvas, box: Box, won: Collection[ChaseMedal], score: str) -> None:
    """Draw the three medals in a row, each with its caption. `score` is the caption of the last."""
    x, top, width, height = box
    names = {ChaseMedal.CLEARED: "Cleared", ChaseMedal.UNSCATHED: "No life lost", ChaseMedal.SCORE: score}
    for medal, name in names.items():
        room = width * _SHARES_OF_ROW[medal]
        y = top + height / 2
        canvas.sprite(medal_picture(medal, canvas.pixels(height), medal in won), (x + height / 2, y))
        colour = theme.TEXT if medal in won else theme.MUTED
        canvas.text(name, (x + height + 8, y), height / 2, colour, width=room - height - 14)
        x += room


def chase_best(record: PlayerRecord, pack: str, number: int) -> ChaseBest:
    """Return a player's best on a pack's level. One cleared before there were medals has the first medal."""
    cleared = (ChaseMedal.CLEARED,) if number in record.packs.get(pack, ()) else ()
    return record.chases.get(pack, {}).get(number) or ChaseBest(medals=cleared)


def keep(record: PlayerRecord, pack: str, game: Chase) -> None:
    """Add a cleared level's score and medals to the player's best on it."""
    before = chase_best(record, pack, game.setup.number)
    held = {*before.medals, *medals_won(game)}
    record.chases.setdefault(pack, {})[game.setup.number] = ChaseBest(
        score=max(before.score, game.score - game.setup.score),
        medals=tuple(each for each in ChaseMedal if each in held),
    )


def draw_strip(pack: str, canvas: Canvas, stage: Stage[Chase]) -> None:
    """Show the medals held from earlier games before play, and those of this game after it."""
    game = stage.game
    if game.phase not in (Phase.READY, Phase.CLEARED):
        return
    held = chase_best(stage.app.record, pack, game.setup.number).medals
    # The scoreboard counts the levels before this one too.
    score = f"Reach {game.setup.score + score_to_reach(game.level, game.setup):,}"
    box = draw_empty_strip(canvas, stage, 560).inflate(-36, -20)
    draw_medals(canvas, box, medals_won(game) if game.cleared else held, score)


def draw_earned(game: Chase, canvas: Canvas) -> None:
    """Show a game's medals and points under its maze on the rating screen."""
    target = f"{score_to_reach(game.level, game.setup):,} points"
    draw_medals(canvas, (110, 528, 480, 36), medals_won(game), target)
    here = f"{game.score - game.setup.score:,} points in this level"
    canvas.text(here, (110, 596), 17, theme.MUTED, width=320)
