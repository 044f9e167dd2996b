#!/usr/bin/env python3
"""Check the rules of the project's shape. Run it from the root, after building the library."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["engine", "src", "ui"]  # each may include itself and those before it
TERMINAL_HEADERS = re.compile(r"(ncursesw/)?n?curses\.h|term\.h|readline/.*")
REGEX_HEADERS = re.compile(r"regex\.h|pcre.*\.h|unicode/u?regex\.h")
ENGINE_OBJECT = "build/obj/rxdbg.o"

# All that the engine may call: memory, text, arithmetic and ICU's character data.
ENGINE_MAY_USE = re.compile(r"""
    malloc | calloc | realloc | free | qsort(_r)? | bsearch | l*abs | bcmp
  | (__)?(mem[a-z]+ | str(?!tok|error|ftime)[a-z]+ | stpcpy | v?snprintf)(_chk)?
  | (is|to)[a-z]+ | __ctype_\w+_loc | __errno_location
  | (ceil|floor|l*round|pow|exp2?|log(2|10)?|sqrt|fm(in|ax|od)|ldexp|frexp)[fl]?
  | (u|ubrk|ucptrie|ucpmap|unorm2|uscript|uset|utext|utf8)_\w+_\d+
  | _?_?(sig)?(set|long)jmp(_chk)? | __stack_chk_fail | _GLOBAL_OFFSET_TABLE_
  | __(popcount|u?div|u?mod|mul)[a-z]i[234] | __cpu_(model|features2|indicator_init)
""", re.VERBOSE)


def wrong_includes() -> Iterator[str]:
    for rank, layer in enumerate(LAYERS):
        for path in sorted(Path(layer).rglob("*.[ch]")):
            for quote, name in re.findall(r'^#include (["<])(.*?)[">]', path.read_text("utf-8"),
                                          re.MULTILINE):
                if quote == '"' and name.split("/")[0] not in LAYERS[:rank + 1]:
                    yield f"{path} includes {name}; includes go from ui/ to src/ to engine/"
                if layer != "ui" and TERMINAL_HEADERS.fullmatch(name):
                    yield f"{path} includes {name}; only ui/ knows the terminal"
                if REGEX_HEADERS.fullmatch(name):
                    yield f"{path} includes {name}; other engines are for tests and benchmarks"


def engine_faults() -> Iterator[str]:
    table = subprocess.run(["nm", "--format=sysv", ENGINE_OBJECT], check=True, text=True,
                           stdout=subprocess.PIPE).stdout
    rows = [row for row in table.splitlines() if "|" in row]
    symbols = [[cell.strip() for cell in row.split("|")] for row in rows]
    if not symbols:
        yield f"{ENGINE_OBJECT} has no symbols"
    for name, *_, section in symbols:
        if section == "*UND*" and not ENGINE_MAY_USE.fullmatch(name):
            yield f"the engine uses {name}, which is not known to be free of I/O, state and exits"
        if re.match(r"\.t?(bss|data(?!\.rel\.ro))|\*COM\*", section):
            yield f"the engine has the writable global {name}"


if __name__ == "__main__":
    sys.exit("\n".join([*wrong_includes(), *engine_faults()]) or None)
