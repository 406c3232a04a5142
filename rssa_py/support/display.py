"""Results as compact tables in a notebook."""

import html
from collections.abc import Iterable
from typing import Any

_MOST_ROWS = 20
_MOST_COLUMNS = 14
_LONGEST_TEXT = 200
# Jupyter would set whatever stands between two dollar signs in the user's names as a formula.
_PLAIN_TEXT = "tex2jax_ignore mathjax_ignore"


class Displayed:
    """Gives a result its display in Jupyter: by default its `repr`, above its `to_frame`."""

    def _caption(self) -> str:
        """Plain text. A result whose `repr` holds its table says something shorter here."""
        return repr(self)

    def _table(self) -> str:
        """HTML, from `frame_table` or `pairs_table`."""
        return frame_table(self.to_frame())  # type: ignore[attr-defined]

    def _repr_html_(self) -> str:
        caption = "<br>".join(map(_escaped, self._caption().splitlines()[:_MOST_ROWS]))
        return f'<div class="{_PLAIN_TEXT}">\n<p>{caption}</p>\n{self._table()}\n</div>'


def frame_table(frame: Any) -> str:
    """A DataFrame, or the corners and the size of a large one."""
    return frame.to_html(
        max_rows=_MOST_ROWS,
        max_cols=_MOST_COLUMNS,
        show_dimensions="truncate",
        escape=True,
        notebook=True,
    )


def pairs_table(pairs: Iterable[tuple[object, object]]) -> str:
    """A row for each name and its value."""
    rows = list(pairs)
    if len(rows) > _MOST_ROWS:
        half = _MOST_ROWS // 2
        rows[half:-half] = [("...", f"{len(rows) - 2 * half} more")]
    cells = (
        f"<tr><th>{_escaped(name)}</th><td>{_escaped(value)}</td></tr>" for name, value in rows
    )
    return "\n".join(["<table>", *cells, "</table>"])


def _escaped(value: object) -> str:
    text = str(value)
    return html.escape(text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}...")
