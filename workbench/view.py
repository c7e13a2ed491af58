"""What the page shows of a problem: the library's own picture, and the checker's findings."""

from dataclasses import replace
from typing import Any

from ..drawing.backends.svg import svg_text
from ..drawing.geometry.arcs import sides_of
from ..drawing.geometry.composition import compose
from ..drawing.geometry.scene import Scene
from ..drawing.subject import subject_of
from ..formats.files.names import VertexNames
from ..formats.problems import SavedProblem
from ..layout.constraints.evaluation import holds
from ..layout.errors import InputError
from ..layout.verification import verify
from .drafts import layout_of


def view(problem: SavedProblem) -> dict[str, Any]:
    layout, names = layout_of(problem), VertexNames(problem.graph)
    scene = compose(replace(subject_of(layout, problem.graph), two_sided=True), legend=False)
    report = verify(problem.graph, layout)
    return {
        "layout": layout.to_json(),
        "pinned_edges": problem.pinned_edges,
        "svg": svg_text(scene, interactive=True),
        "size": [scene.width, scene.height],
        "centres": [vertex.centre for vertex in sorted(scene.vertices)],
        "labels": scene.subject.labels,
        "layers": _layers(scene),
        "valid": report.valid,
        "conflicts": report.conflicts,
        "faults": report.faults,
        "rules": [standing(problem, line, names) for line in problem.rules],
        "claim": standing(problem, problem.claim, names),
    }


def standing(problem: SavedProblem, line: str, names: VertexNames) -> dict[str, Any]:
    """The ``error`` in a rule, or else its usual spelling and whether the layout meets it."""
    try:
        rule = problem.statement(line, names)
    except InputError as error:
        return {"error": str(error)}
    if rule is None:
        return {}
    layout = layout_of(problem)
    met = None if layout.tracks is not None else holds(rule, problem.graph, layout)
    confusions = (names.confusion(str(vertex)) for vertex in rule.vertices())
    return {"spelling": str(rule), "holds": met, "remark": next(filter(None, confusions), "")}


def _layers(scene: Scene) -> list[dict[str, Any]]:
    subject = scene.subject
    sides = sides_of(subject.layers, subject.two_sided)
    return [
        {
            "name": layer.name,
            "caption": layer.caption,
            "colour": pen.colour,
            "dashes": pen.dashes,
            "side": side,
            "spans": layer.spans,
            "highlighted": sorted(edge for page, edge in subject.highlighted if page == number),
        }
        for number, (layer, pen, side) in enumerate(
            zip(subject.layers, scene.pens, sides, strict=True)
        )
    ]
