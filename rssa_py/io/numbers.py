"""Cells to numbers, whatever their decimal mark and thousands separator."""

import contextlib
import functools
import itertools
import re
from collections.abc import Sequence

import numpy as np

from rssa_py.io.columns import Column, Stored
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

_SPACERS = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}'\u2019"
_MINUS = "\N{MINUS SIGN}\N{EN DASH}"
_CURRENCIES = "$€£¥"
_OTHER = {".": ",", ",": "."}


def _pattern(mark: str) -> re.Pattern[str]:
    sign, currency = f"[-+{_MINUS}]", f"[{_CURRENCIES}]"
    marks = ".\N{FULLWIDTH FULL STOP}" if mark == "." else mark
    point = r"\." if mark == "." else ""
    groups = rf"[1-9]\d{{0,2}}(?P<by>[{_OTHER[mark]}{_SPACERS}])\d{{3}}(?:(?P=by)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if mark == "." else ""
    return re.compile(
        rf"(?:{sign}?(?:{currency}\s?)?|{currency}\s?{sign})"
        rf"(?:(?:{groups}{lakhs}|\d+)(?:[{marks}]\d+|{point})?|[{marks}]\d+)"
        rf"(?:[eE]{sign}?\d+)?(?:\s?[%{_CURRENCIES}])?"
    )


_NUMBER = {mark: _pattern(mark) for mark in _OTHER}
_PADDED = re.compile(r"-?[1-9]\d{0,2}[.,]\d\d0")
_TO_PLAIN = {
    mark: str.maketrans(
        f"{mark}\N{FULLWIDTH FULL STOP}{_MINUS}", "..--", f"{other}{_SPACERS}{_CURRENCIES}%"
    )
    for mark, other in _OTHER.items()
}


def is_number(text: str) -> bool:
    """Whether `text` is a number with either decimal mark."""
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


class NumberReader:
    """Reads the columns of one table, which are evidence for each other's decimal mark.

    `usual` is the mark to assume in numbers such as 1.234, or None if they prove nothing.
    """

    def __init__(self, columns: Sequence[Column], delimiter: str | None, usual: str | None) -> None:
        self._columns = [c for c in columns if any(map(is_number, c.sample))]
        self._delimiter, self._usual = delimiter, usual

    def values(self, column: Column) -> Array:
        """The numbers, with NaN for a missing one. Any other cell is an error."""
        options = column.options
        if column.is_text:
            mark = options.decimal or self._mark(column)
            values = np.full(len(column.cells), np.nan)
            values[column.present] = _parsed(column.cells[column.present].tolist(), mark)
        elif column.cells.dtype.kind in "mM":
            raise column.fault(0, f"is a time. Pick other series with {options.spell('column')}.")
        else:
            mark = "."
            values = column.cells.astype(complex if column.cells.dtype.kind == "c" else float)
        unreadable = column.present & ~np.isfinite(values)
        for row in np.flatnonzero(unreadable).tolist():
            if column.text(row).lower() not in options.missing_spellings:
                raise _unreadable(column, row, mark)
        values[unreadable] = np.nan
        for code in _parsed(list(options.missing), ".") if options.missing else ():
            # A code such as -99.99 is compared at the precision in which it was stored.
            single = column.cells.dtype == np.float32 and abs(code) < 1e38
            values[values == (np.float32(code) if single else code)] = np.nan
        return values

    @functools.cached_property
    def _shared(self) -> set[str]:
        return {mark for column in self._columns if (mark := _proven_mark(column))}

    @functools.cached_property
    def _grouping(self) -> set[str]:
        """Decimals are padded with zeros in all numbers or none, so 2.130 beside 901 is 2130."""
        mixed = filter(_has_whole_numbers, self._columns)
        return {c[-4] for column in mixed for c in _typed(column) if _PADDED.fullmatch(c)}

    def _mark(self, column: Column) -> str:
        if own := _proven_mark(column):
            return own
        if len(self._shared) == 1:
            return next(iter(self._shared))
        # What is left is whole, or has one mark before three digits.
        marked = [cell for cell in _typed(column) if "." in cell or "," in cell]
        if not (doubtful := next(filter(is_number, marked), None)):
            return "."
        mark = "." if "." in doubtful else ","
        whole = _has_whole_numbers(column)
        if self._delimiter in (",", None) and mark == ".":
            likely, sure = ".", not _nearer_as_thousands(column, marked, mark)
        elif self._delimiter == "," or mark in self._grouping:
            likely, sure = _OTHER[mark], mark in self._grouping or whole
        else:
            usual = mark == self._usual and not (len(marked) > 20 and whole)
            if not usual or _nearer_as_thousands(column, marked, mark):
                raise _ambiguous(column, doubtful, mark)
            return mark
        if not sure:
            reading = "decimals" if likely == mark else "thousands"
            warn(f"{_ambiguous(column, doubtful, mark)} It is read with {reading}.")
        return likely


