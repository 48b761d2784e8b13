"""The medals of a chase in a pack, kept, and shown before and after play."""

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
_SHARES = {ChaseMedal.CLEARED: 0.28, ChaseMedal.UNSCATHED: 0.34, ChaseMedal.SCORE: 0.38}


@lru_cache(maxsize=32)
def medal_picture(medal: ChaseMedal, side: int, won: bool) -> pygame.Surface:
    """One that is still to win is hollow."""
    metal = _METALS[medal] if won else theme.EDGE
    inside = metal if won else theme.BACKGROUND
    ink = theme.mix(metal, theme.BLACK, 0.68) if won else theme.mix(theme.EDGE, theme.MUTED, 0.4)
    face = pygame.Surface((side, side), pygame.SRCALPHA)
    middle = (side / 2, side / 2)
    markers.stamp(face, shapes.disc(side * 0.48, theme.mix(metal, theme.WHITE, 0.5 * won)), middle)
    markers.stamp(face, shapes.disc(side * 0.42, inside), middle)
    sign = max(3, round(side * 0.58))
    markers.stamp(
        face, shapes.star(sign, ink) if medal is ChaseMedal.SCORE else emblem(medal, sign, ink), middle
    )
    return face


def draw_medals(canvas: Canvas, box: Box, won: Collection[ChaseMedal], score: str) -> None:
    """In a row, each beside what it is for. `score` is the words for the last."""
    x, top, width, height = box
    names = {ChaseMedal.CLEARED: "Cleared", ChaseMedal.UNSCATHED: "No life lost", ChaseMedal.SCORE: score}
    for medal, name in names.items():
        room = width * _SHARES[medal]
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
