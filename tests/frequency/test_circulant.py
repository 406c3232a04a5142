import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, cissa, fourier, residuals, ts
from rssa_py.frequency.extension import ar_extended
from tests.reference import assert_close, hankelize, noise, trajectory, wave, with_gaps


@pytest.mark.parametrize("L", [1, 2, 8, 9, 24, 29, 30])
def test_each_bin_matches_its_definition(L):
    x = noise(30)
    found = cissa(x, L)
    assert len(found) == len(found.frequencies) == L // 2 + 1
    for k, series in enumerate(found.values()):
        angles = 2 * np.pi * k * np.arange(L) / L
        basis = np.column_stack([np.cos(angles), np.sin(angles)][: 2 if 0 < 2 * k < L else 1])
        basis /= np.linalg.norm(basis, axis=0)
        assert_close(series, hankelize(basis @ basis.T @ trajectory([x], L)))


@pytest.mark.parametrize("split", [cissa, fourier])
@pytest.mark.parametrize("extension", ["none", "ar"])
@pytest.mark.parametrize("scale", [1, 1e-250, 1e250])
def test_bins_add_up_at_any_scale(split, extension, scale):
    x = ts(scale * noise(41), 2000, 12)
    found = split(x, extension=extension)
    pd.testing.assert_series_equal(sum(found.values()), x, rtol=0, atol=1e-12 * scale)
    assert_close(found.shares.sum(), 1)


def test_fourier_is_cissa_with_one_window():
    x = noise(30)
    one, other = fourier(x), cissa(x, 30)
    assert_close(one.to_frame(), other.to_frame())
    assert_close(one.shares, other.shares)


def test_a_long_series_with_wide_bands():
    parts = [3 + wave(1000, 200_001), wave(10, 200_001)]
    found = cissa(sum(parts), 100_000, {"slow": (0, 0.05), "fast": (0.05, 0.5)})
    assert_close(list(found.values()), parts, 1e-9)


def test_bands_are_closed_and_the_first_takes_a_shared_bin():
    x = 2 + wave(12) + 3 * wave(4)
    with pytest.warns(SSAWarning, match="'c' holds no bin"):
        found = cissa(
            x, 24, {"a": (1 / 12, 1 / 12), "b": [(0, 0.1), (0.3, 0.5)], "c": (0.01, 0.02)}
        )
    assert_close([found.a, found.b, found.c], [wave(12), np.full(100, 2), np.zeros(100)])
    assert_close(residuals(found), 3 * wave(4))
    assert found.band_shares["a"] == pytest.approx(0.1, abs=0.02)


def test_the_extension_of_a_line_bends_and_that_of_a_constant_does_not():
    longer = ar_extended(np.arange(30.0), 3)
    expected = [-2.75841699, -1.87838401, -0.95918367, 29.95918367, 30.87838401, 31.75841699]
    assert np.delete(longer, slice(3, -3)) == pytest.approx(expected, abs=1e-8)
    assert ar_extended(np.full(9, 4.0), 2).tolist() == [4] * 13


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cissa(noise(20), bands={"a": (12, 12)}), "a period of 12 is 1/12"),
        (lambda: cissa(noise(20), bands={"a": (0.2, 0.1)}), r"\(low, high\)"),
        (lambda: cissa(noise(20), bands=(0, 0.1)), "map names"),
        (lambda: cissa(noise(20), 21), "from 1 to 20"),
        (lambda: fourier(with_gaps(noise(20), 3)), "missing"),
        (lambda: fourier(noise(20, 2)), "one real series"),
        (lambda: fourier(noise(100_000)), "Name the bands"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
