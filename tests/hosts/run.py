#!/usr/bin/env python3
"""Compares rxdbg with the installed Node, Python and Java on random cases.

Each disagreement is shrunk and printed as a line for `rxdbg batch`. The exit status is 1 if there
is one that excuses.py does not cover.
"""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from engines import COMMANDS, GAVE_UP, Answer, Case, Host, Rxdbg
from excuses import OLDEST, excuse_for
from generate import Generator

MOST_REPORTS = 25
LONGEST_CUT = 8


def cuts(text: str) -> Iterator[str]:
    """The text less one stretch, the longest first. Long stretches are tried at few places."""
    sizes = {len(text) // 2, len(text) // 4, *range(LONGEST_CUT + 1)}
    for size in sorted(sizes - {0}, reverse=True):
        for start in range(0, len(text) - size + 1, 1 if size <= LONGEST_CUT else size // 2):
            yield text[:start] + text[start + size:]


def without_a_group(pattern: str) -> Iterator[str]:
    """The pattern less a pair of brackets, with or without what is between them."""
    opened = []
    for at, character in enumerate(pattern):
        if character == "(":
            opened.append(at)
        elif character == ")" and opened:
            start = opened.pop()
            yield pattern[start + 1:at].removeprefix("?:")
            for inside in (at, *range(start + 1, min(at, start + 6))):
                yield pattern[:start] + pattern[inside:at] + pattern[at + 1:]


def simpler(case: Case) -> Iterator[Case]:
    if case.skipped:
        yield replace(case, skipped=0)
    if case.call != "search":
        yield replace(case, call="search", template="")
    yield from (replace(case, flags=flags) for flags in cuts(case.flags))
    yield from (replace(case, pattern=pattern) for pattern in cuts(case.pattern))
    yield from (replace(case, pattern=pattern) for pattern in without_a_group(case.pattern))
    yield from (replace(case, subject=subject) for subject in cuts(case.subject))
    yield from (replace(case, template=template) for template in cuts(case.template))


class Contest:
    def __init__(self, host: Host, rxdbg: Rxdbg) -> None:
        self.host, self.rxdbg = host, rxdbg
        self.tally: Counter[str] = Counter()
        self.excused: Counter[str] = Counter()
        self.reported: set[Case] = set()

    def disagrees(self, case: Case, real: Answer) -> bool:
        return real != GAVE_UP and any(ours != real for ours in self.rxdbg.answers(case))

    def shrink(self, case: Case) -> Case:
        while smaller := next((candidate for candidate in simpler(case)
                               if self.disagrees(candidate, self.host.answer(candidate))), None):
            case = smaller
        return case

    def excuse(self, case: Case, shrunk: bool) -> str | None:
        return excuse_for(case, self.rxdbg.notes(case), self.host.version, shrunk)

    def judge(self, case: Case) -> None:
        real = self.host.answer(case)
        self.tally[real if isinstance(real, str) else "answered"] += 1
        if not self.disagrees(case, real):
            return
        if not (reason := self.excuse(case, shrunk=False)):
            case = self.shrink(case)
            reason = self.excuse(case, shrunk=True)
        if reason:
            self.excused[reason] += 1
        elif case not in self.reported:
            self.reported.add(case)
            print(json.dumps(case.request(), ensure_ascii=False))
            real = self.host.answer(case)
            ours = next(ours for ours in self.rxdbg.answers(case) if ours != real)
            print(f"  real: {real}  rxdbg: {ours}", flush=True)


def compete(flavor: str, arguments: argparse.Namespace) -> bool:
    try:
        host = Host(flavor)
    except OSError as error:
        print(f"{flavor}: skipped, as the real engine cannot be run: {error}")
        return not arguments.require
    version = ".".join(map(str, host.version))
    if host.version < OLDEST[flavor]:
        print(f"{flavor}: skipped, as version {version} is too old")
        host.child.stop()
        return not arguments.require
    contest, generator = Contest(host, Rxdbg(arguments.program)), Generator(flavor, arguments.seed)
    while contest.tally.total() < arguments.count and len(contest.reported) < MOST_REPORTS:
        contest.judge(generator.case())
    host.child.stop()
    contest.rxdbg.child.stop()
    tally = contest.tally
    print(f"{flavor} {version}: {tally.total()} cases, of which it refused {tally['error']} and "
          f"gave up on {tally[GAVE_UP]}; {len(contest.reported)} disagreements, and "
          f"{contest.excused.total()} excused")
    for reason, count in contest.excused.most_common():
        print(f"  {count:6} {reason}")
    return not contest.reported and tally["answered"] > tally.total() // 4


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the rxdbg to test")
    parser.add_argument("--flavor", choices=COMMANDS, action="append", help="default: all three")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=12000, help="cases for each flavor")
    parser.add_argument("--require", action="store_true", help="fail if an engine is missing")
    arguments = parser.parse_args()
    passed = [compete(flavor, arguments) for flavor in arguments.flavor or COMMANDS]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
