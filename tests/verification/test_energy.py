"""The history entries `energy`, against closed forms and against each other."""
import numpy as np
import pytest
from pytest import approx

from support.jobs import small_footing, small_slope
from support.solver import example, load_yaml, refusal, solve
from support.stops import stop

ENERGIES = [{"name": "spent", "energy": "dissipated"}, {"name": "stored", "energy": "elastic"},
            {"name": "work", "energy": "external"}]
E, NU = 1e4, 0.25
G, K = E / 2 / (1 + NU), E / 3 / (1 - 2 * NU)
OEDOMETRIC = K + 4 * G / 3
ELASTIC = {"E": E, "nu": NU, "length": 0.1}
TRESCA = {"criterion": "tresca", "cohesion": 10}
CAM_CLAY = {"elasticity": {"G": 3000, "length": 0.1}, "plasticity": {
    "criterion": "drucker_prager", "friction_angle": 25,
    "cam_clay": {"lambda_star": 0.08, "kappa_star": 0.015, "preconsolidation": 100}}}
WALLS = [{"group": "ymin", "uy": 0}, {"group": "xmin", "ux": 0}, {"group": "xmax", "ux": 0}]


def block(stages, analysis="plane_strain", material=None, height=1, **more):
    """One cell wide, and one for each unit of height."""
    grid = {axis: [{"from": 0, "to": 1, "cells": 1}] for axis in ("xyz" if analysis == "3d" else "xy")}
    grid["y"] = [{"from": 0, "to": height, "cells": height}]
    return {"analysis": analysis, "mesh": {"grid": grid},
            "materials": [{"groups": ["all"], "elasticity": ELASTIC, **(material or {})}],
            "stages": stages, "history": ENERGIES, "solver": {"tolerance": 1e-10}, **more}


def with_energies(job):
    return {**job, "history": job.get("history", []) + ENERGIES}


def assert_balanced(results, within=1e-5):
    np.testing.assert_allclose(results["spent"] + results["stored"] - results["stored"][0], results["work"],
                               rtol=0, atol=within * abs(results["work"]).max())


def last(results):
    return [results[name][-1] for name in ("spent", "stored", "work")]


def shear(strain):
    return {"constraints": [{"group": "all", "ux": f"{strain}*y", "uy": 0}]}


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_single_steps_through_yield_and_back_are_exact(tmp_path, continuum):
    stages = [shear(0.002), shear(0.03), shear(-0.03)]
    results = solve(tmp_path, block(stages, material={"plasticity": TRESCA}, continuum=continuum))
    flow = 0.03 - 10 / G
    assert results["spent"][:2].tolist() == [0, 0]
    assert results["spent"][2:] == approx([10 * flow, 30 * flow], rel=1e-6)
    assert results["stored"] == approx([0, G * 0.002**2 / 2, 50 / G, 50 / G], rel=1e-9)
    assert_balanced(results, 1e-9)


@pytest.mark.parametrize("analysis, volume", [("axisymmetric", np.pi), ("3d", 1)])
@pytest.mark.parametrize("dilation", [0, 30])
def test_a_triaxial_test_in_one_step(tmp_path, analysis, volume, dilation):
    held = [{"group": "ymin", "uy": 0}, {"group": "xmin", "ux": 0}, {"group": "ymax", "uy": -0.1}]
    held += [{"group": "zmin", "uz": 0}] if analysis == "3d" else []
    sides = [{"group": side, "pressure": 50} for side in (["xmax", "zmax"] if analysis == "3d" else ["xmax"])]
    sand = {"plasticity": {"criterion": "matsuoka_nakai", "friction_angle": 30, "dilation_angle": dilation, "cohesion": 0}}
    stages = [{"constraints": held, "loads": sides}]
    results = solve(tmp_path, block(stages, analysis, sand, initial_stress={"xx": -50, "yy": -50, "zz": -50}))
    # The axial stress rises to 150. An associated flow without cohesion dissipates nothing,
    # and an isochoric one q times its strain.
    stored = (150**2 + 2 * 50**2 - 2 * NU * (2 * 150 * 50 + 50**2)) / (2 * E)
    spent = 0 if dilation else 100 * (0.1 - 100 / E)
    assert results["stored"] == approx([volume * 50**2 / (2 * K), volume * stored], rel=1e-7)
    assert results["spent"][-1] == approx(volume * spent, abs=volume * 2e-3)
    assert_balanced(results, 1e-7)


def test_softening_dissipates_the_area_under_its_curve(tmp_path):
    clay = {"plasticity": {**TRESCA, "cohesion": {"initial": 10, "final": 4, "rate": 30}}}
    job = block([shear(0.1)], material=clay, continuum="classical")
    job["history"] = ENERGIES + [{"name": "strength", "field": "cohesion", "group": "all"}]
    results = solve(tmp_path, job)
    strength = results["strength"][-1]
    flow = 0.1 - strength / G
    decay = np.log(6 / (strength - 4)) / flow
    assert results["spent"][-1] == approx(4 * flow + (10 - strength) / decay, rel=1e-6)


