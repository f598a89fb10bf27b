title: A weightless column in uniaxial strain, under a plate and beside a strut
analysis: plane_strain
mesh: {grid: {x: [{from: 0, to: 1, cells: 1}], y: [{from: 0, to: 2, cells: 4}]}}
materials:
  - {name: soil, groups: [all], elasticity: {E: 1000, nu: 0.25, length: 0.1}}
structures:
  - {name: lid, type: plate, group: ymax, E: 1e6, nu: 0.2, thickness: 0.1}
  - {name: strut, type: bar, from: [0.5, 2], to: [0.5, 3], EA: 50}
stages:
  - name: press
    constraints:
      - {group: ymin, support: fixed}
      - {group: xmin, support: roller}
      - {group: xmax, support: roller}
      - {group: ymax, uy: -0.02}
history:
  - {name: force, reaction: fy, group: ymin}
