"""What goes in comes out."""

import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, batch
from tests.batch.cases import (
    MONTHS,
    assert_close,
    in_order,
    long,
    noisy,
    ragged,
    reasons,
    single,
    wide,
)


def test_an_array_has_step_k_in_row_k():
    data = ragged().to_numpy()
    before, result = data.copy(), batch.forecast(data, 20, ["1:3"], 5)
    for x, got in zip(data.T, result.T, strict=True):
        assert_close(got, single(x[~np.isnan(x)], 20, "1:3", 5))
    np.testing.assert_array_equal(data, before)
    masked = np.ma.array(np.nan_to_num(data), mask=np.isnan(data))
    assert_close(batch.forecast(masked, 20, ["1:3"], 5), result)


def test_arrays_with_other_numbers_of_axes():
    data = noisy(6)
    flat = batch.reconstruct(data, 20, [1])
    assert_close(batch.reconstruct(data.reshape(60, 2, 3), 20, [1]), flat.reshape(60, 2, 3))
    assert_close(batch.reconstruct(data[:, 0], 20, [1]), flat[:, 0])
    assert batch.forecast(data[:, :0], 20, [1], 2).shape == (2, 0)


def test_a_frame_has_each_result_at_its_own_times():
    frame = ragged()
    fitted, ahead = batch.reconstruct(frame, 20, ["1:3"]), batch.forecast(frame, 20, ["1:3"], 5)
    pd.testing.assert_frame_equal(fitted.isna(), frame.isna())
    for name, x in frame.items():
        for got, h in ((fitted, 0), (ahead, 5)):
            wanted = single(x.dropna(), 20, "1:3", h)
            pd.testing.assert_series_equal(got[name].dropna(), wanted, check_freq=False)


def test_a_series_stays_a_series():
    x = wide()["s1"]
    pd.testing.assert_series_equal(batch.forecast(x, 20, [1], 2), single(x, 20, 1, 2))
    assert batch.reconstruct(x.rename(None), 20, [1]).name is None


def test_nullable_and_object_columns_and_repeated_names():
    frame = ragged().mul(10).round()
    typed = frame.astype({"s0": "Int16", "s1": "Int64", "s2": "Float32", "s3": object})
    wanted = batch.reconstruct(frame, 20, ["1:3"])
    pd.testing.assert_frame_equal(batch.reconstruct(typed, 20, ["1:3"]), wanted)
    pd.testing.assert_frame_equal(
        batch.reconstruct(typed.iloc[:, :3], 20, ["1:3"]), wanted.iloc[:, :3]
    )
    assert_close(batch.reconstruct(frame.set_axis(list("xxyy"), axis=1), 20, ["1:3"]), wanted)


@pytest.mark.parametrize("h", [0, 2])
@pytest.mark.parametrize("rows", [[*range(9), *range(10, 60)], [0, *range(59)], range(59, -1, -1)])
def test_a_frame_with_uneven_times_gets_one_warning(rows, h):
    frame = wide().iloc[list(rows)]
    with pytest.warns(SSAWarning, match="analysed as equal steps") as caught:
        result = batch.forecast(frame, 20, [1], h) if h else batch.reconstruct(frame, 20, [1])
    assert len(caught) == 1
    assert_close(result["s0"], single(frame["s0"].to_numpy(), 20, 1, h))


def test_a_frame_without_times_is_forecast_at_row_numbers():
    frame = wide().rename(index=str)
    assert batch.reconstruct(frame, 20, [1]).index.equals(frame.index)
    with pytest.warns(SSAWarning, match="row numbers"):
        assert list(batch.forecast(frame, 20, [1], 2).index) == [60, 61]


def test_a_long_table_keeps_its_rows_and_gains_future_ones():
    frame = ragged()
    table = long(frame).assign(note="x")
    before, fitted = table.copy(), batch.reconstruct(table, 20, ["1:3"])
    pd.testing.assert_frame_equal(fitted[["id", "time"]], table[["id", "time"]])
    pd.testing.assert_frame_equal(fitted, long(batch.reconstruct(frame, 20, ["1:3"])))
    wanted = in_order(long(batch.forecast(frame, 20, ["1:3"], 5)))
    pd.testing.assert_frame_equal(batch.forecast(table, 20, ["1:3"], 5), wanted)
    padded = frame.melt(var_name="id", ignore_index=False).reset_index()[list(wanted)]
    pd.testing.assert_frame_equal(batch.forecast(padded, 20, ["1:3"], 5), wanted)
    pd.testing.assert_frame_equal(table, before)


