"""The steps leader, codeword and message: from a received word to what was sent.

Where leaders tie, any is right. Once a student has chosen one, the later steps keep to it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from ...algebra.word import Word
from ...codes.decoding import Decoding
from ...reading.errors import Unreadable
from ...typeset.report import Block, numbered, series
from .. import _answers as read
from .._answers import Fact
from .._fast import searches, spans
from .._feedback import Mistake, examples_like
from . import truths
from . import workings as show
from .cosets import OTHER_COSET, coset_table, mark_member
from .step import Own, Step


@dataclass(eq=False)
class _Decoding(Step):
    word: Word
    own_syndrome: Word | None = None  # the student's, to be looked up in place of the true one
    own_leader: Word | None = None  # the student's, to be used in place of any other

    givens = ("word",)

    def leads(self, e: Word) -> bool:
        """Whether e may be taken as the error."""
        if self.own_leader is not None:
            return e == self.own_leader
        wanted = self.code.syndrome(self.word) if self.own_syndrome is None else self.own_syndrome
        return self.code.syndrome(e) == wanted and e.weight == searches.leader_weight(self.code, e)

    @cached_property
    def leader(self) -> Word:
        if self.own_leader is not None:
            return self.own_leader
        if self.own_syndrome is not None:
            return self.code.syndrome_table()[self.own_syndrome]
        return self.word - self.code.decode(self.word)

    def examples(self) -> list[str]:
        return examples_like(self.word)

    def facts(self) -> list[Fact]:
        own_error = self.own_leader if self.own_syndrome is None else self.leader
        received = truths.of_received(self.code, self.word, own_error)
        if truths.LEADER not in self.not_working:  # a search for a leader goes through other words
            received = truths.with_stages(received)
        return [
            *super().facts(),
            *truths.of_columns(self.code),
            *truths.without(received, *self.not_working),
        ]

    def facts_with(self, own: Own) -> list[Fact]:
        looked_up = [fact for version in self.looked_up(own) for fact in version.facts()]
        return super().facts_with(own) + looked_up

    def looked_up(self, own: Own) -> Iterator[Self]:
        """The versions in which the leader comes from the student's H, syndrome or table."""
        fresh = replace(self, own_leader=None)
        own_code, syndrome = self.own_code(own, "H"), own.get("syndrome")
        if own_code is not None:
            yield replace(fresh, code=own_code)
        if syndrome is not None:
            yield replace(fresh, own_syndrome=syndrome)
        if own_code is not None and syndrome is not None:
            yield replace(fresh, code=own_code, own_syndrome=syndrome)
        if syndrome is None:
            syndrome = (self.code if own_code is None else own_code).syndrome(self.word)
        for s, e in own.get("table", []):
            if s == syndrome:
                yield replace(self, own_leader=e)


class Leader(_Decoding):
    name, title, form = "leader", "Leader", "A leader"
    not_working = (truths.LEADER, truths.CODEWORD)
    hint = "Add each codeword to v, and keep a sum with the fewest non-zero symbols."
    mistakes = OTHER_COSET | {
        "lighter": "Gave a word of the coset, but not a lightest one.",
        "codeword": "Gave the nearest codeword in place of the leader.",
    }

    @cached_property
    def question(self) -> str:
        return f"Find a leader of the coset of v = {self.word}."

    @cached_property
    def answer(self) -> Word:
        return self.leader

    @cached_property
    def working(self) -> list[Block]:
        lightest = f"{self.answer} is lightest."
        if ties := self.code.explain_decoding(self.word).ties:
            lightest += f" It ties with {series(ties)}: any of them will do."
        return [*coset_table(self.code, self.word), lightest]

    def facts(self) -> list[Fact]:
        """The codeword may be the nearest, or the one that is added to v to get the leader."""
        code, v = self.code, self.word

        def gives_a_leader(u: Word) -> bool:
            return self.leads(v - u) or self.leads(v + u)

        codeword = read.OneWord(truths.CODEWORD, code.field, code.n, gives_a_leader, tried=True)
        return [*super().facts(), codeword]

    def read(self, answer: Any) -> Word:
        return read.word(answer, self.code.field, self.code.n, read.LEADER, {"v": self.word})

    def mark(self, yours: Word) -> None:
        if self.leads(yours):
            return
        if self.leads(self.word - yours):
            raise Mistake("codeword", f"{yours} is a nearest codeword. A leader is the error.")
        mark_member(yours, self.code, self.word)
        raise Mistake(
            "lighter", f"{yours} is no leader: {self.answer} is in the same coset and lighter."
        )

    def versions(self, own: Own) -> Iterator[Step]:
        yield self
        yield from self.looked_up(own)
        if "coset" in own:
            least = min(word.weight for word in own["coset"])
            yield from (replace(self, own_leader=e) for e in own["coset"] if e.weight == least)


