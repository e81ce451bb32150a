"""What the course adds to Jupyter: a JupyterLab plugin in share/, and this server extension."""

from typing import Any

from ...panel.assets import PICTURE_CSS


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _offer_styles(server: Any) -> None:
    """Put the styles of stored pictures in the page's settings, where the plugin finds them."""
    server.web_app.settings.setdefault("page_config_data", {})["codingLabStyle"] = PICTURE_CSS


def _replace_sanitizer(server: Any) -> None:
    """Have the HTML export use `export.clean_html`, unless an administrator has set their own."""
    exporter = server.config.HTMLExporter
    theirs = exporter.get("filters", server.config.TemplateExporter.get("filters", {}))
    if isinstance(theirs, dict):
        exporter.filters = {"clean_html": f"{__name__}.export.clean_html"} | theirs


def _load_jupyter_server_extension(server: Any) -> None:
    """Add each nicety to the server. One that fails is left out, with a warning in the log."""
    niceties = {"styling pictures": _offer_styles, "readable HTML exports": _replace_sanitizer}
    for description, add in niceties.items():
        try:
            add(server)
        except Exception as error:
            server.log.warning("Coding Lab has switched off %s: %r", description, error)
