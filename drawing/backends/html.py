"""One HTML file that holds the picture, its style sheet and its script."""

import json
from html import escape
from importlib.resources import files
from string import Template

from ..geometry.scene import Scene
from ..geometry.style import LINE_WIDTH
from .svg import description, stroke, svg_text


def html_text(scene: Scene) -> str:
    subject = scene.subject
    switches = (
        f'<label><input type="checkbox" value="{number}" checked autocomplete="off">'
        f'<svg viewBox="0 0 24 6" aria-hidden="true">'
        f'<path d="M0,3H24" {stroke(pen._replace(width=1.5 * LINE_WIDTH))}/></svg>'
        f"{escape(layer.caption)}</label>"
        for number, (pen, layer) in enumerate(zip(scene.pens, subject.layers, strict=True))
    )
    facts = {
        "names": subject.names,
        "layers": [{"name": layer.name, "kind": layer.kind} for layer in subject.layers],
    }
    return Template(_asset("viewer.html")).substitute(
        title=escape(subject.title or description(scene)),
        style=_asset("viewer.css"),
        switches="\n".join(switches),
        picture=svg_text(scene, interactive=True),
        facts=json.dumps(facts).replace("<", "\\u003c"),  # or a name could end the script element
        script=_asset("viewer.js"),
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
