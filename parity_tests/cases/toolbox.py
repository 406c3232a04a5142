"""Counters, copies, and matrices on their own."""

from typing import Any

import numpy as np

from parity_tests.cases.common import (
    FIVE,
    KINDS,
    case,
)
from parity_tests.defined import projection
from parity_tests.inputs import (
    image,
    signal,
    white,
)


@case(method=["svd", "eigen", "propack"])
def counters(lib: Any, method: str) -> Any:
    s = lib.ssa(signal(60), 20, neig=6, svd_method=method, row_projector=1)
    return lib.nsigma(s), lib.nu(s), lib.nv(s), lib.nspecial(s), s.nPR, s.nPL


@case(kind=KINDS)
def factor_vectors(lib: Any, kind: str) -> Any:
    return projection(lib.calc_v(KINDS[kind](lib), [2, 3, 1]), 3)


@case(kind=["1d-ssa", "toeplitz-ssa"])
def decomposed_later(lib: Any, kind: str) -> Any:
    s = lib.decompose(lib.ssa(signal(60), 20, kind=kind, force_decompose=False), neig=7)
    lib.precache(s, 3)
    lib.cleanup(s)
    return lib.clone(s).sigma, lib.reconstruct(lib.clone(s, copy_cache=False), [FIVE])


@case(type=["additive", "multiplicative"])
def classical(lib: Any, type: str) -> Any:
    found = lib.decompose(lib.ts(10 + signal(31), start=[1990, 2], frequency=4), type)
    odd = lib.decompose(lib.ts(10 + signal(22), frequency=7), type, [0.5, 0.3, 0.1, 0.1])
    return found.trend, found.seasonal, found.random, found.figure, odd.random


@case()
def formed_matrices(lib: Any) -> Any:
    matrix = white(24).reshape(6, 4)
    return lib.hankel(white(9)), lib.hankel(white(9), 7), lib.hankel(matrix), lib.hankel(matrix.T)


def products(lib: Any, prefix: str, matrix: Any) -> Any:
    rows, cols = (
        int(np.ravel(getattr(lib, prefix + side)(matrix))[0]) for side in ("rows", "cols")
    )
    multiply = getattr(lib, prefix + "matmul")
    forms = lib.is_hmat(matrix), lib.is_hbhmat(matrix), lib.is_tmat(matrix)
    return multiply(matrix, white(cols)), multiply(matrix, white(rows), transposed=True), forms


@case(circular=[False, True])
def implicit_matrices(lib: Any, circular: bool) -> Any:
    return (
        products(lib, "h", lib.new_hmat(signal(23), 9, circular=circular)),
        products(lib, "hbh", lib.new_hbhmat(image(7, 6), (3, 4), circular=circular)),
        products(lib, "t", lib.new_tmat(signal(23), 9, circular=circular)),
    )


@case()
def masked_matrices(lib: Any) -> Any:
    cells, places = white(12).reshape(3, 4) > 0, white(15).reshape(5, 3) > 0
    return (
        products(lib, "h", lib.new_hmat(signal(26), 12, False, cells.ravel(), places.ravel())),
        products(lib, "hbh", lib.new_hbhmat(image(7, 6), (3, 4), cells, places)),
    )


@case()
def correlations_of_a_matrix(lib: Any) -> Any:
    return lib.wcor_default(white(60).reshape(20, 3), 7)
