"""Matrices on their own."""

import numpy as np

from .trajectory import antidiagonal_means, covariances, lagged, trajectory


def hankel(X, L=None):
    return antidiagonal_means(X) if X.ndim == 2 else lagged(X, L)


def new_hmat(F, L, circular=False, wmask=None, fmask=None):
    layout = trajectory([F.shape], np.ones(L, bool) if wmask is None else wmask, circular)
    if fmask is not None:
        layout = layout.columns(fmask.ravel(order="F"))
    return F.ravel(order="F")[layout.points]


def new_tmat(F, L, circular=False):
    return covariances(F, F, L, circular)


def hmatmul(matrix, v, transposed=False):
    return (matrix.T if transposed else matrix) @ v


new_hbhmat = new_hmat
hbhmatmul = tmatmul = hmatmul
