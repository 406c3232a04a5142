"""Files to report on, and the page as a parser sees it."""

import base64
import contextlib
import io
from html.parser import HTMLParser
from pathlib import Path

import pandas as pd

from rssa_py import datasets
from rssa_py.cli.main import main

DEATHS = pd.DataFrame({"male": datasets.mdeaths, "female": datasets.fdeaths}).rename_axis("date")
HOSTILE = ["""=a"b'c\\d`e""", "$\\frac{$ </script><script>alert(1)</script>", "売上\né 😀 {x} %s"]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.html, self.tags, self.code, self.sections = html, [], {}, {}
        self._language = self._section = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.append((tag, attributes))
        self._section = attributes["id"] if tag == "section" else self._section
        self._language = attributes["class"].removeprefix("language-") if tag == "code" else None

    def handle_endtag(self, tag):
        self._language = None

    def handle_data(self, data):
        if self._language:
            self.code[self._language] = data
        self.sections[self._section] = f"{self.sections.get(self._section, '')} {data}"

    @property
    def drawings(self):
        sources = [a.get("src") or a["srcset"] for tag, a in self.tags if tag in ("img", "source")]
        return [base64.b64decode(source.partition(",")[2]) for source in sources]


def report(file, *options):
    """The page, and what the command said."""
    destination = Path(file).with_name("report.html")
    with contextlib.redirect_stderr(io.StringIO()) as err:
        assert main(["report", str(file), *options, "-o", str(destination)]) == 0, err.getvalue()
    return Page(destination.read_text(encoding="utf-8")), err.getvalue()
