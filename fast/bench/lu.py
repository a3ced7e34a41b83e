"""Times `infsup lu` against the SciPy peer, on one thread each, and compares their values.

usage: lu.py INFSUP LU_SCIPY [ORDER...]      (orders 640 and 1024 by default)

Our time is the whole process, as the median of runs before and after the peer's single one.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np

ONE_THREAD = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def run(command: list[str]) -> tuple[float, list[float]]:
    """The seconds that a command takes, and the six values that it reports."""
    start = time.perf_counter()
    output = subprocess.run(command, env=ONE_THREAD, check=True, capture_output=True).stdout
    seconds = time.perf_counter() - start
    report = json.loads(output)
    norms = [report["norms"][name] for name in ("L", "U", "L_inverse", "U_inverse")]
    return seconds, [report["continuity"], report["inf_sup"], *norms]


def compare(name: str, ours: list[str], peer: list[str]) -> None:
    runs = [run(ours) for _ in range(3)]
    peer_seconds, peer_values = run(peer)
    runs += [run(ours) for _ in range(2)]
    seconds = statistics.median(each[0] for each in runs)
    difference = max(abs(x / y - 1) for x, y in zip(runs[0][1], peer_values))
    print(f"{name:14} infsup {seconds:6.2f} s   peer {peer_seconds:6.1f} s   "
          f"ratio {peer_seconds / seconds:5.0f}   values differ by {difference:.1e}", flush=True)


def main(program: str, script: str, *orders: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = os.path.join(folder, "matrix.npy")
        ours, peer = [program, "lu", file, "--json", "--threads", "1"], [sys.executable, script]
        for n in map(int, orders or ("640", "1024")):
            subprocess.run([*peer, "--hilbert", str(n), file], check=True)
            compare(f"Hilbert {n}", ours, [*peer, file])
            np.save(file, np.random.default_rng(n).standard_normal((n, n)))
            compare(f"random {n}", ours, [*peer, file])


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
