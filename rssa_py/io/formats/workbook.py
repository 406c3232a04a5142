"""Excel workbooks. Formulas give their stored values, and nothing is computed."""

import contextlib
import datetime
import io
import itertools
import zipfile
from typing import Any

import numpy as np

from rssa_py.io.columns import Stored, Table
from rssa_py.io.formats.grid import Grid
from rssa_py.io.formats.layout import find_table
from rssa_py.io.formats.profile import Profile
from rssa_py.io.options import Options, matching
from rssa_py.io.source import RefusalError, check_columns, check_unpacked, damage_reported
from rssa_py.support.arguments import shown

_KIND = "an xlsx workbook"
_MOST_ROWS = 2**20


def read_workbook(data: bytes, options: Options) -> Table:
    """The table of the sheet that is named, or of the only one that has a table."""
    with damage_reported(_KIND), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked(sum(member.file_size for member in archive.infolist()))
        if "[Content_Types].xml" not in archive.namelist():
            raise RefusalError(
                "The file is a zip archive but no xlsx workbook. Unpack it, or save it as xlsx."
            )
    with contextlib.closing(_book(data, values=True)) as book:
        sheet = _sheet(book.worksheets, options)
        rows, blanks = _rows(sheet, _MOST_ROWS + 1)
    if blanks:
        # A program that writes formulas may store no values for them. They are no gaps.
        with contextlib.closing(_book(data, values=False)) as book:
            formulas = _rows(book[sheet.title], _MOST_ROWS + 1)[0]
        for row, place in blanks:
            if place < len(formulas[row]):
                rows[row] += [""] * (place + 1 - len(rows[row]))
                rows[row][place] = formulas[row][place]
    return find_table(_grid(rows), options)


def _book(data: bytes, *, values: bool) -> Any:
    import openpyxl

    with damage_reported(_KIND):
        return openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=values, keep_links=False
        )


def _sheet(sheets: list[Any], options: Options) -> Any:
    named = {sheet.title: sheet for sheet in sheets}
    if options.sheet is not None:
        numbered = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        wanted = str(options.sheet)
        if wanted in numbered and options.sheet not in named:
            return numbered[wanted]
        return named[matching(wanted, named, "sheet")]
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if not visible:
        raise ValueError("The workbook is empty: it has no sheet of cells.")
    if len(visible) == 1:
        return visible[0]
    sizes = [_rows_of_data(sheet, options) for sheet in visible]
    # A sheet of notes may hold a date or two.
    tables = [
        sheet for sheet, size in zip(visible, sizes, strict=True) if size >= min(5, max(sizes))
    ]
    if len(tables) > 1 and max(sizes):
        raise ValueError(
            f"The sheets {shown([sheet.title for sheet in tables])} all hold data. Pick one, as "
            f"with {options.spell('sheet', tables[0].title)}."
        )
    return tables[0]


def _rows_of_data(sheet: Any, options: Options) -> int:
    grid = _grid(_rows(sheet, 200)[0])
    profile = Profile(grid, options)
    return sum(map(profile.is_data, np.flatnonzero(grid.filled).tolist())) if profile.columns else 0


def _rows(sheet: Any, most: int) -> tuple[list[list[str]], list[tuple[int, int]]]:
    """The text of the cells, and the places of those that are stored with no value."""
    from openpyxl.cell.read_only import EMPTY_CELL

    rows: list[list[str]] = []
    blanks, count = [], 0
    with damage_reported(_KIND):
        # The size that a sheet declares is often wrong.
        sheet.reset_dimensions()
        for cells in itertools.islice(sheet.iter_rows(), most):
            if cells:
                count += len(cells)
                check_unpacked(8 * count)
            row: list[str] = []
            for place, cell in enumerate(cells):
                if cell is EMPTY_CELL:
                    continue
                if cell.value is not None:
                    row += [*[""] * (place - len(row)), _text(cell.value)]
                elif cell.data_type == "n":
                    blanks.append((len(rows), place))
            if row:
                check_columns(len(row))
            rows.append(row)
        if len(rows) > _MOST_ROWS:
            raise ValueError(f"a sheet has at most {_MOST_ROWS:,} rows")
    return rows, blanks


def _text(value: Any) -> str:
    if isinstance(value, datetime.datetime):
        # Times are stored as fractions of a day, and sums of those drift by a millisecond or so.
        second = (value + datetime.timedelta(milliseconds=2)).replace(microsecond=0)
        near = abs(value - second) <= datetime.timedelta(milliseconds=2) and value.microsecond > 9e5
        return str(second if near else value).removesuffix(" 00:00:00")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value).removesuffix(".0"))
    return str(getattr(value, "text", value)).strip()


def _grid(rows: list[list[str]]) -> Grid:
    cells = list(itertools.chain.from_iterable(rows))
    return Grid(cells, [len(row) for row in rows], np.arange(1, len(rows) + 1), "Row")
