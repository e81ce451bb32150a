"""A made-up class, for the report's tests and its benchmark."""

import json
from datetime import UTC, datetime, timedelta
from functools import cache
from random import Random

from coding_lab.practice import KINDS, TASKS

START = datetime(2027, 2, 1, 9, tzinfo=UTC)


def work(*records, start=0):
    """A work file's bytes, with a minute between its records."""
    times = (f"{START + timedelta(minutes=start + i):%Y-%m-%dT%H:%M:%SZ}" for i in range(10**9))
    lines = (json.dumps({"format": 1, "time": next(times)} | record) for record in records)
    return "".join(line + "\n" for line in lines).encode()


def named(name):
    return {"item": "name", "name": name}


def answered(kind, answer, seed=1, q=2, level=1, **more):
    place = {"kind": kind, "seed": seed, "q": q, "level": level}
    return {"item": "exercise", **place, "answer": answer, **more}


def predicted(question, guess, result, lesson="7.4"):
    said = {"question": question, "guess": guess, "result": result, "correct": guess == result}
    return {"item": "prediction", "lesson": lesson, **said}


def coded(name, correct, code="", mistake=""):
    return {"item": "task", "name": name, "code": code, "correct": correct, "mistake": mistake}


@cache
def right(kind, seed=1, q=2, level=1):
    """A right answer, as text."""
    answer = KINDS[kind].problem(seed, q, level).answer
    if isinstance(answer, list | tuple):
        return (" " if all(isinstance(x, int) for x in answer) else "\n").join(map(str, answer))
    return str(answer)


def slip(text, random):
    """The same text with one digit changed."""
    at = random.choice([i for i, c in enumerate(text) if c.isdigit()] or [0])
    return text[:at] + ("0" if text[at] == "1" else "1") + text[at + 1 :]


def student(number, answers, seeds):
    """Answers to every kind, field and level, on questions drawn from this many seeds."""
    random = Random(number)
    records, skill = [named(f"Student {number + 1}")], random.uniform(0.3, 1)
    while len(records) <= answers:
        kind = random.choice(list(KINDS))
        place = random.randrange(seeds), random.choice(KINDS[kind].fields), random.choice([1, 1, 2])
        good = right(kind, *place)
        while random.random() > skill * Random(kind).uniform(0.5, 1.2):
            records.append(answered(kind, slip(good, random), *place))
            if random.random() < 0.3:
                break
        else:
            records.append(answered(kind, good, *place, saw_solution=random.random() > skill + 0.3))
    tasks = [coded(name, random.random() < skill, mistake="wrong") for name in TASKS]
    return work(*records[: answers + 1], *tasks, start=number)
