"""Python's operations on numbers and arrays, as LLVM instructions.

An ``int`` or ``bool`` is a 64-bit word that wraps around, and a ``float`` is a double.
"""

import ast
import math
from collections.abc import Callable
from typing import Any, NamedTuple

from llvmlite import ir

from .primitives import Floats, Ints, Longs, count_bits, lowest_bit

WORD, DOUBLE, POINTER = ir.IntType(64), ir.DoubleType(), ir.PointerType()
ENTRIES = {Ints: ir.IntType(32), Longs: WORD, Floats: DOUBLE}  # by type of array

ON_WORDS = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.BitAnd: "and_",
    ast.BitOr: "or_",
    ast.BitXor: "xor",
    ast.LShift: "shl",
    ast.RShift: "ashr",
}
ON_DOUBLES = {ast.Add: "fadd", ast.Sub: "fsub", ast.Mult: "fmul", ast.Div: "fdiv"}
RELATIONS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


class Value(NamedTuple):
    """``hint`` is its Python type: ``int``, ``float``, an array, or a state's named tuple."""

    hint: Any
    code: Any


def constant(number: float) -> Value:
    return Value(float, DOUBLE(number)) if isinstance(number, float) else Value(int, WORD(+number))


def type_of(hint: Any) -> Any:
    return WORD if hint is int else DOUBLE if hint is float else POINTER


def is_state(hint: Any) -> bool:
    return hasattr(hint, "_fields")


def size_of(hint: Any) -> int:
    """In bytes. A state is its members one after the other, and all else is one word."""
    return sum(map(size_of, hint.__annotations__.values())) if is_state(hint) else 8


class Operations:
    """Each method appends instructions to the block at which ``builder`` stands."""

    def __init__(self, builder: Any) -> None:
        self.builder = builder

    def converted(self, value: Value, hint: Any) -> Any:
        """The only conversion that happens by itself is from ``int`` to ``float``."""
        if (value.hint, hint) == (int, float):
            return self.builder.sitofp(value.code, DOUBLE)
        if value.hint != hint:
            raise TypeError(f"expected {hint}, not {value.hint}")
        return value.code

    def test(self, left: Value, relation: str, right: Value) -> Any:
        """The comparison as one bit, for a branch."""
        hint = float if float in (left.hint, right.hint) else int
        compare = self.builder.fcmp_ordered if hint is float else self.builder.icmp_signed
        return compare(relation, self.converted(left, hint), self.converted(right, hint))

    def is_true(self, value: Value) -> Any:
        return self.test(value, "!=", constant(0))

    def from_bit(self, bit: Any) -> Value:
        return Value(int, self.builder.zext(bit, WORD))

    def binary(self, left: Value, operator: type[ast.operator], right: Value) -> Value:
        if operator is ast.Div or float in (left.hint, right.hint):
            operands = (self.converted(value, float) for value in (left, right))
            return Value(float, getattr(self.builder, ON_DOUBLES[operator])(*operands))
        a, b = self.converted(left, int), self.converted(right, int)
        if operator in ON_WORDS:
            return Value(int, getattr(self.builder, ON_WORDS[operator])(a, b))
        return Value(int, self._divmod(a, b)[(ast.FloorDiv, ast.Mod).index(operator)])

    def _divmod(self, a: Any, b: Any) -> tuple[Any, Any]:
        """LLVM rounds towards zero, and Python downwards."""
        build, zero = self.builder, WORD(0)
        quotient, rest = build.sdiv(a, b), build.srem(a, b)
        signs_differ = build.icmp_signed("<", build.xor(rest, b), zero)
        excess = build.zext(build.and_(build.icmp_signed("!=", rest, zero), signs_differ), WORD)
        return build.sub(quotient, excess), build.add(rest, build.mul(excess, b))

    def built_in(self, function: Callable[..., Any], *values: Value) -> Value | None:
        """``None`` if the function is none of those that stand for an instruction or two."""
        build, first = self.builder, values[0]
        if function in (min, max):
            hint = float if any(value.hint is float for value in values) else int
            a, b = (self.converted(value, hint) for value in values)
            wins = self.test(Value(hint, b), "<" if function is min else ">", Value(hint, a))
            return Value(hint, build.select(wins, b, a))
        if function is abs:
            return self.built_in(max, first, self.binary(constant(0), ast.Sub, first))
        if function is int and first.hint is float:
            return Value(int, build.fptosi(first.code, WORD))
        if function in (int, float):
            return Value(function, self.converted(first, function))
        if function in (math.exp, math.log):
            callee = build.module.declare_intrinsic(f"llvm.{function.__name__}", [DOUBLE])
            return Value(float, build.call(callee, [self.converted(first, float)]))
        if function is count_bits:
            return Value(int, build.ctpop(self.converted(first, int)))
        if function is lowest_bit:
            return Value(int, build.cttz(self.converted(first, int), ir.IntType(1)(0)))
        return None

    def member(self, state: Value, name: str) -> Value:
        hints = state.hint.__annotations__
        offset = sum(size_of(hints[field]) for field in [*hints][: [*hints].index(name)])
        address = self.builder.gep(state.code, [WORD(offset // 8)], True, source_etype=WORD)
        if is_state(hints[name]):
            return Value(hints[name], address)
        loaded = self.builder.load(address, typ=type_of(hints[name]))
        loaded.set_metadata("invariant.load", self.builder.module.add_metadata([]))
        return Value(hints[name], loaded)

    def entry(self, array: Value, index: Value) -> Value:
        """Where it is. Nothing checks the index, and a negative one does not count from the end."""
        steps, entries = [self.converted(index, int)], ENTRIES[array.hint]
        return Value(array.hint, self.builder.gep(array.code, steps, True, source_etype=entries))

    def load(self, entry: Value) -> Value:
        loaded = self._typed(self.builder.load(entry.code, typ=ENTRIES[entry.hint]), entry)
        if entry.hint == Floats:
            return Value(float, loaded)
        return Value(int, self.builder.sext(loaded, WORD))

    def store(self, entry: Value, value: Value) -> None:
        if entry.hint == Floats:
            code = self.converted(value, float)
        else:
            code = self.builder.trunc(self.converted(value, int), ENTRIES[entry.hint])
        self._typed(self.builder.store(code, entry.code), entry)

    def _typed(self, access: Any, entry: Value) -> Any:
        """Tell LLVM that arrays of different types never overlap."""
        node = self.builder.module.add_metadata
        kind = node([str(ENTRIES[entry.hint]), node(["arrays"]), WORD(0)])
        access.set_metadata("tbaa", node([kind, kind, WORD(0)]))
        return access
