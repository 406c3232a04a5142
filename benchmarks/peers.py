"""Reconstructing 1:6 with the default window in other Python packages.

This runs in their environment, which need not have rssa_py.
"""


def ssalib(x, solver):
    from ssalib import SingularSpectrumAnalysis

    s = SingularSpectrumAnalysis(x, (len(x) + 1) // 2, svd_solver=solver, standardize=False)
    return s.decompose(n_components=6).reconstruct({"signal": list(range(6))})["signal"]


def pyts(x):
    from pyts.decomposition import SingularSpectrumAnalysis

    return SingularSpectrumAnalysis((len(x) + 1) // 2, [list(range(6))]).transform(x[None])


CALLS = {
    "ssalib": lambda x: ssalib(x, "scipy_sparse"),
    "ssalib, randomized": lambda x: ssalib(x, "sklearn_randomized"),
    "pyts": pyts,
}
# These do not claim the exact SVD, so their difference is shown but not judged.
APPROXIMATE = {"ssalib, randomized"}
