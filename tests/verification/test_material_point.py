"""The constitutive family through `cosserat point`, against closed forms."""
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from support.ledger import keep_curve, verify
from support.solver import cosserat, example, solve

K, G, GC, LENGTH = 3e4, 1e4, 4e3, 0.01
SINE = np.sin(np.radians(30))


def point(plasticity, *path, pressure=100, **elasticity):
    return {"material": {"elasticity": elasticity or {"K": K, "G": G, "Gc": GC, "length": LENGTH}, "plasticity": plasticity},
            "initial_stress": dict.fromkeys(["xx", "yy", "zz"], -pressure), "path": list(path)}


def sand(criterion="mohr_coulomb", **changes):
    return {"criterion": criterion, "friction_angle": 30, "dilation_angle": 10, "cohesion": 0, **changes}


def triaxial(strain, steps=1):
    return {"steps": steps, "strain": {"yy": strain}, "stress": {"xx": -100, "zz": -100}}


def shear(strain, steps=1):
    return {"steps": steps, "strain": {"xy": strain, "yx": strain}}


# Each criterion in its authors' own form, on compressive principal stresses, greatest first.
CRITERIA = {
    "drucker_prager": lambda s: np.sqrt(1.5) * np.linalg.norm(s - s.mean()) / s.mean(),
    "mohr_coulomb": lambda s: s[0] / s[2],
    "matsuoka_nakai": lambda s: s.sum() * (1 / s).sum(),
    "lade_duncan": lambda s: s.sum() ** 3 / s.prod(),
}


def failure_stresses(criterion, b):
    """At a least stress of 100, with the middle one a fraction b of the way to the greatest."""
    def stresses(ratio, fraction):
        return 100 * np.array([ratio, 1 + fraction * (ratio - 1), 1])

    measure = CRITERIA[criterion]
    return stresses(brentq(lambda ratio: measure(stresses(ratio, b)) - measure(stresses(3, 0)), 1, 50, xtol=1e-14), b)


@pytest.mark.parametrize("criterion", CRITERIA)
def test_stress_control_finds_the_strength_at_every_lode_angle(tmp_path, criterion):
    found = {}
    for b in (0, 0.25, 0.5, 0.75, 1):
        leg = {"stress": {"xx": -2100, "yy": -100 - 2000 * b, "zz": -100}}
        results = solve(tmp_path, point(sand(criterion), leg), status=1)
        found[b] = -np.array([results[f"stress_{axis}"][-1] for axis in ("xx", "yy", "zz")])
        assert found[b] == approx(failure_stresses(criterion, b), rel=1e-5)
        assert results.summary["status"] == "collapsed" and "beyond the material's strength" in results.process.stderr
    verify(f"True triaxial strength at b = 0.5, `{criterion}`", "the criterion in principal stresses",
           failure_stresses(criterion, 0.5)[0], found[0.5][0], 1e-5)

    def keep_section(states, exact):
        ratios = np.array([s / s.mean() for s in states])
        keep_curve("sections", criterion, (ratios[:, 1] - ratios[:, 2]) * np.sqrt(0.75), 1.5 * (ratios[:, 0] - 1), exact)

    keep_section([failure_stresses(criterion, b) for b in np.linspace(0, 1, 30)], True)
    keep_section(found.values(), False)


@pytest.mark.parametrize("plasticity", [
    sand(), sand("matsuoka_nakai"), sand(form="convex"), sand(rounding={"beta": 0.9999, "fit": "circumscribed"}),
    sand(potential={"criterion": "drucker_prager"}), sand(dilation_angle=0),
])
def test_single_steps_reach_both_corners_and_keep_the_symmetry(tmp_path, plasticity):
    results = solve(tmp_path, point(plasticity, triaxial(-1), triaxial(1)))
    assert results["stress_yy"] == approx([-100, -300, -100 / 3], rel=1e-8)
    assert results["strain_xx"] == approx(results["strain_zz"], rel=1e-6)
    assert results["lode_angle"][1:] == approx([30, -30])


