import numpy as np
import pytest

from rssa_py import ConvergenceWarning, cadzow, reconstruct, ssa, wnorm
from tests.reference import assert_close, noise, two_waves, with_gaps

X = two_waves() + 0.3 * noise(100)


def test_the_result_has_the_rank():
    sigma = ssa(cadzow(ssa(X, 40), 4, tol=1e-11), 40).sigma
    assert sigma[4] < 1e-10 * sigma[0]


def test_one_step_is_the_reconstruction_and_says_that_it_stopped():
    with pytest.warns(ConvergenceWarning, match="cadzow did not converge in 1 "):
        fit = cadzow(ssa(X, 40), 4, correct=False, maxiter=1)
    assert np.array_equal(fit, reconstruct(ssa(X, 40), ["1:4"]).F1)


def test_the_correction_gives_the_best_multiple():
    fit = cadzow(ssa(X, 40), 2)
    errors = [wnorm(X - factor * fit, 40) for factor in (0.9999, 1, 1.0001)]
    assert np.argmin(errors) == 1


def test_gaps_stay_and_zeros_stay():
    gapped = with_gaps(two_waves(), 50)
    assert_close(cadzow(ssa(gapped, 20), 4), gapped)
    assert not cadzow(ssa(np.zeros(9)), 1).any()
    with pytest.raises(ValueError, match="at most 20"):
        cadzow(ssa(X, 20), 21)
