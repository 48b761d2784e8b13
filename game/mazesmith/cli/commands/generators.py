"""`mazesmith generators`: list the generators, their settings and the fitnesses."""

import json
import math
import shutil
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from mazesmith.generator.spec import Generator, Setting
    from mazesmith.level.level import Mode


def register(app: typer.Typer) -> None:
    app.command()(generators)


def generators(
    name: Annotated[str | None, typer.Argument(metavar="GENERATOR", help="Only this generator.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the same as one JSON object.")] = False,
) -> None:
    """List the generators, fitnesses and settings, with their defaults."""
    from mazesmith.generator import registry
    from mazesmith.generator.engine.fitness import ALIASES
    from mazesmith.generator.spec import OWN, SHARED_SETTINGS
    from mazesmith.level.measures import MEASURES

    chosen = [registry.find(name)] if name else list(registry.generators().values())
    fitnesses = MEASURES | {alias: f"the same as {' + '.join(parts)}" for alias, parts in ALIASES.items()}
    fitnesses[OWN] = "the generator's own score, where its default fitness has one"
    if as_json:
        print(json.dumps({"generators": list(map(_described, chosen)), "fitnesses": fitnesses}, indent=1))
        return
    shared = [] if name else [setting for group in SHARED_SETTINGS.values() for setting in group]
    for generator in chosen:
        _print_generator(generator, shared)
    if name:
        return
    for mode, group in SHARED_SETTINGS.items():
        _print_shared_settings(mode, group, chosen)
    print("Fitnesses, for --fitness as a weighted sum. The measures among them also serve --target.")
    for fitness, meaning in fitnesses.items():
        _print_row(fitness, meaning)


def _described(generator: "Generator") -> dict[str, Any]:
    """Return a generator's entry in the JSON output."""
    modes = {
        mode: {
            "size": generator.sizes[mode],
            "smallest": generator.smallest[mode],
            "largest": generator.largest,
            "fitness": generator.default_fitness(mode, "best"),
            "paper_size": generator.paper_size or generator.sizes[mode],
            "paper_fitness": generator.default_fitness(mode, "paper"),
            "settings": {
                name: {
                    "default": each.default,
                    "paper": each.default_for("paper"),
                    "help": each.help,
                    **_bounds(each),
                }
                for name, each in generator.settings_for(mode).items()
            },
        }
        for mode in generator.modes
    }
    return {"name": generator.name, "summary": generator.summary, "source": generator.source, "modes": modes}


def _bounds(setting: "Setting") -> dict[str, Any]:
    if isinstance(setting.default, bool | str):
        return {"choices": setting.choices} if setting.choices else {}
    if setting.most < math.inf:
        return {"least": setting.least, "most": setting.most}
    return {"least": setting.least}


def _print_generator(generator: "Generator", shared: list["Setting"]) -> None:
    """Print a generator's modes, and those of its settings that are not among `shared`."""
    print(f"{generator.name}: {generator.summary.rstrip('.')} ({generator.source})")
    for mode, facts in _described(generator)["modes"].items():
        label = f"{mode} (default)" if mode == generator.modes[0] else mode
        _print_row(
            label,
            "{size[0]}x{size[1]}, at least {smallest[0]}x{smallest[1]}; fitness {fitness}".format_map(facts),
        )
    settings = (each for mode in generator.modes for each in generator.settings_for(mode).values())
    for setting in dict.fromkeys(each for each in settings if each not in shared):
        _print_setting(setting)
    print()


def _print_shared_settings(
    mode: "Mode", settings: Sequence["Setting"], chosen: Sequence["Generator"]
) -> None:
    """Print the settings that a mode's generators share, and name the generators that lack them."""
    exempt = [each.name for each in chosen if mode == "chase" and each.finishes_chase]
    exceptions = f" but {', '.join(exempt)}" if exempt else ""
    print(f"Settings of every {mode} generator{exceptions}")
    sharing = [each for each in chosen if mode in each.modes and each.name not in exempt]
    for setting in settings:
        _print_setting(
            setting, [each.name for each in sharing if setting.name not in each.settings_for(mode)]
        )
    print()


def _print_setting(setting: "Setting", lacking: Sequence[str] = ()) -> None:
    """Print a setting's default and help. `lacking` names the generators that do not have it."""
    remarks = []
    if setting.choices:
        remarks.append("|".join(setting.choices))
    if setting.paper not in (None, setting.default):
        remarks.append(f"paper: {str(setting.paper).lower()}")
    if lacking:
        remarks.append(f"not for {', '.join(lacking)}")
    suffix = f" ({'; '.join(remarks)})" if remarks else ""
    _print_row(f"{setting.name}={str(setting.default).lower()}", setting.help + suffix)


def _print_row(label: str, text: str) -> None:
    width = max(60, shutil.get_terminal_size((110, 24)).columns - 1)
    print(textwrap.fill(f"  {label:<23} {text}", width, subsequent_indent=" " * 26, break_on_hyphens=False))
