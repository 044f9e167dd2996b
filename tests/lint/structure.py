#!/usr/bin/env python3
"""Check the rules of the project's shape. Run it from the root, after building the library."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# A folder includes only itself and the folders before it, so there can be no cycle. Each folder
# in src/features has the same rank, and so includes no other feature.
FOLDERS = """
    engine/base engine/flavor engine/unicode engine/expr engine/tree engine/edit engine/syntax
    engine/compile engine/vm engine/trace engine/replace engine/automata engine/growth engine/api
    src/base src/input src/source src/page src/examples src/debugger src/repair src/narrate
    src/panes src/command src/features src/shell
    ui/line ui/cli ui/tui ui/repl ui
""".split()
# All of the engine that the program may include.
ENGINE_DOORS = re.compile(r"""engine/(
    rxdbg | base/\w+ | flavor/\w+ | tree/\w+ | edit/\w+ | unicode/(set|case) | expr/expr
  | automata/(difference|sampler) | growth/(growth|measure|survey|overflow)
)\.h""", re.VERBOSE)
TERMINAL_HEADERS = re.compile(r"(ncursesw/)?n?curses\.h|term\.h|readline/.*")
REGEX_HEADERS = re.compile(r"regex\.h|pcre.*\.h|unicode/u?regex\.h")
NOT_PORTABLE = re.compile(r"""\b(
    memrchr | rawmemchr | mempcpy | strchrnul | strverscmp | ppoll | pipe2 | reallocarray | qsort_r
  | st_[acm]tim | ACCESSPERMS | __int128
)\b""", re.VERBOSE)
ENGINE_OBJECT = "build/obj/rxdbg.o"

# All that the engine may call: memory, text, arithmetic and ICU's character data.
ENGINE_MAY_USE = re.compile(r"""
    malloc | calloc | realloc | free | qsort | bsearch | l*abs | bcmp
  | (__)?(mem[a-z]+ | str(?!tok|error|ftime)[a-z]+ | stpcpy | v?snprintf)(_chk)?
  | (is|to)[a-z]+ | __ctype_\w+_loc | __errno_location
  | (ceil|floor|l*round|pow|exp2?|log(2|10)?|sqrt|fm(in|ax|od)|ldexp|frexp)[fl]?
  | (u|ublock|ubrk|ucptrie|ucpmap|unorm2|uscript|uset|utext|utf8)_\w+_\d+
  | _?_?(sig)?(set|long)jmp(_chk)? | __stack_chk_fail | _GLOBAL_OFFSET_TABLE_
  | __(popcount|u?div|u?mod|mul)[a-z]i[234] | __cpu_(model|features2|indicator_init)
""", re.VERBOSE)


def home(path: str) -> tuple[int, str]:
    """The rank of a file's folder, -1 for the public header, and its feature if it has one."""
    if path == "engine/rxdbg.h":
        return -1, ""
    parts = Path(path).parent.parts
    folder = "/".join(parts[:2])
    if folder not in FOLDERS:
        sys.exit(f"{path} is in no folder that {__file__} knows")
    return FOLDERS.index(folder), parts[2] if folder == "src/features" else ""


def include_fault(path: str, name: str, is_ours: bool) -> str:
    if TERMINAL_HEADERS.fullmatch(name) and not path.startswith("ui/"):
        return "only ui/ knows the terminal"
    if REGEX_HEADERS.fullmatch(name):
        return "other engines are for tests and benchmarks"
    if not is_ours:
        return ""
    if home(name) != home(path) and home(name)[0] >= home(path)[0]:
        return "a folder includes only those before it, and a feature no other feature"
    if name.startswith("engine/") and not (path.startswith("engine/")
                                           or ENGINE_DOORS.fullmatch(name)):
        return "that header is the engine's own"
    return ""


def wrong_includes() -> Iterator[str]:
    for layer in ("engine", "src", "ui"):
        for path in sorted(Path(layer).rglob("*.[ch]")):
            for quote, name in re.findall(r'^#include (["<])(.*?)[">]', path.read_text("utf-8"),
                                          re.MULTILINE):
                if fault := include_fault(str(path), name, quote == '"'):
                    yield f"{path} includes {name}; {fault}"


def unportable_names() -> Iterator[str]:
    for layer in ("engine", "src", "ui"):
        for path in sorted(Path(layer).rglob("*.[ch]")):
            code = re.sub(r"/\*.*?\*/", "", path.read_text("utf-8"), flags=re.DOTALL)
            for name in sorted(set(NOT_PORTABLE.findall(code))):
                yield f"{path} uses {name}, which musl, macOS or a 32-bit system lacks"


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
    sys.exit("\n".join([*wrong_includes(), *unportable_names(), *engine_faults()]) or None)
