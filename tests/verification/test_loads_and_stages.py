"""Loads, reactions, stages and history entries, on bodies whose answer follows from statics."""
import numpy as np
import pytest
from pytest import approx

from support.solver import solve

E, NU = 1000, 0.25
OEDOMETER = E * (1 - NU) / ((1 + NU) * (1 - 2 * NU))


def block(dimension=2, cells=2, **rest):
    """2 wide, 3 along y, and in 3D 4 along z."""
    grid = {axis: [{"from": 0, "to": size, "cells": cells, "ratio": 1.5}] for axis, size in zip("xyz"[:dimension], (2, 3, 4))}
    return {"analysis": "plane_strain" if dimension == 2 else "3d", "mesh": {"grid": grid},
            "materials": [{"name": "m", "groups": ["all"], "elasticity": {"E": E, "nu": NU, "length": 0.2}}], **rest}


def reactions(group, *names):
    return [{"name": name, "reaction": name, "group": group} for name in names]


WALLS = [{"group": "ymin", "uy": 0}, {"group": "xmin", "ux": 0, "rz": 0}, {"group": "xmax", "ux": 0, "rz": 0}]
TOP = {"name": "top", "field": "uy", "group": "ymax"}


@pytest.mark.parametrize("load, force, moment", [
    ({"group": "ymax", "pressure": "x"}, [0, -2], -8 / 3),
    ({"group": "xmax", "traction": [1, 2]}, [3, 6], 12 - 4.5),
    ({"group": "xmax", "surface_couple": "y"}, [0, 0], 4.5),
    ({"group": "all", "body_force": [1, "x"]}, [6, 6], 8 - 9),
    ({"group": "all", "body_couple": 2}, [0, 0], 12),
    ({"group": "corner", "force": [1, 5]}, [1, 5], 10 - 3),
    ({"group": "xmax", "moment": 2}, [0, 0], 6),  # on the grid's three nodes, one of them fixed
])
def test_reactions_balance_a_plane_load_at_every_step(tmp_path, load, force, moment):
    stage = {"steps": 2, "constraints": [{"group": "ymin", "ux": 0, "uy": 0, "rz": 0}], "loads": [load]}
    job = block(groups={"corner": {"nodes": {"x": 2, "y": 3}}}, stages=[stage], history=reactions("ymin", "fx", "fy", "mz"))
    results = solve(tmp_path, job, "mesh.refine=1")
    for name, total in zip(("fx", "fy", "mz"), (*force, moment)):
        assert results[name] == approx([0, -total / 2, -total], abs=1e-9)


def test_reactions_balance_every_load_in_3d(tmp_path):
    loads = [{"group": "xmax", "pressure": 1, "surface_couple": [1, 0, 0]},
             {"group": "zmax", "traction": [0, 2, 0]},
             {"group": "all", "body_couple": [0, 0, 3]},
             {"group": "corner", "force": [0, 0, 7], "moment": [0, 5, 0]}]
    base = {"group": "zmin", **dict.fromkeys(["ux", "uy", "uz", "rx", "ry", "rz"], 0)}
    names = ["fx", "fy", "fz", "mx", "my", "mz"]
    job = block(3, groups={"corner": {"nodes": {"x": 2, "y": 3, "z": 4}}}, history=reactions("zmin", *names),
                stages=[{"gravity": True, "constraints": [base], "loads": loads}])
    results = solve(tmp_path, job, "materials.m.unit_weight=0.5")

    places = np.array([[2, 1.5, 2], [1, 1.5, 4], [2, 3, 4], [1, 1.5, 2]])
    forces = np.array([[-12, 0, 0], [0, 12, 0], [0, 0, 7], [0, 0, -12]])
    moment = np.cross(places, forces).sum(axis=0) + [12, 5, 72]
    assert [-results[name][-1] for name in names] == approx([*forces.sum(axis=0), *moment], abs=1e-8)


def test_an_initial_stress_that_carries_the_load_moves_nothing(tmp_path):
    job = block(initial_stress={"xx": "10*(y - 3)", "yy": "20*(y - 3) - 5", "zz": "10*(y - 3)"},
                stages=[{"steps": 3, "gravity": True, "constraints": WALLS, "loads": [{"group": "ymax", "pressure": 5}]}],
                history=[TOP, *reactions("ymin", "fy")])
    results = solve(tmp_path, job, "materials.m.unit_weight=20")
    assert results["top"] == approx([0] * 4, abs=1e-13)
    assert results["fy"] == approx([20 * 6 + 5 * 2] * 4)


