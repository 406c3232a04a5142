"""Matrices that are never formed, and Rssa's functions on them."""

import threading
from typing import Any

import numpy as np

from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.factors import MatrixSource
from rssa_py.support.arguments import flag, public, shown
from rssa_py.support.arrays import Array
from rssa_py.support.sizes import check_result, check_vectors


class ImplicitMatrix:
    """A matrix from `new_hmat`, `new_hbhmat` or `new_tmat`.

    ``A @ v`` and ``v @ A`` multiply by FFT, ``numpy.asarray(A)`` forms it, and SciPy's
    ``aslinearoperator`` takes it.
    """

    # Makes NumPy leave ``array @ A`` to this class.
    __array_ufunc__ = None

    def __init__(self, form: str, source: MatrixSource) -> None:
        self._form, self._source, self._scale = form, source, source.scale
        self._matrix, self._lock = source.build(), threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy gets work buffers of its own: another thread may be writing to these.
        return ImplicitMatrix, (self._form, self._source)

    @property
    def shape(self) -> tuple[int, int]:
        return self._matrix.shape

    @property
    def dtype(self) -> np.dtype:
        return self._matrix.dtype

    def matvec(self, v: Any) -> Array:
        """The product with a vector, or with a matrix of them."""
        return self._product(v, adjoint=False)

    def rmatvec(self, v: Any) -> Array:
        """The same for the conjugate transpose."""
        return self._product(v, adjoint=True)

    def __matmul__(self, v: Any) -> Array:
        return self.matvec(v)

    def __rmatmul__(self, v: Any) -> Array:
        return self.rmatvec(to_numbers(v, "the vector").conj().T).conj().T

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        check_result(*self.shape, "The formed matrix", "Multiply with @ instead")
        with self._lock:
            return np.asarray(self._matrix.dense() * self._scale, dtype)

    def __repr__(self) -> str:
        return f"ImplicitMatrix ({self._form}) of {self.shape[0]} x {self.shape[1]}"

    def _product(self, v: Any, *, adjoint: bool) -> Array:
        vectors, length = np.atleast_1d(to_numbers(v, "the vector")), self.shape[not adjoint]
        if vectors.ndim > 2 or len(vectors) != length:
            raise ValueError(
                f"The vector has the shape {vectors.shape}, but this product needs {length} "
                f"entries: the matrix is {self.shape[0]} x {self.shape[1]}."
            )
        check_vectors(vectors.size // length, self.shape[adjoint], "Pass fewer", "products")
        multiply = self._matrix.rmatmul if adjoint else self._matrix.matmul
        with self._lock:
            if np.can_cast(vectors.dtype, self.dtype):
                return multiply(vectors) * self._scale
            return (multiply(vectors.real) + 1j * multiply(vectors.imag)) * self._scale


def _checked(matrix: Any) -> ImplicitMatrix:
    if not isinstance(matrix, ImplicitMatrix):
        raise TypeError(
            f"Expected a matrix from new_hmat, new_hbhmat or new_tmat, not {shown(matrix)}."
        )
    return matrix


def _multiply(matrix: Any, v: Any, transposed: Any) -> Array:
    if flag(transposed, "transposed"):
        return _checked(matrix).rmatvec(to_numbers(v, "the vector").conj()).conj()
    return _checked(matrix).matvec(v)


@public
def hmatmul(hmat: ImplicitMatrix, v: Any, transposed: bool = False) -> Array:
    """The product of a matrix from `new_hmat`, or of its transpose, with `v`.

    >>> from rssa_py import new_hmat
    >>> hmatmul(new_hmat([1, 2, 3, 4], L=2), [1, 1], transposed=True).round(9).tolist()
    [3.0, 5.0, 7.0]
    """
    return _multiply(hmat, v, transposed)


@public
def hrows(h: ImplicitMatrix) -> int:
    """The number of rows of a matrix from `new_hmat`.

    >>> from rssa_py import new_hmat
    >>> hrows(new_hmat([1, 2, 3, 4], L=2))
    2
    """
    return _checked(h).shape[0]


@public
def hcols(h: ImplicitMatrix) -> int:
    """The number of columns of a matrix from `new_hmat`.

    >>> from rssa_py import new_hmat
    >>> hcols(new_hmat([1, 2, 3, 4], L=2))
    3
    """
    return _checked(h).shape[1]


@public
def is_hmat(h: Any) -> bool:
    """Whether `h` comes from `new_hmat`.

    >>> from rssa_py import new_hmat
    >>> is_hmat(new_hmat([1, 2, 3, 4], L=2)), is_hmat(np.eye(2))
    (True, False)
    """
    return isinstance(h, ImplicitMatrix) and h._form == "hmat"


@public
def hbhmatmul(hmat: ImplicitMatrix, v: Any, transposed: bool = False) -> Array:
    """The product of a matrix from `new_hbhmat`, or of its transpose, with `v`.

    >>> from rssa_py import new_hbhmat
    >>> A = new_hbhmat([[1, 2, 3], [4, 5, 6]], L=(2, 1))
    >>> hbhmatmul(A, [1, 1], transposed=True).round(9).tolist()
    [5.0, 7.0, 9.0]
    """
    return _multiply(hmat, v, transposed)


@public
def hbhrows(h: ImplicitMatrix) -> int:
    """The number of rows of a matrix from `new_hbhmat`.

    >>> from rssa_py import new_hbhmat
    >>> hbhrows(new_hbhmat([[1, 2, 3], [4, 5, 6]], L=(2, 1)))
    2
    """
    return _checked(h).shape[0]


@public
def hbhcols(h: ImplicitMatrix) -> int:
    """The number of columns of a matrix from `new_hbhmat`.

    >>> from rssa_py import new_hbhmat
    >>> hbhcols(new_hbhmat([[1, 2, 3], [4, 5, 6]], L=(2, 1)))
    3
    """
    return _checked(h).shape[1]


@public
def is_hbhmat(h: Any) -> bool:
    """Whether `h` comes from `new_hbhmat`.

    >>> from rssa_py import new_hbhmat
    >>> is_hbhmat(new_hbhmat([[1, 2, 3], [4, 5, 6]], L=(2, 1))), is_hbhmat(np.eye(2))
    (True, False)
    """
    return isinstance(h, ImplicitMatrix) and h._form == "hbhmat"


@public
def tmatmul(tmat: ImplicitMatrix, v: Any, transposed: bool = False) -> Array:
    """The product of a matrix from `new_tmat`, or of its transpose, with `v`.

    >>> from rssa_py import new_tmat
    >>> tmatmul(new_tmat([1, 1, -1], L=2), [1, 2], transposed=True).round(9).tolist()
    [1.0, 2.0]
    """
    return _multiply(tmat, v, transposed)


@public
def trows(t: ImplicitMatrix) -> int:
    """The number of rows of a matrix from `new_tmat`.

    >>> from rssa_py import new_tmat
    >>> trows(new_tmat([1, 1, -1], L=2))
    2
    """
    return _checked(t).shape[0]


@public
def tcols(t: ImplicitMatrix) -> int:
    """The number of columns of a matrix from `new_tmat`.

    >>> from rssa_py import new_tmat
    >>> tcols(new_tmat([1, 1, -1], L=2))
    2
    """
    return _checked(t).shape[1]


@public
def is_tmat(t: Any) -> bool:
    """Whether `t` comes from `new_tmat`.

    >>> from rssa_py import new_tmat
    >>> is_tmat(new_tmat([1, 1, -1], L=2)), is_tmat(np.eye(2))
    (True, False)
    """
    return isinstance(t, ImplicitMatrix) and t._form == "tmat"
