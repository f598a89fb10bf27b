title: A rough rigid round footing of radius 1 on weightless undrained clay (m, kN, kPa)
analysis: axisymmetric  # x is the radius
mesh:
  grid:  # finest at the footing's edge
    x: [{from: 0, to: 1, cells: 8, ratio: 0.1}, {to: 14, cells: 16, ratio: 80}]
    y: [{from: -8, to: 0, cells: 16, ratio: 0.015}]
  refine: 1
groups:
  footing: {boundary: {x: [0, 1], y: 0}}
materials:
  - name: soil
    groups: [all]
    elasticity: {E: 5e4, nu: 0.3, length: 0.001}
    plasticity: {criterion: tresca, form: convex, cohesion: 100}
stages:
  - name: push
    steps: 50
    constraints:
      - {group: ymin, ux: 0, uy: 0}
      - {group: xmax, ux: 0}
      - {group: footing, ux: 0, uy: -0.1}
history:
  - {name: settlement, field: uy, at: [0, 0]}
  - {name: force, reaction: fy, group: footing}  # on the whole footing
