"""A first guess for gaps, from a model of the series."""

import numpy as np

from rssa_py.support.arrays import Array


def bridged(x: Array, model: Array) -> Array:
    """Fill with `model`, plus a straight line between its residuals at the ends of each gap."""
    t, known = np.arange(len(x)), ~np.isnan(x)
    return np.where(known, x, model + np.interp(t, t[known], (x - model)[known]))
