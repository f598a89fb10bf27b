"""Struts, cables, anchors and nails, against statics."""
import numpy as np
import pytest
from pytest import approx

from support.ledger import verify
from support.structures import ENERGIES, NO_SOIL, final, grid, points, probe, reaction, record, stage_ends

E, EA = 1e4, 3e3
BASE = {"group": "ymin", "support": "fixed"}
FORCE = probe("axial_force", structure="bar")


def block(bar, *stages, analysis="plane_strain", cells=3, modulus=E, **job):
    """A square or cube of side 2, with no Poisson effect."""
    mesh = grid(**{axis: (0, 2, cells) for axis in "xyz"[:len(bar["from"])]})
    return {"analysis": analysis, "mesh": mesh, "continuum": "classical", "output": {"every": 0}, "stages": list(stages),
            "materials": [{"groups": ["all"], "elasticity": {"E": modulus, "nu": 0}}],
            "structures": [{"name": "bar", "type": "bar", "EA": EA, **bar}], **job}


def capped(*stages, **bar):
    """The block has a stiffness of E under its rigid cap, from which a bar of stiffness 1000 rises to a fixed point."""
    stages[0]["constraints"] = [BASE, *stages[0].get("constraints", [])]
    return block({"from": [1, 2], "to": [1, 5], **bar}, *stages,
                 rigid_bodies=[{"name": "cap", "group": "ymax", "centre": [1, 2]}])


def move_cap(uy, **stage):
    return {"constraints": [{"group": "cap", "uy": uy}], **stage}


def along(job, field, distance):
    bar = job["structures"][0]
    way = np.subtract(bar["to"], bar["from"])
    return probe(field, *(bar["from"] + distance * way / np.linalg.norm(way)), structure="bar")


def assert_energies_balance(results):
    assert results["external"] == approx(results["elastic"] + results["dissipated"], abs=1e-4 * results["external"].max())


@pytest.mark.parametrize("analysis, head, tail", [("plane_strain", [0.3, 0.45], [1.7, 1.1]),
                                                  ("axisymmetric", [0.3, 0.45], [1.7, 1.1]),
                                                  ("3d", [0.3, 0.45, 1.9], [1.7, 1.1, 0.2])])
def test_a_bar_between_nodes_stretches_with_the_solid(tmp_path, analysis, head, tail):
    def motion(x, y, z=0):
        return 1e-3 * np.array([x + x * y, x * x - 2 * y, x * z + y])[:len(head)]
    held = dict(zip(("ux", "uy", "uz"), ["1e-3*(x + x*y)", "1e-3*(x*x - 2*y)", "1e-3*(x*z + y)"][:len(head)]))
    job = block({"from": head, "to": tail}, {"constraints": [{"group": "all", **held}]}, analysis=analysis)
    way = np.subtract(tail, head)
    assert final(tmp_path, job, force=FORCE)["force"] == approx(EA * (motion(*tail) - motion(*head)) @ way / (way @ way))


def test_a_tripod_shares_its_load_by_statics(tmp_path):
    apex, feet, load = np.array([0.7, 1.1, 2]), np.array([[5, 1, 4], [-2, 4, 5], [0, -3, 3]]), [3, -2, -10]
    stage = {"constraints": [{"group": "body", "rx": 0, "ry": 0, "rz": 0}], "loads": [{"group": "body", "force": load}]}
    job = block({"from": apex.tolist()}, stage, analysis="3d", cells=1,
                rigid_bodies=[{"name": "body", "group": "all", "centre": apex.tolist()}])
    job["structures"] = [{**job["structures"][0], "name": name, "to": foot.tolist()} for name, foot in zip("abc", feet)]
    found = final(tmp_path, job, **{name: probe("axial_force", structure=name) for name in "abc"})
    ways = (feet - apex).T / np.linalg.norm(feet - apex, axis=1)
    assert list(found.values()) == approx(-np.linalg.solve(ways, load))


