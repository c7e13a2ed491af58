import pickle
import threading

import pytest

from linlay import InputError
from linlay.runtime.deadline import Deadline
from linlay.runtime.race import streamed
from linlay.runtime.user_code import UserCodeError, user_function

SOURCE = """\
from dataclasses import dataclass
from beside_mine import FACTOR

@dataclass
class Box:
    value: int

def scaled(x, stacks=1):
    print("thinking")
    return Box(FACTOR * stacks // x).value

def lazy(x):
    yield 1 // x

if __name__ == "__main__":
    raise SystemExit("not to be run")
"""


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path / "restores the path")
    (tmp_path / "beside_mine.py").write_text("FACTOR = 12\n")
    (tmp_path / "mine.py").write_bytes(b"\xef\xbb\xbf" + SOURCE.replace("\n", "\r\n").encode())
    return tmp_path / "mine.py"


def in_child(function, *values):
    return list(streamed([(map, function, values)], Deadline.after(60)))


def test_a_function_in_a_file_prints_to_standard_error(mine, capsys):
    function = user_function(f"{mine}:scaled")
    assert function(4, stacks=2) == 6
    assert (function.takes("stacks"), function.takes("queues")) == (True, False)
    assert capsys.readouterr() == ("", "thinking\n")


def test_a_child_runs_the_text_that_was_read_and_any_lambda(mine):
    function, offset = user_function(f"{mine}:scaled"), 5
    mine.write_text("def scaled(x): return -1")
    assert user_function(f"{mine}:scaled").digest != function.digest
    assert in_child(function, 3, 4) == [4, 3]
    assert in_child(user_function(lambda x: x + offset), 1) == [6]
    with pytest.raises(UserCodeError, match=r"^mine.py, line 10: ZeroDivisionError"):
        in_child(function, 0)


def test_the_failure_of_a_generator_is_the_users_too(mine):
    with pytest.raises(UserCodeError, match=r"^mine.py, line 13: ZeroDivisionError"):
        user_function(f"{mine}:lazy")(0)


@pytest.mark.parametrize(
    ("source", "name", "message"),
    [
        ("def order(g): pass", "mine.py:ordre", "no function 'ordre' .did you mean 'order'"),
        ("def order(g) pass", "mine.py:order", "mine.py, line 1: SyntaxError"),
        ("order = 3", "mine.py:order", "no function 'order'"),
        ("import absent_module\norder = 1", "mine.py:order", "line 1: ModuleNotFoundError"),
        ("def order(g): raise SystemExit(0)", "mine.py:order", "line 1: SystemExit: 0"),
        ("def order(): pass", "mine.py:order", "mine.py:order: TypeError"),
        ("", "other.py:order", "cannot read"),
        ("", "mine.py", "FILE.py:FUNCTION"),
    ],
)
def test_faults_are_named(mine, source, name, message):
    mine.write_text(source)
    with pytest.raises(InputError, match=message):
        user_function(str(mine.parent / name))(None)


def test_a_function_that_cannot_travel_still_works_here():
    lock = threading.Lock()
    function = user_function(lambda: lock.locked())
    assert function() is False
    with pytest.raises(InputError, match="cannot be sent"):
        pickle.dumps(function)
