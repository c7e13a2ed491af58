"""``linlay.serve``: the workbench, on this machine alone."""

import os
import secrets
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Unpack

from ..formats.problems import SavedProblem, decoded_problem
from ..layout.constraints import all_of
from ..layout.errors import EngineError, InputError, whole_number
from ..layout.graph import GraphLike, IndexedGraph, as_indexed
from ..runtime.deadline import job_count
from ..solver.problem.question import Terms, posed, posing
from .calls import Calls
from .limits import require_editable
from .sources import ready

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8737  # the browser keeps unsaved work by port, so it pays to come back to one
SHUTDOWN_SECONDS = 2.0  # for which Ctrl-C waits for the server's thread


@posing
def serve(
    graph: GraphLike | SavedProblem | None = None,
    stacks: int = 0,
    queues: int = 0,
    *,
    port: int | None = None,
    browser: bool = True,
    jobs: int | None = None,
    **terms: Unpack[Terms],
) -> None:
    """Open the workbench in a browser, print its address, and serve it until Ctrl-C.

    It starts with ``graph``, which may be what ``open_problem`` returned, and with the pages, order
    and constraints that are given as for ``check``. ``port=0`` picks a free port.
    """
    first = ready(_first_problem(graph, stacks, queues, terms))
    with closing(Calls(first, jobs and job_count(jobs))) as calls, _listening(port) as listener:
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        address = f"http://{LOOPBACK}:{port}/?token={token}"
        with (
            suppress(KeyboardInterrupt),
            _server(calls, token, listener) as thread,
            _browser_at(address) if browser else nullcontext(),
        ):
            print(address, flush=True)
            print("The workbench runs at this address until Ctrl-C.", file=sys.stderr)
            while thread.is_alive():
                thread.join(0.5)  # on Windows, Ctrl-C does not end a wait without a limit
            raise EngineError("the server of the workbench has stopped")


def _first_problem(
    graph: GraphLike | SavedProblem | None, stacks: int, queues: int, terms: Terms
) -> SavedProblem:
    if not isinstance(graph, SavedProblem):
        graph = SavedProblem(IndexedGraph((), ()) if graph is None else as_indexed(graph))
    require_editable(graph.graph)
    rules = all_of(terms.pop("constraints", ())).parts  # the page shows what is wrong with them
    asked = posed(graph.graph, stacks, queues, **terms).problem
    order = graph.order if asked.order is None else [graph.graph.nodes[v] for v in asked.order]
    changed = replace(
        graph,
        kinds=asked.kinds or graph.kinds,
        order=None if order is None else tuple(order),
        rules=(*graph.rules, *map(str, rules)),
    )
    changed.pins()  # one without a place is an error of the file, which a draft would hide
    return decoded_problem(changed.to_json())  # whose nodes are strings


def _listening(port: int | None) -> socket.socket:
    if port is None:
        with suppress(InputError):
            return _listening(USUAL_PORT)
    try:
        return socket.create_server((LOOPBACK, whole_number(port or 0, "the port", most=65535)))
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise InputError(
            f"cannot listen on port {port}: {cause}; port 0 picks a free one"
        ) from None


@contextmanager
def _browser_at(address: str) -> Iterator[None]:
    """Other users can read a command line. So it names a private file, which forwards."""
    with TemporaryDirectory(prefix="linlay-") as folder:
        path = Path(folder, "workbench.html")
        path.write_text(
            f'<!doctype html><meta http-equiv="refresh" content="0;url={address}">'
            f'<a href="{address}">Open the linlay workbench</a>'
        )
        threading.Thread(target=webbrowser.open, args=(path.as_uri(),), daemon=True).start()
        yield


@contextmanager
def _server(calls: Calls, token: str, listener: socket.socket) -> Iterator[threading.Thread]:
    """In a thread, since the caller may have an event loop of its own, as a notebook has."""
    import uvicorn

    from .application import application

    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # connections inherit it
    settings = uvicorn.Config(
        application(calls, token, listener.getsockname()[1]),
        log_config=None,
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
    )
    server = uvicorn.Server(settings)
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    thread.start()
    try:
        yield thread
    finally:
        server.should_exit = server.force_exit = True  # requests in flight are broken off
        thread.join(SHUTDOWN_SECONDS)
