"""Automatic groups."""

import itertools

import numpy as np

from .algebra import blurred
from .measures import Parts, wcor


def clusters(distances, count, method="complete"):
    """Merge the nearest two until `count` are left, by the formula of Lance and Williams."""
    d = blurred(distances) ** (2 if method == "ward.D2" else 1)
    d, members = (d + d.T) / 2, {i: [i] for i in range(len(d))}
    while len(members) > count:
        i, j = min(itertools.combinations(members, 2), key=d.__getitem__)
        a, b, c = len(members[i]), len(members[j]), [len(members.get(k, [])) for k in range(len(d))]
        mean, c = (a * d[i] + b * d[j]) / (a + b), np.array(c)
        d[i] = d[:, i] = {
            "complete": np.maximum(d[i], d[j]),
            "single": np.minimum(d[i], d[j]),
            "average": mean,
            "mcquitty": (d[i] + d[j]) / 2,
            "median": (d[i] + d[j]) / 2 - d[i, j] / 4,
            "centroid": mean - a * b * d[i, j] / (a + b) ** 2,
            "ward": ((a + c) * d[i] + (b + c) * d[j] - c * d[i, j]) / (a + b + c),
        }[method.split(".")[0]]
        members[i] += members.pop(j)
    return sorted(map(sorted, members.values()))


def grouping_auto(s, grouping_method="pgram", **options):
    return (grouping_auto_pgram if grouping_method == "pgram" else grouping_auto_wcor)(s, **options)


def grouping_auto_wcor(s, groups, nclust, method="complete"):
    w = wcor(s, groups)
    found = enumerate(clusters((1 - w.real) / 2, nclust, method), 1)
    result = Parts({str(place): [groups[i] for i in own] for place, own in found})
    result.wcor = w
    return result


def grouping_auto_pgram(s, groups, base, freq_bins, threshold, method):
    if not isinstance(freq_bins, dict):
        highs = np.linspace(0, 0.5, freq_bins + 1)[1:] if np.isscalar(freq_bins) else freq_bins
        pairs = enumerate(itertools.pairwise([0, *highs]), 1)
        freq_bins = {f"F{place}": pair for place, pair in pairs}
    bins = [(0, bounds) if np.isscalar(bounds) else bounds for bounds in freq_bins.values()]
    below = []
    for i in s.union(groups):
        y = {"series": s.series([i]), "eigen": s.U[:, i], "factor": s.V[:, i]}[base]
        below.append([[_power_below(y, end, method == "linear") for end in own] for own in bins])
    shares = np.diff(below)[..., 0]
    best = np.arange(len(bins)) == shares.argmax(axis=1, keepdims=True)
    chosen = zip(freq_bins, (shares >= threshold if np.any(threshold) else best).T, strict=True)
    result = Parts({name: np.array(groups)[own] for name, own in chosen if own.any()})
    result.contributions = shares
    return result


def _power_below(y, bound, spread):
    """With `spread`, each Fourier frequency stands for all those that are nearest to it."""
    if bound >= 0.5:
        return 1
    N = len(y)
    power, cycles = abs(np.fft.fft(y)) ** 2, np.minimum(np.arange(N), N - np.arange(N))
    low, high = np.clip([(cycles - 0.5) / N, (cycles + 0.5) / N], 0, 0.5)
    part = np.clip((bound - low) / (high - low), 0, 1) if spread else cycles < round(bound * N, 9)
    return power @ part / power.sum()
