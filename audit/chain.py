"""From a folder to the statement that it proves."""

import os
import re
import zlib
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from time import monotonic
from typing import Any

from . import formula as f
from .bounds.parts import checked_bound
from .cnf import Encoding
from .folder import Folder, Rejected, require
from .obstructions import CHECKS, example
from .question import Question, counted
from .rules import meaning, parsed
from .symmetry import precedences
from .theorem import check_witnesses, in_words

DAMAGE = (LookupError, TypeError, ValueError, AttributeError, SyntaxError, RecursionError)
UNREADABLE = (OSError, EOFError, zlib.error, MemoryError, OverflowError)
is_plain = re.compile(r"[\w.+-]+").fullmatch  # a folder's name must not pass for a statement


@dataclass(frozen=True)
class AuditResult:
    """If ``valid``, each of the ``statements`` is proved. ``reason`` says how, or why not.

    For the proof of a bound on the conflicts, ``lower_bound`` is what it shows.
    """

    valid: bool
    reason: str
    statements: tuple[str, ...]
    seconds: float
    lower_bound: int | None = None

    def __bool__(self) -> bool:
        return self.valid

    def to_json(self) -> dict[str, Any]:
        found = {"valid": self.valid, "reason": self.reason, "statements": [*self.statements]}
        found |= {} if self.lower_bound is None else {"lower_bound": self.lower_bound}
        return {"format": 1, **found, "seconds": round(self.seconds, 4)}


def audit(folder: str | os.PathLike[str], graph: Any = None) -> AuditResult:
    """Check a proof from the definitions up, or each of the proofs that a folder holds.

    With a networkx ``graph``, each proof other than a lemma must be about that graph.
    """
    started, top, proofs, at = monotonic(), Path(folder), dict[Path, Proof](), [""]

    def proved(path: Path, pending: tuple[Path, ...] = ()) -> Proof:
        require(path not in pending, "the proof uses itself as a lemma")
        require(path == top or is_plain(path.name), f"{path.name!r} is no name for a proof")
        if path not in proofs:
            at.append("" if path == top else f"{path.name}: ")
            proof = Proof(Folder(path), graph)
            for use in proof.manifest.get("lemmas", []):
                name = use["proof"]
                require(Path(name).name == name != "..", "a lemma is not beside the proof")
                proof.discharge(use, proved(path.parent / name, (*pending, path)))
            proof.check()
            proofs[path] = proof
            at.pop()
        return proofs[path]

    try:
        top = top.resolve()
        inner = [path for path in sorted(top.iterdir()) if path.is_dir()]
        for path in inner if inner and not (top / "manifest.json").exists() else [top]:
            proved(path)
        for path, proof in proofs.items() if graph is not None else ():
            at.append("" if path == top else f"{path.name}: ")
            require(proof.is_lemma or proof.is_about(graph), "the proof is about another graph")
    except Rejected as error:
        reason = str(error)
    except DAMAGE as error:
        reason = f"the proof is damaged ({type(error).__name__}: {error})"
    except UNREADABLE as error:
        reason = f"the proof cannot be read ({type(error).__name__}: {error})"
    else:
        named = {("" if len(proofs) == 1 else f"{path.name}: "): p for path, p in proofs.items()}
        reason = "; ".join(name + proof.evidence for name, proof in named.items())
        statements = tuple(name + proof.statement() for name, proof in named.items())
        bound = proofs[top].bound if top in proofs else None
        return AuditResult(True, reason, statements, monotonic() - started, bound)
    return AuditResult(False, at[-1] + reason, (), monotonic() - started)


