"""R's calling rules, and checks of plain arguments."""

import difflib
import functools
import inspect
import math
import numbers
import reprlib
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ParamSpec, TypeVar

import numpy as np

P = ParamSpec("P")
R = TypeVar("R")


def shown(value: object) -> str:
    """A value as an error message quotes it: short, and on one line."""
    plain = value.item() if isinstance(value, np.generic) else value
    return " ".join(reprlib.repr(plain).split())


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that suggests the known name closest to `name`, or else lists them all."""
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    close = difflib.get_close_matches(name.lower(), by_lower_case, n=1)
    if close:
        return f"Did you mean {by_lower_case[close[0]]!r}?"
    return f"Use one of: {', '.join(by_lower_case.values())}."


def public(function: Callable[P, R]) -> Callable[P, R]:
    """Make an unknown keyword a `TypeError` that suggests the nearest argument."""
    names = inspect.signature(function).parameters

    @functools.wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> R:
        for name in kwargs:
            if name not in names:
                raise TypeError(
                    f"{function.__name__}() has no argument {name!r}. {nearest(name, names)}"
                )
        return function(*args, **kwargs)

    return checked


def other_order(
    position: int, names: Sequence[str], when: Callable[[Sequence[Any]], bool]
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Read the arguments from `position` on as `names`, in calls for which `when(args)` holds.

    The methods of one R generic can order their arguments differently: the second argument
    of ``wcor`` is `groups` for a decomposition and `L` for a matrix.
    """

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        @functools.wraps(function)
        def reordered(*args: Any, **kwargs: Any) -> R:
            if position < len(args) <= position + len(names) and when(args):
                moved = dict(zip(names, args[position:], strict=False))
                return function(*args[:position], **moved, **kwargs)
            return function(*args, **kwargs)

        return reordered

    return decorate


def choice(value: object, name: str, choices: Sequence[str]) -> str:
    """The choice that `value` spells out or uniquely begins, as in R's ``match.arg``."""
    listed = ", ".join(map(repr, choices))
    if not isinstance(value, str):
        raise TypeError(f"{name} must be one of {listed}, not {shown(value)}.")
    if value in choices:
        return value
    matches = [candidate for candidate in choices if candidate.startswith(value)]
    if len(matches) != 1:
        problem = "is ambiguous" if matches else "is not known"
        raise ValueError(f"{name}={value!r} {problem}. Use one of {listed}.")
    return matches[0]


def real_number(value: object, name: str, low: float = -math.inf, *, finite: bool = True) -> float:
    """Check that `value` is one real number, no less than `low`."""
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be one number, not {shown(value)}.")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large to be a float. Use a smaller number.") from None
    if math.isnan(number) or (finite and math.isinf(number)):
        raise ValueError(f"{name} must be a finite number, not {number}.")
    if number < low:
        raise ValueError(f"{name}={shown(value)} is too small: it must be at least {low:g}.")
    return number


def whole_number(value: object, name: str, low: float = -math.inf) -> int:
    """Check that `value` is one whole number, no less than `low`. As in R, 12.0 is one."""
    number = real_number(value, name, low)
    if not number.is_integer():
        raise ValueError(f"{name} must be a whole number, not {number}. Round it first.")
    return int(number)


def flags(value: Any, name: str, count: int) -> tuple[bool, ...]:
    """One truth value for each of `count` axes. A single one stands for all."""
    given = [flag(item, name) for item in (value if np.ndim(value) else [value])]
    if len(given) not in (1, count):
        raise ValueError(
            f"{name} has {len(given)} values. Give one, or one for each of {count} axes."
        )
    return tuple(given * (count // len(given)))


def flag(value: object, name: str) -> bool:
    """Check that `value` is a truth value, so that the text ``"FALSE"`` is not taken as true."""
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False, not {shown(value)}.")


def generator(seed: Any) -> np.random.Generator:
    """The random numbers for a `seed`: None, a whole number, or a Generator to draw from."""
    if seed is None or isinstance(seed, np.random.Generator):
        return np.random.default_rng(seed)
    whole_number(seed, "seed", 0)
    return np.random.default_rng(int(seed))
