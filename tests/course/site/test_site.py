"""The course site, as far as it needs no browser."""

import json
import re
import shutil
import subprocess
import sys
import zipfile
from html import unescape
from urllib.parse import parse_qs, urlsplit

import pytest

from coding_lab.course import cli, output
from coding_lab.course.lessons import lessons
from coding_lab.course.live import importer, order, runtime
from coding_lab.course.live.deferring import deferred
from coding_lab.course.site.links import binder_base, hub_link
from tests.support.files import ROOT
from tests.support.hosting import runtime_folder

ODD = "a b/<i>&\"'%#$_{\\x}é"
URL = "https://github.com/me/my.course"


def run(*arguments):
    assert cli.main([*map(str, arguments)]) == 0


@pytest.mark.parametrize(
    ("repo", "ref"),
    [
        ("me/my.course", "HEAD"),
        (f"{URL}.git", "HEAD"),
        ("github.com/me/my.course/?tab=readme", "HEAD"),
        ("git@github.com:me/my.course.git", "HEAD"),
        (f"{URL}/tree/autumn/2027", "autumn%2F2027"),
        (f"{URL}/tree/main/notebooks", "main"),
        (f"{URL}/tree/main/any/folder/", "main"),
        (f"{URL}/tree/autumn/2027/notebooks", "autumn%2F2027"),
        (f"{URL}/tree/docs/new", "docs%2Fnew"),
        (f"{URL}/tree/notebooks", "notebooks"),
        (f"{URL}/tree/v1.0/coding_lab/codes", "v1.0"),
        (f"{URL}/blob/autumn/notebooks/7.4-hamming-codes.ipynb?short_path=1#L2", "autumn"),
        (f"{URL}/blob/autumn/2027/run.py", "autumn%2F2027"),
        (f"{URL}/tree/autumn/README.md", "autumn"),
        (f"{URL}/raw/refs/heads/autumn/notebooks/index.ipynb", "autumn"),
        (f"{URL}/commit/5917dc9", "5917dc9"),
        (f"{URL}/commits/autumn/", "autumn"),
        (f"{URL}/releases/tag/v1%2B2", "v1%2B2"),
    ],
)
def test_repositories(repo, ref):
    assert binder_base(repo, None) == f"https://mybinder.org/v2/gh/me/my.course/{ref}"


@pytest.mark.parametrize("page", ["", "/", "/hub/", "/hub/login?next=%2F", "/user/ada/lab#x"])
@pytest.mark.parametrize("root", ["https://hub.example", "http://[::1]:8000/maths"])
def test_a_hub_is_known_by_any_of_its_pages(root, page):
    address, _, query = hub_link(root + page, URL, "HEAD", "a b.ipynb").partition("?")
    assert address == f"{root}/hub/user-redirect/git-pull"
    assert parse_qs(query) == {"repo": [URL], "urlpath": ["lab/tree/my.course/notebooks/a b.ipynb"]}


def test_site(tmp_path):
    run(
        "site",
        "--repo",
        "me/course",
        "--ref",
        ODD,
        "--hub",
        "https://hub.example",
        "--out",
        tmp_path,
    )
    base = "https://mybinder.org/v2/gh/me/course/a%20b%2F%3Ci%3E%26%22%27%25%23%24_%7B%5Cx%7D%C3%A9"
    for each in lessons():
        page = (tmp_path / f"{each.path.stem}.html").read_text("utf-8")
        link = f"{base}?urlpath=lab/tree/notebooks/{each.path.name}"
        for name in (f"{each.path.stem}.html", "binder-links.html", "binder-links.md"):
            assert link in (tmp_path / name).read_text("utf-8")
        pull = unescape(re.search(r'href="(https://hub\.example.*?)"', page)[1])
        assert pull in (tmp_path / "hub-links.md").read_text("utf-8")
        assert parse_qs(urlsplit(pull).query) == {
            "repo": ["https://github.com/me/course"],
            "urlpath": [f"lab/tree/course/notebooks/{each.path.name}"],
            "branch": [ODD],
        }
        assert "<math" in page and "<script" not in page
        assert "Picture only" not in page and "<button" not in page
        assert not re.search(r"\\[a-z]{3}|\$[\w\[]", page)  # LaTeX that was not converted
        assert page.count("data:image/png") == each.path.read_text("utf-8").count('"image/png"')
        for target in re.findall(r'href="(?!https:|data:|#)([^"#]*)', page):
            assert (tmp_path / target).is_file()


