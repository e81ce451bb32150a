"""The options of `coding-lab site`."""

import argparse
from collections.abc import Mapping
from pathlib import Path

OUTDATES = r"(binder|hub)-links\.(html|md)"  # written only with --repo or --hub


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--live", action="store_true", help="make the lessons run in the page, with no server"
    )
    parser.add_argument(
        "--runtime", metavar="DIR", help="with --live: copy this Pyodide into the site"
    )
    parser.add_argument("--repo", help="OWNER/NAME or a GitHub URL, for Binder links")
    parser.add_argument("--ref", help="with --repo: a branch, tag or commit (default: HEAD)")
    parser.add_argument("--hub", metavar="URL", help="with --repo: link to this JupyterHub too")


def files(given: argparse.Namespace) -> Mapping[str, str | bytes]:
    for option in ("ref", "hub"):
        if getattr(given, option) is not None and given.repo is None:
            raise ValueError(f"--{option} needs --repo")
    if given.runtime is not None and not given.live:
        raise ValueError("--runtime needs --live")
    if given.runtime is not None and not given.runtime.strip():
        raise ValueError("--runtime takes a folder's name")
    from .pages import site  # slow to import

    runtime = Path(given.runtime).expanduser() if given.runtime else None
    return site(given.repo, given.ref, given.hub, given.live, runtime)
