"""The real command, asked directly: whom it refuses, and how it starts and stops."""

import json
import os
import re
import signal
import socket
import stat
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from linlay.workbench.limits import MAX_UPLOAD


def ask(server, path, body=None, **headers):
    """``TOKEN`` and ``PORT`` stand for the server's own."""
    address = urlsplit(server.address)

    def spelt(text):
        token = address.query.removeprefix("token=")
        return text.replace("TOKEN", token).replace("PORT", str(address.port))

    connection = HTTPConnection(address.hostname, address.port, timeout=60)
    try:
        headers = {name.replace("_", "-"): spelt(value) for name, value in headers.items()}
        connection.request("GET" if body is None else "POST", spelt(path), body, headers)
        reply = connection.getresponse()
        return reply.status, reply.read().decode()
    finally:
        connection.close()


def test_it_listens_on_loopback_only(server):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{32}", server.address)
    sockets = server.process.net_connections()
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]


@pytest.mark.parametrize(
    ("path", "body"),
    [("/?token=TOKEN", None), ("/TOKEN/page/main.js", None), ("/TOKEN/call/start", "{}")],
)
def test_every_request_needs_the_token_the_host_and_the_origin(server, path, body):
    assert ask(server, path, body, Origin="http://127.0.0.1:PORT")[0] == 200
    assert ask(server, path, body, Host="localhost:PORT")[0] == 200
    for token in ("", "wrong", "TOKENx", "%C3%A9"):
        assert ask(server, path.replace("TOKEN", token), body)[0] == 403
    for origin in ("http://other.example", "http://127.0.0.1:1", "null"):
        assert ask(server, path, body, Origin=origin)[0] == 403
    assert ask(server, path, body, Host="other.example:PORT")[0] == 403


def test_no_request_names_a_file_and_none_is_too_large(server, tmp_path):
    (graph := tmp_path / "graph.dot").write_text("graph { a -- b }")
    status, reply = ask(server, "/TOKEN/call/named", json.dumps({"name": str(graph)}))
    assert (status, "no built-in graph" in reply) == (400, True)
    for name in ("../guard.py", "..%2Fguard.py", "__init__.py"):
        assert ask(server, f"/TOKEN/page/{name}")[0] == 404
    assert ask(server, "/TOKEN/call/upload", "", Content_Length=str(MAX_UPLOAD + 1))[0] == 413
    assert ask(server, "/TOKEN/call/upload", iter([b" " * (MAX_UPLOAD + 1)]))[0] == 413
    for body in ("", "[]", "{}", '{"problem": {"linlay": "problem", "format": 1}}'):
        assert ask(server, "/TOKEN/call/view", body)[0] == 400


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the browser is a shell script")
def test_the_browser_gets_a_private_file_and_an_unfinished_request_delays_no_exit(tmp_path):
    os.mkfifo(told := tmp_path / "told")
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$@" > "{told}"\n')
    browser.chmod(0o700)
    command = [sys.executable, "-P", "-m", "linlay", "serve", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=os.environ | {"BROWSER": str(browser)}, **pipes) as process:
        try:
            address = urlsplit(process.stdout.readline().strip())
            token, argument = address.query.removeprefix("token="), told.read_text().strip()
            file = Path(urlsplit(argument).path)
            assert token not in argument
            assert f"url={address.geturl()}" in file.read_text()
            assert stat.S_IMODE(file.parent.stat().st_mode) == 0o700
            with socket.create_connection((address.hostname, address.port)) as client:
                client.sendall(
                    f"POST /{token}/call/upload HTTP/1.1\r\nHost: {address.netloc}\r\n"
                    "Content-Length: 9\r\nExpect: 100-continue\r\n\r\n".encode()
                )
                assert b"100 Continue" in client.recv(100)
                process.send_signal(signal.SIGINT)
                _, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, errors.splitlines()[1:], file.exists()) == (0, [], False)
