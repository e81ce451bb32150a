"""Where the project and the tests' data are."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]


def data(name):
    """The contents of a JSON file in tests/data."""
    return json.loads((ROOT / f"tests/data/{name}.json").read_text("utf-8"))
