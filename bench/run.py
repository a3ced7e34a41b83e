#!/usr/bin/python3
"""Runs the benchmarks behind docs/performance.md, on the programs that tools/test.sh builds.

The comparisons with peers need their folder, and the packages of `tools/install_packages.sh peers`.
"""
import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from math import log
from pathlib import Path

from timing import Timing, alternate, median, run_once

ROOT = Path(__file__).resolve().parents[2]


def case(name: str) -> str:
    return str(ROOT / "tests/cases" / name / "problem.toml")


def solve(options: argparse.Namespace, name: str, *flags: str, threads: int = 1) -> list[str]:
    return [
        str(options.build / "infsup"),
        "solve",
        case(name),
        "--json",
        "--quiet",
        "--threads",
        str(threads),
        *flags,
    ]


def peer(options: argparse.Namespace, script: str, *arguments: str) -> list[str]:
    return [sys.executable, str(options.peers / script), *arguments]


def compare(name: str, ours: Timing, theirs: Timing, remark: str) -> None:
    print(
        f"{name}: infsup {ours.seconds:.2f} s, {ours.mib:.0f} MiB; "
        f"peer {theirs.seconds:.1f} s, {theirs.mib:.0f} MiB; "
        f"{theirs.seconds / ours.seconds:.1f} times quicker, "
        f"{ours.mib / theirs.mib:.2f} of the memory; {remark}"
    )


def stokes(options: argparse.Namespace) -> None:
    for name, dofs, solver in ("bench-stokes-2d", "500000", "mumps"), ("bench-stokes-3d", "200000", "minres"):
        ours, theirs = [], []
        for _ in range(options.runs):
            run = run_once(
                peer(options, "stokes_dolfinx.py", case(name), "--max-dofs", dofs, "--solver", solver)
            )
            # The peer's own clock leaves out its start and the compilation of its forms.
            theirs.append(Timing(run.last_level["seconds"], run.mib, run.output))
            goal = str(run.last_level["estimator"])
            ours.append(run_once(solve(options, name, "--tolerance", goal, "--max-dofs", "100000000")))
        a, b = ours[0].last_level, theirs[0].last_level
        compare(
            name,
            median(ours),
            median(theirs),
            f"estimator {a['estimator']:.4g} at {a['dofs']} dofs against {b['estimator']:.4g} at {b['dofs']}",
        )


def parabolic(options: argparse.Namespace) -> None:
    size = "--max-dofs", "3000000"
    ours, theirs = alternate(
        options.runs,
        solve(options, "parabolic-paper", *size),
        peer(options, "heat_scipy.py", case("parabolic-paper"), *size),
    )
    difference = abs(ours.last_level["estimator"] / theirs.last_level["estimator"] - 1)
    compare("parabolic-paper", ours, theirs, f"the estimators differ by {difference:.0e}")


def lu(options: argparse.Namespace) -> None:
    import numpy

    def values(run: Timing) -> list[float]:
        norms = [run.output["norms"][name] for name in ("L", "U", "L_inverse", "U_inverse")]
        return [run.output["continuity"], run.output["inf_sup"], *norms]

    with tempfile.TemporaryDirectory() as folder:
        for n in 640, 1024:
            hilbert, random = f"{folder}/Hilbert-{n}.npy", f"{folder}/random-{n}.npy"
            subprocess.run(peer(options, "lu_scipy.py", "--hilbert", str(n), hilbert), check=True)
            numpy.save(random, numpy.random.default_rng(n).standard_normal((n, n)))
            for file in hilbert, random:
                ours, theirs = alternate(
                    options.runs,
                    [str(options.build / "infsup"), "lu", file, "--json", "--threads", "1"],
                    peer(options, "lu_scipy.py", file),
                )
                difference = max(abs(x / y - 1) for x, y in zip(values(ours), values(theirs)))
                compare(f"lu {Path(file).stem}", ours, theirs, f"the values differ by {difference:.0e}")


