import numpy as np
import pytest

from rssa_py import SSAWarning, parestimate, ssa
from tests.reference import assert_close, noise, wave

n = np.arange(1, 91)
X = 1.01**n + 0.99**n * np.cos(2 * np.pi * n / 12) + (-0.95) ** n


@pytest.mark.parametrize("subspace", ["column", "row"])
@pytest.mark.parametrize("solve_method", ["ls", "tls"])
@pytest.mark.parametrize("x", [X, [X, 2 * X[5:70]]], ids=["series", "channels"])
def test_esprit_finds_exact_roots_in_order(x, subspace, solve_method):
    found = parestimate(ssa(x, 30), ["1:4"], subspace=subspace, solve_method=solve_method)
    assert_close(found.moduli, [1.01, 0.99, 0.99, 0.95])
    assert_close(found.rates, np.log([1.01, 0.99, 0.99, 0.95]))
    assert_close(found.frequencies, [0, 1 / 12, -1 / 12, 0.5])
    assert found.periods[0] == np.inf
    assert_close(found.periods[1:], [12, -12, 2])
    assert list(found.to_frame().index) == [1, 2, 3, 4]


def test_pairs_finds_the_period_of_a_harmonic():
    assert_close(parestimate(ssa(wave(12, 119), 60), ["1:2"], "pairs").periods, [12])


def test_pairs_doubts_noise():
    with pytest.warns(SSAWarning, match="unreliable"):
        parestimate(ssa(noise(100)), [[1, 20]], "pairs")


def test_several_groups_print_as_one_table():
    assert "period" in repr(parestimate(ssa(X), [1, [2, 3]]))


@pytest.mark.parametrize(
    ("L", "options", "message"),
    [
        (30, {"method": "pairs"}, "groups of two"),
        (30, {"dimensions": 2}, "1 direction"),
        (3, {}, "does not exist"),
        (3, {"solve_method": "tls"}, "does not exist"),
    ],
)
def test_refusals(L, options, message):
    with pytest.raises(ValueError, match=message):
        parestimate(ssa(X, L), ["1:3"], **options)


@pytest.mark.parametrize("solve_method", ["ls", "tls"])
def test_a_window_too_narrow_to_show_a_slope_gives_no_arbitrary_roots(solve_method):
    i, j = np.indices((11, 10))
    image = 1 + 0.2 * i + np.cos(0.7 * i + 1.1 * j)
    with pytest.raises(ValueError, match="does not exist"):
        parestimate(ssa(image, (2, 4)), ["1:4"], solve_method=solve_method)
    found = parestimate(ssa(image, (3, 4)), ["1:4"], solve_method=solve_method, dimensions=1)
    assert_close(np.poly(found.roots), np.poly([1, 1, np.exp(0.7j), np.exp(-0.7j)]))
