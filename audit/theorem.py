"""A proof that is read as a theorem: no layout meets the premises and denies the conclusion.

That is also true if no layout meets the premises. So it comes with witnesses: a layout that meets
premises and conclusion, or one for each alternative of the conclusion, if that lists states.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

from .cnf import conflict
from .folder import require
from .formula import Formula, every
from .question import Pair, Question, counted
from .rules import TOKEN, meaning, parsed

WITNESS_KINDS = frozenset(("stack", "queue", "strict", "free"))  # where only pairs of edges clash

CLOSING = {
    "nothing": "No witness shows that there is such a layout.",
    "premises": "A witness shows that there is such a layout.",
    "states": "The conclusion lists {}, and each has a witness.",
}


def check_witnesses(
    graph: Question, arcs: list[Pair], rules: list[Any], theorem: dict[str, Any]
) -> None:
    """``rules`` are the parsed constraints that no lemma proves. The last denies the conclusion."""
    require(theorem["version"] == 1, "the theorem has a format that this version does not know")
    require(rules and rules[-1][0] == "not", "the last constraint denies no conclusion")
    require(theorem["witnessed"] in CLOSING, "the theorem does not say what its witnesses show")
    if theorem["witnessed"] == "nothing":
        require("witnesses" not in theorem, "the theorem has witnesses of nothing")
        return
    require(WITNESS_KINDS.issuperset(graph.kinds), "a witness cannot be checked on these pages")
    wanted = _states(rules[-1][1]) if theorem["witnessed"] == "states" else [rules[-1][1]]
    require(len(theorem["witnesses"]) == len(wanted) > 0, "a witness is missing, or one too many")
    premises = every(meaning(rule, graph, arcs) for rule in rules[:-1])
    for number, (listed, rule) in enumerate(zip(theorem["witnesses"], wanted, strict=True), 1):
        witness = Witness.checked(graph, listed, f"witness {number}")
        require(witness.meets(premises), f"witness {number} does not meet the premises")
        require(witness.meets(meaning(rule, graph, arcs)), f"witness {number} shows something else")


def in_words(graph: Question, arcs: list[Pair], texts: list[str], theorem: dict[str, Any]) -> str:
    *premises, denial = texts
    text = f"Every layout of the graph with {graph.size()} on {graph.pages_in_words()}"
    text += "" if graph.order is None else " in the listed order"
    if any("forward(" in rule for rule in texts):
        text += f", with {counted(len(arcs), 'edge')} directed as listed,"
    if premises:
        text += " that meets" + "".join(f"\n  {rule}" for rule in premises) + "\nalso"
    states = counted(len(_states(parsed(denial)[1])), "state")
    closing = CLOSING[theorem["witnessed"]].format(states)
    return f"{text} meets\n  {_conclusion(denial)}\n{closing}"


def _conclusion(denial: str) -> str:
    """What follows the "not", without brackets around it all, and with a line for each part.
    The "not" is the first word, though brackets may open before it."""
    words, depth = [token[0] for token in TOKEN.finditer(denial.replace("not", "", 1).strip())], 0
    depths = [depth := depth + word.endswith("(") - (word == ")") for word in words]
    if words[0] == "(" and 0 not in depths[:-1]:
        words, depths = words[1:-1], [depth - 1 for depth in depths[1:-1]]
    outermost = zip(words, depths, strict=True)
    text = "".join("\n  " * (word in ("and", "or") and not at) + word for word, at in outermost)
    return text.replace(" \n", "\n").strip()


def _states(conclusion: Any) -> list[Any]:
    return list(conclusion[1:]) if conclusion[0] == "any_of" else [conclusion]


@dataclass
class Witness:
    """The position of each vertex, and the page of each edge."""

    graph: Question
    position: dict[int, int]
    pages: list[int]

    @classmethod
    def checked(cls, graph: Question, listed: dict[str, Any], name: str) -> "Witness":
        position = {v: place for place, v in enumerate(graph.numbers(listed["order"]))}
        pages = [graph.pages.index(page) for page in listed["pages"]]
        is_whole = len(listed["order"]) == len(position) == graph.n
        require(is_whole and len(pages) == len(graph.edges), f"{name} is of another graph")
        require(graph.order in (None, listed["order"]), f"{name} is in another order")
        spans: list[list[list[int]]] = [[] for _ in graph.pages]
        for page, (u, v) in zip(pages, graph.edges, strict=True):
            spans[page].append(sorted((position[u], position[v])))
        for kind, own in zip(graph.kinds, spans, strict=True):
            clashes = (conflict(kind, one, other) for one, other in combinations(own, 2))
            require(not any(clashes), f"{name} is no layout")
        return cls(graph, position, pages)

    def meets(self, formula: Formula) -> bool:
        match formula:
            case "and", *parts:
                return all(map(self.meets, parts))
            case "or", *parts:
                return any(map(self.meets, parts))
            case "at least", least, *parts:
                return bool(sum(map(self.meets, parts)) >= least)
            case "before", u, v:
                return self.position[u] < self.position[v]
            case "adjacent", u, v, _:
                return abs(self.position[u] - self.position[v]) == 1
            case ("on" | "off") as word, page, edge:
                return bool((self.pages[edge] == page) == (word == "on"))
        shape, page = formula
        is_cyclic, is_split = self._shape(page)
        forests = {"forest": not is_cyclic, "tree": not (is_cyclic or is_split)}
        return {"cyclic": is_cyclic, "split": is_split, **forests}[shape]

    def _shape(self, page: int) -> tuple[bool, bool]:
        """Whether the edges of the page hold a cycle, and whether they are disconnected."""
        edges = [edge for edge, p in zip(self.graph.edges, self.pages, strict=True) if p == page]
        label = {v: v for edge in edges for v in edge}
        for u, v in edges:
            label = {w: label[u] if old == label[v] else old for w, old in label.items()}
        components = len({*label.values()})
        return len(edges) > len(label) - components, components > 1
