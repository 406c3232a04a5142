import pandas as pd
import pytest

from rssa_py import accuracy, ts


@pytest.mark.parametrize(
    "index",
    [
        pd.date_range("2020", periods=5, freq="MS"),
        pd.period_range("2020", periods=5, freq="M"),
        pd.RangeIndex(2020, 2025),
        ts(range(5), 3, 7).index,
    ],
)
def test_actual_values_are_matched_by_time(index):
    exact = pd.Series([1.0, 2, 4, 8, 16], index)
    assert accuracy(exact, exact.iloc[[1, 4]]).MAE == 0
    with pytest.raises(ValueError, match="other times"):
        accuracy(exact.iloc[:3], exact.iloc[2:])
