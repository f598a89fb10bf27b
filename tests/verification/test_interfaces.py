"""Interfaces slide, open and close as Coulomb's law and statics say."""
import copy

import numpy as np
import pytest
from pytest import approx

from support.joints import (BOX, E, ELASTIC, ENERGIES, ROUGH, TRACTIONS, WALL, ends, move, of_joint, rectangle, shear_box, soil,
                            tan)
from support.ledger import verify
from support.solver import solve


def assert_balanced(results):
    assert results["external"] == approx(results["dissipated"] + results["elastic"] - results["elastic"][0],
                                         abs=1e-5 * results["external"].max())


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_a_joint_slides_at_coulombs_strength_both_ways(tmp_path, continuum):
    results = solve(tmp_path, {**shear_box(ROUGH, move(ux=0.1), move(ux=-0.1)), "continuum": continuum})
    strength = 10 + 100 * tan(30)
    verify(f"Sliding joint, {continuum}: strength", "Coulomb", strength, ends(results, "shear")[1], 1e-6)
    assert ends(results, "shear_traction") == approx([0, strength, -strength], abs=1e-4)
    assert ends(results, "normal_traction") == approx([-100] * 3)
    slip = 0.1 - 2 * strength / (E / 2)
    assert ends(results, "slip") == approx([0, slip, -slip], abs=1e-6)
    assert_balanced(results)


def test_a_joint_dissipates_its_strength_times_its_slip(tmp_path):
    results = solve(tmp_path, shear_box(ROUGH, move(ux=0.1), move(ux=-0.1)))
    strength = 10 + 100 * tan(30)
    work = strength * (0.1 - 2 * strength / (E / 2))
    assert ends(results, "dissipated") == approx([0, work, 3 * work], rel=1e-3)


def test_stated_stiffnesses_act_in_series_with_the_soil(tmp_path):
    results = solve(tmp_path, shear_box({**ROUGH, "normal_stiffness": 2e4, "shear_stiffness": 1e3}, move(ux=0.01)))
    shear = 0.01 / (4 / E + 1e-3)
    assert [results[name][-1] for name in ("rise", "shear", "slip")] == approx([-100 * (2 / E + 1 / 2e4), shear, shear / 1e3])
    assert results["elastic"][-1] == approx((-100 * results["rise"][-1] + 0.01 * shear) / 2)
    assert results["dissipated"][-1] == approx(0, abs=1e-12)


def test_the_default_stiffness_hardly_shows(tmp_path):
    results = solve(tmp_path, shear_box(ROUGH, move(ux=0.01)))
    verify("Closed joint of default stiffness: settlement", "uncut layer", -200 / E, results["rise"][-1], 1e-3)
    verify("Closed joint of default stiffness: shear", "uncut layer", 0.01 * E / 4, results["shear"][-1], 1e-3)


def test_a_joint_dilates_for_as_long_as_it_slides(tmp_path):
    results = solve(tmp_path, shear_box({**ROUGH, "dilation_angle": 10}, move(ux=0.1), move(ux=0.2)))
    verify("Dilating joint: rise", "slip × tan ψ", 0.1 * tan(10), np.diff(ends(results, "rise"))[-1], 1e-6)
    assert np.diff(ends(results, "gap"))[-1] == approx(0.1 * tan(10))
    assert_balanced(results)


def test_dilation_between_held_faces_raises_the_strength(tmp_path):
    joint = {"friction_angle": 30, "dilation_angle": 10, "normal_stiffness": 1e4, "shear_stiffness": 1e4}
    results = solve(tmp_path, shear_box(joint, move(ux=0.2, uy=-0.03)))
    slip = (0.2 - 5e-4 * 100 * tan(30)) / (1 + 5 / 3 * tan(30) * tan(10))
    assert results["shear"][-1] == approx((100 + slip * tan(10) / 3e-4) * tan(30))


