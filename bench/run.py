#!/usr/bin/python3
"""Runs the benchmarks behind docs/performance.md. tools/bench.sh installs and builds what they need.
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

ROOT = Path(__file__).resolve().parents[1]


def case(name: str) -> str:
    return str(ROOT / ("bench" if name.startswith("bench-") else "tests") / "cases" / name / "problem.toml")


def limit(options: argparse.Namespace, dofs: int) -> tuple[str, str]:
    return "--max-dofs", str(round(options.scale * dofs))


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


def peer(script: str, *arguments: str) -> list[str]:
    return [sys.executable, str(ROOT / "bench/peers" / script), *arguments]


def compare(name: str, ours: Timing, theirs: Timing, remark: str) -> None:
    print(
        f"{name}: infsup {ours.seconds:.2f} s, {ours.mib:.0f} MiB; "
        f"peer {theirs.seconds:.1f} s, {theirs.mib:.0f} MiB; "
        f"{theirs.seconds / ours.seconds:.1f} times quicker, "
        f"{ours.mib / theirs.mib:.2f} of the memory; {remark}"
    )


def race(options: argparse.Namespace, name: str, peer_command: list[str]) -> None:
    """Our time to the last estimator of the peer."""
    ours, theirs = [], []
    for _ in range(options.runs):
        run = run_once(peer_command)
        # The peer's own clock leaves out its start and the compilation of its forms.
        theirs.append(Timing(run.last_level["seconds"], run.mib, run.output))
        goal = str(run.last_level["estimator"])
        ours.append(run_once(solve(options, name, "--tolerance", goal, "--max-dofs", "100000000")))
    a, b = ours[0].last_level, theirs[0].last_level
    remark = f"estimator {a['estimator']:.4g} at {a['dofs']} dofs against {b['estimator']:.4g} at {b['dofs']}"
    compare(name, median(ours), median(theirs), remark)


def stokes(options: argparse.Namespace) -> None:
    for name, dofs, solver in ("bench-stokes-2d", 500_000, "mumps"), ("bench-stokes-3d", 200_000, "minres"):
        race(options, name, peer("stokes_dolfinx.py", case(name), *limit(options, dofs), "--solver", solver))


def poisson(options: argparse.Namespace) -> None:
    for space, dofs in ("2d", 500_000), ("3d", 150_000):
        mesh = str(ROOT / f"bench/cases/bench-stokes-{space}/mesh.msh")
        race(options, f"bench-poisson-{space}", peer("poisson_dolfinx.py", mesh, *limit(options, dofs)))


def parabolic(options: argparse.Namespace) -> None:
    size = limit(options, 3_000_000)
    ours, theirs = alternate(
        options.runs,
        solve(options, "parabolic-paper", *size),
        peer("heat_scipy.py", case("parabolic-paper"), *size),
    )
    difference = abs(ours.last_level["estimator"] / theirs.last_level["estimator"] - 1)
    compare("parabolic-paper", ours, theirs, f"the estimators differ by {difference:.0e}")


def lu(options: argparse.Namespace) -> None:
    import numpy

    def values(run: Timing) -> list[float]:
        norms = [run.output["norms"][name] for name in ("L", "U", "L_inverse", "U_inverse")]
        return [run.output["continuity"], run.output["inf_sup"], *norms]

    with tempfile.TemporaryDirectory() as folder:
        for n in (round(options.scale ** (1 / 3) * order) for order in (640, 1024)):
            hilbert, random = f"{folder}/Hilbert-{n}.npy", f"{folder}/random-{n}.npy"
            subprocess.run(peer("lu_scipy.py", "--hilbert", str(n), hilbert), check=True)
            numpy.save(random, numpy.random.default_rng(n).standard_normal((n, n)))
            for file in hilbert, random:
                ours, theirs = alternate(
                    options.runs,
                    [str(options.build / "infsup"), "lu", file, "--json", "--threads", "1"],
                    peer("lu_scipy.py", file),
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
            options.runs, *(solve(options, name, *limit(options, n)) for n in (top // 10, top))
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
        ("bench-stokes-2d", 3_000_000),
        ("bench-stokes-2d", 10_000_000),
        ("bench-stokes-3d", 1_500_000),
        ("bench-stokes-3d", 5_000_000),
        ("transmission-2d-corner", 400_000),
        ("transmission-3d-cube", 100_000),
    ):
        serial, parallel = (solve(options, name, *limit(options, dofs), threads=n) for n in (1, 2))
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
        goal /= options.scale ** (1 / 3)
        flags = "--tolerance", str(goal), "--max-dofs", "100000000", "--bisections"
        for count, run in enumerate(
            alternate(options.runs, *(solve(options, name, *flags, b) for b in "123")), 1
        ):
            before, after = run.output["levels"][-2:]
            part = log(before["estimator"] / goal) / log(before["estimator"] / after["estimator"])
            at_goal = run.seconds * (before["seconds"] / after["seconds"]) ** (1 - part)
            print(
                f"{name}, {count} bisections: {at_goal:.2f} s to the estimator {goal:.3g}; the whole run "
                f"takes {run.seconds:.2f} s and {run.mib:.0f} MiB"
            )


def audits(options: argparse.Namespace) -> None:
    for name in "elliptic-2d-p1", "stokes-2d-lshape":
        flags = *limit(options, 100_000), "--threads", "1", "--json"
        run = run_once([str(options.build / "infsup"), "audit", case(name), *flags])
        print(f"audit {name}: {run.last_level['dofs']} dofs in {run.seconds:.0f} s, {run.mib:.0f} MiB")


def program(name: str, *arguments: str) -> Callable[[argparse.Namespace], object]:
    return lambda options: subprocess.run(
        [options.build / "bench" / f"bench_{name}", *arguments], cwd=ROOT, check=True
    )


JOBS: dict[str, Callable[[argparse.Namespace], object]] = {
    "stokes": stokes,
    "poisson": poisson,
    "parabolic": parabolic,
    "lu": lu,
    "audits": audits,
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
    parser.add_argument("--scale", type=float, default=1, help="a factor on the sizes, for a quick trial")
    parser.add_argument("--runs", type=int, default=3, help="of each command; the median counts")
    options = parser.parse_args()
    if unknown := set(options.jobs) - set(JOBS):
        parser.error(f"no such job: {', '.join(sorted(unknown))}")
    if options.runs < 1 or not os.access(options.build / "infsup", os.X_OK):
        parser.error("needs at least one run, and a built program")
    for job in options.jobs or JOBS:
        JOBS[job](options)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
