"""Compiled code computes what Python does, and what is not in the language is refused."""

import copy
from itertools import product
from math import exp, log
from typing import NamedTuple

import pytest

from linlay import EngineError
from linlay.runtime.kernels.compiler import object_code
from linlay.runtime.kernels.kernel import Kernel
from linlay.runtime.kernels.primitives import (
    Floats,
    Ints,
    Longs,
    count_bits,
    floats,
    ints,
    longs,
    lowest_bit,
)

HALF = 0.5


class Operands(NamedTuple):
    a: int
    x: float
    narrow: Ints


class Results(NamedTuple):
    given: Operands
    b: int
    whole: Longs
    real: Floats


def swapped(a: int, b: int) -> tuple[int, int]:
    return b, a


def tick(out: Longs) -> bool:
    out[0] += 1
    return out[0] % 2 == 1


def loops(a: int, b: int) -> int:
    total = i = 0
    for i in range(a, b, 3 if a < b else -2):
        if i % 4 == 0:
            continue
        if i > 20:
            break
        total = 3 * total + i
        i += 100
    while total > 9:
        total //= 2
    return total + i


def everything(state: Results, steps: int) -> int:
    a, b, x, out, real = state.given.a, state.b, state.given.x, state.whole, state.real
    out[1], out[2] = a // (b or 7), a % (b or -7)
    out[3], out[4] = (a << 3 | b) ^ ~a, (a >> 2) & -b
    out[5], out[6], out[7] = a and b, a or b, not a
    out[8], out[9] = a < b <= 2 < steps, (a in (b, 2)) + 2 * (a not in (0, b))
    out[10], out[11] = min(a, b) - max(a, b), abs(a) + int(x * a)
    out[12], out[13] = count_bits(a & 255), lowest_bit(a | 64)
    out[14], out[15] = swapped(a, b)
    out[16] = (a > 0 and tick(out)) or (b > 0 and tick(out)) or (0 < b < 3 < out[0] + tick(out))
    out[0] += 10 * tick(out)
    out[17] = loops(a, b)
    state.given.narrow[0] = -abs(b)
    out[18] = state.given.narrow[0] * (1 << 40)
    real[0], real[1], real[2] = a / (b or 3), x if a > x else b, min(x, a) - max(b, HALF)
    real[3] = float(a) * -x + exp(-abs(x)) + log(2 + abs(b))
    return a + b


def test_every_construct_means_what_it_does_in_python():
    kernel = Kernel(everything)
    kernel.prepare()
    for a, b, x in product((-31, -8, -1, 0, 2, 5, 40), (-9, -2, 0, 1, 2, 33), (-2.75, 0.0, 1.5)):
        state = Results(Operands(a, x, ints(1)), b, longs(19), floats(4))
        twin = copy.deepcopy(state)
        assert (kernel.bind(state)(3), state) == (everything(twin, 3), twin)


def allocates(state: Operands, steps: int) -> int:
    return [steps][0]


def changes_type(state: Operands, steps: int) -> int:
    steps += state.x
    return steps


def has_else(state: Operands, steps: int) -> int:
    while steps:
        break
    else:
        steps = 1
    return steps


@pytest.mark.parametrize("function", [allocates, changes_type, has_else])
def test_what_is_outside_the_language_is_refused_with_its_line(function):
    with pytest.raises(EngineError, match=f"line {function.__code__.co_firstlineno + 1}"):
        object_code(function)
