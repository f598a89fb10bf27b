analysis: plane_strain
mesh: {grid: {x: [{from: 0, to: 3, cells: 3}], y: [{from: 0, to: 3, cells: 3}]}}
groups:
  fill: {cells: {y: [2, 3]}}
  plate: {boundary: {x: [0, 1], y: 3}}
water_unit_weight: 10
materials:
  - groups: [all]
    elasticity: {E: 1e4, nu: 0.3, length: 0.5}
    plasticity: {criterion: mohr_coulomb, friction_angle: 20, dilation_angle: 10, cohesion: {initial: 20, final: 15, rate: 5}}
    unit_weight: 20
initial_stress: k0
stages:
  - name: rest
    gravity: true
    water_table: 1.5
    deactivate: [fill]
    constraints: [{group: ymin, ux: 0, uy: 0}, {group: xmin, ux: 0, rz: 0}, {group: xmax, ux: 0}]
  - {name: fill, activate: [fill], reset_displacements: true}
  - name: push
    steps: 60
    control: arc_length
    until: {history: force, below: -1000}
    constraints: [{group: plate, uy: -0.15}]
history:
  - {name: force, reaction: fy, group: plate}
  - {name: water, field: pore_pressure, at: [0, 0]}
output: {every: 4}
