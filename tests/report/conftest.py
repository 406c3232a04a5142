import pytest

from rssa_py.report import figures
from rssa_py.report.markup import Drawing
from tests.report.pages import DEATHS, HOSTILE, report


@pytest.fixture
def undrawn(monkeypatch, tmp_path):
    """Work in an empty folder, and leave the figures blank, since they take most of the time."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(figures, "_picture", lambda _: [Drawing(b"", 1, 1)] * 2)


@pytest.fixture(scope="session")
def plain(tmp_path_factory):
    """The report on one series, with no options."""
    file = tmp_path_factory.mktemp("plain") / "deaths.csv"
    DEATHS.male.to_csv(file)
    return report(file)


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """The report on two series, in which every name is awkward."""
    file = tmp_path_factory.mktemp("hostile") / f"<img src=x onerror=alert(1)>{'w' * 80}.csv"
    DEATHS.set_axis(HOSTILE[:2], axis=1).to_csv(file)
    groups = [f"--group={name}={number}" for number, name in enumerate(HOSTILE, 1)]
    with pytest.MonkeyPatch.context() as patch:
        # Neither shows a name, and both are slow.
        patch.setattr("rssa_py.report.analysis._MOST_PAIRS", 1)
        patch.setattr("rssa_py.report.outlook._REPLICATES", 5)
        return report(file, "-L", "24", *groups, "--horizon", "3")
