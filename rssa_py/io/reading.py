"""Series and images from files as people save them."""

from collections.abc import Sequence
from typing import Any

from rssa_py.io.table import read_table
from rssa_py.support.arguments import public


@public
def read_series(source: Any, *, column: str | Sequence[str] | None = None) -> Any:
    """Read a Series, or a DataFrame of several, from a file.

    Examples
    --------
    >>> read_series("examples/co2.csv").shape
    (468,)
    """
    table = read_table(str(source), [column] if isinstance(column, str) else column, gaps=True)
    return table.iloc[:, 0] if table.shape[1] == 1 else table
