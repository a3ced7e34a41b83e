"""Reads a folder of `infsup solve --out` with meshio, and checks it against its history.

usage: read_back.py FOLDER MEASURE_OF_THE_DOMAIN
"""
import csv
import math
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np

EDGES = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)]


def check_level(file: Path, row: dict[str, str], measure: float) -> None:
    mesh = meshio.read(file)
    cells = mesh.cells[0].data
    d = 2 if mesh.cells[0].type.startswith("triangle") else 3
    assert len(cells) == int(row["elements"])
    x = mesh.points[cells][:, :, :d]
    volumes = np.linalg.det(x[:, 1:d + 1] - x[:, :1]) / math.factorial(d)
    assert volumes.min() > 0 and math.isclose(volumes.sum(), measure, rel_tol=1e-12)
    for node, (i, j) in zip(range(d + 1, cells.shape[1]), EDGES):
        assert np.allclose(x[:, node], (x[:, i] + x[:, j]) / 2, rtol=0, atol=1e-14)
    indicators = mesh.cell_data["indicator"][0]
    assert math.isclose(math.sqrt((indicators**2).sum()), float(row["estimator"]), rel_tol=1e-12)
    if "velocity" in mesh.point_data:
        velocity = mesh.point_data["velocity"]
        assert velocity.shape == mesh.points.shape and velocity[:, d - 1].any() and not velocity[:, d:].any()


def main() -> None:
    folder = Path(sys.argv[1])
    rows = list(csv.DictReader((folder / "history.csv").read_text().splitlines()))
    files = [entry.attrib["file"] for entry in ElementTree.parse(folder / "solution.pvd").iter("DataSet")]
    assert len(files) == len(rows) > 0
    for name, row in zip(files, rows):
        check_level(folder / name, row, float(sys.argv[2]))


if __name__ == "__main__":
    main()
