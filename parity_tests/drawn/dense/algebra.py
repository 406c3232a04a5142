"""Matrix algebra whose input can be perturbed, to measure how sensitive an answer is."""

import contextlib
from contextvars import ContextVar

import numpy as np

_noise = ContextVar("noise", default=None)


class Undefined(ValueError):
    """The definition gives no answer."""


@contextlib.contextmanager
def perturbed(size, seed):
    """Add noise to every matrix that is factorised, with `size` times its Frobenius norm."""
    token = _noise.set((size, np.random.default_rng(seed)))
    try:
        yield
    finally:
        _noise.reset(token)


def blurred(matrix):
    if _noise.get() is None or not matrix.size:
        return matrix
    size, random = _noise.get()
    noise = random.standard_normal(matrix.shape)
    if np.iscomplexobj(matrix):
        noise = noise + 1j * random.standard_normal(matrix.shape)
    return matrix + noise * (size * np.linalg.norm(matrix) / np.linalg.norm(noise))


def wavering(bound):
    """A bound on rounding errors. Rounding decides who meets it, so noise lifts it at times."""
    return bound if _noise.get() is None else bound * _noise.get()[1].choice([1, 1e6])


def adjoint(matrix):
    return matrix.conj().T


def svd(matrix, count=None):
    """U, sigma and V."""
    U, sigma, Vh = np.linalg.svd(blurred(matrix), full_matrices=False)
    return U[:, :count], sigma[:count], adjoint(Vh[:count])


def symmetric_eig(matrix):
    matrix = blurred(matrix)
    return np.linalg.eigh((matrix + matrix.T) / 2)


def eig(matrix):
    return np.linalg.eig(blurred(matrix))


def pinv(matrix):
    return np.linalg.pinv(blurred(matrix), rcond=0)


def left_inverse(matrix):
    """For columns of length near 1, which must be independent."""
    if np.linalg.matrix_rank(matrix, tol=1e-7) < matrix.shape[1]:
        raise Undefined("The columns are dependent.")
    return pinv(matrix)


def orthonormal(matrix):
    """What Gram and Schmidt make of the columns, up to signs."""
    return np.linalg.qr(blurred(matrix))[0]


def cosines(arrays):
    units = [array / (np.linalg.norm(array) or np.nan) for array in arrays]
    matrix = np.array([[np.vdot(one, other) for other in units] for one in units])
    np.fill_diagonal(matrix, 1)
    return matrix
