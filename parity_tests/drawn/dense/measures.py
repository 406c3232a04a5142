"""Reconstruction, norms and correlations."""

import numpy as np

from .algebra import Undefined, adjoint, cosines, orthonormal, pinv
from .decomposition import Decomposition, flat, ssa
from .trajectory import lagged


class Parts(dict):
    """Results by name, which may have attributes too."""


def reconstruct(s, groups=None):
    parts = Parts({name: s.shaped(s.series(g)) for name, g in s.groups(groups).items()})
    parts.residuals = residuals(s, groups)
    return parts


def residuals(s, groups=None):
    return s.shaped(s.values - s.series(s.union(groups)))


def wnorm(x, L=None):
    if isinstance(x, Decomposition):
        return np.linalg.norm(_weighted(x, x.values[x.layout.points]))
    return np.linalg.norm(lagged(x, L))


def contributions(s, idx):
    return np.array([np.linalg.norm(_weighted(s, s.matrix([i - 1]))) for i in idx]) ** 2 / (
        wnorm(s) ** 2
    )


def wcor(s, groups=None, Fs=None):
    matrices = _embedded(s, groups) if Fs is None else [flat(F)[s.layout.points] for F in Fs]
    return cosines([_weighted(s, matrix) for matrix in matrices])


def wcor_default(x, L=None, weights=None):
    if weights is not None:
        return cosines(np.sqrt(weights) * x.T)
    return cosines([lagged(column, L) for column in x.T])


def frobenius_cor(s, groups=None):
    return cosines([s.matrix(group) for group in s.groups(groups).values()])


def owcor(s, groups=None):
    refined = s.union(s.ossa_set)
    left, right = pinv(s.U[:, refined]), adjoint(pinv(s.V[:, refined]))
    groups = groups or s.iossa_groups or s.ossa_set
    if set(s.union(groups)) - set(refined):
        raise Undefined("A component was not refined.")
    return cosines([left @ matrix @ right for matrix in _embedded(s, groups)])


def hmatr(F, B, T, L, neig, **options):
    tests = np.array([lagged(F[i : i + T], L) for i in range(len(F) - T)])
    columns = []
    for j in range(len(F) - B):
        base = ssa(F[j : j + B + 1], L, min(2 * neig, 50, L, B + 2 - L), **options)
        U = orthonormal(base.U[:, :neig])
        distances = np.linalg.norm(tests - U @ (adjoint(U) @ tests), axis=(1, 2))
        columns.append((distances / np.linalg.norm(tests, axis=(1, 2))) ** 2)
    return np.column_stack(columns)


def calc_v(s, idx):
    return s.V[:, np.subtract(idx, 1)]


def nsigma(s):
    return len(s.sigma) if s.svd_method == "svd" and "toeplitz" not in s.kind else s.neig


def nu(s):
    return s.neig


def nspecial(s):
    return s.special


def clone(s):
    return s


def _embedded(s, groups):
    return [s.series(group)[s.layout.points] for group in s.groups(groups).values()]


def _weighted(s, matrix):
    return np.sqrt(s.layout.entry_weights) * matrix
