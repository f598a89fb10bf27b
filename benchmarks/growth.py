#!/usr/bin/python3
"""Time and memory against the size of a non-associated footing, through the start of its yielding.

Exits with 1 if a run fails, or if the memory estimate is off by more than a factor of 1.5.
"""
import math
import re
import sys
import tempfile
from pathlib import Path

from jobs import SAND, Grid, footing, launch, plane_grid, run, solid_grid


def measure(grids: list[Grid]) -> bool:
    sound = True
    points = []
    for grid in grids:
        job = footing(grid, SAND, steps=1, settlement=3e-3)
        with tempfile.TemporaryDirectory() as name:
            estimate = float(re.findall(r"about (\d+) MB", launch("check", job, Path(name)))[0])
        result = run(job)
        unknowns, peak = result.summary["unknowns"], result.summary["peak_memory_mb"]
        points.append((unknowns, result.seconds / result.iterations))
        print(f"{len(grid)}D {unknowns:8} unknowns: {result.iterations:3} iterations of {points[-1][1]:7.4f} s,"
              f" {peak:5.0f} MB (estimated {estimate:.0f})", flush=True)
        sound = sound and result.summary["status"] == "completed" and 1 / 1.5 < estimate / peak < 1.5
    for (small, quick), (large, slow) in zip(points, points[1:]):
        print(f"  from {small} to {large}, an iteration grows as n^{math.log(slow / quick, large / small):.2f}")
    return sound


if __name__ == "__main__":
    plane = measure([plane_grid(fineness) for fineness in (2, 6.125, 19.3)])
    solid = measure([solid_grid(fineness) for fineness in (1, 2.15)])
    sys.exit(not (plane and solid))
