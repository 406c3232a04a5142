"""The parts of results that are mathematically defined: no signs, and no order among ties."""

from typing import Any

import numpy as np


def projection(vectors: Any, count: int) -> np.ndarray:
    """A fixed vector, projected on the first `count` columns. Their signs do not matter."""
    basis = np.asarray(vectors)[:, :count]
    return basis @ (basis.T @ np.cos(np.arange(len(basis)) ** 2.0))


def root_set(roots: Any) -> np.ndarray:
    """The real and imaginary parts of roots, in an order that rounding does not change."""
    values = np.asarray(roots, dtype=complex)
    values = values[np.argsort(values.real + 0.01 * np.e * values.imag)]
    return np.column_stack([values.real, values.imag])


def estimates(result: Any) -> dict[str, np.ndarray]:
    """The result of `parestimate`."""
    return {
        "roots": root_set(result.roots),
        "moduli": np.sort(result.moduli),
        "frequencies": np.sort(np.abs(result.frequencies)),
    }


def members(groups: Any) -> tuple[np.ndarray, ...]:
    """Groups of component numbers. Rssa leaves them unnamed where we say F1, F2, ..."""
    return tuple(map(np.array, groups.values() if hasattr(groups, "values") else groups))
