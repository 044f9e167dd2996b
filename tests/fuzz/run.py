#!/usr/bin/env python3
"""Run libFuzzer on one target or on each in turn. Start it with ./dev fuzz.

A line of seeds/TARGET.txt is one input, in which %HH stands for a byte. A finding is shrunk and
printed in that form: add it to the file, and ./dev test replays it from then on.
"""

import argparse
import os
import re
import resource
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote_from_bytes, unquote_to_bytes

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "build/fuzz"
TARGETS = sorted(path.stem for path in HERE.glob("seeds/*.txt"))
SAMPLES = {"script": "samples/scripts/*.rxdbg", "lesson": "samples/lessons/*.md"}
LONGEST_INPUT = {"why": 60, "check": 60, "script": 600, "lesson": 3000, "batch": 400}
PRINTABLE = bytes(range(0x20, 0x7F)).replace(b"%", b"") + b"\t"


def unpack_seeds(target: str, corpus: Path) -> None:
    lines = (HERE / f"seeds/{target}.txt").read_bytes().split(b"\n")
    seeds = [unquote_to_bytes(line) for line in lines if line and not line.startswith(b"#")]
    if target in SAMPLES:
        seeds += [path.read_bytes() for path in sorted(ROOT.glob(SAMPLES[target]))]
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (corpus / f"seed-{number}").write_bytes(seed)


def dictionary(target: str) -> Path:
    """Turn dictionaries/TARGET.txt, whose words are written as seeds are, into libFuzzer's form."""
    words = (HERE / f"dictionaries/{target}.txt").read_bytes().split()
    escaped = ["".join(f"\\x{byte:02x}" for byte in unquote_to_bytes(word)) for word in words]
    path = WORK / f"{target}.dict"
    path.write_text("".join(f'"{word}"\n' for word in escaped))
    return path


def run_fuzzer(target: str, arguments: list[str], log: Path) -> bool:
    environment = os.environ | {"RXDBG_FUZZ_TARGET": target, "UBSAN_OPTIONS": "print_stacktrace=1"}
    with log.open("w") as output:
        return subprocess.run([str(WORK / "fuzzer"), "-timeout=60", *arguments], cwd=WORK,
                              env=environment, stdin=subprocess.DEVNULL, stdout=output,
                              stderr=output).returncode == 0


def report(target: str, finding: Path, log: Path) -> None:
    shrunk = finding.with_suffix(".shrunk")
    shrunk.write_bytes(finding.read_bytes())
    run_fuzzer(target, ["-minimize_crash=1", "-runs=3000", "-max_total_time=20",
                        f"-exact_artifact_path={shrunk}", str(finding)], WORK / "shrinking.log")
    line = quote_from_bytes(shrunk.read_bytes(), PRINTABLE)
    print(f"{target}: found a fault, described in {log}. For tests/fuzz/seeds/{target}.txt:")
    print(re.sub("^#", "%23", line))


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fuzz(target: str, seconds: int) -> bool:
    corpus = WORK / "corpus" / target
    log, finding = WORK / f"{target}.log", WORK / f"{target}.found"
    unpack_seeds(target, corpus)
    finding.unlink(missing_ok=True)
    print(f"{target}: fuzzing for {seconds} s", flush=True)
    before = processor_seconds()
    clean = run_fuzzer(target, [
        f"-max_total_time={seconds}", f"-max_len={LONGEST_INPUT.get(target, 160)}",
        f"-dict={dictionary(target)}", f"-exact_artifact_path={finding}", "-print_final_stats=1",
        "-entropic=0",  # with this much code to cover, its bookkeeping takes half of the time
        str(corpus)], log)
    runs = re.search(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    print(f"{target}: {runs[1] if runs else 0} inputs in "
          f"{processor_seconds() - before:.0f} s of processor time", flush=True)
    if not clean and finding.exists():
        report(target, finding, log)
    elif not clean:
        print(f"{target}: the fuzzer failed; see {log}")
    return clean


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev fuzz", description=__doc__)
    parser.add_argument("target", nargs="?", default="all", choices=["all", *TARGETS])
    parser.add_argument("seconds", nargs="?", type=int,
                        help="for each target; 300 unless given, and 1200 for pattern")
    arguments = parser.parse_args()
    results = [fuzz(target, arguments.seconds or (1200 if target == "pattern" else 300))
               for target in TARGETS if arguments.target in ("all", target)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
