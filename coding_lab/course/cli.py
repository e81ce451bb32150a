"""The coding-lab command line."""

import argparse
import io
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from . import lessons, output
from .launch import copies, serve
from .site import command as site_command

MOST_VARIANTS = 100


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {' '.join(message.splitlines())}\n")


def _path(text: str) -> Path:
    if not text.strip():
        raise argparse.ArgumentTypeError("give a name")
    return Path(text).expanduser()


def _seed(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("give some text, such as midterm")
    return text


class _Example(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print(Path(__file__).with_name("example-plan.toml").read_text("utf-8"), end="")
        parser.exit()


def _variants(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= MOST_VARIANTS):
        raise argparse.ArgumentTypeError(f"give a number from 1 to {MOST_VARIANTS}, not {text!r}")
    return int(text)


def _parser() -> _Parser:
    parser = _Parser(
        prog="coding-lab",
        description="A course on linear error-correcting codes. With no command, it starts.",
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, does: str, epilog: str | None = None) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=does, description=does.capitalize(), epilog=epilog, allow_abbrev=False
        )

    others = "Other options go to {}, such as --no-browser and --port."
    start = command("start", "open the lessons", others.format("JupyterLab"))
    where = start.add_mutually_exclusive_group()
    where.add_argument(
        "--dir",
        type=_path,
        help="the folder of your copies (default: my-lessons in a clone, or ~/coding-lab-lessons)",
    )
    where.add_argument(
        "--originals", action="store_true", help="for authors: edit a clone's notebooks/ itself"
    )
    copy = command("copy", "copy the lessons into a folder, and overwrite nothing")
    copy.add_argument("dir", metavar="DIR", type=_path)
    for copier in (start, copy):
        copier.add_argument(
            "--newer", action="store_true", help="put newer lessons beside those that you changed"
        )
    present = command("present", "serve a lesson with its code hidden", others.format("Voilà"))
    present.add_argument("lesson", metavar="LESSON", help="a section, such as 7.4")
    site = command("site", "write a static course site")
    site_command.add_arguments(site)
    sheet = command("sheet", "write problem sheets and answer keys")
    sheet.add_argument("--seed", type=_seed, help="any text; the same seed gives the same files")
    what = sheet.add_mutually_exclusive_group()
    what.add_argument("--sections", help="such as 7.4,7.6 (default: all)")
    what.add_argument("--plan", metavar="FILE", type=_path, help="a TOML file of the problems")
    sheet.add_argument("--example", action=_Example, nargs=0, help="print a plan to start from")
    sheet.add_argument("--variants", metavar="N", type=_variants, default=1, help="default: 1")
    sheet.add_argument(
        "--paper", type=str.lower, choices=("a4", "letter"), help="default: the plan's, or a4"
    )
    report = command("report", "report on the work files that a class handed in")
    report.add_argument("dir", metavar="DIR", type=_path, help="their folder, or a zip file")
    for writer in (site, sheet, report):
        writer.add_argument("--out", metavar="DIR", type=_path, required=True)
    return parser


def _lessons_to_open(given: argparse.Namespace) -> Path:
    if given.originals and not lessons.IN_CHECKOUT:
        raise ValueError("--originals needs a clone: there, run python3 run.py --originals")
    if given.originals:
        return lessons.FOLDER
    folder = given.dir or copies.default_folder()
    said = copies.copy(given.dir, update=True, newer=given.newer)
    print(f"{said}\nYour lessons and your work are in {folder}".lstrip(), flush=True)
    return folder


def _sheets(given: argparse.Namespace) -> tuple[Mapping[str, str | bytes], list[str]]:
    from ..practice import SECTIONS
    from .sheets import plan, printing

    sections = SECTIONS if given.sections is None else given.sections.replace(",", " ").split()
    if not sections:
        raise ValueError("--sections takes a list, such as 7.4,7.6")
    if given.seed is None and not given.plan:
        raise ValueError("give a --seed, or a --plan, or both")
    chosen = plan.read(given.plan) if given.plan else plan.of_sections([*dict.fromkeys(sections)])
    chosen = replace(chosen, paper=given.paper or chosen.paper)
    return printing.sheets(chosen, given.seed, given.variants)


def _write(given: argparse.Namespace) -> None:
    """The imports are slow, so each waits until its command is used."""
    said: list[str] = []
    if given.command == "site":
        files, outdates = site_command.files(given), site_command.OUTDATES
    elif given.command == "sheet":
        (files, said), outdates = _sheets(given), r"(sheet|key)-[0-9]+\.(tex|html)"
    else:
        from .report import report

        (files, said), outdates = report(given.dir, given.out), ""
    kept = output.write(given.out, files, given.command, outdates)
    said += [f"Kept {name}, which you made or changed; it is not from this run" for name in kept]
    print(*said, f"Wrote {len(files)} files to {given.out}", sep="\n")


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack a folder's characters
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments = ["start", *arguments]
    parser = _parser()
    given, options = parser.parse_known_args(arguments)
    if options and not (given.command in ("start", "present") and options[0].startswith("-")):
        parser.error(f"unrecognized arguments: {' '.join(options)}")
    try:
        if given.command == "start":
            serve.start(_lessons_to_open(given), options)
        elif given.command == "present":
            serve.present(given.lesson, options)
        elif given.command == "copy":
            print(copies.copy(given.dir, newer=given.newer))
        else:
            _write(given)
    except ValueError as error:
        parser.error(str(error))
    except OSError as error:
        parser.error(f"cannot use {error.filename or 'a file or port'}: {error.strerror}")
    return 0
