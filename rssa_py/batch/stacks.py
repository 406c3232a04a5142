"""Which series are stacked, and the stacks on threads."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from rssa_py.batch import continuation, subspaces
from rssa_py.forecasting.explosion import stay_near
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.limits import limit
from rssa_py.support.threads import one_thread, thread_count

# The entries of the matrices in one stack.
_STACK = 2**19
# Past these sizes a stack is no faster than the ordinary functions.
_WIDEST_GRAM, _LARGEST_MATRIX, _MOST_STEPS = 128, 2**17, 1000
# Within this factor of 1, fourth powers neither overflow nor underflow.
_SAFE_SCALE = 1e50


def fill(
    results: Array, series: Array, L: int | None, groups: Sequence[Indices], steps: int, method: str
) -> Array:
    """Fill `results` for the equally long `series`, and return for which they are accurate."""
    (count, N), rank = series.shape, max(map(len, groups))
    L, done = L or (N + 1) // 2, np.zeros(count, bool)
    # A reconstruction is the same for the transposed matrix.
    L = L if steps else min(L, N - L + 1)
    entries = max(L * (N - L + 1), L * L, (L + steps) * rank**2 if steps else 0)
    room = min(_STACK, limit("dense_entries"))
    if not 1 < L <= _WIDEST_GRAM or entries > min(_LARGEST_MATRIX, room) or steps > _MOST_STEPS:
        return done
    forecast = continuation.vector if method == "vector" else continuation.recurrent
    finish = partial(forecast, steps=steps) if steps else subspaces.averaged

    def solve(rows: Indices) -> None:
        try:
            results[:, rows], done[rows] = subspaces.solve(series[rows].real, L, groups, finish)
        except np.linalg.LinAlgError:
            done[rows] = False

    largest, size = np.abs(series).max(axis=1), room // entries
    usable = (largest > 1 / _SAFE_SCALE) & (largest < _SAFE_SCALE)
    plain = np.flatnonzero(usable & np.isreal(series).all(axis=1))
    stacks = [plain[start : start + size] for start in range(0, len(plain), size)]
    threads = min(len(stacks), thread_count() or _cores())
    if threads > 1:
        # LAPACK cannot share out a small matrix, but it lets other threads run.
        with one_thread(), ThreadPoolExecutor(threads) as pool:
            list(pool.map(solve, stacks))
    else:
        for rows in stacks:
            solve(rows)
    if steps:
        # The ordinary functions say whether a forecast explodes.
        done[done] = stay_near(series[done], results[:, done]).all(axis=0)
    return done


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1
