import re
from pathlib import Path

import typer

from mazesmith.cli import _application

PAGE = Path(__file__).parents[2] / "docs/reference/commands.md"


def flags(command):
    own = {flag for option in command.params for flag in option.opts if flag.startswith("--")}
    return own.union(*map(flags, getattr(command, "commands", {}).values()))


def flags_in(text):
    return set(re.findall(r"`(--[a-z-]+)", text))


def test_the_page_lists_exactly_the_commands_and_their_flags():
    introduction, *sections = PAGE.read_text("utf-8").split("\n## ")
    listed = {section.split("\n")[0]: flags_in(section) for section in sections}
    # Each group of shared options opens with a sentence that names the commands which take them.
    for group in introduction.split("\n### ")[1:]:
        _heading, sentence, table = group.split("\n\n")
        for name in re.findall(r"`(\w+)`", sentence):
            listed[name] |= flags_in(table)
    commands = typer.main.get_command(_application()).commands
    assert listed == {name: flags(command) for name, command in commands.items()}
