"""Each finding of the paper as a test on the measurements, under each reading of ceilFloor."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product
from typing import TypeAlias

from .design import (
    ASSIGNMENTS,
    COMPLETE_SIZES,
    GOOD_ORDERS,
    RANDOM_ORDER_UP_TO,
    RIVAL_ORDERS,
    RIVAL_SAMPLES,
    RIVAL_SIZES,
    SIZES,
)
from .measurements import READINGS, Measurements, contest

Verdict: TypeAlias = tuple[bool, str]  # whether the finding is confirmed, and the evidence
Test: TypeAlias = Callable[[Measurements, str], Verdict]

RANDOM = ("random3", "random6")
LARGEST = SIZES[-1]


def findings_text(measured: Measurements) -> str:
    """Three Markdown tables: the findings, the mean conflicts, and the choice of orders."""
    findings = [
        [claim, *(_spelled(test(measured, reading)) for reading in READINGS)]
        for claim, test in FINDINGS
    ]
    means = [
        [kind, order, *(f"{measured.mean(kind, LARGEST, a):.2f}" for a in ASSIGNMENTS)]
        for kind, order in GOOD_ORDERS.items()
    ]
    orders = [_rival_orders(measured, kind, n) for kind, n in product(GOOD_ORDERS, RIVAL_SIZES)]
    rivals = min(RIVAL_SAMPLES, measured.samples)
    paragraphs = [
        f"From {measured.samples} graphs for each class and size. Three percentages are the wins "
        "of stack-queue, eLen\nand the column's rule. Rules are close if their bands of one "
        "standard deviation overlap.",
        _table(["Finding of the paper (our test)", *(f"`{name}`" for name in READINGS)], findings),
        f"Mean conflicts per edge at n = {LARGEST}:",
        _table(["Class", "Order", *ASSIGNMENTS], means),
        f"Mean conflicts per edge under stack-queue for each order, from {rivals} graphs:",
        _table(["Class", "n", *RIVAL_ORDERS, "The paper's choice is best"], orders),
    ]
    return "\n\n".join(paragraphs) + "\n"


def _complete_best(measured: Measurements, reading: str) -> Verdict:
    means = [[measured.mean("complete", n, a) for a in contest(reading)] for n in COMPLETE_SIZES]
    best = sum(row[0] == min(row) for row in means)
    return best == len(means), f"{best} of {len(means)}"


def _complete_ratio(measured: Measurements, reading: str) -> Verdict:
    ours, *others = (measured.mean("complete", COMPLETE_SIZES[-1], a) for a in contest(reading))
    ratios = [ours / other for other in others]
    return all(abs(r - 2 / 3) <= 0.1 for r in ratios), " and ".join(f"{r:.2f}" for r in ratios)


def _wins(kinds: Sequence[str], sizes: Sequence[int], holds: Callable[[list[float]], bool]) -> Test:
    def test(measured: Measurements, reading: str) -> Verdict:
        shares = measured.wins(kinds, sizes, reading)
        return holds(shares), " / ".join(f"{share:.0f}" for share in shares) + "%"

    return test


def _close(kinds: Sequence[str], with_elen: bool, measured: Measurements, reading: str) -> Verdict:
    rules = contest(reading) if with_elen else ("stack-queue", reading)
    overlaps, spreads = [], []
    for kind in kinds:
        lows, highs = zip(*(measured.band(kind, LARGEST, rule) for rule in rules), strict=True)
        means = [measured.mean(kind, LARGEST, rule) for rule in rules]
        overlaps.append(max(lows) <= min(highs))
        spreads.append(f"{max(means) / min(means) - 1:.0%}")
    return all(overlaps), f"{' and '.join(spreads)} apart"


def _random_order_worse(measured: Measurements, reading: str) -> Verdict:
    ratios = [
        measured.mean(kind, RANDOM_ORDER_UP_TO, assign, "random")
        / measured.mean(kind, RANDOM_ORDER_UP_TO, assign)
        for kind, assign in product(GOOD_ORDERS, contest(reading))
    ]
    return min(ratios) > 1, f"{min(ratios):.1f} to {max(ratios):.1f} times"


def _random_order_delaunay(measured: Measurements, reading: str) -> Verdict:
    means = [measured.mean("delaunay", RANDOM_ORDER_UP_TO, a, "random") for a in contest(reading)]
    return means[0] == min(means), " / ".join(f"{mean:.1f}" for mean in means)


def _random_order_gain(measured: Measurements, reading: str) -> Verdict:
    gains = [
        measured.mean(kind, RANDOM_ORDER_UP_TO, reading, "random")
        - measured.mean(kind, RANDOM_ORDER_UP_TO, "stack-queue", "random")
        for kind in GOOD_ORDERS
    ]
    return all(0.5 <= gain <= 1.5 for gain in gains), f"{min(gains):.1f} to {max(gains):.1f}"


def _rival_orders(measured: Measurements, kind: str, n: int) -> list[str]:
    means = {
        order: measured.per_edge(kind, n, "stack-queue", order)[:RIVAL_SAMPLES].mean()
        for order in RIVAL_ORDERS
    }
    best = means[GOOD_ORDERS[kind]] == min(means.values())
    cells = (f"{mean:.2f}" for mean in means.values())
    return [kind, str(n), *cells, _spelled((best, GOOD_ORDERS[kind]))]


def _spelled(verdict: Verdict) -> str:
    return f"{'yes' if verdict[0] else '**no**'}: {verdict[1]}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _sizes(low: int, high: int) -> list[int]:
    return [n for n in SIZES if low <= n <= high]


FINDINGS: list[tuple[str, Test]] = [
    ("Complete graphs: stack-queue is best (K4 to K50, ties included)", _complete_best),
    ("It has about 2/3 of the others' conflicts there (K50, ± 0.1)", _complete_ratio),
    (
        "Random graphs: stack-queue nearly always wins (90% or more)",
        _wins(RANDOM, SIZES, lambda shares: shares[0] >= 90),
    ),
    ("ceilFloor is close to it there (n = 400)", partial(_close, RANDOM, False)),
    (
        "Delaunay, n = 25: stack-queue wins most often",
        _wins(["delaunay"], [25], lambda shares: shares[0] == max(shares)),
    ),
    (
        "Delaunay, n > 25: ceilFloor wins more than half",
        _wins(["delaunay"], _sizes(50, 400), lambda shares: shares[2] > 50),
    ),
    ("All three are close there (n = 400)", partial(_close, ["delaunay"], True)),
    (
        "Planar bipartite, n ≤ 300: stack-queue wins most often",
        _wins(["bipartite"], _sizes(25, 300), lambda shares: shares[0] == max(shares)),
    ),
    (
        "Planar bipartite, n > 300: ceilFloor wins most often",
        _wins(["bipartite"], _sizes(325, 400), lambda shares: shares[2] == max(shares)),
    ),
    ("The two are close there (n = 400)", partial(_close, ["bipartite"], False)),
    (
        "2-trees: the wins are split about evenly (20% or more each)",
        _wins(["2tree"], SIZES, lambda shares: min(shares) >= 20),
    ),
    (
        "3-trees, n ≤ 100: stack-queue wins 70 to 80%",
        _wins(["3tree"], _sizes(25, 100), lambda shares: 70 <= shares[0] <= 80),
    ),
    (
        "3-trees, n > 300: ceilFloor catches up (at most 10 points behind)",
        _wins(["3tree"], _sizes(325, 400), lambda shares: shares[2] >= shares[0] - 10),
    ),
    ("Random orders have more conflicts than good ones (n = 100)", _random_order_worse),
    ("On them, stack-queue is best for Delaunay too (per edge, n = 100)", _random_order_delaunay),
    (
        "On them, it saves one conflict per edge on ceilFloor in each class (n = 100, ± 0.5)",
        _random_order_gain,
    ),
]
