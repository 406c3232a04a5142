import numpy as np
import pandas as pd
import pytest

import rssa_py as rp

pytest.importorskip("sklearn")

from sklearn.linear_model import LinearRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.utils import estimator_checks

from rssa_py.estimators import SSATransformer

RANDOM = np.random.default_rng(0)
SIZES = RANDOM.uniform(2, 4, 12)
WAVES = SIZES[:, None] * np.sin(np.arange(60) / 2)
NOISY = WAVES + RANDOM.normal(size=WAVES.shape) / 2


def expected_failures(transformer):
    checks = ("check_methods_sample_order_invariance", "check_methods_subset_invariance")
    by_columns = transformer.series == "columns"
    return dict.fromkeys(checks if by_columns else (), "the rows are the times of one series")


@estimator_checks.parametrize_with_checks(
    [SSATransformer(), SSATransformer(2, {"a": 1, "b": 1}), SSATransformer(2, 1, series="columns")],
    expected_failed_checks=expected_failures,
)
def test_the_checks_of_scikit_learn(estimator, check):
    check(estimator)


@pytest.mark.parametrize(
    "check",
    [
        "check_dataframe_column_names_consistency",
        "check_get_feature_names_out_error",
        "check_transformer_get_feature_names_out_pandas",
        "check_set_output_transform",
    ],
)
def test_its_checks_of_feature_names(check):
    getattr(estimator_checks, check)("SSATransformer", SSATransformer(groups=[1, 1]))


def test_each_row_gets_its_reconstruction_group_after_group():
    groups = {"wave": "1:2", "rest": "3:20"}
    wanted = [np.concatenate([*rp.reconstruct(rp.ssa(x, 20), groups).values()]) for x in NOISY]
    np.testing.assert_allclose(SSATransformer(20, groups).fit_transform(NOISY), wanted, atol=1e-9)


def test_without_settings_it_removes_noise():
    assert np.std(SSATransformer().fit_transform(NOISY) - WAVES) < 0.5 * np.std(NOISY - WAVES)


def test_columns_as_series_keep_their_labels():
    frame = rp.datasets.EuStockMarkets.iloc[:80, :2]
    step = SSATransformer(10, {"trend": 1, "rest": "2:10"}, series="columns")
    result = step.set_output(transform="pandas").fit(frame.iloc[:30]).transform(frame)
    assert list(result) == ["trend_DAX", "trend_SMI", "rest_DAX", "rest_SMI"]
    wanted = rp.reconstruct(rp.ssa(frame.SMI, 10), [1]).F1
    pd.testing.assert_series_equal(result.trend_SMI, wanted, check_names=False)
    with pytest.raises(ValueError, match="needs at least 19"):
        step.transform(frame.iloc[:12])
    with pytest.raises(ValueError, match="A series of X cannot"), pytest.warns(rp.SSAWarning):
        step.transform(frame * [1, 1e303])


def test_a_search_over_a_pipeline_finds_the_signal():
    pipeline = make_pipeline(SSATransformer(20), LinearRegression())
    search = GridSearchCV(pipeline, {"ssatransformer__groups": [["5:6"], ["1:2"]]}, cv=2)
    assert search.fit(NOISY, SIZES).best_params_ == {"ssatransformer__groups": ["1:2"]}


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"L": 61}, "minimum of 61"),
        ({"L": 0}, "L=0 is too small"),
        ({"L": 5, "groups": [6]}, "Component 6 does not exist"),
        ({"groups": []}, "groups is empty"),
        ({"series": "times"}, "Use one of 'rows', 'columns'"),
    ],
)
def test_bad_settings_are_refused_by_fit(settings, cause):
    with pytest.raises(ValueError, match=cause):
        SSATransformer(**settings).fit(NOISY)
