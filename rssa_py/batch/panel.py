"""The series of a long table: their rows, and their times."""

import contextlib
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.batch.jobs import Job
from rssa_py.batch.problems import Problem, Problems
from rssa_py.batch.times import future, time_problem
from rssa_py.support.arrays import Indices


class Panel:
    """Series are in the order of their ids, and the rows of each in the order of time.

    Times are slow to examine, and series mostly share them. So each distinct run of times, a
    calendar, is examined once, and not at all if it is a stretch of an even grid of all times.
    """

    def __init__(self, ids: pd.Series, times: pd.Index) -> None:
        codes, self.ids = pd.factorize(ids, sort=True, use_na_sentinel=False)
        ranks, distinct = pd.factorize(times, sort=True, use_na_sentinel=False)
        self.rows = np.argsort(codes * len(distinct) + ranks, kind="stable")
        self.sizes = np.bincount(codes, minlength=len(self.ids))
        self.starts = np.cumsum(self.sizes) - self.sizes
        ranks, seen = ranks[self.rows], dict[bytes, int]()
        spans = zip(self.starts.tolist(), self.sizes.tolist(), strict=True)
        self._calendar = [seen.setdefault(ranks[a : a + n].tobytes(), len(seen)) for a, n in spans]
        runs = [np.frombuffer(run, ranks.dtype) for run in seen]
        self._grid = distinct.dropna()
        even = 0 if time_problem(self._grid) else len(self._grid)
        # Where each calendar starts on the grid, if it is a stretch of it.
        self._offsets = [
            int(run[0]) if run[-1] < even and (np.diff(run) == 1).all() else None for run in runs
        ]
        self._times = [distinct.take(run) for run in runs]
        self._faults = [
            time_problem(own) if offset is None else None
            for own, offset in zip(self._times, self._offsets, strict=True)
        ]

    def times(self, series: int) -> pd.Index:
        return self._times[self._calendar[series]]

    def fault(self, series: int) -> Problem | None:
        """What is wrong with the times of a series."""
        return self._faults[self._calendar[series]]

    def blocks(self, job: Job) -> Iterator[Indices]:
        """The series, in sets of similar length."""
        waiting = np.argsort(-self.sizes, kind="stable")
        while len(waiting):
            size = job.block_size(int(self.sizes[waiting[0]]))
            yield waiting[:size]
            waiting = waiting[size:]

    def future_times(self, ends: Indices, steps: int) -> tuple[Any, Problems]:
        """The times of all forecasts, one after another, and the series that have none."""
        pieces: list[pd.Index] = [self._grid]
        if any(offset is not None for offset in self._offsets):
            with contextlib.suppress(ValueError):
                pieces.append(future(self._grid, len(self._grid), steps, None))
        on_grid = size = sum(map(len, pieces))
        firsts, problems = np.full(len(ends), -1), {}
        known: dict[tuple[int, int], int] = {}
        for k, (calendar, end) in enumerate(zip(self._calendar, ends.tolist(), strict=True)):
            if (offset := self._offsets[calendar]) is not None and offset + end + steps <= on_grid:
                firsts[k] = offset + end
                continue
            if (calendar, end) not in known:
                try:
                    pieces.append(future(self.times(k), end, steps, self.fault(k)))
                except ValueError as error:
                    problems[k] = Problem("no forecast", str(error))
                    continue
                known[calendar, end], size = size, size + steps
            firsts[k] = known[calendar, end]
        joined: Any = pieces[0].append(pieces[1:])
        places = np.where(firsts[:, None] < 0, -1, firsts[:, None] + np.arange(steps))
        return joined.array.take(places.ravel(), allow_fill=True), problems
