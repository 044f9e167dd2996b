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
link=shared              load ICU and the other libraries at run time, also where they have archives
werror=1                 warnings are errors

CC, CFLAGS, LDFLAGS, OBJCOPY, PKG_CONFIG and PKG_CONFIG_PATH are taken from the environment.
"""

from SCons.Script import ARGUMENTS, Alias, Default, Help, SConsignFile, SetOption

import installation
import running
import targets
import toolchain

Help(__doc__)
SetOption("num_jobs", toolchain.core_count())

env = toolchain.environment(ARGUMENTS)
SConsignFile(env.subst("$OUT/sconsign"))

product = targets.product(env)
examples = targets.examples(env, product)
test_env = toolchain.for_tests(env)
tests = targets.tests(test_env, product)
env.Requires("$OUT/tests/release", targets.release_clients(env, product))
benchmarks = targets.benchmarks(test_env, product)
manuals = targets.manuals(env, product)

if env["VARIANT"] == "fuzz":
    Default(targets.fuzzer(test_env, product))
else:
    Default(product.program, product.static_library)
if env["VARIANT"] == "release":
    Default(product.shared_library, env.CompilationDatabase("compile_commands.json"))

Alias("tests", [tests, product.program, examples])
Alias("examples", examples)
Alias("benchmarks", [benchmarks, product.program])
Alias("everything", ["tests", "examples", "benchmarks", product.shared_library, *manuals.values()])
running.declare(env, tests, benchmarks)
installation.declare(env, ARGUMENTS, product, manuals)
