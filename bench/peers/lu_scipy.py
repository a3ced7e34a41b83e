"""Baseline for `infsup lu`: the same figures from LAPACK, the way a SciPy user gets them.

usage: lu_scipy.py MATRIX.npy      (scalar blocks)
       lu_scipy.py --hilbert N OUT.npy   writes the paper's modified Hilbert matrix
"""
import json
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import solve_triangular, svdvals, toeplitz

Matrix = NDArray[np.float64]


def modified_hilbert(n: int) -> Matrix:
    row = 1 / np.arange(1, n + 1)
    return np.asarray(toeplitz(np.r_[1, -row[1:]], row))


def lu_without_pivoting(m: Matrix) -> tuple[Matrix, Matrix]:
    n, h = len(m), len(m) // 2
    lower, upper = np.eye(n), np.triu(m)
    if n > 1:
        lower[:h, :h], upper[:h, :h] = lu_without_pivoting(m[:h, :h])
        upper[:h, h:] = solve_triangular(lower[:h, :h], m[:h, h:], lower=True)
        lower[h:, :h] = solve_triangular(upper[:h, :h], m[h:, :h].T, trans="T").T
        lower[h:, h:], upper[h:, h:] = lu_without_pivoting(m[h:, h:] - lower[h:, :h] @ upper[:h, h:])
    return lower, upper


def report(m: Matrix) -> dict[str, Any]:
    start = time.perf_counter()
    lower, upper = (svdvals(factor) for factor in lu_without_pivoting(m))
    norms = {"L": lower[0], "U": upper[0], "L_inverse": 1 / lower[-1], "U_inverse": 1 / upper[-1]}
    inf_sup = min(svdvals(m[:k, :k])[-1] for k in range(1, len(m) + 1))
    return {"format": 1, "continuity": svdvals(m)[0], "inf_sup": inf_sup, "norms": norms,
            "seconds": time.perf_counter() - start}


if __name__ == "__main__":
    if sys.argv[1] == "--hilbert":
        np.save(sys.argv[3], modified_hilbert(int(sys.argv[2])))
    else:
        print(json.dumps(report(np.load(sys.argv[1]))))