def test_an_open_joint_carries_nothing_until_its_gap_has_closed(tmp_path):
    stages = [move(uy=0.05), move(ux=0.1), move(uy=0.01), move(uy=-0.01), move(ux=0.102)]
    results = solve(tmp_path, shear_box(ROUGH, *stages, pressure=0))
    assert ends(results, "gap") == approx([0, 0.05, 0.05, 0.01, 0, 0], abs=1e-6)
    assert ends(results, "base") == approx([0, 0, 0, 0, 50, 50], abs=0.05)
    assert ends(results, "shear") == approx([0, 0, 0, 0, 0, 5], abs=0.01)


def test_a_joint_opens_at_its_tensile_strength(tmp_path):
    results = solve(tmp_path, shear_box({**ROUGH, "tensile_strength": 8}, move(uy=0.0005), move(uy=0.05), pressure=0))
    assert ends(results, "normal_traction")[1:] == approx([2.5, 8], rel=1e-3)
    assert results["gap"][-1] == approx(0.05 - 2 * 8 / E, rel=1e-3)
    assert_balanced(results)


@pytest.mark.parametrize("pressure", [20, 200])
def test_strength_is_a_part_of_the_weaker_soils(tmp_path, pressure):
    """The sand is the weaker under the low pressure, and the clay under the high one."""
    job = shear_box({"strength": 0.4}, move(ux=0.1), pressure=pressure)
    job["materials"] = [soil(40, 20, groups=["lower"]), soil(10, 90, groups=["upper"])]
    assert solve(tmp_path, job)["shear"][-1] == approx(0.4 * min(20 + pressure * tan(40), 90 + pressure * tan(10)))


def test_strength_follows_a_change_of_material(tmp_path):
    job = shear_box({"strength": 0.5}, move(ux=0.1), {"materials": {"lower": "weak"}}, {"materials": {"lower": "strong"}},
                    move(ux=0.2))
    job["materials"] += [soil(30, 60, groups=["lower"]), soil(20, 60, name="weak", groups=[]),
                         soil(35, 80, name="strong", groups=[])]
    first, weak, strong = (cohesion + 100 * tan(friction) for friction, cohesion in ((30, 60), (20, 60), (35, 80)))
    assert 2 * ends(solve(tmp_path, job), "shear")[1:] == approx([first, weak, weak, strong])


def test_a_deactivated_joint_is_glued_as_it_stands(tmp_path):
    job = shear_box(ROUGH, move(ux=0.1), {"deactivate": ["joint"]}, move(ux=0.11), {"activate": ["joint"]})
    strength = 10 + 100 * tan(30)
    assert ends(solve(tmp_path, job), "shear")[1:] == approx([strength, strength, strength + 0.01 * E / 4, strength], rel=1e-5)


@pytest.mark.parametrize("load, factor", [({"traction": [100, 0]}, 0.1 + tan(30)), ({"pressure": -100}, 0.5)])
def test_a_block_collapses_when_it_slides_or_lifts(tmp_path, load, factor):
    job = shear_box(ROUGH, {"loads": [{"group": "ymax", **load}]})
    job["stages"][0]["constraints"].pop()
    results = solve(tmp_path, job, status=1)
    assert results.summary["status"] == "collapsed"
    assert results["load_factor"][-1] == approx(factor, abs=1e-3)


@pytest.mark.parametrize("structures", [[], [WALL]], ids=["joint", "wall"])
def test_loads_on_the_cut_count_once(tmp_path, structures):
    job = shear_box(ROUGH, {"loads": [{"group": "line", "traction": [0, -10]}]},
                    {"loads": [{"group": "point", "force": [0, -5]}]})
    job.update(structures=structures, groups={"point": {"nodes": {"x": 0.5, "y": 0}}})
    assert ends(solve(tmp_path, job), "base") == approx([100, 110, 115])


