"""The surrogate against the real rules, tick by tick.

The surrogate's own loop plays a game, interpreted so that it can be watched, and a real `Chase` takes a step
after each of its ticks. The real game is given only what the two cannot share: the player's turns, the
results of random draws, and the moment at which a ghost that was away comes back into play. It works out
everything else for itself, and must agree.
"""

from collections import Counter, deque

import pytest

from mazesmith import jit
from mazesmith.generator.rng import stream
from mazesmith.level.level import Level
from mazesmith.level.routes import opposite
from mazesmith.rules.chase.game import Chase
from mazesmith.rules.chase.ghosts import Ghost, GhostKind, GhostState
from mazesmith.rules.chase.movers import Player
from mazesmith.rules.dice import Dice
from mazesmith.rules.game import Phase, Setup
from mazesmith.supply.targets.difficulty import surrogate, surrogate_game
from mazesmith.supply.targets.difficulty.surrogate import ChaseSurrogate
from mazesmith.supply.targets.difficulty.surrogate_game import (
    ALONG,
    AT,
    AWAY,
    CORNER,
    FRIGHTENED,
    HEADING,
    PELLETS,
    PLAYER,
    REVERSING,
)
from tests.rules.mazes import ARCADE

NO_HOUSE = Level(
    [
        "#####################",
        "#o.................o#",
        "#.###.####.####.###.#",
        "...G..G.......G..G...",
        *["#.###.####.####.###.#", "#.###.####.####.###.#", "#...................#"] * 3,
        "#.###.####.####.###.#",
        "#o........P........o#",
        "#####################",
    ]
)
# One life outlasts every wave, a housed ghost loses patience, and the walled-in one goes in circles.
_LONG_ROWS = ["#", "#GG##G   ", "#-###    ", "# #######", "#G    P" + (" " * 39 + ".") * 18, "#"]
LONG = Level([row.ljust(730, "#") for row in _LONG_ROWS])
GAMES = [(ARCADE, 0), (ARCADE, 1), (ARCADE, 5), (NO_HOUSE, 0), (LONG, 0)]
SITUATIONS = {
    *(f"{kind.name} {wave}" for kind in GhostKind for wave in ("scatters", "chases")),
    *("frightened", "eaten", "back in play", "tunnel", "hurry 1", "hurry 2", "hurry in a scatter wave"),
    *("random turn", "going in circles", "waiting", "impatient", "last wave", "caught", "cleared"),
}


