"""Adaptive Taylor-Hood for Stokes in DOLFINx 0.5.2: a baseline for `infsup solve --json`.

Runs Algorithm 1 of the paper with the paper's estimator and minimal Doerfler marking. The mesh is
refined by DOLFINx (Plaza's algorithm, every edge of a marked cell is split), not by newest-vertex
bisection, so only level 0 is the same discrete problem as in `infsup`. One process; no-slip
problems with viscosity 1 and a polynomial force, in 2D and 3D.

`seconds` (wall) and `cpu_seconds` are cumulative and leave out imports, reading the mesh and form
compilation. `phases` splits `seconds`. The problem file's expressions are evaluated as Python.
"""
import argparse
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sparse
import ufl
from dolfinx import fem, mesh as meshes
from petsc4py import PETSc

from dolfinx_loop import Array, Form, Level, Matrix, Mesh, adapt, compiled, phase, run

Solver = Callable[[Matrix, list[Matrix], Matrix, Array, float], tuple[Array, int]]


def force(problem: dict[str, Any], mesh: Mesh) -> list[Form]:
    names = dict(zip("xyz", ufl.SpatialCoordinate(mesh)), pi=np.pi)

    def evaluate(text: object) -> Any:
        return eval(str(text).replace("^", "**"), {"__builtins__": {}}, names)

    for name, text in problem.get("define", {}).items():
        names[name] = evaluate(text)
    # The zero constant keeps a vanishing component from simplifying its form away.
    return [evaluate(text) + fem.Constant(mesh, 0.0) for text in problem["force"]]


def matrix(form: Form) -> Matrix:
    A = fem.petsc.assemble_matrix(form)
    A.assemble()
    B = sparse.csr_matrix(A.getValuesCSR()[::-1], shape=A.size)
    A.destroy()
    return B


def to_petsc(A: Matrix) -> Matrix:
    A = A.tocsr()
    A.sort_indices()
    B = PETSc.Mat().createAIJ(A.shape, csr=(A.indptr, A.indices, A.data), comm=PETSc.COMM_SELF)
    B.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    return B


def saddle_point(K: Matrix, B: list[Matrix]) -> Matrix:
    Bs = sparse.hstack(B, format="csr")
    return sparse.bmat([[sparse.block_diag([K] * len(B)), Bs.T], [Bs, None]], format="csr")


def solve_mumps(K: Matrix, B: list[Matrix], M: Matrix, rhs: Array, rtol: float) -> tuple[Array, int]:
    """Symmetric indefinite LDL^T, with the last pressure value fixed at zero."""
    ksp = PETSc.KSP().create(PETSc.COMM_SELF)
    ksp.setOperators(to_petsc(saddle_point(K, B)[:-1, :-1]))
    ksp.setType("preonly")
    ksp.pc.setType("cholesky")
    ksp.pc.setFactorSolverType("mumps")
    ksp.setFromOptions()
    x, iterations = run(ksp, rhs[:-1])
    return np.append(x, 0.0), iterations


class BlockDiagonal:
    """One V-cycle per velocity component, all on one hierarchy; symmetric Gauss-Seidel on the mass."""

    def __init__(self, K: Matrix, M: Matrix, dim: int) -> None:
        amg, mass = (PETSc.PC().create(PETSc.COMM_SELF) for _ in range(2))
        for pc, A, kind in (amg, K, "hypre"), (mass, M, "sor"):
            pc.setOperators(to_petsc(A))
            pc.setType(kind)
            pc.setFromOptions()
            pc.setUp()
        self.blocks = [(pc, *pc.getOperators()[0].createVecs()) for pc in [amg] * dim + [mass]]

    def apply(self, _: object, x: Array, y: Array) -> None:
        start = 0
        for pc, r, z in self.blocks:
            part = slice(start, start + r.size)
            r.array[:] = x.array_r[part]
            pc.apply(r, z)
            y.array[part] = z.array_r
            start = part.stop

    def destroy(self, _: object) -> None:
        while self.blocks:
            for item in self.blocks.pop():
                item.destroy()


def solve_minres(K: Matrix, B: list[Matrix], M: Matrix, rhs: Array, rtol: float) -> tuple[Array, int]:
    """The system is singular (constant pressures) but consistent, which MINRES accepts."""
    ksp = PETSc.KSP().create(PETSc.COMM_SELF)
    ksp.setOperators(to_petsc(saddle_point(K, B)))
    ksp.setType("minres")
    ksp.setTolerances(rtol=rtol, max_it=2000)
    ksp.pc.setType("python")
    ksp.pc.setPythonContext(BlockDiagonal(K, M, len(B)))
    return run(ksp, rhs)


