import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, contributions, eossa, owcor, reconstruct, ssa, wcor, wnorm
from tests.reference import assert_close, noise, trajectory, two_waves


def test_wnorm_is_the_frobenius_norm():
    channels, z = [noise(30), noise(19)], noise(25, dtype=complex)
    assert_close(wnorm(ssa(channels, 12)), np.linalg.norm(trajectory(channels, 12)))
    assert_close(wnorm(z, 20), np.linalg.norm(trajectory([z], 20)))


@pytest.mark.parametrize("kind", ["1d", "toeplitz"])
def test_contributions_are_shares_of_the_whole(kind):
    s = ssa(noise(60), 20, neig=3, kind=kind)
    assert contributions(s).sum() < 0.6
    assert_close(contributions(s, "1:20").sum(), 1)


def test_wcor_is_the_cosine_between_trajectory_matrices():
    s = ssa([noise(40), noise(33)], 15)
    groups = {"a": [1, 4], "b": 2}
    a, b = (trajectory(part, 15) for part in reconstruct(s, groups).values())
    w = wcor(s, groups)
    assert_close(w["a", "b"], (a * b).sum() / np.linalg.norm(a) / np.linalg.norm(b))
    assert w[0, 1] == w.to_frame().loc["b", "a"]
    assert np.array_equal(abs(w), np.abs(w.values))


def test_a_zero_series_has_no_correlation():
    w = wcor(pd.DataFrame({"x": noise(9), "zero": 0}))
    assert w.names == ("x", "zero")
    assert_close(w, [[1, np.nan], [np.nan, 1]])


def test_oblique_groups_need_owcor():
    s = eossa(ssa(two_waves(24), 12), "1:4")
    with pytest.warns(SSAWarning, match="owcor"):
        assert abs(wcor(s, s.iossa_groups)[0, 1]) > 0.1
    assert_close(owcor(s), np.eye(2))


S = ssa(noise(20))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: owcor(S), "needs an oblique"),
        (lambda: owcor(eossa(S, "1:4"), [1, 5]), "Component 5 was not refined"),
        (lambda: wcor(S, [1], Fs=[noise(20)]), "only one"),
        (lambda: wcor(S, Fs=[noise(19)]), "shaped like the data"),
        (lambda: wcor(S, L=5), "its own window"),
        (lambda: wcor(noise(20)), "Expected a matrix"),
        (lambda: wcor(noise(5, 2), weights=[1, 2]), "5 real numbers"),
        (lambda: wcor(S, [1, 2])["F1", "F9"], "no group named 'F9'"),
        (lambda: wnorm([]), "empty"),
        (lambda: wnorm(noise(5), 6), "from 1 to 5"),
        (lambda: contributions(S, 0), "count from 1"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError, KeyError), match=message):
        call()
