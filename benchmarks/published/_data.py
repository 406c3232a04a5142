"""Real series of the papers, which are not part of this repository."""

import os
import sys
from pathlib import Path

import pandas as pd

#: Holds CSV files with the columns date and value.
FOLDER = Path(os.environ.get("RSSA_PAPER_DATA", Path(__file__).parents[3] / "shared/data"))


def paper_series(name: str) -> pd.Series | None:
    """The series, or None, with a note on standard error, if its file is absent."""
    path = FOLDER / f"{name}.csv"
    if not path.exists():
        print(f"Skipping the figures of {path.name}: set RSSA_PAPER_DATA.", file=sys.stderr)
        return None
    return pd.read_csv(path, index_col="date", parse_dates=True).value
