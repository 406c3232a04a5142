"""What is saved comes back."""

import collections
import datetime as dt
import enum
import pickle
from pathlib import Path
from zoneinfo import ZoneInfo

import dateutil.tz
import numpy as np
import pandas as pd
import pytest
from pandas import offsets

import rssa_py as rp
from rssa_py.io.archive.package import VERSION
from rssa_py.io.archive.steps import _UNITS
from rssa_py.linalg.truncated import TruncatedSVD
from tests.io.stored import cases
from tests.io.stored.cases import INDEXES, N, X, dates, indexed, made
from tests.io.stored.checks import opened, same, same_decomposition, same_index, same_labels

STORED = Path(cases.__file__).parent
EVERY = [*cases.SAMPLES, *cases.OTHERS]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "s.rssa"


@pytest.fixture
def again(path):
    def round_trip(s):
        rp.save(s, path)
        return rp.load(path)

    return round_trip


def forbidden(*args):
    raise AssertionError("a solver ran")


@pytest.mark.parametrize("name", EVERY)
def test_computed_components_come_back_bit_for_bit_without_a_solver(name, again, monkeypatch):
    s = made(name)
    rp.precache(s)
    monkeypatch.setattr(TruncatedSVD, "_extend", forbidden)
    monkeypatch.setattr(np.linalg, "eigh", forbidden)
    same_decomposition(again(s), s)


@pytest.mark.parametrize("name", EVERY)
def test_components_that_were_not_stored_are_computed_later(name, again):
    s = made(name)
    same_decomposition(pickle.loads(pickle.dumps(again(again(s)))), s, 1e-9)


@pytest.mark.parametrize("options", [{"svd_method": "propack"}, {"kind": "toeplitz"}, {}])
def test_a_loaded_decomposition_goes_on_past_its_stored_components(options, again):
    s = rp.ssa(rp.datasets.co2, 120, 3, **options)
    first = s.U
    loaded = again(s)
    same(*(rp.vforecast(one, ["1:9"], 5) for one in (loaded, s)), 1e-9)
    same(loaded.U, first)


def test_saving_computes_nothing_and_equal_objects_give_equal_files(path, monkeypatch):
    monkeypatch.setattr(TruncatedSVD, "_extend", forbidden)
    rp.save(made("series"), path)
    first = path.read_bytes()
    rp.save(rp.load(str(path)), path)
    assert path.read_bytes() == first
    assert opened(path)[0]["computed"] is None


@pytest.mark.parametrize("version", range(1, VERSION + 1))
@pytest.mark.parametrize("name", cases.SAMPLES)
def test_the_stored_samples_open_whole(name, version):
    same_decomposition(rp.load(STORED / f"v{version}/{name}.rssa"), made(name), 1e-7)


def test_a_sample_means_what_the_manual_says():
    manifest, arrays = opened(STORED / "v1/complex.rssa")
    computed, s = manifest["computed"], rp.load(STORED / "v1/complex.rssa")
    matrix = np.lib.stride_tricks.sliding_window_view(arrays[manifest["data"]["values"]], 17).T
    sigma, V = arrays[computed["sigma"]], arrays[computed["V"]]
    np.testing.assert_allclose(np.linalg.norm(matrix / computed["scale"] @ V, axis=0), sigma)
    assert (s.sigma == sigma[:3] * computed["scale"]).all()
    assert (V[:, :3] == s.V).all()


MORE_INDEXES = [
    lambda: pd.Index([pd.NA, np.nan, np.True_, np.bytes_(b"a"), np.timedelta64(1, "D")]),
    lambda: pd.Index(cases.NAMES[-N:], tupleize_cols=False),
    lambda: pd.Index([(1, 2), (3, 4)], tupleize_cols=False),
    lambda: pd.Index(["1", "2"], dtype=object),
    lambda: pd.Index(["a", None]),
    lambda: pd.Index([True, False]),
    lambda: pd.Index([True, None], dtype="boolean"),
    lambda: pd.Index([0.5, None], dtype="Float32"),
    lambda: pd.Index([np.nan, np.inf, 1j]),
    lambda: pd.Index(np.array([2**64 - 1, 0], "uint64")),
    lambda: pd.DatetimeIndex(["2020-01-01", None], tz="UTC"),
    lambda: pd.DatetimeIndex(np.array(["0001-01-01", "9999-01-01"], "M8[s]")),
    lambda: dates("-2QS-FEB"),
    lambda: dates("W", tz=dt.timezone(dt.timedelta(minutes=330))),
    lambda: dates(offsets.Week(2)),
    lambda: dates(offsets.MonthEnd(normalize=True)),
    lambda: pd.PeriodIndex(["2020-01", None], freq="M"),
    *(lambda f=f: pd.period_range("2020", periods=3, freq=f) for f in ("Y-JUN", "D", "15min")),
    lambda: pd.interval_range(dates("D", tz=cases.PARIS)[0], periods=3),
    lambda: pd.CategoricalIndex(pd.cut(X, 3), name="bin"),
    lambda: pd.MultiIndex.from_arrays([INDEXES["categories"](), INDEXES["weeks"]()])[3:9],
]


