"""Plates and interfaces hold water back, and feel the effective stress."""
import copy

import numpy as np
import pytest
from pytest import approx

from support.consolidation import SheetPile
from support.joints import BOX, E, ELASTIC, ROUGH, TRACTIONS, WALL, ends, move, of_joint, rectangle, shear_box, tan
from support.ledger import verify
from support.solver import solve
from support.water import WATER, degree_of_consolidation, pressure_at_closed_face

CLAY = {"groups": ["all"], "elasticity": ELASTIC, "unit_weight": 20, "permeability": 1e-3}
JOINT = {"name": "joint", "group": "line", **ROUGH}


def of_wall(name, field, **keys):
    return {"name": name, "field": field, "structure": "wall", **keys}


def cantilever(*stages):
    """A wall 4 high that is clamped at its foot, between two blocks that carry no sideways effective stress."""
    job = copy.deepcopy({
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("left", -1, 0, 0, 4), rectangle("right", 0, 0, 1, 4)], "size": 1,
                 "lines": [{"name": "line", "points": [[0, 0], [0, 4]], "size": 0.5}]},
        "groups": {"foot": {"nodes": {"x": 0, "y": 0}}},
        "water_unit_weight": WATER,
        "materials": [CLAY], "structures": [{**WALL, "EA": 1e12, "EI": 1e11}],
        "interfaces": [{**JOINT, "friction_angle": 0, "cohesion": 0}],
        "stages": list(stages),
        "history": [of_wall("moment", "bending_moment", at=[0, 0]), of_wall("shear", "shear_force", at=[0, 0]),
                    {"name": "clamp", "reaction": "mz", "group": "foot"}, {"name": "thrust", "reaction": "fx", "group": "foot"}],
        "output": {"every": 0},
    })
    job["stages"][0].update(gravity=True, constraints=[
        *({"group": group, "support": "roller"} for group in ("xmin", "xmax", "ymin")),
        {"group": "foot", "ux": 0, "uy": 0, "rz": 0}])
    return job


@pytest.mark.parametrize("is_bonded", [False, True])
def test_a_wall_holds_a_water_table_back_from_a_dry_pit(tmp_path, is_bonded):
    job = cantilever({"water_table": 4}, {"deactivate": ["right"], "dry_faces": ["right"]}, {"water_table": 2}, {"dry_faces": []})
    if is_bonded:
        del job["interfaces"]
        job["materials"][0].update(unit_weight=0, saturated_unit_weight=WATER)
    results = solve(tmp_path, job)
    verify(f"{'Bonded' if is_bonded else 'Smooth'} wall beside a dry pit: moment", "γw h³/6", WATER * 4**3 / 6,
           ends(results, "clamp")[1], 1e-3)
    assert ends(results, "clamp") == approx([0, WATER * 4**3 / 6, WATER * 2**3 / 6, 0], abs=0.02)
    # The water stretches the left face, which is opposite to the normal.
    assert ends(results, "moment")[1] == approx(WATER * 4**3 / 6, rel=0.01)
    assert ends(results, "shear")[1] == approx(WATER * 4**2 / 2, rel=0.01)


def test_a_wall_with_no_cells_beside_it_takes_the_water_of_its_wet_side(tmp_path):
    job = cantilever({"water_table": 4, "deactivate": ["left", "right"], "dry_faces": ["left"]}, {"dry_faces": ["right"]},
                     {"dry_faces": []}, {"dry_faces": ["left", "right"]})
    job["mesh"]["regions"].append(rectangle("base", -1, -1, 1, 0))
    job["history"] = [of_wall("moment", "bending_moment", at=[0, 0])]
    assert ends(solve(tmp_path, job), "moment") / (WATER * 4**3 / 6) == approx([-1, 1, 0, 0], abs=0.01)


def test_a_shaft_carries_the_water_by_its_hoop_force(tmp_path):
    job = cantilever({"water_table": 4}, {"deactivate": ["left"], "dry_faces": ["left"]},
                     {"deactivate": ["right"], "dry_faces": ["right"]})
    job["mesh"].update(regions=[rectangle("base", 0, -1, 6, 0), rectangle("left", 0, 0, 5, 4), rectangle("right", 5, 0, 6, 4)],
                       lines=[{"name": "line", "points": [[5, 0], [5, 4]], "size": 0.5}])
    job.update(analysis="axisymmetric", groups={}, structures=[{**WALL, "EA": 1e8, "EI": 1e3}],
               history=[of_wall("hoop", "axial_force_22", at=[5, 2])])
    job["stages"][0]["constraints"] = BOX
    assert ends(solve(tmp_path, job), "hoop") == approx([0, -100, 100], abs=0.05)


