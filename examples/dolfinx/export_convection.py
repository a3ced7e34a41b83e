"""Runs an adaptive loop in DOLFINx 0.5 and exports its levels for `infsup audit`.

The problem is -Laplace u + (8, 4) . grad u = 1 with u = 0 on the boundary of the unit square, by linear
elements.

usage: export_convection.py FOLDER
"""
import sys
from pathlib import Path
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, geometry, mesh
from mpi4py import MPI
from numpy.typing import NDArray
from scipy import io, sparse
from scipy.sparse.linalg import spsolve

LEVELS = 6
THETA = 0.5


class Level:
    """The Galerkin system in the free unknowns, its solution and its squared indicators."""

    def __init__(self, domain: Any) -> None:
        self.domain = domain
        self.space = fem.FunctionSpace(domain, ("Lagrange", 1))
        domain.topology.create_connectivity(1, 2)
        fixed = fem.locate_dofs_topological(self.space, 1, mesh.exterior_facet_indices(domain.topology))
        self.free = np.setdiff1d(np.arange(self.space.dofmap.index_map.size_local), fixed)

        u, v = ufl.TrialFunction(self.space), ufl.TestFunction(self.space)
        wind = ufl.as_vector((8.0, 4.0))
        energy = ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx
        self.gram = self.restricted(energy)
        self.matrix = self.restricted(energy + ufl.dot(wind, ufl.grad(u)) * v * ufl.dx)
        self.load = fem.assemble_vector(fem.form(v * ufl.dx)).array[self.free]

        solution = fem.Function(self.space)
        solution.x.array[self.free] = spsolve(self.matrix, self.load)
        constants = fem.FunctionSpace(domain, ("DG", 0))
        w, h, slope = ufl.TestFunction(constants), ufl.CellDiameter(domain), ufl.grad(solution)
        squares = (h**2 * (1 - ufl.dot(wind, slope))**2 * w * ufl.dx
                   + ufl.jump(slope, ufl.FacetNormal(domain))**2 * 2 * ufl.avg(h * w) * ufl.dS)
        self.indicators = fem.assemble_vector(fem.form(squares)).array[constants.dofmap.list.array]

    def restricted(self, form: Any) -> Any:
        """Passing boundary conditions to DOLFINx would leave unit rows, which are not nested."""
        matrix = fem.petsc.assemble_matrix(fem.form(form))
        matrix.assemble()
        starts, columns, values = matrix.getValuesCSR()
        return sparse.csr_matrix((values, columns, starts), matrix.size)[self.free][:, self.free]

    def refined(self) -> "Level":
        """Doerfler's marking; all edges of a marked cell are halved."""
        order = np.argsort(-self.indicators)
        count = np.searchsorted(np.cumsum(self.indicators[order]), THETA * self.indicators.sum()) + 1
        edges = mesh.compute_incident_entities(self.domain, order[:count].astype(np.int32), 2, 1)
        return Level(mesh.refine(self.domain, edges, redistribute=False))

    def values_at(self, points: NDArray[np.float64]) -> Any:
        """The free basis functions, column by column, at these points."""
        candidates = geometry.compute_collisions(geometry.BoundingBoxTree(self.domain, 2), points)
        cells = geometry.compute_colliding_cells(self.domain, candidates, points)
        nodes = self.space.tabulate_dof_coordinates()
        values = sparse.lil_matrix((len(points), len(nodes)))
        for i, (x, y, _) in enumerate(points):
            dofs = self.space.dofmap.cell_dofs(cells.links(i)[0])
            barycentric = np.linalg.solve(np.vstack([nodes[dofs, :2].T, np.ones(3)]), [x, y, 1])
            values[i, dofs] = barycentric.round(12)  # rounding must not turn a zero into an entry
        return values.tocsr()[:, self.free]


def export(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    levels = [Level(mesh.create_unit_square(MPI.COMM_SELF, 4, 4))]
    while len(levels) < LEVELS:
        levels.append(levels[-1].refined())

    lines = ['kind = "hierarchy"']
    for k, level in enumerate(levels):
        parts = {"matrix": level.matrix, "gram": level.gram, "load": level.load[:, None]}
        if k > 0:
            nodes = level.space.tabulate_dof_coordinates()[level.free]
            parts["prolongation"] = levels[k - 1].values_at(nodes)
        lines += ["[[level]]", f"estimator = {np.sqrt(level.indicators.sum()):.17g}"]
        for key, matrix in parts.items():
            io.mmwrite(folder / f"{key}{k}.mtx", matrix, precision=17)
            lines.append(f'{key} = "{key}{k}.mtx"')
    (folder / "problem.toml").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    export(Path(sys.argv[1]))
