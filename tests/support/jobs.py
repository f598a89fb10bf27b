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


def small_footing(dimension=2, dilation=12):
    """A rigid footing on a few cells. Its tangent is symmetric if the dilation angle is the friction angle, 20."""
    *across, up = "xyz"[:dimension]
    grid = {axis: [{"from": 0, "to": 1, "cells": 2}, {"to": 4, "cells": 3}] for axis in across}
    supports = [{"group": f"{axis}{end}", f"u{axis}": 0} for axis in across for end in ("min", "max")]
    return {
        "analysis": "3d" if dimension == 3 else "plane_strain",
        "mesh": {"grid": {**grid, up: [{"from": -2, "to": 0, "cells": 6 - dimension}]}},
        "groups": {"footing": {"boundary": {**{axis: [0, 1] for axis in across}, up: 0}}},
        "materials": [{"groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.1}, "plasticity": {
            "criterion": "drucker_prager", "form": "convex", "friction_angle": 20, "dilation_angle": dilation, "cohesion": 10}}],
        "stages": [{"name": "push", "steps": 4, "constraints": [
            {"group": "footing", f"u{up}": -0.1 if dimension == 2 else -0.02}, {"group": f"{up}min", f"u{up}": 0}, *supports]}],
        "history": [{"name": "force", "reaction": f"f{up}", "group": "footing"}],
        "output": {"every": 0},
    }


def graded_footing(dimension):
    """The same with what is hard for an iterative solver: flat cells, near incompressibility and flow without dilation."""
    job = small_footing(dimension, dilation=0)
    *across, up = job["mesh"]["grid"].values()
    for inner, outer in across:
        inner["ratio"], outer["ratio"] = 0.3, 8
    up[0]["ratio"] = 0.1
    job["materials"][0]["elasticity"]["nu"] = 0.49
    job["stages"][0]["constraints"][0]["uz" if dimension == 3 else "uy"] = -0.004 if dimension == 3 else -0.03
    job["stages"][0]["steps"] = 1
    return job


def bulky_footing():
    """One elastic step of 40,000 unknowns, with room for unsymmetric factors."""
    job = small_footing(3)
    job["mesh"] = {"grid": {"x": [{"from": 0, "to": 3.5, "cells": 14}], "y": [{"from": 0, "to": 3.5, "cells": 14}],
                            "z": [{"from": -3, "to": 0, "cells": 13}]}}
    job["stages"][0]["constraints"][0]["uz"] = -1e-6
    job["stages"][0]["steps"] = 1
    return job


def small_slope():
    """A vertical cut on a few cells, whose factor of safety is sought."""
    return {
        "analysis": "plane_strain",
        "mesh": {"grid": {axis: [{"from": 0, "to": 4, "cells": 5}] for axis in "xy"}},
        "materials": [{"groups": ["all"], "unit_weight": 20, "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.01}, "plasticity": {
            "criterion": "mohr_coulomb", "friction_angle": 20, "dilation_angle": 20, "cohesion": 25}}],
        "stages": [{"name": "cut", "type": "strength_reduction", "gravity": True,
                    "constraints": [{"group": "ymin", "ux": 0, "uy": 0}, {"group": "xmin", "ux": 0}]}],
    }


