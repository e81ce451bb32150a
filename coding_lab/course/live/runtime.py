"""Pyodide: where the pages find it, and a local copy of it."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

VERSION = "0.27.7"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
HOW_TO_GET = f"unpack pyodide-{VERSION}.tar.bz2 from https://github.com/pyodide/pyodide/releases/tag/{VERSION}"
NUMPY = "numpy-2.0.2-cp312-cp312-pyodide_2024_0_wasm32.whl"
PILLOW = "pillow-10.2.0-cp312-cp312-pyodide_2024_0_wasm32.whl"
LOCK = "pyodide-lock.json"
# The files that every visit needs, with their sizes for the progress bar.
FIRST = {"pyodide.asm.wasm": 10_105_545, "python_stdlib.zip": 2_360_737, NUMPY: 3_061_133}
FILES = [LOCK, "pyodide.js", "pyodide.asm.js", *FIRST, PILLOW]


def read(folder: Path) -> dict[str, bytes]:
    """Read and check the few files of a Pyodide folder that the site uses. Return them by name."""
    advice = f"--runtime takes the folder of Pyodide {VERSION}: {HOW_TO_GET}"
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder. {advice}")
    if not (folder / LOCK).is_file():
        raise ValueError(f"{folder} has no {LOCK}. {advice}")
    try:
        lock = json.loads((folder / LOCK).read_bytes())
        version = lock["info"]["version"]
        digests = {each["file_name"]: each["sha256"] for each in lock["packages"].values()}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError(f"{folder / LOCK} is damaged. {advice}") from None
    if version != VERSION:
        raise ValueError(f"{folder} holds Pyodide {version!s:.20}. {advice}")
    if lacking := [name for name in FILES if not (folder / name).is_file()]:
        raise ValueError(f"{folder} has no {', '.join(lacking)}. {advice}")
    files = {name: (folder / name).read_bytes() for name in FILES}
    for name, data in files.items():
        digest = sha256(data).hexdigest()
        if (
            not data
            or len(data) != FIRST.get(name, len(data))
            or digests.get(name, digest) != digest
        ):
            raise ValueError(f"{folder / name} is damaged. {advice}")
    return files


def under_node(files: Mapping[str, bytes], script: str) -> bytes:
    """Start the site's Python under Node.js, run a script, and give what it writes to /result.

    `files` are those of the site's scripts and of the runtime, by their bare names.
    """
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        launcher = (Path(__file__).parent / "node.cjs").read_bytes()
        extras = {"node.cjs": launcher, "script.py": script.encode(), "package.json": b"{}"}
        for name, data in {**files, **extras}.items():
            (folder / name).write_bytes(data)
        command = [shutil.which("node") or "node", "node.cjs"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=900)
        return (folder / "result").read_bytes()


def bytecode(files: Mapping[str, bytes]) -> bytes:
    """Compile what a first visit would, under Node.js. If that fails, say so and return b"".

    `files` is as for `under_node`.
    """
    script = """
import sys, numpy.random, PIL.Image, PIL.BmpImagePlugin, sympy, coding_lab
sympy.latex(coding_lab.hamming(2, q=4).weight_enumerator().expand())  # for what it imports
with open("/result", "wb") as result:
    result.write(sys.modules["importer"].library.fresh_bytecode())
"""
    try:
        return under_node(files, script)
    except (FileNotFoundError, subprocess.SubprocessError):
        why = "Node.js 18 or later is missing or failed"
    except OSError as error:
        why = f"Node.js could not work in {tempfile.gettempdir()} ({error.strerror})"
    print(
        f"Note: {why}, so each browser will compile the Python on its first visit, which takes a "
        "few seconds more.",
        file=sys.stderr,
    )
    return b""
