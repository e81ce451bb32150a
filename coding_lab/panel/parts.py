"""The shared parts: controls, a clickable word, and a verdict."""

from collections.abc import Iterable, Mapping

from ..algebra.matrix import Matrix
from ..algebra.word import Word
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el
from ..work.file import work_file

DRAWN_ENTRIES = 2100  # a larger matrix is too slow to redraw, and too large to read
Content = Node | str | None


def para(*content: Content) -> Node:
    return el("div", *content, role="para")


def beside(*content: Node | Grid) -> Node:
    """Elements or grids side by side, wrapping where there is no room."""
    nodes = (part.node() if isinstance(part, Grid) else part for part in content)
    return el("div", *(el("div", node, role="item top") for node in nodes))


def groups(*controls: Content) -> Node:
    """Groups of controls on one line, which breaks between groups before it breaks inside one."""
    return el("div", *(el("span", group, role="group") for group in controls), role="para")


def figure(picture: Node, *words: Content) -> Node:
    """A picture with its words beside it, or under it where there is no room."""
    sides = el("div", picture, role="item top"), el("div", *words, role="item top aside")
    return el("div", *sides, role="figure")


def turning(picture: Node) -> Node:
    """A wide picture that a phone shows on its side, with the text in it kept upright."""
    width, height = map(float, picture.attributes["viewBox"].split()[2:])
    if width < 1.5 * height:
        return picture
    return el("div", picture, role="turning", style=f"--cl-shape:{height / width:.3f}")


def tag(value: object, role: str = "") -> Node:
    """A word or a value in a fixed-width font, highlighted if it has a role."""
    return el("span", str(value), role=f"mono tag {role}" if role else "mono")


def notice(text: str, role: str = "") -> Node:
    """A line of text. The role "good" or "bad" colours it, and starts it with ✓ or ✗."""
    mark = {"good": "✓ ", "bad": "✗ "}.get(role, "")
    return el("div", mark + text, role=f"notice {role}" if role else "para")


def work_note() -> Node | None:
    """What is amiss with the work file, for a widget that records in it."""
    return el("div", note, role="notice leader small") if (note := work_file().note) else None


def status(*lines: Content) -> Node:
    """What the widget has to say. Screen readers announce it, and it keeps a steady height."""
    return el("div", *lines, role="status", aria_role="status")


def button(
    text: str,
    act: str,
    role: str = "",
    pressed: bool | None = None,
    enabled: bool = True,
    label: str | None = None,
    once: bool = False,
) -> Node:
    """A button that sends the action `act`. `pressed` makes it a toggle, on or off.

    With `once`, a double click counts as one click.
    """
    return el(
        "button",
        text,
        role=f"control {role} chosen" if pressed else f"control {role}",
        type="button",
        data_act=act,
        data_once="" if once else None,
        aria_label=label,
        aria_pressed=None if pressed is None else str(pressed).lower(),
        aria_disabled=None if enabled else "true",
    )


def choice(name: str, current: object, options: Mapping[object, str]) -> Node:
    """Buttons that set a trait, with the current one pressed."""
    buttons = (
        button(text, f"set:{name}:{key}", pressed=key == current) for key, text in options.items()
    )
    return el("span", *buttons, " ")


def field(
    name: str,
    label: str,
    value: object = "",
    enter: str | None = None,
    size: int = 12,
    draft: str | None = None,
    leave: str | None = None,
) -> Node:
    """A text box. Enter sends the action `enter`, or else sets the trait `name`.

    The browser keeps unsent typing under the key `draft`, which names the question that the box is
    for. The action `leave` is sent when the user leaves the box after changing it.
    """
    box = el(
        "input",
        role="control field",
        type="text",
        size=max(size, min(len(str(value)) + 1, 60)),
        spellcheck="false",
        autocomplete="off",
        data_field=name,
        data_value=value,
        data_enter=enter or f"set:{name}",
        data_draft=draft,
        data_leave=leave,
    )
    return el("label", f"{label} ", box)


def word_field(name: str, label: str, word: Word) -> Node:
    """A way to type the whole word, in a box whose width does not depend on the word."""
    gap = 1 if " " in str(Word.wrap([0, 0], word.field)) else 0
    width = len(word) * (max(map(len, word.field.names)) + gap) + 1
    box = field(name, label, word, size=min(width, 60))
    return el("div", box, button("Set", f"set:{name}"), role="para small live-only")


