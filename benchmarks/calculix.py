#!/usr/bin/python3
"""Races CalculiX on a von Mises footing, with the same mesh, steps and threads.

Exits with 1 if the two disagree on the classical problem.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from jobs import CLAY, THREADS, Job, footing, nodes_of_groups, plane_grid, read_mesh, run, solid_grid


def write_deck(job: Job, folder: Path) -> None:
    mesh = read_mesh(job, folder)
    up = len(job["mesh"]["grid"]) - 1
    points = {k + 1: mesh.GetPoint(k) for k in range(mesh.GetNumberOfPoints())}
    deck = ["*NODE"] + [f"{k}, {x:.12g}, {y:.12g}, {z:.12g}" for k, (x, y, z) in points.items()]
    deck.append(f"*ELEMENT, ELSET=ALL, TYPE={'C3D20R' if up == 2 else 'CPE8R'}")
    for k in range(mesh.GetNumberOfCells()):  # VTK orders a cell's nodes as CalculiX does
        cell = mesh.GetCell(k)
        numbers = [k + 1] + [cell.GetPointId(j) + 1 for j in range(cell.GetNumberOfPoints())]
        deck.append(",\n".join(", ".join(map(str, numbers[j:j + 11])) for j in range(0, len(numbers), 11)))

    members = nodes_of_groups(mesh, up)
    stage, elasticity = job["stages"][0], job["materials"][0]["elasticity"]
    supports = []
    for entry in stage["constraints"]:
        deck += [f"*NSET, NSET={entry['group']}", *map(str, members[entry["group"]])]
        supports += [f"{entry['group']}, {k}, {k}, {entry[key]}" for k, key in enumerate(("ux", "uy", "uz"), 1) if key in entry]
    step = 1 / stage["steps"]
    deck += ["*MATERIAL, NAME=CLAY", "*ELASTIC", f"{elasticity['E']}, {elasticity['nu']}",
             "*PLASTIC", f"{2 * job['materials'][0]['plasticity']['cohesion']}, 0",
             "*SOLID SECTION, ELSET=ALL, MATERIAL=CLAY", "1",
             "*STEP, INC=1000", "*STATIC", f"{step}, 1, 1e-5, {step}", "*BOUNDARY", *supports,
             "*NODE PRINT, NSET=footing, TOTALS=ONLY", "RF", "*NODE FILE, FREQUENCY=1000", "U", "*END STEP"]
    (folder / "deck.inp").write_text("\n".join(deck) + "\n")


def race(job: Job) -> bool:
    with tempfile.TemporaryDirectory() as name:
        write_deck(job, Path(name))
        start = time.perf_counter()
        subprocess.run(["ccx", "deck"], cwd=name, env={**os.environ, "OMP_NUM_THREADS": THREADS}, capture_output=True, check=True)
        seconds = time.perf_counter() - start
        force = float((Path(name) / "deck.dat").read_text().split()[-3:][len(job["mesh"]["grid"]) - 1])
    classical = run({**job, "continuum": "classical"}, "--threads", THREADS)
    own = run(job, "--threads", THREADS)
    print(f"{job['analysis']}, {own.summary['unknowns']} unknowns: CalculiX {seconds:.2f} s, cosserat {own.seconds:.2f} s"
          f" and {own.iterations} iterations, ratio {seconds / own.seconds:.1f}")
    print("  seconds:", ", ".join(f"{phase} {value:.2f}" for phase, value in own.summary["seconds"].items()))
    print(f"  classical force {float(classical.last_row['force']):.2f} against {force:.2f}", flush=True)
    return abs(float(classical.last_row["force"]) / force - 1) < 0.005


if __name__ == "__main__":
    sys.exit(not all([race(footing(grid, CLAY)) for grid in (plane_grid(2), solid_grid(1))]))
