"""Time zones, by their IANA name or their fixed offset, whichever library made them."""

import datetime
import functools
import re
import zoneinfo
from typing import Any

from rssa_py.io.archive.fields import Fields, unsavable

_MICROSECOND = datetime.timedelta(microseconds=1)


def encode_zone(zone: datetime.tzinfo | None) -> dict[str, Any] | None:
    if zone is None:
        return None
    # In turn: zoneinfo, pytz and dateutil.
    path = re.fullmatch(r"tzfile\('(?:.*zoneinfo/)?(.*)'\)", repr(zone))
    name = getattr(zone, "key", None) or getattr(zone, "zone", None) or (path and path[1])
    if name and name in _known_names():
        return {"name": name}
    if (offset := zone.utcoffset(None)) is None:
        raise unsavable(zone, "time zone", "Convert to a named zone, such as 'Europe/Paris'")
    title = zone.tzname(None)
    usual = title == datetime.timezone(offset).tzname(None)
    return {"microseconds": offset // _MICROSECOND, "title": None if usual else title}


def decode_zone(parent: Fields) -> datetime.tzinfo | None:
    """The field "zone" of `parent`."""
    if not parent.given("zone"):
        return None
    fields = parent.record("zone")
    if fields.has("name"):
        name = fields.text("name")
        wanted = f"a time zone that this computer knows, not {name!r} (try pip install -U tzdata)"
        fields.require(name in _known_names(), "name", wanted)
        return zoneinfo.ZoneInfo(name)
    offset = fields.integer("microseconds") * _MICROSECOND
    if fields.given("title"):
        return datetime.timezone(offset, fields.text("title"))
    return datetime.timezone(offset)


def is_zone_text(text: str) -> bool:
    """Whether `text` is the name of a zone, or an offset such as +05:30."""
    return text in _known_names() or bool(re.fullmatch(r"[+-]([01]\d|2[0-3]):[0-5]\d", text))


@functools.cache
def _known_names() -> set[str]:
    return zoneinfo.available_timezones() - {"localtime"}