def test_a_pressure_stays_under_the_fill_that_covers_it(tmp_path):
    job = shear_box(ROUGH, {"activate": ["upper"]})
    job["materials"][0]["unit_weight"] = 20
    job["stages"][0] = {"gravity": True, "deactivate": ["upper"], "constraints": BOX,
                        "loads": [{"group": "line", "pressure": 100}]}
    results = solve(tmp_path, job)
    assert [results["base"][-1], results["normal_traction"][-1]] == approx([140, -20])


def test_a_bolt_across_a_joint_pulls_out_of_the_shorter_side(tmp_path):
    job = shear_box({"friction_angle": 0}, move(uy=0.01), pressure=0)
    job["structures"] = [{"name": "bolt", "type": "bar", "from": [0.5, 0.95], "to": [0.5, -0.73], "EA": 1e3,
                          "bond": {"strength": 1}}]
    assert solve(tmp_path, job)["base"][-1] == approx(-0.73, rel=0.01)


def test_a_joint_slides_obliquely_in_3d(tmp_path):
    job = shear_box(ROUGH, move(ux=0.3, uz=0.4))
    job.update(analysis="3d", up="y", periodic=[{"from": f"{axis}min", "to": f"{axis}max"} for axis in "xz"])
    job["mesh"]["extrude"] = [{"from": 0, "to": 1, "cells": 1}]
    job["stages"][0]["constraints"][1]["uz"] = 0
    job["history"] += [{"name": "across", "reaction": "fz", "group": "ymax"}, *of_joint("shear_traction_1", "shear_traction_2")]
    results = solve(tmp_path, job)
    strength = 10 + 100 * tan(30)
    verify("Sliding joint on quadrilaterals: strength", "Coulomb", strength, results["across"][-1] / 0.8, 1e-6)
    # Axis 2 is the normal times axis 1, and so points along -z.
    names = ("shear", "shear_traction", "shear_traction_1", "shear_traction_2")
    assert [results[name][-1] / strength for name in names] == approx([0.6, 1, 0.6, -0.8])


def block_on_base(dimension, triangles=False):
    """A block 2 wide and 1/4 high that weighs 100 per unit of area, on a rough base."""
    up = "xyz"[dimension - 1]
    height = [{"from": 0, "to": 0.25, "cells": 1}]
    grid = {**{axis: [{"from": 0, "to": 2, "cells": 2}] for axis in "xyz"[:dimension - 1]}, up: height}
    return {
        "analysis": "3d" if dimension == 3 else "plane_strain",
        # A section is drawn upright, so its triangles face along z only if y is up.
        **({"up": "y"} if triangles else {}),
        "mesh": {"regions": [rectangle("block", 0, 0, 2, 2)], "size": 1, "extrude": height} if triangles else {"grid": grid},
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "interfaces": [{"name": "joint", "group": f"{up}min", **ROUGH}],
        "stages": [{"loads": [{"group": "all", "body_force": [0, 0, -400][-dimension:]}],
                    "constraints": [{"group": f"{up}min", "support": "fixed"}]}],
        "history": [{"name": "friction", "reaction": "fx", "group": f"{up}min"},
                    {"name": "weight", "reaction": f"f{up}", "group": f"{up}min"}, *of_joint(*TRACTIONS),
                    *of_joint("normal_traction", prefix="least_", reduce="min")],
        "output": {"every": 0},
    }


@pytest.mark.parametrize("dimension, triangles", [(2, False), (3, False), (3, True)])
def test_a_block_is_dragged_over_a_held_base(tmp_path, dimension, triangles):
    job = block_on_base(dimension, triangles)
    job["stages"].append(move("ymax" if dimension == 2 else "zmax", ux=0.1))
    results = solve(tmp_path, job)
    area = 2**(dimension - 1)
    assert ends(results, "least_normal_traction")[0] == approx(-100)
    assert results["weight"][-1] == approx(100 * area)
    verify(f"Block on a rough base, {'triangles' if triangles else f'{dimension}D'}: friction", "Coulomb",
           -area * (10 + 100 * tan(30)), results["friction"][-1], 1e-4)
    if dimension == 2:
        assert results["shear_traction"][-1] == approx(-10 - 100 * tan(30))
        assert results["slip"][-1] < -0.09


