"""ETS and Theta from the R package forecast, with its defaults. The answers are kept on disk."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

CACHE = Path(tempfile.gettempdir()) / "rssa_py-baselines"
_BATCH = 50


def r_is_ready() -> bool:
    command = ["Rscript", "-e", "library(forecast)"]
    found = shutil.which(command[0]) is not None
    return found and subprocess.run(command, capture_output=True).returncode == 0


def baselines(series: list) -> dict[str, np.ndarray]:
    """For each method, an array with the axes: series; mean, lower and upper 95% bound; step."""
    CACHE.mkdir(exist_ok=True)
    missing = [one for one in series if not _path(one).exists()]
    for start in range(0, len(missing), _BATCH):
        batch = missing[start : start + _BATCH]
        lines = [" ".join(map(str, [one.period, one.h, *one.x.tolist()])) + "\n" for one in batch]
        command = ["Rscript", str(Path(__file__).with_suffix(".R"))]
        answers = subprocess.check_output(command, input="".join(lines), text=True)
        for one, answer in zip(batch, answers.splitlines(), strict=True):
            _path(one).write_text(answer)
    table = np.array([np.loadtxt(_path(one)).reshape(2, 3, -1) for one in series])
    return {"ETS": table[:, 0], "Theta": table[:, 1]}


def _path(one) -> Path:
    return CACHE / f"{one.sn}-{one.type}-{len(one.x)}.txt"
