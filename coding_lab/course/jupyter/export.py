"""A sanitizer for exported lessons. nbconvert's own turns even <p> and <h1> into visible text.

This one writes the HTML afresh, from the tags and attributes listed here and escaped text.
Formulas become MathML, so that the page reads with no network.
"""

import re
from collections.abc import Callable
from html import escape
from html.parser import HTMLParser
from typing import Any

from jinja2 import pass_context
from latex2mathml.converter import convert
from traitlets.log import get_logger

_TAGS = re.compile(
    "a|b|blockquote|br|code|del|details|div|em|h[1-6]|hr|i|img|li|mark|ol|p|pre|s|small|span"
    "|strong|sub|summary|sup|table|tbody|td|tfoot|th|thead|tr|u|ul"
    "|math|m[ino]|mfrac|mover|mroot|mrow|mspace|msqrt|mstyle|msub|msubsup|msup|mtable|mtd|mtext|mtr"
    "|munder|munderover"
)
_VOID = {"br", "hr", "img"}
_UNSEEN = {"button", "script", "style"}  # left out with their text; no button works in an export
_ATTRIBUTES = {
    **dict.fromkeys(["alt", "class", "id", "title", "open"], "(?s).*"),
    **dict.fromkeys(["colspan", "rowspan", "width", "height", "start"], "[0-9.%]+(em)?"),
    **dict.fromkeys(["display", "mathvariant", "stretchy", "linethickness"], "[a-z0-9-]+"),
    **dict.fromkeys(["columnalign", "minsize", "maxsize", "accent"], "[a-z0-9. ]+"),
    "href": r"(https?://|mailto:|#)\S*|[\w./%#-]+",
    "src": r"data:image/(png|bmp|jpeg|gif|svg\+xml);base64,[\w+/=\s]+",
}
_RULE = re.compile(
    r"\s*(background|border|box-shadow|color|cursor|display|float|font|gap|height|line-height"
    r"|margin|max-width|min-width|opacity|overflow|padding|table-layout|text|vertical-align"
    r"|white-space|width|word|flex|align|justify|image-rendering|clear)[a-z-]*"
    r"\s*:([\w\s#%.,'-]|(?<=rgb)\(|(?<=rgba)\(|\))*"  # no url(), and no escape that spells one
)
_FORMULA = re.compile(r"\$\$(.+?)\$\$|\$([^$]+)\$", re.S)


class _Cleaner(HTMLParser):
    """Collects in `parts` the HTML that is allowed. With `formulas`, $…$ becomes MathML."""

    def __init__(self, formulas: bool) -> None:
        super().__init__()
        self.formulas = formulas
        self.parts: list[str] = []
        self.open: list[str] = []  # the tags that are still to be closed
        self.unseen = ""  # the tag whose contents are being left out, if any

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self.unseen = self.unseen or tag
        if self.unseen or not _TAGS.fullmatch(tag):
            return
        given = {name: value or "" for name, value in attrs}
        kept = {k: v for k, v in given.items() if re.fullmatch(_ATTRIBUTES.get(k, "(?!)"), v)}
        if style := ";".join(filter(_RULE.fullmatch, given.get("style", "").split(";"))):
            kept["style"] = style
        written = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
        self.parts.append(f"<{tag}{written}>")
        if tag not in _VOID:
            self.open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen:
            self.unseen = ""
        elif tag in self.open and not self.unseen:
            while (last := self.open.pop()) != tag:
                self.parts.append(f"</{last}>")
            self.parts.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self.unseen:
            return
        done = 0
        if self.formulas and not {"code", "pre"} & set(self.open):
            for found in _FORMULA.finditer(data):
                self.parts += [escape(data[done : found.start()], quote=False), _mathml(found)]
                done = found.end()
        self.parts.append(escape(data[done:], quote=False))


def _mathml(formula: re.Match[str]) -> str:
    """Convert a match of `_FORMULA` to MathML, or to escaped text if it is not valid LaTeX."""
    try:
        mathml = convert(formula[1] or formula[2], display="block" if formula[1] else "inline")
    except Exception:  # the converter's errors have no class in common
        return escape(formula[0])
    return cleaned(mathml, formulas=False)


def cleaned(html: str, formulas: bool = True) -> str:
    """Keep only the allowed tags, attributes and styles. With `formulas`, $…$ becomes MathML.

    >>> cleaned('<p onclick="go()" style="color:red;background:url(x)">1 < 2<script>go()</script>')
    '<p style="color:red">1 &lt; 2</p>'
    """
    cleaner = _Cleaner(formulas and "tex2jax_ignore" not in html)
    cleaner.feed(html)
    cleaner.close()
    return "".join([*cleaner.parts, *(f"</{tag}>" for tag in reversed(cleaner.open))])


def _nbconvert_sanitizer() -> Callable[..., object]:
    """Find nbconvert's own sanitizer. If it has moved, ours stands in, so that none is skipped."""
    try:
        from nbconvert.filters import clean_html as theirs
    except ImportError as error:
        get_logger().warning("Coding Lab cannot find nbconvert's sanitizer: %r", error)
        return lambda html, *_, **__: cleaned(str(html), formulas=False)
    return theirs


# Found at import, so that the warning comes even if nbconvert no longer calls our filter.
_THEIRS = _nbconvert_sanitizer()


@pass_context
def clean_html(context: Any, html: object, *args: Any, **kwargs: Any) -> str:
    """Stand in for nbconvert's template filter of this name.

    nbconvert's own still cleans a notebook that is not of this course. It also cleans a lesson,
    with a warning, if ours fails or is called in a way that it does not know.
    """
    try:
        if any("coding_lab" in cell["source"] for cell in context["nb"]["cells"]):
            if args or kwargs:
                raise TypeError("the filter was given options")
            return cleaned(str(html))
    except Exception as error:
        get_logger().warning("Coding Lab has switched off readable HTML exports: %r", error)
    return str(_THEIRS(html, *args, **kwargs))