class Codeword(_Decoding):
    name, title, form = "codeword", "Codeword", "The codeword"
    not_working = (truths.CODEWORD,)
    hint = "Work out s = vHᵀ, look up its leader, and subtract the leader from v."
    mistakes = {
        "not-nearest": "Gave a codeword, but not a nearest one.",
        "leader": "Gave the error in place of the codeword.",
        "message": "Gave the message in place of the codeword.",
        "syndrome": "Stopped at the syndrome.",
        "added": "Added the leader where it should be subtracted.",
        "not-codeword": "Gave a word that is not a codeword.",
        "subtraction": "Made a slip in subtracting their own leader.",
    }

    @cached_property
    def question(self) -> str:
        return f"Decode v = {self.word} to a codeword."

    @cached_property
    def answer(self) -> Word:
        return self.word - self.leader

    @cached_property
    def working(self) -> list[Block]:
        usual = self.code.explain_decoding(self.word)
        ties = tuple(e for e in (usual.leader, *usual.ties) if e != self.leader)
        return Decoding(self.word, usual.syndrome, self.leader, ties).blocks()

    def _is_a_position(self, answer: Any) -> bool:
        """Whether an answer is a short number that is no word, such as the position of an error."""
        if isinstance(answer, int) and 0 <= answer < 100:
            answer = str(answer)
        text = answer.strip() if isinstance(answer, str) else ""
        short = text.isdecimal() and len(text) < min(3, self.code.n)
        return short and int(max(text)) >= self.code.q

    def read(self, answer: Any) -> Word:
        """A word of length n. A shorter one is named, if it is the message or the syndrome."""
        code, v = self.code, self.word
        if self._is_a_position(answer):
            raise Unreadable(f"Give the whole word, all {code.n} symbols, not just one number.")
        yours = read.word(answer, code.field, code.n, read.CODEWORD, {"v": v}, any_length=True)
        if len(yours) == code.n:
            return yours
        if len(yours) == code.k > 1 and self.leads(v - yours @ code.G):
            raise Mistake(
                "message", f"{yours} is the message. Give the whole codeword that carries it."
            )
        if len(yours) > 1 and yours == code.syndrome(v):
            raise Mistake(
                "syndrome", f"{yours} is the syndrome. Now find the error that it points to."
            )
        raise Unreadable(f"Give the whole word, all {code.n} symbols, not {len(yours)}.")

    def mark(self, yours: Word) -> None:
        v = self.word
        if self.leads(v - yours):
            return
        if self.leads(yours):
            raise Mistake("leader", f"{yours} is the error. Now subtract it from {v}.")
        if self.leads(yours - v):
            raise Mistake(
                "added",
                f"You added {yours - v} to {v}. Subtract it: over {v.field} that is not the same.",
            )
        if self.own_leader is not None:
            raise Mistake(
                "subtraction",
                f"Your leader is {self.own_leader}, so take that from {v}. Look again at symbol "
                f"{(yours - self.answer).support[0]} of your {yours}.",
            )
        if yours in self.code:
            raise Mistake(
                "not-nearest",
                f"{yours} is a codeword, but it differs from {v} in {(v - yours).weight} places, "
                "and another codeword is nearer.",
            )
        did = f"Leaving {v} as it is" if yours == v else f"Changing {v} by {yours - v}"
        raise Mistake("not-codeword", f"{did} gives no codeword: {yours} fails a parity check.")

    def with_choices(self, own: Own) -> Self:
        posed = super().with_choices(own)
        if "leader" in own and self.leads(own["leader"]):
            return replace(posed, own_leader=own["leader"])
        return posed

    def versions(self, own: Own) -> Iterator[Step]:
        if "leader" in own:
            yield replace(self, own_leader=own["leader"])
        yield self
        if "leader" not in own:
            yield from self.looked_up(own)


