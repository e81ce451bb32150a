"""Starting JupyterLab and Voilà, on loopback and with a token."""

import os
import shlex
import subprocess
import sys
from importlib.metadata import requires
from importlib.util import find_spec
from pathlib import Path

from .. import lessons


def _add_to_path(variable: str, folder: str) -> None:
    """Put a folder of course/ first in the search path that an environment variable holds."""
    places = [str(Path(__file__).parents[1] / folder), os.environ.get(variable)]
    os.environ[variable] = os.pathsep.join(filter(None, places))


def start(folder: Path, options: list[str]) -> None:
    """Run JupyterLab in a folder until it is stopped. `options` go to JupyterLab."""
    # A wheel installs our JupyterLab plugin and settings where Jupyter looks. A clone does not.
    _add_to_path("JUPYTER_PATH", "jupyter/share")
    _add_to_path("JUPYTER_CONFIG_PATH", "jupyter/etc")
    from jupyterlab.labapp import main

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root and "--allow-root" not in options:
        options = ["--allow-root", *options]
    os.chdir(folder)
    main(["--LabApp.default_url=/lab/tree/index.ipynb", *options])


def present(name: str, options: list[str]) -> None:
    """Serve the named lesson with Voilà until it is stopped. `options` go to Voilà."""
    path = lessons.lesson(name).path
    if find_spec("voila") is None:
        extra = [r.split(";")[0] for r in requires("coding-lab") or [] if "'present'" in r]
        join = subprocess.list2cmdline if os.name == "nt" else shlex.join
        command = join([sys.executable, "-m", "pip", "install", *map(str.strip, extra)])
        raise ValueError(f"Voilà is not installed; run: {command}")
    os.environ["CODING_LAB_WORK"] = ""  # a lecture neither shows saved answers nor saves any
    _add_to_path("JUPYTER_PATH", "jupyter/share")
    _add_to_path("JUPYTER_PATH", "templates/present")
    from .presenter import Presenter

    Presenter.launch_instance([str(path), *options])
