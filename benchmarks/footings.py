#!/usr/bin/python3
"""Pushes a strip footing into 30 random soils on default settings. Exits with 1 unless all finish."""
import random
import sys
import tempfile
from pathlib import Path
from typing import Any

from jobs import Grid, Job, footing, run

SOILS = 30
GRID: Grid = {"x": [{"from": 0, "to": 1, "cells": 6, "ratio": 0.12}, {"to": 14, "cells": 12, "ratio": 60}],
              "y": [{"from": -8, "to": 0, "cells": 12, "ratio": 0.02}]}
TRIANGLES = """
Point(1) = {0, 0, 0, 0.25}; Point(2) = {1, 0, 0, 0.04}; Point(3) = {14, 0, 0, 2}; Point(4) = {14, -8, 0, 3};
Point(5) = {0, -8, 0, 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
"""


def random_job(dice: random.Random, triangles: Path) -> Job:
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
    job = footing(GRID, plasticity, steps=50)
    if dice.random() < 0.35:
        job["mesh"] = {"file": str(triangles)}
    job["materials"][0]["unit_weight"] = weight
    job["initial_stress"] = {"xx": f"0.6*{weight}*y", "yy": f"{weight}*y", "zz": f"0.6*{weight}*y"}
    job["stages"][0]["gravity"] = heavy
    return job


def main() -> int:
    dice = random.Random(1)
    results = []
    with tempfile.TemporaryDirectory() as name:
        triangles = Path(name) / "triangles.geo"
        triangles.write_text(TRIANGLES)
        for _ in range(SOILS):
            job = random_job(dice, triangles)
            results.append(result := run(job))
            print(f"{result.summary['status']:13} {result.iterations:5} iterations {result.seconds:5.1f} s ",
                  "triangles" if "file" in job["mesh"] else "quads    ", *job["materials"][0]["plasticity"].values(), flush=True)
    finished = sum(result.summary["status"] == "completed" for result in results)
    iterations = sorted(result.iterations for result in results)
    print(f"{finished} of {SOILS} finished in {sum(result.seconds for result in results):.1f} s;"
          f" iterations: median {iterations[SOILS // 2]}, most {iterations[-1]}")
    return 0 if finished == SOILS else 1


if __name__ == "__main__":
    sys.exit(main())
