"""Small jobs that several tests start from."""
import subprocess
import sys

import numpy as np

from .solver import PROGRAM, solve


def patch_job(mesh, dimension):
    """A uniform stretch along x with no Poisson effect, so stress_xx is 1 everywhere."""
    held = {"group": "skin", "ux": "1e-3*x", "uy": 0, "rz": 0, **({"uz": 0, "rx": 0, "ry": 0} if dimension == 3 else {})}
    return {
        "analysis": "3d" if dimension == 3 else "plane_strain",
        "mesh": {"file": str(mesh)},
        "groups": {"skin": {"boundary": {}}},
        "materials": [{"groups": ["all"], "elasticity": {"E": 1000, "nu": 0, "length": 0.1}}],
        "stages": [{"constraints": [held]}],
        "history": [{"name": way, "field": "stress_xx", "group": "all", "reduce": way} for way in ("min", "max")],
    }


def pass_patch_test(folder, mesh, dimension, cells, volume, within=1e-9):
    results = solve(folder, patch_job(mesh, dimension))
    assert results.summary["cells"] == cells
    np.testing.assert_allclose([results.summary["volume"] / volume, results["min"][-1], results["max"][-1]], 1, rtol=within)
    return results


def run_with_peak_memory(*arguments):
    """The exit status, the messages, and the megabytes of the largest process."""
    script = ("import resource, subprocess, sys; status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL);"
              "print(status, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024)")
    process = subprocess.run([sys.executable, "-c", script, PROGRAM, *map(str, arguments)], capture_output=True, text=True)
    status, megabytes = map(int, process.stdout.split())
    return status, process.stderr, megabytes
