title: A quarter of a pit 8 by 8, dug in two lifts inside a wall and then built on (m, kN, kPa)
analysis: 3d
mesh:
  grid:
    x: &plan [{from: 0, to: 4, cells: 3, ratio: 0.6}, {to: 4.5, cells: 1}, {to: 16, cells: 4, ratio: 5}]
    y: *plan
    z: [{from: -14, to: -7, cells: 2, ratio: 0.6}, {to: -4, cells: 3}, {to: 0, cells: 4}]
groups:
  wall_x: {cells: {x: [4, 4.5], y: [0, 4.5], z: [-7, 0]}}
  wall_y: {cells: {x: [0, 4.5], y: [4, 4.5], z: [-7, 0]}}
  upper_lift: {cells: {x: [0, 4], y: [0, 4], z: [-2, 0]}}
  lower_lift: {cells: {x: [0, 4], y: [0, 4], z: [-4, -2]}}
  floor: {boundary: {x: [0, 4], y: [0, 4], z: -4}}  # it is there once it has been laid bare
water_unit_weight: 10
materials:
  - name: clay
    groups: [all]
    elasticity: {E: "1e4 - 2e3*z", nu: 0.3, length: 0.05}
    plasticity: {criterion: matsuoka_nakai, friction_angle: 25, dilation_angle: 5, cohesion: 5}
    unit_weight: 18
    saturated_unit_weight: 20
  - name: wall  # with the soil's weight and K0, as if it had been put there without disturbance
    groups: [wall_x, wall_y]
    elasticity: {E: 3e7, nu: 0.2, length: 0.05}
    unit_weight: 18
    saturated_unit_weight: 20
    K0: 0.577
initial_stress: k0
stages:
  - name: rest
    gravity: true
    water_table: -6
    constraints:
      - {group: zmin, ux: 0, uy: 0, uz: 0}
      - {group: xmin, ux: 0, ry: 0, rz: 0}
      - {group: ymin, uy: 0, rx: 0, rz: 0}
      - {group: xmax, ux: 0}
      - {group: ymax, uy: 0}
  - {name: upper lift, steps: 2, deactivate: [upper_lift]}
  - {name: lower lift, steps: 2, deactivate: [lower_lift]}
  - name: building
    loads:
      - {group: floor, pressure: 30}
history:
  - {name: support, reaction: fz, group: zmin}
  - {name: heave, field: uz, at: [0, 0, -4]}
  - {name: deflection, field: ux, at: [4, 0, -2]}
  - {name: deep, field: stress_zz, at: [10, 10, -10]}
