"""What the command prints and writes."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from rssa_py.support.files import replacing

# A spreadsheet would run a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def say(message: str) -> None:
    """Print one line on standard error."""
    print("rssa:", *message.split(), file=sys.stderr)


def check_destination(destination: Path | None, source: Path) -> None:
    """Refuse to write over the input."""
    if destination and destination.exists() and destination.samefile(source):
        raise ValueError(f"{destination} is the input file. Give -o another name.")


def write_table(table: pd.DataFrame, destination: Path | None) -> None:
    """Write CSV at full precision, with the times first if there are any."""
    if table.index.name is not None:
        table = table.set_axis(_iso(table.index)).reset_index()
    header = [f"'{name}" if name.startswith(_FORMULA_STARTS) else name for name in table.columns]
    text = table.to_csv(index=False, header=header, lineterminator="\n")
    if destination is None:
        sys.stdout.write(text)
        sys.stdout.flush()
    else:
        with replacing(destination) as file:
            file.write(text.encode())


def _iso(index: pd.Index) -> pd.Index:
    if not isinstance(index, pd.DatetimeIndex):
        return index
    if index.tz is None and index.is_normalized:
        return pd.Index(np.datetime_as_string(index.to_numpy(), "D"), name=index.name)
    return pd.Index([time.isoformat() for time in index], name=index.name)
