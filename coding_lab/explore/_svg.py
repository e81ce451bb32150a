"""What the drawn pictures share. They take no styles from outside, so that they can be stored."""

from typing import Any

from ..typeset.markup import Node, el

EM = 15  # a picture's units in one em of the text around it
PAPER = "var(--jp-layout-color0,#fff)"
GREY, VIOLET, ORANGE, GOLD, BLUE = "#888", "#8f63f0", "#e0480f", "#d99a00", "#2b7de9"
MONO = "Menlo,Consolas,'DejaVu Sans Mono',monospace"
Point = tuple[float, float]


def shape(tag: str, *children: Node | str | None, **attributes: Any) -> Node:
    """An element whose lengths are rounded, so that it is the same text on every machine."""
    short: dict[str, Any] = {
        name: f"{round(value, 2) + 0:g}"
        if isinstance(value, float)
        else value  # + 0 makes -0 into 0
        for name, value in attributes.items()
    }
    return el(tag, *children, **short)


def path(*points: Point, **look: Any) -> Node:
    """Straight lines through the points."""
    line = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return shape("path", d=line, **{"fill": "none"} | look)


def text(words: str, x: float, y: float, size: float = 13, **look: Any) -> Node:
    """Text whose middle is at (x, y)."""
    look = {"fill": "currentColor"} | look
    return shape("text", words, x=x, y=y + 0.36 * size, font_size=size, **look)


def picture(
    label: str, width: float, height: float, *shapes: Node | None, scale: float = 1, **more: Any
) -> Node:
    """A picture that grows with the text around it, and shrinks to fit a narrow screen."""
    return shape(
        "svg",
        *shapes,
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        width=round(width * scale),
        style=f"width:{width * scale / EM:.2f}em",
        text_anchor="middle",
        font_family="sans-serif",
        stroke_linecap="round",
        stroke_linejoin="round",
        aria_label=label,
        **{"aria_role": "group"} | more,
    )
