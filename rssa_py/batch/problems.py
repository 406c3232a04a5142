"""What went wrong with single series, and how the user hears of it."""

import contextlib
import sys
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

import pandas as pd

from rssa_py.support.alerts import SSAWarning, warn
from rssa_py.support.arguments import shown

_NAMED = 5


class Problem(NamedTuple):
    """Why a series failed. Without a `reason` it has a result, and `message` doubts it."""

    reason: str | None
    message: str


#: By the position of the series.
Problems: TypeAlias = dict[int, Problem]


class SeriesError(ValueError):
    """One series cannot be analysed. Its arguments are those of a `Problem`."""


def problem_table(problems: Mapping[int, Problem], labels: pd.Index) -> pd.DataFrame:
    """A row for each problem. `labels` names their series, in the order of their positions."""
    rows = [problems[position] for position in sorted(problems)]
    texts = pd.DataFrame(rows, columns=list(Problem._fields), dtype="string")
    return pd.concat([pd.DataFrame({"series": labels.to_flat_index()}), texts], axis=1)


def failures_in(table: Any) -> Any:
    """The rows of a problem table whose series have no result."""
    return table.dropna(subset=["reason"]).reset_index(drop=True)


def summarise(table: pd.DataFrame, total: int) -> None:
    """Give one warning for a problem table of `total` series."""
    failed, doubted = failures_in(table), table[table["reason"].isna()]
    sentences = []
    if len(failed):
        counts = Counter(failed["reason"]).most_common()
        listed = "; ".join(f"{why}: {_named(failed[failed['reason'] == why])}" for why, _ in counts)
        sentences.append(
            f"{len(failed)} of {total} series failed and got NaN ({listed}). {_first(failed)} "
            "Pass return_failures=True for a table of all failures."
        )
    if len(doubted):
        sentences.append(
            f"{len(doubted)} of {total} series gave a warning ({_named(doubted)}). "
            + _first(doubted)
        )
    if sentences:
        tell(" ".join(sentences))


def tell(message: str) -> None:
    """Warn the user, who on a cluster sits at the client and not at this worker."""
    if (distributed := sys.modules.get("distributed")) is not None:
        with contextlib.suppress(ValueError):
            distributed.get_worker()
            distributed.warn(message, SSAWarning)
            return
    warn(message)


def _named(table: pd.DataFrame) -> str:
    names = ", ".join(map(shown, table["series"].iloc[:_NAMED]))
    return names + (f" and {len(table) - _NAMED} more" if len(table) > _NAMED else "")


def _first(table: pd.DataFrame) -> str:
    return f"Series {shown(table['series'].iloc[0])}: {table['message'].iloc[0]}"