def text_area(
    name: str, label: str, value: str, enter: str, rows: int, columns: int, draft: str | None = None
) -> Node:
    """A box of several lines. Ctrl+Enter sends the action `enter`; `draft` is as in `field`."""
    return el(
        "textarea",
        role="control field",
        rows=rows,
        cols=columns,
        spellcheck="false",
        aria_label=label,
        placeholder=label,
        data_field=name,
        data_value=value,
        data_enter=enter,
        data_draft=draft,
    )


def menu(
    name: str,
    label: str,
    value: object,
    options: Mapping[object, str],
    change: bool = True,
    act: str | None = None,
    draft: str | None = None,
) -> Node:
    """A drop-down list. Choosing from it sends `act`, or else sets the trait `name`.

    With `change=False` it sends nothing, and its value goes with the next action as a field's does.
    Then it may have a `draft`, as in `field`.
    """
    items = (el("option", text, value=key) for key, text in options.items())
    act = (act or f"set:{name}") if change else None
    box = el(
        "select",
        *items,
        role="control",
        data_field=name,
        data_value=value,
        data_change=act,
        data_draft=draft,
    )
    return el("label", f"{label} ", box)


def digits(name: str, word: Word, roles: Iterable[str] | None = None) -> list[Cell]:
    """The word in the trait `name`, as buttons. A click steps a symbol on, and a key sets it."""
    cells = []
    for j, (x, role) in enumerate(zip(word, roles or [""] * len(word), strict=True)):
        text = word.field.names[x]
        control = el(
            "button",
            text,
            role=f"control digit mono {role}",
            type="button",
            data_act=f"step:{name}:{j}",
            data_put=f"put:{name}:{j}",
            data_long="1" if word.q > 8 else None,
            aria_label=f"{name}, position {j + 1}: {text}",
        )
        cells.append(Cell(text, control=control))
    return cells


def message_row(message: Word) -> Node:
    """The trait `message` as symbols to click."""
    keys = digits("message", message)
    if not keys:
        return para("The message is empty.")
    return by_position(Grid([keys], stubs=["message"]))


def by_position(grid: Grid) -> Node:
    """A table with a column for each position. A phone puts each row's name above the row."""
    count = len(grid.rows[0])
    role = "stacked" if count > 5 else ""
    return el("div", grid.node(), role=role, style=f"--cl-columns:{count}")


def decoded_cells(decoded: Word, sent: Word) -> list[Cell]:
    """The decoder's answer, with each symbol that is not the one sent marked as an error."""
    names = decoded.field.names
    return [
        Cell(names[x], "codeword" if x == y else "error")
        for x, y in zip(decoded, sent, strict=True)
    ]


def toggles(name: str, n: int, chosen: tuple[int, ...], noun: str) -> list[Cell]:
    """Position numbers that can be picked. `name` is the trait that lists them."""
    return [
        Cell(
            str(p),
            control=button(
                str(p), f"toggle:{name}:{p}", "toggle", p in chosen, label=f"{noun} {p}"
            ),
        )
        for p in range(1, n + 1)
    ]


def where_non_zero(word: Word, role: str) -> list[str]:
    """A role for each symbol: the given one where the word is not zero, and none elsewhere."""
    return [role if x else "" for x in word]


def position_numbers(n: int) -> list[str]:
    return [str(j + 1) for j in range(n)]


def rows_under(M: Matrix, chosen: tuple[int, ...]) -> list[list[Cell]]:
    """M's rows, with some columns highlighted; none if M is too large to draw."""
    names, picked = M.field.names, set(chosen)
    rows = M.tolist() if M.array.size <= DRAWN_ENTRIES else []
    return [
        [Cell(names[x], "chosen" if j in picked else "") for j, x in enumerate(row, 1)]
        for row in rows
    ]


def too_large(M: Matrix, name: str, instead: str) -> Node:
    """A note that M is too large to draw, followed by `instead`. It is empty if M is drawn."""
    k, n = M.shape
    return el(
        "div",
        para(f"{name} is {k}×{n}, too large to draw. {instead}") if k * n > DRAWN_ENTRIES else None,
    )
