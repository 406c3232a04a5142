import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from rssa_py import auto_decompose, auto_forecast, datasets, forecast, ssa
from rssa_py.cli.main import main
from rssa_py.report import figures
from rssa_py.report.markup import Drawing
from tests.report.pages import DEATHS, HOSTILE, Page, report

SECTIONS = ["decomposition", "singular-values", "eigenvector-pairs", "w-correlations", "periods"]


def numbers_at(page, time):
    row = re.search(rf">{time}</th>(.*?)</tr>", page.html)[1]
    return [float(cell) for cell in re.findall(r"<td>(.*?)</td>", row)]


def test_no_options_give_every_section_and_state_the_choices(plain):
    page, err = plain
    assert list(page.sections)[1:] == ["choices", *SECTIONS, "forecast", "code"]
    assert "Left out" not in page.html
    for name in [*SECTIONS, "forecast"]:
        assert re.search(rf'id="{name}">\n<h2>.*\n<p class="reading">', page.html)
    parts, ahead = auto_decompose(DEATHS.male), auto_forecast(DEATHS.male, 12)
    assert parts.method in err
    assert f"L = {parts.L}, chosen from the data" in page.sections["choices"]
    assert numbers_at(page, "1980-12-01")[:3] == pytest.approx(ahead.to_frame().iloc[-1], rel=1e-5)
    assert re.search(r"Period 12 +1[12]\.\d\d ", page.sections["periods"])


def test_the_page_stands_alone_and_describes_its_figures(plain):
    page, _ = plain
    links = [a[key] for _, a in page.tags for key in ("src", "srcset", "href") if key in a]
    assert all(link.startswith(("data:", "#")) for link in links)
    assert not re.search(r"<script|url\(|@import|https?:", page.html)
    assert [len(a["alt"]) > 20 for tag, a in page.tags if tag == "img"] == [True] * 5


def test_names_stay_text(hostile, plain):
    page, _ = hostile
    assert {tag for tag, _ in page.tags} == {tag for tag, _ in plain[0].tags}
    assert not any("onerror" in attributes for _, attributes in page.tags)
    assert all(name in page.sections["forecast"] for name in HOSTILE[:2])
    texts = [list(ElementTree.fromstring(svg).itertext()) for svg in page.drawings]
    assert {name.replace("\n", " ") for name in HOSTILE} <= set(texts[1])


def test_groups_give_their_own_forecast(undrawn):
    DEATHS.male.to_csv("in.csv")
    page, _ = report("in.csv", "-L", "24", "--group", "1", "--group", "s=2:3", "--method", "vec")
    found = forecast(ssa(DEATHS.male, 24), ["1:3"], 12, "vector", "prediction", seed=1)
    assert numbers_at(page, "1980-01-01") == pytest.approx(found.to_frame().iloc[0], rel=1e-5)
    assert "as you asked" in page.sections["choices"]


def test_an_image_leaves_out_the_forecast(tmp_path, monkeypatch):
    monkeypatch.setattr("rssa_py.report.analysis._MOST_VECTORS", 2)
    rows, columns = np.indices((14, 22))
    image = 5 + np.cos(2 * np.pi * (rows / 6 - columns / 10))
    image[0, 0] = np.nan
    np.save(tmp_path / "in.npy", image)
    page, err = report(tmp_path / "in.npy")
    assert "Left out. An image has no time" in page.sections["forecast"]
    assert "forecast is left out" in err
    assert "1 cell(s) are missing" in page.sections["choices"]
    assert "<td>6.00</td><td>-10.00</td>" in page.html


@pytest.mark.parametrize(
    ("values", "options", "absent"),
    [
        ([1, 2, 4], [], ["eigenvector-pairs", "w-correlations", "forecast"]),
        ([0] * 20, [], SECTIONS[1:]),
        ([1, 5, 2, 7, 3, 4], ["-L", "2", "--group", "1:2"], ["periods", "forecast"]),
    ],
)
def test_what_the_data_cannot_give_is_left_out_with_a_reason(undrawn, values, options, absent):
    pd.Series(values, name="y").to_csv("in.csv", index=False)
    page, _ = report("in.csv", *options)
    assert [name for name, text in page.sections.items() if "Left out" in text] == absent


def test_a_page_shows_only_so_many_series_and_rows(undrawn):
    pd.DataFrame(np.random.default_rng(0).normal(size=(20, 8))).add_prefix("s").to_csv("in.csv")
    page, _ = report("in.csv", "--group", "1", "--horizon", "70")
    assert "Only the first 6 are drawn" in page.sections["choices"]
    assert page.sections["forecast"].count("first 60 of 70 rows") == 6


def test_a_long_series_gives_a_small_page_with_a_close_view(tmp_path, monkeypatch):
    for name in ("singular_values", "vectors", "correlations", "forecast"):
        monkeypatch.setattr(figures, name, lambda *_: [Drawing(b"", 1, 1)] * 2)
    np.save(tmp_path / "in.npy", np.random.default_rng(0).normal(size=30_000))
    page, _ = report(tmp_path / "in.npy", "-L", "10", "--group", "1")
    assert len(page.html) < 600_000
    assert "the last 400 steps" in page.sections["decomposition"]


def test_gaps_and_warnings_are_on_the_page(undrawn):
    Path("in.csv").write_text("t,y\n1,1\n2.3,2\n2.9,NA\n7,3\n7.7,5\n11.1,4\n")
    page, err = report("in.csv")
    assert "1 missing value(s) were filled" in page.sections["choices"]
    assert "not evenly spaced" in page.sections["choices"]
    assert "not evenly spaced" in err


def test_where_the_page_goes(undrawn, capsys, monkeypatch):
    datasets.mdeaths.rename_axis("date").to_csv("men.csv")
    assert main(["report", "men.csv"]) == 0
    shown = Page(capsys.readouterr().out)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert main(["report", "men.csv"]) == 0
    assert Path("men-report.html").read_text(encoding="utf-8") == shown.html
    assert "Wrote men-report.html" in capsys.readouterr().err
    assert main(["report", "men.csv", "-o", "men.pdf"]) == 1
