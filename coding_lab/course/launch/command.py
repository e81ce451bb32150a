"""The options and actions of `coding-lab start`, `copy` and `present`."""

import argparse

from .. import lessons
from ..changes import NotWritten
from ..command import Command, path
from . import copies, serve


def _add_newer(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--newer", action="store_true", help="put newer lessons beside those that you changed"
    )


def _start_arguments(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--dir",
        type=path,
        help="the folder of your copies (default: my-lessons in a clone, or ~/coding-lab-lessons)",
    )
    where.add_argument(
        "--originals", action="store_true", help="for authors: edit a clone's notebooks/ itself"
    )
    _add_newer(parser)


def _start(given: argparse.Namespace) -> None:
    if given.originals:
        if not lessons.IN_CHECKOUT:
            raise ValueError("--originals needs a clone: there, run python3 run.py --originals")
        folder = lessons.FOLDER
    else:
        folder = given.dir or copies.default_folder()
        try:
            said = copies.copy(given.dir, update=True, newer=given.newer)
        except NotWritten as error:
            if not (folder / lessons.lesson("index").path.name).is_file():
                raise
            said = f"Your lessons were not brought up to date: {error}"  # but they still open
        print(f"{said}\nYour lessons and your work are in {folder}".lstrip(), flush=True)
    serve.start(folder, given.other_options)


def _copy_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dir", metavar="DIR", type=path)
    _add_newer(parser)


def _copy(given: argparse.Namespace) -> None:
    print(copies.copy(given.dir, newer=given.newer))


def _present_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lesson", metavar="LESSON", help="a section, such as 7.4")


def _present(given: argparse.Namespace) -> None:
    serve.present(given.lesson, given.other_options)


START = Command(
    "start", "open the lessons", _start_arguments, _start, passes_options_to="JupyterLab"
)
COPY = Command(
    "copy", "copy the lessons into a folder, and overwrite nothing", _copy_arguments, _copy
)
PRESENT = Command(
    "present",
    "serve a lesson with its code hidden",
    _present_arguments,
    _present,
    passes_options_to="Voilà",
)
