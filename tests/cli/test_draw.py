import json
from xml.etree import ElementTree

import pytest

from linlay.drawing.backends.fonts import fonts_for

PATH = {"order": ["1", "2", "3"], "pages": [{"kind": "stack", "edges": [["1", "2"], ["2", "3"]]}]}
GML = """graph [
  node [ id 1 label "Ann" ] node [ id 2 label "Ann" ] node [ id 3 label "" ]
  edge [ source 1 target 2 ] edge [ source 2 target 3 ]
]"""


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "path.json").write_text(json.dumps({"format": 1, "layout": PATH}))
    (tmp_path / "path.gml").write_text(GML)


@pytest.fixture
def drawn(cli, tmp_path):
    """Draw an SVG and return its texts, with a star on the marked vertices."""

    def run(*arguments, stdin=None):
        result = cli("draw", *arguments, "-o", "out.svg", stdin=stdin and json.dumps(stdin))
        assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
        texts = ElementTree.parse(tmp_path / "out.svg").iterfind(".//{*}text")
        return [text.text + "*" * (text.get("fill") == "#FFFFFF") for text in texts]

    return run


def test_a_layout_is_drawn_by_itself(drawn):
    assert drawn("path.json") == ["1", "2", "3", "stack 1"]


def test_the_graph_supplies_labels_unless_ids_are_asked_for(drawn):
    assert drawn("path.gml", "path.json") == ["Ann (1)", "Ann (2)", "3", "stack 1"]
    plain = drawn("path.gml", "path.json", "--ids", "--no-legend", "--title", "P3", "--mark", "2")
    assert plain == ["1", "2*", "3", "P3"]


def test_marks_come_from_a_piped_result_and_from_options(drawn):
    texts = drawn("-", "--mark", "3", stdin={"layout": PATH, "marked": ["1"]})
    assert texts == ["1*", "2", "3*", "stack 1", "marked vertex"]


def test_panels_repeat_the_spine(drawn):
    layout = {**PATH, "pages": [*PATH["pages"], {"kind": "queue", "edges": []}]}
    assert drawn("-", "--panels", stdin=layout) == [*"123123", "stack 1", "queue 1: empty"]


def test_an_empty_layout_is_drawn(drawn):
    assert drawn("-", stdin={"layout": {"order": [], "pages": []}}) == []


def test_a_track_layout_takes_its_edges_from_a_built_in_graph(drawn):
    texts = drawn("K3", "-", stdin={"tracks": [["1"], ["2"], ["3"]]})
    assert texts[-3:] == ["tracks 1–2", "tracks 1–3", "tracks 2–3"]


def test_a_missing_font_is_reported_in_one_line(cli):
    layout = {"order": ["\U00016fe0\U0001e800\U00010a60\U00011a00"], "pages": []}
    if len(fonts_for(layout["order"][0])) == 4:
        pytest.skip("fonts for these rare scripts are installed")
    result = cli("draw", "-", "-o", "out.tikz", stdin=json.dumps(layout))
    assert result.returncode == 0
    assert result.stderr.splitlines()[-1].startswith("linlay: no installed font has")


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["K3", "path.json"], None, "does not belong to the graph: missing edge 1--3"),
        (["path.json", "--mark", "9"], None, "cannot mark '9'"),
        (["path.gml", "path.json", "--mark", "Ann"], None, "vertices go by their ids"),
        (["K8"], None, "lay it out first"),
        (["path.gml"], None, "lay it out first"),
        (["missing.json"], None, "no such file"),
        (["-", "-"], None, "only one file can come from standard input"),
        ([], None, "name a saved layout"),
        (["-"], {"status": "no", "layout": None}, "its layout is null"),
        (["-"], {"layout": PATH, "marked": "1"}, '"marked" must be a list'),
        (["-"], {"tracks": [["1"], ["2"]]}, "give its graph too"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(cli, tmp_path, arguments, stdin, message):
    result = cli("draw", *arguments, "-o", "out.svg", stdin=stdin and json.dumps(stdin))
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert message in result.stderr
    assert not (tmp_path / "out.svg").exists()