@pytest.mark.parametrize("drainage", ["porous", "none"])
def test_uplift_lessens_the_friction_under_a_block(tmp_path, drainage):
    job = shear_box(ROUGH, move(ux=0.1), {"water_table": 0.5, **move(ux=0.2)}, {"water_table": 5, **move(ux=0.3)}, pressure=30)
    job.update(water_unit_weight=WATER, materials=[CLAY, {"groups": ["upper"], "elasticity": ELASTIC, "unit_weight": 20,
                                                          "drainage": drainage}])
    job["stages"][0]["gravity"] = True
    results = solve(tmp_path, job)
    assert ends(results, "normal_traction")[1:] == approx([-50, -45, -40], rel=1e-3)
    verify(f"Submerged block with `drainage: {drainage}`: friction", "Archimedes", 10 + 40 * tan(30), results["shear"][-1], 1e-5)


@pytest.mark.parametrize("drainage", ["porous", "none"])
def test_water_gets_under_a_block_on_a_held_base(tmp_path, drainage):
    job = shear_box({**ROUGH, "permeable": True}, move(ux=0.1), pressure=30)
    job.update(water_unit_weight=WATER, materials=[{"groups": ["all"], "elasticity": ELASTIC, "unit_weight": 20,
                                                    "drainage": drainage}])
    job["interfaces"][0]["group"] = "ymin"
    job["stages"][0].update(gravity=True, water_table=3)
    results = solve(tmp_path, job)
    assert [results["shear"][-1], results["base"][-1]] == approx([10 + 50 * tan(30), 90], rel=1e-5)


@pytest.mark.parametrize("cover", [{"structures": [{**WALL, "group": "ymax"}]},
                                   {"rigid_bodies": [{"name": "cap", "group": "ymax", "centre": [0.5, 1]}]}],
                         ids=["raft", "body"])
def test_a_lid_floats_on_the_pore_pressure_unless_free_water_covers_it(tmp_path, cover):
    job = shear_box({**ROUGH, "group": "ymax"}, {"water_table": 3}, {"dry_faces": ["ymax"]}, pressure=30)
    job.update(cover, water_unit_weight=WATER, materials=[CLAY], periodic=[])
    job["stages"][0].update(gravity=True, constraints=BOX)
    results = solve(tmp_path, job)
    assert ends(results, "normal_traction") == approx([-30, -30, -10], rel=1e-5)
    assert ends(results, "base") == approx([70, 90, 70])


def sheet_pile(**keys):
    """A pile half-way through a layer 10 deep, which holds back 4 of water."""
    return copy.deepcopy({
        "analysis": "plane_strain", "continuum": "classical",
        "mesh": {"regions": [rectangle("sand", -40, -10, 40, 0)], "size": 4,
                 "lines": [{"name": "line", "points": [[0, 0], [0, -5]], "size": 0.5},
                           {"name": "line", "points": [[0, -4.9], [0, -5]], "size": 0.03}]},
        "groups": {"upstream": {"boundary": {"x": [-40, 0], "y": 0}}, "downstream": {"boundary": {"x": [0, 40], "y": 0}}},
        "water_unit_weight": WATER,
        "materials": [{**CLAY, "elasticity": {"E": E, "nu": 0.3}}],
        "stages": [{"type": "seepage", "gravity": True, "constraints": BOX,
                    "flow": [{"group": "upstream", "head": 4}, {"group": "downstream", "head": 0}]}],
        "history": [{"name": "discharge", "outflow": "downstream"}, {"name": "before", "field": "head", "at": [-1e-3, -2.5]},
                    {"name": "behind", "field": "head", "at": [1e-3, -2.5]},
                    {"name": "weight", "reaction": "fy", "group": "ymin"}],
        "output": {"every": 0}, **keys,
    })


