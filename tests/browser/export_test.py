"""Open exported pages in headless Chromium, press keys and read them.

usage: export_test.py RXDBG [unittest's arguments]
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from browser import END, HOME, LEFT, RIGHT, Browser

RXDBG = os.path.abspath(sys.argv.pop(1))
SINGING = [r"(\w+)(?i)ing\b", "singING on"]


def rxdbg(*arguments):
    return subprocess.run([RXDBG, *arguments], capture_output=True, text=True,
                          env={**os.environ, "LC_ALL": "C.UTF-8"}).stdout


class ExportedPage(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        cls.browser = Browser(cls.folder / "profile")
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        self.browser.resize(1280, 720)

    def tearDown(self):
        self.assertEqual(self.browser.errors(), [])

    def open(self, *arguments):
        page = self.folder / f"{self.id()}.html"
        rxdbg("export", "--output", str(page), *arguments)
        self.browser.open(page)
        return page

    def pane(self, name):
        return self.browser.text(f"[data-pane={name}]")

    def position(self):
        return self.browser.text("#position")

    def test_the_arrow_keys_replay_the_recorded_trace(self):
        self.open(*SINGING)
        trace = json.loads(rxdbg("trace", "--json", *SINGING))["trace"]
        self.assertEqual(len(trace), 18)
        for step in trace:
            self.assertEqual(self.position(), f"step {step['step']} of 18")
            self.assertEqual(self.browser.text("#kind"), step["kind"])
            self.assertEqual(self.browser.text("#narration"), step["text"])
            self.browser.press(RIGHT)
        self.assertEqual(self.position(), "step 18 of 18")
        self.browser.press(LEFT, LEFT)
        self.assertEqual(self.position(), "step 16 of 18")
        self.browser.press(HOME, LEFT)
        self.assertEqual(self.position(), "step 1 of 18")

    def test_the_panes_follow_the_step(self):
        self.open(*SINGING)
        self.assertRegex(self.pane("captures"), r'result\s+1\s+"sing"')
        self.browser.press(RIGHT)
        self.assertNotIn('"sing"', self.pane("captures"))
        self.browser.press(*[RIGHT] * 12)
        self.assertIn('"sing"', self.pane("captures"))
        self.assertRegex(self.pane("bytecode"), r'>.*"i"')
        self.assertIn("caseless", self.pane("scope"))
        self.assertIn(r"\w+", self.pane("choices"))
        self.assertIn(r"\w+", self.pane("heat"))
        self.assertIn("0..7", self.pane("summary"))

    def test_the_buttons_slider_and_log_move(self):
        self.open(*SINGING)
        self.browser.click("#forward")
        self.assertEqual(self.position(), "step 2 of 18")
        self.browser.click("#slider")
        self.assertIn(self.position(), ["step 9 of 18", "step 10 of 18"])
        self.browser.press(HOME, "b")
        self.assertEqual(self.position(), "step 6 of 18")
        self.browser.click("#log li")
        self.assertEqual(self.position(), "step 1 of 18")

    def test_space_plays_to_the_end(self):
        self.open(*SINGING)
        self.browser.press(" ")
        self.assertEqual(self.browser.text("#play"), "Pause")
        self.browser.press("+", "+")
        deadline = time.monotonic() + 60
        while self.browser.text("#play") == "Pause" and time.monotonic() < deadline:
            time.sleep(0.1)
        self.assertEqual(self.position(), "step 18 of 18")

    def box(self, selector):
        return self.browser.run(
            f"return document.querySelector('{selector}').getBoundingClientRect().toJSON()")

    def test_the_steps_come_before_the_bytecode_and_every_row_is_full(self):
        self.open(*SINGING)
        rows = """const ends = {};
            for (const pane of document.querySelectorAll('#panes > section')) {
              const box = pane.getBoundingClientRect();
              if (box.width) ends[box.top] = box.right;
            }
            return Object.values(ends);"""
        for width in (800, 1280, 1920, 2560):
            self.browser.resize(width, 1000)
            self.assertLess(self.box("#log")["top"], self.box("[data-pane=bytecode]")["top"])
            for end in self.browser.run(rows):
                self.assertAlmostEqual(end, self.box("#stage")["right"], delta=1)

    def test_it_shows_every_match_and_the_result_from_the_first_step(self):
        self.open("-g", "--replace", "$2=$1", r"(\w)(\d)", "a1 b2")
        self.assertIn("╭╮╭╮", self.pane("subject").replace(" ", "").replace("\n", ""))
        self.assertRegex(self.pane("matches"), r'3\.\.5\s+"b2"')
        self.assertIn("1=a·2=b", self.pane("result").replace("\n", ""))

    def test_it_replays_the_other_languages(self):
        for flavor, pattern, subject in [("javascript", r"(?<=(\w+))😀", "ab😀"),
                                         ("python", r"(?P<n>a)+\Z", "aa"),
                                         ("java", "[a-z&&[^b]]++", "abc")]:
            self.open("--flavor", flavor, pattern, subject)
            trace = json.loads(rxdbg("trace", "--json", "--flavor", flavor, pattern, subject))
            self.assertIn(flavor, self.pane("settings"))
            self.browser.press(END)
            self.assertEqual(self.position(), "step {0} of {0}".format(len(trace["trace"])))
            self.assertEqual(self.browser.text("#kind"), "accept")

    def test_markup_stays_text(self):
        markup = "</script><!--<b id=x>&amp;/* page.js */"
        self.open("--title", markup, "--", "<b id=x>|</script>", markup)
        self.browser.press(END)
        self.assertEqual(self.browser.text("h1"), markup)
        self.assertIn("<b id=x>|</script>", self.pane("pattern").replace("·", " "))
        self.assertIn(markup, self.pane("subject").replace("·", " "))
        self.assertIsNone(self.browser.run("return document.getElementById('x')"))

    def test_a_long_trace_states_its_window(self):
        first = 2**53 + 1
        self.open("--from", str(first), "--count", "50", "^(a+)+$", "a" * 55 + "!")
        self.assertIn(f"steps {first:,} to {first + 49:,} of", self.pane("window"))
        self.browser.press(RIGHT, RIGHT)
        self.assertIn(f"step {first + 2:,} of", self.position())

    def test_a_large_subject_is_cut_down_to_the_first_match(self):
        subject = self.folder / "large.txt"
        subject.write_text("far away\n".join(["hay stack\n" * 50000] * 2) + "a needle\nhay\n")
        page = self.open("-F", str(subject), "ne+dle")
        self.assertLess(page.stat().st_size, 1000000)
        self.assertFalse("away" in page.read_text())
        self.assertEqual(self.browser.text("#kind"), "attempt")
        self.browser.press(END)
        self.assertEqual(self.browser.text("#kind"), "accept")
        self.assertIn("needle", self.pane("subject"))

    def test_it_fits_a_phone_and_is_large_on_a_projector(self):
        self.open(r"^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$",
                  "2024-02-29T12:30:45.123456+01:00 and a great deal more text after that")
        size = "return parseFloat(getComputedStyle(document.querySelector('.%s')).fontSize)"
        self.assertGreaterEqual(self.browser.run(size % "wide"), 20)
        self.browser.resize(375, 667)
        self.assertLessEqual(self.browser.run("return document.documentElement.scrollWidth"), 375)
        self.assertGreaterEqual(self.browser.run(size % "narrow"), 12)
        self.browser.click("#forward")
        self.assertRegex(self.position(), "^step 2 of")

    def test_it_has_a_dark_theme_and_loads_nothing(self):
        self.open(*SINGING)
        background = "return getComputedStyle(document.body).backgroundColor"
        before = self.browser.run(background)
        self.browser.press("t")
        self.assertNotEqual(self.browser.run(background), before)
        self.assertEqual(self.browser.run("return performance.getEntriesByType('resource')"), [])


if __name__ == "__main__":
    unittest.main()
