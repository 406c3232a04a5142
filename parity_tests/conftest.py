import functools

import pytest

from r_reference.bridge import Rssa, RUnavailable


def pytest_addoption(parser):
    parser.addoption(
        "--live-r", action="store_true", help="fail, and do not skip, if Rssa cannot be called"
    )


@functools.cache
def connection():
    try:
        return Rssa()
    except RUnavailable as error:
        return error


def pytest_configure(config):
    if config.getoption("--live-r", False) and isinstance(connection(), RUnavailable):
        raise pytest.UsageError(f"--live-r: {connection()}")


@pytest.fixture(scope="session")
def rssa():
    if isinstance(connection(), RUnavailable):
        pytest.skip(str(connection()))
    return connection()
