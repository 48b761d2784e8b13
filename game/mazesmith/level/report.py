"""The result of `check`. It stands apart from the measures so that `import mazesmith` needs no numpy."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Report:
    """A level's verdict and measures. `problems` is empty exactly when the level is playable."""

    id: str
    playable: bool
    problems: list[str]
    measures: dict[str, float]