def solve_and_estimate(problem: dict[str, Any], mesh: Mesh, solver: Solver, rtol: float,
                       degree: int) -> Level:
    """Velocity components share one scalar space, so the Laplacian is assembled and stored once."""
    dim = mesh.topology.dim
    with phase("assemble"):
        mesh.topology.create_connectivity(dim - 1, dim)
        V, Q = (fem.FunctionSpace(mesh, ("Lagrange", k)) for k in (degree, degree - 1))
        free = np.ones(V.dofmap.index_map.size_local, dtype=bool)
        free[fem.locate_dofs_topological(V, dim - 1, meshes.exterior_facet_indices(mesh.topology))] = False
    with phase("estimate"):
        W = fem.FunctionSpace(mesh, ("DG", 0))

    f, dx = force(problem, mesh), ufl.dx
    v, q, w = (ufl.TestFunction(space) for space in (V, Q, W))
    stiffness = compiled(ufl.inner(ufl.grad(ufl.TrialFunction(V)), ufl.grad(v)) * dx)
    divergence = [compiled(-ufl.TrialFunction(V).dx(i) * q * dx) for i in range(dim)]
    mass = compiled(ufl.TrialFunction(Q) * q * dx)
    load = [compiled(fi * v * dx) for fi in f]
    u, p = [fem.Function(V) for _ in range(dim)], fem.Function(Q)
    h, n = ufl.CellDiameter(mesh), ufl.FacetNormal(mesh)
    residual = sum((f[i] + ufl.div(ufl.grad(u[i])) - p.dx(i)) ** 2 for i in range(dim))
    jump = sum(ufl.jump(ufl.grad(ui), n) ** 2 for ui in u)
    trace = h * sum(u[i].dx(i) for i in range(dim)) ** 2 * w
    indicator = compiled(h**2 * residual * w * dx + trace * ufl.ds
                         + (jump * 2 * ufl.avg(h * w) + 2 * ufl.avg(trace)) * ufl.dS)

    with phase("assemble"):
        K, M = matrix(stiffness)[free][:, free], matrix(mass)
        B = [matrix(form)[:, free] for form in divergence]
        forces = [fem.assemble_vector(form).array[free] for form in load]
        rhs = np.concatenate([*forces, np.zeros(M.shape[0])])
    with phase("solve"):
        x, iterations = solver(K, B, M, rhs, rtol)
        velocity, pressure = x[:-M.shape[0]].reshape(dim, -1), x[-M.shape[0]:]
        pressure = pressure - (M @ pressure).sum() / M.sum()
    with phase("estimate"):
        for ui, values in zip(u, velocity):
            ui.x.array[free] = values
        p.x.array[:] = pressure
        eta2 = fem.assemble_vector(indicator).array[W.dofmap.list.array]
        norms = {"velocity_gradient": np.sqrt(sum(ui @ (K @ ui) for ui in velocity)),
                 "pressure": np.sqrt(pressure @ (M @ pressure))}
    return eta2, {"elements": len(eta2), "dofs": len(x), "estimator": np.sqrt(eta2.sum()),
                  "norms": norms, "iterations": iterations}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("problem", type=Path)
    parser.add_argument("--max-dofs", type=int, required=True, help="stop once a level has this many")
    parser.add_argument("--theta", type=float, help="default: the problem file's, else 0.5")
    parser.add_argument("--solver", choices=["mumps", "minres"], default="mumps")
    parser.add_argument("--rtol", type=float, default=1e-8, help="MINRES tolerance, from a zero start")
    parser.add_argument("--uniform", action="store_true")
    parser.add_argument("--degree", type=int, default=2, help="of the velocity; the pressure has one less")
    args = parser.parse_args()
    problem = tomllib.loads(args.problem.read_text())
    if problem["kind"] != "stokes" or "boundary" in problem or "force" not in problem \
            or float(problem.get("viscosity", 1)) != 1:
        parser.error("only no-slip Stokes problems with a force and viscosity 1 are supported")
    theta = problem.get("adapt", {}).get("theta", 0.5) if args.theta is None else args.theta
    solver = solve_mumps if args.solver == "mumps" else solve_minres
    path = args.problem.parent / problem["mesh"]
    adapt("stokes", path, lambda mesh: solve_and_estimate(problem, mesh, solver, args.rtol, args.degree),
          args.max_dofs, theta, args.uniform)


if __name__ == "__main__":
    main()
