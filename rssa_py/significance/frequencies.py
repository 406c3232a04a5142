"""The frequency of each of many vectors."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.decomposition.create import ssa
from rssa_py.significance.data import split
from rssa_py.support.arrays import Array

# Up to this window, all eigenvectors of a Gram matrix cost less than two from `ssa`.
_DENSE_WINDOW = 100
# A second component with less of the power of the first is rounding error.
_NEGLIGIBLE = 1e-13


def frequencies(vectors: Array, lengths: tuple[int, ...]) -> Array:
    """ESPRIT on the two leading components of each column, a series with channels of `lengths`.

    The window is half the shortest length. The root of the larger modulus gives the frequency.
    """
    channels, window = split(vectors.T, lengths), (min(lengths) + 1) // 2
    if window < 3:
        # Two roots need three lags. Here the peak of the spectrum stands in.
        length = 256 * max(lengths)
        spectra = np.sum([np.abs(np.fft.rfft(part, length)) ** 2 for part in channels], axis=0)
        return spectra.argmax(axis=1) / length
    pairs = [
        _leading_pairs([part[start : start + 64] for part in channels], window)
        for start in range(0, vectors.shape[1], 64)
    ]
    bases = np.concatenate(pairs)
    roots = np.linalg.eigvals(np.linalg.pinv(bases[:, :-1]) @ bases[:, 1:])
    leading = roots[np.arange(len(roots)), np.abs(roots).argmax(axis=1)]
    return np.abs(np.angle(leading)) / (2 * np.pi)


def _leading_pairs(channels: list[Array], window: int) -> Array:
    """Two left singular vectors for each row. The second is zero if the row has rank 1."""
    if window <= _DENSE_WINDOW and sum(part.shape[1] for part in channels) <= 16 * _DENSE_WINDOW:
        lagged = np.concatenate([sliding_window_view(c, window, axis=1) for c in channels], axis=1)
        values, vectors = np.linalg.eigh(lagged.mT @ lagged)
        powers, bases = values[:, :-3:-1], vectors[..., :-3:-1]
    else:
        found = [ssa(list(row), window, neig=2, kind="mssa") for row in zip(*channels, strict=True)]
        powers = np.array([s.sigma[:2] ** 2 for s in found])
        bases = np.array([s.U[:, :2] for s in found])
    return bases * (powers > _NEGLIGIBLE * powers[:, :1])[:, None]
