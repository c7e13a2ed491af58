import shutil
import string
import subprocess

import networkx as nx
import pytest

from linlay import Layout, draw

pytestmark = [
    pytest.mark.skipif(
        not (shutil.which("pdflatex") and shutil.which("pdftotext")),
        reason="pdflatex or pdftotext is not installed",
    ),
    pytest.mark.filterwarnings("ignore:no installed font"),
]


def compiled(path):
    """The text of each page, without spaces, if LaTeX has no complaint."""
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    run = subprocess.run([*command, path.name], cwd=path.parent, capture_output=True, timeout=200)
    log = path.with_suffix(".log").read_text("latin-1")
    assert run.returncode == 0, log[-1500:]
    assert "Missing character" not in log
    text = subprocess.check_output(["pdftotext", "-raw", path.with_suffix(".pdf"), "-"])
    return "".join(text.decode().replace("\f", "PAGE").split()).split("PAGE")[:-1]


def test_a_tex_file_compiles_by_itself_and_names_stay_text(awkward, tmp_path):
    draw(awkward, tmp_path / "a.tex", marked=["$x$"], title="100% <of> α")
    (page,) = compiled(tmp_path / "a.tex")
    for text in ("<b>", "1&50%", "$x$", "</script><!--", "100%<of>α", "queue1:1nesting"):
        assert text in page


def test_every_kind_of_character_compiles(tmp_path):
    names = (*string.punctuation, "Erdős", "naïve", "çßøŁ", "αφω", "Жук", "e\u0301", "\0", "🙂")
    draw(Layout(names, ()), tmp_path / "a.tex")
    (page,) = compiled(tmp_path / "a.tex")
    assert "αφω" in page


def test_several_pictures_go_into_one_paper(awkward, complete, tmp_path):
    draw(awkward, tmp_path / "panels.tikz", panels=True)
    draw(complete(9, "stack", "queue", "deque"), tmp_path / "whole.tex")
    tracks = Layout((0, 1, 2), (), ((0,), (1,), (2,)))
    draw(tracks, tmp_path / "tracks.tikz", graph=nx.complete_graph(3))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\resizebox{\linewidth}{!}{\input{panels.tikz}}"
        r"\par\input{whole.tex}\par\input{tracks.tikz}\par The end\end{document}"
    )
    text = "".join(compiled(tmp_path / "paper.tex"))
    for words in ("<b>", "deque1", "tracks1–3", "Theend"):
        assert words in text


def test_edges_are_drawn_between_named_nodes_in_the_style_of_their_page(complete, tmp_path):
    draw(complete(3, "stack", "queue"), tmp_path / "a.tikz")
    lines = (tmp_path / "a.tikz").read_text().splitlines()
    (edge,) = (line.split() for line in lines if "[queue 1] (v" in line)
    assert (edge[2], edge[-1]) == ("(v1.south)", "(v3.south);")