def block_on_incline(**joint):
    """A flat block of area 2 on a slope of 1 in 2, along which it is 2√5 long."""
    return {
        "analysis": "plane_strain",
        "mesh": {"regions": [{"name": "block", "polygon": [[0, 0], [4, 2], [3.8, 2.4], [-0.2, 0.4]]}], "size": 1,
                 "lines": [{"name": "line", "points": [[0, 0], [4, 2]]}]},
        "materials": [{"groups": ["all"], "unit_weight": 20, "elasticity": ELASTIC}],
        "interfaces": [{"name": "joint", "group": "line", **joint}],
        "stages": [{"type": "strength_reduction", "gravity": True, "constraints": [{"group": "line", "support": "fixed"}]}],
        "output": {"every": 0},
    }


@pytest.mark.parametrize("friction, cohesion", [(35, 0), (35, 2), (20, 0)])
def test_the_safety_of_a_block_on_an_incline(tmp_path, friction, cohesion):
    job = block_on_incline(friction_angle=friction, cohesion=cohesion)
    factor = solve(tmp_path, job).summary["stages"][-1]["factor_of_safety"]
    verify(f"Block on an incline, φ = {friction}°, c = {cohesion}: F", "statics", 2 * tan(friction) + cohesion / 4, factor, 0.006)


def test_a_joint_that_does_not_reduce_leaves_the_failure_to_another(tmp_path):
    job = shear_box({"friction_angle": 20, "reduces": False}, {"type": "strength_reduction"})
    job["interfaces"].append({"name": "sole", "group": "ymin", "friction_angle": 40})
    job["stages"][0].update(constraints=[{"group": "ymin", "support": "fixed"}],
                            loads=[{"group": "ymax", "traction": [30, -100]}])
    job["history"] = []
    assert solve(tmp_path, job).summary["stages"][-1]["factor_of_safety"] == approx(tan(40) / 0.3, abs=0.005)


def test_a_smooth_inclined_wall_pushes_and_does_not_pull(tmp_path):
    """The strip is 5 long, and lies along (0.8, 0.6)."""
    job = {
        "analysis": "plane_strain",
        "mesh": {"regions": [{"name": "strip", "polygon": [[0, 0], [4, 3], [3.4, 3.8], [-0.6, 0.8]]}], "size": 1,
                 "lines": [{"name": "foot", "points": [[0, 0], [-0.6, 0.8]]}, {"name": "line", "points": [[4, 3], [3.4, 3.8]]}]},
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "interfaces": [{"name": "joint", "group": "line", "friction_angle": 0}],
        "stages": [{"constraints": [{"group": "foot", "support": "fixed"}, {"group": "line", "un": -0.01}]},
                   move("line", un=0.02)],
        "history": [{"name": "thrust", "reaction": "fx", "group": "line"}, *of_joint(*TRACTIONS)],
    }
    results = solve(tmp_path, job)
    assert ends(results, "thrust") == approx([-0.8 * 20, 0], abs=0.02)
    assert ends(results, "normal_traction") == approx([-20, 0], abs=0.02)
    assert ends(results, "gap") == approx([0, 0.02], abs=1e-6)