def test_a_live_site_needs_no_network_and_can_become_plain(tmp_path, monkeypatch):
    monkeypatch.setattr("socket.socket", None)
    run("site", "--live", "--repo", "me/course", "--out", tmp_path)
    [scripts] = tmp_path.glob("live-*")
    assert runtime.DISTRIBUTION in (scripts / "boot.js").read_text("utf-8")
    names = zipfile.ZipFile(scripts / "python.zip").namelist()
    assert {"coding_lab/panel/panel.js", "sympy/core/add.py"} <= set(names)
    assert any(re.fullmatch(r"sympy-.*/LICENSE", name) for name in names)
    run("site", "--out", tmp_path)
    pages = {f"{each.path.stem}.html" for each in lessons()}
    assert {path.name for path in tmp_path.iterdir()} == pages
    assert "mybinder" not in (tmp_path / "index.html").read_text("utf-8")


def test_binary_files_follow_the_overwrite_rule(tmp_path):
    for _ in range(2):
        output.write(tmp_path, {"a/b.bin": b"\r\r\n"}, "site")
    (tmp_path / "a/b.bin").write_bytes(b"mine")
    with pytest.raises(ValueError, match="a/b.bin"):
        output.write(tmp_path, {"a/b.bin": b""}, "site")
    assert output.write(tmp_path, {}, "site") == ["a/b.bin"]


def refusal(capsys, tmp_path, *options):
    with pytest.raises(SystemExit):
        cli.main(["site", *map(str, options), "--out", str(tmp_path / "site")])
    assert not (tmp_path / "site").exists()
    return capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--hub https://hub.example", "--hub needs --repo"),
        ("--ref main", "--ref needs --repo"),
        ("--runtime .", "--runtime needs --live"),
        ("--live --runtime=", "folder's name"),
        ("--live --runtime nowhere", "not a folder"),
        ("--live --runtime .", "no pyodide-lock.json"),
        ("--repo a/b --ref refs/heads/", "--ref takes"),
        ("--repo a/b --hub=", "address of a JupyterHub"),
        ("--repo a/b --hub hub.example", "address of a JupyterHub"),
        ("--repo a/b --hub javascript:alert(1)", "address of a JupyterHub"),
        ("--repo a/b --hub https://ada:secret@hub.example", "address of a JupyterHub"),
        ("--repo a/b --hub https://hub.example:port", "address of a JupyterHub"),
    ],
)
def test_bad_options(options, said, capsys, tmp_path):
    assert said in refusal(capsys, tmp_path, *options.split())


@pytest.mark.parametrize(
    ("name", "change", "said"),
    [
        (runtime.LOCK, lambda data: data[:99], "damaged"),
        (runtime.LOCK, lambda data: data.replace(b'"0.27.7"', b'"0.26.0"'), "holds Pyodide 0.26.0"),
        (runtime.PILLOW, lambda data: data[::-1], "damaged"),
        ("pyodide.asm.wasm", lambda data: data[:-1], "damaged"),
        (runtime.NUMPY, None, "has no numpy"),
    ],
)
def test_bad_runtimes(name, change, said, capsys, tmp_path):
    (folder := tmp_path / "pyodide").mkdir()
    for each in runtime.FILES:
        shutil.copyfile(runtime_folder() / each, folder / each)
    if change:
        (folder / name).write_bytes(change((folder / name).read_bytes()))
    else:
        (folder / name).unlink()
    assert said in refusal(capsys, tmp_path, "--live", "--runtime", folder)


def test_without_node_nothing_is_compiled(monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert runtime.bytecode({}) == b"" and "first visit" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("cells", "needed"),
    [
        ("import a | x = a.f() | a.g()", [0]),
        ("x = 1 | y = 2 | x = 3 | print(x)", [0, 2]),
        ("def f(): return x | x = 1 | y = 1 | f()", [0, 1]),
        ("x = [] | x.append(1) | len(x)", [0, 1]),
        ("x = 1 | def f(x): return x | f(2)", [1]),
        ("x = 1 | print(x) | x = 2", [0, 1]),
        ("from a import * | x = 1 | f()", [0, 1]),
        ("x = 1 | x = ( | x", [0]),
    ],
)
def test_what_a_cell_needs(cells, needed):
    assert order.needs(cells.split(" | ")) == needed


