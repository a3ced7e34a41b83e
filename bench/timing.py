"""Whole processes, timed from outside."""
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from typing import Any

ONE_THREAD = {
    **os.environ,
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PYTHONDONTWRITEBYTECODE": "1",
}


@dataclass
class Timing:
    seconds: float
    mib: float
    output: Any  # the JSON that the command printed

    @property
    def last_level(self) -> Any:
        return self.output["levels"][-1]


def run_once(command: list[str]) -> Timing:
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, env=ONE_THREAD, stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode:
            raise SystemExit(f"{' '.join(command)} failed:\n{err.read().decode(errors='replace')[-1000:]}")
        return Timing(seconds, usage.ru_maxrss / 1024, json.load(out))


def median(timings: list[Timing]) -> Timing:
    return Timing(
        statistics.median(t.seconds for t in timings),
        statistics.median(t.mib for t in timings),
        timings[0].output,
    )


def alternate(runs: int, *commands: list[str]) -> list[Timing]:
    """The median for each command. They take turns, so that a change in the load meets all alike."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [median(list(column)) for column in zip(*rounds)]
