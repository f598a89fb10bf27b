"""Convergence to a manufactured solution, whose loads SymPy derives from the field equations.

Linear rotations limit the element to second order in the motions and first order in the couple stress.
"""
import functools

import numpy as np
import pytest
import sympy as sp

from support import meshes
from support.ledger import keep_curve, verify
from support.solver import solve

X = x, y, z = sp.symbols("x y z")
CONSTANTS = {"K": 3, "G": 2, "Gc": 1.5, "B": 0.2, "Bc": 0.12, "T": 0.3}


def isotropic(tensor, bulk, shear, skew):
    return (bulk - 2 * shear / 3) * tensor.trace() * sp.eye(3) + shear * (tensor + tensor.T) + skew * (tensor - tensor.T)


def divergence(tensor):
    return sp.Matrix([sum(tensor[i, j].diff(X[j]) for j in range(3)) for i in range(3)])


def motions_of(analysis):
    """The displacement and the rotation, in Cartesian components."""
    if analysis == "plane_strain":
        return [sp.sin(2 * x + y), sp.cos(x - 2 * y), 0], [0, 0, sp.sin(x + 2 * y)]
    if analysis == "axisymmetric":  # a solid of revolution, so the hoop terms are not assumed
        square = x ** 2 + z ** 2
        radial, twist = sp.sin(square + y), sp.cos(square - 2 * y)
        return [x * radial, sp.cos(square + 2 * y), z * radial], [-z * twist, 0, x * twist]
    return ([sp.sin(2 * x + y - z), sp.cos(x - 2 * y + z), sp.sin(x + y + z)],
            [sp.cos(x + z - y), sp.sin(y - x + 2 * z), sp.sin(x + 2 * y + z)])


@functools.cache
def exact_solution(analysis):
    u, theta = map(sp.Matrix, motions_of(analysis))
    c = CONSTANTS
    strain = u.jacobian(X) + sp.Matrix(3, 3, lambda i, j: sum(sp.LeviCivita(i, j, k) * theta[k] for k in range(3)))
    stress = isotropic(strain, c["K"], c["G"], c["Gc"])
    couple_stress = isotropic(theta.jacobian(X), c["T"] + 2 * c["B"] / 3, c["B"], c["Bc"])
    torque = sp.Matrix([stress[i, j] - stress[j, i] for i, j in ((1, 2), (2, 0), (0, 1))])
    fields = {"displacement": u, "rotation": theta, "stress": stress, "couple_stress": couple_stress,
              "body_force": -divergence(stress), "body_couple": torque - divergence(couple_stress)}
    return fields if analysis == "3d" else {name: field.subs(z, 0) for name, field in fields.items()}


def job_for(cells, analysis, refine):
    """The faces at x = 1 carry tractions and couples, and the others but for an axis are prescribed."""
    dimension = meshes.dimension(cells)
    exact = exact_solution(analysis)

    def forces(vector):
        return [str(component) for component in vector[:dimension]]

    def couples(vector):
        return forces(vector) if dimension == 3 else str(vector[2])

    motions = dict(zip(["ux", "uy", "uz"], forces(exact["displacement"])))
    motions.update({f"r{axis}": str(value) for axis, value in zip("xyz", exact["rotation"]) if value != 0})
    held = ["xmin", "ymin", "ymax", "zmin", "zmax"][analysis == "axisymmetric":2 * dimension - 1]
    return {
        "analysis": analysis,
        "mesh": {"file": "block.geo", "refine": refine},
        "materials": [{"groups": ["all"], "elasticity": CONSTANTS}],
        "stages": [{
            "constraints": [{"group": group, **motions} for group in held],
            "loads": [
                {"group": "all", "body_force": forces(exact["body_force"]), "body_couple": couples(exact["body_couple"])},
                {"group": "xmax", "traction": forces(exact["stress"][:, 0]),
                 "surface_couple": couples(exact["couple_stress"][:, 0])},
            ],
        }],
    }


def nodal_errors(fields, analysis):
    """Root mean square over the nodes."""
    errors = {}
    for name in ("displacement", "rotation", "stress", "couple_stress"):
        values = sp.lambdify(X, list(exact_solution(analysis)[name]))(*fields["position"].T)
        errors[name] = np.sqrt(np.mean((np.column_stack(np.broadcast_arrays(*values)) - fields[name]) ** 2))
    return errors


@pytest.mark.parametrize("cells, analysis", [
    *((cells, analysis) for analysis in ("plane_strain", "axisymmetric") for cells in ("triangle", "quadrilateral")),
    *((cells, "3d") for cells in ("tetrahedron", "hexahedron", "wedge")),
])
def test_convergence_rates(tmp_path, cells, analysis):
    label = f"axisymmetric {cells}" if analysis == "axisymmetric" else cells
    dimension = meshes.dimension(cells)
    (tmp_path / "block.geo").write_text(meshes.unit_block(cells, 2, skew=0.1))
    levels = range(5 if dimension == 2 else 3)
    errors = [nodal_errors(solve(tmp_path, job_for(cells, analysis, level)).point_data(), analysis) for level in levels]
    keep_curve("convergence", label, [0.5 ** (level + 1) for level in levels], [e["rotation"] for e in errors])

    rates = {name: np.log2(errors[-2][name] / errors[-1][name]) for name in errors[0]}
    assert rates["displacement"] > 1.8 and rates["stress"] > 1.7 and rates["couple_stress"] > 0.95, rates
    verify(f"Manufactured solution, {label} mesh: order of the rotation's error", "interpolation theory",
           2, rates["rotation"], 0.15)
