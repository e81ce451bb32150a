"""The options and action of `coding-lab report`."""

import argparse

from ..command import Command, add_out, path, write_out


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dir", metavar="DIR", type=path, help="their folder, or a zip file")
    add_out(parser)


def _run(given: argparse.Namespace) -> None:
    from .build import report

    files, notes = report(given.dir, given.out)
    write_out(given, files, notes)


REPORT = Command("report", "report on the work files that a class handed in", _add_arguments, _run)
