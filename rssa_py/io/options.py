"""What the caller says about a file, and how messages spell it back."""

import codecs
import dataclasses
import functools
import numbers
import shlex
from collections.abc import Iterable
from typing import Any

from rssa_py.support.arguments import choice, flag, nearest, shown, whole_number

DATE_ORDERS = ("dmy", "mdy", "ymd")
DUPLICATES = ("first", "last", "mean", "sum")

_MISSING = frozenset(
    {"", "na", "nan", "-nan", "n/a", "#n/a", "#na", "n.a.", "<na>", "nat", "null", "none"}
    | {"missing", "-", "--", "\N{EN DASH}", "\N{EM DASH}", ".", "..", "...", "?", ":"}
)
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}


@dataclasses.dataclass(frozen=True)
class Options:
    """The keywords of `read_series`, which are also the flags of the command."""

    column: tuple[str, ...] = ()
    #: None leaves the choice to the reader, and no names mean that the file has no times.
    time: tuple[str, ...] | None = None
    #: A line counted from 1, or whether there is a header.
    header: int | bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    missing: tuple[str, ...] = ()
    date_order: str | None = None
    date_format: str | None = None
    timezone: str | None = None
    duplicates: str | None = None
    close_gaps: bool = False
    sheet: str | int | None = None
    r_object: str | None = None
    matrix: bool | None = None
    id: str | None = None
    #: Whether decimal years that step exactly stay numbers, and do not become dates.
    plain_years: bool = False
    #: Whether the caller is the command, whose options are flags.
    command: bool = False

    @functools.cached_property
    def missing_spellings(self) -> frozenset[str]:
        """Every text that stands for no value, in lower case."""
        return _MISSING | {text.strip().lower() for text in self.missing}

    def spell(self, name: str, value: object = ...) -> str:
        """An option as the caller would write it."""
        if not self.command:
            return f"{name}={'...' if value is ... else shown(value)}"
        word = name.replace("_", "-")
        if value is ... or isinstance(value, bool):
            return f"--no-{word}" if value is False else f"--{word}"
        text = str(value) if len(str(value)) <= 40 else "TEXT"
        return f"--{word}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}"


def checked_options(*, command: bool = False, **given: Any) -> Options:
    """Check the options that are not None, and bring each to one form."""
    spell = Options(command=command).spell
    values = {}
    for name, value in given.items():
        if value is not None:
            values[name] = _CHECKS[name](value, spell(name).removesuffix("=..."))
    return Options(command=command, **values)


def matching(name: str, known: Iterable[str], what: str) -> str:
    """The known name that is `name`, in any letter case if that leaves only one."""
    names = list(known)
    if name in names:
        return name
    alike = [other for other in names if other.casefold() == name.strip().casefold()]
    if len(alike) != 1:
        hint = nearest(name, names[:100]) if names else ""
        raise ValueError(f"The file has no {what} named {name!r}. {hint}")
    return alike[0]


def _text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be text, not {shown(value)}.")
    return value


def _texts(value: Any, name: str) -> tuple[str, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return tuple(_text(item, name) for item in (value if several else [value]))


def _missing(value: Any, name: str) -> tuple[str, ...]:
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return _texts([str(x) if isinstance(x, numbers.Real) else x for x in items], name)


def _header(value: object, name: str) -> int | bool:
    if isinstance(value, bool):
        return value
    if (line := whole_number(value, name)) < 1:
        none = "--no-header" if name.startswith("-") else "header=False"
        raise ValueError(
            f"{name} counts lines from 1, so it cannot be {line}. For none, use {none}."
        )
    return line


def _delimiter(value: object, name: str) -> str:
    mark = _DELIMITER_NAMES.get(_text(value, name), str(value))
    if len(mark) != 1 or mark in '"\r\n\0':
        raise ValueError(f"{name} must be one character, 'tab' or 'space', not {shown(value)}.")
    return mark


def _decimal(value: object, name: str) -> str:
    if _text(value, name) not in (".", ","):
        raise ValueError(f"{name} must be '.' or ',', not {shown(value)}.")
    return str(value)


def _encoding(value: object, name: str) -> str:
    try:
        "a".encode(_text(value, name))
    except (LookupError, ValueError):
        raise ValueError(
            f"{name} names no known encoding: {shown(value)}. Use one such as 'utf-8' or 'cp1252'."
        ) from None
    return codecs.lookup(str(value)).name


def _timezone(value: object, name: str) -> str:
    import zoneinfo

    try:
        return zoneinfo.ZoneInfo(_text(value, name)).key
    except (KeyError, ValueError, OSError):
        raise ValueError(
            f"{name} names no known time zone: {shown(value)}. Use one such as 'Europe/Paris'."
        ) from None


_CHECKS: dict[str, Any] = {
    "column": _texts,
    "time": lambda value, name: () if value is False else _texts(value, name),
    "header": _header,
    "delimiter": _delimiter,
    "decimal": _decimal,
    "encoding": _encoding,
    "missing": _missing,
    "date_order": lambda value, name: choice(value, name, DATE_ORDERS),
    "date_format": _text,
    "timezone": _timezone,
    "duplicates": lambda value, name: choice(value, name, DUPLICATES),
    "close_gaps": flag,
    "sheet": lambda value, name: value if isinstance(value, str) else whole_number(value, name, 1),
    "r_object": _text,
    "matrix": flag,
    "id": _text,
    "plain_years": flag,
}
NAMES = tuple(_CHECKS)
