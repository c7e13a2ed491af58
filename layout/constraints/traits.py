"""What is sound for each rule. No trait has a default, since a wrong guess would give a wrong no.

Symmetry needs no trait: it is read off the formula that a rule stands for.
"""

from dataclasses import dataclass
from typing import Literal

# What a rule speaks of: the order, the pages of some edges, all edges of a page, or other rules.
ORDER, EDGES, PAGES, RULES = "order", "edges", "pages", "rules"

# What is sure to survive a deletion: that a layout meets the rule, or also that it breaks it.
Survives = Literal["nothing", "truth", "truth and falsity"]


@dataclass(frozen=True, kw_only=True)
class RuleTraits:
    """The edge and the vertex are ones that the rule does not name, and the vertex has no edges."""

    about: str
    deleting_an_edge: Survives
    deleting_a_vertex: Survives


def _alike(names: str, traits: RuleTraits) -> dict[str, RuleTraits]:
    return dict.fromkeys(names.split(), traits)


BOTH: Survives = "truth and falsity"

TRAITS = {
    **_alike(
        "and or not at_most", RuleTraits(about=RULES, deleting_an_edge=BOTH, deleting_a_vertex=BOTH)
    ),
    **_alike(
        "before in_order between",
        RuleTraits(about=ORDER, deleting_an_edge=BOTH, deleting_a_vertex=BOTH),
    ),
    **_alike(
        "first last adjacent contiguous",
        RuleTraits(about=ORDER, deleting_an_edge=BOTH, deleting_a_vertex="truth"),
    ),
    **_alike(
        "forward forward_as_written separated",
        RuleTraits(about=ORDER, deleting_an_edge="truth", deleting_a_vertex=BOTH),
    ),
    **_alike(
        "hamiltonian_path hamiltonian_cycle",
        RuleTraits(about=ORDER, deleting_an_edge="nothing", deleting_a_vertex="nothing"),
    ),
    **_alike(
        "on_pages same_page different_pages",
        RuleTraits(about=EDGES, deleting_an_edge=BOTH, deleting_a_vertex=BOTH),
    ),
    **_alike(
        "passes_above passes_below",
        RuleTraits(about=EDGES, deleting_an_edge="nothing", deleting_a_vertex="nothing"),
    ),
    **_alike(
        "matching forest star_forest local_pages",
        RuleTraits(about=PAGES, deleting_an_edge="truth", deleting_a_vertex=BOTH),
    ),
    "tree": RuleTraits(about=PAGES, deleting_an_edge="nothing", deleting_a_vertex=BOTH),
}
