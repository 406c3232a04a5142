"""The base of results that are one array with some labels."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from rssa_py.support.arrays import Array
from rssa_py.support.display import Displayed


class ArrayRecord(NDArrayOperatorsMixin, Displayed, ABC):
    """A result that indexes and calculates like its array. Arithmetic gives plain arrays."""

    @abstractmethod
    def _array(self) -> Array: ...

    @property
    def shape(self) -> tuple[int, ...]:
        return self._array().shape

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self._array(), dtype=dtype, copy=copy)

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **kwargs: Any) -> Any:
        if any(isinstance(target, ArrayRecord) for target in kwargs.get("out", ())):
            raise TypeError(f"A {type(self).__name__} is read-only. Copy it with numpy.array().")
        plain = [item._array() if isinstance(item, ArrayRecord) else item for item in inputs]
        return getattr(ufunc, method)(*plain, **kwargs)

    def __len__(self) -> int:
        return len(self._array())

    def __iter__(self) -> Iterator[Any]:
        return iter(self._array())

    def __getitem__(self, key: Any) -> Any:
        return self._array()[key]
