import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest

from rssa_py import datasets, reconstruct, ssa

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@pytest.fixture(scope="session")
def s():
    return ssa(datasets.co2, L=120)


@pytest.fixture(scope="session")
def r(s):
    return reconstruct(s, {"Trend": [1, 4], "Season": "2:3, 5:6"})


@pytest.fixture(scope="session")
def channels():
    return ssa(datasets.EuStockMarkets.iloc[:200, :2], L=20, kind="mssa")


@pytest.fixture(scope="session")
def image():
    i, j = np.mgrid[:12, :16]
    noise = np.random.default_rng(0).normal(size=i.shape)
    return np.sin(i) * np.cos(j / 2) + i / 5 + noise / 10
