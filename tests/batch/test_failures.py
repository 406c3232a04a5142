"""A bad series fails alone, and a bad argument fails at once."""

import io
import threading
import warnings

import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, batch, limits
from rssa_py.batch import jobs, subspaces
from rssa_py.support import progress
from rssa_py.support.alerts import held_warnings, warn
from tests.batch.cases import MONTHS, assert_close, long, noisy, reasons, single, wide

t, good = np.arange(60), noisy(1)[:, 0]
BAD = {
    "empty": np.full(60, np.nan),
    "too short": np.where(t < 20, good, np.nan),
    "infinite": np.where(t == 3, np.inf, good),
    "not numeric": np.array([*good[1:], "n/a"], object),
    "gaps": np.where(t == 30, np.nan, good),
    "no forecast": np.where(t == 59, 1.0, 0),
    "overflow": 1e300 * 20 ** (t - 59.0) * np.cos(t),
    "refused": 1e307 * good,
}


@pytest.mark.parametrize("form", ["array", "wide", "long"])
def test_each_failure_has_its_reason_and_the_rest_complete(form):
    frame = pd.DataFrame({"good": good, **BAD}, MONTHS)
    table = frame.melt(var_name="id", ignore_index=False).reset_index()
    data = {"array": frame.to_numpy(), "wide": frame, "long": table}[form]
    with pytest.warns(SSAWarning, match="8 of 9 series failed") as caught:
        result, failures = batch.forecast(data, 20, ["1:2"], 9, return_failures=True)
    assert [warning.filename for warning in caught] == [__file__]
    names = range(1, 9) if form == "array" else BAD
    assert reasons(failures) == dict(zip(names, BAD, strict=True))
    assert failures["message"].str.len().min() > 20
    if form == "long":
        assert (result.groupby("id").size() == 9).all()
        result = np.transpose([result["value"][result["id"] == name] for name in frame])
    assert_close(np.asarray(result)[:, 0], single(good, 20, "1:2", 9))
    assert np.isnan(np.asarray(result)[:, 1:]).all()


def test_no_failure_gives_an_empty_table():
    failures = batch.reconstruct(wide(), 20, [1], return_failures=True)[1]
    assert (list(failures), len(failures)) == (["series", "reason", "message"], 0)


@pytest.mark.parametrize("times", [MONTHS, pd.Index(t, "Int64"), pd.Index(t / 4)])
@pytest.mark.parametrize("h", [0, 2])
def test_bad_times_are_never_closed_up(times, h):
    table = long(wide(6).set_axis(times.rename("time")))
    at = {
        name: (table["id"] == name) & (table["time"] == times[9]) for name in table["id"].unique()
    }
    table.loc[at["s1"], "time"] = times[8]
    table.loc[at["s2"], "time"] = None
    table.loc[table["id"] == "s4", "id"] = None
    table = table[~at["s3"] & ((table["id"] != "s5") | at["s5"])]
    call = (lambda *a, **k: batch.forecast(*a, h, **k)) if h else batch.reconstruct
    with pytest.warns(SSAWarning, match="5 of 6 series failed"):
        result, failures = call(table, 20, [1], return_failures=True)
    wanted = ["duplicate time", "missing time", "uneven time", "too short", "missing id"]
    assert list(failures["reason"]) == wanted
    assert len(result) == (6 * h or len(table))
    assert result["value"].notna().equals(result["id"] == "s0")


def test_times_that_cannot_go_on_fail_their_series():
    late = pd.date_range(end="2262-04-01", periods=60, unit="ns", name="time")
    with pytest.warns(SSAWarning, match="no forecast: 's0'"):
        assert batch.forecast(long(wide(1).set_axis(late)), 20, [1], 30)["value"].isna().all()


def test_the_warnings_of_single_series_are_summed_up():
    data = noisy(9)
    data[3, 1:] = np.nan
    with pytest.warns(SSAWarning, match="8 of 9 .* and 3 more.*no complete window") as caught:
        result, failures = batch.reconstruct(data, 20, [1], return_failures=True)
    assert len(caught) == 1
    assert failures.empty
    assert np.isnan(result).sum(axis=0).tolist() == [0] + [4] * 8


