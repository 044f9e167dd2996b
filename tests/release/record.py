#!/usr/bin/env python3
"""Record what a release does, for release_test.c to hold later versions to.

usage: tests/release/record.py CHECKOUT

CHECKOUT is the release's commit, built. The record goes to tests/release/VERSION/, which must
already hold the lesson and the script of expectations that cases.txt names.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SESSION = r"""set flavor perl
set flags imx
set all on
set max-steps 1e6
define \Y [aeiou]
pattern (?<v>\Y+) b
subject "a\x00\ttab "
subjects add aab
step 3
break 2 if pos > 1
watch v
subjects 1
save saved.rxdbg
"""
YEARS = "page next\nhint\nanswer ^(\\d\\d)\\d\\d$\nanswer ^(19|20)[0-9]{2}$\npage next\nanswer 1\n"
ANCHORS = "page 4\nanswer ^\\d{4}$\npage 7\nanswer ^cat$\n"


def run(script: str, folder: Path, build: Path, typed: str = "") -> tuple[int, str]:
    settings = {"PATH": f"{build}:{os.environ['PATH']}", "HOME": str(folder), "LC_ALL": "C.UTF-8"}
    result = subprocess.run(["bash", "-o", "pipefail", "-c", script], cwd=folder, env=settings,
                            input=typed, capture_output=True, text=True)
    return result.returncode, result.stdout


def save_files(folder: Path, build: Path) -> None:
    shutil.rmtree(folder / "rxdbg", ignore_errors=True)
    learn = "XDG_STATE_HOME=$PWD rxdbg learn --plain --name 'Zoë' "
    run("rxdbg", folder, build, SESSION)
    run(learn + "lessons/01-years.md --answers years.answers", folder, build, YEARS)
    run(learn + "anchors --answers anchors.answers", folder, build, ANCHORS)


def record_case(line: str, folder: Path, build: Path) -> str:
    script = line.removeprefix("= ")
    with tempfile.TemporaryDirectory() as scratch:
        status, output = run(script, shutil.copytree(folder, Path(scratch) / "copy"), build)
    case = {"script": script, "status": status, "exact": script != line}
    if output.startswith("{"):
        case["answer"] = json.loads(output)
    elif script != line:
        case["output"] = output
    return json.dumps(case, separators=(",", ":")) + "\n"


def record_names(folder: Path, build: Path) -> None:
    table = json.loads(run("rxdbg help --json", folder, build)[1])
    rows = [{"command": row["name"], **{key: row[key] for key in ("aliases", "places", "flags")}}
            for row in table["commands"]]
    rows += [{"flag": row["name"], "letter": row["letter"], "value": row["value"]}
             for row in table["flags"]]
    (folder / "names.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))


def main(checkout: Path) -> None:
    build = checkout / "build"
    folder = HERE / run("rxdbg --version", HERE, build)[1].split()[1]
    # Not .h, so that the formatter and the linter leave it as it was released.
    shutil.copy(checkout / "engine/rxdbg.h", folder / "rxdbg.h.txt")
    with tempfile.TemporaryDirectory() as scratch:
        script = (f"cc -I{checkout}/engine {HERE}/client.c -L{build} -lrxdbg -o client && "
                  f"LD_LIBRARY_PATH={build} ./client")
        (folder / "client.txt").write_text(run(script, Path(scratch), build)[1])
    save_files(folder, build)
    record_names(folder, build)
    lines = (HERE / "cases.txt").read_text().splitlines()
    (folder / "cases.jsonl").write_text(
        "".join(record_case(line, folder, build) for line in lines if not line.startswith("#")))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
