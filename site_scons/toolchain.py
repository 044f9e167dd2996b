"""The compiler and its flags, for each variant of the build."""

import os
import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from SCons.Environment import Environment
from SCons.Errors import UserError
from SCons.Script import DefaultEnvironment

ENGINE_PACKAGES = "icu-uc"
PROGRAM_PACKAGES = "jansson libcmark-gfm readline ncursesw"
WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wstrict-prototypes"]
# Criterion passes a test with undefined behaviour unless the sanitizer stops it.
SANITIZERS = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")


@dataclass(frozen=True)
class Variant:
    folder: str
    compiler: str
    optimization: str
    flags: tuple[str, ...] = ()  # for compiling and for linking


VARIANTS = {
    "release": Variant("build", os.environ.get("CC", "gcc"), "-O2"),
    "sanitize": Variant("build/sanitize", os.environ.get("CC", "gcc"), "-O1", SANITIZERS),
    "clang": Variant("build/clang", "clang", "-O1"),
    "fuzz": Variant("build/fuzz", "clang", "-O1", (*SANITIZERS, "-fsanitize=fuzzer-no-link")),
}


def version() -> str:
    found = re.search(r'#define RX_VERSION "(.*)"', Path("engine/rxdbg.h").read_text("utf-8"))
    if not found:
        raise UserError("engine/rxdbg.h defines no RX_VERSION")
    return found[1]


def libraries(env: Environment, packages: str) -> list[str]:
    """Add the packages' flags to `env`, and return the names of their libraries."""
    try:
        flags = env.ParseFlags(f"!pkg-config --cflags --libs {packages}")
    except OSError as error:
        raise UserError("a library is missing; ./dev build installs or names it") from error
    names: list[str] = flags.pop("LIBS")
    env.MergeFlags(flags)
    return names


def environment(arguments: Mapping[str, str]) -> Environment:
    name = "sanitize" if arguments.get("sanitize") == "1" else arguments.get("variant", "release")
    if name not in VARIANTS:
        raise UserError(f"there is no variant {name}; there are {', '.join(VARIANTS)}")
    variant = VARIANTS[name]

    DefaultEnvironment(tools=[])
    env = Environment(
        tools=["gcc", "gnulink", "ar", "compilation_db", "install", "textfile"],
        ENV=os.environ,
        VARIANT=name,
        OUT=variant.folder,
        VERSION=version(),
        CC=variant.compiler,
        CPPPATH=["#"],
        CPPDEFINES=["_GNU_SOURCE"],
        CCFLAGS=["-std=c11", "-g", variant.optimization, "-fvisibility=hidden", *WARNINGS],
        LINKFLAGS=["-pthread", "-Wl,--as-needed"],
        CCCOMSTR="cc $SOURCE",
        LINKCOMSTR="link $TARGET",
        SHLINKCOMSTR="link $TARGET",
        ARCOMSTR="ar $TARGET",
        ARFLAGS=["rcs"],
        RANLIBCOM=[],
        COMPILATIONDB_COMSTR="write $TARGET",
        STATIC_AND_SHARED_OBJECTS_ARE_THE_SAME=True,
    )
    if arguments.get("werror") == "1":
        env.Append(CCFLAGS=["-Werror"])
    env.Append(
        CCFLAGS=[*variant.flags, *shlex.split(os.environ.get("CFLAGS", ""))],
        LINKFLAGS=[*variant.flags, *shlex.split(os.environ.get("LDFLAGS", ""))],
    )
    env["ENGINE_LIBS"] = [*libraries(env, ENGINE_PACKAGES), "m"]
    env["LIBS"] = libraries(env, PROGRAM_PACKAGES) + env["ENGINE_LIBS"]
    env.VariantDir("$OUT/obj", ".", duplicate=False)
    return env