class Proof:
    """The claim of one folder: that no layout meets the order and all ``constraints``."""

    def __init__(self, folder: Folder, graph: Any) -> None:
        self.folder, self.manifest, self.is_lemma = folder, folder.manifest, False
        given = self.manifest
        self.bound: int | None = None  # if it is about conflicts instead
        self.graph = Question(given["vertices"], given["edges"], given["pages"], given["order"])
        require(isinstance(given["constraints"], list), "the constraints are no list")
        self.constraints = dict(enumerate(given["constraints"]))  # less those that lemmas prove
        self.rules = [parsed(text) for text in given["constraints"]]
        unruly = given["order"] is None and not self.rules
        require(unruly or "track" not in self.graph.kinds, "tracks take no order or constraints")
        # Older manifests do not list the directed edges: they are the caller's, or else all edges.
        self.said = " ".join(given["constraints"])
        known = graph is not None and "forward(" in self.said and _arcs(graph, loops=False)
        arcs = given.get("arcs", known or given["edges"])
        self.arcs = [(u, v) for u, v in map(self.graph.numbers, arcs)]
        require(all(u == v or (u, v) in self.graph.edge for u, v in self.arcs), "an arc is no edge")

    def formula(self, numbers: Any, true: bool = True) -> f.Formula:
        return f.every(meaning(self.rules[i], self.graph, self.arcs, true) for i in numbers)

    def check(self) -> None:
        subgraph, kind = self.manifest.get("subgraph"), self.folder.evidence["kind"]
        question = self.graph
        if kind == "bound":
            found = checked_bound(self.folder, question, lambda part: Proof(part, None).check())
            self.bound, self.bound_in_words, self.evidence = found
            return
        if not (subgraph and subgraph["without rules"]):
            question = replace(question, formula=self.formula(range(len(self.rules))))
        question = question.part(subgraph) if subgraph else question
        require(kind in (*CHECKS, "drat", "tree"), f"unknown kind of evidence {kind!r}")
        if kind in CHECKS:
            self.evidence = CHECKS[kind](question, self.folder.evidence)
        else:
            self.evidence = _search(self.folder, question)
        if subgraph:
            self.evidence = f"a subgraph with {question.size()} is refuted by {self.evidence}"
        if "example" in self.manifest:
            example(self.graph, self.manifest["example"])
        if "theorem" in self.manifest:
            rules = [self.rules[number] for number in self.constraints]
            check_witnesses(self.graph, self.arcs, rules, self.manifest["theorem"])

    def discharge(self, use: dict[str, Any], lemma: "Proof") -> None:
        """A constraint always holds if its failure would give a copy of the lemma's graph a layout
        that the lemma rules out. For that, the lemma may speak only of order and pages."""
        small, large, lemma.is_lemma = lemma.graph, self.graph, True
        wrong = f"the lemma {use['proof']} does not give constraint {use['constraint'] + 1}"
        images = [use["embedding"][name] for name in small.names]
        alike = small.pages == large.pages and small.order is None and lemma.bound is None
        require(alike and len({*images}) == small.n, wrong)
        vertices = dict(enumerate(large.numbers(images)))
        edges = dict(enumerate(large.edge_called([images[u], images[v]]) for u, v in small.edges))

        def copied(atom: f.Formula) -> f.Formula:
            require(atom[0] in ("before", "on", "off"), wrong)
            return f.renamed(atom, vertices, edges)

        del self.constraints[use["constraint"]]
        ruled_out = f.mapped(lemma.formula(lemma.constraints), copied)
        require(self.formula([use["constraint"]], true=False) == ruled_out, wrong)

    def is_about(self, graph: Any) -> bool:
        names, edges = self.graph.names, self.graph.named_edges
        theirs = [[str(u), str(v)] for u, v in getattr(graph, "named_edges", graph.edges)()]
        shape: Any = tuple if "forward_as_written(" in self.said else frozenset
        arcs = {(names[u], names[v]) for u, v in self.arcs}
        loops, their_loops = (
            {u for u, v in pairs if u == v} for pairs in (arcs, _arcs(graph, True))
        )
        lists_loops = "arcs" in self.manifest and "forward_as_written(" in self.said
        return (
            sorted(map(str, graph.nodes)) == sorted(names)
            and {shape(edge) for edge in theirs if edge[0] != edge[1]} == {*map(shape, edges)}
            and ("forward(" not in self.said or arcs == _arcs(graph, "arcs" in self.manifest))
            and (loops == their_loops if lists_loops else loops <= their_loops)
        )

    def statement(self) -> str:
        graph, rules = self.graph, [*self.constraints.values()]
        if self.bound is not None:
            return self.bound_in_words
        if "theorem" in self.manifest:
            text = in_words(graph, self.arcs, rules, self.manifest["theorem"])
            return "Lemma, about a graph of its own: " * self.is_lemma + text
        text = f"The graph with {graph.size()} has no layout on {graph.pages_in_words()}"
        text = "Lemma, about a graph of its own: " * self.is_lemma + text
        text += "" if graph.order is None else " in the listed order"
        if rules:
            text += " that meets " + ("this constraint" if len(rules) == 1 else "all of these")
        if any("forward(" in rule for rule in rules):
            text += f", where {counted(len(self.arcs), 'edge')} of it are directed as listed"
        text += ":" + "".join(f"\n  {rule}" for rule in rules) if rules else "."
        return text + "\nWithout constraints it has a layout." * ("example" in self.manifest)


def _search(folder: Folder, question: Question) -> str:
    from .refutation import justified_cnf, one_of, refute

    assumed = precedences(question, folder.manifest["symmetry"])
    symmetry = f", with {counted(len(folder.manifest['symmetry']), 'symmetry rule')}"
    if folder.evidence["kind"] == "drat":
        cnf = justified_cnf(folder, question, assumed)
        refute(folder, "proof.drat", cnf)
        return f"a DRAT proof from {counted(len(cnf.clauses), 'clause')}{symmetry}"
    from .tree import open_cubes

    cubes, groups = open_cubes(folder, question, assumed), folder.evidence["cubes"]
    cnf = justified_cnf(folder, question, assumed) if groups else None
    for number, size in enumerate(groups, 1):
        more = one_of(Encoding(question), cnf, list(islice(cubes, size)))
        refute(folder, f"cubes-{number}.drat", cnf, more)
    require(next(cubes, None) is None, "missing branch: a cube of the tree has no DRAT proof")
    rest = f" and DRAT proofs of {counted(sum(groups), 'cube')}" if groups else ""
    return f"a tree of all vertex orders{rest}{symmetry}"


def _arcs(graph: Any, loops: bool) -> set[tuple[str, str]]:
    """The directed edges of a graph that linlay has read, or of a networkx graph."""
    if hasattr(graph, "arcs"):
        numbers = (*graph.arcs, *((v, v) for v in graph.directed_loops))
        arcs = [(graph.nodes[u], graph.nodes[v]) for u, v in numbers]
    else:
        arcs = graph.edges() if graph.is_directed() else []
    return {(str(u), str(v)) for u, v in arcs if loops or u != v}
