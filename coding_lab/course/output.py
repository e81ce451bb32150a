"""Templates, and writing their results without destroying anyone's work.

A text file ends with a comment that holds the SHA-256 of the rest. A file that cannot hold a
comment has its SHA-256 in a manifest beside it. A file is replaced or removed only if that still
matches, which means that this command wrote it and nobody has changed it since.
"""

import re
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import jinja2

from .changes import changing

TEMPLATES = Path(__file__).parent / "templates"


@cache
def _environment(escapes: bool) -> jinja2.Environment:
    """An environment compiles each template once, however many files are made from it."""
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=escapes,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )


def render(name: str, **values: Any) -> str:
    """Fill in a template of templates/. Values are escaped if its name has .html in it."""
    return _environment(".html" in name).get_template(name).render(values)


def _seal(name: str, body: bytes) -> bytes:
    """Append a comment with the body's SHA-256, in the syntax that the file's name calls for."""
    comment = "% {}\n" if name.endswith(".tex") else "<!-- {} -->\n"
    return body + comment.format("coding-lab sha256:" + sha256(body).hexdigest()).encode()


def _digest(data: bytes) -> str:
    return sha256(data.replace(b"\r\n", b"\n")).hexdigest()  # git may change the line ends


def _ours(path: Path, listed: str | None = None) -> bool:
    """Whether a command wrote this file and nobody has changed it since.

    `listed` is the file's SHA-256 in the manifest, if it is there.
    """
    if path.is_symlink() or not path.is_file():
        return False
    raw = path.read_bytes()
    data = raw.replace(b"\r\n", b"\n")
    sealed = _seal(path.name, data[: data.rfind(b"\n", 0, -1) + 1])
    return data == sealed or _digest(raw) == listed


def _listed(manifest: Path) -> dict[str, str]:
    """Read a manifest: each file's SHA-256, by name. A missing or edited manifest lists nothing."""
    text = manifest.read_text("utf-8") if _ours(manifest) else ""
    found = re.findall(r"(?m)^([0-9a-f]{64})  (\w[\w./+-]*)$", text)
    return {name: digest for digest, name in found if ".." not in name}


def _in_the_way(folder: Path, name: str, listed: str | None) -> bool:
    """Whether writing or removing `name` would destroy someone's file, or follow a link."""
    path = folder / name
    above = (folder / parent for parent in Path(name).parents[:-1])
    if any(each.is_symlink() or each.is_file() for each in above):
        return True
    return (path.is_symlink() or path.exists()) and not _ours(path, listed)


def write(
    folder: Path, files: Mapping[str, str | bytes], command: str, outdates: str = ""
) -> list[str]:
    """Write all the files into a folder, or none. It raises if someone's own file is in the way.

    `files` maps names to contents. Text is sealed with a comment, and bytes are listed in the
    manifest of `command`.

    What the command wrote before and no longer makes is removed: files in its manifest, and those
    whose names match the pattern `outdates`. Any that someone has changed stay, and their names are
    returned.
    """
    manifest = f"coding-lab-{command}.sha256"
    data = {
        name: _seal(name, body.rstrip("\n").encode() + b"\n") if isinstance(body, str) else body
        for name, body in files.items()
    }
    lines = [f"{_digest(body)}  {name}\n" for name, body in files.items() if type(body) is bytes]
    if lines:
        data = {manifest: _seal(manifest, "".join(lines).encode())} | data
    with changing(folder) as change:
        listed = _listed(folder / manifest)
        if blocked := [name for name in data if _in_the_way(folder, name, listed.get(name))]:
            raise ValueError(
                f"nothing was written: {folder} holds {', '.join(blocked)}, which you made or "
                "changed; move that away or choose another --out"
            )
        for name, body in data.items():
            change.write(name, body)
        matching = (path.name for path in folder.iterdir() if re.fullmatch(outdates, path.name))
        stale = sorted({*listed, *matching, manifest} - set(data))
        kept = [name for name in stale if _in_the_way(folder, name, listed.get(name))]
        for name in stale:
            if name not in kept:
                change.remove(name)
    return kept
