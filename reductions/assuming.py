"""From the lemmas that a caller gives to the copies on which they are assumed."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, Node
from ..layout.pages import Kinds
from .lemmas import MAX_COPIES, Lemma, Theorem, applicable
from .proofs import Folder, read_theorems


class Proving:
    """Mixin for a result that may hold a theorem."""

    theorem: Theorem | None

    def on(self, copy: Mapping[Node, Node] | None = None) -> Lemma:
        """This result as a lemma about one copy of its graph. ``copy`` maps its vertices to those
        of the copy; a vertex that it leaves out keeps its name."""
        if self.theorem is None:
            what = getattr(self, "verdict", "incomplete or empty")
            raise InputError(f"only a claim that holds is a lemma, and this one is {what}")
        return self.theorem.on(copy)


Given: TypeAlias = Proving | Lemma | Folder
Lemmas: TypeAlias = Given | Iterable[Given]


def assumed(
    lemmas: Lemmas, graph: IndexedGraph, kinds: Kinds, proofs: Folder | None = None
) -> tuple[Lemma, ...]:
    """A ``Lemma`` is about its one copy. A result or a folder is about all that are found.

    The copies that the caller has named, if only by using the same names, come first.
    """
    named, found = list[Lemma](), list[Lemma]()
    for given in each_given(lemmas):
        if isinstance(given, Lemma):
            given.validate(graph, kinds)
            named.append(given)
            continue
        theorems = theorems_of(given, proofs)
        own, others = [theorem.on() for theorem in theorems], list[Lemma]()
        for theorem in theorems:
            others += (copies := theorem.copies_in(graph, MAX_COPIES + 1))[:MAX_COPIES]
            if len(copies) > MAX_COPIES:
                warnings.warn(f"a lemma is used on {MAX_COPIES} of its copies only", stacklevel=3)
        if not any(applicable([lemma], graph, kinds) for lemma in (*own, *others)):
            _refuse(given, others, graph, kinds)
        named, found = named + own, found + others
    return tuple(applicable([*named, *found], graph, kinds))


def each_given(lemmas: Lemmas) -> Iterable[Given]:
    return lemmas if isinstance(lemmas, Iterable) and not isinstance(lemmas, str) else [lemmas]


def theorems_of(given: object, proofs: Folder | None = None) -> list[Theorem]:
    """A folder is refused if the new ``proofs`` are to go there."""
    if isinstance(given, Lemma):
        return [given.theorem]
    if isinstance(given, Proving):
        return [given.on().theorem]
    if not isinstance(given, str | os.PathLike):
        raise InputError(
            f"a lemma is a result of check_claim or terminal_states, or a folder, not {given!r}"
        )
    source = os.path.realpath(given)
    if proofs is not None and os.path.realpath(proofs) in (source, os.path.dirname(source)):
        raise InputError(f"the new proofs would replace the lemma {given}; choose another folder")
    return read_theorems(given)


def _refuse(given: object, copies: list[Lemma], graph: IndexedGraph, kinds: Kinds) -> None:
    name = f"the lemma {given}" if isinstance(given, str | os.PathLike) else "a lemma"
    try:
        for lemma in copies:
            lemma.validate(graph, kinds)
    except InputError as error:
        raise InputError(f"{name} does not apply: {error}") from None
    raise InputError(f"{name} does not apply: no copy of its graph was found in this one")
