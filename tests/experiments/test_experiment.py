from collections import Counter

import pytest

import linlay
from linlay.experiments.paper import design
from linlay.experiments.paper.measurements import Measurements
from linlay.experiments.runner.job import Item
from linlay.instances.generators import generate_indexed


def test_the_full_design_is_the_papers():
    trials = list(design.trials(design.FULL_SAMPLES, seed=0))
    drawn = [trial for trial in trials if trial.kind != "complete"]
    assert len({trial.seed for trial in drawn}) == 48_000
    assert set(Counter((trial.kind, trial.n) for trial in drawn).values()) == {500}
    quick = list(design.trials(2, seed=0))
    assert quick == trials[: len(quick)] != list(design.trials(2, seed=1))


def test_a_row_can_be_reproduced_from_its_seed():
    rows = design.Measurement().run(Item.of(0, design.Trial("delaunay", 100, 0, 7), b"")).rows
    assert {row["order"] for row in rows} == {"rbfs", "random", "avsdf", "congreedy"}
    for row in rows:
        graph = generate_indexed(row["class"], row["vertices"], row["seed"])
        methods = {"order": row["order"], "assign": row["assign"], "seed": row["seed"]}
        assert linlay.heuristic(graph, 1, 1, **methods).conflicts == row["conflicts"]


def test_wins_share_ties_and_match_rows_by_sample(tmp_path):
    conflicts = {
        "stack-queue": [1, 1, 5, 2, 0],
        "elen": [2, 2, 4, 2, 9],
        "midpoint": [3, 3, 6, 9, 9],
    }
    lines = [
        f"2tree,25,10,{sample},0,avsdf,{assign},{count}"
        for assign, counts in conflicts.items()
        for sample, count in sorted(enumerate(counts), reverse=assign == "elen")
    ]
    (tmp_path / "table.csv").write_text("\n".join([",".join(design.COLUMNS), *lines]))
    measured = Measurements(tmp_path / "table.csv")
    assert measured.wins(["2tree"], [25], "midpoint") == pytest.approx([70, 30, 0])
    assert measured.mean("2tree", 25, "midpoint") == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"study": "heuristic"}, "did you mean 'heuristics'"),
        ({"samples": 0}, "number of samples"),
        ({"samples": 5, "full": True}, "not for both"),
        ({"folder": __file__}, "cannot make the folder"),
    ],
)
def test_bad_arguments_name_their_cause(tmp_path, arguments, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.experiment(**{"folder": tmp_path, **arguments})
