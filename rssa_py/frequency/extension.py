"""Lengthening a series at both ends by autoregression."""

import numpy as np

from rssa_py.forecasting.recurrence import continue_series
from rssa_py.support.arrays import Array


def ar_extended(x: Array, steps: int) -> Array:
    """Add `steps` values at each end, from an autoregression of order N // 3 on the differences.

    Its Yule-Walker equations use uncentred products, divided by the same count at every lag.
    """
    # Imported on use, to keep the import of the package light.
    from scipy.linalg import solve_toeplitz

    changes, order = np.diff(x), len(x) // 3
    relation = np.zeros(order)
    if order and changes.any():
        spectrum = np.fft.rfft(changes, 2 * len(changes))
        products = np.fft.irfft(np.abs(spectrum) ** 2)[: order + 1]
        relation = solve_toeplitz(products[:-1], products[1:])[::-1]

    def beyond(series: Array) -> Array:
        return series[-1] + continue_series(relation, [np.diff(series)], np.zeros(steps)).cumsum()

    return np.concatenate([beyond(x[::-1])[::-1], x, beyond(x)])
