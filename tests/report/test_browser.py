"""The page in headless Chromium, at the widths of a desk and of a phone."""

import html
import json
import re
import shutil
import subprocess

import pytest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")

# A window cannot be as narrow as a phone, but a frame can.
MEASURE = """<pre></pre><script>onload = () => document.querySelector("pre").textContent =
JSON.stringify([...document.querySelectorAll("iframe")].map(frame => {
  const page = frame.contentDocument, all = [...page.querySelectorAll("html, body *")];
  return {
    width: +frame.width,
    overflowing: all.filter(e => e.scrollWidth > e.clientWidth && e.clientWidth).map(String),
    scales: [...page.images].map(image => image.clientWidth / image.naturalWidth),
    requests: frame.contentWindow.performance.getEntriesByType("resource").length,
    scripts: page.scripts.length,
  };
}))</script>"""


def test_nothing_overflows_and_figures_keep_their_size(plain, hostile, tmp_path):
    frames = [
        f'<iframe width="{width}" height="800" srcdoc="{html.escape(page.html)}"></iframe>'
        for page, _ in (plain, hostile)
        for width in (375, 1200)
    ]
    file = tmp_path / "frames.html"
    file.write_text(f'<meta charset="utf-8">{"".join(frames)}{MEASURE}', encoding="utf-8")
    flags = ["--headless", "--no-sandbox", "--hide-scrollbars", "--disable-background-networking"]
    command = [BROWSER, *flags, f"--user-data-dir={tmp_path}/profile", "--dump-dom", file.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    found = json.loads(re.search(r"<pre>(\[\{.*?)</pre>", dom)[1])
    assert len(found) == 4
    for frame in found:
        assert (frame["overflowing"], frame["requests"], frame["scripts"]) == ([], 0, 0), frame
        # A figure that fails to load has no natural width.
        assert frame["scales"] == pytest.approx([1] * len(frame["scales"]), abs=0.05)
        assert len(frame["scales"]) >= 5
