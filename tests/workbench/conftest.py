import shutil
import signal
import subprocess
import sys
from typing import NamedTuple

import psutil
import pytest
from chromium_flags import QUIET


class Server(NamedTuple):
    address: str
    process: psutil.Process


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    command = [sys.executable, "-P", "-m", "linlay", "serve", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=tmp_path_factory.mktemp("served"), **pipes) as process:
        try:
            yield Server(process.stdout.readline().strip(), psutil.Process(process.pid))
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, "Traceback" in errors) == (0, False), errors


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def new_tab(browser, server):
    """Opens tabs of a browser that has stored nothing. No script may fail, and nothing may be
    loaded from elsewhere."""
    origin, faults = server.address.split("?")[0], []
    context = browser.new_context(
        viewport={"width": 1280, "height": 720}, permissions=["clipboard-read", "clipboard-write"]
    )
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("request", lambda request: origin in request.url or faults.append(request.url))

    def opened():
        tab = context.new_page()
        tab.goto(server.address)
        tab.wait_for_selector("#legend button")
        return tab

    yield opened
    context.close()
    assert not faults


@pytest.fixture
def page(new_tab):
    """The workbench as a newcomer finds it."""
    return new_tab()
