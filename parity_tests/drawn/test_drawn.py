"""A slice of the drawn calls: against the dense reference, and against Rssa if it is there."""

import ast
import functools
import sys
from pathlib import Path

import pytest

import rssa_py
from parity_tests.drawn import dense
from parity_tests.drawn.generator import FUNCTIONS, ROUND, draw_call
from parity_tests.drawn.known import RULES
from parity_tests.drawn.oracle import Oracle
from parity_tests.drawn.outcomes import Reference, outcome
from parity_tests.drawn.settings import KINDS, SOLVERS, VARIANTS
from parity_tests.drawn.verdicts import AGREES, UNEXPLAINED, judge, judge_rssa

SEED, ROUNDS = 1, 2


def is_slow(call):
    size = call.setting and call.setting.size
    return size == "large" or (size in ("medium", "long") and FUNCTIONS[call.function].iterates)


@functools.cache
def sliced():
    """Each call by its number. The largest are left to the whole run."""
    calls = {number: draw_call(SEED, number) for number in range(ROUNDS * len(ROUND))}
    return {n: call for n, call in calls.items() if not is_slow(call)}


@functools.cache
def reference(number):
    return Reference(sliced()[number])


@functools.cache
def verdict(number):
    return judge(outcome(sliced()[number], rssa_py, ValueError), reference(number))


def unexplained(verdicts):
    return [
        f"--seed {SEED} --show {number}: {sliced()[number]}: {found.detail}"
        for number, found in verdicts.items()
        if found.name == UNEXPLAINED
    ]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_agrees_with_the_dense_reference(function):
    verdicts = {n: verdict(n) for n, call in sliced().items() if call.function == function}
    assert unexplained(verdicts) == []
    assert AGREES in [found.name for found in verdicts.values()]


def test_few_calls_need_an_excuse():
    assert sum(verdict(n).name == AGREES for n in sliced()) > 0.9 * len(sliced())


@pytest.mark.usefixtures("rssa")
def test_live_rssa_agrees_or_is_known_to_differ():
    with Oracle() as oracle:
        verdicts = {
            n: judge_rssa(call, functools.partial(oracle, SEED, n), reference(n))
            for n, call in sliced().items()
            if n < len(ROUND) and (not call.setting or call.setting.size in ("tiny", "small"))
        }
    assert unexplained(verdicts) == []
    assert sum(found.name == AGREES for found in verdicts.values()) > len(verdicts) / 2


def test_the_slice_has_every_kind_variant_and_solver():
    settings = [call.setting for call in sliced().values() if call.setting]
    assert {setting.kind for setting in settings} == set(KINDS)
    assert set().union(*(setting.variants for setting in settings)) >= {*VARIANTS, "ties"}
    assert {setting.arguments["svd_method"] for setting in settings} == set(SOLVERS)


def test_a_seed_and_a_number_fix_the_call():
    one, again, other = (draw_call(seed, 0).answer(dense)["/sigma"] for seed in (5, 5, 6))
    assert one.tolist() == again.tolist() != other.tolist()


def test_the_reference_imports_only_numpy_and_the_standard_library():
    imported = set()
    for path in Path(dense.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module)
    assert imported - sys.stdlib_module_names == {"numpy"}


def test_every_known_difference_is_in_the_docs():
    page = (Path(__file__).parents[2] / "docs" / "differences.md").read_text(encoding="utf-8")
    assert [rule.row for rule in RULES if rule.row not in page] == []
