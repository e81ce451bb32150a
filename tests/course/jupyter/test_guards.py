"""A changed internal of Jupyter Server, nbconvert or ipykernel costs one nicety, with a warning."""

import logging
from types import SimpleNamespace

import ipykernel
import nbconvert.filters
import pytest
from ipykernel.comm.comm import BaseComm
from nbconvert import HTMLExporter
from nbformat import v4
from traitlets.config import Config

from coding_lab import explore
from coding_lab.course import jupyter
from coding_lab.course.jupyter import export
from coding_lab.panel import _jupyter

HTML = '<h1 style="color:red" onclick="go()">Title</h1>'
OURS = '<h1 style="color:red">Title</h1>'
LESSON = {"nb": {"cells": [{"source": "import coding_lab"}]}}


@pytest.fixture(autouse=True)
def log(monkeypatch):
    """Send warnings to caplog, even if an earlier test has started a Jupyter application."""
    for module in (export, _jupyter):
        monkeypatch.setattr(module, "get_logger", logging.getLogger)


@pytest.fixture
def server():
    return SimpleNamespace(
        web_app=SimpleNamespace(settings={}), config=Config(), log=logging.getLogger()
    )


def test_without_page_settings_the_export_is_still_readable(server, caplog):
    del server.web_app
    jupyter._load_jupyter_server_extension(server)
    assert "switched off styling pictures" in caplog.text
    lesson = v4.new_notebook(cells=[v4.new_code_cell("coding_lab"), v4.new_markdown_cell(HTML)])
    page, _ = HTMLExporter(server.config, sanitize_html=True).from_notebook_node(lesson)
    assert '<h1 style="color:red">Title' in page


def test_without_exporter_settings_pictures_are_still_styled(server, caplog):
    server.config = None
    jupyter._load_jupyter_server_extension(server)
    assert "switched off readable HTML exports" in caplog.text
    assert server.web_app.settings["page_config_data"]["codingLabStyle"]


@pytest.mark.parametrize("context", [{}, {"nb": {"sheets": []}}, {"nb": {"cells": ["text"]}}])
def test_a_notebook_of_another_shape_gets_nbconverts_sanitizer(context, caplog):
    assert export.clean_html(LESSON, HTML) == OURS and not caplog.text
    assert export.clean_html(context, HTML) == nbconvert.filters.clean_html(HTML) != OURS
    assert "switched off readable HTML exports" in caplog.text


def test_new_options_of_the_filter_go_to_nbconverts_sanitizer(monkeypatch, caplog):
    monkeypatch.setattr(export, "_THEIRS", lambda html, strict: f"strict={strict}")
    assert export.clean_html(LESSON, HTML, strict=True) == "strict=True"
    assert "switched off readable HTML exports" in caplog.text


def test_without_nbconverts_sanitizer_nothing_goes_uncleaned(monkeypatch, caplog):
    monkeypatch.delattr(nbconvert.filters, "clean_html")
    monkeypatch.setattr(export, "_THEIRS", export._nbconvert_sanitizer())
    assert export.clean_html({"nb": {"cells": []}}, HTML) == OURS
    assert "cannot find nbconvert's sanitizer" in caplog.text


@pytest.fixture
def kernel_comms(monkeypatch):
    """Widgets get ipykernel's own comms, as in a kernel, but these send nothing."""
    monkeypatch.setattr("comm.create_comm", BaseComm)
    monkeypatch.setattr(ipykernel, "version_info", (7, 4, 0))
    monkeypatch.delattr(BaseComm, "_reply_subshell_for", raising=False)
    _jupyter._warn_of_disorder.cache_clear()


def give_hook(monkeypatch, hook):
    monkeypatch.setattr(BaseComm, "_reply_subshell_for", hook, raising=False)


def test_the_hook_that_we_know_is_set_to_the_main_shell(kernel_comms, monkeypatch, caplog):
    give_hook(monkeypatch, lambda self, data, default: default)
    assert explore.venn().comm._reply_subshell_for({}, "a subshell") is None
    assert not caplog.text


@pytest.mark.parametrize("hook", [None, "no function", lambda self, message: "theirs"])
def test_any_other_hook_is_left_alone_with_one_warning(kernel_comms, monkeypatch, caplog, hook):
    if hook:
        give_hook(monkeypatch, hook)
    for widget in (explore.venn(), explore.venn()):
        assert "_reply_subshell_for" not in vars(widget.comm)
    assert caplog.text.count("switched off keeping fast clicks in order") == 1


def test_an_older_ipykernel_needs_no_hook(kernel_comms, monkeypatch, caplog):
    monkeypatch.setattr(ipykernel, "version_info", (7, 3, 0))
    assert explore.venn().comm and not caplog.text


def test_the_installed_ipykernel_has_the_hook_if_it_needs_one(monkeypatch, caplog):
    monkeypatch.setattr("comm.create_comm", BaseComm)
    _jupyter._warn_of_disorder.cache_clear()
    assert explore.venn().comm and not caplog.text
