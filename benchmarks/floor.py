"""The least time that a run could take: its products, each at the cost of one FFT pair."""

import timeit
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from unittest import mock

import numpy as np
from ducc0 import fft

from rssa_py.embedding.hankel import HankelMatrix
from rssa_py.linalg.fft import Fourier
from rssa_py.support.arrays import Array


def products(call: Callable[[Array], object], x: Array) -> int:
    """How many vectors the call multiplies by a trajectory matrix or by its transpose."""
    counts: list[int] = []

    def counting(product):
        def counted(matrix, vectors, *args, **options):
            counts.append(vectors.size // len(vectors))
            return product(matrix, vectors, *args, **options)

        return counted

    with ExitStack() as patches:
        for name in "matmul", "rmatmul":
            product = counting(getattr(HankelMatrix, name))
            patches.enter_context(mock.patch.object(HankelMatrix, name, product))
        call(x)
    return sum(counts)


def pair_seconds(N: int) -> float:
    """The fastest real transform of at least N points and back, into reused buffers.

    The candidates are ducc0's plain pair on one thread and on all, and the pair of rssa_py.
    """
    random, fourier, length = (
        np.random.default_rng(0),
        Fourier(N, real=True),
        fft.good_size(N, True),
    )

    def buffers(points: int, bins: int) -> tuple[Array, Array, Array]:
        return random.standard_normal(points), np.empty(bins, complex), np.empty(points)

    def plain(signal: Array, spectrum: Array, out: Array, threads: int) -> None:
        fft.r2c(signal, out=spectrum, nthreads=threads)
        options = {"forward": False, "nthreads": threads, "allow_overwriting_input": True}
        fft.c2r(spectrum, lastsize=length, out=out, **options)

    def ours(signal: Array, spectrum: Array, out: Array) -> None:
        fourier.backward(fourier.forward(signal, spectrum), out)

    pairs = [partial(plain, *buffers(length, length // 2 + 1), threads) for threads in (1, 0)]
    pairs.append(partial(ours, *buffers(fourier.length, fourier.bins)))
    return min(min(timeit.repeat(pair, number=1, repeat=30)) for pair in pairs)
