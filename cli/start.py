"""``--start``: a layout from which ``minimize`` and ``gap`` set out."""

from typing import Annotated

from typer import Option

from ..layout.model import Layout
from .inputs import require_one_pipe
from .output import note
from .question import Asked, PageOptions, QuestionOptions

Start = Annotated[
    str | None,
    Option(
        "--start",
        metavar="LAYOUT",
        help="JSON with a known layout to improve on, such as a planted one or an earlier result.",
    ),
]


def load_with_start(
    question: QuestionOptions, pages: PageOptions, seed: int, start: str | None
) -> tuple[Asked, Layout | None]:
    require_one_pipe(start, question.graph, question.order, question.constraints)
    asked = question.load(pages, seed)
    if start is None:
        return asked, None
    from ..formats.layouts import read_layout

    return asked, read_layout(start, asked.graph, pages=asked.kinds, notify=note)
