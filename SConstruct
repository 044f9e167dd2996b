"""Build rxdbg.

scons                    build/rxdbg, the engine library and compile_commands.json
scons check              build and run the tests
scons tests              only build them: a program for each folder of tests/, in build/tests/
scons examples           examples/*.c, in build/examples/
scons bench              build and run the benchmarks
scons benchmarks         only build them: tests/bench/*.c, in build/bench/
scons everything         all of those, the man page and the completions
scons install            into PREFIX (/usr/local), under DESTDIR; also uninstall

variant=sanitize         with ASan and UBSan, in build/sanitize/ (also sanitize=1)
variant=clang            with clang, in build/clang/
variant=fuzz             build/fuzz/fuzzer, with libFuzzer
werror=1                 warnings are errors

CC, CFLAGS and LDFLAGS are taken from the environment.
"""

import os

from SCons.Script import ARGUMENTS, Alias, Default, Help, SConsignFile, SetOption

import installation
import running
import targets
import toolchain

Help(__doc__)
SetOption("num_jobs", len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity")
          else os.cpu_count() or 1)

env = toolchain.environment(ARGUMENTS)
SConsignFile(env.subst("$OUT/sconsign"))

product = targets.product(env)
examples = targets.examples(env, product)
tests = targets.tests(env, product)
benchmarks = targets.benchmarks(env, product)
manuals = targets.manuals(env, product)

if env["VARIANT"] == "fuzz":
    Default(targets.fuzzer(env, product))
else:
    Default(product.program, product.static_library)
if env["VARIANT"] == "release":
    Default(product.shared_library, env.CompilationDatabase("compile_commands.json"))

Alias("tests", [tests, product.program, examples, targets.release_clients(env, product)])
Alias("examples", examples)
Alias("benchmarks", [benchmarks, product.program])
Alias("everything", ["tests", "examples", "benchmarks", product.shared_library, *manuals.values()])
running.declare(env, tests, benchmarks)
installation.declare(env, ARGUMENTS, product, manuals)