@pytest.mark.filterwarnings("ignore::rssa_py.SSAWarning")
@pytest.mark.parametrize("make", [*INDEXES.values(), *MORE_INDEXES])
def test_every_index_comes_back_on_either_axis(make, again):
    index = make()
    frame = pd.DataFrame(np.ones((len(index),) * 2), index, index)
    same(again(rp.ssa(frame, 1)).F, frame)


@pytest.mark.parametrize("unit", _UNITS)
def test_every_frequency_comes_back(unit, again):
    if not hasattr(offsets, _UNITS[unit][0]):
        pytest.skip("this pandas lacks the offset")
    index = pd.date_range("2020-01-06 09:00", periods=4, freq=getattr(offsets, _UNITS[unit][0])(2))
    same_index(again(rp.ssa(indexed(index))).F.index, index)


def test_a_calendar_that_was_passed_whole_still_dates_the_forecast(again):
    calendar = np.busdaycalendar("1010100", ["2021-05-19"])
    s = rp.ssa(indexed(dates(offsets.CDay(calendar=calendar))))
    got, wanted = (rp.rforecast(one, [1], 4).index for one in (again(s), s))
    assert list(got) == list(wanted)
    assert got.day.tolist() == [17, 21, 24, 26]


def test_a_zone_of_another_library_comes_back_under_its_name(again):
    index = dates("h", tz=dateutil.tz.gettz("Etc/GMT-9"))
    same_index(again(rp.ssa(indexed(index))).F.index, index.tz_convert(ZoneInfo("Etc/GMT-9")))


@pytest.mark.filterwarnings("ignore:The times of the index:rssa_py.SSAWarning")
def test_arrow_indexes_come_back(again):
    arrow = pytest.importorskip("pyarrow")
    for items, kind in [
        ([1, None], arrow.int16()),
        (["a", "b"], arrow.string()),
        ([1, 2], arrow.timestamp("ns", "Europe/Paris")),
        ([1, 2], arrow.duration("s")),
        ([1, 2], arrow.date32()),
    ]:
        index = pd.Index(pd.arrays.ArrowExtensionArray(arrow.array(items, kind)))
        same_index(again(rp.ssa(indexed(index))).F.index, index)
    lists = pd.Index(pd.arrays.ArrowExtensionArray(arrow.array([[1], [2]])))
    with pytest.raises(TypeError, match="Cannot save an index of the type list"):
        again(rp.ssa(indexed(lists)))


def test_every_name_comes_back_with_its_type(again):
    names = [*cases.NAMES, pd.NA, np.nan, "\ud800", "", "arrays/0.npy"]
    channels = again(rp.ssa([pd.Series(X, name=name) for name in names])).F
    same_labels([channel.name for channel in channels], names)


class Moon(dt.tzinfo):
    def utcoffset(self, when):
        return when and dt.timedelta(hours=1)


class Fortnight(offsets.Week):
    pass


STRANGE = [
    object(),
    enum.IntEnum("Colour", "red").red,
    collections.namedtuple("Pair", "a b")(1, 2),
    (1, (len,)),
    range(3),
    dt.datetime(2020, 1, 1, tzinfo=Moon()),
]


@pytest.mark.parametrize("label", STRANGE, ids=lambda label: type(label).__name__)
def test_an_arbitrary_object_is_refused_and_the_old_file_stays(label, path):
    path.write_bytes(b"old")
    for s in (
        rp.ssa(pd.Series(X, name=label)),
        rp.ssa({label: X}),
        rp.ssa(indexed(pd.Index([label, "b"], tupleize_cols=False))),
        rp.iossa(rp.ssa(X), {label: [1], "b": [2]}, tol=np.inf),
    ):
        with pytest.raises(TypeError, match=r"Cannot save the (label|time zone)"):
            rp.save(s, path)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    "step", [Fortnight(2), pd.DateOffset(weekday=dateutil.relativedelta.MO(2))]
)
def test_a_frequency_of_the_users_own_is_refused(step, path):
    with pytest.raises(TypeError, match=r"Cannot save the frequency .* index.freq = None"):
        rp.save(rp.ssa(indexed(dates(step))), path)


def test_a_frequency_that_pandas_would_not_take_back_is_dropped_with_a_warning(again):
    index = dates(offsets.BDay(offset=dt.timedelta(hours=1)))
    with pytest.warns(rp.SSAWarning, match="do not follow their frequency"):
        same_index(again(rp.ssa(indexed(index))).F.index, pd.DatetimeIndex(index, freq=None))


def test_an_interrupted_write_leaves_the_old_file(path, monkeypatch):
    def interrupt(*args, **options):
        raise KeyboardInterrupt

    path.write_bytes(b"old")
    monkeypatch.setattr(np.lib.format, "write_array", interrupt)
    with pytest.raises(KeyboardInterrupt):
        rp.save(made("series"), path)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"old"]


def test_wrong_arguments(path):
    with pytest.raises(TypeError, match="Expected a decomposition"):
        rp.save(path, made("series"))
    with pytest.raises(TypeError, match="path must name a file"):
        rp.load(3)
    with pytest.raises(FileNotFoundError):
        rp.load(path)
    with pytest.raises(ValueError, match="not a regular file"):
        rp.load(path.parent)
