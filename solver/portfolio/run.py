"""The race: one worker for each core, all on the same task, until the caller has heard enough."""

from collections.abc import Generator
from contextlib import closing
from dataclasses import replace
from typing import Any

from ...runtime.deadline import Deadline
from ...runtime.race import Call, streamed
from .checkpoint import SEARCHES
from .monitor import Monitor
from .progress import Report
from .settings import Settings
from .sharing import exchange_file


def race(
    call: Call,
    settings: Settings,
    deadline: Deadline,
    monitor: Monitor | None = None,
    here: bool = False,
) -> Generator[Any, None, None]:
    """What the workers yield, other than their reports. Closing it stops them.

    Each runs the ``call`` with two more arguments: the settings, and its own number.
    """
    with exchange_file(settings.workers) as path:
        settings = replace(settings, exchange_path=path)
        if monitor is not None:
            monitor.begin_race()
            earlier = dict(monitor.checkpoint.table(SEARCHES))
            settings = replace(settings, monitored=True, earlier=earlier)
        calls = [(*call, settings, number) for number in range(settings.workers)]
        with closing(streamed(calls, deadline, here)) as items:
            for item in items:
                if not isinstance(item, Report):
                    yield item
                elif monitor is not None:
                    monitor.take(item)
