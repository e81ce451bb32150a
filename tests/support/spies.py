"""Watch what the helper asks of sympy."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from sympy.polys.matrices import DomainMatrix


@contextmanager
def sympy_calls():
    """A list that gains (method, domain) for each reduction, null space or product in sympy."""
    calls = []

    def watched(name):
        method = getattr(DomainMatrix, name)

        def spy(matrix, *args, **options):
            calls.append((name, matrix.domain))
            return method(matrix, *args, **options)

        return patch.object(DomainMatrix, name, spy)

    with ExitStack() as stack:
        for name in ("rref", "nullspace_from_rref", "matmul"):
            stack.enter_context(watched(name))
        yield calls
