"""The `mazesmith` command. Each module in `commands` has a `register(app)` and imports its work lazily."""

import io
import os
import pkgutil
import sys
from functools import partial
from importlib import import_module, metadata
from pathlib import Path
from typing import Annotated

import typer

from mazesmith.cli import commands
from mazesmith.cli.repeats import WarnsOfRepeats
from mazesmith.errors import MazesmithError
from mazesmith.jit import on_first_compile

_COMPILING = "Compiling what this needs. That takes up to half a minute, the first time only."


def main() -> None:
    """Run the program's command line, and exit with its status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A legacy code page cannot show every sign or player's name, and that must not stop a command.
        sys.stdout.reconfigure(errors="replace")
    on_first_compile(partial(print, _COMPILING, file=sys.stderr, flush=True))
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    """Carry out a command line and return its exit status."""
    try:
        _application()(arguments, prog_name="mazesmith")
    except SystemExit as stop:
        return int(stop.code or 0)
    except MazesmithError as error:
        print(f"mazesmith: {error}", file=sys.stderr)
        return error.exit_status
    except BrokenPipeError:
        # Python would otherwise complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _application() -> typer.Typer:
    """Build the Typer application from every module in `commands`."""
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(invoke_without_command=True)(_without_command)
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(app)
    subgroups = [each.typer_instance for each in app.registered_groups if each.typer_instance]
    for group in (app, *subgroups):
        for command in group.registered_commands:
            command.cls = WarnsOfRepeats
    return app


def _without_command(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Evolved mazes to play, rate and ship. With no command, the game opens at its title screen."""
    if version:
        print(f"mazesmith {metadata.version('mazesmith')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        from mazesmith.ui.launch import open_title

        open_title(_study_beside_program())


def _study_beside_program() -> Path | None:
    """Return the study file that an organiser has put beside the downloaded program, if there is one."""
    if not getattr(sys, "frozen", False):
        return None
    program = Path(sys.executable)
    # On macOS, the program is deep inside its .app bundle.
    folder = next((each.parent for each in program.parents if each.suffix == ".app"), program.parent)
    return min(folder.glob("[!.]*.mzstudy"), default=None)
