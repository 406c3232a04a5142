"""The link from the options of the command to the reader."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from rssa_py.io import table
from rssa_py.support.arrays import Array


def add_reading_options(parser: ArgumentParser, *, long: bool = False) -> None:
    """Add FILE, and the flags that say how to read it. With `long`, add --id too."""
    parser.add_argument("file", metavar="FILE", type=Path, help="the data; - is standard input")
    parser.add_argument(
        "--column",
        action="append",
        metavar="NAME",
        help="a series to use; repeat it to analyse several together (default: all)",
    )
    if long:
        parser.add_argument("--id", metavar="NAME", help="the column that names each row's series")


def read_input(options: Namespace, *, long: bool = False) -> pd.DataFrame | Array:
    """The series on their time index, which has a name if the file has times; or an image.

    With `long`, a file with a column of ids gives the columns id (text), time and value.
    """
    if long and (found := table.read_long(str(options.file), options.id)) is not None:
        return found
    return table.read_table(str(options.file), options.column, gaps=True)


def read_table(path: Path, wanted: Sequence[str] | None, *, gaps: bool) -> pd.DataFrame:
    """Read the series named in `wanted`, or all."""
    return table.read_table(str(path), wanted, gaps=gaps)