@pytest.mark.parametrize("radius, width", [(0, 1), (0.9, 2 * np.pi * 0.9)])
def test_in_axisymmetry_a_bar_is_a_ring_unless_it_is_on_the_axis(tmp_path, radius, width):
    job = block({"from": [radius, 2], "to": [radius, 5]}, {"constraints": [BASE, {"group": "ymax", "uy": -0.01}]},
                analysis="axisymmetric")
    found = final(tmp_path, job, force=FORCE, push=reaction("fy", "ymax"))
    assert found == approx({"force": 10, "push": -E * 0.005 * 4 * np.pi - 10 * width})


@pytest.mark.parametrize("miss", [0, 0.04])
def test_a_strut_props_a_wall_between_its_nodes(tmp_path, miss):
    stage = {"constraints": [{"group": "foot", "support": "fixed"}], "loads": [{"group": "xmin", "pressure": 6}]}
    job = block({"from": [miss, 1.45], "to": [3, 1.45]}, stage, materials=NO_SOIL, groups=points(foot=(0, 0)))
    job["structures"].append({"name": "wall", "type": "plate", "group": "xmin", "E": 1e7, "thickness": 0.1})
    assert final(tmp_path, job, force=FORCE)["force"] == approx(-6 * 2 / 1.45)


def test_a_bar_yields_at_each_limit_and_unloads_elastically(tmp_path):
    job = capped(move_cap(-0.03, steps=3), move_cap(-0.02), move_cap(0.01), move_cap(0), tension_limit=12, compression_limit=5)
    results = record(tmp_path, job, force=FORCE, **ENERGIES)
    assert stage_ends(results, "force") == approx([12, 2, -5, 5])
    assert results["dissipated"][-1] == approx(12 * 0.018 + 5 * 0.023, rel=1e-4)
    assert_energies_balance(results)


@pytest.mark.parametrize("way, limit", [(1, "compression_limit"), (-1, "tension_limit")])
def test_a_cable_or_a_loose_strut_takes_up_its_slack_first(tmp_path, way, limit):
    job = capped(*(move_cap(way * uy) for uy in (-0.01, 0.02, 0.005, -0.004)), **{limit: 0})
    results = record(tmp_path, job, force=FORCE, **ENERGIES)
    assert stage_ends(results, "force") == approx([way * 10, 0, 0, way * 4], abs=1e-6)
    assert results["dissipated"] == approx(0, abs=1e-6)
    assert_energies_balance(results)


def test_a_jack_ramps_up_locks_off_and_can_be_used_again(tmp_path):
    job = capped({"prestress": {"bar": 40}, "steps": 4}, {"loads": [{"group": "cap", "force": [0, -110]}]},
                 {"prestress": {"bar": 20}, "steps": 2}, {"deactivate": ["bar"], "steps": 2})
    results = record(tmp_path, job, force=FORCE, lift={"field": "uy", "group": "cap"}, **ENERGIES)
    assert results["force"][:8] == approx([0, 10, 20, 30, 40, 50, 35, 20])
    assert E * results["lift"] == approx([0, 10, 20, 30, 40, -60, -75, -90, -100, -110])
    assert results["external"][4] == approx(40**2 / 2 * (1 / E + 1 / 1000))
    assert results["external"][:8] == approx(results["elastic"][:8])


def test_a_bar_is_placed_free_of_stress(tmp_path):
    job = capped(move_cap(-0.01, deactivate=["bar"]), {"activate": ["bar"]}, move_cap(-0.013), {"deactivate": ["bar"]},
                 move_cap(-0.02, activate=["bar"]), {"reset_displacements": True, **move_cap(-0.001)})
    forces = stage_ends(record(tmp_path, job, force=FORCE), "force")
    assert [forces[k] for k in (1, 2, 4, 5)] == approx([0, 3, 7, 8], abs=1e-9)


