"""The course site: a page for each lesson, plain or live."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from ...panel.assets import PICTURE_CSS
from ..lessons import Lesson, lessons
from ..live import build
from ..output import render
from .cells import cells
from .links import binder_base, hub_link, repository


@dataclass(frozen=True)
class Page:
    lesson: Lesson
    title: str
    file: str
    binder: str  # links, or ""
    hub: str


def _page(lesson: Lesson, repo: str | None, ref: str | None, hub: str | None) -> Page:
    binder = pull = ""
    if repo is not None:
        binder = f"{binder_base(repo, ref)}?urlpath=lab/tree/notebooks/{quote(lesson.path.name)}"
        if hub is not None:
            name, ref = repository(repo, ref)
            pull = hub_link(hub, f"https://github.com/{name}", ref, lesson.path.name)
    return Page(lesson, lesson.title, lesson.path.stem + ".html", binder, pull)


def site(
    repo: str | None = None,
    ref: str | None = None,
    hub: str | None = None,
    live: bool = False,
    runtime: Path | None = None,
    course: Sequence[Lesson] = (),
) -> dict[str, str | bytes]:
    """The files, by name. `course` stands in for the lessons; its first is the index."""
    pages = [_page(lesson, repo, ref, hub) for lesson in course or lessons()]
    files: dict[str, str | bytes] = {}
    shared = {"scripts": "", "picture_css": PICTURE_CSS}
    if live:
        shared["scripts"], assets = build.assets(runtime)
        files |= assets
        # As bytes it is in the manifest, and so goes when the scripts do.
        files["share.html"] = render("share.html.j2", home=pages[0], **shared).encode()
    for page in pages:
        content = cells(page.lesson.path)
        files[page.file] = render("lesson.html.j2", page=page, pages=pages, cells=content, **shared)
    for place in ("binder", "hub"):
        for form in ("html", "md") if getattr(pages[0], place) else ():
            files[f"{place}-links.{form}"] = render(f"links.{form}.j2", pages=pages, place=place)
    return files
