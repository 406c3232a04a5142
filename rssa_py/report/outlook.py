"""The forecast of a report."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rssa_py import auto_forecast, forecast, predict
from rssa_py.report.analysis import Analysis

SEED = 1
# Each replicate is a new decomposition, so long data gets fewer.
_REPLICATES, _REPLICATES_IF_LONG, _LONG = 100, 20, 20_000


@dataclass(frozen=True, eq=False)
class Outlook:
    """A forecast with intervals, or the `obstacle` to one.

    Attributes
    ----------
    result
        That of `forecast` if there are `replicates`, and otherwise that of `auto_forecast`.
    continued
        The groups, continued together by `method`. Rssa can repeat this, whichever `result` is.
    """

    steps: int
    method: str
    replicates: int = 0
    result: Any = None
    continued: Any = None
    obstacle: str = ""


def look_ahead(analysis: Analysis, steps: int, method: str | None) -> Outlook:
    """Continue the groups if the user chose them or a method. Otherwise choose the forecast."""
    by_hand, method = bool(method) or not analysis.automatic, method or "recurrent"
    if analysis.is_image:
        return Outlook(steps, method, obstacle="An image has no time to continue.")
    call = (analysis.plain, [analysis.signal], steps, method)
    # The default of rforecast and vforecast, and so of `rssa forecast`.
    direction = "row" if isinstance(analysis.data, pd.DataFrame) else "column"
    try:
        if by_hand:
            count = _REPLICATES if np.size(analysis.data) <= _LONG else _REPLICATES_IF_LONG
            found = forecast(*call, "prediction", direction=direction, R=count, seed=SEED)
            return Outlook(steps, method, count, found, found.mean)
        found = auto_forecast(analysis.data, steps)
    except ValueError as error:
        return Outlook(steps, method, obstacle=str(error))
    try:
        continued = predict(*call, direction=direction) if analysis.signal else None
    except ValueError:
        # These groups obey no recurrence. The automatic forecast stands without them.
        continued = None
    return Outlook(steps, method, 0, found, continued)
