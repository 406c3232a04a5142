"""Small decompositions of every kind, with labels of every sort.

Each case of SAMPLES has a stored file, so it must keep its meaning. For a new version of the
format, ``python -m tests.io.stored.cases`` writes a new folder. Old folders never change.
"""

import datetime as dt
import uuid
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from pandas import offsets

import rssa_py as rp
from rssa_py.io.archive.package import VERSION

N = 24
T = np.arange(N)
X = 3 + T / 8 + 2 * np.sin(T) + np.cos(2.3 * T) + np.sin(T * T) / 5
Y = np.cos(T) * 1.02**T + np.sin(T**3) / 4
IMAGE = np.sin(np.arange(42.0) ** 1.5).reshape(6, 7) + 2
MONTHLY = rp.ts(pd.Series(X, name="level"), (1999, 3), 12)
PARIS = ZoneInfo("Europe/Paris")
NAMES = [
    *(None, True, 7, 2**70, "é<b>\n", 1.5, -np.inf, 2 - 1j, b"\x00\xff", ("a", (1, None))),
    *(Fraction(1, 3), Decimal("1.10"), uuid.UUID(int=5), frozenset([1, 2]), pd.NaT),
    *(np.int16(3), np.float32(0.1), np.str_("n"), np.datetime64("2020-05", "M")),
    *(dt.date(1066, 10, 14), dt.time(9, 30), dt.timedelta(days=-3, microseconds=1)),
    dt.datetime(2021, 10, 31, 2, 30, tzinfo=PARIS, fold=1),
    pd.Timestamp("2020-01-01 00:00:00.000000001", tz=dt.timezone(dt.timedelta(hours=-3), "BRT")),
    *(pd.Timedelta(5, "ns"), pd.Period("2020Q3", "Q-NOV"), pd.Interval(0, 1.5, "both")),
]


def dates(freq, start="2021-03-20", **options):
    return pd.date_range(start, periods=N, freq=freq, unit="us", **options)


INDEXES = {
    "range": lambda: pd.RangeIndex(100, 100 - 3 * N, -3, name=0),
    "floats": lambda: pd.Index(1959 + T / 12, name="year"),
    "unsigned": lambda: pd.Index(T.astype("uint8")),
    "nullable": lambda: pd.Index([*range(N - 1), None], dtype="Int32"),
    "text": lambda: pd.Index([f"r{k}" for k in T]),
    "nullable_text": lambda: pd.Index([None, *"ab" * 11, "c"], dtype="string[python]"),
    "zoned": lambda: dates("D", tz=PARIS, name=("when", 1)),
    "no_freq": lambda: pd.DatetimeIndex(dates("ME").as_unit("s"), freq=None),
    "holidays": lambda: dates(offsets.CDay(weekmask="Sun Mon Tue", holidays=["2021-03-29"])),
    "hours": lambda: dates(offsets.BusinessHour(2, start="08:00", end="12:00"), "2021-03-22 8:00"),
    "fiscal": lambda: dates(offsets.FY5253Quarter(weekday=5, startingMonth=1, variation="last")),
    "relative": lambda: dates(pd.DateOffset(months=1, day=20)),
    "durations": lambda: pd.timedelta_range("1s", periods=N, freq="250ms").as_unit("ms"),
    "weeks": lambda: pd.period_range("1969-11-01", periods=N, freq="W-TUE"),
    "quarters": lambda: pd.period_range("1500Q1", periods=N, freq="2Q-MAR"),
    "categories": lambda: pd.CategoricalIndex([*"abc" * 7, None, *"ab"], [*"cbaz"], True),
    "intervals": lambda: pd.interval_range(0.0, periods=N, closed="left"),
    "levels": lambda: pd.MultiIndex.from_product([dates("YS")[:12], ["a", None]], names=[1, None]),
    "days": lambda: pd.Index(dates("7D").date),
}


def indexed(index, name=None):
    return pd.Series(X[: len(index)], index, name=name)


def padded(values, before, after):
    return np.pad(values[before : N - after], (before, after), constant_values=np.nan)


def nested():
    s = rp.ssa(MONTHLY, 10, 6, row_projector=1, column_projector=1)
    s = rp.iossa(s, {"a": [3, 4], ("b", 1): [5, 6]}, tol=1e-2)
    return rp.fossa(rp.eossa(s, "2:4", k=2), "6:7")


