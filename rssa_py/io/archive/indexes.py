"""The labels along one axis: every sort of pandas index."""

import importlib.util
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.io.archive.fields import BOOL, INTEGER, NUMBER_TYPES, Fields, type_code
from rssa_py.io.archive.names import SIDES, UNITS, decode_name, encode_name
from rssa_py.io.archive.steps import decode_step, encode_step
from rssa_py.io.archive.zones import decode_zone, encode_zone, is_zone_text
from rssa_py.support.alerts import warn
from rssa_py.support.extras import optional
from rssa_py.support.limits import limit

_NULLABLE = {"b": "BooleanArray", "i": "IntegerArray", "u": "IntegerArray", "f": "FloatingArray"}
_ARROW = (
    *("bool", "float", "double", "string", "large_string", "binary", "large_binary"),
    *(f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)),
    *(f"{kind}[{unit}]" for kind in ("timestamp", "duration") for unit in UNITS),
    *("date32[day]", "date64[ms]", "time32[s]", "time32[ms]", "time64[us]"),
)


def encode_index(index: pd.Index) -> dict[str, Any]:
    if isinstance(index, pd.MultiIndex):
        parts = zip(index.levels, index.codes, strict=True)
        levels = [{"labels": encode_index(own), "codes": _int64(codes)} for own, codes in parts]
        return {"type": "levels", "levels": levels}
    return {**_encode_flat(index), "name": encode_name(index.name)}


def decode_index(parent: Fields, field: str, length: int | None = None) -> pd.Index:
    fields = parent.record(field)
    tag = fields.choice("type", _DECODERS)
    index = _DECODERS[tag](fields)
    parent.require(length in (None, len(index)), field, f"{length} labels long")
    return index if tag == "levels" else index.rename(decode_name(fields, "name"))


def _encode_flat(index: Any) -> dict[str, Any]:
    dtype = index.dtype
    if isinstance(index, pd.RangeIndex):
        return {"type": "range", "start": index.start, "step": index.step, "count": len(index)}
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        return _encode_times(index)
    if isinstance(index, pd.PeriodIndex):
        ordinals = index.astype("int64").to_numpy()
        return {"type": "periods", "ordinals": ordinals, "step": encode_step(index.freq)}
    if isinstance(index, pd.CategoricalIndex):
        codes = {"labels": encode_index(index.categories), "codes": _int64(index.codes)}
        return {"type": "categories", **codes, "ordered": bool(index.dtype.ordered)}  # type: ignore[union-attr]
    if isinstance(index, pd.IntervalIndex):
        ends = {"left": encode_index(index.left), "right": encode_index(index.right)}
        return {"type": "intervals", **ends, "closed": index.closed}
    if isinstance(dtype, pd.StringDtype):
        items = index.to_numpy(object, na_value=None).tolist()
        form = {"nullable": dtype.na_value is pd.NA, "arrow": dtype.storage != "python"}
        return {"type": "text", "items": [None if x is None else str(x) for x in items], **form}
    if isinstance(dtype, pd.ArrowDtype) and (content := _encode_arrow(index)):
        return content
    if isinstance(index.array, tuple(getattr(pd.arrays, name) for name in _NULLABLE.values())):
        values = index.to_numpy(dtype.numpy_dtype, na_value=dtype.numpy_dtype.type(0))
        return {"type": "numbers", "values": values, "missing": index.isna()}
    if isinstance(dtype, np.dtype) and type_code(dtype) in NUMBER_TYPES:
        return {"type": "numbers", "values": index.to_numpy(), "missing": None}
    if isinstance(dtype, np.dtype) and dtype.kind == "O":
        return {"type": "mixed", "items": [encode_name(item) for item in index.to_numpy()]}
    raise TypeError(
        f"Cannot save an index of the type {dtype}: it would not come back the same. Convert it "
        "to text, numbers or dates with astype, and decompose again."
    )


def _encode_times(index: Any) -> dict[str, Any]:
    dated = isinstance(index, pd.DatetimeIndex)
    step = encode_step(index.freq)
    if step and _stepped(type(index)(index, freq=None), index.freq) is None:
        # pandas keeps a frequency through some changes, but would not take it back.
        warn(f"The times do not follow their frequency {index.freqstr}, so it is not saved.")
        step = None
    content = {"ticks": index.asi8, "unit": index.unit, "step": step}
    if dated:
        return {"type": "instants", **content, "zone": encode_zone(index.tz)}
    return {"type": "durations", **content}


def _encode_arrow(index: Any) -> dict[str, Any] | None:
    kind = index.dtype.pyarrow_dtype
    zone = getattr(kind, "tz", None)
    name = f"timestamp[{kind.unit}]" if zone else str(kind)
    if name not in _ARROW or (zone and not is_zone_text(zone)):
        return None
    items = optional("pyarrow", "files", "This index").array(index.array)
    timed = name.startswith(("timestamp", "duration"))
    labels = [encode_name(item) for item in (items.cast("int64") if timed else items).to_pylist()]
    return {"type": "arrow", "dtype": name, "zone": zone, "items": labels}


