"""What goes in comes out."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, datasets, reconstruct, rforecast, ssa, ts, vforecast
from tests.reference import assert_close, two_channels, two_waves


def whole(x, **options):
    return reconstruct(ssa(x, 20, **options), ["1:4"]).F1


def test_one_series():
    x = two_waves()
    dated = ts(x, (1990, 2), 12).rename("sales").rename_axis("month")
    pd.testing.assert_series_equal(whole(dated), dated)
    pd.testing.assert_series_equal(whole(dated, kind="mssa"), dated)
    pd.testing.assert_frame_equal(whole(dated.to_frame(), kind="1d"), dated.to_frame())
    assert type(whole(x)) is np.ndarray
    assert type(whole(x.tolist())) is list
    assert_close(whole(x.tolist()), x)


def test_channels():
    frame = pd.DataFrame(two_channels(), columns=["a b", 3], index=range(5, 105))
    frame.iloc[:6, 0] = frame.iloc[-9:, 1] = np.nan
    pd.testing.assert_frame_equal(whole(frame), frame)
    assert_close(whole(frame.to_numpy(), kind="mssa"), frame.to_numpy())
    mixed = {"pandas": frame[3], "list": two_waves(60).tolist(), "array": two_waves(70)}
    back = whole(mixed)
    assert {name: type(x) for name, x in back.items()} == {n: type(x) for n, x in mixed.items()}
    pd.testing.assert_series_equal(back["pandas"], frame[3])
    assert [len(x) for x in whole(list(mixed.values()))] == [100, 60, 70]
    assert list(reconstruct(ssa(frame), [1]).to_frame()) == [("F1", "a b"), ("F1", 3)]


@pytest.mark.parametrize(
    "x",
    [
        [1, 0, 1, 1],
        (True, False, True, True),
        np.array([1, 0, 1, 1], np.uint8),
        np.array([1, 9, 0, 9, 1, 9, 1], np.float32)[::2],
        pd.Series([1, 0, 1, 1], dtype="Int64"),
        pd.Series([1, 0, 1, 1], dtype="boolean"),
        [Decimal(1), 0, 1.0, np.True_],
    ],
)
def test_number_types(x):
    assert np.array_equal(ssa(x).sigma, ssa(np.array([1.0, 0, 1, 1])).sigma)


@pytest.mark.parametrize("forecast", [rforecast, vforecast])
def test_each_channel_continues_from_its_own_end(forecast):
    truth = pd.DataFrame(two_channels(103), index=range(1, 104), columns=["x", "y"])
    known = truth.loc[:100].copy()
    known.loc[91:, "y"] = np.nan
    expected = truth.copy()
    expected.loc[94:, "y"] = np.nan
    pd.testing.assert_frame_equal(forecast(ssa(known, 20), ["1:4"], 3, only_new=False), expected)
    matrix = ssa(known.to_numpy(), 20, kind="mssa")
    assert_close(forecast(matrix, ["1:4"], 3, only_new=False), expected.to_numpy())
    assert_close(forecast(matrix, ["1:4"], 3).T, [truth.x.loc[101:], truth.y.loc[91:93]])
    expected.loc[:100, "x"] = np.nan
    pd.testing.assert_frame_equal(forecast(ssa(known, 20), ["1:4"], 3), expected.loc[91:])


def test_dates_out_of_order_are_reported():
    with pytest.warns(SSAWarning, match="sort_index") as caught:
        ssa(datasets.co2.iloc[::-1])
    assert caught[0].filename == __file__


def test_channels_with_unlike_indexes_print():
    naive = ts(two_waves(), 1990, 12)
    channels = [naive, naive.tz_localize("UTC"), pd.Series(two_waves(50), [0] * 50)]
    with pytest.warns(SSAWarning, match="repeat"):
        s = ssa(channels)
    assert reconstruct(s, [1]).to_frame().shape == (100, 3)


def test_data_sets_are_fresh_copies():
    spoiled = datasets.volcano
    spoiled[:] = 0
    assert (datasets.volcano.shape, datasets.volcano.max()) == ((87, 61), 195)
    with pytest.raises(AttributeError, match="co2"):
        _ = datasets.iris
