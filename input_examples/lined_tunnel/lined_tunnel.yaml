title: A quarter of a deep lined tunnel of radius 5, in elastic ground with K0 = 0.5 (m, kN, kPa)
analysis: plane_strain
mesh:
  regions:
    - {name: ground, polygon: [[0, 0], [200, 0], [200, 200], [0, 200]]}
    - {name: outline, circle: {centre: [0, 0], radius: 5}, hole: true, size: 0.4}  # names the faces round the core
    - {name: core, circle: {centre: [0, 0], radius: 5}}
    - {name: mirror, polygon: [[-6, -6], [6, -6], [6, 0], [0, 0], [0, 6], [-6, 6]], hole: true}
materials:
  - {name: ground, groups: [all], elasticity: {E: 1e5, nu: 0.3, length: 0.001}}
structures:
  - {name: lining, type: plate, group: outline, E: 3e7, nu: 0.2, thickness: 0.25}
initial_stress: {xx: -300, yy: -600, zz: -300}
stages:
  - name: rest
    deactivate: [lining]
    constraints:
      - {group: xmin, support: symmetry}
      - {group: ymin, support: symmetry}
    loads:
      - {group: xmax, pressure: 300}
      - {group: ymax, pressure: 600}
  - {name: dig, deactivate: [core], activate: [lining]}
history:
  - {name: thrust_at_side, field: axial_force, structure: lining, at: [5, 0]}
  - {name: thrust_at_crown, field: axial_force, structure: lining, at: [0, 5]}
  - {name: moment_at_side, field: bending_moment, structure: lining, at: [5, 0]}
  - {name: moment_at_crown, field: bending_moment, structure: lining, at: [0, 5]}