@pytest.mark.parametrize("eccentricity", [0.25, 0.6])
def test_an_eccentric_footing_lifts_off(tmp_path, eccentricity):
    """A soft interface on stiff ground is Winkler's bed, whose pressure is a trapezoid or a triangle."""
    job = {
        "analysis": "plane_strain",
        "mesh": {"grid": {"x": [{"from": -1, "to": 1, "cells": 20}], "y": [{"from": -0.2, "to": 0, "cells": 1}]}},
        "materials": [{"groups": ["all"], "elasticity": {**ELASTIC, "E": 1e8}}],
        "rigid_bodies": [{"name": "footing", "group": "ymax", "centre": [0, 0]}],
        "interfaces": [{"name": "joint", "group": "ymax", "friction_angle": 30, "normal_stiffness": 1e4, "shear_stiffness": 1e4}],
        "stages": [{"constraints": [{"group": "ymin", "support": "fixed"}],
                    "loads": [{"group": "footing", "force": [0, -100], "moment": -100 * eccentricity}]}],
        "history": [{"name": "tilt", "field": "rz", "group": "footing"}, *of_joint("normal_traction", at=[1, 0]),
                    *of_joint("gap", at=[-1, 0])],
    }
    results = solve(tmp_path, job)
    contact = 3 * (1 - eccentricity)
    peak, slope = (200 / contact, 200 / contact**2) if contact < 2 else (50 + 150 * eccentricity, 150 * eccentricity)
    verify(f"Footing with e = {eccentricity / 2} B: edge pressure", "statics", -peak, results["normal_traction"][-1], 1e-3)
    assert results["tilt"][-1] == approx(-slope / 1e4, rel=1e-3)
    assert results["gap"][-1] == approx(max(0, 2 - contact) * slope / 1e4, rel=1e-3)


def test_a_pile_is_pulled_through_a_ring_of_soil(tmp_path):
    job = {
        "analysis": "axisymmetric",
        "mesh": {"regions": [rectangle("ring", 0, 0, 2, 1), rectangle("pile", 0, 0, 0.5, 1)], "size": 0.5,
                 "lines": [{"name": "line", "points": [[0.5, 0], [0.5, 1]]}]},
        "periodic": [{"from": "ymin", "to": "ymax"}],
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "initial_stress": {"xx": -100, "zz": -100},
        "interfaces": [{"name": "joint", "group": "line", **ROUGH}],
        "stages": [{"constraints": [{"group": "xmax", "support": "fixed"}, {"group": "pile", "uy": 0.1}]}],
        "history": [{"name": "drag", "reaction": "fy", "group": "xmax"}, *of_joint(*TRACTIONS)],
    }
    results = solve(tmp_path, job)
    strength = 10 + 100 * tan(30)
    verify("Shaft friction in axisymmetry", "Coulomb", -np.pi * strength, results["drag"][-1], 1e-4)
    # The pile is behind the normal and is dragged down, which is along axis 1.
    assert results["shear_traction"][-1] == approx(strength, rel=1e-4)


def test_a_disc_on_the_axis_presses_evenly(tmp_path):
    job = {**block_on_base(2), "analysis": "axisymmetric"}
    job["history"] += of_joint("normal_traction", prefix="greatest_", reduce="max")
    results = solve(tmp_path, job)
    assert [results[name][-1] for name in ("least_normal_traction", "greatest_normal_traction", "weight")] == approx(
        [-100, -100, 400 * np.pi])


def test_a_wall_is_pulled_out_between_two_soils(tmp_path):
    job = {
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("left", -1, 0, 0, 2), rectangle("right", 0, 0, 1, 2)], "size": 1,
                 "lines": [{"name": "line", "points": [[0, 0], [0, 2]]}]},
        "periodic": [{"from": "ymin", "to": "ymax"}],
        "materials": [soil(30, 20, groups=["left"]), soil(20, 40, groups=["right"])],
        "initial_stress": {"xx": -100, "yy": -100, "zz": -100},
        "structures": [WALL], "interfaces": [{"name": "joint", "group": "line", "strength": 0.5}],
        "stages": [{"constraints": [{"group": "xmin", "support": "fixed"}, {"group": "xmax", "support": "fixed"},
                                    {"group": "line", "uy": 0.1}]}],
        "history": [{"name": "pull", "reaction": "fy", "group": "line"}, *of_joint(*TRACTIONS, at=[0, 1]),
                    *of_joint(*TRACTIONS, prefix="left_", at=[-0.01, 1]), *of_joint(*TRACTIONS, prefix="right_", at=[0.01, 1])],
    }
    results = solve(tmp_path, job)
    left, right = (20 + 100 * tan(30)) / 2, (40 + 100 * tan(20)) / 2
    verify("Wall pulled out between two soils", "Coulomb", 2 * (left + right), results["pull"][-1], 1e-6)
    # The wall drags both soils up, against axis 1.
    assert [results[f"{side}shear_traction"][-1] for side in ("left_", "right_", "")] == approx(
        [-left, -right, -(left + right) / 2])
    assert results["left_slip"][-1] == approx(-0.1 + left / (E / 2))


