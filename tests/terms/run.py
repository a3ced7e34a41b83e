"""Every term of every estimator against a third computation, since the twins could share a mistake.

usage: run.py PROGRAM

The program reports only the sum. So each term must be a visible share of it, and the sum must agree closely.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import elements
import problems

BOTH = "fast", "reference"
# The name, the dimension, the back ends, the problem, and the tolerance for the squared estimator.
CASES = [
    *((f"elliptic P{k} {d}D", d, BOTH, problems.elliptic(d, k), 1e-11) for d in (2, 3) for k in (1, 2)),
    *((f"Stokes {d}D", d, BOTH, problems.stokes(d), 1e-11) for d in (2, 3)),
    ("transmission", 2, BOTH, problems.transmission(), 1e-9),
    ("parabolic", 2, BOTH, problems.parabolic(), 1e-11),
    ("the highest degree that is exact", 2, BOTH, problems.elliptic(2, 1, "3*x^8 - 9*x^3*y^5"), 1e-11),
    # Data that is no polynomial gets the rules of a cubic in `fast`, and of a quartic in the reference.
    ("a disguised cubic", 3, BOTH, problems.elliptic(3, 1, "abs(9 + 8*x^3 - 5*x*y*z)"), 1e-11),
    ("a disguised quartic", 2, ["reference"], problems.elliptic(2, 1, "abs(9 + 8*x^4 - x*y^3)"), 1e-11),
    ("a disguised quartic in time", 2, BOTH, problems.parabolic("abs(1 + 9*(t - 0.8)^4)"), 1e-11),
]


def estimator(folder, backend):
    flags = "--max-levels", "1", "--exact-solves", "--backend", backend, "--json", "--quiet"
    output = subprocess.check_output([sys.argv[1], "solve", folder / "problem.toml", *flags])
    return json.loads(output)["levels"][0]["estimator"]


def main():
    failed = False
    for name, d, backends, (text, terms), tolerance in CASES:
        total = sum(terms.values())
        print(f"{name}: " + ", ".join(f"{term} {value:.10g}" for term, value in terms.items()))
        failed |= min(terms.values()) < 1e-4 * total
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            (folder / "problem.toml").write_text(text)
            (folder / "mesh.msh").write_text(elements.msh(d))
            for key, rows in problems.MATRICES.items():
                (folder / f"{key}.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
            for backend in backends:
                difference = abs(estimator(folder, backend) ** 2 / total - 1)
                print(f"  {backend} differs by {difference:.1e}, of {tolerance} allowed")
                failed |= not difference <= tolerance
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
