import io
import json
import threading
from itertools import count, repeat

import pytest
from scripted_job import Scripted, script

from linlay import EngineError, InputError
from linlay.experiments.runner import dispatch, feed, local
from linlay.experiments.runner.history import entry_for
from linlay.experiments.runner.job import Outcome
from linlay.experiments.runner.journal import Journal
from linlay.experiments.runner.run import Destination, run
from linlay.experiments.runner.tables import csv_lines


def rows_of(job, actions, **options):
    stream = io.BytesIO()
    run(job, script(actions), Destination(stream), {}, **{"jobs": 2, **options})
    return sorted(map(json.loads, stream.getvalue().splitlines()), key=lambda row: row["index"])


def test_every_item_gets_one_row(tmp_path):
    rows = rows_of(Scripted(tmp_path), ["yes"] * 5000)
    assert [row["index"] for row in rows] == list(range(5000))


def test_a_failure_costs_one_row_or_a_retry(tmp_path, monkeypatch):
    monkeypatch.setattr(local, "OVERRUN_SECONDS", 0.5)
    actions = ["yes"] * 200
    actions[50], actions[90], actions[120], actions[150] = "raise", "die once", "die", "hang"
    rows = rows_of(Scripted(tmp_path, time_limit=0.5), actions)
    assert [row["index"] for row in rows] == list(range(200))
    assert {r["index"]: (r["status"], r["reason"]) for r in rows if r["status"] != "yes"} == {
        50: ("error", "internal error: ZeroDivisionError()"),
        120: ("error", "a child process died with status 9"),
        150: ("unknown", "time limit reached"),
    }


def test_workers_that_cannot_start_stop_the_run(tmp_path):
    with pytest.raises(EngineError, match="as they start"):
        rows_of(Scripted(tmp_path, start="dying"), ["yes"], jobs=1)


def test_an_endless_stream_is_read_only_a_little_ahead(tmp_path):
    read, leads = count(), []
    endless = ("yes" for _ in zip(repeat(None), read))

    def watch(tally):
        leads.append(next(read) - tally.total)
        if len(leads) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rows_of(Scripted(tmp_path), endless, progress=watch)
    assert max(leads) <= feed.MAX_ITEMS + 2 * dispatch.MAX_CHUNK + 5


def test_neither_a_stalled_source_nor_a_hard_item_holds_up_results(tmp_path):
    resume = threading.Event()

    def stalling():
        yield from ("hang", "yes", "no")
        resume.wait(60)

    rows = rows_of(Scripted(tmp_path), stalling(), stop_at="no")
    resume.set()
    assert [row["status"] for row in rows] == ["yes", "no"]


