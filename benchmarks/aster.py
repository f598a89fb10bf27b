#!/usr/bin/python3
"""Races code_aster on Mohr-Coulomb soil, with the same mesh, steps, tolerance and threads.

code_aster is not in Debian. Install it from conda-forge, and name its folder in ASTER:

    micromamba create -p ~/aster -c conda-forge code-aster
    ASTER=~/aster benchmarks/aster.py

Exits with 1 if the two disagree on the classical problem, or either gives no answer.
"""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jobs import THREADS, Job, Run, footing, nodes_of_groups, plane_grid, read_mesh, run

COMMANDS = Path(__file__).with_name("aster.comm")


@dataclass
class Race:
    job: Job
    cell_type: str  # code_aster's name for the cells
    element: str  # and for its element with our Gauss points
    agreement: float  # that the two classical answers must reach

    @property
    def seeks_safety(self) -> bool:
        return bool(self.job["stages"][-1].get("type") == "strength_reduction")

    def answer_of(self, own: Run) -> float:
        if own.summary["status"] != "completed":
            sys.exit(f"cosserat did not finish: {own.summary['message']}")
        return float(own.summary["stages"][-1]["factor_of_safety"] if self.seeks_safety else own.last_row["force"])


def soil(friction: float) -> dict[str, Any]:
    return {"criterion": "mohr_coulomb", "friction_angle": friction, "dilation_angle": friction, "cohesion": 10}


def footing_race(fineness: float) -> Race:
    return Race(footing(plane_grid(2 * fineness), soil(30), steps=50), "QUAD8", "D_PLAN_SI", agreement=0.005)


def slope_race(fineness: float) -> Race:
    """The slope of input_examples/slope, on a fixed mesh. Each search ends within 0.005 of its factor."""
    job = {
        "analysis": "plane_strain",
        "mesh": {"regions": [{"name": "soil", "polygon": [[0, 0], [32, 0], [12, 10], [0, 10]]}], "size": 0.7 / fineness},
        "materials": [{"groups": ["all"], "elasticity": {"E": 1e5, "nu": 0.3, "length": 0.01}, "plasticity": soil(20),
                       "unit_weight": 20}],
        "stages": [{"gravity": True, "steps": 10,
                    "constraints": [{"group": "ymin", "ux": 0, "uy": 0}, {"group": "xmin", "ux": 0}]},
                   {"type": "strength_reduction"}],
        "output": {"every": 0},
    }
    return Race(job, "TRIA6", "D_PLAN", agreement=0.015)


def write_mesh(race: Race, folder: Path) -> None:
    """In code_aster's own format, which orders a cell's nodes as VTK does."""
    mesh = read_mesh(race.job, folder)
    lines = ["COOR_2D"]
    lines += [f"N{k + 1} {mesh.GetPoint(k)[0]:.12g} {mesh.GetPoint(k)[1]:.12g}" for k in range(mesh.GetNumberOfPoints())]
    lines += ["FINSF", race.cell_type]
    for k in range(mesh.GetNumberOfCells()):
        cell = mesh.GetCell(k)
        lines.append(" ".join([f"M{k + 1}", *(f"N{cell.GetPointId(j) + 1}" for j in range(cell.GetNumberOfPoints()))]))
    lines.append("FINSF")
    for name, nodes in nodes_of_groups(mesh, up=1).items():
        if nodes:
            lines += ["GROUP_NO", name, *(f"N{node}" for node in nodes), "FINSF"]
    (folder / "job.mail").write_text("\n".join([*lines, "FIN"]) + "\n")


def run_aster(race: Race) -> tuple[float, float]:
    """The seconds of its solving command, and its answer."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_mesh(race, folder)
        given = {"JOB": race.job, "ELEMENT": race.element, "ANSWER_FILE": str(folder / "answer")}
        (folder / "job.comm").write_text("".join(f"{key} = {value!r}\n" for key, value in given.items()) + COMMANDS.read_text())
        (folder / "job.export").write_text(
            f"P actions make_etude\nP ncpus {THREADS}\nP memory_limit 4000\nP time_limit 3600\n"
            f"F comm {folder / 'job.comm'} D 1\nF mail {folder / 'job.mail'} D 20\n")
        process = subprocess.run(["micromamba", "run", "-p", os.environ["ASTER"], "run_aster", "job.export"],
                                 cwd=folder, capture_output=True, text=True, errors="replace")
        if not (folder / "answer").exists():
            sys.exit(f"{process.stdout[-4000:]}{process.stderr}\ncode_aster gave no answer")
        seconds, answer = map(float, (folder / "answer").read_text().split())
        return seconds, answer


def compare(name: str, race: Race) -> bool:
    seconds, answer = run_aster(race)
    classical = race.answer_of(run({**race.job, "continuum": "classical"}, "--threads", THREADS))
    own = run(race.job, "--threads", THREADS)
    print(f"{name}, {own.summary['unknowns']} unknowns: code_aster {seconds:.2f} s, cosserat {own.seconds:.2f} s"
          f" and {own.iterations} iterations, ratio {seconds / own.seconds:.1f}")
    print(f"  answer {race.answer_of(own):.5g}; classical {classical:.5g} against {answer:.5g}", flush=True)
    return abs(classical / answer - 1) < race.agreement


def main() -> int:
    races = {"footing": footing_race, "slope": slope_race}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=races)
    parser.add_argument("--fineness", type=float, default=1, help="multiplies the cells along each side")
    options = parser.parse_args()
    folder = os.environ.get("ASTER")
    if not (folder and Path(folder, "bin", "run_aster").exists() and shutil.which("micromamba")):
        parser.exit(2, "This needs micromamba, and code_aster in the folder that ASTER names:\n"
                       "    micromamba create -p ~/aster -c conda-forge code-aster\n"
                       "    export ASTER=~/aster\n")
    return not all([compare(name, make(options.fineness)) for name, make in races.items() if options.only in (None, name)])


if __name__ == "__main__":
    sys.exit(main())
