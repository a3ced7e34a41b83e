"""What the DOLFINx peers share: the clock, the mesh, PETSc's settings and the adaptive loop."""
import json
import resource
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import ufl
from dolfinx import fem, mesh as meshes
from mpi4py import MPI
from petsc4py import PETSc

# DOLFINx, UFL, PETSc and SciPy have no type stubs here.
Array = Any
Form = Any
Matrix = Any
Mesh = Any
Level = tuple[Array, dict[str, Any]]  # the squared indicators, and the level's JSON

JIT = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
wall: dict[str, float] = defaultdict(float)
cpu: dict[str, float] = defaultdict(float)


@contextmanager
def phase(name: str) -> Iterator[None]:
    start, start_cpu = time.perf_counter(), time.process_time()
    yield
    wall[name] += time.perf_counter() - start
    cpu[name] += time.process_time() - start_cpu


def read_mesh(path: Path) -> Mesh:
    with redirect_stdout(sys.stderr):
        data = meshio.read(path, "gmsh")
    dim = 3 if "tetra" in data.cells_dict else 2
    used, cells = np.unique(data.cells_dict["tetra" if dim == 3 else "triangle"], return_inverse=True)
    domain = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.tetrahedron if dim == 3 else ufl.triangle, 1))
    return meshes.create_mesh(MPI.COMM_SELF, cells.reshape(-1, dim + 1), data.points[used, :dim], domain)


def compiled(form: Form) -> Form:
    return fem.form(form, jit_params=JIT)


def run(ksp: Any, rhs: Array) -> tuple[Array, int]:
    x = np.zeros_like(rhs)
    ksp.solve(*(PETSc.Vec().createWithArray(v, comm=PETSc.COMM_SELF) for v in (rhs, x)))
    if ksp.getConvergedReason() < 0:
        sys.exit(f"the linear solver failed: PETSc reason {ksp.getConvergedReason()}")
    iterations = ksp.getIterationNumber()
    ksp.destroy()
    return x, iterations


def mark_and_refine(mesh: Mesh, eta2: Array, theta: float, uniform: bool) -> Mesh:
    mesh.topology.create_entities(1)
    if uniform:
        return meshes.refine(mesh, redistribute=False)
    order = np.argsort(-eta2).astype(np.int32)
    sums = np.cumsum(eta2[order])
    marked = order[:np.searchsorted(sums, theta * sums[-1]) + 1]
    edges = meshes.compute_incident_entities(mesh, marked, mesh.topology.dim, 1)
    return meshes.refine(mesh, edges, redistribute=False)


def tune() -> None:
    """The fastest settings found on the Stokes benchmarks; PETSC_OPTIONS overrides them."""
    # AMF ordering on the plain graph, 50% spare workspace, a small pivot threshold.
    mumps: dict[str, object] = {"icntl_7": 2, "icntl_6": 0, "icntl_12": 1, "icntl_14": 50, "cntl_1": 1e-6}
    amg = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4, "strong_threshold": 0.25,
           "no_CF": "true", "relax_type_down": "SOR/Jacobi", "relax_type_up": "backward-SOR/Jacobi"}
    options = PETSc.Options()
    for prefix, settings in ("mat_mumps_", mumps), ("pc_hypre_boomeramg_", amg):
        for name, value in settings.items():
            if not options.hasName(prefix + name):
                options[prefix + name] = value


def adapt(kind: str, path: Path, solve_and_estimate: Callable[[Mesh], Level], max_dofs: int, theta: float,
          uniform: bool = False) -> None:
    """Algorithm 1 up to the first level with `max_dofs` unknowns. Prints the JSON of `infsup solve`."""
    tune()
    solve_and_estimate(read_mesh(path))  # compiles the elements and forms
    wall.clear()
    cpu.clear()

    mesh = read_mesh(path)
    levels: list[dict[str, Any]] = []
    while True:
        eta2, result = solve_and_estimate(mesh)
        levels.append({"level": len(levels), **result, "seconds": sum(wall.values()),
                       "cpu_seconds": sum(cpu.values()), "phases": dict(wall)})
        print("level {level}: {dofs} dofs, estimator {estimator:.4e}, {seconds:.2f} s".format(**levels[-1]),
              file=sys.stderr)
        if result["dofs"] >= max_dofs:
            break
        with phase("refine"):
            mesh = mark_and_refine(mesh, eta2, theta, uniform)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps({"format": 1, "kind": kind, "levels": levels, "peak_memory_mib": peak}, indent=1))
