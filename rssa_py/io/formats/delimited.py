"""Text with commas, semicolons, tabs, bars or spaces between its cells."""

import csv
import re
from collections.abc import Iterable, Iterator

import numpy as np

from rssa_py.io.columns import Table
from rssa_py.io.dates import is_date
from rssa_py.io.formats.decoding import decoded
from rssa_py.io.formats.grid import Grid, is_comment, is_value
from rssa_py.io.formats.layout import find_table
from rssa_py.io.numbers import is_number
from rssa_py.io.options import Options
from rssa_py.io.source import check_columns
from rssa_py.support.arguments import shown
from rssa_py.support.limits import limit

# No text holds this, so as a delimiter it leaves each line whole.
_NONE = "\0"
_SAMPLED = 2**16


def read_text(data: bytes | str, options: Options) -> Table:
    """The table of a text file."""
    text = decoded(data, options)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Excel reads and writes a first line that names the delimiter.
    if declared := re.match(r'"?sep=([^"\n])"?[,;\t]*(?=\n)', text, re.IGNORECASE):
        text = text[declared.end() :]
    delimiter = options.delimiter or (declared[1] if declared else _delimiter(text, options))
    grid = _grid(text, delimiter)
    table = find_table(grid, options, bare_row_names=delimiter != ",")
    table.delimiter = None if delimiter == _NONE else delimiter
    return table


def _reader(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip(" \n") + "\n" for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _cells(line: str, delimiter: str) -> list[str]:
    return [cell.strip() for cell in next(_reader([line], delimiter))]


def _grid(text: str, delimiter: str) -> Grid:
    lines = text.split("\n")
    longest, most = max(map(len, lines)), limit("columns")
    if longest >= most:
        for line in (line for line in lines if len(line) >= most):
            _check_width(line, delimiter)
    if '"' not in text and delimiter != " " and longest < csv.field_size_limit():
        # With no quotations, each line is a row.
        counts = [line.count(delimiter) + 1 for line in lines]
        flat = list(map(str.strip, text.replace("\n", delimiter).split(delimiter)))
        return Grid(flat, counts, np.arange(1, len(lines) + 1), "Line")
    reader = _reader((f"{line}\n" for line in [*lines, ""]), delimiter)
    rows = _with_whole_dates(reader, text) if delimiter == " " else reader
    cells: list[str] = []
    widths, ends = [], [0]
    try:
        for row in rows:
            cells += row
            widths.append(len(row))
            ends.append(reader.line_num)  # type: ignore[attr-defined]
    except csv.Error:
        raise ValueError(
            f"Line {ends[-1] + 1} starts a cell of over {csv.field_size_limit():,} characters. "
            "Check its quotation marks and its delimiters."
        ) from None
    # The empty line that was added is a row of its own, unless a quotation swallowed it.
    if widths[-1]:
        raise ValueError(f"Line {ends[-2] + 1} opens a quotation that never ends. Close it.")
    return Grid(list(map(str.strip, cells)), widths, np.array(ends[:-1]) + 1, "Line")


def _check_width(line: str, delimiter: str) -> None:
    """Refuse a line with too many cells, before any is made."""
    if '"' in line:
        line = "x".join(line.split('"')[::2])
    check_columns(
        len(line.split(None, limit("columns"))) if delimiter == " " else line.count(delimiter) + 1
    )


def _with_whole_dates(rows: Iterator[list[str]], text: str) -> Iterator[list[str]]:
    """Join the words of a leading date, such as Jan 1959, unless each has its own name."""
    above: list[str] = []
    words = 0
    for row in (_cells(line, " ") for line in _sample(text)):
        words = next((n for n in (5, 4, 3, 2) if n < len(row) and is_date(" ".join(row[:n]))), 0)
        if words or (row and all(map(is_value, row))):
            words *= len(above) != len(row)
            break
        above = row[row[:1] == ["#"] :]
    for row in rows:
        start = " ".join(row[:words])
        yield [start, *row[words:]] if words and is_date(start) else row


def _sample(text: str) -> list[str]:
    """Lines from the start and the middle. Of a run of comments, the last may be the header."""
    start = re.sub(r"(?m)^#.*\n(?=#)", "", text[:_SAMPLED])
    lines = [line for line in start.split("\n") if line.strip()]
    lines = lines[:-1] if len(text) > _SAMPLED and len(lines) > 1 else lines
    middle = text[len(text) // 2 :][:_SAMPLED].split("\n")[1:-1][:50] if len(lines) > 200 else []
    return [line[:2000] for line in [*lines[:200], *middle] if line.strip()]


def _delimiter(text: str, options: Options) -> str:
    """The delimiter that leaves the most digits in cells that are numbers or dates."""
    lines = _sample(text)
    marks = [m for m in "\t;,| " if any(m in line for line in lines)]
    rows = {mark: [_cells(line, mark) for line in lines] for mark in (*marks, _NONE)}
    # The digits of titles, names and notes prove nothing, so the middle lines decide if they can.
    for cut in (len(lines) // 3 if len(lines) > 5 else 0, 0):
        scores = {mark: _score(rows[mark][cut : len(lines) - cut], mark) for mark in rows}
        best = max(scores, key=lambda mark: scores[mark])
        if scores[best] > 0:
            break
    headed = (
        "," in rows and not re.search(r"[;\t]", lines[0]) and not any(map(is_value, rows[","][0]))
    )
    if headed and not (best in "\t;|" and scores[best] > max(scores[","], 0)):
        widths = {len(row) for row in rows[","]}
        if len(widths) == 1 and widths != {1}:
            return ","
    if best in ", " and 0 < scores[best] <= scores[_NONE]:
        return best if _parts_cells(lines, best, options) else _NONE
    return best


def _score(rows: list[list[str]], mark: str) -> int:
    rows = [row for row in rows if row and not is_comment(row[0])]
    scores = [sum(sum(map(str.isdigit, cell)) for cell in row if is_value(cell)) for row in rows]
    split = sum(len(row) > 1 for row, score in zip(rows, scores, strict=True) if score)
    return sum(scores) if mark == _NONE or 2 * split >= max(sum(map(bool, scores)), 1) else -1


def _parts_cells(lines: list[str], mark: str, options: Options) -> bool:
    """Whether lines such as 315,42 or 1 234 hold two cells, and not one number."""
    if any(f'"{mark}' in line for line in lines[-2:]):
        return True
    values = [line.strip() for line in lines if is_value(_cells(line, _NONE)[0])]
    first = next(n for n, line in enumerate(lines) if line.strip() == values[0])
    if mark == options.decimal or not all(is_number(line) and mark in line for line in values):
        return (
            first > 0 and mark == "," != options.decimal and len(_cells(lines[first - 1], ",")) > 1
        )
    leading = [line.partition(mark)[0] for line in values[:100]]
    counted = all(cell.isdecimal() and len(cell) < 16 for cell in leading) and len(leading) > 2
    counted = counted and set(np.diff([int(cell) for cell in leading])) in ({1}, {-1})
    if first and not is_comment(lines[first - 1]):
        # Under one name, 1,5 and 2,5 are decimals, but 1 315 and 2 316 have row numbers.
        grouped = mark == " " or "." in values[0]
        return len(_cells(lines[first - 1], mark)) > 1 or (counted and grouped)
    if counted or mark == " " or options.decimal or options.header or values[0] == "0,1" or first:
        return True
    raise ValueError(
        f"The file has no header, so {shown(values[0])} may be one number or two. Pass "
        f"{options.spell('decimal', ',')} for one, or {options.spell('delimiter', ',')} for two."
    )
