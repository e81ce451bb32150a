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
    """A lesson's page in the site."""

    lesson: Lesson
    title: str
    file: str
    binder: str  # the link that opens the lesson on Binder, or ""
    hub: str  # the link that opens it on a JupyterHub, or ""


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
    """Build the site, and return the contents of its files by name.

    `repo`, `ref`, `hub`, `live` and `runtime` are the options of `coding-lab site`. `course` is a
    list of lessons to use in place of the course's own, with the index first.
    """
    pages = [_page(lesson, repo, ref, hub) for lesson in course or lessons()]
    files: dict[str, str | bytes] = {}
    shared = {"scripts": "", "picture_css": PICTURE_CSS}
    if live:
        shared["scripts"], assets = build.assets(runtime)
        files |= assets
        # Bytes are listed in the manifest, so a later build that is not live removes this page.
        files["share.html"] = render("share.html.j2", home=pages[0], **shared).encode()
    for page in pages:
        content = cells(page.lesson.path)
        files[page.file] = render("lesson.html.j2", page=page, pages=pages, cells=content, **shared)
    for place in ("binder", "hub"):
        if not getattr(pages[0], place):
            continue
        for form in ("html", "md"):
            files[f"{place}-links.{form}"] = render(f"links.{form}.j2", pages=pages, place=place)
    return files
