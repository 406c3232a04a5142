"""The table within a grid: below any title, above any notes, with or without a header."""

import re

import numpy as np

from rssa_py.io.codes import declared_codes
from rssa_py.io.columns import Column, Table
from rssa_py.io.formats.grid import Grid, is_comment
from rssa_py.io.formats.profile import Profile
from rssa_py.io.options import Options
from rssa_py.io.roles import TIME_NAMES, calendar_parts
from rssa_py.io.source import check_unpacked
from rssa_py.io.times import are_years
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array


def find_table(grid: Grid, options: Options, *, bare_row_names: bool = False) -> Table:
    """The columns of the table. With `bare_row_names`, the header may skip R's row names."""
    profile, filled = Profile(grid, options), np.flatnonzero(grid.filled)
    if not isinstance(options.header, bool | None) and options.header not in grid.numbers[filled]:
        raise ValueError(
            f"{grid.unit} {options.header} is empty. Give {options.spell('header')} another."
        )
    if not profile.columns and len(filled) > 1:
        raise ValueError(
            f"The file holds no numbers: {grid.unit.lower()} {grid.numbers[filled[1]]} is "
            f"{shown(grid.row(filled[1]))}. Check the file, or pass {options.spell('delimiter')}."
        )
    header, start = (
        _top(grid, profile, filled, options, bare_row_names) if profile.columns else (None, 0)
    )
    rows = np.arange(start, _bottom(profile, filled[filled >= start]) if profile.columns else 0)
    if not len(rows):
        raise ValueError("The file is empty: it needs at least one row of numbers.")
    names = [] if header is None else _names(grid, header)
    widths = grid.widths[rows[grid.filled[rows] > 0]]
    if grid.unit == "Row":
        width = max(len(names), widths.max())
    else:
        usual = int(np.bincount(widths).argmax())
        numbered = bare_row_names and grid.column(0, rows[:1])[0] == "1"
        names = _fitted(names, usual, numbered=numbered)
        header, width = header if names else None, len(names) or usual
        rows = _lines_of_data(grid, rows, width, profile, options)
    check_unpacked(8.0 * width * len(rows))
    names += [""] * (width - len(names))
    columns = [
        Column(name, grid.column(place, rows), grid.numbers[rows], grid.unit, options)
        for place, name in enumerate(names)
    ]
    columns = [column for column in columns if column.name or any(column.cells)]
    if header is None:
        for number, column in enumerate(columns, 1):
            column.name = f"V{number}"
    elif len(columns) > 1 and columns[0].name in ("", "Unnamed: 0"):
        # The second is what pandas calls row names that it has read and saved again.
        columns[0].name = ""
        columns[0].labels = True
    above = (" ".join(grid.row(place, profile.JUDGED)) for place in filled[filled < start][:1000])
    return Table(columns, named=header is not None, codes=declared_codes(above))


def _names(grid: Grid, header: int) -> list[str]:
    """The names in a row. pandas writes names of several levels above that of the index."""
    names = grid.row(header)
    if len(names) < 2 or any(names[1:]):
        return names
    levels: list[list[str]] = []
    for place in reversed(range(header)):
        if len(row := grid.row(place)) != len(names) or not all(row[1:]):
            break
        levels.insert(0, row[1:])
    if len(levels) < 2:
        return names
    telling = [level for level in levels if len(set(level)) > 1] or levels[:1]
    return [names[0], *map("_".join, zip(*telling, strict=True))]


def _fitted(names: list[str], width: int, *, numbered: bool) -> list[str]:
    """The names for rows of `width` cells, which may be `numbered` in a column with no name."""
    if names and is_comment(names[0]):
        # NumPy writes its header as a comment. Any other comment is no header.
        names = names[1:] if names[0] == "#" and len(names) == width + 1 else names
        return names if len(names) == width else []
    return ["", *names] if names and numbered and len(names) + 1 == width else names


def _top(
    grid: Grid, profile: Profile, filled: Array, options: Options, bare_row_names: bool
) -> tuple[int | None, int]:
    """The places of the header, if there is one, and of the first row of data."""
    if options.header is True:
        return filled[0], filled[0] + 1
    if options.header:
        place = int(np.searchsorted(grid.numbers, options.header))
        return place, place + 1
    first = _first_data(grid, profile, filled)
    if options.header is False:
        return None, filled[first]
    rows = [grid.row(place) for place in filled[first : first + 3]]
    if not first and _numbers_columns(rows, options):
        return filled[0], filled[0] + 1
    if (not first or grid.filled[filled[first - 1]] < 2) and _names_years(rows, profile):
        return filled[first], filled[first] + 1
    if not first:
        return None, filled[0]
    above, start = filled[first - 1], filled[first]
    alone = grid.filled[above] == 1 and grid.row(above)[0] and grid.filled[start] > 1
    numbered = bare_row_names and grid.widths[start] == 2 and grid.row(start)[0] == "1"
    if alone and (above + 1 < start or (grid.widths[above] == 1 and not numbered)):
        return None, start
    if above and _holds_units(grid.row(above), grid.row(above - 1)):
        return above - 1, above + 1
    return above, above + 1


