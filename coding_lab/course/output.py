"""Templates, and writing their results without destroying anyone's work.

Each file ends with a comment that holds the SHA-256 of the rest. A file is replaced only if that
still matches, which means that this command wrote it and nobody has changed it since.
"""

from hashlib import sha256
from pathlib import Path
from typing import Any

import jinja2

TEMPLATES = Path(__file__).parent / "templates"


def render(name: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=".html" in name,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(name).render(values)


def _seal(name: str, body: bytes) -> bytes:
    comment = "% {}\n" if name.endswith(".tex") else "<!-- {} -->\n"
    return body + comment.format("coding-lab sha256:" + sha256(body).hexdigest()).encode()


def _replaceable(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return not (path.is_symlink() or path.exists())
    data = path.read_bytes().replace(b"\r\n", b"\n")  # git may have changed the line ends
    return data == _seal(path.name, data[: data.rfind(b"\n", 0, -1) + 1])


def write(folder: Path, files: dict[str, str]) -> None:
    """Write all of the files or, if one is in the way, none."""
    if in_the_way := [name for name in files if not _replaceable(folder / name)]:
        raise ValueError(
            f"nothing was written: {folder} holds {', '.join(in_the_way)}, which you made or "
            "changed; move that away or choose another --out"
        )
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(_seal(name, text.rstrip("\n").encode() + b"\n"))
