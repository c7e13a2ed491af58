"""What an outside SAT solver prints is a no only if nothing in it says otherwise."""

from pathlib import Path

import networkx as nx
import pytest

import linlay

ALL_MODELS = Path(__file__).parent / "tables" / "other" / "all-models.out"
FIRST, SECOND = [line for line in ALL_MODELS.read_text().splitlines() if line[0] == "v"][:2]
K4 = nx.complete_graph("1234")


def test_a_list_of_all_models_is_a_yes(cli):
    done = cli("cnf", "K4", "-s", 2, "--decode", ALL_MODELS)
    assert (done.returncode, done.stdout[:4]) == (0, "yes:")


@pytest.mark.parametrize(
    ("output", "status"),
    [
        (f"{FIRST}\n{SECOND}\ns UNSATISFIABLE\n", "yes"),
        (f"s SATISFIABLE\n{FIRST}\ns UNKNOWN\n", "yes"),
        (f"s SATISFIABLE\n{FIRST}\ns SOLUTIONS 1\n", "yes"),
        (f"SAT\n{FIRST[2:-2]}\nUNSAT\n", "yes"),
        (f"s UNSATISFIABLE\ns SATISFIABLE\n{FIRST}\n", "yes"),
        (f"{FIRST}\nv 1 -", "yes"),
        ("s UNKNOWN\ns UNSATISFIABLE\n", "unknown"),
        ("s SOLUTIONS 0\n", "no"),
        ("c done\ns UNSATISFIABLE\n", "no"),
    ],
)
def test_one_model_outweighs_every_status(saved, output, status):
    assert linlay.cnf(K4, 2).decode(saved(output)).status == status


@pytest.mark.parametrize(
    "output", ["s SATISFIABLE\ns UNSATISFIABLE\n", "s SOLUTIONS 3\n", "v 1 0\ns UNSATISFIABLE\n"]
)
def test_a_missing_or_wrong_model_is_an_error_and_never_a_no(saved, output):
    with pytest.raises(linlay.InputError, match="no model"):
        linlay.cnf(K4, 2).decode(saved(output))
