title: Half of a rough rigid strip footing, 2 wide, on weightless undrained clay (m, kN, kPa)
analysis: plane_strain
mesh:
  grid:  # finest at the footing's edge
    x: [{from: 0, to: 1, cells: 8, ratio: 0.1}, {to: 14, cells: 16, ratio: 80}]
    y: [{from: -8, to: 0, cells: 16, ratio: 0.015}]
groups:
  footing: {boundary: {x: [0, 1], y: 0}}
materials:
  - name: soil
    groups: [all]
    elasticity: {E: 5e4, nu: 0.3, length: 0.001}
    plasticity: {criterion: tresca, cohesion: 100}
stages:
  - name: push
    steps: 50
    constraints:
      - {group: ymin, ux: 0, uy: 0}
      - {group: xmin, ux: 0, rz: 0}  # a plane of symmetry holds the rotation too
      - {group: xmax, ux: 0}
      - {group: footing, ux: 0, uy: -0.1}
history:
  - {name: settlement, field: uy, at: [0, 0]}
  - {name: force, reaction: fy, group: footing}