@pytest.mark.parametrize(
    ("names", "options"),
    [
        (["unique_id", "ds", "y"], {}),
        (["ID", "Date", "sales"], {}),
        (["shop", "week", "sales"], {"id": "shop", "time": "week"}),
        (["time", "id", 0], {"id": "time", "time": "id", "value": 0}),
    ],
)
def test_the_names_of_a_long_table(names, options):
    table = long(wide())
    result = batch.forecast(table.set_axis(names, axis=1), 20, [1], 2, **options)
    pd.testing.assert_frame_equal(result, batch.forecast(table, 20, [1], 2).set_axis(names, axis=1))


TIMES = {
    "integers": pd.Index(np.arange(62) * 2),
    "nullable": pd.Index(np.arange(62), dtype="Int64"),
    "years": pd.Index(2000 + np.arange(62) / 12),
    "periods": pd.period_range("2000Q1", periods=62, freq="Q"),
    "month ends": pd.date_range("2000-01-31", periods=62, freq="ME"),
    "business days": pd.bdate_range("2024-01-01", periods=62),
    "zone": pd.date_range("2024-03-01", periods=62, tz="Europe/Paris"),
    "dates": pd.Index(pd.date_range("2024-03-01", periods=62).date),
    "durations": pd.timedelta_range(0, periods=62, freq="h"),
}


@pytest.mark.parametrize("times", TIMES.values(), ids=TIMES)
def test_times_go_on_in_their_own_type(times):
    frame = wide(2).set_axis(times[:60].rename("time"))
    result = batch.forecast(long(frame), 20, [1], 2)
    pd.testing.assert_series_equal(result["time"], pd.Series(times[[60, 61] * 2], name="time"))
    assert list(batch.forecast(frame, 20, [1], 2).index) == list(result["time"][:2])


@pytest.mark.parametrize("dtype", ["timestamp[us, tz=Europe/Paris]", "timestamp[s]", "date32"])
def test_arrow_columns(dtype):
    pytest.importorskip("pyarrow")
    days = TIMES["zone"] if "tz" in dtype else TIMES["zone"].tz_localize(None)
    times = pd.Series(days, name="time").astype(f"{dtype}[pyarrow]")
    table = pd.DataFrame({"id": "a", "time": times[:60], "value": noisy(1)[:, 0]})
    result = batch.forecast(table.astype({"value": "double[pyarrow]"}), 20, [1], 2)
    pd.testing.assert_series_equal(result["time"], times[60:].reset_index(drop=True))
    assert_close(result["value"], single(noisy(1)[:, 0], 20, 1, 2))


@pytest.mark.parametrize("times", TIMES.values(), ids=TIMES)
def test_each_series_has_its_own_step(times):
    frames = {"a": times[:60], "b": times[:60:2], "c": times[5:40]}
    table = pd.concat(
        pd.DataFrame({"id": name, "time": own, "value": noisy(1, len(own))[:, 0]})
        for name, own in frames.items()
    )
    if times is TIMES["business days"]:
        table = table[table["id"] != "b"]
    got = batch.forecast(table, 10, [1], 1).set_index("id")["time"]
    wanted = pd.Series(times[[60, 60, 40]], list("abc"))[got.index]
    pd.testing.assert_series_equal(got, wanted, check_names=False)


def test_series_on_different_calendars():
    starts = {"days": ("2020-01-01", "D"), "months": ("2020-01-01", "MS"), "late": ("2031", "D")}
    times = {k: pd.date_range(at, periods=31, freq=step) for k, (at, step) in starts.items()}
    table = pd.concat(pd.DataFrame({"id": k, "time": v[:30], "y": 1}) for k, v in times.items())
    result = batch.forecast(table, 10, [1], 1)
    assert dict(result[["id", "time"]].to_numpy()) == {k: v[30] for k, v in times.items()}


def test_narrow_times_widen_and_categories_stay():
    table = long(wide(2).set_axis(pd.Index(np.arange(68, 128), np.int8, name="time")))
    table["id"] = pd.Categorical(table["id"], ["unused", "s1", "s0"])
    for times in (table["time"], table["time"].astype("category")):
        result = batch.forecast(table.assign(time=times), 20, [1], 1)
        assert result["id"].dtype == table["id"].dtype
        assert result[["id", "time"]].to_numpy().tolist() == [["s1", 128], ["s0", 128]]


