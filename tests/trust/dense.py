"""The methods by their definitions, on a formed matrix. Windows that meet a gap are left out."""

import numpy as np


class Dense:
    def __init__(self, y, L):
        cells = np.arange(L)[:, None] + np.arange(len(y) - L + 1)
        self.y, self.cells = y, cells[:, ~np.isnan(y[cells]).any(axis=0)]
        self.X = y[self.cells]
        self.weights = np.bincount(self.cells.ravel(), minlength=len(y))

    def average(self, matrix):
        sums = np.bincount(self.cells.ravel(), matrix.ravel(), len(self.y))
        return sums / np.where(self.weights, self.weights, np.nan)

    def projected(self, U):
        """The reconstruction from these orthonormal left vectors."""
        return self.average(U @ (U.T @ self.X))

    def cosines(self, series):
        return cosines([np.nan_to_num(y)[self.cells] for y in series])

    def recurrent(self, U, steps):
        return continued(self.projected(U), relation(U), steps)

    def vector(self, U, steps):
        columns = list((U @ (U.T @ self.X)).T)
        step = U @ np.linalg.pinv(U[:-1])
        for _ in range(steps + len(U) - 1):
            columns.append(step @ columns[-1][1:])
        longer = Dense(np.zeros(len(columns) + len(U) - 1), len(U))
        return longer.average(np.transpose(columns))[len(self.y) :][:steps]


def cosines(matrices):
    """A zero matrix has NaN beside a diagonal of 1."""
    rows = np.array([matrix.ravel() / (np.linalg.norm(matrix) or np.nan) for matrix in matrices])
    return np.where(np.eye(len(rows)), 1, rows @ rows.T)


def relation(U):
    return U[:-1] @ U[-1] / (1 - U[-1] @ U[-1])


def continued(y, coefficients, steps):
    values = [*np.zeros(len(coefficients)), *y]
    for _ in range(steps):
        values.append(coefficients @ values[len(values) - len(coefficients) :])
    return np.array(values[-steps:])


def lag_matrix(y, L):
    lags = np.array([np.mean(y[k:] * y[: len(y) - k]) for k in range(L)])
    return lags[np.abs(np.arange(L) - np.arange(L)[:, None])]


def low_pass(length, highest):
    """The projector on the Fourier frequencies up to `highest`."""
    waves = np.fft.fft(np.eye(length))[np.abs(np.fft.fftfreq(length)) <= highest]
    return (waves.conj().T @ waves).real / length
