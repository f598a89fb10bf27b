"""The footing that the benchmarks push, and ways to run it and to hand its mesh to a peer."""
import csv
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = ROOT / "build" / "cosserat"
MPI_PROGRAM = ROOT / "build-mpi" / "cosserat"
THREADS = "2"  # of both programs in a race
Job = dict[str, Any]
Grid = dict[str, list[dict[str, float]]]

CLAY = {"criterion": "von_mises", "cohesion": 100}
SAND = {"criterion": "mohr_coulomb", "friction_angle": 30, "dilation_angle": 10, "cohesion": 10}


def plane_grid(fineness: float) -> Grid:
    """Has 384 cells at a fineness of 1."""
    return {"x": [{"from": 0, "to": 1, "cells": round(8 * fineness), "ratio": 0.1},
                  {"to": 14, "cells": round(16 * fineness), "ratio": 80}],
            "y": [{"from": -8, "to": 0, "cells": round(16 * fineness), "ratio": 0.015}]}


def solid_grid(fineness: float) -> Grid:
    """Has 1,296 cells at a fineness of 1."""
    across: list[dict[str, float]] = [{"from": 0, "to": 1, "cells": round(5 * fineness), "ratio": 0.25},
                                      {"to": 5, "cells": round(7 * fineness), "ratio": 20}]
    return {"x": across, "y": across, "z": [{"from": -4, "to": 0, "cells": round(9 * fineness), "ratio": 0.06}]}


def footing(grid: Grid, plasticity: dict[str, Any], steps: int = 20, settlement: float = 0.1) -> Job:
    """Half of a rough strip, or a quarter of a rough square, of half-width 1."""
    *across, up = grid
    held = {f"u{axis}": 0 for axis in across}
    supports: list[dict[str, Any]] = [{"group": f"{up}min", **held, f"u{up}": 0}]
    for axis in across:
        turns = {f"r{other}": 0 for other in ("xyz" if up == "z" else "z") if other != axis}
        supports += [{"group": f"{axis}min", f"u{axis}": 0, **turns}, {"group": f"{axis}max", f"u{axis}": 0}]
    return {
        "analysis": "3d" if up == "z" else "plane_strain",
        "mesh": {"grid": grid},
        "groups": {"footing": {"boundary": {**{axis: [0, 1] for axis in across}, up: 0}}},
        "materials": [{"groups": ["all"], "elasticity": {"E": 5e4, "nu": 0.3, "length": 0.02}, "plasticity": plasticity}],
        "stages": [{"steps": steps, "constraints": supports + [{"group": "footing", **held, f"u{up}": -settlement}]}],
        "history": [{"name": "force", "reaction": f"f{up}", "group": "footing"}],
        "output": {"every": 0},
    }


@dataclass
class Run:
    seconds: float  # from the start of the process to its end
    summary: dict[str, Any]
    last_row: dict[str, str]

    @property
    def iterations(self) -> int:
        return sum(stage["iterations"] for stage in self.summary["stages"])


def launch(command: str, job: Job, folder: Path, *flags: str, ranks: int = 0) -> str:
    (folder / "job.yaml").write_text(json.dumps(job))
    program = ["mpirun", "--allow-run-as-root", "-n", str(ranks), str(MPI_PROGRAM)] if ranks else [str(PROGRAM)]
    process = subprocess.run([*program, command, "job.yaml", *flags], cwd=folder, capture_output=True, text=True)
    if process.returncode not in (0, 1):
        sys.exit(process.stderr)
    return process.stdout


def run(job: Job, *flags: str, ranks: int = 0) -> Run:
    with tempfile.TemporaryDirectory() as name:
        start = time.perf_counter()
        launch("run", job, Path(name), *flags, ranks=ranks)
        seconds = time.perf_counter() - start
        results = Path(name) / "job_results"
        rows = list(csv.DictReader((results / "history.csv").read_text().splitlines()))
        return Run(seconds, json.loads((results / "summary.json").read_text()), rows[-1])


def read_mesh(job: Job, folder: Path) -> Any:
    """The program's own mesh, from the first result file of a run in which nothing moves."""
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
    supports = [entry for entry in job["stages"][0]["constraints"] if entry["group"] != "footing"]
    launch("run", {**job, "stages": [{"constraints": supports}]}, folder)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / "job_results" / "results_0000.vtu"))
    reader.Update()
    return reader.GetOutput()


def nodes_of_groups(mesh: Any, up: int) -> dict[str, list[int]]:
    """Those of the footing and of the sides of the bounding box, counted from 1."""
    points = {k + 1: mesh.GetPoint(k) for k in range(mesh.GetNumberOfPoints())}
    members = {"footing": [k for k, at in points.items() if abs(at[up]) < 1e-9 and max(at[:up]) < 1 + 1e-9]}
    for place, bound in enumerate(mesh.GetBounds()[:2 * up + 2]):
        members["xyz"[place // 2] + ("min", "max")[place % 2]] = [
            k for k, at in points.items() if abs(at[place // 2] - bound) < 1e-9]
    return members
