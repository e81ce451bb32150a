"""A pytest plugin that sums up the skipped tests: a line for each reason, with its count."""

from collections import Counter


def _reason(report):
    _path, _line, message = report.longrepr
    return " ".join(message.removeprefix("Skipped: ").split())


def pytest_terminal_summary(terminalreporter):
    reasons = Counter(map(_reason, terminalreporter.stats.get("skipped", [])))
    if reasons:
        terminalreporter.section("skipped")
    for reason, count in reasons.most_common():
        terminalreporter.line(f"{count:4}  {reason}")
