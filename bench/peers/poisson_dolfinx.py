"""Adaptive Lagrange elements of any degree for -Laplace u = 1, u = 0, in DOLFINx 0.5.2.

The estimator and the marking are those of `infsup`; the refinement is DOLFINx's. `energy` is |grad u_h|^2, so
the true error is the root of (exact energy - energy), for any code, mesh and degree. One process. `seconds`
is cumulative and leaves out imports, reading the mesh and form compilation.
"""
import argparse
from pathlib import Path
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, mesh as meshes
from petsc4py import PETSc

from dolfinx_loop import Level, Matrix, Mesh, adapt, compiled, phase, run


def linear_solver(A: Matrix, name: str, rtol: float) -> Any:
    ksp = PETSc.KSP().create(PETSc.COMM_SELF)
    ksp.setOperators(A)
    if name == "amg":
        ksp.setType("cg")
        ksp.setTolerances(rtol=rtol, max_it=1000)
        ksp.pc.setType("hypre")
    else:
        ksp.setType("preonly")
        ksp.pc.setType("cholesky")
        ksp.pc.setFactorSolverType("cholmod")
    ksp.setFromOptions()
    return ksp


def solve_and_estimate(mesh: Mesh, args: argparse.Namespace) -> Level:
    dim = mesh.topology.dim
    with phase("assemble"):
        mesh.topology.create_connectivity(dim - 1, dim)
        V, W = fem.FunctionSpace(mesh, ("Lagrange", args.degree)), fem.FunctionSpace(mesh, ("DG", 0))
        fixed = fem.locate_dofs_topological(V, dim - 1, meshes.exterior_facet_indices(mesh.topology))
        wall_condition = [fem.dirichletbc(PETSc.ScalarType(0), fixed, V)]
        u = fem.Function(V)

    v, w, f = ufl.TestFunction(V), ufl.TestFunction(W), fem.Constant(mesh, 1.0)
    h, n = ufl.CellDiameter(mesh), ufl.FacetNormal(mesh)
    stiffness = compiled(ufl.inner(ufl.grad(ufl.TrialFunction(V)), ufl.grad(v)) * ufl.dx)
    load = compiled(f * v * ufl.dx)
    indicator = compiled(h**2 * (f + ufl.div(ufl.grad(u))) ** 2 * w * ufl.dx
                         + ufl.jump(ufl.grad(u), n) ** 2 * 2 * ufl.avg(h * w) * ufl.dS)

    with phase("assemble"):
        A = fem.petsc.assemble_matrix(stiffness, wall_condition)
        A.assemble()
        A.setOption(PETSc.Mat.Option.SYMMETRIC, True)
        rhs = fem.assemble_vector(load).array.copy()
        rhs[fixed] = 0
    with phase("solve"):
        u.x.array[:], iterations = run(linear_solver(A, args.solver, args.rtol), rhs)
        A.destroy()
    with phase("estimate"):
        eta2 = fem.assemble_vector(indicator).array[W.dofmap.list.array]
    return eta2, {"elements": len(eta2), "dofs": len(rhs) - len(fixed), "estimator": np.sqrt(eta2.sum()),
                  "energy": rhs @ u.x.array, "iterations": iterations}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("mesh", type=Path)
    parser.add_argument("--degree", type=int, default=1)
    parser.add_argument("--max-dofs", type=int, required=True, help="stop once a level has this many")
    parser.add_argument("--theta", type=float, default=0.5)
    parser.add_argument("--solver", choices=["amg", "cholmod"], default="amg")
    parser.add_argument("--rtol", type=float, default=1e-8, help="CG tolerance, from a zero start")
    args = parser.parse_args()
    adapt("elliptic", args.mesh, lambda mesh: solve_and_estimate(mesh, args), args.max_dofs, args.theta)


if __name__ == "__main__":
    main()
