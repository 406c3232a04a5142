"""Methods that Rssa does not have."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from .algebra import adjoint, blurred, svd
from .decomposition import ssa
from .measures import Parts
from .trajectory import antidiagonal_means, lagged


def gssa(x, L, alpha):
    s = ssa(x, L, kind="mssa" if isinstance(x, list) else "1d-ssa")
    taper = np.sin(np.pi * np.arange(1, L + 1) / (L + 1)) ** alpha
    U, sigma, V = svd(taper[:, None] * s.values[s.layout.points])
    layout = replace(s.layout, row_weights=taper)
    return replace(s, sigma=sigma, U=U / taper[:, None], V=V, layout=layout)


def cissa(x, L, bands):
    """Project the trajectory matrix on the Fourier vectors of each band."""
    X, k = blurred(lagged(x, L)), np.arange(L)
    frequencies, parts = np.minimum(k, L - k) / L, Parts()
    for name, (low, high) in bands.items():
        own = k[(low <= frequencies) & (frequencies <= high)]
        U = np.exp(2j * np.pi * (np.outer(k, own) % L) / L) / np.sqrt(L)
        parts[name] = antidiagonal_means((U @ (adjoint(U) @ X)).real)
    parts.residuals = x - sum(parts.values())
    return parts


def fourier(x, bands):
    return cissa(x, len(x), bands)


def ssa_filter(s, groups):
    """The means of the diagonals of the projector on the group's orthonormal left vectors."""
    U = s.U[:, s.union(groups)]
    projector = U @ adjoint(U)
    sums = [np.trace(projector, -lag) for lag in range(1 - len(U), len(U))]
    return SimpleNamespace(coefficients=np.array(sums) / len(U))