class Lockstep:
    """One game of the surrogate, with a real game held in step. `seen` counts the situations compared."""

    def __init__(self, level, patch):
        self.level = level
        self.seen = Counter()
        self.game = None
        self.movers = None
        self.corners_drawn = deque()
        # Each side's decisions in this tick, as (ghost, what, answer).
        self.real_decisions = []
        self.surrogate_decisions = []
        self.ghost = None
        """The index of the ghost that is moving, on either side."""
        self.away = set()
        self.waiting = set()
        self.hungry_ticks = 0
        self.real_move = Ghost.move
        self.watch_the_surrogate(patch)
        self.watch_the_rules(patch)

    def watch_the_surrogate(self, patch):
        def after(module, name, note):
            original = getattr(module, name)

            def watched(*arguments):
                answer = original(*arguments)
                note(answer, *arguments)
                return answer

            patch.setattr(module, name, watched)

        def note_speed(speed, board, ghost, hurry):
            self.ghost = ghost
            self.surrogate_decisions.append((ghost, "speed", speed))

        def note_target(target, board, ghost, scattering):
            self.surrogate_decisions.append((ghost, "target", target))

        def note_random_way(way, rng, ways):
            if int(ways).bit_count() > 1:
                self.surrogate_decisions.append((self.ghost, "random turn", way))

        def note_draw(number, rng, limit):
            if limit == 4:
                self.corners_drawn.append(number)

        after(surrogate_game, "ghost_speed", note_speed)
        after(surrogate_game, "ghost_target", note_target)
        after(surrogate_game, "random_way", note_random_way)
        after(surrogate_game, "below", note_draw)
        after(surrogate_game, "take_places", lambda _, rng, board, release: self.begin_life(board))
        after(surrogate, "move_ghosts", lambda caught, *_: self.compare_tick(caught))

    def watch_the_rules(self, patch):
        real_target = Ghost.target
        real_touches = Player.touches

        def move(ghost):
            index = self.game.ghosts.index(ghost)
            if ghost.state is GhostState.LEAVING:
                # The game has just released it, but the surrogate says when it is in play.
                self.waiting.discard(index)
                ghost.state = GhostState.REVIVING if index in self.away else GhostState.ROAMING
            if index not in self.away:
                self.ghost = index
                self.real_decisions.append((index, "speed", ghost.speed))
                self.real_move(ghost)
            self.ghost = None

        def target(ghost):
            self.seen[f"{ghost.kind.name} {'scatters' if ghost.scattering else 'chases'}"] += 1
            self.seen["hurry in a scatter wave"] += self.game.scattering and not ghost.scattering
            self.real_decisions.append((self.ghost, "target", real_target(ghost)))
            return real_target(ghost)

        def pick(dice, choices):
            if self.ghost is None:
                # This is for the fruit, which the surrogate leaves out.
                return choices[0]
            way = int(self.movers[self.ghost, HEADING])
            assert way in choices
            self.seen["random turn" if self.game.ghosts[self.ghost].frightened else "going in circles"] += 1
            self.real_decisions.append((self.ghost, "random turn", way))
            return way

        def below(dice, limit):
            assert self.corners_drawn, "the rules drew a corner, and the surrogate did not"
            return self.corners_drawn.popleft()

        def touches(player, other):
            across_the_edge = abs(player.row - other.row) + abs(player.column - other.column) > 1
            return real_touches(player, other) and not across_the_edge

        patch.setattr(Ghost, "move", move)
        patch.setattr(Ghost, "target", target)
        patch.setattr(Player, "touches", touches)
        patch.setattr(Dice, "pick", pick)
        patch.setattr(Dice, "below", below)

    def play(self, seed):
        with jit.interpreted():
            deaths = ChaseSurrogate(self.level).deaths(stream(seed), 1)
        if deaths < surrogate.LIVES:
            # The surrogate moves no ghosts in the tick of the last pellet.
            self.step_the_rules()
            assert self.game.cleared
            self.seen["cleared"] += 1
        assert self.game.deaths == deaths

    def begin_life(self, board):
        self.movers = board.movers
        self.game = self.game or Chase(self.level, Setup())
        self.skip_pauses()
        self.hungry_ticks = 0
        self.away = set()
        self.waiting = {index for index, ghost in enumerate(self.game.ghosts) if ghost.spawn.housed}
        for index in self.waiting:
            self.game.ghosts[index].state = GhostState.LEAVING
            self.send_away(index)
        self.compare_states()

    def skip_pauses(self):
        while self.game.phase is not Phase.PLAYING:
            assert not self.game.over
            self.game.step()

    def send_away(self, index):
        """Play a real ghost's whole way back into play at once, and hold it where the surrogate has it."""
        ghost = self.game.ghosts[index]
        ticks = 0
        while ghost.harmless or (
            ghost.state is GhostState.LEAVING and not self.game.layout.in_arena(ghost.tile)
        ):
            self.real_move(ghost)
            ticks += 1
        assert ghost.tile == self.movers[index, AT]
        # The surrogate only estimates the way home.
        assert self.movers[index, AWAY] == pytest.approx(ticks, rel=0.35, abs=15)
        ghost.place(ghost.tile, int(self.movers[index, HEADING]))
        ghost.state = GhostState.REVIVING
        self.away.add(index)

    def step_the_rules(self):
        self.skip_pauses()
        player = self.game.player
        direction = int(self.movers[PLAYER, HEADING])
        if direction not in (player.direction, opposite(player.direction)):
            # The surrogate's player takes a corner by jumping to the centre of the tile.
            player.place(player.tile, direction)
        player.direction = direction
        pellets = len(self.game.pellets)
        self.ghost = None
        self.game.step()
        self.hungry_ticks = self.hungry_ticks + 1 if len(self.game.pellets) == pellets else 0

    def compare_tick(self, caught):
        game = self.game
        if caught:
            # The surrogate stops at the ghost that catches the player, so the later ones have not moved.
            self.away |= set(range(self.ghost + 1, len(game.ghosts)))
        any_waiting = bool(self.waiting)
        self.step_the_rules()
        assert self.surrogate_decisions == self.real_decisions, f"at tick {game.play_ticks}"
        self.surrogate_decisions.clear()
        self.real_decisions.clear()
        assert caught == (game.phase is Phase.DYING), f"at tick {game.play_ticks}"
        if caught:
            self.seen["caught"] += 1
            return
        if any_waiting and self.hungry_ticks >= game.tuning.patience:
            # The rules release one ghost now, and the surrogate releases them all.
            self.seen["impatient"] += 1
            self.waiting.clear()
        for index, ghost in enumerate(game.ghosts):
            if ghost.state is GhostState.EATEN:
                self.seen["eaten"] += 1
                self.send_away(index)
            elif index in self.away and not self.movers[index, AWAY]:
                self.seen["back in play"] += 1
                self.away.remove(index)
                ghost.state = GhostState.ROAMING
                ghost.frightened = bool(self.movers[index, FRIGHTENED])
        self.compare_states()

    def compare_states(self):
        game = self.game
        when = f"at tick {game.play_ticks}"
        assert not self.corners_drawn, when
        assert self.movers[PLAYER, [AT, ALONG]].tolist() == [game.player.tile, game.player.along], when
        self.seen[f"hurry {game.hurry}"] += 1
        self.seen["last wave"] += not game.deaths and game.play_ticks > sum(game.tuning.waves)
        for index, ghost in enumerate(game.ghosts):
            row = self.movers[index]
            real = [ghost.tile, ghost.direction, ghost.along, ghost.reversing, ghost.corner]
            assert row[[AT, HEADING, ALONG, REVERSING, CORNER]].tolist() == real, when
            assert (row[AWAY] > 0) == (index in self.away), when
            if index not in self.away:
                assert row[FRIGHTENED] == ghost.frightened, when
                self.seen["frightened"] += ghost.frightened
                self.seen["tunnel"] += ghost.tile in game.layout.tunnel_tiles
            # A ghost that waits for no pellets is released by the rules only in the first tick.
            if game.play_ticks:
                assert (row[PELLETS] > 0) == (index in self.waiting), when
                self.seen["waiting"] += index in self.waiting


def test_the_surrogate_and_the_rules_agree_at_every_tick_in_every_situation():
    seen = Counter()
    for level, seed in GAMES:
        with pytest.MonkeyPatch.context() as patch:
            lockstep = Lockstep(level, patch)
            lockstep.play(seed)
        seen += lockstep.seen
    missed = SITUATIONS - set(seen)
    assert not missed, f"no game comes to {missed} any more; try other seeds"


def test_the_surrogate_plays_the_same_game_compiled_as_interpreted():
    compiled_rng = stream(0)
    interpreted_rng = stream(0)
    deaths = ChaseSurrogate(ARCADE).deaths(compiled_rng, 1)
    with jit.interpreted():
        assert ChaseSurrogate(ARCADE).deaths(interpreted_rng, 1) == deaths
    # Both have made the same number of random draws, which any difference in play would upset.
    assert compiled_rng == interpreted_rng
