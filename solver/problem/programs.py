"""A problem's rules in the form that the local search reads."""

from ...heuristics.search import conditions as d
from ...heuristics.search.conditions import Instruction, RuleLists
from . import formula as f
from .formula import Formula
from .numbered import Problem
from .rules import FORESTS, MATCHINGS, OTHER_RULES

ORDER_TESTS = {f.BEFORE: d.PRECEDES, f.ADJACENT: d.ADJOINS}
PAGE_TESTS = {f.ON: d.ON, f.OFF: d.OFF}
SHAPE_TESTS = {f.FOREST: d.ACYCLIC, f.TREE: d.ONE_TREE, f.CYCLIC: d.CYCLIC, f.SPLIT: d.SPLIT}


def rule_lists_of(problem: Problem) -> RuleLists | None:
    """``None`` if there are none. The rules must be free of any ``contradiction``."""
    if problem.formula == f.TRUE:
        return None
    rules = problem.rules
    parts = f.conjuncts(rules.formula(frozenset((MATCHINGS, FORESTS, OTHER_RULES))))
    forests = [part[1] for part in parts if part[0] in (f.FOREST, f.TREE)]
    return RuleLists(rules.precedences, rules.barred, forests, [*map(_program, parts)])


def _program(formula: Formula) -> list[Instruction]:
    """Written from its end, so that each jump goes to an instruction that is already there."""
    code: list[Instruction] = []

    def emit(*words: int) -> int:
        code.append(Instruction(*words))
        return len(code) - 1

    def entry(part: Formula, if_true: int, if_false: int) -> int:
        tag = part[0]
        if tag in ORDER_TESTS:
            return emit(ORDER_TESTS[tag], part[1], part[2], if_true, if_false)
        if tag in PAGE_TESTS:
            return emit(PAGE_TESTS[tag], part[2], part[1], if_true, if_false)
        if tag in SHAPE_TESTS:
            return emit(SHAPE_TESTS[tag], 0, part[1], if_true, if_false)
        if tag == f.AT_LEAST:
            counter = len(code)
            following = emit(d.REACHED, counter, part[1], if_true, if_false)
            for piece in f.parts_of(part):
                following = entry(piece, emit(d.COUNT, counter, 0, following, following), following)
            return emit(d.RESET, counter, 0, following, following)
        for piece in f.parts_of(part):
            if tag == f.AND:
                if_true = entry(piece, if_true, if_false)
            else:
                if_false = entry(piece, if_true, if_false)
        return if_true if tag == f.AND else if_false

    start = entry(formula, d.HOLDS, d.FAILS)
    if not code or start != len(code) - 1:
        emit(d.RESET, len(code), 0, start, start)
    return code
