"""Tasks for child processes, which must be able to import them."""

import errno
import os
import signal
import sys
import time


def standard_input():
    yield os.path.samestat(os.fstat(0), os.stat(os.devnull)), sys.stdin.read()


def own_id(*ballast):
    yield os.getpid()


def killed():
    os.kill(os.getpid(), signal.SIGKILL)
    yield


def out_of_memory():
    yield bytes(1 << 60)


def out_of_disk():
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), "proof.drat")
    yield


def exiting():
    yield sys.exit(0)


def once_there_is(path):
    while not os.path.exists(path):
        time.sleep(0.01)
    yield "survived"


taken = []


def steps():
    """Preloading that goes on until a task comes."""
    while True:
        taken.append(time.sleep(0.001))
        yield


def has_preloaded():
    yield bool(taken)