def test_reactions_start_from_the_initial_stress(tmp_path):
    sides = [{"group": "ymax", "pressure": 100}, {"group": "xmin", "pressure": 100}]
    job = block(initial_stress=dict.fromkeys(["xx", "yy", "zz"], -100),
                stages=[{"steps": 2, "gravity": True, "constraints": WALLS, "loads": sides}],
                history=reactions("ymin", "fy") + reactions("xmin", "fx"))
    results = solve(tmp_path, job, "materials.m.unit_weight=20")
    assert results["fy"] == approx([200, 260, 320])
    assert results["fx"] == approx([0, 15, 30], abs=1e-9)  # the pressure carries the initial stress there


def test_values_are_totals_and_stay_until_restated(tmp_path):
    stages = [{"name": "load", "constraints": WALLS, "loads": [{"group": "ymax", "pressure": 6}]},
              {"name": "wait"},
              {"name": "more", "steps": 2, "loads": [{"group": "ymax", "pressure": 12}]},
              {"name": "jack", "steps": 2, "constraints": [{"group": "ymax", "uy": -36 * 3 / OEDOMETER}]},
              {"name": "release", "steps": 2, "constraints": [{"group": "ymax", "uy": "free"}]}]
    results = solve(tmp_path, block(stages=stages, history=[TOP, *reactions("ymax", "fy")]))
    assert -results["top"] * OEDOMETER / 3 == approx([0, 6, 6, 9, 12, 24, 36, 24, 12])
    assert -results["fy"] / 2 == approx([0, 0, 0, 0, 0, 12, 24, 0, 0], abs=1e-9)
    assert list(results["stage"]) == ["load"] * 2 + ["wait"] + ["more"] * 2 + ["jack"] * 2 + ["release"] * 2
    assert list(results["load_factor"]) == [0, 1, 1, 0.5, 1, 0.5, 1, 0.5, 1]
    assert list(results["step"]) == list(range(9))


def test_a_prescribed_rigid_motion_converges_without_stress(tmp_path):
    job = block(stages=[{"steps": 2, "constraints": [{"group": "ymin", "ux": 0.5, "uy": "0.01*x"}]}],
                history=[{"name": "spin", "field": "rz", "at": [1, 2]}, {"name": "q", "field": "q", "group": "all"}])
    results = solve(tmp_path, job)
    assert (results["spin"][-1], results["q"][-1]) == approx((0.01, 0), abs=1e-9)


def test_history_entries_on_a_column_under_its_own_weight(tmp_path):
    def entry(name, field, **where):
        return {"name": name, "field": field, **where}

    history = [entry("at", "stress_yy", at=[0.3, 1.1]), entry("cells", "stress_yy", group="all"),
               entry("side", "stress_yy", group="xmax"), entry("base", "stress_yy", group="xmax", reduce="min"),
               entry("gauss", "stress_yy", group="all", reduce="min"), entry("mean_u", "uy", group="all"),
               entry("least_u", "uy", group="all", reduce="min"), entry("node", "p", group="corner")]
    job = block(groups={"corner": {"nodes": {"x": 0, "y": 0}}}, stages=[{"gravity": True, "constraints": WALLS}], history=history)
    results = solve(tmp_path, job, "materials.m.unit_weight=10")
    lowest_point = 0.6 * (1 - 3 ** -0.5)
    assert [results[item["name"]][-1] for item in history] == approx(
        [-19, -15, -15, -30, -10 * (3 - lowest_point), -30 / OEDOMETER, -45 / OEDOMETER, -50 / 3])


def test_stress_jumps_sharply_between_materials(tmp_path):
    job = block(groups={"upper": {"cells": {"y": [1.2, 3]}}},
                stages=[{"constraints": WALLS, "loads": [{"group": "ymax", "pressure": 3}]}],
                history=[{"name": "above", "field": "stress_xx", "at": [1, 1.2]}])
    job["materials"].append({"groups": ["upper"], "elasticity": {"E": E, "nu": 0.4, "length": 0.2}})
    results = solve(tmp_path, job)
    assert results["above"][-1] == approx(-2)
    assert set(results.point_data()["stress"][:, 0].round(8)) == {-1, -2}


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_a_lone_cell_reaches_its_uniaxial_strength(tmp_path, dimension, continuum):
    constraints = [{"group": f"{axis}min", f"u{axis}": 0} for axis in "xyz"[:dimension]] + [{"group": "ymax", "uy": -0.3}]
    job = block(dimension, cells=1, continuum=continuum, stages=[{"steps": 10, "constraints": constraints}],
                history=[{"name": "stress", "field": "stress_yy", "group": "all", "reduce": "min"}])
    results = solve(tmp_path, job, "materials.m.plasticity={criterion: mohr_coulomb, friction_angle: 30, "
                                   "dilation_angle: 10, cohesion: 5}")
    assert results["stress"][-1] == approx(-10 * np.sqrt(3), rel=1e-5)
