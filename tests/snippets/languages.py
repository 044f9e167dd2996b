"""Running many small programs in a real language, in one process for speed."""

import shutil
import subprocess
from pathlib import Path

# Printed after each program.
END = "\n--end of program--\n"

SUFFIXES = {"js": "js", "python": "py", "java": "java", "php": "php", "perl": "pl"}
NEEDS = {"js": "node", "python": "python3", "java": "javac", "php": "php", "perl": "perl"}

# Each takes the number of programs, which are 0/Snippet.SUFFIX and so on.
DRIVERS = {
    "js": """
        for (let i = 0; i < process.argv[2]; i++) {
          try { require(`./${i}/Snippet.js`); } catch (error) { console.log(`${error}`); }
          process.stdout.write(END);
        }""",
    "python": """import runpy, sys, warnings
warnings.simplefilter("ignore")
def show(*values, end="\\n"):
    parts = (v if isinstance(v, bytes) else str(v).encode(errors="replace") for v in values)
    sys.stdout.buffer.write(b" ".join(parts) + end.encode())
for i in range(int(sys.argv[1])):
    try:
        runpy.run_path(f"{i}/Snippet.py", {"print": show})
    except Exception as error:
        show(repr(error))
    show(end=END)""",
    "java": """
        class Driver {
            public static void main(String[] args) throws Exception {
                System.setOut(new java.io.PrintStream(System.out, true, "UTF-8"));
                for (int i = 0; i < Integer.parseInt(args[0]); i++) {
                    java.lang.reflect.Method main =
                        Class.forName("p" + i + ".Snippet").getMethod("main", String[].class);
                    main.setAccessible(true);
                    try { main.invoke(null, (Object) args); }
                    catch (Exception error) { System.out.println(error.getCause()); }
                    System.out.print(END);
                }
            }
        }""",
    "php": """<?php
        for ($i = 0; $i < $argv[1]; $i++) {
            try { (function ($i) { include "$i/Snippet.php"; })($i); }
            catch (Error $error) { echo $error->getMessage(); }
            echo END;
        }""",
    "perl": """
        for my $i (0 .. $ARGV[0] - 1) {
            do "./$i/Snippet.pl";
            print $@;
            binmode STDOUT;
            print END;
        }""",
}


def is_installed(language: str) -> bool:
    return shutil.which(NEEDS[language]) is not None


def run_programs(language: str, programs: list[bytes], folder: Path) -> list[bytes]:
    """What each prints, its error included."""
    suffix = SUFFIXES[language]
    paths = [Path(f"{i}/Snippet.{suffix}") for i in range(len(programs))]
    for i, (path, program) in enumerate(zip(paths, programs)):
        (folder / path.parent).mkdir(exist_ok=True)
        (folder / path).write_bytes(b"package p%d; " % i * (language == "java") + program)
    driver = f"Driver.{suffix}"
    end = '"' + END.replace("\n", "\\n") + '"'
    (folder / driver).write_text(DRIVERS[language].replace("END", end))
    command = [NEEDS[language], driver]
    if language == "java":
        subprocess.run(["javac", "-encoding", "UTF-8", "-d", "classes", driver, *paths],
                       cwd=folder, check=True)
        command = ["java", "-cp", "classes", "Driver"]
    printed = subprocess.run([*command, str(len(programs))], cwd=folder, check=True, timeout=120,
                             stdout=subprocess.PIPE).stdout
    return printed.split(END.encode())[:-1]
