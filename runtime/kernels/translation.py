"""Translating a kernel, and the functions that it calls, from Python's syntax tree to LLVM.

The language is a small part of Python: numbers, arrays and states; assignments, also of several
names at once; ``if``, ``while`` and ``for`` over a ``range``; and calls by position. A variable
keeps the type of its first assignment. Anything else is refused, with its line.
"""

import ast
import builtins
import inspect
from collections.abc import Callable
from functools import reduce
from typing import Any, get_args

from llvmlite import ir

from ...layout.errors import EngineError
from .operations import RELATIONS, Operations, Value, constant, is_state, size_of, type_of

Function = Callable[..., Any]


def translated(function: Function, module: Any) -> Any:
    """Its counterpart in the LLVM ``module``, which is added on the first call."""
    name = f"{function.__module__}.{function.__name__}"
    if name not in module.globals:
        hints, results = _signature(function)
        returned = ir.LiteralStructType(map(type_of, results))
        target = ir.Function(module, ir.FunctionType(returned, map(type_of, hints)), name)
        target.linkage = "internal"
        for argument, hint in zip(target.args, hints, strict=True):
            if is_state(hint):  # a state never changes, so its members may be read early
                argument.attributes.dereferenceable = size_of(hint)
                argument.attributes.align = 8
        _Body(function, target).translate()
    return module.globals[name]


def _signature(function: Function) -> tuple[list[Any], list[Any]]:
    """The types of the parameters, and of the results, of which there may be none or several."""
    *hints, returned = (int if hint is bool else hint for hint in function.__annotations__.values())
    results = [] if returned is None else list(get_args(returned)) or [returned]
    return hints, results


