"""The two-level method gives the answers of whole factors, in few iterations, and takes over when those do not fit."""
import re
import resource

import pytest
import yaml
from pytest import approx

from support.jobs import bulky_footing, graded_footing, prandtl_footing, small_footing, small_slope
from support.meshes import unit_block
from support.solver import Results, cosserat, example, solve
from support.stops import stop
from support.tolerance import TIGHT, assert_same_history

TWO_LEVEL = "solver.linear=two_level"


def both_ways(folder, job, *overrides, most, status=0):
    """Checks that no solve takes over `most` iterations of GMRES, and that Newton's method does not suffer."""
    two_level = solve(folder / "two_level", job, *overrides, TWO_LEVEL, flags=["--trace"], status=status)
    whole = solve(folder / "whole", job, *overrides, flags=["--trace"], status=status)
    assert (two_level.summary["linear_solver"], whole.summary["linear_solver"]) == ("two_level", "factorized")
    assert "two-level, as `solver.linear` says" in two_level.process.stdout and "two-level" not in whole.process.stdout
    assert len(two_level.summary["warnings"]) == len(whole.summary["warnings"])  # so no solve fell short
    assert two_level.trace()["krylov_iterations"].max() <= most
    assert len(two_level.trace()["step"]) <= 1.25 * len(whole.trace()["step"])
    return two_level, whole


@pytest.mark.parametrize("dimension, continuum", [(2, "cosserat"), (3, "cosserat"), (3, "classical")])
def test_a_nearly_incompressible_footing_with_non_associated_flow(tmp_path, dimension, continuum):
    two_level, whole = both_ways(tmp_path, graded_footing(dimension), f"continuum={continuum}", TIGHT, most=70)
    assert whole.point_data()["plastic_multiplier"].max() > 0
    assert_same_history(two_level, whole)


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_factor_of_safety_is_the_same(tmp_path, dimension):
    job = small_slope()
    job["materials"][0]["elasticity"]["nu"] = 0.49
    job["materials"][0]["plasticity"].update(criterion="matsuoka_nakai", dilation_angle=0)
    if dimension == 3:
        job.update(analysis="3d", up="y", mesh={"grid": {axis: [{"from": 0, "to": 4, "cells": 3}] for axis in "xyz"}})
        job["stages"][0]["constraints"] += [{"group": "zmin", "support": "symmetry"}, {"group": "zmax", "support": "fixed"}]
    found, wanted = (run.summary["stages"][0]["factor_of_safety"] for run in both_ways(tmp_path, job, most=100))
    assert found == approx(wanted, abs=0.005)


@pytest.mark.parametrize("cells", ["tetrahedron", "mixed_3d"])
def test_a_rigid_lid_shears_a_periodic_layer(tmp_path, cells):
    (tmp_path / "block.geo").write_text(unit_block(cells, 2))
    job = {
        **small_footing(3), "mesh": {"file": str(tmp_path / "block.geo")}, "groups": {"top": {"boundary": {"y": 1}}},
        "periodic": [{"from": "zmin", "to": "zmax"}], "rigid_bodies": [{"name": "lid", "group": "top", "centre": [0.5, 1, 0.5]}],
        "stages": [{"steps": 2, "constraints": [{"group": "ymin", "support": "fixed"}, {"group": "lid", "ux": 0.006}]}],
        "history": [{"name": "force", "reaction": "fx", "group": "lid"}, {"name": "tilt", "field": "rz", "group": "lid"}]}
    two_level, whole = both_ways(tmp_path, job, TIGHT, most=40)
    assert whole.point_data()["plastic_multiplier"].max() > 0
    assert_same_history(two_level, whole)


def test_a_round_footing_in_a_pit(tmp_path):
    job = {**graded_footing(2), "analysis": "axisymmetric"}
    job["groups"]["pit"] = {"cells": {"x": [1, 4], "y": [-0.4, 0]}}
    job["materials"][0]["unit_weight"] = 20
    job["stages"].append({"gravity": True, "deactivate": ["pit"], "steps": 1})
    assert_same_history(*both_ways(tmp_path, job, TIGHT, most=70))