def _int64(codes: Any) -> Any:
    return np.asarray(codes, np.int64)


def _stepped(index: Any, step: Any) -> Any:
    """`index` with the frequency `step`, or None if its times do not follow that."""
    try:
        return None if step is None else type(index)(index, freq=step)
    except ValueError:
        return None


def _decode_range(fields: Fields) -> pd.Index:
    start, step = fields.integer("start"), fields.integer("step")
    count = fields.integer("count", 0, limit("unpacked_bytes"))
    fields.require(step and abs(start + (count - 1) * step) < 2**63, "step", "one that fits")
    return pd.RangeIndex(start, start + count * step, step)


def _decode_numbers(fields: Fields) -> pd.Index:
    values = fields.array("values", NUMBER_TYPES, [None], finite=False)
    if not fields.given("missing"):
        return pd.Index(values)
    nullable = getattr(pd.arrays, _NULLABLE[values.dtype.kind])
    return pd.Index(nullable(values, fields.array("missing", [BOOL], values.shape)))


def _decode_times(fields: Fields) -> pd.Index:
    ticks, unit = fields.array("ticks", [INTEGER], [None]), fields.choice("unit", UNITS)
    index: Any
    if fields.raw("type") == "durations":
        index = pd.TimedeltaIndex(ticks.view(f"m8[{unit}]"))
    else:
        index, zone = pd.DatetimeIndex(ticks.view(f"M8[{unit}]")), decode_zone(fields)
        index = index if zone is None else index.tz_localize("UTC").tz_convert(zone)
    if not fields.given("step"):
        return index
    if (stepped := _stepped(index, decode_step(fields.record("step")))) is None:
        # The rules of a time zone, or the installed pandas, may differ from those at saving.
        warn("The saved times do not follow their frequency here, so the index has no freq.")
    return index if stepped is None else stepped


def _decode_periods(fields: Fields) -> pd.Index:
    ordinals: Any = fields.array("ordinals", [INTEGER], [None])
    return pd.PeriodIndex.from_ordinals(ordinals, freq=decode_step(fields.record("step")))


def _decode_codes(fields: Fields) -> tuple[Any, Any]:
    labels, codes = decode_index(fields, "labels"), fields.array("codes", [INTEGER], [None])
    fields.require(((codes >= -1) & (codes < len(labels))).all(), "codes", "places in labels")
    return labels, codes


def _decode_categories(fields: Fields) -> pd.Index:
    labels, codes = _decode_codes(fields)
    return pd.CategoricalIndex(pd.Categorical.from_codes(codes, labels, fields.flag("ordered")))


def _decode_levels(fields: Fields) -> pd.Index:
    parts = fields.each("levels", lambda levels, k: _decode_codes(levels.record(k)))
    levels, codes = [part[0] for part in parts], [part[1] for part in parts]
    return pd.MultiIndex(levels, codes, names=[level.name for level in levels])


def _decode_intervals(fields: Fields) -> pd.Index:
    left = decode_index(fields, "left")
    closed: Any = fields.choice("closed", SIDES)
    return pd.IntervalIndex.from_arrays(left, decode_index(fields, "right", len(left)), closed)


def _decode_text(fields: Fields) -> pd.Index:
    items = fields.each("items", lambda texts, k: texts.text(k) if texts.given(k) else np.nan)
    in_arrow = fields.flag("arrow") and importlib.util.find_spec("pyarrow")
    storage: Any = "pyarrow" if in_arrow else "python"
    if fields.flag("nullable"):
        return pd.Index(items, dtype=pd.StringDtype(storage))
    # Before pandas 3, plain text is held as objects.
    is_old = pd.Index([""]).dtype == object
    return pd.Index(items, dtype=object if is_old else pd.StringDtype(storage, np.nan))


def _decode_mixed(fields: Fields) -> pd.Index:
    items = fields.each("items", decode_name)
    return pd.Index(np.fromiter(items, object, len(items)), dtype=object, tupleize_cols=False)


def _decode_arrow(fields: Fields) -> pd.Index:
    arrow = optional("pyarrow", "files", "Loading an index of Arrow values")
    kind = arrow.type_for_alias(fields.choice("dtype", _ARROW))
    if fields.given("zone"):
        usable = arrow.types.is_timestamp(kind) and is_zone_text(zone := fields.text("zone"))
        fields.require(usable, "zone", "the time zone of timestamps")
        kind = arrow.timestamp(kind.unit, zone)
    values = arrow.array(fields.each("items", decode_name), kind)
    return pd.Index(pd.array(values, dtype=pd.ArrowDtype(kind)))


_DECODERS: dict[str, Callable[[Fields], pd.Index]] = {
    "range": _decode_range,
    "numbers": _decode_numbers,
    "instants": _decode_times,
    "durations": _decode_times,
    "periods": _decode_periods,
    "categories": _decode_categories,
    "levels": _decode_levels,
    "intervals": _decode_intervals,
    "text": _decode_text,
    "mixed": _decode_mixed,
    "arrow": _decode_arrow,
}
