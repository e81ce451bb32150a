"""What is imported is declared, and what is patched is capped at a version that is tested."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

from tests.support.files import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
OURS = {"coding_lab", "run", "tests", "tools"}
PATCHED = ["anywidget", "ipykernel", "jupyterlab", "nbconvert"]  # and Voilà, which Binder lacks
# Files that may import more than the rest of their folder.
EXCEPTIONS = {
    "coding_lab/course/launch/presenter.py": {"voila"},  # `present` checks for its extra first
    "tests/benchmarks/searches.py": {"komm"},  # a peer, which is left out unless it is installed
}
DISTRIBUTIONS = packages_distributions()


def ranges(*extras):
    """The version range of each dependency, and of each package of these extras, by name."""
    lines = list(PROJECT["dependencies"])
    for extra in extras:
        lines += PROJECT["optional-dependencies"][extra]
    return {canonicalize_name(each.name): each.specifier for each in map(Requirement, lines)}


def binder_pins():
    lines = (ROOT / "binder/requirements.txt").read_text().splitlines()
    return dict(line.split("==") for line in lines if not line.startswith("#"))


def undeclared(source, declared):
    """The third-party modules that the source imports, anywhere, from no declared package."""
    imported = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            imported |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.partition(".")[0])
    return {
        module
        for module in imported - sys.stdlib_module_names - OURS
        if declared.isdisjoint(map(canonicalize_name, DISTRIBUTIONS.get(module, [module])))
    }


@pytest.mark.parametrize(
    "folder, extras", [("coding_lab", []), ("tools", []), ("tests", ["test", "present"])]
)
def test_every_import_is_declared(folder, extras):
    declared, faults = set(ranges(*extras)), {}
    for path in (ROOT / folder).rglob("*.py"):
        name = path.relative_to(ROOT).as_posix()
        if "node_modules" not in path.parts:
            faults[name] = undeclared(path.read_bytes(), declared | EXCEPTIONS.get(name, set()))
    assert faults and {name: modules for name, modules in faults.items() if modules} == {}


def test_an_undeclared_import_is_found():
    source = "import os, PIL.Image, tornado.web\ndef f():\n    from zmq import Context"
    assert undeclared(source, set(ranges())) == {"tornado", "zmq"}


def test_run_py_needs_only_the_standard_library_of_an_old_python():
    source = (ROOT / "run.py").read_text("utf-8")
    ast.parse(source, feature_version=(3, 6))
    assert undeclared(source, set()) == set()


def test_binder_pins_every_dependency_within_its_range():
    pins = binder_pins()
    assert set(pins) == {*ranges(), "notebook"}
    assert all(pins[name] in allowed for name, allowed in ranges().items())


@pytest.mark.parametrize("name", PATCHED)
def test_a_patched_package_is_capped_at_the_minor_version_that_binder_pins(name):
    pinned = Version(binder_pins()[name])
    assert f"<{pinned.major}.{pinned.minor + 1}" in map(str, ranges()[name])
