"""The ways in which people write a date and a time of day."""

import datetime
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from rssa_py.io.options import DATE_ORDERS
from rssa_py.support.arrays import Array

# In English, German, French, Spanish, Italian, Portuguese and Dutch.
_MONTH_NAMES = (
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février febrero febbraio fevereiro februari",
    "march märz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro",
)
MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, 5, None)
    if name[:length] != "jui"
}
_YEAR, _SHORT, _WORD, _APART = r"(\d{4})", r"(\d\d?)", r"([^\W\d_]{3,10})", r"[-/., ]{0,3}"
_ANY_YEAR, _DAY = r"'?(\d{4}|\d\d)", r"(\d\d?)(?:st|nd|rd|th)?"
# Each form, and what its groups are: year, month, day, quarter, half or week, or "?" for either.
_FORMS = [
    (re.compile(pattern, re.IGNORECASE), parts)
    for pattern, parts in (
        (rf"{_YEAR}[-/.年] ?{_SHORT}[-/.月] ?{_SHORT}[.日]?", "ymd"),
        (rf"{_YEAR}(?:[-/:年]|[- ]?M){_SHORT}月?", "ym"),
        (rf"{_SHORT}\. ?{_SHORT}\. ?{_ANY_YEAR}\.?", "..."),
        (rf"{_SHORT}[-/]{_SHORT}[-/]{_ANY_YEAR}", "???"),
        (rf"{_SHORT}[-/]{_YEAR}", "my"),
        (rf"{_YEAR}[-/:. ]?[QT]([1-4])", "yq"),
        (rf"[QT]([1-4])[-/. ]?{_ANY_YEAR}", "qy"),
        (rf"([1-4])Q[-/ ]?{_ANY_YEAR}", "qy"),
        (rf"{_YEAR}[- ]?[HS]([12])", "yh"),
        (rf"{_YEAR}[- ]?W{_SHORT}", "yw"),
        (rf"{_WORD}{_APART}{_ANY_YEAR}", "my"),
        (rf"{_YEAR}{_APART}{_WORD}\.?", "ym"),
        (rf"{_DAY}{_APART}{_WORD}{_APART}{_ANY_YEAR}", "dmy"),
        (rf"{_WORD}{_APART}{_DAY}[-/, ]{{1,2}}{_ANY_YEAR}", "mdy"),
        (rf"{_YEAR}{_APART}{_WORD}{_APART}{_SHORT}", "ymd"),
    )
]
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.IGNORECASE)
_BEFORE_CLOCK = re.compile(r"[T _](?=\d\d?(?::\d\d| ?[AaPp][Mm]))")
_CLOCK = re.compile(r"(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]))(?: ?([ap])m)?", re.I)
ISO = re.compile(r"\d{4}-\d\d(-\d\d([T ].+)?)?")
#: What follows a time of day to place it in UTC: the sign, hours and minutes of its offset.
OFFSET = re.compile(r" ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$")
_NO_TIME = np.timedelta64("NaT", "us")


class _Written(NamedTuple):
    """The groups of a date as they stand, and what they are."""

    groups: tuple[str, ...]
    parts: str


def is_date(text: str) -> bool:
    """Whether `text` has the form of a date. It need not be on the calendar."""
    if len(text) > 60:
        return False
    if re.fullmatch(r"\d{4}-\d\d-\d\dT\d[-+\d:.Z]*", text):
        return True
    day, *clock = _BEFORE_CLOCK.split(text, maxsplit=1)
    return bool(_written(day)) and all(is_clock(OFFSET.sub("", part)) for part in clock)


def is_clock(text: str) -> bool:
    return bool(_CLOCK.fullmatch(text))


def clock_times(cells: Sequence[str]) -> Array:
    """The time since midnight, or NaT."""
    codes, texts = pd.factorize(np.array(cells, dtype=object))
    return np.array([_clock(text) for text in texts], "m8[us]")[codes]