def growth(options: argparse.Namespace) -> None:
    """Levels do not land on round sizes, so the factors are scaled to exactly ten times the unknowns."""
    for name, top in (
        ("bench-stokes-2d", 10**7),
        ("elliptic-2d-p1", 10**7),
        ("bench-stokes-3d", 5 * 10**6),
        ("bench-elliptic-3d", 5 * 10**6),
        ("elliptic-3d-p1", 25 * 10**5),
    ):
        small, large = alternate(
            options.runs, *(solve(options, name, "--max-dofs", str(n)) for n in (top // 10, top))
        )
        scale = 10 * small.last_level["dofs"] / large.last_level["dofs"]
        sizes = "; ".join(
            f"{t.last_level['dofs']} dofs in {t.seconds:.1f} s, {t.mib:.0f} MiB" for t in (small, large)
        )
        print(
            f"{name}: {sizes}; ten times the unknowns cost "
            f"{scale * large.seconds / small.seconds:.1f} times the time "
            f"and {scale * large.mib / small.mib:.1f} times the memory"
        )


def threads(options: argparse.Namespace) -> None:
    """Two separate runs side by side show how much the machine's second core can give."""
    for name, dofs in (
        ("bench-stokes-2d", "3000000"),
        ("bench-stokes-2d", "10000000"),
        ("bench-stokes-3d", "1500000"),
        ("bench-stokes-3d", "5000000"),
        ("transmission-2d-corner", "400000"),
        ("transmission-3d-cube", "100000"),
    ):
        serial, parallel = (solve(options, name, "--max-dofs", dofs, threads=n) for n in (1, 2))
        side_by_side = ["sh", "-c", '"$@" >/dev/null & "$@" && wait $!', "sh", *serial]
        one, two, pair = alternate(options.runs, serial, parallel, side_by_side)
        print(
            f"{name}, {one.last_level['dofs']} dofs: {one.seconds:.2f} s on one thread, "
            f"{two.seconds:.2f} s on two; {one.seconds / two.seconds:.2f} times quicker, "
            f"where separate runs gain {2 * one.seconds / pair.seconds:.2f}"
        )


def bisections(options: argparse.Namespace) -> None:
    """The time at which the estimator passes a goal, interpolated between the two levels around it."""
    for name, goal in (
        ("bench-stokes-2d", 5e-4),
        ("bench-stokes-3d", 0.3),
        ("elliptic-2d-p1", 1.5e-2),
        ("elliptic-3d-p1", 0.4),
    ):
        flags = "--tolerance", str(goal), "--max-dofs", "100000000", "--bisections"
        for count, run in enumerate(
            alternate(options.runs, *(solve(options, name, *flags, b) for b in "123")), 1
        ):
            before, after = run.output["levels"][-2:]
            part = log(before["estimator"] / goal) / log(before["estimator"] / after["estimator"])
            at_goal = run.seconds * (before["seconds"] / after["seconds"]) ** (1 - part)
            print(
                f"{name}, {count} bisections: {at_goal:.2f} s to the estimator {goal}; the whole run takes "
                f"{run.seconds:.2f} s and {run.mib:.0f} MiB"
            )


def program(name: str, *arguments: str) -> Callable[[argparse.Namespace], object]:
    return lambda options: subprocess.run(
        [options.build / "bench" / f"bench_{name}", *arguments], cwd=ROOT, check=True
    )


WITH_PEERS = {"stokes": stokes, "parabolic": parabolic, "lu": lu}
JOBS = {
    **WITH_PEERS,
    "growth": growth,
    "threads": threads,
    "bisections": bisections,
    "kernels": program("kernels", case("bench-stokes-2d"), case("bench-stokes-3d")),
    "factorization": program("factorization"),
    "transmission": program(
        "transmission", "--benchmark_repetitions=3", "--benchmark_report_aggregates_only"
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"of {', '.join(JOBS)}; by default all")
    parser.add_argument("--build", type=lambda text: Path(text).resolve(), default=ROOT / "build")
    parser.add_argument(
        "--peers", type=Path, help="the folder of stokes_dolfinx.py, heat_scipy.py and lu_scipy.py"
    )
    parser.add_argument("--runs", type=int, default=3, help="of each command; the median counts")
    options = parser.parse_args()
    if unknown := set(options.jobs) - set(JOBS):
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    if options.runs < 1 or not os.access(options.build / "infsup", os.X_OK):
        parser.error("needs at least one run, and a built program")
    for job in options.jobs or JOBS:
        if job in WITH_PEERS and not options.peers:
            print(f"{job}: skipped without --peers")
        else:
            JOBS[job](options)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
