"""The files that make a site live: its scripts, the Python that it ships, and maybe a runtime."""

import json
import marshal
import re
import zipfile
from collections.abc import Iterator, Mapping
from hashlib import sha256
from importlib import metadata, util
from io import BytesIO
from pathlib import Path

from ...panel import assets as panel
from . import importer, runtime
from .deferring import deferred

HERE = Path(__file__).parent
FIRST = "python.zip"
LIBRARIES = ["sympy", "mpmath", "traitlets", "segno", "latex2mathml"]  # pure Python, as installed
# Packages that no lesson needs to wake. They are fetched when something imports them.
_SYMPY = (
    "categories codegen crypto diffgeom holonomic liealgebras parsing.autolev "
    "parsing.latex physics stats testing unify vector"
)
LATER = ["segno", "latex2mathml", "traitlets.config", *(f"sympy.{name}" for name in _SYMPY.split())]
_UNUSED = re.compile(
    r"/(tests|benchmarks|__pycache__|test-examples)/|\.pyi?c$"
    r"|^coding_lab/course/(?!__init__|live/\w+\.py)"
)


def _package(name: str) -> Iterator[tuple[str, bytes]]:
    """Yield the path and contents of each file of an installed package that the site may use."""
    spec = util.find_spec(name)
    assert spec and spec.origin, f"{name} is a dependency"
    folder = Path(spec.origin).parent
    for path in folder.rglob("*"):
        inside = path.relative_to(folder.parent).as_posix()
        if not _UNUSED.search(inside) and path.is_file():
            yield inside, path.read_bytes()


def _notices(name: str) -> Iterator[tuple[str, bytes]]:
    """Yield the files that hold a library's version, which it may look up, and its licence."""
    found = metadata.distribution(name)
    folder = f"{name}-{found.version}.dist-info"
    yield f"{folder}/METADATA", f"Name: {name}\nVersion: {found.version}\n".encode()
    for file in found.files or ():
        if file.name.startswith(("LICENSE", "COPYING")) and ".dist-info" in file.parts[0]:
            yield f"{folder}/{file.name}", file.read_binary()


def _zip(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        for name in sorted(files):  # with no dates, so that the same files give the same bytes
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _archive_of(name: str) -> str:
    """Name the archive that holds a module or a path of one of the `LATER` packages."""
    return re.split("[./]", name)[0] + "-extra.zip"


def _groups() -> dict[str, dict[str, bytes]]:
    """Collect the Python files to ship: for each archive's name, its files by path."""
    files = dict(_package("coding_lab"))
    for name in LIBRARIES:
        files.update([*_package(name), *_notices(name)])
    groups: dict[str, dict[str, bytes]] = {}
    for path, data in files.items():
        later = any(path.startswith(name.replace(".", "/") + "/") for name in LATER)
        groups.setdefault(_archive_of(path) if later else FIRST, {})[path] = data
    return groups


def _with_bytecode(files: dict[str, bytes], pack: bytes) -> dict[str, bytes]:
    """Add compiled code to an archive's files, and drop the bulky sources that it replaces."""
    compiled = marshal.loads(pack[4:])
    bulky = (path for path in compiled if any(part in path for part in importer.BULKY))
    spare = {path.partition("/site-packages/")[2] for path in bulky}
    return {name: files[name] for name in files.keys() - spare} | {importer.PACK: pack}


def _without_bytecode(files: dict[str, bytes]) -> dict[str, bytes]:
    """Rewrite the bulky libraries among these files to compile lazily; see deferring.py."""
    return files | {
        path: deferred(data.decode().replace("\r\n", "\n"), path).encode()
        for path, data in files.items()
        if path.endswith(".py") and f"/{path}".startswith(importer.BULKY)
    }


def _boot(source: str, size: int) -> bytes:
    """Return boot.js with its settings in front.

    `source` is the runtime's address, as seen from the scripts. `size` is that of the first
    archive, for the progress bar.
    """
    settings = {
        "runtime": source,
        "first": [FIRST, source + runtime.NUMPY],
        "later": {name: _archive_of(name) for name in LATER} | {"PIL": source + runtime.PILLOW},
        "size": sum(runtime.FIRST.values()) + size,
    }
    script = (HERE / "static/boot.js").read_bytes()
    return f"const SETTINGS = {json.dumps(settings)};\n".encode() + script


def _scripts(pyodide: dict[str, bytes]) -> dict[str, bytes]:
    """Build the files of the scripts' folder. `pyodide` is a local runtime's files, if any."""
    source, groups = "../pyodide/" if pyodide else runtime.DISTRIBUTION, _groups()
    files = {path.name: path.read_bytes() for path in (HERE / "static").glob("*.js")}
    files |= {name: _zip(group) for name, group in groups.items() if pyodide or name != FIRST}
    files["importer.txt"] = (HERE / "importer.py").read_bytes()  # some hosts refuse to serve .py
    files["panel.js"] = f"{panel.SCRIPT}\nexport const css = {json.dumps(panel.CSS)};\n".encode()
    if pyodide and (pack := runtime.bytecode(files | pyodide | {"boot.js": _boot(source, 0)})):
        files[FIRST] = _zip(_with_bytecode(groups[FIRST], pack))
    else:
        files[FIRST] = _zip(_without_bytecode(groups[FIRST]))
    return files | {"boot.js": _boot(source, len(files[FIRST]))}


def assets(local: Path | None) -> tuple[str, dict[str, bytes]]:
    """Return the name of the scripts' folder, and the live site's files by their paths.

    `local` is a folder of Pyodide to copy into the site, or None to use its public host. The name
    changes with the contents, so a browser never mixes two builds from its cache.
    """
    pyodide = runtime.read(local) if local else {}
    files = _scripts(pyodide)
    name = "live-" + sha256(b"".join(files[name] for name in sorted(files))).hexdigest()[:8]
    folders = {name: files, "pyodide": pyodide}
    return name, {f"{top}/{file}": data for top in folders for file, data in folders[top].items()}