def _numbers_columns(rows: list[list[str]], options: Options) -> bool:
    """Whether the first row counts from 0, as pandas does for columns with no names."""
    names = [cell for cell in rows[0] if cell]
    if len(rows[0]) < 2 or names != [str(n) for n in range(len(names))]:
        return False
    if [row[0] for row in rows] == ["0", "1", "2"]:
        warn(
            f"The first row, {shown(rows[0])}, is taken for names. Confirm that with "
            f"{options.spell('header', 1)}, or read it as data with "
            f"{options.spell('header', False)}."
        )
    return True


def _names_years(rows: list[list[str]], profile: Profile) -> bool:
    """Whether the first row has a year above each column of numbers, and the others do not."""
    own = [[row[n] for n in profile.columns if n < len(row) and row[n]] for row in rows]
    years = [[int(cell) for cell in row if re.fullmatch(r"[12]\d{3}", cell)] for row in own]
    if len(years[0]) < len(own[0]) or not are_years(np.array(years[0])):
        return False
    # Two numbers in a row may pass for years by chance, but then those below are of their size.
    below = [year for row in years[1:] for year in row]
    return len(rows) > 1 and (
        not below or (len(years[0]) > 3 and not are_years(np.array(years[1])))
    )


def _first_data(grid: Grid, profile: Profile, filled: Array) -> int:
    """Where the data starts among the rows that are not empty. Its first rows may be faulty."""
    early = list(enumerate(filled[:10_000]))
    sound = (n for least in (2, 1) for n, place in early if profile.is_data(place, least))
    first = next(sound, min(1, len(filled) - 1))
    while first:
        above = filled[first - 1]
        values, words = profile.counts(above)
        blank = not words and not values and _has_names(grid, profile, above)
        if blank or (
            words and not profile.has_date(above) and not _is_faulty(grid, profile, above)
        ):
            break
        first -= 1
    return first


def _has_names(grid: Grid, profile: Profile, place: int) -> bool:
    """Whether a row with nothing in the columns of data is a header, as in "date,NA"."""
    return place == np.argmax(grid.filled > 0) and any(
        not profile.is_missing(cell) for cell in grid.row(place)
    )


def _is_faulty(grid: Grid, profile: Profile, place: int) -> bool:
    """Whether a row of words and numbers is data, because a whole header stands above it."""
    if len(profile.columns) == 1 and place:
        cells = [" ".join(grid.row(row)) for row in (place - 1, place)]
        numbers = [bool(re.search(r"^\W?\d|\s\d[\d.,]*$", cell)) for cell in cells]
        return numbers == [False, True] and grid.filled[place - 1] >= grid.filled[place]
    under_header = place and profile.counts(place - 1) == (0, len(profile.columns))
    if under_header and all(cell[:1].isdigit() for cell in grid.row(place)):
        return True
    while place and all(profile.counts(place)):
        place -= 1
        if profile.counts(place) == (0, len(profile.columns)):
            return True
    return False


def _holds_units(lower: list[str], upper: list[str]) -> bool:
    """Whether the lower of two rows of words gives units, and the upper the names."""
    names, units = ([cell.lower() for cell in row if cell] for row in (upper, lower))
    if len(upper) == len(lower) and calendar_parts(upper) and calendar_parts(lower):
        return True
    if len(upper) < len(lower) or len(names) < len(units) or re.search(r"^#|:$", names[0]):
        return False
    if set(units) & set(TIME_NAMES) - {"t"} and not set(names) & set(TIME_NAMES):
        return False
    timed = len(names) > 1 and bool(set(names) & set(TIME_NAMES)) and names != units
    return timed or len(names) > len(units) or all(unit[0] in "([" for unit in units)


def _bottom(profile: Profile, filled: Array) -> int:
    """The place after the last row of data. A faulty row counts as data, to be reported."""
    last = next((n for n in reversed(range(len(filled))) if profile.is_data(filled[n], 2)), 0)
    end = next((n for n in range(last + 1, len(filled)) if profile.is_note(filled[n])), len(filled))
    # Data that goes on below a remark is not dropped with it.
    later = [n for n in range(end, len(filled)) if profile.is_data(filled[n], 1)]
    end = later[-1] + 1 if later and profile.has_date(filled[later[-1]]) else end
    return int(filled[end - 1]) + 1 if end else 0


def _lines_of_data(
    grid: Grid, rows: Array, width: int, profile: Profile, options: Options
) -> Array:
    """Leave out comments, and blank lines unless they are the gaps of a single column."""
    if width > 1:
        rows = rows[(grid.filled[rows] > 0) | (grid.widths[rows] > 1)]
        odd = rows[grid.widths[rows] != width]
        rows = rows[~np.isin(rows, [row for row in odd if is_comment(grid.row(row)[0])])]
    # Cells after the last number may be left off.
    needed = min(width, profile.columns[-1] + 1) if width <= profile.JUDGED else width
    wrong = (grid.widths[rows] < needed) & (grid.filled[rows] > 0)
    wrong |= grid.filled_from(width, rows) > 0
    if wrong.any():
        row, spell = rows[wrong.argmax()], options.spell
        raise ValueError(
            f"Line {grid.numbers[row]} has {grid.widths[row]} cell(s), {shown(grid.row(row))}, but "
            f"the table has {width}. Correct it, or pass {spell('delimiter')}, {spell('header')} "
            f"or {spell('header', False)}."
        )
    return rows
