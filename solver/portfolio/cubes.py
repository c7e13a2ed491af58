"""Cube and conquer on a Dask cluster: split a problem, and split again what takes too long.

A cube fixes the relative order of some vertices, and perhaps the pages of the first edges. Every
layout in a cube is in one of its children. So the open cubes always cover all layouts that are not
yet ruled out, and the answer is no only when none is open.
"""

from __future__ import annotations

import os
import tempfile
import time
from collections import deque
from collections.abc import Callable, Collection, Generator, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from ...layout.errors import EngineError
from ...layout.graph import Pair
from ...runtime.cluster import abandoned, thread_count
from ...runtime.deadline import Deadline
from ...runtime.pool import ProcessPool
from ...runtime.race import Call, result_of

CUBES_PER_THREAD = 2  # submitted ahead, so that no worker waits
ATTEMPTS = 3  # at a cube whose worker dies
POLL_SECONDS = 0.02


class Cube(NamedTuple):
    order: tuple[int, ...] = ()
    pages: tuple[int, ...] = ()

    def with_vertex(self, vertex: int, precedences: Collection[Pair]) -> dict[int, Cube]:
        """Its children by gap. One that breaks a precedence is left out."""
        return {
            gap: Cube((*self.order[:gap], vertex, *self.order[gap:]))
            for gap in range(len(self.order) + 1)
            if not any((vertex, u) in precedences for u in self.order[:gap])
            and not any((u, vertex) in precedences for u in self.order[gap:])
        }


class OpenCubes:
    """``children`` splits a cube, or gives ``None`` for one that cannot be split."""

    def __init__(
        self, cubes: Iterable[Cube], children: Callable[[Cube], list[Cube] | None]
    ) -> None:
        self.children = children
        self._waiting = deque((cube, 1) for cube in cubes)  # each with the number of its attempt
        self._running: dict[Any, tuple[Cube, int]] = {}

    def listed(self) -> list[Cube]:
        return [cube for cube, _ in (*self._running.values(), *self._waiting)]

    def conquer(
        self, client: Any, call: Call, deadline: Deadline
    ) -> Generator[list[tuple[Cube, Any]], None, None]:
        """Yield, many times a second, the cubes that have been settled, each with its result.

        The ``call`` gets two more arguments: a cube, and a folder for temporary files. Its work
        returns ``None`` to have the cube split.
        """
        try:
            while (self._waiting or self._running) and not deadline.expired:
                self._submit(client, call)
                time.sleep(POLL_SECONDS)
                done = [future for future in self._running if future.done()]
                yield [settled for future in done if (settled := self._settled(future))]
        finally:
            if client.status == "running":
                client.cancel(list(self._running))

    def _submit(self, client: Any, call: Call) -> None:
        waiting = self._waiting
        room = CUBES_PER_THREAD * max(1, thread_count(client)) - len(self._running)
        while 0 < len(waiting) < room and (split := self.children(waiting[0][0])) is not None:
            waiting.popleft()
            waiting += [(cube, 1) for cube in split]
        for _ in range(min(room, len(waiting))):
            task, key = _Task((*call, waiting[0][0])), f"cube-{os.urandom(8).hex()}"
            future = client.submit(task, pure=False, key=key)
            self._running[future] = waiting.popleft()

    def _settled(self, future: Any) -> tuple[Cube, Any] | None:
        cube, attempt = self._running.pop(future)
        if future.status != "finished":
            if attempt == ATTEMPTS:
                raise EngineError(f"a cube failed {ATTEMPTS} times on the cluster")
            self._waiting.append((cube, attempt + 1))
        elif (result := future.result()) is not None:
            return cube, result
        else:
            split = self.children(cube)
            self._waiting += [(child, 1) for child in ([cube] if split is None else split)]
        return None


class _Task:
    """An object, so that Dask does not look into its tuples. It runs the call in a child, which
    keeps the Dask worker responsive, and which is killed if the client has lost interest."""

    def __init__(self, call: Call) -> None:
        self.call = call

    def __call__(self) -> Any:
        with (
            tempfile.TemporaryDirectory(prefix="linlay-", ignore_cleanup_errors=True) as scratch,
            ProcessPool() as pool,
        ):
            pool.start(result_of, *self.call, Path(scratch))
            while pool.busy:
                if abandoned():
                    raise EngineError("the cube was abandoned")
                message = pool.receive(Deadline.after(0.2))
                if message is not None and message.kind == "failed":
                    raise message.value
                if message is not None and message.kind == "item":
                    return message.value
        return None
