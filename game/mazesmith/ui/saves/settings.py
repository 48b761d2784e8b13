"""The player's settings, which are kept in settings.json in the user's folder."""

from typing import Annotated, ClassVar, Literal, TypeAlias

import msgspec
from msgspec import Meta

from mazesmith.level.level import Mode

Difficulty: TypeAlias = Literal["easy", "normal", "hard"]
SizeName: TypeAlias = Literal["small", "standard", "large", "huge"]
TextSize: TypeAlias = Literal["standard", "large", "largest"]

_Volume: TypeAlias = Annotated[float, Meta(ge=0, le=1)]
_WindowSide: TypeAlias = Annotated[int, Meta(ge=1, le=16384)]


class Settings(msgspec.Struct, kw_only=True):
    """The content of settings.json. The field names are its keys."""

    NEWEST: ClassVar[int] = 2

    player: Annotated[str, Meta(min_length=1)] = "Player"
    players: list[str] = []

    mode: Mode = "chase"
    generators: dict[Mode, str] = {}
    """The generator chosen for a custom game, in each mode."""
    size: SizeName = "standard"
    difficulty: Difficulty = "normal"
    taste: bool = True
    """Whether endless games are bred from the player's ratings."""
    ask_ratings: bool = True
    race_best: bool = True
    game_speed: Annotated[float, Meta(ge=0.5, le=1.5)] = 1.0

    full_screen: bool = False
    window: tuple[_WindowSide, _WindowSide] = (1280, 720)
    field_of_view: Annotated[float, Meta(ge=50, le=120)] = 90
    render_scale: Annotated[float, Meta(ge=0.25, le=1)] = 1.0
    keep_smooth: bool = True
    """Whether first person is drawn more coarsely when frames are slow."""
    text_size: TextSize = "standard"
    colour_blind: bool = False
    reduce_flashing: bool = False
    reduce_motion: bool = False

    master_volume: _Volume = 0.8
    music_volume: _Volume = 0.6
    effects_volume: _Volume = 0.8

    sensitivity: Annotated[float, Meta(ge=0.1, le=4)] = 1.0
    bindings: dict[str, list[str]] = {}
    """The keys and buttons of each action, for only those actions that the player has changed."""
    explained: list[str] = []
    """The views whose controls have been shown."""

    @property
    def version(self) -> int:
        """The oldest version of the file that can hold these settings."""
        return 1 if self.keep_smooth and self.text_size == "standard" else 2
