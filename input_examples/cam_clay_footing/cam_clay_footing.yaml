title: Half of a rigid strip footing, 2 wide, pushed slowly into an overconsolidated Cam-Clay (m, kN, kPa)
analysis: plane_strain
mesh:
  grid:
    x: [{from: 0, to: 1, cells: 6, ratio: 0.2}, {to: 8, cells: 12, ratio: 25}]
    y: [{from: -6, to: 0, cells: 12, ratio: 0.05}]
groups:
  footing: {boundary: {x: [0, 1], y: 0}}
materials:
  - name: clay
    groups: [all]
    elasticity: {G: 3000, length: 0.05}
    plasticity:
      criterion: matsuoka_nakai
      friction_angle: 25
      cam_clay: {lambda_star: 0.08, kappa_star: 0.015, preconsolidation: 120}
    unit_weight: 8
# Cam-Clay needs a mean stress everywhere; the surcharge of 30 gives it one at the surface.
initial_stress: {xx: "0.8*(8*y - 30)", yy: "8*y - 30", zz: "0.8*(8*y - 30)"}
stages:
  - name: push
    steps: 30
    gravity: true
    constraints:
      - {group: ymin, ux: 0, uy: 0}
      - {group: xmin, ux: 0, rz: 0}
      - {group: xmax, ux: 0}
      - {group: footing, ux: 0, uy: -0.15}
    loads:
      - {group: ymax, pressure: 30}
history:
  - {name: settlement, field: uy, at: [0, 0]}
  - {name: force, reaction: fy, group: footing}
  - {name: support, reaction: fy, group: ymin}
  - {name: preconsolidation, field: preconsolidation, at: [0, -0.5]}
