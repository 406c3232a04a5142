"""The regular series of times that some times belong to, with those that are missing."""

from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.time import continued
from rssa_py.support.arrays import Array

_DAY = np.timedelta64(1, "D")
_MONTH = np.timedelta64(1, "M")
# A series with its gaps is at most this many times as long as the rows of the file.
_MOST_GROWTH = 10
# Monthly dates, such as last trading days, may wander by this many days.
_WANDER = 6


def completed(times: pd.Index) -> pd.Index | None:
    """Increasing `times` with every missing one put in, or None if they follow no step."""
    if len(times) < 2:
        return times
    if (even := _even(times)) is not None:
        return even
    if isinstance(times, pd.DatetimeIndex):
        full = _completed_dates(times)
    elif times.dtype.kind == "f":
        full = _completed_floats(times.to_numpy())
    else:
        full = _completed_counts(times.to_numpy())
    if full is None:
        return None
    even = _even(full)
    return (full if even is None else even).rename(times.name)


def gap_count(times: pd.Index) -> float:
    """How many times are missing, whatever their order. Infinite if they follow no step."""
    distinct = times.unique().sort_values()
    full = completed(distinct)
    return np.inf if full is None else len(full) - len(distinct)


def _even(times: pd.Index) -> pd.Index | None:
    """`times` if a forecast can continue them, with their frequency if they are dates."""
    try:
        with np.errstate(all="ignore"):
            again = continued(times, 0, len(times))
    except ValueError:
        return None
    if again is None:
        return None
    return again.rename(times.name) if times.dtype.kind == "M" and again.equals(times) else times


def _places(counts: Array) -> Array | None:
    """The rows of `counts` in a series at their least step, if that is the usual step."""
    steps = np.diff(counts)
    step = steps.min()
    if not step > 0 * step or (steps % step).any() or 2 * np.sum(steps == step) < len(steps):
        return None
    places = (counts - counts[0]) // step
    return places if 0 < places[-1] < _MOST_GROWTH * len(counts) else None


def _spread(counts: Array) -> Array | None:
    if (places := _places(counts)) is None:
        return None
    return counts[0] + np.diff(counts).min() * np.arange(places[-1] + 1)


def _completed_counts(counts: Array) -> pd.Index | None:
    steps = np.diff(counts)
    after_gaps = counts[1:][steps > steps.min()]
    # Codes such as 202052, 202101 for weeks, or 959, 1000 for minutes, jump with nothing missing.
    coded = counts.dtype.kind == "i" and steps.min() <= 30 and steps.max() > 40
    if coded and (after_gaps % 100 <= 1).all():
        return None
    full = _spread(counts)
    return None if full is None else pd.Index(full)


def _completed_floats(times: Array) -> pd.Index | None:
    with np.errstate(all="ignore"):
        steps = np.diff(times)
        counts = np.rint(steps / steps[steps < 1.5 * steps.min()].mean())
    if not counts.sum() < _MOST_GROWTH * len(times):
        return None
    if (places := _places(np.r_[0, np.cumsum(counts)].astype(int))) is None:
        return None
    return _even(pd.Index(np.interp(np.arange(places[-1] + 1), places, times)))


def _completed_dates(times: pd.DatetimeIndex) -> pd.Index | None:
    local = times.tz_localize(None).to_numpy()
    if times.tz is not None:
        # Steps within a day follow UTC, and longer ones the local clock.
        if np.diff(local).min() < np.timedelta64(23, "h"):
            utc = _completed_dates(times.tz_convert(None))
            return utc if utc is None else _dates(utc).tz_localize("UTC").tz_convert(times.tz)
        if (full := _completed_dates(_dates(local))) is None:
            return None
        first = np.ones(len(full), bool)
        zoned = _dates(full).tz_localize(times.tz, first, nonexistent="shift_forward")
        return zoned if times.isin(zoned).all() else None
    for attempt in (
        _months(local, 0),
        _working_days(local),
        _steps(local),
        _months(local, _WANDER),
    ):
        if attempt is not None:
            return attempt.as_unit(times.unit)
    return None


def _dates(values: Any) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(values)


def _months(times: Array, wander: int) -> pd.DatetimeIndex | None:
    """Dates at one distance from the start or the end of their months."""
    months = times.astype("M8[M]")
    if (full := _spread(months)) is None:
        return None
    into = times - months
    clock = into[0] % _DAY

    def on_day(some: Array) -> Array:
        last = (some + _MONTH).astype("M8[D]") - _DAY + clock
        return np.minimum(some + (np.sort(into)[len(into) // 2] if wander else into.max()), last)

    def before_end(some: Array) -> Array:
        return (some + _MONTH) - np.sort(months + _MONTH - times)[len(times) // 2]

    def first_weekday(some: Array) -> Array:
        return np.busday_offset(some.astype("M8[D]"), 0, "forward") + clock

    def last_weekday(some: Array) -> Array:
        return np.busday_offset((some + _MONTH) - _DAY, 0, "backward") + clock

    rules = [before_end, on_day] if into.min() > 26 * _DAY else [on_day, before_end]
    for rule in rules if wander else [*rules, first_weekday, last_weekday]:
        if np.ptp(rule(months) - times) <= wander * _DAY:
            dates = rule(full)
            dates[np.searchsorted(full, months)] = times
            return _dates(dates) if (dates.astype("M8[M]") == full).all() else None
    return None


def _working_days(times: Array) -> pd.DatetimeIndex | None:
    """Days of a week that lacks its weekend, or, in a longer series, any days."""
    days = times.astype("M8[D]")
    if np.ptp(times - days) or np.diff(days).min() != _DAY:
        return None
    week = np.isin(np.arange(7), (days.astype(np.int64) + 3) % 7)
    if days[-1] - days[0] < 20 * _DAY or week.sum() < 5:
        if week[5:].any():
            return None
        week = np.arange(7) < 5
    if week.all() or _places(np.busday_count(days[0], days, weekmask=week.tolist())) is None:
        return None
    every = np.arange(days[0], days[-1] + _DAY)
    dates = every[np.is_busday(every, weekmask=week.tolist())] + (times[0] - days[0])
    if week.tolist() == [True] * 5 + [False] * 2:
        return _dates(dates)
    mask = "".join(str(int(day)) for day in week)
    return pd.DatetimeIndex(dates, freq=pd.offsets.CustomBusinessDay(weekmask=mask))


def _steps(times: Array) -> pd.DatetimeIndex | None:
    """A fixed step. Hours that are absent every night or weekend were never meant to be there."""
    if (full := _spread(times)) is None:
        return None
    absent = np.setdiff1d(full, times, assume_unique=True)
    for cycle in (_DAY, 7 * _DAY) if full[1] - full[0] < _DAY else ():
        phases, counts = np.unique((absent - times[0]) % cycle, return_counts=True)
        closed = (counts > 1) & ~np.isin(phases, (times - times[0]) % cycle)
        if 2 * counts[closed].sum() > len(absent):
            return None
    return _dates(full)
