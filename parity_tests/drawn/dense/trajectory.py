"""The trajectory matrix, as a table of the data point that stands in each of its entries."""

import functools
from dataclasses import dataclass, replace

import numpy as np

from .algebra import Undefined


@dataclass(frozen=True)
class Trajectory:
    #: For each entry, the index into the flat data.
    points: np.ndarray
    size: int
    #: The coordinates of each row in the window, and of each column in the data.
    cells: np.ndarray
    places: np.ndarray
    channel: np.ndarray
    #: The length of each axis that closes into a circle, and 0 for the others.
    periods: tuple
    row_weights: np.ndarray
    column_weights: np.ndarray

    @functools.cached_property
    def entry_weights(self):
        return np.outer(self.row_weights, self.column_weights)

    def sums(self, matrix):
        total = np.zeros(self.size, matrix.dtype)
        np.add.at(total, self.points.ravel(), matrix.ravel())
        return total

    def average(self, matrix):
        """The weighted mean of the entries of each point, or NaN if it has none."""
        weights = self.entry_weights
        counts = self.sums(weights)
        return self.sums(weights * matrix) * (1 / np.where(counts > 0, counts, np.nan))

    def columns(self, kept):
        return replace(
            self,
            points=self.points[:, kept],
            places=self.places[kept],
            channel=self.channel[kept],
            column_weights=self.column_weights[kept],
        )

    def complete(self, usable):
        """Only the windows that lie on usable points."""
        kept = usable[self.points].all(axis=0)
        if not kept.any():
            raise Undefined("No window fits.")
        return self.columns(kept)

    def neighbours(self, offsets, of_columns):
        """For each offset, the rows or columns it leads to, from those where all of them exist."""
        spots = self.places if of_columns else self.cells
        channels = self.channel if of_columns else np.zeros(len(spots), int)
        periods = np.where(self.periods, self.periods, self.size + 1)

        def keys(offset):
            return zip(channels.tolist(), *((spots + offset) % periods).T.tolist(), strict=True)

        number = {key: place for place, key in enumerate(keys(0))}
        found = np.array([[number.get(key, -1) for key in keys(offset)] for offset in offsets])
        return found[:, (found >= 0).all(axis=0)]


def coordinates(box):
    """All cells of a box in column-major order."""
    return np.indices(box).reshape(len(box), -1, order="F").T


def trajectory(shapes, window, circular=False):
    """The matrices of channels of these shapes side by side. `window` is a boolean array."""
    circular = np.broadcast_to(circular, window.ndim)
    cells = coordinates(window.shape)[window.ravel(order="F")]
    blocks, places, start = [], [], 0
    for shape in shapes:
        own = coordinates(np.where(circular, shape, np.subtract(shape, window.shape) + 1))
        axes = [cells[:, [axis]] + own[:, axis] for axis in range(window.ndim)]
        blocks.append(start + np.ravel_multi_index(axes, shape, mode="wrap", order="F"))
        places.append(own)
        start += int(np.prod(shape))
    channel = np.repeat(np.arange(len(shapes)), list(map(len, places)))
    periods = tuple(np.where(circular, shapes[0], 0))
    weights = np.ones(len(cells)), np.ones(len(channel))
    return Trajectory(
        np.hstack(blocks), start, cells, np.vstack(places), channel, periods, *weights
    )


def lagged(x, L):
    """The trajectory matrix of one series."""
    return np.array([x[j : j + L] for j in range(len(x) - L + 1)]).T


def antidiagonal_means(matrix):
    flipped = matrix[::-1]
    return np.array([flipped.diagonal(k).mean() for k in range(1 - len(matrix), matrix.shape[1])])


def covariances(x, y, order, circular=False):
    """Entry (i, j) is the mean of the products x[n] y[n + j - i]."""

    def mean(lag):
        if circular:
            return np.mean(x * np.roll(y, -lag))
        return np.mean(
            x[max(-lag, 0) : len(x) - max(lag, 0)] * y[max(lag, 0) : len(y) + min(lag, 0)]
        )

    means, steps = np.array([mean(lag) for lag in range(1 - order, order)]), np.arange(order)
    return means[steps - steps[:, None] + order - 1]
