"""Answers requests with Python's own re. engines.py describes the lines."""

import json
import platform
import re
import signal
import sys
import warnings
from typing import Any

FLAGS = {"i": re.I, "m": re.M, "s": re.S, "x": re.X, "a": re.A, "b": 0}
SECONDS_FOR_A_CASE = 2


def encode(text: str | bytes | None) -> str | None:
    if isinstance(text, bytes):
        text = text.decode("latin-1")
    return None if text is None else text.encode("utf-16-le", "surrogatepass").hex()


def answer(call: str, flags: str, offset: int, texts: list[str]) -> object:
    given: list[Any] = [text.encode() if "b" in flags else text for text in texts]
    pattern, subject, template = given
    try:
        regex = re.compile(pattern, sum(FLAGS[letter] for letter in flags))
        if call.startswith("replace"):
            return [encode(regex.sub(template, subject, count=int(call == "replace")))]
    except (re.error, IndexError, OverflowError, ValueError):
        return "error"
    if call == "split":
        return [encode(part) for part in regex.split(subject)]
    once = {"search": regex.search, "prefix": regex.match, "whole": regex.fullmatch}
    matches = regex.finditer(subject, offset) if call == "all" else [once[call](subject, offset)]
    return [[span if span[0] >= 0 else None for span in match.regs] for match in matches if match]


def give_up(*_: object) -> None:
    raise TimeoutError


def main() -> None:
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, give_up)
    print(platform.python_version(), flush=True)
    for line in sys.stdin:
        call, flags, offset, *texts = line.rstrip("\n").split(",")
        signal.alarm(SECONDS_FOR_A_CASE)
        try:
            reply = answer(call, flags, int(offset),
                           [bytes.fromhex(text).decode("utf-16-le") for text in texts])
        except (MemoryError, RuntimeError, SystemError, TimeoutError):
            reply = "gave up"
        signal.alarm(0)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
