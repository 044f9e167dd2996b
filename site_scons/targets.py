"""What gets built. Sources are found by their folder, so a new file needs no change here."""

from dataclasses import dataclass
from pathlib import Path

from SCons.Action import Action
from SCons.Environment import Environment
from SCons.Node import Node

from embedding import embedded_object
from toolchain import IS_MACOS, linked_statically

MAIN = Path("ui/main.c")
CLIENT = Path("tests/release/client.c")
EMBEDDED_SUFFIXES = {".html", ".css", ".js"}
# The vectorizer packs the machine's registers into vector moves, on which its inner loop stalls.
FILE_FLAGS = {"engine/vm/run.c": ["-fno-tree-slp-vectorize"]}
# Link flags for the tests of one folder.
TEST_LINK_FLAGS = {"tests/allocation": ["-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc"]}
# What packaging/manual writes, by the word that asks for it.
MANUALS = {"man": "rxdbg.1", "bash": "rxdbg.bash", "zsh": "_rxdbg", "fish": "rxdbg.fish"}


@dataclass(frozen=True)
class Product:
    program: Node
    static_library: Node
    shared_library: Node
    archives: list[Node]  # ui/ but for main, src/ and engine/, with their internal names visible


def objects(env: Environment, folder: str, pattern: str = "**/*.c") -> list[Node]:
    paths = sorted(Path(folder).glob(pattern))
    return [env.Object(f"$OUT/obj/{path}", CFLAGS=FILE_FLAGS.get(str(path), []))[0]
            for path in paths if path not in (MAIN, CLIENT)]


def public_archive(env: Environment, engine: list[Node]) -> Node:
    """An archive has no notion of hidden names, so join its objects and make those local."""
    localize = "" if IS_MACOS else " && $OBJCOPY --localize-hidden $TARGET"
    joined = env.Command("$OUT/obj/rxdbg.o", engine, Action(
        "$CC -r -nostdlib -fno-sanitize=all -o $TARGET $SOURCES" + localize, "join $TARGET"))
    return env.StaticLibrary("$OUT/rxdbg", joined)[0]


def product(env: Environment) -> Product:
    library = env.Clone(LIBS=env["ENGINE_LIBS"])
    library.Append(CCFLAGS=["-fPIC", "-fno-semantic-interposition"])
    engine = objects(library, "engine")
    embedded = [embedded_object(env, path) for path in sorted(Path("src").rglob("*"))
                if path.suffix in EMBEDDED_SUFFIXES]
    archives = [
        env.StaticLibrary("$OUT/obj/ui", objects(env, "ui")),
        env.StaticLibrary("$OUT/obj/debugger", objects(env, "src") + embedded),
        env.StaticLibrary("$OUT/obj/engine", engine),
    ]
    program = linked_statically(env) if env["LINKAGE"] == "static" else env
    return Product(
        program=program.Program("$OUT/rxdbg", [env.Object(f"$OUT/obj/{MAIN}"), archives])[0],
        static_library=public_archive(library, engine),
        shared_library=library.SharedLibrary(
            "$OUT/rxdbg", engine, SHLIBVERSION=env["VERSION"],
            SHLINKFLAGS=[library["SHLINKFLAGS"], [] if IS_MACOS else "-Wl,-z,defs"])[0],
        archives=archives)


def examples(env: Environment, built: Product) -> list[Node]:
    """They see only what an installation has: <rxdbg.h> and the public names."""
    user = env.Clone(CPPPATH=["#engine"], LIBS=env["ENGINE_LIBS"])
    return [user.Program(f"$OUT/examples/{Path(node.name).stem}", [node, built.static_library])[0]
            for node in objects(user, "examples", "*.c")]


def release_clients(env: Environment, built: Product) -> list[Node]:
    """The client with today's shared library, built against each release's header and today's."""
    headers = {f"client-{path.parent.name}": path
               for path in sorted(Path("tests/release").glob("*/rxdbg.h.txt"))}
    clients = []
    for name, header in (headers | {"client": Path("engine/rxdbg.h")}).items():
        folder = f"$OUT/release/{name}.include"
        env.InstallAs(f"{folder}/rxdbg.h", str(header))
        user = env.Clone(CPPPATH=[folder], LIBS=[built.shared_library],
                         RPATH=[env.Dir("$OUT").abspath])
        code = user.Object(f"$OUT/release/{name}.o", str(CLIENT))
        clients += user.Program(f"$OUT/release/{name}", code)
    return clients


def support(env: Environment) -> Node:
    return env.StaticLibrary("$OUT/obj/support", objects(env, "tests/support"))[0]


def tests(env: Environment, built: Product) -> list[Node]:
    # Nothing refers to the sanitizers' options, so the archive would leave them out.
    shared = ["$OUT/obj/tests/support/sanitizers.o", support(env), built.archives]
    return [
        env.Program(f"$OUT/tests/{'_'.join(folder.parts[1:])}",
                    [objects(env, str(folder), "*.c"), shared],
                    LINKFLAGS=env["LINKFLAGS"] + TEST_LINK_FLAGS.get(str(folder), []))[0]
        for folder in sorted({path.parent for path in Path("tests").rglob("*_test.c")})]


def benchmarks(env: Environment, built: Product) -> list[Node]:
    # A peer links nothing but its own engine, so that it starts as soon as it can.
    peer = env.Program("$OUT/bench/pcre2_count", objects(env, "tests/bench/peer"),
                       LIBS=["pcre2-8"])
    programs = [env.Program(f"$OUT/bench/{Path(node.name).stem}",
                            [node, support(env), built.archives])[0]
                for node in objects(env, "tests/bench", "*.c")]
    env.Requires(programs, peer)
    return programs


def fuzzer(env: Environment, built: Product) -> Node:
    sources = [node for node in objects(env, "tests/fuzz", "*.c")
               if not node.name.endswith("_test.o")]
    return env.Program("$OUT/fuzzer", [sources, built.archives[1:]],
                       LINKFLAGS=env["LINKFLAGS"] + ["-fsanitize=fuzzer"])[0]


def manuals(env: Environment, built: Product) -> dict[str, Node]:
    writer = env.Program("$OUT/manual/write", [objects(env, "packaging/manual"), built.archives])
    return {kind: env.Command(f"$OUT/manual/{name}", writer,
                              Action(f"$SOURCE {kind} > $TARGET", "write $TARGET"))[0]
            for kind, name in MANUALS.items()}
