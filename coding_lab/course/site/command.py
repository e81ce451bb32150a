"""The options and action of `coding-lab site`."""

import argparse
from pathlib import Path

from ..command import Command, add_out, write_out
from .branches import check_branch

OUTDATES = r"(binder|hub)-links\.(html|md)"  # written only with --repo or --hub


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--live", action="store_true", help="make the lessons run in the page, with no server"
    )
    parser.add_argument(
        "--runtime", metavar="DIR", help="with --live: copy this Pyodide into the site"
    )
    parser.add_argument("--repo", help="OWNER/NAME or a GitHub URL, for Binder links")
    parser.add_argument(
        "--ref", help="with --repo: a branch or, without --hub, a tag or commit (default: HEAD)"
    )
    parser.add_argument("--hub", metavar="URL", help="with --repo: link to this JupyterHub too")
    add_out(parser)


def _run(given: argparse.Namespace) -> None:
    for option in ("ref", "hub"):
        if getattr(given, option) is not None and given.repo is None:
            raise ValueError(f"--{option} needs --repo")
    if given.runtime is not None and not given.live:
        raise ValueError("--runtime needs --live")
    if given.runtime is not None and not given.runtime.strip():
        raise ValueError("--runtime takes a folder's name")
    notes = [] if given.hub is None else check_branch(given.repo, given.ref)
    from .pages import site

    runtime = Path(given.runtime).expanduser() if given.runtime else None
    files = site(given.repo, given.ref, given.hub, given.live, runtime)
    write_out(given, files, notes, OUTDATES)


SITE = Command("site", "write a static course site", _add_arguments, _run)
