"""Run what `code` writes, and files that `scan --diff` has patched, in the real languages.

usage: snippets_test.py RXDBG [unittest's arguments]

A language that is not installed is skipped. RXDBG_CASES may name a file of more batch requests.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import cases
import languages

RXDBG = os.path.abspath(sys.argv.pop(1))
FLAVORS = {"js": "javascript", "python": "python", "java": "java", "php": "pcre2-10.42",
           "perl": "perl"}


def batch(requests):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run([RXDBG, "batch"], input=lines.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def bytes_in(value, key):
    return bytes.fromhex(value[key + "_hex"]) if key + "_hex" in value else value[key].encode()


def expected_output(request, answer):
    if "replace" in request:
        lines = [bytes_in(answer, "result")]
    elif request.get("split"):
        lines = [(part or "").encode() for part in answer["parts"]]
    else:
        subject = bytes_in(request, "subject")
        lines = [subject[slice(*match[0])] for match in answer.get("matches", [])]
    return b"".join(line + b"\n" for line in lines)


def is_text(data):
    return data.decode(errors="replace").encode() == data


class InLanguage:
    language = ""

    def setUp(self):
        if not languages.is_installed(self.language):
            self.skipTest(f"there is no {languages.NEEDS[self.language]}")
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def check_snippets(self, requests):
        """Returns the requests that were refused, or written with a warning."""
        written = batch({**request, "command": "code", "language": self.language}
                        for request in requests)
        promised, others = [], []
        for request, code, answer in zip(requests, written, batch(requests)):
            if code["status"] != "ok" or any(note["kind"] == "differs" for note in code["remarks"]):
                others.append((request, code))
            elif answer["status"] in ("match", "nomatch"):
                promised.append((request, bytes_in(code, "code"), expected_output(request, answer)))
        printed = languages.run_programs(self.language, [code for _, code, _ in promised],
                                         self.folder)
        # Half of a surrogate pair has no UTF-8, so each language prints it in its own way.
        wrong = [f"{request}\n{code.decode(errors='replace')}printed {output!r}, not {expected!r}"
                 for (request, code, expected), output in zip(promised, printed, strict=True)
                 if output != expected and is_text(expected)]
        self.assertTrue(promised)
        self.assertFalse(wrong, f"{len(wrong)} of {len(promised)}:\n" + "\n\n".join(wrong[:12]))
        return others

    def test_portable_patterns_are_written_and_match_alike(self):
        others = self.check_snippets(cases.portable())
        self.assertEqual([(request, code.get("error") or code["remarks"])
                          for request, code in others], [])

    def test_demanding_patterns_match_alike_or_say_so(self):
        for request, code in self.check_snippets(cases.demanding()):
            self.assertNotEqual(request["flavor"], FLAVORS[self.language], code)

    @unittest.skipUnless(os.environ.get("RXDBG_CASES"), "RXDBG_CASES is not set")
    def test_more_cases(self):
        with open(os.environ["RXDBG_CASES"]) as file:
            requests = [json.loads(line) for line in file]
        others = self.check_snippets(requests)
        print(f"{self.language}: {len(requests) - len(others)} of {len(requests)} promised")

    @unittest.skipUnless(shutil.which("git"), "there is no git")
    def test_a_patched_program_prints_the_same(self):
        original = Path(__file__).parent / "slow" / f"sample.{languages.SUFFIXES[self.language]}"
        copy = Path(shutil.copy(original, self.folder))

        def scan(*flags):
            return subprocess.run([RXDBG, "scan", copy.name, *flags], cwd=self.folder,
                                  capture_output=True).stdout

        def levels():
            return [item["level"] for item in json.loads(scan("--json"))["patterns"]]

        self.assertLessEqual(set(levels()), {"error", "warning"})
        subprocess.run(["git", "apply"], input=scan("--diff"), cwd=self.folder, check=True)
        self.assertEqual(set(levels()) - {"note"}, {"none"}, copy.read_text())
        before, after = languages.run_programs(
            self.language, [original.read_bytes(), copy.read_bytes()], self.folder)
        self.assertIn(b"done", before)
        self.assertEqual(before, after)


class JavaScript(InLanguage, unittest.TestCase):
    language = "js"


class Python(InLanguage, unittest.TestCase):
    language = "python"


class Java(InLanguage, unittest.TestCase):
    language = "java"


class PHP(InLanguage, unittest.TestCase):
    language = "php"


class Perl(InLanguage, unittest.TestCase):
    language = "perl"


if __name__ == "__main__":
    unittest.main(verbosity=2)
