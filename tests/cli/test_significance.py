import numpy as np
import pandas as pd
import pytest

from rssa_py import RedNoise, mcssa

NOISE = RedNoise(0.7, 1).simulate(120, seed=3) + 50
WAVE = NOISE + 1.5 * np.cos(2 * np.pi * np.arange(120) / 5)
QUICK = "-L 10 --surrogates 200"


def text(**columns):
    return pd.DataFrame(columns).to_csv(index=False, na_rep="NA")


def test_each_series_gets_a_plain_verdict(raw):
    status, out, err = raw("test", text(calm=NOISE, wavy=WAVE), QUICK)
    calm, wavy = out.splitlines()
    assert status == 0
    assert calm.startswith("calm: no signal found. Red noise is not rejected at the 5% level (p = ")
    assert wavy.startswith("wavy: more than red noise. Red noise is rejected")
    assert wavy.endswith("(p < 0.005). Significant periods, in steps: about 5.0.")
    assert "less its mean, with L=10, 200 surrogates and seed 1" in err


def test_the_seed_decides_the_library_s_numbers(raw):
    outs = [raw("test", text(y=NOISE), f"{QUICK} --seed {seed} -o v.csv")[1] for seed in (7, 8, 7)]
    assert outs[0] == outs[2] != outs[1]
    found, table = mcssa(NOISE - NOISE.mean(), 10, G=200, M=200, seed=7), pd.read_csv("v.csv")
    assert f"p = {found.p_value:.3g}" in outs[0]
    assert np.allclose(table.upper, found.upper)
    assert list(table)[:3] == ["series", "vector", "period"]


def test_only_the_longest_stretch_between_gaps_is_tested(raw):
    gappy = np.concatenate([WAVE[:20], [np.nan], NOISE])
    _, out, err = raw("test", text(y=gappy), QUICK)
    assert "120 values, from 22 to 141" in err
    assert out == raw("test", text(y=NOISE), QUICK)[1]


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        (NOISE, "--alpha 5", "between 0 and 1"),
        (NOISE, "--alpha 0.0001", "at least 10000"),
        (NOISE, "--seed -1", "--seed=-1"),
        (NOISE, "-L 500", "Cannot test 'y'"),
        (NOISE[:5], "", "at least 8"),
        (np.full(30, 0.1), "", "Cannot test 'y'"),
    ],
)
def test_refusals(refusal, values, options, message):
    assert message in refusal("test", text(y=values), options)
