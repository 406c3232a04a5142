"""Gaps so close together that no window fits between them."""

import pickle

import numpy as np
import pytest

import rssa_py
from rssa_py import igapfill, ssa, summarize_gaps

WAVE = np.sin(np.arange(90.0))
GAPPED = np.where(np.arange(90) % 7 == 3, np.nan, WAVE)
WAITING = ssa(GAPPED, 30, force_decompose=False)


@pytest.mark.parametrize("s", [WAITING, pickle.loads(pickle.dumps(WAITING))])
def test_igapfill_restores_a_series_of_finite_rank(s):
    np.testing.assert_allclose(igapfill(s, ["1:2"], tol=1e-12), WAVE, atol=1e-10)


def test_channels_are_filled_too():
    s = ssa([GAPPED, 2 * GAPPED], 30, force_decompose=False)
    np.testing.assert_allclose(igapfill(s, ["1:2"], tol=1e-12), [WAVE, 2 * WAVE], atol=1e-10)


def test_the_data_can_be_looked_at():
    np.testing.assert_array_equal(WAITING.F, GAPPED)
    assert "Window length: 30" in repr(WAITING)
    assert summarize_gaps(WAITING, 3)[3] == summarize_gaps(GAPPED, 3)[3]


@pytest.mark.parametrize(
    "use",
    [
        lambda s: ssa(GAPPED, 30),
        lambda s: s.sigma,
        lambda s: s.U,
        lambda s: s.V,
        lambda s: s.weights,
        lambda s: rssa_py.reconstruct(s, [1]),
        lambda s: rssa_py.wnorm(s),
        lambda s: rssa_py.gapfill(s, [1]),
        lambda s: rssa_py.save(s, "never written"),
    ],
)
def test_all_that_needs_components_names_the_cause_and_the_way_out(use):
    with pytest.raises(ValueError, match=r"longest gap-free stretch has 6 .* force_decompose=Fal"):
        use(WAITING)


def test_no_remedy_repeats_the_call_that_failed():
    with pytest.raises(ValueError, match=r"no window fits .* Use base='original'"):
        igapfill(WAITING, [1], base="reconstructed")
    with pytest.raises(ValueError, match=r"or fill the gaps first\.$"):
        ssa(GAPPED, 30, kind="toeplitz-ssa", force_decompose=False)


def test_a_mask_that_leaves_no_window_is_refused_at_once():
    with pytest.raises(ValueError, match=r"or fill the gaps first\.$"):
        ssa(WAVE, 30, mask=~np.isnan(GAPPED), force_decompose=False)
