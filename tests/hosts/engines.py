"""Asks the real engines, and rxdbg, for their answers to a case.

A host first prints its version. Then it reads lines of `call,flags,offset,pattern,subject,template`
with the three texts as UTF-16LE in hexadecimal, and answers each with a line of JSON: "error",
"gave up", a list of matches (each a list of spans and nulls), or a list of such texts and nulls.
It counts in its own units. An Answer is the same with UTF-8 offsets and with the texts as bytes.
"""

import json
import os
import re
import select
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
COMMANDS = {
    "javascript": ["node", str(HERE / "host.js")],
    "python": [sys.executable, str(HERE / "host.py")],
    "java": ["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", str(HERE / "Host.java")],
}
COMMON_OPTIONS = {"i": "caseless", "m": "multiline", "s": "dotall", "x": "extended"}
OPTIONS = {
    "javascript": COMMON_OPTIONS | {"u": "unicode", "v": "unicode_sets"},
    "python": COMMON_OPTIONS | {"a": "ascii", "b": "bytes"},
    "java": COMMON_OPTIONS | {"u": "unicode_case", "U": "ucp", "d": "unix_lines", "q": "literal"},
}
CALL_OPTIONS = {"prefix": ["anchored"], "whole": ["anchored", "endanchored"]}
WAYS: list[dict[str, object]] = [
    {"command": "match"}, {"command": "profile"}, {"command": "profile", "optimize": True}]
GAVE_UP = "gave up"
SECONDS_TO_START = 120
SECONDS_TO_ANSWER = 20

Answer = Any


@dataclass(frozen=True)
class Case:
    flavor: str
    call: str  # search, all, prefix, whole, replace, replace_all or split
    flags: str
    pattern: str
    subject: str
    template: str = ""
    skipped: int = 0  # the characters before the search's start

    def gives_texts(self) -> bool:
        return self.call in ("replace", "replace_all", "split")

    def request(self) -> dict[str, object]:
        """The case as `rxdbg batch` takes it."""
        options = [OPTIONS[self.flavor][flag] for flag in self.flags]
        request = {
            "flavor": self.flavor, "pattern": self.pattern, "subject": self.subject,
            "options": options + CALL_OPTIONS.get(self.call, []),
            "offset": len(self.subject[:self.skipped].encode()),
            "all": self.call.endswith("all"), "split": self.call == "split"}
        request = {key: value for key, value in request.items() if value or value == ""}
        return request | ({"replace": self.template} if self.call.startswith("replace") else {})


class Child:
    """A program that answers a line with a line. One that dies or hangs is started again."""

    def __init__(self, command: list[str], greets: bool) -> None:
        self.command, self.greets = command, greets
        self.start()

    def start(self) -> None:
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.greeting = self.read(SECONDS_TO_START) if self.greets else None

    def read(self, seconds: float) -> str | None:
        assert self.process.stdout
        line = b""
        while not line.endswith(b"\n"):
            ready = select.select([self.process.stdout], [], [], seconds)[0]
            more = os.read(self.process.stdout.fileno(), 1 << 16) if ready else b""
            if not more:
                return None
            line += more
        return line.decode()

    def ask(self, line: str) -> Any:
        assert self.process.stdin
        self.process.stdin.write(line.encode() + b"\n")
        self.process.stdin.flush()
        reply = self.read(SECONDS_TO_ANSWER)
        if reply is None:
            self.stop()
            self.start()
        return reply and json.loads(reply)

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()


def byte_offsets(case: Case) -> list[int]:
    """The UTF-8 offset of each of the host's positions."""
    if "b" in case.flags:
        return list(range(len(case.subject.encode()) + 1))
    offsets = [0]
    for character in case.subject:
        size, at = len(character.encode()), offsets[-1]
        offsets += [at + 2, at + 4] if size == 4 and case.flavor != "python" else [at + size]
    return offsets


def host_text(case: Case, units: str) -> bytes:
    """Half of a pair becomes U+FFFD, as it does in rxdbg."""
    text = bytes.fromhex(units).decode("utf-16-le", "replace")
    return text.encode("latin-1" if "b" in case.flags else "utf-8")


class Host:
    def __init__(self, flavor: str) -> None:
        """Raises OSError if the engine cannot be run."""
        self.child = Child(COMMANDS[flavor], greets=True)
        if not self.child.greeting:
            self.child.stop()
            raise OSError(f"{COMMANDS[flavor][0]} did not start")
        self.version = tuple(int(part) for part in re.findall(r"\d+", self.child.greeting)[:3])

    def answer(self, case: Case) -> Answer:
        offsets = byte_offsets(case)
        start = offsets.index(len(case.subject[:case.skipped].encode()))
        texts = [text.encode("utf-16-le").hex()
                 for text in (case.pattern, case.subject, case.template)]
        reply = self.child.ask(",".join([case.call, case.flags, str(start), *texts]))
        if not isinstance(reply, list):
            return reply or GAVE_UP
        if case.gives_texts():
            return [None if text is None else host_text(case, text) for text in reply]
        if any(span and max(span) >= len(offsets) for match in reply for span in match):
            return GAVE_UP
        return [[span and [offsets[at] for at in span] for span in match] for match in reply]


def rxdbg_texts(case: Case, reply: dict[str, Any]) -> list[bytes | None]:
    key = "parts" if case.call == "split" else "result"
    found = reply[key] if key in reply else reply[key + "_hex"]
    return [None if text is None else text.encode() if key in reply else bytes.fromhex(text)
            for text in (found if case.call == "split" else [found])]


class Rxdbg:
    def __init__(self, program: str) -> None:
        self.child = Child([program, "batch"], greets=False)

    def answers(self, case: Case) -> Iterator[Answer]:
        """One for each way to run the case: plain, recorded, and with the engine's shortcuts."""
        return (self.answer(case, way) for way in (WAYS[:1] if case.gives_texts() else WAYS))

    def notes(self, case: Case) -> str:
        reply = self.child.ask(json.dumps(case.request())) or {}
        return json.dumps([reply.get("pattern_notes"), reply.get("error")])

    def answer(self, case: Case, way: dict[str, object]) -> Answer:
        reply = self.child.ask(json.dumps(case.request() | way))
        if not reply or reply["status"] not in ("match", "nomatch"):
            return reply["status"] if reply else "crashed or hung"
        return rxdbg_texts(case, reply) if case.gives_texts() else reply.get("matches", [])