def test_a_slack_cable_can_be_jacked(tmp_path):
    job = capped({"loads": [{"group": "cap", "force": [0, 100]}]}, {"prestress": {"bar": 30}},
                 {"loads": [{"group": "cap", "force": [0, 89]}]}, compression_limit=0)
    assert stage_ends(record(tmp_path, job, force=FORCE), "force") == approx([0, 30, 31], abs=1e-6)


def pulled_nail(analysis, head, tail, bond, *later, pull=0.05):
    """The nail's head is fixed in space, and the block is drawn away from it along the nail."""
    way = np.subtract(tail, head) / np.linalg.norm(np.subtract(tail, head))
    held = {"group": "ymin", **{f"u{axis}": float(pull * part) for axis, part in zip("xyz", way)}}
    return block({"from": head, "to": tail, "bond": bond}, {"constraints": [held], "steps": 5}, *later, analysis=analysis,
                 cells=4 if len(head) == 2 else 3)


@pytest.mark.parametrize("analysis, head, tail, width", [
    ("plane_strain", [0.2, 2.8], [1.7, 0.8], 1), ("plane_strain", [1, 3], [1, 0.5], 1), ("axisymmetric", [0, 3], [0, 0.5], 1),
    ("axisymmetric", [0.8, 3], [0.8, 0.5], 1.6 * np.pi), ("3d", [0.2, 2.8, 0.3], [1.1, 0.8, 1.5], 1)])
def test_a_nail_pulls_out_at_its_bond_strength(tmp_path, analysis, head, tail, width):
    job = pulled_nail(analysis, head, tail, {"strength": 4, "from": 1})
    results = record(tmp_path, job, free=along(job, "axial_force", 0.5), inner=along(job, "axial_force", 1.6),
                     end=along(job, "axial_force", 2.5), slip=along(job, "slip", 2), pull=reaction("fy", "ymin"), **ENERGIES)
    verify(f"Nail from {head}, {analysis}, pull-out", "strength × length", 6, results["free"][-1], 1e-5)
    assert [results["inner"][-1], results["end"][-1]] == approx([3.6, 0], abs=1e-4)
    assert results["pull"][-1] == approx(6 * width * (tail[1] - head[1]) / 2.5, rel=1e-5)
    assert -0.05 < results["slip"][-1] < -0.04
    assert_energies_balance(results)


def test_a_nail_in_rigid_ground_slips_from_its_head_on(tmp_path):
    job = block({"from": [0.9, 3], "to": [0.9, 0], "bond": {"strength": 4, "from": 1}},
                {"constraints": [{"group": "all", "ux": 0, "uy": -(4 + 2) / EA}]}, cells=12, modulus=1e6)
    found = final(tmp_path, job, head=along(job, "axial_force", 0), half=along(job, "axial_force", 1.5),
                  deep=along(job, "axial_force", 2.5))
    # A force of 4 slips over a length of 1, and stretches that by half as much as the free length.
    verify("Nail that slips over half its bond, force", "statics", 4, found["head"], 2e-3)
    assert [found["half"], found["deep"]] == approx([2, 0], abs=0.01)


def test_a_nail_breaks_before_a_stronger_bond(tmp_path):
    job = pulled_nail("plane_strain", [0.2, 2.8], [1.7, 0.8], {"strength": 4, "from": 1})
    job["structures"][0]["tension_limit"] = 5
    assert final(tmp_path, job, force=along(job, "axial_force", 0))["force"] == approx(5)


def test_a_bond_holds_nothing_in_cells_that_are_dug_out(tmp_path):
    job = pulled_nail("plane_strain", [0.9, 3], [0.9, 0.5], {"strength": 4, "from": 1}, {"deactivate": ["top"]})
    job["groups"] = {"top": {"cells": {"y": [1.5, 2]}}}
    results = record(tmp_path, job, head=along(job, "axial_force", 0), bare=along(job, "axial_force", 1.3))
    assert stage_ends(results, "head") == approx([6, 4], rel=1e-5)
    assert stage_ends(results, "bare") == approx([4.8, 4], rel=1e-5)


