title: A rough wall 2 high, pushed into weightless sand under a surcharge (m, kN, kPa)
analysis: plane_strain
mesh:
  grid:
    x: [{from: 0, to: 8, cells: 20, ratio: 12}]
    y: [{from: -2, to: 0, cells: 10, ratio: 0.2}]
materials:
  - name: sand
    groups: [all]
    elasticity: {E: 3e4, nu: 0.3, length: 0.002}
    plasticity: {criterion: mohr_coulomb, friction_angle: 30, dilation_angle: 30, cohesion: 0}
interfaces:
  - {name: skin, group: xmin, strength: 0.5}  # tan δ = 0.5 tan φ
  - {name: base, group: ymin, strength: 1}  # so that the sand at the toe can move with the wall
initial_stress: {xx: -10, yy: -20, zz: -10}
stages:
  - name: rest
    constraints:
      - {group: xmin, ux: 0, uy: 0}  # the wall, along which the sand can slide
      - {group: xmax, support: roller}
      - {group: ymin, support: fixed}
    loads:
      - {group: ymax, pressure: 20}
  - name: push
    steps: 20
    constraints:
      - {group: xmin, ux: 0.1}
history:
  - {name: thrust, reaction: fx, group: xmin}
  - {name: pressure, field: normal_traction, structure: skin, at: [0, -1]}
  - {name: friction, field: shear_traction, structure: skin, at: [0, -1]}
