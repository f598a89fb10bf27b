#!/usr/bin/python3
"""The time that `check` takes over a mesh of a quarter of a million cells, and of a million, in each format."""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from jobs import PROGRAM

SQUARE = """
Point(1) = {0, 0, 0}; Extrude {1, 0, 0} { Point{1}; Layers{n}; } Extrude {0, 1, 0} { Curve{1}; Layers{n}; Recombine; }
Physical Surface("soil") = {5};
"""
# The unknown group ends the command once the mesh is read and inspected, before any matrix is made.
JOB = {"analysis": "plane_strain", "stages": [{"constraints": [{"group": "absent", "ux": 0}]}],
       "materials": [{"groups": ["soil"], "elasticity": {"E": 1, "nu": 0, "length": 1}}]}


def seconds_to_read(folder: Path, side: int, name: str, *options: str) -> float:
    subprocess.run(["gmsh", "square.geo", "-2", "-setnumber", "n", str(side), "-o", name, *options],
                   cwd=folder, check=True, capture_output=True)
    (folder / "job.yaml").write_text(json.dumps({**JOB, "mesh": {"file": name}}))
    start = time.perf_counter()
    process = subprocess.run([PROGRAM, "check", "job.yaml"], cwd=folder, capture_output=True, text=True)
    if "no group 'absent'" not in process.stderr:
        sys.exit(process.stderr)
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        (Path(place) / "square.geo").write_text(SQUARE)
        for export in (["text.msh"], ["binary.msh", "-bin"], ["deck.inp"]):
            small, large = (seconds_to_read(Path(place), side, *export) for side in (500, 1000))
            print(f"{export[0]}: {small:.1f} s and {large:.1f} s, a ratio of {large / small:.1f}", flush=True)
