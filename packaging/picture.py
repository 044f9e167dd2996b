#!/usr/bin/env python3
"""Draw the README's picture: run the real program in tmux, and write its screen as SVG.

usage: packaging/picture.py build/rxdbg docs/screen.svg
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path

ARGUMENTS = ["debug", "-g", r"(\w+)@(\w+)\.org",
             "Write to ann@example.org, bob@kernel.org or eve@mail.com."]
KEYS = ["m", "m", "x", "x", "t"]
WANTED = "gives back"  # on the line of the step that the keys lead to
COLUMNS, ROWS = 80, 22

WIDTH, HEIGHT, MARGIN = 9, 19, 12  # of a cell, and round them all, in pixels
PAPER, INK, FAINT = "#1b1e27", "#e2e5ec", "#8790a3"
HUES = {31: "#ff8389", 32: "#6fdc8c", 34: "#82aaff", 35: "#e59bff", 36: "#5fd7e8"}
BARS = "▁▂▃▄▅▆▇█"
# Fonts leave gaps between these, so they are drawn: paths from the middle of the cell.
LINES = {"─": "m-4.5 0h9", "╭": "m0 7v-3q0-4 4.5-4", "╮": "m0 7v-3q0-4-4.5-4"}


@dataclass(frozen=True)
class Style:
    hue: str = ""
    attributes: frozenset[int] = frozenset()  # 1 bold, 2 dim, 4 underlined, 7 reversed

    def after(self, code: int) -> "Style":
        if code == 0:
            return Style()
        if code in HUES or code == 39:
            return replace(self, hue=HUES.get(code, ""))
        ended = {22: {1, 2}, 24: {4}, 27: {7}}.get(code)
        return replace(self, attributes=self.attributes - ended if ended
                       else self.attributes | {code})

    def colour(self) -> str:
        return self.hue or (FAINT if 2 in self.attributes else INK)


def capture(program: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        environment = {"PATH": os.environ["PATH"], "HOME": folder, "LC_ALL": "C.UTF-8"}

        def tmux(*words: str) -> str:
            command = ["tmux", "-u", "-S", f"{folder}/socket", "-f", os.devnull, *words]
            return subprocess.run(command, env=environment, check=True, encoding="utf-8",
                                  stdout=subprocess.PIPE).stdout

        def wait_for(line: str) -> None:
            for _ in range(100):
                time.sleep(0.1)
                if re.search(line, tmux("capture-pane", "-p"), re.MULTILINE):
                    return
            sys.exit(f"the screen never showed {line}:\n{tmux('capture-pane', '-p')}")

        tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS),
             shlex.join([program, *ARGUMENTS]))
        try:
            wait_for("q quit")
            tmux("send-keys", *KEYS)
            wait_for(f"^ >.*{WANTED}")
            return tmux("capture-pane", "-p", "-e")
        finally:
            tmux("kill-server")


def runs(screen: str) -> Iterator[tuple[int, int, str, Style]]:
    """The words and the drawn characters, each with its row and column."""
    style = Style()
    drawn = BARS + "".join(LINES)
    for row, line in enumerate(screen.splitlines()):
        column = 0
        for part in re.finditer(f"\x1b\\[([0-9;]*)m|([{drawn}])\\2*| +|[^\x1b {drawn}]+", line):
            if part[1] is not None:
                for code in part[1].split(";"):
                    style = style.after(int(code or 0))
                continue
            yield row, column, part[0], style
            column += len(part[0])


def shapes(row: int, column: int, text: str, style: Style) -> Iterator[str]:
    x, y, width, colour = column * WIDTH, row * HEIGHT, len(text) * WIDTH, style.colour()

    def box(top: float, height: float) -> str:
        return f'<rect x="{x}" y="{top:g}" width="{width}" height="{height:g}" fill="{colour}"/>'

    if text[0] in BARS:
        height = 2 * (BARS.index(text[0]) + 1)
        yield box(y + HEIGHT - 2 - height, height)
    elif text[0] in LINES:
        path = f"m-4.5 0h{width}" if text[0] == "─" else LINES[text[0]]
        yield f'<path d="M{x + WIDTH / 2} {y + HEIGHT / 2}{path}" stroke="{colour}" fill="none"/>'
    elif not text.isspace():
        if 4 in style.attributes:
            yield box(y + HEIGHT - 2, 1)
        if 7 in style.attributes:
            yield box(y, HEIGHT)
        places = " ".join(str(x + WIDTH * i) for i in range(len(text)))
        weight = ' font-weight="bold"' if 1 in style.attributes else ""
        fill = PAPER if 7 in style.attributes else colour
        yield f'<text x="{places}" y="{y + 14}" fill="{fill}"{weight}>{escape(text)}</text>'


def picture(screen: str) -> str:
    width, height = COLUMNS * WIDTH + 2 * MARGIN, (ROWS - 1) * HEIGHT + 2 * MARGIN
    fonts = "'DejaVu Sans Mono', Menlo, Consolas, monospace"
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="{fonts}" font-size="15">',
        "<title>rxdbg in a terminal, at a step where the engine backtracks</title>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})">',
        # The last row is only the empty command line.
        *(shape for run in runs(screen) if run[0] < ROWS - 1 for shape in shapes(*run)),
        "</g>", "</svg>", ""])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    Path(sys.argv[2]).write_text(picture(capture(os.path.abspath(sys.argv[1]))), encoding="utf-8")
