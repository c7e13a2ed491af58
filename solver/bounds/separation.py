"""Finding inequalities that relaxed Gram matrices violate."""

from dataclasses import dataclass

import numpy as np

from ...runtime.work import Work
from . import tuning
from .cuts import Cuts, norms
from .inequalities import Hypermetric, facets, hypermetrics, places
from .lifting import Exact, Indices, Lifting, Singles


@dataclass
class Separation:
    lifting: Lifting
    gram: Singles
    rivals: Indices  # the pairs of edges that can conflict
    random: np.random.Generator

    @property
    def m(self) -> int:
        return len(self.gram[0]) - 1

    def pairs(self) -> Work[Cuts]:
        """On two pages only rivals are tried, as the other pairs do not repay their cost."""
        every = self.lifting.stacks + self.lifting.queues > 2
        pairs = np.argwhere(np.tri(self.m, k=-1, dtype=bool)) if every else self.rivals
        yield 500 + len(pairs) // 15
        return self._violated(pairs, facets(self.lifting, 2))

    def triples(self) -> Work[Cuts]:
        """For some pairs of rivals, find the worst third edge for each facet."""
        rows, (block, first, second) = facets(self.lifting, 3), places(self.lifting, 3)
        count = self.m * max(tuning.MIN_PAIRS_PER_EDGE, tuning.TRIALS_PER_EDGE // len(rows))
        pairs = self.rivals[self.random.permutation(len(self.rivals))[:count]]
        scaled, varies = (rows / norms(rows)[:, None]).astype(np.float32), second == 3
        step, found = 1 + tuning.CHUNK // (self.m * len(rows)), [np.zeros((0, 3), np.intp)]
        moving, ends = scaled[:, :-1][:, varies], np.pad(pairs + 1, ((0, 0), (1, 0))).T
        settled = self.gram[block[~varies, None], ends[first[~varies]], ends[second[~varies]]]
        base = scaled[:, :-1][:, ~varies] @ settled + scaled[:, -1:]
        thirds = np.empty(base.shape, np.intp)
        for start in range(0, len(pairs), step):
            chunk = slice(start, start + step)
            lines = self.gram[block[varies, None], ends[first[varies], chunk], 1:]
            slacks = (moving @ lines.reshape(len(lines), -1)).reshape(-1, self.m)
            worst = slacks.argmin(axis=1)
            thirds[:, chunk] = worst.reshape(len(rows), -1)
            base[:, chunk] += slacks[np.arange(len(worst)), worst].reshape(len(rows), -1)
            yield 30 + slacks.size // 1500
        for facet in np.argsort(base, axis=0)[:2]:
            found.append(np.column_stack([pairs, thirds[facet, np.arange(len(pairs))]]))
        return self._violated(np.concatenate(found), rows)

    def larger(self) -> Work[list[Cuts]]:
        found = []
        for kind in self.lifting.kinds:
            sharing = self.lifting.sharing(kind, self.gram)
            for shape in hypermetrics(self.lifting):
                if shape.kind == kind and len(shape.signs) <= self.m:
                    found.append(self._violated(self._improved(shape, sharing), shape.row[None]))
                    yield 700 + len(shape.signs) * self.m**2 // 150
        return found

    def _improved(self, shape: Hypermetric, sharing: Singles) -> Indices:
        """Start from random edges, and replace each in turn by the one that leaves least slack."""
        count, present = tuning.STARTS_PER_EDGE * self.m, sharing.diagonal() / 2
        edges = self.random.integers(self.m, size=(len(shape.signs), count))
        signed = {1: sharing, -1: -sharing}
        own = {sign: present * (1 - sign * (2 * shape.level + 1)) for sign in signed}
        total = sum(signed[sign][edge] for sign, edge in zip(shape.signs, edges, strict=True))
        for place, sign in [*enumerate(shape.signs)] * tuning.SWEEPS:
            total -= signed[sign][edges[place]]
            slacks = own[sign] + total if sign > 0 else own[sign] - total
            slacks[np.arange(count), np.delete(edges, place, axis=0)] = np.inf
            edges[place] = slacks.argmin(axis=1)
            total += signed[sign][edges[place]]
        return edges.T

    def _violated(self, edges: Indices, rows: Exact) -> Cuts:
        """The most violated of these inequalities on these sets of edges, one for each set."""
        block, first, second = places(self.lifting, edges.shape[1])
        scaled, size = (rows / norms(rows)[:, None]).astype(np.float32), self.m + 1
        slacks, choices = np.empty(len(edges), np.float32), np.empty(len(edges), np.intp)
        for start in range(0, len(edges), tuning.CHUNK // 10):
            chunk = slice(start, start + tuning.CHUNK // 10)
            ends = np.zeros((edges.shape[1] + 1, len(edges[chunk])), np.intp)
            ends[1:] = edges[chunk].T + 1
            entries = self.gram.take((block[:, None] * size + ends[first]) * size + ends[second])
            each = scaled[:, :-1] @ entries + scaled[:, -1:]
            slacks[chunk], choices[chunk] = each.min(axis=0), each.argmin(axis=0)
        chosen = np.flatnonzero(slacks < -tuning.MIN_VIOLATION)
        chosen = chosen[np.argsort(slacks[chosen])[: tuning.NEW_PER_EDGE * self.m]]
        chosen = chosen[np.diff(np.sort(edges[chosen], axis=1), axis=1).all(axis=1)]
        return Cuts.on(self.lifting, size, edges[chosen], rows[choices[chosen]])
