"""Where the structure of a series changes."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.regular import check_times
from rssa_py.containers.tables import Frame, index_of, numbered_matrix
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import model_of
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.linalg.fft import batches
from rssa_py.support.arguments import whole_number
from rssa_py.support.arrays import Array, read_only, rescaled
from rssa_py.support.progress import progress
from rssa_py.support.records import ArrayRecord
from rssa_py.support.sizes import check_result
from rssa_py.support.threads import threads_for

# A transform leaves errors in proportion to the whole series. They would swamp a window with
# less than this part of its squared norm.
_QUIET = 1e-12


@dataclass(frozen=True, eq=False, repr=False)
class HeterogeneityMatrix(ArrayRecord):
    """A row for each start of the test stretch, and a column for each start of the base.

    It acts as a NumPy matrix. `index` is the pandas index of the series, if it had one.
    """

    values: Array
    B: int
    T: int
    L: int
    index: Any

    def _array(self) -> Array:
        return self.values

    def __repr__(self) -> str:
        rows, columns = self.shape
        return f"HeterogeneityMatrix of {rows} x {columns}, B={self.B}, T={self.T}, L={self.L}"

    def to_frame(self) -> Frame:
        """The matrix, labelled with the times of the starts, or with their numbers from 1."""
        return numbered_matrix(self.values, self.index, "test", "base")


def hmatr(
    F: Any,
    *,
    B: int | None = None,
    T: int | None = None,
    L: int | None = None,
    neig: int = 10,
    **options: Any,
) -> HeterogeneityMatrix:
    r"""Measure how badly each stretch of a series fits the structure of every other stretch.

    Parameters
    ----------
    F : series
    B, T : int, optional
        The sizes of the base and test stretches, by default a quarter of the series. As in
        Rssa, a base has B + 1 points and a test stretch T.
    L : int, optional
        The window length, by default half of `B`.
    neig : int
        The dimension of the base's subspace.
    **options
        Further arguments of `ssa`, such as `kind`.

    Returns
    -------
    HeterogeneityMatrix
        Of shape (N - T, N - B), with values from 0 (a perfect fit) to 1.

    Notes
    -----
    With :math:`U` spanning the leading components of the base, and :math:`X_j` the lagged
    vectors of the test stretch, an entry is :math:`1 - \sum_j |U^H X_j|^2 / \sum_j |X_j|^2`.

    Examples
    --------
    >>> n = np.arange(80)
    >>> h = hmatr(np.sin(np.where(n < 40, n, 2 * n)), B=20, T=20, neig=2)
    >>> print(f"{h[10, 0]:.2f} {h[50, 0]:.2f}")
    0.00 0.96
    """
    x = rescaled(complete_numbers(F, "the series", ndim=1))[0]
    check_times(F)
    N = len(x)
    B, T = (N // 4 if n is None else whole_number(n, name) for name, n in (("B", B), ("T", T)))
    L = B // 2 if L is None else whole_number(L, "L")
    if not (1 <= L <= min(B + 1, T) and max(B, T) < N):
        raise ValueError(
            f"B={B}, T={T} and L={L} do not fit a series of N={N} points. "
            "Choose 1 <= L <= min(B + 1, T), with B and T below N."
        )
    if masks := {"mask", "wmask"} & set(options):
        raise TypeError(f"hmatr compares whole windows, and takes no {masks.pop()}. Leave it out.")
    rank, most = whole_number(neig, "neig", 1), min(L, B + 2 - L)
    if rank > most:
        raise ValueError(
            f"neig={rank} is too large: a base of B={B} with L={L} has {most} components. "
            f"Use neig <= {most}, or a larger B."
        )
    check_result(N - T, N - B, "The heterogeneity matrix", "Pass a shorter or thinned series")
    # Rssa computes twice as many as it uses. That shows in Toeplitz SSA, which sorts them.
    computed = max(rank, min(2 * rank, 50, most))
    squares = _running_sums(np.abs(x) ** 2, L)
    totals = _running_sums(squares, T - L + 1)[: N - T]
    totals[totals == 0] = np.nan
    values = np.empty((N - T, N - B), order="F")
    first = model_of(ssa(x[: B + 1], L, computed, **options))
    x = x.astype(first.values.dtype)
    bases, lagged = sliding_window_view(x, B + 1), SeriesEmbedding([N], L).matrix(x)
    windows = sliding_window_view(x, L)
    quiet = np.flatnonzero(squares < _QUIET * np.vdot(x, x).real)
    with threads_for(10_000 * B):
        for block in progress(list(batches(N - B, rank * N)), "hmatr"):
            spans = [
                first.recipe.span(first.embedding, base, computed, rank) for base in bases[block]
            ]
            vectors = np.hstack(spans)
            products = lagged.rmatmul(vectors)
            for some in batches(len(quiet), L):
                products[quiet[some]] = windows[quiet[some]].conj() @ vectors
            products = products.T.reshape(len(spans), rank, -1)
            explained = np.einsum("brk,brk->bk", products, products.conj()).real
            values.T[block] = _running_sums(squares - explained, T - L + 1)[:, : N - T] / totals
    return HeterogeneityMatrix(read_only(np.clip(values, 0, 1, out=values)), B, T, L, index_of(F))


def _running_sums(values: Array, width: int) -> Array:
    """Along the last axis, each as the end of one block plus the start of the next.

    Differences of one cumulative sum would lose a quiet stretch.
    """
    *others, length = values.shape
    blocks = np.zeros((*others, length // width + 1, width))
    blocks.reshape(*others, -1)[..., :length] = values
    sums = np.cumsum(blocks[..., :-1, ::-1], axis=-1)[..., ::-1]
    sums[..., 1:] += np.cumsum(blocks[..., 1:, :-1], axis=-1)
    return sums.reshape(*others, -1)[..., : length - width + 1]
