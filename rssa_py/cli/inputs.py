"""The file and the options, as the library takes them."""

from argparse import Namespace
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rssa_py.cli.reading import read_input
from rssa_py.containers.time import continued
from rssa_py.support.arguments import choice
from rssa_py.support.arrays import Array

_MOST_NAMED = 10


def read(options: Namespace, notes: list[str]) -> pd.DataFrame | Array:
    """The series or the image."""
    table = read_input(options)
    if isinstance(table, np.ndarray):
        return table
    notes += added_times(table)
    if isinstance(options.L, tuple):
        raise ValueError(f"-L has {len(options.L)} sides, which is for an image. Give one length.")
    if table.shape[1] > 1 and not options.column:
        notes.append(f"Using the series {listed(list(table))}. Pick series with --column.")
    return table


def added_times(table: pd.DataFrame) -> list[str]:
    """The note on the rows that the reader put in, if it did. It is given only once."""
    if not (count := table.attrs.pop("added", 0)):
        return []
    return [
        f"{count:,} time(s) that the file lacks became gaps. If they are holidays or the like, "
        "pass --close-gaps to take the rows as equal steps."
    ]


def read_no_image(options: Namespace, notes: list[str]) -> pd.DataFrame:
    """The series, for a command that has no use for an image."""
    return no_image(read(options, notes), options)


def no_image(table: pd.DataFrame | Array, options: Namespace) -> pd.DataFrame:
    if isinstance(table, np.ndarray):
        raise ValueError(
            f"{options.file} holds an image, but this command takes series. An image can go to "
            "rssa decompose, fill and report."
        )
    return table


def listed(names: Sequence[object]) -> str:
    rest = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(map(str, names[:_MOST_NAMED])) + rest


def is_uneven(table: pd.DataFrame) -> bool:
    return continued(table.index, 0, 1) is None


def observed_rows(table: pd.DataFrame) -> slice | None:
    """The rows of a lone series without its empty ends, if it has any."""
    present = np.flatnonzero(table.iloc[:, 0].notna())
    if table.shape[1] > 1 or not len(present) or np.ptp(present) + 1 == len(table):
        return None
    return slice(int(present[0]), int(present[-1]) + 1)


def series_of(table: pd.DataFrame) -> pd.DataFrame | pd.Series:
    """Several series, or one without the empty cells at its ends."""
    return table if table.shape[1] > 1 else table.iloc[observed_rows(table) or slice(None), 0]


def forecast_method(options: Namespace) -> str:
    return choice(options.method or "recurrent", "--method", ["recurrent", "vector"])


def named_groups(options: Namespace) -> dict[str, str]:
    groups = {}
    for place, option in enumerate(options.group or [], 1):
        name, _, numbers = option.rpartition("=")
        name = name or f"F{place}"
        if name in groups:
            raise ValueError(f"Two groups are named {name!r}. Give each --group its own name.")
        if not numbers.strip():
            raise ValueError(f"--group {option!r} names no component. Write it like trend=1,4.")
        groups[name] = numbers
    return groups
