#!/usr/bin/python3
"""Pushes a strip footing into 30 random soils on default settings. Exits with 1 unless all finish."""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "cosserat"
SOILS = 30
GRID = {"x": [{"from": 0, "to": 1, "cells": 6, "ratio": 0.12}, {"to": 14, "cells": 12, "ratio": 60}],
        "y": [{"from": -8, "to": 0, "cells": 12, "ratio": 0.02}]}
TRIANGLES = """
Point(1) = {0, 0, 0, 0.25}; Point(2) = {1, 0, 0, 0.04}; Point(3) = {14, 0, 0, 2}; Point(4) = {14, -8, 0, 3};
Point(5) = {0, -8, 0, 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
"""


def random_job(dice: random.Random) -> dict[str, Any]:
    friction = round(dice.uniform(15, 42), 1)
    heavy = dice.random() < 0.5
    cohesions: list[Any] = [0.1, 0.1, 1, 5] if heavy else [10, {"initial": 20, "final": 5, "rate": 5}]
    plasticity = {
        "criterion": dice.choice(["mohr_coulomb", "matsuoka_nakai", "lade_duncan", "drucker_prager"]),
        "form": dice.choice(["published", "convex"]),
        "friction_angle": friction,
        "dilation_angle": round(friction * max(0, dice.uniform(-0.5, 1)), 1),
        "cohesion": dice.choice(cohesions),
    }
    weight = 18 if heavy else 0
    constraints = [{"group": "ymin", "ux": 0, "uy": 0}, {"group": "xmin", "ux": 0, "rz": 0}, {"group": "xmax", "ux": 0},
                   {"group": "footing", "ux": 0, "uy": -0.1}]
    return {
        "analysis": "plane_strain",
        "mesh": {"file": "triangles.geo"} if dice.random() < 0.35 else {"grid": GRID},
        "groups": {"footing": {"boundary": {"x": [0, 1], "y": 0}}},
        "materials": [{"groups": ["all"], "elasticity": {"E": 5e4, "nu": 0.3, "length": 0.02}, "plasticity": plasticity,
                       "unit_weight": weight}],
        "initial_stress": {"xx": f"0.6*{weight}*y", "yy": f"{weight}*y", "zz": f"0.6*{weight}*y"},
        "stages": [{"steps": 50, "gravity": heavy, "constraints": constraints}],
        "output": {"every": 0},
    }


def main() -> int:
    dice = random.Random(1)
    finished, iterations = 0, []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "triangles.geo").write_text(TRIANGLES)
        for _ in range(SOILS):
            job = random_job(dice)
            (folder / "job.yaml").write_text(json.dumps(job))
            process = subprocess.run([str(PROGRAM), "run", "job.yaml"], cwd=folder, capture_output=True, text=True)
            if process.returncode == 2:
                sys.exit(process.stderr)
            summary = json.loads((folder / "job_results" / "summary.json").read_text())
            finished += process.returncode == 0
            iterations.append(summary["stages"][0]["iterations"])
            print(f"{summary['status']:13} {iterations[-1]:5} iterations {summary['seconds']['total']:5.1f} s ",
                  "triangles" if "file" in job["mesh"] else "quads    ", *job["materials"][0]["plasticity"].values(), flush=True)
    print(f"{finished} of {SOILS} finished; iterations: median {sorted(iterations)[SOILS // 2]}, most {max(iterations)}")
    return finished != SOILS


if __name__ == "__main__":
    sys.exit(main())
