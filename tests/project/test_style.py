"""Rules of style that ruff does not have."""

import ast

import pytest

from tests.support.files import ROOT


def is_sequence_literal(node):
    if isinstance(node, ast.Constant):
        return isinstance(node.value, str | bytes)
    return isinstance(node, ast.JoinedStr | ast.List | ast.ListComp | ast.Tuple)


def is_truth_value(node):
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return node.func.id in ("bool", "any", "all", "isinstance")
    return isinstance(node, ast.Compare | ast.BoolOp)


def products_with_truth_values(source):
    """The numbers of the lines that multiply a text, a list or a tuple by a truth value."""
    lines = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
            sides = node.left, node.right
            if any(map(is_sequence_literal, sides)) and any(map(is_truth_value, sides)):
                lines.append(node.lineno)
    return sorted(lines)


def test_nothing_is_multiplied_by_a_truth_value():
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for path in sorted((ROOT / "coding_lab").rglob("*.py"))
        for line in products_with_truth_values(path.read_text("utf-8"))
    ]
    assert not found, "Write these with an `if`:\n" + "\n".join(found)


@pytest.mark.parametrize(
    "source",
    [
        '"s" * (n != 1)',
        '(n != 1) * "s"',
        'f" and {n} more" * bool(n)',
        "f\"row{'s' * (n > 1)}\"",
        'b"," * (a and b)',
        "[x] * (not done)",
        "[x for x in row] * any(row)",
        "(x,) * isinstance(x, int)",
    ],
)
def test_a_product_with_a_truth_value_is_found(source):
    assert products_with_truth_values(source) == [1]


@pytest.mark.parametrize(
    "source", ["[0] * n", '"-" * len(line)', "[0] * (n - k)", "mask * (array > 0)"]
)
def test_other_products_are_allowed(source):
    assert products_with_truth_values(source) == []
