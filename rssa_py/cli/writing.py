"""What the command prints and writes."""

import os
import secrets
import sys
from pathlib import Path

import numpy as np
import pandas as pd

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
    elif destination.exists() and not destination.is_file():
        destination.write_text(text, encoding="utf-8")
    else:
        _replace(destination.resolve(), text)


def _iso(index: pd.Index) -> pd.Index:
    if not isinstance(index, pd.DatetimeIndex):
        return index
    if index.tz is None and index.is_normalized:
        return pd.Index(np.datetime_as_string(index.to_numpy(), "D"), name=index.name)
    return pd.Index([time.isoformat() for time in index], name=index.name)


def _replace(path: Path, text: str) -> None:
    """Write the file whole or not at all."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        draft.write_text(text, encoding="utf-8", newline="")
        if path.exists():
            draft.chmod(path.stat().st_mode)
        os.replace(draft, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
