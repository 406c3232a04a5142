"""Numbers such as -999 that seem to stand for no value. They are reported, never dropped."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from rssa_py.io.columns import Column
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

_DECLARATION = re.compile(r"missing|no[ _-]?data|fill[ _]?value|not available|fehl", re.IGNORECASE)
_NUMBER = re.compile(r"(?<![\w.-])-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_USUAL = re.compile(r"-?(?:99+(?:\.9+)?|9\.99+|3276[78])")
_FEWEST_OTHERS = 5


def declared_codes(lines: Iterable[str]) -> frozenset[float]:
    """The numbers in lines that speak of missing values, except what may be a count or a year."""
    texts = (text for line in lines if _DECLARATION.search(line) for text in _NUMBER.findall(line))
    numbers = (float(text.replace(",", ".")) for text in texts)
    return frozenset(n for n in numbers if n < 0 or n > 2200 or _is_usual(n))


def report_codes(
    series: Sequence[Column], found: Mapping[str, Array], declared: frozenset[float]
) -> None:
    """Warn once of each code among the numbers `found` in `series`."""
    reported: set[float] = set()
    for column in series:
        values = found[column.name]
        if values.dtype.kind != "f":
            continue
        causes = dict.fromkeys(_outlying(values), "stands far outside the other values")
        for code in declared.intersection(values.tolist()) if declared else ():
            causes[code] = "is declared above the table"
        for code in sorted(causes.keys() - reported):
            reported.add(code)
            row = int(np.argmax(values == code))
            remedy = column.options.spell("missing", column.text(row))
            cause = (
                f"{causes[code]} and seems to be a code for no value, but is read as a number. "
                f"Count it as a gap with {remedy}."
            )
            warn(str(column.fault(row, cause)))


def _is_usual(number: float) -> bool:
    # Seven digits hide the rounding of single precision.
    return bool(_USUAL.fullmatch(f"{number:.7g}" if number % 1 else f"{number:.0f}"))


def _outlying(values: Array) -> Iterator[float]:
    """Usual codes that are farther from all other values than those are from one another."""
    if not (_is_usual(float(np.nanmin(values))) or _is_usual(float(np.nanmax(values)))):
        return
    distinct, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    numbers = distinct.tolist()
    plain = [place for place, number in enumerate(numbers) if not _is_usual(number)]
    if counts[plain].sum() < _FEWEST_OTHERS:
        return
    low, high = numbers[plain[0]], numbers[plain[-1]]
    for code in (*numbers[: plain[0]], *numbers[plain[-1] + 1 :]):
        # Among amounts that are never negative, such as rainfall, -99 is far at any scale.
        if code < 0 <= low or max(low - code, code - high) > max(high - low, abs(code) / 2):
            yield code
