"""The elimination that shows its steps ends where the other two do."""

import random

import pytest

from coding_lab import LinearCode, Matrix
from coding_lab.codes.bases import independent
from coding_lab.codes.operations import eliminate
from coding_lab.codes.systematic import next_operation
from tests.support.brute import awkward_matrices

FIELDS = [2, 3, 4, 5, 9]


@pytest.mark.parametrize("q", FIELDS)
def test_the_operations_lead_to_the_reduced_form(q):
    for M in awkward_matrices(random.Random(q), 40, 7, q):
        rows, reached = M.tolist(), M
        for operation in eliminate(rows, M.field):
            reached = operation(reached)
            assert reached.tolist() == rows
        assert reached == M.rref()


@pytest.mark.parametrize("identity", ["left", "right"])
@pytest.mark.parametrize("q", FIELDS)
def test_starting_afresh_at_each_step_gives_the_same_steps(q, identity):
    for matrix in awkward_matrices(random.Random(q), 40, 7, q):
        M = independent(matrix)
        form = LinearCode(M).systematic_form(identity)
        for step in form.steps:
            operation = next_operation(M, identity)
            M = operation(M)
            assert (operation.describe(M), M) == (step.description, step.matrix)
        assert next_operation(M, identity) is None and M == form.G


def test_the_order_of_the_steps():
    form = LinearCode(Matrix("00021 00210 20010", q=3)).systematic_form()
    assert [step.description for step in form.steps] == [
        "Swap rows 1 and 3",
        "Multiply row 1 by 2",
        "Swap columns 2 and 3",
        "Multiply row 2 by 2",
        "Swap columns 3 and 4",
        "Multiply row 3 by 2",
        "Add row 3 to row 1",
        "Add row 3 to row 2",
    ]