class _Body(ast.NodeVisitor):
    """Visiting an expression gives a ``Value``, or a list of them for a tuple."""

    def __init__(self, function: Function, target: Any) -> None:
        self.function, self.target = function, target
        self.start = ir.IRBuilder(target.append_basic_block())  # where variables are declared
        self.builder = ir.IRBuilder(target.append_basic_block())
        self.do = Operations(self.builder)
        self.variables: dict[str, Value] = {}  # their addresses
        self.loops: list[tuple[Any, Any]] = []  # where `continue` and `break` lead

    def translate(self) -> None:
        source = ast.parse(inspect.getsource(self.function)).body[0]
        assert isinstance(source, ast.FunctionDef)
        first, (hints, results) = self.builder.block, _signature(self.function)
        for parameter, hint, code in zip(source.args.args, hints, self.target.args, strict=True):
            self.assign(ast.Name(parameter.arg), Value(hint, code))
        self.statements(source.body[ast.get_docstring(source) is not None :])
        if not results:
            self.visit_Return(ast.Return(None))
        self.builder.unreachable()
        self.start.branch(first)

    def statements(self, body: list[ast.stmt]) -> None:
        for statement in body:
            try:
                self.visit(statement)
            except (TypeError, ValueError, LookupError, AttributeError) as error:
                line = self.function.__code__.co_firstlineno + statement.lineno - 1
                where = f"{self.function.__module__}, line {line}"
                raise EngineError(f"a kernel cannot be compiled ({where}): {error!r}") from error

    def generic_visit(self, node: ast.AST) -> None:
        raise TypeError(f"{type(node).__name__} is not supported")

    def blocks(self, count: int) -> list[Any]:
        return [self.target.append_basic_block() for _ in range(count)]

    def go_to(self, block: Any, go_on_at: Any = None) -> None:
        self.builder.branch(block)
        self.builder.position_at_end(go_on_at or self.target.append_basic_block())

    def go_on_if(self, bit: Any, otherwise: Any) -> None:
        self.builder.cbranch(bit, following := self.target.append_basic_block(), otherwise)
        self.builder.position_at_end(following)

    # Statements

    def assign(self, target: ast.expr, value: Any) -> None:
        if isinstance(target, ast.Tuple):
            for part, item in zip(target.elts, value, strict=True):
                self.assign(part, item)
        elif isinstance(target, ast.Subscript):
            self.do.store(self.entry(target), value)
        elif isinstance(target, ast.Name):
            if target.id not in self.variables:
                self.variables[target.id] = self.declared(value.hint)
            hint, address = self.variables[target.id]
            self.builder.store(self.do.converted(value, hint), address)
        else:
            self.generic_visit(target)

    def declared(self, hint: Any) -> Value:
        address = self.start.alloca(type_of(hint))
        address.type = ir.PointerType()
        return Value(hint, address)

    def visit_Assign(self, node: ast.Assign) -> None:
        value = self.visit(node.value)
        for target in node.targets:
            self.assign(target, value)

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        entry = self.entry(node.target) if isinstance(node.target, ast.Subscript) else None
        old = self.do.load(entry) if entry else self.visit(node.target)
        new = self.do.binary(old, type(node.op), self.visit(node.value))
        if entry:
            self.do.store(entry, new)
        else:
            self.assign(node.target, new)

    def visit_Expr(self, node: ast.Expr) -> None:
        self.visit(node.value)

    def visit_Return(self, node: ast.Return) -> None:
        values = [] if node.value is None else self.visit(node.value)
        values = [values] if isinstance(values, Value) else values
        packed = self.target.ftype.return_type(ir.Undefined)
        for place, pair in enumerate(zip(values, _signature(self.function)[1], strict=True)):
            packed = self.builder.insert_value(packed, self.do.converted(*pair), place)
        self.builder.ret(packed)
        self.builder.position_at_end(*self.blocks(1))

    def visit_If(self, node: ast.If) -> None:
        otherwise, end = self.blocks(2)
        self.go_on_if(self.do.is_true(self.visit(node.test)), otherwise)
        self.statements(node.body)
        self.go_to(end, otherwise)
        self.statements(node.orelse)
        self.go_to(end, end)

    def visit_While(self, node: ast.While) -> None:
        self.loop(node, lambda: self.do.is_true(self.visit(node.test)), lambda: None)

    def visit_For(self, node: ast.For) -> None:
        if not (isinstance(node.iter, ast.Call) and self.known(node.iter.func) is range):
            raise TypeError("a for loop must go over a range")
        limits = [*map(self.visit, node.iter.args)]
        start, stop, step = (*[constant(0)] * (len(limits) == 1), *limits, constant(1))[:3]
        counter = self.declared(int).code
        self.builder.store(self.do.converted(start, int), counter)

        def now() -> Value:
            return Value(int, self.builder.load(counter, typ=type_of(int)))

        def goes_on() -> Any:
            up, down = (self.do.test(now(), relation, stop) for relation in "<>")
            return self.builder.select(self.do.test(step, ">", constant(0)), up, down)

        def step_on() -> None:
            self.assign(node.target, now())
            self.builder.store(self.builder.add(now().code, step.code, flags=["nsw"]), counter)

        self.loop(node, goes_on, step_on)

    def loop(
        self, node: ast.While | ast.For, goes_on: Callable[[], Any], begin: Callable[[], None]
    ) -> None:
        if node.orelse:
            raise TypeError("a loop must have no else")
        head, end = self.blocks(2)
        self.go_to(head, head)
        self.go_on_if(goes_on(), end)
        begin()
        self.loops.append((head, end))
        self.statements(node.body)
        self.loops.pop()
        self.go_to(head, end)

    def visit_Continue(self, node: ast.Continue) -> None:
        self.go_to(self.loops[-1][0])

    def visit_Break(self, node: ast.Break) -> None:
        self.go_to(self.loops[-1][1])

    # Expressions

    def known(self, node: Any) -> Any:
        """What a global name stands for."""
        return {**vars(builtins), **self.function.__globals__}[node.id]

    def visit_Constant(self, node: ast.Constant) -> Value:
        return constant(node.value)  # type: ignore[arg-type]

    def visit_Name(self, node: ast.Name) -> Value:
        if node.id not in self.function.__code__.co_varnames:
            return constant(self.known(node))
        hint, address = self.variables[node.id]
        return Value(hint, self.builder.load(address, typ=type_of(hint)))

    def visit_Tuple(self, node: ast.Tuple) -> list[Value]:
        return [*map(self.visit, node.elts)]

    def visit_Attribute(self, node: ast.Attribute) -> Value:
        return self.do.member(self.visit(node.value), node.attr)

    def entry(self, node: ast.Subscript) -> Value:
        return self.do.entry(self.visit(node.value), self.visit(node.slice))

    def visit_Subscript(self, node: ast.Subscript) -> Value:
        return self.do.load(self.entry(node))

    def visit_BinOp(self, node: ast.BinOp) -> Value:
        return self.do.binary(self.visit(node.left), type(node.op), self.visit(node.right))

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Value:
        value = self.visit(node.operand)
        if isinstance(node.op, ast.Not):
            return self.do.from_bit(self.builder.not_(self.do.is_true(value)))
        operator = {ast.USub: ast.Mult, ast.Invert: ast.BitXor}[type(node.op)]
        return self.do.binary(value, operator, constant(-1))

    def choice(
        self, bit: Any, if_true: Callable[[], Value], if_false: Callable[[], Value]
    ) -> Value:
        """Only the side that is chosen is evaluated."""
        *sides, end = self.blocks(3)
        self.builder.cbranch(bit, *sides)
        outcomes = []
        for side, evaluate in zip(sides, (if_true, if_false), strict=True):
            self.builder.position_at_end(side)
            outcomes.append((evaluate(), self.builder.block))
        hint = float if outcomes[1][0].hint is float else outcomes[0][0].hint
        result = self.declared(hint).code
        for value, block in outcomes:
            self.builder.position_at_end(block)
            self.builder.store(self.do.converted(value, hint), result)
            self.go_to(end, end)
        return Value(hint, self.builder.load(result, typ=type_of(hint)))

    def visit_IfExp(self, node: ast.IfExp) -> Value:
        bit = self.do.is_true(self.visit(node.test))
        return self.choice(bit, lambda: self.visit(node.body), lambda: self.visit(node.orelse))

    def visit_BoolOp(self, node: ast.BoolOp) -> Value:
        def joined(left: Value, right: ast.expr) -> Value:
            sides = (lambda: self.visit(right), lambda: left)
            turn = 1 if isinstance(node.op, ast.And) else -1
            return self.choice(self.do.is_true(left), *sides[::turn])

        first: Value = self.visit(node.values[0])
        return reduce(joined, node.values[1:], first)

    def visit_Compare(self, node: ast.Compare) -> Value:
        return self.compared(self.visit(node.left), node.ops, node.comparators)

    def compared(self, left: Value, operators: list[ast.cmpop], rest: list[ast.expr]) -> Value:
        right, operator = self.visit(rest[0]), type(operators[0])
        if operator in (ast.In, ast.NotIn):
            bit = reduce(self.builder.or_, (self.do.test(left, "==", item) for item in right))
            bit = bit if operator is ast.In else self.builder.not_(bit)
        else:
            bit = self.do.test(left, RELATIONS[operator], right)
        if len(rest) == 1:
            return self.do.from_bit(bit)
        return self.choice(
            bit, lambda: self.compared(right, operators[1:], rest[1:]), lambda: constant(0)
        )

    def visit_Call(self, node: ast.Call) -> Value | list[Value]:
        function, values = self.known(node.func), [*map(self.visit, node.args)]
        if node.keywords:
            raise TypeError("arguments must be given by position")
        if direct := self.do.built_in(function, *values):
            return direct
        hints, results = _signature(function)
        arguments = [self.do.converted(*pair) for pair in zip(values, hints, strict=True)]
        packed = self.builder.call(translated(function, self.target.module), arguments)
        found = [
            Value(hint, self.builder.extract_value(packed, i)) for i, hint in enumerate(results)
        ]
        return found[0] if len(found) == 1 else found
