"""Real series of the papers, which are not part of this repository."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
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


def fortified_wine() -> np.ndarray | None:
    """The first 174 months of a series that comes with Rssa, or None with a note."""
    code = 'data(AustralianWine, package = "Rssa"); cat(AustralianWine[1:174, "Fortified"])'
    run = shutil.which("Rscript") and subprocess.run(["Rscript", "-e", code], capture_output=True)
    if not run or run.returncode:
        print("Skipping the figures of the wine series: it needs R with Rssa.", file=sys.stderr)
        return None
    return np.array(run.stdout.split(), float)
