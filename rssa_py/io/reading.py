"""Series and images from files as people save them."""

import os
from collections.abc import Sequence
from typing import IO, Any

import numpy as np
import pandas as pd

from rssa_py.io.columns import Table, matrix_table
from rssa_py.io.options import Options, checked_options
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Array


@public
def read_series(
    source: str | os.PathLike[str] | IO[Any],
    *,
    column: str | Sequence[str] | None = None,
    time: str | Sequence[str] | bool | None = None,
    header: int | bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    missing: str | float | Sequence[str | float] | None = None,
    date_order: str | None = None,
    date_format: str | None = None,
    timezone: str | None = None,
    duplicates: str | None = None,
    close_gaps: bool = False,
    sheet: str | int | None = None,
    r_object: str | None = None,
    matrix: bool | None = None,
) -> Any:
    """Read series or an image from a file, ready for `ssa`.

    The format is told from the contents: delimited text, xlsx, Parquet, ``.npy``, R's ``.rds``
    and ``.RData``, PNG, TIFF or JPEG. Each option is found from the file unless it is given.
    Where a file can be read in two ways, the error names the option that settles it.

    Parameters
    ----------
    source : path, "-" or open file
        "-" is standard input. A URL is not fetched.
    column : str or list of str, optional
        The series to read, in any letter case. By default, all columns of numbers. For a
        colour image: "red", "green" or "blue", in place of the brightness.
    time : str, list of str or False, optional
        The column of times, or the columns of its parts from the year down. False reads none.
    header : int or bool, optional
        The line with the names, counted from 1. True is the first that is not empty. With
        False, the columns are V1, V2 and so on.
    delimiter : str, optional
        The character between cells, or "tab" or "space".
    decimal : {".", ","}, optional
        The decimal mark. The other may part thousands.
    encoding : str, optional
        The encoding of a text file, such as "cp1250".
    missing : str, number or list of them, optional
        What stands for no value, beside an empty cell, NA and its usual spellings.
    date_order : {"dmy", "mdy", "ymd"}, optional
        The order of day, month and year in dates such as 01/02/03.
    date_format : str, optional
        The form of the dates, in the codes of `datetime.datetime.strptime`.
    timezone : str, optional
        The zone of the times, such as "Europe/Paris".
    duplicates : {"first", "last", "mean", "sum"}, optional
        How to merge rows with the same time, which are otherwise an error.
    close_gaps : bool
        Take the rows as equal steps, as for trading days, and put in no missing times.
    sheet : str or int, optional
        The sheet of a workbook or the page of a TIFF file. Numbers count from 1.
    r_object : str, optional
        The object of an ``.RData`` file, or the element of a saved list.
    matrix : bool, optional
        True reads a table as a 2-D array. False reads a matrix as a series in each column.

    Returns
    -------
    Series, DataFrame or ndarray
        A Series for one series and a DataFrame for several, oldest row first. A time that is
        missing from a regular series gets a row of NaN. An image or a matrix is an array.

    Warns
    -----
    SSAWarning
        If the times follow no regular step, or a number seems to be a code for no value.

    Examples
    --------
    >>> import io
    >>> text = "Monat;Wert\\n31.01.1959;315,42\\n28.02.1959;316,31\\n30.04.1959;317,56"
    >>> x = read_series(io.StringIO(text))
    >>> x.tolist(), str(x.index[2].date())
    ([315.42, 316.31, nan, 317.56], '1959-03-31')
    """
    given = {name: value for name, value in locals().items() if name != "source"}
    found = read(source, checked_options(**given))
    return found.iloc[:, 0] if isinstance(found, pd.DataFrame) and found.shape[1] == 1 else found


def read(source: Any, options: Options, *, long: bool = False) -> pd.DataFrame | Array:
    """A table of series, or an array. With `long`, a table that has ids stays long."""
    # The readers compile many patterns, which a program that reads no file need not wait for.
    from rssa_py.io.formats import parse
    from rssa_py.io.roles import number_repeated_names
    from rssa_py.io.source import contents
    from rssa_py.io.stacked import long_table
    from rssa_py.io.table import wide_table

    found = parse(contents(source), options)
    if not isinstance(found, Table):
        if found.ndim != 1 and (options.matrix is not False or found.ndim != 2):
            return _array(found, options)
        found = matrix_table(found, options)
    if not found.columns or not len(found.columns[0].cells):
        raise ValueError("The file is empty: it needs at least one row of numbers.")
    number_repeated_names(found.columns)
    if long and (stacked := long_table(found, options)) is not None:
        return stacked
    frame = wide_table(found, options)
    return frame.to_numpy(copy=True) if options.matrix else frame


def _array(values: Array, options: Options) -> Array:
    if not values.ndim or not values.size:
        raise ValueError(f"The array has the shape {values.shape}. Save a series or an image.")
    result = values.astype(complex if values.dtype.kind == "c" else float)
    for text in options.missing:
        try:
            code = float(text)
        except ValueError:
            continue
        # NumPy compares a Python float at the precision of the array.
        with np.errstate(over="ignore"):
            result[values == code] = np.nan
    return result
