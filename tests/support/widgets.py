"""Looking at widgets with no browser."""

import html
import re

# Finds, in a cell's source, a call that shows a widget.
WIDGET_CALL = r"explore\.|practice\.(?:exercise|predict|progress|exam)"


def text(widget):
    """What a widget shows, without its markup."""
    return html.unescape(re.sub("<[^>]*>", "", widget._frame["html"]))
