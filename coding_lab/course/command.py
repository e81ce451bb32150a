"""What a command of `coding-lab` is made of, and the parts that several commands share."""

import argparse
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import output


@dataclass(frozen=True)
class Command:
    """One command. `cli.COMMANDS` lists them all.

    `run` gets the parsed arguments. A ValueError from it is shown to the user as one line. Every
    command is imported whichever one runs, so `run` itself imports anything that is slow to load.

    `passes_options_to` names a program that takes the options which the command does not know.
    `run` finds those in `given.other_options`. Without it, an unknown option is an error.
    """

    name: str
    summary: str
    add_arguments: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], None]
    passes_options_to: str = ""


def path(text: str) -> Path:
    """The argparse type of a file or folder. It refuses an empty name, and expands ~."""
    if not text.strip():
        raise argparse.ArgumentTypeError("give a name")
    return Path(text).expanduser()


def add_out(parser: argparse.ArgumentParser) -> None:
    """Add --out, the folder that `write_out` fills."""
    parser.add_argument("--out", metavar="DIR", type=path, required=True)


def write_out(
    given: argparse.Namespace,
    files: Mapping[str, str | bytes],
    notes: Sequence[str] = (),
    outdates: str = "",
) -> None:
    """Write a command's files into --out, and then print `notes` and what was written.

    `files` and `outdates` are as for `output.write`.
    """
    kept = output.write(given.out, files, given.command, outdates)
    for note in notes:
        print(note)
    for name in kept:
        print(f"Kept {name}, which you made or changed; it is not from this run")
    print(f"Wrote {len(files)} files to {given.out}")
