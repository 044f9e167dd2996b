"""Time `rxdbg scan` as a whole command.

usage: scan.py RXDBG [FOLDER...]

Without folders it takes this Python's standard library, less its tests, and npm's own tree. The
last rows are a made-up tree at one size and at ten times that, with no two patterns alike.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

RUNS = 3
SOURCE = """import re

def handler_{0}(request, lines):
    '''A function of the usual length, with one pattern.'''
    found = re.match(r"id{0}=(\\w+)(?:;|$)", request.path)
{1}"""
FILLER = "    total = sum(len(line.strip()) for line in lines if line != 'é')  # count them\n"


def installed_trees() -> dict[str, list[str]]:
    library = sorted(Path(sysconfig.get_path("stdlib")).iterdir())
    trees = {"Python's standard library":
             [str(path) for path in library if path.name not in ("site-packages", "test")]}
    if npm := shutil.which("npm"):
        trees["npm"] = [str(Path(npm).resolve().parents[1])]
    return trees


def make_tree(folder: Path, files: int) -> None:
    for i in range(files):
        path = folder / str(i % 50) / f"module_{i}.py"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(SOURCE.format(5 * i + j, FILLER * 45) for j in range(5)))


def run_once(command: list[str]) -> tuple[float, float, float]:
    """The clock's seconds, the processors' seconds, and megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"{' '.join(command)} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return (time.perf_counter() - start, usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss * unit / 1e6)


def measure(rxdbg: str, name: str, paths: list[str]) -> None:
    command = [rxdbg, "scan", "--no-ignore", *paths]
    clock, processor, memory = map(statistics.median,
                                   zip(*(run_once(command) for _ in range(RUNS))))
    answer = json.loads(subprocess.run([*command, "--json"], stdout=subprocess.PIPE).stdout)
    print(f"{name[-36:]:36} {answer['files']:6} {len(answer['patterns']):8} {answer['failing']:7} "
          f"{clock:7.2f} {processor:6.2f} {memory:5.0f}", flush=True)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    rxdbg, folders = sys.argv[1], sys.argv[2:]
    print(f"{'':36}  files patterns failing clock s  CPU s    MB")
    for name, paths in ({folder: [folder] for folder in folders} or installed_trees()).items():
        measure(rxdbg, name, paths)
    for files in (200, 2000):
        with tempfile.TemporaryDirectory() as folder:
            make_tree(Path(folder), files)
            measure(rxdbg, "made up", [folder])


if __name__ == "__main__":
    main()
