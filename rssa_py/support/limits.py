"""Limits on threads and on the size of work, and the one way to change them."""

import contextlib
import os
from typing import Any, Literal, TypeAlias

from rssa_py.support.arguments import public, whole_number
from rssa_py.support.blas import blas_threads

Size: TypeAlias = Literal[
    "file_bytes",
    "unpacked_bytes",
    "columns",
    "horizon",
    "dense_entries",
    "vector_entries",
    "group_items",
    "replicates",
]

_DEFAULTS = {
    "threads": 0,
    "file_bytes": 2**31,
    "unpacked_bytes": 2**33,
    "columns": 1_000_000,
    "horizon": 100_000_000,
    "dense_entries": 2**28,
    "vector_entries": 2**30,
    "group_items": 1_000_000,
    "replicates": 10_000_000,
}
_chosen: dict[str, int] = {}


@public
def limits(
    *,
    threads: int | None = None,
    file_bytes: int | None = None,
    unpacked_bytes: int | None = None,
    columns: int | None = None,
    horizon: int | None = None,
    dense_entries: int | None = None,
    vector_entries: int | None = None,
    group_items: int | None = None,
    replicates: int | None = None,
) -> contextlib.AbstractContextManager[Any]:
    """Change limits for the whole process: from now on, or for a ``with`` block.

    Each limit also has an environment variable, its name in capitals after ``RSSA_``, which
    sets its first value. That reaches the ``rssa`` command and the workers of a cluster.

    Parameters
    ----------
    threads : int, optional
        The most threads for Fourier transforms and for BLAS, which NumPy and SciPy share with
        the rest of the program. 0, the default, leaves the choice to those libraries.
    file_bytes : int, optional
        The size of a file to read: 2 GiB.
    unpacked_bytes : int, optional
        The size of what a compressed file holds: 8 GiB.
    columns : int, optional
        The columns of a table in a file: a million.
    horizon : int, optional
        The steps of a forecast: 100 million.
    dense_entries : int, optional
        The numbers in one matrix that is formed for the work: 2**28, which take 2 GiB.
    vector_entries : int, optional
        The numbers in the data, in `U`, in `V`, or in one result: 2**30.
    group_items : int, optional
        The groups, numbers and ranges in one argument, or its windows or bands: a million.
    replicates : int, optional
        The simulated series `R`, `G` or `M`: 10 million.

    Returns
    -------
    context manager
        Leaving it restores the limits that were changed.

    Examples
    --------
    >>> from rssa_py import datasets, rforecast, ssa
    >>> with limits(threads=1, horizon=100):
    ...     len(rforecast(ssa(datasets.co2), ["1:6"], len=100))
    100
    """
    given = {name: value for name, value in locals().items() if value is not None}
    changes = {name: whole_number(value, name, name != "threads") for name, value in given.items()}
    undo = contextlib.ExitStack()
    undo.callback(_chosen.update, {name: _current(name) for name in changes})
    _chosen.update(changes)
    if "threads" in changes:
        undo.enter_context(blas_threads(changes["threads"]))
    return undo


def limit(name: Size | Literal["threads"]) -> int:
    """The limit in force."""
    return _current(name)


def within(name: Size, amount: float, cause: str, remedy: str = "") -> None:
    """Refuse an `amount` past the limit. `cause` and `remedy` are sentences without full stops."""
    if amount > (most := _current(name)):
        raise ValueError(
            f"{cause}: at most {most:,} are allowed. {f'{remedy}, or raise' if remedy else 'Raise'}"
            f" the limit with rssa_py.limits({name}=...) or the variable RSSA_{name.upper()}."
        )


def _current(name: str) -> int:
    if name not in _chosen:
        variable, least = f"RSSA_{name.upper()}", name != "threads"
        text = os.environ.get(variable) or str(_DEFAULTS[name])
        try:
            _chosen[name] = whole_number(float(text), variable, least)
        except ValueError:
            raise ValueError(
                f"{variable}={text!r} cannot be used. Set it to a whole number of at least "
                f"{least:d}, or unset it."
            ) from None
    return _chosen[name]


if _current("threads"):
    blas_threads(_current("threads"))
