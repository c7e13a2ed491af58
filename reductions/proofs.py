"""Theorems as a folder of proofs for ``audit``, and such a folder as theorems."""

from __future__ import annotations

import json
import os
import re
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..audit.chain import Proof, audit
from ..audit.folder import Folder as Stored
from ..audit.theorem import WITNESS_KINDS
from ..formats.rule_grammar import parse_rule
from ..layout.constraints import all_of
from ..layout.errors import EngineError, InputError, one_of
from ..layout.graph import IndexedGraph
from ..layout.model import Layout
from ..layout.pages import page_kinds, page_names
from ..layout.saving import make_folder
from ..runtime.deadline import Deadline
from ..solver.portfolio.settings import Settings
from ..solver.proofs.export import METHODS, export
from ..solver.proofs.folder import copy_proof, discard
from .lemmas import Lemma, Theorem

WITNESS_EDGES = 2000  # up to which a proof has a witness; the auditor compares all their pairs

Folder = str | os.PathLike[str]


class Exporter:
    """Writes proofs side by side into one folder, each lemma once and before its use.

    ``obstacle`` says why the last export failed.
    """

    def __init__(self, folder: Folder, method: str, settings: Settings, deadline: Deadline) -> None:
        self.folder, self.obstacle = Path(folder), ""
        self.method, self.settings, self.deadline = method, settings, deadline
        self._names: dict[Theorem, str] = {}
        one_of(method, METHODS, "method")
        if (self.folder / "manifest.json").exists():
            raise InputError(f"{folder} holds a single proof; choose a new or empty folder")
        if self.folder.is_file() or not self.folder.resolve().parent.is_dir():
            cause = "it is a file" if self.folder.is_file() else "the folder above it is missing"
            raise InputError(f"cannot write proofs to {folder}: {cause}")

    def export(self, theorem: Theorem, name: str | None = None) -> Path | None:
        """The folder of the proof, or ``None`` if none was found in time."""
        if theorem not in self._names:
            if not all(self.export(lemma.theorem) for lemma in theorem.lemmas):
                return None
            make_folder(self.folder)
            name = name or f"lemma-{len(self._names) + 1}"
            write = self._prove if theorem.source is None else self._copy
            if not write(theorem, self.folder / name):
                return None
            self._names[theorem] = name
        return self.folder / self._names[theorem]

    def warn_of_older(self, name: str) -> None:
        """Where no proof is written, one from an earlier run must not pass for it."""
        if (self.folder / name).exists():
            warnings.warn(f"{self.folder / name} is the proof of an earlier run", stacklevel=2)

    def discard_older_lemmas(self) -> None:
        """They belonged to the proof that has been replaced, and may lack their own lemmas now."""
        for path in self.folder.iterdir():
            if re.fullmatch(r"lemma-\d+", path.name) and path.name not in self._names.values():
                discard(path)

    def _prove(self, theorem: Theorem, where: Path) -> bool:
        more = {"lemmas": self._uses(theorem), **_witnesses(theorem)}
        answer = export(theorem.denial(), where, self.method, self.settings, self.deadline, more)
        if answer.status == "yes":
            raise EngineError("the engines disagree on whether the claim holds")
        self.obstacle = answer.reason
        return answer.status == "no"

    def _copy(self, theorem: Theorem, where: Path) -> bool:
        """Its own lemmas have other names here."""
        assert theorem.source is not None
        manifest = _manifest(theorem.source)
        for use, lemma in zip(manifest.get("lemmas", []), theorem.lemmas, strict=True):
            use["proof"] = self._names[lemma.theorem]
        copy_proof(manifest, theorem.source, where)
        return True

    def _uses(self, theorem: Theorem) -> list[dict[str, Any]]:
        return [
            {
                "constraint": number,
                "proof": self._names[lemma.theorem],
                "embedding": {str(old): str(new) for old, new in lemma.copy.items()},
            }
            for number, lemma in enumerate(theorem.lemmas, len(theorem.premises))
        ]


def _witnesses(theorem: Theorem) -> dict[str, Any]:
    """The entries of the manifest that ``audit/theorem.py`` reads."""
    about: dict[str, Any] = {"version": 1}
    if theorem.graph.m > WITNESS_EDGES or not WITNESS_KINDS.issuperset(theorem.kinds):
        return {"theorem": {**about, "witnessed": "nothing"}}

    def listed(layout: Layout) -> dict[str, Any]:
        named = zip(page_names(layout.kinds), layout.pages, strict=True)
        page_of = {frozenset(edge): name for name, page in named for edge in page.edges}
        pages = [page_of[frozenset(edge)] for edge in theorem.graph.named_edges()]
        return {"order": [str(node) for node in layout.order], "pages": pages}

    about["witnessed"] = "states" if theorem.lists_states else "premises"
    return {"theorem": {**about, "witnesses": [listed(layout) for layout in theorem.witnesses]}}


def read_theorems(folder: Folder) -> list[Theorem]:
    """What a proof, or each in a folder of proofs, shows. It is audited first."""
    top, theorems = Path(folder).resolve(), dict[Path, Theorem]()
    if not top.is_dir():
        raise InputError(f"{folder}: there is no such folder of proofs")
    if not (audited := audit(top)):
        raise InputError(f"{folder} is no valid proof, so it is no lemma: {audited.reason}")

    def read(path: Path) -> Theorem:
        if path not in theorems:
            manifest = _manifest(path)
            uses = manifest.get("lemmas", [])
            lemmas = [Lemma(read(path.parent / use["proof"]), use["embedding"]) for use in uses]
            theorems[path] = replace(_stated(manifest, path), lemmas=tuple(lemmas))
        return theorems[path]

    inner = [path for path in sorted(top.iterdir()) if path.is_dir()]
    for path in [top] if (top / "manifest.json").exists() else inner:
        read(path)
    return list(theorems.values())


def _stated(manifest: dict[str, Any], path: Path) -> Theorem:
    """That no layout meets all the constraints, less those that lemmas have proved."""
    graph = IndexedGraph.from_edges(map(tuple, manifest["edges"]), manifest["vertices"])
    proof = Proof(Stored(path), None)
    names = [name.rstrip("0123456789") for name in manifest["pages"]]
    if "track" in names or proof.folder.evidence["kind"] == "bound":
        raise InputError(f"{path} is about tracks or conflicts, so it is no lemma")
    given = {use["constraint"] for use in manifest.get("lemmas", [])}
    numbers = [number for number in range(len(manifest["constraints"])) if number not in given]
    rules = [parse_rule(manifest["constraints"][number], str) for number in numbers]
    denied = all_of(rule for rule in rules if rule is not None)
    arcs = tuple((u, v) for u, v in proof.arcs if u != v)
    loops = tuple(u for u, v in proof.arcs if u == v)
    graph, kinds = replace(graph, arcs=arcs, directed_loops=loops), page_kinds(pages=names)
    theorem = Theorem(graph, kinds, manifest["order"], (), ~denied, (), (), source=path)
    if page_names(kinds) != manifest["pages"] or theorem.ruled_out != proof.formula(numbers):
        raise InputError(f"{path} is not written as linlay writes proofs, so it is no lemma")
    return theorem


def _manifest(path: Path) -> dict[str, Any]:
    manifest: dict[str, Any] = json.loads((path / "manifest.json").read_bytes())
    return manifest
