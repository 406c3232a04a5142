"""Blocks that hold threads back may overlap, and the last to end gives them back."""

from threadpoolctl import threadpool_info

from rssa_py import limits
from rssa_py.support.threads import (
    THREADED_TRANSFORM,
    blas_beside_transforms,
    one_thread,
    thread_count,
)


def threads():
    """Those of the transforms, and the most of any BLAS."""
    pools = [pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"]
    return thread_count(), max(pools, default=None)


def test_blas_gives_way_to_long_transforms_only():
    with limits(threads=2):
        _, blas = threads()
        with blas_beside_transforms(THREADED_TRANSFORM - 1):
            assert threads() == (2, blas)
        with blas_beside_transforms(THREADED_TRANSFORM):
            assert threads() == (2, blas and 1)
        assert threads() == (2, blas)


def test_blocks_may_end_in_the_order_in_which_they_began():
    with limits(threads=2):
        _, blas = threads()
        first, second = one_thread(), blas_beside_transforms(THREADED_TRANSFORM)
        first.__enter__()
        second.__enter__()
        assert threads() == (1, blas and 1)
        first.__exit__(None, None, None)
        assert threads() == (2, blas and 1)
        second.__exit__(None, None, None)
        assert threads() == (2, blas)
