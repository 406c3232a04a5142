import numpy as np
import pytest
from scipy.linalg import toeplitz

from rssa_py.decomposition.covariance import lag_covariances
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.toeplitz import SymmetricToeplitz, ToeplitzEigenvectors
from tests.reference import assert_close, noise


@pytest.mark.parametrize("order", [1, 2, 17])
def test_products_match_the_dense_matrix(order):
    lags = noise(order)
    assert_close(SymmetricToeplitz(lags).dense(), toeplitz(lags), 1e-14)


@pytest.mark.parametrize("order", [60, 1100])
@pytest.mark.parametrize("by_modulus", [False, True])
def test_eigenvectors_come_in_the_order_asked_for(order, by_modulus):
    lags = noise(order)
    matrix, values = toeplitz(lags), np.linalg.eigvalsh(toeplitz(lags))
    expected = values[np.argsort(-np.abs(values) if by_modulus else -values)][:8]
    U = ToeplitzEigenvectors(lags, Stopping(), by_modulus=by_modulus).leading(8)
    assert (expected < 0).any() == by_modulus
    assert_close(matrix @ U, U * expected)


def test_lag_covariances_are_uncentred_means():
    x = 3 + noise(30)
    assert_close(lag_covariances(x, 30), [np.mean(x[: 30 - k] * x[k:]) for k in range(30)], 1e-13)
