"""A study: the levels of a playtest with its title, consent text and fixed settings, in one file."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, TypeAlias

import msgspec

from mazesmith import files
from mazesmith.errors import MazesmithError
from mazesmith.formats import pack as pack_json
from mazesmith.formats.pack import Pack
from mazesmith.level.as_json import level_to_json
from mazesmith.wording import within

SUFFIX = ".mzstudy"
FORMAT = "mazesmith-study"
VERSION = 2
StudyView: TypeAlias = Literal["usual", "overhead", "first-person", "free"]


class Terms(msgspec.Struct, frozen=True, kw_only=True):
    """What a study tells its testers, and the settings that it fixes for them.

    A `speed` of None is left to the tester. The `usual` view is the one that each mode opens in.
    """

    title: Annotated[str, msgspec.Meta(pattern=r"\S", max_length=80)]
    consent: Annotated[str, msgspec.Meta(pattern=r"\S", max_length=20_000)]
    speed: Annotated[float, msgspec.Meta(ge=0.5, le=1.5)] | None = 1.0
    view: StudyView = "usual"
    difficulty: Literal["easy", "normal", "hard"] = "normal"


@dataclass(frozen=True)
class Study:
    """The content of a study file: its terms and its levels."""

    terms: Terms
    pack: Pack


def terms_from(fields: dict[str, Any]) -> Terms:
    """Return the terms that these fields give, or raise an error that states their limits."""
    try:
        return msgspec.convert(fields, Terms)
    except msgspec.ValidationError as error:
        raise MazesmithError(
            f"{error}. A study has a title of up to 80 characters, a consent text of up to 20,000, "
            "and a speed from 0.5 to 1.5."
        ) from None


def parse(text: str) -> Study:
    """Return the study in the text of a study file."""
    data = pack_json.document_of(text, FORMAT, "study", VERSION)
    terms = terms_from(data)
    return Study(terms, Pack(terms.title, pack_json.levels_from_json(data.get("levels"), "study")))


def read(path: Path) -> Study:
    """Read a study file, naming it in any error."""
    text = files.read_text(path)
    with within(path):
        return parse(text)


def write(study: Study, path: Path) -> None:
    """Write a study file, in the oldest version that holds its levels."""
    levels = [level_to_json(level) for level in study.pack.levels]
    version = pack_json.version_for(study.pack.levels)
    document = {"format": FORMAT, "version": version, **msgspec.to_builtins(study.terms), "levels": levels}
    text = json.dumps(document, indent=1, ensure_ascii=False)
    files.write_file(path, text.encode(errors="replace") + b"\n")
