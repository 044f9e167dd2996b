"""Build rxdbg.

    scons                 build/rxdbg, the engine library and compile_commands.json
    scons tests           a Criterion program for each folder of tests/, in build/tests/
    scons sanitize=1 ...  the same with ASan and UBSan, in build/sanitize/
    scons werror=1 ...    warnings are errors
"""

import os
from pathlib import Path

from SCons.Script import ARGUMENTS, Alias, Default, Environment, SetOption

WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wstrict-prototypes"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

sanitize = ARGUMENTS.get("sanitize") == "1"
out = "build/sanitize" if sanitize else "build"
SetOption("num_jobs", os.cpu_count() or 1)

env = Environment(
    ENV=os.environ, CC=os.environ.get("CC", "gcc"), CPPPATH=["#"], CPPDEFINES=["_GNU_SOURCE"],
    CCFLAGS=["-std=c11", "-g", "-O1" if sanitize else "-O2", "-fvisibility=hidden", *WARNINGS],
    LINKFLAGS=["-Wl,--as-needed"], LIBS=["m"], CCCOMSTR="cc $SOURCE", LINKCOMSTR="link $TARGET",
    ARCOMSTR="ar $TARGET", RANLIBCOMSTR="index $TARGET")
env.Tool("compilation_db")
if ARGUMENTS.get("werror") == "1":
    env.Append(CCFLAGS=["-Werror"])
if sanitize:
    env.Append(CCFLAGS=SANITIZERS, LINKFLAGS=SANITIZERS)
env.ParseConfig("pkg-config --cflags --libs icu-uc jansson libcmark readline ncursesw")
env.VariantDir(f"{out}/obj", ".", duplicate=False)


def objects(folder: str, pattern: str = "**/*.c") -> list[object]:
    return [env.Object(f"{out}/obj/{path}") for path in sorted(Path(folder).glob(pattern))
            if path != Path("ui/main.c")]


engine = env.StaticLibrary(f"{out}/rxdbg", objects("engine"))
debugger = env.StaticLibrary(f"{out}/obj/debugger", objects("src") + objects("ui"))
Default(engine, env.CompilationDatabase("compile_commands.json"))
if Path("ui/main.c").exists():
    Default(env.Program(f"{out}/rxdbg", [env.Object(f"{out}/obj/ui/main.c"), debugger, engine]))

support = env.StaticLibrary(f"{out}/obj/support", objects("tests/support"))
for folder in sorted({path.parent for path in Path("tests").rglob("*_test.c")}):
    Alias("tests", env.Program(
        f"{out}/tests/{'_'.join(folder.parts[1:])}",
        [objects(str(folder), "*.c"), f"{out}/obj/tests/support/sanitizers.o", support, debugger,
         engine],
        LIBS=env["LIBS"] + ["criterion", "vterm", "util", "pcre2-8", "pcre"]))