@pytest.mark.parametrize("kind, keys", [("plate", {"structures": [WALL]}), ("interface", {"interfaces": [JOINT]})])
def test_water_seeps_round_a_sheet_pile(tmp_path, kind, keys):
    results, exact = solve(tmp_path, sheet_pile(**keys)), SheetPile(5, 10)
    verify(f"Sheet pile as {kind}: discharge", "conformal map", 4e-3 * exact.discharge, results["discharge"][-1], 0.01)
    verify(f"Sheet pile as {kind}: head half-way down", "conformal map", 4 * exact.head(2.5), results["behind"][-1], 0.01)
    assert results["before"][-1] == approx(4 - 4 * exact.head(2.5), rel=0.003)
    assert results["weight"][-1] == approx(20 * 800 + 40 * 4 * WATER)


def test_a_wall_down_to_the_base_cuts_the_flow_off(tmp_path):
    job = sheet_pile(structures=[WALL])
    job["mesh"]["lines"] = [{"name": "line", "points": [[0, 0], [0, -10]]}]
    results = solve(tmp_path, job)
    assert [results[name][-1] for name in ("discharge", "before", "behind")] == approx([0, 4, 0], abs=1e-9)


def test_a_cofferdam_takes_the_free_water_that_stands_against_it(tmp_path):
    job = sheet_pile(structures=[WALL], history=[of_wall("moment", "bending_moment", at=[0, 1])])
    job["mesh"]["regions"].append(rectangle("air", -40, 0, 40, 5))
    job["mesh"]["lines"] = [{"name": "line", "points": [[0, 5], [0, -5]], "size": 0.5}]
    job["stages"][0]["deactivate"] = ["air"]
    assert solve(tmp_path, job)["moment"][-1] == approx(WATER * 3**3 / 6, rel=0.02)


def test_the_net_water_pressure_on_a_sheet_pile(tmp_path):
    """An interface of almost no stiffness leaves the water as the only load along the pile."""
    job = sheet_pile(structures=[WALL], interfaces=[{**JOINT, "normal_stiffness": 1e-3, "shear_stiffness": 1e-3}])
    job["structures"][0].update(EA=1e12, EI=1e11)
    job["groups"]["top"] = {"nodes": {"x": 0, "y": 0}}
    job["stages"][0]["constraints"] = [*BOX, {"group": "top", "ux": 0, "uy": 0, "rz": 0}]
    job["history"] = [of_wall(name, "shear_force", at=[0, depth]) for name, depth in (("upper", -1.25), ("lower", -3.75))]
    results = solve(tmp_path, job)
    depths = np.linspace(1.25, 3.75, 200)
    thrust = np.trapz(4 * WATER * (1 - 2 * SheetPile(5, 10).head(depths)), depths)
    verify("Sheet pile: net thrust of the water", "conformal map", thrust, results["lower"][-1] - results["upper"][-1], 0.01)


def layer(*stages, **keys):
    """A column 10 high with a line across its middle. The coefficient of consolidation is 1."""
    job = copy.deepcopy({
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("clay", 0, -10, 0.5, 0)], "size": 0.5,
                 "lines": [{"name": "line", "points": [[0, -5], [0.5, -5]]}]},
        "water_unit_weight": WATER, "materials": [CLAY], "stages": list(stages),
        "history": [{"name": "settlement", "field": "uy", "group": "ymax"},
                    {"name": "excess", "field": "excess_pore_pressure", "group": "ymin"}],
        "output": {"every": 0}, **keys,
    })
    job["stages"][0]["constraints"] = BOX
    return job


LOAD = {"undrained": True, "loads": [{"group": "ymax", "pressure": 100}]}
BARRIERS = {"plate": {"structures": [WALL]}, "joint": {"interfaces": [JOINT]},
            "jointed plate": {"structures": [WALL], "interfaces": [JOINT]}}


def barrier(kind, **keys):
    parts = copy.deepcopy(BARRIERS[kind])
    list(parts.values())[-1][0].update(keys)
    return parts


def wait(time, **keys):
    return {"type": "consolidation", "time": time, "flow": [{"group": "ymax", "drained": True}], **keys}


@pytest.mark.parametrize("kind", BARRIERS)
def test_water_consolidates_through_what_is_permeable(tmp_path, kind):
    results = solve(tmp_path, layer(LOAD, wait(30), **barrier(kind, permeable=True)))
    verify(f"Consolidation through a permeable {kind}: settlement", "Terzaghi", -0.1 * degree_of_consolidation(0.3),
           results["settlement"][-1], 0.005)
    assert results["excess"][-1] == approx(100 * pressure_at_closed_face(0.3), rel=0.005)


