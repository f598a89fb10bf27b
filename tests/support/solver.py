"""Runs the built program and reads what it wrote."""
import csv
import json
import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import yaml
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "input_examples"
MESHED_SLOPE = ROOT / "tests" / "data" / "slope" / "slope.yaml"  # the example's slope, on a fixed mesh
PROGRAM = os.environ.get("COSSERAT", str(ROOT / "build" / "cosserat"))
MPI_PROGRAM = os.environ.get("COSSERAT_MPI", str(ROOT / "build-mpi" / "cosserat"))


class Loader(yaml.SafeLoader):
    """Reads 1e-3 as a number, as YAML 1.2 does."""


Loader.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^-?[\d.]+e-?\d+$"), list("-0123456789"))


def load_yaml(path):
    return yaml.load(Path(path).read_text(), Loader)


def example(name):
    return EXAMPLES / name / f"{name}.yaml"


def launcher(ranks):
    """The words that start the serial program, or the MPI one on so many ranks of this machine."""
    if ranks is None:
        return [PROGRAM]
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--quiet", "--timeout", "300", "--mca", "pml", "ob1",
            "--mca", "btl", "self,vader", "-n", str(ranks), MPI_PROGRAM]


def cosserat(*arguments, ranks=None, **options):
    return subprocess.run([*launcher(ranks), *map(str, arguments)], capture_output=True, text=True, **options)


def read_table(path):
    with open(path, newline="") as file:
        table = csv.DictReader(file)
        rows = list(table)
    return {name: np.array([row[name] for row in rows], dtype=str if name in ("stage", "cut") else float)
            for name in table.fieldnames}


class Results:
    """A results folder. Indexing gives a column of history.csv."""

    def __init__(self, folder, process=None):
        self.folder, self.process = folder, process
        self.summary = json.loads((folder / "summary.json").read_text())
        self.columns = read_table(folder / "history.csv")

    def __getitem__(self, name):
        return self.columns[name]

    def safety(self):
        return read_table(self.folder / "safety.csv")

    def trace(self):
        return read_table(self.folder / "trace.csv")

    def vtk_files(self):
        """The file of each step in results.pvd."""
        entries = ElementTree.parse(self.folder / "results.pvd").iter("DataSet")
        return {int(entry.get("timestep")): self.folder / entry.get("file") for entry in entries}

    def grid(self, step=None):
        files = self.vtk_files()
        path = files[max(files) if step is None else step]
        reader = vtkXMLPUnstructuredGridReader() if path.suffix == ".pvtu" else vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(path))
        reader.Update()
        assert 0 < reader.GetOutput().GetNumberOfCells() <= self.summary["cells"]
        return reader.GetOutput()

    def point_data(self, step=None):
        """The arrays of one step, by default the last, with the points as `position`."""
        grid = self.grid(step)
        data = grid.GetPointData()
        arrays = {data.GetArrayName(k): data.GetArray(k) for k in range(data.GetNumberOfArrays())}
        arrays["position"] = grid.GetPoints().GetData()
        return {name: vtk_to_numpy(array).copy() for name, array in arrays.items()}


def run_arguments(folder, job, overrides=()):
    """The arguments that run a job, given as a path or a dictionary, into `out` in the folder."""
    folder.mkdir(exist_ok=True)
    if isinstance(job, dict):
        (folder / "job.yaml").write_text(yaml.safe_dump(job, sort_keys=False))
        job = folder / "job.yaml"
    command = "point" if "path" in load_yaml(job) else "run"
    return [command, job, "--output", folder / "out", *(word for override in overrides for word in ("--set", override))]


def solve(folder, job, *overrides, flags=(), status=0, ranks=None):
    """Runs a job, given as a path or a dictionary, and checks the exit status."""
    process = cosserat(*run_arguments(folder, job, overrides), *flags, ranks=ranks)
    assert process.returncode == status, process.stderr
    return Results(folder / "out", process)


def refusal(folder, job):
    """The message with which the program refuses a job."""
    (folder / "refused.yaml").write_text(yaml.safe_dump(job, sort_keys=False))
    process = cosserat("check", folder / "refused.yaml")
    assert process.returncode == 2, process.stdout
    return process.stderr
