"""The plots and drawings of a report, as SVG, PDF or PNG. They use no pyplot and no screen."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure, FigureBase
from PIL import Image

from ...drawing.backends.fonts import families_for
from ...drawing.labels import printable, shortened
from ...drawing.saving import draw
from .document import Drawing, Plot, Section

WIDTH, CAPTION_HEIGHT, DRAWING_HEIGHT = 12.0, 0.8, 3.0  # inches
DOTS_PER_INCH, MAX_DOTS = 110, 30_000
DRAWING_DOTS = (1600, 800)
CAPTION_WIDTH = 150  # characters
# Okabe and Ito's, for colour-blind readers.
COLOURS = ("#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000")
MARKERS = "os^DvPX"
GREY = "#BBBBBB"


def label(name: str) -> str:
    """A legend would leave out a name that starts with an underscore."""
    return " " * name.startswith("_") + shortened(printable(name))


@contextmanager
def styled(names: Iterable[str]) -> Iterator[None]:
    """Whatever the user's settings are, and with dollar signs that stay text."""
    settings = {
        "font.family": families_for("".join(map(printable, names))),
        "text.parse_math": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "linlay",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": "medium",
        "legend.frameon": False,
    }
    with matplotlib.style.context(["default", settings]):
        yield


def as_svg(plot: Plot) -> bytes:
    figure, file = Figure(figsize=(WIDTH, plot.height), layout="constrained"), BytesIO()
    plot.draw(figure)
    figure.savefig(file, format="svg", metadata={"Date": None})
    return file.getvalue()


def as_pdf(sections: Sequence[Section]) -> bytes:
    """A page for each plot."""
    file = BytesIO()
    with PdfPages(file, metadata={"CreationDate": None}) as pages:
        for plot in _titled(sections):
            pages.savefig(_stacked([plot]), dpi=250)
    return file.getvalue()


def as_png(sections: Sequence[Section]) -> bytes:
    """All plots, one below the other."""
    figure, file = _stacked(list(_titled(sections))), BytesIO()
    figure.savefig(file, format="png", dpi=min(DOTS_PER_INCH, MAX_DOTS / figure.get_figheight()))
    return file.getvalue()


def _titled(sections: Sequence[Section]) -> Iterator[Plot]:
    for section in sections:
        plots = [*section.plots, *[_worst(section.drawings)] * bool(section.drawings)]
        for plot in plots:
            yield plot._replace(title=f"{plot.title}: {section.title}")


def _stacked(plots: Sequence[Plot]) -> Figure:
    heights = [plot.height + CAPTION_HEIGHT for plot in plots]
    figure = Figure(figsize=(WIDTH, sum(heights)), layout="constrained")
    parts = figure.subfigures(len(plots), 1, squeeze=False, height_ratios=heights)
    for part, plot in zip(parts.flat, plots, strict=True):
        title = textwrap.shorten(printable(plot.title), CAPTION_WIDTH * 2 // 3)
        part.suptitle(title, fontsize="x-large")
        part.supxlabel(textwrap.fill(printable(plot.caption), CAPTION_WIDTH), fontsize="small")
        plot.draw(part)
    return figure


def _worst(drawings: Sequence[Drawing]) -> Plot:
    rows = (len(drawings) + 1) // 2

    def show(figure: FigureBase) -> None:
        panels = figure.subplots(rows, 2, squeeze=False).ravel()
        for panel in panels:
            panel.set_axis_off()
        for panel, (caption, layout) in zip(panels, drawings, strict=False):
            with TemporaryDirectory() as folder:
                draw(layout, Path(folder, "layout.png"))
                with Image.open(Path(folder, "layout.png")) as image:
                    image.thumbnail(DRAWING_DOTS)
                    panel.imshow(np.asarray(image))
            panel.set_title(textwrap.fill(printable(caption), CAPTION_WIDTH // 2), fontsize="small")

    return Plot("The worst instances", "", rows * DRAWING_HEIGHT, show)
