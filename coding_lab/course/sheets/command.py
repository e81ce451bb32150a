"""The options and action of `coding-lab sheet`."""

import argparse
import re
from dataclasses import replace
from pathlib import Path

from ..command import Command, add_out, path, write_out

MOST_VARIANTS = 100
EXAMPLE_PLAN = Path(__file__).parents[1] / "example-plan.toml"
OUTDATES = r"(sheet|key)-[0-9]+\.(tex|html)"  # an earlier run may have had more variants


def _seed(text: str) -> str:
    if not text.strip():
        raise argparse.ArgumentTypeError("give some text, such as midterm")
    return text


def _variants(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= MOST_VARIANTS):
        raise argparse.ArgumentTypeError(f"give a number from 1 to {MOST_VARIANTS}, not {text!r}")
    return int(text)


class _PrintExample(argparse.Action):
    """Prints the example plan and exits, as --help does, so that --out is not asked for."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print(EXAMPLE_PLAN.read_text("utf-8"), end="")
        parser.exit()


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=_seed, help="any text; the same seed gives the same files")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--sections", help="such as 7.4,7.6 (default: all)")
    what.add_argument("--plan", metavar="FILE", type=path, help="a TOML file of the problems")
    parser.add_argument(
        "--example", action=_PrintExample, nargs=0, help="print a plan to start from"
    )
    parser.add_argument("--variants", metavar="N", type=_variants, default=1, help="default: 1")
    parser.add_argument(
        "--paper", type=str.lower, choices=("a4", "letter"), help="default: the plan's, or a4"
    )
    add_out(parser)


def _stale_pdfs(folder: Path) -> list[str]:
    """Name the PDF files of sheets and keys whose LaTeX has since been replaced or removed."""
    stale = []
    for pdf in sorted(folder.glob("*.pdf")):
        tex = pdf.with_suffix(".tex")
        if not (re.fullmatch(OUTDATES, tex.name) and pdf.is_file()):
            continue
        if not tex.exists() or tex.stat().st_mtime > pdf.stat().st_mtime:
            stale.append(pdf.name)
    return stale


def _run(given: argparse.Namespace) -> None:
    from ...practice import SECTIONS
    from . import plan, printing

    sections = SECTIONS if given.sections is None else given.sections.replace(",", " ").split()
    if not sections:
        raise ValueError("--sections takes a list, such as 7.4,7.6")
    if given.seed is None and not given.plan:
        raise ValueError("give a --seed, or a --plan, or both")
    each_once = list(dict.fromkeys(sections))
    chosen = plan.read(given.plan) if given.plan else plan.of_sections(each_once)
    chosen = replace(chosen, paper=given.paper or chosen.paper)
    files, notes = printing.sheets(chosen, given.seed, given.variants)
    write_out(given, files, notes, OUTDATES)
    if stale := _stale_pdfs(given.out):
        print(f"From an earlier run, so compile again or delete: {', '.join(stale)}")


SHEET = Command("sheet", "write problem sheets and answer keys", _add_arguments, _run)
