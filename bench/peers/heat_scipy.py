"""Adaptive Crank-Nicolson time stepping with SciPy: a peer of `infsup solve --json`.

Reads a problem file of kind "parabolic". The source is interpolated linearly in t on each
interval, which is exact under the paper's assumption. "first-step" is the orthogonal projection
for (u, v) + k/2 (grad u, grad v), where k is the first interval of the current partition.
Expressions are run as Python, so use problem files you trust.
"""
import argparse
import functools
import json
import math
import pathlib
import re
import time
import tomllib
from collections.abc import Callable, Iterator
from typing import Any

import meshio
import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu
from scipy.special import roots_legendre

Array = Any  # of NumPy or SciPy, whose stubs do not follow these shapes
Field = Callable[[Array, float], Array]

NAMES = {name: getattr(np, name) for name in "pi sin cos tan exp log sqrt abs sinh cosh tanh where".split()}
NAMES.update(atan2=np.arctan2, min=np.minimum, max=np.maximum, __builtins__={})
BLOCK = 32  # intervals estimated at once


def expression(text: object, definitions: dict[str, object]) -> Field:
    """A function of (points, t), where the first axis of points holds the coordinates."""
    def expand(s: object) -> str:
        return re.sub(r"\b[A-Za-z_]\w*",
                      lambda m: f"({expand(definitions[m[0]])})" if m[0] in definitions else m[0], str(s))

    python = re.sub(r"\bif\b", "where", expand(text)).replace("^", "**").strip()
    code = compile(python, "<expression>", "eval")
    return lambda p, t: np.broadcast_to(eval(code, NAMES, dict(zip("xyz", p), t=t)), p.shape[1:])


def simplex_rule(dim: int, n: int = 4) -> tuple[Array, Array]:
    """Barycentric points and weights (sum 1) of a collapsed Gauss rule of degree 2n - dim."""
    x, w = roots_legendre(n)
    x, points, weights = (x + 1) / 2, np.ones((1, 1)), np.ones(1)
    for k in range(1, dim + 1):
        points = np.vstack([np.column_stack([s * points, np.full(len(points), 1 - s)]) for s in x])
        weights = np.outer(k * x ** (k - 1) * w / 2, weights).ravel()
    return points, weights


def factor(matrix: Array) -> Any:
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0,
                options={"SymmetricMode": True}).solve


class Space:
    """P1 functions that vanish on the boundary: mass matrix M, stiffness matrix A, load vectors."""

    def __init__(self, path: pathlib.Path) -> None:
        mesh = meshio.read(path, file_format="gmsh")
        self.dim = d = 3 if "tetra" in mesh.cells_dict else 2
        self.cells = cells = mesh.cells_dict["tetra" if d == 3 else "triangle"]
        self.vertices = mesh.points
        self.corners = mesh.points[cells].transpose(2, 0, 1)
        affine = np.concatenate([np.ones(cells.shape + (1,)), mesh.points[cells, :d]], axis=2)
        self.volume = abs(np.linalg.det(affine)) / math.factorial(d)
        gradients = np.linalg.inv(affine)[:, 1:]
        self.local_stiffness = np.einsum("e,eki,ekj->eij", self.volume, gradients, gradients)
        facets = np.sort(np.vstack([np.delete(cells, i, axis=1) for i in range(d + 1)]), axis=1)
        facets, count = np.unique(facets, axis=0, return_counts=True)
        self.free = np.setdiff1d(cells, facets[count == 1])
        self.A = self.matrix(self.local_stiffness)
        self.M = self.matrix(self.volume[:, None, None] * (1 + np.eye(d + 1)) / ((d + 1) * (d + 2)))
        self.bary, self.weights = simplex_rule(d)
        self.points = self.corners @ self.bary.T

    def matrix(self, local: Array) -> Array:
        rows, columns = np.broadcast_arrays(self.cells[:, :, None], self.cells[:, None, :])
        return sp.csr_matrix((local.ravel(), (rows.ravel(), columns.ravel())))[self.free][:, self.free]

    def vector(self, local: Array) -> Array:
        return np.bincount(self.cells.ravel(), local.ravel())[self.free]

    def load(self, f: Field, t: float = 0.0) -> Array:
        """(f, v) for each basis function v."""
        return self.vector(self.volume[:, None] * (f(self.points, t) @ (self.weights[:, None] * self.bary)))

    def gradient_load(self, f: Field) -> Array:
        """(grad f, grad v), from the facet means of f by the divergence theorem."""
        bary, weights = simplex_rule(self.dim - 1)
        means = [f(np.delete(self.corners, i, axis=2) @ bary.T, 0) @ weights for i in range(self.dim + 1)]
        return self.vector(-self.dim * np.einsum("eij,je->ei", self.local_stiffness, means))


