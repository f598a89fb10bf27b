#!/usr/bin/python3
"""The share of a run that goes to results, with a VTK file at each of 50 steps."""
from jobs import CLAY, SAND, footing, plane_grid, run, solid_grid

if __name__ == "__main__":
    for grid, soil in ((plane_grid(1), SAND), (plane_grid(2), CLAY), (plane_grid(4), SAND), (solid_grid(1), CLAY)):
        result = run({**footing(grid, soil, steps=50), "output": {"every": 1}})
        seconds = result.summary["seconds"]
        print(f"{len(grid)}D {soil['criterion']}, {result.summary['unknowns']} unknowns: output takes"
              f" {seconds['output'] / seconds['total']:.1%} of {seconds['total']:.2f} s", flush=True)
