"""Checking the paper's claims, one after the other."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import chain
from time import monotonic
from typing import Any

from ..layout.errors import one_of
from ..layout.model import FORMAT, Layout
from ..runtime.deadline import Deadline
from ..solver.enumeration import enumerate_layouts
from ..solver.portfolio.settings import Settings
from .catalogue import Claim, hub_claims, published_claims, repaired_claims
from .claims import ClaimResult, check_claim
from .lemmas import Exporter, Lemma
from .samples import extra_page_samples, two_stack_samples

SAMPLED = {
    "reduction": "Theorem 1: the published reduction is an equivalence",
    "repaired-reduction": "the repaired reduction is an equivalence",
    "add-queue": "Theorem 2 (i): the reduction to one more queue is an equivalence",
    "add-stack": "Theorem 2 (ii): the reduction to one more stack is an equivalence",
}


@dataclass(frozen=True)
class CheckedClaim:
    """``scope`` is ``all layouts`` for a proof, or ``samples``. ``uses`` lists the claims taken as
    lemmas. ``orders`` counts the orders of the claim's graph: up to automorphisms, and up to
    automorphisms and reversal."""

    id: str
    statement: str
    scope: str
    result: ClaimResult
    orders: tuple[int, int] | None = None
    detail: str = ""
    uses: tuple[str, ...] = ()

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
        more = {"detail": self.detail, "uses": list(self.uses)}
        return {**about, **orders, **more, **self.result.to_json()}


@dataclass(frozen=True)
class GadgetReport:
    claims: tuple[CheckedClaim, ...]

    def __bool__(self) -> bool:
        """True if every claim is proved, and false if one is refuted or vacuous. Else it raises."""
        failed = any(claim.verdict in ("refuted", "vacuous") for claim in self.claims)
        return not failed and all(self.claims)

    @property
    def decided(self) -> bool:
        return all(claim.verdict != "unknown" for claim in self.claims)

    @property
    def repair_fails(self) -> bool:
        """Whether a claim that a reduction rests on was decided against."""
        needed = ("repaired-", "hubs-", "double-k8-orders", "no-interleaving")
        failed = (claim for claim in self.claims if claim.verdict in ("refuted", "vacuous"))
        return any(claim.id.startswith(needed) for claim in failed)

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, "claims": [claim.to_json() for claim in self.claims]}


def gadgets(
    ids: Iterable[str] = (),
    *,
    proofs: str | os.PathLike[str] | None = None,
    on_claim: Callable[[CheckedClaim], object] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
) -> GadgetReport:
    """Machine-check the claims of de Col, Klute and Nöllenburg (GD 2019), and linlay's own.

    ``ids`` selects claims; their lemmas are checked too, but not listed. With ``proofs``, each
    claim that holds over all layouts, lemmas included, gets a folder there as from ``prove``;
    ``audit`` checks them together.

    >>> [claim.verdict for claim in gadgets(["k8", "double-k8"]).claims]
    ['holds', 'refuted']
    """
    published, repaired, hubs = published_claims(), repaired_claims(), hub_claims()
    checker = ClaimChecker([*published, *repaired, *hubs], Deadline.after(time_limit), proofs, seed)
    known = [*(c.id for c in published), "reduction", *(c.id for c in repaired), *list(SAMPLED)[1:]]
    known += [claim.id for claim in hubs]
    wanted = list(dict.fromkeys([ids] if isinstance(ids, str) else ids)) or known
    for name in wanted:
        one_of(name, known, "claim")
    checked = []
    for name in wanted:
        checked.append(checker.checked(name))
        if on_claim is not None:
            on_claim(checked[-1])
    return GadgetReport(tuple(checked))


class ClaimChecker:
    """Checks each claim at most once, and its lemmas before it."""

    def __init__(
        self,
        claims: Iterable[Claim],
        deadline: Deadline,
        proofs: str | os.PathLike[str] | None = None,
        seed: int = 0,
    ) -> None:
        self.claims = {claim.id: claim for claim in claims}
        self.deadline, self.seed = deadline, seed
        self.exporter = None if proofs is None else Exporter(proofs, "sat", Settings(), deadline)
        self._checked: dict[str, CheckedClaim] = {}

    def checked(self, name: str) -> CheckedClaim:
        if name not in self._checked:
            self._checked[name] = self._sampled(name) if name in SAMPLED else self._proved(name)
        return self._checked[name]

    def _lemmas(self, claim: Claim) -> dict[str, list[Lemma]]:
        results = {name: self.checked(name).result for name in claim.lemmas}
        return {
            name: [result.on(copy) for copy in claim.lemmas[name]]
            for name, result in results.items()
            if result.verdict == "holds"
        }

    def _proved(self, name: str) -> CheckedClaim:
        claim, deadline = self.claims[name], self.deadline
        lemmas, started, orders = self._lemmas(claim), monotonic(), None
        copies = list(chain(*lemmas.values()))
        result = check_claim(
            claim.graph,
            claim.conclusion,
            claim.stacks,
            1,
            given=claim.given,
            lemmas=copies,
            time_limit=deadline.remaining,
            seed=self.seed,
        )
        if claim.counts_orders:
            given = (*claim.given, *(lemma.constraint for lemma in copies))
            known = (*given, claim.conclusion) if result.verdict == "holds" else given
            found = enumerate_layouts(
                claim.graph,
                claim.stacks,
                1,
                constraints=known,
                up_to_symmetry=True,
                time_limit=deadline.remaining,
            )
            if found.complete:
                orders = (sum(map(_mirror_images, found.layouts)), found.count)
        detail = ""
        if self.exporter is not None and result.theorem is not None:
            folder = self.exporter.export(result.theorem, name)
            detail = f"proof in {folder}" if folder else "no time for a proof"
        marked = claim.marked if claim.marked and result.layout else result.marked
        result = replace(result, marked=marked, seconds=monotonic() - started)
        return CheckedClaim(
            name, claim.statement, "all layouts", result, orders, detail, tuple(lemmas)
        )

    def _sampled(self, name: str) -> CheckedClaim:
        like = {"reduction": "positioning", "repaired-reduction": "repaired-anchor"}.get(name)
        lemmas, started = self._lemmas(self.claims[like]) if like else {}, monotonic()
        if like:
            gadget = "published" if name == "reduction" else "repaired"
            known = tuple(lemma.constraint for lemma in chain(*lemmas.values()))
            result, detail = two_stack_samples(gadget, known, self.deadline)
        else:
            result, detail = extra_page_samples(name.removeprefix("add-"), self.deadline)
        result = replace(result, seconds=monotonic() - started)
        return CheckedClaim(name, SAMPLED[name], "samples", result, None, detail, tuple(lemmas))


def _mirror_images(layout: Layout) -> int:
    """1 if an automorphism reverses the order, so that its picture is symmetric, and else 2."""
    at, last = layout.positions, len(layout.order) - 1
    picture = {frozenset((at[u], at[v])) for page in layout.pages for u, v in page.edges}
    return 1 if picture == {frozenset(last - end for end in edge) for edge in picture} else 2