def test_a_buried_crack_opens_as_griffiths(tmp_path):
    job = {
        "analysis": "plane_strain", "continuum": "classical",
        "mesh": {"regions": [rectangle("rock", -20, -20, 20, 20)], "size": 10,
                 "lines": [{"name": "line", "points": [[-1, 0], [1, 0]], "size": 0.05}]},
        "materials": [{"groups": ["all"], "elasticity": {"E": E, "nu": 0}}],
        "interfaces": [{"name": "joint", "group": "line", "friction_angle": 30}],
        "stages": [{"constraints": [{"group": "ymin", "support": "fixed"}], "loads": [{"group": "ymax", "pressure": -10}]}],
        "history": [*of_joint("gap", at=[0, 0]), *of_joint("gap", prefix="tip_", at=[1, 0])],
        "output": {"every": 0},
    }
    results = solve(tmp_path, job)
    verify("Buried crack: opening", "Griffith", 40 / E, results["gap"][-1], 0.01)
    assert results["tip_gap"][-1] == approx(0, abs=1e-12)


@pytest.mark.parametrize("bottom", [-1, 0], ids=["crossing", "branching"])
def test_joints_that_meet_carry_a_uniform_stress_and_part(tmp_path, bottom):
    job = {
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("rock", -1, -1, 1, 1), rectangle("corner", 0, 0, 1, 1)], "size": 1,
                 "lines": [{"name": "bed", "points": [[-1, 0], [1, 0]]}, {"name": "line", "points": [[0, bottom], [0, 1]]}]},
        "groups": {"handle": {"boundary": {"x": 1, "y": [0, 1]}}, "foot": {"boundary": {"x": 1, "y": [-1, 0]}}},
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "initial_stress": {"xx": -50, "yy": -100},
        "interfaces": [{"name": "joint", "group": "line", "friction_angle": 30},
                       {"name": "bedding", "group": "bed", "friction_angle": 0}],
        "stages": [{"constraints": [{"group": group, "support": "roller"} for group in ("xmin", "xmax", "ymin")],
                    "loads": [{"group": "ymax", "pressure": 200}]},
                   {"constraints": [{"group": "xmax", "support": "free"}, {"group": "handle", "ux": 0.1},
                                    {"group": "foot", "ux": 0}]}],
        "history": [*of_joint(*TRACTIONS, at=[0, 0.5]),
                    *({"name": way, "field": "normal_traction", "structure": "bedding", "reduce": way}
                      for way in ("min", "max"))],
    }
    results = solve(tmp_path, job)
    assert [*ends(results, "min"), *ends(results, "max")] == approx([-200] * 4, rel=1e-3)
    assert ends(results, "normal_traction") == approx([-50, 0], abs=1e-3)
    assert results["gap"][-1] == approx(0.1 - 2 * 50 / E, rel=1e-3)