def _ambiguous(column: Column, cell: str, mark: str) -> ValueError:
    spell = column.options.spell
    return column.fault(
        column.cells.tolist().index(cell),
        f"may have decimals or a thousands separator. Pass {spell('decimal', mark)} for "
        f"decimals, or {spell('decimal', _OTHER[mark])} for thousands.",
    )


def _nearer_as_thousands(column: Column, marked: list[str], mark: str) -> bool:
    """Whether, like 1.052 beside 960, the marked numbers are too small for the whole ones."""
    whole = [float(cell) for cell in column.cells if cell.isdecimal() and cell != "0"]
    if not whole or max(whole) > 999:
        return False
    return bool(np.median(whole) > 100 * np.nanmedian(np.abs(_parsed(marked, mark))))


def _has_whole_numbers(column: Column) -> bool:
    return any(cell.isdigit() and cell != "0" for cell in column.cells)


def _typed(column: Column) -> list[str]:
    return [cell for cell in column.cells if type(cell) is not Stored]


def _proven_mark(column: Column) -> str | None:
    """The mark of most of the first cells that can be read in one way only."""
    readings = (
        [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(cell)]
        for cell in column.cells
        if ("." in cell or "," in cell) and type(cell) is not Stored
    )
    marks = [found[0] for found in itertools.islice((r for r in readings if len(r) == 1), 25)]
    return max(_OTHER, key=marks.count) if marks else None


def _parsed(cells: list[str], mark: str) -> Array:
    """NaN stands for a cell that is no number. Python's float rounds correctly."""
    joined = "".join(cells)
    if "_" not in joined and _OTHER[mark] not in joined:
        with contextlib.suppress(ValueError):
            plain = cells if mark == "." else [cell.replace(",", ".") for cell in cells]
            return np.fromiter(map(float, plain), float, len(cells))
    return np.fromiter((_number(cell, mark) for cell in cells), float, len(cells))


def _number(cell: str, mark: str) -> float:
    mark = "." if type(cell) is Stored else mark
    if not _NUMBER[mark].fullmatch(cell):
        return np.nan
    return float("".join(cell.translate(_TO_PLAIN[mark]).split()))


def _unreadable(column: Column, row: int, mark: str) -> ValueError:
    spell, text = column.options.spell, column.text(row)
    if text.startswith("=") and column.unit == "Row":
        return column.fault(
            row, "is a formula with no stored value. Open the file in a spreadsheet and save it."
        )
    if np.isfinite(_number(text, _OTHER[mark])):
        return column.fault(
            row,
            f"is not a number with the decimal mark {mark!r}. Write all numbers alike, or pass "
            f"{spell('decimal', _OTHER[mark])}.",
        )
    opens_table = not row or column.rows[row] > column.rows[row - 1] + 1
    named = opens_table and column.is_text and text[0].isalpha()
    hint = f" If it is a name, pass {spell('header', column.rows[row])}." if named else ""
    return column.fault(
        row,
        f"is not a finite number. Correct it, count it as a gap with {spell('missing', text)}, "
        f"or pick other series with {spell('column')}.{hint}",
    )