def readings(cells: Sequence[str], order: str | None) -> dict[str, pd.DatetimeIndex]:
    """The dates under each order of day, month and year that may be meant. NaT is no date."""
    if ISO.fullmatch(cells[0]):
        try:
            dates = pd.to_datetime(np.array(cells, dtype=object), format="ISO8601")
        except ValueError:
            pass
        else:
            # pandas takes "now", "today" and bare years for dates too.
            if dates.tz is None and min(map(len, cells)) > 5:
                return {"ymd": dates if np.any(dates.nanosecond) else dates.as_unit("us")}
    # A long table repeats few days and few times of day, and each is read once.
    halves = [_BEFORE_CLOCK.search(cell) for cell in cells]
    days = [c[: m.start()] if m else c for c, m in zip(cells, halves, strict=True)]
    clock = clock_times([m.string[m.end() :] if m else "0:00" for m in halves])
    codes, texts = pd.factorize(np.array(days, dtype=object))
    written = [_written(text) for text in texts]
    open_forms = [form for form in written if form and form.parts == "???"]
    orders = [order or "dmy"]
    if open_forms and not order:
        orders = list(DATE_ORDERS[: 3 if len(open_forms[0].groups[2]) == 2 else 2])
    return {each: pd.DatetimeIndex(_days(written, each, order)[codes] + clock) for each in orders}


def from_parts(year: Array, month: Array, day: Array) -> Array:
    """Dates from whole numbers, with NaT for those that the calendar lacks."""
    first = (12 * (year - 1970) + month - 1).astype("M8[M]")
    dates = first.astype("M8[D]") + (day - 1).astype("m8[D]")
    valid = (year >= 1) & (year <= 9999) & (month >= 1) & (month <= 12)
    valid &= dates.astype("M8[M]") == first
    return np.where(valid, dates, np.datetime64("NaT", "D")).astype("M8[us]")


def _written(text: str) -> _Written | None:
    text = _WEEKDAY.sub("", text.rstrip(" ,"))
    for pattern, parts in _FORMS:
        if match := pattern.fullmatch(text):
            groups = tuple(str(MONTHS.get(group.lower(), group)) for group in match.groups())
            if all(group.isdecimal() for group in groups):
                return _Written(groups, parts)
    return None


def _days(written: Sequence[_Written | None], order: str, dotted_order: str | None) -> Array:
    orders = {"???": order, "...": dotted_order or "dmy"}
    fields = [_fields(w.groups, orders.get(w.parts, w.parts)) if w else (0,) * 4 for w in written]
    year, month, day, short = np.array(fields, dtype=np.int64).T
    if short.any():
        year[short == 1] = _with_century(year[short == 1])
    return from_parts(year, month, day)


def _fields(groups: Sequence[str], parts: str) -> tuple[int, ...]:
    """Year, month, day, and whether the year lacks its century."""
    given = dict(zip(parts, map(int, groups), strict=True))
    if "w" in given:
        try:
            return (*datetime.date.fromisocalendar(given["y"], given["w"], 1).timetuple()[:3], 0)
        except ValueError:
            return (0,) * 4
    month = given.get("m", 3 * given.get("q", 1) + 6 * given.get("h", 1) - 8)
    return given["y"], month, given.get("d", 1), len(groups[parts.index("y")]) <= 2


def _with_century(years: Array) -> Array:
    """The shortest run of years with these two digits that ends from 1950 to 2049."""
    seen = np.unique(years)
    last = seen[np.argmax(np.diff(seen, append=seen[0] + 100))]
    return 1950 + (last - 50) % 100 - (last - years) % 100


def _clock(text: str) -> np.timedelta64:
    if not (match := _CLOCK.fullmatch(text)):
        return _NO_TIME
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    if half := match[5]:
        hour = hour % 12 + 12 * (half in "pP") if 1 <= hour <= 12 else 99
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second > 59 or seconds > 86_400:
        return _NO_TIME
    return np.timedelta64(10**6 * seconds + int((match[4] or "").ljust(6, "0")[:6]), "us")