def test_skew_and_couple_stresses_store_and_dissipate(tmp_path):
    def turn(angle):
        return {"constraints": [{"group": "all", "ux": 0, "uy": 0, "rz": angle}]}
    job = block([turn(1e-4), turn(0.02), turn("0.02 + 0.001*x")],
                material={"plasticity": {"criterion": "von_mises", "cohesion": 10}})
    job["history"] = ENERGIES + [{"name": "skew", "field": "stress_xy", "group": "all"}]
    results = solve(tmp_path, job)
    stiffness, strength = results["skew"][1] / 1e-4, results["skew"][2]
    assert results["spent"][2] == approx(2 * strength * (0.02 - strength / stiffness), rel=1e-6)
    assert results["stored"][2] == approx(strength**2 / stiffness, rel=1e-9)
    assert_balanced(results, 1e-9)


def test_cam_clay_stores_kappa_and_dissipates_the_rest_of_lambda(tmp_path):
    def squeeze(volume_strain):
        return {"constraints": [{"group": "all", **{f"u{axis}": f"{-volume_strain / 3}*{axis}" for axis in "xyz"}}]}
    loaded = 0.015 * np.log(2) + 0.08 * np.log(4)
    stages = [squeeze(0.015 * np.log(1.8)), squeeze(loaded), squeeze(loaded - 0.015 * np.log(10))]
    results = solve(tmp_path, block(stages, "3d", CAM_CLAY, initial_stress={"xx": -50, "yy": -50, "zz": -50}))
    assert results["stored"] == approx(0.015 * np.array([50, 90, 400, 40]), rel=1e-5)
    assert results["spent"] == approx(0.065 * np.array([0, 0, 300, 300]), rel=1e-6, abs=0)
    assert_balanced(results, 1e-9)


def column_energy(weight, height):
    return weight**2 * height**3 / (6 * OEDOMETRIC)


def test_dug_soil_takes_its_energy_along_and_fill_brings_none(tmp_path):
    stages = [{"gravity": True, "constraints": WALLS},
              {"deactivate": ["top"], "reset_displacements": True}, {"activate": ["top"]}]
    job = block(stages, material={"unit_weight": 20}, height=3, groups={"top": {"cells": {"y": [2, 3]}}})
    job["history"] = ENERGIES + [{"name": "in_top", "energy": "elastic", "group": "top"}]
    results = solve(tmp_path, job)
    top, low, whole = (column_energy(20, height) for height in (1, 2, 3))
    assert results["stored"] == approx([0, whole, low, whole], rel=1e-8)
    assert results["in_top"] == approx([0, top, 0, top], rel=1e-8)
    assert results["work"] == approx([0, whole, low + top, whole + top], rel=1e-8)


def test_what_was_dissipated_stays_when_it_is_dug_out(tmp_path):
    job = block([shear(0.03), {"deactivate": ["top"]}], material={"plasticity": TRESCA}, height=2,
                groups={"top": {"cells": {"y": [1, 2]}}})
    results = solve(tmp_path, job)
    assert results["spent"][1:] == approx(20 * (0.03 - 10 / G), rel=1e-6)
    assert results["stored"][1:] == approx([100 / G, 50 / G], rel=1e-8)


def test_ground_at_rest_starts_with_its_stored_energy_and_no_work(tmp_path):
    stages = [{"gravity": True, "constraints": WALLS}, {"loads": [{"group": "ymax", "pressure": 30}]}]
    results = solve(tmp_path, block(stages, material={"unit_weight": 20, "K0": NU / (1 - NU)}, height=3, initial_stress="k0"))
    assert results["stored"][0] == approx(column_energy(20, 3), rel=1e-8)
    assert results["work"] == approx([0, 0, (30**2 * 3 + 30 * 20 * 3**2) / (2 * OEDOMETRIC)], rel=1e-8, abs=1e-12)


def test_bringing_k0_stresses_to_rest_is_not_counted(tmp_path):
    job = with_energies({**small_slope(), "initial_stress": "k0"})
    del job["stages"][0]["type"]
    job["materials"][0]["plasticity"]["cohesion"] = 18
    job["history"].append({"name": "flow", "field": "plastic_multiplier", "group": "all", "reduce": "max"})
    results = solve(tmp_path, job)
    assert results["flow"][0] > 0 and results["spent"][0] == results["work"][0] == 0 < results["stored"][0]


