"""The workloads in plain SciPy: `svds` over `fftconvolve`, or a dense SVD where that is small.

The methods on top are those of the textbooks. Nothing here uses rssa_py.
"""

from functools import partial
from math import prod

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.linalg import inv, lstsq, svd
from scipy.signal import fftconvolve
from scipy.sparse.linalg import LinearOperator, svds

_DENSE_ENTRIES = 50_000
_ITERATIONS = 30


def decompose(x, rank, L=None):
    """U and sigma V, as arrays of the window's shape and of its positions, one for each component.

    Channels in columns are an image with a window of one column.
    """
    L = tuple(np.atleast_1d((len(x) + 1) // 2 if L is None else L))
    K = tuple(np.subtract(x.shape, L) + 1)
    shape = prod(L), prod(K)

    def correlate(vector, sides):
        return fftconvolve(x, np.flip(vector.reshape(sides)), "valid").ravel()

    if prod(shape) <= _DENSE_ENTRIES:
        U, sigma, Vt = svd(sliding_window_view(x, K).reshape(shape), full_matrices=False)
    else:
        products = partial(correlate, sides=K), partial(correlate, sides=L)
        start = np.random.default_rng(0).standard_normal(min(shape))
        U, sigma, Vt = svds(LinearOperator(shape, *products, dtype=float), rank, v0=start)
    order = np.argsort(-sigma)[:rank]
    return U.T[order].reshape(rank, *L), (sigma[order, None] * Vt[order]).reshape(rank, *K)


def weights(U, W):
    return fftconvolve(np.ones(U.shape[1:]), np.ones(W.shape[1:])).round()


def average(U, W):
    return sum(map(fftconvolve, U, W)) / weights(U, W)


def smooth(x, rank=6, L=None):
    return average(*decompose(x, rank, L))


def vector_forecast(U, W, steps):
    """Continue the coordinates of the lagged vectors by the shift matrix, and average."""
    shift, L = lstsq(U.T[:-1], U.T[1:])[0], U.shape[1]
    states = [W[:, -1]]
    for _ in range(steps + L - 1):
        states.append(shift @ states[-1])
    return sum(map(partial(fftconvolve, mode="valid"), U, np.transpose(states[1:]))) / L


def recurrent_forecast(U, W, steps):
    last = U[:, -1]
    coefficients = last @ U[:, :-1] / (1 - last @ last)
    y = np.append(average(U, W), np.zeros(steps))
    for t in range(len(y) - steps, len(y)):
        y[t] = coefficients @ y[t - len(coefficients) : t]
    return y[-steps:]


def tutorial(x):
    U, W = decompose(x, 20, 120)
    parts = np.array([average(u[None], w[None]) for u, w in zip(U, W, strict=True)])
    products = parts * weights(U, W) @ parts.T
    wcor = products / np.sqrt(np.outer(products.diagonal(), products.diagonal()))
    groups = [parts[group].sum(axis=0) for group in ([0, 3], [1, 2], [4, 5])]
    return np.concatenate([*groups, wcor.ravel(), vector_forecast(U[:6], W[:6], 12)])


def bootstrap(x):
    signal, random = smooth(x, 6, 120), np.random.default_rng(2)
    replicates = signal + random.choice(x - signal, (500, len(x)))
    cloud = [recurrent_forecast(*decompose(y, 6, 120), 12) for y in replicates]
    return np.column_stack([np.mean(cloud, axis=0), *np.quantile(cloud, [0.025, 0.975], axis=0)])


def cadzow(x):
    y = x
    for _ in range(_ITERATIONS):
        U, W = decompose(y, 6)
        y = average(U, W)
    weighted = weights(U, W) * y
    return y * (weighted @ x) / (weighted @ y)


def iossa(x):
    """Three pairs, each kept at least twice as strong as the next."""
    U, W = decompose(x, 6)
    V = W / np.linalg.norm(W, axis=1, keepdims=True)
    pairs = slice(0, 2), slice(2, 4), slice(4, 6)
    parts = [average(U[pair], W[pair]) for pair in pairs]
    for _ in range(_ITERATIONS):
        A, B, weakest = np.empty((6, 6)), np.empty((6, 6)), np.inf
        for pair, part in zip(pairs, parts, strict=True):
            left, right = decompose(part, 2)
            sigma = np.linalg.norm(right, axis=1)
            stretch = max(1, 2 * sigma[0] / weakest)
            weakest = sigma[1] / stretch
            A[:, pair] = U @ left.T * stretch**0.5
            B[:, pair] = V @ right.T / sigma * stretch**0.5
        a, d, bt = svd(inv(A) @ (W @ V.T) @ inv(B).T)
        left, right = (A @ a * d).T @ U, bt @ B.T @ V
        parts = [average(left[pair], right[pair]) for pair in pairs]
    return np.concatenate(parts)


def igapfill(x):
    y = np.nan_to_num(x, nan=np.nanmean(x))
    for _ in range(_ITERATIONS):
        y = np.where(np.isnan(x), smooth(y, 5, 1000), x)
    return y


def hmatr(x, B=200, T=200, L=100):
    """In Rssa's convention: a base has B + 1 points, and the last test stretch is left out."""
    lagged = sliding_window_view(x, L).copy()

    def energy(coordinates):
        return np.convolve((coordinates**2).sum(axis=1), np.ones(T - L + 1), "valid")[:-1]

    bases = (decompose(base, 4, L)[0] for base in sliding_window_view(x, B + 1))
    return 1 - np.column_stack([energy(lagged @ U.T) for U in bases]) / energy(lagged)[:, None]


CALLS = {
    "co2": tutorial,
    "long": smooth,
    "million": smooth,
    "prime": smooth,
    "short-window": lambda x: smooth(x, 5, 200),
    "fifty": lambda x: np.linalg.norm(decompose(x, 50)[1], axis=1),
    "vforecast": lambda x: vector_forecast(*decompose(x, 6), 1000),
    "rforecast": lambda x: recurrent_forecast(*decompose(x, 6), 1000),
    "mssa": lambda x: smooth(x, 6, ((len(x) + 1) // 2, 1)),
    "image": lambda x: smooth(x, 20, (25, 25)),
    "bforecast": bootstrap,
    "cadzow": cadzow,
    "iossa": iossa,
    "igapfill": igapfill,
    "hmatr": hmatr,
    "batch": lambda x: np.column_stack([vector_forecast(*decompose(y, 6, 48), 18) for y in x.T]),
}