LIBRARY = """
from __future__ import annotations
from functools import cache

def every(a, /, b=lambda: 2, *c, d=4, **e):
    "Text."
    def inner(x: Unknown):
        return x
    a = inner(a)
    return a, b(), c, d, e

class A(dict):
    __hidden = size = 3

    @staticmethod
    @cache
    def text(n=size):
        return '''one
two
three
''' * n

    @property
    def value(self):
        x = self.__hidden
        x += 1
        x += 1
        return x

    def keys(self):
        x = 1
        x += 1
        x += 1
        yield x, list(super().keys())

def use(): return every(1, d=5, a=6), every(1, int, 3), A.text(), A().value, [*A(a=1).keys()]
"""


def test_deferred_functions_do_as_they_did():
    library, plain = importer.Library(), {}
    late = {"__defer__": library.defer, "__compiled__": library.finished}
    exec(LIBRARY, plain)
    exec(deferred(LIBRARY, "library"), late)
    assert (len(library.deferred), library.compiled) == (3, 0)
    assert late["use"]() == late["use"]() == plain["use"]()
    assert library.compiled == 3 and "__compiled__" not in late["every"].__code__.co_names


SESSION = """
import json, sys
import coding_lab
sys.modules.update(dict.fromkeys(["ipywidgets", "anywidget", "IPython", "matplotlib"]))
sys.platform = "emscripten"
from coding_lab.course.live.session import Session
from coding_lab.panel import page
posted, results = [], []
session = Session(lambda text: posted.append(json.loads(text)["output"]))
for source in json.load(sys.stdin):
    posted.clear()
    fault = session.do_run("only", source)
    results.append([fault, json.dumps(posted), len(page.shown)])
print(json.dumps(results))
"""
RUNS = {  # a cell: its fault, and a pattern for its outputs
    "print(1); display(2); 3": ("", r'"1\\n".*stdout.*"2".*"3"'),
    "4;": ("", r"^\[\]$"),
    "": ("", r"^\[\]$"),
    "from coding_lab import *; hamming(2).H": ("", '"html"'),
    "Word": ("", "class 'coding_lab"),
    "hamming(3).weight_enumerator()": ("", "<math.*<msup>"),
    "import inspect\ndef f():\n    return 1 / 0": ("", r"^\[\]$"),
    "inspect.getsource(f)": ("", "return 1 / 0"),
    "x = 1\nf()": ("ZeroDivisionError", r"Line 2:  f\(\).*Line 3, in f:  return 1 / 0"),
    "hamming(0)": ("ValueError", r'"Line 1:  hamming\(0\)\\nValueError'),
    "x = 1\ndef g(:": ("SyntaxError", "Line 2:.*def g"),
    "def g(): g()\ng()": ("RecursionError", "^.{,400}$"),
    "exit(3)": ("SystemExit", "SystemExit"),
    "input()": ("RuntimeError", "Put the value in the cell"),
    "import no_such": ("ModuleNotFoundError", "no module 'no_such'"),
    "import matplotlib.pyplot": ("plot", r"^\[\]$"),
    "for i in range(10**5): print(i)": ("", "Only the first 200,000"),
    "for i in range(600): display(i)": ("", "Only the first 500"),
    "from coding_lab import explore; explore.venn()": ("", "Copy link"),
    "from coding_lab import practice; practice.exercise('encode')": ("", "^(?!.*Copy link).*Check"),
}


def test_cells_run_as_in_a_notebook():
    script = [sys.executable, "-c", SESSION]
    said = subprocess.check_output(script, input=json.dumps([*RUNS]), text=True, cwd=ROOT)
    for (source, expected), (fault, shown, panels) in zip(
        RUNS.items(), json.loads(said), strict=True
    ):
        assert fault == expected[0] and re.search(expected[1], shown), (source, shown[:500])
        assert panels == shown.count('"panel":')  # a rerun closes the cell's old ones