def levels(problem: dict[str, Any], space: Space, theta: float, uniform: bool) -> Iterator[dict[str, Any]]:
    """Algorithm 1 of the paper; yields one JSON level after another."""
    start = time.perf_counter()
    M, A, H = space.M, space.A, space.M + space.A
    definitions = problem.get("define", {})
    source, initial = (expression(problem.get(key, 0), definitions) for key in ("source", "initial"))
    has_source = "source" in problem

    @functools.cache
    def load(t: float) -> Array:
        return space.load(source, t)

    @functools.cache
    def stepper(k: float) -> Any:
        return factor(M + k / 2 * A)

    riesz = factor(H)
    first_step = {"l2": False, "first-step": True}[problem.get("initial_projection", "l2")]
    b0, b1 = space.load(initial), space.gradient_load(initial)
    count = problem.get("steps", 1)
    steps = np.full(count, problem.get("end_time", 1) / count)
    left = steps * np.arange(count)
    level = 0
    while True:
        k = steps[0] if first_step else 0.0
        u = stepper(k)(b0 + k / 2 * b1)
        times = np.append(left, left[-1] + steps[-1])
        eta2, norm2 = np.empty(len(steps)), 0.0
        for i in range(0, len(steps), BLOCK):
            ks = steps[i:i + BLOCK]
            F: Array = np.array([load(t) for t in times[i:i + BLOCK + 1]]) if has_source else None
            U: Array = [u]
            for j, k in enumerate(ks):  # solve for the midpoint value, then extrapolate
                u = 2 * stepper(k)(M @ u + k / 4 * (F[j] + F[j + 1]) if has_source else M @ u) - u
                U.append(u)
            U = np.column_stack(U)
            D, HU = np.diff(U), H @ U
            MD, R = M @ D, A @ D - np.diff(F.T) if has_source else A @ D
            eta2[i:i + BLOCK] = ks * np.einsum("ij,ij->j", R, riesz(R))
            square, mixed = np.einsum("ij,ij->j", U, HU), np.einsum("ij,ij->j", U[:, 1:], HU[:, :-1])
            norm2 += ks @ (square[:-1] + mixed + square[1:]) / 3
            norm2 += np.einsum("ij,ij->j", MD, riesz(MD)) @ (1 / ks)
        yield {"level": level, "elements": len(steps), "dofs": len(steps) * len(u),
               "estimator": math.sqrt(eta2.sum()), "seconds": time.perf_counter() - start,
               "norms": {"final": math.sqrt(u @ (M @ u)), "solution": math.sqrt(norm2)}}
        parts = np.full(len(steps), 2)
        if not uniform:
            order = np.argsort(-eta2, kind="stable")
            total = np.cumsum(eta2[order])
            parts[order[np.searchsorted(total, theta * total[-1]) + 1:]] = 1
        steps, left = np.repeat(steps / parts, parts), np.repeat(left, parts)
        second = np.cumsum(parts)[parts == 2] - 1
        left[second] += steps[second]
        level += 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("problem", type=pathlib.Path)
    parser.add_argument("--uniform", action="store_true")
    parser.add_argument("--max-levels", type=int)
    parser.add_argument("--max-dofs", type=int)
    parser.add_argument("--theta", type=float)
    parser.add_argument("--json", action="store_true", help="the output is always JSON")
    args = parser.parse_args()
    problem = tomllib.loads(args.problem.read_text())
    if problem.get("kind") != "parabolic":
        parser.error('the problem must be of kind "parabolic"')
    options = problem.get("adapt", {}) | {k: v for k, v in vars(args).items() if v is not None}
    max_levels = options.get("max_levels", math.inf)
    max_dofs = options.get("max_dofs", math.inf if "max_levels" in options else 100_000)
    history = []
    space = Space(args.problem.parent / problem["mesh"])
    for level in levels(problem, space, options.get("theta", 0.5), args.uniform):
        history.append(level)
        if len(history) >= max_levels or level["dofs"] >= max_dofs:
            break
    print(json.dumps({"format": 1, "kind": "parabolic", "levels": history}, indent=1))


if __name__ == "__main__":
    main()
