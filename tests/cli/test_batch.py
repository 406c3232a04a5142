from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from rssa_py import auto_decompose, auto_forecast, datasets, reconstruct, rforecast, ssa, vforecast
from tests.reference import assert_close

SERIES = {"=1+1": datasets.mdeaths, "b": datasets.fdeaths[:60], "short": datasets.mdeaths[:3]}
WIDE = pd.DataFrame(SERIES).rename_axis("date").to_csv()
LONG = pd.concat(SERIES, names=["id", "time"]).rename("value").to_csv()


@pytest.mark.parametrize(("flag", "method"), [("", rforecast), ("--method vector", vforecast)])
def test_each_series_is_forecast_alone_and_a_failure_is_named(rssa, flag, method):
    status, table, err = rssa("batch", LONG, f"-L 24 --group 1:3 --horizon 4 {flag}")
    assert (status, list(table)) == (0, ["id", "time", "F1"])
    assert_close(table.F1[table.id == "b"], method(ssa(SERIES["b"], 24), ["1:3"], 4))
    assert table.time[table.id == "b"].iloc[0] == "1979-01-01"
    assert table.F1[table.id == "short"].isna().all()
    assert "Series 'short' failed (too short): " in err
    assert "Analysed 2 of 3 series" in err
    assert "return_failures" not in err


def test_no_options_forecast_a_wide_table(rssa):
    _, table, err = rssa("batch", WIDE)
    found = auto_forecast(SERIES["b"], 12)
    assert_close(table[["b_forecast", "b_lower", "b_upper"]].dropna(), found.to_frame())
    assert "Chose a forecast" in err
    assert "'short' failed" in err


@pytest.mark.parametrize("text", [WIDE, LONG], ids=["wide", "long"])
def test_decompositions(rssa, text):
    def parts_of_b(options, names):
        table = rssa("batch", text, f"--task decompose {options}")[1]
        if text is LONG:
            return table.loc[table.id == "b", names].T
        return table[[f"b_{name}" for name in names]].dropna().T

    r = reconstruct(ssa(SERIES["b"], 24), ["1:2", "2:3"])
    found = parts_of_b("-L 24 --group t=1:2 --group 2:3", ["t", "F2", "residual"])
    assert_close(found, [r.F1, r.F2, r.residuals])
    auto = auto_decompose(SERIES["b"])
    assert_close(parts_of_b("", ["Trend", "residual"]), [auto.trend, auto.residuals])


def test_a_doubt_about_one_series_is_passed_on(rssa):
    text = LONG.replace("b,1974-06-01,", "c,1974-06-01,")
    err = rssa("batch", text, "--task decompose -L 24 --group 1")[2]
    assert "warning: 1 of 4 series gave a warning ('b')" in err


def test_ids_stay_text(rssa):
    text = LONG + "once,1974-01-01,5\n"
    assert rssa("batch", text, "-L 24 --group 1 --horizon 1")[1].id[0] == "'=1+1"
    assert rssa("batch", text, "-L 24 --group 1 --horizon 1 -o f.xlsx")[0] == 0
    cell = openpyxl.load_workbook("f.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-L 100 --group 1", "No series could be analysed. '=1+1' failed"),
        ("-L 12", "Add --group"),
        ("--task decompose --method vector", "for forecasts"),
        ("--task smooth", "'forecast', 'decompose'"),
        ("--group id=1", "Two output columns"),
        ("--group 1 -o f.npy", "cannot hold"),
    ],
)
def test_refusals(refusal, options, message):
    assert message in refusal("batch", LONG, options)


def test_numbers_with_no_times(rssa):
    text = pd.DataFrame({"a": 2.0 ** np.arange(6), "b": 3.0 ** np.arange(6)}).to_csv(index=False)
    table = rssa("batch", text, "--group 1 --horizon 1")[1]
    assert table.iloc[0].to_dict() == pytest.approx({"a_F1": 64, "b_F1": 729})


def test_complex_numbers_are_refused(rssa):
    np.save("complex.npy", np.exp(1j * np.arange(60)))
    status, _, err = rssa("batch", Path("complex.npy"), "-L 10 --group 1")
    assert status == 1
    assert "takes real numbers" in err
