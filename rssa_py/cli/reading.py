"""The link from the options of the command to the reader."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

import pandas as pd

from rssa_py.io.options import DATE_ORDERS, DUPLICATES, NAMES, checked_options
from rssa_py.io.reading import read
from rssa_py.support.arrays import Array


def add_reading_options(parser: ArgumentParser, *, long: bool = False) -> None:
    """Add FILE, and the flags that say how to read it. With `long`, add --id too."""
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        help="CSV, xlsx, Parquet, .npy, .rds, .RData or an image; - is standard input",
    )
    parser.add_argument(
        "--column",
        action="append",
        metavar="NAME",
        help="a series to use; repeat it to analyse several together (default: all)",
    )
    add = parser.add_argument_group("reading the file (found from it, unless given)").add_argument
    if long:
        add("--id", metavar="NAME", help="the column that names the series of each row")
    add("--time", metavar="NAME", help="the column of times, or its parts, as in yr,mon")
    add("--no-time", dest="time", action="store_const", const=False, help="read no times")
    add("--header", metavar="LINE", type=int, help="the line with the names, counted from 1")
    add("--no-header", dest="header", action="store_const", const=False, help="there are no names")
    add("--delimiter", metavar="CHAR", help="what parts the cells: a character, tab or space")
    add("--decimal", metavar="CHAR", help="the decimal mark: a point or a comma")
    add("--encoding", metavar="NAME", help="the encoding of text, such as cp1250")
    add("--missing", action="append", metavar="TEXT", help="stands for no value; may be repeated")
    add("--date-order", choices=DATE_ORDERS, help="the order of day, month and year")
    add("--date-format", metavar="CODES", help="the form of dates, such as %%d%%m%%Y")
    add("--timezone", metavar="ZONE", help="the zone of the times, such as Europe/Paris")
    add("--duplicates", choices=DUPLICATES, help="how to merge rows with the same time")
    add("--close-gaps", action="store_const", const=True, help="take the rows as equal steps")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, by name or number")
    add("--r-object", metavar="NAME", help="the object of an .RData file")
    add("--matrix", action=BooleanOptionalAction, help="read an image, not a series per column")


def read_input(options: Namespace, *, long: bool = False) -> pd.DataFrame | Array:
    """The series on their time index, which has a name if the file has times; or an image.

    With `long`, a file with a column of ids gives the columns id (text), time and value.
    """
    given = {name: getattr(options, name, None) for name in NAMES}
    found = read(options.file, checked_options(command=True, **given), long=long)
    dtypes = found.dtypes if isinstance(found, pd.DataFrame) else [found.dtype]
    if any(dtype.kind == "c" for dtype in dtypes):
        raise ValueError("The command takes real numbers. For complex ones, use ssa in Python.")
    if found.ndim > 2:
        raise ValueError(
            f"The array has {found.ndim} axes, and the command takes one or two. Save a slice of "
            "it, or use read_series and ssa in Python."
        )
    return found
