"""Jupyter as a host: a panel is an ipywidgets widget."""

import inspect
from functools import cache
from typing import Any

import anywidget
import traitlets
from traitlets.log import get_logger

from ..typeset.markup import Node
from . import assets
from ._lifetime import tie_to_cell


@cache  # so that it is said once, and not for every widget
def _warn_of_disorder(why: str) -> None:
    get_logger().warning("Coding Lab has switched off keeping fast clicks in order: %s", why)


def _kernel_moves_comms(comm: Any) -> bool:
    """Whether this comm belongs to an ipykernel that is new enough to move it to a subshell."""
    if not type(comm).__module__.startswith("ipykernel."):
        return False
    import ipykernel  # not at the top: it is slow to import where there is no kernel

    return ipykernel.version_info >= (7, 4)


def _keep_in_main_shell(comm: Any) -> None:
    """Have ipykernel handle a comm's messages in the order that they were sent.

    It may move a comm to a subshell's thread after its first reply, where an action overtakes
    those still waiting. A private hook chooses the subshell, and None means the main shell. If
    the hook is not the one that we know, it is left alone, with a warning in the kernel's log.
    """
    try:
        if not _kernel_moves_comms(comm):
            return
        parameters = list(inspect.signature(comm._reply_subshell_for).parameters)
        if parameters != ["data", "default"]:
            raise TypeError(f"ipykernel's hook now takes {parameters}")
        comm._reply_subshell_for = lambda data, default: None
    except Exception as error:
        _warn_of_disorder(repr(error))


class Host(anywidget.AnyWidget):
    _esm, _css = assets.SCRIPT, assets.CSS
    _sheet = traitlets.Unicode().tag(sync=True)
    _frame = traitlets.Dict().tag(sync=True)

    comm: Any
    layout: Any
    _inline: bool

    def _received(self, message: dict[str, Any]) -> None:
        raise NotImplementedError

    def _tools(self) -> list[Node]:
        return []

    def _connect(self) -> None:
        self.on_msg(lambda widget, message, buffers: self._received(message))
        tie_to_cell(self)

    def open(self) -> None:
        if not self._inline:
            super().open()
            _keep_in_main_shell(self.comm)

    def close(self) -> None:
        if self.comm:
            self.layout.close()
        super().close()

    def _bundle(self) -> tuple[dict[str, Any], dict[str, Any]]:
        if self.comm is None:  # closed when its cell ran again, but the user kept it
            self.layout = type(self.layout)()
            self.open()
        return super()._repr_mimebundle_() or ({}, {})
