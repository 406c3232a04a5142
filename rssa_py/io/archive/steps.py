"""The step of a calendar, spelt out: pandas' abbreviations change between its versions."""

import datetime
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.io.archive.fields import Fields, unsavable

_MICROSECOND = datetime.timedelta(microseconds=1)
_MONTH = {"month": "startingMonth"}
_WORKDAYS = {"weekmask": "weekmask", "holidays": "holidays", "shift": "offset"}
_HOURS = {"opens": "start", "closes": "end", "shift": "offset"}
_FISCAL = {"weekday": "weekday", "variation": "variation", **_MONTH}
# For each unit, pandas' offset, and its argument for each of our fields.
_UNITS: dict[str, tuple[str, dict[str, str]]] = {
    "nanosecond": ("Nano", {}),
    "microsecond": ("Micro", {}),
    "millisecond": ("Milli", {}),
    "second": ("Second", {}),
    "minute": ("Minute", {}),
    "hour": ("Hour", {}),
    "day": ("Day", {}),
    "week": ("Week", {"weekday": "weekday"}),
    "week_of_month": ("WeekOfMonth", {"week": "week", "weekday": "weekday"}),
    "last_week_of_month": ("LastWeekOfMonth", {"weekday": "weekday"}),
    "half_month_start": ("SemiMonthBegin", {"day": "day_of_month"}),
    "half_month_end": ("SemiMonthEnd", {"day": "day_of_month"}),
    "month_start": ("MonthBegin", {}),
    "month_end": ("MonthEnd", {}),
    "quarter_start": ("QuarterBegin", _MONTH),
    "quarter_end": ("QuarterEnd", _MONTH),
    "half_year_start": ("HalfYearBegin", _MONTH),
    "half_year_end": ("HalfYearEnd", _MONTH),
    "year_start": ("YearBegin", {"month": "month"}),
    "year_end": ("YearEnd", {"month": "month"}),
    "business_hour": ("BusinessHour", _HOURS),
    "business_day": ("BusinessDay", {"shift": "offset"}),
    "business_month_start": ("BusinessMonthBegin", {}),
    "business_month_end": ("BusinessMonthEnd", {}),
    "business_quarter_start": ("BQuarterBegin", _MONTH),
    "business_quarter_end": ("BQuarterEnd", _MONTH),
    "business_half_year_start": ("BHalfYearBegin", _MONTH),
    "business_half_year_end": ("BHalfYearEnd", _MONTH),
    "business_year_start": ("BYearBegin", {"month": "month"}),
    "business_year_end": ("BYearEnd", {"month": "month"}),
    "custom_hour": ("CustomBusinessHour", _HOURS | _WORKDAYS),
    "custom_day": ("CustomBusinessDay", _WORKDAYS),
    "custom_month_start": ("CustomBusinessMonthBegin", _WORKDAYS),
    "custom_month_end": ("CustomBusinessMonthEnd", _WORKDAYS),
    "fiscal_quarter": ("FY5253Quarter", _FISCAL | {"long_quarter": "qtr_with_extra_week"}),
    "fiscal_year": ("FY5253", _FISCAL),
    "easter": ("Easter", {}),
    "relative": ("DateOffset", {}),
}
_CLOCK = ("hour", "minute", "second", "microsecond", "nanosecond")
# A relative step adds the parts in the plural, and sets those in the singular.
_PARTS = (
    *(f"{part}s" for part in ("year", "month", "week", "day", "millisecond", *_CLOCK)),
    *("year", "month", "day", "weekday", *_CLOCK),
)
_RANGES = {"month": (1, 12), "week": (0, 3), "day": (1, 27), "long_quarter": (1, 4)}


def encode_step(step: Any) -> dict[str, Any] | None:
    if step is None:
        return None
    for unit, (name, arguments) in _UNITS.items():
        if type(step) is not getattr(pd.offsets, name, None):
            continue
        content = {"unit": unit, "count": int(step.n), "midnight": bool(step.normalize)}
        content |= {field: _encode_field(step, field, own) for field, own in arguments.items()}
        if unit == "relative":
            content |= {part: int(n) for part, n in step.kwds.items() if _is_part(part, n)}
        # The calendar is spelt out in the fields, in a form that may differ from the user's.
        if "weekmask" in arguments or decode_step(Fields(content, "", np.asarray)) == step:
            return content
    raise unsavable(step, "frequency", "Use a standard one, or set index.freq = None")


def decode_step(fields: Fields) -> Any:
    """The offset, or None if the installed pandas is too old to have it."""
    unit = fields.choice("unit", _UNITS)
    name, arguments = _UNITS[unit]
    options = {own: _decode_field(fields, field) for field, own in arguments.items()}
    if unit == "relative":
        options = {part: fields.integer(part) for part in _PARTS if fields.has(part)}
    count, midnight = fields.integer("count"), fields.flag("midnight")
    offset = getattr(pd.offsets, name, None)
    return None if offset is None else offset(count, normalize=midnight, **options)


def _is_part(part: str, amount: Any) -> bool:
    return part in _PARTS and isinstance(amount, int | float | np.integer)


def _encode_field(step: Any, field: str, argument: str) -> Any:
    value = getattr(step, argument)
    match field:
        case "weekmask":
            # A NumPy calendar that was passed whole overrides the other arguments.
            days = step.calendar.weekmask
            same = isinstance(value, str) and (np.busdaycalendar(value).weekmask == days).all()
            return value if same else "".join(str(int(day)) for day in days)
        case "holidays":
            own = np.busdaycalendar(step.calendar.weekmask.tolist(), value or []).holidays
            same = np.array_equal(own, step.calendar.holidays)
            return [str(day) for day in ((value or []) if same else step.calendar.holidays)]
        case "opens" | "closes":
            return [time.strftime("%H:%M") for time in value]
        case "shift":
            return value // _MICROSECOND
    return value if value is None or isinstance(value, str) else int(value)


def _decode_field(fields: Fields, field: str) -> Any:
    match field:
        case "weekmask":
            return fields.text(field)
        case "holidays":
            return [datetime.date.fromisoformat(day) for day in fields.each(field, Fields.text)]
        case "opens" | "closes":
            return fields.each(field, Fields.text)
        case "shift":
            return fields.integer(field) * _MICROSECOND
        case "variation":
            return fields.choice(field, ("nearest", "last"))
        case "weekday":
            plain_week = fields.raw("unit") == "week" and not fields.given(field)
            return None if plain_week else fields.integer(field, 0, 6)
    return fields.integer(field, *_RANGES[field])
