import json
import sys
import time

import networkx as nx
import psutil
import pytest
from dask_cluster import wait_until

import linlay
from linlay.constraints import first

GRAPH = nx.relabel_nodes(nx.complete_graph(6), dict(enumerate("abcdef")))
NUMBERED_PAGES = [f"{u} {v} {(u + v) % 2}" for u, v in nx.complete_graph(6).edges]
ORDER = "0 1 2 3 4 5"


def measured(heuristics, graph=GRAPH, **options):
    options = {"orders": [], "time_limit": 0, "jobs": 1, **options}
    result = linlay.gap(graph, 1, 1, heuristics=heuristics, **options)
    return {row.name: row for row in result.heuristics}


def printing(text):
    return [sys.executable, "-IS", "-c", f"import sys; sys.stdout.buffer.write({text.encode()})"]


def test_every_form_of_an_answer_gives_the_same_layout(tmp_path):
    expected = linlay.heuristic(GRAPH, 1, 1, order="input")
    numbered = linlay.heuristic(nx.complete_graph(6), 1, 1, order="input")
    pages = enumerate(numbered.layout.pages)
    lines = [f"{v} {u} {number}" for number, page in pages for u, v in page.edges]
    (tmp_path / "my file.py").write_text("def f(g, queues):\n    return list(g)[: 6 * queues]")
    (tmp_path / "reads.py").write_text(
        "import sys\n"
        "path, stacks, queues = sys.argv[1:]\n"
        "assert open(path).read() == sys.stdin.read() and stacks + queues == 's=11'\n"
        "print(*range(int(open(path).read().split()[0])), sep='\\n')"
    )
    rows = measured(
        {
            "order": lambda graph: iter(graph),
            "result": lambda graph, stacks, queues: expected,
            "turned": lambda graph: linlay.Layout(
                expected.layout.order, expected.layout.pages[::-1]
            ),
            "dict": lambda graph: expected.to_json(),
            "file": f"{tmp_path / 'my file.py'}:f",
            "command": f"'{sys.executable}' -IS '{tmp_path}/reads.py' "
            + "{graph} s={stacks} {queues}",
            "list": printing("[0, 1, 2, 3, 4, 5]"),
            "pages": printing("\ufeff# mine\r\n" + "\r\n".join([ORDER, "", *lines])),
            "json": printing(json.dumps(numbered.to_json())),
        }
    )
    assert {name: (row.error, row.layout) for name, row in rows.items()} == dict.fromkeys(
        rows, (None, expected.layout)
    )
    assert (len(rows), all(row.seconds > 0 for row in rows.values())) == (9, True)


def test_a_fixed_order_reaches_both_kinds_of_heuristic():
    graph, spine = nx.path_graph("abcdef"), "fdbace"
    own = {"f": lambda g, order: order, "c": printing(ORDER), "other": lambda g: list(g)}
    rows = measured(own, graph, order=spine)
    assert rows["f"].layout.order == rows["c"].layout.order == tuple(spine)
    assert rows["other"].error == "it does not keep the fixed order"


def test_nonsense_costs_only_its_own_row():
    faults = {
        "ZeroDivisionError": lambda g: 1 / 0,
        "returned None": lambda g: g.clear(),
        "type set": set,
        "leaves out 1": lambda g: list(g)[1:],
        "twice": lambda g: iter(lambda: "a", None),
        "other pages": lambda g: linlay.heuristic(g, 3),
        "does not fit": lambda g: linlay.Layout(tuple(g), ()),
        "not iterable": lambda g: linlay.Layout(tuple(g), None),
        "breaks first(a)": lambda g: list(g)[::-1],
        "printed no order": printing(""),
        "'hello'": printing("hello"),
        "vertex 6": printing("1 2 3 4 5 6"),
        "pages are 0 to 1": printing(f"{ORDER}\n0 1 2"),
        "not fit the graph": printing("\n".join([ORDER, *NUMBERED_PAGES[1:]])),
        "damaged JSON": printing('{"order": ['),
        "status 1: no luck": [sys.executable, "-I", "-c", "raise SystemExit('no luck')"],
        "printed more than": [sys.executable, "-IS", "-c", "while True: print('0 ' * 999)"],
    }
    rows = measured({**faults, "good": list}, constraints=first("a"))
    assert (rows.pop("good").error, rows.keys()) == (None, faults.keys())
    for cause, row in rows.items():
        assert (cause in row.error, row.to_json()["conflicts"]) == (True, None), row.error


def test_a_heuristic_that_hangs_or_dies_is_ended_with_all_it_started(tmp_path):
    (tmp_path / "my.py").write_text(
        "import os\ndef flood(g):\n    while True: print('x')\ndef die(g): os._exit(7)"
    )
    program = (
        "import subprocess, sys\n"
        "child = subprocess.Popen([sys.executable, '-IS', '-c', 'import time; time.sleep(99)'])\n"
        f"open({str(tmp_path / 'pid')!r}, 'w').write(str(child.pid))\nprint({ORDER!r})"
    )

    def sleeps(graph):
        while True:
            time.sleep(0.01)

    sleeping = [sys.executable, "-IS", "-c", "import time; time.sleep(99)"]
    hanging = {"file": f"{tmp_path}/my.py:flood", "command": sleeping, "object": sleeps}
    for row in measured(hanging, heuristic_time=0.2).values():
        assert row.error == "it did not finish within its time limit of 0.2 s"
    others = {"die": f"{tmp_path}/my.py:die", "parent": [sys.executable, "-IS", "-c", program]}
    rows = measured(others, heuristic_time=60)
    assert ("status 7" in rows["die"].error, rows["parent"].error) == (True, None)
    wait_until(lambda: has_ended(int((tmp_path / "pid").read_text())))


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("heuristics", "cause"),
    [
        ({"mine": "absent.py:f"}, "cannot read absent.py"),
        ({"mine": "absent.py"}, "absent.py:FUNCTION"),
        ({"mine": "python 'x"}, "no closing quotation"),
        ({"mine": 3}, "a heuristic is a function"),
        ({"rbfs/elen": list}, "name of a built-in"),
        ([list], "must be a dict"),
    ],
)
def test_what_cannot_work_on_any_graph_is_refused(heuristics, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.gap(GRAPH, 1, 1, heuristics=heuristics)
