"""Small jobs with interfaces and walls."""
import copy

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

E = 1e4  # with no Poisson effect, so that G is half of it
ELASTIC = {"E": E, "nu": 0, "length": 0.01}
ROUGH = {"friction_angle": 30, "cohesion": 10}
TRACTIONS = ("normal_traction", "shear_traction", "slip", "gap")
ENERGIES = [{"name": kind, "energy": kind} for kind in ("external", "dissipated", "elastic")]
WALL = {"name": "wall", "type": "plate", "group": "line", "EA": 1e7, "EI": 1e5}
BOX = [{"group": "ymin", "support": "fixed"}, {"group": "xmin", "support": "roller"}, {"group": "xmax", "support": "roller"}]


def tan(degrees):
    return np.tan(np.radians(degrees))


def rectangle(name, left, bottom, right, top):
    return {"name": name, "polygon": [[left, bottom], [right, bottom], [right, top], [left, top]]}


def soil(friction, cohesion, **keys):
    return {"elasticity": ELASTIC, **keys, "plasticity": {
        "criterion": "mohr_coulomb", "friction_angle": friction, "dilation_angle": 0, "cohesion": cohesion}}


def of_joint(*fields, prefix="", **keys):
    return [{"name": prefix + field, "field": field, "structure": "joint", **keys} for field in fields]


def ends(results, name):
    """The value at the end of each stage."""
    stages = results["stage"][1:]
    return results[name][1:][np.append(stages[1:] != stages[:-1], True)]


def shear_box(joint, *stages, pressure=100):
    """Two endless layers, each 1 thick and 1 wide, which are pressed together in the first stage."""
    return copy.deepcopy({
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("lower", 0, -1, 1, 0), rectangle("upper", 0, 0, 1, 1)], "size": 1,
                 "lines": [{"name": "line", "points": [[0, 0], [1, 0]]}]},
        "periodic": [{"from": "xmin", "to": "xmax"}],
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "interfaces": [{"name": "joint", "group": "line", **joint}],
        "stages": [{"name": "press", "loads": [{"group": "ymax", "pressure": pressure}],
                    "constraints": [{"group": "ymin", "support": "fixed"}, {"group": "ymax", "ux": 0}]}, *stages],
        "history": [{"name": "shear", "reaction": "fx", "group": "ymax"}, {"name": "base", "reaction": "fy", "group": "ymin"},
                    {"name": "rise", "field": "uy", "group": "ymax"}, *of_joint(*TRACTIONS), *ENERGIES],
        "output": {"every": 0},
    })


def move(group="ymax", steps=1, **components):
    return {"steps": steps, "constraints": [{"group": group, **components}]}


def read_part(results, part, step):
    """The point arrays of the plates, bars or interfaces, with each point's `position` and the name of its `owner`."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(results.folder / f"results_{step:04}_{part}.vtu"))
    assert reader.CanReadFile(reader.GetFileName())
    reader.Update()
    grid = reader.GetOutput()
    if grid.GetNumberOfCells() == 0:
        return {}
    data, names = grid.GetPointData(), grid.GetFieldData().GetAbstractArray("structure_names")
    arrays = {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k)).copy() for k in range(data.GetNumberOfArrays())}
    owner = np.empty(grid.GetNumberOfPoints(), dtype=object)
    for cell, number in enumerate(vtk_to_numpy(grid.GetCellData().GetArray("structure"))):
        points = grid.GetCell(cell).GetPointIds()
        owner[[points.GetId(k) for k in range(points.GetNumberOfIds())]] = names.GetValue(int(number))
    return {**arrays, "position": vtk_to_numpy(grid.GetPoints().GetData()).copy(), "owner": owner}


# Every kind of structure, in every kind of stage.
PIT = """\
title: A tied wall
analysis: plane_strain
mesh:
  size: 3
  regions:
    - {name: ground, polygon: [[-6, -10], [12, -10], [12, 0], [-6, 0]]}
    - {name: pit, polygon: [[-6, -3], [0, -3], [0, 0], [-6, 0]]}
  lines:
    - {name: line, points: [[0, 0], [0, -7]], size: 1.5}
groups:
  outside: {boundary: {x: [0, 12], y: 0}}
  floor: {boundary: {x: [-6, 0], y: -3}}
water_unit_weight: 10
initial_stress: k0
materials:
  - name: clay
    groups: [all]
    unit_weight: 20
    permeability: 1e-3
    elasticity: {E: 2e4, nu: 0.3, length: 0.1}
    plasticity: {criterion: mohr_coulomb, friction_angle: 28, dilation_angle: 0, cohesion: 8}
structures:
  - {name: wall, type: plate, group: line, E: 3e7, nu: 0.2, thickness: 0.3, weight: 1.5,
     plastic_moment: 150, axial_limit: 4000, permeable: false}
  - {name: strut, type: bar, from: [0, -0.5], to: [-7, -0.5], EA: 2e4, compression_limit: 30, tension_limit: 0}
  - {name: anchor, type: bar, from: [0, -1.5], to: [9, -5], EA: 5e4, bond: {strength: 20, from: 5, reduces: true}}
  - {name: slab, type: plate, group: floor, EA: 1e6, EI: 1e4}
interfaces:
  - {name: skin, group: line, strength: 0.67}
  - {name: sole, group: ymin, friction_angle: 25, cohesion: 5, dilation_angle: 2, tensile_strength: 1,
     normal_stiffness: 1e6, shear_stiffness: 1e5, permeable: true, reduces: false}
stages:
  - name: rest
    gravity: true
    water_table: -3
    deactivate: [wall, strut, anchor, slab]
    constraints: [{group: ymin, support: fixed}, {group: xmin, support: roller}, {group: xmax, support: roller}]
  - {name: dig, steps: 2, undrained: true, activate: [wall, strut], deactivate: [pit]}
  - {name: jack, steps: 2, activate: [anchor], prestress: {anchor: 60}}
  - {name: load, undrained: true, loads: [{group: outside, pressure: 20}]}
  - {name: wait, type: consolidation, time: 5, steps: 2, deactivate: [strut], flow: [{group: floor, drained: true}]}
  - {name: flow, type: seepage, steps: 2, flow: [{group: xmax, head: -2}, {group: floor, head: -3}]}
  - {name: safety, type: strength_reduction}
  - {name: cast, steps: 2, activate: [slab], deactivate: [anchor]}
history:
  - {name: moment, field: bending_moment, structure: wall, reduce: max_abs}
  - {name: tie, field: axial_force, structure: anchor, at: [0, -1.5]}
  - {name: prop, field: axial_force, structure: strut}
  - {name: slip, field: slip, structure: skin, at: [0.01, -1]}
  - {name: sway, field: ux, structure: wall, at: [0, 0]}
  - {name: spent, energy: dissipated}
  - {name: stored, energy: elastic}
  - {name: work, energy: external}
"""