FRAME = pd.DataFrame(
    np.column_stack([padded(X, 2, 0), padded(Y, 0, 3)]),
    dates("h", "2021-10-30 18:00", tz=PARIS),
    pd.MultiIndex.from_tuples([("a", 1), ("a", 2)], names=["site", "depth"]),
)
SAMPLES = {
    "series": lambda: rp.ssa(MONTHLY, 8, 4),
    "table": lambda: rp.ssa(FRAME, 6, 4, svd_method="svd"),
    "indexes": lambda: rp.ssa({k: indexed(make(), k) for k, make in INDEXES.items()}, 3, 2),
    "names": lambda: rp.ssa({name: list(np.roll(X, k)[:4]) for k, name in enumerate(NAMES)}, 2),
    "complex": lambda: rp.ssa((X + 1j * Y) * 1e-200, 17, 3, svd_method="eigen"),
    "gaps": lambda: rp.ssa(np.where(T == 9, np.nan, X), wmask=[1, 0, 1, 1], circular=True),
    "image": lambda: rp.ssa(
        pd.DataFrame(IMAGE, [*"abcdef"]),
        (2, 3),
        4,
        mask=np.arange(42).reshape(6, 7) > 0,
        kind="2d-ssa",
        circular=(False, True),
    ),
    "volume": lambda: rp.ssa(X.reshape(2, 3, 4).tolist(), (1, 2, 2), kind="nd-ssa"),
    "weights": lambda: rp.ssa(
        X, 8, 3, row_projector=2, column_oblique=1 + T[:8], row_oblique=1 / (1 + T[:17])
    ),
    "gssa": lambda: rp.gssa([X, Y[:20]], 7, alpha=0.7, neig=3),
    "toeplitz": lambda: rp.decompose(rp.fossa(rp.ssa(Y, 9, 4, kind="toeplitz"), "1:2"), 6),
    "block": lambda: rp.ssa(np.c_[X, Y], 20, 4, kind="toeplitz-mssa", toeplitz="block"),
    "nested": nested,
}
OTHERS = {
    "one_point": lambda: rp.ssa([2.5]),
    "zeros": lambda: rp.ssa(np.zeros(9)),
    "huge": lambda: rp.ssa(X * 1e290, 5),
    "lanczos": lambda: rp.ssa(X, 11, 2, svd_method="propack", opts={"tol": 1e-10, "maxiter": 99}),
    "real_cssa": lambda: rp.ssa(X, 5, kind="cssa"),
    "complex_projector": lambda: rp.ssa(X + 1j * Y, 5, column_projector=np.exp(1j * T[:5])),
    "only_projections": lambda: rp.ssa(X, 6, 0, column_projector=2),
    "one_column": lambda: rp.ssa(FRAME.iloc[:, :1], 4, kind="1d-ssa"),
    "one_channel": lambda: rp.ssa(pd.Series(padded(X, 1, 2)), 4, kind="mssa"),
    "series_as_image": lambda: rp.ssa(MONTHLY, (4, 1), kind="2d-ssa"),
    "one_axis": lambda: rp.ssa(X, 4, kind="nd-ssa"),
    "circle": lambda: rp.ssa(IMAGE, wmask=rp.circle(2), column_projector=1),
    "toeplitz_circle": lambda: rp.ssa(X, 12, 3, kind="toeplitz", circular=True, svd_method="svd"),
    "toeplitz_sum": lambda: rp.decompose(rp.ssa([X, Y[:15]], 9, 2, kind="toeplitz-mssa"), 5),
    "complex_gssa": lambda: rp.gssa(X + 1j * Y, 6),
    "iossa_table": lambda: rp.iossa(rp.ssa(FRAME, 6), [[1], [2, 3]], kappa=None, tol=np.inf),
    "iossa_dict": lambda: rp.iossa(rp.ssa({1: X, np.nan: list(Y)}, 6), [[1], [2]], tol=1),
    "iossa_image": lambda: rp.iossa(SAMPLES["image"](), [[1], [2, 3]], tol=1),
    "iossa_complex": lambda: rp.iossa(rp.ssa(X + 1j * Y, 9), [[1], [2, 3]], tol=1),
    "eossa_complex": lambda: rp.eossa(rp.ssa(X + 1j * Y, 9), "1:4"),
    "fossa": lambda: rp.fossa(rp.ssa(X, 9, 2), "2:5"),
    "emptied": lambda: rp.clone(nested(), copy_storage=False),
}


def made(name):
    """Some cases leave points uncovered, which is not the subject here."""
    with warnings.catch_warnings(action="ignore", category=rp.SSAWarning):
        return (SAMPLES | OTHERS)[name]()


if __name__ == "__main__":
    folder = Path(__file__).parent / f"v{VERSION}"
    folder.mkdir()
    for case in SAMPLES:
        decomposition = made(case)
        if case != "volume":
            rp.reconstruct(decomposition, [1, 2])
        rp.save(decomposition, folder / f"{case}.rssa")
