"""The probability that a vertical cut in clay fails, by Monte Carlo (m, kN, kPa).

The undrained strength and the unit weight are lognormal, and each is uniform over the cut.
"""
from statistics import NormalDist

import numpy as np

import cosserat

SAMPLES, HEIGHT = 120, 4.0
STRENGTH, STRENGTH_SPREAD = 27.0, 0.25  # the median, and the standard deviation of the logarithm
WEIGHT, WEIGHT_SPREAD = 20.0, 0.05
STABILITY_NUMBER = 3.776  # the weight times the height over the strength, at which a vertical cut fails

CUT = {
    "analysis": "plane_strain",
    "mesh": {"grid": {"x": [{"from": 0, "to": 1.25 * HEIGHT, "cells": 12, "ratio": 0.05}],
                      "y": [{"from": 0, "to": HEIGHT, "cells": 12, "ratio": 20}]}},
    "materials": [{"name": "clay", "groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.001},
                   "plasticity": {"criterion": "tresca"}}],
    "stages": [{"type": "strength_reduction", "gravity": True,
                "constraints": [{"group": "ymin", "support": "fixed"}, {"group": "xmin", "support": "roller"}]}],
    "output": {"every": 0},
}

random = np.random.default_rng(seed=1)
strengths = random.lognormal(np.log(STRENGTH), STRENGTH_SPREAD, SAMPLES)
weights = random.lognormal(np.log(WEIGHT), WEIGHT_SPREAD, SAMPLES)
results = cosserat.sweep(CUT, [{"materials.clay.plasticity.cohesion": strength, "materials.clay.unit_weight": weight}
                               for strength, weight in zip(strengths, weights)])

factors = np.array([result.factor_of_safety for result in results], dtype=float)
if np.isnan(factors).any():
    raise RuntimeError("a run found no factor of safety, and to leave it out would bias the estimate")
probability = np.mean(factors < 1)
print(f"probability of failure = {probability:.3f} +- {np.sqrt(probability * (1 - probability) / SAMPLES):.3f}")

# The factor of safety is in proportion to the strength over the weight, and so is lognormal too.
# The mesh makes it 2% too high, which moves the probability by less than the sampling error.
median_factor = STABILITY_NUMBER * STRENGTH / (WEIGHT * HEIGHT)
print(f"closed form = {NormalDist(np.log(median_factor), np.hypot(STRENGTH_SPREAD, WEIGHT_SPREAD)).cdf(0):.3f}")
