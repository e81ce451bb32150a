"""Every task, by its name."""

from . import decoding, distances, matrices

TASKS = {spec.name: spec for module in (matrices, distances, decoding) for spec in module.SPECS}
