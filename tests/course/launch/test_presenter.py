"""What `present` does when Voilà's internals have changed."""

import logging
from types import SimpleNamespace

import pytest
from voila.app import Voila

from coding_lab.course.launch import presenter as module


@pytest.fixture
def presenter(monkeypatch, tmp_path):
    """A presenter that starts no server. `opened` lists the pages that it sends a browser to."""
    monkeypatch.setattr(Voila, "initialize", lambda self, argv: None)
    made = module.Presenter(log=logging.getLogger())
    made.connection_dir, made.opened = str(tmp_path), []
    browser = SimpleNamespace(open=lambda page, new: made.opened.append(page))
    monkeypatch.setattr(module.webbrowser, "get", lambda name: browser)
    monkeypatch.setattr(
        module, "Thread", lambda target, args: SimpleNamespace(start=lambda: target(*args))
    )
    return made


def test_new_arguments_do_not_stop_the_browser_from_opening(presenter, tmp_path):
    presenter.identity_provider = SimpleNamespace(token="sesame")
    presenter.launch_browser("new", also=True)
    assert presenter.opened == [(tmp_path / "open.html").as_uri()]
    assert "?token=sesame" in (tmp_path / "open.html").read_text()


def test_a_moved_token_leaves_the_browser_to_the_lecturer(presenter, caplog):
    presenter.identity_provider = SimpleNamespace()
    presenter.launch_browser()
    assert presenter.opened == [] and "switched off opening the browser" in caplog.text


def test_a_renamed_method_is_warned_of(presenter, monkeypatch, caplog):
    presenter.initialize([])
    assert not caplog.text
    monkeypatch.delattr(Voila, "launch_browser")
    presenter.initialize([])
    assert "switched off opening the browser" in caplog.text


def test_it_never_serves_without_a_token(presenter, monkeypatch):
    monkeypatch.delitem(presenter._traits, "auto_token")
    with pytest.raises(ValueError, match="cannot be given a token"):
        presenter.initialize([])
