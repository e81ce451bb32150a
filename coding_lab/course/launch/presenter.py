"""Voilà as `present` runs it: behind a token, and asking nothing of any other host."""

import webbrowser
from html import escape
from pathlib import Path
from threading import Thread

from traitlets import default
from traitlets.config import Config
from voila.app import Voila


class Presenter(Voila):
    def initialize(self, argv: list[str] | None = None) -> None:
        self.update_config(Config(VoilaConfiguration=Config(template="coding-lab")))
        super().initialize(argv)

    @default("auto_token")
    def _has_a_token(self) -> bool:
        return True

    def launch_browser(self) -> None:
        """Voilà's own leaves the token out. A private file keeps it off the command line."""
        address = escape(f"{self.connection_url}?token={self.identity_provider.token}")
        page = Path(self.connection_dir, "open.html")
        page.write_text(
            f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Open</a>',
            "utf-8",
        )
        try:
            browser = webbrowser.get(self.browser or None)
        except webbrowser.Error:
            self.log.warning("No web browser was found. Open the address above.")
        else:
            Thread(target=browser.open, args=(page.as_uri(), self.webbrowser_open_new)).start()
