"""The series of base R that SSA scripts use: ``from rssa_py.datasets import co2``.

Each access gives a fresh copy. The values are those of the package ``datasets`` of R 4.2.2
(R Core Team; GPL-2 or GPL-3), whose help pages give these sources:

co2
    Monthly CO2 at Mauna Loa in ppm, 1959 to 1997. C. D. Keeling and T. P. Whorf, Scripps
    Institution of Oceanography.
AirPassengers
    Monthly international airline passengers in thousands, 1949 to 1960. Box, Jenkins and
    Reinsel, *Time Series Analysis, Forecasting and Control*, series G.
nottem
    Monthly mean temperature at Nottingham in degrees Fahrenheit, 1920 to 1939. O. D. Anderson,
    *Time Series Analysis and Forecasting: The Box-Jenkins Approach* (1976), series R.
sunspots
    Monthly mean sunspot numbers, 1749 to 1983. Andrews and Herzberg, *Data* (1985).
USAccDeaths
    Monthly accidental deaths in the USA, 1973 to 1978. Brockwell and Davis, *Time Series:
    Theory and Methods* (1991).
mdeaths, fdeaths
    Monthly deaths of men and of women from lung diseases in the UK, 1974 to 1979. P. J. Diggle,
    *Time Series: A Biostatistical Introduction* (1990), table A.3.
EuStockMarkets
    Daily closes of four European stock indices, 1991 to 1998, as a DataFrame. Its index is
    R's time, at 260 trading days a year. Erste Bank AG, Vienna.
volcano
    Heights of Maunga Whau in metres, as an 87 x 61 array. Digitised by Ross Ihaka.
"""

import importlib.resources
from typing import Any

import numpy as np

from rssa_py.containers.ts import ts as _ts

# The start and the frequency of each series.
_CALENDARS = {
    "AirPassengers": ((1949, 1), 12),
    "EuStockMarkets": ((1991, 130), 260),
    "USAccDeaths": ((1973, 1), 12),
    "co2": ((1959, 1), 12),
    "fdeaths": ((1974, 1), 12),
    "mdeaths": ((1974, 1), 12),
    "nottem": ((1920, 1), 12),
    "sunspots": ((1749, 1), 12),
}

__all__ = [*_CALENDARS, "volcano"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"There is no data set {name!r}. Use one of: {', '.join(__all__)}.")
    lines = (importlib.resources.files(__name__) / f"{name}.csv").read_text("ascii").splitlines()
    if name not in _CALENDARS:
        return np.loadtxt(lines, delimiter=",")
    columns = np.loadtxt(lines[1:], delimiter=",", ndmin=2).T
    frame = _ts(dict(zip(lines[0].split(","), columns, strict=True)), *_CALENDARS[name])
    return frame.squeeze(axis=1)


def __dir__() -> list[str]:
    return list(__all__)
