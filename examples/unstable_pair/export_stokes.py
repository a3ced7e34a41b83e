"""Exports two discretizations of the Stokes problem for `infsup audit`, on uniformly refined meshes.

FOLDER/unstable has linear velocities and linear pressures on the same mesh. FOLDER/stable differs in one
thing: its velocities live on the next finer mesh. The unit square has walls on three sides and an outflow at
x = 1, so the pressure needs no normalization. The norm is |grad u|^2 + |p|^2.

usage: export_stokes.py FOLDER
"""
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import io, sparse

MESHES = 4


class Mesh:
    """Linear elements on triangles."""

    def __init__(self, points: NDArray[np.float64], cells: NDArray[np.int64]) -> None:
        self.points, self.cells = points, cells
        x, y = points.T
        self.free = np.flatnonzero((x > 0) & (y > 0) & (y < 1))
        corners = np.concatenate([points[cells], np.ones((len(cells), 3, 1))], axis=2)
        area = np.abs(np.linalg.det(corners))[:, None, None] / 2
        gradients = np.linalg.inv(corners)[:, :2]  # cell, direction, vertex
        self.stiffness = self.assembled(area * (gradients.transpose(0, 2, 1) @ gradients))
        self.mass = self.assembled(area * (1 + np.eye(3)) / 12)
        self.derivatives = [self.assembled(area / 3 * gradients[:, [k, k, k]]) for k in range(2)]

    def assembled(self, local: NDArray[np.float64]) -> Any:
        rows, columns = np.repeat(self.cells, 3, axis=1), np.tile(self.cells, 3)
        return sparse.csr_matrix((local.ravel(), (rows.ravel(), columns.ravel())))

    def refined(self) -> tuple["Mesh", Any]:
        """Each triangle in four, and the prolongation."""
        ends = np.sort(self.cells[:, [[1, 2], [2, 0], [0, 1]]].reshape(-1, 2))
        edges, numbers = np.unique(ends, axis=0, return_inverse=True)
        old = sparse.identity(len(self.points), format="csr")
        prolongation = sparse.vstack([old, (old[edges[:, 0]] + old[edges[:, 1]]) / 2], format="csr")
        nodes = np.hstack([self.cells, len(self.points) + numbers.reshape(-1, 3)])
        cells = nodes[:, [[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]]].reshape(-1, 3)
        return Mesh(prolongation @ self.points, cells), prolongation


def export(folder: Path, meshes: list[Mesh], prolongations: list[Any], finer_velocity: bool) -> None:
    """prolongations[k] leads from meshes[k] to meshes[k + 1]."""
    folder.mkdir(parents=True, exist_ok=True)
    lines = ['kind = "hierarchy"']
    for k in range(len(meshes) - finer_velocity):
        j = k + finer_velocity
        velocity, pressure, free = meshes[j], meshes[k], meshes[j].free
        embedding = prolongations[k] if finer_velocity else sparse.identity(len(pressure.points))
        K = sparse.block_diag([velocity.stiffness[free][:, free]] * 2)
        B = -embedding.T @ sparse.hstack([derivative[:, free] for derivative in velocity.derivatives])
        force = (velocity.mass @ velocity.points[:, 1])[free]  # (y, 0)
        parts = {"matrix": sparse.bmat([[K, B.T], [B, None]]),
                 "gram": sparse.block_diag([K, pressure.mass]),
                 "load": np.concatenate([force, np.zeros(len(free) + len(pressure.points))])[:, None]}
        if k > 0:
            component = prolongations[j - 1][free][:, meshes[j - 1].free]
            parts["prolongation"] = sparse.block_diag([component, component, prolongations[k - 1]])
        lines.append("[[level]]")
        for key, matrix in parts.items():
            io.mmwrite(folder / f"{key}{k}.mtx", matrix, precision=17)
            lines.append(f'{key} = "{key}{k}.mtx"')
    (folder / "problem.toml").write_text("\n".join(lines) + "\n")


def main(folder: Path) -> None:
    # On more regular meshes the unstable pair has pressures that no velocity sees, and a singular matrix.
    points = np.array([[0, 0], [8, 0], [8, 8], [0, 8], [8, 4], [2, 3], [5, 2], [4, 6]]) / 8
    cells = [[3, 7, 2], [7, 4, 2], [1, 6, 0], [4, 6, 1], [6, 4, 7], [5, 3, 0],
             [5, 7, 3], [6, 5, 0], [5, 6, 7]]
    meshes = [Mesh(points, np.array(cells)).refined()[0]]
    prolongations = []
    while len(meshes) < MESHES:
        finer, prolongation = meshes[-1].refined()
        meshes.append(finer)
        prolongations.append(prolongation)
    export(folder / "unstable", meshes, prolongations, finer_velocity=False)
    export(folder / "stable", meshes, prolongations, finer_velocity=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
