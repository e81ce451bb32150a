import os

import matplotlib.font_manager  # noqa: F401  (builds its cache now, and not in a lesson)
import pytest

collect_ignore = ["benchmarks"]


def pytest_addoption(parser):
    parser.addoption("--installs", action="store_true", help="also install into new environments")


@pytest.fixture(scope="session")
def missing():
    """Skip a test for want of something. CI has everything, so there it fails."""
    return pytest.fail if os.environ.get("CI", "").lower() in ("true", "1") else pytest.skip
