"""Times the paper's heat equation up to 3,000,000 unknowns against the SciPy peer, on one thread each.

usage: parabolic.py INFSUP HEAT_SCIPY [RUNS]      (5 runs by default)

Times are those of the whole process, as medians of alternating runs.
"""
import json
import os
import pathlib
import resource
import statistics
import subprocess
import sys
import time

PROBLEM = pathlib.Path(__file__).resolve().parents[2] / "tests/cases/parabolic-paper/problem.toml"


def measure(command: list[str]) -> tuple[float, float, float]:
    """Wall seconds, CPU seconds and the last estimator."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    output = subprocess.check_output([*command, str(PROBLEM), "--max-dofs", "3000000", "--json"])
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return wall, cpu, json.loads(output)["levels"][-1]["estimator"]


def main(program: str, script: str, runs: str = "5") -> None:
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    commands = [program, "solve", "--threads", "1", "--quiet"], [sys.executable, script]
    pairs = [[measure(command) for command in commands] for _ in range(int(runs))]
    for column, clock in enumerate(("wall", "CPU")):
        ours, peer = (statistics.median(pair[side][column] for pair in pairs) for side in (0, 1))
        print(f"{clock:4}   infsup {ours:.3f} s   peer {peer:.2f} s   ratio {peer / ours:.1f}")
    print(f"the last estimators differ by {abs(pairs[0][0][2] / pairs[0][1][2] - 1):.1e}")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
