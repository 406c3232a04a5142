"""Single labels: the name of a series, a channel or a group, or one entry of an index."""

import datetime
import math
import re
import uuid
from collections.abc import Callable, Hashable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.io.archive.fields import Fields, encode_number, unsavable
from rssa_py.io.archive.steps import decode_step, encode_step
from rssa_py.io.archive.zones import decode_zone, encode_zone

UNITS = ("s", "ms", "us", "ns")
SIDES = ("left", "right", "both", "neither")
_MICROSECOND = datetime.timedelta(microseconds=1)
_NUMPY = re.compile(
    r"bool|str|bytes|u?int(8|16|32|64)|float(16|32|64)|complex(64|128)"
    r"|(datetime|timedelta)64(\[\d{0,9}([YMWDhms]|[munpfa]s)\])?"
)
_REMEDY = "Use text, numbers, dates or tuples of them as labels"


def encode_name(name: Any) -> Any:
    """Types match exactly: a subclass, such as an Enum, would come back as something else."""
    if name is None or type(name) in (bool, int, str):
        return name
    if isinstance(name, np.generic):
        return _encode_numpy(name)
    for tag, (kind, encode, _) in _TYPES.items():
        if type(name) is kind:
            return {"type": tag, **encode(name)}
    raise unsavable(name, "label", _REMEDY)


def decode_name(parent: Fields, field: str | int) -> Hashable:
    if (name := parent.raw(field)) is None or type(name) in (bool, int, str):
        return name
    fields = parent.record(field)
    tag = fields.choice("type", [*_TYPES, "numpy"])
    return _decode_numpy(fields) if tag == "numpy" else _TYPES[tag][2](fields)


def decode_keys(fields: Fields, field: str, count: int | None = None) -> list[Hashable]:
    """A list of labels that differ, as the keys of a dict do."""
    keys = fields.each(field, decode_name, count)
    fields.require(len(set(keys)) == len(keys), field, "different names")
    return keys


def _encode_numpy(name: Any) -> dict[str, Any]:
    dtype = {"U": "str", "S": "bytes"}.get(name.dtype.kind, name.dtype.name)
    if not _NUMPY.fullmatch(dtype):
        raise unsavable(name, "label", _REMEDY)
    plain = name.view(np.int64) if name.dtype.kind in "mM" else name
    return {"type": "numpy", "dtype": dtype, "value": encode_name(plain.item())}


def _decode_numpy(fields: Fields) -> Any:
    fields.require(_NUMPY.fullmatch(name := fields.text("dtype")), "dtype", "a plain NumPy type")
    dtype, value = np.dtype(name), decode_name(fields, "value")
    wanted = {"b": bool, "U": str, "S": bytes, "f": float, "c": complex}.get(dtype.kind, int)
    fields.require(type(value) is wanted, "value", f"a {wanted.__name__}")
    with np.errstate(over="raise"):
        plain = np.array(value, np.int64 if dtype.kind in "mM" else dtype)
    return (plain.view(dtype) if dtype.kind in "mM" else plain)[()]


def _encode_clock(time: Any) -> dict[str, Any]:
    """A time or a datetime. pytz marks a repeated hour by its zone, and others by `fold`."""
    content = {"value": time.replace(tzinfo=None).isoformat(), "zone": encode_zone(time.tzinfo)}
    zone = decode_zone(Fields(content, "", np.asarray))
    for fold in (time.fold, 1 - time.fold):
        if time.replace(tzinfo=zone, fold=fold).utcoffset() == time.utcoffset():
            return content | {"fold": fold}
    raise unsavable(time, "label", "Give it a zone from zoneinfo")


def _decode_clock(fields: Fields, kind: Any) -> Any:
    time = kind.fromisoformat(fields.text("value"))
    fields.require(time.tzinfo is None, "value", "a local time")
    return time.replace(tzinfo=decode_zone(fields), fold=fields.integer("fold", 0, 1))