@pytest.mark.parametrize("friction", [1e-6, 60])
@pytest.mark.parametrize("criterion", CRITERIA)
def test_extreme_friction(tmp_path, criterion, friction):
    results = solve(tmp_path, point(sand(criterion, friction_angle=friction, dilation_angle=0, cohesion=10), triaxial(-0.5, 5)))
    root = np.tan(np.radians(45 + friction / 2))
    assert -results["stress_yy"][-1] == approx(100 * root ** 2 + 20 * root, rel=1e-9)


def test_stress_control_leaves_a_corner(tmp_path):
    results = solve(tmp_path, point(sand(), triaxial(-0.05), {"strain": {"yy": -0.1}, "stress": {"xx": -110, "zz": -100}}))
    assert (results["stress_xx"][-1], results["stress_yy"][-1]) == approx((-110, -300))
    # Off the corner, the middle stress's direction has no plastic flow.
    assert np.diff(results["strain_xx"])[-1] == approx(-10 * (1 / (9 * K) + 1 / (3 * G)))


def test_stress_control_leaves_the_apex(tmp_path):
    stretch = {"strain": dict.fromkeys(["xx", "yy", "zz"], 0.1)}
    results = solve(tmp_path, point(sand(cohesion=10), stretch, {"stress": {"xx": -50, "yy": -60, "zz": -70}}))
    verify("Tension past the apex: mean stress", "closed form: c cot φ", 10 * np.sqrt(3), results["p"][1], 1e-12)
    assert results["p"][2] == approx(-60)


def test_inscribed_tresca_touches_in_pure_shear_and_falls_short_at_the_corner(tmp_path):
    rounded = {"criterion": "tresca", "yield_stress": 40, "rounding": {"beta": 0.99, "fit": "inscribed"}}
    verify("Rounded Tresca, inscribed: shear strength", "closed form: c", 20,
           solve(tmp_path, point(rounded, shear(0.1)))["stress_xy"][-1], 1e-10)
    verify("Rounded Tresca, inscribed: triaxial strength", "closed form: √3 c / cos(asin(β)/3)",
           20 * np.sqrt(3) / np.cos(np.arcsin(0.99) / 3), solve(tmp_path, point(rounded, triaxial(-0.1)))["q"][-1], 1e-10)


def test_custom_constants_give_the_criterion_that_they_describe(tmp_path):
    constants = {"alpha": float(2 * np.sqrt(3 + SINE ** 2) / (3 - SINE)),
                 "beta": float(SINE * (9 - SINE ** 2) / (3 + SINE ** 2) ** 1.5), "gamma": 0}
    assert solve(tmp_path, point(sand(constants), triaxial(0.1)))["stress_yy"][-1] == approx(-100 / 3)


def test_the_potential_sets_the_dilation(tmp_path):
    results = solve(tmp_path, point(sand(potential={"criterion": "drucker_prager"}), triaxial(0.1), triaxial(0.2)))
    axial, radial = np.diff(results["strain_yy"])[-1], np.diff(results["strain_xx"])[-1]
    sine = np.sin(np.radians(10))
    verify("Mohr-Coulomb with a Drucker-Prager potential: dilatancy in extension", "closed form: 6 sin ψ / (3 - sin ψ)",
           6 * sine / (3 - sine), (axial + 2 * radial) / (2 / 3 * (axial - radial)), 1e-8)


@pytest.mark.parametrize("name, law, exact", [
    ("exponential softening", {"initial": 100, "final": 40, "rate": 60}, lambda m: 40 + 60 * np.exp(-60 * m)),
    ("exponential hardening", {"initial": 50, "final": 90, "rate": 80}, lambda m: 90 - 40 * np.exp(-80 * m)),
    ("tabulated", {"table": [[0, 70], [0.01, 80], [0.04, 20]]}, lambda m: np.interp(m, [0, 0.01, 0.04], [70, 80, 20])),
])
def test_hardening_laws_in_shear(tmp_path, name, law, exact):
    results = solve(tmp_path, point({"criterion": "tresca", "cohesion": law}, shear(0.06, 30)))
    multiplier = np.linspace(0, 0.06, 6001)
    strain = exact(multiplier) / (2 * G) + multiplier  # Γ √3/2 = 1 in pure shear
    keep_curve("hardening", name, [0, *strain[::50]], [0, *exact(multiplier[::50])], exact=True)
    keep_curve("hardening", name, results["strain_xy"], results["stress_xy"])
    assert results["stress_xy"] == approx(np.interp(results["strain_xy"], [0, *strain], [0, *exact(multiplier)]), rel=1e-6)
    reached = brentq(lambda m: exact(m) / (2 * G) + m - 0.03, 0, 1, xtol=1e-15)
    verify(f"Tresca, {name}: shear stress at a strain of 0.03", "closed form", exact(reached), results["stress_xy"][15], 1e-9)


