"""A window and a rank that the known values of series with gaps bear out.

Filled values hold no noise, so beside them the noise of the others would pass for signal, and a
forecast would continue it.
"""

import numpy as np
import pandas as pd

from rssa_py import Decomposition, ssa, suggest_rank, suggest_window
from rssa_py.auto.suggestions import Suggestion
from rssa_py.report.analysis import has_gaps
from rssa_py.support.arrays import Array

# Up to this many gaps for each known value, the window may be chosen after filling.
_FEW_GAPS = 0.1


def window(data: pd.Series | pd.DataFrame) -> int | None:
    """The window that suits the known values alone, or None if the gaps are few."""
    present = pd.DataFrame(data).notna()
    spans = (present.cummax() & present[::-1].cummax()).sum()
    if (spans <= (1 + _FEW_GAPS) * present.sum()).all():
        return None
    return max(int(suggest_window(_closed_up(data))), 2)


def rank(data: pd.Series | pd.DataFrame, s: Decomposition) -> Suggestion:
    """The rank of `s`, which decomposes the filled `data`, or that of the known values if lower."""
    found = suggest_rank(s)
    if not has_gaps(data):
        return found
    half = (int(np.min(data.count())) + 1) // 2
    # Closing a gap breaks the phase of a wave, which can only add components.
    return min(found, suggest_rank(ssa(_closed_up(data), min(np.max(s.window), max(half, 2)))))


def _closed_up(data: pd.Series | pd.DataFrame) -> Array | list[Array]:
    channels = [series.dropna().to_numpy() for _, series in pd.DataFrame(data).items()]
    return channels if len(channels) > 1 else channels[0]
