import shutil
import subprocess
import sys
from dataclasses import dataclass
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import pytest
from matplotlib.image import imread

from linlay import InputError, Layout, Page, draw
from linlay.drawing.backends import fonts
from linlay.drawing.geometry.style import COLOURS, HIGHLIGHT, INK
from linlay.drawing.notebook import Pictured
from linlay.drawing.saving import FORMATS


@dataclass(frozen=True)
class Result(Pictured):
    layout: Layout | None
    marked: tuple = ()
    graph: object = None


def svg_texts(svg, fill=None):
    texts = ElementTree.fromstring(svg).iterfind(".//{*}text")
    return [text.text for text in texts if fill in (None, text.get("fill"))]


@pytest.mark.parametrize("format", FORMATS)
def test_the_same_layout_gives_the_same_bytes(format, complete, tmp_path):
    paths = [tmp_path / f"{name}.{format}" for name in "ab"]
    for path in paths:
        draw(complete(5, "stack", "queue"), path, marked=[1], title="K5", panels=True)
    assert paths[0].read_bytes() == paths[1].read_bytes() != b""


@pytest.mark.parametrize("format", FORMATS)
def test_an_empty_layout_has_a_picture(format, tmp_path):
    path = tmp_path / f"empty.{format}"
    for layout in (Layout((), ()), Layout((), (Page("stack", ()),)), Layout((), (), ((), ()))):
        draw(layout, path, graph=nx.Graph(), panels=True)
        assert path.stat().st_size > 0


def test_names_stay_text_in_svg(awkward, tmp_path):
    draw(awkward, tmp_path / "a.svg", title='"<i>\0')
    texts = svg_texts((tmp_path / "a.svg").read_bytes())
    assert texts[:7] == [*awkward.order, '"<i>\\x00']
    assert {"stack 1: 1 crossing", "queue 1: 1 nesting"} <= set(texts)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
@pytest.mark.filterwarnings("error")
def test_names_stay_text_in_pdf_whatever_the_settings_of_matplotlib(awkward, tmp_path, caplog):
    if len(fonts.fonts_for("节点")) < 2:
        pytest.skip("no font with Chinese characters is installed")
    with matplotlib.rc_context({"text.usetex": True}):
        draw(awkward, tmp_path / "a.pdf")
        assert matplotlib.rcParams["text.usetex"]
    text = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], encoding="utf-8")
    assert [name for name in awkward.order if name not in text] == []
    assert b"/Type3" not in (tmp_path / "a.pdf").read_bytes()
    assert not caplog.records


def test_a_character_without_a_font_is_spelled_out_with_a_warning(awkward, tmp_path, monkeypatch):
    monkeypatch.setattr(fonts.font_manager, "findSystemFonts", list)
    for format in ("png", "tikz"):
        with pytest.warns(UserWarning, match="no installed font has 点 节") as caught:
            draw(awkward, tmp_path / f"a.{format}")
        assert len(caught) == 1
    assert "[U+8282][U+70B9]" in (tmp_path / "a.tikz").read_text("utf-8")


def test_a_png_has_the_stack_above_and_the_queue_below(complete, tmp_path):
    draw(complete(4, "stack", "queue"), tmp_path / "a.png", legend=False)
    pixels = (imread(tmp_path / "a.png")[..., :3] * 255).round()
    stack, queue = (
        (pixels == list(bytes.fromhex(colour[1:]))).all(2).nonzero()[0] for colour in COLOURS[:2]
    )
    assert stack.max() < queue.min()


def test_only_conflicts_are_highlighted(complete):
    assert HIGHLIGHT not in Result(complete(3, "stack"))._repr_svg_()
    assert HIGHLIGHT in Result(complete(4, "stack"))._repr_svg_()


def test_a_result_shows_itself_with_its_marked_vertices(complete):
    svg = Result(complete(3, "stack"), marked=(1,))._repr_svg_()
    assert svg_texts(svg, fill=INK) == ["0", "2", "stack 1", "marked vertex"]


def test_a_result_with_tracks_shows_itself_if_it_has_its_graph():
    layout = Layout((0, 1), (), ((0,), (1,)))
    assert "tracks 1–2" in Result(layout, graph=nx.path_graph(2))._repr_svg_()
    assert Result(layout)._repr_svg_() is None


def test_a_result_without_a_small_layout_stays_text(complete):
    for layout in (None, Layout(tuple(range(301)), ()), complete(80, "stack")):
        assert Result(layout)._repr_svg_() is None


def test_svg_and_plain_tikz_need_no_heavy_import(tmp_path):
    script = (
        "import sys, linlay.drawing.notebook, linlay.drawing.saving\n"
        "print('linlay.drawing.subject' in sys.modules)\n"
        "for path in 'a.svg', 'a.html', 'a.tex': linlay.draw(linlay.Layout((1,), ()), path)\n"
        "print({'matplotlib', 'numpy', 'networkx'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert printed.split() == ["False", "set()"]


def test_a_graph_lends_its_labels_to_the_layout_of_a_part(tmp_path):
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, "x", "label")
    draw(Layout((0, 1), ()), tmp_path / "a.svg", graph=graph)
    assert svg_texts((tmp_path / "a.svg").read_bytes()) == ["x (0)", "x (1)"]


def spine(n, *pages):
    return Layout(tuple(range(n)), pages)


@pytest.mark.parametrize(
    ("source", "name", "options", "message"),
    [
        (spine(1), "a.jpg", {}, r"must end in \.svg, \.pdf"),
        (Result(None), "a.svg", {}, "there is no layout"),
        (nx.Graph(), "a.svg", {}, "expected a Layout or a result with one, not Graph"),
        (spine(1), "a.svg", {"marked": [5]}, "cannot mark 5"),
        (spine(1), "a.svg", {"marked": "ab"}, r"a list of vertices, such as \['ab'\]"),
        (Layout((0, 0), ()), "a.svg", {}, "vertex 0: it has 2 places"),
        (spine(1, Page("stack", ((0, 1),))), "a.svg", {}, "vertex 1: it has 0 places"),
        (spine(1, Page("stack", ((0, 0),))), "a.svg", {}, "the loop at vertex 0"),
        (spine(1, Page("heap", ())), "a.svg", {}, "unknown kind of page 'heap'"),
        (Layout((0,), (), ((0,),)), "a.svg", {}, "give its graph too"),
        (spine(5001), "a.svg", {}, "at most 5,000 vertices"),
        (spine(2000), "a.pdf", {}, r"draw it as \.svg or \.html"),
        (spine(1000, *[Page("stack", ())] * 51), "a.svg", {"panels": True}, "51 panels"),
        (spine(500, *[Page("stack", ())] * 21), "a.tex", {"panels": True}, r"draw it as \.pdf"),
    ],
)
def test_what_cannot_be_drawn_is_named_and_the_old_file_stays(
    source, name, options, message, tmp_path
):
    path = tmp_path / name
    path.write_text("old")
    with pytest.raises(InputError, match=message):
        draw(source, path, **options)
    assert path.read_text() == "old"
