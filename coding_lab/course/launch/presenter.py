"""Voilà as `present` runs it: behind a token, and asking nothing of any other host."""

import webbrowser
from html import escape
from pathlib import Path
from threading import Thread
from typing import Any

from traitlets import default
from traitlets.config import Config
from voila.app import Voila


class Presenter(Voila):
    def initialize(self, argv: list[str] | None = None) -> None:
        """Choose our template, and check that Voilà still has what this class overrides."""
        # Whoever reaches the server can run code, so the token is never just switched off.
        if not self.has_trait("auto_token"):
            raise ValueError("this Voilà cannot be given a token; install a version below 0.6")
        if not hasattr(Voila, "launch_browser"):
            self._warn_of_no_browser("Voilà has no launch_browser")
        self.update_config(Config(VoilaConfiguration=Config(template="coding-lab")))
        super().initialize(argv)

    @default("auto_token")
    def _has_a_token(self) -> bool:
        return True

    def launch_browser(self, *_: Any, **__: Any) -> None:
        """Open the lesson with its token, which Voilà's own method leaves out."""
        try:
            page = self._write_redirect()
            browser = webbrowser.get(self.browser or None)
            Thread(target=browser.open, args=(page.as_uri(), self.webbrowser_open_new)).start()
        except webbrowser.Error:
            self.log.warning("No web browser was found. Open the address above.")
        except Exception as error:
            self._warn_of_no_browser(repr(error))

    def _write_redirect(self) -> Path:
        """Write a private page that leads to the lesson, to keep the token off the command line."""
        address = escape(f"{self.connection_url}?token={self.identity_provider.token}")
        page = Path(self.connection_dir, "open.html")
        page.write_text(
            f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Open</a>',
            "utf-8",
        )
        return page

    def _warn_of_no_browser(self, why: str) -> None:
        self.log.warning(
            "Coding Lab has switched off opening the browser: %s. Open the address shown.", why
        )
