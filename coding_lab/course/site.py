"""The static course site. Mathematics becomes MathML, so the pages load nothing else."""

import re
from typing import Any
from urllib.parse import quote, unquote

import nbformat
from latex2mathml.converter import convert
from nbconvert import TemplateExporter
from nbconvert.filters.highlight import Highlight2HTML
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from .lessons import Lesson, lessons
from .output import TEMPLATES, render

_REPOSITORY = re.compile(
    r"(?:(?:https?://|ssh://git@)?(?:www\.)?github\.com/|git@github\.com:)?"
    r"([A-Za-z0-9][A-Za-z0-9_-]*/(?!\.\.?(?:/|$))[A-Za-z0-9._-]+?)(?:\.git)?"
    r"(?:/tree/([^?#]+?))?/?(?:[?#].*)?",
    re.IGNORECASE,
)


def binder_base(repo: str, ref: str | None) -> str:
    if not (found := _REPOSITORY.fullmatch(repo.strip())):
        raise ValueError(f"--repo takes OWNER/NAME or the GitHub URL of a repository, not {repo!r}")
    if ref is None:
        ref = unquote(found[2] or "HEAD")
    if not ref.strip("."):
        raise ValueError(f"--ref takes a branch, a tag or a commit, not {ref!r}")
    return f"https://mybinder.org/v2/gh/{found[1]}/{quote(ref, safe='')}"


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return convert(body)

    def block_math(self, body: str) -> str:
        return convert(body, display="block")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"^([^:/]+)\.ipynb\b", r"\1.html", url), title)


def _markdown(source: str) -> str:
    return MarkdownWithMath(_Renderer(escape=False, exclude_anchor_links=True)).render(source)


def _cells(lesson: Lesson) -> str:
    exporter = TemplateExporter(
        template_name="base",
        template_file="cells.j2",
        extra_template_paths=[str(TEMPLATES)],
        filters={"markdown": _markdown, "highlight": Highlight2HTML("python")},
    )
    return exporter.from_notebook_node(nbformat.read(lesson.path, as_version=4))[0]


def site(repo: str, ref: str | None) -> dict[str, str]:
    """The pages, by file name."""
    base, everything = binder_base(repo, ref), lessons()
    pages: list[dict[str, Any]] = [
        {
            "section": lesson.section,
            "title": lesson.title,
            "file": lesson.path.stem + ".html",
            "binder": f"{base}?urlpath=lab/tree/notebooks/{quote(lesson.path.name)}",
        }
        for lesson in everything
    ]
    colours = HtmlFormatter(style="xcode").get_style_defs(".highlight")
    files = {
        page["file"]: render(
            "lesson.html.j2", page=page, pages=pages, colours=colours, cells=_cells(lesson)
        )
        for page, lesson in zip(pages, everything, strict=True)
    }
    return files | {
        f"binder-links.{form}": render(f"links.{form}.j2", pages=pages) for form in ("html", "md")
    }
