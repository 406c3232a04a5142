from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from rssa_py import datasets, igapfill, ssa
from rssa_py.cli import filling
from tests.reference import two_waves


def without(data, rows):
    data = data.copy().rename_axis("date")
    data.iloc[rows] = np.nan
    return data


def test_no_options_fill_missing_rows_and_keep_the_known_values(rssa):
    exact = pd.Series(two_waves(240), datasets.nottem.index, name="y")
    gappy = without(exact, [30, 31, 32, 100])
    status, table, err = rssa("fill", gappy.dropna().to_csv())
    assert (status, list(table)) == (0, ["date", "y"])
    assert "filled 4 missing value(s); L=" in err
    assert np.array_equal(table.y[gappy.notna().to_numpy()], gappy.dropna())
    assert np.abs(table.y - exact.to_numpy()).max() < 0.01 * exact.std()


def test_groups_give_the_numbers_of_igapfill(rssa):
    gappy = without(datasets.co2, slice(200, 210))
    _, table, err = rssa("fill", gappy.to_csv(), "-L 72 --group 1 --group 2:6")
    assert "Filled 10 missing value(s) by iteration, with L=72 and the components 1:6" in err
    assert np.allclose(table.co2, igapfill(ssa(gappy, 72), ["1:6"], tol=1e-9), rtol=0, atol=1e-5)


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_no_window_needs_to_fit_between_the_gaps(rssa, scale):
    x = pd.Series(two_waves() * scale, name="y")
    text = x.mask(x.index % 9 == 0).to_csv(index=False, na_rep="NA")
    _, table, err = rssa("fill", text, "-L 40 --group 1:4")
    assert np.allclose(table.y / scale, two_waves(), rtol=0, atol=1e-6)
    assert "2 value(s) at the ends of 'y' are extrapolated" in err


def test_several_series(rssa):
    both = pd.DataFrame({"m": without(datasets.mdeaths, [0, 30]), "f": datasets.fdeaths})
    text = both.rename_axis("date").to_csv()
    alone = rssa("fill", text)[1]
    assert alone.notna().all(axis=None)
    assert np.array_equal(alone.f, both.f)
    _, together, err = rssa("fill", text, "-L 24 --group 1:5")
    assert "1 value(s) at the ends of the series stay empty" in err
    assert together.m.isna().tolist() == [True] + [False] * 71
    assert together.m[30] == pytest.approx(datasets.mdeaths.iloc[30], rel=0.15)
    assert rssa("fill", "a,b\nNA,1\n2,2\n3,3\n", "--group 1")[1].a.isna().sum() == 1


def test_an_image(rssa):
    hill = np.add.outer(np.sin(np.arange(30) / 2), np.cos(np.arange(30) / 3))
    np.save("holes.npy", np.where(np.eye(30) > 0, np.nan, hill))
    assert "Filled 30 missing" in rssa("fill", Path("holes.npy"), "-o whole.npy")[2]
    assert np.abs(np.load("whole.npy") - hill).max() < 0.01


def test_complete_data_is_written_as_it_is(raw):
    _, out, err = raw("fill", "y\n1.5\n2.5\n4.5\n")
    assert out == "y\n1.5\n2.5\n4.5\n"
    assert "No value is missing" in err


def test_an_iteration_that_does_not_settle_warns(rssa, monkeypatch):
    monkeypatch.setattr(filling, "_MOST_ITERATIONS", 2)
    assert "had not settled" in rssa("fill", without(datasets.co2, [9]).to_csv(), "--group 1:6")[2]
