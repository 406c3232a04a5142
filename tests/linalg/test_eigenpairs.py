"""The shortcuts to a few eigenpairs, on matrices whose large values they could overlook."""

import numpy as np
import pytest
from scipy.linalg import block_diag

from rssa_py.linalg.eigenpairs import leading_eigenpairs, leading_span
from tests.reference import assert_close

GAP = 1e-6


def with_values(values):
    Q = np.linalg.qr(np.random.default_rng(0).standard_normal((len(values),) * 2))[0]
    return (Q * values) @ Q.T


def tail(count, top=1.0):
    return np.linspace(top, 0, count)


MATRICES = {
    "separated": with_values([900, 800, 700, 600, *tail(96)]),
    "barely separated": with_values([1.9, 1.8, 1.7, 1.6, *tail(96)]),
    "even": with_values(tail(100)),
    "a triple value": with_values([900, 900, 900, 600, *tail(96)]),
    # The reduction starts from the first row, and meets these values last.
    "hidden": block_diag(with_values([90, 80, 70, 60, *tail(93)]), np.diag([900, 85, 2])),
}


@pytest.mark.parametrize("name", MATRICES)
def test_the_leading_pairs_are_found(name):
    gram = MATRICES[name]
    exact, basis = (array[..., ::-1] for array in np.linalg.eigh(gram))
    projector = basis[:, :4] @ basis[:, :4].T
    values, vectors = leading_eigenpairs(gram, 4, GAP)
    assert_close(values[:4], exact[:4], 1e-14)
    assert exact[4] <= values[4] < exact[3] - GAP * exact[0]
    assert_close(vectors @ vectors.T, projector, 1e-12)
    span = leading_span(gram, 4, GAP)
    assert_close(span @ span.T, projector, 1e-12)


def test_a_crowded_last_value_brings_more_pairs_and_no_span():
    gram = with_values([1e7, 40, 39, 38, 5, *tail(245)])
    values, vectors = leading_eigenpairs(gram, 3, GAP)
    np.testing.assert_allclose(values, [1e7, 40, 39, 38, 5, 1, 1], atol=1e-7)
    assert_close(gram @ vectors + 1e7, vectors * values[:-1] + 1e7, 1e-14)
    assert leading_span(gram, 3, GAP) is None
