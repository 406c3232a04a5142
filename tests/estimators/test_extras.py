"""Each estimator needs only its own library."""

import importlib
import sys

import pytest

from rssa_py import estimators


def hide(monkeypatch, library):
    for name in [name for name in sys.modules if name.partition(".")[0] == library] or [library]:
        monkeypatch.setitem(sys.modules, name, None)


@pytest.mark.parametrize(
    ("name", "extra"), [("SSATransformer", "sklearn"), ("SSAForecaster", "sktime")]
)
def test_a_missing_library_names_the_install_command(name, extra, monkeypatch):
    hide(monkeypatch, extra)
    importlib.reload(estimators)
    assert name in dir(estimators)
    with pytest.raises(ImportError, match=rf'{name} needs .* pip install "rssa_py\[{extra}\]"'):
        getattr(estimators, name)


def test_the_transformer_does_not_need_sktime(monkeypatch):
    pytest.importorskip("sklearn")
    name = estimators.SSATransformer.__module__
    hide(monkeypatch, "sktime")
    monkeypatch.delitem(sys.modules, name)
    monkeypatch.delattr(estimators, "transformer")
    assert estimators.SSATransformer(2, 1).fit_transform([[1, 2, 4]]).round(9).tolist() == [
        [1, 2, 4]
    ]


def test_an_unknown_name_is_no_attribute():
    assert not hasattr(estimators, "SSAClassifier")
