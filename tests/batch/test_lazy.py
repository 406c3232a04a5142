"""Dask forms give the results of the forms in memory, when they are computed."""

import numpy as np
import pandas as pd
import pytest
from threadpoolctl import threadpool_info

from rssa_py import SSAWarning, batch, limits
from rssa_py.batch import jobs, lazy_tables
from rssa_py.support.threads import thread_count
from tests.batch.cases import assert_close, in_order, long, noisy, ragged, reasons, wide

dask = pytest.importorskip("dask")
da, dd = pytest.importorskip("dask.array"), pytest.importorskip("dask.dataframe")
xr = pytest.importorskip("xarray")

FORMS = {
    "array": (pd.DataFrame.to_numpy, lambda data: da.from_array(data, (25, 3))),
    "columns": (pd.DataFrame.to_numpy, lambda data: da.from_array(data, (-1, 1))),
    "wide": (pd.DataFrame.copy, lambda data: dd.from_pandas(data, 3)),
    "long": (long, lambda data: dd.from_pandas(data, 6, sort=False)),
    "xarray": (lambda frame: xr.DataArray(frame).T, lambda data: data.chunk({"dim_1": 1})),
}
CALLS = {
    "reconstruct": lambda data: batch.reconstruct(data, 20, ["1:3"]),
    "forecast": lambda data: batch.forecast(data, 20, ["1:3"], 5, "recurrent"),
    "auto_decompose": lambda data: batch.auto_decompose(data).Seasonal,
    "auto_forecast": lambda data: batch.auto_forecast(data, 1, level=0.9).upper,
}
every_form = pytest.mark.parametrize(("form", "lazy"), FORMS.values(), ids=FORMS)


def never(*args, **kwargs):
    raise AssertionError("Something was computed.")


@every_form
@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_lazy_results_equal_those_in_memory(form, lazy, call):
    data = form(ragged().iloc[:, 1:3].set_axis(list("ab"), axis=1))
    with dask.config.set(scheduler=never):
        result = call(lazy(data))
    got, wanted = result.compute(), call(data)
    if isinstance(wanted, pd.DataFrame):
        pd.testing.assert_series_equal(result.dtypes, got.dtypes)
        if form is long:
            got, wanted = in_order(got).astype(wanted.dtypes), in_order(wanted)
        pd.testing.assert_frame_equal(got, wanted, check_freq=False)
    else:
        assert (result.shape, result.dtype) == (wanted.shape, wanted.dtype)
        assert_close(got, wanted)
        assert type(got) is np.ndarray or got.identical(wanted.copy(data=got.data))


@every_form
def test_failures_are_lazy_and_share_the_work(form, lazy, monkeypatch):
    frame, seen, stacked = wide(5), [], jobs.Grouped.stacked
    frame.iloc[4, 3] = np.inf
    monkeypatch.setattr(lazy_tables, "_COLUMNS", 2)
    monkeypatch.setattr(jobs.Grouped, "stacked", lambda *a: seen.extend(a[1]) or stacked(*a))
    with dask.config.set(scheduler=never):
        parts, failures = batch.forecast(lazy(form(frame)), 20, "1:2", 2, return_failures=True)
        assert "F2" in repr(parts)
    with pytest.warns(SSAWarning, match="1 of .* failed") as caught:
        *_, table = dask.compute(parts.F1, parts.F2, failures)
    assert (len(caught), len(seen)) == (1, 4)
    assert reasons(table) == {3 if form is pd.DataFrame.to_numpy else "s3": "infinite"}


@every_form
def test_tasks_start_no_threads(form, lazy, monkeypatch):
    def counts():
        blas = [pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"]
        return {thread_count(), *blas}

    seen, stacked = set(), jobs.Grouped.stacked
    monkeypatch.setattr(jobs.Grouped, "stacked", lambda *a: seen.update(counts()) or stacked(*a))
    with limits(threads=2):
        before = counts()
        batch.reconstruct(lazy(form(wide())), 20, [1]).compute()
        assert (seen, counts()) == ({1}, before)
        assert 2 in before


def test_parts_are_computed_together():
    parts = batch.reconstruct(dd.from_pandas(wide(), 2), 20, "1:2")
    with pytest.raises(TypeError, match="lazy"):
        parts.to_frame()
    assert_close(parts.compute().to_frame(), batch.reconstruct(wide(), 20, "1:2").to_frame())


def test_different_calls_on_the_same_data_stay_apart():
    data = da.from_array(noisy(4), (-1, 2))
    results = dask.compute(*(batch.reconstruct(data, 20, [k]) for k in (1, 2)))
    assert_close(results, list(batch.reconstruct(noisy(4), 20, "1:2").values()))


def test_failures_in_a_cube_are_named_by_their_place():
    cube = noisy(6).reshape(60, 2, 3)
    cube[:, 1, 2] = np.nan
    failures = batch.reconstruct(da.from_array(cube, (-1, 1, 2)), 20, [1], return_failures=True)[1]
    assert reasons(failures.compute()) == {(1, 2): "empty"}


def test_bad_arguments_are_refused_before_any_work():
    array, table = da.from_array(noisy(4)), dd.from_pandas(long(wide()), 2, sort=False)
    refused = [
        (array[:10], "at least 20"),
        (array[array[:, 0] > 0], "compute_chunk_sizes"),
        (table.astype({"time": "string"}), "to_datetime"),
        (table.rename(columns={"id": "shop", "time": "week"}), "name its columns"),
    ]
    for data, message in refused:
        with (
            dask.config.set(scheduler=never),
            pytest.raises((TypeError, ValueError), match=message),
        ):
            batch.reconstruct(data, 20, [1])


@pytest.mark.parametrize("kind", ["dates", "categories", "integers"])
def test_from_parquet_to_parquet(kind, tmp_path):
    table = long(ragged())
    changed = {
        "dates": {"time": table["time"].dt.date},
        "categories": {"id": table["id"].astype("category")},
        "integers": {"time": table["time"].rank(method="dense").astype("int32")},
    }
    table = table.assign(**changed[kind])
    (tmp_path / "in").mkdir()
    for k in range(7):
        table[k::7].to_parquet(tmp_path / "in" / f"{k}.parquet", index=False)
    result = batch.forecast(dd.read_parquet(tmp_path / "in"), 20, ["1:3"], 2)
    result.to_parquet(tmp_path / "out", write_index=False)
    got, wanted = pd.read_parquet(tmp_path / "out"), batch.forecast(table, 20, ["1:3"], 2)
    types = {"id": str, "time": wanted["time"].dtype}
    got, wanted = (in_order(part.astype(types)) for part in (got, wanted))
    pd.testing.assert_frame_equal(got, wanted)


def test_the_shuffle_joins_ids_whose_codes_differ_between_partitions():
    table = long(wide(6).set_axis(list("abcdef"), axis=1)).sample(frac=1, random_state=0)
    pieces = [
        table.iloc[k::4].astype({"id": pd.CategoricalDtype(np.roll(list("abcdef"), k))})
        for k in range(4)
    ]
    data = dd.from_map(lambda k: pieces[k], range(4))
    data["id"] = data["id"].cat.as_unknown()
    got = batch.forecast(data, 20, ["1:3"], 5).compute().astype({"id": str})
    assert_close(in_order(got)["value"], batch.forecast(table, 20, ["1:3"], 5)["value"])
