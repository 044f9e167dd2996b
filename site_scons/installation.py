"""scons install and scons uninstall."""

import os
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from SCons.Action import Action
from SCons.Environment import Environment
from SCons.Node import Node

from targets import Product
from toolchain import ENGINE_PACKAGES

PKG_CONFIG = """\
prefix={prefix}
libdir=${{prefix}}/{libdir}
includedir=${{prefix}}/include

Name: rxdbg
Description: A Perl-compatible regex engine that can show every step it takes
Version: {version}
Requires.private: {packages}
Cflags: -I${{includedir}}
Libs: -L${{libdir}} -lrxdbg
Libs.private: -lm
"""

# Folders that hold nothing but ours. Other programs share the rest, so uninstall leaves those.
OWN_FOLDERS = ["share/rxdbg", "share/doc/rxdbg"]


@dataclass(frozen=True)
class Entry:
    """A file of the installation: a copy of `source`, or `text`, or a link."""
    source: str = ""
    text: str = ""
    link: str = ""
    mode: int = 0o644


def contents(prefix: Path, libdir: str, version: str, built: Product,
             manuals: Mapping[str, Node]) -> dict[str, Entry]:
    shared = built.shared_library.name
    soname = shared.replace(version, version.split(".")[0])
    entries = {
        "bin/rxdbg": Entry(str(built.program), mode=0o755),
        "include/rxdbg.h": Entry("engine/rxdbg.h"),
        f"{libdir}/librxdbg.a": Entry(str(built.static_library)),
        f"{libdir}/{shared}": Entry(str(built.shared_library)),
        f"{libdir}/{soname}": Entry(link=shared),
        f"{libdir}/{shared.replace(f'.{version}', '')}": Entry(link=soname),
        f"{libdir}/pkgconfig/rxdbg.pc": Entry(text=PKG_CONFIG.format(
            prefix=str(prefix).replace(" ", "\\ "), libdir=libdir, version=version,
            packages=ENGINE_PACKAGES)),
        "share/man/man1/rxdbg.1": Entry(str(manuals["man"])),
        "share/bash-completion/completions/rxdbg": Entry(str(manuals["bash"])),
        # Debian's zsh looks for a package's completions in a folder of its own.
        f"share/zsh/{'vendor-completions' if prefix == Path('/usr') else 'site-functions'}/_rxdbg":
            Entry(str(manuals["zsh"])),
        "share/fish/vendor_completions.d/rxdbg.fish": Entry(str(manuals["fish"])),
    }
    for folder, patterns in (("share/rxdbg", ["samples/**/*"]),
                             ("share/doc/rxdbg", ["*.md", "docs/**/*", "examples/*.c"])):
        for pattern in patterns:
            entries |= {f"{folder}/{path}": Entry(str(path))
                        for path in sorted(Path().glob(pattern)) if path.is_file()}
    return entries


def place(path: Path, entry: Entry) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)  # a running program cannot be written over, but can be removed
    if entry.link:
        path.symlink_to(entry.link)
        return
    path.write_bytes(Path(entry.source).read_bytes() if entry.source else entry.text.encode())
    path.chmod(entry.mode)


def refresh_library_cache(destdir: str) -> None:
    ldconfig = shutil.which("ldconfig")
    if ldconfig and not destdir and os.geteuid() == 0:
        os.spawnl(os.P_WAIT, ldconfig, ldconfig)


def declare(env: Environment, arguments: Mapping[str, str], built: Product,
            manuals: Mapping[str, Node]) -> None:
    def setting(name: str, default: str) -> str:
        return os.path.expanduser(arguments.get(name, os.environ.get(name, default)))

    prefix = Path(os.path.abspath(setting("PREFIX", "/usr/local")))
    destdir = setting("DESTDIR", "")
    root = Path(destdir + str(prefix))
    libdir = os.path.relpath(prefix / setting("LIBDIR", "lib"), prefix)
    entries = contents(prefix, libdir, env["VERSION"], built, manuals)

    def install(target: list[Node], source: list[Node], env: Environment) -> None:
        mask = os.umask(0o022)
        for name, entry in entries.items():
            place(root / name, entry)
        os.umask(mask)
        refresh_library_cache(destdir)
        print(f"installed {len(entries)} files in {root}")

    def uninstall(target: list[Node], source: list[Node], env: Environment) -> None:
        present = [root / name for name in entries if os.path.lexists(root / name)]
        for path in present:
            path.unlink()
        for own in OWN_FOLDERS:
            for folder, _, _ in os.walk(root / own, topdown=False):
                if not os.listdir(folder):
                    os.rmdir(folder)
        refresh_library_cache(destdir)
        print(f"removed {len(present)} files from {root}")

    sources = [env.File(entry.source) for entry in entries.values() if entry.source]
    env.AlwaysBuild(env.Alias("install", sources, Action(install, None)))
    env.AlwaysBuild(env.Alias("uninstall", [], Action(uninstall, None)))
