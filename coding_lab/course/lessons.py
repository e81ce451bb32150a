"""Finding the lessons."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

_PACKED = Path(__file__).parent / "notebooks"  # only a wheel has this
IN_CHECKOUT = not _PACKED.is_dir()
FOLDER = Path(__file__).parents[2] / "notebooks" if IN_CHECKOUT else _PACKED


@dataclass(frozen=True)
class Lesson:
    section: str  # such as "7.4", "index" or "review"
    path: Path

    @property
    def title(self) -> str:
        """The notebook's first top-level heading, or else its file's name."""
        cells = json.loads(self.path.read_text("utf-8"))["cells"]
        text = "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
        found = re.search("(?m)^# (.+)", text)
        return found[1] if found else self.path.stem


def lessons() -> list[Lesson]:
    """List the lessons in order: the index, one notebook for each section, and the review.

    If several notebooks start with the same section number, the one with the shortest name is the
    lesson.
    """
    found = {"index": Lesson("index", FOLDER / "index.ipynb")}
    for path in sorted(FOLDER.glob("*.ipynb"), key=lambda path: (len(path.name), path.name)):
        if number := re.match(r"([0-9]+\.[0-9]+)-", path.name):
            found.setdefault(number[1], Lesson(number[1], path))
    index, *rest = found.values()
    rest.sort(key=lambda lesson: [*map(int, lesson.section.split("."))])
    review = Lesson("review", FOLDER / "review.ipynb")
    if review.path.is_file():
        rest.append(review)
    return [index, *rest]


def lesson(name: str) -> Lesson:
    """Find a lesson by its section, such as "7.4", or by its file's name."""
    for each in lessons():
        if name in (each.section, each.path.stem, each.path.name):
            return each
    sections = ", ".join(each.section for each in lessons())
    raise ValueError(f"there is no lesson {name!r}; choose from {sections}")


def git(*arguments: str) -> str | None:
    """Run git in the lessons' folder. Return what it prints, or None if it fails."""
    try:
        command = ["git", "--no-optional-locks", *arguments]
        done = subprocess.run(command, cwd=FOLDER, capture_output=True)
    except OSError:
        return None
    return None if done.returncode else os.fsdecode(done.stdout)
