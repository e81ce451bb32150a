"""The press that an explorer refused, as a link holds it.

Whoever opens the link gets the explorer's own answer to the same press. So a link can press only
a control that is on the screen, and can say nothing that typing could not bring about.
"""

from collections.abc import Iterator
from typing import Any

from ...panel.base import Panel
from ...typeset.markup import Node


def _elements(nodes: Any) -> Iterator[Node]:
    """These elements, and all that are inside them."""
    for node in nodes:
        if isinstance(node, Node):
            yield node
            yield from _elements(node.children)


def _can_hold(field: Node, text: object) -> bool:
    """Whether a box could have this typed in it, or a menu could have it chosen."""
    if field.tag == "select":
        return any(option.attributes["value"] == text for option in _elements(field.children))
    return isinstance(text, str)


def last_press(panel: Panel) -> dict[str, Any]:
    """A panel's last action, any text that was sent with it, and what its fields held."""
    action, value = panel.last_action
    return {"act": action, "value": value, "fields": panel.typed}


def press_again(panel: Panel, press: dict[str, Any]) -> None:
    """Fill in the fields and press the control, or do nothing if the panel has no such control."""
    action, value, typed = press["act"], press.get("value"), press.get("fields", {})
    elements = list(_elements(panel.content()))
    senders = ["data-act"] if value is None else ["data-enter", "data-put"]
    offered = [e.attributes[key] for e in elements for key in senders if key in e.attributes]
    if action not in offered or not isinstance(value, str | None):
        return
    fields: dict[str, str] = {}
    for field in elements:
        if name := field.attributes.get("data-field"):
            usable = _can_hold(field, typed.get(name))
            fields[name] = typed[name] if usable else field.attributes.get("data-value", "")
    panel.replay(action, value, fields)
