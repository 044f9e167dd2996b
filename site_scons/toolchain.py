"""The compiler and its flags, for each variant of the build."""

import os
import re
import shlex
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from SCons.Environment import Environment
from SCons.Errors import UserError
from SCons.Script import DefaultEnvironment

ENGINE_PACKAGES = "icu-uc"
PROGRAM_PACKAGES = "jansson libcmark-gfm readline ncursesw"
TEST_PACKAGES = "criterion vterm libpcre2-8"
# Where it is missing, the tests against it say that they are skipped.
OLD_PCRE_PACKAGE = "libpcre"
C_LIBRARY = {"m", "dl", "pthread"}
# Other systems have the GNU linker, or one that takes its flags.
IS_MACOS = sys.platform == "darwin"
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
    "release": Variant("build", os.environ.get("CC", "cc"), "-O2"),
    "sanitize": Variant("build/sanitize", os.environ.get("CC", "cc"), "-O1", SANITIZERS),
    "clang": Variant("build/clang", "clang", "-O1"),
    "fuzz": Variant("build/fuzz", "clang", "-O1", (*SANITIZERS, "-fsanitize=fuzzer-no-link")),
}


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def version() -> str:
    found = re.search(r'#define RX_VERSION "(.*)"', Path("engine/rxdbg.h").read_text("utf-8"))
    if not found:
        raise UserError("engine/rxdbg.h defines no RX_VERSION")
    return found[1]


def has_packages(env: Environment, packages: str) -> bool:
    return subprocess.run([env["PKG_CONFIG"], "--exists", *packages.split()]).returncode == 0


def libraries(env: Environment, packages: str, options: str = "") -> list[str]:
    """Add the packages' flags to `env`, and return the names of their libraries."""
    try:
        flags = env.ParseFlags(f"!{env['PKG_CONFIG']} --cflags --libs {options} {packages}")
    except OSError as error:
        raise UserError(f"pkg-config does not find all of {packages}; ./dev build installs them, "
                        "and PKG_CONFIG_PATH names further folders") from error
    names: list[str] = flags.pop("LIBS")
    # As system headers, wherever they are, so that our warnings do not apply to them.
    env.AppendUnique(CCFLAGS=[f"-isystem{folder}" for folder in flags.pop("CPPPATH")])
    env.MergeFlags(flags)
    return names


def archive(env: Environment, name: str) -> str | None:
    found = subprocess.run([*shlex.split(env["CC"]), f"-print-file-name=lib{name}.a"], text=True,
                           stdout=subprocess.PIPE).stdout.strip()
    paths = [Path(folder, f"lib{name}.a") for folder in env.get("LIBPATH", [])] + [Path(found)]
    return next((str(path) for path in paths if path.is_absolute() and path.exists()), None)


def linked_statically(env: Environment) -> Environment:
    """Loading the libraries would take most of a short run. `env` itself if one has no archive."""
    names = libraries(env.Clone(), f"{PROGRAM_PACKAGES} {ENGINE_PACKAGES}", "--static")
    archives = [archive(env, name) for name in [*names, "stdc++"] if name not in C_LIBRARY]
    if None in archives:
        return env
    return env.Clone(LIBS=[name for name in names if name in C_LIBRARY] + ["m"],
                     _LIBFLAGS=["-Wl,--start-group", *archives, "-Wl,--end-group",
                                "-static-libgcc", env["_LIBFLAGS"]])


def for_tests(env: Environment) -> Environment:
    """Without the test libraries the product still builds; it is a test that then does not."""
    tests = env.Clone()
    if has_packages(env, TEST_PACKAGES):
        tests.Prepend(LIBS=libraries(tests, TEST_PACKAGES) + ["util"])
    if has_packages(env, OLD_PCRE_PACKAGE):
        tests.Prepend(LIBS=libraries(tests, OLD_PCRE_PACKAGE), CPPDEFINES=["HAVE_PCRE1"])
    return tests


def environment(arguments: Mapping[str, str]) -> Environment:
    name = "sanitize" if arguments.get("sanitize") == "1" else arguments.get("variant", "release")
    if name not in VARIANTS:
        raise UserError(f"there is no variant {name}; there are {', '.join(VARIANTS)}")
    variant = VARIANTS[name]
    link = arguments.get("link", "static" if name == "release" and not IS_MACOS else "shared")
    if link not in ("static", "shared"):
        raise UserError("link is static or shared")

    DefaultEnvironment(tools=[])
    env = Environment(
        tools=["gcc", "applelink" if IS_MACOS else "gnulink", "ar", "compilation_db", "install",
               "textfile"],
        ENV=os.environ,
        VARIANT=name,
        OUT=variant.folder,
        VERSION=version(),
        CC=variant.compiler,
        PKG_CONFIG=os.environ.get("PKG_CONFIG", "pkg-config"),
        OBJCOPY=os.environ.get("OBJCOPY", "objcopy"),
        LINKAGE=link,
        CPPPATH=["#"],
        CPPDEFINES=["_GNU_SOURCE", "_DARWIN_C_SOURCE", ("_FILE_OFFSET_BITS", 64)],
        CCFLAGS=["-std=c11", "-g", variant.optimization, "-fvisibility=hidden", *WARNINGS],
        LINKFLAGS=["-pthread", "-Wl,-dead_strip_dylibs" if IS_MACOS else "-Wl,--as-needed"],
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