def ground_with_wall(*stages, **keys):
    """Level sand with a line for a wall, which leans so that the stresses at rest shear it."""
    job = copy.deepcopy({
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("ground", -4, -6, 4, 0)], "size": 1.5,
                 "lines": [{"name": "line", "points": [[0, 0], [1, -4]]}]},
        "groups": {"strip": {"boundary": {"x": [-2, 0], "y": 0}}},
        "materials": [soil(30, 5, groups=["all"], unit_weight=20, K0=0.6, elasticity={**ELASTIC, "nu": 0.3, "length": 0.1})],
        "initial_stress": "k0",
        "structures": [WALL], "interfaces": [{"name": "joint", "group": "line", "strength": 0.8}],
        "stages": list(stages), "output": {"every": 0}, **keys,
    })
    job["stages"][0].update(gravity=True, constraints=BOX)
    return job


@pytest.mark.parametrize("initial", ["k0", {"xx": "12*y", "yy": "20*y", "zz": "12*y"}], ids=["k0", "stated"])
@pytest.mark.parametrize("stages", [[{}], [{"deactivate": ["wall"]}, {"activate": ["wall"]}, {"deactivate": ["wall"]}]],
                         ids=["from_the_start", "placed"])
def test_a_weightless_wall_leaves_the_ground_at_rest(tmp_path, initial, stages):
    history = [*of_joint("normal_traction", "shear_traction", at=[0.49, -2]),
               {"name": "moment", "field": "bending_moment", "structure": "wall", "reduce": "max_abs"},
               *({"name": name, "field": name, "group": "all", "reduce": "max_abs"} for name in ("ux", "uy"))]
    results = solve(tmp_path, ground_with_wall(*stages, initial_stress=initial, history=history))
    row = min(len(stages), 2)
    assert results.summary["warnings"] == []
    assert abs(results["ux"]).max() + abs(results["uy"]).max() < 1e-10
    assert abs(results["moment"][row]) < 1e-6
    assert results["normal_traction"][row] == approx(-(16 * 24 + 40) / 17, rel=2e-3)
    assert results["shear_traction"][row] == approx(16 * 4 / 17, rel=2e-3)


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_an_absent_wall_gives_the_answer_of_the_uncut_mesh(tmp_path, continuum):
    history = [{"name": "settlement", "field": "uy", "group": "strip"}, {"name": "stress", "field": "stress_xx", "at": [0.5, -2]},
               {"name": "on_line", "field": "ux", "group": "line"}, {"name": "base", "reaction": "mz", "group": "ymin"},
               *ENERGIES]
    job = ground_with_wall({"deactivate": ["wall"]}, {"steps": 2, "loads": [{"group": "strip", "pressure": 90}]},
                           history=history, continuum=continuum, solver={"tolerance": 1e-10})
    cut = solve(tmp_path / "cut", job)
    del job["structures"], job["interfaces"], job["stages"][0]["deactivate"]
    whole = solve(tmp_path / "whole", job)
    assert whole["dissipated"][-1] > 0.01 * whole["external"][-1]
    for entry in history:
        assert cut[entry["name"]] == approx(whole[entry["name"]], rel=1e-7, abs=1e-10), entry["name"]


def test_the_energies_balance_with_a_wall_that_slips_and_bends(tmp_path):
    job = ground_with_wall({}, {"steps": 2, "loads": [{"group": "strip", "pressure": 90}]},
                           history=[*ENERGIES, {"name": "in_soil", "energy": "dissipated", "group": "all"}])
    job["interfaces"][0]["strength"] = 0.4
    results = solve(tmp_path, job)
    assert results["dissipated"][-1] > 1.1 * results["in_soil"][-1]
    assert_balanced(results)