def test_stress_control_climbs_a_hardening_curve_and_stops_at_its_peak(tmp_path):
    plasticity = {"criterion": "von_mises", "yield_stress": {"table": [[0, 100], [0.02, 200], [0.05, 50]]}}
    results = solve(tmp_path, point(plasticity, {"steps": 4, "stress": {"xx": 0, "yy": 240, "zz": 0}}, pressure=0), status=1)
    assert results["stress_yy"] == approx([0, 60, 120, 180, 200])
    assert results["plastic_multiplier"] == approx([0, 0, 0.004, 0.016, 0.02], abs=1e-7)


@pytest.mark.parametrize("form", ["published", "convex"])
@pytest.mark.parametrize("name, leg, column, per_q", [
    ("bending", {"curvature": {"zx": 9}}, "couple_stress_zx", LENGTH * np.sqrt(2 / 3)),
    ("twist", {"curvature": {"xx": 9, "yy": 9, "zz": 9}}, "couple_stress_xx", LENGTH * np.sqrt(2 / 3)),
    ("skew strain", {"strain": {"xy": 0.1, "yx": -0.1}}, "stress_xy", np.sqrt(GC / (3 * G))),
])
def test_polar_stresses_alone(tmp_path, form, name, leg, column, per_q):
    results = solve(tmp_path, point({"criterion": "tresca", "form": form, "cohesion": 50}, leg))
    verify(f"Tresca, {form} form, under {name} alone", "closed form: q = 2c", 100 * per_q, results[column][-1], 1e-10)


def test_a_couple_stress_can_be_controlled(tmp_path):
    results = solve(tmp_path, point(sand(), {"couple_stress": {"zx": 0.2}}))
    assert results["curvature_zx"][-1] == approx(0.2 / (2 * G * LENGTH ** 2))


def test_the_classical_continuum_sees_the_symmetric_strain_only(tmp_path):
    job = {**point(sand(), {"strain": {"xy": 1e-3}, "curvature": {"zx": 1}}, K=K, G=G), "continuum": "classical"}
    results = solve(tmp_path, job)
    assert [results[name][-1] for name in ("stress_xy", "stress_yx", "couple_stress_zx")] == approx([10, 10, 0])


def test_a_jump_of_the_published_form_is_not_called_a_lack_of_strength(tmp_path):
    held = {"stress": dict.fromkeys(["xx", "yy", "zz"], -100)}
    job = point(sand("matsuoka_nakai", cohesion=10), {"curvature": {"zx": 5}, **held},
                {"steps": 4, "strain": {"xy": 1e-3}, **held})
    results = solve(tmp_path, job, status=1)
    assert results.summary["status"] == "not_converged" and "form: convex" in results.process.stderr
    solve(tmp_path, job, "material.plasticity.form=convex")


def clay(preconsolidation, *path, criterion="mohr_coulomb"):
    parameters = {"lambda_star": 0.1, "kappa_star": 0.02, "preconsolidation": preconsolidation}
    return point({"criterion": criterion, "friction_angle": 30, "cam_clay": parameters}, *path, G=5000, length=LENGTH)


def test_cam_clay_follows_its_compression_and_swelling_lines(tmp_path):
    legs = [{"steps": 3, "stress": dict.fromkeys(["xx", "yy", "zz"], -pressure)} for pressure in (1000, 10)]
    volume = 3 * solve(tmp_path, clay(200, *legs))["strain_xx"]
    loaded = -0.02 * np.log(2) - 0.1 * np.log(5)
    verify("Cam-Clay: volume strain in isotropic compression", "closed form: κ* ln 2 + λ* ln 5", loaded, volume[3], 1e-9)
    verify("Cam-Clay: volume strain after swelling", "closed form: back by κ* ln 100",
           loaded + 0.02 * np.log(100), volume[6], 1e-9)


