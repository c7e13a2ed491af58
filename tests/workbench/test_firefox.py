"""The main flow in Firefox, through WebDriver BiDi: Playwright cannot drive an ordinary build."""

import json
import shutil
import subprocess
import time
from itertools import combinations, count

import pytest
from websockets.sync.client import connect

pytestmark = pytest.mark.slow

ENTER, CONTROL = "\ue007", "\ue009"


class Tab:
    def __init__(self, socket):
        self.socket, self.numbers = socket, count(1)
        self.send("session.new", capabilities={})
        self.context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": next(self.numbers), "method": method, "params": params}))
        reply = json.loads(self.socket.recv(timeout=120))
        assert reply["type"] == "success", reply
        return reply["result"]

    def command(self, method, **params):
        return self.send(method, context=self.context, **params)

    def evaluate(self, expression):
        script = {"expression": f"JSON.stringify(({expression}) ?? null)", "awaitPromise": False}
        reply = self.send("script.evaluate", target={"context": self.context}, **script)
        return json.loads(reply["result"]["value"])

    def shows(self, selector, *texts):
        found = f"[...document.querySelectorAll({selector!r})].map((each) => each.textContent)"
        deadline = time.monotonic() + 60
        while self.evaluate(found) != list(texts):
            assert time.monotonic() < deadline, (selector, self.evaluate(found))
            time.sleep(0.05)

    def middle(self, selector, place=0):
        box = self.evaluate(
            f"document.querySelectorAll({selector!r})[{place}].getBoundingClientRect()"
        )
        return round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)

    def drag(self, start, end=None):
        """Without an end, it is a click."""
        first, last = ({"type": "pointerMove", "x": x, "y": y} for x, y in (start, end or start))
        down, up = ({"type": f"pointer{way}", "button": 0} for way in ("Down", "Up"))
        mouse = {"type": "pointer", "id": "mouse", "actions": [first, down, last, up]}
        self.command("input.performActions", actions=[mouse])

    def click(self, selector):
        self.drag(self.middle(selector))

    def press(self, *chords):
        strokes = [
            {"type": way, "value": key}
            for chord in chords
            for way in ("keyDown", "keyUp")
            for key in chord
        ]
        self.command(
            "input.performActions", actions=[{"type": "key", "id": "keys", "actions": strokes}]
        )


@pytest.fixture
def tab(server, tmp_path):
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    if firefox is None:
        pytest.skip("Firefox is not installed")
    command = [firefox, "--headless", "--profile", tmp_path, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(line.split()[-1] for line in process.stderr if "ws://" in line)
            with connect(f"{address}/session", proxy=None, open_timeout=60) as socket:
                tab = Tab(socket)
                tab.command("browsingContext.setViewport", viewport={"width": 1280, "height": 720})
                tab.command("browsingContext.navigate", url=server.address, wait="complete")
                yield tab
        finally:
            process.terminate()


def test_from_a_drawing_to_a_no_a_layout_and_a_table_of_states(tab):
    verdict = "#answer:not(.running) #verdict"
    tab.shows("#legend button", "stack 1: empty")
    corners = [(400, 250), (650, 250), (650, 500), (400, 500)]
    for corner in corners:
        tab.drag(corner)
    for start, end in combinations(corners, 2):
        tab.drag(start, end)
    tab.shows("#size", "4 vertices, 6 edges")
    tab.press(CONTROL + ENTER)
    tab.shows(verdict, "no")
    tab.shows("#graph .vertex.blamed", *"1234")

    tab.click("[aria-label='Add a stack']")
    tab.click("#new-rule")
    tab.press(*"in_order(3, 1, 4, 2)", CONTROL + ENTER)
    tab.shows(verdict, "yes")
    tab.shows("#arcs .vertex", *"3142")
    tab.drag(tab.middle("#arcs .vertex", 1), tab.middle("#arcs .vertex", 2))
    tab.shows("#arcs .vertex", *"3412")
    tab.shows(".state.broken", "✗")

    tab.command("browsingContext.reload", wait="complete")
    tab.shows("#arcs .vertex", *"3412")
    tab.click("#undo")
    tab.shows("#standing", "valid")
    tab.click("#legend button:last-child")
    tab.click("#actions [title^='List the states']")
    tab.shows(verdict, "complete")
    tab.shows("#states tbody button", "1")
    tab.shows("#notice p", "")  # where the failure of a script would stand
