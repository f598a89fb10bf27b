"""The first seeds of benchmarks/hard.py, checked by their iterations."""
import random
import sys

import pytest

from support.solver import ROOT, solve

sys.path.append(str(ROOT / "benchmarks"))
from hard import mohr_coulomb, pad, seam, slender_cells  # noqa: E402


def iterations(results):
    return sum(stage["iterations"] for stage in results.summary["stages"])


def in_convex_form(job):
    return {**job, "materials": [{**material, "plasticity": {**material["plasticity"], "form": "convex"}}
                                 for material in job["materials"]]}


# With plain backward Euler at the Gauss points, each of these takes over seven times the convex form's iterations.
@pytest.mark.parametrize("kind, seed", [(pad, 0), (pad, 1), (seam, 0)])
def test_the_published_form_keeps_the_pace_of_the_convex_form(tmp_path, kind, seed):
    job = kind(random.Random(seed))
    published, convex = solve(tmp_path / "published", job), solve(tmp_path / "convex", in_convex_form(job))
    assert iterations(published) < 4 * iterations(convex)


# Regression baselines: treated as any other path, this one takes 1,300 iterations, and levels off at 626.
def test_a_rough_path_is_passed_in_few_iterations_and_keeps_its_load(tmp_path):
    results = solve(tmp_path, slender_cells(random.Random(0)))
    assert iterations(results) < 1000
    assert -results["force"][-8:].mean() == pytest.approx(626, rel=0.03)


# Regression baselines, from plain backward Euler steps. A stress that stays on a weak corner gives up to a sixth less.
@pytest.mark.parametrize("length, limit_load", [(0.3, 5.359), (1, 11.97), (2, 17.69)])
def test_long_steps_reach_the_limit_load_where_couple_stresses_carry_it(tmp_path, length, limit_load):
    cantilever = {
        "analysis": "plane_strain",
        "mesh": {"grid": {"x": [{"from": 0, "to": 3, "cells": 6}], "y": [{"from": 0, "to": 1, "cells": 3}]}},
        "materials": [{"groups": ["all"], "elasticity": {"E": 5e4, "nu": 0.3, "length": length},
                       "plasticity": mohr_coulomb(35, 35, 20)}],
        "stages": [{"steps": 10, "constraints": [{"group": "xmin", "ux": 0, "uy": 0, "rz": 0}, {"group": "xmax", "uy": 0.3}]}],
        "history": [{"name": "force", "reaction": "fy", "group": "xmax"}],
        "output": {"every": 0},
    }
    assert solve(tmp_path, cantilever)["force"][-1] == pytest.approx(limit_load, rel=0.005)