@pytest.mark.parametrize("kind", BARRIERS)
def test_a_watertight_layer_keeps_the_excess_until_it_is_removed(tmp_path, kind):
    gone = ["joint" if kind == "joint" else "wall"]
    results = solve(tmp_path, layer(LOAD, wait(7.5), wait(500), wait(30, deactivate=gone), **barrier(kind)))
    verify(f"Consolidation above a watertight {kind}: settlement", "Terzaghi", -0.05 * degree_of_consolidation(0.3),
           ends(results, "settlement")[1], 0.005)
    assert ends(results, "excess")[:3] == approx([100] * 3, rel=1e-4)
    waves = np.pi * (np.arange(50) + 0.5)
    assert results["excess"][-1] == approx(np.sum(200 / waves * np.sin(waves / 2) * np.exp(-0.3 * waves**2)), rel=0.01)
    assert all(abs(stage["water_balance"]["error"]) < 1e-3 for stage in results.summary["stages"][1:])


@pytest.mark.parametrize("is_permeable", [False, True])
def test_a_raft_drains_the_clay_only_if_it_is_permeable(tmp_path, is_permeable):
    results = solve(tmp_path, layer(LOAD, wait(30), structures=[{**WALL, "group": "ymax", "permeable": is_permeable}]))
    assert results["settlement"][-1] == approx(-0.1 * degree_of_consolidation(0.3) * is_permeable, abs=3e-4)
    assert results["excess"][-1] == approx(100 * (pressure_at_closed_face(0.3) if is_permeable else 1), rel=0.005)


@pytest.mark.parametrize("kind", BARRIERS)
def test_steady_flow_passes_what_is_permeable(tmp_path, kind):
    flow = {"type": "seepage", "gravity": True, "flow": [{"group": "ymax", "head": 5}, {"group": "ymin", "head": 1}]}
    job = layer(flow, **barrier(kind, permeable=True), history=[{"name": "discharge", "outflow": "ymin"}])
    assert solve(tmp_path, job)["discharge"][-1] == approx(0.5 * 1e-3 * 0.4)


@pytest.mark.parametrize("kind", ["joint", "jointed plate"])
def test_an_undrained_load_adds_no_friction_until_it_has_drained(tmp_path, kind):
    quick = {"undrained": True, "loads": [{"group": "ymax", "pressure": 300}], **move(ux=0.1)}
    job = shear_box({**ROUGH, "permeable": True}, quick, wait(100), move(ux=0.3))
    job.update(water_unit_weight=WATER, materials=[CLAY], structures=BARRIERS[kind].get("structures", []))
    results = solve(tmp_path, job)
    verify(f"Undrained load on a {kind}: strength", "effective stress", 10 + 100 * tan(30), ends(results, "shear")[1], 1e-3)
    assert ends(results, "normal_traction") == approx([-100, -100, -300, -300], rel=1e-3)
    assert results["shear"][-1] == approx(10 + 300 * tan(30), rel=1e-5)


def test_a_wall_is_placed_in_soil_that_has_an_excess(tmp_path):
    job = layer({"deactivate": ["wall"], "loads": [{"group": "ymax", "pressure": 40}]}, LOAD,
                {"undrained": True, "activate": ["wall"]}, **barrier("jointed plate"))
    job["history"] += of_joint(*TRACTIONS)
    results = solve(tmp_path, job)
    assert [results["normal_traction"][-1], results["excess"][-1]] == approx([-40, 60], rel=1e-4)
    assert results["settlement"][-1] == approx(results["settlement"][-2], abs=1e-9)


def test_a_wall_that_is_removed_lets_the_heads_level_out(tmp_path):
    flow = {"type": "seepage", "gravity": True, "flow": [{"group": "ymax", "head": 5}, {"group": "ymin", "head": 1}]}
    history = [{"name": "discharge", "outflow": "ymin"}, {"name": "above", "field": "head", "at": [0.25, -4.9]},
               *of_joint("normal_traction", prefix="upper_", at=[0.25, -4.99]),
               *of_joint("normal_traction", prefix="lower_", at=[0.25, -5.01])]
    results = solve(tmp_path, layer(flow, {"type": "seepage", "deactivate": ["wall"]},
                                    **barrier("jointed plate"), history=history))
    assert ends(results, "discharge") == approx([0, 2e-4], abs=1e-12)
    assert ends(results, "above") == approx([5, 3.04])
    assert [results["upper_normal_traction"][1], results["lower_normal_traction"][1]] == approx([-50, -90], rel=1e-4)