class Message(_Decoding):
    """The a for which aG is the decoded word.

    k symbols of a codeword fix its message. So a student whose decoded word is no codeword may
    still solve for those, or may say that there is no solution.
    """

    name, title, form = "message", "Message", "The message"
    not_working = (truths.MESSAGE,)
    hint = "Decode v to a codeword u, and then solve aG = u for a."
    mistakes = {
        "has-message": "Said that no message gives a word that is a codeword.",
        "read-off": "Read the message off the codeword, though G is not (I | P).",
        "other-message": "Gave a message that encodes to some other word.",
    }

    @cached_property
    def question(self) -> str:
        return f"Decode v = {self.word}. Which message was sent?"

    @cached_property
    def codeword(self) -> Word:
        return self.word - self.leader

    @cached_property
    def positions(self) -> list[int]:
        """The first k positions at which the columns of G are independent."""
        return [j + 1 for j in spans.reduction(self.code.G.tolist(), self.code.field)[1]]

    def _those_symbols(self) -> str:
        if self.positions[-1] == self.code.k > 1:
            return f"the first {self.code.k} symbols"
        return numbered("symbol", self.positions)

    @cached_property
    def answer(self) -> Word:
        return self.code.message(self.codeword)

    @cached_property
    def working(self) -> list[Block]:
        G, u, names = self.code.G, self.codeword, self.code.field.names
        equations = [f"{show.linear(G.column(p), 'a')} = {names[u[p - 1]]}" for p in self.positions]
        return [
            f"From {self._those_symbols()} of aG = {u}, we get {series(equations)}. "
            f"So a = {self.answer}:",
            show.encoding(self.answer, G),
        ]

    def examples(self) -> list[str]:
        return examples_like(self.code.G.column(1))

    def read(self, answer: Any) -> Word | None:
        """None, for an answer that says there is no solution."""
        if read.says_none(answer):
            return None
        return read.word(answer, self.code.field, self.code.k, read.MESSAGE)

    def mark(self, yours: Word | None) -> None:
        code, u = self.code, self.codeword
        if yours is None:
            if u in code:
                raise Mistake(
                    "has-message", "The decoded word is a codeword, so a message gives it."
                )
            return
        encoded = yours @ code.G
        if self.leads(self.word - encoded):
            return
        if u not in code:
            if encoded.select(self.positions) == u.select(self.positions):
                return
            raise Mistake(
                "other-message",
                f"{yours} encodes to {encoded}. Your {u} is not in the code of G, so an earlier "
                f"part has a slip. Mend that, or solve for just {self._those_symbols()} of aG, or "
                "say that there is no solution.",
            )
        if yours == u[: code.k]:
            raise Mistake(
                "read-off",
                f"The first {code.k} symbols are the message only for (I | P). Solve aG = {u} with "
                "the G that was given.",
            )
        raise Mistake("other-message", f"{yours} encodes to {encoded}, not to {u}.")

    def _own_error(self, own: Own) -> Word | None:
        """What the student took from the received word, if they have said."""
        return self.word - own["codeword"] if "codeword" in own else own.get("leader")

    def with_choices(self, own: Own) -> Self:
        posed, e = super().with_choices(own), self._own_error(own)
        return replace(posed, own_leader=e) if e is not None and self.leads(e) else posed

    def versions(self, own: Own) -> Iterator[Step]:
        if (e := self._own_error(own)) is not None:
            yield replace(self, own_leader=e)
        yield self
        if (code := self.own_code(own, "G")) is not None:
            yield replace(self, code=code, own_leader=self.leader if e is None else e)
