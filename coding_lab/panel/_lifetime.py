"""Close a cell's widgets when the cell runs again. ipywidgets would keep them for ever."""

from typing import Any

from IPython.core.getipython import get_ipython

_by_cell: dict[str, list[Any]] = {}


def _close_previous(info: Any) -> None:
    for widget in _by_cell.pop(info.cell_id, []):
        widget.close()


def tie_to_cell(widget: Any) -> None:
    """Have the widget closed when the cell that is now running is run again."""
    shell = get_ipython()
    kernel = getattr(shell, "kernel", None)
    cell = kernel.get_parent().get("metadata", {}).get("cellId") if kernel else None
    if shell and cell:
        shell.events.register("pre_run_cell", _close_previous)  # a repeat is ignored
        _by_cell.setdefault(cell, []).append(widget)
