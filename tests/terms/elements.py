"""Lagrange elements in monomials, on a simplex or a quadrilateral that is split at one interior point."""
from itertools import combinations, combinations_with_replacement, product
from math import factorial

import numpy as np

CORNERS = {
    2: [(0, 0), (1.5, 0.25), (1.25, 1), (-0.25, 0.75), (0.5, 0.375)],
    3: [(0, 0, 0), (1.5, 0, 0.25), (0.25, 1, 0), (0, 0.25, 1.25), (0.375, 0.25, 0.375)],
}
# Facet i has the physical tag i + 1, and forms cell i with the interior point. In 2D they run anticlockwise.
FACETS = {2: [(0, 1), (1, 2), (2, 3), (3, 0)], 3: list(combinations(range(4), 3))}


def msh(d):
    nodes = [f"{i + 1} " + " ".join(map(str, (*x, 0)[:3])) for i, x in enumerate(CORNERS[d])]
    facets = [" ".join(str(v + 1) for v in facet) for facet in FACETS[d]]
    elements = [f"{i + 1} {d - 1} 2 {i + 1} {i + 1} {facet}" for i, facet in enumerate(facets)]
    elements += [f"{i + 5} {2 * d - 2} 2 9 9 {facet} 5" for i, facet in enumerate(facets)]
    return "\n".join(["$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5", *nodes, "$EndNodes\n$Elements\n8",
                      *elements, "$EndElements\n"])


def evaluate(formula, x):
    """At the points x, which may be complex."""
    names = dict(zip("xyz", [*x.T, 0]), abs=lambda v: v)  # abs only disguises positive polynomials
    return eval(str(formula).replace("^", "**"), names) + 0 * x[:, 0]


def gradient(formula, x):
    """By a complex step, which has no cancellation."""
    return np.stack([evaluate(formula, x + 1e-30j * e).imag * 1e30 for e in np.eye(x.shape[1])], axis=1)


def rule(vertices):
    """Points and weights on a simplex: collapsed Gauss, exact up to degree 17."""
    edges = vertices[1:] - vertices[0]
    t, w = np.polynomial.legendre.leggauss(10)
    measure = np.sqrt(np.linalg.det(edges @ edges.T)) / factorial(len(edges))
    points, weights = vertices[:1], np.array([measure])
    for k, apex in enumerate(vertices[1:], 1):
        points = np.concatenate([apex + s * (points - apex) for s in (t + 1) / 2])
        weights = np.outer(k * ((t + 1) / 2) ** (k - 1) * w / 2, weights).ravel()
    return points, weights


def square(w, values):
    return w @ (values**2).reshape(len(w), -1).sum(axis=1)


def tangential(vectors, n):
    return vectors - np.outer(vectors @ n, n)


class Mesh:
    def __init__(self, d):
        self.d, self.x = d, np.array(CORNERS[d], dtype=float)
        self.cells = [(*facet, 4) for facet in FACETS[d]]
        self.h = [max(np.linalg.norm(a - b) for a, b in combinations(self.x[list(T)], 2)) for T in self.cells]

    def rule(self, T):
        return rule(self.x[list(self.cells[T])])

    def facets(self, T):
        """The points, the weights, the outward normal, and the neighbour or None."""
        for opposite in self.cells[T]:
            vertices = [v for v in self.cells[T] if v != opposite]
            x = self.x[vertices]
            n = np.linalg.svd(x[1:] - x[0])[2][-1]
            others = [S for S, cell in enumerate(self.cells) if S != T and set(vertices) <= set(cell)]
            yield *rule(x), n * np.sign(n @ (x[0] - self.x[opposite])), others[0] if others else None


class Space:
    """A node is the multiset of the vertices whose mean it is. Basis functions have global numbers."""

    def __init__(self, mesh, degree):
        local = [list(combinations_with_replacement(sorted(T), degree)) for T in mesh.cells]
        self.mesh, self.nodes = mesh, sorted(set().union(*local))
        self.x = np.array([mesh.x[list(node)].mean(axis=0) for node in self.nodes])
        self.powers = [p for p in product(range(degree + 1), repeat=mesh.d) if sum(p) <= degree]
        self.coefficients = np.zeros((len(local), len(self.powers), len(self.nodes)))
        for T, nodes in enumerate(local):
            numbers = [self.nodes.index(node) for node in nodes]
            self.coefficients[T][:, numbers] = np.linalg.inv(self.monomials(self.x[numbers], ()))

    def monomials(self, x, directions):
        powers, factors = np.array(self.powers), 1
        for k in directions:
            factors = factors * powers[:, k]
            powers[:, k] = np.maximum(powers[:, k] - 1, 0)
        return factors * (x[:, None] ** powers).prod(axis=2)

    def values(self, T, x, *directions):
        """[point, basis function], differentiated in these directions."""
        return self.monomials(x, directions) @ self.coefficients[T]

    def gradients(self, T, x):
        """[point, direction, basis function]"""
        return np.stack([self.values(T, x, k) for k in range(self.mesh.d)], axis=1)

    def laplacians(self, T, x):
        return sum(self.values(T, x, k, k) for k in range(self.mesh.d))

    def on_facets(self, cells):
        """Which nodes lie on the boundary facets of these cells."""
        return np.array([any(set(node) <= set(FACETS[self.mesh.d][T]) for T in cells) for node in self.nodes])


def solve(A, b, fixed, values):
    x = np.where(fixed, values, 0)
    x[~fixed] = np.linalg.solve(A[~fixed][:, ~fixed], (b - A @ x)[~fixed])
    return x
