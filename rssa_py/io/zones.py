"""UTC offsets, time zones and daylight saving."""

import datetime
import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rssa_py.io.columns import Column
from rssa_py.io.dates import OFFSET
from rssa_py.io.regular import gap_count
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

_ZONED = re.compile(r"[:T]\d\d[\d.]{0,12}(?: ?[AP]M)? ?[-+ZUG]")
# One zone for each common rule of daylight saving.
_RULES = (
    "Europe/Berlin",
    "Europe/London",
    "Europe/Athens",
    "America/New_York",
    "Australia/Sydney",
    "Pacific/Auckland",
)


def split_offsets(cells: list[str]) -> tuple[list[str], Array | None]:
    """The local times, and the minutes by which each is ahead of UTC (NaN if it does not say)."""
    if not _ZONED.search("\n".join(cells)):
        return cells, None
    local, minutes = [], []
    for cell in cells:
        zoned = _ZONED.search(cell)
        match = zoned and OFFSET.search(cell, zoned.start())
        local.append(cell[: match.start()] if match else cell)
        minutes.append(_minutes(match.groups()) if match else np.nan)
    return local, np.array(minutes)


def with_offsets(local: pd.DatetimeIndex, minutes: Array, column: Column) -> pd.DatetimeIndex:
    """Times whose offsets were written. One without an offset is in UTC."""
    minutes = np.nan_to_num(minutes)
    utc = (local - minutes.astype("m8[m]")).tz_localize("UTC")
    if column.options.timezone:
        return utc
    if not np.ptp(minutes):
        return utc.tz_convert(datetime.timezone(datetime.timedelta(minutes=int(minutes[0]))))
    # The offsets change with daylight saving. Days and months are even on the local clock, and
    # hours in UTC.
    distinct = local.nunique() == utc.nunique()
    return local if distinct and gap_count(local) < max(gap_count(utc), 1) else utc


def in_zone(times: pd.DatetimeIndex, column: Column, *, stacked: bool) -> pd.DatetimeIndex:
    """The times in the caller's zone, or else with the jumps of daylight saving taken out.

    If several series are `stacked`, a time that repeats says nothing about the clock.
    """
    spell, zone = column.options.spell, column.options.timezone
    if zone and times.tz is not None:
        return times.tz_convert(zone)
    if zone:
        zoned = _localized(times, zone, stacked)
        if zoned.hasnans:
            raise column.fault(
                zoned.isna().argmax(),
                f"is skipped by daylight saving in {zone}. Correct it, or {spell('timezone')}.",
            )
        return zoned
    if times.tz is not None or stacked or not (jumps := _jumps(times)):
        return times
    for rule in _RULES:
        zoned = _localized(times, rule, stacked)
        if not zoned.hasnans and _jumps(zoned) < jumps and zoned.is_unique:
            warn(
                "The clock of the file jumps with daylight saving, so all times are given on the "
                f"clock of the earliest. To keep local times, pass {spell('timezone', rule)} or "
                "your own zone."
            )
            utc = zoned.tz_convert(None)
            return utc + (times.min() - utc.min())
    return times


def _minutes(groups: Sequence[str | None]) -> float:
    sign, hours, minutes = groups
    return (60 * int(hours or 0) + int(minutes or 0)) * (-1 if sign == "-" else 1)


def _jumps(times: pd.DatetimeIndex) -> int:
    """How many steps differ from the usual one, if that is an hour or less."""
    steps = (times[1:] - times[:-1]).to_numpy()
    if len(steps) < 3:
        return 0
    usual = np.sort(steps)[len(steps) // 2]
    return int(np.sum(steps != usual)) if abs(usual) <= np.timedelta64(1, "h") else 0


def _localized(times: pd.DatetimeIndex, zone: str, stacked: bool) -> pd.DatetimeIndex:
    """Of a time that the clock shows twice, the earlier row is in summer time."""
    repeated = times.duplicated("last" if times[0] > times[-1] else "first")
    return times.tz_localize(zone, ambiguous=~repeated | stacked, nonexistent="NaT")