def test_falling_water_does_work_on_the_skeleton(tmp_path):
    stages = [{"gravity": True, "water_table": 3, "constraints": WALLS}, {"water_table": 0, "steps": 2}]
    results = solve(tmp_path, block(stages, material={"unit_weight": 20}, height=3, water_unit_weight=10))
    assert results["work"][[1, 3]] == approx([column_energy(10, 3), column_energy(20, 3)], rel=1e-8)
    assert_balanced(results, 1e-8)


def test_a_rigid_body_an_inclined_support_and_a_lifted_one_do_work(tmp_path):
    base = {"group": "ymin", "support": "fixed"}
    stages = [{"constraints": [base], "loads": [{"group": "lid", "force": [0.3, -5], "moment": 0.2}]},
              {"constraints": [base, {"group": "side", "un": -0.004}], "gravity": True, "seismic": [0.2, 0]},
              {"constraints": [{"group": "side", "un": "free"}]}]
    job = block(stages, material={"plasticity": TRESCA, "unit_weight": 2}, height=3,
                groups={"side": {"boundary": {"x": 1, "y": [1, 2]}}},
                rigid_bodies=[{"name": "lid", "group": "ymax", "centre": [0.5, 3]}])
    job["history"] = ENERGIES + [{"name": name, "field": name, "group": "lid"} for name in ("ux", "uy", "rz")]
    results = solve(tmp_path, job)
    assert results["work"][1] == approx((0.3 * results["ux"][1] - 5 * results["uy"][1] + 0.2 * results["rz"][1]) / 2, rel=1e-8)
    assert results["spent"][-1] > 0
    assert_balanced(results, 1e-8)


@pytest.mark.parametrize("dimension", [2, 3])
def test_one_row_has_the_area_under_the_curve_of_many(tmp_path, dimension):
    job = with_energies(small_footing(dimension))
    one, many = (solve(tmp_path / str(steps), job, f"stages.push.steps={steps}") for steps in (1, 100))
    area = np.trapz(many["force"], many["load_factor"]) * (-0.1 if dimension == 2 else -0.02)
    assert many["work"][-1] == approx(area, rel=1e-4)
    assert last(one)[::2] == approx(last(many)[::2], rel=5e-3)
    # This goes with the square of the stresses, and so has twice their error.
    assert one["stored"][-1] == approx(many["stored"][-1], rel=1e-2)
    assert (np.diff(many["spent"]) >= 0).all()
    assert_balanced(one)


def test_a_snap_back_gives_work_back_and_dissipates_on(tmp_path):
    results = solve(tmp_path, with_energies(load_yaml(example("snap_back"))), "mesh.refine=0", "output.every=0")
    assert np.diff(results["work"]).min() < 0 <= np.diff(results["spent"]).min()
    assert_balanced(results)


def test_a_strength_reduction_gives_the_energies_back(tmp_path):
    job = with_energies(small_slope())
    job["stages"] = [{"gravity": True, "constraints": job["stages"][0]["constraints"]},
                     {"type": "strength_reduction"}, {"name": "after"}]
    results = solve(tmp_path, job)
    assert results["spent"][2] > 2 * results["spent"][1]
    assert last(results) == approx([results[name][1] for name in ("spent", "stored", "work")], rel=1e-5)
    assert_balanced(results)


def test_a_stage_ends_on_an_energy(tmp_path):
    results = solve(tmp_path, with_energies(small_footing()), "stages.push.until={history: spent, above: 1.5}")
    assert results["spent"][-1] == approx(1.5, rel=1e-4)
    assert_balanced(results)


def test_asking_changes_nothing_else_and_neither_threads_nor_a_stop_change_a_digit(tmp_path):
    job = small_footing()
    job["mesh"]["refine"] = 2
    job["stages"][0]["steps"] = 20
    plain = solve(tmp_path / "plain", job)
    whole = solve(tmp_path / "whole", with_energies(job), flags=["--threads", 2])
    assert whole["force"].tolist() == plain["force"].tolist()

    stop(tmp_path, with_energies(job), at="step 12/")
    resumed = solve(tmp_path, with_energies(job), flags=["--resume", "--threads", 1])
    assert "step 1/" not in resumed.process.stdout
    assert (resumed.folder / "history.csv").read_bytes() == (whole.folder / "history.csv").read_bytes()
    assert "History of spent" in (resumed.folder / "report.html").read_text()


@pytest.mark.parametrize("entry, words", [
    ({"energy": "external", "group": "all"}, "all loads and supports"),
    ({"energy": "elastic", "group": "ymax"}, "a group of cells is needed"),
    ({"energy": "elastic", "at": [0, 0]}, "summed over cells"),
    ({"energy": "elastic", "field": "uy"}, "exactly one of"),
    ({"energy": "plastic"}, "dissipated"),
])
def test_a_wrong_entry_is_refused(tmp_path, entry, words):
    assert words in refusal(tmp_path, block([shear(0.01)], history=[{"name": "wrong", **entry}]))