def test_only_the_warnings_of_this_thread_are_held():
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("always")
        before = list(warnings.filters)
        with held_warnings() as held:
            other = threading.Thread(target=warn, args=["theirs"])
            other.start()
            other.join()
            warn("ours")
        assert warnings.filters == before
    assert (held, [str(warning.message) for warning in shown]) == (["ours"], ["theirs"])


def test_automatic_calls_name_their_failures():
    frame = pd.DataFrame({"good": good, "complex": good * 1j, "few": np.where(t < 3, 1, np.nan)})
    with pytest.warns(SSAWarning, match="2 of 3"):
        result, failures = batch.auto_forecast(frame, 2, return_failures=True)
    assert reasons(failures) == {"complex": "refused", "few": "too short"}
    assert result["good"].notna().all()


def raising(error):
    def fail(*args):
        raise error

    return fail


def test_an_unforeseen_error_fails_one_series_but_an_interrupt_ends_all(monkeypatch):
    data = np.column_stack([good, np.zeros(60)])
    monkeypatch.setattr(jobs, "ssa", raising(RuntimeError("odd")))
    with pytest.warns(SSAWarning, match="error: 1.*RuntimeError: odd"):
        assert np.isfinite(batch.reconstruct(data, 20, [1])[:, 0]).all()
    monkeypatch.setattr(jobs, "ssa", raising(KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        batch.reconstruct(data, 20, [1])
    monkeypatch.setattr(subspaces, "solve", raising(KeyboardInterrupt))
    with limits(threads=2), pytest.raises(KeyboardInterrupt):
        batch.reconstruct(noisy(2000), 20, [1])


def test_a_stack_that_lapack_gives_up_on_is_done_one_by_one(monkeypatch):
    monkeypatch.setattr(subspaces, "solve", raising(np.linalg.LinAlgError))
    assert_close(batch.reconstruct(good, 20, [1]), single(good, 20, 1))


TABLE = long(wide())


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"L": 0}, ValueError, "at least 1"),
        ({"L": 2.5}, ValueError, "whole number"),
        ({"L": 61}, ValueError, "60 time.*at least 61"),
        ({"L": 59, "groups": [3]}, ValueError, "at least 61"),
        ({"groups": [0]}, ValueError, "count from 1"),
        ({"groups": [21]}, ValueError, "at most 20"),
        ({"groups": ["1:20"]}, ValueError, "room for 19"),
        ({"groups": []}, ValueError, "names no group"),
        ({"h": 0}, ValueError, "horizon"),
        ({"h": 10**9}, ValueError, "RSSA_HORIZON"),
        ({"method": "best"}, ValueError, "not known"),
        ({"metod": "vector"}, TypeError, "Did you mean 'method'"),
        ({"return_failures": "no"}, TypeError, "True or False"),
        ({"id": "a"}, TypeError, "long DataFrame"),
        ({"dim": "time"}, TypeError, "DataArray"),
        ({"data": "sales.csv"}, TypeError, "Cannot read a str"),
        ({"data": np.full((60, 2), "a")}, TypeError, "Pass numbers"),
        ({"data": TABLE, "value": "valeu"}, ValueError, "Did you mean 'value'"),
        ({"data": TABLE.set_index("id"), "id": "id"}, ValueError, "reset_index"),
        ({"data": TABLE, "id": "time", "time": "time"}, ValueError, "three different"),
        ({"data": TABLE.assign(y=1)}, ValueError, "could be any of"),
        ({"data": TABLE.astype({"time": str})}, TypeError, "to_datetime"),
        ({"data": TABLE.astype({"value": "string"})}, TypeError, "to_numeric"),
    ],
)
def test_bad_arguments(change, error, message):
    with pytest.raises(error, match=message):
        batch.forecast(**{"data": noisy(2), "L": 20, "groups": [1], "h": 2, **change})


@pytest.mark.parametrize("options", [{"level": 100}, {"period": 0}])
def test_bad_arguments_of_the_automatic_forecast(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        batch.auto_forecast(noisy(2), 2, **options)


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("data", [noisy(2), TABLE])
def test_progress_shows_on_a_terminal(data, monkeypatch):
    monkeypatch.setattr(progress, "_DELAY", 0)
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    batch.reconstruct(data, 20, [1])
    assert "batch" in terminal.getvalue()
