"""Jobs with closed forms, that run in a few hundredths of a second."""
from pathlib import Path

from support.solver import load_yaml

DATA = Path(__file__).parent / "data"
COLUMN = DATA / "column.yaml"
# The column has E = 1000 and nu = 0.25, and is shortened by 1%.
COLUMN_STRESS = [[-4, 0, 0], [0, -12, 0], [0, 0, -4]]
MODULUS = "materials.soil.elasticity.E"
SAFETY = {"type": "strength_reduction"}
FACTOR_RESOLUTION = 0.005


def column(**changes):
    return {**load_yaml(COLUMN), **changes}


def press(pressure, **keys):
    return {"loads": [{"group": "ymax", "pressure": pressure}], **keys}


def block(first, *later):
    """An unconfined block of clay with c = 10, which fails under a pressure of 20."""
    supports = [{"group": "ymin", "uy": 0}, {"group": "xmin", "ux": 0}]
    return {"analysis": "plane_strain",
            "mesh": {"grid": {axis: [{"from": 0, "to": 1, "cells": 2}] for axis in "xy"}},
            "materials": [{"name": "clay", "groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.01},
                           "plasticity": {"criterion": "tresca", "cohesion": 10}}],
            "stages": [{**first, "constraints": supports}, *later]}


def stretched_point():
    """Its last stress_xx is 0.01 E."""
    return {"material": {"elasticity": {"E": 1000, "nu": 0, "length": 0.1}}, "path": [{"steps": 2, "strain": {"xx": 0.01}}]}


def endless_column():
    job = column(output={"every": 0})
    job["stages"][0]["steps"] = 1_000_000
    return job
