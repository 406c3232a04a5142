"""The R scripts of the README and the manual print in live Rssa what their pages say."""

import subprocess

import pytest

from docs.examples import examples, promised

SCRIPTS = examples("r")


@pytest.mark.usefixtures("rssa")
@pytest.mark.parametrize("name", SCRIPTS)
def test_an_r_script_prints_what_its_page_says(name, tmp_path):
    script = SCRIPTS[name]
    printed = subprocess.check_output(["Rscript", "-"], input=script, text=True, cwd=tmp_path)
    assert printed.splitlines() == promised(script)