def test_a_failing_source_is_reported(tmp_path):
    with pytest.raises(ZeroDivisionError):
        rows_of(Scripted(tmp_path), ("yes" * (1 // n) for n in (1, 0)))


ACTIONS = ["yes", "no", "no", "yes", "no", "yes"]


@pytest.fixture
def saved(tmp_path):
    """The files of a run that finished its items out of order, and a function that resumes it."""
    destination = Destination(tmp_path / "rows.csv", ("index", "status"), tmp_path / "graphs")
    job, items = Scripted(tmp_path), list(script(ACTIONS))
    with Journal([destination.rows, destination.graphs], {"seed": 0}) as journal:
        journal.begin()
        for group in ((1, 3), (4,), (0, 2)):
            finished = [(items[number], job.run(items[number])) for number in group]
            blocks = destination.blocks([outcome for _, outcome in finished], first=group == (1, 3))
            journal.append(entry_for(finished), blocks)

    def resume(actions=ACTIONS, seed=0):
        return run(job, script(actions), destination, {"seed": seed}, jobs=1)

    return [journal.path, destination.rows, destination.graphs], resume


def test_a_kill_after_any_byte_loses_and_doubles_nothing(saved):
    files, resume = saved
    head, *entries = files[0].read_bytes().splitlines(keepends=True)
    contents = [None, *(io.BytesIO(path.read_bytes()) for path in files[1:])]
    writes = [(0, head)]
    for entry in entries:
        writes.append((0, entry))
        for number, (length, _) in enumerate(json.loads(entry)["blocks"], 1):
            writes.append((number, contents[number].read(length)))
    written = [(number, byte) for number, block in writes for byte in block]
    for cut in range(len(written) + 1):
        if cut % 7 and cut < len(written) and written[cut][0] == written[cut - 1][0] == 0:
            continue  # the middle of one journal line is like the middle of another
        for number, path in enumerate(files):
            path.write_bytes(bytes(byte for to, byte in written[:cut] if to == number))
        assert resume().counts == {"yes": 3, "no": 3}
        header, *rows = files[1].read_text().splitlines()
        assert header == "index,status"
        assert sorted(rows) == [f"{number},{action}" for number, action in enumerate(ACTIONS)]
        assert sorted(files[2].read_text().splitlines()) == ["graph 1", "graph 2", "graph 4"]


def test_resuming_keeps_what_is_finished(saved):
    files, resume = saved
    before = files[1].read_bytes()
    assert resume().resumed == 5
    assert files[1].read_bytes() == before + b"5,yes\n"
    assert resume().resumed == 6
    assert files[1].read_bytes() == before + b"5,yes\n"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"seed": 1}, "seed was 0, now 1"),
        ({"actions": ACTIONS[::-1]}, "other input"),
        ({"actions": ACTIONS[:-1]}, "other input"),
        ({"actions": [*ACTIONS, "yes"]}, "other input"),
        ({"actions": []}, "other input"),
    ],
)
def test_another_run_is_refused(saved, change, cause):
    files, resume = saved
    resume()
    before = [path.read_bytes() for path in files]
    with pytest.raises(InputError, match=cause):
        resume(**change)
    assert [path.read_bytes() for path in files] == before


@pytest.mark.parametrize(
    ("number", "edit", "cause"),
    [
        (1, lambda text: text + "my notes\n", "was changed"),
        (1, lambda text: text.replace("3,yes", "3,YES"), "was changed"),
        (2, lambda text: text + "graph 9\n", "was changed"),
        (0, lambda text: text.replace("ranges", "rangers"), "damaged"),
        (0, lambda text: "nonsense\n" + text, "damaged"),
        (0, lambda text: "", "not part of a run"),
    ],
)
def test_files_that_someone_changed_are_left_alone(saved, number, edit, cause):
    files, resume = saved
    files[number].write_text(edit(files[number].read_text()))
    before = [path.read_bytes() for path in files]
    with pytest.raises(InputError, match=cause):
        resume()
    assert [path.read_bytes() for path in files] == before


def test_removing_the_outputs_starts_afresh(saved):
    files, resume = saved
    files[1].unlink()
    with pytest.raises(InputError, match="graphs exists"):
        resume(seed=1)
    files[2].unlink()
    assert resume(seed=1).resumed == 0


def test_an_empty_input_does_not_block_the_output(tmp_path):
    for actions in ([], ACTIONS):
        tally = run(Scripted(tmp_path), script(actions), Destination(tmp_path / "rows"), {}, jobs=1)
        assert (tally.total, tally.complete) == (len(actions), True)


def test_two_runs_cannot_share_an_output(saved):
    files, resume = saved
    with Journal(files[1:], {"seed": 0}), pytest.raises(InputError, match="another run"):
        resume()


def test_text_stays_text_in_csv():
    texts = ["=1+1", " @x", "-2", "\t=1", "a\nb", "a,b", -2, None, True]
    lines = csv_lines([{"cell": text, "end": 0} for text in texts], ["cell", "end"])
    expected = ["'=1+1", "' @x", "'-2", r"\t=1", r"a\nb", '"a,b"', "-2", "", "true"]
    assert lines.decode().splitlines() == [f"{cell},0" for cell in expected]


def test_an_entry_lists_runs_of_items_and_those_without_an_answer():
    items = list(script("abcde"))
    statuses = {0: "yes", 1: "unknown", 3: "error"}
    entry = entry_for([(items[number], Outcome(status, ())) for number, status in statuses.items()])
    assert (entry["ranges"], entry["open"]) == ([[0, 2], [3, 4]], [1, 3])