def test_a_long_table_without_rows():
    result = batch.forecast(long(wide())[:0], 20, [1], 2)
    pd.testing.assert_series_equal(result.dtypes, long(wide()).dtypes)
    assert result.empty


def test_a_long_table_is_never_taken_for_a_wide_one_in_silence():
    table = long(wide()).set_axis(["shop", "week", "sales"], axis=1)
    numeric = table.assign(
        shop=table["shop"].str[1].astype(int), week=table["week"].rank("index", "dense")
    )
    for refused in (table, numeric.assign(shop=table["shop"]), numeric.assign(week=table["week"])):
        with pytest.raises(TypeError, match="name its columns with id="):
            batch.reconstruct(refused, 20, [1])
    for refused in (long(wide()).set_index("time"), long(wide()).set_index(["id", "time"])):
        with pytest.raises(ValueError, match="name its columns with id="):
            batch.reconstruct(refused, 20, [1])
    with pytest.warns(SSAWarning, match="'shop' and 'week' look like"):
        batch.reconstruct(numeric.reset_index(drop=True), 20, [1])
    counts = pd.DataFrame(np.random.default_rng(0).poisson(3, (200, 5)))
    assert batch.reconstruct(counts, 20, [1]).shape == (200, 5)


def test_several_parts_print_and_make_a_table():
    parts = batch.reconstruct(wide(2), 20, "1:2")
    assert "F2: DataFrame" in repr(parts)
    assert list(parts.to_frame()) == [("F1", "s0"), ("F1", "s1"), ("F2", "s0"), ("F2", "s1")]


@pytest.fixture
def cube():
    xr = pytest.importorskip("xarray")
    coords = {"time": MONTHS, "site": ["a", "b"], "height": ("site", [5, 9]), "run": 1}
    data = xr.DataArray(noisy(6).reshape(60, 2, 3), coords, ["time", "site", "depth"], "heat")
    data = data.assign_coords(month=data.time.dt.month).assign_attrs(units="K")
    return data.transpose("site", "time", "depth")


def test_a_data_array_keeps_its_dimensions_and_coordinates(cube):
    fitted, ahead = batch.reconstruct(cube, 20, ["1:3"]), batch.forecast(cube, 20, ["1:3"], 5)
    assert fitted.identical(cube.copy(data=fitted.data))
    assert (ahead.dims, ahead.name, ahead.attrs) == (cube.dims, "heat", {"units": "K"})
    assert set(ahead.coords) == {"time", "site", "height", "run"}
    x = cube[1, :, 2].to_series()
    assert_close(fitted[1, :, 2], single(x, 20, "1:3"))
    pd.testing.assert_series_equal(ahead[1, :, 2].to_series(), single(x, 20, "1:3", 5))
    assert batch.reconstruct(cube[0], 20, "1:2").to_frame().shape == (60, 6)


def test_in_a_data_array_a_series_that_ends_early_runs_on(cube):
    cube[0, -3:, 0], cube[1, :, 1] = np.nan, np.nan
    with pytest.warns(SSAWarning, match="1 of 6 series failed"):
        ahead, failures = batch.forecast(cube, 20, ["1:3"], 5, return_failures=True)
    assert_close(ahead[0, :, 0], single(cube.data[0, :-3, 0], 20, "1:3", 8)[3:])
    assert reasons(failures) == {("b", 1): "empty"}


def test_the_calendar_of_a_climate_model_goes_on(cube):
    pytest.importorskip("cftime")
    xr = pytest.importorskip("xarray")
    days = xr.date_range("2001-01-01", periods=62, calendar="360_day", use_cftime=True)
    ahead = batch.forecast(cube.assign_coords(time=days[:60]), 20, [1], 2)
    assert ahead.indexes["time"].equals(days[60:])


def test_the_time_dimension_of_a_data_array(cube):
    wanted = batch.forecast(cube, 20, [1], 2)
    assert batch.forecast(cube.rename(time="t"), 20, [1], 2).identical(wanted.rename(time="t"))
    bare = cube.drop_vars("time").rename(time="t")
    assert_close(batch.forecast(bare, 20, [1], 2, dim="t"), wanted)
    assert_close(batch.forecast(cube[0, :, 0], 20, [1], 2), wanted[0, :, 0])
    with pytest.raises(ValueError, match="no dimension 'time'"):
        batch.forecast(bare, 20, [1], 2)
    with pytest.raises(TypeError, match="one variable"):
        batch.forecast(cube.to_dataset(), 20, [1], 2)
