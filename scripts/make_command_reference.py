"""Writes docs/commands.md from the registry: `.venv/bin/python scripts/make_command_reference.py`."""

import textwrap
from collections.abc import Iterator
from pathlib import Path

from lipsol_shell.shell.registry import Command, commands_by_topic

PAGE = Path(__file__).resolve().parents[1] / "docs" / "commands.md"
_OPENING = """\
# Commands

<!-- Made by scripts/make_command_reference.py from the files in commands/. Edit those. -->

Every command takes both Matlab forms, `readlpp diet` and `readlpp('diet')`, and `help COMMAND` shows its
entry at the prompt. [shell.md](shell.md) covers the workspace, the settings and the search for problems."""


def page() -> str:
    topics = commands_by_topic()
    index = [
        f"| {topic} | {', '.join(f'[`{each.name}`](#{each.name})' for each in commands)} |"
        for topic, commands in topics.items()
    ]
    blocks = [_OPENING, "\n".join(["| topic | commands |", "|---|---|", *index])]
    for topic, commands in topics.items():
        blocks += [f"## {topic}", *(block for each in commands for block in _entry(each))]
    return "\n\n".join(blocks) + "\n"


def _entry(command: Command) -> Iterator[str]:
    yield f"### {command.name}"
    yield textwrap.fill(_escaped(" ".join([command.summary, *command.details])), 120)
    forms = [f"| `{form}` | {_escaped(effect)} |" for form, effect in command.usage.items()]
    yield "\n".join(["| form | what it does |", "|---|---|", *forms])
    yield f"```matlab\n{command.example}\n```"


def _escaped(text: str) -> str:
    return "".join(f"\\{letter}" if letter in "*|<" else letter for letter in text)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
