"""The routes: the page, its files, and the calls."""

import asyncio
import json
import threading
from collections.abc import Callable
from importlib.resources import files
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from ..layout.errors import InputError, LinlayError
from .calls import Calls
from .errands import abandoned
from .guard import Guard
from .limits import MAX_UPLOAD
from .running import error_text

MEDIA = {"html": "text/html", "css": "text/css", "js": "text/javascript"}


def application(calls: Calls, token: str, port: int) -> ASGIApp:
    assets = _assets()
    page = assets.pop("index.html").replace("$token", token)

    async def index(request: Request) -> Response:
        return Response(page, media_type=MEDIA["html"])

    async def asset(request: Request) -> Response:
        if (name := request.path_params["name"]) not in assets:
            raise HTTPException(404, "there is no such file")
        return Response(assets[name], media_type=MEDIA[name.rpartition(".")[2]])

    async def upload(request: Request) -> Response:
        query = dict(request.query_params)
        return await _reply(request, lambda content: calls.upload(content, query))

    async def call(request: Request) -> Response:
        if (function := calls.by_name.get(request.path_params["name"])) is None:
            raise HTTPException(404, "there is no such call")
        return await _reply(request, lambda content: function(_object(content)))

    routes = [
        Route("/", index),
        Route(f"/{token}/page/{{name}}", asset),
        Route(f"/{token}/call/upload", upload, methods=["POST"]),
        Route(f"/{token}/call/{{name}}", call, methods=["POST"]),
    ]
    failures = dict.fromkeys((LinlayError, HTTPException, ClientDisconnect, Exception), _failure)
    app = Starlette(routes=routes, exception_handlers=failures, max_body_size=MAX_UPLOAD)
    return Guard(app, token, port)


def _assets() -> dict[str, str]:
    """All are read now, so that a request only ever picks from a table."""
    found = files(f"{__package__}.page").iterdir()
    return {f.name: f.read_text("utf-8") for f in found if f.name.rpartition(".")[2] in MEDIA}


async def _reply(request: Request, function: Callable[[bytes], object]) -> Response:
    """Apply ``function`` to the body in a thread, whose errand ends if the request does."""
    abandoned.set(given_up := threading.Event())
    try:
        content = await request.body()
        hangup = asyncio.ensure_future(request.receive())  # nothing else follows the body
        hangup.add_done_callback(lambda _: given_up.set())
        try:
            return _json(await run_in_threadpool(function, content))
        finally:
            hangup.cancel()
    except asyncio.CancelledError:
        return _json({"failure": "the server has been stopped"}, 503)


def _object(content: bytes) -> dict[str, Any]:
    try:
        body = json.loads(content)
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict):
        raise InputError("the request must be a JSON object")
    return body


def _json(document: object, status: int = 200) -> Response:
    """In ASCII, which also carries a name that is no valid Unicode."""
    return Response(json.dumps(document), status, media_type="application/json")


async def _failure(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return _json({"failure": error.detail}, error.status_code)
    text = error_text(error) if isinstance(error, LinlayError) else f"internal error: {error!r}"
    return _json({"failure": text}, 400 if isinstance(error, InputError) else 500)
