"""The script and the styles that draw a panel, in any host."""

from importlib.resources import files

from ..typeset.style import STYLES


def _joined(suffix: str) -> str:
    """The text of this folder's files with this suffix, joined in the order of their names."""
    found = (file for file in files(__package__).iterdir() if file.name.endswith(suffix))
    return "".join(file.read_text("utf-8") for file in sorted(found, key=lambda file: file.name))


SCRIPT = _joined(".js")
PICTURE_CSS = _joined("scroll.css")  # what a stored picture can use too
CSS = _joined(".css") + "".join(f".cl-root .cl-{role}{{{rule}}}" for role, rule in STYLES.items())
