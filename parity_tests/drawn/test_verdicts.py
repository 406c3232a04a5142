"""The comparison must be able to fail, excuse only what the input excuses, and outlive R."""

import functools
import os
import time
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import rssa_py
from parity_tests.drawn import __main__ as command
from parity_tests.drawn import dense, readings
from parity_tests.drawn.call import Call
from parity_tests.drawn.generator import FUNCTIONS, ROUND, draw_call
from parity_tests.drawn.oracle import Oracle
from parity_tests.drawn.outcomes import Failure, Reference, outcome
from parity_tests.drawn.settings import Setting
from parity_tests.drawn.verdicts import AGREES, DIFFERS, INEXACT, UNEXPLAINED, judge, judge_rssa
from parity_tests.inputs import signal, white


def reconstruction(x, L, groups, **arguments):
    arguments = {"x": x, "L": L, "kind": "1d-ssa", "svd_method": "auto", **arguments}
    shape = dense.ssa(**arguments).layout.points.shape
    setting = Setting(arguments, "small", frozenset(), shape, 4, 0, 1, 4)
    return Call("reconstruct", readings.plain("reconstruct"), {"groups": groups}, setting)


def spoiled(answer, error=1e-6):
    """With an error in the largest entry of the last array that is not zero."""
    path, array = [(path, array) for path, array in answer.items() if array.any()][-1]
    array = array.copy()
    array.flat[np.nanargmax(np.abs(array))] *= 1 + error
    return {**answer, path: array}


def verdict(call, change=lambda answer: answer, library=rssa_py):
    return judge(change(outcome(call, library, ValueError)), Reference(call)).name


@pytest.mark.parametrize("function", FUNCTIONS)
def test_an_error_of_1e_6_in_one_entry_is_caught(function):
    calls = (draw_call(2, ROUND.index(function) + k * len(ROUND)) for k in range(20))
    noisy = (
        c for c in calls if not c.setting or (c.setting.size, c.setting.noise) == ("small", 0.3)
    )
    call = next(call for call in noisy if verdict(call) == AGREES)
    assert verdict(call, spoiled) == UNEXPLAINED


def test_a_solver_that_stops_early_is_caught():
    hasty = SimpleNamespace(
        ssa=functools.partial(rssa_py.ssa, opts={"tol": 1e-2}), reconstruct=rssa_py.reconstruct
    )
    call = reconstruction(white(600), 300, [[1, 2]], svd_method="propack")
    assert (verdict(call), verdict(call, library=hasty)) == (AGREES, UNEXPLAINED)


def test_a_cut_through_a_tie_excuses_that_group_alone():
    n = np.arange(59)
    call = reconstruction(np.sin(n * np.pi / 5) + np.sin(n * np.pi * 0.4), 20, [[1], [1, 2, 3, 4]])
    moved = lambda answer: {**answer, "/F1": answer["/F1"] + 0.01}  # noqa: E731
    assert verdict(call, moved) == "not unique"
    assert verdict(call, lambda answer: spoiled(moved(answer))) == UNEXPLAINED


def test_a_sensitive_call_is_allowed_its_sensitivity_and_no_more():
    call = reconstruction(1 + 1e-8 * signal(60), 20, [[2, 3]])
    assert verdict(call, spoiled) == "ill-conditioned"
    assert verdict(call, functools.partial(spoiled, error=1e-2)) == UNEXPLAINED


@pytest.mark.parametrize("refusal", [True, False])
def test_an_error_is_no_answer(refusal):
    call = reconstruction(signal(60), 20, [[1]])
    assert verdict(call, lambda answer: Failure("no", refusal)) == UNEXPLAINED


def test_rssa_is_excused_only_by_a_rule_that_fits_or_by_its_exact_solver():
    def rssa(call, exact_is_right=False):
        right = call.answer(dense)
        return judge_rssa(
            call,
            lambda method=None: right if method and exact_is_right else spoiled(right),
            Reference(call),
        ).name

    basic = reconstruction(signal(60), 20, [[1, 5]], neig=3)
    toeplitz = reconstruction(signal(60), 20, [[1, 5]], neig=3, kind="toeplitz-ssa")
    assert (rssa(basic), rssa(basic, exact_is_right=True)) == (UNEXPLAINED, INEXACT)
    assert rssa(toeplitz) == DIFFERS
    assert rssa(replace(toeplitz, options={"groups": [[1, 3]]})) == UNEXPLAINED


def test_a_rule_holds_rssa_to_the_call_that_it_answers_instead():
    def rssa(answer):
        return judge_rssa(call, lambda method=None: answer, Reference(call)).name

    x = np.column_stack([signal(40), white(40)])
    call = reconstruction(x * (1 + 2j), 15, [[1, 2]], kind="mssa")
    call = replace(call, setting=replace(call.setting, variants=frozenset({"complex"})))
    of_the_real_part = call.with_arguments(x=x).answer(dense)
    assert (rssa(of_the_real_part), rssa(spoiled(of_the_real_part))) == (DIFFERS, UNEXPLAINED)


def test_a_rule_for_one_array_excuses_no_other():
    def rssa(path):
        answer = {**reference.outcome, path: reference.outcome[path] * 1.001}
        return judge_rssa(call, lambda method=None: answer, reference).name

    i, j = np.indices((12, 10))
    call = reconstruction(0.9**i * 0.7**j + (-0.8) ** i * 1.1**j, (4, 5), [[1]], kind="2d-ssa")
    options = {"groups": [[1, 2]], "pairing_method": "memp", "subspace": "column"}
    call = replace(call, function="parestimate", read=readings.parameters, options=options)
    reference = Reference(call)
    assert (rssa("/products"), rssa("/x")) == (DIFFERS, UNEXPLAINED)


def unreliable():
    """Stands in for Rssa in the process of the oracle."""
    broken = {"hankel": lambda **_: os._exit(1), "wnorm": lambda **_: time.sleep(600)}
    return SimpleNamespace(**vars(dense) | broken)


@pytest.mark.usefixtures("rssa")
def test_the_oracle_outlives_a_crash_and_a_hang():
    crash, hang, sound = map(ROUND.index, ("hankel", "wnorm of a series", "wcor_default"))
    with Oracle(unreliable) as oracle:
        assert oracle(0, crash).message == "R crashed"
        oracle.patience = 0.1
        assert oracle(0, hang).message == "R hung"
        oracle.patience = 120
        assert judge(oracle(0, sound), Reference(draw_call(0, sound))).name == AGREES


def test_the_command_counts_verdicts_and_fails_on_a_wrong_number(monkeypatch, capsys):
    arguments = ["--no-r", "--show", str(ROUND.index("wnorm of a series"))]
    assert command.main(arguments) == 0
    assert AGREES in capsys.readouterr().out
    exact = rssa_py.wnorm
    monkeypatch.setattr(rssa_py, "wnorm", lambda **options: exact(**options) * (1 + 1e-7))
    assert command.main(arguments) == 1
    assert UNEXPLAINED in capsys.readouterr().out
