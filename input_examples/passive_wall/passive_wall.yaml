title: A smooth wall 4 high, pushed into sand at rest (m, kN, kPa)
analysis: plane_strain
mesh:
  grid:
    x: [{from: 0, to: 12, cells: 24}]
    y: [{from: -4, to: 0, cells: 12}]
materials:
  - name: sand
    groups: [all]
    elasticity: {E: "1e4 - 1e4*y", nu: 0.3, length: 0.01}  # stiffer with depth
    plasticity: {criterion: mohr_coulomb, friction_angle: 30, dilation_angle: 10, cohesion: 0}
    unit_weight: 18
initial_stress: k0
stages:
  - name: rest
    gravity: true
    constraints:
      - {group: ymin, uy: 0}
      - {group: xmin, ux: 0}
      - {group: xmax, ux: 0}
  - name: push
    steps: 30
    constraints:
      - {group: xmin, ux: 0.15}
history:
  - {name: travel, field: ux, group: xmin}
  - {name: thrust, reaction: fx, group: xmin}
