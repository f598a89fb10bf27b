#!/usr/bin/python3
"""Draws the picture of docs/tutorial_excavation.md from the results of input_examples/anchored_excavation.

    scripts/excavation_figure.py anchored_excavation_results
"""
import sys
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "figures" / "anchored_excavation.png"
STEPS = {"dig_1": 3, "dig_2": 5, "dig_3": 7, "safety": 8}
QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a quadratic triangle


def read(path: Path, field: str) -> tuple[Any, Any, Any]:
    """The points, the cells and one field of a file whose cells are all alike."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    cells = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(grid.GetNumberOfCells(), -1)
    return vtk_to_numpy(grid.GetPoints().GetData()), cells, vtk_to_numpy(grid.GetPointData().GetArray(field))


def draw_section(axes: Any, stem: str) -> None:
    points, cells, motion = read(Path(f"{stem}.vtu"), "displacement")
    colours = axes.tricontourf(points[:, 0], points[:, 1], cells[:, QUARTERS].reshape(-1, 3),
                               1e3 * np.linalg.norm(motion, axis=1), 12, cmap="YlOrRd")
    axes.figure.colorbar(colours, ax=axes, label="displacement (mm)", shrink=0.8)
    for kind, width in (("plates", 3), ("bars", 1)):
        points, cells, _ = read(Path(f"{stem}_{kind}.vtu"), "axial_force")
        axes.plot(points[cells, 0].T, points[cells, 1].T, "k", linewidth=width)
    axes.set(title="After dig_3", xlabel="x (m)", ylabel="y (m)", xlim=(-15, 30), ylim=(-30, 0))


def draw_moments(axes: Any, folder: Path) -> None:
    for stage, step in STEPS.items():
        points, _, moment = read(folder / f"results_{step:04}_plates.vtu", "bending_moment")
        order = np.argsort(points[:, 1])
        axes.plot(moment[order], points[order, 1], label=stage)
    axes.set(title="The wall", xlabel="bending moment (kNm/m)")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")


def main(folder: Path) -> None:
    figure = Figure(figsize=(9.6, 4), layout="constrained")
    section, wall = figure.subplots(1, 2, sharey=True, width_ratios=[1.7, 1])
    draw_section(section, str(folder / f"results_{STEPS['dig_3']:04}"))
    draw_moments(wall, folder)
    figure.savefig(PICTURE, dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
