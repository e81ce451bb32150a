"""What a cell shows in the page: its values, what it prints, and its error."""

import io
import re
import time
import traceback
from base64 import b64encode
from collections.abc import Callable
from pprint import pformat
from typing import Any

from ...panel import page

Output = dict[str, Any]  # one of {"panel"}, {"html"}, and {"text", "kind"}
MOST_TEXT = 200_000  # characters that a cell may print
CELL = "<cell "  # how the file name of a cell begins
_FORMS = {
    "text/html": "_repr_html_",
    "image/svg+xml": "_repr_svg_",
    "text/latex": "_repr_latex_",
    "image/png": "_repr_png_",
}


def _forms(value: Any) -> dict[str, Any]:
    """Ask a value for its rich forms, as IPython does, and return them by mime type."""

    def ask(method: str) -> Any:
        # Look on the type: a class has its instances' methods too, but cannot call them.
        answer = getattr(value, method)() if hasattr(type(value), method) else None
        return answer[0] if isinstance(answer, tuple) else answer

    if bundle := ask("_repr_mimebundle_"):
        return dict(bundle)
    return next(({form: data} for form, method in _FORMS.items() if (data := ask(method))), {})


def shown(value: Any) -> Output:
    """Turn a value into an output, in the richest form that the page can show."""
    forms = _forms(value)
    if page.MIME in forms:
        return {"panel": forms[page.MIME]}
    if html := forms.get("text/html") or forms.get("image/svg+xml"):
        return {"html": str(html)}
    if latex := forms.get("text/latex"):
        from latex2mathml.converter import convert  # fetched when first needed

        formula = convert(latex.strip("$").removeprefix(r"\displaystyle"))
        return {"html": f'<span class="math">{formula}</span>'}
    if image := forms.get("image/png"):
        data = b64encode(image).decode() if isinstance(image, bytes) else image
        return {"html": f'<img alt="An image" src="data:image/png;base64,{data}">'}
    text = forms.get("text/plain") or pformat(value, width=90, compact=True, sort_dicts=False)
    if len(text) > MOST_TEXT:
        text = text[:MOST_TEXT] + "…"
    return {"text": text, "kind": "value"}


def _place(frame: traceback.FrameSummary) -> str:
    """One line of a traceback, in words that name no file."""
    if frame.name == "<module>":
        return f"Line {frame.lineno}:  {frame.line}\n"
    return f"Line {frame.lineno}, in {frame.name}:  {frame.line}\n"


def explained(error: BaseException) -> Output:
    """Turn an error into an output, headed by the lines of the student's cells that led to it."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.startswith(CELL)]
    places = [_place(frame) for frame in frames]
    said = "".join(traceback.format_exception_only(error))
    said = re.sub(rf'^  File "{CELL}[^"]*", line (\d+)', r"Line \1:", said)
    if isinstance(error, ModuleNotFoundError):
        said = (
            f"ModuleNotFoundError: this page has no module {error.name!r}. "
            "It has coding_lab, numpy, sympy, PIL and most of the standard library."
        )
    text = "".join(list(dict.fromkeys(places))[-6:]) + said.rstrip()
    return {"text": text[:MOST_TEXT], "kind": "error"}


class Printer:
    """Sends printed text on line by line, and in larger pieces once there is a flood of it."""

    def __init__(self, send: Callable[[Output], None]) -> None:
        self.send, self.kind, self.waiting = send, "", ""
        self.length, self.pieces, self.sent_at = 0, 0, 0.0

    def write(self, text: str, kind: str) -> None:
        """Queue text of a kind, "stdout" or "stderr". What is past `MOST_TEXT` is dropped."""
        if self.length > MOST_TEXT:
            return
        if kind != self.kind:
            self.flush()
        self.kind = kind
        self.waiting += text[: MOST_TEXT - self.length]
        self.length += len(text)
        if self.length > MOST_TEXT:
            self.waiting += f"\n… Only the first {MOST_TEXT:,} characters are shown.\n"
            self.flush()
        elif "\n" in text:
            self.flush_if_due()

    def flush_if_due(self) -> None:
        """Send what is waiting. After 100 pieces, do so at most ten times a second."""
        if self.pieces < 100 or time.monotonic() - self.sent_at > 0.1:
            self.flush()

    def flush(self) -> None:
        if self.waiting:
            self.send({"text": self.waiting, "kind": self.kind})
            self.waiting, self.pieces, self.sent_at = "", self.pieces + 1, time.monotonic()


class Stream(io.TextIOBase):
    """Stands in for sys.stdout or sys.stderr, and writes to a `Printer`."""

    encoding = "utf-8"

    def __init__(self, printer: Printer, kind: str) -> None:
        self.printer, self.kind = printer, kind

    def write(self, text: str) -> int:
        self.printer.write(text, self.kind)
        return len(text)

    def flush(self) -> None:
        self.printer.flush_if_due()
