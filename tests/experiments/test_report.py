import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import pytest

import linlay

NAME = r"=a_b & 50% <script>$x$ \input|[ő]"
RELEASED = Path(__file__).parents[1] / "release"


def row(index, best, lower_bound, conflicts, name=NAME):
    """A graph on which the pages lose at least 1, and the order's bound is the general one."""
    layout = linlay.heuristic(nx.complete_graph(7), 1, 1).layout.to_json()
    entry = {"name": name, "conflicts": conflicts, "seconds": 0.5, "own": True, "layout": layout}
    failed = {"name": "[bad", "conflicts": None, "assignment_loss": None, "error": "it died"}
    return {
        **{"index": index, "source": f"some/mine-7-{index}.dot", "vertices": 7, "edges": 21},
        **{"best": best, "lower_bound": lower_bound, "seconds": 1, "layout": layout},
        "status": "solved" if best == lower_bound else "unknown",
        "heuristics": [entry | {"assignment_loss": [1, conflicts - lower_bound]}, failed],
    }


def saved(path, *rows):
    path.write_text("".join(json.dumps(one) + "\n" for one in rows))
    return path


def reported(sources, path):
    linlay.report(sources, path)
    return path.read_text()


def test_a_proven_gap_is_kept_apart_from_one_against_the_best_known(tmp_path):
    proven = saved(tmp_path / "a.jsonl", row(0, 4, 4, 10, "mine"), row(1, 6, 6, 10, "mine"))
    assert "| mine | 2 | 10.0 | 5.0 | 100.0 | 5.0 | 1.0 to 5.0 | 0.0 to 4.0 | 0 |" in reported(
        proven, tmp_path / "a.md"
    )
    partly = saved(tmp_path / "b.jsonl", row(0, 4, 4, 10, "mine"), row(1, 6, 2, 10, "mine"))
    text = reported(partly, tmp_path / "b.md")
    assert "| mine | 7 | 3.0 to 5.0 | 1 of 2 | mine | 10.0 | 5.0 | 100.0 | at most 7.0 |" in text
    assert "| 2 | it died |" in text


def test_two_versions_of_a_heuristic_are_told_apart_and_repeats_count_once(tmp_path):
    files = [saved(tmp_path / f"v{i}.jsonl", row(0, 4, 4, 10 + i, "mine")) for i in (1, 2)]
    text = reported([*files, files[0]], tmp_path / "both.md")
    assert re.findall(r"^\| (mine \(v.\)) \| 1 \| (\S+)", text, re.M) == [
        ("mine (v1)", "11.0"),
        ("mine (v2)", "12.0"),
    ]


def test_a_name_stays_text(tmp_path):
    rows = saved(tmp_path / "rows.jsonl", row(0, 4, 2, 10))
    tidy = list(csv.DictReader(reported(rows, tmp_path / "r.csv").splitlines()))
    assert [(one["heuristic"], one["gap_at_most"]) for one in tidy] == [
        (f"'{NAME}", "8"),
        ("[bad", ""),
    ]
    assert r"50% &lt;script&gt;\$x\$ \\input\|\[ő\]" in reported(rows, tmp_path / "r.md")
    latex = reported(rows, tmp_path / "r.tex")
    assert (r"a\_b \& 50\%" in latex, r"\input" in latex, "\n{[}bad" in latex) == (
        True,
        False,
        True,
    )


@pytest.mark.slow
def test_the_page_needs_no_other_file_and_the_figures_are_pictures(tmp_path):
    rows = saved(tmp_path / "rows.jsonl", row(0, 4, 2, 10), row(1, 0, 0, 3))
    linlay.batch("number", ["K5", "Q3"], tmp_path / "numbers.csv", jobs=1)
    page, pdf, png = (tmp_path / f"r.{suffix}" for suffix in ("html", "pdf", "png"))
    assert linlay.report([rows, tmp_path / "numbers.csv"], [page, pdf, png]).rows == 4
    text = page.read_text()
    assert ("<script" in text, "&lt;script&gt;" in text) == (False, True)
    assert text.count('src="data:') == text.count("src=") == 3 + 4 + 1
    assert (pdf.read_bytes()[1:4], png.read_bytes()[1:4]) == (b"PDF", b"PNG")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_tables_compile_alone_and_in_a_paper(tmp_path):
    reported(saved(tmp_path / "rows.jsonl", row(0, 4, 2, 10, NAME + "Ж")), tmp_path / "r.tex")
    paper = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{r}Hi\end{document}"
    (tmp_path / "paper.tex").write_text(paper)
    for name in ("r", "paper"):
        command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", name]
        assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_csv_and_json_lines_give_the_same_tables(tmp_path):
    texts = []
    for name in ("rows.jsonl", "rows.csv"):
        options = {"stacks": 1, "queues": 1, "heuristics": {"mine": list}, "jobs": 1}
        linlay.batch("gap", "reference/3tree-15", tmp_path / name, **options)
        texts.append(re.sub(r"0\.\d{4}", "", reported(tmp_path / name, tmp_path / "r.md")))
    assert texts[0] == texts[1]
    assert "## 1 stack and 1 queue\n\n2 graphs; the optimum is proven for 2." in texts[0]
    with pytest.raises(linlay.InputError, match="holds the rows of a batch"):
        linlay.report(tmp_path / "rows.jsonl", tmp_path / "rows.csv")


def test_a_retry_replaces_the_unknowns_of_a_check(tmp_path):
    unknown = {"index": 0, "source": "a.g6", "status": "unknown", "seconds": 1}
    first = saved(tmp_path / "a.jsonl", unknown, unknown | {"index": 1, "place": 1})
    second = saved(tmp_path / "b.jsonl", unknown | {"status": "no", "vertices": 7})
    assert "2 graphs: 0 yes, 1 no, 1 unknown." in reported([first, second], tmp_path / "r.md")


def test_the_rows_of_every_release_can_be_reported(tmp_path):
    journals = [path for path in RELEASED.rglob("*.journal") if "heuristics" not in path.name]
    assert journals
    for journal in journals:
        assert linlay.report(journal.with_suffix(""), tmp_path / "r.md", notify=print).rows > 0


@pytest.mark.parametrize(
    ("content", "output", "cause"),
    [
        ("", "r.md", "no rows"),
        ("a,b\n1,2\n", "r.md", "does not hold the rows"),
        ('{"best": "many", "seconds": 1}', "r.md", "where a number belongs"),
        ('{"status": "yes"\n{}\n', "r.md", "does not hold the rows"),
        ("", "r.docx", "must end in"),
        ("", "rows.csv", "another name"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, content, output, cause):
    (tmp_path / "rows.csv").write_text(content)
    with pytest.raises(linlay.InputError, match=cause):
        linlay.report(tmp_path / "rows.csv", tmp_path / output)