def test_a_prestressed_anchor_squeezes_the_ground_between_its_head_and_its_bond(tmp_path):
    job = capped({"prestress": {"bar": 30}, "steps": 3}, {}, to=[1, 0.2], bond={"strength": 50, "from": 1})
    results = record(tmp_path, job, free=along(job, "axial_force", 0.5), end=along(job, "axial_force", 1.8),
                     base=reaction("fy", "ymin"), sink={"field": "uy", "group": "cap"}, **ENERGIES)
    assert results["free"] == approx([0, 10, 20, 30, 30])
    assert [results["end"][-1], results["base"][-1]] == approx([0, 0], abs=1e-4)
    # By reciprocity the cap sinks as a column does that is as long as from the head to the resultant of the bond.
    assert 1 < -results["sink"][-1] * 2 * E / 30 < 1.4
    assert_energies_balance(results)


def hanging_block(reduces):
    """A block that weighs 4 hangs from a nail whose bond holds 6."""
    job = block({"from": [1, 3], "to": [1, 0.5], "bond": {"strength": 4, "from": 1, "reduces": reduces}},
                {"gravity": True, "constraints": [{"group": "xmin", "ux": 0}]}, {"type": "strength_reduction"}, cells=4)
    job["materials"][0].update(unit_weight=1, plasticity={"criterion": "tresca", "cohesion": 20})
    return job


def test_a_strength_reduction_weakens_only_a_bond_that_reduces(tmp_path):
    weakened, kept = (record(tmp_path, hanging_block(reduces), force=FORCE).safety()["factor"].max() for reduces in (True, False))
    assert weakened == approx(1.5, rel=0.01) and kept > 5


def two_plates_apart(bar):
    """A bar across soft soil, from a held plate to one that is pulled."""
    plates = [{"name": side, "type": "plate", "group": side, "EA": 1e6, "EI": 1e6} for side in ("xmin", "xmax")]
    return {"analysis": "plane_strain", "materials": [{"groups": ["all"], "elasticity": {"E": 1e-6, "nu": 0, "length": 0.1}}],
            "mesh": {"grid": {"x": [{"from": 0, "to": 2, "cells": 4}], "y": [{"from": 0, "to": 1, "cells": 2}]}},
            "structures": [*plates, {"name": "strip", "type": "bar", "EA": 1e3, **bar}],
            "stages": [{"constraints": [{"group": "xmin", "support": "fixed"}, {"group": "xmax", "ux": 0.01, "uy": 0}]}]}


def test_a_bonded_strip_ties_two_facings(tmp_path):
    job = two_plates_apart({"from": [0, 0.4], "to": [2, 0.4], "bond": {"strength": 1}})
    assert final(tmp_path, job, pull=reaction("fx", "xmax"))["pull"] == approx(1e3 * 0.01 / 2, rel=1e-5)


@pytest.mark.parametrize("miss, pull, is_warned", [(1e-3, 5, False), (0.05, 0, True)])
def test_an_end_that_just_misses_a_dug_face_is_tied_or_warned_of(tmp_path, miss, pull, is_warned):
    job = two_plates_apart({"from": [0, 0.4], "to": [2 + miss, 0.4]})
    job["mesh"]["grid"]["x"].append({"to": 3, "cells": 2})
    job["groups"] = {"dug": {"cells": {"x": [2, 3]}}, "face": {"boundary": {"x": 2}}}
    job["stages"][0]["deactivate"], job["stages"][0]["constraints"][1]["group"] = ["dug"], "face"
    del job["structures"][1]
    results = record(tmp_path, job, pull=reaction("fx", "face"))
    assert results["pull"][-1] == approx(pull, abs=0.01)
    assert any("misses the model" in warning for warning in results.summary["warnings"]) == is_warned
