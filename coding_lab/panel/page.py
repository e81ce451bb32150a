"""A web page as a host, with no ipywidgets. The page sets `post`, and calls `deliver`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

import traitlets

from ..typeset.markup import Node, el

MIME = "application/vnd.coding-lab.panel+json"
post: Callable[[dict[str, Any]], None] | None = None  # takes {"id", "state"} or {"id", "message"}
shareable: Callable[[object], object] | None = None  # whether a panel gets Copy link
shown: dict[int, "Host"] = {}
_numbers = count(1)


def deliver(number: int, message: dict[str, Any]) -> None:
    """Pass the script's message to the panel with this id."""
    shown[number]._received(message)


class Host(traitlets.HasTraits):
    _sheet = traitlets.Unicode()
    _frame = traitlets.Dict()
    _id = 0

    def _received(self, message: dict[str, Any]) -> None:
        raise NotImplementedError

    def _tools(self) -> list[Node]:
        if not (shareable and shareable(self)):
            return []
        return [el("button", "Copy link", role="control", type="button", data_share="")]

    def _connect(self) -> None:
        self._id = next(_numbers)

    def _post(self, **content: Any) -> None:
        if post and self._id in shown:
            post({"id": self._id, **content})

    @contextmanager
    def hold_sync(self) -> Iterator[None]:
        """Post the new state when the block ends. The sheet is large, so it goes only if new."""
        sheet = self._sheet
        yield
        changed = {} if self._sheet is sheet else {"_sheet": self._sheet}
        self._post(state=changed | {"_frame": self._frame})

    def send(self, message: dict[str, Any]) -> None:
        self._post(message=message)

    def close(self) -> None:
        shown.pop(self._id, None)

    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        shown[self._id] = self
        return {MIME: {"id": self._id, "state": {"_sheet": self._sheet, "_frame": self._frame}}}, {}
