"""The coding-lab command line. Each command's options and action are in its own folder."""

import argparse
import io
import sys
from typing import NoReturn

from .launch.command import COPY, PRESENT, START
from .report.command import REPORT
from .sheets.command import SHEET
from .site.command import SITE

COMMANDS = {command.name: command for command in (START, COPY, PRESENT, SITE, SHEET, REPORT)}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Exit with the message on one line, and without the usage."""
        self.exit(2, f"{self.prog}: {' '.join(message.splitlines())}\n")


def _parser() -> _Parser:
    parser = _Parser(
        prog="coding-lab",
        description="A course on linear error-correcting codes. With no command, it starts.",
    )
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND")
    for command in COMMANDS.values():
        subparser = subparsers.add_parser(
            command.name,
            help=command.summary,
            description=command.summary.capitalize(),
            allow_abbrev=False,
        )
        if program := command.passes_options_to:
            subparser.epilog = f"Other options go to {program}, such as --no-browser and --port."
        command.add_arguments(subparser)
    return parser


def main(arguments: list[str] | None = None) -> int:
    """Run the command that the arguments name, or `start` if they name none."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack a folder's characters
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments = ["start", *arguments]
    parser = _parser()
    given, unknown = parser.parse_known_args(arguments)
    command = COMMANDS[given.command]
    if unknown and not (command.passes_options_to and unknown[0].startswith("-")):
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    given.other_options = unknown
    try:
        command.run(given)
    except ValueError as error:
        parser.error(str(error))
    except OSError as error:
        parser.error(f"cannot use {error.filename or 'a file or port'}: {error.strerror or error}")
    return 0
