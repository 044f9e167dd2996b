"""Targets that run programs, from the project's root, and fail if any of them does."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from SCons.Action import Action
from SCons.Environment import Environment
from SCons.Node import Node
from SCons.Script import GetOption


def run_test(program: Node) -> bool:
    # Criterion 2.4 loses track of timeouts, and leaks, when tests with different ones run at once.
    # So each program runs one test at a time, and it is the programs that run side by side.
    result = subprocess.run([program.abspath, "--jobs=1"], stdin=subprocess.DEVNULL, text=True,
                            errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(f"{program}\n{result.stdout}", end="", flush=True)
    return result.returncode == 0


def run_benchmark(program: Node) -> bool:
    print(f"\n{program}", flush=True)
    return subprocess.run([program.abspath], stdin=subprocess.DEVNULL).returncode == 0


def verdict(programs: list[Node], passed: list[bool]) -> int:
    failed = [program for program, ok in zip(programs, passed) if not ok]
    if failed:
        print("failed:", *failed, file=sys.stderr)
    return len(failed)


def declare(env: Environment, tests: list[Node], benchmarks: list[Node]) -> None:
    def check(target: list[Node], source: list[Node], env: Environment) -> int:
        with ThreadPoolExecutor(GetOption("num_jobs")) as pool:
            return verdict(tests, list(pool.map(run_test, tests)))

    def bench(target: list[Node], source: list[Node], env: Environment) -> int:
        return verdict(benchmarks, [run_benchmark(program) for program in benchmarks])

    env.AlwaysBuild(env.Alias("check", env.Alias("tests"), Action(check, None)))
    env.AlwaysBuild(env.Alias("bench", env.Alias("benchmarks"), Action(bench, None)))