def _encode_ticks(time: Any) -> dict[str, Any]:
    return {"ticks": int(time.asm8.view(np.int64)), "unit": time.unit}


def _decode_ticks(fields: Fields, kind: Any) -> Any:
    return kind(fields.integer("ticks"), fields.choice("unit", UNITS))


def _decode_timestamp(fields: Fields) -> pd.Timestamp:
    time, zone = pd.Timestamp(_decode_ticks(fields, np.datetime64)), decode_zone(fields)
    return time if zone is None else time.tz_localize("UTC").tz_convert(zone)


def _decode_interval(fields: Fields) -> Any:
    ends: list[Any] = fields.each("ends", decode_name, 2)
    closed: Any = fields.choice("closed", SIDES)
    return pd.Interval(ends[0], ends[1], closed)


def _decode_float(fields: Fields) -> float:
    return np.nan if math.isnan(number := fields.number("value")) else number


def _as_text(kind: Any, read: Any = None, write: Callable[[Any], str] = str) -> Any:
    return kind, lambda x: {"value": write(x)}, lambda f: (read or kind)(f.text("value"))


def _decode_decimal(text: str) -> Decimal:
    number = Decimal(text)
    # A signalling NaN raises here, as it would in any use as a label.
    hash(number)
    return number


# For each tag: the type, its fields, and the way back.
_TYPES: dict[str, tuple[Any, Callable[[Any], dict[str, Any]], Callable[[Fields], Any]]] = {
    "float": (float, lambda x: {"value": encode_number(x)}, _decode_float),
    "complex": (
        complex,
        lambda x: {"parts": [encode_number(x.real), encode_number(x.imag)]},
        lambda f: complex(*f.each("parts", Fields.number, 2)),
    ),
    "fraction": (
        Fraction,
        lambda x: {"parts": [x.numerator, x.denominator]},
        lambda f: Fraction(*f.each("parts", lambda p, k: p.integer(k, -math.inf, math.inf), 2)),
    ),
    "decimal": _as_text(Decimal, _decode_decimal),
    "bytes": _as_text(bytes, bytes.fromhex, bytes.hex),
    "uuid": _as_text(uuid.UUID),
    "tuple": (
        tuple,
        lambda x: {"items": [encode_name(item) for item in x]},
        lambda f: tuple(f.each("items", decode_name)),
    ),
    "set": (
        frozenset,
        lambda x: {"items": sorted(map(encode_name, x), key=repr)},
        lambda f: frozenset(f.each("items", decode_name)),
    ),
    "date": _as_text(datetime.date, datetime.date.fromisoformat),
    "time": (datetime.time, _encode_clock, lambda f: _decode_clock(f, datetime.time)),
    "datetime": (datetime.datetime, _encode_clock, lambda f: _decode_clock(f, datetime.datetime)),
    "timedelta": (
        datetime.timedelta,
        lambda x: {"microseconds": x // _MICROSECOND},
        lambda f: f.integer("microseconds", -math.inf, math.inf) * _MICROSECOND,
    ),
    "instant": (
        pd.Timestamp,
        lambda x: _encode_ticks(x) | {"zone": encode_zone(x.tz)},
        _decode_timestamp,
    ),
    "duration": (
        pd.Timedelta,
        _encode_ticks,
        lambda f: pd.Timedelta(_decode_ticks(f, np.timedelta64)),
    ),
    "period": (
        pd.Period,
        lambda x: {"ordinal": x.ordinal, "step": encode_step(x.freq)},
        lambda f: pd.Period(ordinal=f.integer("ordinal"), freq=decode_step(f.record("step"))),
    ),
    "interval": (
        pd.Interval,
        lambda x: {"ends": [encode_name(x.left), encode_name(x.right)], "closed": x.closed},
        _decode_interval,
    ),
    "missing": (type(pd.NA), lambda x: {}, lambda f: pd.NA),
    "missing_time": (type(pd.NaT), lambda x: {}, lambda f: pd.NaT),
}
