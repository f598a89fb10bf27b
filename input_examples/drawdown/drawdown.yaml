title: A slope under a reservoir that is lowered slowly, so that the soil drains (m, kN, kPa)
analysis: plane_strain
mesh: {file: slope.geo}
water_unit_weight: 9.81
materials:
  - name: soil
    groups: [soil]
    elasticity: {E: 1e5, nu: 0.3, length: 0.01}
    plasticity: {criterion: mohr_coulomb, friction_angle: 20, dilation_angle: 0, cohesion: 10}
    unit_weight: 20
stages:
  - name: full
    gravity: true
    water_table: 11
    constraints:
      - {group: base, ux: 0, uy: 0}
      - {group: back, ux: 0}
  - {name: safety when full, type: strength_reduction}
  - {name: lower, steps: 4, water_table: 3}
  - {name: safety when low, type: strength_reduction}
history:
  - {name: support, reaction: fy, group: base}
  - {name: pore_pressure, field: pore_pressure, at: [10, 0]}
