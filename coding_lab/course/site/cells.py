"""A notebook's cells and stored outputs as HTML. Nothing is run, and mathematics becomes MathML."""

import re
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert.filters.ansi import strip_ansi
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

# What a stored picture says about waking is true only in JupyterLab.
_BADGE = re.compile(
    r"<button[^>]*data-commandlinker-command.*?</button>|<div[^>]*>Picture only:[^<]*</div>", re.S
)
# A line may break beside a formula, which would strand the full stop after it.
_PUNCTUATED = re.compile(r'\(?<span class="math">(?:(?!</span>).)*</span>[.,;:?!)]+', re.S)
_WIDGET = "application/vnd.jupyter.widget-view+json"


@dataclass(frozen=True)
class Cell:
    """A notebook's cell, ready for the page. `html` is its text, or its highlighted code."""

    kind: str  # "text", "code", or a code cell that shows a "widget" or a "plot"
    html: str
    id: str = ""
    source: str = ""
    output: str = ""
    folded: bool = False  # whether its code starts hidden


class _Renderer(IPythonRenderer):
    """Markdown as Jupyter renders it, but with MathML, and with links to pages for notebooks."""

    def inline_math(self, body: str) -> str:
        return f'<span class="math">{convert(body)}</span>'

    def block_math(self, body: str) -> str:
        return f'<span class="math block">{convert(body, display="block")}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"^([^:/]+)\.ipynb\b", r"\1.html", url), title)


def _markdown(source: str) -> str:
    html = MarkdownWithMath(_Renderer(escape=False, exclude_anchor_links=True)).render(source)
    html = _PUNCTUATED.sub(r'<span class="joined">\g<0></span>', html)
    return re.sub(r"(?s)<table.*?</table>", r'<div class="table" tabindex="0">\g<0></div>', html)


def _output(output: Any, alt: str) -> str:
    """Render one stored output in the richest form that it has. `alt` describes an image."""
    if output.output_type == "stream":
        return f"<pre>{escape(strip_ansi(output.text))}</pre>"
    if output.output_type == "error":
        return f'<pre class="error">{escape(f"{output.ename}: {output.evalue}")}</pre>'
    data = output.data
    if html := data.get("text/html") or data.get("image/svg+xml"):
        return f"<div>{_BADGE.sub('', html)}</div>"
    if text := data.get("text/markdown") or data.get("text/latex"):
        return f"<div>{_markdown(text)}</div>"
    if image := data.get("image/png"):
        return f'<img alt="{escape(alt)}" src="data:image/png;base64,{escape(image.strip())}">'
    return f"<pre>{escape(data.get('text/plain', ''))}</pre>"


def _kind(cell: Any) -> str:
    """The `Cell.kind` of a code cell, from its stored outputs."""
    shown = [output.get("data", {}) for output in cell.outputs]
    if any(_WIDGET in data or _BADGE.search(data.get("text/html", "")) for data in shown):
        return "widget"
    if any("image/png" in data or "image/svg+xml" in data for data in shown):
        return "plot"
    return "code"


def cells(notebook: Path) -> list[Cell]:
    """Read a notebook, and render its Markdown and code cells."""
    found = []
    for number, cell in enumerate(nbformat.read(notebook, as_version=4).cells):
        if cell.cell_type == "markdown":
            found.append(Cell("text", _markdown(cell.source)))
        elif cell.cell_type == "code":
            code = highlight(cell.source, PythonLexer(stripnl=False), HtmlFormatter(nowrap=True))
            alt = cell.metadata.get("alt", "A plot")
            output = "".join(_output(each, alt) for each in cell.outputs)
            folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
            name = cell.get("id", str(number))
            found.append(Cell(_kind(cell), code, name, cell.source, output, folded))
    return found
