"""Fits Hardening Soil to a drained triaxial curve, with SciPy (kPa).

The curve is synthetic: a hyperbola with known constants, plus noise. Put a measured one in its place.
"""
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import cosserat

Array = NDArray[np.float64]

CELL_PRESSURE, LAST_STRAIN, NOISE = 100.0, 0.08, 2.0
TRUE_E50, TRUE_FRICTION, RF = 2e4, 34.0, 0.9

TEST = {
    "material": {
        "elasticity": {"nu": 0.2, "length": 0.001},
        "plasticity": {"criterion": "mohr_coulomb", "dilation_angle": 0, "cohesion": 0,
                       "hardening_soil": {"m": 0.5, "p_ref": CELL_PRESSURE, "Rf": RF, "preconsolidation": 2000}},
    },
    "initial_stress": {"xx": -CELL_PRESSURE, "yy": -CELL_PRESSURE, "zz": -CELL_PRESSURE},
    "path": [{"steps": 80, "strain": {"yy": -LAST_STRAIN}, "stress": {"xx": -CELL_PRESSURE, "zz": -CELL_PRESSURE}}],
}

strain = np.linspace(0, LAST_STRAIN, 41)[1:]
sine = np.sin(np.radians(TRUE_FRICTION))
strength = 2 * CELL_PRESSURE * sine / (1 - sine)
hyperbola = strain / ((2 - RF) / (2 * TRUE_E50) + strain * RF / strength)
deviator = np.minimum(hyperbola, strength) + np.random.default_rng(seed=1).normal(0, NOISE, strain.size)


def misfit(constants: Array) -> Array:
    e50, friction = constants
    result = cosserat.point(TEST, set={
        "material.plasticity.friction_angle": friction,
        "material.plasticity.hardening_soil.E50": e50,
        "material.plasticity.hardening_soil.Eoed": 0.8 * e50,  # This test cannot tell these two moduli.
        "material.plasticity.hardening_soil.Eur": 3 * e50,
    })
    if result.status != "completed":
        raise RuntimeError(result.message)
    return np.asarray(np.interp(strain, -result.history["strain_yy"], result.history["q"]) - deviator)


# The differences for the slopes must be wide against the program's own tolerance.
fit = least_squares(misfit, [1e4, 28], bounds=([1e3, 20], [1e5, 45]), x_scale="jac", diff_step=1e-4)
errors = np.sqrt(np.diag(np.linalg.inv(fit.jac.T @ fit.jac)) * 2 * fit.cost / (strain.size - fit.x.size))
print(f"E50 = {fit.x[0]:.0f} +- {errors[0]:.0f} kPa (the synthetic curve has {TRUE_E50:.0f})")
print(f"friction angle = {fit.x[1]:.2f} +- {errors[1]:.2f} degrees (the synthetic curve has {TRUE_FRICTION:.2f})")
