"""A job whose items say how it is to misbehave. Child processes import it from here."""

import os
import signal
import time
from dataclasses import dataclass
from pathlib import Path

from linlay.experiments.runner.job import Item, Outcome


@dataclass(frozen=True)
class Scripted:
    folder: Path
    time_limit: float | None = None
    start: str = "well"

    def prepare(self):
        if self.start == "dying":
            os._exit(9)

    def run(self, item):
        action = item.payload
        if action.endswith(" once"):
            mark = self.folder / f"met-{item.number}"
            action = "yes" if mark.exists() else action.removesuffix(" once")
            mark.touch()
        if action == "raise":
            raise ZeroDivisionError
        if action == "die":
            os._exit(9)
        if action == "kill parent":
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(60)
        if action == "hang":
            (self.folder / "hanging").write_text(str(os.getpid()))
            time.sleep(600)
        row = {"index": item.number, "status": action}
        return Outcome(action, [row], b"graph %d\n" % item.number if action == "no" else b"")

    def failed(self, item, status, reason):
        return Outcome(status, [{"index": item.number, "status": status, "reason": reason}])


def script(actions):
    return (Item.of(number, action, action.encode()) for number, action in enumerate(actions))