@pytest.mark.parametrize("ratio", [1, 1.5, 4])
def test_cam_clay_undrained_paths(tmp_path, ratio):
    legs = [{"steps": 40, "strain": {"xx": strain / 2, "yy": -strain, "zz": strain / 2}} for strain in (0.04, 0.8)]
    results = solve(tmp_path, clay(100 * ratio, *legs))

    def exact_q(pressure):
        return 1.2 * np.sqrt(np.maximum(pressure * (100 * ratio * (100 / pressure) ** 0.25 - pressure), 0))

    yielded = results["plastic_multiplier"] > 0
    assert results["q"][yielded] == approx(exact_q(-results["p"][yielded]), rel=1e-8)
    critical = 100 * (ratio / 2) ** 0.8
    pressures = np.linspace(100, critical, 60)
    keep_curve("cam_clay", f"OCR {ratio}", [100, *pressures], [0, *exact_q(pressures)], exact=True)
    keep_curve("cam_clay", f"OCR {ratio}", -results["p"][:41:2], results["q"][:41:2])
    verify(f"Cam-Clay, undrained at OCR {ratio}: final q", "closed form: the critical state",
           1.2 * critical, results["q"][-1], 1e-6)


def test_cam_clay_drained_test_ends_at_the_critical_state(tmp_path):
    results = solve(tmp_path, clay(150, triaxial(-2, 200), criterion="matsuoka_nakai"))
    verify("Cam-Clay, drained triaxial: final axial stress", "closed form: the critical state",
           -300, results["stress_yy"][-1], 1e-5)


@pytest.mark.parametrize("material", [
    point(sand("lade_duncan", form="convex", cohesion={"table": [[0, 5], [0.1, 20]]}))["material"],
    point(sand(rounding={"beta": 0.999, "fit": "inscribed"}, potential={"criterion": "matsuoka_nakai"}))["material"],
    clay(150)["material"],
])
def test_a_mesh_gives_the_answer_of_a_point(tmp_path, material):
    leg = {"steps": 100, "strain": {"yy": -0.05}, "stress": {"xx": -100}}
    expected = solve(tmp_path / "point", {**point({}, leg), "material": material})
    side = [{"from": 0, "to": 1, "cells": 2}]
    constraints = [{"group": "xmin", "ux": 0}, {"group": "ymin", "uy": 0}, {"group": "ymax", "uy": -0.05}]
    found = solve(tmp_path / "mesh", {
        "analysis": "plane_strain", "mesh": {"grid": {"x": side, "y": side}}, "initial_stress": point({})["initial_stress"],
        "materials": [{"groups": ["all"], **material}], "output": {"every": 0},
        "stages": [{"steps": 100, "constraints": constraints, "loads": [{"group": "xmax", "pressure": 100}]}],
        "history": [{"name": name, "field": name, "group": "all"} for name in ("stress_yy", "stress_zz", "strain_xx")]})
    for name in ("stress_yy", "stress_zz", "strain_xx"):
        assert found[name][-1] == approx(expected[name][-1], rel=2e-3)


@pytest.mark.parametrize("name, change, message", [
    ("triaxial_drained", "path.0.stress.yy=-1", "strain target too"),
    ("triaxial_drained", "initial_stress.yy=-900", "outside the yield surface"),
    ("triaxial_drained", "material.plasticity={criterion: tresca, cohesion: 0}", "no strength"),
    ("triaxial_undrained", "initial_stress=null", "compressive mean stress"),
    ("triaxial_undrained", "material.plasticity.cam_clay.kappa_star=0.2", "above 0 and below 0.1"),
    ("triaxial_undrained", "material.elasticity.K=1", "give G alone"),
    ("strip_footing", "title=A mesh", "cosserat run"),
])
def test_senseless_input_is_refused(tmp_path, name, change, message):
    process = cosserat("point", example(name), "--set", change, cwd=tmp_path)
    assert process.returncode == 2 and message in process.stderr
