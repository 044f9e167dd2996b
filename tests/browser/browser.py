"""Headless Chromium, driven through the few WebDriver calls that the tests need."""

import json
import os
import re
import shutil
import subprocess
import urllib.request
from pathlib import Path
from typing import Any

END, HOME, LEFT, RIGHT = "\ue010", "\ue011", "\ue012", "\ue014"
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]


def find(program: str) -> str:
    path = shutil.which(program)
    if not path:
        raise SystemExit(f"{program} is not on the PATH; install chromium and chromium-driver")
    return path


class Browser:
    def __init__(self, profile: Path) -> None:
        flags = [*FLAGS, f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium refuses to start as root otherwise
        options = {"goog:chromeOptions": {"binary": find("chromium"), "args": flags},
                   "goog:loggingPrefs": {"browser": "SEVERE"}}
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.driver = subprocess.Popen([find("chromedriver"), "--port=0"], text=True,
                                       stdout=subprocess.PIPE)
        try:
            self.address = f"http://127.0.0.1:{self.port()}/session"
            session = self.call("", {"capabilities": {"alwaysMatch": options}})
            self.address += "/" + session["sessionId"]
        except BaseException:
            self.driver.terminate()
            raise

    def port(self) -> str:
        for line in self.driver.stdout or []:
            if started := re.search(r"successfully on port (\d+)", line):
                return started[1]
        raise SystemExit("chromedriver did not start")

    def call(self, path: str, body: object = None, method: str | None = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        with self.opener.open(request, timeout=120) as response:
            return json.load(response)["value"]

    def close(self) -> None:
        with self.driver:
            try:
                self.call("", method="DELETE")
            finally:
                self.driver.terminate()

    def element(self, selector: str) -> str:
        found = self.call("/element", {"using": "css selector", "value": selector})
        return f"/element/{next(iter(found.values()))}"

    def open(self, page: Path) -> None:
        self.call("/url", {"url": page.as_uri()})

    def resize(self, width: int, height: int) -> None:
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("/goog/cdp/execute",
                  {"cmd": "Emulation.setDeviceMetricsOverride", "params": metrics})

    def press(self, *keys: str) -> None:
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.call("/actions", {"actions": [{"type": "key", "id": "keys", "actions": strokes}]})

    def click(self, selector: str) -> None:
        self.call(self.element(selector) + "/click", {})

    def text(self, selector: str) -> str:
        """The text that can be seen."""
        return str(self.call(self.element(selector) + "/text"))

    def run(self, script: str) -> Any:
        return self.call("/execute/sync", {"script": script, "args": []})

    def errors(self) -> list[str]:
        """What the console has reported since the last call."""
        return [entry["message"] for entry in self.call("/se/log", {"type": "browser"})]
