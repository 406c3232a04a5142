import numpy as np
import pytest

from rssa_py import parestimate, ssa
from tests.reference import assert_close, plane_waves, wave, with_gaps

n = np.arange(1, 121)
X = -3 * 1.01**n + 2 * 0.99**n * np.cos(2 * np.pi * n / 12 + 0.7) + 0.5 * (-0.95) ** n


@pytest.mark.parametrize("x", [X, with_gaps(X, 60), 1e200 * X], ids=["plain", "gap", "huge"])
def test_the_terms_of_a_real_series(x):
    found = parestimate(ssa(x, 30), ["1:4"])
    assert_close(found.amplitudes / np.nanmax(x / X), [3, 2, 2, 0.5], 1e-9)
    assert_close(found.phases, [np.pi, 0.7, -0.7, 0], 1e-9)


def test_channels_have_a_column_each():
    found = parestimate(ssa([wave(12), 3 * wave(12, 70, first=4)], 24), ["1:2"])
    assert_close(found.amplitudes, [[1, 3], [1, 3]])
    assert_close(found.phases[0], [-np.pi / 2, 0])
    assert "amplitude 2" in found.to_frame()


def test_complex_series_and_pairs():
    found = parestimate(ssa(2 * np.exp(0.5j * n + 1j)), [1])
    assert_close([found.amplitudes, found.phases], [[2], [1]])
    assert_close(parestimate(ssa(4 * wave(12, 119), 60), ["1:2"], "pairs").amplitudes, [4])


def test_an_image():
    found = parestimate(ssa(plane_waves(20, 16)), ["1:4"])
    order = np.argsort(found.x.frequencies)
    assert_close(found.y.amplitudes[order], [2, 1, 1, 2])
    assert_close(found.x.phases[order], [-0.3, 0, 0, 0.3])
    assert "period" in repr(found)


def test_a_multiple_root_has_no_amplitude():
    found = parestimate(ssa(0.1 * n + wave(12, 120)), ["1:4"])
    assert_close(
        found.amplitudes[np.argsort(np.abs(found.frequencies))], [np.nan, np.nan, 1, 1], 1e-6
    )


def test_a_channel_that_starts_late_keeps_the_common_origin():
    found = parestimate(ssa([wave(10), with_gaps(wave(10), slice(3))], 20), ["1:2"])
    assert_close(found.phases[0], [-np.pi / 2] * 2)


def test_a_period_that_drifts_out_of_phase_has_no_amplitude():
    assert np.isnan(parestimate(ssa(wave(12.3, 10_000), 30), ["1:2"], "pairs").amplitudes).all()