def test_arc_length_passes_a_snap_back_whose_tangents_are_indefinite(tmp_path):
    coarse = ["mesh.refine=0", "mesh.grid.x.0.cells=5", "mesh.grid.y.0.cells=10",
              "groups.weak.cells={x: [0, 0.01], y: [0, 0.01]}"]
    two_level, whole = both_ways(tmp_path, example("snap_back"), *coarse, most=300)
    assert whole["load_factor"][-1] < whole["load_factor"].max()
    assert two_level["force"].min() == approx(whole["force"].min(), rel=2e-3)
    assert two_level["shortening"][-1] == approx(whole["shortening"][-1], rel=2e-3)


def test_the_collapse_load_is_the_same(tmp_path):
    job = {**prandtl_footing(), "adapt": False, "history": []}
    job["stages"][0]["constraints"].pop()
    job["stages"][0]["loads"] = [{"group": "footing", "pressure": 800}]
    two_level, whole = both_ways(tmp_path, job, most=70, status=1)
    assert two_level.summary["status"] == "collapsed"
    assert two_level["load_factor"][-1] == approx(whole["load_factor"][-1], rel=0.002)


def test_adapt_finds_the_same_load(tmp_path):
    two_level, whole = both_ways(tmp_path, prandtl_footing(), "adapt={tolerance: 0.05}", most=100)
    assert len(two_level.summary["passes"]) > 1 and two_level["force"][-1] == approx(whole["force"][-1], rel=1e-3)


def test_the_coarse_level_lets_a_stiff_pile_turn(tmp_path):
    job = {
        "analysis": "plane_strain", "groups": {"pile": {"cells": {"x": [2, 4]}}},
        "mesh": {"grid": {"x": [{"from": 0, "to": 6, "cells": 12}], "y": [{"from": 0, "to": 60, "cells": 120}]}},
        "materials": [{"groups": [group], "unit_weight": 20, "elasticity": {"E": modulus, "nu": 0.3, "length": 0.02}}
                      for group, modulus in (("all", 1e4), ("pile", 3e7))],
        "stages": [{"gravity": True, "seismic": [0.01, 0], "constraints": [{"group": "ymin", "support": "fixed"}]}],
        "history": [{"name": "sway", "field": "ux", "group": "ymax"}]}
    assert_same_history(*both_ways(tmp_path, job, most=25))


def test_a_resumed_run_equals_an_unbroken_one(tmp_path):
    job, steps = graded_footing(2), "stages.push.steps=60"
    unbroken = solve(tmp_path / "unbroken", job, steps, TWO_LEVEL)
    stop(tmp_path, job, steps, TWO_LEVEL, at="step 30/")
    resumed = solve(tmp_path, job, steps, TWO_LEVEL, flags=["--resume"])
    assert "step 1/" not in resumed.process.stdout
    assert (resumed.folder / "history.csv").read_bytes() == (unbroken.folder / "history.csv").read_bytes()


def test_a_solve_that_falls_short_gives_no_factor_of_safety(tmp_path):
    job = graded_footing(3)
    job["materials"][0].update(unit_weight=20, elasticity={"E": 1e4, "nu": 0.499999999, "length": 0.1})
    job["stages"] = [{"type": "strength_reduction", "gravity": True, "constraints": job["stages"][0]["constraints"]}]
    summary = solve(tmp_path, job, TWO_LEVEL, status=1).summary
    assert summary["status"] == "not_converged" and "`solver.linear: factorized`" in summary["message"]
    assert not any(key.startswith("factor_of_safety") for key in summary["stages"][0])
    assert any("linear solves" in warning for warning in summary["warnings"])


def test_it_takes_over_when_whole_factors_do_not_fit(tmp_path):
    def limited(*arguments, megabytes=800):
        return cosserat(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2))

    job = tmp_path / "job.yaml"
    job.write_text(yaml.safe_dump(bulky_footing()))
    estimate, with_factors = map(int, re.findall(r"about (\d+) MB", limited("check", job).stdout))
    assert estimate < 600 and with_factors > 800

    refused = limited("run", job, "--set", "solver.linear=factorized", "--output", tmp_path / "refused", megabytes=600)
    assert refused.returncode == 2 and "raise the memory limit" in refused.stderr

    process = limited("run", job, "--threads", 1, "--output", tmp_path / "large")
    assert process.returncode == 0, process.stderr
    assert f"two-level, since whole factors would need about {with_factors} MB" in process.stdout
    summary = Results(tmp_path / "large").summary
    # The estimate has room for plastic tangents, their unsymmetric factors and a long solve, which this step does not need.
    assert summary["linear_solver"] == "two_level" and 1 < estimate / summary["peak_memory_mb"] < 2
