"""Series, windows and groups drawn by hypothesis, through both libraries. Needs R."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import rssa_py
from parity_tests.defined import root_set
from parity_tests.harness import TOLERANCE, Case, differences
from parity_tests.inputs import white

pytestmark = pytest.mark.filterwarnings("ignore::rssa_py.SSAWarning")
drawn = settings(max_examples=150, derandomize=True, deadline=None, database=None)


@st.composite
def series(draw):
    n = np.arange(draw(st.integers(12, 120)))
    x = draw(st.floats(-5, 5)) + draw(st.floats(-3, 3)) * n / len(n)
    for period in draw(st.lists(st.floats(2.5, 40), max_size=3)):
        x = x + draw(st.floats(0.2, 3)) * np.sin(2 * np.pi * n / period + draw(st.floats(0, 6)))
    return x + draw(st.floats(0.05, 2)) * white(len(n), draw(st.integers(0, 2**31)))


@st.composite
def problems(draw, most=50):
    """The arguments of `ssa`, and groups that use at most `most` components."""
    kind = draw(st.sampled_from(["1d-ssa", "toeplitz-ssa", "mssa"]))
    channels = draw(st.lists(series(), min_size=1, max_size=3 if kind == "mssa" else 1))
    scale = 10.0 ** draw(st.integers(-6, 6))
    L = draw(st.integers(4, min(map(len, channels)) - 3))
    count = min(most, L - 2, min(map(len, channels)) - L - 1)
    group = st.lists(st.integers(1, count), min_size=1, max_size=5, unique=True)
    x = [scale * channel for channel in channels] if kind == "mssa" else scale * channels[0]
    # Rssa's "eigen" squares the matrix, which can cost its small components the eighth digit.
    arguments = {"x": x, "L": L, "kind": kind, "svd_method": "svd"}
    return arguments, draw(st.lists(group, min_size=1, max_size=3))


def assert_agreement(rssa, arguments, calls):
    """Compare Rssa with our automatic solver, or in Toeplitz SSA with the same method."""
    method = "svd" if arguments["kind"] == "toeplitz-ssa" else "auto"
    ours = {**arguments, "svd_method": method}
    # Components whose singular values nearly tie are not defined on their own.
    sigma = rssa_py.ssa(**ours).sigma
    assume((-np.diff(sigma) > 1e-6 * sigma[0]).all())
    mine = Case("ours", lambda lib: calls(lib, lib.ssa(**ours))).answer(rssa_py)
    theirs = Case("theirs", lambda lib: calls(lib, lib.ssa(**arguments))).answer(rssa)
    assert differences(mine, theirs, TOLERANCE) == []


@drawn
@given(problems())
def test_reconstructions_and_correlations(rssa, problem):
    arguments, groups = problem

    def calls(lib, s):
        r = lib.reconstruct(s, groups)
        return s.sigma[:4], r, r.residuals, lib.wcor(s, groups), lib.contributions(s, groups[0])

    assert_agreement(rssa, arguments, calls)


@drawn
@given(problems(most=6), st.integers(2, 12), st.booleans(), st.sampled_from(["row", "column"]))
def test_forecasts_and_roots(rssa, problem, steps, only_new, direction):
    arguments, groups = problem
    options = {"len": steps, "only_new": only_new}
    if arguments["kind"] == "mssa":
        options["direction"] = direction

    def calls(lib, s):
        forecasts = lib.rforecast(s, groups, **options), lib.vforecast(s, groups, **options)
        return forecasts, lib.lrr(s, groups), root_set(lib.parestimate(s, groups[:1]).roots)

    assert_agreement(rssa, arguments, calls)
