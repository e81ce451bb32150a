"""Text or a picture through a noisy channel, with and without the code."""

from functools import cached_property
from math import isnan
from typing import Any

import numpy as np
import traitlets

from ..algebra.field import Array
from ..codes.channel import from_messages, noise, to_messages
from ..limits import LimitError
from ..panel import parts
from ..refusal import without_advice
from ..typeset.markup import Node, el
from . import _channel_pictures as pictures
from ._code_panel import CodePanel, draft_key

LONGEST = 400


class Channel(CodePanel):
    """Set the `source`, `text`, `p` and `seed`; read the `measured` and `exact` error rates."""

    title = "Noisy channel"
    prompt = "Each symbol goes wrong with chance p. Move the slider, or send something else."
    source = traitlets.Enum(["text", "picture"], "text")
    text = traitlets.Unicode("Meet me by the old oak at noon, and bring the map.")
    p = traitlets.Float(0.03, min=0, max=0.5)
    seed = traitlets.Int(0, min=0, max=2**128)

    @traitlets.validate("text")
    def _check_text(self, proposal: Any) -> str:
        if not 0 < len(proposal.value) <= LONGEST:
            raise ValueError(f"Send 1 to {LONGEST} characters; this has {len(proposal.value):,}.")
        return str(proposal.value.encode(errors="replace").decode())

    @traitlets.validate("p")
    def _check_p(self, proposal: Any) -> float:
        if isnan(proposal.value):
            raise ValueError("p must be a number from 0 to 0.5, not nan.")
        return float(proposal.value)

    def _values(self) -> tuple[Array, int]:
        """What is sent, as numbers, and their base: q for pixels, or 256 for bytes of text."""
        if self.source == "picture":
            return pictures.planet(self.code.q).ravel(), self.code.q
        return np.frombuffer(self.text.encode(), np.uint8), 256

    def _transmit(self) -> list[Array]:
        """The messages as sent, as received with no code, and as decoded."""
        code, field = self.code, self.code.field
        if not code.k:
            raise LimitError("The zero code carries no message. Try a code with k ≥ 1.")
        messages = to_messages(*self._values(), code.k, code.q)
        errors = noise((len(messages), code.n), self.p, field, self.seed)
        decoded = code.decode_many(field.add(field.matmul(messages, code.G.array), errors))
        return [messages, field.add(messages, errors[:, : code.k]), code.messages_of(decoded)]

    @property
    def measured(self) -> float:
        """The share of blocks decoded wrongly."""
        sent, _, decoded = self._transmit()
        return float((sent != decoded).any(axis=1).mean())

    @property
    def exact(self) -> float:
        """The chance that a block is decoded wrongly."""
        return float(self.code.error_probability(self.p))

    @cached_property
    def _curves(self) -> list[list[tuple[float, float]]]:
        """Points (p, chance of a wrong block), uncoded and decoded. The second may be empty."""
        ps = [i / 100 for i in range(51)]
        try:
            decoded = [(p, self.code.error_probability(p)) for p in ps]
        except LimitError:
            decoded = []
        return [[(p, 1 - (1 - p) ** self.code.k) for p in ps], decoded]

    def do_again(self) -> None:
        self.seed += 1

    def _shown(self, name: str, messages: Array) -> Node:
        """The picture or text that these messages spell, with each damaged letter marked."""
        sent, base = self._values()
        got = from_messages(messages, base, len(sent), self.code.q)
        if self.source == "picture":
            return el(
                "div",
                el("div", name, role="small"),
                pictures.image(got, base, f"The picture, {name}"),
            )
        letters, start = list[Node | str](), 0
        for letter in self.text:
            end = start + len(letter.encode())
            if np.array_equal(got[start:end], sent[start:end]):
                letters.append(letter)
            else:
                damaged = bytes(min(x, 255) for x in got[start:end].tolist())
                seen = damaged.decode(errors="replace")[0]
                legible = seen.isprintable() and seen not in ("�", letter)
                letters.append(el("span", seen if legible else "?", role="error"))
            start = end
        return el(
            "div", el("div", name, role="small"), el("div", *letters, role="typed"), role="column"
        )

    def view(self) -> list[Node]:
        slider = el(
            "input",
            role="live-only",
            type="range",
            min=0,
            max=0.5,
            step=0.005,
            data_field="p",
            data_value=self.p,
            data_change="set:p",
        )
        drawn = el("span", pictures.slider(self.p), role="still-only", data_field="p")
        controls = parts.groups(
            parts.choice("source", self.source, {"text": "Text", "picture": "Picture"}),
            el("label", "p = ", parts.tag(f"{self.p:.3f}"), " ", slider, drawn),
            parts.button("New noise", "again"),
        )
        box = parts.field("text", "Your text", self.text, size=60, draft=draft_key(self, "text"))
        typing = parts.para(box, parts.button("Send", "set:text"))
        try:
            sent, *received = self._transmit()
        except LimitError as error:
            return [controls, typing, parts.notice(without_advice(error), "bad")]
        wrong = [int((sent != messages).any(axis=1).sum()) for messages in received]
        rates = [count / len(sent) for count in wrong]
        exact = (
            f"In the long run (the curves): {self.exact:.2%} go wrong with the code."
            if self._curves[1]
            else "There are too many cosets for the exact curve."
        )
        shown = [self._shown(*pair) for pair in zip(["uncoded", "decoded"], received, strict=True)]
        return [
            controls,
            typing if self.source == "text" else parts.para(),
            parts.beside(*shown, pictures.chart(self._curves, self.p, rates)),
            parts.status(
                parts.para(
                    f"This run (the points): of {len(sent):,} blocks, {wrong[0]:,} went wrong "
                    f"without the code ({rates[0]:.1%}), and {wrong[1]:,} with it ({rates[1]:.1%})."
                ),
                parts.para(exact),
            ),
        ]
