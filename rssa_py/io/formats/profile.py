"""What the rows of data in a grid look like, and so which other rows are titles and notes."""

import re
from collections import Counter

import numpy as np

from rssa_py.io.dates import is_date
from rssa_py.io.formats.grid import Grid, is_comment, is_value
from rssa_py.io.options import Options

_LABEL = re.compile(
    r"(grand )?(totals?|sum|summe|gesamt|mean|average|avg|median|min|max|count|sources?|notes?)\b"
    r"|[^\d]*:$|[#*`]|\d\)",
    re.IGNORECASE,
)
_PROSE = re.compile(r"[^\W\d]{2}.*[ :].*[^\W\d]{2}|[^\W\d]{2}:|(?:[^\W\d]{2}\s.*){2}")


class Profile:
    """The columns that hold numbers or dates in most rows of a sample."""

    #: A row is judged by this many of its first cells.
    JUDGED = 50

    def __init__(self, grid: Grid, options: Options) -> None:
        self._grid, self._missing = grid, options.missing_spellings
        filled = np.flatnonzero(grid.filled)
        if not isinstance(options.header, bool | None):
            filled = filled[grid.numbers[filled] > options.header]
        filled = filled[np.argmin([is_comment(c) for c in grid.column(0, filled[:5000])] or 0) :]
        places = np.union1d(filled[:50], filled[:: len(filled) // 100 + 1])
        rows = [row for row in (self._kinds(place) for place in places) if set(row) & set("nd")]
        # Of two widths that are as common, the later is that of the data.
        widths = Counter(len(row) for row in reversed(rows)).most_common(1)
        rows = [row for row in rows if len(row) == widths[0][0] or grid.unit == "Row"]
        counts = [Counter(row[n : n + 1] for row in rows) for n in range(self.JUDGED)]
        #: The places of the columns of data, and of those among them that hold dates.
        self.columns = [n for n, c in enumerate(counts) if c["n"] + c["d"] >= max(c["t"], 1)]
        self._dated = [n for n in self.columns if counts[n]["d"] > counts[n]["n"]]

    def counts(self, place: int) -> tuple[int, int]:
        """How many values, and how many words, a row has in the columns of data."""
        kinds = self._kinds(place).ljust(self.JUDGED)
        # Above numbers, a date is a name.
        own = [kinds[n] if n in self._dated else kinds[n].replace("d", "t") for n in self.columns]
        return own.count("n") + own.count("d"), own.count("t")

    def is_data(self, place: int, least: int = 1) -> bool:
        values, words = self.counts(place)
        return not words and values >= min(least, len(self.columns))

    def is_missing(self, cell: str) -> bool:
        return cell.lower() in self._missing

    def has_date(self, place: int) -> bool:
        kinds = self._kinds(place)
        return any(kinds[n : n + 1] == "d" for n in self._dated)

    def is_note(self, place: int) -> bool:
        """Whether a row below the data is a remark or a total, and not data gone wrong."""
        grid = self._grid
        first = next(filter(None, grid.row(place)))[:200]
        if is_value(first) or self.is_missing(first) or self.has_date(place):
            return False
        if _LABEL.match(first) or (grid.filled[place] == 1 and _PROSE.search(first)):
            return True
        if first[0].isdigit() or (self.counts(place)[0] and re.search(r"\d", first)):
            return False
        return not grid.filled[place - 1] or (len(self.columns) > 1 and not self.counts(place)[0])

    def _kinds(self, place: int) -> str:
        """A letter for each cell: number, date, text, or a space if it is missing."""
        cells = self._grid.row(place, self.JUDGED)
        if cells and is_comment(cells[0]):
            return "t" * self.JUDGED
        return "".join(map(self._kind, cells))

    def _kind(self, cell: str) -> str:
        if not is_value(cell):
            return " " if self.is_missing(cell) else "t"
        return "d" if is_date(cell) else "n"
