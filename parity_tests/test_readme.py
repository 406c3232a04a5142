"""The R half of the README's example prints what the Python half does. Needs R."""

import re
import subprocess

from tests.test_docs import README, blocks


def test_the_r_example(rssa):
    r, python = blocks("r", README)[0], blocks("python", README)[0]
    printed = subprocess.check_output(["Rscript", "-"], input=r, text=True)
    assert [printed] == re.findall(r"^# (.*)", r, re.MULTILINE)
    assert [printed] == re.findall(r"^# (.*)", python, re.MULTILINE)