def treated_cut():
    """That cut in soil that yields, with four changes of material, one of them by a strength reduction."""
    job = small_slope()
    soil = job["materials"][0]
    soil["plasticity"]["cohesion"] = 20
    job["groups"] = {"toe": {"cells": {"x": [2.4, 4], "y": [0, 1.6]}}, "corner": {"cells": {"x": [3.2, 4], "y": [3.2, 4]}},
                     "back": {"cells": {"x": [0, 0.8], "y": [0, 2.4]}}}
    job["materials"] += [
        {**soil, "name": "remoulded", "groups": [], "plasticity": {**soil["plasticity"], "cohesion": 19, "dilation_angle": 15}},
        {"name": "concrete", "groups": [], "unit_weight": 24, "elasticity": {"E": 1e6, "nu": 0.2, "length": 0.01}},
        {"name": "clay", "groups": [], "unit_weight": 20, "reduces": False, "elasticity": {"G": 4e3, "length": 0.01},
         "plasticity": {"criterion": "drucker_prager", "friction_angle": 30,
                        "cam_clay": {"lambda_star": 0.05, "kappa_star": 0.01, "preconsolidation": 80}}}]
    job["stages"] = [{**job["stages"][0], "type": "loading"},
                     {"name": "remould", "steps": 3, "materials": {"toe": "remoulded"}},
                     {"name": "dig", "deactivate": ["corner"]},
                     {"name": "safety", "type": "strength_reduction", "materials": {"back": "clay"}},
                     {"name": "cast", "steps": 3, "activate": ["corner"], "materials": {"corner": "concrete", "toe": "concrete"}}]
    job["history"] = [{"name": "base", "reaction": "fy", "group": "ymin"},
                      *({"name": name, "field": name, "group": "all"}
                        for name in ("uy", "plastic_strain", "friction_angle", "preconsolidation")),
                      *({"name": kind, "energy": kind} for kind in ("dissipated", "elastic"))]
    return job


def prandtl_footing():
    """Half of a smooth rigid strip on clay with c = 100, to be adapted from 15 cells."""
    return {
        "analysis": "plane_strain", "continuum": "classical", "adapt": True,
        "mesh": {"grid": {"x": [{"from": 0, "to": 5, "cells": 5}], "y": [{"from": -3, "to": 0, "cells": 3}]}},
        "groups": {"footing": {"boundary": {"x": [0, 1], "y": 0}}},
        "materials": [{"name": "clay", "groups": ["all"], "elasticity": {"E": 5e5, "nu": 0.3},
                       "plasticity": {"criterion": "tresca", "cohesion": 100}}],
        "stages": [{"name": "push", "steps": 4, "constraints": [
            {"group": "ymin", "support": "fixed"}, {"group": "xmin", "support": "symmetry"},
            {"group": "xmax", "support": "roller"}, {"group": "footing", "uy": -0.02}]}],
        "history": [{"name": "force", "reaction": "fy", "group": "footing"}],
        "output": {"every": 0},
    }


def drawn_slope():
    """An elastic slope of clay on sand, each of area 200, under its own weight."""
    return {
        "analysis": "plane_strain",
        "mesh": {"regions": [{"name": "sand", "polygon": [[0, -5], [40, -5], [40, 0], [0, 0]]},
                             {"name": "clay", "polygon": [[0, 0], [25, 0], [15, 10], [0, 10]]}]},
        "materials": [{"groups": [group], "unit_weight": weight, "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.1}}
                      for group, weight in (("sand", 20), ("clay", 18))],
        "stages": [{"gravity": True, "constraints": [
            {"group": "ymin", "support": "fixed"}, {"group": "xmin", "ux": 0}, {"group": "xmax", "ux": 0}]}],
        "history": [{"name": "weight", "reaction": "fy", "group": "ymin"}],
    }


def layered_ground(analysis="plane_strain"):
    """Elastic ground 10 deep, of unit weight 20, with water 4 down. It takes a surcharge of 50, and then loses its top 2."""
    *across, up = "xyz" if analysis == "3d" else "xy"
    return {
        "analysis": analysis, "water_unit_weight": 10,
        "mesh": {"grid": {**{axis: [{"from": 0, "to": 8, "cells": 2}] for axis in across},
                          up: [{"from": 0, "to": 10, "cells": 5}]}},
        "groups": {"top": {"cells": {up: [8, 10]}}, "rest": {"cells": {up: [0, 8]}}},
        "materials": [{"name": name, "groups": [group], "unit_weight": 20, "elasticity": {"E": 1e4, "nu": 0.25, "length": 0.01}}
                      for name, group in (("clay", "rest"), ("crust", "top"))],
        "stages": [{"name": "weight", "gravity": True, "water_table": 6, "constraints": [
            {"group": f"{up}min", "support": "fixed"},
            *({"group": axis + end, "support": "symmetry"} for axis in across for end in ("min", "max"))]},
            {"name": "load", "loads": [{"group": f"{up}max", "pressure": 50}]},
            {"name": "dig", "deactivate": ["top"]}],
    }
