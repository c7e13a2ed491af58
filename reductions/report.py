"""Checking the claims of a file, one after the other."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from time import monotonic
from typing import Any

from ..layout.constraints import all_of
from ..layout.errors import InputError, one_of
from ..layout.graph import Pair, as_indexed
from ..layout.model import FORMAT, Layout
from ..layout.saving import make_folder
from ..runtime.deadline import Deadline
from ..solver.enumeration import enumerate_layouts
from ..solver.portfolio.progress import OnProgress
from ..solver.problem.symmetry import precedences, twin_chain
from .assuming import assumed
from .claims import ClaimResult, check_claim, exporter_for
from .claims_file import Claim, read_claims
from .copies import copies_of
from .lemmas import MAX_COPIES, Lemma, applicable
from .paper.samples import CLAIMS_FILE, SAMPLED, with_sampled
from .proofs import Exporter, Folder
from .states import States, terminal_states


@dataclass(frozen=True)
class CheckedClaim:
    """``scope`` is ``all layouts`` for a proof, or ``samples``. ``uses`` lists the claims taken as
    lemmas. ``orders`` counts the orders of the claim's graph: up to automorphisms, and up to
    automorphisms and reversal. A claim about terminals has their ``states``."""

    id: str
    statement: str
    scope: str
    result: ClaimResult
    orders: tuple[int, int] | None = None
    detail: str = ""
    uses: tuple[str, ...] = ()
    expected: str = "holds"
    states: States | None = None

    @property
    def verdict(self) -> str:
        return self.result.verdict

    def __bool__(self) -> bool:
        return bool(self.result)

    def to_json(self) -> dict[str, Any]:
        about = {"id": self.id, "statement": self.statement, "scope": self.scope}
        orders = dict(
            zip(("orders", "orders_up_to_reversal"), self.orders or (None, None), strict=True)
        )
        more = {"detail": self.detail, "uses": list(self.uses), "expected": self.expected}
        states = None if self.states is None else self.states.to_json()
        return {**about, **orders, **more, "states": states, **self.result.to_json()}


@dataclass(frozen=True)
class GadgetReport:
    """The checked ``claims``, in the order of their file, each with its result."""

    claims: tuple[CheckedClaim, ...]

    def __bool__(self) -> bool:
        """True if every claim is proved, and false if one is refuted or vacuous. Else it raises."""
        failed = any(claim.verdict in ("refuted", "vacuous") for claim in self.claims)
        return not failed and all(self.claims)

    @property
    def decided(self) -> bool:
        return all(claim.verdict != "unknown" for claim in self.claims)

    @property
    def unexpected(self) -> tuple[CheckedClaim, ...]:
        """The claims that were decided otherwise than their file expects."""
        return tuple(c for c in self.claims if c.verdict not in (c.expected, "unknown"))

    @property
    def repair_fails(self) -> bool:
        """Whether a claim that is expected to hold was decided against."""
        return any(claim.expected == "holds" for claim in self.unexpected)

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, "claims": [claim.to_json() for claim in self.claims]}


def gadgets(
    ids: Iterable[str] = (),
    *,
    file: str | os.PathLike[str] | None = None,
    proofs: Folder | None = None,
    method: str | None = None,
    on_claim: Callable[[CheckedClaim], object] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Folder | None = None,
    progress: OnProgress | None = None,
) -> GadgetReport:
    """Check a claims ``file``; by default, that of de Col, Klute and Nöllenburg (GD 2019).

    ``ids`` selects claims; their lemmas are checked too, but not listed. With ``proofs``, each
    claim that holds over all layouts, lemmas included, gets a folder there as from ``prove``, and
    ``audit`` checks them together. The ``method`` is ``any`` for a file, and ``sat`` for the paper.
    The folder ``checkpoint`` gets the checkpoints of each claim.

    >>> [claim.verdict for claim in gadgets(["k8", "double-k8"]).claims]
    ['holds', 'refuted']
    """
    deadline, claims = (
        Deadline.after(time_limit),
        read_claims(CLAIMS_FILE if file is None else file),
    )
    known = [claim.id for claim in claims]
    known = with_sampled(known) if file is None else known
    wanted = list(dict.fromkeys([ids] if isinstance(ids, str) else ids)) or known
    for name in wanted:
        one_of(name, known, "claim")
    method = method or ("sat" if file is None else "any")
    exporter = exporter_for(proofs, True, seed, jobs, deadline, method)
    checker = ClaimChecker(claims, deadline, exporter, seed, jobs, scheduler, checkpoint, progress)
    if checkpoint is not None:
        make_folder(checkpoint)
    checked = []
    for name in wanted:
        checked.append(checker.checked(name))
        if on_claim is not None:
            on_claim(checked[-1])
    return GadgetReport(tuple(checked))


@dataclass
class ClaimChecker:
    """Checks each claim at most once, and its lemmas before it."""

    claims: list[Claim]
    deadline: Deadline
    exporter: Exporter | None = None
    seed: int = 0
    jobs: int | None = None
    scheduler: str | None = None
    checkpoints: Folder | None = None
    progress: OnProgress | None = None
    done: dict[str, CheckedClaim] = field(default_factory=dict)

    def checked(self, name: str) -> CheckedClaim:
        if name not in self.done:
            claim = next((claim for claim in self.claims if claim.id == name), None)
            self.done[name] = self._sampled(name) if claim is None else self._decided(claim)
        return self.done[name]

    def _proved(self, names: Iterable[str]) -> dict[str, ClaimResult]:
        results = {name: self.checked(name).result for name in names}
        return {name: result for name, result in results.items() if result.theorem is not None}

    def _lemmas(self, claim: Claim) -> dict[str, list[Lemma]]:
        """A claim that is not asked for by name is used only if it has few copies, or else on the
        copy that has its own names. Which lemmas are used never changes a verdict."""
        graph, found = as_indexed(claim.graph), dict[str, list[Lemma]]()
        earlier = self.claims[: [other.id for other in self.claims].index(claim.id)]
        fitting = (other.id for other in earlier if _may_apply(other, claim))
        for name, result in self._proved(fitting if claim.lemmas is None else claim.lemmas).items():
            if claim.lemmas is not None:
                try:
                    found[name] = list(assumed(result, graph, claim.kinds))
                except InputError as error:
                    raise InputError(f"{claim.id} cannot use {name}: {error}") from None
            else:
                copies = result.on().theorem.copies_in(graph, MAX_COPIES + 1)
                few = copies if len(copies) <= MAX_COPIES else [result.on()]
                found[name] = applicable(few, graph, claim.kinds)
        return {name: lemmas for name, lemmas in found.items() if lemmas}

    def _decided(self, claim: Claim) -> CheckedClaim:
        lemmas, started = self._lemmas(claim), monotonic()
        copies, states, details = list(chain(*lemmas.values())), None, list[str]()
        terms: dict[str, Any] = {"pages": claim.kinds, "order": claim.order, "lemmas": copies}
        terms |= {"constraints": claim.given, "seed": self.seed, "jobs": self.jobs}
        terms["time_limit"] = self.deadline.remaining
        if claim.conclusion is None:
            states = terminal_states(claim.graph, claim.terminals or (), edges=claim.edges, **terms)
            verdict = "unknown" if not states.complete else "holds" if states else "vacuous"
            result = ClaimResult(verdict, None, (), 0.0, states.graph, states.theorem)
            details.append(str(states))
        else:
            terms |= {"scheduler": self.scheduler, "progress": self.progress}
            terms["checkpoint"] = self.checkpoints and Path(self.checkpoints, f"{claim.id}.json")
            result = check_claim(claim.graph, claim.conclusion, **terms)
        orders = self._orders(claim, copies, result) if claim.count_orders else None
        if self.exporter is not None and result.theorem is not None:
            result = replace(result, proof=self.exporter.export(result.theorem, claim.id))
            missing = f"no proof was written: {self.exporter.obstacle}"
            details.append(f"proof in {result.proof}" if result.proof else missing)
        if self.exporter is not None and result.proof is None:
            self.exporter.warn_of_older(claim.id)
        result, detail = replace(result, seconds=monotonic() - started), "; ".join(details)
        about = (claim.id, claim.statement, "all layouts")
        return CheckedClaim(*about, result, orders, detail, tuple(lemmas), claim.expect, states)

    def _orders(self, claim: Claim, lemmas: list[Lemma], result: ClaimResult) -> Pair | None:
        """What is known to hold speeds the count up. It may hide symmetries, so the orders are told
        apart by their pictures, which are equal exactly for the images under automorphisms."""
        known = [lemma.constraint for lemma in lemmas]
        known += [result.theorem.conclusion] if result.theorem is not None else []
        found = enumerate_layouts(
            claim.graph,
            pages=claim.kinds,
            constraints=all_of(known),  # with a constraint, rotations count as different
            up_to_symmetry=True,
            time_limit=self.deadline.remaining,
        )
        classes = {frozenset(_pictures(layout)) for layout in found.layouts}
        return (sum(map(len, classes)), len(classes)) if found.complete else None

    def _sampled(self, name: str) -> CheckedClaim:
        sampled = SAMPLED[name]
        lemmas, started = self._proved(sampled.lemmas), monotonic()
        result, detail = sampled.run(list(lemmas.values()), self.deadline)
        result = replace(result, seconds=monotonic() - started)
        about = (name, sampled.statement, "samples")
        return CheckedClaim(*about, result, None, detail, tuple(lemmas), sampled.expect)


def _may_apply(lemma: Claim, claim: Claim) -> bool:
    """Whether it is worth deciding for the sake of ``claim``."""
    if lemma.expect != "holds" or lemma.kinds != claim.kinds or lemma.order is not None:
        return False
    pattern = as_indexed(lemma.graph)
    twins = precedences(twin_chain(pattern, range(pattern.n)))
    return next(copies_of(pattern, as_indexed(claim.graph), twins), None) is not None


def _pictures(layout: Layout) -> Iterator[frozenset[frozenset[int]]]:
    """The edges by the places of their ends, counted from the left and from the right."""
    edges = [edge for page in layout.pages for edge in page.edges]
    for order in (layout.order, layout.order[::-1]):
        yield frozenset(frozenset(map(order.index, edge)) for edge in edges)
