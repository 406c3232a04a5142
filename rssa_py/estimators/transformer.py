"""SSA as a step of a scikit-learn pipeline."""

from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from rssa_py import batch, reconstruct, ssa, suggest_rank
from rssa_py.decomposition.groups import numbered, parse_groups
from rssa_py.embedding.series import window_length
from rssa_py.support.arguments import choice, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress


class SSATransformer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Replace each series of a table by its SSA reconstruction.

    Every series is decomposed on its own, when it is transformed. `fit` only checks the
    settings and records the features, so nothing passes from one sample to another.

    .. warning:: SSA smoothing looks ahead: each value depends on the whole series, later
       values included. A target that lies within a series leaks into its features.

    Parameters
    ----------
    L : int, optional
        The window length. By default half the length of a series.
    groups : list or dict of groups, optional
        As in `reconstruct`: ``["1:3"]`` is one group, and ``"1:3"`` is three. Each gives a block
        of columns as wide as the input. By default each series keeps the leading components
        that `suggest_rank` takes for signal, and at least one.
    series : {"rows", "columns"}
        With "rows", each sample is a series, such as a spectrum, a heartbeat or the values
        before a time to forecast. With "columns", each feature is a series and the samples are
        its times, in order: a row's result then depends on the rows that are passed with it.

    Attributes
    ----------
    n_features_in_, feature_names_in_
        As in scikit-learn.
    groups_ : dict or None
        The components of each group, counted from 1, or None if each series chooses its own.

    Examples
    --------
    >>> X = np.sin(np.arange(40) + np.arange(3)[:, None]) + 10
    >>> parts = SSATransformer(L=19, groups={"level": 1, "wave": "2:3"}).fit(X)
    >>> parts.transform(X).shape, parts.get_feature_names_out()[[0, 40]].tolist()
    ((3, 80), ['level_x0', 'wave_x0'])
    """

    def __init__(self, L: int | None = None, groups: Any = None, *, series: str = "rows") -> None:
        self.L = L
        self.groups = groups
        self.series = series

    def fit(self, X: Any, y: Any = None) -> Self:
        """Check the settings against `X`, of shape (n_samples, n_features). `y` is not used."""
        self._by_rows = choice(self.series, "series", ("rows", "columns")) == "rows"
        self._window = None if self.L is None else whole_number(self.L, "L", 1)
        N = len(self._as_columns(X, reset=True))
        L = window_length(self._window, [N])
        groups = None if self.groups is None else parse_groups(self.groups, min(L, N - L + 1))
        if groups == {}:
            raise ValueError("groups is empty. Name some components, as in ['1:3'], or pass None.")
        self.groups_ = {name: numbered(own) for name, own in groups.items()} if groups else None
        return self

    def transform(self, X: Any) -> Array:
        """The reconstructions, of shape (n_samples, n_groups * n_features)."""
        check_is_fitted(self)
        columns = self._as_columns(X, reset=False)
        if self.groups_ is None:
            parts = [np.column_stack([self._signal(x) for x in progress(columns.T, "series")])]
        else:
            parts = self._reconstructed(columns, self.groups_)
        return np.hstack([part.T if self._by_rows else part for part in parts])

    def get_feature_names_out(self, input_features: Any = None) -> Array:
        """The names of the input, each after the name of its group if there are several."""
        names = super().get_feature_names_out(input_features)
        if self.groups_ is None or len(self.groups_) == 1:
            return names
        return np.array([f"{group}_{name}" for group in self.groups_ for name in names], object)

    def _as_columns(self, X: Any, *, reset: bool) -> Array:
        # After `fit`, scikit-learn compares the number of features with the one that it saw.
        side = "features" if self._by_rows else "samples"
        least = {f"ensure_min_{side}": self._window or 1} if reset or not self._by_rows else {}
        table = validate_data(self, X, reset=reset, dtype=np.float64, **least)
        return table.T if self._by_rows else table

    def _signal(self, x: Array) -> Array:
        s = ssa(x, self._window)
        return reconstruct(s, [range(1, max(suggest_rank(s), 1) + 1)]).F1

    def _reconstructed(self, columns: Array, groups: Any) -> list[Array]:
        parts, failures = batch.reconstruct(columns, self._window, groups, return_failures=True)
        if len(failures):
            raise ValueError(f"A series of X cannot be transformed. {failures.message.iloc[0]}")
        return [parts] if len(groups) == 1 else list(parts.values())
