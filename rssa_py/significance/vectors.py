"""The vectors on which a series and its surrogates are projected."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.decomposition.covariance import block_covariance, lag_covariances
from rssa_py.significance.data import split
from rssa_py.significance.lagged import Lagging
from rssa_py.significance.noise import RedNoise, variance
from rssa_py.support.arrays import Array

KINDS = ("toeplitz", "sum", "block", "svd", "noise")
# Of the largest singular value. A vector derived from a smaller one is rounding error.
_NEGLIGIBLE = 1e-10


def order(kind: str, lagging: Lagging) -> int:
    """The order of the matrix whose eigenvectors are needed."""
    return {"block": sum(lagging.widths), "svd": lagging.rank}.get(kind, lagging.L)


def data_vectors(kind: str, values: Array, lagging: Lagging) -> Array:
    """The min(L, K) leading vectors of a decomposition of `values`, as columns."""
    channels, L = split(values, lagging.lengths), lagging.L
    right = kind == "block" or (kind == "svd" and lagging.rank < L)
    if kind == "svd":
        side = Lagging(lagging.lengths, L, right)
        matrix = np.zeros((side.size, side.size))
        for [block] in side.blocks(values[None]):
            matrix += block.T @ block
    elif kind == "block":
        matrix = block_covariance(channels, lagging.widths[0])
    else:
        matrix = _toeplitz(np.sum([lag_covariances(channel, L) for channel in channels], axis=0))
    vectors = _eigenvectors(matrix)[:, : lagging.rank]
    if right == lagging.right:
        return vectors
    blocks = Lagging(lagging.lengths, L, right).blocks(values[None])
    derived = np.vstack([block @ vectors for [block] in blocks])
    sigma = np.linalg.norm(derived, axis=0)
    kept = sigma > _NEGLIGIBLE * sigma.max()
    return derived[:, kept] / sigma[kept]


def noise_vectors(noise: tuple[RedNoise, ...], L: int) -> Array:
    """All eigenvectors of the sum of the L x L covariance matrices of the channels."""
    lags = np.sum([variance(one) * one.phi ** np.arange(L) for one in noise], axis=0)
    # The diagonal affects no eigenvector. White noise gets their limit for a small phi.
    lags[0] = 0
    if not lags.any():
        lags[1] = 1
    return _eigenvectors(_toeplitz(lags))


def _toeplitz(lags: Array) -> Array:
    return sliding_window_view(np.concatenate([lags[:0:-1], lags]), len(lags))[::-1]


def _eigenvectors(matrix: Array) -> Array:
    return np.linalg.eigh(matrix)[1][:, ::-1]
