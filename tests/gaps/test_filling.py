import numpy as np
import pandas as pd
import pytest

from rssa_py import (
    ConvergenceWarning,
    SSAWarning,
    fossa,
    gapfill,
    igapfill,
    ssa,
    summarize_gaps,
    ts,
)
from tests.reference import assert_close, noise, plane_waves, two_channels, two_waves, with_gaps

X = two_waves(150)
HOLES = [0, 1, 60, 61, 62, 66, 149]
FILLERS = {
    "sequential": gapfill,
    "from the reconstruction": lambda s, groups: gapfill(s, groups, "reconstructed", alpha=0.2),
    "simultaneous": lambda s, groups: gapfill(s, groups, method="simultaneous"),
    "iterative": lambda s, groups: igapfill(s, groups, tol=1e-12),
}
each_filler = pytest.mark.parametrize("filler", FILLERS)
pytestmark = pytest.mark.filterwarnings("ignore:.*no complete window")


@each_filler
def test_a_series_of_finite_rank_is_filled_exactly(filler):
    filled = FILLERS[filler](ssa(ts(with_gaps(X, HOLES), 1990, 12), 25), ["1:4"])
    pd.testing.assert_series_equal(filled, ts(X, 1990, 12), rtol=0, atol=1e-9)


@each_filler
def test_complex_series_and_channels(filler):
    z = np.exp(0.3j * np.arange(150)) + 2 * np.exp(-1j * np.arange(150))
    assert_close(FILLERS[filler](ssa(with_gaps(z, HOLES), 25), ["1:2"]), z, 1e-9)
    truth = with_gaps(two_channels(), (slice(5), 0))
    s = ssa(with_gaps(truth, ([50, 30, 31], [0, 1, 1])), 20, kind="mssa")
    assert_close(FILLERS[filler](s, ["1:4"]), truth, 1e-9)


def test_an_image_is_filled_only_inside_its_mask():
    truth, mask = plane_waves(20, 18), np.ones((20, 18), bool)
    mask[:3, :3] = False
    gapped = with_gaps(truth, ([0, 10, 11], [0, 9, 9]))
    with pytest.warns(SSAWarning, match="1 missing point"):
        filled = igapfill(ssa(gapped, (5, 5), mask=mask), ["1:4"], tol=1e-12)
    assert_close(filled, with_gaps(truth, (0, 0)), 1e-9)


def test_alpha_weighs_the_backward_forecast():
    x = np.concatenate([np.ones(10), [np.nan] * 3, np.full(10, 5)])
    s = ssa(x, 4)
    assert_close(gapfill(s, [1])[10:13], [1, 3, 5])
    assert_close(gapfill(s, [1], "original", 0.25)[10:13], [2, 2, 2])
    assert_close(gapfill(s, [1], alpha=[1, 0, 0.5])[10:13], [5, 1, 3])
    assert_close(gapfill(s, [1], alpha=lambda length: np.arange(length) / 4)[10:13], [1, 2, 3])


def test_a_gap_that_remains_is_reported():
    s = ssa(with_gaps(X, slice(50, 90)), 20)
    with pytest.warns(SSAWarning, match="40 point"):
        assert np.isnan(gapfill(s, ["1:4"], method="simultaneous")[50:90]).all()


def test_igapfill_starts_from_the_guess_and_says_when_it_stops_early():
    s = ssa(with_gaps(X, HOLES), 25)
    assert_close(igapfill(s, ["1:4"], fill=X, maxiter=1), X)
    with pytest.warns(ConvergenceWarning, match="igapfill did not converge in 2"):
        igapfill(s, ["1:4"], fill=0, maxiter=2)


def test_a_guess_for_named_channels_is_matched_by_name():
    truth = pd.DataFrame(two_channels(), columns=["x", "y"])
    s = ssa(truth.mask(with_gaps(np.zeros((100, 2)), (50, 1)) != 0), 20)
    assert_close(igapfill(s, ["1:4"], fill=truth[["y", "x"]], maxiter=1), truth)


def test_summary():
    found = summarize_gaps(ssa(with_gaps(X, HOLES), 25), [3, 4])
    assert [gap[:2] for gap in found[3]] == [(1, 2), (61, 63), (67, 67), (150, 150)]
    assert [tuple(gap) for gap in found[4]] == [
        (1, 2, "left", "dense"),
        (61, 67, "internal", "sparse"),
        (150, 150, "right", "dense"),
    ]
    assert (found.N, found.na_idx[:3], found.L_range, len(found.to_frame())) == (
        150,
        [1, 2, 61],
        [3, 4],
        7,
    )
    assert dict(summarize_gaps([1, 2, 3, 4])) == {1: (), 2: ()}


GAPPED = ssa(with_gaps(X, 70), 25)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gapfill(ssa(X), [1]), "no gaps to fill"),
        (lambda: gapfill(GAPPED, [1], alpha=2), "from 0 to 1"),
        (lambda: igapfill(GAPPED, [1], fill=X[1:]), "shaped like the data"),
        (lambda: igapfill(GAPPED, [1], fill=GAPPED.F), "every gap a number"),
        (lambda: igapfill(fossa(GAPPED, "1:4"), [1]), "ssa itself"),
        (lambda: summarize_gaps(noise(5, 2)), "one series"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