@pytest.mark.parametrize("analysis", ["plane_strain", "3d"])
def test_a_buried_toe_bears_but_does_not_hold_a_wall_down(tmp_path, analysis):
    mesh = {"regions": [{"name": "soil", "polygon": [[-4, -6], [4, -6], [4, 0], [-4, 0]]}], "size": 1.5,
            "lines": [{"name": "line", "points": [[0, 0], [0, -3]]}]}
    held = [{"group": "ymin", "support": "fixed"}, {"group": "xmin", "ux": 0}, {"group": "xmax", "ux": 0}]
    job = {"analysis": analysis, "mesh": mesh, "groups": {"top": {"nodes": {"x": 0, "y": 0}}},
           "materials": [{"groups": ["all"], "elasticity": ELASTIC}], "initial_stress": {"xx": -100},
           "structures": [{"name": "wall", "type": "plate", "group": "line", "EA": 1e7, "EI": 1e5}],
           "interfaces": [{"name": "joint", "group": "line", "cohesion": 2}],
           "stages": [{"constraints": [*held, {"group": "top", "uy": 0.05}]}, move("top", uy=-0.05)],
           "history": [{"name": "force", "reaction": "fy", "group": "top"}]}
    if analysis == "3d":
        job["up"], mesh["extrude"] = "y", [{"from": 0, "to": 1, "cells": 1}]
        job["stages"][0]["constraints"] += [{"group": group, "support": "symmetry"} for group in ("zmin", "zmax")]
    pulled, pushed = ends(solve(tmp_path, job), "force")
    assert pulled == approx(2 * 2 * 3, rel=1e-4) and pushed < -10 * pulled


def test_a_slab_that_is_not_there_leaves_a_toe_its_bearing(tmp_path):
    lines = [{"name": "line", "points": [[0, 0], [0, -3]]}, {"name": "floor", "points": [[-4, -3], [0, -3]]}]
    plates = [{"name": group + "_plate", "type": "plate", "group": group, "EA": 1e7, "EI": 1e5} for group in ("line", "floor")]
    job = {"analysis": "plane_strain", "continuum": "classical", "groups": {"top": {"nodes": {"x": 0, "y": 0}}},
           "mesh": {"regions": [{"name": "soil", "polygon": [[-4, -6], [4, -6], [4, 0], [-4, 0]]}], "size": 1.5, "lines": lines},
           "materials": [{"groups": ["all"], "elasticity": ELASTIC}], "structures": plates[:1],
           "interfaces": [{"name": "joint", "group": "line", "cohesion": 2}],
           "stages": [{"constraints": [{"group": "ymin", "support": "fixed"}, {"group": "top", "uy": -0.05}]}],
           "history": [{"name": "force", "reaction": "fy", "group": "top"}]}
    alone = solve(tmp_path / "alone", job)["force"][-1]
    job["structures"], job["stages"][0]["deactivate"] = plates, ["floor_plate"]
    assert solve(tmp_path / "both", job)["force"][-1] == approx(alone, rel=1e-4)


@pytest.mark.parametrize("analysis", ["plane_strain", "3d"])
def test_a_joint_that_ends_on_a_dug_face_comes_apart_there(tmp_path, analysis):
    mesh = {"regions": [{"name": "rock", "polygon": [[0, -1], [3, -1], [3, 1], [0, 1]]},
                        {"name": "pit", "polygon": [[2, -1], [3, -1], [3, 1], [2, 1]]}], "size": 0.7,
            "lines": [{"name": "line", "points": [[0, 0], [2, 0]]}]}
    job = {"analysis": analysis, "mesh": mesh, "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
           "interfaces": [{"name": "joint", "group": "line", "friction_angle": 30}],
           "stages": [{"constraints": [{"group": group, "support": "fixed"} for group in ("ymin", "ymax")]},
                      move(uy=0.001), {"deactivate": ["pit"], **move(uy=0.01)}],
           "history": [{"name": "pull", "reaction": "fy", "group": "ymax"}]}
    if analysis == "3d":
        job["up"], mesh["extrude"] = "y", [{"from": 0, "to": 1, "cells": 1}]
    _, buried, bare = ends(solve(tmp_path, job), "pull")
    assert buried > 0.001 * E / 2 and bare == approx(0, abs=1e-4 * buried)
