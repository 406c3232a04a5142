"""Files that lack some of their dates."""

import numpy as np
import pandas as pd
import pytest


def monthly(count, gap, names="y"):
    """A noisy season on a slope without the rows in `gap`, and its next twelve exact values."""
    t = np.arange(count + 12)
    signal = 100 + 0.05 * t + 3 * np.sin(2 * np.pi * t / 12)
    noise = np.random.default_rng(0).normal(0, 0.5, (count, len(names)))
    dates = pd.date_range("2000", periods=count, freq="MS", name="date")
    table = pd.DataFrame(signal[:count, None] + noise, dates, list(names))
    return table.drop(dates[gap]).to_csv(), signal[count:]


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ("--method vector", "y"),
        ("--method recurrent", "y"),
        ("-L 48", "y"),
        ("--method vector", "ab"),
    ],
)
def test_a_forecast_after_a_long_gap_follows_the_signal(rssa, options, names):
    text, future = monthly(100, slice(20, 80), names)
    table = rssa("forecast", text, options)[1]
    assert np.abs(table.iloc[:, -1] - future).max() < 1


def test_so_does_that_of_a_report(raw, monkeypatch):
    shown = []
    monkeypatch.setattr("rssa_py.report.page.page", lambda *parts: shown.append(parts[2]) or "")
    monkeypatch.setattr("rssa_py.report.outlook._REPLICATES", 5)
    text, future = monthly(100, slice(20, 80))
    assert raw("report", text, "--method vector")[0] == 0
    assert np.abs(shown[0].continued - future).max() < 1


def trading_days():
    """Two prices on working days, less two holidays."""
    days = pd.bdate_range("2024-01-01", periods=62, name="date").delete([20, 55])
    walks = 100 + np.random.default_rng(0).normal(size=(60, 2)).cumsum(axis=0)
    return pd.DataFrame(walks, days, ["open", "close"])


@pytest.mark.parametrize(
    "call",
    [
        "decompose --group 1",
        "forecast --group 1",
        "fill",
        "test --surrogates 20",
        "batch --group 1",
    ],
)
def test_a_note_on_holidays_names_the_flag_that_closes_them(raw, call):
    command, _, options = f"{call} -L 5 --column close".partition(" ")
    text = trading_days().to_csv()
    status, _, err = raw(command, text, options)
    assert status == 0
    assert "2 time(s) that the file lacks became gaps" in err
    assert "--close-gaps" in err
    assert "gaps" not in raw(command, text, f"{options} --close-gaps")[2]


@pytest.mark.parametrize("command", ["decompose", "forecast"])
def test_closed_gaps_give_the_numbers_of_the_rows_alone(rssa, command):
    close, options = trading_days().close, "-L 20 --group 1:2"
    closed = rssa(command, close.to_csv(), f"{options} --close-gaps")[1]
    assert closed.F1.equals(rssa(command, close.to_csv(index=False), options)[1].F1)


@pytest.mark.parametrize("L", [20, 40])
@pytest.mark.parametrize("long", [False, True])
def test_a_batch_that_holidays_stop_names_remedies_of_the_command(rssa, refusal, L, long):
    table = trading_days()
    text = (table.melt(var_name="id", ignore_index=False) if long else table).to_csv()
    err = refusal("batch", text, f"-L {L} --group 1:2")
    assert ("--close-gaps" in err, "rssa fill" in err, "gapfill" in err) == (True, True, False)
    assert "Analysed 2 of 2" in rssa("batch", text, f"-L {L} --group 1:2 --close-gaps")[2]


def test_a_long_table_with_closed_gaps_is_forecast_by_row_numbers(rssa):
    table, options = trading_days(), "-L 20 --group 1:2 --close-gaps --horizon 2"
    long = rssa("batch", table.melt(var_name="id", ignore_index=False).to_csv(), options)[1]
    assert long.date.tolist() == [60, 61, 60, 61]
    alone = rssa("forecast", table.close.to_csv(), options)[1]
    assert np.allclose(long.F1[long.id == "close"], alone.F1)
