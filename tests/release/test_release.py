"""Programs written against a released commit keep working.

Each release has a folder here, which it filled itself by running the scripts beside this file.
"""

import json
from functools import cache
from pathlib import Path

import pytest
from release import commands, interface, trees

HERE = Path(__file__).parent


@pytest.fixture(params=sorted(HERE.glob("*/interface.json")), ids=lambda path: path.parent.name)
def released(request):
    return json.loads(request.param.read_text())


def test_every_released_call_still_means_the_same(released):
    now = interface.library()["signatures"]
    for name, old in released["signatures"].items():
        new = {parameter[0]: parameter for parameter in now[name]}
        positional = [parameter[0] for parameter in old if parameter[1] != "KEYWORD_ONLY"]
        assert list(new)[: len(positional)] == positional, name
        for parameter, kind, default in old:
            _, new_kind, new_default = new.pop(parameter)
            assert new_kind in (kind, "POSITIONAL_OR_KEYWORD"), (name, parameter)
            assert default in (None, new_default), (name, parameter)
        assert all(default or kind.startswith("VAR") for _, kind, default in new.values()), name


@pytest.mark.parametrize(
    ("table", "current"),
    [
        ("members", lambda: interface.library()["members"]),
        ("flags", interface.flags),
        ("json", cache(interface.json_keys)),
    ],
)
def test_every_released_field_flag_and_json_key_is_still_there(released, table, current):
    now = current()
    lost = {name: set(old) - set(now[name]) for name, old in released[table].items()}
    assert not any(lost.values()), lost


@pytest.mark.slow
def test_every_command_keeps_its_exit_status_and_json_keys():
    now = commands.outcomes()
    for path in HERE.glob("*/commands.json"):
        for line, old in json.loads(path.read_text()).items():
            assert set(old) <= set(now[line]), line


def test_a_search_keeps_its_shape_for_as_long_as_it_keeps_its_name():
    """If this fails, an old checkpoint would skip orders that nobody has searched. Undo the change,
    or raise ``NUMBERING``, which renames every search, and pin the new shapes at the release."""
    now = trees.shapes()
    pinned = [json.loads(path.read_text()) for path in HERE.glob("*/trees.json")]
    assert all(any(now[title] == shapes[title] for shapes in pinned) for title in now), now
