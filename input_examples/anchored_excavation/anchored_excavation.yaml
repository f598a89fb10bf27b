title: Half of a pit 10 deep and 30 wide in sand, pumped dry behind an anchored diaphragm wall (m, kN, kPa, s)
analysis: plane_strain
mesh:
  regions:
    - {name: ground, polygon: [[-15, -30], [50, -30], [50, 0], [-15, 0]], size: 6}
    - {name: near, polygon: [[-15, -10], [-4, -20], [4, -20], [18, 0], [-15, 0]], size: 1.6}  # smaller cells
    - {name: lift_1, polygon: [[-15, -2.5], [0, -2.5], [0, 0], [-15, 0]]}
    - {name: lift_2, polygon: [[-15, -6.5], [0, -6.5], [0, -2.5], [-15, -2.5]]}
    - {name: lift_3, polygon: [[-15, -10], [0, -10], [0, -6.5], [-15, -6.5]]}
  lines:
    - {name: wall_line, points: [[0, 0], [0, -2], [0, -6], [0, -20]], size: 1}  # with a node at each anchor
groups:
  floor_2: {boundary: {x: [-15, 0], y: -6.5}}
  floor_3: {boundary: {x: [-15, 0], y: -10}}
water_unit_weight: 10
materials:
  - name: sand
    groups: [all]
    elasticity: {nu: 0.2, length: 0.01}
    plasticity:
      criterion: mohr_coulomb
      friction_angle: 35
      dilation_angle: 5
      cohesion: 2
      hardening_soil: {E50: 4e4, Eoed: 4e4, Eur: 1.2e5, m: 0.5, p_ref: 100}
    unit_weight: 18
    saturated_unit_weight: 20
    permeability: 1e-4
structures:
  - {name: wall, type: plate, group: wall_line, E: 3e7, nu: 0.2, thickness: 0.6, weight: 3, plastic_moment: 500}
  - {name: upper, type: bar, from: [0, -2], to: [24, -12], EA: 6e4, tension_limit: 240, bond: {from: 18, strength: 60}}
  - {name: lower, type: bar, from: [0, -6], to: [21, -14.75], EA: 8e4, tension_limit: 330, bond: {from: 14.75, strength: 60}}
interfaces:
  - {name: skin, group: wall_line, strength: 0.67}
initial_stress: k0
stages:
  - name: rest
    gravity: true
    water_table: -2.5
    deactivate: [wall, upper, lower]
    constraints:
      - {group: ymin, support: fixed}
      - {group: xmin, support: symmetry}
      - {group: xmax, support: roller}
  - {name: wall, activate: [wall]}
  - {name: dig_1, deactivate: [lift_1]}
  - {name: stress_upper, activate: [upper], prestress: {upper: 160}}
  - name: dig_2
    type: seepage
    deactivate: [lift_2]
    flow: [{group: xmax, head: -2.5}, {group: floor_2, head: -6.5}]
  - {name: stress_lower, activate: [lower], prestress: {lower: 220}}
  - name: dig_3
    type: seepage
    deactivate: [lift_3]
    flow: [{group: floor_3, head: -10}]
  - {name: safety, type: strength_reduction}
history:
  - {name: deflection, field: ux, structure: wall, reduce: min}
  - {name: moment, field: bending_moment, structure: wall, reduce: max_abs}
  - {name: upper, field: axial_force, structure: upper, at: [0, -2]}
  - {name: lower, field: axial_force, structure: lower, at: [0, -6]}
  - {name: shear_above, field: shear_force, structure: wall, at: [0, -5.999]}
  - {name: shear_below, field: shear_force, structure: wall, at: [0, -6.001]}
  - {name: pumped, outflow: floor_3}
  - {name: support, reaction: fy, group: ymin}
