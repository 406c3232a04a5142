"""Results as tables in Jupyter."""

import importlib
import pkgutil
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest

import rssa_py as rp
from rssa_py.linalg.truncated import TruncatedSVD

X = rp.datasets.USAccDeaths
S = rp.ssa(X, 24)
IMAGE = rp.ssa(rp.datasets.volcano[:9, :8], (3, 3))
NASTY = "<script>$a$ & b</script>"
TABLE_TAGS = {"div", "p", "br", "style", "table", "thead", "tbody", "tr", "th", "td"}


class Page(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(result._repr_html_())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, text):
        self.texts.append(text.strip())


# Each result, and the text of a cell that it must show.
RESULTS = [
    (lambda: S, "Window length"),
    (lambda: rp.summary(IMAGE), "9 x 8"),
    (lambda: rp.ssa(X, row_projector=2), "Special triples"),
    (lambda: rp.iossa(S, [[1], [2, 3]], tol=1e3), "Iterative oblique SSA"),
    (lambda: rp.iossa(S, [[1], [2, 3]], tol=1e3).iossa_result, "initial_tau"),
    (lambda: rp.eossa(S, "1:3", k=2).iossa_groups, "2:3"),
    (lambda: rp.reconstruct(S, {"Trend": 1}), "1973-01-01"),
    (lambda: rp.reconstruct(S, []), "Reconstruction of 0 groups"),
    (lambda: rp.reconstruct(IMAGE, [1]), "array of shape (9, 8)"),
    (lambda: rp.rforecast(S, [1, 2], 2), "1979-02-01"),
    (lambda: rp.forecast(S, ["1:3"], 2, interval="prediction", R=3, seed=1), "95%"),
    (lambda: rp.forecast(S, [1, 2], 2), "mean"),
    (lambda: rp.wcor(S, "1:3"), "F3"),
    (lambda: rp.parestimate(S, ["2:3"]), "modulus"),
    (lambda: rp.parestimate(IMAGE, ["1:2"]), "period"),
    (lambda: rp.parestimate(IMAGE, ["1:2"]), "Signal roots along each axis"),
    (lambda: rp.lrr(S, [1]), "LRR of order 23"),
    (lambda: rp.hmatr(X, B=20, T=20, L=10, neig=2), "base"),
    (lambda: rp.ssa_filter(S, [1]), "amplitude"),
    (lambda: rp.summarize_gaps(rp.ssa(X.mask(np.arange(72) == 30), 5), 5), "left"),
    (lambda: rp.auto_trend(X), "residuals"),
    (lambda: rp.auto_decompose(X), "Period 12"),
    (lambda: rp.auto_forecast(X, 2), "upper"),
    (lambda: rp.forecast_search(X, 2), "rank"),
    (lambda: rp.accuracy([1, 2], [1, 3]), "RMSE"),
    (lambda: rp.accuracy(pd.DataFrame({"a": [1], "b": [2]}), np.ones((1, 2))), "b"),
    (lambda: rp.periodogram(X), "power"),
    (lambda: rp.mcssa(X - X.mean(), 12, seed=1), "significant"),
    (lambda: rp.whitening_test(X[:64] - X.mean()), "p_value"),
    (lambda: rp.decompose(X), "seasonal"),
    (lambda: rp.batch.auto_decompose(X.to_frame()), "Seasonal"),
]


@pytest.mark.parametrize(("make", "text"), RESULTS, ids=[text for _, text in RESULTS])
def test_a_result_is_one_compact_table(make, text):
    page = Page(make())
    assert text in page.texts
    assert page.tags.count("table") == 1
    assert page.tags.count("tr") < 26


def test_every_record_with_a_table_has_a_display():
    names = [module.name for module in pkgutil.walk_packages(rp.__path__, "rssa_py.")]
    modules = [
        importlib.import_module(name)
        for name in names
        if name.count(".") == 2
        and name.split(".")[1] not in ("batch", "cli", "estimators", "io", "plotting", "report")
    ]
    tabular = {
        item
        for module in modules
        for item in vars(module).values()
        if isinstance(item, type) and hasattr(item, "to_frame")
    }
    assert rp.Forecast in tabular
    assert not [kind for kind in tabular if not hasattr(kind, "_repr_html_")]


def test_names_stay_text():
    frame = pd.DataFrame({NASTY: X, "b": X[::-1].to_numpy()})
    named = frame.rename_axis(index=NASTY, columns=NASTY)
    for result in (
        rp.reconstruct(rp.ssa(named, 12), {NASTY: 1}),
        rp.reconstruct(IMAGE, {NASTY: 1}),
        rp.wcor(S, {NASTY: 1, "b": 2}),
        rp.iossa(S, {NASTY: [1], "b": [2, 3]}, tol=1e3).iossa_groups,
        rp.auto_forecast(frame, 1),
    ):
        page = Page(result)
        assert set(page.tags) <= TABLE_TAGS
        assert NASTY in page.texts
        assert "mathjax_ignore" in result._repr_html_()


def test_large_results_are_cut_whatever_the_options_of_pandas():
    with pd.option_context("display.max_rows", None, "display.max_columns", None):
        page = Page(rp.reconstruct(rp.ssa(rp.datasets.co2, 50)))
    assert page.tags.count("td") < 350
    assert "468 rows \N{MULTIPLICATION SIGN} 50 columns" in page.texts
    page = Page(rp.reconstruct(IMAGE, {f"{k}" * 1000: 1 for k in range(100)}))
    assert "80 more" in page.texts
    assert max(map(len, page.texts)) < 210


def test_showing_a_decomposition_computes_nothing(monkeypatch):
    monkeypatch.delattr(TruncatedSVD, "sigma")
    assert "100000" in Page(rp.ssa(np.arange(100_000))).texts


def test_showing_lazy_parts_computes_nothing():
    frames = pytest.importorskip("dask.dataframe")
    table = pd.DataFrame({"id": 1, "time": range(72), "value": X.to_numpy()})
    assert (
        "not computed yet" in Page(rp.batch.reconstruct(frames.from_pandas(table), 9, [1, 2])).texts
    )


def test_ipython_picks_the_table():
    formatters = pytest.importorskip("IPython.core.formatters")
    for result in (S, rp.reconstruct(S, [1]), rp.wcor(S, "1:2")):
        assert "<table" in formatters.DisplayFormatter().format(result)[0]["text/html"]
