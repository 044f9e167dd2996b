#!/usr/bin/env python3
"""Prints engine/unicode/changes.def from a copy of ICU for each version of Unicode, oldest first:

    packaging/unicode_changes.py DIR/libicuuc.so.68 DIR/libicuuc.so.70 ...

Each library's libicudata must be on the loader's path.
"""

import ctypes
import itertools
import re
import sys
import textwrap
from collections.abc import Iterator
from typing import Any

# The numbers of ICU's UProperty.
BIDI_CLASS, CATEGORY, SCRIPT = 0x1000, 0x1005, 0x100A
CATEGORY_MASK, SCRIPT_EXTENSIONS = 0x2000, 0x7000
EXTENDED_PICTOGRAPHIC = 64  # which characters have before they are assigned
UNASSIGNED = 0
UNUSED = re.compile("Case_Sensitive|.*_Inert|Segment_Starter|Basic_Emoji|RGI_.*")


class Icu:
    def __init__(self, path: str) -> None:
        self.library = ctypes.CDLL(path)
        self.suffix = re.findall(r"\.so\.(\d+)", path)[0]
        version = (ctypes.c_uint8 * 4)()
        self.call("u_getUnicodeVersion", None, version)
        self.version = version[0] * 10 + version[1]

    def call(self, name: str, result: Any, *arguments: Any) -> Any:
        function = getattr(self.library, f"{name}_{self.suffix}")
        function.restype = result
        return function(*arguments)

    def characters(self, number: int, value: int) -> int:
        """As a number with a bit for each."""
        found = ctypes.c_void_p(self.call("uset_openEmpty", ctypes.c_void_p))
        first, last, status = ctypes.c_int32(), ctypes.c_int32(), ctypes.c_int32()
        self.call("uset_applyIntPropertyValue", None, found, number, value, ctypes.byref(status))
        bits = 0
        for index in range(self.call("uset_getItemCount", ctypes.c_int32, found)):
            if self.call("uset_getItem", ctypes.c_int32, found, index, ctypes.byref(first),
                         ctypes.byref(last), None, 0, ctypes.byref(ctypes.c_int32())) == 0:
                bits |= (1 << last.value + 1) - (1 << first.value)
        self.call("uset_close", None, found)
        return bits

    def property_name(self, number: int) -> str | None:
        name = self.call("u_getPropertyName", ctypes.c_char_p, number, 1)
        return name and str(name.decode())

    def values(self) -> Iterator[tuple[int, int, str]]:
        """Each property, value and value's name that the engine follows through the versions."""
        for number in itertools.takewhile(self.property_name, itertools.count()):
            if not UNUSED.fullmatch(str(self.property_name(number))):
                yield number, 1, "Y"
        for number in (CATEGORY, BIDI_CLASS, SCRIPT, SCRIPT_EXTENSIONS):
            named = SCRIPT if number == SCRIPT_EXTENSIONS else number
            for value in range(self.call("u_getIntPropertyMaxValue", ctypes.c_int32, named) + 1):
                if name := self.call("u_getPropertyValueName", ctypes.c_char_p, named, value, 0):
                    by_mask = number == CATEGORY
                    yield (CATEGORY_MASK if by_mask else number, 1 << value if by_mask else value,
                           name.decode())


def ranges(bits: int) -> Iterator[str]:
    for run in re.finditer("1+", f"{bits:b}"[::-1]):
        first, last = run.start(), run.end() - 1
        yield f"{first:X}" if first == last else f"{first:X}-{last:X}"


def rows(older: Icu, newer: Icu) -> Iterator[str]:
    unassigned = older.characters(CATEGORY, UNASSIGNED)
    for number, value, name in newer.values():
        if not older.property_name(number):
            continue
        changed = older.characters(number, value) ^ newer.characters(number, value)
        changed &= ~0 if number == EXTENDED_PICTOGRAPHIC else ~unassigned
        if changed:
            lines = textwrap.wrap(" ".join(ranges(changed)), 56, break_on_hyphens=False)
            codes = ' "\n    "'.join(lines)
            yield f'{{{newer.version}, "{newer.property_name(number)}", "{name}", "{codes}"}},'


def main() -> None:
    copies = [Icu(path) for path in sys.argv[1:]]
    print("/* Written by packaging/unicode_changes.py from the Unicode Character Database,\n"
          " * which is copyright Unicode, Inc. and under the Unicode License. */")
    for older, newer in itertools.pairwise(copies):
        print(*rows(older, newer), sep="\n")


if __name__ == "__main__":
    main()
