import os

import matplotlib.font_manager  # noqa: F401  (builds its cache now, and not in a lesson)
import pytest

collect_ignore = ["benchmarks"]


def pytest_addoption(parser):
    parser.addoption("--installs", action="store_true", help="also run installs and slow tests")


@pytest.fixture(scope="session")
def missing():
    """Skip a test for want of something. CI has everything, so there it fails."""
    return pytest.fail if os.environ.get("CI", "").lower() in ("true", "1") else pytest.skip


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: runs only with --installs, or in CI")


def pytest_collection_modifyitems(config, items):
    if not (config.getoption("--installs") or os.environ.get("CI")):
        reason = "slow, or needs downloads; to include them, run: python3 run.py test --installs"
        for item in items:
            if item.get_closest_marker("slow"):
                item.add_marker(pytest.mark.skip(reason=reason))
