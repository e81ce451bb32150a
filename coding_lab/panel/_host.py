"""Chooses the host: the base class that connects a panel to its script in the browser.

A host has traits, and provides these:

    _frame, _sheet   traits that it sends to the script when they change
    send(message)    sends a message to the script at once
    _connect()       starts passing the script's messages to the panel's `_received`
    _bundle()        the notebook output that displays the panel
    _tools()         the host's own buttons for the panel's corner
"""

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING or sys.platform != "emscripten":
    from ._jupyter import Host
else:
    from .page import Host

__all__ = ["Host"]
