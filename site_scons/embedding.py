"""Text files as C arrays: page.js becomes `const char embedded_page_js[]`, ended by a NUL."""

import re
from pathlib import Path

from SCons.Action import Action
from SCons.Environment import Environment
from SCons.Node import Node

BYTES_PER_LINE = 24


def write_array(target: list[Node], source: list[Node], env: Environment) -> None:
    path = Path(str(source[0]))
    name = "embedded_" + re.sub(r"\W", "_", path.name)
    # Numbers rather than a string, whose length a compiler may limit.
    items = [f"'\\x{byte:02x}'," for byte in path.read_bytes() + b"\0"]
    rows = ["".join(items[i:i + BYTES_PER_LINE]) for i in range(0, len(items), BYTES_PER_LINE)]
    Path(str(target[0])).write_text("\n".join([f"const char {name}[] = {{", *rows, "};", ""]))


def embedded_object(env: Environment, path: Path) -> Node:
    array = env.Command(f"$OUT/embedded/{path.name}.c", str(path),
                        Action(write_array, "embed $SOURCE"))
    return env.Object(array)[0]
