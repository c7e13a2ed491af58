"""Forcing a leftover edge onto a page, which leaves over the edges that it conflicts with."""

from ...runtime.kernels.primitives import Ints, below, uniform
from .book import STEPS, Book, fan, put_on, slots_of, take_off
from .chain import LEFT, RIGHT, is_beyond
from .placing import FACTORS, Placing
from .reach import TOO_FAR, WALK, next_fan

MOST_RIVALS = 4  # of one edge on one page; with more, the page is not considered


def add_rivals(
    book: Book, rivals: Ints, count: int, vertex: int, page: int, low: int, high: int
) -> int:
    """Append the vertex's edges on the page that end strictly between ``low`` and ``high``."""
    label, (first, last) = book.chain.label, slots_of(book, vertex)
    for slot in range(first, last):
        edge = book.slot_edge[slot]
        if book.page[edge] == page and label[low] < label[book.slot_vertex[slot]] < label[high]:
            rivals[min(count, MOST_RIVALS)] = edge
            count += 1
    book.counters[STEPS] += last - first
    return count


def crossed(book: Book, rivals: Ints, left: int, right: int, page: int, limit: int) -> int:
    """Walk from left to right, and over each edge that lies between the two."""
    chain, count = book.chain, 0
    vertex = chain.link[2 * left + RIGHT]
    for _ in range(limit):
        if vertex == right or count > MOST_RIVALS:
            return count
        if is_beyond(chain, book.farthest[fan(book, vertex, page, LEFT)], left, LEFT):
            count = add_rivals(book, rivals, count, vertex, page, chain.start, left)
        onward = book.farthest[fan(book, vertex, page, RIGHT)]
        if is_beyond(chain, onward, right, RIGHT):
            count = add_rivals(book, rivals, count, vertex, page, right, chain.end)
            onward = last_partner_up_to(book, vertex, page, right)
        vertex = chain.link[2 * vertex + RIGHT] if onward == vertex else onward
        book.counters[STEPS] += 2
    return MOST_RIVALS + 1


def last_partner_up_to(book: Book, vertex: int, page: int, right: int) -> int:
    label, (first, last), found = book.chain.label, slots_of(book, vertex), vertex
    for slot in range(first, last):
        other = book.slot_vertex[slot]
        if book.page[book.slot_edge[slot]] == page and label[found] < label[other] <= label[right]:
            found = other
    return found


def nested(book: Book, rivals: Ints, left: int, right: int, page: int, limit: int) -> int:
    """The edges of a queue ascend in both ends, so the rivals start next to ``left``.

    Those that start before it must end beyond ``right``, and those after it before.
    """
    chain, count = book.chain, 0
    for direction in range(LEFT, RIGHT + 1):
        vertex = next_fan(book, left, page, RIGHT, direction, limit)
        while vertex < book.n and count <= MOST_RIVALS:
            if vertex == TOO_FAR:
                return MOST_RIVALS + 1
            low = right if direction == LEFT else vertex
            high = chain.end if direction == LEFT else right
            at = fan(book, vertex, page, RIGHT)
            end = book.farthest[at] if direction == LEFT else book.nearest[at]
            if not is_beyond(chain, end, right, 1 - direction):
                break
            count = add_rivals(book, rivals, count, vertex, page, low, high)
            vertex = next_fan(book, vertex, page, RIGHT, direction, limit)
    return count


def list_rivals(book: Book, rivals: Ints, edge: int, page: int, limit: int) -> int:
    """How many there are, or more than ``MOST_RIVALS`` if a walk goes beyond ``limit`` vertices."""
    left, right = book.ends[2 * edge], book.ends[2 * edge + 1]
    if is_beyond(book.chain, left, right, RIGHT):
        left, right = right, left
    if page < book.stacks:
        return crossed(book, rivals, left, right, page, limit)
    return nested(book, rivals, left, right, page, limit)


def force(book: Book, placing: Placing, rivals: Ints, edge: int) -> None:
    """Try the pages in turn, and accept one by the Metropolis rule."""
    offset = below(placing.random, book.pages)
    for i in range(book.pages):
        page = (offset + i) % book.pages
        count = list_rivals(book, rivals, edge, page, WALK)
        book.counters[STEPS] += 20
        if count <= MOST_RIVALS:
            loss = -placing.weight[edge]
            for j in range(count):
                loss += placing.weight[rivals[j]]
            if uniform(placing.random) < placing.factors[min(max(loss, 0), FACTORS - 1)]:
                for j in range(count):
                    take_off(book, rivals[j])
                put_on(book, edge, page)
                return
